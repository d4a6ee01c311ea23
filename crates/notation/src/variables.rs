use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::Format;
use crate::error::{ErrorKind, Result};
use crate::format::{latex_name, write_power};
use crate::name_list::name_list;
use crate::text::names::{Spelling, indices_of, stem_of, whole_name};

/// The names of a polynomial's variables, in order.
///
/// `x1`, `x_1`, `x_{1}`, `x(1)` and `x[1]` are one name, and it is printed as `x1`.
#[derive(Clone, Debug, Default)]
pub struct Variables {
    names: Vec<String>,
    positions: FxHashMap<String, u32>,
    /// How the user wrote their indices, if that is known.
    spelling: Option<Spelling>,
}

impl PartialEq for Variables {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

impl Eq for Variables {}

impl Variables {
    /// Reads a list such as `x, y, z` or `x0..x3`. It fails on anything that is not a name, and on
    /// a name listed twice.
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
        variables.take_spelling_from(text);
        Ok(variables)
    }

    /// Looks in a text for how the first name with an index is written.
    pub(crate) fn take_spelling_from(&mut self, text: &str) {
        let Some(name) = self.names.iter().find(|name| stem_of(name) != *name) else { return };
        let (stem, index) = (stem_of(name), indices_of(name).first().copied().unwrap_or(""));
        let starts = [("", Spelling::Plain), ("_", Spelling::Subscript), ("[", Spelling::Bracket)];
        let is_used =
            |(start, _): &(&str, Spelling)| text.contains(&format!("{stem}{start}{index}"));
        self.spelling =
            starts.into_iter().find(is_used).map(|(_, spelling)| spelling).or(self.spelling);
    }

    /// One of the names as a format prints it. Another system gets it as the user wrote it, if it
    /// allows that.
    ///
    /// ```
    /// use essrank_notation::{Format, Variables};
    ///
    /// let variables = Variables::parse("x_(1,1)..x_(2,2)")?;
    /// assert_eq!(variables.spelled("x_1_2", Format::Macaulay2), "x_(1,2)");
    /// assert_eq!(variables.spelled("x_1_2", Format::Latex), "x_{1,2}");
    /// # Ok::<(), essrank_notation::NotationError>(())
    /// ```
    pub fn spelled(&self, name: &str, format: Format) -> String {
        let (stem, indices) = (stem_of(name), indices_of(name));
        match (format, self.spelling, &indices[..]) {
            (Format::Latex, ..) => latex_name(name),
            (Format::Text | Format::Array | Format::BareArray, ..)
            | (_, _, [])
            | (_, Some(Spelling::Plain), [_]) => name.to_owned(),
            (Format::Macaulay2, _, [index]) | (_, Some(Spelling::Subscript), [index]) => {
                format!("{stem}_{index}")
            }
            (Format::Macaulay2, ..) => format!("{stem}_({})", indices.join(",")),
            // Their lists count from 1.
            (Format::Gap | Format::Magma | Format::Pari, ..) if self.counts_from_zero() => {
                name.to_owned()
            }
            (
                Format::Gap | Format::Magma | Format::Sage | Format::Pari,
                Some(Spelling::Bracket),
                _,
            ) => {
                format!("{stem}[{}]", indices.join(","))
            }
            _ => name.to_owned(),
        }
    }

    fn counts_from_zero(&self) -> bool {
        self.names().iter().any(|name| indices_of(name).contains(&"0"))
    }

    /// The usual spelling of a text that is one name and nothing else.
    pub fn canonical(label: &str) -> Option<String> {
        whole_name(label)
    }

    /// The names `x1`, …, `xn`, for the stem `x`.
    pub fn numbered(stem: char, n: usize) -> Self {
        Self::from_names((1..=n).map(|i| format!("{stem}{i}")))
    }

