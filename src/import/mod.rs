//! Reads matrices from the files that people have: tables of text, and Matrix Market.

mod decode;
mod market;
mod number;
mod table;

use crate::{Error, ErrorCode};
use serde::{Deserialize, Serialize};

pub const MAX_BYTES: usize = 250_000_000;
/// The most entries of a dense matrix, and of a sparse one.
const MAX_DENSE: usize = 9_000_000;
const MAX_SPARSE: usize = 5_000_000;

/// What separates the cells of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Separator {
    /// A tab.
    Tab,
    /// `;`
    Semicolon,
    /// `,`
    Comma,
    /// `|`
    Bar,
    /// Any run of spaces and tabs.
    Blank,
    /// Nothing: the table has one column.
    None,
}

/// How a table is laid out. Whatever is `None` is worked out from the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Layout {
    /// What separates the cells.
    pub separator: Option<Separator>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// The column, counted from 1, that names the rows; 0 for none.
    pub label_column: Option<usize>,
    /// Whether a comma, not a point, comes before the decimals.
    pub decimal_comma: Option<bool>,
}

/// A matrix as it was read.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MatrixFile {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub cols: usize,
    /// Row by row; or, with `indices`, the entries that the file lists.
    pub data: Vec<f64>,
    /// For a large sparse matrix: the row and the column of each entry, counted from 0.
    pub indices: Option<[Vec<u32>; 2]>,
    /// Empty if the file has none.
    pub column_names: Vec<String>,
    /// Likewise.
    pub row_names: Vec<String>,
    /// How a table was taken; all `None` for Matrix Market.
    pub layout: Layout,
    /// What was skipped or assumed, in words.
    pub notes: Vec<String>,
}

/// Reads a CSV, TSV, blank-separated or Matrix Market file.
///
/// # Errors
///
/// If the file is too large, is ambiguous, or has a cell that is not a finite number. The message
/// gives the line and the column.
pub fn read_matrix(bytes: &[u8], layout: Layout) -> Result<MatrixFile, Error> {
    check_size(bytes.len())?;
    let (text, note) = decode::decode(bytes)?;
    let mut file =
        if market::is_market(&text) { market::read(&text)? } else { table::read(&text, layout)? };
    file.notes.extend(note.map(String::from));
    Ok(file)
}

pub fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_BYTES {
        Ok(())
    } else {
        Err(refusal(format!("may be at most {} MB", MAX_BYTES / 1_000_000))
            .coded(ErrorCode::TooLarge))
    }
}

fn refusal(message: impl Into<String>) -> Error {
    Error::new("file", message)
}

/// Both count from 1. The column is that of a cell, not of a character.
fn error_at(line: usize, column: usize, message: impl std::fmt::Display) -> Error {
    Error {
        place: Some([line, column]),
        ..refusal(format!("line {line}, column {column}: {message}"))
    }
}

/// A cell for a message, cut short if it is long.
fn quoted(cell: &str) -> String {
    let more = if cell.chars().nth(30).is_some() { "…" } else { "" };
    format!("“{}{more}”", cell.chars().take(30).collect::<String>())
}
