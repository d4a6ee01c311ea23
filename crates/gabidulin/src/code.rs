use std::iter::successors;
use std::sync::OnceLock;

use essrank_field::{CyclicExtension, EndToEnd, Shape};
use essrank_linalg::{Matrix, MooreSystem, MooreTransform, check_vector, dual_basis};
use essrank_model::{AmbientSpace, Code, Fault, SumRank, Vectors};

use crate::couplings::Couplings;
use crate::modular::Images;
use crate::{Blocks, GabidulinError, SkewPolynomial};

/// The most bytes that a code's tables may take. Only a finite Gabidulin code of full length can do without them.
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
    space: SumRank<Vectors<L>>,
    blocks: Blocks<L>,
    pub(crate) dual_blocks: Blocks<L>,
    points: Vec<L::Limb>,
    dimension: usize,
    /// Over a number field, these do the work.
    pub(crate) images: Option<Images>,
    /// For a long Gabidulin code, this takes the place of `evaluations` and `checks`.
    pub(crate) transform: MooreTransform<L>,
    /// The generator matrix, transposed. Like the rest, it is made on first use.
    evaluations: OnceLock<Matrix<L>>,
    parity_points: OnceLock<Vec<L::Limb>>,
    /// The dual's Dⁱ(parity points) for all i < n. The first n − k rows are the parity checks; the others see the message.
    checks: OnceLock<Matrix<L>>,
    couplings: OnceLock<Couplings<L::Limb>>,
    solver: OnceLock<MooreSystem<L>>,
}

/// The same type with [`Blocks`]: Martínez-Peñas's linearized Reed–Solomon code, of sum-rank distance n − k + 1.
///
/// The entry at the point β of block i is Σ fₛ·Dˢ(β), where D(β) = aᵢ·σ(β). Whatever its methods say of a rank
/// then holds for the sum of the blocks' ranks. For m = 1 it is a generalised Reed–Solomon code.
///
/// ```
/// use essrank_gabidulin::field::{Extension, Fp32};
/// use essrank_gabidulin::{Blocks, LinearizedRsCode};
///
/// let blocks = Blocks::new(&Extension::of_degree(Fp32::new(5)?, 1)?, &[1; 4])?;
/// let code = LinearizedRsCode::in_blocks(&blocks, &blocks.powers(), 2)?;
/// assert_eq!(code.encode(&[1, 1])?, [2, 3, 4, 0]);
/// assert_eq!(code.decode(&[2, 0, 4, 0])?.message, [1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type LinearizedRsCode<L> = GabidulinCode<L>;

impl<L: CyclicExtension> GabidulinCode<L> {
    /// The code of length `n` and dimension `k` on the points 1, t, …, tⁿ⁻¹. It fails unless 1 ≤ n
    /// ≤ m and k ≤ n, or past the memory limit.
    pub fn new(field: &L, n: usize, k: usize) -> Result<Self, GabidulinError> {
        let blocks = Blocks::one(field, n)?;
        check_sizes(&blocks, k)?;
        Self::in_blocks(&blocks, &blocks.powers(), k)
    }

    /// The code of dimension `k` on any points that are independent over the base field. It fails
    /// on dependent points, and where [`new`](Self::new) does.
    pub fn with_points(field: &L, points: &[L::Limb], k: usize) -> Result<Self, GabidulinError> {
        Self::in_blocks(&Blocks::one(field, field.count(points))?, points, k)
    }

    /// The [linearized Reed–Solomon code](LinearizedRsCode) of dimension `k`. It fails unless k ≤ n, where
    /// [`Blocks::check_points`] does, and past the memory limit.
    pub fn in_blocks(
        blocks: &Blocks<L>,
        points: &[L::Limb],
        k: usize,
    ) -> Result<Self, GabidulinError> {
        check_sizes(blocks, k)?;
        blocks.check_points(points)?;
        Ok(Self::on_points(blocks, points, k))
    }

    /// The code of dimension `k` whose parity checks are σⁱ(`parity_points`) for i < n − k. It
    /// fails where [`with_points`](Self::with_points) does.
    pub fn with_parity_points(
        field: &L,
        parity_points: &[L::Limb],
        k: usize,
    ) -> Result<Self, GabidulinError> {
        let blocks = Blocks::one(field, field.count(parity_points))?;
        check_sizes(&blocks, k)?;
        let dual = Self::in_blocks(&blocks, parity_points, blocks.length() - k)?;
        let points = match dual.modular() {
            Some(modular) => modular.points_of_dual(),
            None => blocks.points_for(parity_points, k)?,
        };
        let code = Self::on_points(&blocks, &points, k);
        Ok(Self { parity_points: parity_points.to_vec().into(), ..code })
    }

