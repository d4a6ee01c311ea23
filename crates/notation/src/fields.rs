//! The spelling of each field in `essrank-field`.

use std::ops::Range;

use essrank_field::{
    ArkField, BigFp, BigInt, BigRational, BinaryField, CyclicExtension, DynField, Element,
    Extension, Field, Fp32, Fp64, LimbFp, NumberField, Rationals,
};
use num_traits::Signed;

use crate::cursor::Cursor;
use crate::error::{Result, excerpt};
use crate::sum::write_univariate;
use crate::{Elements, ErrorKind, Format, Notation, NotationError, numbered, prime};
use essrank_field::CurveFp;

fn write_integer(out: &mut Vec<u8>, value: u64) {
    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

impl Notation for Rationals {}
impl Notation for BigFp {}
impl Notation for LimbFp {}
impl<P: ark_ff::PrimeField> Notation for ArkField<P> {}
impl<C: ark_ff::MontConfig<4>> Notation for CurveFp<C> {}

impl Notation for Fp64 {
    fn write_element(&self, out: &mut Vec<u8>, a: &[u64], _: &[String], format: Format) {
        let quote = format.quotes_bits((u64::BITS - a[0].leading_zeros()).into()).then_some(b'"');
        out.extend(quote);
        write_integer(out, a[0]);
        out.extend(quote);
    }
}

impl Notation for Fp32 {
    fn with_integers(&self, integers: &[i64]) -> Vec<u32> {
        let residues: Vec<u32> = integers.iter().map(|&value| value as u32).collect();
        let fits = integers.iter().fold(0, |bits, value| bits | value) >> 32 == 0;
        if fits && self.contains(&residues) {
            residues
        } else {
            integers.iter().map(|&value| self.integer(value)[0]).collect()
        }
    }

    fn integers(&self, x: &[u32]) -> Option<Vec<i64>> {
        Some(x.iter().map(|&residue| residue.into()).collect())
    }

    #[inline]
    fn write_element(&self, out: &mut Vec<u8>, a: &[u32], _: &[String], _: Format) {
        write_integer(out, a[0].into());
    }

    fn read_residues(&self, read: &mut dyn FnMut(u32) -> Option<Vec<u32>>) -> Option<Vec<u32>> {
        read(self.p())
    }

    fn write_residues(&self, x: &[u32], write: &mut dyn FnMut(u32, &[u32])) -> bool {
        // The quick printers size their room by p, so an unreduced word is left to the general one.
        let is_reduced = self.contains(x);
        if is_reduced {
            write(self.p(), x);
        }
        is_reduced
    }
}

/// An extension is spelled through its coordinates, however it stores them.
macro_rules! through_coordinates {
    () => {
        fn tower(&self) -> Vec<usize> {
            [vec![self.degree()], self.base().tower()].concat()
        }

        fn with_integers(&self, integers: &[i64]) -> Vec<Self::Limb> {
            self.with_coordinates(&self.base().with_integers(integers))
        }

        fn integers(&self, x: &[Self::Limb]) -> Option<Vec<i64>> {
            self.base().integers(&self.coordinates(x))
        }

        fn with_rationals(&self, rationals: &[BigRational]) -> Option<Vec<Self::Limb>> {
            Some(self.with_coordinates(&self.base().with_rationals(rationals)?))
        }

        fn rationals(&self, x: &[Self::Limb]) -> Vec<BigRational> {
            self.base().rationals(&self.coordinates(x))
        }

        fn as_number_field(&self) -> Option<&NumberField> {
            self.base().as_number_field()
        }

        fn generator_power(&self, depth: usize, exponent: u64) -> Element<Self::Limb> {
            match depth.checked_sub(1) {
                Some(below) => self.embed(&self.base().generator_power(below, exponent)),
                None if exponent < self.degree() as u64 => {
                    self.basis_element(exponent as usize, &self.base().one())
                }
                None => self.pow(&self.generator(), &exponent.into()),
            }
        }

        fn write_element(
            &self,
            out: &mut Vec<u8>,
            a: &[Self::Limb],
            generators: &[String],
            format: Format,
        ) {
            match generators.split_last() {
                Some((name, below)) if !format.is_array() => {
                    write_univariate(out, self.base(), &self.coordinates(a), name, below, format)
                }
                _ => self.base().write_array(out, &self.coordinates(a), format),
            }
        }

        fn read_entry(&self, cursor: &mut Cursor<'_>, out: &mut Vec<Self::Limb>) -> Result<()> {
            if !cursor.is_at_list() {
                out.extend_from_slice(&bare_element(self, cursor)?);
                return Ok(());
            }
            let (base, len) = (self.base(), Some(self.degree()));
            let coordinates = cursor.list(base, len, "coordinates", Notation::read_entry)?;
            out.extend(self.with_coordinates(&coordinates));
            Ok(())
        }

        fn read_residues(
            &self,
            read: &mut dyn FnMut(u32) -> Option<Vec<u32>>,
        ) -> Option<Vec<Self::Limb>> {
            Some(self.with_coordinates(&self.base().read_residues(read)?))
        }

        fn write_residues(&self, x: &[Self::Limb], write: &mut dyn FnMut(u32, &[u32])) -> bool {
            self.base().write_residues(&self.coordinates(x), write)
        }
    };
}

impl<F: Notation> Notation for Extension<F> {
    through_coordinates!();
}

impl Notation for BinaryField {
    through_coordinates!();

    fn read_bits(&self, read: &dyn Fn(usize) -> Option<Vec<u64>>) -> Option<Vec<u64>> {
        read(self.degree())
    }

    fn as_bits<'a>(&self, x: &'a [u64]) -> Option<(&'a [u64], usize)> {
        self.contains(x).then_some((x, self.degree()))
    }
}

