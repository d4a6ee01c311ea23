//! Where each value of the spectrum is kept. Nothing here depends on the field.
//!
//! An orbit has one slot, and its other values are conjugates of that one. The syndrome is the first
//! slots.

use essrank_poly::Monomials;

use crate::zeros::orbits::rotations;
use crate::{CodeError, ZeroSet};

/// The value σᵖᵒʷᵉʳ(slot).
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub slot: u32,
    pub power: u32,
}

#[derive(Debug)]
pub(crate) struct Layout {
    /// Each (r₂, …, r_d), for the sorted positions with r₁ = 0.
    tuples: Monomials,
    places: Vec<Place>,
    pub(super) checks: usize,
    pub(super) slots: usize,
    /// Each r′ with (r′, 0) in the syndrome, and how many of (r′, 0), (r′, 1), … are, up to n.
    rows: Vec<(Vec<usize>, usize)>,
    /// The least range of entries that holds the syndrome's tuples, and where they are in it.
    pub(super) window: Monomials,
    pub(super) in_window: Vec<u32>,
    pub guaranteed_radius: usize,
    pub search_radius: usize,
}

impl Layout {
    /// For a syndrome on these (r₂, …, r_d), which meet every orbit of the zeros.
    pub fn new(zeros: &ZeroSet, checks: &[Vec<usize>]) -> Result<Self, CodeError> {
        let depth = zeros.d() - 1;
        let tuples = Monomials::new(zeros.n(), depth)?;
        let side = checks.iter().map(|tuple| tuple[depth - 1] + 1).max().unwrap_or(0);
        let window = Monomials::new(side, depth)?;
        let (places, slots) = places(&tuples, checks);
        let mut layout = Self {
            tuples,
            places,
            checks: checks.len(),
            slots,
            rows: Vec::new(),
            in_window: checks.iter().map(|tuple| window.index(tuple) as u32).collect(),
            window,
            guaranteed_radius: zeros.guaranteed_radius(),
            search_radius: zeros.search_radius(),
        };
        layout.rows = layout.all_rows();
        Ok(layout)
    }

    fn all_rows(&self) -> Vec<(Vec<usize>, usize)> {
        let mut rows = Vec::new();
        self.tuples.for_each(self.depth(), |rest| {
            let run = self.line(rest, 0..self.n()).take_while(|place| self.is_check(place)).count();
            if run > 0 {
                rows.push((rest.to_vec(), run));
            }
        });
        rows
    }

    pub(super) fn n(&self) -> usize {
        self.tuples.variables()
    }

    /// d − 1.
    pub(super) fn depth(&self) -> usize {
        self.tuples.degree()
    }

    pub(super) fn is_check(&self, place: &Place) -> bool {
        (place.slot as usize) < self.checks
    }

    /// The places of s(r′, j), for a sorted r′ and each j in a range, modulo n.
    pub(super) fn line(
        &self,
        rest: &[usize],
        range: std::ops::Range<usize>,
    ) -> impl Iterator<Item = Place> {
        let mut position = Vec::with_capacity(rest.len() + 1);
        range.map(move |j| {
            let j = if j < self.n() { j } else { j % self.n() };
            let least = j.min(rest[0]);
            position.clear();
            position.extend(rest.iter().map(|r| r - least));
            position.insert(rest.partition_point(|&r| r < j), j - least);
            let Place { slot, power } = self.places[self.tuples.index(&position[1..])];
            Place { slot, power: power + least as u32 }
        })
    }

    /// The places of s(0, r₂, …, r_d), for the sorted r with entries below `side`.
    pub(super) fn corner(&self, side: usize) -> Vec<Place> {
        let mut places = Vec::new();
        self.for_each_tuple(side, &mut |tuple| places.push(self.places[self.tuples.index(tuple)]));
        places
    }

    pub(super) fn for_each_tuple(&self, side: usize, visit: &mut dyn FnMut(&[usize])) {
        let tuples = Monomials::new(side, self.depth()).expect("they are among the code's own");
        tuples.for_each(self.depth(), visit);
    }

    /// The rows of the key equation for a rank: each r′ with (r′, 0), …, (r′, rank) in the syndrome.
    pub(super) fn rows(&self, rank: usize) -> Box<dyn Iterator<Item = &[usize]> + '_> {
        Box::new(self.rows.iter().filter(move |(_, run)| *run > rank).map(|(rest, _)| &rest[..]))
    }

    /// For quadrics, the longest range of j with s(0, j) in the syndrome, cut to what a search uses.
    pub(super) fn longest_run(&self) -> std::ops::Range<usize> {
        let most = 2 * self.search_radius + 1;
        match self.rows.iter().max_by_key(|(_, run)| *run) {
            None => 0..0,
            Some(&(_, run)) if run == self.n() => 0..most,
            Some((rest, run)) => {
                let start = self.n() - rest[0];
                start..start + most.min(*run)
            }
        }
    }
}

/// The place of each tuple, and the number of slots.
fn places(tuples: &Monomials, checks: &[Vec<usize>]) -> (Vec<Place>, usize) {
    let n = tuples.variables();
    let mut places = vec![None; tuples.count(tuples.degree())];
    let mut slots = 0;
    let mut add_slot = |places: &mut [Option<Place>], tuple: &[usize]| {
        places[tuples.index(tuple)] = Some(Place { slot: slots, power: 0 });
        for (shift, rotation) in rotations(n, &[&[0], tuple].concat()) {
            let place = Place { slot: slots, power: (n - shift) as u32 };
            places[tuples.index(&rotation[1..])].get_or_insert(place);
        }
        slots += 1;
    };
    checks.iter().for_each(|tuple| add_slot(&mut places, tuple));
    tuples.for_each(tuples.degree(), |tuple| {
        if places[tuples.index(tuple)].is_none() {
            add_slot(&mut places, tuple);
        }
    });
    (places.into_iter().flatten().collect(), slots as usize)
}
