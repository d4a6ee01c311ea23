//! Operations on the columns of words, or on their variables.

use essrank_poly::Monomials;

use super::words::{Kind, Sizes};
use crate::error::{Error, Result};
use crate::{Code, Transform};

/// A derived code comes in the family whose file is shortest, so its messages are new. An interleaved
/// code counts as its matrices. Each method fails for a code too large for memory.
impl Code {
    /// The code without some columns, or with some variables set to zero. They are numbered from 1. It
    /// fails on one that is out of range or repeated, or if none is left.
    ///
    /// ```
    /// use essrank::{Code, Recipe};
    ///
    /// let gabidulin = |n| Code::new(Recipe::gabidulin("GF(2)", 5, n, 2));
    /// assert_eq!(gabidulin(5)?.puncture(&[5])?, gabidulin(4)?);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn puncture(&self, columns: &[usize]) -> Result<Self> {
        self.plain()?.without_columns(columns, false)
    }

    /// The same, of only the words that are zero in those columns, or that lack those variables.
    pub fn shorten(&self, columns: &[usize]) -> Result<Self> {
        self.plain()?.without_columns(columns, true)
    }

    /// The code of the transposed matrices. It fails for forms.
    pub fn transpose(&self) -> Result<Self> {
        let code = match self.kind()? {
            Kind::Forms => return Err(Error::bad_input("a form has no transpose")),
            Kind::Vectors => self.as_matrices(None)?,
            Kind::Matrices | Kind::Additive => self.clone(),
        };
        let Sizes { depth: rows, columns } = code.sizes()?;
        let entries = (0..columns).flat_map(|j| (0..rows).map(move |i| i * columns + j));
        let words = code.engine()?.span(&code.spanning_words()?).at(&code.places(entries)?);
        code.briefest(&*words, Sizes { depth: columns, columns: rows }, &[self])
    }

    /// The code of the words A·X·B, or for forms f(x·B). It fails unless those are square matrices of
    /// the right size over the base field. With an A, a code of vectors becomes one of matrices.
    ///
    /// ```
    /// use essrank::{Code, Recipe, Transform};
    ///
    /// let mut swap = Transform::default();
    /// swap.right = Some("0 1; 1 0".to_owned());
    /// let code = Code::new(Recipe::linear("QQ", 2, 3, &["x1^2*x2".to_owned()]))?;
    /// assert!(code.transform(&swap)?.to_toml().contains("x1*x2^2"));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn transform(&self, transform: &Transform) -> Result<Self> {
        let needs_matrices = transform.left.is_some() && self.kind()? == Kind::Vectors;
        let code = if needs_matrices { self.as_matrices(None)? } else { self.plain()? };
        let engine = code.engine()?;
        let words = engine.span(&engine.transformed(&code.spanning_words()?, transform)?);
        code.briefest(&*words, code.sizes()?, &[self])
    }

    fn without_columns(&self, numbers: &[usize], must_be_zero: bool) -> Result<Self> {
        let sizes = self.sizes()?;
        let is_dropped = self.entries_in(&chosen(numbers, sizes.columns)?)?;
        let places =
            |wanted: bool| self.places((0..is_dropped.len()).filter(|&i| is_dropped[i] == wanted));
        let mut words = self.engine()?.span(&self.spanning_words()?);
        if must_be_zero {
            words = words.zero_at(&places(true)?);
        }
        self.briefest(
            &*words.at(&places(false)?),
            Sizes { columns: sizes.columns - numbers.len(), ..sizes },
            &[],
        )
    }

    /// For each entry of a word, whether it is in one of some columns or has one of some variables.
    fn entries_in(&self, is_chosen: &[bool]) -> Result<Vec<bool>> {
        let Sizes { depth, columns } = self.sizes()?;
        Ok(match self.kind()? {
            Kind::Vectors => is_chosen.to_vec(),
            Kind::Matrices | Kind::Additive => is_chosen.repeat(depth),
            Kind::Forms => {
                let mut entries = Vec::new();
                let visit =
                    |monomial: &[usize]| entries.push(monomial.iter().any(|&i| is_chosen[i]));
                Monomials::new(columns, depth)?.for_each(depth, visit);
                entries
            }
        })
    }

    /// The places of the scalars of some entries.
    fn places(&self, entries: impl Iterator<Item = usize>) -> Result<Vec<u32>> {
        let width = self.engine()?.scalars_per_entry();
        Ok(entries
            .flat_map(|entry| entry * width..(entry + 1) * width)
            .map(|place| place as u32)
            .collect())
    }
}

/// For each of the columns, whether its number is in a list.
fn chosen(numbers: &[usize], columns: usize) -> Result<Vec<bool>> {
    let mut is_chosen = vec![false; columns];
    for &number in numbers {
        let Some(place) = number.checked_sub(1).and_then(|index| is_chosen.get_mut(index)) else {
            return Err(Error::bad_input(format!(
                "there is no column {number}: they are numbered from 1 to {columns}"
            )));
        };
        if std::mem::replace(place, true) {
            return Err(Error::bad_input(format!("column {number} is given twice")));
        }
    }
    if numbers.len() == columns {
        return Err(Error::bad_input("at least one column must be left"));
    }
    Ok(is_chosen)
}
