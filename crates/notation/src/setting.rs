//! What a message may advise its reader to set.

/// Something that a caller may set, and that an error may give [`Advice`] on.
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

impl Setting {
    /// Its name, such as `max_terms`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Field => "field",
            Self::Variables => "variables",
            Self::IntegerElements => "integer_elements",
            Self::Modulus => "modulus",
            Self::Shape => "shape",
            Self::EachLine => "each_line",
            Self::MixedDegrees => "mixed_degrees",
            Self::MaxTerms => "max_terms",
            Self::Budget => "budget",
        }
    }
}

/// The clause that ends an error's message, and leads up to a setting. The error keeps it as data, so
/// that each front end can name its own flag or argument there.
///
/// ```
/// use essrank_notation::{Advice, Setting};
///
/// let mut message = "it is too large".to_owned();
/// let advice = Advice::append(&mut message, "; to go on, raise", Setting::Budget);
/// assert_eq!(message, "it is too large; to go on, raise the setting `budget`");
/// assert_eq!(advice.naming(&message, "--budget"), "it is too large; to go on, raise --budget");
/// assert_eq!(advice.cause(&message), "it is too large");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Advice {
    /// The setting.
    pub setting: Setting,
    /// The bytes of the whole clause, and of the setting's name at its end. They count from the end,
    /// so a message may grow at its start.
    len: u16,
    name_len: u8,
}

impl Advice {
    /// Ends a message with `lead` and then the library's name for a setting.
    pub fn append(message: &mut String, lead: &str, setting: Setting) -> Self {
        let name = format!("the setting `{}`", setting.name());
        message.extend([lead, " ", &name]);
        Self { setting, len: (lead.len() + 1 + name.len()) as u16, name_len: name.len() as u8 }
    }

    /// The message, with another name for the setting.
    pub fn naming(self, message: &str, name: &str) -> String {
        [without_end(message, self.name_len.into()), name].concat()
    }

    /// The message without this advice, for a caller who has no such setting.
    pub fn cause(self, message: &str) -> &str {
        without_end(message, self.len.into())
    }
}

fn without_end(message: &str, len: usize) -> &str {
    &message[..message.floor_char_boundary(message.len().saturating_sub(len))]
}
