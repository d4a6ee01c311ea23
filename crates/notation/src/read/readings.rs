//! Of all the ways to read a polynomial's names, the one that its author meant.
//!
//! `xy` may be a product, `x3` a power, and `w` or `I` a constant. If just one reading is
//! homogeneous it is taken, and if two are the text is refused.

use std::ops::Range;

use super::degree_of;
use crate::error::{Result, excerpt};
use crate::expression::doubts::{Constant, Usage, as_constant, could_split, is_a_among_its_like};
use crate::expression::{Aliases, Context, Program, Term};
use crate::script::NumberedLetters;
use crate::text::label::Label;
use crate::text::names::stem_of;
use crate::text::pieces::{Splitting, has_letters_of_variables, pieces};
use crate::{ErrorKind, NotationError, Setting, Variables};

/// No text has more names than this that stand for constants.
const MAX_CONSTANTS: usize = 8;

/// A text, read in one way.
pub(super) struct Parsed<W> {
    pub program: Program,
    pub terms: Vec<Term<W>>,
    pub variables: Variables,
}

/// Reads one text.
pub(super) struct Readings<'a, W> {
    pub text: &'a str,
    pub parse: &'a dyn Fn(Context<'_>) -> Result<Parsed<W>>,
    /// The degree of the field, if its generator is `a` only because nobody named it.
    pub unnamed_degree: Option<usize>,
    pub numbered: NumberedLetters,
    pub allows_mixed_degrees: bool,
}

/// One of the parsed texts, with some of its variables taken for constants.
struct Reading {
    parsed: usize,
    constants: Vec<(usize, Constant)>,
    /// It is `None` if the degrees are mixed.
    degree: Option<usize>,
}

impl<W> Parsed<W> {
    fn degree_without(&self, constants: &[(usize, Constant)]) -> Option<usize> {
        let is_constant = |x: u32| constants.iter().any(|&(other, _)| other == x as usize);
        let of_constants = |term: &Term<W>| -> usize {
            term.powers.iter().filter(|(x, _)| is_constant(*x)).map(|&(_, e)| e as usize).sum()
        };
        let mut degrees = self.terms.iter().map(|term| degree_of(term) - of_constants(term));
        let first = degrees.next().unwrap_or(0);
        degrees.all(|degree| degree == first).then_some(first)
    }

    fn usages(&self) -> impl Iterator<Item = (&str, &Usage)> + Clone {
        self.variables.names().iter().map(String::as_str).zip(&self.program.usages)
    }

    fn uses_generator(&self) -> bool {
        self.program.naming.is_called_by_its_name
    }
}

type Tried<'c, W> = Vec<(Context<'c>, Parsed<W>)>;

