//! Splits text into rows of cells. Unlike the `csv` crate it takes runs of blanks as a separator,
//! and reports a quote that is never closed.

use crate::import::number::{is_number, is_spreadsheet_error};
use crate::import::{Separator, error_at};
use crate::scenario::matrix::MAX_SIDE;
use crate::{Error, ErrorCode};
use std::borrow::Cow;
use std::ops::Range;

pub const COMMENT_MARKS: [char; 4] = ['#', '%', '/', '!'];

#[derive(Clone)]
pub struct Record<'a> {
    pub line: usize,
    /// Trimmed, and without their quotes. Only those that had quotes are owned.
    pub cells: Vec<Cow<'a, str>>,
    /// Whether the line begins like a comment.
    pub is_marked: bool,
}

impl Record<'_> {
    /// Up to its last cell that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        matches!(self.cells.get(index), Some(Cow::Owned(_)))
    }

    /// Whether it has digits and no words, however it ought to be split.
    pub fn is_numerals(&self) -> bool {
        let chars = || self.cells.iter().flat_map(|cell| cell.chars());
        chars().any(|c| c.is_ascii_digit())
            && !chars().any(|c| c.is_alphabetic() && c != 'e' && c != 'E')
    }

    pub fn has_number(&self) -> bool {
        self.count(is_number) > 0
    }

    pub fn count(&self, is_such: fn(&str) -> bool) -> usize {
        self.cells.iter().filter(|cell| is_such(cell)).count()
    }
}

/// The rows that have anything in them.
#[derive(Clone)]
pub struct Records<'a> {
    pub rest: &'a str,
    line: usize,
    last_line: usize,
    pub separator: Separator,
    /// The cells outside these count as empty.
    pub columns: Option<Range<usize>>,
    /// Whether `#` right before a letter or a digit begins a label, and not a comment.
    pub has_marked_labels: bool,
    /// Room for the next row's cells.
    spare: Vec<Cow<'a, str>>,
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}')
}

pub fn without_mark(cell: &str) -> &str {
    cell.trim_start_matches(COMMENT_MARKS).trim_start()
}

impl<'a> Records<'a> {
    /// Each line is one cell, until they are split by a separator.
    pub fn between(text: &'a str, line: usize, last_line: usize) -> Self {
        let before: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        Self {
            rest: &text[before..],
            line,
            last_line,
            separator: Separator::None,
            columns: None,
            has_marked_labels: false,
            spare: Vec::new(),
        }
    }

    pub fn split_by(&self, separator: Separator) -> Self {
        Self { separator, ..self.clone() }
    }

    pub fn recycle(&mut self, mut record: Record<'a>) {
        record.cells.clear();
        self.spare = record.cells;
    }

    #[inline(always)]
    fn ends_cell(&self, c: char) -> bool {
        c == '\n'
            || match self.separator {
                Separator::Tab => c == '\t',
                Separator::Semicolon => c == ';',
                Separator::Comma => c == ',',
                Separator::Bar => c == '|',
                Separator::Blank => c.is_whitespace(),
                Separator::None => false,
            }
    }

    fn skip_padding(&mut self) {
        let is_blank = self.separator == Separator::Blank;
        self.rest = self
            .rest
            .trim_start_matches(|c| is_padding(c) && c != '\n' && (is_blank || !self.ends_cell(c)));
    }

    fn plain_cell(&mut self) -> &'a str {
        let end = if self.separator == Separator::Blank {
            self.rest.find(char::is_whitespace)
        } else {
            // The other separators are ASCII, so nothing needs decoding.
            self.rest.bytes().position(|byte| self.ends_cell(byte.into()))
        };
        let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        cell.trim_end_matches(is_padding)
    }

    /// After its opening quote. Two quotes stand for one.
    fn quoted_cell(&mut self) -> Option<Cow<'a, str>> {
        let (inside, mut end) = (&self.rest[1..], 0);
        loop {
            end += inside[end..].find('"')?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        self.line += inside[..end].matches('\n').count();
        self.rest = &inside[end + 1..];
        let cell = inside[..end].replace("\"\"", "\"") + self.plain_cell();
        Some(cell.trim_matches(is_padding).to_owned().into())
    }

    fn record(&mut self) -> Result<Record<'a>, Error> {
        self.skip_padding();
        let is_label = self.has_marked_labels
            && self
                .rest
                .strip_prefix('#')
                .is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        let is_marked =
            !is_label && (self.rest.starts_with(['#', '%', '!']) || self.rest.starts_with("//"));
        let mut record =
            Record { line: self.line, cells: std::mem::take(&mut self.spare), is_marked };
        loop {
            let column = record.cells.len() + 1;
            if column > MAX_SIDE + 1 {
                return Err(error_at(
                    record.line,
                    column,
                    format!("a row may have at most {MAX_SIDE} cells"),
                )
                .coded(ErrorCode::TooLarge));
            }
            let cell = if self.rest.starts_with('"') && !record.is_marked {
                self.quoted_cell()
                    .ok_or_else(|| error_at(record.line, column, "this quote is never closed"))?
            } else {
                self.plain_cell().into()
            };
            record.is_marked &= column > 1 || !is_spreadsheet_error(&cell);
            record.cells.push(cell);
            let mut chars = self.rest.chars();
            let end = chars.next();
            self.rest = chars.as_str();
            if end.is_none_or(|c| c == '\n') {
                self.line += 1;
                if let Some(columns) = &self.columns {
                    record.cells.truncate(columns.end);
                    record.cells.iter_mut().take(columns.start).for_each(|cell| *cell = "".into());
                }
                return Ok(record);
            }
            self.skip_padding();
        }
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() && self.line <= self.last_line {
            match self.record() {
                Ok(record) if record.width() == 0 => {}
                Ok(record) => return Some(Ok(record)),
                Err(error) => {
                    self.rest = "";
                    return Some(Err(error));
                }
            }
        }
        None
    }
}
