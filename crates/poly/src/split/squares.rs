//! A quadric as a sum of squares of independent linear forms.

use essrank_field::{Field, Scalar, Shape};
use essrank_linalg::Matrix;
use essrank_linalg::budget::Costs;

use crate::meter::Meter;
use crate::{Form, PolyError};

/// c·y², for a linear form y.
pub(crate) struct Square<F: Field> {
    pub c: Scalar<F>,
    pub y: Form<F>,
}

pub(crate) fn scalar<F: Field>(field: &F, words: &[F::Limb]) -> Scalar<F> {
    Scalar::new(field, words).expect("arithmetic stays in the field")
}

/// With B the matrix of second derivatives and vᵀBv ≠ 0, removing (Bv)²/(2·vᵀBv) lowers the rank.
pub(crate) fn diagonalise<F: Field>(
    form: &Form<F>,
    meter: Meter<'_>,
) -> Result<Vec<Square<F>>, PolyError> {
    let (field, n) = (form.field(), form.variables());
    let units = Matrix::identity(field, n);
    let mut matrix = form.catalecticant(1)?.limbs().to_vec();
    let (mut squares, are_fractions) = (Vec::new(), field.order().is_none());
    while let Some((i, j)) = pivot(field, &matrix, n) {
        let v = field.add(units.row(i), units.row(j));
        let image = field.mat_mul(Shape::new(1, n, n), &v, &matrix);
        let length = scalar(field, &field.dot(&v, &image));

        // Fractions are dear unless they are zero, and grow longer with each step.
        let costs = Costs::of_elements(field, &mut field.elements(&image));
        let nonzero = field.elements(&image).filter(|c| are_fractions && !field.is_zero(c)).count();
        let update = costs.product(n as f64, 1.0, n as f64);
        meter.pay_or_fail(update + costs.multiplications((nonzero * nonzero + 4 * n) as f64))?;

        let factor = Scalar::integer(field, -1) / &length;
        let column = field.scaled(factor.limbs(), &image);
        field.add_mat_mul(&mut matrix, Shape::new(n, 1, n), &column, &image);

        let lead = field.elements(&image).find(|c| !field.is_zero(c)).expect("it pairs with v");
        let lead = scalar(field, lead);
        let monic = &lead.inverse().expect("it is not zero") * &Form::linear(field, &image)?;
        squares.push(Square { c: &lead * &lead / length / 2, y: monic });
    }
    Ok(squares)
}

/// A nonzero entry, on the diagonal if there is one. Then v = eᵢ + eⱼ has vᵀBv ≠ 0.
fn pivot<F: Field>(field: &F, matrix: &[F::Limb], n: usize) -> Option<(usize, usize)> {
    let diagonal = (0..n).map(|i| (i, i));
    let mut places = diagonal.chain(itertools::iproduct!(0..n, 0..n));
    places.find(|(i, j)| !field.is_zero(field.at(matrix, i * n + j)))
}