impl<W> Readings<'_, W> {
    pub fn only_one(&self, context: Context<'_>) -> Result<Parsed<W>> {
        if let Some(variables) = context.variables {
            return self.in_declared(context, variables);
        }
        let no_generator = Variables::default();
        let mut tried = self.each_splitting(context)?;
        if self.may_a_be_variable(&tried) {
            let context = Context { generators: &no_generator, ..context };
            let others = self.each_splitting(context).unwrap_or_default();
            tried.extend(others.into_iter().filter(|(_, x)| x.variables.position("a").is_some()));
        }
        let readings = self.readings(&tried);
        let reading = self.choose(&readings).map_err(|pair| two_readings(&tried, pair))?;
        let (context, parsed) = tried.swap_remove(reading.parsed);
        let parsed = match reading.constants[..] {
            [] => parsed,
            [(x, Constant::Generator)] => {
                let aliases = Aliases::Only(&parsed.program.usages[x].written);
                (self.parse)(Context { aliases, ..context })?
            }
            [.., (x, constant)] => return Err(no_element(&parsed.program.usages[x], constant)),
        };
        match &parsed.program.doubtful_label {
            Some(label) if self.may_be_left_side(label, &parsed) => Err(label_or_side(label)),
            _ => Ok(parsed),
        }
    }

    /// With declared variables, only Sage's `z2` beside a variable z is in doubt.
    fn in_declared(&self, context: Context<'_>, variables: &Variables) -> Result<Parsed<W>> {
        let as_power = (self.parse)(Context { aliases: Aliases::Only("o"), ..context });
        let name = self.unnamed_degree.map(|degree| format!("z{degree}"));
        let name =
            name.filter(|name| variables.position("z").is_some() && self.text.contains(name));
        let Some(name) = name else { return as_power };
        let as_generator = (self.parse)(Context { aliases: Aliases::Only(&name), ..context });
        let (Ok(power), Ok(generator)) = (&as_power, &as_generator) else { return as_power };
        let Some(place) = generator.program.place_of_named_root() else { return as_power };
        let reading = |(parsed, each): (usize, &Parsed<W>)| Reading {
            parsed,
            constants: Vec::new(),
            degree: each.degree_without(&[]),
        };
        match self.choose(&[(0, power), (1, generator)].map(reading)) {
            Ok(Reading { parsed: 0, .. }) => as_power,
            Ok(_) => as_generator,
            Err(_) => Err(ErrorKind::Ambiguous.at(
                place..place + name.len(),
                format!("`{name}` could be a power of z, or Sage's generator of the field; write `^` for the power, or `a` for the generator"),
            )),
        }
    }

    /// The text with its names whole, and split in each way that gives something else.
    fn each_splitting<'c>(&self, context: Context<'c>) -> Result<Tried<'c, W>> {
        let whole = (self.parse)(context);
        let may_differ = |splitting: &Splitting| match &whole {
            Ok(whole) => {
                let names = whole.usages().filter(|(_, usage)| usage.may_split).map(|(x, _)| x);
                let is_numbered = names.clone().any(|name| self.numbered.has_stem_of(name));
                could_split(names, *splitting) && !(is_numbered && *splitting == Splitting::Powers)
            }
            Err(error) => matches!(error.kind, ErrorKind::Ambiguous | ErrorKind::Value),
        };
        let mut tried: Tried<'c, W> = Vec::new();
        for splitting in [Splitting::Indices, Splitting::Powers].into_iter().filter(may_differ) {
            let context = Context { splitting, ..context };
            let is_new = |parsed: &Parsed<W>| {
                let mut known = whole.iter().chain(tried.iter().map(|(_, known)| known));
                known.all(|known| known.variables != parsed.variables)
            };
            let parsed = (self.parse)(context).ok().filter(is_new);
            tried.extend(parsed.map(|parsed| (context, parsed)));
        }
        match whole {
            Ok(whole) => tried.insert(0, (context, whole)),
            Err(error) if tried.is_empty() => return Err(error),
            Err(_) => {}
        }
        Ok(tried)
    }

    /// Beside x and y, `a` is the generator unless that leaves no form.
    fn may_a_be_variable(&self, tried: &Tried<'_, W>) -> bool {
        let is_free = |parsed: &&Parsed<W>| {
            parsed.uses_generator() && parsed.program.usages.len() == parsed.variables.names().len()
        };
        let mut users = tried.iter().map(|(_, parsed)| parsed).filter(is_free).peekable();
        let has_no_form = || {
            !self.allows_mixed_degrees
                && tried.iter().all(|(_, parsed)| parsed.degree_without(&[]).is_none())
        };
        self.unnamed_degree.is_some()
            && users.peek().is_some()
            && (users.any(|parsed| is_a_among_its_like(&parsed.variables)) || has_no_form())
    }

    /// Each parsed text as it is, with each doubtful name as a constant, and with all of them so.
    fn readings(&self, tried: &Tried<'_, W>) -> Vec<Reading> {
        let mut readings = Vec::new();
        for (index, (_, parsed)) in tried.iter().enumerate() {
            let degree = self.unnamed_degree.filter(|_| !parsed.uses_generator());
            let doubtful = parsed.usages().enumerate().filter_map(|(x, (name, usage))| {
                Some((
                    x,
                    as_constant(name, usage, (&parsed.variables, &parsed.program.usages), degree)?,
                ))
            });
            let all: Vec<_> = doubtful.take(MAX_CONSTANTS).collect();
            let mut choices = vec![Vec::new()];
            choices.extend(all.iter().map(|&one| vec![one]));
            // The generator has one name.
            let is_number = |(_, constant): &(_, Constant)| *constant != Constant::Generator;
            let numbers: Vec<_> = all.into_iter().filter(is_number).collect();
            choices.extend((numbers.len() > 1).then_some(numbers));
            choices.retain(|some| some.is_empty() || some.len() < parsed.variables.names().len());
            readings.extend(choices.into_iter().map(|constants| Reading {
                parsed: index,
                degree: parsed.degree_without(&constants),
                constants,
            }));
        }
        readings
    }

    /// The reading that is meant, or two that could be. With none, it is one whose fault to show.
    fn choose<'r>(
        &self,
        readings: &'r [Reading],
    ) -> std::result::Result<&'r Reading, [&'r Reading; 2]> {
        let forms: Vec<_> = readings.iter().filter(|reading| reading.degree.is_some()).collect();
        match (readings, &forms[..]) {
            ([only], _) => Ok(only),
            (_, [first, second, ..]) => Err([first, second]),
            // Any sum of names is a linear form, so that shows nothing where degrees may be mixed.
            (_, [form]) if !self.allows_mixed_degrees || form.degree > Some(1) => Ok(form),
            _ if !self.allows_mixed_degrees => Ok(&readings[0]),
            _ => Err([&readings[0], &readings[1]]),
        }
    }

    /// Whether a name before `=` could be a variable or a product of some, and so part of an equation.
    fn may_be_left_side(&self, label: &Label, parsed: &Parsed<W>) -> bool {
        let (name, names) = (label.name.as_str(), parsed.variables.names());
        let (degree, is_zero) = (parsed.degree_without(&[]), parsed.terms.is_empty());
        let factors = |splitting| pieces(name, splitting).unwrap_or_default();
        if factors(Splitting::Indices).len() < 2 {
            let stem = stem_of(name);
            let is_of_a_kind = stem == name || is_zero || names.iter().any(|x| stem_of(x) == stem);
            let could_fit = self.allows_mixed_degrees || is_zero || degree == Some(1);
            return ["x", "y", "z"].contains(&stem) && is_of_a_kind && could_fit;
        }
        let has_degree = |splitting| {
            degree == Some(factors(splitting).iter().map(|&(_, power)| power as usize).sum())
        };
        let initials: Vec<char> = names.iter().filter_map(|name| name.chars().next()).collect();
        has_degree(Splitting::Indices)
            || has_degree(Splitting::Powers)
            || has_letters_of_variables(name, &initials)
    }
}

