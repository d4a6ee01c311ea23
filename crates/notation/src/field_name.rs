//! The names of fields.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use essrank_field::{BigFp, BigUint, Field, FieldError, MAX_DEGREE, MAX_PRIME_BITS};
use num_traits::{Signed, Zero};
use regex_lite::Regex;

use crate::error::{Result, excerpt};
use crate::expression::{Goal, parse, rational_value};
use crate::{ErrorKind, NotationError, Syntax, Variables};

/// A field as a user names it. Its order has been checked, but not its modulus.
///
/// ```
/// use essrank_notation::FieldName;
///
/// assert_eq!("ZZ/7".parse::<FieldName>()?.to_string(), "GF(7)");
/// assert!("GF(6)".parse::<FieldName>().is_err());
/// # Ok::<(), essrank_notation::NotationError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldName {
    /// `QQ`.
    Rationals,
    /// `GF(p)`.
    Prime(BigUint),
    /// `GF(p^k)`, for k above 1.
    PrimePower {
        /// The characteristic.
        p: BigUint,
        /// The degree over GF(p).
        k: usize,
        /// The modulus, if it is not to be the Conway polynomial.
        modulus: Option<Modulus>,
    },
    /// The scalar field of the curve BLS12-381.
    Bls12_381,
    /// The scalar field of the curve BN254.
    Bn254,
}

/// The modulus in a field's name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Modulus {
    /// The name of the generator.
    pub generator: String,
    /// The coefficients, constant term first.
    pub coefficients: Vec<BigUint>,
    text: String,
}

/// The order stands in one of the groups: the first two for a ring ℤ/n, the others for GF(q).
static ORDER: LazyLock<Regex> = LazyLock::new(|| {
    let ring = r"(?:ZZ|Z|ℤ)\s*/\s*(.+?)(?:ZZ|Z|ℤ)?|(?:Zmod|Integers)\((.+)\)";
    let field = r"(?:GF|FF|F|𝔽|\\mathbb\{F\}|FiniteField|GaloisField)\s*(?:\((.+)\)|_?\{(.+)\}|_?(\d.*))|(\d.*)";
    Regex::new(&format!("(?i)^(?:{ring}|{field})$")).expect("the pattern is valid")
});

impl FromStr for FieldName {
    type Err = NotationError;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim();
        let offset = text.len() - text.trim_start().len();
        match name.to_lowercase().replace('_', "-").as_str() {
            "qq" | "q" | "ℚ" | "\\mathbb{q}" | "rationals" | "rationals()" | "rationalfield()" => {
                return Ok(Self::Rationals);
            }
            "bls12-381" => return Ok(Self::Bls12_381),
            "bn254" => return Ok(Self::Bn254),
            _ => {}
        }
        let group =
            ORDER.captures(name).and_then(|groups| (1..=6).find_map(|i| Some((i, groups.get(i)?))));
        let Some((index, inside)) = group else {
            let message = format!(
                "unknown field `{}`; write QQ, GF(7), GF(25), GF(5^2, a^2+a+2), bls12-381 or bn254",
                excerpt(name)
            );
            return Err(ErrorKind::Syntax.at(0..text.len(), message));
        };
        match finite_field(inside.as_str())
            .map_err(|error| error.shifted(offset + inside.start()))?
        {
            Self::PrimePower { .. } if index <= 2 => Err(ErrorKind::Value.at(
                0..text.len(),
                format!("{} is not a field, since its modulus is not prime", excerpt(name)),
            )),
            field => Ok(field),
        }
    }
}

