//! The roots of a skew polynomial, and their weights in a sequence that it annihilates.
//!
//! Let Λ have degree e and e independent roots A_b, and let sⱼ = Σ v_b·σʲ(A_b). Finding the weights v_b
//! is a Moore system. Like Forney's formula for Reed–Solomon codes, Λ reduces it to evaluations and a
//! system over F. `docs/theory/rank-families.md` has the proof, under "Long Gabidulin codes".

use essrank_field::{CyclicExtension, Element, Field};
use essrank_linalg::{Matrix, MooreSystem, MooreTransform, Subspace, trace_form};

use crate::SkewPolynomial;

/// The eliminations over F that give the multipliers cost as much as a Moore system of e² = this times n.
const ELIMINATIONS: usize = 4;

/// The kernel of a skew polynomial Λ, as a map of L.
#[derive(Debug)]
pub struct Roots<'a, L: CyclicExtension> {
    /// The polynomial Λ.
    pub polynomial: &'a SkewPolynomial<L>,
    /// The coordinates of the roots. Its echelon basis is the A_b.
    pub span: Subspace<L::Base>,
    transform: &'a MooreTransform<L>,
    /// Row i holds the coordinates of Λ(tⁱ).
    images: Matrix<L::Base>,
}

impl<'a, L: CyclicExtension> Roots<'a, L> {
    /// The roots, unless they span fewer dimensions than the degree.
    pub fn if_split(
        polynomial: &'a SkewPolynomial<L>,
        transform: &'a MooreTransform<L>,
    ) -> Option<Self> {
        let images = polynomial.images_of_powers(transform);
        let span = images.transpose().kernel();
        let is_split = Some(span.dimension()) == polynomial.degree();
        is_split.then_some(Self { polynomial, span, transform, images })
    }

    /// The A_b.
    pub fn basis(&self) -> Vec<L::Limb> {
        self.polynomial.field().with_coordinates(self.span.basis().limbs())
    }

    /// The v_b, from s₀, …, sₑ₋₁.
    pub fn weights(&self, terms: &[L::Limb]) -> Vec<L::Limb> {
        self.evaluator(terms).values_by(self.transform, &self.multipliers())
    }

    /// The inverse of the e × e Moore matrix of the A_b, in about e² products.
    ///
    /// Its row b is the polynomial Q that is 1 at A_b and 0 at the others. Then (1 − σ)·Q = μ_b·Λ.
    pub fn inverse_moore_matrix(&self) -> Matrix<L> {
        let (field, e) = (self.polynomial.field(), self.span.dimension());
        // In characteristic 0, those eliminations would have long numbers.
        let is_long = e * e > ELIMINATIONS * field.degree() && field.order().is_some();
        let multipliers = if is_long { self.multipliers() } else { self.multipliers_by_system() };
        let mut column = field.zeros(e);
        let mut columns = Vec::with_capacity(e * column.len());
        for lambda in field.elements(self.polynomial.coefficients()).take(e) {
            column = field.conjugate(1, &column);
            field.add_scaled(&mut column, lambda, &multipliers);
            columns.extend_from_slice(&column);
        }
        Matrix::from_limbs(field, e, e, columns).transpose()
    }

    /// The μ_b from the last column of that inverse, which holds the leading coefficient of each Q.
    fn multipliers_by_system(&self) -> Vec<L::Limb> {
        let (field, e) = (self.polynomial.field(), self.span.dimension());
        let system = MooreSystem::new(field, &self.basis()).expect("the roots are independent");
        let scale = field.div(&field.integer(-1), field.at(self.polynomial.coefficients(), e));
        let column = field.conjugate(1, &system.last_column_of_inverse());
        field.scaled(&scale.expect("Λ has degree e"), &column)
    }

    /// The μ_b with Tr(μ_b·Λ(x)) = 0 for all x, and with Tr(μ_b·Λ′(A_c)) = 1 if b = c, and otherwise 0.
    fn multipliers(&self) -> Vec<L::Limb> {
        let (field, e) = (self.polynomial.field(), self.span.dimension());
        let traces = trace_form(field);
        let slopes = self.derivative(&traces).values_by(self.transform, &self.basis());
        let slopes =
            Matrix::from_limbs(field.base(), e, field.degree(), field.coordinates(&slopes).into());
        let solve = || {
            let functionals = self.images.kernel().basis().transpose();
            let functionals = functionals.mul(&slopes.mul(&functionals)?.inverse()?)?;
            traces.solve(&functionals)
        };
        field.with_coordinates(solve().expect("the roots are independent").transpose().limbs())
    }

    /// Ω, with the coefficients ωₖ = Σ σᵏ(λᵢ)·sᵢ₊ₖ, summed over i + k < e.
    fn evaluator(&self, terms: &[L::Limb]) -> SkewPolynomial<L> {
        let field = self.polynomial.field();
        let mut twisted = self.polynomial.coefficients()[..terms.len()].to_vec();
        let mut coefficients = Vec::with_capacity(terms.len());
        for start in (0..terms.len()).step_by(field.width()) {
            coefficients.extend_from_slice(&field.dot(&twisted, &terms[start..]));
            twisted = field.conjugate(1, &twisted[..twisted.len() - field.width()]);
        }
        SkewPolynomial::trimmed(field, coefficients)
    }

    /// Λ′, in which λᵢ is scaled by c + σ⁻¹(c) + …, with e − i terms, for some c of trace 1.
    fn derivative(&self, traces: &Matrix<L::Base>) -> SkewPolynomial<L> {
        let field = self.polynomial.field();
        let c = element_of_trace_one(field, traces);
        let mut coefficients = self.polynomial.coefficients().to_vec();
        let mut scale = field.zero();
        for coefficient in coefficients.rchunks_exact_mut(field.width()) {
            let scaled = field.mul(coefficient, &scale);
            coefficient.clone_from_slice(&scaled);
            scale = field.add(&field.conjugate(-1, &scale), &c);
        }
        SkewPolynomial::trimmed(field, coefficients)
    }
}

fn element_of_trace_one<L: CyclicExtension>(
    field: &L,
    traces: &Matrix<L::Base>,
) -> Element<L::Limb> {
    let base = field.base();
    let scaled_power = |(i, trace)| Some(field.basis_element(i, &base.inverse(trace)?));
    base.elements(traces.row(0)).enumerate().find_map(scaled_power).expect("the trace is onto")
}
