//! The half of a space of vectors that knows the field's type.
//!
//! What only forms need is kept apart, so that it is not compiled for the fields of Gabidulin words.

use std::any::Any;
use std::sync::Arc;

use essrank_field::BigRational;
use essrank_linalg::Matrix;
use essrank_notation::{Elements, Format, Limits, Notation, Reader, Syntax, Variables, WordSyntax};
use essrank_poly::{Monomials, PolyError, SparsePolynomial};

use crate::data::{Data, Rows, entries};
use crate::error::{Error, Result};
use crate::spans::{self, Derived};
use crate::terms::{polynomial_of, zero_denominator};
use crate::{Polynomial, Side, Term};

/// What every vector has, whatever it stands for.
pub(crate) trait Entries: Any + Send + Sync {
    /// Whether the other has the same field, and stores its elements alike.
    fn has_field_of(&self, other: &dyn Entries) -> bool;
    /// The tuples of another length.
    fn tuples(&self, len: usize) -> Box<dyn Layout>;
    fn basis(&self, rows: &Rows, derived: Derived<'_>) -> Rows;
    fn shape(&self) -> Vec<usize>;
    fn read_element(&self, text: &str) -> Result<Vec<BigRational>>;
    fn read_elements(&self, texts: &[String]) -> Result<Vec<String>>;
    fn with_integers(&self, integers: &[i64]) -> Data;
    fn integers(&self, data: &Data) -> Option<Vec<i64>>;
    fn with_rationals(&self, rationals: &[BigRational]) -> Result<Data>;
    fn rationals(&self, data: &Data) -> Vec<BigRational>;
    fn check_has_matrices(&self, format: Format) -> Result<()>;
    /// The matrix with these rows, each on a line.
    fn print_rows(&self, rows: &[&Data], format: Format) -> String;
    fn add(&self, a: &Data, b: &Data) -> Data;
    fn negated(&self, data: &Data) -> Data;
    fn scaled(&self, scalar: &Data, data: &Data) -> Data;
    fn equal(&self, a: &Data, b: &Data) -> bool;
}

/// Vectors as tuples, matrices or forms.
pub(crate) trait Layout: Send + Sync {
    fn entries(&self) -> &dyn Entries;
    fn with_elements(&self, elements: Elements) -> Result<Box<dyn Layout>>;
    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Data>;
    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format);

    fn shape(&self) -> Vec<usize> {
        self.entries().shape()
    }

    /// For matrices, the rows or the columns of one.
    fn lines(&self, _matrix: &Data, _side: Side) -> Option<Rows> {
        None
    }

    fn as_forms(&self) -> Option<&dyn FormLayout> {
        None
    }
}

pub(crate) trait FormLayout {
    fn sum(&self, terms: &[Term]) -> Result<Data>;
    fn to_polynomial(&self, data: &Data) -> Result<Polynomial>;
}

pub(crate) struct Tuples<F> {
    syntax: Arc<Syntax<F>>,
    len: usize,
}

impl<F: Notation> Tuples<F> {
    pub fn new(syntax: Syntax<F>, len: usize) -> Self {
        Self { syntax: Arc::new(syntax), len }
    }

    fn respelled(&self, elements: Elements) -> Result<Syntax<F>> {
        Syntax::clone(&self.syntax)
            .with_elements(elements)
            .map_err(|error| Error::from(error).at(None))
    }
}

impl<F: Notation> Entries for Tuples<F> {
    /// A tower is known by its moduli, whatever its σ is and its generators are called.
    fn has_field_of(&self, other: &dyn Entries) -> bool {
        let Some(other) = (other as &dyn Any).downcast_ref::<Self>() else { return false };
        let facts = |field: &F| {
            let power = |(depth, degree)| field.generator_power(depth, degree as u64);
            let relations: Vec<_> = field.tower().into_iter().enumerate().map(power).collect();
            (field.characteristic(), field.tower(), field.one(), relations)
        };
        let (ours, theirs) = (self.syntax.field(), other.syntax.field());
        ours == theirs || facts(ours) == facts(theirs)
    }

    fn tuples(&self, len: usize) -> Box<dyn Layout> {
        Box::new(Self { syntax: self.syntax.clone(), len })
    }

    fn basis(&self, rows: &Rows, derived: Derived<'_>) -> Rows {
        spans::basis(self.syntax.field(), rows, derived)
    }

    fn shape(&self) -> Vec<usize> {
        [vec![self.len], self.syntax.field().tower()].concat()
    }

    fn read_element(&self, text: &str) -> Result<Vec<BigRational>> {
        Ok(self.syntax.field().rationals(&self.syntax.read_element(text)?))
    }

    fn read_elements(&self, texts: &[String]) -> Result<Vec<String>> {
        let (mut reader, mut elements) = (Reader::default(), Vec::new());
        let len = self.syntax.field().tower().first().copied().filter(|_| texts.len() == 1);
        for text in texts {
            elements.extend(reader.elements(&self.syntax, text, len)?);
        }
        let plain = self.respelled(Elements::Polynomials)?;
        let text = |element| plain.print_element(element, Format::Text);
        Ok(plain.field().elements(&elements).map(text).collect())
    }

    fn with_integers(&self, integers: &[i64]) -> Data {
        Arc::new(self.syntax.field().with_integers(integers))
    }

    fn integers(&self, data: &Data) -> Option<Vec<i64>> {
        self.syntax.field().integers(entries(data))
    }

    fn with_rationals(&self, rationals: &[BigRational]) -> Result<Data> {
        Ok(Arc::new(self.syntax.field().with_rationals(rationals).ok_or_else(zero_denominator)?))
    }

