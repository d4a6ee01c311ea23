//! What a message may advise its reader to set.

use std::fmt;

const LEAD: &str = "the setting `";

/// Something that a caller may set. A message that advises one ends with it, so that each front end
/// can put its own flag or argument there.
///
/// ```
/// use essrank_notation::Setting;
///
/// let message = format!("to go on, raise {}", Setting::Budget);
/// assert_eq!(message, "to go on, raise the setting `budget`");
/// assert_eq!(Setting::advised_by(&message), Some(("to go on, raise ", Setting::Budget)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The field.
    Field,
    /// The list of the variables.
    Variables,
    /// That an integer is the number of an element.
    IntegerElements,
    /// The modulus of the extension.
    Modulus,
    /// The rows and columns of a matrix.
    Shape,
    /// That each line is a polynomial of its own.
    EachLine,
    /// That a polynomial may have terms of different degrees.
    MixedDegrees,
    /// The limit on the terms of a product that is multiplied out.
    MaxTerms,
    /// The limit on the work of a method.
    Budget,
}

const NAMES: [(Setting, &str); 9] = [
    (Setting::Field, "field"),
    (Setting::Variables, "variables"),
    (Setting::IntegerElements, "integer_elements"),
    (Setting::Modulus, "modulus"),
    (Setting::Shape, "shape"),
    (Setting::EachLine, "each_line"),
    (Setting::MixedDegrees, "mixed_degrees"),
    (Setting::MaxTerms, "max_terms"),
    (Setting::Budget, "budget"),
];

impl Setting {
    /// Its name, such as `max_terms`.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(setting, _)| *setting == self).expect("each has a name").1
    }

    /// The setting that ends an error's message, with all that comes before it.
    pub fn advised_by(message: &str) -> Option<(&str, Self)> {
        let (start, name) = message.strip_suffix('`')?.rsplit_once(LEAD)?;
        NAMES.iter().find(|(_, known)| *known == name).map(|&(setting, _)| (start, setting))
    }

    /// The message without its advice to use this setting, for a caller who has no such thing.
    pub fn dropped_from(self, message: &str) -> &str {
        let advice = Self::advised_by(message).filter(|&(_, setting)| setting == self);
        advice.and_then(|(start, _)| start.rsplit_once("; ")).map_or(message, |(cause, _)| cause)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{LEAD}{}`", self.name())
    }
}
