//! What a user can say about a file, in place of what would be worked out from it.

use super::Layout;
use serde::Serialize;

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Role {
    /// It is a column of A.
    A,
    /// It is b.
    B,
    /// It says how much each row's squared misfit counts.
    Weights,
    /// It names the rows.
    Labels,
    /// Each of its values becomes a column of A, with 1 in the rows that have that value.
    Indicators,
    /// It is left out.
    Ignored,
}

/// A column of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// By its place, counted from 1.
    Number(usize),
    /// By its name in the header.
    Name(String),
}

impl From<usize> for Column {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

/// How to take a file. Whatever is not chosen is worked out from it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choices {
    /// How a table of text is laid out.
    pub layout: Layout,
    /// The first line of the data, counted from 1. For Matrix Market it is the first row.
    pub first_line: Option<usize>,
    /// Likewise the last.
    pub last_line: Option<usize>,
    /// Whether a row that lacks a value is left out, instead of being an error.
    pub drop_incomplete: bool,
    /// Whether every row that cannot be read is left out, such as one with `ND` or `<0.1` for a number.
    pub drop_unreadable: bool,
    /// In a file of several tables, the name of the one to read.
    pub table: Option<String>,
    /// Later entries overrule earlier ones. Only one column can be b, the weights or the labels.
    pub columns: Vec<(Column, Role)>,
    /// In a file of several variables, the one to read.
    pub variable: Option<String>,
    /// Whether A gains a last column of ones. Indicators then leave out their first value.
    pub intercept: bool,
    /// Whether to work out [`MatrixFile::regularizer_weights`](super::MatrixFile::regularizer_weights).
    pub standardise: bool,
}
