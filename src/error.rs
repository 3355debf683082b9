//! The one error type.

use std::fmt;

/// What went wrong, in a form that a program can branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A field or an option has a value that it cannot take.
    InvalidInput,
    /// A file is not well formed, or can be read in more than one way.
    Unreadable,
    /// The chosen method or file format cannot express this job or plan.
    Unsupported,
    /// The input or the answer is past one of the stated limits.
    LimitExceeded,
    /// A plan breaks its job or cannot be cut.
    InvalidPlan,
    /// The system refused memory or a thread.
    OutOfResources,
    /// A fault in this library. Nothing was changed, and it stays usable.
    Internal,
}

/// An error whose message names the field and the value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The result of any fallible call.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    /// Puts where it happened before the message.
    pub(crate) fn within(self, place: impl fmt::Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }

    /// Names the piece, stock or group that it is about.
    pub(crate) fn within_entry(self, kind: &str, id: &str) -> Self {
        self.within(crate::job::field::entry(kind, id))
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The message, in English.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
