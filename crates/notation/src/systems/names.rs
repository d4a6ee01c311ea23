//! What another system calls a generator.

use essrank_field::Constant;

use crate::Format;
use crate::number_field::square_part;
use crate::text::names::is_greek;

/// The names that a script gives to its fields, rings and matrices.
const SCRIPT_NAMES: [&str; 6] = ["F", "G", "H", "K", "L", "P"];
/// The short keywords of Python, GAP and Magma, and the one Greek letter among them.
const KEYWORDS: &str = "and as by cat def del div do end eq fi for ge gt if in is le lt mod ne not od or to try xor lambda";
const PARI_FUNCTIONS: &str = "eta gamma omega psi sigma theta zeta Pi";
const MACAULAY2_FUNCTIONS: &str = "chi pi zeta Beta Gamma";

impl Format {
    /// Whether a system may keep a name for itself. Some have thousands of such words.
    pub(crate) fn may_reserve(self, name: &str) -> bool {
        let is_in = |list: &str| list.split(' ').any(|word| word == name);
        let is_word =
            name.len() > 1 && !name.ends_with(|c: char| c.is_ascii_digit()) && !is_greek(name);
        match self {
            Self::Pari => !name.is_ascii() || is_word || is_in(PARI_FUNCTIONS) || is_in("I O"),
            Self::Macaulay2 => is_word || is_in(MACAULAY2_FUNCTIONS),
            Self::Gap => {
                !name.is_ascii() || is_word || is_in("E X Z Alpha Beta Gamma Lambda Phi Sigma Tau")
            }
            Self::Magma => !name.is_ascii() || (is_in(KEYWORDS) && name != "lambda"),
            Self::Sage | Self::SymPy => is_in(KEYWORDS),
            _ => false,
        }
    }

    /// A generator's own name, or that name with a 0 if it is taken.
    pub(crate) fn generator_name(self, name: &str) -> String {
        let is_taken = self.may_reserve(name) || (self.is_system() && SCRIPT_NAMES.contains(&name));
        match is_taken {
            true if name.is_ascii() => format!("{name}0"),
            true => "a0".to_owned(),
            false => name.to_owned(),
        }
    }

    /// Whether a script that declares a ring cannot give this name to a variable.
    pub(crate) fn takes_from_a_ring(self, name: &str) -> bool {
        self.may_reserve(name) || ["F", "I", "K", "R"].contains(&name)
    }

    /// How a number field's generator is printed.
    pub(crate) fn constant(self, generator: Constant) -> String {
        use Constant::{RootOfUnity, SquareRoot};
        match (self, generator) {
            (Self::Latex, SquareRoot(-1)) => "i".to_owned(),
            (Self::Latex, SquareRoot(n)) => format!("\\sqrt{{{n}}}"),
            (Self::Latex, _) => "\\zeta".to_owned(),
            (Self::Gap, SquareRoot(n)) => format!("Sqrt({n})"),
            (Self::Magma, SquareRoot(n)) => match square_part(n) {
                1 => format!("QuadraticField({n}).1"),
                root => format!("({root}*QuadraticField({}).1)", n / (root * root)),
            },
            (Self::Macaulay2, SquareRoot(n)) => format!("sqrt{n}").replace('-', "m"),
            (_, SquareRoot(-1)) => "I".to_owned(),
            (Self::Sage, SquareRoot(n)) => format!("QuadraticField({n}).gen()"),
            (Self::Pari, SquareRoot(n)) => format!("quadgen(4*{n})"),
            (_, SquareRoot(n)) => format!("sqrt({n})"),
            (Self::Gap, RootOfUnity(n)) => format!("E({n})"),
            (Self::Sage, RootOfUnity(n)) => format!("CyclotomicField({n}).gen()"),
            (Self::Magma, RootOfUnity(n)) => format!("RootOfUnity({n})"),
            (Self::Macaulay2, RootOfUnity(n)) => format!("zeta{n}"),
            (Self::Pari, RootOfUnity(n)) => format!("Mod('zeta{n}, polcyclo({n}, 'zeta{n}))"),
            (Self::SymPy, RootOfUnity(n)) => format!("exp(2*pi*I/{n})"),
            _ => "zeta".to_owned(),
        }
    }
}
