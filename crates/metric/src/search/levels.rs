//! The cheapest way to search each rank. Nothing here needs the code's basis.

use std::ops::Range;
use std::sync::Arc;

use essrank_field::modular::is_number_field;
use essrank_field::{BigUint, Field};
use essrank_linalg::budget::Costs;
use num_traits::FromPrimitive;

use super::planner::Planner;
use super::prices::{Extent, Model, Plan};
use super::settings::{SPECULATION, SearchSettings};
use crate::error::{MetricError, Result, require};
use crate::geometry::Geometry;
use crate::size::{Cost, Size};
use crate::{Method, RankCode};

/// Less work than this is done sooner than a plan is made.
const NO_PLAN_NEEDED: f64 = 5e4;
/// About what the plan of a tree takes, for a code that has a geometry.
const PLANNING: f64 = 2e5;
/// Costs are floats, and past this one they are only known to be large.
pub(super) const MOST_WORK: f64 = 1e300;
/// In characteristic 0, the work is first done modulo a prime this large.
pub(super) const LARGE_PRIME: u32 = i32::MAX as u32;

/// Over a smaller field, a walk block by block does better than a tree of the block-diagonal matrices.
const LEAST_ORDER_FOR_DIAGONALS: u64 = 100;
/// A tree may take no notice of blocks if the odds against a word that misleads it have so many digits.
const LEAST_RARITY: f64 = 1.5;

/// The matrices that a tree gets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum View {
    /// With blocks, the ranks of these two are only lower bounds on the weights.
    AsGiven,
    Transposed,
    Diagonal,
}

/// The search of one rank.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub rank: usize,
    /// The work of this part. It is infinite if no method applies.
    pub work: f64,
    pub method: Method,
    /// How many parts would each have a good share of the work.
    pub parts: u64,
    /// The tree to search, unless the method is a walk over supports or points.
    pub(super) tree: Option<Root>,
}

#[derive(Clone, Debug)]
pub(super) struct Root {
    pub planner: Arc<Planner>,
    pub view: View,
    /// The work of this tree, in the code's own field.
    pub work: f64,
}

/// A rank that was left open, with the cheapest way on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortfall {
    pub rank: usize,
    pub method: Method,
    /// The budget that it takes, with all the work before it. It is infinite if no method applies.
    pub work: f64,
}

impl Shortfall {
    /// The same with another way on, if that is cheaper.
    pub fn or(self, method: Method, work: f64) -> Self {
        if work < self.work { Self { method, work, ..self } } else { self }
    }

    pub fn error(self, budget: f64) -> MetricError {
        let Self { rank, method, work } = self;
        if work.is_infinite() {
            return MetricError::Undecided { rank };
        }
        let work = BigUint::from_f64(work.clamp(budget + 1.0, MOST_WORK)).expect("it is finite");
        MetricError::OverBudget { rank, method, work, budget: budget as u64 }
    }
}

/// The sizes of a search, from which each rank's plan follows.
#[derive(Clone, Debug)]
pub(crate) struct Levels {
    /// The code, with its smaller side as the columns, and with any received word.
    pub upright: Size,
    pub settings: SearchSettings,
    pub(super) shape: (usize, usize),
    has_diagonals: bool,
    pub(super) is_decoding: bool,
    pub(super) is_linear: bool,
    pub(super) degree: Option<usize>,
    /// Whether the field is ℚ or a number field.
    has_images: bool,
    /// It is `None` if the code is too small for any tree to be worth its plan.
    pub(super) costs: Option<Costs>,
    pub(super) geometry: Option<Arc<Geometry>>,
}

