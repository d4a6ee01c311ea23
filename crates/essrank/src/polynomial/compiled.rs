//! The field types for which the long algorithms on polynomials are compiled.
//!
//! [`Fp32`] is not among them. Their time goes to monomials and to bulk operations, where a dispatch does not
//! show, so a polynomial over a small prime passes to [`DynField`] and its results pass back.

use std::any::Any;

use essrank_field::{DynField, Field, Fp32, NumberField};
use essrank_notation::Notation;
use essrank_poly::SparsePolynomial;

use super::typed::{Shared, Typed};

pub(crate) trait Compiled: Notation {
    /// The polynomial over this type.
    fn typed(form: &Shared) -> SparsePolynomial<Self> {
        Typed::of(form).polynomial.clone()
    }

    /// A polynomial over the same field as another, stored as that is.
    fn erased(polynomial: SparsePolynomial<Self>, like: &Shared) -> Shared {
        Typed::of(like).beside(polynomial)
    }
}

impl Compiled for NumberField {}

impl Compiled for DynField {
    fn typed(form: &Shared) -> SparsePolynomial<Self> {
        let Some(Typed { polynomial, .. }) = over::<Fp32>(form) else {
            return Typed::of(form).polynomial.clone();
        };
        retyped(polynomial.clone(), &Self::new(*polynomial.field()))
    }

    fn erased(polynomial: SparsePolynomial<Self>, like: &Shared) -> Shared {
        match over::<Fp32>(like) {
            Some(like) => like.beside(retyped(polynomial, like.polynomial.field())),
            None => Typed::of(like).beside(polynomial),
        }
    }
}

/// The field, unless it is a number field.
pub(super) fn finite_field(form: &Shared) -> Option<DynField> {
    let small = over::<Fp32>(form).map(|typed| DynField::new(*typed.polynomial.field()));
    small.or_else(|| Some(over::<DynField>(form)?.polynomial.field().clone()))
}

pub(super) fn over<F: Notation>(form: &Shared) -> Option<&Typed<F>> {
    (&**form as &dyn Any).downcast_ref()
}

fn retyped<F: Field, G: Field<Limb = F::Limb>>(
    polynomial: SparsePolynomial<F>,
    field: &G,
) -> SparsePolynomial<G> {
    let (variables, degree) = (polynomial.variables(), polynomial.degree());
    let retyped = SparsePolynomial::new(field, variables, polynomial.into_terms());
    retyped.expect("the field is the same").or_of_degree(degree)
}

/// Calls a method of a polynomial that is generic over a [`Compiled`] type, with the type for its field.
macro_rules! with_its_type {
    ($polynomial:ident.$method:ident($($argument:expr),*)) => {{
        use essrank_field::{DynField, NumberField};
        use $crate::polynomial::compiled::over;
        match &$polynomial.form {
            form if over::<NumberField>(form).is_some() => $polynomial.$method::<NumberField>($($argument),*),
            _ => $polynomial.$method::<DynField>($($argument),*),
        }
    }};
}

pub(super) use with_its_type;
