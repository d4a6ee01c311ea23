use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::ErrorKind;
use crate::error::Result;
use crate::expression::name_list;

/// The names of a polynomial's variables, in order.
///
/// `x1`, `x_1`, `x_{1}`, `x(1)` and `x[1]` are one name, and it is printed as `x1`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Variables {
    names: Vec<String>,
    positions: FxHashMap<String, u32>,
}

impl Variables {
    /// Reads a list such as `x, y, z`.
    pub fn parse(text: &str) -> Result<Self> {
        let mut variables = Self::default();
        for (name, span) in name_list(text)? {
            if variables.position(&name).is_some() {
                return Err(
                    ErrorKind::Value.at(span, format!("the variable `{name}` is listed twice"))
                );
            }
            variables.push(name);
        }
        Ok(variables)
    }

    /// The names `x1`, …, `xn`, for the stem `x`.
    pub fn numbered(stem: char, n: usize) -> Self {
        Self::from_names((1..=n).map(|i| format!("{stem}{i}")))
    }

    pub(crate) fn from_names(names: impl IntoIterator<Item = String>) -> Self {
        let mut variables = Self::default();
        names.into_iter().for_each(|name| _ = variables.push(name));
        variables
    }

    /// The names, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn position(&self, name: &str) -> Option<u32> {
        self.positions.get(name).copied()
    }

    pub(crate) fn push(&mut self, name: String) -> u32 {
        let position = self.names.len() as u32;
        self.positions.insert(name.clone(), position);
        self.names.push(name);
        position
    }

    /// The names for a message, with the middle of a long list left out.
    pub fn summary(&self) -> String {
        match &self.names[..] {
            [] => "none".to_owned(),
            [first, second, .., last] if self.names.len() > 12 => {
                format!("{first}, {second}, …, {last}")
            }
            names => names.join(", "),
        }
    }
}

/// Compares runs of digits as numbers, so that x2 comes before x10.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
            let zeros = run.iter().take_while(|&&byte| byte == b'0').count();
            (if run[0].is_ascii_digit() { run.len() - zeros } else { 0 }, &run[zeros..])
        })
    }
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}
