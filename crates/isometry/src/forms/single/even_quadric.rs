//! Quadrics over a finite field of characteristic 2, through Arf's normal form.
//!
//! In a suitable basis such a quadric is x₁x₂ + x₃x₄ + …, and then nothing, or z², or u² + u·v + δ·v². Only the class of δ
//! modulo the elements s² + s counts. Every scalar is a square, and so changes nothing.

use essrank_field::{Element, EndToEnd, Field, univariate};
use essrank_linalg::Matrix;
use itertools::{Itertools, iproduct};

use super::{Finding, Pair};
use crate::answers::Proof;
use crate::error::Attempt;
use crate::forms::Forms;
use crate::map::inverse;
use crate::meter::Meter;

pub(super) fn compare<F: Field>(forms: Pair<'_, F>, meter: Meter<'_>) -> Attempt<Finding<F>> {
    let (field, n) = (forms[0].field(), forms[0].variables());
    if forms[0].degree() != 2 {
        return Ok(None);
    }
    meter.pay(30.0 * n as f64 * meter.costs.system(n as f64, n as f64))?;
    let [ours, mut theirs] = forms.map(|form| Quadric::of(form).normal_basis());
    if let Some(proof) = Proof::by("the number of essential variables", [ours.rank, theirs.rank]) {
        return Ok(Some(Err(proof)));
    }
    if let (Some(own), Some(other)) = (&ours.invariant, &theirs.invariant) {
        let polynomial = [field.add(own, other), field.one(), field.one()].into_iter().end_to_end();
        let Some(root) = univariate::roots(field, &polynomial).and_then(|mut roots| roots.pop())
        else {
            return Ok(Some(Err(Proof::Theorem("their Arf invariants differ".to_owned()))));
        };
        let (u, v) = theirs.vectors.split_at_mut(1);
        field.add_scaled(&mut v[0], &root, &u[0]);
    }
    let [ours, theirs] =
        [ours, theirs].map(|own| Matrix::from_limbs(field, n, n, own.vectors.concat()));
    Ok(Some(Ok(&inverse(&theirs) * &ours)))
}

struct Quadric<F: Field> {
    /// The value at x is x·U·xᵀ, for this triangular U.
    upper: Matrix<F>,
    polar: Matrix<F>,
}

type Plane<W> = [Vec<W>; 2];

/// Pairs with the product 1 that are orthogonal to all else, and a basis of the vectors that have no product.
type Symplectic<W> = (Vec<Plane<W>>, Vec<Vec<W>>);

struct NormalBasis<W> {
    /// It begins with u and v, if there is a δ.
    vectors: Vec<Vec<W>>,
    rank: usize,
    invariant: Option<Element<W>>,
}

impl<F: Field> Quadric<F> {
    fn of(form: &Forms<F>) -> Self {
        let (field, n, coefficients) = (form.field(), form.variables(), form.generators());
        let entry = |(i, j)| {
            if i <= j {
                coefficients.at(0, form.monomials.index(&[i, j])).into()
            } else {
                field.zero()
            }
        };
        let upper = Matrix::from_limbs(field, n, n, iproduct!(0..n, 0..n).map(entry).end_to_end());
        Self { polar: &upper + &upper.transpose(), upper }
    }

    fn value(&self, x: &[F::Limb]) -> Element<F::Limb> {
        self.upper.field().dot(x, &self.upper.apply(x).expect("the lengths agree"))
    }

    /// The square root of the value.
    fn length(&self, x: &[F::Limb]) -> Element<F::Limb> {
        let field = self.upper.field();
        field.pow(&self.value(x), &(field.order().expect("it is finite") / 2u8))
    }

    fn symplectic_basis(&self) -> Symplectic<F::Limb> {
        let field = self.upper.field();
        let mut rest =
            Matrix::identity(field, self.upper.rows()).iter_rows().map(<[_]>::to_vec).collect_vec();
        let (mut planes, mut radical) = (Vec::new(), Vec::new());
        while let Some(u) = rest.pop() {
            let with_u = self.polar.apply(&u).expect("the lengths agree");
            let Some((place, scale)) = rest
                .iter()
                .enumerate()
                .find_map(|(i, x)| Some((i, field.inverse(&field.dot(x, &with_u))?)))
            else {
                radical.push(u);
                continue;
            };
            let v = field.scaled(&scale, &rest.remove(place));
            let with_v = self.polar.apply(&v).expect("the lengths agree");
            for x in &mut rest {
                let (a, b) = (field.dot(x, &with_v), field.dot(x, &with_u));
                field.add_scaled(x, &a, &u);
                field.add_scaled(x, &b, &v);
            }
            planes.push([u, v]);
        }
        (planes, radical)
    }

    fn normal_basis(&self) -> NormalBasis<F::Limb> {
        let (field, (mut planes, mut radical)) = (self.upper.field(), self.symplectic_basis());
        let rank = 2 * planes.len();
        if let Some((place, scale)) =
            radical.iter().enumerate().find_map(|(i, x)| Some((i, field.inverse(&self.length(x))?)))
        {
            // A multiple of z takes away any vector's value, and changes no product.
            let z = field.scaled(&scale, &radical.remove(place));
            let mut vectors = planes.into_iter().flatten().chain(radical).collect_vec();
            for x in &mut vectors {
                let length = self.length(x);
                field.add_scaled(x, &length, &z);
            }
            vectors.push(z);
            return NormalBasis { vectors, rank: rank + 1, invariant: None };
        }
        planes.iter_mut().for_each(|plane| self.give_a_unit(plane));
        let ([u, v], others) = planes.split_first_mut().expect("the quadric is not zero");
        // Two such planes make a hyperbolic one, and one whose δ is the sum of theirs.
        for [x, y] in others {
            field.add_assign(x, u);
            field.add_assign(v, y);
            let value = self.value(y);
            field.add_scaled(y, &value, x);
        }
        let invariant = Some(self.value(v));
        NormalBasis {
            vectors: planes.into_iter().flatten().chain(radical).collect(),
            rank,
            invariant,
        }
    }

    /// Changes a pair so that its first vector has the value 1.
    fn give_a_unit(&self, [u, v]: &mut Plane<F::Limb>) {
        let field = self.upper.field();
        if field.is_zero(&self.value(u)) {
            std::mem::swap(u, v);
        }
        if field.is_zero(&self.value(u)) {
            field.add_assign(u, v);
        }
        let length = self.length(u);
        (*u, *v) = (
            field.scaled(&field.inverse(&length).expect("it is not 0"), u),
            field.scaled(&length, v),
        );
    }
}
