//! A space of forms, or one form, by plain coefficients. Nothing here divides by a factorial, so the
//! forms may have any characteristic.

use essrank_field::{BigUint, EndToEnd, Field};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};
use essrank_poly::{Monomials, SparsePolynomial, small_characteristic};
use itertools::{Itertools, iproduct};

use crate::error::Attempt;
use crate::matrices::Blocks;
use crate::meter::Meter;
use crate::search::Slices;

#[derive(Clone, Debug)]
pub(crate) struct Forms<F: Field> {
    pub monomials: Monomials,
    pub words: Subspace<F>,
    /// If a map must keep the form itself, and not only its span: its coefficients.
    pub exact: Option<Vec<F::Limb>>,
}

impl<F: Field> PartialEq for Forms<F> {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words && self.exact == other.exact
    }
}

impl<F: Field> Forms<F> {
    pub fn new(field: &F, monomials: Monomials, words: Vec<F::Limb>, is_exact: bool) -> Self {
        let span = Subspace::of_rows(field, &words, monomials.count(monomials.degree()));
        Self { monomials, words: span, exact: is_exact.then_some(words) }
    }

    /// One form, which is not zero and has no more monomials than one that is held already.
    pub fn single(form: &SparsePolynomial<F>, is_exact: bool) -> Self {
        let monomials = Monomials::new(form.variables(), form.degree()).expect("they are no more");
        Self::new(form.field(), monomials, form.coefficients().expect("it is a form"), is_exact)
    }

    /// The first generator.
    pub fn polynomial(&self) -> SparsePolynomial<F> {
        SparsePolynomial::with_coefficients(self.field(), &self.monomials, self.generators().row(0))
            .expect("it has its coefficients")
    }

    /// The prices of numbers like its coefficients.
    pub fn costs(&self) -> Costs {
        Costs::of_elements(self.field(), &mut self.generators().iter_rows())
    }

    /// A single form times a constant that is not zero, which a map must then reach exactly.
    pub fn times(&self, c: &[F::Limb]) -> Self {
        Self::new(
            self.field(),
            self.monomials.clone(),
            self.field().scaled(c, self.generators().limbs()),
            true,
        )
    }

    pub fn field(&self) -> &F {
        self.words.field()
    }

    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    pub fn degree(&self) -> usize {
        self.monomials.degree()
    }

    /// Whether the characteristic is a prime of at most the degree.
    pub fn has_small_characteristic(&self) -> bool {
        small_characteristic(self.field(), self.degree()).is_some()
    }

    /// The number of coefficients in a form.
    pub fn len(&self) -> usize {
        self.words.ambient_dimension()
    }

    pub fn dimension(&self) -> usize {
        self.words.dimension()
    }

    pub fn generators(&self) -> Matrix<F> {
        match &self.exact {
            Some(form) => Matrix::from_limbs(self.field(), 1, self.len(), form.clone()),
            None => self.words.basis(),
        }
    }

    /// The forms f(y·matrix), which have a variable for each of its rows.
    pub fn substituted(&self, matrix: &Matrix<F>) -> Self {
        let (words, target) = self.substitute(self.generators().limbs(), matrix);
        Self::new(self.field(), target, words, self.exact.is_some())
    }

    /// The same for any forms of this size, end to end.
    pub fn substitute(&self, forms: &[F::Limb], matrix: &Matrix<F>) -> (Vec<F::Limb>, Monomials) {
        let field = self.field();
        let target = match matrix.rows() == self.variables() {
            true => self.monomials.clone(),
            false => Monomials::new(matrix.rows(), self.degree()).expect("they are fewer"),
        };
        let horner = Horner { variables: matrix.transpose(), target: &target };
        let each = forms.chunks_exact(self.len() * field.width());
        let images = each.map(|form| horner.image(&mut field.elements(form), 0, self.degree()));
        (images.end_to_end(), target)
    }

    /// The work of a substitution with some variables.
    pub fn substituting(&self, variables: usize, meter: Meter<'_>) -> f64 {
        let share = (variables as f64 / self.variables() as f64).powi(2);
        let steps = |d: usize| self.monomials.count(self.degree() - d) * self.monomials.count(d);
        let products =
            share * (0..self.degree()).map(steps).sum::<usize>() as f64 * variables as f64;
        self.dimension() as f64 * meter.costs.entry * (10.0 * products + 100.0 * self.len() as f64)
    }

