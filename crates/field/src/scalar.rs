use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigUint;

use crate::{CyclicExtension, Element, Field, FieldError};

/// An element together with its field, for arithmetic with operators.
///
/// ```
/// use essrank_field::{Extension, Fp32, Scalar};
///
/// let field = Extension::new(Fp32::new(5)?, &[2, 4, 1])?;
/// let t = Scalar::generator(&field);
/// let x = (&t + 1) * (&t - 1) / 2;
/// assert_eq!(x.to_string(), "3*t + 1");
/// assert_eq!(x.conjugate(1), x.pow(5u8));
/// # Ok::<(), essrank_field::FieldError>(())
/// ```
///
/// # Panics
///
/// As with integers, `/` panics on a zero divisor; [`inverse`](Self::inverse) does not. Every
/// operator panics on elements of two different fields.
#[derive(Clone, Debug, PartialEq)]
pub struct Scalar<F: Field> {
    field: F,
    limbs: Element<F::Limb>,
}

impl<F: Field> Scalar<F> {
    /// The element that these limbs store. It fails unless they are one valid element.
    pub fn new(field: &F, limbs: &[F::Limb]) -> Result<Self, FieldError> {
        let is_element = limbs.len() == field.width() && field.contains(limbs);
        is_element
            .then(|| Self { field: field.clone(), limbs: limbs.into() })
            .ok_or(FieldError::NotInField)
    }

    /// The image of an integer.
    pub fn integer(field: &F, value: i64) -> Self {
        Self { field: field.clone(), limbs: field.integer(value) }
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The limbs that store it, for the functions on slices.
    pub fn limbs(&self) -> &[F::Limb] {
        &self.limbs
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.field.is_zero(&self.limbs)
    }

    /// The inverse, or `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        Some(self.with_limbs(self.field.inverse(&self.limbs)?))
    }

    /// A power.
    #[must_use]
    pub fn pow(&self, exponent: impl Into<BigUint>) -> Self {
        self.with_limbs(self.field.pow(&self.limbs, &exponent.into()))
    }

    fn with_limbs(&self, limbs: Element<F::Limb>) -> Self {
        Self { field: self.field.clone(), limbs }
    }
}

impl<L: CyclicExtension> Scalar<L> {
    /// The element t.
    pub fn generator(field: &L) -> Self {
        Self { field: field.clone(), limbs: field.generator() }
    }

    /// The image under σᵖᵒʷᵉʳ.
    #[must_use]
    pub fn conjugate(&self, power: isize) -> Self {
        self.with_limbs(self.field.conjugate(power, &self.limbs)[..].into())
    }
}

impl<F: Field> fmt::Display for Scalar<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.field.element_text(&self.limbs, 't'))
    }
}

impl<F: Field> Neg for &Scalar<F> {
    type Output = Scalar<F>;

    fn neg(self) -> Scalar<F> {
        self.with_limbs(self.field.neg(&self.limbs))
    }
}

impl<F: Field> Neg for Scalar<F> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

fn quotient<F: Field>(field: &F, a: &[F::Limb], b: &[F::Limb]) -> Element<F::Limb> {
    field.div(a, b).expect("the divisor is not zero")
}

/// An operator on values and references, with a scalar or an integer on the right.
macro_rules! operator {
    ($name:ident, $method:ident, $on_words:path) => {
        operator!($name, $method, $on_words, for Scalar<F>);
        operator!($name, $method, $on_words, for &Scalar<F>);
    };
    ($name:ident, $method:ident, $on_words:path, for $left:ty) => {
        impl<F: Field> $name<&Scalar<F>> for $left {
            type Output = Scalar<F>;

            fn $method(self, other: &Scalar<F>) -> Scalar<F> {
                assert!(self.field == other.field, "the elements lie in different fields");
                self.with_limbs($on_words(&self.field, &self.limbs, &other.limbs))
            }
        }

        impl<F: Field> $name<Scalar<F>> for $left {
            type Output = Scalar<F>;

            fn $method(self, other: Scalar<F>) -> Scalar<F> {
                self.$method(&other)
            }
        }

        impl<F: Field> $name<i64> for $left {
            type Output = Scalar<F>;

            fn $method(self, other: i64) -> Scalar<F> {
                self.with_limbs($on_words(&self.field, &self.limbs, &self.field.integer(other)))
            }
        }
    };
}

operator!(Add, add, F::add);
operator!(Sub, sub, F::sub);
operator!(Mul, mul, F::mul);
operator!(Div, div, quotient);

/// Gives a type that has a checked method the operator for it, and the assigning one.
///
/// The left side is always a reference. On a value, the trait's method would hide the checked one
/// of the same name wherever the trait is imported.
#[macro_export]
macro_rules! checked_operator {
    ($type:ident<$f:ident: $bound:path>, $name:ident::$method:ident, $assign:ident::$assigning:ident) => {
        /// It panics where the checked method of this name fails.
        impl<$f: $bound> std::ops::$name<&$type<$f>> for &$type<$f> {
            type Output = $type<$f>;

            fn $method(self, other: &$type<$f>) -> $type<$f> {
                $type::$method(self, other).unwrap_or_else(|error| panic!("{error}"))
            }
        }

        impl<$f: $bound> std::ops::$name<$type<$f>> for &$type<$f> {
            type Output = $type<$f>;

            fn $method(self, other: $type<$f>) -> $type<$f> {
                std::ops::$name::$method(self, &other)
            }
        }

        impl<$f: $bound, R: std::borrow::Borrow<$type<$f>>> std::ops::$assign<R> for $type<$f> {
            fn $assigning(&mut self, other: R) {
                *self = std::ops::$name::$method(&*self, other.borrow());
            }
        }
    };
}

/// Gives a type with `field`, and checked `add`, `sub`, `mul` and `scale`, all its operators.
#[macro_export]
macro_rules! ring_operators {
    ($type:ident<$f:ident: $bound:path>) => {
        $crate::checked_operator!($type<$f: $bound>, Add::add, AddAssign::add_assign);
        $crate::checked_operator!($type<$f: $bound>, Sub::sub, SubAssign::sub_assign);
        $crate::checked_operator!($type<$f: $bound>, Mul::mul, MulAssign::mul_assign);

        /// It panics if the fields differ.
        impl<$f: $bound> std::ops::Mul<&$type<$f>> for &$crate::Scalar<$f> {
            type Output = $type<$f>;

            fn mul(self, other: &$type<$f>) -> $type<$f> {
                assert!(self.field() == other.field(), "the factors lie over different fields");
                other.scale(self.limbs()).expect("a scalar is an element")
            }
        }

        impl<$f: $bound> std::ops::Neg for &$type<$f> {
            type Output = $type<$f>;

            fn neg(self) -> $type<$f> {
                &$crate::Scalar::integer(self.field(), -1) * self
            }
        }
    };
}
