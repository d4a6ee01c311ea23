//! A decoder, and what it finds.

use std::sync::Arc;

use essrank_field::Field;
use essrank_linalg::LinalgError;

use crate::{AmbientSpace, Fault};

/// A way back from a received word to a codeword. A code may have several, or none.
pub trait Decoder<F: Field>: Send + Sync {
    /// The codeword that was probably sent, with the error.
    fn correct(&self, received: &[F::Limb]) -> DecodeResult<F>;
}

/// What a [`Decoder`] returns.
pub type DecodeResult<F> = Result<Decoded<Vec<<F as Field>::Limb>>, DecodeError>;

/// A decoded word. A decoder that finds the message on its way may give that too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<Word, Message = ()> {
    /// The codeword.
    pub codeword: Word,
    /// The received word minus the codeword.
    pub error: Word,
    /// The weight of the error, erased parts included.
    pub error_rank: usize,
    /// A basis of the error's support, if the decoder has one. For a form, its essential variables.
    pub support: Option<Vec<Word>>,
    /// Whether this decoder corrects every such error.
    pub guaranteed: bool,
    /// The message of the codeword.
    pub message: Message,
}

impl<W: Clone> Decoded<Vec<W>> {
    /// A received word as a codeword and an error, for a decoder that never fails up to `radius`. It
    /// fails if the space cannot weigh the error.
    pub fn new<F: Field<Limb = W>, B: Field>(
        space: &dyn AmbientSpace<F, B>,
        received: &[W],
        codeword: Vec<W>,
        radius: usize,
    ) -> Result<Self, Fault> {
        let mut error = received.to_vec();
        space.field().sub_assign(&mut error, &codeword);
        let error_rank = space.weight(&error)?;
        let guaranteed = error_rank <= radius;
        Ok(Self { codeword, error, error_rank, support: None, guaranteed, message: () })
    }
}

impl<Word, Message> Decoded<Word, Message> {
    /// The same result with its words in another type, and with no message.
    pub fn map<T>(self, word: impl Fn(Word) -> T) -> Decoded<T> {
        let Self { codeword, error, error_rank, support, guaranteed, .. } = self;
        let support = support.map(|basis| basis.into_iter().map(&word).collect());
        let (codeword, error) = (word(codeword), word(error));
        Decoded { codeword, error, error_rank, support, guaranteed, message: () }
    }

    /// The same result with no message, as a [`Decoder`] gives it.
    pub fn without_message(self) -> Decoded<Word> {
        self.map(|word| word)
    }
}

/// Why a decoder gave no codeword.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// The word is valid, and the decoder found no codeword for it. A simulation counts these.
    #[error("{0}")]
    Failed(Fault),
    /// The input is bad, or past a limit.
    #[error("{0}")]
    Refused(Fault),
}

impl DecodeError {
    /// The failure of a decoder that would have found any codeword within a radius.
    pub fn beyond(radius: usize) -> Self {
        Self::Failed(format!("no codeword lies within rank {radius}").into())
    }

    /// A failure that proves nothing.
    pub fn not_found() -> Self {
        Self::Failed("the decoder found no codeword".into())
    }
}

impl From<Fault> for DecodeError {
    fn from(fault: Fault) -> Self {
        Self::Refused(fault)
    }
}

impl From<LinalgError> for DecodeError {
    fn from(error: LinalgError) -> Self {
        Self::Refused(error.into())
    }
}

/// A decoder that fails rather than return an error above some weight.
pub struct UpTo<F: Field>(pub usize, pub Arc<dyn Decoder<F>>);

impl<F: Field> Decoder<F> for UpTo<F> {
    fn correct(&self, received: &[F::Limb]) -> DecodeResult<F> {
        let decoded = self.1.correct(received)?;
        if decoded.error_rank <= self.0 { Ok(decoded) } else { Err(DecodeError::beyond(self.0)) }
    }
}

impl<F: Field> std::fmt::Debug for UpTo<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("UpTo").field(&self.0).finish_non_exhaustive()
    }
}