impl Levels {
    /// It fails if the settings do not suit the code.
    pub fn new<F: Field>(
        code: &RankCode<'_, F>,
        settings: &SearchSettings,
        is_decoding: bool,
    ) -> Result<Self> {
        let mut upright = Size::upright(code);
        if is_decoding {
            upright = Size { dimension: upright.dimension + 1, linearity: 1, ..upright };
        }
        let is_linear = code.extension().is_some();
        settings.checked_part()?;
        settings.method.map_or(Ok(()), |method| upright.check_method(method))?;
        require(is_linear || settings.method != Some(Method::MaxMinors), || {
            "max-minors is for codes whose words are single vectors over an extension".to_owned()
        })?;
        require(!is_linear || settings.method != Some(Method::Pencil), || {
            "the method pencil is for codes of matrices or of forms".to_owned()
        })?;
        let plans = match settings.method {
            None => upright.order.is_none() || upright.by_words().nanoseconds > NO_PLAN_NEEDED,
            Some(method) => Method::SEARCHES.contains(&method),
        };
        if !plans {
            upright.order()?;
        }
        let is_open = !is_decoding && upright.least_distance < upright.singleton();
        let wants_geometry = plans
            && upright.blocks.is_none()
            && settings.method.is_none_or(|asked| asked == Method::Geometry);
        let geometry = (is_open && wants_geometry).then(|| Geometry::of(code, settings)).flatten();
        let lacks_geometry = is_decoding || (is_open && geometry.is_none());
        require(settings.method != Some(Method::Geometry) || !lacks_geometry, || {
            "geometry is for the distance of a code that is linear over an extension with fewer than 2^64 elements; its length is at most 64, and its base field has at most 2^16".to_owned()
        })?;
        let is_asked = settings.method.is_some_and(|method| Method::SEARCHES.contains(&method));
        let is_large = upright.small_order() >= LEAST_ORDER_FOR_DIAGONALS;
        let has_diagonals =
            upright.blocks.as_ref().is_some_and(|all| is_asked || (is_large && !all.is_hamming()));
        let has_images = is_number_field(code.field());
        let degree = if has_images { code.field().width() } else { 1 };
        Ok(Self {
            upright,
            settings: settings.clone(),
            shape: code.shape(),
            has_diagonals,
            is_decoding,
            is_linear,
            degree: code.form_degree,
            has_images,
            costs: plans.then(|| Costs::of(code.field()).of_degree(degree)),
            geometry: geometry.map(Arc::new),
        })
    }

    /// The same code modulo a prime. Any received word is then one more generator.
    pub(super) fn modulo(&self, p: u32, dimension: usize, is_linear: bool) -> Self {
        Self {
            upright: Size {
                order: Some(p.into()),
                dimension,
                linearity: 1,
                ..self.upright.clone()
            },
            is_decoding: false,
            is_linear,
            has_images: false,
            costs: Some(Costs::of_prime(p)),
            ..self.clone()
        }
    }

    /// The dimension of the space that a tree begins with, if it keeps any linearity or else not.
    pub(super) fn dimension(&self, keeps_linearity: bool) -> usize {
        let has_multiples = self.is_decoding && self.is_linear && keeps_linearity;
        self.upright.dimension + if has_multiples { self.shape.0 - 1 } else { 0 }
    }

    /// The work of making the basis, or of laying it out for a tree.
    pub fn writing_down(&self) -> f64 {
        let entries = self.dimension(true) as f64 * self.shape.0 as f64 * self.shape.1 as f64;
        20.0 * self.costs.map_or(0.0, |costs| costs.entry) * entries
    }

    pub fn allows(&self, method: Method) -> bool {
        self.settings.method.is_none_or(|asked| asked == method)
    }

    /// The work of walking every support, if that is allowed and they can be numbered.
    pub fn by_supports(&self, rank: usize) -> f64 {
        let cost = self.upright.by_supports(rank);
        if !self.upright.has_finite_walks() || !cost.is_numbered() || !self.allows(Method::Supports)
        {
            return f64::INFINITY;
        }
        let is_rough = cost.nanoseconds >= NO_PLAN_NEEDED && self.upright.blocks.is_none();
        let Some(costs) = self.costs.filter(|_| is_rough) else { return cost.nanoseconds };
        let view = if self.shape.0 < self.shape.1 { View::Transposed } else { View::AsGiven };
        let (model, extent) = self.model(costs, rank, view);
        let extent = Extent { dimension: self.upright.dimension, ..extent };
        cost.nanoseconds.max(model.walking(extent, |dimension| self.upright.cutting(dimension)))
    }

    /// The work of walking the supports of some dimensions, unless they are more than `most`.
    pub fn walking(&self, ranks: Range<usize>, most: f64) -> Option<f64> {
        let all: Cost = ranks.clone().map(|rank| self.upright.by_supports(rank)).sum();
        (all.steps <= most)
            .then(|| ranks.map(|rank| self.by_supports(rank)).sum())
            .filter(|work: &f64| work.is_finite())
    }

