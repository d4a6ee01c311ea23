//! The spectrum f̂(r) = σ^r₁(α)(∂) ⋯ σ^r_d(α)(∂) ∘ f, on the power basis α = (1, t, t², …).
//!
//! Contracting a tensor with α is Σ tʲ·xⱼ: shifts and additions, which we call folding. Since σ is
//! a field automorphism, f̂(0, r₂, …, r_d) comes from folding d times, with σ to the power of one
//! gap rₖ₊₁ − rₖ applied between folds, from the top gap down. All the multiplications are in
//! those twists, each a product with one n × n matrix over F. Positions that share their first
//! gaps share the work.
//!
//! That tree costs n² for each element that it twists. Over a tiny field it runs on [`Tiles`], where a
//! twist costs only the entries of σ. When there are many positions, a correlation may be quicker still.

mod analysis;
mod costs;
mod normal;
mod positions;
mod repeats;
mod shortcut;
mod storage;
mod synthesis;
#[cfg(test)]
mod tests;
mod tiles;

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use essrank_field::{BigInt, CyclicExtension, Extension, Field};
use essrank_linalg::{Matrix, dual_basis};
use essrank_poly::Form;

use self::analysis::analyse;
use self::costs::{Direction, tree_time};
use self::normal::Normal;
use self::positions::Branch;
pub(crate) use self::positions::{Positions, Wanted};
use self::repeats::{Repeats, Split};
use self::shortcut::Shortcut;
use self::synthesis::Synthesis;
use self::tiles::{TileAnalysis, TileSynthesis, Tiles};
use crate::error::Lazy;
use crate::zeros::orbits::factorials;
use crate::{CodeError, FormSpace};

/// With fewer variables the tree always wins, and an estimate would show in the time.
const LEAST_FOR_TILES: usize = 12;

/// The passage between the forms of a space and their spectra, for one basis α. Each table is made on first use.
#[derive(Debug)]
pub(crate) struct Spectrum<F: Field> {
    field: Extension<F>,
    space: FormSpace<F>,
    /// The coordinates of α and the inverse of that matrix, unless it is the power basis.
    basis: Option<(Matrix<F>, Matrix<F>)>,
    repeats: OnceLock<Repeats<F>>,
    /// The synthesis, and the change of variables that turns its power basis into the dual of α.
    synthesis: Lazy<(Synthesis<F>, Matrix<F>)>,
    tiles: OnceLock<Option<Arc<Tiles<F>>>>,
    tile_analysis: OnceLock<TileAnalysis<F>>,
    tile_synthesis: OnceLock<TileSynthesis<F>>,
    shortcut: Shortcut<F>,
}

