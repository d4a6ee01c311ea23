//! An ambient space as untyped code sees it. Each kind of word has one constructor here.

use std::sync::Arc;

use essrank_codes::FormSpace;
use essrank_field::{CyclicExtension, DynField, Fp32};
use essrank_model::Code;
use essrank_notation::{Notation, Syntax};
use essrank_poly::Monomials;

use super::any_code::Typed;
use super::extension::{AnyExtension, Tower};
use super::transform::{self, Transformer};
use crate::Space;
use crate::error::Result;

/// What the words are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WordShape {
    /// So many vectors over an extension, end to end.
    Vectors {
        rows: usize,
        len: usize,
    },
    Matrices {
        rows: usize,
        cols: usize,
    },
    /// Matrices that are a space over the prime field only, with `degree` scalars in an entry.
    Additive {
        rows: usize,
        cols: usize,
        degree: usize,
    },
    Forms {
        variables: usize,
        degree: usize,
    },
}

impl WordShape {
    /// The number of entries, columns or variables.
    pub fn columns(mut self) -> usize {
        *self.columns_mut()
    }

    pub fn with_columns(mut self, columns: usize) -> Self {
        *self.columns_mut() = columns;
        self
    }

    fn columns_mut(&mut self) -> &mut usize {
        match self {
            Self::Vectors { len: columns, .. } | Self::Forms { variables: columns, .. } => columns,
            Self::Matrices { cols, .. } | Self::Additive { cols, .. } => cols,
        }
    }

    /// Whether a code file may list checks in place of generators.
    pub fn takes_checks(self) -> bool {
        matches!(self, Self::Vectors { .. } | Self::Matrices { .. })
    }

    /// For each scalar of a word, whether it is in one of some columns, or has one of some variables.
    pub fn scalars_in(self, is_chosen: &[bool]) -> Result<Vec<bool>> {
        Ok(match self {
            Self::Vectors { rows, .. } | Self::Matrices { rows, .. } => is_chosen.repeat(rows),
            Self::Additive { rows, degree, .. } => {
                let row = is_chosen.iter().flat_map(|&chosen| std::iter::repeat_n(chosen, degree));
                row.collect::<Vec<_>>().repeat(rows)
            }
            Self::Forms { variables, degree } => {
                let mut scalars = Vec::new();
                let visit = |term: &[usize]| scalars.push(term.iter().any(|&i| is_chosen[i]));
                Monomials::new(variables, degree)?.for_each(degree, visit);
                scalars
            }
        })
    }

    /// The shape of the transposed matrices, and where each of their scalars comes from.
    pub fn transposed(self) -> Option<(Self, Vec<u32>)> {
        let (shape, rows, cols, width) = match self {
            Self::Matrices { rows, cols } => {
                (Self::Matrices { rows: cols, cols: rows }, rows, cols, 1)
            }
            Self::Additive { rows, cols, degree } => {
                (Self::Additive { rows: cols, cols: rows, degree }, rows, cols, degree)
            }
            Self::Vectors { .. } | Self::Forms { .. } => return None,
        };
        let places: Vec<u32> = (0..(rows * cols * width) as u32).collect();
        Some((shape, essrank_field::layout::transpose(&places, rows, cols, width)))
    }
}

/// What reads, prints and moves the words of a code.
pub(crate) struct WordSpace {
    pub shape: WordShape,
    pub words: Space,
    pub messages: Space,
    /// The matrices whose ranks are the weights.
    pub matrices: Space,
    /// For forms, the space of their essential variables.
    pub linear_forms: Option<Space>,
    pub extension: Option<Box<dyn AnyExtension>>,
    pub transformer: Transformer,
}

impl WordSpace {
    /// The matrices over the field of the ranks, which supports are subspaces over.
    pub fn ranked(&self) -> &Space {
        if let WordShape::Additive { .. } = self.shape { &self.words } else { &self.matrices }
    }

    /// The parts that a code over the field of its matrices has, whatever its words are.
    fn over<F: Notation>(
        (field, base): (&str, &Syntax<F>),
        code: &dyn Code<F>,
        (shape, words): (WordShape, Space),
        transformer: Transformer,
    ) -> Self {
        let matrices = code.ambient().matrix_shape().expect("it is a rank metric");
        Self {
            shape,
            words,
            messages: Space::of_tuples(field, base, code.dimension()),
            matrices: Space::of_matrices(field, base, (matrices.rows, matrices.cols)),
            linear_forms: None,
            extension: None,
            transformer,
        }
    }
}

impl<F: Notation> Typed<F, F> {
    pub fn of_forms(
        field: &str,
        base: &Syntax<F>,
        forms: &FormSpace<F>,
        code: Arc<dyn Code<F>>,
    ) -> Result<Self> {
        let (variables, degree) = (forms.variables(), forms.degree());
        let words = Space::of_forms(field, base, forms.monomials());
        let words = (WordShape::Forms { variables, degree }, words);
        let space = WordSpace::over((field, base), &*code, words, transform::of_forms(base, forms));
        let linear_forms = Some(Space::of_forms(field, base, &Monomials::new(variables, 1)?));
        let forms = forms.clone();
        Ok(Self::new(code, base, WordSpace { linear_forms, ..space }).with_errors(Box::new(
            move |rank, shape, rng| Ok(forms.random_error(rank, shape, rng)?.into_coefficients()),
        )))
    }

    pub fn of_matrices(
        field: &str,
        base: &Syntax<F>,
        (rows, cols): (usize, usize),
        code: Arc<dyn Code<F>>,
    ) -> Self {
        let words =
            (WordShape::Matrices { rows, cols }, Space::of_matrices(field, base, (rows, cols)));
        let transformer = transform::of_matrices(base, (rows, cols));
        Self::new(code.clone(), base, WordSpace::over((field, base), &*code, words, transformer))
    }
}

impl Typed<Fp32, Fp32> {
    /// Both fields store a word as its coordinates.
    pub fn of_additive_matrices(
        field: &str,
        entries: &Syntax<DynField>,
        (rows, cols): (usize, usize),
        code: Arc<dyn Code<Fp32>>,
    ) -> Result<Self> {
        let (prime, degree) = (*code.ambient().field(), code.ambient().length() / (rows * cols));
        let (name, base) = (format!("GF({})", prime.p()), Syntax::new(prime, "")?);
        let words = Space::of_matrices(field, entries, (rows, cols));
        let words = (WordShape::Additive { rows, cols, degree }, words);
        let transformer = transform::of_matrices(entries, (rows, cols));
        let space = WordSpace::over((&name, &base), &*code, words, transformer);
        Ok(Self::new(code, &base, space))
    }
}

impl<L: CyclicExtension<Base: Notation> + Notation> Typed<L, L::Base> {
    /// A word is `rows` vectors.
    pub fn of_vectors(
        field: &str,
        (base, large): (&Syntax<L::Base>, &Syntax<L>),
        rows: usize,
        code: Arc<dyn Code<L, L::Base>>,
    ) -> Self {
        let name = format!("{field}[t]/({})", base.print_univariate(large.field().modulus(), "t"));
        let len = code.ambient().length() / rows;
        let space = WordSpace {
            shape: WordShape::Vectors { rows, len },
            words: Space::of_tuples(&name, large, rows * len),
            messages: Space::of_tuples(&name, large, code.dimension()),
            matrices: Space::of_matrices(field, base, (rows * large.field().degree(), len)),
            linear_forms: None,
            extension: Some(Box::new(Tower { base: base.clone(), large: large.clone() })),
            transformer: transform::of_vectors(base, large.field(), len),
        };
        Self::new(code, base, space)
    }
}
