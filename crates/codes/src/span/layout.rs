//! Where each value of the spectrum is kept. The field matters only if its characteristic is at most d.
//!
//! An orbit has one slot, and its other values are conjugates of that one. The syndrome is the first
//! slots.

use std::collections::BTreeMap;

use essrank_poly::Monomials;

use crate::zeros::orbits::rotations;
use crate::{CodeError, ZeroSet};

/// The value factor·σᵖᵒʷᵉʳ(slot). The factor is an integer, and is 0 if the characteristic divides it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub slot: u32,
    pub power: u32,
    pub factor: u32,
}

/// The checks that the divided derivative of one order along y₀ shows.
#[derive(Debug)]
pub(super) struct Derivative {
    pub order: usize,
    /// Each check's multiple that is a coefficient of the derivative, and the monomial that it stands at.
    pub places: Vec<Place>,
    pub in_window: Vec<u32>,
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
    /// The least range of entries that holds the syndrome's tuples, and the derivatives that show them all.
    pub(super) window: Monomials,
    pub(super) derivatives: Vec<Derivative>,
    /// The largest range of entries in which every position is a zero.
    pub(super) cube_side: usize,
    pub(super) small_characteristic: Option<usize>,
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
            derivatives: derivatives(&window, checks, zeros.small_characteristic()),
            window,
            cube_side: zeros.cube_side(),
            small_characteristic: zeros.small_characteristic(),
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

    /// For each j in a range, modulo n, the coefficient of the sorted monomial r′ in the derivative along yⱼ.
    /// That is c(r′, j), times the multiplicity of j.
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
            let multiplicity = 1 + rest.iter().filter(|&&r| r == j).count();
            self.place(&position[1..], least, multiplicity)
        })
    }

    /// A multiple of c(0, r₂, …, r_d), with the position moved up by `shift`.
    fn place(&self, tuple: &[usize], shift: usize, factor: usize) -> Place {
        let Place { slot, power, .. } = self.places[self.tuples.index(tuple)];
        let factor = self.small_characteristic.map_or(factor, |p| factor % p);
        Place { slot, power: power + shift as u32, factor: factor as u32 }
    }

    /// The coefficients c(r), for the monomials r in some of the first variables.
    pub(super) fn cube(&self, monomials: &Monomials) -> Vec<Place> {
        let mut places = Vec::new();
        monomials.for_each(self.depth() + 1, |position| {
            let tuple: Vec<usize> = position[1..].iter().map(|r| r - position[0]).collect();
            places.push(self.place(&tuple, position[0], 1));
        });
        places
    }

    /// The coefficients of the derivative along y₀, at the monomials in the first `side` variables.
    pub(super) fn corner(&self, side: usize) -> Vec<Place> {
        let mut places = Vec::new();
        self.for_each_tuple(side, &mut |tuple| places.push(self.place(tuple, 0, zeros_in(tuple))));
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

    /// A range of j with c(0, …, 0, j) in the syndrome. For quadrics it is the longest, cut to what a search
    /// uses. Otherwise it reaches no rank past the guarantee, where one row cannot show that an error is unique.
    pub(super) fn line_range(&self) -> std::ops::Range<usize> {
        if self.depth() > 1 {
            let start = self.n() + 1 - self.cube_side;
            return start..start + (2 * self.cube_side).saturating_sub(1);
        }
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

/// The multiplicity of 0 in (0, r₂, …, r_d).
fn zeros_in(tuple: &[usize]) -> usize {
    1 + tuple.partition_point(|&r| r == 0)
}

/// A position with m zeros shows in the derivative whose order is the largest power of p in m. There
/// it is multiplied by a binomial coefficient, which is the last digit of m that is not zero.
fn derivatives(
    window: &Monomials,
    checks: &[Vec<usize>],
    small_characteristic: Option<usize>,
) -> Vec<Derivative> {
    let p = small_characteristic.unwrap_or(usize::MAX);
    let mut by_order = BTreeMap::new();
    for (slot, tuple) in (0..).zip(checks) {
        let (mut order, mut digits) = (1, zeros_in(tuple));
        while digits % p == 0 {
            (order, digits) = (order * p, digits / p);
        }
        let empty = || Derivative { order, places: Vec::new(), in_window: Vec::new() };
        let derivative = by_order.entry(order).or_insert_with(empty);
        derivative.places.push(Place { slot, power: 0, factor: (digits % p) as u32 });
        derivative.in_window.push(window.index(&tuple[order - 1..]) as u32);
    }
    by_order.into_values().collect()
}

/// The place of each tuple, and the number of slots.
fn places(tuples: &Monomials, checks: &[Vec<usize>]) -> (Vec<Place>, usize) {
    let n = tuples.variables();
    let mut places = vec![None; tuples.count(tuples.degree())];
    let mut slots = 0;
    let mut add_slot = |places: &mut [Option<Place>], tuple: &[usize]| {
        places[tuples.index(tuple)] = Some(Place { slot: slots, power: 0, factor: 1 });
        for (shift, rotation) in rotations(n, &[&[0], tuple].concat()) {
            let place = Place { slot: slots, power: (n - shift) as u32, factor: 1 };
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
