use std::ops::Range;

use essrank_codes::CodeError;
use essrank_field::{BigUint, FieldError, Limit};
use essrank_gabidulin::GabidulinError;
use essrank_isometry::{IsometryError, Obstacle};
use essrank_linalg::LinalgError;
use essrank_metric::MetricError;
use essrank_model::{DecodeError, Fault, ModelError};
use essrank_notation::{Advice, NotationError, Setting};
use essrank_poly::PolyError;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, or past a limit. [`Error::limit`] tells which.
    BadInput,
    /// The input is a valid word, but the decoder found no codeword for it.
    Undecodable,
}

/// An error from any layer, with its place in the text that was being read, if any.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The sort of error.
    pub kind: ErrorKind,
    /// The cause.
    pub message: String,
    /// The bytes at fault, in the text given to the function that failed.
    pub span: Option<Range<usize>>,
    pub(crate) limit: Option<Box<Limit>>,
    pub(crate) tied_at: Option<usize>,
    pub(crate) advice: Option<Advice>,
    /// Whether the message starts with the number of the item at fault, in a list.
    pub(crate) names_item: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Bad input, with this cause.
    pub fn bad_input(message: impl ToString) -> Self {
        Self::of(&message, None, false)
    }

    /// A valid job that is too large, with its sizes and this cause.
    pub fn past(limit: Limit, message: impl ToString) -> Self {
        Self::of(&message, Some(limit), false)
    }

    fn of(message: &impl ToString, limit: Option<Limit>, is_undecodable: bool) -> Self {
        let kind = if is_undecodable { ErrorKind::Undecodable } else { ErrorKind::BadInput };
        let (message, limit) = (message.to_string(), limit.map(Box::new));
        Self { kind, message, span: None, limit, tied_at: None, advice: None, names_item: false }
    }

    /// The sizes, if the job is valid and only too large.
    ///
    /// ```
    /// use essrank::poly::Budget;
    /// use essrank::{Polynomial, Setting};
    ///
    /// let error = Polynomial::parse("x^3 + x*y*z + z^3", "QQ")?.apolar(&Budget::new(10)).unwrap_err();
    /// assert_eq!(error.limit().and_then(|limit| limit.allowed.clone()), Some(10u8.into()));
    /// assert_eq!(error.setting(), Some(Setting::Budget));
    /// assert_eq!(Polynomial::parse("x^3 +", "QQ").unwrap_err().limit(), None);
    /// # Ok::<(), essrank::Error>(())
    /// ```
    pub fn limit(&self) -> Option<&Limit> {
        self.limit.as_deref()
    }

    /// The rank at which several codewords are nearest, if that is why a search failed.
    pub fn tied_at(&self) -> Option<usize> {
        self.tied_at
    }

    /// The setting that the message advises, such as the one that raises its limit.
    pub fn setting(&self) -> Option<Setting> {
        self.advice.map(|advice| advice.setting)
    }

    /// The message, with a front end's own name for the [`setting`](Self::setting). If `name` gives
    /// none, the advice is left out.
    ///
    /// ```
    /// let error = essrank::Polynomial::parse("x^2 + y", "QQ").unwrap_err();
    /// assert!(error.message_naming(|_| Some("--mixed".into())).ends_with("is meant, use --mixed"));
    /// assert!(error.message_naming(|_| None).ends_with("`y` has degree 1"));
    /// ```
    pub fn message_naming(&self, name: impl FnOnce(Setting) -> Option<String>) -> String {
        let Some(advice) = self.advice else { return self.message.clone() };
        match name(advice.setting) {
            Some(name) => advice.naming(&self.message, &name),
            None => advice.cause(&self.message).to_owned(),
        }
    }

    /// Ends the message with `lead` and a setting.
    pub(crate) fn advising(mut self, lead: &str, setting: Setting) -> Self {
        self.advice = Some(Advice::append(&mut self.message, lead, setting));
        self
    }

    fn advising_budget_if(self, is_short: bool) -> Self {
        if is_short { self.advising("; to go on, raise", Setting::Budget) } else { self }
    }

    /// Records the budget, if that is what the job passed.
    pub(crate) fn with_budget(mut self, budget: u64) -> Self {
        if let (Some(Setting::Budget), Some(limit)) = (self.setting(), &mut self.limit) {
            limit.allowed = Some(BigUint::from(budget));
        }
        self
    }

    /// For an error in a side input, such as an option: it names that input and drops the place.
    #[must_use]
    pub fn about(self, what: &str) -> Self {
        Self { message: format!("{what}: {}", self.message), span: None, names_item: false, ..self }
    }

    pub(crate) fn at(self, span: Option<Range<usize>>) -> Self {
        Self { span, ..self }
    }
}

/// The line and the column, both from 1, of a byte of a text.
pub fn line_and_column(text: &str, byte: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(byte)];
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    (1 + before.matches('\n').count(), 1 + before[line_start..].chars().count())
}

impl From<NotationError> for Error {
    fn from(error: NotationError) -> Self {
        let (advice, names_item) = (error.advice, error.names_item());
        Self { advice, names_item, ..Self::of(&error, error.limit(), false) }.at(Some(error.span))
    }
}

impl From<CodeError> for Error {
    fn from(error: CodeError) -> Self {
        Self::of(&error, error.limit(), matches!(error, CodeError::Undecodable(_)))
    }
}

impl From<GabidulinError> for Error {
    fn from(error: GabidulinError) -> Self {
        Self::of(&error, error.limit(), matches!(error, GabidulinError::Undecodable { .. }))
    }
}

impl From<MetricError> for Error {
    fn from(error: MetricError) -> Self {
        let tied_at = if let MetricError::Tie(rank) = error { Some(rank) } else { None };
        Self { tied_at, ..Self::of(&error, error.limit(), error.is_undecodable()) }
            .advising_budget_if(error.is_short_of_work())
    }
}

impl From<IsometryError> for Error {
    fn from(error: IsometryError) -> Self {
        Self::of(&error, error.limit(), false)
            .advising_budget_if(matches!(error, IsometryError::OutOfReach(Obstacle::Budget(_))))
    }
}

impl From<FieldError> for Error {
    fn from(error: FieldError) -> Self {
        Self::of(&error, error.limit(), false)
    }
}

impl From<LinalgError> for Error {
    fn from(error: LinalgError) -> Self {
        Self::of(&error, error.limit(), false)
    }
}

impl From<ModelError> for Error {
    fn from(error: ModelError) -> Self {
        Self::of(&error, error.limit(), false)
    }
}

impl From<DecodeError> for Error {
    fn from(error: DecodeError) -> Self {
        match error {
            DecodeError::Failed(fault) => Self { kind: ErrorKind::Undecodable, ..fault.into() },
            DecodeError::Refused(fault) => fault.into(),
        }
    }
}

impl From<PolyError> for Error {
    fn from(error: PolyError) -> Self {
        Self::of(&error, error.limit(), false)
            .advising_budget_if(matches!(error, PolyError::OverBudget(_)))
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        // A search's error also has advice, and may be a tie.
        match fault.downcast_ref::<MetricError>() {
            Some(error) => error.clone().into(),
            None => Self::of(&fault, fault.limit(), false),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::new(error.clone(), error.limit().cloned())
    }
}
