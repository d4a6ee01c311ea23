//! The apolar algebra A = S/Ann(f), a degree at a time.

use essrank_field::{EndToEnd, Field};
use essrank_linalg::budget::Costs;
use essrank_linalg::{Matrix, Subspace};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::blocks::{Block, LEAST_SPARSE, small_blocks};
use crate::meter::Meter;
use crate::piece::{Border, Piece, others};
use crate::sparse_elimination::Row;
use crate::tensor::FactorialRatios;
use crate::{Action, PolyError, Powers, SparseForm, SparsePolynomial};

/// A derivative of f in divided powers, where differentiating only lowers an exponent: each of its
/// monomials, and the term of f that it comes from.
type Derivative = Vec<(Powers, usize)>;

fn lowered(derivative: &Derivative, variable: usize) -> Derivative {
    let lower = |(powers, term): &(Powers, usize)| {
        let place = powers.iter().position(|power| power.0 as usize == variable)?;
        let mut lower = powers.clone();
        lower[place].1 -= 1;
        lower.retain(|power| power.1 > 0);
        Some((lower, *term))
    };
    derivative.iter().filter_map(lower).collect()
}

/// The derivative by each monomial of a border, from those by the standard monomials before it.
fn border_derivatives(border: &Border, earlier: &[Derivative], n: usize) -> Vec<Derivative> {
    let mut derivatives = vec![None; border.monomials.len()];
    for (i, &place) in border.places.iter().enumerate() {
        essrank_field::interrupt::checkpoint();
        derivatives[place].get_or_insert_with(|| lowered(&earlier[i / n], i % n));
    }
    derivatives.into_iter().flatten().collect()
}

/// With a row for each monomial that occurs and a column for each derivative: the number of rows,
/// and each entry's row, column and term.
fn entries(derivatives: &[Derivative]) -> (usize, Vec<[usize; 3]>) {
    let mut rows: FxHashMap<&Powers, usize> = FxHashMap::default();
    let mut entries = Vec::new();
    for (column, derivative) in derivatives.iter().enumerate() {
        for (powers, term) in derivative {
            let next = rows.len();
            entries.push([*rows.entry(powers).or_insert(next), column, *term]);
        }
    }
    (rows.len(), entries)
}

/// The coefficients of a form in divided powers, without the factorials that all terms share.
pub(crate) fn tensor<F: Field>(form: &SparseForm<F>, meter: Meter<'_>) -> Option<Vec<F::Limb>> {
    let (field, terms) = (form.field(), form.terms());
    let mut exponents: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for &(variable, exponent) in terms.iter().flat_map(|(powers, _)| powers) {
        exponents.entry(variable).or_default().push(exponent);
    }
    let least = |all: &Vec<u32>| all.iter().copied().min().filter(|_| all.len() == terms.len());
    let shared: FxHashMap<u32, u32> =
        exponents.iter().map(|(&variable, all)| (variable, least(all).unwrap_or(0))).collect();
    let span = |&(variable, exponent): &(u32, u32)| (shared[&variable], exponent);
    let longest = terms
        .iter()
        .map(|(powers, _)| powers.iter().map(span).map(|(from, to)| f64::from(to - from)).sum());
    let factors = longest.fold(0.0, f64::max);
    let costs = meter.costs.longer_by(factors * (form.degree() as f64).max(1.0).log2());
    let work = costs.multiplications(factors * (1.0 + terms.len() as f64 / 4.0));
    meter.pay(work + costs.storage(terms.len() as f64))?;
    let ratios = FactorialRatios::new(field, terms.iter().flat_map(|(powers, _)| powers).map(span));
    let entry = |(powers, c): &crate::polynomial::Term<F::Limb>| {
        powers.iter().fold(c.clone(), |product, power| field.mul(&product, ratios.get(span(power))))
    };
    Some(terms.iter().map(entry).end_to_end())
}

/// The degrees of A that are known so far.
pub(crate) struct Algebra<F: Field> {
    pub variables: usize,
    pub pieces: Vec<Piece<F>>,
    /// Each coefficient of f, times the factorials of its exponents, up to one common factor.
    tensor: Vec<F::Limb>,
    /// By the last standard monomials.
    derivatives: Vec<Derivative>,
}

impl<F: Field> Algebra<F> {
    /// Degree 0, for a nonzero form.
    pub fn new(form: &SparseForm<F>, meter: Meter<'_>) -> Option<Self> {
        Some(Self::of_moments(&[(form.as_polynomial(), tensor(form, meter)?)]))
    }

    /// The same for the operators that kill each of some forms. There is at least one.
    pub fn of_forms(
        forms: &[&SparsePolynomial<F>],
        action: Action,
        meter: Meter<'_>,
    ) -> Result<Self, PolyError> {
        let mut moments = Vec::new();
        for &form in forms {
            forms[0].check_ring(form)?;
            let values = match action {
                _ if !form.is_homogeneous() => return Err(PolyError::NotHomogeneous),
                Action::Differentiation => {
                    crate::check_characteristic(form.field(), form.degree())?;
                    tensor(&form.clone().try_into()?, meter)
                }
                Action::Contraction => Some(form.term_coefficients()),
            };
            moments.push((form, values.ok_or(meter.refusal())?));
        }
        Ok(Self::of_moments(&moments))
    }

