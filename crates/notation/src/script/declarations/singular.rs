//! Singular's `ring` and `minpoly`.

use essrank_field::BigFp;

use super::state::{Declarations, Outcome, Target};
use crate::error::unplaced;
use crate::field_name::Modulus;
use crate::script::names::unbracketed;
use crate::script::ring::Coefficients;
use crate::text::brackets::arguments;
use crate::{FieldName, Syntax};

const PARAMETERS: &str = "this ring has a parameter, and only a `minpoly` over a prime field makes that a field known here";

impl Declarations {
    /// `ring r = 7, (x, y), dp`, where `(25, a)` or `(5, a)` may stand for the 7.
    pub(super) fn singular_ring(&mut self, target: &Target<'_>, parts: &[&str]) -> Outcome {
        let (size, parameter) = match arguments(unbracketed(parts[0]))[..] {
            [size] => (size, None),
            [size, parameter] => (size, Some(parameter)),
            _ => return Err(unplaced(PARAMETERS)),
        };
        let field = match (size, parameter) {
            ("0", None) => "QQ".to_owned(),
            ("0", Some(_)) => return Err(unplaced(PARAMETERS)),
            ("integer", None) => "ZZ".to_owned(),
            _ if !size.starts_with(|c: char| c.is_ascii_digit()) => parts[0].to_owned(),
            (_, None) => format!("ZZ/{size}"),
            (_, Some(parameter)) => format!("GF({size}, {parameter})"),
        };
        let coefficients = self.coefficients(target, &field)?;
        let is_prime = coefficients.as_ref().is_some_and(|known| known.field.generator().is_none());
        self.begin_ring(target, coefficients, &parts[1..2], 1)?;
        self.parameter = parameter.filter(|_| is_prime).map(str::to_owned);
        self.ring.fault = self.parameter.as_ref().map(|_| PARAMETERS.to_owned());
        Ok(true)
    }

    pub(super) fn minimal_polynomial(&mut self, value: &str) -> Outcome {
        let (Some(generator), Some(Coefficients { field: FieldName::Prime(p), .. })) =
            (self.parameter.take(), self.ring.coefficients.take())
        else {
            return Err(unplaced(
                "a `minpoly` must follow a ring over a prime field with one parameter",
            ));
        };
        let base = BigFp::new(p.clone()).map_err(unplaced)?;
        let modulus = Syntax::new(base, "")
            .and_then(|syntax| syntax.read_univariate(value, Some(&generator)));
        let (_, coefficients) = modulus?;
        let k = Some(coefficients.len() - 1)
            .filter(|&k| k > 1)
            .ok_or_else(|| unplaced("a `minpoly` needs degree 2 or more"))?;
        let field =
            FieldName::PrimePower { p, k, modulus: Some(Modulus::new(&generator, coefficients)?) };
        self.ring.coefficients = Some(Coefficients {
            field,
            generator: Some(generator),
            name: None,
            is_modulus_doubtful: false,
        });
        self.ring.fault = None;
        Ok(true)
    }
}
