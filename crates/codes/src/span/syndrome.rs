//! The known part of an error's spectrum.

use essrank_field::{CyclicExtension, EndToEnd, Field, Shape};
use essrank_gabidulin::SkewPolynomial;
use essrank_poly::{Form, Monomials, PolyError};

use super::filling;
use super::layout::{Layout, Place};

/// The coefficients c(r) at the first slots of a layout.
pub(crate) struct Syndrome<'a, L: CyclicExtension> {
    pub field: &'a L,
    pub layout: &'a Layout,
    pub values: &'a [L::Limb],
}

impl<L: CyclicExtension> Clone for Syndrome<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: CyclicExtension> Copy for Syndrome<'_, L> {}

impl<L: CyclicExtension> Syndrome<'_, L> {
    pub(super) fn at(&self, places: &[Place]) -> Vec<L::Limb> {
        let field = self.field;
        let mut values = field.zeros(places.len());
        for (value, place) in values.chunks_exact_mut(field.width()).zip(places) {
            if place.factor > 0 {
                let stored = field.at(self.values, place.slot as usize);
                field.conjugate_into(value, place.power as isize, stored);
            }
        }
        self.multiply(&mut values, places);
        values
    }

    /// Multiplies each value by the factor of its place.
    pub(super) fn multiply(&self, values: &mut [L::Limb], places: &[Place]) {
        let field = self.field;
        for (value, place) in values.chunks_exact_mut(field.width()).zip(places) {
            if place.factor != 1 {
                value.clone_from_slice(&field.mul(&field.integer(place.factor.into()), value));
            }
        }
    }

    /// A value over the factor of its place, which is not zero.
    pub(super) fn divided(&self, value: &[L::Limb], place: &Place) -> Vec<L::Limb> {
        if place.factor == 1 {
            return value.to_vec();
        }
        let base = self.field.base();
        let inverse = base.inverse(&base.integer(place.factor.into())).expect("it is not zero");
        self.field.mul(&self.field.embed(&inverse), value).to_vec()
    }

    /// The error on the span of α, σ(α), …, σˢⁱᵈᵉ⁻¹(α): a form over L. The syndrome must hold that cube.
    pub(super) fn restriction(&self, side: usize) -> Result<Form<L>, PolyError> {
        let monomials = Monomials::new(side, self.layout.depth() + 1)?;
        Form::in_space(self.field, &monomials, self.at(&self.layout.cube(&monomials)))
    }

    /// The derivative of that form along y₀, if the syndrome has all that it needs.
    pub fn corner(&self, side: usize) -> Option<Vec<L::Limb>> {
        let places = self.layout.corner(side);
        places
            .iter()
            .all(|place| place.factor == 0 || self.layout.is_check(place))
            .then(|| self.at(&places))
    }

    /// Whether Λ and its shifts give the rest of the syndrome from the corner. That needs a characteristic of 0
    /// or above d, and a syndrome that is a whole cube; otherwise it is `None`.
    pub(super) fn follows_from_corner(&self, annihilator: &SkewPolynomial<L>) -> Option<bool> {
        let Self { field, layout, .. } = *self;
        if layout.cube_side != layout.window.variables() || layout.small_characteristic.is_some() {
            return None;
        }
        let (side, terms) = (layout.window.variables(), field.count(annihilator.coefficients()));
        let Some(last_shift) = side.checked_sub(terms) else { return Some(true) };
        let mut places = Vec::new();
        layout.window.for_each(layout.depth() - 1, |rest| {
            places.extend(layout.line(&[&[0], rest].concat(), 0..side))
        });
        let (rows, width) = (self.at(&places), field.width());
        let mut shifted = annihilator.coefficients().to_vec();
        Some((0..=last_shift).all(|shift| {
            let entries =
                rows.chunks_exact(side * width).map(|row| &row[shift * width..][..terms * width]);
            let sums = field.mat_mul(
                Shape::new(places.len() / side, terms, 1),
                &entries.end_to_end(),
                &shifted,
            );
            shifted = field.conjugate(1, &shifted);
            field.is_zero(&sums)
        }))
    }

    /// The corner of side deg Λ, by solving each key equation that has one unknown term, over and
    /// over. It is `None` if that stalls.
    pub(super) fn filled_corner(&self, annihilator: &SkewPolynomial<L>) -> Option<Vec<L::Limb>> {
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
            let value =
                self.divided(&field.mul(&field.dot(lambda, &row), factor), &places[unknown]);
            let Place { slot, power, .. } = places[unknown];
            let entry = field.at_mut(&mut values, slot as usize);
            field.conjugate_into(entry, -(power as isize), &value);
        }
        Some(Syndrome { field, layout, values: &values }.at(&layout.corner(is_nonzero.len() - 1)))
    }
}
