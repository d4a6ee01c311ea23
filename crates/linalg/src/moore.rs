//! Moore matrices, and their linear systems in O(n²) operations.

use std::ops::Range;

use essrank_field::{CyclicExtension, Element};

use crate::{LinalgError, Matrix, check_vector};

/// The matrix whose row i is σⁱ(points). It fails if the limbs are not elements.
pub fn moore_matrix<L: CyclicExtension>(
    field: &L,
    points: &[L::Limb],
    rows: usize,
) -> Result<Matrix<L>, LinalgError> {
    check_vector(field, points, field.count(points))?;
    Ok(Twist::SIGMA.moore_matrix(field, points, rows))
}

/// The map D that takes entry j of a vector to aⱼ·σ(xⱼ), for some nonzero *multipliers* aⱼ.
///
/// Like σ, it has D(c·x) = σ(c)·D(x). So most of what holds for Moore matrices holds for those of D.
/// Its methods are unchecked, like those of a field.
#[derive(Clone, Debug)]
pub struct Twist<W>(Option<Vec<W>>);

impl<W: Clone> Twist<W> {
    /// σ itself, on vectors of any length.
    pub const SIGMA: Self = Self(None);

    /// With one multiplier for each entry.
    pub fn new(multipliers: Vec<W>) -> Self {
        Self(Some(multipliers))
    }

    /// Whether it is [`SIGMA`](Self::SIGMA).
    pub fn is_sigma(&self) -> bool {
        self.0.is_none()
    }

    /// The same map on only some of the entries.
    #[must_use]
    pub fn on<L: CyclicExtension<Limb = W>>(&self, field: &L, entries: Range<usize>) -> Self {
        let limbs = entries.start * field.width()..entries.end * field.width();
        Self(self.0.as_ref().map(|multipliers| multipliers[limbs].to_vec()))
    }

    /// D(x).
    pub fn apply<L: CyclicExtension<Limb = W>>(&self, field: &L, x: &[W]) -> Vec<W> {
        self.scaled(field, field.conjugate(1, x))
    }

    /// Each entry times its multiplier.
    pub fn scaled<L: CyclicExtension<Limb = W>>(&self, field: &L, x: Vec<W>) -> Vec<W> {
        let Some(multipliers) = &self.0 else { return x };
        let mut products = field.zeros(field.count(&x));
        field.add_products(&mut products, multipliers, &x);
        products
    }

    /// The matrix whose row i is Dⁱ(points).
    pub fn moore_matrix<L: CyclicExtension<Limb = W>>(
        &self,
        field: &L,
        points: &[W],
        rows: usize,
    ) -> Matrix<L> {
        let images =
            std::iter::successors(Some(points.to_vec()), |row| Some(self.apply(field, row)));
        let entries = images.take(rows).collect::<Vec<_>>().concat();
        Matrix::from_limbs(field, rows, field.count(points), entries)
    }
}

/// Applies to each element its own power of σ. Going from one power to the next needs only one
/// matrix if they are evenly spaced.
pub fn conjugate_each<L: CyclicExtension>(
    field: &L,
    mut x: Vec<L::Limb>,
    powers: &[isize],
) -> Vec<L::Limb> {
    let mut applied = 0;
    for (i, &power) in powers.iter().enumerate() {
        if power != applied {
            let later = &mut x[i * field.width()..];
            later.clone_from_slice(&field.conjugate(power - applied, later));
            applied = power;
        }
    }
    x
}

/// The square Moore matrix of independent points, factored so that a solution costs O(n²).
///
/// Each stage removes one point x with the map y ↦ σ(y) − (σ(x)/x)·y, which kills exactly x's
/// multiples over F and leaves a Moore system in the rest.
#[derive(Clone, Debug)]
pub struct MooreSystem<L: CyclicExtension> {
    field: L,
    stages: Vec<Stage<L::Limb>>,
}

#[derive(Clone, Debug)]
struct Stage<W> {
    /// 1/x and −σ(x)/x.
    inverse: Element<W>,
    multiplier: Element<W>,
    /// The points after x.
    later: Vec<W>,
}

impl<L: CyclicExtension> MooreSystem<L> {
    /// Factors the system, or finds the points dependent over the base field.
    pub fn new(field: &L, points: &[L::Limb]) -> Result<Self, LinalgError> {
        Self::twisted(field, &Twist::SIGMA, points)
    }

    /// The same with another twist in place of σ, here and in [`solve`](Self::solve).
    pub fn twisted(
        field: &L,
        twist: &Twist<L::Limb>,
        points: &[L::Limb],
    ) -> Result<Self, LinalgError> {
        let n = field.count(points);
        check_vector(field, points, n)?;
        let (mut points, mut stages) = (points.to_vec(), Vec::new());
        while let Some((first, later)) = points.split_at_checked(field.width()) {
            let inverse = field.inverse(first).ok_or(LinalgError::Dependent)?;
            let mut image = twist.on(field, stages.len()..n).apply(field, &points);
            let mut next = image.split_off(field.width());
            let multiplier = field.neg(&field.mul(&image, &inverse));
            field.add_scaled(&mut next, &multiplier, later);
            stages.push(Stage { inverse, multiplier, later: later.to_vec() });
            points = next;
        }
        Ok(Self { field: field.clone(), stages })
    }

    /// The vector a with Σⱼ aⱼ·σⁱ(pointⱼ) = valuesᵢ for each i. It fails unless there is one value
    /// for each point.
    pub fn solve(&self, values: &[L::Limb]) -> Result<Vec<L::Limb>, LinalgError> {
        let (field, width) = (&self.field, self.field.width());
        check_vector(field, values, self.stages.len())?;
        // With σ⁻ⁱ applied to equation i, one multiplier serves all the equations of a stage.
        let powers: Vec<isize> = (0..self.stages.len() as isize).map(|i| -i).collect();
        let mut equations = conjugate_each(field, values.to_vec(), &powers);
        let mut solution = Vec::with_capacity(values.len());
        for stage in &self.stages {
            solution.extend_from_slice(&equations[..width]);
            let mut next = field.conjugate(1, &equations[width..]);
            field.add_scaled(&mut next, &stage.multiplier, &equations[..equations.len() - width]);
            equations = next;
        }
        Ok(self.substituted_back(solution))
    }

    /// The solution for the values 0, …, 0, 1, which the stages leave as they are.
    pub fn last_column_of_inverse(&self) -> Vec<L::Limb> {
        let mut unit = self.field.zeros(self.stages.len());
        if let Some(last) = unit.rchunks_exact_mut(self.field.width()).next() {
            last.clone_from_slice(&self.field.one());
        }
        self.substituted_back(unit)
    }

    fn substituted_back(&self, mut solution: Vec<L::Limb>) -> Vec<L::Limb> {
        let (field, width) = (&self.field, self.field.width());
        for (i, stage) in self.stages.iter().enumerate().rev() {
            let (unknown, known) = solution[i * width..].split_at_mut(width);
            let value =
                field.mul(&field.sub(unknown, &field.dot(known, &stage.later)), &stage.inverse);
            unknown.clone_from_slice(&value);
        }
        solution
    }
}
