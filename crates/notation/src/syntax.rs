use std::sync::OnceLock;

use essrank_field::Element;

use crate::residues::Spellings;
use crate::{Elements, ErrorKind, Format, Notation, NotationError, Variables};

/// A field together with the names of its generators: all that reading and printing need.
///
/// ```
/// use essrank_field::Fp32;
/// use essrank_notation::Syntax;
///
/// assert_eq!(*Syntax::new(Fp32::new(7)?, "")?.read_element("1/2")?, [4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Syntax<F> {
    pub(crate) field: F,
    /// One name for each level of the tower, from the bottom up.
    pub(crate) generators: Variables,
    /// The same names in each format, once they have been printed in it.
    spellings: [OnceLock<Vec<String>>; Format::COUNT],
    /// The powers of the only generator, once an element has been printed.
    pub(crate) powers: OnceLock<Spellings>,
    pub(crate) elements: Elements,
    /// Whether the lowest generator is Conway's, and the top one, once that has been asked.
    pub(crate) is_conway: [OnceLock<bool>; 2],
}

impl<F: Notation> Syntax<F> {
    /// The syntax in which `generators`, such as `"a, t"`, names the generator of each level of the
    /// tower from the bottom up. For a prime field it is empty. It fails unless there is one name
    /// for each level.
    pub fn new(field: F, generators: &str) -> Result<Self, NotationError> {
        let names = Variables::parse(generators)?;
        if names.names().len() != field.tower().len() {
            let message = format!("this field needs {} generator names", field.tower().len());
            return Err(ErrorKind::Value.at(0..generators.len(), message));
        }
        Ok(Self {
            field,
            generators: names,
            spellings: Default::default(),
            powers: OnceLock::new(),
            elements: Elements::default(),
            is_conway: Default::default(),
        })
    }

    /// The same syntax with another way to write elements, for reading and printing. It fails for
    /// numbered elements of an infinite field.
    ///
    /// ```
    /// use essrank_field::BinaryField;
    /// use essrank_notation::{Elements, Format, Syntax};
    ///
    /// let polynomials = Syntax::new(BinaryField::of_degree(4)?, "t")?;
    /// let integers = polynomials.clone().with_elements(Elements::Integers)?;
    /// let element = integers.read_element("0xb")?;
    /// assert_eq!(polynomials.print_element(&element, Format::Text), "t^3 + t + 1");
    /// assert_eq!(integers.print_element(&element, Format::Text), "11");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_elements(self, elements: Elements) -> Result<Self, NotationError> {
        if elements == Elements::Integers && self.field.order().is_none() {
            let message = "only the elements of a finite field are numbered";
            return Err(ErrorKind::Value.at(0..0, message));
        }
        // The elements of a prime field are their own numbers.
        let is_prime = self.generators().is_empty();
        Ok(Self { elements: if is_prime { Elements::default() } else { elements }, ..self })
    }

    /// The generator of the level just above the prime field.
    pub(crate) fn lowest_generator(&self) -> Element<F::Limb> {
        self.field.generator_power(self.generators().len().saturating_sub(1), 1)
    }

    /// The names of the generators in a format, which may keep some names for itself.
    pub(crate) fn generators_in(&self, format: Format) -> &[String] {
        let spell = || self.generators().iter().map(|name| format.generator_name(name)).collect();
        self.spellings[format as usize].get_or_init(spell)
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The names of the generators, from the bottom of the tower up.
    pub fn generators(&self) -> &[String] {
        self.generators.names()
    }
}
