//! What a search for ranks is asked for.

use essrank_field::Field;

use super::bounds::Bounds;
use super::intervals::Ranks;

/// A rank besides the essential one. Each is a metric on forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metric {
    /// The fewest products of forms of lower degree.
    Strength,
    /// The fewest such products with one factor linear.
    SliceRank,
    /// The fewest multiples of powers of linear forms.
    WaringRank,
}

impl Metric {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Strength, Self::SliceRank, Self::WaringRank];

    /// Its short name: `strength`, `slice` or `waring`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Strength => "strength",
            Self::SliceRank => "slice",
            Self::WaringRank => "waring",
        }
    }

    pub(super) fn of<F: Field>(self, ranks: &Ranks<F>) -> &Bounds<F> {
        match self {
            Self::Strength => &ranks.strength,
            Self::SliceRank => &ranks.slice_rank,
            Self::WaringRank => &ranks.waring_rank,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// All that the methods give.
    Everything,
    /// That, with as good a bound on the border rank as they can prove.
    BorderRank,
    /// One rank, and only if it is below a number.
    One(Metric, usize),
}

impl Goal {
    pub fn is_reached<F: Field>(self, ranks: &Ranks<F>) -> bool {
        let Self::One(metric, enough) = self else { return false };
        metric.of(ranks).lower >= enough || metric.of(ranks).is_settled()
    }
}
