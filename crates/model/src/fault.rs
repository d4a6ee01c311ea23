use std::error::Error;
use std::fmt;
use std::sync::Arc;

use essrank_field::{FieldError, Limit};
use essrank_linalg::LinalgError;

use crate::ModelError;

/// Why an operation of some space, code or decoder has no result. It holds an error of any type, or
/// just a message. Two are equal when they say the same.
#[derive(Clone, Debug)]
pub struct Fault {
    cause: Arc<dyn Error + Send + Sync>,
    limit: Option<Box<Limit>>,
}

impl Fault {
    /// With this cause; and with its sizes, if the job is valid and only too large.
    pub fn new(cause: impl Into<Box<dyn Error + Send + Sync>>, limit: Option<Limit>) -> Self {
        Self { cause: cause.into().into(), limit: limit.map(Box::new) }
    }

    /// The sizes, if the job is valid and only too large.
    pub fn limit(&self) -> Option<Limit> {
        self.limit.as_deref().cloned()
    }

    /// The cause, if it has this type.
    pub fn downcast_ref<E: Error + 'static>(&self) -> Option<&E> {
        self.cause.downcast_ref()
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl Error for Fault {}

impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Fault {}

impl From<&str> for Fault {
    fn from(message: &str) -> Self {
        Self::new(message, None)
    }
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::new(message, None)
    }
}

impl From<FieldError> for Fault {
    fn from(error: FieldError) -> Self {
        Self::new(error.clone(), error.limit())
    }
}

impl From<LinalgError> for Fault {
    fn from(error: LinalgError) -> Self {
        Self::new(error.clone(), error.limit())
    }
}

impl From<ModelError> for Fault {
    fn from(error: ModelError) -> Self {
        Self::new(error.clone(), error.limit())
    }
}