/// The ways to transform. They give the same result, so a wrong choice can only cost time.
enum Way<'a, F: Field> {
    Tree,
    Tiles(&'a Arc<Tiles<F>>),
    Correlation(&'a Normal<F>),
}

impl<F: Field> Spectrum<F> {
    pub fn new(
        field: &Extension<F>,
        space: &FormSpace<F>,
        basis: Option<(Matrix<F>, Matrix<F>)>,
    ) -> Self {
        Self {
            field: field.clone(),
            space: space.clone(),
            basis,
            repeats: OnceLock::new(),
            synthesis: OnceLock::new(),
            tiles: OnceLock::new(),
            tile_analysis: OnceLock::new(),
            tile_synthesis: OnceLock::new(),
            shortcut: Shortcut::new(),
        }
    }

    /// The spectrum of a word at some positions: f̂(r), or in a characteristic of at most d, c(r).
    pub fn of(&self, word: &[F::Limb], positions: &Positions) -> Result<Vec<F::Limb>, CodeError> {
        self.analyse_by(self.quickest(positions, Direction::Analysis), word, positions)
    }

    /// The form Σᵣ Tr(cᵣ·σ^r₁(α*)(x) ⋯ σ^r_d(α*)(x)), where α* is the dual of α, given each cᵣ. The
    /// positions must be the same at each call.
    pub fn form(&self, positions: &Positions, values: &[F::Limb]) -> Result<Form<F>, CodeError> {
        self.synthesise_by(self.quickest(positions, Direction::Synthesis), positions, values)
    }

    fn quickest(&self, positions: &Positions, direction: Direction) -> Way<'_, F> {
        if self.space.variables() < LEAST_FOR_TILES {
            return Way::Tree;
        }
        let mut best = (tree_time(&self.space, positions, direction), Way::Tree);
        if let Some(tiles) = self.tiles() {
            let time = tiles.time(positions);
            if time < best.0 {
                best = (time, Way::Tiles(tiles));
            }
        }
        let build = |digits| Normal::new(&self.field, &self.space, &self.alpha(), digits).ok();
        let correlation =
            self.shortcut.if_quicker(&self.space, positions, direction, best.0, build);
        correlation.map_or(best.1, Way::Correlation)
    }

    fn tiles(&self) -> Option<&Arc<Tiles<F>>> {
        self.tiles
            .get_or_init(|| Tiles::new(&self.field, self.space.monomials()).map(Arc::new))
            .as_ref()
    }

    fn analyse_by(
        &self,
        way: Way<'_, F>,
        word: &[F::Limb],
        positions: &Positions,
    ) -> Result<Vec<F::Limb>, CodeError> {
        let (field, space) = (&self.field, &self.space);
        let on_tiles = matches!(way, Way::Tiles(_));
        let split = (on_tiles || space.small_characteristic().is_some()).then(|| {
            let p = field.characteristic().try_into().expect("it is small");
            let multiple = if on_tiles { multiplicity_of_zero } else { factorials };
            let build = || Split::new(positions, field.degree(), p, multiple).into();
            &**positions.splits[usize::from(on_tiles)].get_or_init(build)
        });
        let given = split.map_or(positions, |split| &split.given);
        let correlated = match way {
            Way::Correlation(normal) => normal.spectrum(given, &space.tensor(word)),
            _ => None,
        };
        if split.is_none()
            && let Some(values) = correlated
        {
            return Ok(values);
        }
        let form = self.on_powers(word)?;
        let values = correlated.unwrap_or_else(|| match way {
            Way::Tiles(tiles) => self
                .tile_analysis
                .get_or_init(|| TileAnalysis::new(tiles.clone()))
                .values(&form, given),
            _ => analyse(field, space.monomials(), given, &space.tensor(&form)),
        });
        let Some(split) = split else { return Ok(values) };
        let repeats = self.repeats.get_or_init(|| Repeats::new(field, space.monomials()));
        Ok(repeats.spectrum(&form, split, &values))
    }

    /// The form whose spectrum on the power basis is that of a word on α.
    fn on_powers<'a>(&self, word: &'a [F::Limb]) -> Result<Cow<'a, [F::Limb]>, CodeError> {
        let Some((basis, _)) = &self.basis else { return Ok(word.into()) };
        Ok(self.space.expand(&self.space.form(word.to_vec())?, basis)?.into_coefficients().into())
    }

    fn synthesise_by(
        &self,
        way: Way<'_, F>,
        positions: &Positions,
        values: &[F::Limb],
    ) -> Result<Form<F>, CodeError> {
        let (field, space) = (&self.field, &self.space);
        if let Way::Correlation(normal) = way
            && let Some(coefficients) = normal.form(positions, values)
        {
            return space.form(coefficients);
        }
        if let Way::Tiles(tiles) = way {
            let synthesis =
                self.tile_synthesis.get_or_init(|| TileSynthesis::new(tiles.clone(), positions));
            let form = space.form(synthesis.form(positions, values))?;
            let Some((_, inverse)) = &self.basis else { return Ok(form) };
            return space.expand(&form, inverse);
        }
        let build = || {
            let n = space.variables();
            let dual = Matrix::from_limbs(field.base(), n, n, dual_basis(field, &self.alpha())?);
            Ok((Synthesis::new(field, space.monomials()), dual.transpose()))
        };
        let (synthesis, to_dual) =
            self.synthesis.get_or_init(build).as_ref().map_err(Clone::clone)?;
        space.expand(&space.form(synthesis.form(positions, values))?, to_dual)
    }

    fn alpha(&self) -> Vec<F::Limb> {
        self.basis
            .as_ref()
            .map_or_else(|| self.field.power_basis(), |(basis, _)| basis.limbs().to_vec())
    }
}

fn multiplicity_of_zero(position: &[usize]) -> BigInt {
    position.partition_point(|&r| r == 0).into()
}

/// The sum of one or more vectors.
fn sum<F: Field>(field: &F, vectors: impl IntoIterator<Item = Vec<F::Limb>>) -> Vec<F::Limb> {
    let add = |mut total: Vec<F::Limb>, vector: Vec<F::Limb>| {
        field.add_assign(&mut total, &vector);
        total
    };
    vectors.into_iter().reduce(add).unwrap_or_default()
}
