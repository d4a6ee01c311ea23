//! One quadric in all its variables, where 2 is not 0. Its maps need no search.

mod gaussian;
mod hasse;
mod lattice;
mod multiplier;

use essrank_field::modular::is_rationals;
use essrank_field::{BigUint, Element, EndToEnd, Field, Rng, seeded_rng};
use essrank_linalg::Matrix;
use itertools::{Itertools, iproduct};
use num_traits::Signed;

use self::gaussian::Integers;
use super::code::Forms;
use super::roots_of;
use crate::Isometry;
use crate::algebra::{scalars, units};
use crate::answers::{Decision, Generated, Proof};
use crate::error::{Attempt, Obstacle};
use crate::map::{block_diagonal, inverse};
use crate::meter::Meter;

/// A vector, and the quadric's value on it.
type WithValue<W> = (Vec<W>, Element<W>);

/// Over a number field other than ℚ and ℚ(i), so many small vectors are tried for one value.
const TRIES: usize = 2000;

pub(super) struct Quadric<F: Field> {
    /// The matrix H of second derivatives. The *value* of a vector v is v·H·vᵀ.
    hessian: Matrix<F>,
    is_exact: bool,
}

/// An orthogonal basis, and the values of its vectors.
struct Frame<F: Field> {
    basis: Matrix<F>,
    values: Vec<Element<F::Limb>>,
}

impl<F: Field> Quadric<F> {
    pub fn of(code: &Forms<F>) -> Option<Self> {
        let (field, n) = (code.field(), code.variables());
        if code.degree() != 2 || code.dimension() != 1 || field.is_zero(&field.integer(2)) {
            return None;
        }
        let form = code.generators();
        let entry = |(i, j): (usize, usize)| {
            let coefficient = form.at(0, code.monomials.index(&[i.min(j), i.max(j)]));
            field.mul(coefficient, &field.integer(if i == j { 2 } else { 1 }))
        };
        let hessian =
            Matrix::from_limbs(field, n, n, iproduct!(0..n, 0..n).map(entry).end_to_end());
        Some(Self { hessian, is_exact: code.exact.is_some() })
    }

    fn field(&self) -> &F {
        self.hessian.field()
    }

    /// By Witt's theorem, an orthogonal basis can be matched one vector at a time.
    pub fn compare(&self, other: &Self, meter: Meter<'_>) -> Attempt<Decision<F>> {
        let (field, n) = (self.field(), self.hessian.rows());
        let (ours, theirs) = (self.frame(&[], meter)?, other.frame(&[], meter)?);
        let ratio = field.div(&ours.discriminant(), &theirs.discriminant()).expect("it is not 0");
        let factors = match (self.is_exact, n % 2) {
            (false, 1) => vec![ratio.clone()],
            _ if square_root(field, &ratio)?.is_none() => {
                let texts =
                    [&ours, &theirs].map(|frame| field.element_text(&frame.discriminant(), 'a'));
                return Ok(Err(
                    Proof::by("the discriminant, up to squares", texts).expect("they differ")
                ));
            }
            (true, _) => vec![field.one()],
            _ => {
                let first = field.div(&ours.values[0], &theirs.values[0]).expect("it is not 0");
                vec![field.one(), field.integer(-1), first]
            }
        };
        if is_rationals(field) {
            let signatures = [&ours, &theirs].map(|frame| frame.signature());
            let signatures = signatures.map(|s| if self.is_exact { s } else { s.abs() });
            if let Some(proof) = Proof::by("the signature", signatures) {
                return Ok(Err(proof));
            }
        }
        if let Some(integers) = Integers::of(field) {
            let is_turned = is_rationals(field) && ours.signature() != theirs.signature();
            let decision = hasse::compare(
                integers,
                [&self.hessian, &other.hessian],
                self.is_exact,
                is_turned,
                meter,
            )?;
            return Ok(decision.map(Isometry::substitution));
        }
        for factor in factors {
            match self.matching(&theirs, &factor, meter) {
                Err(Obstacle::NumberField) => {}
                found => return Ok(Ok(Isometry::substitution(found?))),
            }
        }
        Err(Obstacle::NumberField)
    }

