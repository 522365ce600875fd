//! Reads matrices from the files that people have: tables of text, Matrix Market, Octave's text
//! files and pasted code.

mod array;
mod choices;
mod decode;
pub mod document;
mod doubts;
mod entries;
pub mod fit;
mod market;
mod number;
pub mod outline;
pub mod remark;
mod split;
mod table;
mod variables;

pub use choices::{Choices, Column, Role};

use crate::scenario::matrix::MAX_SIDE;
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
    /// The column that was chosen as b.
    pub b: Option<Vec<f64>>,
    /// Its name, if it has one.
    pub b_name: Option<String>,
    /// The column that was chosen as the weights. Each row of `data` and `b` has been multiplied by
    /// the root of its weight.
    pub weights: Option<Vec<f64>>,
    /// The places, counted from 0, that the incomplete rows had among all the rows of data.
    pub dropped_rows: Vec<usize>,
    /// With [`Choices::standardise`]: the weights of a quadratic regularizer that picks the answer
    /// of least norm in standardised columns. `data`, and so that answer, keep the original units.
    pub regularizer_weights: Option<Vec<f64>>,
}

/// Reads a CSV, TSV, blank-separated, Matrix Market or Octave text file, or an array written as code.
///
/// # Errors
///
/// If the file is too large, is ambiguous, or has a cell that is not a finite number. The message
/// gives the line and the column.
pub fn read_matrix(bytes: &[u8], layout: Layout) -> Result<MatrixFile, Error> {
    read_matrix_with(bytes, &Choices { layout, ..Choices::default() })
}

/// The same, with a choice of lines and of what each column is for.
///
/// ```
/// use tikhonov_lab::{Choices, Role, read_matrix_with};
///
/// let mut choices = Choices::default();
/// choices.columns = vec![("day".into(), Role::Indicators), ("tip".into(), Role::B)];
/// let file = read_matrix_with(b"bill,day,tip\n17,Mon,2\n10,Tue,1.5\n", &choices)?;
/// assert_eq!(file.column_names, ["bill", "day: Mon", "day: Tue"]);
/// assert_eq!(file.b, Some(vec![2.0, 1.5]));
/// # Ok::<(), tikhonov_lab::Error>(())
/// ```
///
/// # Errors
///
/// As for [`read_matrix`], and if a choice names a line, a column or a variable that is not there.
pub fn read_matrix_with(bytes: &[u8], choices: &Choices) -> Result<MatrixFile, Error> {
    let mut file = document::Document::new(bytes)?.read(choices).map_err(|fault| fault.error)?;
    fit::prepare(&mut file, choices.intercept, choices.standardise)?;
    Ok(file)
}

/// A sparse matrix has a count of `entries`.
pub fn check_shape(rows: usize, cols: usize, entries: Option<usize>) -> Result<(), Error> {
    let fits = entries
        .map_or(rows.saturating_mul(cols) <= MAX_DENSE, |count| count <= MAX_SPARSE + MAX_SIDE);
    if fits && rows.max(cols) <= MAX_SIDE { Ok(()) } else { Err(too_large()) }
}

fn too_large() -> Error {
    let message = format!(
        "may have at most {MAX_SIDE} rows, {MAX_SIDE} columns and {MAX_DENSE} numbers, or {MAX_SPARSE} if it is sparse"
    );
    refusal(message).coded(ErrorCode::TooLarge)
}

fn no_rows(outline: &outline::Outline) -> Error {
    refusal(match outline.incomplete.len() {
        0 => "has no rows between the first and the last line chosen".into(),
        count => format!("has no complete row: all {count} lack a value"),
    })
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