/// Reads `q`, `q, modulus`, or Macaulay2's `p, k`.
fn finite_field(text: &str) -> Result<FieldName> {
    let (order, rest) = text.split_once(',').unwrap_or((text, ""));
    let refuse = |message: String| ErrorKind::Value.at(0..text.len(), message);
    let (p, mut k) = prime_power(&natural_number(order)?).map_err(refuse)?;
    let mut modulus = None;
    if let (1, Ok(degree @ 1..)) = (k, rest.trim().parse()) {
        k = degree;
    } else if order.len() < text.len() {
        let syntax =
            Syntax::new(BigFp::new(p.clone()).map_err(|error| refuse(error.to_string()))?, "")?;
        let (generator, coefficients) =
            syntax.read_univariate(rest, None).map_err(|error| error.shifted(order.len() + 1))?;
        if coefficients.len() != k + 1 || k == 1 {
            return Err(refuse(format!(
                "the modulus has degree {}, but the field has degree {k} over GF({p})",
                syntax.field().count(&coefficients) - 1
            )));
        }
        modulus = Some(Modulus {
            text: syntax.print_univariate(&coefficients, &generator),
            generator,
            coefficients,
        });
    }
    match k {
        1 => Ok(FieldName::Prime(p)),
        ..=MAX_DEGREE => Ok(FieldName::PrimePower { p, k, modulus }),
        _ => Err(refuse(FieldError::DegreeOutOfRange(k).to_string())),
    }
}

fn natural_number(text: &str) -> Result<BigUint> {
    let none = Variables::default();
    let value = rational_value(&parse(text, Goal::Expression, Some(&none), &none)?, 0)?;
    let natural = value.filter(|value| value.is_integer() && !value.is_negative());
    Ok(natural
        .ok_or_else(|| {
            ErrorKind::Value.at(0..text.len(), "the order of a field must be a prime power")
        })?
        .numer()
        .magnitude()
        .clone())
}

fn prime_power(q: &BigUint) -> std::result::Result<(BigUint, usize), String> {
    if q.bits() > MAX_PRIME_BITS {
        return Err(format!(
            "the field is too large: its order has {} bits, and the limit is {MAX_PRIME_BITS}",
            q.bits()
        ));
    }
    let (mut p, mut k) = (q.clone(), 1);
    let (mut exponent, mut root_bits) = (2, 1);
    if q.bits() > 256 {
        // Roots of a long number are slow. A small factor settles it, and without one few exponents remain.
        root_bits = 16;
        if let Some(factor) = (2..1u32 << root_bits).find(|&factor| (q % factor).is_zero()) {
            let power =
                std::iter::successors(Some(BigUint::from(factor)), |power| Some(power * factor))
                    .take_while(|power| power <= q)
                    .position(|power| power == *q);
            return power.map(|below| (factor.into(), below + 1)).ok_or_else(|| no_field(q));
        }
    }
    while u64::from(exponent) * root_bits < p.bits() {
        match p.nth_root(exponent) {
            root if root.pow(exponent) == p => (p, k) = (root, k * exponent as usize),
            _ => {
                exponent = (exponent + 1..)
                    .find(|&next| (2..next).take_while(|i| i * i <= next).all(|i| next % i != 0))
                    .expect("primes go on")
            }
        }
    }
    if p.is_zero() || BigFp::new(p.clone()).is_err() {
        return Err(no_field(q));
    }
    Ok((p, k))
}

fn no_field(q: &BigUint) -> String {
    let q = excerpt(&q.to_string());
    format!("there is no field GF({q}): {q} is not prime, nor a prime power")
}

impl fmt::Display for FieldName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rationals => f.write_str("QQ"),
            Self::Bls12_381 => f.write_str("bls12-381"),
            Self::Bn254 => f.write_str("bn254"),
            Self::Prime(p) => write!(f, "GF({p})"),
            Self::PrimePower { p, k, modulus: Some(modulus) } => {
                write!(f, "GF({p}^{k}, {})", modulus.text)
            }
            Self::PrimePower { p, k, .. } if p.bits() * *k as u64 <= 32 => {
                write!(f, "GF({})", p.pow(*k as u32))
            }
            Self::PrimePower { p, k, .. } => write!(f, "GF({p}^{k})"),
        }
    }
}
