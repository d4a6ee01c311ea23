//! Low-rank parity-check codes (Gaborit, Murat, Ruatta and Zémor).
//!
//! The entries of the checks span a space W of small dimension d, and those of an error a space E of
//! dimension r. So the syndrome's entries lie in the product W·E, and usually span it.

use essrank_field::layout::transpose;
use essrank_field::{CyclicExtension, EndToEnd, Field, Shape};
use essrank_linalg::{Matrix, Subspace, span_over_base};
use essrank_model::check_memory;
use essrank_model::{DecodeError, DecodeResult, Decoded, Decoder, Vectors};
use itertools::Itertools;

use super::chance;
use super::lrpc_rates::Sizes;
use crate::MetricError;
use crate::error::Result;

/// An expansion tries at most this many subsets of W's basis.
const MOST_SUBSETS: usize = 64;

/// The decoder of the code whose parity checks have entries in a space of small dimension, its weight.
///
/// It corrects most errors up to some rank, and promises none. Its answer is always a codeword, but
/// need not be the nearest.
///
/// ```
/// use essrank_metric::{LrpcDecoder, random_lrpc_checks};
/// use essrank_metric::model::Decoder;
/// use essrank_metric::field::{BinaryField, Field, seeded_rng};
/// use essrank_metric::gabidulin::random_error;
///
/// let (field, rng) = (BinaryField::of_degree(41)?, &mut seeded_rng(1));
/// let decoder = LrpcDecoder::new(&random_lrpc_checks(&field, [40, 20, 3], None, rng)?)?;
/// let error = random_error(&field, 40, 4, rng)?;
/// assert_eq!(decoder.correct(&error)?.error, error);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LrpcDecoder<L: CyclicExtension> {
    checks: Matrix<L>,
    /// A basis w₁, …, w_d of W, and the inverse of each.
    basis: Vec<L::Limb>,
    inverses: Vec<L::Limb>,
    /// For each check, d rows: its coefficients at each wᵢ.
    parts: Matrix<L::Base>,
    /// Some n of those rows that are independent, and the inverse of their matrix.
    chosen: Vec<usize>,
    inverse: Matrix<L::Base>,
    /// Whether W·W is as large as it can be, or fills most of L.
    has_free_products: bool,
}

impl<L: CyclicExtension> LrpcDecoder<L> {
    /// It fails if a word over the base field passes all the checks, since that codeword has rank 1.
    pub fn new(checks: &Matrix<L>) -> Result<Self, MetricError> {
        let (field, base, n) = (checks.field(), checks.field().base(), checks.cols());
        let span = span_over_base(field, checks.limbs())?;
        let weight = span.dimension();
        let coordinates = span.coordinates_of_rows(&field.coordinates(checks.limbs()));
        let parts = transpose(&coordinates.expect("they span it"), n, weight, base.width());
        let parts = Matrix::from_limbs(base, checks.rows() * weight, n, parts);
        let chosen = parts.transpose().row_space().pivots().to_vec();
        if chosen.len() < n || n == 0 {
            return Err(MetricError::Condition(
                "no nonzero word over the base field may pass the checks, and one does".to_owned(),
            ));
        }
        let basis = field.with_coordinates(span.basis().limbs());
        let inverse = |w| field.inverse(w).expect("it is in a basis");
        let squares = field.mat_mul(Shape::new(weight, 1, weight), &basis, &basis);
        let free = (weight * (weight + 1) / 2).min(field.degree().div_ceil(2).max(2 * weight));
        Ok(Self {
            has_free_products: span_over_base(field, &squares)?.dimension() >= free,
            checks: checks.clone(),
            inverses: field.elements(&basis).map(inverse).end_to_end(),
            inverse: rows_of(&parts, &chosen).inverse()?,
            basis,
            parts,
            chosen,
        })
    }

    /// The parity checks.
    pub fn checks(&self) -> &Matrix<L> {
        &self.checks
    }

    /// The dimension d of the span of the checks' entries.
    pub fn weight(&self) -> usize {
        self.field().count(&self.basis)
    }

