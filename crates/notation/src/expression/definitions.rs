//! The names that earlier lines have given to values.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lexer::dotted_len;
use crate::text::names::name;
use crate::text::pieces::{Splitting, pieces};

/// How many bytes of definitions are kept, and how many may stand inside one another.
pub(super) const MAX_KEPT: usize = 1 << 26;
pub(super) const MAX_NESTING: usize = 100;

/// A name, and the text that it stands for.
#[derive(Debug)]
pub(crate) struct Definition {
    pub name: String,
    /// It is `None` past a limit.
    pub text: Option<String>,
    /// What the names in the text stood for when it was written.
    pub uses: Vec<Arc<Definition>>,
    nesting: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Definitions {
    by_name: FxHashMap<String, Arc<Definition>>,
    kept: usize,
}

impl Definitions {
    /// Those that a text may use, in the order of their names.
    pub fn used_by(&self, text: &str) -> Vec<Arc<Definition>> {
        let mut found = FxHashMap::default();
        let mut rest = if self.by_name.is_empty() { "" } else { text };
        while let Some(first) = rest.chars().next() {
            let mut look_for = |name: &str| found.extend(self.by_name.get_key_value(name));
            let len = match (dotted_len(rest), name(rest)) {
                (Some(len), _) => {
                    look_for(&rest[..len]);
                    len
                }
                (_, Some(name)) => {
                    let ways = [Splitting::Whole, Splitting::Indices, Splitting::Powers];
                    let all = ways.into_iter().filter_map(|way| pieces(&name.canonical, way));
                    all.flatten().for_each(|(piece, _)| look_for(piece));
                    name.len
                }
                _ => first.len_utf8(),
            };
            rest = &rest[len..];
        }
        let mut found: Vec<_> = found.into_values().cloned().collect();
        found.sort_by(|a, b| a.name.cmp(&b.name));
        found
    }

    /// Makes a name stand for itself again.
    pub fn forget(&mut self, name: &str) {
        let unused = self.by_name.remove(name).filter(|old| Arc::strong_count(old) == 1);
        self.kept -= unused.and_then(|old| Some(old.text.as_ref()?.len())).unwrap_or(0);
    }

    /// Makes a name stand for a text, in which other names stand for these `uses`.
    pub fn define(&mut self, name: &str, text: &str, mut uses: Vec<Arc<Definition>>) {
        let nesting = 1 + uses.iter().map(|used| used.nesting).max().unwrap_or(0);
        self.forget(name);
        let is_kept = nesting <= MAX_NESTING && self.kept + text.len() <= MAX_KEPT;
        if is_kept {
            self.kept += text.len();
        } else {
            uses.clear();
        }
        let text = is_kept.then(|| text.to_owned());
        let definition = Definition { name: name.to_owned(), text, uses, nesting };
        self.by_name.insert(name.to_owned(), Arc::new(definition));
    }
}
