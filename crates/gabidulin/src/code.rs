use std::iter::successors;
use std::sync::{Arc, OnceLock};

use essrank_field::modular::{Fractions, Reductions};
use essrank_field::{CyclicExtension, EndToEnd, Shape};
use essrank_field::{Extension, Fp32};
use essrank_linalg::{
    LinalgError, Matrix, MooreSystem, MooreTransform, check_vector, dual_basis, moore_matrix,
};
use essrank_model::{AmbientSpace, Code, Fault, Vectors};

use crate::couplings::Couplings;
use crate::{GabidulinError, SkewPolynomial, rank_weight};

/// The most bytes that a code's tables may take. Only a finite code of full length can do without them.
const MAX_TABLE_BYTES: u64 = 4 << 30;

/// The code {(f(g₁), …, f(gₙ)) : f a skew polynomial of degree below k}, of rank distance n − k + 1.
///
/// Words and messages are flat vectors over L. The message is the coefficients of f. The
/// generator σ is the field's: see [`CyclicExtension::twisted`].
///
/// ```
/// use essrank_gabidulin::GabidulinCode;
/// use essrank_gabidulin::field::BinaryField;
///
/// let code = GabidulinCode::new(&BinaryField::of_degree(4)?, 4, 2)?;
/// assert_eq!(code.encode(&[2, 0])?, [2, 4, 8, 3]);
/// assert_eq!(code.decode(&[2, 4, 8, 4])?.message, [2, 0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GabidulinCode<L: CyclicExtension> {
    space: Vectors<L>,
    points: Vec<L::Limb>,
    dimension: usize,
    /// Over a number field, these do the work.
    pub(crate) images: Option<Images>,
    /// For a long code, this takes the place of `evaluations` and `checks`.
    pub(crate) transform: MooreTransform<L>,
    /// The generator matrix, transposed. Like the rest, it is made on first use.
    evaluations: OnceLock<Matrix<L>>,
    parity_points: OnceLock<Vec<L::Limb>>,
    /// σⁱ(parity points) for all i < n. The first n − k rows are the parity checks; the others see the message.
    checks: OnceLock<Matrix<L>>,
    couplings: OnceLock<Couplings<L::Limb>>,
    solver: OnceLock<MooreSystem<L>>,
}

impl<L: CyclicExtension> GabidulinCode<L> {
    /// The code of length `n` and dimension `k` on the points 1, t, …, tⁿ⁻¹. It fails unless 1 ≤ n
    /// ≤ m and k ≤ n, or past the memory limit.
    pub fn new(field: &L, n: usize, k: usize) -> Result<Self, GabidulinError> {
        check_sizes(field, n, k)?;
        Self::with_points(field, &field.power_basis()[..n * field.width()], k)
    }

    /// The code of dimension `k` on any points that are independent over the base field. It fails
    /// on dependent points, and where [`new`](Self::new) does.
    pub fn with_points(field: &L, points: &[L::Limb], k: usize) -> Result<Self, GabidulinError> {
        check_points(field, points, k)?;
        Ok(Self::on_points(field, points, k))
    }

    /// The code of dimension `k` whose parity checks are σⁱ(`parity_points`) for i < n − k. It
    /// fails where [`with_points`](Self::with_points) does.
    pub fn with_parity_points(
        field: &L,
        parity_points: &[L::Limb],
        k: usize,
    ) -> Result<Self, GabidulinError> {
        let n = check_points(field, parity_points, k)?;
        let dual = Self::on_points(field, parity_points, n - k);
        let points = match dual.modular() {
            Some(modular) => modular.points_of_dual(),
            None => points_for(field, parity_points, k)?,
        };
        let code = Self::on_points(field, &points, k);
        Ok(Self { parity_points: parity_points.to_vec().into(), ..code })
    }

