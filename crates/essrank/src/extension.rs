//! Typed work on the field L of a code.

use essrank_field::Extension;
use essrank_notation::{Notation, Syntax};

use crate::Code;
use crate::error::{Error, Result};
use crate::families::{extension, field_name};
use crate::fields::{WithField, with_field};
use crate::recipe::Values;

/// Work on a code's field L. It is generic, and so is compiled only where it is used.
pub trait WithExtension {
    /// Its result.
    type Output;

    /// Does the work.
    fn call<F: Notation>(self, large: Syntax<Extension<F>>) -> Self::Output;
}

impl Code {
    /// Does some work on the field L. It fails for a code that has none.
    pub fn with_extension<W: WithExtension>(&self, work: W) -> Result<W::Output> {
        struct Over<W>(Values, W);

        impl<W: WithExtension> WithField for Over<W> {
            type Output = W::Output;

            fn call<F: Notation>(mut self, base: Syntax<F>) -> Result<W::Output> {
                Ok(self.1.call(extension(&mut self.0, &base, None)?))
            }
        }

        let values = self.recipe().values.clone();
        values
            .text("modulus")
            .ok_or_else(|| Error::bad_input("this code has no extension field"))?;
        with_field(&field_name(&values)?, Over(values, work))
    }
}
