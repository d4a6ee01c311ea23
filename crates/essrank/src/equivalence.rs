//! The equivalence and the automorphisms of codes and of polynomials.

use essrank_field::Field;
use essrank_isometry::Subject;
use essrank_linalg::Matrix;
use essrank_metric::AdditiveCode;
use essrank_notation::{Notation, Syntax};

use crate::data::entries;
use crate::erased::WordShape;
use crate::error::{Error, Result};
use crate::fields::{WithField, dynamic_syntax, with_field};
use crate::maps::{AnySubject, erased, of_additive};
use crate::{Automorphisms, Code, Equivalence, IsometrySettings, MatrixKind, Polynomial};

/// A code of vectors counts as its matrices. The maps of an additive code are over the field of its entries. Each
/// method fails for a code too large for memory.
impl Code {
    /// Whether an isometry takes this code to another. It fails if they are in different spaces.
    ///
    /// ```
    /// use essrank::{Code, Equivalence, Recipe};
    ///
    /// let gabidulin = |k| Code::new(Recipe::gabidulin("GF(2)", 5, 5, k));
    /// let found = gabidulin(2)?.dual()?.equivalence(&gabidulin(3)?.transpose()?, &Default::default())?;
    /// assert!(matches!(found, Equivalence::Yes(_)));
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn equivalence(&self, other: &Self, settings: &IsometrySettings) -> Result<Equivalence> {
        check_fields(self.field(), other.field())?;
        if let Some(refusal) = self.refusal(settings)?.or(other.refusal(settings)?) {
            return Ok(Equivalence::Undecided(refusal));
        }
        if self.is_additive()? || other.is_additive()? {
            let shapes = [self.shape_of_entries()?, other.shape_of_entries()?];
            if let [(m, n), (a, b)] = shapes
                && (m, n) != (a, b)
            {
                return Err(Error::bad_input(format!(
                    "they are in different spaces: the first has {m} × {n} matrices, and the second {a} × {b} matrices"
                )));
            }
            return self.additive_subject()?.equivalence(&*other.additive_subject()?, settings);
        }
        self.subject()?.equivalence(&*other.subject()?, settings)
    }

    /// The isometries that take it to itself. It fails if they are out of reach, as over `QQ`.
    pub fn automorphisms(&self, settings: &IsometrySettings) -> Result<Automorphisms> {
        self.refusal(settings)?.map_or(Ok(()), Err)?;
        self.subject()?.automorphisms(settings)
    }

    /// Why the budget does not even cover writing its words down, if it does not.
    pub(crate) fn refusal(&self, settings: &IsometrySettings) -> Result<Option<Error>> {
        let (space, length) = (self.in_rank_metric()?.space(), &self.profile().length);
        let degree = match space.shape {
            WordShape::Vectors { .. } => space.words.shape()[1],
            _ => 1,
        };
        let (words, entries) = (self.dimension() * degree, length * degree);
        Ok(settings.afford_subject(self.field(), &words, &entries).err())
    }

    fn is_additive(&self) -> Result<bool> {
        Ok(matches!(self.space()?.shape, WordShape::Additive { .. }))
    }

    fn subject(&self) -> Result<Box<dyn AnySubject>> {
        if self.is_additive()? {
            self.additive_subject()
        } else {
            self.in_own_basis()?.erased()?.subject()
        }
    }

    /// The size of its matrices over the base field.
    fn shape_of_entries(&self) -> Result<(usize, usize)> {
        let space = match self.space()?.shape {
            WordShape::Forms { .. } => {
                return Err(Error::bad_input(
                    "they are in different spaces: one has forms, and the other matrices",
                ));
            }
            WordShape::Additive { .. } => self.words()?,
            _ => self.matrices()?,
        };
        Ok((space.shape()[0], space.shape()[1]))
    }

    /// Its matrices as a code over the prime field. A linear code has more generators there.
    fn additive_subject(&self) -> Result<Box<dyn AnySubject>> {
        let (syntax, (m, n)) = (dynamic_syntax(&self.field().parse()?)?, self.shape_of_entries()?);
        let (field, mut scalars) = (syntax.field(), syntax.field().prime_basis());
        scalars.truncate(if self.is_additive()? { 1 } else { usize::MAX });
        let code = if self.is_additive()? { self.clone() } else { self.as_matrices(None)? };
        let words = code.erased()?.rows(MatrixKind::Generator)?.each;
        let multiples =
            itertools::iproduct!(&words, &scalars).map(|(word, c)| field.scaled(c, entries(word)));
        let generators: Vec<_> =
            multiples.map(|word| Matrix::from_limbs(field, m, n, word)).collect();
        let subject = Subject::matrices(&AdditiveCode::new(field, (m, n), &generators)?)?;
        of_additive(self.field(), syntax, &subject)
    }
}

/// Each method takes a form in any characteristic. It fails on a constant, on mixed degrees, and if there
/// are too many monomials to list.
impl Polynomial {
    /// Whether a substitution takes this form to another. Variables are matched by their order, and the form
    /// with fewer gets unused ones at the end. It fails if the fields or the degrees differ.
    pub fn equivalence(&self, other: &Self, settings: &IsometrySettings) -> Result<Equivalence> {
        check_fields(self.field(), other.field())?;
        let variables = self.variables().names().len().max(other.variables().names().len());
        let (first, second) =
            (self.subject(variables, settings)?, other.subject(variables, settings)?);
        first.equivalence(&*second, settings)
    }

    /// The substitutions that keep it. It fails if they are out of reach, as over `QQ`.
    pub fn automorphisms(&self, settings: &IsometrySettings) -> Result<Automorphisms> {
        self.subject(self.variables().names().len(), settings)?.automorphisms(settings)
    }

    /// The dimension of the matrices A for which Σ aᵢⱼ·xᵢ·∂ⱼ takes it to zero, or with
    /// [`up_to_scalar`](IsometrySettings::up_to_scalar) to a multiple of itself. It fails past the budget.
    ///
    /// ```
    /// let determinant = essrank::Polynomial::parse("a*d - b*c", "QQ")?;
    /// assert_eq!(determinant.lie_dimension(&Default::default())?, 6);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn lie_dimension(&self, settings: &IsometrySettings) -> Result<usize> {
        self.subject(self.variables().names().len(), settings)?.lie_dimension(settings)
    }

    fn subject(
        &self,
        variables: usize,
        settings: &IsometrySettings,
    ) -> Result<Box<dyn AnySubject>> {
        let job = AsSubject { polynomial: self, variables, up_to_scalar: settings.up_to_scalar };
        with_field(&self.field().parse()?, job)
    }
}

struct AsSubject<'a> {
    polynomial: &'a Polynomial,
    variables: usize,
    up_to_scalar: bool,
}

impl WithField for AsSubject<'_> {
    type Output = Box<dyn AnySubject>;

    fn call<F: Notation>(self, _: Syntax<F>) -> Result<Self::Output> {
        let (syntax, polynomial) = self.polynomial.typed::<F>();
        let padded = polynomial.renamed(self.variables, &Some)?;
        let subject = if self.up_to_scalar { Subject::form_up_to_scalar } else { Subject::form };
        Ok(erased(self.polynomial.field(), syntax, subject(&padded)?))
    }
}

fn check_fields(first: &str, second: &str) -> Result<()> {
    if first == second {
        return Ok(());
    }
    Err(Error::bad_input(format!(
        "they are in different spaces: the first is over {first}, and the second over {second}"
    )))
}
