//! A code over ℚ or a number field, by way of its images modulo primes.
//!
//! At an inert place the code keeps its distance. So an error within the radius has no pole there, and is
//! found there: one failure at an inert place proves failure. `docs/theory/rationals.md` has the proofs.

use std::sync::Arc;

use essrank_field::modular::{Fractions, Reductions, UNPROVED, bits_of, is_number_field, lift};
use essrank_field::{CyclicExtension, Extension, Fp32};
use essrank_linalg::{Subspace, check_vector};

use crate::decode::WithMessage;
use crate::erasures::Erased;
use crate::{Blocks, GabidulinCode, GabidulinError};

type Image = GabidulinCode<Extension<Fp32>>;
type Result<T> = std::result::Result<T, GabidulinError>;

/// The images of a code, each built on first use.
#[derive(Clone, Debug)]
pub(crate) struct Images {
    reductions: Arc<Reductions<Image>>,
    points: Fractions,
    /// The points, and then the multipliers.
    keys: Fractions,
    /// What up to n multipliers, or their inverses, add to the size of a product.
    twisting: u64,
}

impl Images {
    /// From the blocks of the code and of its dual. It is `None` for a field in which the code computes directly.
    pub fn new<L: CyclicExtension>(
        [blocks, dual]: [&Blocks<L>; 2],
        points: &[L::Limb],
    ) -> Option<Self> {
        let (field, n) = (blocks.field(), blocks.length());
        let reductions = Reductions::of(field, 16 * field.degree() * (n * n + 8 * field.degree()))?;
        let fractions = |parts: &[&[L::Limb]]| Fractions::of(&field.coordinates(&parts.concat()));
        let size = reductions.size(&fractions(&[blocks.multipliers(), dual.multipliers()]));
        let twisting = if blocks.twist().is_sigma() { 0 } else { n as u64 * size };
        let keys = fractions(&[points, blocks.multipliers()]);
        Some(Self { reductions, points: fractions(&[points]), keys, twisting })
    }
}

/// A code with its images. Each method does what the code's own of that name does.
pub(crate) struct Modular<'a, L: CyclicExtension> {
    pub code: &'a GabidulinCode<L>,
    pub images: &'a Images,
}

impl<L: CyclicExtension> GabidulinCode<L> {
    #[inline]
    pub(crate) fn modular(&self) -> Option<Modular<'_, L>> {
        // The test of the type is a constant, which drops the modular code from every other field.
        let images = self.images.as_ref().filter(|_| is_number_field(self.field().base()))?;
        Some(Modular { code: self, images })
    }
}

/// What a code does at one place, to the images of some inputs.
type OnImage<'a> = dyn Fn(&Image, &[Vec<u32>]) -> Result<Vec<u32>> + 'a;

