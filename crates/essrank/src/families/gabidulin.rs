//! The Gabidulin codes, which the interleaved and the linearized Reed–Solomon codes are built as.

use std::sync::Arc;

use essrank_field::{CyclicExtension, DynField, Extension, Field, Fp32, MAX_DEGREE};
use essrank_gabidulin::{
    Blocks, ErasureDecoder, Erasures, GabidulinCode, GabidulinError, InterleavedCode,
};
use essrank_linalg::{FlatTower, LinalgError};
use essrank_model::{Code, SumRank, Vectors};
use essrank_notation::{FieldName, Notation, Syntax};

use super::blocks::optimal;
use super::conditions::{check_size, field_name};
use super::construction::{OverExtension, over_its_extension};
use super::extension::{EXTENSION_DEGREE, MODULUS, POINTS, SIGMA, extension, independent_lists};
use super::linearized_rs::multipliers_and_points;
use crate::erased::{DecoderFor, Decoders, InFlatTower, Typed, with_erasures, without_erasures};
use crate::error::{Error, Result};
use crate::fields::dynamic_syntax;
use crate::info::{Profile, integer};
use crate::recipe::{Blueprint, Family, Key, Original, Recipe, Values};

pub(super) const LENGTH: Key = Key::number("n", "The length");
pub(super) const DIMENSION: Key = Key::number("k", "The dimension");

/// Up to this degree over the prime field, the change of basis takes milliseconds to find.
const ALWAYS_FLAT: usize = 512;

pub(super) static FAMILY: Family = Family {
    name: "gabidulin",
    summary: "A Gabidulin code",
    example: "--field 'GF(2)' -m 32 -n 32 -k 16",
    keys: &[MODULUS, SIGMA, EXTENSION_DEGREE, LENGTH, DIMENSION, POINTS],
    build,
};

impl Recipe {
    /// The Gabidulin code of length n and dimension k over the extension of degree m.
    pub fn gabidulin(field: &str, m: usize, n: usize, k: usize) -> Self {
        Self::of(&FAMILY, field).number("m", m).number("n", n).number("k", k)
    }
}

/// With the key `rows` it builds the interleaved code, and with `blocks` the linearized Reed–Solomon code.
pub(super) fn build(values: &mut Values) -> Result<Blueprint> {
    let name = field_name(values)?;
    check_numbers(values, values.optional_number("m"))?;
    match &name {
        FieldName::PrimePower { p, .. } if p.bits() <= 32 => over_tower(&name, values),
        _ => over_its_extension(values, Gabidulin),
    }
}

/// Over GF(pᵏ), the code computes in one extension of GF(p), if it repays the change of basis.
fn over_tower(name: &FieldName, values: &mut Values) -> Result<Blueprint> {
    let base = dynamic_syntax(name).map_err(|error| values.field.blame("field", error))?;
    values.field.value = name.to_string();
    let large = extension(values, &base, values.optional_number("m"))?;
    let degree_over_prime = large.field().width();
    let longest = values.number("n").saturating_pow(2).clamp(ALWAYS_FLAT, MAX_DEGREE);
    if degree_over_prime > longest {
        Gabidulin::over(base, large, values)
    } else if base.field().characteristic() == 2u8.into() {
        blueprint(base, large, values, |tower, plan| {
            plan.flattened(tower, FlatTower::binary(tower))
        })
    } else {
        blueprint(base, large, values, |tower, plan| plan.flattened(tower, FlatTower::new(tower)))
    }
}

pub(super) fn check_numbers(values: &Values, degree: Option<usize>) -> Result<()> {
    let [n, k] = ["n", "k"].map(|key| values.number(key));
    match degree.filter(|_| values.get("blocks").is_none()) {
        Some(m) if n > m => Err(values.blame("n", GabidulinError::LengthOutOfRange { n, m })),
        _ if k > n => Err(values.blame("k", GabidulinError::DimensionAboveLength { k, n })),
        // An interleaved code of dimension 0 is the dual of the whole space, and no other family has it.
        _ if k == 0 && values.get("rows").is_none() => {
            Err(values.blame("k", Error::bad_input("the dimension k must be at least 1")))
        }
        _ => Ok(()),
    }
}