    fn rationals(&self, data: &Data) -> Vec<BigRational> {
        self.syntax.field().rationals(entries(data))
    }

    fn check_has_matrices(&self, format: Format) -> Result<()> {
        Ok(self.syntax.check_has_matrices(format)?)
    }

    fn print_rows(&self, rows: &[&Data], format: Format) -> String {
        let entries: Vec<F::Limb> = rows.iter().flat_map(|row| entries(row)).cloned().collect();
        let mut out = Vec::new();
        self.syntax.write_matrix_on_lines(&mut out, &entries, self.len, format);
        String::from_utf8(out).expect("only text is written")
    }

    fn add(&self, a: &Data, b: &Data) -> Data {
        let mut sum = entries::<F::Limb>(a).to_vec();
        self.syntax.field().add_assign(&mut sum, entries(b));
        Arc::new(sum)
    }

    fn negated(&self, data: &Data) -> Data {
        Arc::new(self.syntax.field().negated(entries(data)))
    }

    fn scaled(&self, scalar: &Data, data: &Data) -> Data {
        Arc::new(self.syntax.field().scaled(entries(scalar), entries(data)))
    }

    fn equal(&self, a: &Data, b: &Data) -> bool {
        entries::<F::Limb>(a) == entries::<F::Limb>(b)
    }
}

impl<F: Notation> Layout for Tuples<F> {
    fn entries(&self) -> &dyn Entries {
        self
    }

    fn with_elements(&self, elements: Elements) -> Result<Box<dyn Layout>> {
        Ok(Box::new(Self::new(self.respelled(elements)?, self.len)))
    }

    fn read(&self, text: &str, _: Option<&Variables>, limits: Limits) -> Result<Data> {
        Ok(Arc::new(self.syntax.read_vector(text, Some(self.len), limits)?))
    }

    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format) {
        self.syntax.write_vector(out, entries(data), format);
    }
}

pub(crate) struct Matrices<F> {
    entries: Tuples<F>,
    shape: (usize, usize),
}

impl<F: Notation> Matrices<F> {
    pub fn new(syntax: Syntax<F>, shape: (usize, usize)) -> Self {
        Self { entries: Tuples::new(syntax, shape.0 * shape.1), shape }
    }
}

impl<F: Notation> Layout for Matrices<F> {
    fn entries(&self) -> &dyn Entries {
        &self.entries
    }

    fn with_elements(&self, elements: Elements) -> Result<Box<dyn Layout>> {
        Ok(Box::new(Self::new(self.entries.respelled(elements)?, self.shape)))
    }

    fn read(&self, text: &str, _: Option<&Variables>, limits: Limits) -> Result<Data> {
        Ok(Arc::new(self.entries.syntax.read_matrix(text, Some(self.shape), limits)?.1))
    }

    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format) {
        self.entries.syntax.write_matrix(out, entries(data), self.shape.1, format);
    }

    fn shape(&self) -> Vec<usize> {
        [vec![self.shape.0, self.shape.1], self.entries.syntax.field().tower()].concat()
    }

    fn lines(&self, matrix: &Data, side: Side) -> Option<Rows> {
        let (field, (rows, cols)) = (self.entries.syntax.field(), self.shape);
        let matrix = Matrix::from_limbs(field, rows, cols, entries(matrix).to_vec());
        Some(Rows::of(&if side == Side::Left { matrix.transpose() } else { matrix }))
    }
}

pub(crate) struct Forms<F> {
    field: String,
    coefficients: Tuples<F>,
    words: WordSyntax<F>,
}

impl<F: Notation> Forms<F> {
    pub fn new(field: &str, syntax: Syntax<F>, monomials: &Monomials) -> Self {
        Self {
            field: field.to_owned(),
            coefficients: Tuples::new(syntax.clone(), monomials.count(monomials.degree())),
            words: WordSyntax::new(syntax, monomials.clone()),
        }
    }
}

impl<F: Notation> Layout for Forms<F> {
    fn entries(&self) -> &dyn Entries {
        &self.coefficients
    }

    fn with_elements(&self, elements: Elements) -> Result<Box<dyn Layout>> {
        Ok(Box::new(Self::new(
            &self.field,
            self.coefficients.respelled(elements)?,
            self.words.monomials(),
        )))
    }

    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Data> {
        Ok(Arc::new(self.words.read(text, variables, limits)?))
    }

    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format) {
        self.words.write(out, entries(data), format);
    }

    fn as_forms(&self) -> Option<&dyn FormLayout> {
        Some(self)
    }
}

impl<F: Notation> FormLayout for Forms<F> {
    fn sum(&self, terms: &[Term]) -> Result<Data> {
        let monomials = self.words.monomials();
        let field = self.coefficients.syntax.field();
        let form = polynomial_of(field, monomials.variables(), terms, false)?;
        let (expected, found) = (monomials.degree(), form.degree());
        if found != expected && !form.terms().is_empty() {
            return Err(PolyError::Degree { expected, found }.into());
        }
        let mut coefficients = field.zeros(self.coefficients.len);
        for (powers, c) in form.terms() {
            field
                .at_mut(&mut coefficients, monomials.index_of_powers(expected, powers))
                .clone_from_slice(c);
        }
        Ok(Arc::new(coefficients))
    }

    fn to_polynomial(&self, data: &Data) -> Result<Polynomial> {
        let syntax = &self.coefficients.syntax;
        let form = SparsePolynomial::with_coefficients(
            syntax.field(),
            self.words.monomials(),
            entries(data),
        )?;
        Ok(Polynomial::new(&self.field, syntax.clone(), form, self.words.variables().clone()))
    }
}
