//! Linearized Reed–Solomon codes, which are built as Gabidulin codes with blocks.

use essrank_field::CyclicExtension;
use essrank_gabidulin::{Blocks, GabidulinError};
use essrank_notation::{Notation, Syntax};

use super::blocks::{BLOCKS, read_blocks};
use super::conditions::require;
use super::extension::{EXTENSION_DEGREE, MODULUS, POINTS, SIGMA, given_points};
use super::gabidulin::{self, DIMENSION};
use crate::error::Result;
use crate::recipe::{Blueprint, Family, InFile, Key, KeyKind, Recipe, Text, Value, Values};

pub(super) static FAMILY: Family = Family {
    name: "linearized-rs",
    summary: "A linearized Reed–Solomon code, which is optimal in the sum-rank metric",
    example: "--field 'GF(5)' -m 3 --blocks 3,3,2 -k 3",
    keys: &[
        MODULUS,
        SIGMA,
        EXTENSION_DEGREE,
        Key::optional("n", KeyKind::Number, "The length [default: the sum of the blocks]"),
        Key::required(
            BLOCKS.name,
            BLOCKS.kind,
            "The sizes of the blocks, such as 3,3,2 or [4]*16: each at most m, and at most q - 1 of them",
        ),
        DIMENSION,
        Key {
            in_file: InFile::Always,
            ..Key::optional(
                "multipliers",
                KeyKind::Elements,
                "One element for each block, with different nonzero norms [default: the first such]",
            )
        },
        Key { help: "The evaluation points [default: 1, t, t^2, … in each block]", ..POINTS },
    ],
    build,
};

impl Recipe {
    /// The linearized Reed–Solomon code of dimension k with these blocks, over the extension of degree m.
    ///
    /// ```
    /// let code = essrank::Code::new(essrank::Recipe::linearized_rs("GF(5)", 3, &[3, 3, 2], 3))?;
    /// assert_eq!((code.radii().guaranteed, code.blocks()), (2, Some(&[3, 3, 2][..])));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn linearized_rs(field: &str, m: usize, blocks: &[usize], k: usize) -> Self {
        Self::of(&FAMILY, field).number("m", m).blocks(blocks).number("k", k)
    }

    /// If this is the file of such a code, that of the code on only the points that each block keeps of its own.
    pub(crate) fn on_fewer_points(&self, kept: &[Vec<usize>]) -> Option<Self> {
        let multipliers = self.values.lists("multipliers").first()?;
        let sizes = self.values.sizes("blocks")?;
        let blocks = || {
            let blocks = essrank_model::blocks::ranges(sizes).zip(multipliers).zip(kept);
            blocks.filter(|(_, kept)| !kept.is_empty())
        };
        let given = self.values.lists("points").first();
        let point = |start: usize, j: usize| match given {
            Some(points) => points[start + j].clone(),
            None => Text::new(format!("t^{j}")),
        };
        let points: Vec<_> = blocks()
            .flat_map(|((block, _), kept)| kept.iter().map(move |&j| point(block.start, j)))
            .collect();
        let sizes: Vec<_> = blocks().map(|(_, kept)| kept.len()).collect();
        let mut recipe =
            self.clone().blocks(&sizes).number("k", self.values.number("k").min(points.len()));
        recipe
            .values
            .set("multipliers", Value::List(blocks().map(|((_, a), _)| a.clone()).collect()));
        if given.is_some() || blocks().any(|(_, kept)| kept.last() != Some(&(kept.len() - 1))) {
            recipe.values.set("points", Value::List(points));
        }
        Some(recipe)
    }
}

fn build(values: &mut Values) -> Result<Blueprint> {
    let sizes = values.read_sizes("blocks")?.expect("the family requires this key");
    let n = values.optional_number("n");
    let n = n.unwrap_or_else(|| sizes.iter().fold(0, |sum, &size| size.saturating_add(sum)));
    read_blocks(values, n)?;
    values.set("n", Value::Number(n));
    let blueprint = gabidulin::build(values);
    values.remove("n");
    blueprint
}

/// The multipliers, and the points if they are given.
type Elements<W> = (Vec<W>, Option<Vec<W>>);

/// Reads and checks both. Multipliers that are not given are chosen.
pub(super) fn multipliers_and_points<L: CyclicExtension + Notation>(
    values: &mut Values,
    large: &Syntax<L>,
    sizes: &[usize],
) -> Result<Elements<L::Limb>> {
    let (field, count) = (large.field(), sizes.len());
    if values.get("multipliers").is_none() {
        let chosen = Blocks::new(field, sizes).map_err(|error| values.blame("blocks", error))?;
        let chosen = crate::data::data(chosen.multipliers().to_vec());
        values.set("multipliers", Value::Computed(vec![chosen]));
    }
    let multipliers = values.read_element_lists("multipliers", large, count)?.concat();
    let found = field.count(&multipliers);
    require(values, "multipliers", found == count, || {
        format!("multipliers: expected one for each of the {count} blocks, found {found}")
    })?;
    let blocks = Blocks::with_multipliers(field, sizes, &multipliers).map_err(|error| {
        let is_about_them = matches!(
            error,
            GabidulinError::EqualNorms { .. } | GabidulinError::ZeroMultiplier { .. }
        );
        values.blame(if is_about_them { "multipliers" } else { "blocks" }, error)
    })?;
    let points = given_points(values, large, Some(blocks.length()))?;
    let checked = points.iter().try_for_each(|points| blocks.check_points(points));
    checked.map_err(|error| values.blame("points", error))?;
    Ok((multipliers, points))
}