fn two_readings<W>(tried: &Tried<'_, W>, [first, second]: [&Reading; 2]) -> NotationError {
    let (one, other) = (&tried[first.parsed].1, &tried[second.parsed].1);
    let constant = |(reading, parsed): (&Reading, &'_ Parsed<W>)| {
        reading.constants.first().map(|&(x, constant)| (parsed.program.usages[x].clone(), constant))
    };
    let only_in =
        |one: &Parsed<W>, other: &Parsed<W>, wanted: Option<&str>| -> Option<Range<usize>> {
            let is_new = |(name, _): &(&str, _)| {
                other.variables.position(name).is_none()
                    && wanted.is_none_or(|wanted| wanted == *name)
            };
            one.usages()
                .filter(is_new)
                .map(|(_, usage)| usage.span.clone())
                .min_by_key(|span| span.start)
        };
    let are_alike = first.parsed == second.parsed;
    let as_constant = [(second, other), (first, one)].into_iter().find_map(constant);
    let is_about_a = one.uses_generator() != other.uses_generator()
        && tried[first.parsed].0.splitting == tried[second.parsed].0.splitting;
    let (span, message, lead) = match as_constant.filter(|_| are_alike) {
        Some((usage, constant)) => {
            let (what, way) = advice(&usage, constant);
            let name = excerpt(&usage.written);
            (Some(usage.span), format!("`{name}` could be a variable or {what}; {way}"), "; for a variable, list them all in")
        }
        None if is_about_a => (
            only_in(other, one, Some("a")),
            "`a` could be a variable or the field's generator; for a variable, name the field as GF(q, w)".to_owned(),
            "; for the generator, list the variables in",
        ),
        None => (
            only_in(one, other, None).or_else(|| only_in(other, one, None)),
            format!(
                "the variables could be {}, or with products and powers {}",
                excerpt(&one.variables.summary()),
                excerpt(&other.variables.summary())
            ),
            "; list them in",
        ),
    };
    let span = span.unwrap_or_else(|| one.program.span.clone());
    ErrorKind::Ambiguous.at(span, message).advising(lead, Setting::Variables)
}

/// What a constant is, and how to say so.
fn advice(usage: &Usage, constant: Constant) -> (&'static str, String) {
    match constant {
        Constant::Generator => {
            ("the field's generator", "for the generator, write `a` in its place".to_owned())
        }
        Constant::Foreign => (
            "a number that this field lacks",
            "for a number, name a field that has it, such as QQ(i)".to_owned(),
        ),
        Constant::Function => {
            let name = excerpt(&usage.written);
            ("a function", format!("no function is known here, so write the value of `{name}` out"))
        }
    }
}

fn no_element(usage: &Usage, constant: Constant) -> NotationError {
    let (what, way) = advice(usage, constant);
    let name = excerpt(&usage.written);
    let message = format!("the polynomial is homogeneous only if `{name}` is {what}; {way}");
    ErrorKind::Value.at(usage.span.clone(), message)
}

fn label_or_side(label: &Label) -> NotationError {
    let message = format!(
        "`{}` could be a label or the left side of an equation; write `:=` for a label, or `==` for an equation",
        excerpt(&label.name)
    );
    ErrorKind::Ambiguous.at(label.span.clone(), message)
}
