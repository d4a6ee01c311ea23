//! How a field spells its elements.

use essrank_field::{BigRational, Element, Field, NumberField};

use crate::cursor::Cursor;
use crate::error::Result;
use crate::{Format, prime, residues};

/// A field that can be read and printed. Every field of `essrank-field` is one.
///
/// Use it through [`Syntax`](crate::Syntax). The defaults serve the prime fields, so a new
/// prime field needs only an empty `impl`.
pub trait Notation: Field {
    /// The degree of each level of the tower, from the top down. It is empty for a prime field.
    fn tower(&self) -> Vec<usize> {
        Vec::new()
    }

    /// The vector with these coordinates over the prime field, in the order of the array format.
    fn with_integers(&self, integers: &[i64]) -> Vec<Self::Limb> {
        prime::with_integers(self, integers)
    }

    /// The coordinates over the prime field, if each is an integer that fits.
    fn integers(&self, x: &[Self::Limb]) -> Option<Vec<i64>> {
        prime::integers(self, x)
    }

    /// [`with_integers`](Self::with_integers) for numbers of any size, unless a denominator is
    /// zero in the field.
    fn with_rationals(&self, rationals: &[BigRational]) -> Option<Vec<Self::Limb>> {
        prime::with_rationals(self, rationals)
    }

    /// The coordinates over the prime field, of any size.
    fn rationals(&self, x: &[Self::Limb]) -> Vec<BigRational> {
        prime::rationals(self, x)
    }

    /// The number field that this is or extends, in which square roots and roots of unity have a meaning.
    fn as_number_field(&self) -> Option<&NumberField> {
        None
    }

    /// A power of the generator that is `depth` levels below the top.
    fn generator_power(&self, _depth: usize, _exponent: u64) -> Element<Self::Limb> {
        self.one()
    }

    /// Appends an element to `out`, with these names for the generators from the bottom up.
    fn write_element(
        &self,
        out: &mut Vec<u8>,
        a: &[Self::Limb],
        _generators: &[String],
        format: Format,
    ) {
        prime::write_element(self, out, a, format);
    }

    /// Writes a vector as an array.
    fn write_array(&self, out: &mut Vec<u8>, x: &[Self::Limb], format: Format) {
        if let Some((words, m)) = self.as_bits(x) {
            return residues::write_bit_array(out, words, m);
        }
        if self.write_residues(x, &mut |p, x| residues::write_array(out, p, x, &self.tower())) {
            return;
        }
        out.push(b'[');
        for (i, a) in self.elements(x).enumerate() {
            out.extend((i > 0).then_some(b','));
            self.write_element(out, a, &[], format);
        }
        out.push(b']');
    }

    /// Reads one entry of an array onto the end of `out`.
    fn read_entry(&self, cursor: &mut Cursor<'_>, out: &mut Vec<Self::Limb>) -> Result<()> {
        out.extend_from_slice(&cursor.number(self)?);
        Ok(())
    }

    /// If the prime p is below 2³², the vector whose coordinates over GF(p) `read` gives.
    fn read_residues(
        &self,
        _read: &mut dyn FnMut(u32) -> Option<Vec<u32>>,
    ) -> Option<Vec<Self::Limb>> {
        None
    }

    /// If the prime p is below 2³², gives it and the coordinates over GF(p) to `write`, and returns true.
    fn write_residues(&self, _x: &[Self::Limb], _write: &mut dyn FnMut(u32, &[u32])) -> bool {
        false
    }

    /// If this is GF(2ᵐ) on packed bits, the vector whose words `read` gives from m.
    fn read_bits(&self, _read: &dyn Fn(usize) -> Option<Vec<u64>>) -> Option<Vec<Self::Limb>> {
        None
    }

    /// If this is GF(2ᵐ) on packed bits, the vector's words and m.
    fn as_bits<'a>(&self, _x: &'a [Self::Limb]) -> Option<(&'a [u64], usize)> {
        None
    }
}
