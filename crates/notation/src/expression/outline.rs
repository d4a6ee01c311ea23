//! What a text showed of a polynomial before it was multiplied out.

use std::ops::Range;

use super::evaluate::{Term, run};
use super::program::{Op, Program};
use super::scalars::Scalars;
use crate::error::Result;

/// How a polynomial was typed, in some parts of the type `T`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Outline<T> {
    /// In no way that says more than its terms do.
    #[default]
    Plain,
    /// As the product of these powers.
    Product(Vec<(T, usize)>),
    /// With these linear forms raised to its degree. It may have other terms too.
    Powers(Vec<T>),
}

impl<T> Outline<T> {
    /// The same with each part converted.
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Outline<U> {
        match self {
            Self::Plain => Outline::Plain,
            Self::Product(all) => {
                Outline::Product(all.into_iter().map(|(base, e)| (convert(base), e)).collect())
            }
            Self::Powers(all) => Outline::Powers(all.into_iter().map(convert).collect()),
        }
    }
}

/// For a program of one expression that has been run, and gave a polynomial of this degree.
pub(crate) fn outline<W: Clone>(
    field: &dyn Scalars<W>,
    program: &mut Program,
    degree: usize,
) -> Result<Outline<Vec<Term<W>>>> {
    let Some(starts) = starts(&program.ops).filter(|_| degree > 1) else {
        return Ok(Outline::Plain);
    };
    let sums = sums_in_product(&program.ops, &starts);
    if !matches!(sums[..], [] | [(_, 1)]) {
        // With 1 for each sum, what is left is the product of the other factors.
        let (mut ops, mut next) = (Vec::new(), 0);
        for (sum, _) in &sums {
            ops.extend(program.ops[next..sum.start].iter().chain(&[Op::Integer(1)]));
            next = sum.end;
        }
        ops.extend(&program.ops[next..]);
        sums.iter().for_each(|(sum, _)| ops.extend(&program.ops[sum.clone()]));
        let exponents = std::iter::once(1).chain(sums.iter().map(|&(_, exponent)| exponent));
        return Ok(Outline::Product(
            values(field, program, ops)?.into_iter().zip(exponents).collect(),
        ));
    }
    let (mut ops, mut variables, mut end) = (Vec::new(), Vec::new(), program.ops.len());
    while let Some(last) = end.checked_sub(1) {
        end = last;
        match program.ops[last] {
            Op::Power(exponent) if exponent == degree as u64 => {
                end = starts[last];
                ops.extend(&program.ops[end..last]);
            }
            Op::Variable(i, exponent) | Op::TimesVariable(i, exponent)
                if exponent as usize == degree =>
            {
                variables.push(Op::Variable(i, 1));
            }
            _ => {}
        }
    }
    if ops.is_empty() {
        return Ok(Outline::Plain);
    }
    let mut bases = values(field, program, [ops, variables].concat())?;
    bases.retain(|terms| {
        !terms.is_empty() && terms.iter().all(|term| matches!(term.powers[..], [(_, 1)]))
    });
    Ok(Outline::Powers(bases))
}

/// The values of some expressions that are made of a program's parts.
fn values<W: Clone>(
    field: &dyn Scalars<W>,
    program: &mut Program,
    ops: Vec<Op>,
) -> Result<Vec<Vec<Term<W>>>> {
    let len = program.ops.len();
    program.ops.extend(ops);
    program.places.resize(program.ops.len(), program.span.start as u32);
    let values = run(field, program, len, None);
    program.truncate(len);
    values
}

/// Where the expression that each op ends begins. It is `None` if a modulus is among them.
fn starts(ops: &[Op]) -> Option<Vec<usize>> {
    let mut starts: Vec<usize> = Vec::with_capacity(ops.len());
    for (i, op) in ops.iter().enumerate() {
        starts.push(match op {
            Op::Modulo | Op::Characteristic(_) => return None,
            Op::Add | Op::Subtract | Op::Multiply | Op::Divide => starts[starts[i - 1] - 1],
            Op::TimesVariable(..)
            | Op::Negate
            | Op::Power(_)
            | Op::LongPower(_)
            | Op::IntegerPower(_)
            | Op::Galois(_) => starts[i - 1],
            _ => i,
        });
    }
    Some(starts)
}

/// The sums that are factors of the whole, in order, with their exponents.
fn sums_in_product(ops: &[Op], starts: &[usize]) -> Vec<(Range<usize>, usize)> {
    let (mut pending, mut sums) = (vec![(ops.len() - 1, 1usize)], Vec::new());
    while let Some((last, times)) = pending.pop() {
        match ops[last] {
            Op::Add | Op::Subtract => sums.push((starts[last]..last + 1, times)),
            Op::Multiply => pending.extend([(last - 1, times), (starts[last - 1] - 1, times)]),
            Op::Divide => pending.push((starts[last - 1] - 1, times)),
            Op::TimesVariable(..) | Op::Negate => pending.push((last - 1, times)),
            Op::Power(exponent @ 1..) => pending.extend(
                u32::try_from(exponent)
                    .ok()
                    .and_then(|e| e.checked_mul(times as u32))
                    .map(|e| (last - 1, e as usize)),
            ),
            _ => {}
        }
    }
    sums
}
