//! Products with a large Moore matrix, in about m³ operations over F for a field of degree m.
//!
//! Every Moore matrix is that of a normal basis β times a matrix over F. So both products come down to
//! the sums yᵢ = Σₐ xₐ·βₐ₊ᵢ. Let X\[a, b\] be coordinate b of xₐ in that basis, and K\[a, b\] coordinate 0 of
//! βₐ·β_b. Then coordinate c of yᵢ is Σ X\[a, b\]·K\[a + i − c, b − c\], which is a cyclic correlation.

use std::sync::Arc;

use essrank_field::layout::{gather, transpose};
use essrank_field::{BaseLimb, CyclicExtension, Field, Shape};

use crate::Matrix;
use crate::correlation::{
    Correlation, Deferred, Digits, Estimate, NormalBasis, Square, TABLE_PRODUCTS, largest_product,
    product_time,
};

/// Below this degree the plain products always win, and the estimate itself would show in the time.
const LEAST_DEGREE: usize = 65;
/// So it would with fewer products in L than this.
const LEAST_PRODUCTS: usize = 1024;
/// One product of 64 bits by 64, without carries, in nanoseconds.
const CARRYLESS_TIME: f64 = 0.25;

/// The quick way to multiply by Moore matrices over one field.
///
/// A method gives `None` if the caller should multiply plainly: where that is quicker, and where a
/// rounding was in doubt. Clones share the tables.
#[derive(Clone, Debug)]
pub struct MooreTransform<L: CyclicExtension> {
    field: L,
    tables: Arc<Deferred<Tables<L::Base>>>,
    is_forced: bool,
}

impl<L: CyclicExtension> MooreTransform<L> {
    /// It builds nothing until that would pay.
    pub fn new(field: &L) -> Self {
        Self { field: field.clone(), tables: Arc::default(), is_forced: false }
    }

    /// One that answers whatever it costs, for tests at small sizes.
    pub fn forced(field: &L) -> Self {
        Self { is_forced: true, ..Self::new(field) }
    }

    /// The field L.
    pub fn field(&self) -> &L {
        &self.field
    }

    /// Σᵢ coefficientsᵢ·σⁱ(x) for each of the points x.
    pub fn values(&self, coefficients: &[L::Limb], points: &[L::Limb]) -> Option<Vec<L::Limb>> {
        let (field, m) = (&self.field, self.field.degree());
        let tables = self.tables_for(field.count(coefficients) * field.count(points))?;
        // σᵐ is the identity.
        let mut wrapped = field.zeros(m.min(field.count(coefficients)));
        for part in coefficients.chunks(m * field.width()) {
            field.add_assign(&mut wrapped[..part.len()], part);
        }
        let on_basis = tables.shifted_sums(self.normal(tables, &wrapped), m)?;
        let shape = Shape::new(field.count(points), m, m);
        let values = field.base().mat_mul(shape, &self.normal(tables, points), &on_basis);
        Some(self.elements(tables, &values))
    }

    /// Σⱼ weightsⱼ·σⁱ(pointsⱼ) for each i below `count`.
    pub fn sums(
        &self,
        weights: &[L::Limb],
        points: &[L::Limb],
        count: usize,
    ) -> Option<Vec<L::Limb>> {
        let (base, m, n) = (self.field.base(), self.field.degree(), self.field.count(points));
        let tables = self.tables_for(count * n)?;
        let columns = transpose(&self.normal(tables, points), n, m, base.width());
        let of_basis = base.mat_mul(Shape::new(m, n, m), &columns, &self.normal(tables, weights));
        Some(self.elements(tables, &tables.shifted_sums(of_basis, count)?))
    }

    /// Whether the transform will do a job that plainly takes so many products in L.
    pub fn is_quicker_than(&self, products: usize) -> bool {
        self.tables_for(products).is_some()
    }

    fn normal(&self, tables: &Tables<L::Base>, x: &[L::Limb]) -> Vec<BaseLimb<L>> {
        times(&self.field.coordinates(x), &tables.from_powers)
    }

    fn elements(&self, tables: &Tables<L::Base>, normal: &[BaseLimb<L>]) -> Vec<L::Limb> {
        self.field.with_coordinates(&times(normal, &tables.to_powers))
    }

    fn tables_for(&self, products: usize) -> Option<&Tables<L::Base>> {
        let (base, m) = (self.field.base(), self.field.degree());
        if !self.is_forced && (m < LEAST_DEGREE || products < LEAST_PRODUCTS) {
            return None;
        }
        let digits = Digits::new(base, largest_product(m, 2))?;
        let estimate = Estimate::of(&digits, (m, 2), (m, m * m))?;
        let matrix_product = (m as f64).powi(3) * product_time(base);
        let plain = products as f64 * self.plain_product_time();
        let saving = plain - estimate.correlation - 4.0 * matrix_product;
        let cost = TABLE_PRODUCTS * matrix_product + estimate.kernel;
        let (saving, cost) = if self.is_forced { (1.0, 0.0) } else { (saving, cost) };
        self.tables.get(saving, cost, || Some(Tables::new(&self.field, digits)))
    }

    /// One product in L.
    fn plain_product_time(&self) -> f64 {
        let (base, m) = (self.field.base(), self.field.degree());
        let is_packed = self.field.element_bytes() < m * base.element_bytes() / 8;
        if is_packed {
            CARRYLESS_TIME * (self.field.element_bytes() / 8).pow(2) as f64
        } else {
            (m * m) as f64 * product_time(base)
        }
    }
}

#[derive(Debug)]
struct Tables<F: Field> {
    to_powers: Matrix<F>,
    from_powers: Matrix<F>,
    correlation: Correlation<F>,
}

impl<F: Field> Tables<F> {
    fn new<L: CyclicExtension<Base = F>>(field: &L, digits: Digits<F>) -> Self {
        let NormalBasis { to_powers, from_powers, products } = NormalBasis::of(field);
        let correlation = Correlation::new(digits, Box::new(Square(field.degree())), &products);
        Self { to_powers, from_powers, correlation }
    }

    /// Σₐ xₐ·βₐ₊ᵢ for each i below `count`, all in the normal basis. There are at most m of the xₐ.
    fn shifted_sums(&self, mut x: Vec<F::Limb>, count: usize) -> Option<Vec<F::Limb>> {
        let (width, m) = (self.to_powers.field().width(), self.to_powers.rows());
        x.resize(m * m * width, F::Limb::default());
        let whole = self.correlation.apply(&x)?;
        let back = |i: usize, c: usize| if i >= c { i - c } else { i + m - c };
        let mut places = Vec::with_capacity(count * m);
        for i in (0..m).cycle().take(count) {
            places.extend((0..m).map(|c| (back(i, c) * m + back(0, c)) as u32));
        }
        Some(gather(&whole, width, &places))
    }
}

/// Some rows times a square matrix.
fn times<F: Field>(rows: &[F::Limb], square: &Matrix<F>) -> Vec<F::Limb> {
    let (field, m) = (square.field(), square.rows());
    field.mat_mul(Shape::new(field.count(rows) / m, m, m), rows, square.limbs())
}
