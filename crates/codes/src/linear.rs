use essrank_field::{EndToEnd, Field};
use essrank_linalg::{LinalgError, Matrix, Subspace};
use essrank_model::{AmbientSpace, Code, Fault, Span};
use essrank_poly::Form;

use crate::error::{PAIRING, check_matrix};
use crate::{CodeError, FormSpace};

/// Any space of forms, as a code. The crate `essrank-metric` searches it for the nearest codeword.
///
/// A message holds one coefficient for each generator that is independent of those before it.
/// Two codes are equal when they have the same words.
#[derive(Clone, Debug)]
pub struct LinearCode<F: Field> {
    space: FormSpace<F>,
    span: Span<F>,
}

impl<F: Field> PartialEq for LinearCode<F> {
    fn eq(&self, other: &Self) -> bool {
        self.space.monomials() == other.space.monomials() && self.span == other.span
    }
}

impl<F: Field> LinearCode<F> {
    /// The span of some forms of a space. It fails for a form of another space, or past the memory
    /// limit.
    pub fn new(space: FormSpace<F>, generators: &[Form<F>]) -> Result<Self, CodeError> {
        let (field, length) = (space.field(), space.length());
        check_matrix(field, generators.len().into(), length)?;
        generators
            .iter()
            .try_for_each(|form| form.check_space(field, space.variables(), space.degree()))?;
        let rows: Vec<F::Limb> = generators.iter().map(Form::coefficients).end_to_end();
        let span = Span::of_rows(&Matrix::from_limbs(field, generators.len(), length, rows));
        Ok(Self { space, span })
    }

    /// Any code of forms, with the same encoder, and with no claim on its distance. It fails if the words
    /// are not forms, or past the memory limit.
    pub fn of(code: &dyn Code<F>) -> Result<Self, Fault> {
        let shape = code.ambient().matrix_shape();
        let sizes = shape.and_then(|shape| Some((shape.cols, shape.form_degree?)));
        let (n, d) = sizes.ok_or("the words of this code are not forms")?;
        let space = FormSpace::new(code.ambient().field(), n, d)?;
        Ok(Self { space, span: Span::of_rows(&code.generator_matrix()?) })
    }

    /// The space that the code lives in.
    pub fn space(&self) -> &FormSpace<F> {
        &self.space
    }

    /// The dual under the apolarity pairing. It fails in a characteristic of at most the degree, and
    /// past the memory limit.
    pub fn dual(&self) -> Result<Self, Fault> {
        self.space.check_characteristic(PAIRING)?;
        let checks = self.span.checks()?;
        let forms: Result<Vec<_>, _> =
            checks.iter_rows().map(|check| self.space.dual_word(check)).collect();
        let words = Subspace::of_rows(self.space.field(), &forms?.concat(), self.space.length());
        Ok(Self::from_subspace(self.space.clone(), words))
    }

    pub(crate) fn from_subspace(space: FormSpace<F>, words: Subspace<F>) -> Self {
        Self { space, span: Span::of_subspace(words) }
    }

    /// The basis that messages refer to.
    pub fn generators(&self) -> Vec<Form<F>> {
        self.span
            .generator()
            .iter_rows()
            .map(|row| self.space.form(row.to_vec()).expect("it is a word"))
            .collect()
    }

    /// The sum of the essential variables of all codewords.
    pub fn essential_variables(&self) -> Subspace<F> {
        let rows: Vec<F::Limb> = self
            .generators()
            .iter()
            .map(|form| form.essential_variables().basis().limbs().to_vec())
            .end_to_end();
        Subspace::of_rows(self.space.field(), &rows, self.space.variables())
    }

    /// Whether the code needs all of its variables.
    pub fn is_nondegenerate(&self) -> bool {
        self.essential_variables().dimension() == self.space.variables()
    }

    /// The isometric code in as few variables as it needs: the echelon basis of its
    /// [`essential_variables`](Self::essential_variables). The zero code has none, and is refused.
    pub fn restricted(&self) -> Result<Self, CodeError> {
        let variables = self.essential_variables();
        let space = FormSpace::new(self.space.field(), variables.dimension(), self.space.degree())?;
        let restricted = |form: &Form<F>| form.restrict_to(variables.pivots());
        Self::new(space, &self.generators().iter().map(restricted).collect::<Vec<_>>())
    }

    /// The equivalent code {λ·f(xA)}, for a nonzero λ and an invertible A. It fails for any other λ
    /// or A.
    pub fn transformed(&self, lambda: &[F::Limb], a: &Matrix<F>) -> Result<Self, CodeError> {
        a.inverse()?;
        if self.space.field().is_zero(lambda) {
            return Err(LinalgError::Dependent.into());
        }
        let images = self
            .generators()
            .into_iter()
            .map(|form| form.substitute(&a.transpose())?.scale(lambda));
        Self::new(self.space.clone(), &images.collect::<Result<Vec<_>, _>>()?)
    }

    /// The first catalecticants of the generators. They span an isometric rank-metric code, in
    /// which a word's column space is its essential variables. It fails in a characteristic of at most
    /// the degree, and if they are too large.
    pub fn catalecticants(&self) -> Result<Vec<Matrix<F>>, CodeError> {
        self.space.check_characteristic("an isometric code of matrices")?;
        Ok(self.generators().iter().map(|form| form.catalecticant(1)).collect::<Result<_, _>>()?)
    }
}

impl<F: Field> Code<F> for LinearCode<F> {
    fn ambient(&self) -> &dyn AmbientSpace<F> {
        &self.space
    }

    fn dimension(&self) -> usize {
        self.span.words().dimension()
    }

    fn encode(&self, message: &[F::Limb]) -> Result<Vec<F::Limb>, Fault> {
        Ok(self.span.encode(message)?)
    }

    fn unencode(&self, word: &[F::Limb]) -> Result<Option<Vec<F::Limb>>, Fault> {
        Ok(self.span.message(word)?)
    }

    fn generator_matrix(&self) -> Result<Matrix<F>, Fault> {
        Ok(self.span.generator().clone())
    }
}
