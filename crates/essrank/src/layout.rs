//! The half of a space of vectors that knows the field's type.
//!
//! What only forms need is kept apart, so that it is not compiled for the fields of Gabidulin words.

use std::any::Any;
use std::sync::Arc;

use essrank_field::BigRational;
use essrank_linalg::Matrix;
use essrank_model::blocks;
use essrank_notation::{Elements, Format, Limits, Notation, Reader, Syntax, Variables, WordSyntax};
use essrank_poly::{Monomials, PolyError, SparsePolynomial};

use crate::data::{Data, Rows, entries};
use crate::error::{Error, Result};
use crate::spans::{self, Derived};
use crate::terms::{polynomial_of, zero_denominator};
use crate::vector::Kind;
use crate::{Polynomial, Side, Term};

/// A field, and the way that its elements are written.
pub(crate) trait Entries: Any + Send + Sync {
    /// Whether the other has the same field, and stores its elements alike.
    fn has_field_of(&self, other: &dyn Entries) -> bool;
    fn respelled(&self, elements: Elements) -> Result<Arc<dyn Entries>>;
    fn basis(&self, rows: &Rows, derived: Derived<'_>) -> Rows;
    /// The rows or the columns of each block of a matrix.
    fn lines(&self, matrix: &Data, rows: usize, sizes: &[usize], side: Side) -> Vec<Rows>;
    fn tower(&self) -> Vec<usize>;
    fn read(&self, text: &str, kind: Kind, limits: Limits) -> Result<Data>;
    fn write(&self, out: &mut Vec<u8>, data: &Data, kind: Kind, format: Format);
    fn read_element(&self, text: &str) -> Result<Vec<BigRational>>;
    fn read_elements(&self, texts: &[String]) -> Result<Vec<String>>;
    fn with_integers(&self, integers: &[i64]) -> Data;
    fn integers(&self, data: &Data) -> Option<Vec<i64>>;
    fn with_rationals(&self, rationals: &[BigRational]) -> Result<Data>;
    fn rationals(&self, data: &Data) -> Vec<BigRational>;
    fn check_has_matrices(&self, format: Format) -> Result<()>;
    /// The matrix with these rows, each on a line.
    fn print_rows(&self, rows: &[&Data], len: usize, format: Format) -> String;
    fn add(&self, a: &Data, b: &Data) -> Data;
    fn negated(&self, data: &Data) -> Data;
    fn scaled(&self, scalar: &Data, data: &Data) -> Data;
    fn equal(&self, a: &Data, b: &Data) -> bool;
}

/// What reads and prints vectors as polynomials.
pub(crate) trait FormLayout: Send + Sync {
    fn respelled(&self, elements: Elements) -> Result<Box<dyn FormLayout>>;
    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Data>;
    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format);
    fn sum(&self, terms: &[Term]) -> Result<Data>;
    fn to_polynomial(&self, data: &Data) -> Result<Polynomial>;
}

fn respelled<F: Notation>(syntax: &Syntax<F>, elements: Elements) -> Result<Syntax<F>> {
    syntax.clone().with_elements(elements).map_err(|error| Error::from(error).at(None))
}

/// A wrapper, so that the trait's methods hide none of the syntax's own.
pub(crate) struct Over<F> {
    pub syntax: Syntax<F>,
}

impl<F: Notation> Entries for Over<F> {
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

    fn respelled(&self, elements: Elements) -> Result<Arc<dyn Entries>> {
        Ok(Arc::new(Self { syntax: respelled(&self.syntax, elements)? }))
    }

    fn basis(&self, rows: &Rows, derived: Derived<'_>) -> Rows {
        spans::basis(self.syntax.field(), rows, derived)
    }

    fn lines(&self, matrix: &Data, rows: usize, sizes: &[usize], side: Side) -> Vec<Rows> {
        let cols = sizes.iter().sum();
        let matrix = Matrix::from_limbs(self.syntax.field(), rows, cols, entries(matrix).to_vec());
        let lines = |block: Matrix<F>| if side == Side::Left { block.transpose() } else { block };
        blocks::cut(&matrix, sizes).map(|block| Rows::of(&lines(block))).collect()
    }

    fn tower(&self) -> Vec<usize> {
        self.syntax.field().tower()
    }

    fn read(&self, text: &str, kind: Kind, limits: Limits) -> Result<Data> {
        Ok(Arc::new(match kind {
            Kind::Matrices(shape) => self.syntax.read_matrix(text, Some(shape), limits)?.1,
            _ => self.syntax.read_vector(text, Some(kind.len()), limits)?,
        }))
    }

    fn write(&self, out: &mut Vec<u8>, data: &Data, kind: Kind, format: Format) {
        match kind {
            Kind::Matrices((_, cols)) => self.syntax.write_matrix(out, entries(data), cols, format),
            _ => self.syntax.write_vector(out, entries(data), format),
        }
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
        let plain = respelled(&self.syntax, Elements::Polynomials)?;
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

    fn print_rows(&self, rows: &[&Data], len: usize, format: Format) -> String {
        let entries: Vec<F::Limb> = rows.iter().flat_map(|row| entries(row)).cloned().collect();
        let mut out = Vec::new();
        self.syntax.write_matrix_on_lines(&mut out, &entries, len, format);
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

pub(crate) struct Forms<F> {
    field: String,
    syntax: Arc<Syntax<F>>,
    words: WordSyntax<F>,
}

impl<F: Notation> Forms<F> {
    pub fn new(field: &str, syntax: Syntax<F>, monomials: &Monomials) -> Self {
        let words = WordSyntax::new(syntax.clone(), monomials.clone());
        Self { field: field.to_owned(), syntax: syntax.into(), words }
    }
}

impl<F: Notation> FormLayout for Forms<F> {
    fn respelled(&self, elements: Elements) -> Result<Box<dyn FormLayout>> {
        let syntax = respelled(&self.syntax, elements)?;
        Ok(Box::new(Self::new(&self.field, syntax, self.words.monomials())))
    }

    fn read(&self, text: &str, variables: Option<&Variables>, limits: Limits) -> Result<Data> {
        Ok(Arc::new(self.words.read(text, variables, limits)?))
    }

    fn write(&self, out: &mut Vec<u8>, data: &Data, format: Format) {
        self.words.write(out, entries(data), format);
    }

    fn sum(&self, terms: &[Term]) -> Result<Data> {
        let (field, monomials) = (self.syntax.field(), self.words.monomials());
        let form = polynomial_of(field, monomials.variables(), terms, false)?;
        let (expected, found) = (monomials.degree(), form.degree());
        if found != expected && !form.terms().is_empty() {
            return Err(PolyError::Degree { expected, found }.into());
        }
        let mut coefficients = field.zeros(monomials.count(expected));
        for (powers, c) in form.terms() {
            let index = monomials.index_of_powers(expected, powers);
            field.at_mut(&mut coefficients, index).clone_from_slice(c);
        }
        Ok(Arc::new(coefficients))
    }

    fn to_polynomial(&self, data: &Data) -> Result<Polynomial> {
        let (syntax, monomials) = (&self.syntax, self.words.monomials());
        let form = SparsePolynomial::with_coefficients(syntax.field(), monomials, entries(data))?;
        Ok(Polynomial::new(&self.field, syntax.clone(), form, self.words.variables().clone()))
    }
}
