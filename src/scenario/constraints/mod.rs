//! Linear constraints as people type them, such as `x + 2y <= 4, 0 ≤ y ≤ 3` or `sum = 1, all >= 0`.

mod names;
mod parse;
mod respell;
mod tokens;

pub use names::Names;
pub use parse::parse;

use serde::Serialize;

/// Where something is in the text, in characters.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Place {
    pub from: usize,
    pub to: usize,
}

/// The sum of the terms, each an unknown and its factor, is at most `limit`, or equal to it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Constraint {
    pub terms: Vec<(usize, f64)>,
    pub limit: f64,
    pub is_equality: bool,
    /// As it was typed, with a name in place of `all`.
    pub text: String,
    pub place: Place,
}

#[derive(Debug, Serialize)]
pub struct Fault {
    pub place: Place,
    pub message: String,
}

impl Place {
    fn fault(self, message: impl Into<String>) -> Fault {
        Fault { place: self, message: message.into() }
    }

    fn through(self, last: Self) -> Self {
        Self { from: self.from, to: last.to }
    }
}
