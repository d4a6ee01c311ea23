use std::sync::OnceLock;

use crate::residues::Spellings;
use crate::{Notation, NotationError, Variables};

/// A field together with the names of its generators: all that reading and printing need.
#[derive(Clone, Debug)]
pub struct Syntax<F> {
    pub(crate) field: F,
    /// One name for each level of the tower, from the bottom up.
    pub(crate) generators: Variables,
    /// The powers of the only generator, once an element has been printed.
    pub(crate) powers: OnceLock<Spellings>,
}

impl<F: Notation> Syntax<F> {
    /// The syntax in which `generators`, such as `"a, t"`, names the generator of each level of
    /// the tower from the bottom up. For a prime field it is empty.
    pub fn new(field: F, generators: &str) -> Result<Self, NotationError> {
        let names = Variables::parse(generators)?;
        if names.names().len() != field.tower().len() {
            let message = format!("this field needs {} generator names", field.tower().len());
            return Err(crate::ErrorKind::Value.at(0..generators.len(), message));
        }
        Ok(Self { field, generators: names, powers: OnceLock::new() })
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The names of the generators, from the bottom of the tower up.
    pub fn generators(&self) -> &[String] {
        self.generators.names()
    }
}
