//! Words and messages whose field is known only at run time.

use std::sync::{Arc, OnceLock};

use essrank_field::BigRational;
use essrank_notation::{Elements, Format, Limits, Notation, Syntax, Variables};
use essrank_poly::Monomials;

use crate::data::{Data, Rows};
use crate::error::{Error, Result};
use crate::layout::{Entries, FormLayout, Forms, Over};
use crate::spans::Derived;
use crate::{Polynomial, Side, Term};

/// The words, or the messages, of a code: what reads and prints them.
#[derive(Clone)]
pub struct Space(Arc<Inner>);

struct Inner {
    kind: Kind,
    /// The name of the field of the entries.
    field: String,
    shape: Vec<usize>,
    entries: Arc<dyn Entries>,
    forms: Option<Box<dyn FormLayout>>,
    elements: Elements,
    /// The same space with the other way to write elements.
    respelled: OnceLock<Result<Space>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Tuples(usize),
    Matrices((usize, usize)),
    Forms { variables: usize, degree: usize, len: usize },
}

impl Kind {
    /// The number of entries in a vector.
    pub fn len(self) -> usize {
        match self {
            Self::Tuples(len) | Self::Forms { len, .. } => len,
            Self::Matrices((rows, cols)) => rows * cols,
        }
    }
}

impl Inner {
    fn new(kind: Kind, field: &str, entries: Arc<dyn Entries>, elements: Elements) -> Self {
        let sides = if let Kind::Matrices((m, n)) = kind { vec![m, n] } else { vec![kind.len()] };
        let (field, shape) = (field.to_owned(), [sides, entries.tower()].concat());
        Self { kind, field, shape, entries, forms: None, elements, respelled: OnceLock::new() }
    }

    fn over<F: Notation>(kind: Kind, field: &str, syntax: &Syntax<F>) -> Self {
        Self::new(kind, field, Arc::new(Over { syntax: syntax.clone() }), Elements::default())
    }
}

impl Space {
    pub(crate) fn of_tuples<F: Notation>(field: &str, syntax: &Syntax<F>, len: usize) -> Self {
        Self(Inner::over(Kind::Tuples(len), field, syntax).into())
    }

    pub(crate) fn of_matrices<F: Notation>(
        field: &str,
        syntax: &Syntax<F>,
        shape: (usize, usize),
    ) -> Self {
        Self(Inner::over(Kind::Matrices(shape), field, syntax).into())
    }

    pub(crate) fn of_forms<F: Notation>(field: &str, syntax: &Syntax<F>, all: &Monomials) -> Self {
        let (variables, degree) = (all.variables(), all.degree());
        let kind = Kind::Forms { variables, degree, len: all.count(degree) };
        let forms: Box<dyn FormLayout> = Box::new(Forms::new(field, syntax.clone(), all));
        Self(Inner { forms: Some(forms), ..Inner::over(kind, field, syntax) }.into())
    }

    /// The name of the field of the entries.
    pub fn field(&self) -> &str {
        &self.0.field
    }

    /// The tuples of a length over the same field.
    pub(crate) fn tuples(&self, len: usize) -> Self {
        let Inner { field, entries, elements, .. } = &*self.0;
        Self(Inner::new(Kind::Tuples(len), field, entries.clone(), *elements).into())
    }

    /// The reduced echelon basis of a space that follows from some rows over this field.
    pub(crate) fn basis(&self, rows: &Rows, derived: Derived<'_>) -> Rows {
        self.0.entries.basis(rows, derived)
    }

    /// The same for their span, as tuples.
    pub(crate) fn echelon(&self, rows: &Rows) -> Vec<Vector> {
        self.tuples(rows.len).vectors(self.basis(rows, Derived::Itself).each)
    }

    /// For each block of one of these matrices, the echelon basis of its column space or its row space.
    pub(crate) fn supports(&self, matrix: &Data, sizes: &[usize], side: Side) -> Vec<Vec<Vector>> {
        let blocks = self.0.entries.lines(matrix, self.shape()[0], sizes, side);
        blocks.iter().map(|lines| self.echelon(lines)).collect()
    }

