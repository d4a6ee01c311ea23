//! What the evaluator needs of a field. Behind this trait it is compiled once for each type of word.

use essrank_field::{BigRational, BigUint, Constant, Element};

use super::conway;
use crate::text::numbers::quotient;
use crate::{Elements, Notation, Syntax, numbered};

/// A method without a comment is the field's own.
pub(crate) trait Scalars<W> {
    fn characteristic(&self) -> BigUint;
    fn element_bytes(&self) -> usize;
    /// Whether an integer in a text is the number of an element.
    fn numbers_elements(&self) -> bool;

    fn integer(&self, value: i64) -> Element<W>;
    /// A fraction, unless its denominator is zero here.
    fn fraction(&self, value: &BigRational) -> Option<Element<W>>;
    /// The element with this number.
    fn numbered(&self, number: &BigRational) -> Option<Element<W>>;
    /// GAP's `Z(order)`.
    fn conway_root(&self, order: &BigUint) -> Option<Element<W>>;
    /// Why another system's name for the generator means nothing here.
    fn not_conway(&self) -> String;
    /// A square root or a root of unity. `None` asks for the root of unity that generates the field.
    fn constant(&self, constant: Option<Constant>) -> Option<Element<W>>;
    fn generator_power(&self, depth: usize, exponent: u64) -> Element<W>;

    fn is_zero(&self, a: &[W]) -> bool;
    /// The length of a rational number's denominator, or 0 for any other element.
    fn denominator_bits(&self, a: &[W]) -> u64;
    fn neg(&self, a: &[W]) -> Element<W>;
    fn inverse(&self, a: &[W]) -> Option<Element<W>>;
    fn mul(&self, a: &[W], b: &[W]) -> Element<W>;
    fn pow(&self, a: &[W], exponent: &BigUint) -> Element<W>;
    fn add_assign(&self, sum: &mut [W], a: &[W]);
    fn add_product(&self, sum: &mut [W], a: &[W], b: &[W]);
}

impl<F: Notation> Scalars<F::Limb> for Syntax<F> {
    fn characteristic(&self) -> BigUint {
        self.field.characteristic()
    }

    fn element_bytes(&self) -> usize {
        self.field.element_bytes()
    }

    fn numbers_elements(&self) -> bool {
        self.elements == Elements::Integers
    }

    fn integer(&self, value: i64) -> Element<F::Limb> {
        self.field.integer(value)
    }

    fn fraction(&self, value: &BigRational) -> Option<Element<F::Limb>> {
        quotient(&self.field, value.numer(), value.denom())
    }

    fn numbered(&self, number: &BigRational) -> Option<Element<F::Limb>> {
        numbered::element(&self.field, number)
    }

    fn conway_root(&self, order: &BigUint) -> Option<Element<F::Limb>> {
        conway::root(self, order)
    }

    fn not_conway(&self) -> String {
        format!(
            "in other systems this name is a root of a Conway polynomial, and this field is not known to have that modulus; if it is this field's own generator, write `{}`",
            self.generators().last().map_or("", String::as_str)
        )
    }

    fn constant(&self, constant: Option<Constant>) -> Option<Element<F::Limb>> {
        let field = self.field.as_number_field()?;
        let coordinates = match (constant, field.generator()) {
            (Some(constant), _) | (None, constant @ Constant::RootOfUnity(_)) => {
                field.constant(constant)?
            }
            _ => return None,
        };
        let mut coordinates = coordinates.to_vec();
        coordinates.resize(self.field.tower().iter().product(), BigRational::default());
        Some(self.field.with_rationals(&coordinates)?[..].into())
    }

    fn generator_power(&self, depth: usize, exponent: u64) -> Element<F::Limb> {
        self.field.generator_power(depth, exponent)
    }

    fn is_zero(&self, a: &[F::Limb]) -> bool {
        self.field.is_zero(a)
    }

    fn denominator_bits(&self, a: &[F::Limb]) -> u64 {
        self.field.lift(a).map_or(0, |value| value.denom().bits())
    }

    fn neg(&self, a: &[F::Limb]) -> Element<F::Limb> {
        self.field.neg(a)
    }

    fn inverse(&self, a: &[F::Limb]) -> Option<Element<F::Limb>> {
        self.field.inverse(a)
    }

    fn mul(&self, a: &[F::Limb], b: &[F::Limb]) -> Element<F::Limb> {
        self.field.mul(a, b)
    }

    fn pow(&self, a: &[F::Limb], exponent: &BigUint) -> Element<F::Limb> {
        self.field.pow(a, exponent)
    }

    fn add_assign(&self, sum: &mut [F::Limb], a: &[F::Limb]) {
        self.field.add_assign(sum, a);
    }

    fn add_product(&self, sum: &mut [F::Limb], a: &[F::Limb], b: &[F::Limb]) {
        self.field.add_product(sum, a, b);
    }
}
