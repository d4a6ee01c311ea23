//! Multiplying out products and powers of sparse forms.

use essrank_field::{Element, Field};
use rustc_hash::FxHashMap;

use crate::counting::monomials;
use crate::polynomial::Term;
use crate::{Powers, SparseForm, SparsePolynomial, small_characteristic, tidy_powers};

/// A sum of terms, with like ones collected as they come.
pub(crate) struct Sum<'a, F: Field> {
    like: &'a SparsePolynomial<F>,
    terms: FxHashMap<Powers, Element<F::Limb>>,
}

impl<'a, F: Field> Sum<'a, F> {
    /// Zero, in the field and the variables of a form.
    pub fn new(like: &'a SparseForm<F>) -> Self {
        Self::in_ring_of(like.as_polynomial())
    }

    pub fn in_ring_of(like: &'a SparsePolynomial<F>) -> Self {
        Self { like, terms: FxHashMap::default() }
    }

    /// The number of monomials that it has met.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// The monomial must be tidy.
    pub fn add_term(&mut self, powers: Powers, c: &[F::Limb]) {
        essrank_field::interrupt::checkpoint();
        let field = self.like.field();
        field.add_assign(self.terms.entry(powers).or_insert_with(|| field.zero()), c);
    }

    pub fn add_product(&mut self, left: &[Term<F::Limb>], right: &[Term<F::Limb>]) {
        let field = self.like.field();
        for (a, x) in left {
            essrank_field::interrupt::checkpoint();
            for (b, y) in right {
                let mut powers: Powers = a.iter().chain(b).copied().collect();
                tidy_powers(&mut powers);
                field.add_product(self.terms.entry(powers).or_insert_with(|| field.zero()), x, y);
            }
        }
    }

    pub fn polynomial(self) -> SparsePolynomial<F> {
        let terms = self.terms.into_iter().collect();
        SparsePolynomial::of_terms(self.like.field(), self.like.variables(), terms)
    }

    /// The sum, for a caller who knows that it is a form.
    pub fn finish(self) -> SparseForm<F> {
        SparseForm::known(self.polynomial())
    }
}

/// A constant, as a list of terms.
pub(crate) fn constant<W: Clone + Default>(c: &[W]) -> [Term<W>; 1] {
    [(Powers::new(), c.into())]
}

impl<F: Field> SparseForm<F> {
    pub(crate) fn times(&self, other: &[Term<F::Limb>]) -> Self {
        let mut product = Sum::new(self);
        product.add_product(self.terms(), other);
        product.finish()
    }

    /// The terms of a power of this linear form, by the multinomial theorem.
    pub(crate) fn power_terms(&self, exponent: usize) -> Vec<Term<F::Limb>> {
        let field = self.field();
        if let Some(p) = small_characteristic(field, exponent) {
            return self.power_terms_by_digits(exponent, p);
        }
        let mut finished = Vec::new();
        let inverse = |i| field.inverse(&field.integer(i)).expect("it is below the characteristic");
        let inverses: Vec<_> =
            (1..=exponent as i64).take_while(|_| self.terms().len() > 1).map(inverse).collect();
        // Each is a monomial in the first variables, its coefficient, and the degree that is left.
        let mut partial = vec![(Powers::new(), field.one(), exponent as u32)];
        for (i, (variable, c)) in self.terms().iter().enumerate() {
            essrank_field::interrupt::checkpoint();
            let is_last = i + 1 == self.terms().len();
            for index in 0..partial.len() {
                let (powers, mut coefficient, left) = partial[index].clone();
                let with = |taken: u32| {
                    powers
                        .iter()
                        .copied()
                        .chain((taken > 0).then_some((variable[0].0, taken)))
                        .collect()
                };
                if is_last {
                    finished
                        .push((with(left), field.mul(&coefficient, &field.pow(c, &left.into()))));
                    continue;
                }
                for taken in 1..=left {
                    let step = field.mul(c, &field.integer((left - taken + 1).into()));
                    let product = field.mul(&coefficient, &step);
                    coefficient = field.mul(&product, &inverses[taken as usize - 1]);
                    if taken == left {
                        finished.push((with(taken), coefficient.clone()));
                    } else {
                        partial.push((with(taken), coefficient.clone(), left - taken));
                    }
                }
            }
        }
        finished
    }

    /// The same where the multinomial coefficients would divide by p. A p-th power goes term by term.
    fn power_terms_by_digits(&self, exponent: usize, p: usize) -> Vec<Term<F::Limb>> {
        let raised = |(powers, c): Term<F::Limb>| {
            let powers = powers.iter().map(|&(variable, e)| (variable, e * p as u32));
            (powers.collect(), self.field().pow(&c, &p.into()))
        };
        let higher = self.beside(self.power_terms(exponent / p).into_iter().map(raised).collect());
        higher.times(&self.power_terms(exponent % p)).terms().to_vec()
    }

    /// About how many terms a power of this linear form has.
    pub(crate) fn power_size(&self, exponent: usize) -> f64 {
        monomials(self.terms().len(), exponent)
    }

    /// This form with a linear form put for each variable. There is at least one.
    pub(crate) fn at(&self, linear: &[Self]) -> Self {
        let mut sum = Sum::new(&linear[0]);
        for (powers, c) in self.terms() {
            let mut product = linear[0].beside(constant(c).into());
            let mut factors = powers
                .iter()
                .map(|&(i, exponent)| linear[i as usize].power_terms(exponent as usize));
            let last = factors.next_back().unwrap_or_else(|| constant(&self.field().one()).into());
            factors.for_each(|factor| product = product.times(&factor));
            sum.add_product(product.terms(), &last);
        }
        sum.finish()
    }

    /// About how many terms [`at`](Self::at) makes on its way.
    pub(crate) fn substitution_size(&self, linear: &[Self]) -> f64 {
        let size = |&(i, exponent): &(u32, u32)| linear[i as usize].power_size(exponent as usize);
        self.terms()
            .iter()
            .map(|(powers, _)| powers.iter().map(size).product::<f64>() + 2.0 * powers.len() as f64)
            .sum()
    }
}