    /// The same space, reading and printing its elements another way. It fails for numbered
    /// elements of an infinite field.
    ///
    /// ```
    /// use essrank::{Code, Elements, Recipe};
    ///
    /// let code = Code::new(Recipe::gabidulin("GF(2)", 4, 4, 2))?;
    /// let message = code.messages()?.with_elements(Elements::Integers)?.read("(7, 0x2)")?;
    /// assert_eq!(message.with_elements(Elements::Polynomials)?.to_string(), "(t^2 + t + 1, t)");
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn with_elements(&self, elements: Elements) -> Result<Self> {
        if elements == self.0.elements {
            return Ok(self.clone());
        }
        let respell = || {
            let Inner { kind, field, entries, forms, .. } = &*self.0;
            let plain = Inner::new(*kind, field, entries.respelled(elements)?, elements);
            let forms = forms.as_ref().map(|forms| forms.respelled(elements)).transpose()?;
            Ok(Self(Inner { forms, ..plain }.into()))
        };
        self.0.respelled.get_or_init(respell).clone()
    }

    /// Whether the vectors are forms, and not tuples.
    pub fn holds_forms(&self) -> bool {
        self.0.forms.is_some()
    }

    /// Whether the vectors are matrices. Their rows and columns then start the [`shape`](Self::shape).
    pub fn holds_matrices(&self) -> bool {
        matches!(self.0.kind, Kind::Matrices(_))
    }

    /// The sizes of the array format's nested lists, outermost first.
    pub fn shape(&self) -> &[usize] {
        &self.0.shape
    }

    /// Reads one vector, as text or as an array. It fails on a text that is no such thing, with the
    /// place.
    pub fn read(&self, text: &str) -> Result<Vector> {
        self.read_with(text, None, Limits::default())
    }

    /// The same, with other limits, or with other names than x1, …, xn. It fails on a text that is
    /// no such thing, with the place.
    pub fn read_with(
        &self,
        text: &str,
        variables: Option<&Variables>,
        limits: Limits,
    ) -> Result<Vector> {
        Ok(self.vector(match &self.0.forms {
            Some(forms) => forms.read(text, variables, limits)?,
            None => self.0.entries.read(text, self.0.kind, limits)?,
        }))
    }

    /// Reads one entry, and gives its coordinates over the prime field. It fails on a text that is
    /// no such thing, with the place.
    pub fn read_element(&self, text: &str) -> Result<Vec<BigRational>> {
        self.0.entries.read_element(text)
    }

    /// Reads a basis of the entries' field, from texts that each hold any number of its elements, and
    /// gives them as polynomials. It fails on a text that is no such list.
    pub fn read_basis(&self, texts: &[String]) -> Result<Vec<String>> {
        self.0.entries.read_elements(texts).map_err(|error| error.about("basis"))
    }

    /// The vector with these integers as its array of coordinates, flattened. It fails on a wrong
    /// length.
    pub fn with_integers(&self, integers: &[i64]) -> Result<Vector> {
        self.check_len(integers.len())?;
        Ok(self.vector(self.0.entries.with_integers(integers)))
    }

    /// The same for numbers of any size. It fails on a wrong length or a zero denominator.
    pub fn with_rationals(&self, rationals: &[BigRational]) -> Result<Vector> {
        self.check_len(rationals.len())?;
        Ok(self.vector(self.0.entries.with_rationals(rationals)?))
    }

    /// The form that is the sum of some terms. It fails for tuples, and unless the terms are of
    /// this degree and in these variables.
    pub fn sum(&self, terms: &[Term]) -> Result<Vector> {
        Ok(self.vector(self.forms()?.sum(terms)?))
    }

    /// Checks that a format has these vectors. SymPy has no matrices over a finite field, and
    /// Macaulay2 no very large prime field.
    pub fn check_format(&self, format: Format) -> Result<()> {
        if self.holds_forms() { Ok(()) } else { self.0.entries.check_has_matrices(format) }
    }

    /// Prints the matrix whose rows are the entries of some vectors, each on a line. It fails for a
    /// vector of another space.
    pub fn print_rows(&self, rows: &[Vector], format: Format) -> Result<String> {
        self.0.entries.check_has_matrices(format)?;
        let rows = rows.iter().map(|row| self.data_of(row)).collect::<Result<Vec<_>>>()?;
        Ok(self.0.entries.print_rows(&rows, self.0.kind.len(), format))
    }

