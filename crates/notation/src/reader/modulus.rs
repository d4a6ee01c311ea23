//! Polynomials in the generator of a field that does not exist yet.

use super::Reader;
use crate::error::Result;
use crate::expression::{Aliases, Context};
use crate::{Notation, Syntax, Variables};

impl Reader {
    /// Reads a polynomial in `generator`, or in any one other name, and gives its coefficients from
    /// the constant term up. That name then stands for the generator in later texts.
    pub fn modulus<F: Notation>(
        &mut self,
        base: &Syntax<F>,
        text: &str,
        generator: &str,
    ) -> Result<Vec<F::Limb>> {
        let base = base.erased();
        let (tower, declared) = (base.tower(), Variables::from_names([generator.to_owned()]));
        let read = |variables, aliases| {
            base.univariate(text, Context { aliases, ..base.context(&tower, variables) })
        };
        let (name, coefficients) = read(Some(&declared), Aliases::None).or_else(|_| {
            // The unknown name is the variable's, or else that of the base field's generator.
            read(None, Aliases::None).or_else(|error| {
                let renamed = read(Some(&declared), self.aliases);
                renamed.map_err(|other| if text.contains(generator) { other } else { error })
            })
        })?;
        self.naming.defined_as.get_or_insert(name);
        Ok(coefficients)
    }
}
