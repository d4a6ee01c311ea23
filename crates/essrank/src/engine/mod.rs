//! Codes with their field's type erased. Callers check each vector's space first.

mod forms;
mod gabidulin;
mod working;

pub(crate) use forms::FormEngine;
pub(crate) use gabidulin::GabidulinEngine;
pub(crate) use working::Working;

use std::ops::Range;
use std::sync::Arc;

use essrank_codes::{Enumeration, ErrorShape, Tally};
use essrank_field::{Field, Rng};
use essrank_linalg::Matrix;
use essrank_notation::{Notation, NotationError, Noted, Syntax};

use crate::error::{Error, Result};
use crate::layout::Data;
use crate::{DecodeSettings, Decoded, MatrixKind, Space, Vector};

pub(crate) type DecodeFn = Box<dyn Fn(&Data) -> Result<Decoded> + Send + Sync>;

pub(crate) trait Engine: Send + Sync {
    fn words(&self) -> &Space;
    fn messages(&self) -> &Space;
    fn random_message(&self, rng: &mut dyn Rng) -> Data;
    fn encode(&self, message: &Data) -> Result<Data>;
    fn message(&self, codeword: &Data) -> Result<Data>;
    fn contains(&self, word: &Data) -> Result<bool>;
    fn weight(&self, word: &Data) -> Result<usize>;
    fn corrupt(
        &self,
        word: &Data,
        rank: usize,
        shape: ErrorShape,
        rng: &mut dyn Rng,
    ) -> Result<Data>;
    /// Checks the settings, notes any doubt about their texts, and gives the function that decodes.
    fn decoder(
        self: Arc<Self>,
        settings: &DecodeSettings,
        notes: &mut Vec<String>,
    ) -> Result<DecodeFn>;
    fn matrix(&self, kind: MatrixKind, reduced: bool) -> Result<Vec<Vector>>;
    /// Words that span the dual.
    fn dual_generators(&self) -> Result<Vec<Vector>> {
        self.matrix(MatrixKind::ParityCheck, false)
    }
    fn counter(self: Arc<Self>) -> Result<Box<dyn Counter>>;
}

/// An enumeration of a code's words.
pub(crate) trait Counter: Send + Sync {
    fn indices(&self) -> Range<u64>;
    fn count(&self, range: Range<u64>) -> Tally;
    fn message(&self, index: u64) -> Option<Data>;
}

/// An enumeration, and how its coefficients make a message.
struct TypedCounter<F: Field, M>(Enumeration<F>, M);

impl<F: Field, M: Fn(Vec<F::Word>) -> Data + Send + Sync> Counter for TypedCounter<F, M> {
    fn indices(&self) -> Range<u64> {
        self.0.indices()
    }

    fn count(&self, range: Range<u64>) -> Tally {
        self.0.count(range)
    }

    fn message(&self, index: u64) -> Option<Data> {
        self.0.message(index).map(&self.1)
    }
}

/// The value in a setting, whose notes or error are put under the setting's name.
fn setting<T>(
    name: &str,
    read: std::result::Result<Noted<T>, NotationError>,
    notes: &mut Vec<String>,
) -> Result<T> {
    let noted = read.map_err(|error| Error::from(error).about(name))?;
    notes.extend(noted.notes.iter().map(|note| format!("{name}: {note}")));
    Ok(noted.value)
}

fn rows_of<F: Notation>(
    field: &str,
    syntax: &Syntax<F>,
    matrix: Matrix<F>,
    reduced: bool,
) -> Vec<Vector> {
    let matrix = if reduced { matrix.row_space().basis() } else { matrix };
    let space = Space::of_tuples(field, syntax, matrix.cols());
    matrix.iter_rows().map(|row| space.vector(Arc::new(row.to_vec()))).collect()
}