    fn on_points(field: &L, points: &[L::Limb], k: usize) -> Self {
        Self {
            space: Vectors::new(field, field.count(points)),
            points: points.to_vec(),
            dimension: k,
            images: Images::new(field, points),
            transform: MooreTransform::new(field),
            evaluations: OnceLock::new(),
            parity_points: OnceLock::new(),
            checks: OnceLock::new(),
            couplings: OnceLock::new(),
            solver: OnceLock::new(),
        }
    }

    /// The field L.
    pub fn field(&self) -> &L {
        self.space.field()
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.field().count(&self.points)
    }

    /// The dimension k over L.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub(crate) fn redundancy(&self) -> usize {
        self.length() - self.dimension()
    }

    /// The minimum rank distance, n − k + 1.
    pub fn distance(&self) -> usize {
        self.redundancy() + 1
    }

    /// The largest rank of error that is always corrected.
    pub fn radius(&self) -> usize {
        self.redundancy() / 2
    }

    /// The evaluation points.
    pub fn points(&self) -> &[L::Limb] {
        &self.points
    }

    /// The first row of the parity-check matrix.
    pub fn parity_points(&self) -> &[L::Limb] {
        self.parity_points.get_or_init(|| match self.modular() {
            Some(modular) => modular.parity_points(),
            None => orthogonal_points(self.field(), &self.points, -(self.redundancy() as isize), 0)
                .expect("the points are independent"),
        })
    }

    /// It fails if the code's matrices would pass the memory limit. A finite code with n = m may be that
    /// large, since it encodes and decodes without them.
    pub fn check_table_size(&self) -> Result<(), GabidulinError> {
        check_table_size(self.field(), self.length())
    }

    /// The k × n Moore matrix of the points. For a long code, see
    /// [`check_table_size`](Self::check_table_size) first.
    pub fn generator_matrix(&self) -> Matrix<L> {
        moore_matrix(self.field(), &self.points, self.dimension).expect("they are elements")
    }

    /// The (n − k) × n Moore matrix of the parity points.
    pub fn parity_check_matrix(&self) -> Matrix<L> {
        moore_matrix(self.field(), self.parity_points(), self.redundancy())
            .expect("they are elements")
    }

    /// The dual code, which is the Gabidulin code on the parity points. It fails only past the
    /// memory limit.
    pub fn dual(&self) -> Result<Self, GabidulinError> {
        Self::with_points(self.field(), self.parity_points(), self.redundancy())
    }

    /// The codeword of a message of k elements. It fails on anything else.
    pub fn encode(&self, message: &[L::Limb]) -> Result<Vec<L::Limb>, GabidulinError> {
        if let Some(modular) = self.modular() {
            return modular.encode(message);
        }
        check_vector(self.field(), message, self.dimension())?;
        if let Some(codeword) = self.transform.values(message, &self.points) {
            return Ok(codeword);
        }
        if self.check_table_size().is_err() {
            return Ok(SkewPolynomial::trimmed(self.field(), message.to_vec()).values(&self.points));
        }
        let matrix = self.evaluations.get_or_init(|| self.generator_matrix().transpose());
        let shape = Shape::new(self.length(), self.dimension(), 1);
        Ok(self.field().mat_mul(shape, matrix.limbs(), message))
    }

    /// The message of a word, or `None` if it is not a codeword. It fails unless the word is n
    /// elements.
    pub fn message(&self, word: &[L::Limb]) -> Result<Option<Vec<L::Limb>>, GabidulinError> {
        if let Some(modular) = self.modular() {
            return modular.message(word);
        }
        let checks = self.apply_checks(word, self.length())?;
        let syndrome = &checks[..self.redundancy() * self.field().width()];
        Ok(self
            .field()
            .is_zero(syndrome)
            .then(|| self.message_from_checks(&checks, &self.field().zeros(self.length()))))
    }

    /// The n − k parity checks of a word. It fails unless the word is n elements.
    pub fn syndrome(&self, word: &[L::Limb]) -> Result<Vec<L::Limb>, GabidulinError> {
        match self.modular() {
            Some(modular) => modular.syndrome(word),
            None => self.apply_checks(word, self.redundancy()),
        }
    }

    /// Whether a word is a codeword. It fails unless the word is n elements.
    pub fn contains(&self, word: &[L::Limb]) -> Result<bool, GabidulinError> {
        match self.modular() {
            Some(modular) => Ok(modular.message(word)?.is_some()),
            None => Ok(self.field().is_zero(&self.syndrome(word)?)),
        }
    }

    /// The first `count` of the n checks.
    pub(crate) fn apply_checks(
        &self,
        word: &[L::Limb],
        count: usize,
    ) -> Result<Vec<L::Limb>, GabidulinError> {
        check_vector(self.field(), word, self.length())?;
        Ok(self.first_checks(word, count))
    }

    fn first_checks(&self, word: &[L::Limb], count: usize) -> Vec<L::Limb> {
        let (field, n, points) = (self.field(), self.length(), self.parity_points());
        if let Some(checks) = self.transform.sums(word, points, count) {
            return checks;
        }
        if self.check_table_size().is_err() {
            let rows = successors(Some(points.to_vec()), |row| Some(field.conjugate(1, row)));
            return rows.take(count).map(|row| field.dot(&row, word)).end_to_end();
        }
        let checks =
            self.checks.get_or_init(|| moore_matrix(field, points, n).expect("they are elements"));
        field.mat_mul(Shape::new(count, n, 1), &checks.limbs()[..count * word.len()], word)
    }

    /// The message of `word − error`, from all n checks of each.
    pub(crate) fn message_from_checks(&self, word: &[L::Limb], error: &[L::Limb]) -> Vec<L::Limb> {
        let (field, start) = (self.field(), self.redundancy() * self.field().width());
        let mut message = word[start..].to_vec();
        field.sub_assign(&mut message, &error[start..]);
        // The transform uses threads, and one that waits inside a lock may take up another word.
        if self.couplings.get().is_none() {
            let checks = self.first_checks(&self.points, self.length());
            _ = self.couplings.set(Couplings::new(field, &checks[start..]));
        }
        self.couplings.get().expect("it is set").undo(field, &mut message);
        message
    }

    /// The word with these n checks.
    pub(crate) fn word_from_checks(
        &self,
        checks: &[L::Limb],
    ) -> Result<Vec<L::Limb>, GabidulinError> {
        let n = self.length();
        let is_long = || self.check_table_size().is_err() || self.transform.is_quicker_than(n * n);
        if n == self.field().degree() && is_long() {
            let dual = dual_basis(self.field(), self.parity_points())?;
            let checks = SkewPolynomial::trimmed(self.field(), checks.to_vec());
            return Ok(checks.values_by(&self.transform, &dual));
        }
        let factor = || {
            MooreSystem::new(self.field(), self.parity_points())
                .expect("the points are independent")
        };
        Ok(self.solver.get_or_init(factor).solve(checks)?)
    }
}

