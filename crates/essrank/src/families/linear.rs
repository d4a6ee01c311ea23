//! Any space of forms, from its generators.

use std::sync::Arc;

use essrank_codes::{FormSpace, LinearCode};
use essrank_model::Code;
use essrank_notation::{Notation, Syntax};

use super::conditions::blame_number;
use super::construction::{Construction, over_named_field};
use super::forms::{DEGREE, VARIABLES, linear_dual};
use crate::erased::Typed;
use crate::error::Result;
use crate::info::{Fact, Profile, integer};
use crate::recipe::{Blueprint, Family, Key, KeyKind, Recipe, Values};

pub(super) static FAMILY: Family = Family {
    name: "linear",
    summary: "The span of some forms",
    example: "--field 'GF(7)' -n 2 -d 2 --generators 'x1^2 + x2^2, x1*x2'",
    keys: &[VARIABLES, DEGREE, Key::required("generators", KeyKind::Forms, "Forms in x1, …, xn")],
    build: |values| over_named_field(values, Linear),
};

impl Recipe {
    /// The span of some forms of degree d in x1, …, xn.
    pub fn linear(field: &str, n: usize, d: usize, generators: &[String]) -> Self {
        Self::of(&FAMILY, field).number("n", n).number("d", d).list("generators", generators)
    }
}

pub(super) struct Linear;

impl Construction for Linear {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
        let [n, d] = ["n", "d"].map(|key| values.number(key));
        let space =
            FormSpace::new(base.field(), n, d).map_err(|error| blame_number(values, error))?;
        let forms = values.read_forms("generators", &base, space.monomials())?;
        let forms = forms.into_iter().map(|coefficients| space.form(coefficients));
        let forms = forms.collect::<std::result::Result<Vec<_>, _>>()?;
        let code = LinearCode::new(space, &forms)?;

        let rank = code.essential_variables().dimension();
        let extra =
            vec![integer("essential_variables", rank), ("nondegenerate", Fact::Flag(rank == n))];
        let profile = Profile::half_distance(code.space().length(), code.dimension(), 1, extra);
        let (name, code) = (values.field.value.clone(), Arc::new(code));
        let build = move || Typed::of_forms(&name, &base, code.space(), code.clone())?.erased(None);
        Ok(Blueprint::new(profile, build, linear_dual))
    }
}
