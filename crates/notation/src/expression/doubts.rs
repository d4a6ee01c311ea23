//! The other things that a name may stand for, where nobody declared it.

use std::ops::Range;

use super::naming::is_usual_name;
use crate::Variables;
use crate::text::names::{Spelling, stem_of};
use crate::text::pieces::{Splitting, pieces};

/// What systems and papers call √−1 and other roots of unity.
const CONSTANT_NAMES: [&str; 6] = ["I", "i", "ii", "im", "zeta", "ζ"];

/// How an undeclared variable was written.
#[derive(Clone, Debug)]
pub(crate) struct Usage {
    /// Its first occurrence, and where that is.
    pub written: String,
    pub span: Range<usize>,
    pub spelling: Spelling,
    pub may_split: bool,
    /// Whether a bracket has always followed it, as one follows a function.
    pub is_always_called: bool,
}

/// What a name may be in place of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    Generator,
    /// A number that the field lacks.
    Foreign,
    Function,
}

/// What else one of the variables may be. `degree` is the field's, if its generator is free to have
/// another name.
pub(crate) fn as_constant(
    name: &str,
    usage: &Usage,
    (variables, usages): (&Variables, &[Usage]),
    degree: Option<usize>,
) -> Option<Constant> {
    let stem = stem_of(name);
    // `z2` beside `z1` is one of a row of variables.
    let is_alone =
        || stem == name || variables.names().iter().all(|x| x == name || stem_of(x) != stem);
    let starts_row = || {
        let is_variable = |index| variables.position(&format!("{stem}{index}")).is_some();
        ["0", "1", "_1_1"].into_iter().any(is_variable)
    };
    let is_dotted = |usage: &&Usage| usage.spelling == Spelling::Dotted;
    let is_usual_variable = matches!(stem.as_bytes(), [b'a'..=b'e' | b's'..=b'z']);
    match usage.spelling {
        Spelling::Dotted if name == "x1" && usages.iter().filter(is_dotted).count() == 1 => {
            Some(degree.map_or(Constant::Foreign, |_| Constant::Generator))
        }
        _ if usage.is_always_called && !is_usual_variable => Some(Constant::Function),
        // GAP's `E(3)` is a root of unity, and `fib(5)` may be any function's value.
        Spelling::Bracket if stem == "E" || stem.chars().count() > 1 => {
            (!starts_row()).then_some(Constant::Foreign)
        }
        _ if degree.is_some_and(|degree| is_usual_name(name, degree)) && is_alone() => {
            Some(Constant::Generator)
        }
        _ => (CONSTANT_NAMES.contains(&name) || (stem == "zeta" && !starts_row()))
            .then_some(Constant::Foreign),
    }
}

/// Whether a name of one letter, and perhaps an index, is a constant in some system.
pub(crate) fn is_constant_somewhere(name: &str, degree: Option<usize>) -> bool {
    CONSTANT_NAMES.contains(&name) || degree.is_some_and(|degree| is_usual_name(name, degree))
}

/// Whether the names could all be split in this way, and some of them then change.
pub(crate) fn could_split<'a>(names: impl Iterator<Item = &'a str>, splitting: Splitting) -> bool {
    let is_changed = |name| match splitting {
        Splitting::Powers => Some(pieces(name, splitting)?.iter().any(|&(_, power)| power > 1)),
        _ => Some(pieces(name, splitting)?.len() > 1),
    };
    { names }.try_fold(false, |any, name| Some(is_changed(name)? | any)).unwrap_or(false)
}

/// Whether a generator `a` stands alone, or among variables such as `b`, `c` or `a1`.
pub(crate) fn is_a_among_its_like(variables: &Variables) -> bool {
    let is_neighbour = |name: &String| ["a", "b", "c", "d"].contains(&stem_of(name));
    variables.names().is_empty() || variables.names().iter().any(is_neighbour)
}
