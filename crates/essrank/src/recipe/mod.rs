//! What to build a code from.

mod values;

pub(crate) use self::values::{Positions, Setting, Text, Value, Values};
use crate::error::{Error, Result};
use crate::family::{Blueprint, Family, InFile, KeyKind};

/// What to build a [`Code`](crate::Code) from. What is left open gets a default. Nothing is
/// checked until the code is built.
///
/// ```
/// use essrank::{Code, Recipe};
///
/// let code = Code::new(Recipe::gabidulin("GF(2)", 4, 4, 2).modulus("t^4 + t^3 + 1"))?;
/// assert_eq!(code.radii().guaranteed, 1);
/// # Ok::<(), essrank::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recipe {
    pub(crate) family: &'static Family,
    pub(crate) values: Values,
    /// A file needs other keys than a new code does.
    pub(crate) is_file: bool,
}

fn texts(strings: &[String]) -> Vec<Text> {
    strings.iter().map(Text::new).collect()
}

impl Recipe {
    /// A code of any family over the named field, with no other key yet.
    pub fn of(family: &'static Family, field: &str) -> Self {
        Self {
            family,
            values: Values { field: Text::new(field), ..Values::default() },
            is_file: false,
        }
    }

    fn with(mut self, key: &str, value: Value) -> Self {
        self.values.set(key, value);
        self
    }

    /// Sets a key that is a number.
    #[must_use]
    pub fn number(self, key: &str, number: usize) -> Self {
        self.with(key, Value::Number(number))
    }

    /// Sets a key that is a polynomial.
    #[must_use]
    pub fn text(self, key: &str, text: &str) -> Self {
        self.with(key, Value::Text(Text::new(text)))
    }

    /// Sets a key that is a list of elements, forms, tuples or matrices.
    #[must_use]
    pub fn list(self, key: &str, list: &[String]) -> Self {
        self.with(key, Value::List(texts(list)))
    }

    /// Sets a key that is a list of lists.
    #[must_use]
    pub fn lists(self, key: &str, lists: &[Vec<String>]) -> Self {
        self.with(key, Value::Lists(lists.iter().map(|list| texts(list)).collect()))
    }

    /// Sets a key that is a list of positions.
    #[must_use]
    pub fn positions(self, key: &str, positions: &[Vec<usize>]) -> Self {
        self.with(key, Value::Positions(Positions { list: positions.to_vec(), spans: Vec::new() }))
    }

    /// Takes the field, the modulus and σ of a code.
    pub(crate) fn in_field_of(mut self, code: &crate::Code) -> Self {
        let theirs = &code.recipe().values;
        self.values.field = Text::new(&theirs.field.value);
        ["modulus", "sigma"].into_iter().fold(self, |recipe, key| match theirs.text(key) {
            Some(text) => recipe.text(key, &text.value),
            None => recipe,
        })
    }

    /// Sets the modulus: a polynomial in t, or `conway`.
    #[must_use]
    pub fn modulus(self, modulus: &str) -> Self {
        self.text("modulus", modulus)
    }

    /// Sets σ(t).
    #[must_use]
    pub fn sigma(self, sigma: &str) -> Self {
        self.text("sigma", sigma)
    }

    /// Sets the family's list: the basis, a Gabidulin code's points, or a linear code's generators.
    #[must_use]
    pub fn elements(self, elements: &[String]) -> Self {
        let key = self.list_key();
        self.without("bases").list(key, elements)
    }

    /// Sets the d bases of a mixed-basis code.
    #[must_use]
    pub fn bases(self, bases: &[Vec<String>]) -> Self {
        let key = self.list_key();
        self.without(key).lists("bases", bases)
    }

    fn list_key(&self) -> &'static str {
        let is_list = |kind| {
            matches!(
                kind,
                KeyKind::Elements | KeyKind::Forms | KeyKind::Vectors | KeyKind::Matrices
            )
        };
        self.family.keys.iter().find(|key| is_list(key.kind)).map_or("elements", |key| key.name)
    }

    fn without(mut self, key: &str) -> Self {
        self.values.remove(key);
        self
    }

    /// The keys of the code file, with their values, in its order.
    pub(crate) fn stored(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        let keys = self.family.keys.iter().filter(|key| key.in_file != InFile::Never);
        keys.filter_map(|key| Some((key.name, self.values.get(key.name)?)))
    }

    /// Checks the keys, and has the family check their values and make them canonical.
    pub(crate) fn build(&mut self) -> Result<Blueprint> {
        self.values.settings.iter().try_for_each(|setting| self.check_setting(setting))?;
        let family = self.family;
        for key in family.keys {
            let is_needed =
                if self.is_file { key.in_file == InFile::Always } else { key.is_required };
            if is_needed && self.values.get(key.name).is_none() {
                let message =
                    format!("missing key `{}`, which the family `{}` needs", key.name, family.name);
                return Err(Error::bad_input(message));
            }
        }
        (family.build)(&mut self.values)
    }

    fn check_setting(&self, Setting { key: name, value, span }: &Setting) -> Result<()> {
        let refuse = |message: String| Err(Error::bad_input(message).at(span.clone()));
        let key = self.family.key(name).filter(|key| !self.is_file || key.in_file != InFile::Never);
        let Some(key) = key else {
            return refuse(format!("unknown key `{name}` for the family `{}`", self.family.name));
        };
        let (fits, expected) = match key.kind {
            KeyKind::Number => (matches!(value, Value::Number(_)), "a natural number"),
            KeyKind::Polynomial => (matches!(value, Value::Text(_)), "a string"),
            KeyKind::Elements | KeyKind::Forms | KeyKind::Vectors | KeyKind::Matrices => {
                (matches!(value, Value::List(_)), "a list of strings")
            }
            KeyKind::ElementLists => {
                (matches!(value, Value::Lists(_)), "a list of lists of strings")
            }
            KeyKind::Positions => (matches!(value, Value::Positions(_)), "a list of positions"),
        };
        if fits { Ok(()) } else { refuse(format!("{name}: expected {expected}")) }
    }
}
