//! The names that other people give to a field's generator.

use crate::text::names::{is_greek, stem_of};

/// What systems and papers call the generator of GF(pᵏ) beside variables, apart from Sage's `z2`.
const USUAL_NAMES: [&str; 8] = ["o", "w", "alpha", "omega", "zeta", "α", "ω", "ζ"];

/// Which unknown names stand for the generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aliases<'a> {
    None,
    /// Only this one, and as a root of the Conway polynomial.
    Only(&'a str),
    /// Any one letter, as a root of the Conway polynomial: the modulus that other systems use.
    Conway,
    /// Any one letter, as a root of this field's modulus, which was given with the text.
    Stated,
}

/// What the top generator has been called so far. It may have only one name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Naming {
    /// The unknown name that was taken for it.
    pub alias: Option<String>,
    pub is_called_by_its_name: bool,
    /// The variable of its modulus, which is beyond doubt a name for it.
    pub defined_as: Option<String>,
}

impl Naming {
    /// Records that the generator was called by its own name, unless it has another.
    pub fn call_by_its_name(&mut self) -> bool {
        self.is_called_by_its_name |= self.alias.is_none();
        self.alias.is_none()
    }
}

/// The degree that Sage's name for a generator, such as `z2`, says that it has.
pub(crate) fn sage_degree(name: &str) -> Option<u32> {
    name.strip_prefix('z')?.parse().ok().filter(|&degree| degree > 1)
}

/// Whether some system would give this name to the generator of a field of this degree.
pub(super) fn is_usual_name(name: &str, degree: usize) -> bool {
    USUAL_NAMES.contains(&name) || sage_degree(name) == Some(degree as u32)
}

/// Whether a name is one letter, or Magma's `K.1`. A word is a function's name, or a remark.
pub(super) fn may_name_generator(name: &str) -> bool {
    let is_letter = name.chars().count() == 1 || is_greek(name);
    (is_letter && stem_of(name) == name) || name.ends_with(".1")
}
