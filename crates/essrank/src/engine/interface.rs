//! What each kind of word does in its own way.

use super::any_code::AnyCode;
use super::unfolded::Unfolded;
use crate::data::Data;
use crate::decoding::DecodeFn;
use crate::error::{Error, Result};
use crate::{DecodeSettings, MatrixKind, Space, Transform, Vector};
use essrank_field::BigRational;
use essrank_notation::{NotationError, Reader};
use std::sync::Arc;

pub(crate) trait Engine: AnyCode + Send + Sync {
    fn words(&self) -> &Space;
    fn messages(&self) -> &Space;
    /// Checks the settings, and gives the function that decodes.
    fn decoder(self: Arc<Self>, settings: &DecodeSettings) -> Result<DecodeFn>;
    /// Words that span the dual.
    fn dual_generators(&self) -> Result<Vec<Vector>> {
        self.matrix(MatrixKind::ParityCheck, false)
    }
    /// Whether it has a decoder besides the search for the nearest codeword.
    fn has_decoder(&self) -> bool;

    /// For a form, a basis of its essential variables.
    fn variables(&self, _word: &Data) -> Result<Vec<Vector>> {
        Ok(Vec::new())
    }

    /// How many of the code's scalars make one entry of a word.
    fn scalars_per_entry(&self) -> usize {
        1
    }

    /// Each word times the matrices.
    fn transformed(&self, words: &[Data], transform: &Transform) -> Mapped;

    /// It fails unless the words are single vectors over an extension, as the next four need.
    fn check_single_vectors(&self) -> Result<()> {
        Err(not_vectors())
    }

    /// The dimensions of the sums of its conjugates by σᵖᵒʷᵉʳ, or else of their intersections.
    fn conjugate_dimensions(&self, _power: isize, _are_sums: bool) -> Result<Vec<usize>> {
        Err(not_vectors())
    }

    /// If it is a Gabidulin code, its points; with the image of t if it needs another σ.
    fn gabidulin_points(&self) -> Result<Option<(Vector, Option<String>)>> {
        Err(not_vectors())
    }

    fn conjugated(&self, _words: &[Data], _power: isize) -> Mapped {
        Err(not_vectors())
    }

    fn subfield(&self, _degree: usize) -> Result<Subfield> {
        Err(not_vectors())
    }

    /// For a code of matrices, how to read them as vectors, unless they are none.
    fn linearised(&self) -> Result<Option<Linearised>> {
        Ok(None)
    }

    /// The code as a space of matrices, with a proved bound on its distance.
    fn unfolded(self: Arc<Self>, least_distance: usize) -> Arc<dyn Unfolded>;
}

/// The images of some words.
pub(crate) type Mapped = Result<Vec<Data>>;

/// A subfield, and the coordinates of words that span the subcode over it.
pub(crate) struct Subfield {
    pub modulus: String,
    pub sigma: String,
    /// Its t, as an element of the large field.
    pub generator: String,
    pub words: Vec<Vec<BigRational>>,
}

/// An extension, and the basis in which a code's matrices are vectors, unless that is 1, t, t², ….
pub(crate) struct Linearised {
    pub modulus: String,
    pub basis: Option<Vec<String>>,
}

fn not_vectors() -> Error {
    Error::bad_input("this is for codes whose words are single vectors over an extension")
}

pub(super) fn only_nearest() -> Error {
    Error::bad_input("this code has only the decoder `nearest`")
}

/// All that is in a setting's texts, end to end. Errors are put under its name.
pub(super) fn setting<W>(
    name: &str,
    texts: &[String],
    read: impl Fn(&mut Reader, &str) -> std::result::Result<Vec<W>, NotationError>,
) -> Result<Vec<W>> {
    let (mut reader, mut words) = (Reader::default(), Vec::new());
    for text in texts {
        words.extend(read(&mut reader, text).map_err(|error| Error::from(error).about(name))?);
    }
    Ok(words)
}
