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
    /// As a sum of terms, each a constant times a linear form raised to its degree.
    Powers(Vec<[T; 2]>),
}

impl<T> Outline<T> {
    /// The same with each part converted.
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Outline<U> {
        match self {
            Self::Plain => Outline::Plain,
            Self::Product(all) => {
                Outline::Product(all.into_iter().map(|(base, e)| (convert(base), e)).collect())
            }
            Self::Powers(all) => {
                Outline::Powers(all.into_iter().map(|term| term.map(&mut convert)).collect())
            }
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
    let Some(powers) = powers_in_sum(&program.ops, &starts, degree) else {
        return Ok(Outline::Plain);
    };
    // With a new variable for each power, the whole is a linear form in the constants.
    let (mut ops, mut bases, mut next) = (Vec::new(), Vec::new(), 0);
    for (new, &last) in (0..).zip(powers.iter().rev()) {
        let (first, stand_in) = match program.ops[last] {
            Op::TimesVariable(..) => (last, Op::TimesVariable(new, 1)),
            _ => (starts[last], Op::Variable(new, 1)),
        };
        match program.ops[last] {
            Op::Variable(i, _) | Op::TimesVariable(i, _) => bases.push(Op::Variable(i, 1)),
            _ => bases.extend(&program.ops[first..last]),
        }
        ops.extend(program.ops[next..first].iter().chain(&[stand_in]));
        next = last + 1;
    }
    let ops = [&bases[..], &ops, &program.ops[next..]].concat();
    let mut bases = values(field, program, ops)?;
    let constants = bases.pop().unwrap_or_default();
    if !bases.iter().flatten().all(|term| matches!(term.powers[..], [(_, 1)])) {
        return Ok(Outline::Plain);
    }
    let term = |mut constant: Term<W>| {
        let (new, _) = constant.powers.pop().expect("each term has one of the new variables");
        [vec![constant], std::mem::take(&mut bases[new as usize])]
    };
    Ok(Outline::Powers(
        constants.into_iter().map(term).filter(|[_, base]| !base.is_empty()).collect(),
    ))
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

/// The last op of each power of this degree, from the right, if the whole is a sum of constants times such powers.
fn powers_in_sum(ops: &[Op], starts: &[usize], degree: usize) -> Option<Vec<usize>> {
    // Powers of variables alone show nothing that the terms do not.
    ops.contains(&Op::Power(degree as u64)).then_some(())?;
    let variables =
        (0..ops.len()).filter(|&i| matches!(ops[i], Op::Variable(..) | Op::TimesVariable(..)));
    let variables: Vec<usize> = variables.collect();
    let is_constant = |last: usize| {
        variables.partition_point(|&i| i < starts[last])
            == variables.partition_point(|&i| i <= last)
    };
    let (mut pending, mut powers) = (vec![ops.len() - 1], Vec::new());
    while let Some(last) = pending.pop() {
        let left = || starts[last - 1] - 1;
        match ops[last] {
            Op::Add | Op::Subtract => pending.extend([left(), last - 1]),
            Op::Negate => pending.push(last - 1),
            Op::Multiply | Op::Divide if is_constant(last - 1) => pending.push(left()),
            Op::Multiply if is_constant(left()) => pending.push(last - 1),
            Op::Power(exponent) if exponent == degree as u64 => powers.push(last),
            Op::Variable(_, exponent) if exponent as usize == degree => powers.push(last),
            Op::TimesVariable(_, exponent)
                if exponent as usize == degree && is_constant(last - 1) =>
            {
                powers.push(last);
            }
            _ => return None,
        }
    }
    Some(powers)
}
