//! The spectrum in a characteristic p of at most d.
//!
//! The tree gives c(r) times the factorials of r's multiplicities, and the tiles times one multiplicity.
//! Where p divides that, c(r) is a product of divided derivatives, one along σᵛ(α) for each
//! entry v, whose order is the multiplicity of v. On the power basis, the one of order m is
//! Σ σᵛ(t)ˢ·Dₛ, where Dₛ sums the derivatives by the monomials whose indices add up to s.

use std::cmp::Reverse;
use std::sync::OnceLock;

use essrank_field::{BigInt, CyclicExtension, Extension, Field, Shape, layout};
use essrank_poly::{DividedDerivatives, Monomials};
use itertools::Itertools;

use super::positions::{Positions, Sources};
use crate::zeros::orbits::factorials;

/// One divided derivative: its order, and the power of σ along which it is taken.
type Factor = (usize, usize);

/// Some positions, parted into those at which a transform gives a multiple of the spectrum, and the rest.
#[derive(Clone, Debug)]
pub(super) struct Split {
    pub given: Positions,
    /// For each position, the factor from what the transform gives to the spectrum, or 0 for one of the rest.
    factors: Vec<u8>,
    /// The rest, with the highest order first and moved to the power 0, so that they share most.
    products: Vec<Vec<Factor>>,
    sources: Sources,
}

impl Split {
    /// For a transform that gives c(r) times `multiple(r)`, over a field of characteristic p < 256.
    pub fn new(
        positions: &Positions,
        n: usize,
        p: usize,
        multiple: fn(&[usize]) -> BigInt,
    ) -> Self {
        let (mut gaps, mut factors, mut rest) = (Vec::new(), Vec::new(), Vec::new());
        let residue = |x: BigInt| usize::try_from(x % p).expect("it is below p");
        positions.for_each(|position| {
            let wanted = if p > position.len() { residue(factorials(position)) } else { 1 };
            let given = residue(multiple(position));
            let factor = (1..p).find(|factor| factor * given % p == wanted);
            factors.push(factor.unwrap_or(0) as u8);
            if factor.is_some() {
                return gaps.extend(Positions::gaps(&position[1..]));
            }
            let runs = position.iter().copied().dedup_with_count();
            let runs = runs.sorted_by_key(|&(order, _)| Reverse(order)).collect_vec();
            let shift = runs[0].1;
            rest.push((
                runs.iter().map(|&(order, v)| (order, (v + n - shift) % n)).collect(),
                shift,
            ));
        });
        let (products, sources) = Sources::of(rest);
        Self { given: Positions::new(positions.depth, gaps), factors, products, sources }
    }
}

/// The tables for the forms of one space, each made on first use.
#[derive(Debug)]
pub(super) struct Repeats<F: Field> {
    field: Extension<F>,
    monomials: Monomials,
    /// By order, for the forms themselves.
    over_base: Vec<OnceLock<DividedDerivatives<F>>>,
    /// By degree and order, for their derivatives.
    over_extension: Table<DividedDerivatives<Extension<F>>>,
    /// The powers of σᵛ(t) that an order needs, by order and v.
    powers: Table<Vec<F::Limb>>,
}

type Table<T> = Vec<Vec<OnceLock<T>>>;

impl<F: Field> Repeats<F> {
    pub fn new(field: &Extension<F>, monomials: &Monomials) -> Self {
        let (n, d) = (field.degree(), monomials.degree());
        Self {
            field: field.clone(),
            monomials: monomials.clone(),
            over_base: vec![OnceLock::new(); d + 1],
            over_extension: vec![vec![OnceLock::new(); d]; d],
            powers: vec![vec![OnceLock::new(); n]; d + 1],
        }
    }

    /// The spectrum of a form at all the positions, from the transform's values at its own.
    pub fn spectrum(&self, form: &[F::Limb], split: &Split, given: &[F::Limb]) -> Vec<F::Limb> {
        let (field, base) = (&self.field, self.field.base());
        let rest = split.sources.values(field, &self.products(form, &split.products));
        let (mut rest, mut given) = (field.elements(&rest), field.elements(given));
        let mut values = Vec::with_capacity(split.factors.len() * field.width());
        for &factor in &split.factors {
            let value =
                if factor == 0 { rest.next() } else { given.next() }.expect("it is one of the two");
            match factor {
                0 | 1 => values.extend_from_slice(value),
                _ => values.extend(base.scaled(&base.integer(factor.into()), value)),
            }
        }
        values
    }

    fn products(&self, form: &[F::Limb], products: &[Vec<Factor>]) -> Vec<F::Limb> {
        let (field, base, monomials) = (&self.field, self.field.base(), &self.monomials);
        let (d, mut values) = (monomials.degree(), Vec::new());
        for group in products.chunk_by(|a, b| a[0] == b[0]) {
            let (order, cols) = (group[0][0].0, monomials.count(d - group[0][0].0));
            let derivatives = self.over_base[order]
                .get_or_init(|| DividedDerivatives::new(base, monomials, d, order));
            let sums = self.by_index_sum(base, order, cols, &derivatives.of(form));
            let sums = layout::transpose(&sums, self.index_sums(order), cols, base.width());
            let derivative = field.combine(&sums, cols, self.powers((order, 0)));
            self.descend(&derivative, d - order, 1, group, &mut values);
        }
        values
    }

    /// Appends the values of some products, whose factors before `level` have made a form over L.
    fn descend(
        &self,
        form: &[F::Limb],
        degree: usize,
        level: usize,
        products: &[Vec<Factor>],
        values: &mut Vec<F::Limb>,
    ) {
        if degree == 0 {
            return values.extend_from_slice(form);
        }
        let (field, monomials) = (&self.field, &self.monomials);
        for of_order in products.chunk_by(|a, b| a[level].0 == b[level].0) {
            let order = of_order[0][level].0;
            let cols = monomials.count(degree - order);
            let derivatives = self.over_extension[degree][order]
                .get_or_init(|| DividedDerivatives::new(field, monomials, degree, order));
            let sums = self.by_index_sum(field, order, cols, &derivatives.of(form));
            for group in of_order.chunk_by(|a, b| a[level] == b[level]) {
                let shape = Shape::new(1, self.index_sums(order), cols);
                let derivative = field.mat_mul(shape, self.powers(group[0][level]), &sums);
                self.descend(&derivative, degree - order, level + 1, group, values);
            }
        }
    }

    /// The Dₛ, from a row for each monomial of an order. Those that differ only in their last factor are adjacent.
    fn by_index_sum<K: Field>(
        &self,
        field: &K,
        order: usize,
        cols: usize,
        mut rows: &[K::Limb],
    ) -> Vec<K::Limb> {
        let (n, row) = (self.monomials.variables(), cols * field.width());
        let mut sums = field.zeros(self.index_sums(order) * cols);
        self.monomials.for_each(order - 1, |beginning| {
            let last = beginning.last().copied().unwrap_or(0);
            let run;
            (run, rows) = rows.split_at((n - last) * row);
            let first = beginning.iter().sum::<usize>() + last;
            field.add_assign(&mut sums[first * row..][..run.len()], run);
        });
        sums
    }

    /// How many sums the indices of a monomial of this degree can have.
    fn index_sums(&self, order: usize) -> usize {
        order * (self.monomials.variables() - 1) + 1
    }

    fn powers(&self, (order, v): Factor) -> &[F::Limb] {
        self.powers[order][v].get_or_init(|| {
            let image = self.field.conjugate(v as isize, &self.field.generator());
            self.field.powers(&image, self.index_sums(order))
        })
    }
}
