//! What a script has declared so far.

use essrank_field::{BigUint, EndToEnd, univariate};

use super::conway_table::TableEnd;
use crate::Setting;
use crate::error::{ErrorKind, Result};
use crate::expression::is_conway;
use crate::field_name::NamedField;
use crate::{FieldName, Notation, Syntax, Variables};

const UNKNOWN_MODULUS: &str = "for so large a field, Sage and Macaulay2 may choose another modulus than Conway's; give it in the declaration, as in GF(p^2, modulus=a^2 + a + 1)";

/// A field that a script names.
#[derive(Clone, Debug)]
pub(super) struct Coefficients {
    pub field: FieldName,
    /// The script's name for the generator.
    pub generator: Option<String>,
    /// The script's name for the field.
    pub name: Option<String>,
    /// Whether the script's system may have chosen another modulus than the field here has.
    pub is_modulus_doubtful: bool,
}

impl Coefficients {
    pub fn new(NamedField { field, generator, has_modulus }: NamedField, table: TableEnd) -> Self {
        let is_past_table =
            matches!(&field, FieldName::PrimePower { p, k, .. } if !table.covers(p, *k));
        Self { field, generator, name: None, is_modulus_doubtful: is_past_table && !has_modulus }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ring {
    /// It is `None` where the script leaves the field open, as ℤ does.
    pub(super) coefficients: Option<Coefficients>,
    pub variables: Option<Variables>,
    /// The number of the first variable, as in `R.1`.
    pub first_number: Option<u32>,
    /// Why no polynomial can be read in it.
    pub(super) fault: Option<String>,
}

impl Ring {
    pub fn field_name(&self) -> Option<&str> {
        self.coefficients.as_ref()?.name.as_deref()
    }

    /// The generator, if the script names it.
    pub fn generators(&self) -> Option<Variables> {
        Some(Variables::from_names([self.coefficients.as_ref()?.generator.clone()?]))
    }

    /// The field, with a generator whose name no variable has.
    pub(super) fn field(&self) -> Option<FieldName> {
        let Coefficients { field, generator, .. } = self.coefficients.as_ref()?;
        let is_variable =
            |name: &str| self.variables.as_ref().is_some_and(|all| all.position(name).is_some());
        match field {
            FieldName::PrimePower { k, .. } if generator.is_none() && is_variable("a") => {
                Some(field.with_generator(&format!("z{k}")).unwrap_or_else(|_| field.clone()))
            }
            _ => Some(field.clone()),
        }
    }

    /// Why a polynomial that uses the generator cannot be read, if that may be another element.
    pub fn doubt_on_modulus(&self) -> Option<&'static str> {
        self.coefficients.as_ref()?.is_modulus_doubtful.then_some(UNKNOWN_MODULUS)
    }

    /// Checks that the script's field, if it has one, is the reader's.
    pub fn check_field<F: Notation>(&self, syntax: &Syntax<F>) -> Result<()> {
        if let Some(fault) = &self.fault {
            return Err(ErrorKind::Value.at(0..0, fault));
        }
        match &self.coefficients {
            Some(Coefficients { field, .. }) if !is_same(syntax, field) => {
                let message = format!(
                    "the text declares its ring over {field}, which contradicts the field given"
                );
                Err(ErrorKind::Value.at(0..0, message).advising("; leave out", Setting::Field))
            }
            _ => Ok(()),
        }
    }
}

fn is_same<F: Notation>(syntax: &Syntax<F>, name: &FieldName) -> bool {
    let field = syntax.field();
    let has_size =
        |p: &BigUint, tower: &[usize]| field.characteristic() == *p && field.tower() == tower;
    match name {
        FieldName::Rationals => has_size(&BigUint::ZERO, &[]),
        FieldName::Prime(p) => has_size(p, &[]),
        FieldName::PrimePower { p, k, modulus: None } => has_size(p, &[*k]) && is_conway(syntax),
        FieldName::PrimePower { p, k, modulus: Some(modulus) } => {
            let embed = |c: &BigUint| field.big_integer(&c.clone().into()).to_vec();
            let modulus: Vec<F::Limb> = modulus.coefficients.iter().map(embed).end_to_end();
            has_size(p, &[*k])
                && field.is_zero(&univariate::evaluate(field, &modulus, &syntax.lowest_generator()))
        }
        // No system has these names, so no script declares them.
        FieldName::Bls12_381 | FieldName::Bn254 | FieldName::Number(_) => false,
    }
}
