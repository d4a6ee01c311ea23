//! Forms to and from ndarray's arrays.

use essrank_field::{BigUint, Field, Scalar};
use essrank_linalg::LinalgError;
use essrank_linalg::ndarray::{ArrayD, AsArray, Dimension};

use crate::{Form, PolyError, check_characteristic};

const MAX_BYTES: usize = 1 << 30;

impl<F: Field> Form<F> {
    /// The symmetric tensor T with f = Σ T\[i₁, …, i_d\]·x_i₁ ⋯ x_i_d. It has an axis for each factor
    /// of a monomial. It fails if it would take more than 1 GiB, and unless the characteristic is 0 or
    /// above the degree.
    ///
    /// ```
    /// use essrank_field::{Rationals, Scalar};
    /// use essrank_linalg::ndarray::array;
    /// use essrank_poly::Form;
    ///
    /// let matrix = array![[1, 3], [3, 0]].mapv(|entry| Scalar::integer(&Rationals, entry));
    /// let quadric = Form::from_array(&Rationals, &matrix)?;
    /// assert_eq!(quadric.to_string(), "x1^2 + 6*x1*x2");
    /// assert_eq!(quadric.to_array()?, matrix.into_dyn());
    /// # Ok::<(), essrank_poly::PolyError>(())
    /// ```
    pub fn to_array(&self) -> Result<ArrayD<Scalar<F>>, PolyError> {
        let (field, variables, degree) = (self.field(), self.variables(), self.degree());
        check_characteristic(field, degree)?;
        let entry_bytes = size_of::<Scalar<F>>() + field.element_bytes();
        if BigUint::from(variables).pow(degree as u32) * entry_bytes > MAX_BYTES.into() {
            return Err(PolyError::TooLarge { variables, degree });
        }
        // The derivatives of full order are d! times the entries.
        let factorial = field.big_integer(&(1..=degree).product());
        let scale = field.inverse(&factorial).expect("the characteristic is above the degree");
        let entries = field.scaled(&scale, &self.tensor());
        Ok(ArrayD::from_shape_fn(vec![variables; degree], |index| {
            let entry = field.at(&entries, self.place_of(index.slice()));
            Scalar::new(field, entry).expect("it is an element")
        }))
    }

    /// The form Σ T\[i₁, …, i_d\]·x_i₁ ⋯ x_i_d of an array or a view T, which need not be symmetric.
    /// It fails unless the axes have one length and the entries lie in the field, and where
    /// [`zero`](Self::zero) does.
    pub fn from_array<'a, D: Dimension>(
        field: &F,
        array: impl AsArray<'a, Scalar<F>, D>,
    ) -> Result<Self, PolyError> {
        let tensor = array.into().into_dyn();
        let variables = tensor.shape().first().copied().unwrap_or(0);
        if let Some(&found) = tensor.shape().iter().find(|&&len| len != variables) {
            return Err(PolyError::Variables { expected: variables, found });
        }
        let zero = Self::zero(field, variables, tensor.ndim())?;
        let mut coefficients = zero.coefficients().to_vec();
        for (index, entry) in tensor.indexed_iter() {
            if entry.field() != field {
                return Err(LinalgError::DifferentFields.into());
            }
            let sum = field.at_mut(&mut coefficients, zero.place_of(index.slice()));
            field.add_assign(sum, entry.limbs());
        }
        Self::in_space(field, zero.monomials(), coefficients)
    }

    /// The position of the monomial with these factors, in any order.
    fn place_of(&self, factors: &[usize]) -> usize {
        let mut sorted = factors.to_vec();
        sorted.sort_unstable();
        self.monomials().index(&sorted)
    }
}
