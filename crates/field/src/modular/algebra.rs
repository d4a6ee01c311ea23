//! The image of an extension at a place that need not be inert.
//!
//! It is a product of fields, which σ permutes. At all but finitely many places, a computation there
//! mirrors the one in characteristic 0. At the others it may need the inverse of a zero divisor. That
//! unwinds, as an [interrupt](crate::interrupt) does, so no algorithm needs an error path for it.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

struct ZeroDivisor;

/// Unwinds to [`unless_zero_divisor`], with no panic message.
#[cold]
pub(crate) fn met_zero_divisor() -> ! {
    resume_unwind(Box::new(ZeroDivisor))
}

/// The result of some work, unless it tried to invert a zero divisor.
pub(super) fn unless_zero_divisor<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    // The work changes nothing but tables that are built on first use, and those stay unbuilt.
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => result,
        Err(cause) if cause.is::<ZeroDivisor>() => None,
        Err(cause) => resume_unwind(cause),
    }
}
