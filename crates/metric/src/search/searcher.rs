//! The search of one rank: in a code, or among the errors that explain a received word.

use std::cell::OnceCell;
use std::sync::{Mutex, PoisonError};

use essrank_field::modular::{is_rationals, primes};
use essrank_field::{EndToEnd, Field, Fp32};
use essrank_linalg::Matrix;

use super::levels::{Level, Levels, Root};
use super::primes::{SMALL_PRIMES, is_inert, reduced};
use super::run::{Flow, Place, Run};
use super::settings::SPECULATION;
use super::space::Space;
use super::tree::Tree;
use crate::Method;
use crate::alphabet::Alphabet;
use crate::matrices::upright;
use crate::supports::{self, Supports, Wanted};

/// A search that cannot be complete may do this much work in the hope of a word.
const LUCK: f64 = 3e8;
/// Without a budget, a search stops once it has taken this many times its plan.
const OVERRUN: f64 = 10.0;
/// A cyclic extension has inert primes among the first few, but for a negligible chance.
const PRIMES_TRIED: usize = 200;

/// What the search of a rank has shown.
#[derive(Debug, PartialEq)]
pub(crate) enum Outcome<W> {
    /// No wanted word has this rank or a lower one.
    Nothing,
    /// The message of such a word. For a received word it is the only one, and ends with a 1.
    Word(Vec<W>),
    /// Two such errors explain the received word.
    Tie,
    /// It has shown none of those.
    Open,
}

pub(crate) struct Searcher<'a, F: Field> {
    levels: &'a Levels,
    /// Independent matrices, of which a received word is the last.
    basis: Vec<Matrix<F>>,
    modulus: Option<&'a [F::Word]>,
    walk: OnceCell<(Vec<Matrix<F>>, Supports)>,
}

impl<'a, F: Field> Searcher<'a, F> {
    pub fn new(levels: &'a Levels, basis: Vec<Matrix<F>>, modulus: Option<&'a [F::Word]>) -> Self {
        Self { levels, basis, modulus, walk: OnceCell::new() }
    }

    pub fn basis(&self) -> &[Matrix<F>] {
        &self.basis
    }

    fn field(&self) -> &F {
        self.basis[0].field()
    }

    /// Searches a level within some work, with the method that gave the outcome.
    pub fn search(&self, level: &Level, allowance: f64) -> (Outcome<F::Word>, Method) {
        let settings = &self.levels.settings;
        settings.progress.iter().for_each(|progress| progress.begin(level.rank, level.work));
        let Some(root) = &level.tree else {
            return (self.by_supports(level.rank), Method::Supports);
        };
        if is_rationals(self.field())
            && let Some(method) = self.ruled_out_by_a_large_prime(level.rank, allowance)
        {
            return (Outcome::Nothing, method);
        }
        // A code that is far from random may take much longer than planned.
        let walk = self.levels.by_supports(level.rank);
        let patience = match settings.budget {
            None if self.field().order().is_some() => SPECULATION.max(OVERRUN * level.work),
            _ => f64::INFINITY,
        };
        match self.by_tree(root, allowance.min(patience).min(walk.max(level.work) * OVERRUN), false)
        {
            Outcome::Open if walk <= allowance => (self.by_supports(level.rank), Method::Supports),
            Outcome::Open => self.last_resort(level, allowance),
            outcome => (outcome, level.method),
        }
    }

    /// What may still decide a level that its plan did not, or that is too dear.
    pub fn last_resort(&self, level: &Level, allowance: f64) -> (Outcome<F::Word>, Method) {
        match self.try_luck(level.rank, LUCK.min(allowance)) {
            Outcome::Open if is_rationals(self.field()) => {
                let allowance = allowance / SMALL_PRIMES.len() as f64;
                let mut primes = SMALL_PRIMES.into_iter().filter_map(|p| Fp32::new(p).ok());
                let method = primes.find_map(|prime| self.ruled_out(&prime, level.rank, allowance));
                method.map_or((Outcome::Open, level.method), |method| (Outcome::Nothing, method))
            }
            outcome => (outcome, Method::Branching),
        }
    }

    /// Tries the simplest branches. That can find a word or a tie, and otherwise leaves the rank open.
    pub fn try_luck(&self, rank: usize, allowance: f64) -> Outcome<F::Word> {
        let entries = self.basis.len() * self.basis[0].words().len();
        let root = self.levels.tree(rank).and_then(|level| level.tree);
        let root = root.filter(|_| 10.0 * (entries as f64) < allowance);
        root.map_or(Outcome::Open, |root| self.by_tree(&root, allowance, true))
    }

