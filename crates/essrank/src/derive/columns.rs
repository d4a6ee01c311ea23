//! Operations on the columns of words, or on their variables.

use essrank_model::blocks::ranges;
use itertools::Itertools;

use crate::erased::WordShape;
use crate::error::{Error, Result};
use crate::{Code, Transform};

/// A derived code comes in the family whose file is shortest, so its messages are new. An interleaved
/// code counts as its matrices. Each method fails for a code too large for memory. A code with [`blocks`](Self::blocks) can
/// only be punctured or shortened: each block loses its own columns, and a linearized Reed–Solomon code stays one.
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
        let code = self.matrices_for_vectors()?;
        let (shape, places) = (code.space()?.shape.transposed())
            .ok_or_else(|| Error::bad_input("a form has no transpose"))?;
        code.with_shortest_file(&code.listing()?.at(&places, &[], false), shape, &[self])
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
        self.check_rank_metric()?;
        let code =
            if transform.left.is_some() { self.matrices_for_vectors()? } else { self.plain()? };
        let (space, are_checks) = (code.space()?, code.is_shorter_by_checks()?);
        let words = match (space.transformer)(transform, are_checks)? {
            Some(image) => code.listing_by(are_checks)?.mapped(&image)?,
            None => {
                let image = (space.transformer)(transform, false)?.expect("any matrix maps words");
                code.listing_by(false)?.mapped(&image)?
            }
        };
        code.with_shortest_file(&words, space.shape, &[self])
    }

    fn matrices_for_vectors(&self) -> Result<Self> {
        let holds_vectors =
            matches!(self.in_rank_metric()?.space().shape, WordShape::Vectors { .. });
        if holds_vectors { self.as_matrices(None) } else { Ok(self.clone()) }
    }

    fn without_columns(&self, numbers: &[usize], must_be_zero: bool) -> Result<Self> {
        let shape = self.space()?.shape;
        let is_chosen = chosen(numbers, shape.columns())?;
        let shorter = shape.with_columns(shape.columns() - numbers.len());
        let words = || {
            let is_dropped = shape.scalars_in(&is_chosen)?;
            let (dropped, kept): (Vec<u32>, Vec<u32>) =
                (0..is_dropped.len() as u32).partition(|&place| is_dropped[place as usize]);
            Ok::<_, Error>(self.listing()?.at(&kept, &dropped, must_be_zero))
        };
        let Some(sizes) = self.blocks() else {
            return self.with_shortest_file(&words()?, shorter, &[]);
        };
        let kept =
            ranges(sizes).map(|block| is_chosen[block].iter().positions(|&is| !is).collect());
        let kept: Vec<Vec<usize>> = kept.collect();
        let is_whole = *self.dimension() == self.profile().length;
        match self.recipe().on_fewer_points(&kept) {
            // Shortening a code punctures its dual.
            Some(_) if must_be_zero && !is_whole => self.dual()?.puncture(numbers)?.dual(),
            Some(punctured) => Self::new(punctured),
            None => {
                let sizes = kept.iter().map(Vec::len).filter(|&size| size > 0).collect_vec();
                Self::new(self.recipe_of(&words()?, shorter).blocks(&sizes))
            }
        }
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
