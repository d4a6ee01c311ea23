//! The terms of a decomposition.

use essrank_field::{Element, Field};

use crate::expansion::{Sum, constant};
use crate::powers::Power;
use crate::{Form, SparseForm};
use std::collections::BTreeMap;

/// One term of a decomposition.
#[derive(Clone, Debug, PartialEq)]
pub enum Summand<F: Field> {
    /// A product of two forms of lower degree.
    Product(SparseForm<F>, SparseForm<F>),
    /// A scalar times the d-th power of a linear form.
    Power(Element<F::Limb>, SparseForm<F>),
}

impl<F: Field> Summand<F> {
    pub(super) fn product(a: &Form<F>, b: &Form<F>) -> Self {
        Self::Product(a.into(), b.into())
    }

    pub(super) fn powers(all: Vec<Power<F>>) -> Vec<Self> {
        all.into_iter().map(|(c, linear)| Self::Power(c, linear)).collect()
    }

    pub(super) fn forms(&self) -> Vec<&SparseForm<F>> {
        match self {
            Self::Product(a, b) => vec![a, b],
            Self::Power(_, linear) => vec![linear],
        }
    }

    /// The term with a linear form put for each variable.
    pub(super) fn at(&self, linear: &[SparseForm<F>]) -> Self {
        match self {
            Self::Product(a, b) => Self::Product(a.at(linear), b.at(linear)),
            Self::Power(c, form) => Self::Power(c.clone(), form.at(linear)),
        }
    }

    /// About how many terms multiplying it out makes.
    pub(super) fn size(&self, degree: usize) -> f64 {
        match self {
            Self::Product(a, b) => a.terms().len() as f64 * b.terms().len() as f64,
            Self::Power(_, linear) => linear.power_size(degree),
        }
    }
}

/// Whether some terms multiply out to a form.
pub(super) fn add_up_to<F: Field>(summands: &[Summand<F>], form: &SparseForm<F>) -> bool {
    let mut sum = Sum::new(form);
    for summand in summands {
        match summand {
            Summand::Product(a, b) => sum.add_product(a.terms(), b.terms()),
            Summand::Power(c, linear) => {
                sum.add_product(&constant(c), &linear.power_terms(form.degree()))
            }
        }
    }
    sum.finish().terms() == form.terms()
}

/// The nodes, each with its weight, that write one factor of a monomial as powers.
pub(super) type Rule<W> = Vec<(Element<W>, Element<W>)>;

/// The rule for each exponent a and least exponent a₀.
pub(super) type Rules<W> = BTreeMap<(u32, u32), Rule<W>>;
