//! What is known about names before a text is read.

use std::sync::Arc;

use super::definitions::Definition;
use super::frobenius::Frobenius;
use super::naming::{Aliases, Naming};
use crate::Variables;
use crate::text::pieces::Splitting;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// Without these, any name that is not a generator is a variable.
    pub variables: Option<&'a Variables>,
    pub generators: &'a Variables,
    /// The degree of each level of the tower, from the top down.
    pub tower: &'a [usize],
    pub aliases: Aliases<'a>,
    /// How to read the names that are not declared.
    pub splitting: Splitting,
    /// Those that the text may use, in the order of their names.
    pub definitions: &'a [Arc<Definition>],
    /// What earlier texts called the generators.
    pub naming: Option<&'a Naming>,
    /// The name that a script gave its field, as in Magma's `F.1`.
    pub field_name: Option<&'a str>,
    /// The number of the first variable, as in `R.1`, if a script's ring settles it.
    pub first_number: Option<u32>,
    /// Whether integers are the numbers of elements, so that `0x1` is one.
    pub numbers_elements: bool,
    /// Whether `I`, `sqrt(5)` and `zeta` are numbers.
    pub has_constants: bool,
    /// Whether `x^q` is a conjugate, as in a linearized polynomial.
    pub frobenius: Option<Frobenius<'a>>,
}

impl<'a> Context<'a> {
    pub fn new(generators: &'a Variables, tower: &'a [usize]) -> Self {
        Self {
            variables: None,
            generators,
            tower,
            aliases: Aliases::None,
            splitting: Splitting::Whole,
            definitions: &[],
            naming: None,
            field_name: None,
            first_number: None,
            numbers_elements: false,
            has_constants: false,
            frobenius: None,
        }
    }
}
