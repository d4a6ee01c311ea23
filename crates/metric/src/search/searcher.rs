//! The search of one rank: in a code, or among the errors that explain a received word.

use std::cell::OnceCell;
use std::sync::{Mutex, PoisonError};

use essrank_field::{Alphabet, Field};
use essrank_linalg::Matrix;
use essrank_linalg::budget::{Budget, OverBudget};

use super::levels::{Levels, Root, View};
use super::run::{Flow, Place, Run, Stop};
use super::space::Space;
use super::tree::Tree;
use crate::Method;
use crate::census::share;
use crate::matrices::{combination, times_t};
use crate::supports::{self, Supports, Wanted};

/// A try for a lucky word starts with this much less than its allowance, and grows to it.
const LUCK_ROUNDS: [f64; 4] = [512.0, 64.0, 8.0, 1.0];

/// What the search of a rank has shown.
#[derive(Debug, PartialEq)]
pub(crate) enum Outcome<W> {
    /// No wanted word has this rank or a lower one.
    Nothing,
    /// The message of such a word. For a received word it is the only one, and ends with a 1.
    Word(Vec<W>),
    /// Two such errors explain the received word.
    Tie,
}

pub(crate) struct Searcher<'a, F: Field> {
    pub(super) levels: &'a Levels,
    /// Independent matrices, of which a received word is the last.
    basis: Vec<Matrix<F>>,
    pub(super) modulus: Option<&'a [F::Limb]>,
    walk: OnceCell<(Vec<Matrix<F>>, Supports)>,
}

impl<'a, F: Field> Searcher<'a, F> {
    pub fn new(levels: &'a Levels, basis: Vec<Matrix<F>>, modulus: Option<&'a [F::Limb]>) -> Self {
        Self { levels, basis, modulus, walk: OnceCell::new() }
    }

    pub fn basis(&self) -> &[Matrix<F>] {
        &self.basis
    }

    pub(super) fn field(&self) -> &F {
        self.basis[0].field()
    }

    /// Tries the simplest branches for a word, with at most about so much work. A smaller budget ends
    /// after fewer rounds.
    pub fn try_luck(&self, rank: usize, budget: &Budget, work: f64) -> Option<Vec<F::Limb>> {
        let size = &self.levels.upright;
        if !size.is_one_matrix() {
            // The first supports stand in for a tree's simplest branches. They are paid for only afterwards.
            let is_short =
                size.is_walkable() && size.cutting(size.dimension) * size.cols as f64 <= work;
            let may_walk = self.levels.allows(Method::Supports) && (size.is_layered() || is_short);
            let walk = |budget: &Budget| self.by_supports(rank, false, budget);
            return match may_walk.then(|| budget.share(work, walk)) {
                Some(Ok(Outcome::Word(message))) => Some(message),
                _ => None,
            };
        }
        let root = self.levels.tree(rank)?.tree?;
        let setting_up = self.levels.writing_down();
        for allowance in LUCK_ROUNDS.map(|less| work / less).into_iter().filter(|&w| setting_up < w)
        {
            match self.by_tree(&root, budget, allowance, true) {
                Ok(Outcome::Word(message)) => return Some(message),
                Err(Some(needed)) if needed.is_finite() => {}
                _ => break,
            }
        }
        None
    }

    /// Walks over the supports of a dimension, or with `is_shared` over this part's share of them.
    pub(super) fn by_supports(
        &self,
        rank: usize,
        is_shared: bool,
        budget: &Budget,
    ) -> Result<Outcome<F::Limb>, OverBudget> {
        let (field, size) = (self.field(), &self.levels.upright);
        let (basis, supports) = self.walk.get_or_init(|| {
            let basis = size.turned(self.basis.clone());
            let supports = Supports::new(field, size, &basis);
            (basis, supports)
        });
        let part = self.levels.settings.part.filter(|_| is_shared).unwrap_or((0, 1));
        let (range, is_decoding) = (share(supports.number(rank), part), self.levels.is_decoding);
        let wanted = if is_decoding { Wanted::LastGenerator } else { Wanted::Dimension(1) };
        let Some((index, found)) = supports.find(rank, wanted, range.clone(), budget)? else {
            return Ok(Outcome::Nothing);
        };
        let message = supports::message(field, size, basis, &found.conditions);
        // Another error has the same support, or a later one. A lighter error is in many supports, and
        // only a part can meet it here.
        let rival = || supports.find(rank, wanted, index + 1..range.end, budget);
        let may_tie = is_decoding && size.weight(&combination(basis, &message)) == rank;
        if may_tie && (found.dimension > 1 || rival()?.is_some()) {
            return Ok(Outcome::Tie);
        }
        Ok(Outcome::Word(message))
    }

