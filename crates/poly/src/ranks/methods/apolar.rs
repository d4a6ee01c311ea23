//! What the apolar algebra says about the Waring rank. `docs/theory/apolarity.md` has the proofs.
//!
//! A form is a sum of r powers exactly when its apolar ideal holds the ideal of r points. So these
//! methods look for points in the ideal, and raise the lower bound when there are none. Each gives
//! `None` when it stops early, because the budget is spent or it has nothing to add.

use essrank_field::Field;

use crate::PolyError;
use crate::algebra::Algebra;
use crate::counting::monomials;

use crate::piece::Piece;
use crate::ranks::bounds::Proof;
use crate::ranks::points::POINTS;
use crate::ranks::search::{Method, Search};

const CATALECTICANTS: &str = "the catalecticants";
const GENERATORS: &str = "Ranestad and Schreyer's bound";

pub(super) struct Catalecticants {
    /// Whether to go on to Ranestad and Schreyer's bound.
    pub bounds_by_generators: bool,
}

impl<F: Field> Method<F> for Catalecticants {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        // A monomial's are known.
        search.wants_flattenings() && search.form.terms().len() > 1
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        if let Some(algebra) = by_ranks(search).filter(|_| self.bounds_by_generators) {
            by_generators(search, algebra);
        }
        Ok(())
    }
}

/// Builds the algebra degree by degree, for a form of degree at least 3. The dimension of each
/// piece is a lower bound, and where the dimensions stop growing there may be points. It gives
/// the algebra so far, if the rank is still open.
fn by_ranks<F: Field>(search: &mut Search<'_, F>) -> Option<Algebra<F>> {
    let degree = search.form.degree();
    let mut algebra = Algebra::new(search.form, search.meter(CATALECTICANTS))?;
    let mut has_sought_points = false;
    for k in 1..=degree.div_ceil(2) {
        algebra.grow(search.meter(CATALECTICANTS))?;
        let piece = &algebra.pieces[k];
        search.raise_border(piece.dimension(), Proof::Catalecticant);
        if !has_sought_points && piece.dimension() == algebra.pieces[k - 1].dimension() {
            has_sought_points = true;
            search.by_points(piece, k, Proof::ApolarPoints);
        }
        if search.ranks.waring_rank.is_settled() && !search.wants_flattenings() {
            return None;
        }
    }
    if !has_sought_points {
        by_prolonging(search, &algebra.pieces[degree / 2], degree / 2);
    }
    Some(algebra)
}

/// Follows the ideal that the middle catalecticant's kernel generates, until it is that of points.
fn by_prolonging<F: Field>(
    search: &mut Search<'_, F>,
    middle: &Piece<F>,
    order: usize,
) -> Option<()> {
    let (n, rank) = (search.form.variables(), middle.dimension());
    if n == 2 && rank == order + 1 {
        // Two generators of one degree have no common zero, so some member of their pencil is squarefree.
        search.ranks.waring_rank_over_closure.cap(rank.into(), Proof::Sylvester);
    }
    // Fewer equations than n − 1 cut out more than points.
    if (monomials(n, order).round() as usize).saturating_sub(rank) < n - 1 {
        return None;
    }
    let mut piece = middle.clone();
    for k in order + 1..=n * order {
        let before = piece.dimension();
        piece = piece.prolonged(n, search.meter(POINTS))?;
        if piece.dimension() < rank {
            search.raise_waring(rank + 1, Proof::ApolarPoints);
            break;
        }
        if piece.dimension() == before {
            return match before == rank {
                true => search.by_points(&piece, k, Proof::ApolarPoints),
                false => search.among_more_points(&piece),
            };
        }
    }
    Some(())
}

/// The rank is at least the algebra's length over the largest degree of a generator.
fn by_generators<F: Field>(search: &mut Search<'_, F>, mut algebra: Algebra<F>) -> Option<()> {
    let (n, degree) = (search.form.variables(), search.form.degree());
    let hilbert: Vec<usize> =
        (0..=degree).map(|k| algebra.pieces[k.min(degree - k)].dimension()).collect();
    let length: usize = hilbert.iter().sum();
    let has_relations = |&k: &usize| hilbert[k] < monomials(n, k).round() as usize;
    let least_degree = (1..=degree).find(has_relations)?;
    let closure = &search.ranks.waring_rank_over_closure;
    let bound_to_beat = closure.exact().is_none().then_some(closure.lower)?;
    let meter = search.meter(GENERATORS);
    let mut largest = least_degree;
    for k in least_degree + 1..=degree + 1 {
        // A generator of higher degree can only weaken the bound.
        if length.div_ceil(largest) <= bound_to_beat {
            return None;
        }
        algebra.grow_to(k, meter)?;
        if !algebra.generators(k, meter)?.is_empty() {
            largest = k;
        }
    }
    search.raise_waring(length.div_ceil(largest), Proof::RanestadSchreyer);
    Some(())
}
