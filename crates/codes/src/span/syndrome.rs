//! The known part of an error's spectrum.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_gabidulin::SkewPolynomial;

use super::filling;
use super::layout::{Layout, Place};

/// The values of the first slots of a layout.
pub(crate) struct Syndrome<'a, F: Field> {
    pub field: &'a Extension<F>,
    pub layout: &'a Layout,
    pub values: &'a [F::Limb],
}

impl<F: Field> Clone for Syndrome<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for Syndrome<'_, F> {}

impl<F: Field> Syndrome<'_, F> {
    pub(super) fn at(&self, places: &[Place]) -> Vec<F::Limb> {
        let field = self.field;
        let mut values = field.zeros(places.len());
        for (value, place) in values.chunks_exact_mut(field.width()).zip(places) {
            let stored = field.at(self.values, place.slot as usize);
            field.conjugate_into(value, place.power as isize, stored);
        }
        values
    }

    /// The values s(0, r₂, …, r_d) for the sorted r below `side`, if the syndrome has them all.
    pub fn corner(&self, side: usize) -> Option<Vec<F::Limb>> {
        let places = self.layout.corner(side);
        places.iter().all(|place| self.layout.is_check(place)).then(|| self.at(&places))
    }

    /// The corner of side deg Λ, by solving each key equation that has one unknown term, over and
    /// over. It is `None` if that stalls.
    pub(super) fn filled_corner(
        &self,
        annihilator: &SkewPolynomial<Extension<F>>,
    ) -> Option<Vec<F::Limb>> {
        let Self { field, layout, .. } = *self;
        let lambda = annihilator.coefficients();
        let is_nonzero: Vec<bool> = field.elements(lambda).map(|c| !field.is_zero(c)).collect();
        let steps = filling::steps(layout, &is_nonzero)?;
        let mut factors = vec![None; is_nonzero.len()];
        let mut values = field.zeros(layout.slots);
        values[..self.values.len()].clone_from_slice(self.values);
        for filling::Step { places, unknown } in steps {
            let factor = factors[unknown].get_or_insert_with(|| {
                field.inverse(&field.neg(field.at(lambda, unknown))).expect("it is not zero")
            });
            // The unknown is still stored as zero, so it drops out of the sum.
            let row = Syndrome { field, layout, values: &values }.at(&places);
            let value = field.mul(&field.dot(lambda, &row), factor);
            let Place { slot, power } = places[unknown];
            let entry = field.at_mut(&mut values, slot as usize);
            field.conjugate_into(entry, -(power as isize), &value);
        }
        Some(Syndrome { field, layout, values: &values }.at(&layout.corner(is_nonzero.len() - 1)))
    }
}
