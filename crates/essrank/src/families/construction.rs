//! From the name of a field to a family's generic construction.

use essrank_field::CyclicExtension;
use essrank_notation::{FieldName, Notation, Syntax};

use super::conditions::field_name;
use super::extension::{binary_extension, extension};
use crate::error::Result;
use crate::fields::{WithField, with_field};
use crate::recipe::{Blueprint, Values};

/// A family's construction, over any base field.
pub(super) trait Construction {
    fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint>;
}

/// Gives the field its canonical name, and builds the code over it.
pub(super) fn over_named_field<C: Construction>(
    values: &mut Values,
    construction: C,
) -> Result<Blueprint> {
    struct Work<'a, C>(&'a mut Values, C);

    impl<C: Construction> WithField for Work<'_, C> {
        // Nested, to tell an error in the field from one in the code.
        type Output = Result<Blueprint>;

        fn call<F: Notation>(self, base: Syntax<F>) -> Result<Self::Output> {
            Ok(self.1.over(base, self.0))
        }
    }

    let name = field_name(values)?;
    let given = values.field.clone();
    values.field.value = name.to_string();
    with_field(&name, Work(values, construction)).map_err(|error| given.blame("field", error))?
}

/// A family's construction, over any extension.
pub(super) trait OverExtension {
    fn over<K: CyclicExtension<Base: Notation> + Notation>(
        base: Syntax<K::Base>,
        large: Syntax<K>,
        values: &mut Values,
    ) -> Result<Blueprint>;
}

/// Builds a code over the extension that its keys give, on packed bits over GF(2).
pub(super) fn over_its_extension<C: OverExtension>(
    values: &mut Values,
    construction: C,
) -> Result<Blueprint> {
    struct OverBase<C>(C);

    impl<C: OverExtension> Construction for OverBase<C> {
        fn over<F: Notation>(self, base: Syntax<F>, values: &mut Values) -> Result<Blueprint> {
            let large = extension(values, &base, values.optional_number("m"))?;
            C::over(base, large, values)
        }
    }

    if field_name(values)? == FieldName::Prime(2u8.into()) {
        let (base, large) = binary_extension(values)?;
        return C::over(base, large, values);
    }
    over_named_field(values, OverBase(construction))
}