    /// The substitution that makes this a multiple of the quadric with some frame.
    fn matching(
        &self,
        other: &Frame<F>,
        factor: &[F::Limb],
        meter: Meter<'_>,
    ) -> Attempt<Matrix<F>> {
        let wanted = other.values.iter().map(|value| self.field().mul(value, factor)).collect_vec();
        Ok(&inverse(&other.basis) * &self.frame(&wanted, meter)?.basis)
    }

    /// A frame that begins with some values. Over a finite field there must be one.
    fn frame(&self, wanted: &[Element<F::Limb>], meter: Meter<'_>) -> Attempt<Frame<F>> {
        let (field, n, rng) = (self.field(), self.hessian.rows(), &mut seeded_rng(0));
        let (mut basis, mut values) = (Matrix::zeros(field, 0, n), Vec::new());
        for i in 0..n {
            meter.elimination(3 * n, n)?;
            let rest = (&basis * &self.hessian).kernel().basis();
            let (vector, value) = self.vector_in(&rest, wanted.get(i), rng, meter)?;
            basis =
                basis.stack(&Matrix::from_limbs(field, 1, n, vector)).expect("the lengths agree");
            values.push(value);
        }
        Ok(Frame { basis, values })
    }

    /// A combination of some rows whose value is the one wanted, or else is not zero.
    fn vector_in(
        &self,
        rows: &Matrix<F>,
        wanted: Option<&Element<F::Limb>>,
        rng: &mut dyn Rng,
        meter: Meter<'_>,
    ) -> Attempt<WithValue<F::Limb>> {
        let (field, is_finite) = (self.field(), self.field().order().is_some());
        let random = |tries: usize| {
            let height = 1 + tries.isqrt() as u32 / 2;
            let mut small =
                |_| field.integer(i64::from(rng.next_u32() % (2 * height + 1)) - i64::from(height));
            let coefficients = match is_finite {
                true => field.random(rng, rows.rows()),
                false => (0..rows.rows()).map(&mut small).end_to_end(),
            };
            rows.combine_rows(&coefficients).expect("the lengths agree")
        };
        let tries = 0..if is_finite { usize::MAX } else { TRIES };
        for vector in rows.iter_rows().map(<[_]>::to_vec).chain(tries.map(random)) {
            meter.pay(1e4 + meter.costs.product(2.0, rows.cols() as f64, rows.cols() as f64))?;
            let value =
                field.dot(&vector, &self.hessian.apply(&vector).expect("the lengths agree"));
            let Some(ratio) = field.div(wanted.unwrap_or(&value), &value) else { continue };
            let root = if wanted.is_some() { square_root(field, &ratio)? } else { Some(ratio) };
            if let Some(root) = root {
                return Ok((field.scaled(&root, &vector), wanted.cloned().unwrap_or(value)));
            }
        }
        Err(Obstacle::NumberField)
    }

    /// The orthogonal group is generated by that of a hyperbolic plane, and Eichler's transformations.
    pub fn automorphisms(&self, meter: Meter<'_>) -> Attempt<Generated<Matrix<F>>> {
        let (field, n) = (self.field(), self.hessian.rows());
        let q = field.order().ok_or(Obstacle::InfiniteField)?;
        let hyperbolic = [field.one(), field.integer(-1)];
        let frame = self.frame(if n > 2 { &hyperbolic } else { &[] }, meter)?;
        let rest = Matrix::identity(field, n - 2);
        let mut group = frame.plane_group(meter)?.map(|map| block_diagonal(&map, &rest));
        group.generators.extend((2..n).map(|i| frame.eichler(i)));
        let signed =
            field.mul(&frame.discriminant(), &field.integer(if n % 4 == 2 { -1 } else { 1 }));
        group.order = orthogonal_order(&q, n as u32, square_root(field, &signed)?.is_some());
        let back = inverse(&frame.basis);
        let group = group.map(|map| &(&back * &map) * &frame.basis);
        if self.is_exact {
            return Ok(group);
        }
        // In an odd number of variables, a substitution multiplies the quadric only by squares.
        let mut multiples = scalars(field, meter)?;
        multiples.order >>= n % 2;
        if n % 2 == 1 {
            multiples
                .generators
                .iter_mut()
                .for_each(|scalar| *scalar = field.mul(scalar, scalar).to_vec());
        }
        let maps = multiples.generators.iter().map(|scalar| self.matching(&frame, scalar, meter));
        let generators = maps.try_collect()?;
        Ok(group.extended(Generated {
            generators,
            order: multiples.order,
            is_proved: multiples.is_proved,
        }))
    }
}

