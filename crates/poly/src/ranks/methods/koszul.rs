//! Koszul flattenings, for an odd degree 2k + 1. `docs/theory/apolarity.md` has the proofs.
//!
//! Take 2p + 1 derivatives v. The flattening takes a p-vector m of operators of degree k to (v ∧ m)·f. One
//! power has the rank C(2p, p), which bounds the border rank from below. If that bound is a shortest
//! decomposition's length, then v ∧ m vanishes at its points for each m in the kernel.

use essrank_field::{EndToEnd, Field, Rng, seeded_rng};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};
use itertools::{Itertools, iproduct};

use crate::counting::monomials;

use crate::piece::Piece;
use crate::ranks::bounds::Proof;
use crate::ranks::moments::Moments;
use crate::ranks::search::{Method, Search};
use crate::small::random_vector;
use crate::{Monomials, PolyError};

const METHOD: &str = "the Koszul flattenings";
/// The largest p. Over ℚ the larger ones are left to a prime.
const MAX_P: usize = 4;
const MAX_P_IN_CHARACTERISTIC_ZERO: usize = 1;
/// A flattening past the first is taken only if the allowance covers this many.
const SPARE: f64 = 10.0;
/// So many choices of v in a row may add nothing.
const PATIENCE: usize = 3;
const HEIGHT: u32 = 5;

pub(super) struct KoszulFlattenings;

impl<F: Field> Method<F> for KoszulFlattenings {
    fn is_wanted(&self, search: &Search<'_, F>) -> bool {
        search.form.degree() % 2 == 1 && search.form.variables() > 2 && search.wants_flattenings()
    }

    fn narrow(&self, search: &mut Search<'_, F>) -> Result<(), PolyError> {
        let (n, k) = (search.form.variables(), search.form.degree() / 2);
        let most = if search.form.field().order().is_some() {
            MAX_P
        } else {
            MAX_P_IN_CHARACTERISTIC_ZERO
        };
        for p in 1..=most.min((n - 1) / 2) {
            let size = monomials(p + 2, p) * monomials(n, k);
            let work = search.costs.system(size, size);
            if !search.wants_flattenings() || (p > 1 && !search.payer.allows(SPARE * work)) {
                break;
            }
            by_flattening(search, p, work);
        }
        Ok(())
    }
}

/// `work` is that of one elimination.
fn by_flattening<F: Field>(search: &mut Search<'_, F>, p: usize, work: f64) -> Option<()> {
    search.pay(METHOD, work)?;
    let (field, n, k) = (search.form.field(), search.form.variables(), search.form.degree() / 2);
    let (koszul, rng) = (Koszul::new(&Moments::of(&*search.dense()?), p), &mut seeded_rng(0));
    let (of_a_power, len) = (monomials(p + 1, p).round() as usize, koszul.monomials.count(k + 1));

    let (mut best, mut equations, mut idle) = (0, Subspace::zero(field, len), 0);
    while idle < PATIENCE {
        let directions = koszul.directions(rng);
        let kernel = koszul.matrix(&directions).row_space().orthogonal_basis();
        let (rank, before) = (kernel.cols() - kernel.rows(), (best, equations.dimension()));
        if rank > best {
            (best, equations) = (rank, Subspace::zero(field, len));
            search.raise_border(best.div_ceil(of_a_power), Proof::Koszul);
        }
        let is_tight = rank == of_a_power * search.ranks.waring_rank_over_closure.lower;
        if is_tight && !search.ranks.waring_rank.is_settled() {
            let more = koszul.equations(&directions, &kernel);
            search.pay(METHOD, extending(&equations, &more))?;
            equations = equations.extended(&more).ok()?;
        }
        let is_lucky_field = field.order().is_none_or(|q| q.bits() > 8);
        idle = match before == (best, equations.dimension()) {
            _ if equations.dimension() == 0 && is_lucky_field => PATIENCE,
            _ if equations.dimension() > 0 && equations.dimension() + best / of_a_power >= len => {
                PATIENCE
            }
            true => idle + 1,
            false => 0,
        };
        if idle < PATIENCE {
            search.pay(METHOD, work)?;
        }
    }
    // Fewer equations than n − 1 cut out more than points.
    (equations.dimension() >= n - 1).then_some(())?;
    let piece = Piece::of_equations(&equations, &koszul.monomials, k + 1);
    let (piece, steps) = piece.stabilised(n, k + 2, search.meter(METHOD))?;
    (piece.dimension() * of_a_power == best)
        .then(|| search.by_points(&piece, k + 1 + steps, Proof::KoszulPoints))?
}

