//! The essential variables of polynomials.

use std::sync::Arc;

use super::Polynomial;
use crate::error::Result;

/// A polynomial written in as few variables as it needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankReport {
    /// The essential variables, as linear forms. Their number is the essential rank.
    pub essential_variables: Vec<Polynomial>,
    /// The polynomial in y1, y2, …, which stand for the essential variables. If such names are
    /// taken, it has another letter.
    pub reduced: Polynomial,
}

/// Some polynomials written in as few variables as they need together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CommonRank {
    /// The essential variables, as linear forms in the variables of all.
    pub essential_variables: Vec<Polynomial>,
    /// Each polynomial in y1, y2, …, as in a [`RankReport`].
    pub reduced: Vec<Polynomial>,
}

impl Polynomial {
    /// The essential variables and the reduced form, in any characteristic. It fails if the
    /// elimination would be too long.
    pub fn rank(&self) -> Result<RankReport> {
        let CommonRank { essential_variables, mut reduced } =
            Self::common_rank(std::slice::from_ref(self))?;
        Ok(RankReport { essential_variables, reduced: reduced.remove(0) })
    }

    /// The variables that some polynomials need together. Variables are matched by name, and are in
    /// natural order unless all have the same ones. It fails if there is none or their fields
    /// differ, and where [`rank`](Self::rank) does.
    ///
    /// ```
    /// use essrank::Polynomial;
    ///
    /// let both = [Polynomial::parse("(x + y)^2", "QQ")?, Polynomial::parse("(x + y)*z", "QQ")?];
    /// assert_eq!(Polynomial::common_rank(&both)?.reduced[1].to_string(), "y1*y2");
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn common_rank(polynomials: &[Self]) -> Result<CommonRank> {
        let (variables, all) = Self::in_one_ring(polynomials)?;
        let first = polynomials[0].beside(&variables, all[0].clone());
        let (linear, reduced) = all[0].reduce_together(&all)?;
        let new = Arc::new(first.new_variables(linear.len()));
        Ok(CommonRank {
            essential_variables: linear
                .into_iter()
                .map(|form| first.beside(&variables, form))
                .collect(),
            reduced: reduced.into_iter().map(|form| first.beside(&new, form)).collect(),
        })
    }
}
