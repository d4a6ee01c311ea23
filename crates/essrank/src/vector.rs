//! Words and messages whose field is known only at run time.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use essrank_notation::{FormPrinter, Format, Limits, Notation, Syntax, Variables};
use essrank_poly::Monomials;

use crate::error::{Error, Result};

/// A `Vec` of some field's words.
pub(crate) type Data = Arc<dyn Any + Send + Sync>;

pub(crate) fn words<W: 'static>(data: &Data) -> &[W] {
    data.downcast_ref::<Vec<W>>().expect("the vector's space was checked")
}

/// The words, or the messages, of a code: what reads and prints them.
#[derive(Clone)]
pub struct Space(Arc<Inner<dyn Layout>>);

struct Inner<T: ?Sized> {
    name: String,
    shape: Vec<usize>,
    layout: T,
}

trait Layout: Send + Sync {
    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Data>;
    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format);
    fn with_integers(&self, integers: &[i64]) -> Data;
    fn integers(&self, data: &Data) -> Option<Vec<i64>>;
    fn equal(&self, a: &Data, b: &Data) -> bool;
}

/// Tuples of one length, or forms of one size.
struct Typed<F> {
    syntax: Syntax<F>,
    len: usize,
    forms: Option<(Monomials, Variables)>,
    /// For text and for LaTeX.
    printers: [OnceLock<FormPrinter<F>>; 2],
}

impl<F: Notation> Typed<F> {
    /// The printer of forms, unless these are tuples or the format is the array.
    fn printer(&self, format: Format) -> Option<&FormPrinter<F>> {
        let (monomials, variables) = self.forms.as_ref().filter(|_| format != Format::Array)?;
        let printer = &self.printers[usize::from(format == Format::Latex)];
        Some(printer.get_or_init(|| FormPrinter::new(&self.syntax, monomials, variables, format)))
    }
}

impl<F: Notation> Layout for Typed<F> {
    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Data> {
        // A short text would not repay spelling out every monomial.
        if variables.is_none()
            && text.len() > self.len
            && !text.starts_with('[')
            && let Some(word) =
                self.printer(Format::Text).and_then(|printer| printer.read_back(text))
        {
            return Ok(Arc::new(word));
        }
        Ok(Arc::new(match &self.forms {
            Some((monomials, usual)) => {
                self.syntax.read_word(text, variables.unwrap_or(usual), monomials, limits)?
            }
            None => self.syntax.read_vector(text, Some(self.len), limits)?,
        }))
    }

    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format) {
        match self.printer(format) {
            Some(printer) => printer.write(out, words(data)),
            None => self.syntax.write_vector(out, words(data), format),
        }
    }

    fn with_integers(&self, integers: &[i64]) -> Data {
        Arc::new(self.syntax.field().with_integers(integers))
    }

    fn integers(&self, data: &Data) -> Option<Vec<i64>> {
        self.syntax.field().integers(words(data))
    }

    fn equal(&self, a: &Data, b: &Data) -> bool {
        words::<F::Word>(a) == words::<F::Word>(b)
    }
}

impl Space {
    pub(crate) fn of_tuples<F: Notation>(field: &str, syntax: &Syntax<F>, len: usize) -> Self {
        Self::new(format!("tuples of length {len} over {field}"), syntax, len, None)
    }

    pub(crate) fn of_forms<F: Notation>(
        field: &str,
        syntax: &Syntax<F>,
        monomials: &Monomials,
    ) -> Self {
        let forms = (monomials.clone(), Variables::numbered('x', monomials.variables()));
        Self::new(
            format!("forms of {monomials:?} over {field}"),
            syntax,
            monomials.count(monomials.degree()),
            Some(forms),
        )
    }

    fn new<F: Notation>(
        name: String,
        syntax: &Syntax<F>,
        len: usize,
        forms: Option<(Monomials, Variables)>,
    ) -> Self {
        let layout = Typed { syntax: syntax.clone(), len, forms, printers: Default::default() };
        Self(Arc::new(Inner { name, shape: [vec![len], syntax.field().tower()].concat(), layout }))
    }

    /// The sizes of the array format's nested lists, outermost first.
    pub fn shape(&self) -> &[usize] {
        &self.0.shape
    }

    /// Reads one vector, as text or as an array.
    pub fn read(&self, text: &str) -> Result<Vector> {
        self.read_with(text, None, Limits::default())
    }

    /// The same, with other limits, or with other names than x1, …, xn.
    pub fn read_with(
        &self,
        text: &str,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<Vector> {
        Ok(self.vector(self.0.layout.read(text, variables, limits)?))
    }

    /// The vector with these integers as its array, flattened.
    pub fn with_integers(&self, integers: &[i64]) -> Result<Vector> {
        let expected: usize = self.shape().iter().product();
        if integers.len() != expected {
            return Err(Error::bad_input(format!(
                "wrong length: expected {expected} entries, found {}",
                integers.len()
            )));
        }
        Ok(self.vector(self.0.layout.with_integers(integers)))
    }

    pub(crate) fn vector(&self, data: Data) -> Vector {
        Vector { space: self.clone(), data }
    }

    pub(crate) fn data_of<'a>(&self, vector: &'a Vector) -> Result<&'a Data> {
        if vector.space == *self {
            Ok(&vector.data)
        } else {
            Err(Error::bad_input(format!(
                "expected one of the {self:?}, found one of the {:?}",
                vector.space
            )))
        }
    }
}

impl PartialEq for Space {
    fn eq(&self, other: &Self) -> bool {
        self.0.name == other.0.name
    }
}

impl std::fmt::Debug for Space {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0.name)
    }
}

/// A word or a message. It displays as text.
#[derive(Clone)]
pub struct Vector {
    space: Space,
    data: Data,
}

impl Vector {
    /// The space that it belongs to.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// Appends the vector to `out`, as UTF-8 on one line.
    pub fn write(&self, out: &mut Vec<u8>, format: Format) {
        self.space.0.layout.write(out, &self.data, format);
    }

    /// The vector on one line.
    pub fn print(&self, format: Format) -> String {
        let mut out = Vec::new();
        self.write(&mut out, format);
        String::from_utf8(out).expect("only text is written")
    }

    /// The array, flattened, if every entry is an integer that fits.
    pub fn integers(&self) -> Option<Vec<i64>> {
        self.space.0.layout.integers(&self.data)
    }
}

impl PartialEq for Vector {
    fn eq(&self, other: &Self) -> bool {
        self.space == other.space && self.space.0.layout.equal(&self.data, &other.data)
    }
}

impl std::fmt::Display for Vector {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.print(Format::Text))
    }
}

impl std::fmt::Debug for Vector {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
