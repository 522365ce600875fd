//! The one error type: bad input, with the field at fault.

/// Input that was refused. It displays as `field: message`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {message}")]
#[non_exhaustive]
pub struct Error {
    /// The path of the field at fault, such as `params.nu`.
    pub field: String,
    /// What is wrong, and what is allowed.
    pub message: String,
    /// For a formula, the character at fault, counted from 0.
    pub position: Option<usize>,
    /// For a file, the line and the column at fault, counted from 1.
    pub place: Option<[usize; 2]>,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into(), position: None, place: None }
    }
}

/// A number for a message: plain where that is short, otherwise with an exponent.
pub(crate) fn show(number: f64) -> String {
    if number == 0.0 || (1e-4..1e9).contains(&number.abs()) {
        format!("{number}")
    } else {
        format!("{number:e}")
    }
}
