use essrank_field::{
    BaseLimb, CyclicExtension, Element, EndToEnd, Extension, Field, seeded_rng, univariate,
};

use crate::error::same_field;
use crate::{LinalgError, Matrix, check_vector, fixed_space, rank_over_base};

/// A field K inside an extension L of the same base F.
///
/// ```
/// use essrank_field::{CyclicExtension, Extension, Field, Fp32};
/// use essrank_linalg::Embedding;
///
/// let large = Extension::of_degree(Fp32::new(5)?, 6)?;
/// let embedding = Embedding::subfield(&large, 2)?;
/// let a = embedding.source().generator();
/// assert_eq!(embedding.restrict(&embedding.embed(&a)?)?, Some(a));
/// // Over GF(25), an element of GF(5⁶) has three coordinates.
/// assert_eq!(embedding.source().count(&embedding.coordinates(&large.generator())?), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<L: CyclicExtension> {
    source: Extension<L::Base>,
    target: L,
    /// The images of K's power basis.
    images: Vec<L::Limb>,
    /// From coordinates over F to coordinates over K in the basis 1, t, t², ….
    to_relative: Matrix<L::Base>,
}

impl<L: CyclicExtension> Embedding<L> {
    /// The subfield of the given degree over F, with the restriction of σ as its generator. It
    /// fails unless that degree divides L's.
    pub fn subfield(target: &L, degree: usize) -> Result<Self, LinalgError> {
        check_divides(target, degree)?;
        let (space, mut rng) = (fixed_space(target, degree as isize).basis(), seeded_rng(0));
        loop {
            let coordinates = space.combine_rows(&target.base().random(&mut rng, degree))?;
            match Self::generated_by(target, &target.with_coordinates(&coordinates), degree) {
                Err(LinalgError::Dependent) => {}
                found => return found,
            }
        }
    }

    /// The same subfield, with an element of it as its generator t. It fails with `Dependent` if that
    /// generates a smaller field, and otherwise if it lies outside.
    pub fn generated_by(target: &L, root: &[L::Limb], degree: usize) -> Result<Self, LinalgError> {
        check_divides(target, degree)?;
        check_vector(target, root, 1)?;
        let (base, n, powers) = (target.base(), target.degree(), powers(target, root, degree));
        if rank_over_base(target, &powers)? < degree {
            return Err(LinalgError::Dependent);
        }
        let columns = |x: &[L::Limb]| {
            Matrix::from_limbs(base, target.count(x), n, target.coordinates(x).into_owned())
                .transpose()
        };
        let express = |x: &[L::Limb]| columns(&powers).solve(&columns(x));
        let relation = express(&target.pow(root, &degree.into()))?;
        let modulus = [&base.negated(relation.limbs())[..], &base.one()].concat();
        let sigma = express(&target.conjugate(1, root))?;
        let source = Extension::new_with_sigma(base.clone(), &modulus, sigma.limbs())?;
        Self::sending_generator_to(source, target, root)
    }

    /// An embedding of the finite field `source`, the same one every time. It fails if there is
    /// none.
    pub fn new(source: &Extension<L::Base>, target: &L) -> Result<Self, LinalgError> {
        same_field(source.base(), target.base())?;
        check_divides(target, source.degree())?;
        let modulus: Vec<L::Limb> =
            source.base().elements(source.modulus()).map(|c| target.embed(c)).end_to_end();
        let roots = univariate::roots(target, &modulus).ok_or(LinalgError::InfiniteField)?;
        Self::sending_generator_to(source.clone(), target, &roots[0])
    }

    fn sending_generator_to(
        source: Extension<L::Base>,
        target: &L,
        root: &[L::Limb],
    ) -> Result<Self, LinalgError> {
        let (n, images) = (target.degree(), powers(target, root, source.degree()));
        let relative_basis = powers(target, &target.generator(), n / source.degree());
        let products: Vec<L::Limb> = target
            .elements(&relative_basis)
            .map(|power| target.scaled(power, &images))
            .end_to_end();
        let to_relative =
            Matrix::from_limbs(target.base(), n, n, target.coordinates(&products).into_owned())
                .inverse()?;
        Ok(Self { source, target: target.clone(), images, to_relative })
    }

    /// The field K.
    pub fn source(&self) -> &Extension<L::Base> {
        &self.source
    }

    /// The image in L of an element of K. It fails unless the limbs are one element.
    pub fn embed(&self, a: &[BaseLimb<L>]) -> Result<Element<L::Limb>, LinalgError> {
        check_vector(&self.source, a, 1)?;
        Ok(self.target.combine(a, 1, &self.images)[..].into())
    }

    /// The element of K that an element of L is the image of, if any. It fails unless the limbs are
    /// one element.
    pub fn restrict(&self, a: &[L::Limb]) -> Result<Option<Element<BaseLimb<L>>>, LinalgError> {
        let coordinates = self.coordinates(a)?;
        let (constant, rest) = coordinates.split_at(self.source.width());
        Ok(self.source.is_zero(rest).then(|| constant.into()))
    }

    /// The coordinates over K of an element of L, in the basis 1, t, t², …. It fails unless the
    /// limbs are one element.
    pub fn coordinates(&self, a: &[L::Limb]) -> Result<Vec<BaseLimb<L>>, LinalgError> {
        check_vector(&self.target, a, 1)?;
        self.to_relative.combine_rows(&self.target.coordinates(a))
    }
}

fn check_divides<L: CyclicExtension>(field: &L, subfield: usize) -> Result<(), LinalgError> {
    let degree = field.degree();
    if degree.is_multiple_of(subfield) {
        Ok(())
    } else {
        Err(LinalgError::NoSuchSubfield { degree, subfield })
    }
}

fn powers<L: Field>(field: &L, a: &[L::Limb], count: usize) -> Vec<L::Limb> {
    let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, a)));
    powers.take(count).end_to_end()
}
