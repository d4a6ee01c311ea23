//! Splits the space that an algebra acts on into pieces that cannot be split, over a finite field.
//!
//! By Fitting's lemma, the space is the sum of the image and the kernel of a high power of any member.
//! On a piece that no member splits, the algebra is *local*: a field, plus a nilpotent ideal. Members are
//! drawn at random, but each piece comes with a proof of that.

use essrank_field::{Field, Rng, seeded_rng, univariate};
use essrank_linalg::Matrix;
use itertools::{Itertools, iproduct};

use super::span::{basis_of, power, random_member};
use crate::error::Attempt;
use crate::map::inverse;
use crate::meter::Meter;

/// So many members fail to split a space before the dearer proof is tried.
const TRIES: usize = 8;

pub(super) struct Piece<F: Field> {
    /// Its rows are a basis of the piece.
    pub into: Matrix<F>,
    /// It projects on the piece, along the others.
    pub onto: Matrix<F>,
    /// The algebra's action on the piece.
    pub algebra: Vec<Matrix<F>>,
    /// Bases of the nilpotent ideal and of its powers, as long as they are not zero.
    pub radical: Vec<Vec<Matrix<F>>>,
}

impl<F: Field> Piece<F> {
    /// The degree of the field that the algebra is modulo its radical.
    pub fn degree(&self) -> usize {
        self.algebra.len() - self.radical.first().map_or(0, Vec::len)
    }

    /// The part of each matrix that takes this piece to another.
    pub fn blocks(&self, matrices: &[Matrix<F>], other: &Self) -> Vec<Matrix<F>> {
        matrices.iter().map(|matrix| &(&self.into * matrix) * &other.onto).collect()
    }

    /// A block as a matrix on the whole space.
    pub fn placed(&self, block: &Matrix<F>, other: &Self) -> Matrix<F> {
        &(&self.onto * block) * &other.into
    }

    /// The two pieces that are spanned by some vectors of this one.
    fn split(&self, first: &Matrix<F>, second: &Matrix<F>) -> [Self; 2] {
        let basis = first.stack(second).expect("the lengths agree");
        let projections = inverse(&basis).transpose();
        let (top, bottom) = projections.limbs().split_at(first.limbs().len());
        [(first, top), (second, bottom)].map(|(into, onto)| {
            let onto = Matrix::from_limbs(into.field(), into.rows(), into.cols(), onto.to_vec());
            let onto = onto.transpose();
            let action = self.algebra.iter().map(|member| &(into * member) * &onto).collect_vec();
            let algebra = basis_of(&action);
            Self { into: into * &self.into, onto: &self.onto * &onto, algebra, radical: Vec::new() }
        })
    }
}

pub(super) fn pieces<F: Field>(algebra: &[Matrix<F>], meter: Meter<'_>) -> Attempt<Vec<Piece<F>>> {
    let one = Matrix::identity(algebra[0].field(), algebra[0].rows());
    let whole =
        Piece { into: one.clone(), onto: one, algebra: algebra.to_vec(), radical: Vec::new() };
    let (mut pending, mut done, rng) = (vec![whole], Vec::new(), &mut seeded_rng(0));
    while let Some(mut piece) = pending.pop() {
        match examine(&piece.algebra, rng, meter)? {
            Finding::Local(radical) => {
                piece.radical = radical;
                done.push(piece);
            }
            Finding::Splits(image, kernel) => {
                meter.products(4 * piece.algebra.len(), image.cols())?;
                meter.elimination(piece.algebra.len(), image.cols() * image.cols())?;
                pending.extend(piece.split(&image, &kernel));
            }
        }
    }
    Ok(done)
}

#[allow(clippy::large_enum_variant, reason = "it is matched at once")]
enum Finding<F: Field> {
    Splits(Matrix<F>, Matrix<F>),
    Local(Vec<Vec<Matrix<F>>>),
}

fn examine<F: Field>(
    algebra: &[Matrix<F>],
    rng: &mut dyn Rng,
    meter: Meter<'_>,
) -> Attempt<Finding<F>> {
    let size = algebra[0].rows();
    let (mut ideal, mut previous) = (Vec::new(), algebra[0].clone());
    for tries in 0.. {
        meter.products(20 + 4 * size, size)?;
        let x = random_member(algebra, rng);
        let (degree, singular) = singular_polynomial(&x);
        let stable = power(&singular, &size.next_power_of_two().into());
        if !x.field().is_zero(stable.limbs()) {
            let kernel = stable.transpose().kernel().basis();
            return Ok(Finding::Splits(stable.row_space().basis(), kernel));
        }
        if degree == algebra.len() {
            return Ok(Finding::Local(Vec::new()));
        }
        // In a local algebra both of these lie in the radical, and such members soon generate it.
        ideal.extend([singular, &(&x * &previous) - &(&previous * &x)]);
        previous = x;
        if tries >= TRIES {
            ideal = products(&products(algebra, &ideal, meter)?, algebra, meter)?;
            if ideal.len() + degree == algebra.len()
                && let Some(radical) = nilpotent_powers(&ideal, meter)?
            {
                return Ok(Finding::Local(radical));
            }
        }
    }
    unreachable!("the budget ends the loop")
}

/// The degree of an irreducible factor g of the characteristic polynomial of x, and g(x).
fn singular_polynomial<F: Field>(x: &Matrix<F>) -> (usize, Matrix<F>) {
    let (field, polynomial) = (x.field(), x.characteristic_polynomial().expect("it is square"));
    let (part, _) = univariate::squarefree_parts(field, &polynomial).swap_remove(0);
    let factors = univariate::factors_of_squarefree(field, &part, &|_| Some(()));
    let factor = factors.expect("the field is finite").swap_remove(0);
    (field.count(&factor) - 1, x.polynomial(&factor).expect("it is square"))
}

/// A basis of the products of two spaces.
fn products<F: Field>(
    left: &[Matrix<F>],
    right: &[Matrix<F>],
    meter: Meter<'_>,
) -> Attempt<Vec<Matrix<F>>> {
    let (count, size) = (left.len() * right.len(), left.first().map_or(0, Matrix::rows));
    meter.products(count, size)?;
    meter.elimination(count, size * size)?;
    Ok(basis_of(&iproduct!(left, right).map(|(a, b)| a * b).collect_vec()))
}

/// The powers of an ideal, if they come to zero.
fn nilpotent_powers<F: Field>(
    ideal: &[Matrix<F>],
    meter: Meter<'_>,
) -> Attempt<Option<Vec<Vec<Matrix<F>>>>> {
    let (mut all, mut last) = (Vec::new(), ideal.to_vec());
    while !last.is_empty() {
        let next = products(&last, ideal, meter)?;
        if next.len() == last.len() {
            return Ok(None);
        }
        all.push(std::mem::replace(&mut last, next));
    }
    Ok(Some(all))
}