    /// An estimate from above of the share of errors of a rank that are not corrected, if the checks
    /// are like random ones. There is none over an infinite field, nor if the products of W's elements
    /// have relations of their own, as in a subfield.
    pub fn failure_rate(&self, rank: usize) -> Option<f64> {
        let (field, weight) = (self.field(), self.weight());
        let q = chance::order(field.base())?;
        let sizes =
            Sizes { m: field.degree(), n: self.checks.cols(), checks: self.checks.rows(), weight };
        self.has_free_products.then(|| sizes.failure_rate(q, rank))
    }

    fn field(&self) -> &L {
        self.checks.field()
    }

    fn elements(&self, space: &Subspace<L::Base>) -> Vec<L::Limb> {
        self.field().with_coordinates(space.basis().limbs())
    }

    /// Each of `x` times each of `y`.
    fn products(&self, x: &[L::Limb], y: &[L::Limb]) -> Vec<L::Limb> {
        let field = self.field();
        field.mat_mul(Shape::new(field.count(x), 1, field.count(y)), x, y)
    }

    /// A basis of the x that have wᵢ·x in `space`, for each i in a subset.
    fn quotient(&self, space: &Subspace<L::Base>, subset: &[usize]) -> Vec<L::Limb> {
        let (field, base) = (self.field(), self.field().base());
        let candidates = field.scaled(field.at(&self.inverses, subset[0]), &self.elements(space));
        let others = subset[1..].iter().map(|&i| field.at(&self.basis, i)).end_to_end();
        let residues = space.residues(&field.coordinates(&self.products(&candidates, &others)));
        let len = (subset.len() - 1) * (field.degree() - space.dimension());
        let residues = Matrix::from_limbs(base, space.dimension(), len, residues);
        let kept = residues.transpose().row_space().orthogonal_basis();
        field.combine(kept.limbs(), kept.rows(), &candidates)
    }

    /// An error with this syndrome, from its span or else from that span's expansions.
    fn error(&self, syndrome: &[L::Limb]) -> Result<Option<Vec<L::Limb>>> {
        if self.field().is_zero(syndrome) {
            return Ok(Some(self.field().zeros(self.checks.cols())));
        }
        let span = span_over_base(self.field(), syndrome)?;
        let expansions = std::iter::once_with(|| self.expansions(&span)).flatten();
        let mut spaces = std::iter::once(span.clone()).chain(expansions);
        spaces.find_map(|space| self.error_within(&space, syndrome).transpose()).transpose()
    }

    /// The error with this syndrome, if `space` is the product of W and its support.
    fn error_within(
        &self,
        space: &Subspace<L::Base>,
        syndrome: &[L::Limb],
    ) -> Result<Option<Vec<L::Limb>>> {
        let (field, weight) = (self.field(), self.weight());
        let support = self.quotient(space, &(0..weight).collect_vec());
        let rank = field.count(&support);
        // A few stray elements do no harm. Many mean that the space tells nothing.
        if rank == 0 || rank > 2 * space.dimension().div_ceil(weight) {
            return Ok(None);
        }
        let coefficients = self.coefficients(&self.products(&self.basis, &support), syndrome)?;
        Ok(coefficients.map(|found| field.combine(found.limbs(), found.rows(), &support)))
    }

    /// The error's entries in its support's basis, if the syndrome leaves them one value.
    fn coefficients(
        &self,
        products: &[L::Limb],
        syndrome: &[L::Limb],
    ) -> Result<Option<Matrix<L::Base>>> {
        let (field, base, count) =
            (self.field(), self.field().base(), self.field().count(products));
        let columns =
            essrank_gabidulin::to_matrix(field, &[products, syndrome].concat())?.row_space();
        if columns.pivots().last().is_none_or(|&last| last >= count) {
            return Ok(None);
        }
        // Each element is now a column of coordinates, in the products that are independent.
        let coordinates = columns.basis().transpose();
        let (of_products, of_syndrome) =
            coordinates.limbs().split_at(count * columns.dimension() * base.width());
        if columns.dimension() < count {
            return self.coefficients_at_once(of_products, of_syndrome, columns.dimension());
        }
        let (rows, cols) = (self.parts.rows(), count / self.weight());
        let wanted = Matrix::from_limbs(base, rows, cols, of_syndrome.to_vec());
        let found = self.inverse.mul(&rows_of(&wanted, &self.chosen))?;
        Ok((self.parts.mul(&found)? == wanted).then_some(found))
    }

