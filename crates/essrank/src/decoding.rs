//! A decoder with its field's type erased, and what it finds.

use crate::data::Data;
use crate::error::Result;
use crate::{Space, Vector};

pub(crate) type DecodeFn = Box<dyn Fn(&Data) -> Result<Decoded> + Send + Sync>;

/// A decoded word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Decoded {
    /// The codeword.
    pub codeword: Vector,
    /// The received word minus the codeword.
    pub error: Vector,
    /// The rank of the error.
    pub error_rank: usize,
    /// Whether this decoder corrects every such error.
    pub guaranteed: bool,
    /// For a code of forms, a basis of the error's essential variables.
    pub error_variables: Vec<Vector>,
}

/// A decoder with checked settings, ready for any number of words on any thread.
pub struct Decoding {
    pub(crate) words: Space,
    pub(crate) decode: DecodeFn,
}

impl std::fmt::Debug for Decoding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Decoding").field("words", &self.words).finish_non_exhaustive()
    }
}

impl Decoding {
    /// Decodes a word. A failure has the kind [`Undecodable`](crate::ErrorKind::Undecodable).
    pub fn decode(&self, word: &Vector) -> Result<Decoded> {
        (self.decode)(self.words.data_of(word)?)
    }
}