    /// The cheapest search for the words of rank at most `rank`, which is not 0.
    pub fn at(&self, rank: usize) -> Level {
        let work = self.by_supports(rank);
        let share = work / self.settings.parts();
        let walk = Level { rank, work: share, method: Method::Supports, parts: 1, tree: None };
        let points = self.by_geometry(rank).filter(|points| points.work < walk.work);
        let is_settled = |points: &Level| {
            points.work < PLANNING || self.settings.method == Some(Method::Geometry)
        };
        let needs_no_tree = work < NO_PLAN_NEEDED || points.as_ref().is_some_and(is_settled);
        let tree = if needs_no_tree { None } else { self.tree(rank) };
        let level = tree.filter(|tree| tree.work <= work).unwrap_or(walk);
        let mut level = points.filter(|points| points.work < level.work).unwrap_or(level);
        if self.has_images {
            let modular = self.modulo(LARGE_PRIME, self.dimension(true), self.is_linear);
            let work = modular.tree(rank).map(|tree| tree.work).filter(|&work| work < MOST_WORK);
            level.work = level.work.min(work.unwrap_or(f64::INFINITY));
        }
        let only_walks = self.upright.has_finite_walks() && self.views(rank).is_empty();
        if only_walks && work.is_infinite() && self.allows(Method::Supports) {
            // Supports that are too many to number pass every budget, and there is no other way.
            let cost = self.upright.by_supports(rank);
            level.work = cost.nanoseconds.max(cost.steps).min(MOST_WORK);
        }
        if self.upright.order.is_some() && self.costs.is_some() {
            level.work = level.work.min(MOST_WORK);
        }
        level
    }

    /// The work of the whole search by the geometry, if the code has one.
    pub fn by_points(&self, rank: usize) -> f64 {
        self.geometry.as_ref().map_or(f64::INFINITY, |geometry| geometry.work(rank).0)
    }

    fn by_geometry(&self, rank: usize) -> Option<Level> {
        let (work, pieces) = self.geometry.as_ref()?.work(rank);
        let parts = ((work / SPECULATION) as u64).clamp(1, pieces.max(1));
        let work = work / self.settings.parts().min(pieces as f64);
        Some(Level { rank, work, method: Method::Geometry, parts, tree: None })
    }

    /// The views in which a tree is likely to decide a rank.
    fn views(&self, rank: usize) -> Vec<View> {
        let (&Size { rows, cols, dimension, .. }, mut views) = (&self.upright, Vec::new());
        // Without its blocks, a code should have no word of the rank by mere chance.
        let conditions = rows.saturating_sub(rank) * cols.saturating_sub(rank);
        let rarity = (conditions as f64 + 1.0 - dimension as f64) * self.upright.order_digits();
        let is_sparse = self.upright.has_even_blocks() && rarity >= LEAST_RARITY;
        if !self.upright.is_layered() && (self.upright.blocks.is_none() || is_sparse) {
            views.push(View::AsGiven);
            views.extend((rows != cols).then_some(View::Transposed));
        }
        views.extend(self.has_diagonals.then_some(View::Diagonal));
        views
    }

    /// The tree on the block-diagonal matrices, if those are searched.
    pub(super) fn diagonal_tree(&self, rank: usize) -> Option<Level> {
        Some(self.tree_on(self.costs.filter(|_| self.has_diagonals)?, rank, View::Diagonal))
    }

    /// The cheapest of the trees.
    pub(super) fn tree(&self, rank: usize) -> Option<Level> {
        let costs = self.costs?;
        let trees = self.views(rank).into_iter().map(|view| self.tree_on(costs, rank, view));
        let is_other_method = |level: &Level| !self.allows(level.method);
        trees.min_by(|a, b| {
            is_other_method(a).cmp(&is_other_method(b)).then(a.work.total_cmp(&b.work))
        })
    }

    fn model(&self, costs: Costs, rank: usize, view: View) -> (Model, Extent) {
        let (rows, cols) = match (view, &self.upright.blocks) {
            (View::Transposed, _) => (self.shape.1, self.shape.0),
            (View::Diagonal, Some(blocks)) => blocks.diagonal_shape(),
            _ => self.shape,
        };
        let is_as_given = view == View::AsGiven;
        let dimension = self.dimension(is_as_given);
        let model = Model {
            costs,
            rank,
            rows,
            messages: dimension,
            degree: self.degree.filter(|_| is_as_given),
            method: self.settings.method,
            memory: self.settings.memory(),
        };
        (
            model,
            Extent { cols, dimension, independent: 0, is_linear: self.is_linear && is_as_given },
        )
    }

    fn tree_on(&self, costs: Costs, rank: usize, view: View) -> Level {
        let (model, extent) = self.model(costs, rank, view);
        let (planner, dimension) = (Planner::new(model), extent.dimension);
        let Plan { own, below, method, .. } = planner.first(extent);
        let setting_up =
            20.0 * costs.entry * dimension as f64 * (model.rows * extent.cols + dimension) as f64;
        let work = setting_up + own + below / self.settings.parts();
        Level {
            rank,
            work,
            method,
            parts: ((below / own.max(SPECULATION)) as u64).max(1),
            tree: Some(Root { planner: Arc::new(planner), view, work }),
        }
    }
}
