//! The summands of a direct sum, once its variables are known.

use essrank_field::{EndToEnd, Field};
use essrank_linalg::Matrix;
use itertools::Itertools;
use smallvec::smallvec;

use super::centre::Piece;
use crate::blocks::blocks;
use crate::meter::Meter;
use crate::small::tidy;
use crate::{SparseForm, powers};

/// One term of a sum of forms in independent variables.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DirectSummand<F: Field> {
    /// Its variables, as linear forms in those of the sum.
    pub variables: Vec<SparseForm<F>>,
    /// The term, in its own variables.
    pub form: SparseForm<F>,
    /// The number of terms that it splits into over the algebraic closure.
    pub summands_over_closure: usize,
}

impl<F: Field> DirectSummand<F> {
    /// The term in the variables of the sum.
    pub fn expanded(&self) -> SparseForm<F> {
        self.form.at(&self.variables)
    }

    /// With a linear form put for each variable of the sum.
    pub(super) fn at(self, linear: &[SparseForm<F>]) -> Self {
        Self { variables: self.variables.iter().map(|own| own.at(linear)).collect(), ..self }
    }
}

/// The parts that share no variable as the form is written. Each counts once, though it may split further.
pub(crate) fn in_separate_variables<F: Field>(form: &SparseForm<F>) -> Vec<DirectSummand<F>> {
    let monomials = form.terms().iter().map(|(powers, _)| &powers[..]).collect_vec();
    let summand = |block: crate::blocks::Block| {
        let place = |variable: u32| Some(block.columns.binary_search(&variable).ok()? as u32);
        let part = form.beside(block.rows.iter().map(|&term| form.terms()[term].clone()).collect());
        let part =
            part.as_polynomial().renamed(block.columns.len(), &place).and_then(TryInto::try_into);
        let linear =
            |&variable: &u32| form.beside(vec![(smallvec![(variable, 1)], form.field().one())]);
        DirectSummand {
            variables: block.columns.iter().map(linear).collect(),
            form: part.expect("it is a form"),
            summands_over_closure: 1,
        }
    };
    blocks(&monomials, form.variables()).into_iter().map(summand).collect()
}

/// The form as multiples of the powers of these independent linear forms, if it is that.
pub(super) fn of_powers<F: Field>(
    form: &SparseForm<F>,
    points: &[Vec<F::Limb>],
    meter: Meter<'_>,
) -> Option<Vec<DirectSummand<F>>> {
    meter.pay(powers::cost_of(form, meter.costs, points))?;
    let summand = |(c, linear)| {
        let term = (smallvec![(0, form.degree() as u32)], c);
        let power =
            SparseForm::new(form.field(), 1, form.degree(), vec![term]).expect("it is a form");
        DirectSummand { variables: vec![linear], form: power, summands_over_closure: 1 }
    };
    Some(powers::with_points(form, points)?.into_iter().map(summand).collect())
}

/// The form on each of some spaces of points. The whole is their direct sum.
pub(super) fn in_spaces<F: Field>(
    form: &SparseForm<F>,
    spaces: &[Piece<F>],
    meter: Meter<'_>,
) -> Option<Vec<DirectSummand<F>>> {
    let (field, n) = (form.field(), form.variables());
    let mut summands = Vec::new();
    for (i, Piece { space, conjugates }) in spaces.iter().enumerate() {
        let terms = (form.terms().len() * space.rows() * form.degree()) as f64;
        meter.pay(meter.costs.terms(terms) + meter.costs.system(n as f64, n as f64))?;
        // Its variables are the linear forms that vanish on the other spaces.
        let others = spaces[..i]
            .iter()
            .chain(&spaces[i + 1..])
            .map(|other| other.space.limbs())
            .end_to_end();
        let kernel = Matrix::from_limbs(field, n - space.rows(), n, others).kernel().basis();
        let variables = kernel.iter_rows().map(|row| tidy(field, row)).end_to_end();
        let variables = Matrix::from_limbs(field, space.rows(), n, variables);

        let dual = (space * &variables.transpose()).solve(space).expect("the sum is direct");
        let blank = SparseForm::new(field, space.rows(), 1, Vec::new()).expect("it is a form");
        let images = dual.transpose().iter_rows().map(|row| blank.linear(row).into()).collect_vec();
        summands.push(DirectSummand {
            variables: variables.iter_rows().map(|row| form.linear(row)).collect(),
            form: form.as_polynomial().substituted(&images).try_into().expect("it is a form"),
            summands_over_closure: *conjugates,
        });
    }
    Some(summands)
}
