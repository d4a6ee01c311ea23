//! How an algorithm pays for its work.

use std::cell::Cell;

use essrank_field::Field;
use essrank_linalg::budget::{Budget, Costs};

use crate::{PolyError, SparsePolynomial};

/// The steps that a job may take unless it is told otherwise: some seconds.
pub const DEFAULT_BUDGET: u64 = 4_000_000_000;

/// The way to a job's budget. A job of several methods puts a rule between, which shares it among them.
pub(crate) trait Payer {
    /// Whether a method may take some steps. If so, they are spent.
    fn pays(&self, method: &'static str, steps: f64) -> bool;

    /// Whether so many steps are within a method's reach. None is spent.
    fn allows(&self, steps: f64) -> bool;
}

impl Payer for Budget {
    fn pays(&self, _: &'static str, steps: f64) -> bool {
        self.pay(steps).is_ok()
    }

    fn allows(&self, steps: f64) -> bool {
        self.afford(steps).is_ok()
    }
}

/// A payer that keeps a method to one part in so many of its reach.
pub(crate) struct Thrift<'a> {
    payer: &'a dyn Payer,
    parts: f64,
    spent: Cell<f64>,
}

impl<'a> Thrift<'a> {
    pub fn new(payer: &'a dyn Payer, parts: f64) -> Self {
        Self { payer, parts, spent: Cell::new(0.0) }
    }

    /// The reach that so many more steps need.
    fn reach(&self, steps: f64) -> f64 {
        self.parts * (self.spent.get() + steps)
    }
}

impl Payer for Thrift<'_> {
    fn pays(&self, method: &'static str, steps: f64) -> bool {
        // A payment past the reach is refused, which lets the payer record the method.
        let is_paid =
            self.payer.pays(method, if self.allows(steps) { steps } else { self.reach(steps) });
        self.spent.set(self.spent.get() + if is_paid { steps } else { 0.0 });
        is_paid
    }

    fn allows(&self, steps: f64) -> bool {
        self.payer.allows(self.reach(steps))
    }
}

/// A payer that also stops a method at a cap of its own, whatever the budget.
pub(crate) struct Capped<'a> {
    payer: &'a dyn Payer,
    left: Cell<f64>,
}

impl<'a> Capped<'a> {
    pub fn new(payer: &'a dyn Payer, cap: f64) -> Self {
        Self { payer, left: Cell::new(cap) }
    }

    pub fn is_reached(&self) -> bool {
        self.left.get() < 0.0
    }
}

impl Payer for Capped<'_> {
    fn pays(&self, method: &'static str, steps: f64) -> bool {
        self.left.set(self.left.get() - steps);
        !self.is_reached() && self.payer.pays(method, steps)
    }

    fn allows(&self, steps: f64) -> bool {
        steps <= self.left.get() && self.payer.allows(steps)
    }
}

/// A budget, the method that is spending it, and the prices of that method's numbers. A payment gives `None` if
/// it is refused.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    pub payer: &'a dyn Payer,
    pub method: &'static str,
    pub costs: Costs,
}

impl<'a> Meter<'a> {
    /// For work on numbers like a polynomial's.
    pub fn new<F: Field>(
        payer: &'a dyn Payer,
        method: &'static str,
        polynomial: &SparsePolynomial<F>,
    ) -> Self {
        Self { payer, method, costs: polynomial.costs() }
    }

    pub fn modulo_a_prime(self) -> Self {
        Self { costs: Costs::of_prime(u32::MAX), ..self }
    }

    pub fn pay(self, steps: f64) -> Option<()> {
        self.payer.pays(self.method, steps).then_some(())
    }

    /// Checks that so many steps are within reach, and spends none. Otherwise it is a refused payment.
    pub fn reach(self, steps: f64) -> Option<()> {
        if self.payer.allows(steps) { Some(()) } else { self.pay(steps) }
    }

    /// The same as [`pay`](Self::pay), for a job that ends with the refusal.
    pub fn pay_or_fail(self, steps: f64) -> Result<(), PolyError> {
        self.pay(steps).ok_or(self.refusal())
    }

    pub fn refusal(self) -> PolyError {
        PolyError::OverBudget(self.method)
    }

    /// Pays for handling some monomials, without their coefficients.
    pub fn monomials(self, count: usize) -> Option<()> {
        self.pay(Costs::TERM * count as f64)
    }

    /// The work of adding multiples of some rows of a length to others, in a finite field.
    pub fn price_of_rows(self, count: usize, len: usize) -> f64 {
        let each = self.costs.multiplications(4.0)
            + len as f64 * self.costs.entry * self.costs.bytes / 4.0;
        count as f64 * each
    }

    /// Pays for making a matrix and reducing it.
    pub fn system(self, rows: usize, cols: usize) -> Option<()> {
        self.pay(self.costs.system(rows as f64, cols as f64))
    }
}

impl<F: Field> SparsePolynomial<F> {
    /// The prices of numbers like its coefficients.
    pub(crate) fn costs(&self) -> Costs {
        Costs::of_elements(self.field(), &mut self.terms().iter().map(|(_, c)| &c[..]))
    }
}
