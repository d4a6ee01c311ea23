//! What a family of codes says about itself. Code files, `essrank new` and Python all follow it.

use std::sync::Arc;

use crate::engine::Engine;
use crate::error::Result;
use crate::info::Profile;
use crate::recipe::Values;
use crate::{Code, Recipe};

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

/// A checked code. Its engine is built on demand, since `info` must work on codes too large for one.
pub(crate) struct Blueprint {
    pub profile: Profile,
    pub engine: Box<dyn Fn() -> Result<Arc<dyn Engine>> + Send + Sync>,
    pub dual: Box<DualFn>,
}

/// From a code to the recipe of its dual.
type DualFn = dyn Fn(&Code) -> Result<Recipe> + Send + Sync;

/// The sort of value that a key has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyKind {
    /// A natural number.
    Number,
    /// A polynomial in t.
    Polynomial,
    /// A list of elements of L.
    Elements,
    /// A list of such lists.
    ElementLists,
    /// A list of forms in x1, …, xn.
    Forms,
    /// A list of positions of the spectrum, each a list of natural numbers.
    Positions,
    /// A list of tuples over L.
    Vectors,
    /// A list of matrices over the base field.
    Matrices,
}

/// One key of a family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Key {
    /// Its name.
    pub name: &'static str,
    /// The sort of value.
    pub kind: KeyKind,
    /// What it means, and its default.
    pub help: &'static str,
    /// Whether a new code needs it.
    pub is_required: bool,
    pub(crate) in_file: InFile,
}

/// Whether a code file has a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InFile {
    Always,
    Maybe,
    /// The file's other keys give it.
    Never,
}

impl Key {
    pub(crate) const fn required(name: &'static str, kind: KeyKind, help: &'static str) -> Self {
        Self { name, kind, help, is_required: true, in_file: InFile::Always }
    }

    pub(crate) const fn optional(name: &'static str, kind: KeyKind, help: &'static str) -> Self {
        Self { name, kind, help, is_required: false, in_file: InFile::Maybe }
    }

    pub(crate) const fn number(name: &'static str, help: &'static str) -> Self {
        Self::required(name, KeyKind::Number, help)
    }
}

impl Family {
    pub(crate) fn key(&self, name: &str) -> Option<&'static Key> {
        self.keys.iter().find(|key| key.name == name)
    }
}
