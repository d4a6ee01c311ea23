//! How the methods share one budget.
//!
//! They take turns, in rounds. A turn has an *allowance*, which grows from round to round, and a method that
//! needs more waits for a later one. So a dear method cannot starve a cheap one.
//!
//! The allowances do not depend on the budget, and the first payment that the budget refuses ends all paid work.
//! So a larger budget takes the same steps as a smaller one and then some more, and its bounds are never weaker.

use std::cell::{Cell, RefCell};

use essrank_field::Field;
use essrank_linalg::budget::Budget;
use itertools::Itertools;

use super::goal::Goal;
use super::intervals::Ranks;
use super::search::{Method, Search};
use crate::meter::Payer;
use crate::powers::Power;
use crate::{PolyError, SparseForm};

/// Most forms need no second round.
const FIRST_ALLOWANCE: f64 = 3e7;
/// A method that waits must start again. With a large factor, little work is done twice.
const GROWTH: f64 = 10.0;

/// The intervals of a form that needs all its variables, as far as the budget goes.
pub(super) fn in_rounds<F: Field>(
    form: &SparseForm<F>,
    methods: &[&dyn Method<F>],
    goal: Goal,
    given: &[Power<F>],
    budget: &Budget,
) -> Result<Ranks<F>, PolyError> {
    let purse = Purse { budget, turn: RefCell::default(), is_empty: false.into() };
    let mut search = Search::new(form, methods, &purse);
    (search.wants_border_rank, search.given) = (goal == Goal::BorderRank, given);
    let mut turns = vec![Turn::default(); methods.len()];
    let mut allowance = FIRST_ALLOWANCE;
    loop {
        // What one method finds may help all those after it.
        let mut has_news = allowance == FIRST_ALLOWANCE;
        for (&method, turn) in methods.iter().zip(&mut turns) {
            if goal.is_reached(&search.ranks) || (!turn.is_half_done && !method.is_wanted(&search))
            {
                *turn = Turn::default();
            } else if has_news || turn.needs.is_some_and(|needs| needs <= allowance) {
                let before = search.progress();
                purse.turn.replace(Turn { allowance, ..Turn::default() });
                search.apply(method)?;
                let earlier = std::mem::replace(turn, purse.turn.take());
                if purse.is_empty.get() {
                    turn.passed_over.extend(earlier.passed_over);
                }
                let has_progressed = search.progress() != before;
                turn.is_half_done = has_progressed && turn.needs.is_some();
                has_news |= has_progressed;
            }
        }
        let mut needs = turns.iter().filter_map(|turn| turn.needs);
        if purse.is_empty.get()
            || goal.is_reached(&search.ranks)
            || !needs.any(|needs| budget.afford(needs).is_ok())
        {
            break;
        }
        allowance *= GROWTH;
    }
    let passed_over = turns.into_iter().flat_map(|turn| turn.passed_over).unique().collect();
    Ok(Ranks { passed_over, ..search.ranks })
}

/// One method's last turn. Each of its named parts has the allowance to itself.
#[derive(Clone, Default)]
struct Turn {
    allowance: f64,
    spent: Vec<(&'static str, f64)>,
    /// The least allowance that would have let it go further.
    needs: Option<f64>,
    passed_over: Vec<&'static str>,
    /// Whether it was stopped after it had found something. That may be why it no longer seems wanted.
    is_half_done: bool,
}

impl Turn {
    fn allows(&mut self, steps: f64) -> bool {
        if steps <= self.allowance {
            return true;
        }
        self.needs = Some(self.needs.map_or(steps, |needs| needs.min(steps)));
        false
    }
}

struct Purse<'a> {
    budget: &'a Budget,
    turn: RefCell<Turn>,
    /// Whether the budget has refused a payment.
    is_empty: Cell<bool>,
}

impl Payer for Purse<'_> {
    fn pays(&self, method: &'static str, steps: f64) -> bool {
        let turn = &mut *self.turn.borrow_mut();
        let place = turn.spent.iter().position(|(name, _)| *name == method).unwrap_or_else(|| {
            turn.spent.push((method, 0.0));
            turn.spent.len() - 1
        });
        if self.is_empty.get() && turn.allowance > FIRST_ALLOWANCE {
            // An earlier round has shown whether this method has more to do.
            return false;
        }
        if turn.allows(turn.spent[place].1 + steps) && !self.is_empty.get() {
            if self.budget.pay(steps).is_ok() {
                turn.spent[place].1 += steps;
                return true;
            }
            self.is_empty.set(true);
        }
        if !turn.passed_over.contains(&method) {
            turn.passed_over.push(method);
        }
        false
    }

    fn allows(&self, steps: f64) -> bool {
        self.turn.borrow_mut().allows(steps)
    }
}