/// An element of an extension that an array gives as one number, and not as its coordinates.
fn bare_element<F: Notation>(field: &F, cursor: &mut Cursor<'_>) -> Result<Element<F::Limb>> {
    let p = BigInt::from(field.characteristic());
    if !p.is_positive() {
        return cursor.number(field);
    }
    let (value, span) = cursor.whole_number()?;
    let element = match cursor.elements {
        Elements::Integers => numbered::element(field, &value.clone().into()),
        Elements::Polynomials => {
            (value.magnitude() < p.magnitude()).then(|| field.big_integer(&value))
        }
    };
    element.ok_or_else(|| no_element(&value, cursor.elements, span))
}

fn no_element(value: &BigInt, elements: Elements, span: Range<usize>) -> NotationError {
    let written = excerpt(&value.to_string());
    if elements == Elements::Integers {
        return ErrorKind::Value.at(span, numbered::out_of_range(&written));
    }
    let message = format!("expected a list of coordinates, found {written}");
    numbered::with_advice(ErrorKind::Value.at(span, message), ";")
}

/// Calls a method on the field inside, if that has a spelling of its own on 32-bit words.
macro_rules! inside {
    ($field:ident.$method:ident($($argument:expr),*), else $as_prime:expr) => {
        if let Some(inner) = $field.downcast_ref::<Extension<Fp32>>() {
            inner.$method($($argument),*)
        } else if let Some(inner) = $field.downcast_ref::<Extension<DynField>>() {
            inner.$method($($argument),*)
        } else {
            $as_prime
        }
    };
}

/// The field inside must be a prime field, or an [`Extension`] of [`Fp32`] or of another `DynField`.
impl Notation for DynField {
    fn tower(&self) -> Vec<usize> {
        inside!(self.tower(), else Vec::new())
    }

    fn with_integers(&self, integers: &[i64]) -> Vec<u32> {
        inside!(self.with_integers(integers), else prime::with_integers(self, integers))
    }

    fn integers(&self, x: &[u32]) -> Option<Vec<i64>> {
        inside!(self.integers(x), else prime::integers(self, x))
    }

    fn with_rationals(&self, rationals: &[BigRational]) -> Option<Vec<u32>> {
        inside!(self.with_rationals(rationals), else prime::with_rationals(self, rationals))
    }

    fn rationals(&self, x: &[u32]) -> Vec<BigRational> {
        inside!(self.rationals(x), else prime::rationals(self, x))
    }

    fn generator_power(&self, depth: usize, exponent: u64) -> Element<u32> {
        inside!(self.generator_power(depth, exponent), else self.one())
    }

    fn write_element(&self, out: &mut Vec<u8>, a: &[u32], generators: &[String], format: Format) {
        if let (Some(field), &[first, second]) = (self.downcast_ref::<Fp64>(), a) {
            let element = [bytemuck::cast([first, second])];
            return field.write_element(out, &element, generators, format);
        }
        inside!(self.write_element(out, a, generators, format), else prime::write_element(self, out, a, format))
    }

    fn read_entry(&self, cursor: &mut Cursor<'_>, out: &mut Vec<u32>) -> Result<()> {
        inside!(self.read_entry(cursor, out), else cursor.number(self).map(|entry| out.extend_from_slice(&entry)))
    }

    fn read_residues(&self, read: &mut dyn FnMut(u32) -> Option<Vec<u32>>) -> Option<Vec<u32>> {
        inside!(self.read_residues(read), else None)
    }

    fn write_residues(&self, x: &[u32], write: &mut dyn FnMut(u32, &[u32])) -> bool {
        inside!(self.write_residues(x, write), else false)
    }
}
