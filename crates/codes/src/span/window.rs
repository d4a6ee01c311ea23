//! The known part of an error's spectrum.

use essrank_field::{CyclicExtension, Extension, Field};
use essrank_gabidulin::SkewPolynomial;
use essrank_poly::{Monomials, gather};

use crate::CodeError;

/// The spectrum on all positions with entries below some size. It stores s(0, r₂, …, r_d) for
/// sorted r, and the rest are conjugates of those. A syndrome is the window of size ρ − 1.
pub(super) struct Window<'a, F: Field> {
    pub field: &'a Extension<F>,
    /// The sorted tuples (r₂, …, r_d).
    pub tuples: Monomials,
    values: Vec<F::Word>,
}

impl<'a, F: Field> Window<'a, F> {
    pub fn new(
        field: &'a Extension<F>,
        size: usize,
        d: usize,
        values: Vec<F::Word>,
    ) -> Result<Self, CodeError> {
        Ok(Self { field, tuples: Monomials::new(size, d - 1)?, values })
    }

    pub fn size(&self) -> usize {
        self.tuples.variables()
    }

    pub fn values(&self) -> &[F::Word] {
        &self.values
    }

    /// The stored values on the smaller window with these tuples.
    pub fn corner(&self, smaller: &Monomials) -> Vec<F::Word> {
        gather(self.field, &self.values, &self.places(smaller))
    }

    fn places(&self, smaller: &Monomials) -> Vec<u32> {
        let mut places = Vec::new();
        smaller.for_each(smaller.degree(), |tuple| places.push(self.tuples.index(tuple) as u32));
        places
    }

    /// For each j below `len`, the stored value and the power of σ that give s(r′, j).
    fn locate(&self, line: &[usize], len: usize) -> impl Iterator<Item = (usize, isize)> {
        let mut position = Vec::with_capacity(line.len() + 1);
        (0..len).map(move |j| {
            let least = j.min(line[0]);
            position.clear();
            position.extend(line.iter().map(|r| r - least));
            position.insert(line.partition_point(|&r| r < j), j - least);
            (self.tuples.index(&position[1..]), least as isize)
        })
    }

    /// The values s(r′, 0), …, s(r′, len − 1), for a sorted r′.
    pub fn line(&self, line: &[usize], len: usize) -> Vec<F::Word> {
        let mut values = self.field.zeros(len);
        for (value, (place, power)) in
            values.chunks_exact_mut(self.field.width()).zip(self.locate(line, len))
        {
            self.field.conjugate_into(value, power, self.field.at(&self.values, place));
        }
        values
    }

    /// A window known up to the size deg Λ, by solving each key equation that has one unknown
    /// term, over and over. Returns `None` if that stalls.
    pub fn extended(
        &self,
        annihilator: &SkewPolynomial<Extension<F>>,
    ) -> Result<Option<Self>, CodeError> {
        let (field, lambda, depth) = (self.field, annihilator.coefficients(), self.tuples.degree());
        let (len, tuples) = (field.count(lambda), Monomials::new(field.count(lambda), depth)?);
        let mut known = vec![false; tuples.count(depth)];
        let mut wider = Self { field, values: field.zeros(known.len()), tuples };
        for (place, value) in
            wider.places(&self.tuples).into_iter().zip(field.elements(&self.values))
        {
            field.at_mut(&mut wider.values, place as usize).clone_from_slice(value);
            known[place as usize] = true;
        }
        let factors: Vec<_> =
            field.elements(lambda).map(|c| field.inverse(&field.neg(c))).collect();
        let (needed, mut lines) =
            (wider.places(&Monomials::new(len - 1, depth)?), wider.tuples.list(depth));
        while needed.iter().any(|&place| !known[place as usize]) {
            let before = lines.len();
            lines.retain(|line| {
                let unknown: Vec<_> = wider
                    .locate(line, len)
                    .enumerate()
                    .filter(|(_, (place, _))| !known[*place])
                    .take(2)
                    .collect();
                let &[(j, (place, power))] = &unknown[..] else { return !unknown.is_empty() };
                let Some(factor) = &factors[j] else { return true };
                // The unknown is still stored as zero, so it drops out of the sum.
                let value = field.mul(&field.dot(lambda, &wider.line(line, len)), factor);
                field.conjugate_into(field.at_mut(&mut wider.values, place), -power, &value);
                known[place] = true;
                false
            });
            if lines.len() == before {
                return Ok(None);
            }
        }
        Ok(Some(wider))
    }
}
