//! The map between messages and the free part of the spectrum. It is part of the file format.
//!
//! Each free orbit is represented by the position 0 = r₁ ≤ … ≤ r_d whose gaps
//! (r_d − r_(d−1), …, r₂ − r₁, n − r_d) come first among their rotations. The message lists f̂(r)
//! for these positions, in the lexicographic order of the gaps. An orbit of size n gives the n
//! coordinates of f̂(r). An orbit of size s < n has f̂(r) in the subfield of degree s, and gives
//! its s coordinates in that subfield's reduced echelon basis. In a characteristic of at most d, the
//! message lists c(r) in place of f̂(r).

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use essrank_field::{BigInt, CyclicExtension, Element, Extension, Field};
use essrank_linalg::{Matrix, Subspace, fixed_space};

use crate::spectrum::Positions;
use crate::zeros::orbits::{for_each_orbit, orbit_size};
use crate::{CodeError, ZeroSet};

/// The orbits outside a zero set, in the order of a message.
#[derive(Debug)]
pub(crate) struct FreeOrbits {
    pub positions: Positions,
    /// Each orbit's size, and the factor from c(r) to what a message lists.
    orbits: Vec<(usize, BigInt)>,
}

impl FreeOrbits {
    pub fn of(zeros: &ZeroSet) -> Self {
        let n = zeros.n();
        let mut gaps = Vec::new();
        let mut orbits = Vec::new();
        for_each_orbit(n, zeros.d(), &mut |position| {
            if !zeros.holds(position) {
                orbits.push((orbit_size(n, position), zeros.spectrum_factor(position)));
                gaps.extend(Positions::gaps(&position[1..]));
            }
            ControlFlow::Continue(())
        });
        Self { positions: Positions::new(zeros.d() - 1, gaps), orbits }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct MessageLayout<F: Field> {
    orbits: Vec<Orbit<F::Limb>>,
    /// Each subfield, and elements whose traces down to it are its basis.
    subfields: BTreeMap<usize, (Subspace<F>, Matrix<F>)>,
}

#[derive(Clone, Debug)]
struct Orbit<W> {
    size: usize,
    weight: Element<W>,
}

impl<F: Field> MessageLayout<F> {
    pub fn new(field: &Extension<F>, free: &FreeOrbits) -> Self {
        let base = field.base();
        let mut orbits = Vec::new();
        let mut subfields = BTreeMap::new();
        for &(size, ref divisor) in &free.orbits {
            let weight = base
                .inverse(&base.big_integer(divisor))
                .expect("the characteristic does not divide it");
            orbits.push(Orbit { size, weight });
            if size < field.degree() {
                subfields.entry(size).or_insert_with(|| {
                    let space = fixed_space(field, size as isize);
                    let lifts = field.scaled(&of_trace_one(field, size), space.basis().limbs());
                    (space, Matrix::from_limbs(base, size, field.degree(), lifts))
                });
            }
        }
        Self { orbits, subfields }
    }

    /// For each representative r, an element whose trace down to the field of c(r) is c(r).
    pub fn weighted_values(
        &self,
        field: &Extension<F>,
        mut message: &[F::Limb],
    ) -> Result<Vec<F::Limb>, CodeError> {
        let (base, mut values) = (field.base(), field.zeros(self.orbits.len()));
        for (orbit, value) in self.orbits.iter().zip(values.chunks_exact_mut(field.width())) {
            let symbols;
            (symbols, message) = message.split_at(orbit.size * base.width());
            match self.subfields.get(&orbit.size) {
                Some((_, lifts)) => {
                    base.add_scaled(value, &orbit.weight, &lifts.combine_rows(symbols)?)
                }
                None => base.add_scaled(value, &orbit.weight, symbols),
            }
        }
        Ok(values)
    }

    /// The message, from the value at each representative.
    pub fn message(
        &self,
        field: &Extension<F>,
        values: &[F::Limb],
    ) -> Result<Vec<F::Limb>, CodeError> {
        let mut message = Vec::with_capacity(values.len());
        for (orbit, value) in self.orbits.iter().zip(field.elements(values)) {
            match self.subfields.get(&orbit.size) {
                Some((space, _)) => message.extend(space.coordinates(value)?),
                None => message.extend_from_slice(value),
            }
        }
        Ok(message)
    }
}

/// An element whose trace down to the subfield of this degree is 1. The index of the subfield may be zero in F.
fn of_trace_one<F: Field>(field: &Extension<F>, degree: usize) -> Element<F::Limb> {
    let over_its_trace = |x: &[F::Limb]| {
        let conjugates = (degree..field.degree())
            .step_by(degree)
            .map(|power| field.conjugate(power as isize, x));
        field.div(x, &conjugates.fold(x.into(), |sum: Element<_>, y| field.add(&sum, &y)))
    };
    let power = |i: usize| field.basis_element(i, &field.base().one());
    (0..field.degree()).find_map(|i| over_its_trace(&power(i))).expect("the trace is onto")
}
