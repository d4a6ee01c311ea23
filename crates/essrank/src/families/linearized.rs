//! Codes that are given by linearized polynomials.

use std::sync::Arc;

use essrank_field::CyclicExtension;
use essrank_gabidulin::to_matrix;
use essrank_linalg::fixed_space;
use essrank_notation::{LinearizedTerm, Notation, Syntax, Variables};

use super::conditions::{check_size, require};
use super::construction::{Construction, OverExtension, over_its_extension};
use super::extension::{EXTENSION_DEGREE, MODULUS, POINTS, SIGMA, given_points};
use super::matrix::Matrices;
use super::vector::Vectors;
use super::{matrix, vector};
use crate::data::Data;
use crate::error::{Error, Result};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Recipe, Value, Values};

pub(super) static FAMILY: Family = Family {
    name: "linearized",
    summary: "The span of some linearized polynomials, or the matrices of a family of them",
    example: "--field 'GF(3)' -m 6 --polynomials 'x, x^q + t*x^(q^4)'",
    keys: &[
        MODULUS,
        Key { help: "In characteristic 0, the image of t under x^q", ..SIGMA },
        EXTENSION_DEGREE,
        Key::optional("n", KeyKind::Number, "The number of points [default: m]"),
        Key::required("polynomials", KeyKind::Linearized, "Polynomials in x, x^q, x^(q^2), …"),
        Key::optional(
            "unknowns",
            KeyKind::Names,
            "The coefficients that vary, such as 'u:2, v': each runs over the subfield of that degree [default degree: m]",
        ),
        POINTS,
    ],
    build: |values| over_its_extension(values, Linearized),
};

impl Recipe {
    /// The span of some polynomials such as `"x, x^q + t*x^(q^4)"`, over the extension of degree m.
    pub fn linearized(field: &str, m: usize, polynomials: &str) -> Self {
        Self::of(&FAMILY, field).number("m", m).pasted("polynomials", &[polynomials.to_owned()])
    }
}

/// The name of each unknown, and the degree of its subfield.
fn unknowns(values: &Values, m: usize) -> Result<Vec<(String, usize)>> {
    let Some(text) = values.text("unknowns") else { return Ok(Vec::new()) };
    let refuse = |message: String| text.blame("unknowns", Error::bad_input(message));
    let mut unknowns: Vec<(String, usize)> = Vec::new();
    for item in text.value.split(',').map(str::trim) {
        let (name, degree) = item
            .split_once(':')
            .map_or((item, Ok(m)), |(name, degree)| (name, degree.trim().parse()));
        let name = Variables::canonical(name.trim()).ok_or_else(|| {
            refuse(format!("expected a name such as `u` or `u:2`, found `{item}`"))
        })?;
        let degree = degree.ok().filter(|&degree| m.is_multiple_of(degree));
        let degree =
            degree.ok_or_else(|| refuse(format!("the degree in `{item}` must divide m = {m}")))?;
        if ["x", "q", "t"].contains(&name.as_str())
            || unknowns.iter().any(|(known, _)| *known == name)
        {
            return Err(refuse(format!("the name `{name}` is taken")));
        }
        unknowns.push((name, degree));
    }
    Ok(unknowns)
}

/// The values at the points of Σ cᵢ·σⁱ(x), given each cᵢ and i.
fn values_at<K: CyclicExtension>(
    field: &K,
    terms: impl Iterator<Item = (Vec<K::Limb>, usize)>,
    points: &[K::Limb],
) -> Vec<K::Limb> {
    let mut word = field.zeros(field.count(points));
    for (coefficient, power) in terms {
        field.add_scaled(&mut word, &coefficient, &field.conjugate(power as isize, points));
    }
    word
}

/// The matrices of a polynomial when one unknown runs over a basis of its subfield, and the others are 0.
fn matrices<K: CyclicExtension>(
    field: &K,
    polynomial: &[LinearizedTerm<K::Limb>],
    (unknown, degree): (usize, usize),
    points: &[K::Limb],
) -> Result<Vec<Data>> {
    let basis = field.with_coordinates(fixed_space(field, degree as isize).basis().limbs());
    let matrix = |value: &[K::Limb]| {
        let terms = polynomial.iter().filter_map(|term| {
            let (_, power) = term.unknown.filter(|&(index, _)| index == unknown)?;
            Some((
                field.scaled(&term.coefficient, &field.conjugate(power as isize, value)),
                term.power,
            ))
        });
        Ok(Arc::new(to_matrix(field, &values_at(field, terms, points))?.limbs().to_vec()) as Data)
    };
    field.elements(&basis).map(matrix).collect()
}

struct Linearized;

impl OverExtension for Linearized {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint> {
        let (field, m) = (large.field(), large.field().degree());
        require(values, "sigma", values.get("sigma").is_none() || field.order().is_none(), || {
            "over a finite field, x^q is always the Frobenius map; leave out `sigma`".to_owned()
        })?;
        let (names, degrees): (Vec<_>, Vec<_>) = unknowns(values, m)?.into_iter().unzip();
        let polynomials = values.read_linearized("polynomials", &large, &names)?;
        let n = values.optional_number("n");
        let points = match given_points(values, &large, n)? {
            Some(points) => points,
            None => {
                let n = n.unwrap_or(m);
                require(values, "n", n <= m, || {
                    format!("without points, n = {n} must be at most m = {m}")
                })?;
                field.power_basis()[..n * field.width()].to_vec()
            }
        };
        values.set("n", Value::Number(field.count(&points)));
        if names.is_empty() {
            check_size(field, &[polynomials.len(), field.count(&points)])?;
            let word = |terms: &Vec<LinearizedTerm<_>>| {
                let terms = terms.iter().map(|term| (term.coefficient.to_vec(), term.power));
                Arc::new(values_at(field, terms, &points)) as Data
            };
            values.set("generators", Value::Computed(polynomials.iter().map(word).collect()));
            return Ok(Vectors::over(base, large, values)?.stored_as(&vector::FAMILY));
        }
        check_size(
            base.field(),
            &[polynomials.len(), degrees.iter().sum(), m, field.count(&points)],
        )?;
        let mut generators = Vec::new();
        for terms in &polynomials {
            let occurs = |&(unknown, _): &(usize, usize)| {
                terms.iter().any(|term| term.unknown.is_some_and(|(index, _)| index == unknown))
            };
            for unknown in degrees.iter().copied().enumerate().filter(occurs) {
                generators.extend(matrices(field, terms, unknown, &points)?);
            }
        }
        values.set("generators", Value::Computed(generators));
        values.modulus.clear();
        Ok(Matrices.over(base, values)?.stored_as(&matrix::FAMILY))
    }
}