    fn on_points(blocks: &Blocks<L>, points: &[L::Limb], k: usize) -> Self {
        let (whole, dual_blocks) = (Vectors::new(blocks.field(), blocks.length()), blocks.dual());
        Self {
            space: SumRank::new(whole, blocks.sizes()).expect("they add up"),
            images: Images::new([blocks, &dual_blocks], points),
            blocks: blocks.clone(),
            dual_blocks,
            points: points.to_vec(),
            dimension: k,
            transform: MooreTransform::new(blocks.field()),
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

    /// Its blocks. A Gabidulin code has one, whose multiplier is 1.
    pub fn blocks(&self) -> &Blocks<L> {
        &self.blocks
    }

    /// The evaluation points.
    pub fn points(&self) -> &[L::Limb] {
        &self.points
    }

    /// The first row of the parity-check matrix.
    pub fn parity_points(&self) -> &[L::Limb] {
        self.parity_points.get_or_init(|| match self.modular() {
            Some(modular) => modular.parity_points(),
            None => self.blocks.parity_points(&self.points, self.redundancy()),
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
        self.blocks.twist().moore_matrix(self.field(), &self.points, self.dimension)
    }

    /// The (n − k) × n Moore matrix of the parity points.
    pub fn parity_check_matrix(&self) -> Matrix<L> {
        self.dual_blocks.twist().moore_matrix(self.field(), self.parity_points(), self.redundancy())
    }

    /// The dual code, which is the code on the parity points and the [dual blocks](Blocks::dual). It fails
    /// only past the memory limit.
    pub fn dual(&self) -> Result<Self, GabidulinError> {
        Self::in_blocks(&self.dual_blocks, self.parity_points(), self.redundancy())
    }

    /// The codeword of a message of k elements. It fails on anything else.
    pub fn encode(&self, message: &[L::Limb]) -> Result<Vec<L::Limb>, GabidulinError> {
        if let Some(modular) = self.modular() {
            return modular.encode(message);
        }
        check_vector(self.field(), message, self.dimension())?;
        if let Some(codeword) =
            self.moore_transform().and_then(|long| long.values(message, &self.points))
        {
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

    /// The transform, unless multipliers rule it out.
    fn moore_transform(&self) -> Option<&MooreTransform<L>> {
        self.blocks.twist().is_sigma().then_some(&self.transform)
    }

    /// The rank of a word, or the sum of those of its blocks.
    pub(crate) fn weight(&self, word: &[L::Limb]) -> usize {
        self.space.weight(word).expect("it is a word")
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
        if let Some(checks) = self.moore_transform().and_then(|long| long.sums(word, points, count))
        {
            return checks;
        }
        if self.check_table_size().is_err() {
            let rows = successors(Some(points.to_vec()), |row| Some(field.conjugate(1, row)));
            return rows.take(count).map(|row| field.dot(&row, word)).end_to_end();
        }
        let checks =
            self.checks.get_or_init(|| self.dual_blocks.twist().moore_matrix(field, points, n));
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
        if n == self.field().degree() && self.moore_transform().is_some() && is_long() {
            let dual = dual_basis(self.field(), self.parity_points())?;
            let checks = SkewPolynomial::trimmed(self.field(), checks.to_vec());
            return Ok(checks.values_by(&self.transform, &dual));
        }
        let factor = || {
            MooreSystem::twisted(self.field(), self.dual_blocks.twist(), self.parity_points())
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
        let vanishing = SkewPolynomial::vanishing(field, self.blocks.twist(), points);
        let coefficients = vanishing.coefficients();
        Some(field.scaled(&field.inverse(field.at(coefficients, 0))?, coefficients))
    }
}

fn check_sizes<L: CyclicExtension>(blocks: &Blocks<L>, k: usize) -> Result<(), GabidulinError> {
    let (field, n) = (blocks.field(), blocks.length());
    if k > n {
        return Err(GabidulinError::DimensionAboveLength { k, n });
    }
    let is_full = n == field.degree() && blocks.twist().is_sigma();
    if is_full && field.order().is_some() { Ok(()) } else { check_table_size(field, n) }
}

fn check_table_size<L: CyclicExtension>(field: &L, n: usize) -> Result<(), GabidulinError> {
    let bytes = (4 * n * n).saturating_mul(field.element_bytes());
    if bytes as u64 > MAX_TABLE_BYTES { Err(GabidulinError::TooLarge(bytes >> 20)) } else { Ok(()) }
}