impl<F: Field> Frame<F> {
    fn discriminant(&self) -> Element<F::Limb> {
        let field = self.basis.field();
        self.values.iter().fold(field.one(), |product, value| field.mul(&product, value))
    }

    fn signature(&self) -> isize {
        let is_positive = |value: &Element<F::Limb>| {
            self.basis.field().lift(value).is_some_and(|x| x.is_positive())
        };
        self.values.iter().map(|value| if is_positive(value) { 1 } else { -1 }).sum()
    }

    /// The isometries of the first two vectors' plane. The units z of a quadratic algebra scale it by det z.
    /// By Hilbert's Theorem 90, every rotation is z²/det z.
    fn plane_group(&self, meter: Meter<'_>) -> Attempt<Generated<Matrix<F>>> {
        let field = self.basis.field();
        let turn = [field.zero(), self.values[0].clone(), field.neg(&self.values[1]), field.zero()];
        let algebra = [
            Matrix::identity(field, 2),
            Matrix::from_limbs(field, 2, 2, turn.into_iter().end_to_end()),
        ];
        let mut group = units(&algebra, meter)?.map(|z| {
            let determinant =
                field.sub(&field.mul(z.at(0, 0), z.at(1, 1)), &field.mul(z.at(0, 1), z.at(1, 0)));
            (&z * &z)
                .scale(&field.inverse(&determinant).expect("it is a unit"))
                .expect("it is one element")
        });
        group.generators.push(Matrix::from_integers(field, &[[1, 0], [0, -1]]));
        Ok(group)
    }

    /// With e the sum of the first two vectors and w vector i, it is x ↦ x + ⟨x, e⟩·w − ⟨x, w + ½⟨w, w⟩·e⟩·e.
    fn eichler(&self, i: usize) -> Matrix<F> {
        let (field, n) = (self.basis.field(), self.values.len());
        let half = field.div(&self.values[i], &field.integer(2)).expect("2 is not 0");
        let mut entries = Matrix::identity(field, n).limbs().to_vec();
        let mut add = |row: usize, col: usize, value: &[F::Limb]| {
            field.add_assign(field.at_mut(&mut entries, row * n + col), value);
        };
        for j in 0..2 {
            add(j, i, &self.values[j]);
            add(i, j, &field.neg(&self.values[i]));
            (0..2).for_each(|col| add(j, col, &field.neg(&field.mul(&half, &self.values[j]))));
        }
        Matrix::from_limbs(field, n, n, entries)
    }
}

fn square_root<F: Field>(field: &F, a: &[F::Limb]) -> Attempt<Option<Element<F::Limb>>> {
    Ok(roots_of(field, a, 2)?.pop())
}

/// A quadric in an even number of variables is *split* if it is a sum of hyperbolic planes.
fn orthogonal_order(q: &BigUint, n: u32, is_split: bool) -> BigUint {
    let k = n / 2;
    let product: BigUint = (1..n.div_ceil(2)).map(|i| q.pow(2 * i) - 1u8).product();
    let rest = match (n % 2, is_split) {
        (1, _) => q.pow(k * k),
        (_, true) => q.pow(k * (k - 1)) * (q.pow(k) - 1u8),
        (_, false) => q.pow(k * (k - 1)) * (q.pow(k) + 1u8),
    };
    product * rest * 2u8
}
