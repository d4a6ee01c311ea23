//! A code's matrices, as text for a paper or for another system.

use essrank_notation::{Elements, FieldName, Format, Script, Setting};

use crate::error::{Error, Result};
use crate::{Code, MatrixKind};

impl Code {
    /// The canonical name of the base field.
    pub fn field(&self) -> &str {
        &self.recipe().values.field.value
    }

    /// Prints a whole [`matrix`](Self::matrix), and fails where that does. For another system it is
    /// a script that declares the base field `K` and any extension `L`, and leaves the matrix in `G`
    /// or `H`. Numbered elements are refused there, since the system would reduce them.
    ///
    /// ```
    /// use essrank::{Code, Elements, Format, MatrixKind, Recipe};
    ///
    /// let code = Code::new(Recipe::gabidulin("GF(2)", 3, 2, 1))?;
    /// let script = code.print_matrix(MatrixKind::Generator, false, Format::Magma, Elements::default())?;
    /// assert!(script.ends_with("G := Matrix(Parent(t), [[1, t]]);"));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn print_matrix(
        &self,
        kind: MatrixKind,
        reduced: bool,
        format: Format,
        elements: Elements,
    ) -> Result<String> {
        check_elements(format, elements)?;
        let rows = self.matrix(kind, reduced)?;
        let space = rows.first().map_or(self.words()?, |row| row.space());
        let matrix = space.with_elements(elements)?.print_rows(&rows, format)?;
        let field: FieldName = self.field().parse()?;
        let Some(mut script) = Script::over(&field, format) else { return Ok(matrix) };
        let levels = space.shape().len() - 1 - usize::from(space.holds_matrices());
        let is_over_extension = levels > usize::from(field.generator().is_some());
        if let Some(modulus) = self.recipe().values.text("modulus").filter(|_| is_over_extension) {
            script.extend("L", "t", &modulus.value, space.shape()[1]);
        }
        script.assign(if kind == MatrixKind::Generator { "G" } else { "H" }, &matrix);
        Ok(script.finish().trim_end().to_owned())
    }
}

/// Refuses numbered elements in the language of another system.
pub fn check_elements(format: Format, elements: Elements) -> Result<()> {
    if format.is_system() && elements == Elements::Integers {
        let error =
            Error::bad_input("another system would reduce the numbers of elements modulo p");
        return Err(error.advising("; leave out", Setting::IntegerElements));
    }
    Ok(())
}
