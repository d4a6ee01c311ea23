//! One degree of a graded quotient of the polynomials.
//!
//! Each degree has a basis of *standard* monomials, and the next is spanned by their multiples, the
//! *border*. So the work follows the Hilbert function, and not the number of all monomials.

use essrank_field::modular::{Fractions, is_rationals, primes};
use essrank_field::{EndToEnd, Field, Fp32};
use essrank_linalg::{Matrix, Subspace};
use itertools::{Itertools, iproduct};

use crate::blocks::{LEAST_SPARSE, small_blocks};
use crate::meter::Meter;
use crate::polynomial::powers_of;
use crate::sparse_elimination::Row;
use crate::{Monomials, Powers, lexicographic, tidy_powers};

/// A piece is sparse if a monomial has at most this many coordinates on average.
const SPARSE_ROW: usize = 3;

/// The multiples xᵢ·b of some monomials.
#[derive(Clone)]
pub(crate) struct Border {
    /// From the least in lexicographic order.
    pub monomials: Vec<Powers>,
    /// The place of xᵢ·b among them, at b·n + i.
    pub places: Vec<usize>,
}

impl Border {
    fn of(standard: &[&Powers], n: usize) -> Self {
        let multiple = |(&powers, variable): (&&Powers, usize)| {
            let mut product = powers.clone();
            product.push((variable as u32, 1));
            tidy_powers(&mut product);
            product
        };
        let multiples: Vec<Powers> = iproduct!(standard, 0..n).map(multiple).collect();
        let mut monomials = multiples.clone();
        monomials.sort_unstable_by(|a, b| lexicographic(b, a));
        monomials.dedup();
        let place = |powers: &Powers| {
            monomials.partition_point(|other| lexicographic(powers, other).is_lt())
        };
        Self { places: multiples.iter().map(place).collect(), monomials }
    }
}

/// One degree of a graded quotient of S.
#[derive(Clone)]
pub(crate) struct Piece<F: Field> {
    pub border: Border,
    /// The places of the standard monomials in the border.
    pub standard: Vec<usize>,
    /// Each monomial of the border, in the standard ones.
    pub coordinates: Matrix<F>,
}

impl<F: Field> Piece<F> {
    /// The quotient of all the forms of a degree by some of them. Their coefficients are in the usual order.
    pub fn of_equations(equations: &Subspace<F>, monomials: &Monomials, degree: usize) -> Self {
        let lower =
            monomials.list(degree - 1).iter().map(|monomial| powers_of(monomial)).collect_vec();
        let border = Border::of(&lower.iter().collect_vec(), monomials.variables());
        // A border lists its monomials from the other end.
        let (rows, cols) = (0..equations.dimension(), (0..border.monomials.len()).rev());
        Self::with_relations(
            border,
            &equations.basis().submatrix(&rows.collect_vec(), &cols.collect_vec()).row_space(),
        )
    }

    fn with_relations(border: Border, relations: &Subspace<F>) -> Self {
        let standard = others(relations.pivots(), border.monomials.len());
        Self { border, standard, coordinates: relations.orthogonal_basis().transpose() }
    }

    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    /// The first piece, within some steps, that has the dimension of the one before it; and the steps to it.
    pub fn stabilised(mut self, n: usize, most: usize, meter: Meter<'_>) -> Option<(Self, usize)> {
        for steps in 0..=most {
            if self.dimension() * n == self.border.places.len() {
                return Some((self, steps));
            }
            self = (steps < most && self.dimension() > 0).then(|| self.prolonged(n, meter))??;
        }
        None
    }

    /// The same piece modulo a prime, if it is over ℚ and the prime divides no denominator.
    fn modulo_a_prime(&self) -> Option<Piece<Fp32>> {
        let prime = primes().next().filter(|_| is_rationals(self.coordinates.field()))?;
        let residues = Fractions::of(self.coordinates.limbs()).modulo(&prime)?;
        let coordinates =
            Matrix::from_limbs(&prime, self.coordinates.rows(), self.dimension(), residues);
        Some(Piece { border: self.border.clone(), standard: self.standard.clone(), coordinates })
    }

    pub fn next_border(&self, n: usize) -> Border {
        Border::of(
            &self.standard.iter().map(|&place| &self.border.monomials[place]).collect_vec(),
            n,
        )
    }

    /// The places in the border that are not standard.
    pub fn others(&self) -> Vec<usize> {
        others(&self.standard, self.border.monomials.len())
    }

    /// The matrix of multiplication by a variable, from the degree before to this one.
    pub fn multiplication(&self, variable: usize, n: usize) -> Matrix<F> {
        let places = self.border.places[variable..].iter().step_by(n);
        let rows = places.map(|&place| self.coordinates.row(place)).end_to_end();
        let count = self.border.places.len() / n;
        Matrix::from_limbs(self.coordinates.field(), count, self.dimension(), rows)
    }

