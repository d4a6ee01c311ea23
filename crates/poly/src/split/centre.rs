//! Harrison's *centre* of a form f: the matrices X for which Hess(f)·X is symmetric.
//!
//! From degree 3, and if f needs all its variables, that is a commutative algebra. Its idempotents are the
//! projections on the summands of f.

use essrank_field::{EndToEnd, Field, Rng, seeded_rng};
use essrank_linalg::{Matrix, Subspace};
use itertools::{Itertools, iproduct};

use super::hessians::Hessians;

use crate::factor::irreducible_factors;
use crate::meter::Meter;
use crate::small::random_vector;
use crate::{PolyError, SparseForm};

/// The equations of so many random Hessians are solved first.
const FIRST: usize = 3;

pub(crate) struct Centre<F: Field> {
    /// A basis. It acts on points, as rows, from the right.
    pub basis: Vec<Matrix<F>>,
}

/// The points of one summand that cannot be split over the field.
pub(crate) struct Piece<F: Field> {
    /// Its rows span them.
    pub space: Matrix<F>,
    /// The number of summands that it has over the closure.
    pub conjugates: usize,
}

impl<F: Field> Centre<F> {
    pub fn of(form: &SparseForm<F>, meter: Meter<'_>) -> Option<Self> {
        let (field, n) = (form.field(), form.variables());
        // A prime can only add solutions, so it may show at a small cost that there are none but the scalars.
        if let Some(image) = form.modulo_a_prime()
            && Centre::of(&image.erased(), meter.modulo_a_prime())?.basis.len() == 1
        {
            return Some(Self { basis: vec![Matrix::identity(field, n)] });
        }
        let rng = &mut seeded_rng(0);
        meter.system(FIRST * n * n / 2, n * n)?;
        let hessians = Hessians::of(form, meter)?;
        let mut known = Subspace::zero(field, n * n);
        let mut batch = (0..FIRST).map(|_| hessians.random(rng)).collect_vec();
        loop {
            let equations = batch.iter().map(symmetry_equations).end_to_end();
            let equations =
                Matrix::from_limbs(field, field.count(&equations) / (n * n), n * n, equations);
            known = known.extended(&equations).expect("the sizes agree");
            let solutions = known.orthogonal_basis();
            let square = |row: &[F::Limb]| Matrix::from_limbs(field, n, n, row.to_vec());
            let centre = Self { basis: solutions.iter_rows().map(square).collect() };
            if centre.basis.len() == 1 {
                return Some(centre);
            }
            meter.monomials(hessians.all.len() * centre.basis.len() * n * n / 8)?;
            let breaks = |hessian: &Matrix<F>| {
                centre.basis.iter().map(|x| x * hessian).any(|p| p != p.transpose())
            };
            let Some(broken) = (0..hessians.all.len()).map(|i| hessians.matrix(i)).find(breaks)
            else {
                return Some(centre);
            };
            meter.system(n * n, n * n)?;
            batch = vec![broken, hessians.random(rng)];
        }
    }

    /// Splits the points by the factors of random members, until each piece's algebra is proved to be local.
    pub fn pieces(self, meter: Meter<'_>) -> Result<Vec<Piece<F>>, PolyError> {
        let one = Matrix::identity(self.basis[0].field(), self.basis[0].rows());
        let (mut pending, mut pieces, rng) = (vec![(one, self)], Vec::new(), &mut seeded_rng(0));
        while let Some((space, centre)) = pending.pop() {
            match centre.examine(rng, meter)? {
                Ok(conjugates) => pieces.push(Piece { space, conjugates }),
                Err(parts) => pending
                    .extend(parts.iter().map(|part| (&part.basis() * &space, centre.on(part)))),
            }
        }
        pieces.sort_by_cached_key(|piece| {
            (piece.space.rows(), piece.space.row_space().pivots().to_vec())
        });
        Ok(pieces)
    }

    /// The degree of the algebra's field, if it is a field plus a nilpotent ideal. Otherwise some invariant
    /// spaces, whose direct sum is the whole.
    fn examine(
        &self,
        rng: &mut dyn Rng,
        meter: Meter<'_>,
    ) -> Result<Result<usize, Vec<Subspace<F>>>, PolyError> {
        let (field, n) = (self.basis[0].field(), self.basis[0].rows());
        let flat = self.basis.iter().map(Matrix::limbs).end_to_end();
        let flat = Matrix::from_limbs(field, self.basis.len(), n * n, flat);
        let (mut nilpotent, mut degree, mut height) = (Subspace::zero(field, n * n), 1, 1);
        while nilpotent.dimension() + degree < self.basis.len() {
            let step = meter.costs.system(n as f64, n as f64);
            meter.pay_or_fail((4 * n + self.basis.len()) as f64 * step)?;
            height += n as u32;
            let weights = random_vector(field, flat.rows(), height, rng);
            let x = Matrix::from_limbs(field, n, n, flat.combine_rows(&weights)?);
            let factors = irreducible_factors(field, &x.characteristic_polynomial()?, meter)?;
            if let [factor] = &factors[..] {
                let value = x.polynomial(factor)?;
                let multiples =
                    self.basis.iter().map(|member| (member * &value).limbs().to_vec()).end_to_end();
                let multiples = Matrix::from_limbs(field, flat.rows(), n * n, multiples);
                nilpotent = nilpotent.extended(&multiples)?;
                degree = degree.max(field.count(factor) - 1);
            } else {
                let kernels = factors
                    .iter()
                    .map(|factor| Ok::<_, PolyError>(stable_kernel(x.polynomial(factor)?)));
                return Ok(Err(kernels.try_collect()?));
            }
        }
        Ok(Ok(degree))
    }

    /// The algebra on an invariant space.
    fn on(&self, space: &Subspace<F>) -> Self {
        let (field, size, rows) = (space.field(), space.dimension(), space.basis());
        let restricted = |x: &Matrix<F>| {
            space.coordinates_of_rows((&rows * x).limbs()).expect("it is invariant")
        };
        let span =
            Subspace::of_rows(field, &self.basis.iter().map(restricted).end_to_end(), size * size);
        let square = |row: &[F::Limb]| Matrix::from_limbs(field, size, size, row.to_vec());
        Self { basis: span.basis().iter_rows().map(square).collect() }
    }
}

/// The equations on X that make X·H symmetric, end to end.
fn symmetry_equations<F: Field>(hessian: &Matrix<F>) -> Vec<F::Limb> {
    let (field, n) = (hessian.field(), hessian.rows());
    let len = n * field.width();
    let equation = |(i, j): (usize, usize)| {
        let mut row = field.zeros(n * n);
        row[i * len..][..len].clone_from_slice(hessian.row(j));
        field.sub_assign(&mut row[j * len..][..len], hessian.row(i));
        row
    };
    iproduct!(0..n, 0..n).filter(|(i, j)| i < j).map(equation).end_to_end()
}

/// The rows that some power of a matrix takes to zero.
fn stable_kernel<F: Field>(mut matrix: Matrix<F>) -> Subspace<F> {
    loop {
        let (kernel, square) = (matrix.transpose().kernel(), &matrix * &matrix);
        if square.rank() + kernel.dimension() == matrix.rows() {
            return kernel;
        }
        matrix = square;
    }
}
