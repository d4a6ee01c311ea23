//! The points of a finite scheme, from its multiplication maps between two degrees of equal dimension.
//!
//! If the scheme is r distinct points, the maps of all linear forms are diagonal in one pair of
//! bases, with the forms' values at the points as their entries.

use essrank_field::{EndToEnd, Field, Rng, univariate};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};
use itertools::Itertools;

use crate::piece::Piece;
use crate::small::{random_element, tidy};

/// Two random linear forms tell two points apart with a chance of at least a half.
const TRIES: usize = 60;
/// An infinite field's own random elements are too few to tell many points apart.
const HEIGHT: u32 = 1000;

/// One square matrix for each variable. A row vector is multiplied on its right.
pub(super) struct Pencil<F: Field>(pub Vec<Matrix<F>>);

/// What one multiplication operator proves about the scheme.
#[derive(PartialEq)]
pub(super) enum Verdict {
    /// It is not r distinct points, even over the closure.
    NotPoints,
    /// Some point is not over the field; and whether it is known to be r distinct points.
    NotOverTheField {
        is_points: bool,
    },
    Unknown,
}

impl<F: Field> Pencil<F> {
    /// The maps into a piece from the one before, which has the same dimension.
    pub fn of(piece: &Piece<F>, variables: usize) -> Self {
        Self((0..variables).map(|variable| piece.multiplication(variable, variables)).collect())
    }

    fn field(&self) -> &F {
        self.0[0].field()
    }

    pub fn size(&self) -> usize {
        self.0[0].rows()
    }

    /// The work of a characteristic polynomial of a ratio of two maps, if its numbers grow so many times as long.
    pub fn cost(&self, growth: f64) -> f64 {
        let (field, size) = (self.field(), self.size() as f64);
        let entries = &mut self.0.iter().flat_map(|map| field.elements(map.limbs()));
        Costs::of_elements(field, entries).of_products(growth).multiplications(size.powi(3))
    }

    /// The map of a random linear form.
    pub fn member(&self, rng: &mut dyn Rng) -> Matrix<F> {
        let field = self.field();
        let mut entries = field.zeros(self.size().pow(2));
        for matrix in &self.0 {
            let c = random_element(field, HEIGHT, rng);
            field.add_scaled(&mut entries, &c, matrix.limbs());
        }
        Matrix::from_limbs(field, self.size(), self.size(), entries)
    }

    /// The points, if they are distinct and all over the field. Otherwise any answer may come.
    pub fn points(&self, rng: &mut dyn Rng) -> Option<Vec<Vec<F::Limb>>> {
        if self.size() == 1 {
            return Some(vec![self.0.iter().map(Matrix::limbs).end_to_end()]);
        }
        let is_proper = |space: &Matrix<F>| (1..self.size()).contains(&space.rows());
        let mut spaces = Vec::new();
        for _ in 0..TRIES {
            spaces = self.invariant_spaces(rng)?;
            if spaces.iter().any(is_proper) {
                break;
            }
        }
        let all = spaces.iter().cloned().reduce(|a, b| a.stack(&b).expect("they are in one space"));
        let all = all.filter(|_| spaces.iter().all(is_proper))?;
        let mut points = Vec::new();
        for space in &spaces {
            points.extend(self.restricted(space)?.points(rng)?);
        }
        if all.rows() < self.size() {
            // The quotient is dual to the transposes' restriction.
            let transposes = Self(self.0.iter().map(Matrix::transpose).collect());
            let rest = self.images(&all).1.orthogonal_basis();
            points.extend(transposes.restricted(&rest)?.points(rng)?);
        }
        Some(points)
    }

    /// The points over the field that count once, whatever else the scheme holds.
    pub fn simple_points(&self, rng: &mut dyn Rng) -> Vec<Vec<F::Limb>> {
        let (field, mut points) = (self.field(), Vec::new());
        // Over a small field a ratio often has one value at two points.
        for _ in 0..if field.order().is_some_and(|q| q.bits() < 20) { TRIES / 4 } else { 1 } {
            let (unit, other) = (self.member(rng), self.member(rng));
            let Ok(inverse) = unit.inverse() else { continue };
            for root in
                univariate::roots(field, &annihilator(&(&other * &inverse), rng)).iter().flatten()
            {
                let space = left_kernel(&(&other - &unit.scale(root).expect("it is an element")));
                let point = self
                    .restricted(&space)
                    .filter(|own| own.size() == 1)
                    .and_then(|own| own.points(rng));
                points.extend(point.iter().flatten().map(|point| tidy(field, point)));
            }
            if points.len() == self.size() {
                break;
            }
        }
        points.into_iter().unique().collect()
    }

    /// The kernel of one map, or else the eigenspaces of the ratio of two. Each belongs to some of
    /// the points. It is `None` if the eigenvalues show that there are no such points.
    fn invariant_spaces(&self, rng: &mut dyn Rng) -> Option<Vec<Matrix<F>>> {
        let (unit, other) = (self.member(rng), self.member(rng));
        let Ok(inverse) = unit.inverse() else { return Some(vec![left_kernel(&unit)]) };
        let polynomial = annihilator(&(&other * &inverse), rng);
        let roots = univariate::roots(self.field(), &polynomial)?;
        if roots.len() + 1 != self.field().count(&polynomial) {
            return None;
        }
        roots.iter().map(|root| Some(left_kernel(&(&other - &unit.scale(root).ok()?)))).collect()
    }