    /// From the coefficients of each form's terms in divided powers.
    fn of_moments(forms: &[(&SparsePolynomial<F>, Vec<F::Limb>)]) -> Self {
        let (field, variables) = (forms[0].0.field(), forms[0].0.variables());
        // A further variable, by which nothing differentiates, keeps each later form apart.
        let marked = |(i, (form, _)): (usize, &(&SparsePolynomial<F>, _))| {
            let mark = (i > 0).then_some(((variables + i) as u32, 1));
            form.terms()
                .iter()
                .map(|(powers, _)| powers.iter().copied().chain(mark).collect())
                .collect_vec()
        };
        let border = Border { monomials: vec![Powers::new()], places: Vec::new() };
        Self {
            variables,
            pieces: vec![Piece {
                border,
                standard: vec![0],
                coordinates: Matrix::identity(field, 1),
            }],
            tensor: forms.iter().map(|(_, moments)| &moments[..]).end_to_end(),
            derivatives: vec![forms.iter().enumerate().flat_map(marked).zip(0..).collect()],
        }
    }

    /// Finds the next degree.
    pub fn grow(&mut self, meter: Meter<'_>) -> Option<()> {
        let (n, last) = (self.variables, &self.pieces[self.pieces.len() - 1]);
        let field = last.coordinates.field();
        let (scanned, made) = self
            .derivatives
            .iter()
            .flatten()
            .fold((0, 0), |(scanned, made), (powers, _)| (scanned + n, made + powers.len()));
        meter.monomials(50 + last.dimension() * n + made / 8 + scanned / 100)?;
        let border = last.next_border(n);
        let mut derivatives = border_derivatives(&border, &self.derivatives, n);
        let (cols, (rows, entries)) = (derivatives.len(), entries(&derivatives));
        let (standard, coordinates) = match self.by_blocks(rows, cols, &entries, meter) {
            Some(found) => found?,
            None => {
                // Over ℚ one prime shows that there is no relation. If there must be some, they grow with the
                // factorials in the entries.
                let entries_like = &mut field.elements(&self.tensor);
                let costs =
                    if cols > rows { Costs::of_elements(field, entries_like) } else { meter.costs };
                Meter { costs, ..meter }.system(rows, cols)?;
                let mut matrix = field.zeros(rows * cols);
                for [row, column, term] in entries {
                    field
                        .at_mut(&mut matrix, row * cols + column)
                        .clone_from_slice(field.at(&self.tensor, term));
                }
                let echelon = Subspace::of_rows(field, &matrix, cols);
                (echelon.pivots().to_vec(), echelon.basis().transpose())
            }
        };
        self.derivatives =
            standard.iter().map(|&place| std::mem::take(&mut derivatives[place])).collect();
        self.pieces.push(Piece { border, standard, coordinates });
        Some(())
    }

    /// The pivots of a matrix and the transpose of its reduced form, if it falls into small blocks. Within
    /// that answer, `None` says that the budget is spent.
    fn by_blocks(
        &self,
        rows: usize,
        cols: usize,
        entries: &[[usize; 3]],
        meter: Meter<'_>,
    ) -> Option<Option<(Vec<usize>, Matrix<F>)>> {
        let field = self.pieces[self.pieces.len() - 1].coordinates.field();
        if cols < LEAST_SPARSE || 8 * entries.len() > rows * cols {
            return None;
        }
        let mut sparse = vec![Row::new(); rows];
        entries.iter().for_each(|&[row, column, term]| {
            sparse[row].push((column as u32, field.at(&self.tensor, term).into()))
        });
        let blocks = small_blocks(&sparse, cols)?;
        let reduced = blocks.iter().map(|block| {
            meter.system(block.rows.len(), block.columns.len())?;
            Some(block.row_space(field, &sparse))
        });
        let Some(spans) = reduced.collect::<Option<Vec<_>>>() else { return Some(None) };
        let pivots_of = |(block, span): (&Block, &Subspace<F>)| {
            span.pivots().iter().map(|&i| block.columns[i] as usize).collect_vec()
        };
        let pivots = blocks.iter().zip(&spans).flat_map(pivots_of).sorted().collect_vec();
        let (costs, count) = (meter.costs, (cols * pivots.len()) as f64);
        if meter.pay(costs.multiplications(count / 4.0) + costs.storage(count)).is_none() {
            return Some(None);
        }
        let mut coordinates = field.zeros(cols * pivots.len());
        for (block, span) in blocks.iter().zip(&spans) {
            for (row, pivot) in span.basis().iter_rows().zip(pivots_of((block, span))) {
                let place = pivots.partition_point(|&other| other < pivot);
                for (&column, c) in block.columns.iter().zip(field.elements(row)) {
                    field
                        .at_mut(&mut coordinates, column as usize * pivots.len() + place)
                        .clone_from_slice(c);
                }
            }
        }
        let coordinates = Matrix::from_limbs(field, cols, pivots.len(), coordinates);
        Some(Some((pivots, coordinates)))
    }

    /// Frees the relations of a degree that will not be used again. Its dimension stays.
    pub fn forget(&mut self, degree: usize) {
        let piece = &mut self.pieces[degree];
        piece.coordinates = Matrix::identity(piece.coordinates.field(), 0);
    }

    pub fn grow_to(&mut self, degree: usize, meter: Meter<'_>) -> Option<()> {
        (self.pieces.len()..=degree).try_for_each(|_| self.grow(meter))
    }

    /// The places, in the border of a known degree, whose relations are minimal generators of Ann(f).
    pub fn generators(&self, degree: usize, meter: Meter<'_>) -> Option<Vec<usize>> {
        let piece = &self.pieces[degree];
        let relations = piece.others();
        let below = &self.pieces[degree - 1];
        let implied = below.implied_pivots(&piece.border, &relations, self.variables, meter)?;
        Some(others(&implied, relations.len()).into_iter().map(|i| relations[i]).collect())
    }
}
