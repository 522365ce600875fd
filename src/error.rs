//! The one error type: bad input, with the field at fault.

/// Input that was refused. It displays as `field: message`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {message}")]
#[non_exhaustive]
pub struct Error {
    /// The kind of fault, for a program to act on. The words of a message may change.
    pub code: ErrorCode,
    /// The path of the field at fault, such as `params.nu`.
    pub field: String,
    /// What is wrong, and what is allowed.
    pub message: String,
    /// For a formula, the character at fault, counted from 0.
    pub position: Option<usize>,
    /// For a file, the line and the column at fault, counted from 1.
    pub place: Option<[usize; 2]>,
}

/// The kinds of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum ErrorCode {
    /// A value is not allowed, for none of the reasons below.
    Invalid,
    /// A required field is absent.
    Missing,
    /// A field is not part of the format.
    UnknownField,
    /// Text cannot be read as JSON, a formula or inequalities.
    Syntax,
    /// The input is past a stated limit on its size.
    TooLarge,
    /// The scenario is in a format of a later release.
    NewerVersion,
    /// This works only for a problem of the built-in kinds in two variables.
    NeedsPlane,
    /// The method minimises linear functions over D, and D is unbounded.
    NeedsBoundedSet,
    /// No point satisfies the constraints.
    EmptySet,
    /// A function is not as convex as it has to be.
    NotConvex,
    /// The WebAssembly module's memory has run out.
    OutOfMemory,
    /// `exact` needs a quadratic f with a matrix, a quadratic φ, and a polyhedron or a ball.
    NeedsStructure,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        let (field, message) = (field.into(), message.into());
        Self { code: ErrorCode::Invalid, field, message, position: None, place: None }
    }

    pub(crate) fn coded(self, code: ErrorCode) -> Self {
        Self { code, ..self }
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