    /// The images of some rows under each map, and their span.
    fn images(&self, rows: &Matrix<F>) -> (Vec<Matrix<F>>, Subspace<F>) {
        let images: Vec<_> = self.0.iter().map(|matrix| rows * matrix).collect();
        let entries: Vec<F::Limb> = images.iter().map(Matrix::limbs).end_to_end();
        let span = Subspace::of_rows(self.field(), &entries, self.size());
        (images, span)
    }

    /// The maps on the span of some independent rows, if its image has the same dimension.
    fn restricted(&self, rows: &Matrix<F>) -> Option<Self> {
        let (images, span) = self.images(rows);
        let size = Some(rows.rows()).filter(|&size| size > 0 && size == span.dimension())?;
        let in_basis = |image: &Matrix<F>| {
            let entries = span.coordinates_of_rows(image.limbs())?;
            Some(Matrix::from_limbs(self.field(), size, size, entries))
        };
        images.iter().map(in_basis).collect::<Option<_>>().map(Self)
    }

    pub fn inverse_of_a_member(&self, rng: &mut dyn Rng) -> Option<Matrix<F>> {
        (0..TRIES).find_map(|_| self.member(rng).inverse().ok())
    }

    /// Whether a quick test proves that the ratios of the maps do not commute.
    pub fn fails_to_commute(&self, rng: &mut dyn Rng) -> bool {
        let Some(inverse) = self.inverse_of_a_member(rng) else { return false };
        let (a, b) = (self.member(rng), self.member(rng));
        let rows = Matrix::random(self.field(), 2, self.size(), rng);
        &(&(&rows * &a) * &inverse) * &b != &(&(&rows * &b) * &inverse) * &a
    }

    /// Whether one random ratio shows that a scheme is distinct points over the closure.
    pub fn is_reduced(&self, rng: &mut dyn Rng) -> bool {
        let ratio = self.member(rng).solve(&self.member(rng));
        ratio
            .and_then(|ratio| ratio.characteristic_polynomial())
            .is_ok_and(|f| is_squarefree(self.field(), &f))
    }

    /// Why [`points`](Self::points) found none.
    pub fn verdict(&self, rng: &mut dyn Rng) -> Verdict {
        let field = self.field();
        let Some(inverse) = self.inverse_of_a_member(rng) else { return Verdict::Unknown };
        let mut verdict = Verdict::Unknown;
        // An infinite field needs no luck, and its tries are dear.
        for _ in 0..if field.order().is_some() { TRIES } else { 2 } {
            let member = self.member(rng);
            let ratio = &member * &inverse;
            let polynomial = annihilator(&ratio, rng);
            let degree = field.count(&polynomial) - 1;
            let commutes = |matrix: &Matrix<F>| &ratio * matrix == &(matrix * &inverse) * &member;
            if !is_squarefree(field, &polynomial)
                || (degree == self.size() && !self.0.iter().all(commutes))
            {
                return Verdict::NotPoints;
            }
            if univariate::roots(field, &polynomial).is_some_and(|roots| roots.len() < degree) {
                verdict = Verdict::NotOverTheField { is_points: degree == self.size() };
            }
            if degree == self.size() {
                break;
            }
        }
        verdict
    }
}

fn left_kernel<F: Field>(matrix: &Matrix<F>) -> Matrix<F> {
    matrix.transpose().row_space().orthogonal_basis()
}

/// The least monic polynomial in a matrix that kills a random vector. It divides the minimal one.
fn annihilator<F: Field>(matrix: &Matrix<F>, rng: &mut dyn Rng) -> Vec<F::Limb> {
    let (field, size) = (matrix.field(), matrix.rows());
    let next = |vector: &Vec<F::Limb>| matrix.combine_rows(vector).ok();
    let vectors =
        std::iter::successors(Some(field.random(rng, size)), next).take(size + 1).end_to_end();
    let relations = Matrix::from_limbs(field, size + 1, size, vectors).transpose().row_space();
    let mut polynomial = relations.orthogonal_basis().row(0).to_vec();
    univariate::trim(field, &mut polynomial);
    polynomial
}

/// By the rank of Sylvester's matrix, since Euclid's algorithm is slow on fractions.
pub(super) fn is_squarefree<F: Field>(field: &F, f: &[F::Limb]) -> bool {
    let degree = field.count(f) - 1;
    let mut derivative = univariate::derivative(field, f);
    derivative.resize(f.len(), F::Limb::default());
    let shifted = |(g, shift): (&[F::Limb], usize)| {
        [&field.zeros(shift)[..], g, &field.zeros(degree - 1 - shift)].concat()
    };
    let rows = itertools::iproduct!([f, &derivative], 0..degree).map(shifted).end_to_end();
    Matrix::from_limbs(field, 2 * degree, 2 * degree, rows).rank() == 2 * degree
}