impl<L: CyclicExtension> Code<L, L::Base> for GabidulinCode<L> {
    fn ambient(&self) -> &dyn AmbientSpace<L, L::Base> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn encode(&self, message: &[L::Limb]) -> Result<Vec<L::Limb>, Fault> {
        Ok(self.encode(message)?)
    }

    fn unencode(&self, word: &[L::Limb]) -> Result<Option<Vec<L::Limb>>, Fault> {
        Ok(self.message(word)?)
    }

    fn generator_matrix(&self) -> Result<Matrix<L>, Fault> {
        self.check_table_size()?;
        Ok(self.generator_matrix())
    }

    fn parity_check_matrix(&self) -> Result<Matrix<L>, Fault> {
        self.check_table_size()?;
        Ok(self.parity_check_matrix())
    }

    fn syndrome(&self, word: &[L::Limb]) -> Result<Vec<L::Limb>, Fault> {
        Ok(self.syndrome(word)?)
    }

    fn least_distance(&self) -> usize {
        self.distance()
    }

    /// The subspace polynomial of the first k − 1 points vanishes on them.
    fn singleton_message(&self) -> Option<Vec<L::Limb>> {
        let field = self.field();
        let points = &self.points[..self.dimension.checked_sub(1)? * field.width()];
        let vanishing = SkewPolynomial::subspace_polynomial(field, points).ok()?;
        let coefficients = vanishing.coefficients();
        Some(field.scaled(&field.inverse(field.at(coefficients, 0))?, coefficients))
    }
}

