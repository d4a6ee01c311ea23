//! A dense form as its derivatives of full order, its *moments*. Those of a power are the values of the
//! monomials at its point, and every flattening is made of them.

use essrank_field::{Element, EndToEnd, Field};
use essrank_linalg::Matrix;
use itertools::{Itertools, iproduct};

use crate::{Form, Monomials};

#[derive(Clone)]
pub(super) struct Moments<F: Field> {
    field: F,
    pub monomials: Monomials,
    values: Vec<F::Limb>,
}

impl<F: Field> Moments<F> {
    pub fn of(form: &Form<F>) -> Self {
        Self {
            field: form.field().clone(),
            monomials: form.monomials().clone(),
            values: form.tensor(),
        }
    }

    /// A row for each monomial of one degree and a column for each of the rest, holding the moment of their
    /// product. It is the catalecticant but for the columns' scales.
    pub fn hankel(&self, order: usize) -> Matrix<F> {
        let [rows, cols] =
            [order, self.monomials.degree() - order].map(|degree| self.monomials.list(degree));
        let moment = |(a, b): (&Vec<usize>, &Vec<usize>)| {
            self.field
                .at(&self.values, self.monomials.index(&a.iter().merge(b).copied().collect_vec()))
        };
        let entries = iproduct!(&rows, &cols).map(moment).end_to_end();
        Matrix::from_limbs(&self.field, rows.len(), cols.len(), entries)
    }

    /// A basis of the operators of a degree that kill the form, as rows.
    pub fn apolar(&self, degree: usize) -> Matrix<F> {
        self.hankel(degree).transpose().kernel().basis()
    }

    /// The values of the monomials of a degree at a point.
    pub fn at(&self, point: &[F::Limb], degree: usize) -> Vec<F::Limb> {
        let field = &self.field;
        let value = |monomial: &Vec<usize>| {
            monomial.iter().fold(field.one(), |product, &i| field.mul(&product, field.at(point, i)))
        };
        self.monomials.list(degree).iter().map(value).end_to_end()
    }

    /// The form less a multiple of the power at a point.
    pub fn less(&self, c: &Element<F::Limb>, point: &[F::Limb]) -> Self {
        let mut values = self.values.clone();
        let power = self.at(point, self.monomials.degree());
        self.field.add_scaled(&mut values, &self.field.neg(c), &power);
        Self { values, ..self.clone() }
    }

    /// For an even degree, the form less the one multiple of that power that lowers the rank of the middle
    /// catalecticant, if there is such a multiple.
    pub fn peeled(&self, point: &[F::Limb]) -> Option<Self> {
        let (field, half) = (&self.field, self.monomials.degree() / 2);
        let (matrix, values) = (self.hankel(half), self.at(point, half));
        let solution =
            crate::powers::combination(field, &matrix.iter_rows().collect_vec(), &values)?;
        Some(self.less(&field.inverse(&field.dot(&solution, &values))?, point))
    }
}