    /// The part of f(v + y + z) that has some degrees in v, y and z, for each generator f. A slice has a row
    /// for each f and each monomial in y, and a column for each monomial in z.
    pub fn slices(&self, degrees: [usize; 3], meter: Meter<'_>) -> Attempt<Slices<F>> {
        let [in_v, in_y, in_z] = degrees.map(|degree| self.monomials.count(degree));
        let (field, generators) = (self.field(), self.generators());
        let shape = (generators.rows() * in_y, in_z);
        meter.check_memory(in_v, shape.0 * shape.1)?;
        // An entry that is not zero takes factorials, which grow with the degree.
        let each = 150.0 + 20.0 * self.degree() as f64;
        meter.pay(each * in_v as f64 * (shape.0 * shape.1) as f64)?;
        let [in_v, in_y, in_z] = degrees.map(|degree| self.monomials.list(degree));
        let entry = |(v, form, y, z): (&Vec<usize>, usize, &Vec<usize>, &Vec<usize>)| {
            let product = v.iter().merge(y).merge(z).copied().collect_vec();
            let coefficient = generators.at(form, self.monomials.index(&product));
            if field.is_zero(coefficient) {
                return field.zero();
            }
            let ways = symmetries(&product) / (symmetries(v) * symmetries(y) * symmetries(z));
            field.mul(coefficient, &field.big_integer(&ways.into()))
        };
        let table = iproduct!(&in_v, 0..generators.rows(), &in_y, &in_z).map(entry).end_to_end();
        let table = Matrix::from_limbs(field, in_v.len(), shape.0 * shape.1, table);
        Ok(Slices {
            shape,
            monomials: in_v,
            table,
            blocks: [Blocks::none(field), Blocks::none(field)],
        })
    }

    /// The number r of essential variables, and a basis after whose first r vectors the forms are constant.
    /// It is `None` if a small characteristic hides a variable from the derivatives.
    pub fn essential(&self, meter: Meter<'_>) -> Attempt<Option<(usize, Matrix<F>)>> {
        let (field, n) = (self.field(), self.variables());
        let derivatives = self.slices([1, 0, self.degree() - 1], meter)?.table;
        meter.elimination(n, derivatives.cols())?;
        let idle = derivatives.transpose().kernel();
        let one = Matrix::identity(field, n);
        let others = (0..n).filter(|i| !idle.pivots().contains(i)).map(|i| one.row(i)).end_to_end();
        let change = Matrix::from_limbs(field, n, n, [&others[..], idle.basis().limbs()].concat());
        let r = n - idle.dimension();
        if r < n {
            meter.pay(2.0 * self.substituting(n, meter))?;
            let (changed, _) = self.substitute(self.generators().limbs(), &change);
            let has_idle =
                self.monomials.list(self.degree()).into_iter().map(|m| m[m.len() - 1] >= r);
            if field
                .elements(&changed)
                .zip(has_idle.cycle())
                .any(|(c, is_idle)| is_idle && !field.is_zero(c))
            {
                return Ok(None);
            }
        }
        Ok(Some((r, change)))
    }

    /// The forms that are apolar to these. The characteristic is 0 or above the degree.
    pub fn dual(&self) -> Self {
        let field = self.field();
        let weight = |monomial: &Vec<usize>| field.big_integer(&symmetries(monomial).into());
        let weights = self.monomials.list(self.degree()).iter().map(weight).end_to_end();
        let mut tensors = field.zeros(self.dimension() * self.len());
        let basis = self.words.basis();
        for (tensor, form) in tensors.chunks_exact_mut(weights.len()).zip(basis.iter_rows()) {
            field.add_products(tensor, form, &weights);
        }
        let words = Subspace::of_rows(field, &tensors, self.len()).orthogonal();
        Self { monomials: self.monomials.clone(), words, exact: None }
    }

    pub fn smaller_dual(&self, meter: Meter<'_>) -> Attempt<Option<Self>> {
        if 2 * self.dimension() <= self.len() || self.has_small_characteristic() {
            return Ok(None);
        }
        meter.elimination(self.dimension(), self.len())?;
        Ok(Some(self.dual()))
    }
}

/// The product of the factorials of a monomial's exponents.
fn symmetries(monomial: &[usize]) -> BigUint {
    monomial.iter().dedup_with_count().flat_map(|(exponent, _)| 2..=exponent).product()
}

/// A substitution by Horner's rule: a form is the sum of each variable times a form in the later ones.
struct Horner<'a, F: Field> {
    /// Row i is the linear form that replaces variable i.
    variables: Matrix<F>,
    target: &'a Monomials,
}

impl<F: Field> Horner<'_, F> {
    /// The image of the form in the variables from `first` whose coefficients come next.
    fn image(
        &self,
        coefficients: &mut std::slice::ChunksExact<'_, F::Limb>,
        first: usize,
        degree: usize,
    ) -> Vec<F::Limb> {
        let field = self.variables.field();
        if degree == 0 {
            return coefficients.next().expect("there is one for each monomial").to_vec();
        }
        let mut sum = field.zeros(self.target.count(degree));
        let products = self.target.raised(degree - 1).chunks_exact(self.variables.cols());
        for (variable, linear) in self.variables.iter_rows().enumerate().skip(first) {
            let rest = self.image(coefficients, variable, degree - 1);
            let terms = field.elements(&rest).zip(products.clone());
            for (coefficient, places) in
                terms.filter(|(coefficient, _)| !field.is_zero(coefficient))
            {
                for (&place, factor) in places.iter().zip(field.elements(linear)) {
                    field.add_product(field.at_mut(&mut sum, place as usize), coefficient, factor);
                }
            }
        }
        sum
    }
}
