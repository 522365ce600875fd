//! A file as a grid of cells, which can be read again and again with other choices.

use super::outline::Outline;
use super::remark::Remark;
use super::variables::{self, Selection};
use super::{Choices, MatrixFile, Separator, array, decode, market, table};
use crate::Error;
use std::borrow::Cow;
use std::ops::Range;

pub struct Document<'a> {
    /// As it was decoded. It is empty if the document came as numbers.
    text: Cow<'a, str>,
    encoding_note: Option<&'static str>,
    /// The variable that was asked for in the latest reading, and what that gave.
    selected: Option<(Option<String>, Selection)>,
    numbers: Option<MatrixFile>,
    pub outline: Outline,
}

/// What became of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Use {
    Data,
    Header,
    Aside,
    Incomplete,
}

#[derive(serde::Serialize)]
pub struct GridRow {
    pub line: usize,
    pub r#use: Use,
    pub cells: Vec<String>,
}

impl<'a> Document<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        super::check_size(bytes.len())?;
        let (text, encoding_note) = decode::decode(bytes)?;
        Ok(Self { text, encoding_note, selected: None, numbers: None, outline: Outline::default() })
    }

    pub fn of_numbers(matrix: MatrixFile) -> Self {
        let (text, outline) = (Cow::default(), Outline::default());
        Self { text, encoding_note: None, selected: None, numbers: Some(matrix), outline }
    }

    pub fn into_owned(self) -> Document<'static> {
        Document { text: self.text.into_owned().into(), ..self }
    }

    /// Everything but the weights, the intercept and standardising is applied.
    pub fn read(&mut self, choices: &Choices) -> Result<MatrixFile, Remark> {
        self.outline = Outline::default();
        for (field, line) in [("firstLine", choices.first_line), ("lastLine", choices.last_line)] {
            if line == Some(0) {
                return Err(Error::new(format!("layout.{field}"), "must be 1 or more").into());
            }
        }
        self.select(&choices.variable)?;
        let mut outline = Outline::default();
        let block = match &self.numbers {
            Some(matrix) => array::read(matrix, choices, &mut outline),
            None => table::read(self.grid_text(), &self.with_defaults(choices), &mut outline),
        };
        self.outline = outline;
        let mut file = block?.split(&mut self.outline, choices.intercept)?;
        let warnings = self.outline.warnings.iter().map(|warning| warning.error.message.clone());
        let others = self.selection().and_then(|selection| selection.note.clone());
        file.notes = self.outline.notes.iter().cloned().chain(warnings).chain(others).collect();
        file.notes.extend(self.encoding_note.map(String::from));
        file.layout = self.outline.layout;
        Ok(file)
    }

    /// Finds the text of a variable, and reads it at once if it is Matrix Market.
    fn select(&mut self, variable: &Option<String>) -> Result<(), Remark> {
        if self.text.is_empty() && self.numbers.is_some() {
            return Ok(());
        }
        if self.selected.as_ref().is_none_or(|selected| selected.0 != *variable) {
            let selection = variables::select(&self.text, variable.as_deref());
            (self.selected, self.numbers) = (Some((variable.clone(), selection)), None);
        }
        if let Some(fault) = self.selection().and_then(|selection| selection.fault.clone()) {
            return Err(fault);
        }
        if self.numbers.is_none() && market::is_market(self.grid_text()) {
            self.numbers = Some(market::read(self.grid_text())?);
        }
        Ok(())
    }

    pub fn selection(&self) -> Option<&Selection> {
        self.selected.as_ref().map(|selected| &selected.1)
    }

    fn grid_text(&self) -> &str {
        self.selection().and_then(|selection| selection.text.as_deref()).unwrap_or(&self.text)
    }

    /// An array that was written as code has nothing in it but its numbers.
    fn with_defaults(&self, choices: &Choices) -> Choices {
        let mut choices = choices.clone();
        if self.selection().is_some_and(|selection| selection.is_code) {
            choices.layout.separator = Some(Separator::Tab);
            choices.layout.header.get_or_insert(false);
            choices.first_line.get_or_insert(1);
            choices.last_line.get_or_insert(usize::MAX);
        }
        choices
    }

    pub fn is_text(&self) -> bool {
        self.numbers.is_none()
    }

    pub fn lines(&self) -> usize {
        self.numbers.as_ref().map_or_else(|| self.grid_text().lines().count(), |matrix| matrix.rows)
    }

    /// Up to `count` rows from a line on, with their cells in these columns, counted from 0.
    pub fn rows(&self, line: usize, count: usize, columns: Range<usize>) -> Vec<GridRow> {
        let outline = &self.outline;
        let last_line = if outline.last_line > 0 { outline.last_line } else { usize::MAX };
        let row = |line: usize, is_comment: bool, cells| {
            let r#use = match line {
                _ if outline.header_line == Some(line) => Use::Header,
                _ if outline.incomplete.binary_search(&line).is_ok() => Use::Incomplete,
                _ if is_comment || !(outline.first_line..=last_line).contains(&line) => Use::Aside,
                _ => Use::Data,
            };
            GridRow { line, r#use, cells }
        };
        let Some(matrix) = &self.numbers else {
            let found = table::window(self.grid_text(), outline, line, count, &columns);
            return found
                .into_iter()
                .map(|(line, is_comment, cells)| row(line, is_comment, cells))
                .collect();
        };
        let within = |range: Range<usize>, most: usize| range.start.min(most)..range.end.min(most);
        let rows = within(line - 1..(line - 1).saturating_add(count), matrix.rows);
        let cells = array::cells(matrix, &rows, &within(columns, matrix.cols));
        rows.zip(cells).map(|(i, cells)| row(i + 1, false, cells)).collect()
    }
}