    /// The basis. Over L it has all the multiples of a received word, so that it stays linear.
    pub(super) fn generators(&self, is_linear: bool) -> Vec<Matrix<F>> {
        let mut generators = self.basis.clone();
        if let Some(modulus) = self.modulus.filter(|_| is_linear && self.levels.is_decoding) {
            for _ in 1..self.levels.shape.0 {
                generators.push(times_t(&generators[generators.len() - 1], modulus));
            }
        }
        generators
    }

    /// Searches a tree within an allowance. If that decides nothing, it gives the work that another try
    /// may need, or `None` if the budget ran out.
    pub(super) fn by_tree(
        &self,
        root: &Root,
        budget: &Budget,
        allowance: f64,
        is_lucky: bool,
    ) -> Result<Outcome<F::Limb>, Option<f64>> {
        budget.pay(self.levels.writing_down()).map_err(|_| None)?;
        let (size, is_linear) =
            (&self.levels.upright, self.levels.is_linear && root.view == View::AsGiven);
        let mut generators = self.generators(is_linear);
        if let (View::Diagonal, Some(blocks)) = (root.view, &size.blocks) {
            generators.iter_mut().for_each(|word| *word = blocks.on_diagonal(word));
        }
        let mut space = Space::of_basis(&generators);
        if root.view == View::Transposed {
            space = space.transposed();
        }
        space.is_linear = is_linear;
        space.received = if self.levels.is_decoding { space.line() } else { 0 };

        let run = Run::new(&self.levels.settings, budget, allowance, is_lucky);
        let alphabet = if is_lucky { Alphabet::sample_of } else { Alphabet::of }(self.field());
        let finds = Finds(Mutex::new((Outcome::Nothing, f64::INFINITY)));
        let on_light = |light: &Space<F>, place| finds.add(light, place, &run);
        let tree =
            Tree { planner: &root.planner, run: &run, alphabet: &alphabet, on_light: &on_light };
        let flow = tree.search(&space, run.root());
        let is_complete = flow.is_ok() && !is_lucky;
        let outcome = match finds.0.into_inner().unwrap_or_else(PoisonError::into_inner).0 {
            Outcome::Tie => Outcome::Tie,
            word @ Outcome::Word(_) if !self.levels.is_decoding => word,
            outcome if is_complete => outcome,
            _ => return Err((flow != Err(Stop::Exhausted)).then(|| run.needed())),
        };
        if size.blocks.is_none() || root.view == View::Diagonal {
            return Ok(outcome);
        }
        self.with_blocks(outcome, root.planner.model.rank).ok_or(Some(f64::INFINITY))
    }

    /// What an outcome in the rank metric shows in the sum-rank metric, where no word is lighter.
    fn with_blocks(&self, outcome: Outcome<F::Limb>, rank: usize) -> Option<Outcome<F::Limb>> {
        let weight = |message| self.levels.upright.weight(&combination(&self.basis, message));
        match &outcome {
            Outcome::Tie => None,
            // An error is the only one of its rank, and a codeword may not be.
            Outcome::Word(message) if weight(message) > rank => {
                self.levels.is_decoding.then_some(Outcome::Nothing)
            }
            _ => Some(outcome),
        }
    }
}

/// What has been found so far, and where.
struct Finds<W>(Mutex<(Outcome<W>, f64)>);

impl<W: Clone + PartialEq> Finds<W> {
    fn add<F: Field<Limb = W>>(&self, light: &Space<F>, place: Place, run: &Run<'_>) -> Flow {
        let (outcome, start) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if light.received == 0 {
            if place.start < *start {
                let first = light.messages().corner(usize::MAX, 1);
                (*outcome, *start) = (Outcome::Word(first.limbs().to_vec()), place.start);
            }
            return run.answer(place);
        }
        // More than a line holds a codeword too, which can be added to the error.
        let error = (light.dimension == light.line()).then(|| Outcome::Word(error_in(light)));
        match error.filter(|error| *outcome == Outcome::Nothing || outcome == error) {
            Some(error) => *outcome = error,
            None => *outcome = Outcome::Tie,
        }
        if *outcome == Outcome::Tie { run.answer(place) } else { Ok(()) }
    }
}

/// The message of the word on a line in which the received word has the coefficient 1.
fn error_in<F: Field>(line: &Space<F>) -> Vec<F::Limb> {
    let (field, len) = (&line.field, line.received);
    let received = Matrix::from_limbs(field, len, len, line.received_part().to_vec());
    let one = Matrix::identity(field, len).corner(len, 1);
    let coefficients = received.solve(&one).expect("L is a field");
    let message = &line.messages() * &coefficients;
    message.corner(message.rows() + 1 - len, 1).limbs().to_vec()
}