struct Gabidulin;

impl OverExtension for Gabidulin {
    fn over<L: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<L::Base>,
        large: Syntax<L>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        blueprint(base, large, values, |field, plan| plan.in_field(field))
    }
}

/// A code's keys.
#[derive(Clone)]
struct Plan<W> {
    sizes: Vec<usize>,
    multipliers: Vec<W>,
    k: usize,
    rows: Option<usize>,
    points: Option<Vec<W>>,
}

/// A code and its decoder, in whatever field they compute.
struct Built<L: CyclicExtension> {
    code: Arc<dyn Code<L, L::Base>>,
    /// An interleaved code is given no erasures.
    decoder: DecoderFor<L>,
    /// The multipliers and the points of the dual.
    dual: Box<dyn Fn() -> [Vec<L::Limb>; 2]>,
}

fn decoder_for<L: CyclicExtension>(code: Arc<GabidulinCode<L>>) -> DecoderFor<L> {
    Box::new(move |erasures| match erasures {
        Some(erasures) => Ok(Arc::new(ErasureDecoder::new(code.clone(), erasures)?)),
        None => Ok(code.clone()),
    })
}

/// The decoders of any code that has the words of a Gabidulin code.
pub(super) fn decoders_of<L: CyclicExtension<Base: Notation> + Notation>(
    fields: (&Syntax<L::Base>, &Syntax<L>),
    code: Arc<GabidulinCode<L>>,
) -> Decoders<L> {
    with_erasures(fields, &[code.length()], decoder_for(code))
}

impl<W: Clone + Send + Sync + 'static> Plan<W> {
    fn in_field<L: CyclicExtension<Limb = W>>(&self, field: &L) -> Result<Built<L>> {
        let blocks = Blocks::with_multipliers(field, &self.sizes, &self.multipliers)?;
        let points = self.points.clone().unwrap_or_else(|| blocks.powers());
        let row = Arc::new(GabidulinCode::in_blocks(&blocks, &points, self.k)?);
        let (code, decoder): (Arc<dyn Code<_, _>>, DecoderFor<L>) = match self.rows {
            None => (row.clone(), decoder_for(row.clone())),
            Some(rows) => {
                let code = Arc::new(InterleavedCode::new(GabidulinCode::clone(&row), rows)?);
                (code.clone(), Box::new(move |_| Ok(code.clone())))
            }
        };
        let dual = move || [blocks.dual().multipliers(), row.parity_points()].map(<[W]>::to_vec);
        Ok(Built { code, decoder, dual: Box::new(dual) })
    }
}

impl Plan<u32> {
    fn flattened<E: CyclicExtension<Base = Fp32>>(
        &self,
        tower: &Extension<DynField>,
        flat: std::result::Result<FlatTower<DynField, E>, LinalgError>,
    ) -> Result<Built<Extension<DynField>>> {
        let field = flat?;
        let multipliers = field.with_coordinates(&self.multipliers);
        let points = self.points.as_ref().map(|points| field.with_coordinates(points));
        let (sizes, k, rows) = (self.sizes.clone(), self.k, self.rows);
        let whole = Vectors::interleaved(tower, rows.unwrap_or(1), sizes.iter().sum());
        let (space, flat) = (SumRank::new(whole, &sizes)?, field.clone());
        let Built { code, decoder, dual } =
            Plan { sizes, multipliers, k, rows, points }.in_field(&field)?;
        Ok(Built {
            code: Arc::new(InFlatTower { field: field.clone(), space: space.clone(), inner: code }),
            decoder: Box::new(move |erasures| {
                let inward = |Erasures::<_> { rows, columns, .. }| {
                    Erasures::new(field.with_coordinates(&rows), columns)
                };
                let inner = decoder(erasures.map(inward))?;
                Ok(Arc::new(InFlatTower { field: field.clone(), space: space.clone(), inner }))
            }),
            dual: Box::new(move || dual().map(|elements| flat.coordinates(&elements).into_owned())),
        })
    }
}