    /// The relations xᵢ·(xⱼ·b) = xⱼ·(xᵢ·b) on the next border, which this degree's relations imply.
    /// They keep only the entries at the given places.
    fn implied(
        &self,
        next: &Border,
        kept: &[usize],
        n: usize,
        meter: Meter<'_>,
    ) -> Option<Subspace<F>> {
        let field = self.coordinates.field();
        let mut columns = vec![None; next.monomials.len()];
        kept.iter().enumerate().for_each(|(column, &place)| columns[place] = Some(column));
        let add_multiple = |row: &mut [F::Limb],
                            monomial: usize,
                            variable: usize,
                            is_added: bool| {
            for (b, c) in field.elements(self.coordinates.row(monomial)).enumerate() {
                if let Some(column) =
                    columns[next.places[b * n + variable]].filter(|_| !field.is_zero(c))
                {
                    let entry = field.at_mut(row, column);
                    if is_added { field.add_assign(entry, c) } else { field.sub_assign(entry, c) }
                }
            }
        };
        let mut span = Subspace::zero(field, kept.len());
        let pairs = iproduct!(self.border.places.chunks_exact(n), (0..n).tuple_combinations());
        // The rows come in batches, which bounds the memory and ends the work at full rank.
        let batch = kept.len() + 64;
        let mut pairs = pairs.peekable();
        while pairs.peek().is_some() && span.dimension() < kept.len() {
            meter.system(batch, kept.len())?;
            let mut rows = Vec::new();
            for (multiples, (i, j)) in pairs.by_ref().take(batch) {
                let mut row = field.zeros(kept.len());
                add_multiple(&mut row, multiples[j], i, true);
                add_multiple(&mut row, multiples[i], j, false);
                if !field.is_zero(&row) {
                    rows.extend(row);
                }
            }
            let rows = Matrix::from_limbs(field, field.count(&rows) / kept.len(), kept.len(), rows);
            span = span.extended(&rows).ok()?;
        }
        Some(span)
    }

    /// The next degree of the quotient that has no new relation there.
    pub fn prolonged(&self, n: usize, meter: Meter<'_>) -> Option<Self> {
        meter.monomials(self.dimension() * n)?;
        let border = self.next_border(n);
        let all = (0..border.monomials.len()).collect_vec();
        let relations = self.implied(&border, &all, n, meter)?;
        Some(Self::with_relations(border, &relations))
    }

    /// The pivots of those relations.
    pub fn implied_pivots(
        &self,
        next: &Border,
        kept: &[usize],
        n: usize,
        meter: Meter<'_>,
    ) -> Option<Vec<usize>> {
        // If a prime shows that every relation is implied, that is so over ℚ too.
        if let Some(image) = self.modulo_a_prime() {
            let pivots = image.implied_pivots(next, kept, n, meter.modulo_a_prime())?;
            if pivots.len() == kept.len() {
                return Some(pivots);
            }
        }
        let field = self.coordinates.field();
        let rows = self.sparse_relations(next, kept, n, meter);
        let Some((blocks, rows)) =
            rows.and_then(|rows| Some((small_blocks(&rows, kept.len())?, rows)))
        else {
            return Some(self.implied(next, kept, n, meter)?.pivots().to_vec());
        };
        let mut pivots = Vec::new();
        for block in blocks {
            meter.system(block.rows.len(), block.columns.len())?;
            pivots.extend(
                block.row_space(field, &rows).pivots().iter().map(|&i| block.columns[i] as usize),
            );
        }
        pivots.sort_unstable();
        Some(pivots)
    }

    /// Those relations as sparse rows, if this piece is sparse.
    fn sparse_relations(
        &self,
        next: &Border,
        kept: &[usize],
        n: usize,
        meter: Meter<'_>,
    ) -> Option<Vec<Row<F::Limb>>> {
        let field = self.coordinates.field();
        let nonzero = |row| field.elements(row).enumerate().filter(|(_, c)| !field.is_zero(c));
        let count = nonzero(self.coordinates.limbs())
            .take(SPARSE_ROW * self.coordinates.rows() + 1)
            .count();
        if count > SPARSE_ROW * self.coordinates.rows() || kept.len() < LEAST_SPARSE {
            return None;
        }
        meter.monomials(self.border.places.len() * n / 8)?;
        let coordinates =
            self.coordinates.iter_rows().map(|row| nonzero(row).collect_vec()).collect_vec();
        let multiple = |monomial: usize, variable: usize| {
            coordinates[monomial].iter().filter_map(move |&(b, c)| {
                Some((kept.binary_search(&next.places[b * n + variable]).ok()? as u32, c))
            })
        };
        let relation = |(multiples, (i, j)): (&[usize], (usize, usize))| {
            let added = multiple(multiples[j], i).map(|(column, c)| (column, c.into()));
            added
                .chain(multiple(multiples[i], j).map(|(column, c)| (column, field.neg(c))))
                .collect_vec()
        };
        let pairs = iproduct!(self.border.places.chunks_exact(n), (0..n).tuple_combinations());
        Some(pairs.map(relation).filter(|row| !row.is_empty()).collect())
    }
}

/// The numbers below `len` that are not in a sorted list.
pub(crate) fn others(sorted: &[usize], len: usize) -> Vec<usize> {
    (0..len).filter(|place| sorted.binary_search(place).is_err()).collect()
}