impl<L: CyclicExtension> Modular<'_, L> {
    pub fn encode(&self, message: &[L::Limb]) -> Result<Vec<L::Limb>> {
        let message = self.fractions(message, self.code.dimension())?;
        let margin = self.margin_of_product(&self.images.points, &message);
        self.lifted(margin, &[&message], &|image, inputs| image.encode(&inputs[0]), Some)
    }

    pub fn syndrome(&self, word: &[L::Limb]) -> Result<Vec<L::Limb>> {
        let word = self.fractions(word, self.code.length())?;
        let parity_points = self.fractions(self.code.parity_points(), self.code.length())?;
        let margin = self.margin_of_product(&parity_points, &word);
        self.lifted(margin, &[&word], &|image, inputs| image.syndrome(&inputs[0]), Some)
    }

    pub fn parity_points(&self) -> Vec<L::Limb> {
        self.orthogonal_points(&|image, _| Ok(image.parity_points().to_vec()))
    }

    /// The points of the code whose parity points are this one's points.
    pub fn points_of_dual(&self) -> Vec<L::Limb> {
        let k = self.code.redundancy();
        self.orthogonal_points(&|image, _| image.blocks().points_for(image.points(), k))
    }

    /// A vector whose products with n conjugates of the points are 0 or 1.
    fn orthogonal_points(&self, on_image: &OnImage<'_>) -> Vec<L::Limb> {
        let margin = self.margin_of_product(&self.images.points, &Fractions::of::<L::Limb>(&[]));
        self.lifted(margin, &[], on_image, Some).expect("the points are independent")
    }

    pub fn message(&self, codeword: &[L::Limb]) -> Result<Option<Vec<L::Limb>>> {
        let word = self.fractions(codeword, self.code.length())?;
        let outside = GabidulinError::Undecodable { radius: 0 };
        let on_image =
            |image: &Image, inputs: &[Vec<u32>]| image.message(&inputs[0])?.ok_or(outside.clone());
        let check = |message: Vec<_>| (self.encode(&message).ok()? == codeword).then_some(message);
        Ok(self.lifted(UNPROVED, &[&word], &on_image, check).ok())
    }

    pub fn decode(&self, received: &[L::Limb]) -> Result<WithMessage<L>> {
        let word = self.fractions(received, self.code.length())?;
        let on_image = |image: &Image, inputs: &[Vec<u32>]| Ok(image.decode(&inputs[0])?.message);
        self.lifted(UNPROVED, &[&word], &on_image, |message| {
            let decoded = self.code.with_message(received, message).ok()?;
            (decoded.error_rank <= self.code.radius()).then_some(decoded)
        })
    }

    pub fn decode_syndrome(&self, syndrome: &[L::Limb]) -> Result<Vec<L::Limb>> {
        let given = self.fractions(syndrome, self.code.redundancy())?;
        let on_image = |image: &Image, inputs: &[Vec<u32>]| image.decode_syndrome(&inputs[0]);
        self.lifted(UNPROVED, &[&given], &on_image, |error| {
            let is_near = self.code.weight(&error) <= self.code.radius();
            (is_near && self.syndrome(&error).ok()? == syndrome).then_some(error)
        })
    }

    pub fn decode_erased(
        &self,
        received: &[L::Limb],
        erased: &[Erased<L::Base>],
        is_near: &dyn Fn(&WithMessage<L>) -> bool,
    ) -> Result<WithMessage<L>> {
        let word = self.fractions(received, self.code.length())?;
        // An echelon basis stays independent at each place.
        let spaces = erased.iter().flat_map(|Erased { rows, columns }| [rows, columns]);
        let bases: Vec<_> = spaces.map(|space| Fractions::of(space.basis().limbs())).collect();
        let on_image = |image: &Image, inputs: &[Vec<u32>]| {
            let span = |rows: &[u32], len| Subspace::of_rows(image.field().base(), rows, len);
            let in_block = |(bases, &size): (&[Vec<u32>], _)| Erased {
                rows: span(&bases[0], image.field().degree()),
                columns: span(&bases[1], size),
            };
            let erased = inputs[1..].chunks(2).zip(image.blocks().sizes()).map(in_block);
            Ok(image.decode_erased(&inputs[0], &erased.collect::<Vec<_>>())?.message)
        };
        let inputs: Vec<_> = [&word].into_iter().chain(&bases).collect();
        self.lifted(UNPROVED, &inputs, &on_image, |message| {
            self.code.with_message(received, message).ok().filter(is_near)
        })
    }

    fn fractions(&self, x: &[L::Limb], len: usize) -> Result<Fractions> {
        check_vector(self.code.field(), x, len)?;
        Ok(Fractions::of(&self.code.field().coordinates(x)))
    }

    /// The margin that proves a sum of at most n products of twists of these two.
    fn margin_of_product(&self, left: &Fractions, right: &Fractions) -> u64 {
        let reductions = &self.images.reductions;
        let sum = reductions.size(left) + reductions.size(right) + bits_of(self.code.length());
        sum + self.images.twisting + reductions.power_size() + 1
    }

    /// The first lift of the images that passes the check, or the first failure at an inert place.
    fn lifted<T>(
        &self,
        margin: u64,
        inputs: &[&Fractions],
        on_image: &OnImage<'_>,
        check: impl Fn(Vec<L::Limb>) -> Option<T>,
    ) -> Result<T> {
        let (code, Images { reductions, keys, .. }) = (self.code, self.images);
        let build = |field: &Extension<Fp32>, keys: &[u32]| {
            let (points, multipliers) = keys.split_at(code.length() * field.degree());
            let blocks =
                Blocks::with_multipliers(field, code.blocks().sizes(), multipliers).ok()?;
            Image::in_blocks(&blocks, points, code.dimension()).ok()
        };
        let at_place = |image: &Image, inputs: &[Vec<u32>]| Ok((on_image(image, inputs)?, ()));
        let images = reductions.images((keys, &build), inputs, &at_place);
        lift(margin, images, |candidate, ()| {
            Ok(check(self.code.field().with_coordinates(&candidate.into_limbs())))
        })
    }
}