    fn forms(&self) -> Result<&dyn FormLayout> {
        self.0.forms.as_deref().ok_or_else(|| Error::bad_input("this is a tuple, not a polynomial"))
    }

    fn check_len(&self, found: usize) -> Result<()> {
        let expected: usize = self.shape().iter().product();
        if found == expected {
            return Ok(());
        }
        Err(Error::bad_input(format!("wrong length: expected {expected} entries, found {found}")))
    }

    pub(crate) fn vector(&self, data: Data) -> Vector {
        Vector { space: self.clone(), data }
    }

    pub(crate) fn vectors(&self, all: Vec<Data>) -> Vec<Vector> {
        all.into_iter().map(|data| self.vector(data)).collect()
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
        let (ours, theirs) = (&*self.0, &*other.0);
        std::ptr::eq(ours, theirs)
            || (ours.kind == theirs.kind && ours.entries.has_field_of(&*theirs.entries))
    }
}

impl std::fmt::Debug for Space {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0.kind {
            Kind::Tuples(len) => write!(f, "tuples of length {len}"),
            Kind::Matrices((rows, cols)) => write!(f, "{rows} × {cols} matrices"),
            Kind::Forms { variables, degree, .. } => {
                write!(f, "forms of degree {degree} in {variables} variables")
            }
        }?;
        write!(f, " over {}", self.field())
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

    pub(crate) fn data(&self) -> &Data {
        &self.data
    }

    /// Appends the vector to `out`, as UTF-8 on one line.
    pub fn write(&self, out: &mut Vec<u8>, format: Format) {
        match &self.space.0.forms {
            Some(forms) => forms.write(out, &self.data, format),
            None => self.space.0.entries.write(out, &self.data, self.space.0.kind, format),
        }
    }

    /// The vector on one line, in a format that passes [`Space::check_format`].
    pub fn print(&self, format: Format) -> String {
        let mut out = Vec::new();
        self.write(&mut out, format);
        String::from_utf8(out).expect("only text is written")
    }

    /// The array of coordinates, flattened, if every entry is an integer that fits.
    pub fn integers(&self) -> Option<Vec<i64>> {
        self.space.0.entries.integers(&self.data)
    }

    /// The same for numbers of any size.
    pub fn rationals(&self) -> Vec<BigRational> {
        self.space.0.entries.rationals(&self.data)
    }

    /// The word as a polynomial in x1, …, xn, unless it is a tuple.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        self.space.forms()?.to_polynomial(&self.data)
    }

    /// The sum. It fails for a vector of another space.
    pub fn add(&self, other: &Self) -> Result<Self> {
        Ok(self.space.vector(self.space.0.entries.add(&self.data, self.space.data_of(other)?)))
    }

    /// The difference. It fails for a vector of another space.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.negated())
    }

    /// The vector times the entry that has these coordinates over the prime field, as
    /// [`Space::read_element`] gives them. It fails on a wrong length or a zero denominator.
    pub fn scaled(&self, scalar: &[BigRational]) -> Result<Self> {
        let entries = &self.space.0.entries;
        let expected: usize = entries.tower().iter().product();
        if scalar.len() != expected {
            let found = scalar.len();
            return Err(Error::bad_input(format!(
                "wrong length: expected {expected} coordinates, found {found}"
            )));
        }
        Ok(self.space.vector(entries.scaled(&entries.with_rationals(scalar)?, &self.data)))
    }

    /// The vector times −1.
    #[must_use]
    pub fn negated(&self) -> Self {
        self.space.vector(self.space.0.entries.negated(&self.data))
    }

    /// The same vector, printing its elements another way. It fails for numbered elements of an
    /// infinite field.
    pub fn with_elements(&self, elements: Elements) -> Result<Self> {
        Ok(self.space.with_elements(elements)?.vector(self.data.clone()))
    }
}

impl PartialEq for Vector {
    fn eq(&self, other: &Self) -> bool {
        self.space == other.space && self.space.0.entries.equal(&self.data, &other.data)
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