type Make<L> = fn(&L, &Plan<<L as Field>::Limb>) -> Result<Built<L>>;

fn blueprint<L: CyclicExtension<Base: Notation> + Notation>(
    base: Syntax<L::Base>,
    large: Syntax<L>,
    values: &mut Values,
    make: Make<L>,
) -> Result<Blueprint> {
    let (field, m) = (large.field().clone(), large.field().degree());
    let [n, k] = ["n", "k"].map(|key| values.number(key));
    check_numbers(values, Some(m))?;
    let (name, rows) = (values.field.value.clone(), values.optional_number("rows"));
    let blocks = values.sizes("blocks").map(<[usize]>::to_vec);
    let (multipliers, points) = match &blocks {
        Some(sizes) => multipliers_and_points(values, &large, sizes)?,
        None => (field.one().to_vec(), independent_lists(values, "points", &large, n)?.pop()),
    };
    // A finite Gabidulin code of full length needs no table.
    let has_tables =
        n < m || multipliers[..] != field.one()[..] || rows.is_some() || field.order().is_none();
    let size = check_size(&field, &[n, rows.unwrap_or(1).max(if has_tables { n } else { 1 })]);
    let plan = Plan { sizes: blocks.clone().unwrap_or(vec![n]), multipliers, k, rows, points };
    let of_one_row = Plan { rows: None, ..plan.clone() };
    let build = move || {
        let Built { code, decoder, .. } = make(large.field(), &plan)?;
        let decoders = match rows {
            None => with_erasures((&base, &large), &plan.sizes, decoder),
            Some(_) => without_erasures(decoder(None)?),
        };
        Typed::of_vectors(&name, (&base, &large), rows.unwrap_or(1), code).erased(Some(decoders))
    };
    let dual = move |original: &Original<'_>| {
        if k == n && rows.is_none() {
            let zero = Recipe::vector("", &[]).number("n", n).in_field_of(original.recipe);
            return Ok(blocks.iter().fold(zero, |zero, sizes| zero.blocks(sizes)));
        }
        let [multipliers, points] = (make(&field, &of_one_row)?.dual)();
        let recipe = match (rows, &blocks) {
            (Some(rows), _) => Recipe::interleaved("", m, n, n - k, rows),
            (None, Some(sizes)) => {
                Recipe::linearized_rs("", m, sizes, n - k).computed("multipliers", multipliers)
            }
            (None, None) => Recipe::gabidulin("", m, n, n - k),
        };
        Ok(recipe.computed("points", points).in_field_of(original.recipe))
    };
    Ok(Blueprint::new(profile(values, m, n, k), build, dual).sized(size))
}

fn profile(values: &Values, m: usize, n: usize, k: usize) -> Profile {
    let facts = vec![integer("m", m), integer("n", n), optimal(values)];
    let profile = Profile::half_distance(n, k, n - k + 1, facts);
    match values.optional_number("rows") {
        None if values.get("blocks").is_some() => profile.decoded_by(&["linearized-rs"]),
        None => profile.decoded_by(&["gabidulin"]),
        // Words of dimension 0 leave nothing to decode jointly.
        Some(rows) if k == 0 => interleaved_profile(profile, n, rows),
        Some(rows) => interleaved_profile(profile, n - k, rows).decoded_by(&["interleaved"]),
    }
}

/// The profile of the whole code, from that of one row.
fn interleaved_profile(mut profile: Profile, redundancy: usize, rows: usize) -> Profile {
    profile.length *= rows;
    profile.dimension *= rows;
    profile.radii.typical = redundancy - redundancy.div_ceil(rows.saturating_add(1));
    profile
}
