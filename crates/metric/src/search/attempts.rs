//! The ways to decide one rank, in the order in which they are tried.
//!
//! That order, and what each attempt does, never depend on the budget. The budget only says where the
//! sequence ends. So a larger one repeats all that a smaller one did, and never proves less.

use essrank_field::Field;
use essrank_field::modular::is_number_field;
use essrank_linalg::budget::Budget;

use super::levels::{Level, MOST_WORK, Root, Shortfall, View};
use super::primes::Place;
use super::searcher::{Outcome, Searcher};
use crate::Method;

/// A tree may take this many times its plan, since a code may be far from random. Then it starts again.
const OVERRUN: f64 = 10.0;
/// In characteristic 0, small primes are tried from the start where the plan takes more than this.
const LONG_PLAN: f64 = 1e9;

enum Way {
    Tree(Root),
    /// With `true`, over this part's share of the supports.
    Walk(bool),
    /// With `true`, over this part's share of the points.
    Geometry(bool),
    /// A tree of the code modulo a prime, which can only rule the rank out.
    Modulo(Place, Root),
}

struct Attempt {
    way: Way,
    method: Method,
    /// What it is expected to take.
    work: f64,
    /// The attempt with the least of these goes first.
    turn: f64,
}

impl<F: Field> Searcher<'_, F> {
    /// Searches a level, with the method that gave the outcome.
    pub fn search(
        &self,
        level: &Level,
        budget: &Budget,
    ) -> Result<(Outcome<F::Limb>, Method), Shortfall> {
        let (settings, rank) = (&self.levels.settings, level.rank);
        settings.progress.iter().for_each(|progress| progress.begin(rank, level.work));
        let (walking, by_points) = (self.levels.by_supports(rank), self.levels.by_points(rank));
        let mut attempts = self.first_attempts(level, walking, by_points);
        let mut has_small_primes = is_number_field(self.field());
        let open = Shortfall { rank, method: level.method, work: f64::INFINITY };
        let mut is_doubtful = level.work > LONG_PLAN;
        loop {
            if is_doubtful && std::mem::take(&mut has_small_primes) {
                let places = Place::small(self.field(), self.modulus).into_iter();
                attempts.extend(places.filter_map(|place| self.modulo(place, rank, OVERRUN)));
            }
            attempts.retain(|attempt| attempt.work.is_finite());
            attempts.sort_by(|a, b| b.turn.total_cmp(&a.turn));
            let Attempt { way, method, work, .. } = attempts.pop().ok_or(open)?;
            let needing = |work: f64| open.or(method, budget.spent() + work);
            budget.afford(work).map_err(|_| needing(work))?;
            let allowance = (OVERRUN * work).min(walking.min(by_points).max(work));
            let found = match &way {
                &Way::Walk(is_shared) => {
                    self.by_supports(rank, is_shared, budget).map_err(|_| None)
                }
                &Way::Geometry(is_shared) => self.by_geometry(rank, is_shared, budget, work),
                Way::Tree(root) => self.by_tree(root, budget, allowance, false),
                Way::Modulo(place, root) => self.ruled_out(place, root, budget, allowance),
            };
            match found {
                Ok(outcome) => return Ok((outcome, method)),
                Err(None) => return Err(needing(budget.left() + work)),
                Err(Some(_)) if settings.method.is_some() && matches!(way, Way::Tree(_)) => {
                    return self.by_any_method(rank, budget);
                }
                Err(Some(work)) => {
                    attempts.push(Attempt { way, method, work, turn: OVERRUN * work })
                }
            }
            is_doubtful = true;
        }
    }

    /// Takes over from a method that was asked for. It has other branches, so it searches them all.
    fn by_any_method(
        &self,
        rank: usize,
        budget: &Budget,
    ) -> Result<(Outcome<F::Limb>, Method), Shortfall> {
        let mut levels = self.levels.clone();
        (levels.settings.method, levels.settings.part) = (None, None);
        Searcher::new(&levels, self.basis().to_vec(), self.modulus).search(&levels.at(rank), budget)
    }

    fn by_geometry(
        &self,
        rank: usize,
        is_shared: bool,
        budget: &Budget,
        work: f64,
    ) -> Result<Outcome<F::Limb>, Option<f64>> {
        budget.pay(work).map_err(|_| None)?;
        let geometry = self.levels.geometry.as_ref().expect("its work is finite");
        let mut settings = self.levels.settings.clone();
        settings.part = settings.part.filter(|_| is_shared);
        Ok(geometry.search(self.field(), rank, &settings).map_or(Outcome::Nothing, Outcome::Word))
    }

    fn first_attempts(&self, level: &Level, walking: f64, by_points: f64) -> Vec<Attempt> {
        let sure = |way, method, work| Attempt { way, method, work, turn: work };
        let walk = |is_shared, work| sure(Way::Walk(is_shared), Method::Supports, work);
        let points = |is_shared, work| sure(Way::Geometry(is_shared), Method::Geometry, work);
        let root = match (&level.tree, level.method) {
            (Some(root), _) => root,
            (None, Method::Geometry) => return vec![points(true, level.work)],
            (None, _) => return vec![walk(true, level.work)],
        };
        let (way, method) = (Way::Tree(root.clone()), level.method);
        let work = if is_number_field(self.field()) { root.work } else { level.work };
        // Other parts may have finished their branches, so only a whole walk can stand in for these.
        let mut attempts =
            vec![walk(false, walking), points(false, by_points), sure(way, method, work)];
        // So can the diagonals, if a word misleads the tree that takes no notice of blocks.
        let is_alone = self.levels.settings.parts() == 1.0 && root.view != View::Diagonal;
        let diagonal = is_alone.then(|| self.levels.diagonal_tree(level.rank)).flatten();
        attempts.extend(diagonal.and_then(|Level { method, tree, .. }| {
            let work = tree.as_ref()?.work.max(work);
            Some(Attempt { way: Way::Tree(tree?), method, work, turn: OVERRUN * work })
        }));
        let place = Place::large(self.field(), self.modulus);
        attempts.extend(place.and_then(|place| self.modulo(place, level.rank, 1.0 / OVERRUN)));
        attempts
    }

    /// The attempt modulo a prime. It takes its turn as if its work were `delay` times as much.
    fn modulo(&self, place: Place, rank: usize, delay: f64) -> Option<Attempt> {
        let is_linear = place.is_inert;
        let dimension = self.levels.dimension(is_linear);
        let level = self.levels.modulo(place.p(), dimension, is_linear).tree(rank)?;
        let Level { method, work, tree, .. } =
            Some(level).filter(|level| level.work < MOST_WORK)?;
        Some(Attempt { way: Way::Modulo(place, tree?), method, work, turn: delay * work })
    }

    /// Shows that the code modulo a prime has no light word, or fails as a tree does.
    fn ruled_out(
        &self,
        place: &Place,
        root: &Root,
        budget: &Budget,
        allowance: f64,
    ) -> Result<Outcome<F::Limb>, Option<f64>> {
        const HOPELESS: Option<f64> = Some(f64::INFINITY);
        let is_linear = place.is_inert;
        let basis = place.reduced(&self.generators(is_linear)).ok_or(HOPELESS)?;
        let levels = self.levels.modulo(place.p(), basis.len(), is_linear);
        match Searcher::new(&levels, basis, None).by_tree(root, budget, allowance, false)? {
            Outcome::Nothing => Ok(Outcome::Nothing),
            _ => Err(HOPELESS),
        }
    }
}