    /// The same by one large system, for products that span only `len` dimensions.
    fn coefficients_at_once(
        &self,
        products: &[<L::Base as Field>::Limb],
        syndrome: &[<L::Base as Field>::Limb],
        len: usize,
    ) -> Result<Option<Matrix<L::Base>>> {
        let (base, n, weight) = (self.field().base(), self.checks.cols(), self.weight());
        let rank = base.count(products) / (weight * len);
        let (equations, unknowns) = (self.checks.rows() * len, n * rank);
        if equations < unknowns {
            return Ok(None);
        }
        check_memory("the linear system for this error", base, &[equations, unknowns])?;
        let of_check = |parts: &[_]| {
            let parts = transpose(parts, weight, n, base.width());
            let terms = base.mat_mul(Shape::new(n, weight, rank * len), &parts, products);
            transpose(&terms, unknowns, len, base.width())
        };
        let system =
            self.parts.limbs().chunks(weight * n * base.width()).map(of_check).end_to_end();
        let system = Matrix::from_limbs(base, equations, unknowns, system);
        let solution =
            system.solve(&Matrix::from_limbs(base, equations, 1, syndrome.to_vec())).ok();
        Ok(solution.map(|found| Matrix::from_limbs(base, n, rank, found.limbs().to_vec())))
    }

    /// Larger spaces that may be W·E, for a span of the syndrome that falls short of it (after Aragon,
    /// Gaborit, Hauteville, Ruatta and Zémor).
    fn expansions<'a>(
        &'a self,
        span: &'a Subspace<L::Base>,
    ) -> impl Iterator<Item = Subspace<L::Base>> + 'a {
        let (m, weight) = (self.field().degree(), self.weight());
        // With fewer factors, elements outside E would pass as well.
        let sizes = (2..weight).filter(move |size| size * span.dimension() <= (size - 1) * m);
        let grown = move |size| {
            std::iter::successors(self.grown(span, size), move |space| self.grown(space, size))
        };
        sizes.flat_map(grown).chain((weight == 2).then(|| self.crossed(span)))
    }

    /// An x with enough of its multiples in the space lies in E, so its other multiples join.
    fn grown(&self, space: &Subspace<L::Base>, size: usize) -> Option<Subspace<L::Base>> {
        (0..self.weight()).combinations(size).take(MOST_SUBSETS).find_map(|subset| {
            let multiples = self.products(&self.basis, &self.quotient(space, &subset));
            Some(self.with(space, &multiples)).filter(|sum| sum.dimension() > space.dimension())
        })
    }

    /// For weight 2: the space S with (w₁/w₂)·S holds W·E, and so does S with (w₂/w₁)·S.
    fn crossed(&self, space: &Subspace<L::Base>) -> Subspace<L::Base> {
        let field = self.field();
        let [first, second] = [(0, 1), (1, 0)].map(|(i, j)| {
            let ratio = field.mul(field.at(&self.basis, i), field.at(&self.inverses, j));
            self.with(space, &field.scaled(&ratio, &self.elements(space)))
        });
        first.intersection(&second).expect("both lie in L")
    }

    fn with(&self, space: &Subspace<L::Base>, elements: &[L::Limb]) -> Subspace<L::Base> {
        let span = span_over_base(self.field(), elements).expect("they are elements");
        space.sum(&span).expect("both lie in L")
    }
}

impl<L: CyclicExtension> Decoder<L> for LrpcDecoder<L> {
    fn correct(&self, received: &[L::Limb]) -> DecodeResult<L> {
        let field = self.field();
        let error =
            self.error(&self.checks.apply(received)?)?.ok_or_else(DecodeError::not_found)?;
        let space = Vectors::new(field, self.checks.cols());
        Ok(Decoded::new(&space, received, field.sub(received, &error).to_vec(), 0)?)
    }
}

fn rows_of<F: Field>(matrix: &Matrix<F>, rows: &[usize]) -> Matrix<F> {
    let words = rows.iter().map(|&i| matrix.row(i)).end_to_end();
    Matrix::from_limbs(matrix.field(), rows.len(), matrix.cols(), words)
}
