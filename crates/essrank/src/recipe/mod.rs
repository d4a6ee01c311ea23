//! What to build a code from. A recipe names its family, the family makes a blueprint of it, and the
//! blueprint knows the recipe of the dual.

mod checks;
mod key;
mod reading;
mod setters;
mod sizes;
mod values;

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

pub(crate) use self::key::InFile;
pub use self::key::{Key, KeyKind};
pub(crate) use self::values::{Given, Positions, Text, Value, Values};
use crate::MatrixKind;
use crate::data::{Data, Rows};
use crate::erased::AnyCode;
use crate::error::Result;
use crate::info::Profile;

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

// Computed values are only ever read, so a panic cannot leave one half changed.
impl UnwindSafe for Recipe {}
impl RefUnwindSafe for Recipe {}

/// A family of codes: its name, its keys, and how to build one.
///
/// ```
/// use essrank::{Code, Family, Recipe};
///
/// let family = Family::named("symmetric")?;
/// assert!(family.keys.iter().any(|key| key.name == "distance"));
/// let code = Code::new(Recipe::of(family, "GF(3)").number("n", 7).number("distance", 5))?;
/// assert_eq!(code.radii().guaranteed, 2);
/// # Ok::<(), essrank::Error>(())
/// ```
#[derive(Debug)]
pub struct Family {
    /// Its name in a code file.
    pub name: &'static str,
    /// What it is, in a line.
    pub summary: &'static str,
    /// Options of `essrank new` that give one.
    pub example: &'static str,
    /// Its keys besides `field`, in the order of a code file.
    pub keys: &'static [Key],
    /// Checks the values, and rewrites them in canonical form.
    pub(crate) build: fn(&mut Values) -> Result<Blueprint>,
}

impl Family {
    pub(crate) fn key(&self, name: &str) -> Option<&'static Key> {
        self.keys.iter().find(|key| key.name == name)
    }
}

/// A checked code. Its tables are built on demand, since `info` must work on codes too large for them.
pub(crate) struct Blueprint {
    pub profile: Profile,
    pub build: Box<dyn Fn() -> Result<Arc<dyn AnyCode>> + Send + Sync>,
    /// Whether the tables fit in memory, if it would take long to try.
    pub size: Option<Result<()>>,
    pub dual: Box<DualFn>,
    /// The family of its file, for one that only says how to make a code.
    pub stored_as: Option<&'static Family>,
}

impl Blueprint {
    pub fn new(
        profile: Profile,
        build: impl Fn() -> Result<Arc<dyn AnyCode>> + Send + Sync + 'static,
        dual: impl Fn(&Original<'_>) -> Result<Recipe> + Send + Sync + 'static,
    ) -> Self {
        Self { profile, build: Box::new(build), size: None, dual: Box::new(dual), stored_as: None }
    }

    pub fn sized(self, size: Result<()>) -> Self {
        Self { size: Some(size), ..self }
    }

    pub fn stored_as(self, family: &'static Family) -> Self {
        Self { stored_as: Some(family), ..self }
    }
}

/// From a code to the recipe of its dual.
type DualFn = dyn Fn(&Original<'_>) -> Result<Recipe> + Send + Sync;

/// The code that another is derived from.
pub(crate) struct Original<'a> {
    pub recipe: &'a Recipe,
    pub code: &'a dyn Fn() -> Result<Arc<dyn AnyCode>>,
}

impl Original<'_> {
    pub fn rows(&self, kind: MatrixKind) -> Result<Vec<Data>> {
        Ok((self.code)()?.rows(kind)?.each)
    }

    /// Words that span the dual.
    pub fn dual_words(&self) -> Result<Rows> {
        let code = (self.code)()?;
        let mut rows = code.rows(MatrixKind::ParityCheck)?;
        for check in &mut rows.each {
            *check = code.dual_word(check)?;
        }
        Ok(rows)
    }
}
