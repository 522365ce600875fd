//! Splits text into rows of cells. Unlike the `csv` crate it takes runs of blanks as a separator,
//! and reports a quote that is never closed.

use crate::import::{Separator, error_at};
use crate::scenario::matrix::MAX_SIDE;
use crate::{Error, ErrorCode};
use std::borrow::Cow;

pub const COMMENT_MARKS: [char; 4] = ['#', '%', '/', '!'];

#[derive(Clone)]
pub struct Record<'a> {
    pub line: usize,
    /// Trimmed, and without their quotes.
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
}

/// The rows that have anything in them.
pub struct Records<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}')
}

pub fn without_mark(cell: &str) -> &str {
    cell.trim_start_matches(COMMENT_MARKS).trim_start()
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self { rest: text, line: 1, separator }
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
        let is_marked = self.rest.starts_with(['#', '%', '!']) || self.rest.starts_with("//");
        let mut record = Record { line: self.line, cells: Vec::new(), is_marked };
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
            let cell = if self.rest.starts_with('"') && !is_marked {
                self.quoted_cell()
                    .ok_or_else(|| error_at(record.line, column, "this quote is never closed"))?
            } else {
                self.plain_cell().into()
            };
            record.cells.push(cell);
            let mut chars = self.rest.chars();
            let end = chars.next();
            self.rest = chars.as_str();
            if end.is_none_or(|c| c == '\n') {
                self.line += 1;
                return Ok(record);
            }
            self.skip_padding();
        }
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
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