/// The work of adding rows to a space. In characteristic 0, each batch may lengthen its numbers.
fn extending<F: Field>(space: &Subspace<F>, rows: &Matrix<F>) -> f64 {
    let (field, basis) = (rows.field(), space.basis());
    let entries = &mut field.elements(basis.limbs()).chain(field.elements(rows.limbs()));
    let (costs, count, len) = (Costs::of_elements(field, entries), rows.rows() as f64, rows.cols());
    let merging = costs.multiplications(count * (basis.rows() * (len - basis.rows())) as f64);
    costs.system(count, len as f64) + if field.order().is_none() { merging } else { 0.0 }
}

struct Koszul<F: Field> {
    monomials: Monomials,
    /// A row for each variable, which holds the middle catalecticant of the derivative by it.
    derivatives: Matrix<F>,
    /// The sets of p directions, and of p + 1.
    smaller: Vec<Vec<usize>>,
    larger: Vec<Vec<usize>>,
}

impl<F: Field> Koszul<F> {
    fn new(moments: &Moments<F>, p: usize) -> Self {
        let (monomials, k) = (moments.monomials.clone(), moments.monomials.degree() / 2);
        let (n, len, hankel) = (monomials.variables(), monomials.count(k), moments.hankel(k + 1));
        let rows = iproduct!(0..n, 0..len)
            .map(|(i, m)| hankel.row(monomials.raised(k)[m * n + i] as usize));
        let derivatives = Matrix::from_limbs(hankel.field(), n, len * len, rows.end_to_end());
        let [smaller, larger] = [p, p + 1].map(|size| (0..2 * p + 1).combinations(size).collect());
        Self { monomials, derivatives, smaller, larger }
    }

    fn len(&self) -> usize {
        self.monomials.count(self.monomials.degree() / 2)
    }

    /// Independent directions, as rows.
    fn directions(&self, rng: &mut dyn Rng) -> Matrix<F> {
        let (field, n, count) =
            (self.derivatives.field(), self.derivatives.rows(), 2 * self.smaller[0].len() + 1);
        let mut draws = std::iter::repeat_with(|| {
            Matrix::from_limbs(field, count, n, random_vector(field, count * n, HEIGHT, rng))
        });
        draws.find(|directions| directions.rank() == count).expect("the draws never end")
    }

    /// Each member of a larger set, whether its place is odd, and the number of the set without it.
    fn faces<'a>(&'a self, set: &'a [usize]) -> impl Iterator<Item = (usize, bool, usize)> + 'a {
        set.iter().enumerate().map(|(place, &member)| {
            let rest = [&set[..place], &set[place + 1..]].concat();
            let index = self.smaller.binary_search(&rest).expect("it is a smaller set");
            (member, place % 2 == 1, index)
        })
    }

    fn matrix(&self, directions: &Matrix<F>) -> Matrix<F> {
        let (field, len, blocks) = (directions.field(), self.len(), directions * &self.derivatives);
        let (size, run) = (self.smaller.len() * len, len * field.width());
        let mut entries = field.zeros(size * size);
        for (i, set) in self.larger.iter().enumerate() {
            for (member, is_odd, j) in self.faces(set) {
                let block = if is_odd {
                    field.negated(blocks.row(member))
                } else {
                    blocks.row(member).to_vec()
                };
                for (row, words) in block.chunks_exact(run).enumerate() {
                    entries[((i * len + row) * self.smaller.len() + j) * run..][..run]
                        .clone_from_slice(words);
                }
            }
        }
        Matrix::from_limbs(field, size, size, entries)
    }

    /// The components of v ∧ m for each row m, as the coefficients of forms.
    fn equations(&self, directions: &Matrix<F>, kernel: &Matrix<F>) -> Matrix<F> {
        let (field, n, k) = (directions.field(), directions.cols(), self.monomials.degree() / 2);
        let (run, count) = (self.len() * field.width(), self.monomials.count(k + 1));
        let component = |(m, set): (&[F::Limb], &Vec<usize>)| {
            let mut form = field.zeros(count);
            for (member, is_odd, j) in self.faces(set) {
                let linear = if is_odd {
                    field.negated(directions.row(member))
                } else {
                    directions.row(member).to_vec()
                };
                for (c, places) in field
                    .elements(&m[j * run..][..run])
                    .zip(self.monomials.raised(k).chunks_exact(n))
                {
                    for (&place, factor) in places.iter().zip(field.elements(&linear)) {
                        field.add_product(field.at_mut(&mut form, place as usize), c, factor);
                    }
                }
            }
            form
        };
        let forms = iproduct!(kernel.iter_rows(), &self.larger).map(component).end_to_end();
        Matrix::from_limbs(field, kernel.rows() * self.larger.len(), count, forms)
    }
}