fn check_sizes<L: CyclicExtension>(field: &L, n: usize, k: usize) -> Result<(), GabidulinError> {
    if n == 0 || n > field.degree() {
        return Err(GabidulinError::LengthOutOfRange { n, m: field.degree() });
    }
    if k > n {
        return Err(GabidulinError::DimensionAboveLength { k, n });
    }
    if n == field.degree() && field.order().is_some() { Ok(()) } else { check_table_size(field, n) }
}

fn check_table_size<L: CyclicExtension>(field: &L, n: usize) -> Result<(), GabidulinError> {
    let bytes = (4 * n * n).saturating_mul(field.element_bytes());
    if bytes as u64 > MAX_TABLE_BYTES { Err(GabidulinError::TooLarge(bytes >> 20)) } else { Ok(()) }
}

fn check_points<L: CyclicExtension>(
    field: &L,
    points: &[L::Limb],
    k: usize,
) -> Result<usize, GabidulinError> {
    let n = field.count(points);
    check_vector(field, points, n)?;
    check_sizes(field, n, k)?;
    if rank_weight(field, points)? == n { Ok(n) } else { Err(GabidulinError::DependentPoints) }
}

/// The points of the code of dimension `k` that has these parity points.
pub(crate) fn points_for<L: CyclicExtension>(
    field: &L,
    parity_points: &[L::Limb],
    k: usize,
) -> Result<Vec<L::Limb>, GabidulinError> {
    orthogonal_points(field, parity_points, 1 - k as isize, field.count(parity_points) - 1)
}

/// The vector whose dot product with σᶠⁱʳˢᵗ⁺ⁱ(points), for i < n, is 1 at i = `unit` and otherwise 0.
fn orthogonal_points<L: CyclicExtension>(
    field: &L,
    points: &[L::Limb],
    first: isize,
    unit: usize,
) -> Result<Vec<L::Limb>, GabidulinError> {
    if field.count(points) == field.degree() {
        // The dual basis has the dot product 1 with the points, and 0 with their other conjugates.
        let dual = dual_basis(field, points).map_err(|_| GabidulinError::DependentPoints)?;
        return Ok(field.conjugate(first + unit as isize, &dual));
    }
    let mut values = field.zeros(field.count(points));
    field.at_mut(&mut values, unit).clone_from_slice(&field.one());
    match MooreSystem::new(field, &field.conjugate(first, points)) {
        Err(LinalgError::Dependent) => Err(GabidulinError::DependentPoints),
        system => Ok(system?.solve(&values)?),
    }
}

/// The images of a code, each built on first use.
#[derive(Clone, Debug)]
pub(crate) struct Images {
    pub reductions: Arc<Reductions<GabidulinCode<Extension<Fp32>>>>,
    pub points: Fractions,
}

impl Images {
    /// `None` for a field in which the code computes directly.
    pub fn new<L: CyclicExtension>(field: &L, points: &[L::Limb]) -> Option<Self> {
        let (m, n) = (field.degree(), field.count(points));
        let reductions = Reductions::of(field, 16 * m * (n * n + 8 * m))?;
        Some(Self { reductions, points: Fractions::of(&field.coordinates(points)) })
    }
}
