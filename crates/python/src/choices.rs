//! Options that Python gives by name.

use essrank::{Elements, ErrorShape, Format, MatrixKind, Method, Side};
use pyo3::prelude::*;

use crate::errors::InputError;

pub fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    let found = choices.iter().find(|(choice, _)| *choice == name);
    found.map(|(_, value)| *value).ok_or_else(|| {
        InputError::new_err(format!("unknown {what} `{name}`; the choices are {}", names()))
    })
}

pub fn format_named(name: &str) -> PyResult<Format> {
    choose(
        "format",
        name,
        &[
            ("text", Format::Text),
            ("array", Format::Array),
            ("bare-array", Format::BareArray),
            ("latex", Format::Latex),
            ("gap", Format::Gap),
            ("magma", Format::Magma),
            ("sage", Format::Sage),
            ("macaulay2", Format::Macaulay2),
            ("pari", Format::Pari),
            ("sympy", Format::SymPy),
        ],
    )
}

pub fn shape_named(name: &str) -> PyResult<ErrorShape> {
    use ErrorShape::{Dense, Powers, Slice};
    choose("shape", name, &[("dense", Dense), ("powers", Powers), ("slice", Slice)])
}

pub fn elements_named(name: &str) -> PyResult<Elements> {
    let choices = [("polynomials", Elements::Polynomials), ("integers", Elements::Integers)];
    choose("elements", name, &choices)
}

pub fn method_named(name: &str) -> PyResult<Method> {
    let all = Method::ALL.iter().chain(Method::SEARCHES);
    let choices: Vec<_> = all.map(|&method| (method.name(), method)).collect();
    choose("method", name, &choices)
}

pub fn matrix_named(name: &str) -> PyResult<MatrixKind> {
    let choices = [("generator", MatrixKind::Generator), ("parity-check", MatrixKind::ParityCheck)];
    choose("matrix", name, &choices)
}

pub fn side_named(name: &str) -> PyResult<Side> {
    choose("side", name, &[("left", Side::Left), ("right", Side::Right)])
}