    pub fn by_supports(&self, rank: usize) -> Outcome<F::Word> {
        let (field, size) = (self.field(), &self.levels.upright);
        let (basis, supports) = self.walk.get_or_init(|| {
            let basis = upright(self.basis.clone());
            let supports = Supports::new(field, size, &basis);
            (basis, supports)
        });
        let is_decoding = self.levels.is_decoding;
        let wanted = if is_decoding { Wanted::LastGenerator } else { Wanted::Dimension(1) };
        let Some((index, found)) = supports.find(rank, wanted, 0) else { return Outcome::Nothing };
        // Another error has the same support, or a later one.
        if is_decoding && (found.dimension > 1 || supports.find(rank, wanted, index + 1).is_some())
        {
            return Outcome::Tie;
        }
        Outcome::Word(supports::message(field, size, basis, &found.conditions))
    }

    /// The basis. Over L it has all the multiples of a received word, so that it stays linear.
    fn generators(&self, is_linear: bool) -> Vec<Matrix<F>> {
        let mut generators = self.basis.clone();
        if let Some(modulus) = self.modulus.filter(|_| is_linear && self.levels.is_decoding) {
            for _ in 1..self.levels.shape.0 {
                generators.push(times_t(&generators[generators.len() - 1], modulus));
            }
        }
        generators
    }

    fn by_tree(&self, root: &Root, allowance: f64, is_lucky: bool) -> Outcome<F::Word> {
        let is_linear = self.levels.is_linear && !root.is_transposed;
        let mut space = Space::of_basis(&self.generators(is_linear));
        if root.is_transposed {
            space = space.transposed();
        }
        space.is_linear = is_linear;
        space.received = if self.levels.is_decoding { space.line() } else { 0 };

        let run = Run::new(&self.levels.settings, allowance, is_lucky);
        let alphabet = if is_lucky { Alphabet::sample_of } else { Alphabet::of }(self.field());
        let finds = Finds(Mutex::new((Outcome::Nothing, f64::INFINITY)));
        let on_light = |light: &Space<F>, place| finds.add(light, place, &run);
        let tree =
            Tree { planner: &root.planner, run: &run, alphabet: &alphabet, on_light: &on_light };
        let is_complete = tree.search(&space, run.root()).is_ok() && !is_lucky;
        match finds.0.into_inner().unwrap_or_else(PoisonError::into_inner).0 {
            Outcome::Nothing if !is_complete => Outcome::Open,
            Outcome::Word(_) if !is_complete && self.levels.is_decoding => Outcome::Open,
            outcome => outcome,
        }
    }

    fn ruled_out_by_a_large_prime(&self, rank: usize, allowance: f64) -> Option<Method> {
        let suits = |prime: &Fp32| self.modulus.is_none_or(|modulus| is_inert(modulus, prime));
        self.ruled_out(&primes().take(PRIMES_TRIED).find(suits)?, rank, allowance)
    }

    /// The method that has shown the code modulo a prime to have no word up to a rank, if one has.
    fn ruled_out(&self, prime: &Fp32, rank: usize, allowance: f64) -> Option<Method> {
        let is_linear = self.modulus.is_some_and(|modulus| is_inert(modulus, prime));
        let basis = reduced(&self.generators(is_linear), prime)?;
        let levels = self.levels.modulo(prime.p(), basis.len(), is_linear);
        let level = levels.tree(rank).filter(|level| level.work <= allowance)?;
        let outcome =
            Searcher::new(&levels, basis, None).by_tree(level.tree.as_ref()?, allowance, false);
        (outcome == Outcome::Nothing).then_some(level.method)
    }
}

/// The matrix of t times a word, whose columns are coordinates in 1, t, t², ….
fn times_t<F: Field>(word: &Matrix<F>, modulus: &[F::Word]) -> Matrix<F> {
    let (field, last) = (word.field(), word.row(word.rows() - 1));
    let shifted = [&field.zeros(word.cols())[..], &word.words()[..word.words().len() - last.len()]];
    let overflow = field.elements(modulus).take(word.rows()).map(|c| field.scaled(c, last));
    let mut entries = shifted.concat();
    field.sub_assign(&mut entries, &overflow.end_to_end());
    Matrix::from_words(field, word.rows(), word.cols(), entries)
}

/// What has been found so far, and where.
struct Finds<W>(Mutex<(Outcome<W>, f64)>);

impl<W: Clone + PartialEq> Finds<W> {
    fn add<F: Field<Word = W>>(&self, light: &Space<F>, place: Place, run: &Run<'_>) -> Flow {
        let (outcome, start) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if light.received == 0 {
            if place.start < *start {
                let first = light.messages().corner(usize::MAX, 1);
                (*outcome, *start) = (Outcome::Word(first.words().to_vec()), place.start);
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
fn error_in<F: Field>(line: &Space<F>) -> Vec<F::Word> {
    let (field, len) = (&line.field, line.received);
    let received = Matrix::from_words(field, len, len, line.received_part().to_vec());
    let one = Matrix::identity(field, len).corner(len, 1);
    let coefficients = received.solve(&one).expect("L is a field");
    let message = &line.messages() * &coefficients;
    message.corner(message.rows() + 1 - len, 1).words().to_vec()
}
