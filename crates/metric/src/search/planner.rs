//! The plans of one search. Each is made once, since that takes longer than most steps do.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use super::prices::{Extent, Model, Plan, Step};
use crate::Method;

#[derive(Debug)]
struct Memo<K, V>(Mutex<HashMap<K, V>>);

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    fn new() -> Self {
        Self(Mutex::default())
    }

    fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(key)
            .or_insert_with(make)
            .clone()
    }
}

#[derive(Debug)]
pub(super) struct Planner {
    pub model: Model,
    plans: Memo<Extent, Arc<[Plan]>>,
    on_wedges: Memo<[usize; 3], (bool, f64)>,
    nested: Memo<([usize; 3], bool), Arc<Planner>>,
}

impl Planner {
    pub fn new(model: Model) -> Self {
        Self { model, plans: Memo::new(), on_wedges: Memo::new(), nested: Memo::new() }
    }

    /// The steps to try in turn: those of the method that was asked for, and then by their work.
    pub fn plans(&self, extent: Extent) -> Arc<[Plan]> {
        self.plans.get(extent, || self.model.plans(extent).into())
    }

    /// The first plan, also for a space that is so small that it needs no step.
    pub fn first(&self, extent: Extent) -> Plan {
        let Model { rank, rows, .. } = self.model;
        if rows.min(extent.cols) > rank && extent.dimension > self.model.line(extent) {
            return self.plans(extent)[0];
        }
        let own = self.model.weighing(extent.cols);
        Plan { step: Step::Lines, own, below: 0.0, method: Method::Words }
    }

    /// See [`Model::on_wedges`].
    pub fn on_wedges(&self, cols: usize, dimension: usize, independent: usize) -> (bool, f64) {
        let price = || self.model.on_wedges(cols, dimension as f64, independent);
        self.on_wedges.get([cols, dimension, independent], price)
    }

    /// The planner of a search among matrices that a system has given.
    pub fn nested(
        &self,
        rank: usize,
        rows: usize,
        dimension: usize,
        has_systems: bool,
    ) -> Arc<Self> {
        self.nested.get(([rank, rows, dimension], has_systems), || {
            let memory = if has_systems { self.model.memory } else { 0.0 };
            Arc::new(Self::new(Model { memory, ..self.model.nested(rank, rows, dimension) }))
        })
    }
}