    /// One variable for each label, whatever its text. A label that is no name, or whose name is
    /// taken, gets a name made from its letters and digits.
    ///
    /// ```
    /// let variables = essrank_notation::Variables::from_labels(&["x_1", "x#", "x1"]);
    /// assert_eq!(variables.names(), ["x1", "x", "x1_2"]);
    /// ```
    pub fn from_labels(labels: &[impl AsRef<str>]) -> Self {
        let names: Vec<_> = labels.iter().map(|label| whole_name(label.as_ref())).collect();
        let reserved = Self::from_names(names.iter().flatten().cloned());
        let mut variables = Self::default();
        for (label, name) in labels.iter().zip(names) {
            let is_free = |name: &String| variables.position(name).is_none();
            let name = name.filter(is_free).unwrap_or_else(|| {
                let kept: String =
                    label.as_ref().chars().filter(char::is_ascii_alphanumeric).collect();
                let stem = whole_name(&kept).unwrap_or_else(|| format!("v{kept}"));
                let numbered = (2..).filter_map(|i| whole_name(&format!("{stem}_{i}")));
                let mut candidates = std::iter::once(stem.clone()).chain(numbered);
                candidates
                    .find(|name| is_free(name) && reserved.position(name).is_none())
                    .expect("the numbers go on")
            });
            variables.push(name);
        }
        variables
    }

    /// These variables after one more, whose name must be free and in its usual spelling.
    pub fn after(&self, first: String) -> Self {
        Self {
            spelling: self.spelling,
            ..Self::from_names([first].into_iter().chain(self.names.clone()))
        }
    }

    /// The same names in natural order: x2 before x10.
    pub(crate) fn sorted(&self) -> Self {
        let mut names = self.names.clone();
        names.sort_by(|a, b| natural_order(a, b));
        Self::from_names(names)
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

    /// The same as a script declares them. A name that its system takes gets a number that is free.
    pub(crate) fn declared_in(&self, format: Format) -> Self {
        let mut names = self.names().to_vec();
        for i in (0..names.len()).filter(|&i| format.takes_from_a_ring(&self.names()[i])) {
            let stem =
                Some(stem_of(&self.names()[i])).filter(|stem| stem.is_ascii()).unwrap_or("v");
            let mut numbered = (0..).map(|number| format!("{stem}{number}"));
            names[i] = numbered.find(|name| !names.contains(name)).expect("they go on");
        }
        // In Macaulay2, `x_1` needs `x` to be no variable.
        let has_bare_stem = names
            .iter()
            .any(|name| stem_of(name) != name && names.iter().any(|other| other == stem_of(name)));
        let is_renamed = names != self.names();
        let spelling = match format {
            Format::Macaulay2 if !has_bare_stem && !is_renamed => self.spelling,
            _ => Some(Spelling::Plain),
        };
        Self { spelling, ..Self::from_names(names) }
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
        self.summary_in(Format::Text)
    }

    /// The same as a format spells them.
    pub fn summary_in(&self, format: Format) -> String {
        let spelled = |name: &String| self.spelled(name, format);
        let dots = if format == Format::Latex { "\\dots" } else { "…" };
        match &self.names[..] {
            [] => "none".to_owned(),
            [first, second, .., last] if self.names.len() > 12 => {
                format!("{}, {}, {dots}, {}", spelled(first), spelled(second), spelled(last))
            }
            names => names.iter().map(spelled).collect::<Vec<_>>().join(", "),
        }
    }
}

/// Compares runs of digits as numbers, so that x2 comes before x10.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn runs(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
            let zeros = run.iter().take_while(|&&byte| byte == b'0').count();
            (if run[0].is_ascii_digit() { run.len() - zeros } else { 0 }, &run[zeros..])
        })
    }
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}

pub(crate) fn write_monomial(
    out: &mut Vec<u8>,
    powers: impl IntoIterator<Item = (u32, u32)>,
    variables: &Variables,
    format: Format,
) {
    for (i, (variable, exponent)) in powers.into_iter().enumerate() {
        out.extend((i > 0).then_some(format.times()));
        match variables.names().get(variable as usize) {
            Some(name) if format.is_system() => {
                write_power(out, &variables.spelled(name, format), exponent, format)
            }
            Some(name) => write_power(out, name, exponent, format),
            None => write_power(out, &format!("x{}", variable + 1), exponent, format),
        }
    }
}
