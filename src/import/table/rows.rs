//! Reads the rows of the block, in one pass, and finds where it ends.
//!
//! A line that is not data is a footer only if no data follow it. Otherwise it is an error.

use super::cell::{Kind, Likeness};
use super::records::Record;
use crate::Error;
use crate::import::number::{self, flag, is_missing};
use crate::import::outline::{Holds, Outline};
use crate::import::remark::{Remark, Remedy};
use crate::import::split::{Block, MAX_LEVELS, too_many_levels};
use crate::import::{Choices, MatrixFile, Role, check_shape, error_at, no_rows, refusal};
use std::collections::BTreeMap;

pub struct Reader<'a> {
    outline: &'a mut Outline,
    choices: &'a Choices,
    block: Block,
    /// A row must have so many cells.
    needed: usize,
    label: Option<usize>,
    /// The columns that were set aside because the sample showed nothing in them.
    blanks: Vec<usize>,
    /// For each column of the block that becomes indicators: the number that stands for each text.
    codes: BTreeMap<usize, BTreeMap<String, usize>>,
    footer: Option<Footer>,
    scratch: String,
}

/// Lines that are not data, with no data after them so far.
struct Footer {
    fault: Remark,
    lines: Vec<usize>,
    /// Whether each could be a row that merely lacks its values.
    is_incomplete: bool,
    holds_numbers: bool,
}

/// Why a row was not read.
struct Fault {
    remark: Box<Remark>,
    is_incomplete: bool,
}

impl Fault {
    fn new(remark: Remark, is_incomplete: bool) -> Self {
        Self { remark: Box::new(remark), is_incomplete }
    }
}

impl<'a> Reader<'a> {
    pub fn new(outline: &'a mut Outline, choices: &'a Choices) -> Result<Self, Error> {
        let columns = || outline.columns.iter().enumerate();
        let sources: Vec<usize> =
            columns().filter(|column| column.1.role.is_data()).map(|c| c.0).collect();
        let last = *sources.last().ok_or_else(|| refusal("has no column of numbers"))?;
        let last_numeric = outline.columns.iter().rposition(|column| column.holds.is_numeric());
        let blanks =
            columns().filter(|(_, column)| column.holds == Holds::Nothing && !column.is_chosen);
        let file = MatrixFile { cols: sources.len(), ..MatrixFile::default() };
        Ok(Self {
            needed: last.max(last_numeric.unwrap_or(0)) + 1,
            label: outline.find(Role::Labels),
            blanks: blanks.map(|column| column.0).collect(),
            block: Block { file, sources, texts: Vec::new(), lines: Vec::new() },
            codes: BTreeMap::new(),
            footer: None,
            scratch: String::new(),
            outline,
            choices,
        })
    }

    /// `next_line` gives that of the row after this one, for a remedy.
    pub fn take(
        &mut self,
        row: &Record,
        next_line: &dyn Fn() -> Option<usize>,
    ) -> Result<(), Remark> {
        let filled = self.block.file.data.len();
        let fault = self.parse(row).err();
        if let Some(Fault { remark, is_incomplete }) = fault {
            let remark = *remark;
            self.block.file.data.truncate(filled);
            let like =
                Likeness::of(row, &self.outline.columns, |column| column.role.takes_numbers());
            let is_droppable = self.drops(is_incomplete);
            self.outline.has_spare_numbers |= row.has_number();
            let may_end =
                self.choices.last_line.is_none() && filled + self.outline.incomplete.len() > 0;
            if let Some(footer) = &mut self.footer
                && !(is_droppable && like.is_data_below())
            {
                footer.lines.push(row.line);
                footer.is_incomplete &= is_incomplete;
                footer.holds_numbers |= row.is_numerals();
                return Ok(());
            }
            if self.footer.is_none() && may_end && !like.is_data_below() {
                let (fault, holds_numbers) = (remark.or(self.ending()), like.has_numbers());
                self.footer =
                    Some(Footer { fault, lines: vec![row.line], is_incomplete, holds_numbers });
                return Ok(());
            }
            if !is_droppable {
                return Err(self.with_remedies(remark, is_incomplete, next_line()));
            }
            self.resume()?;
            self.leave_out(row.line);
            return Ok(());
        }
        self.resume()?;
        let file = &mut self.block.file;
        file.rows += 1;
        check_size(file.rows, file.cols, row.line)?;
        file.row_names.extend(self.label.map(|label| row.cell(label).to_owned()));
        self.block.lines.push(row.line);
        Ok(())
    }

    /// Data have followed, so what looked like a footer was not one.
    fn resume(&mut self) -> Result<(), Remark> {
        match self.footer.take() {
            None => {}
            Some(footer) if self.drops(footer.is_incomplete) => {
                footer.lines.into_iter().for_each(|line| self.leave_out(line));
            }
            Some(footer) => {
                let dropping = (!footer.is_incomplete).then_some(Remedy::DropUnreadable);
                return Err(footer.fault.or(dropping));
            }
        }
        Ok(())
    }

    fn leave_out(&mut self, line: usize) {
        let file = &mut self.block.file;
        file.dropped_rows.push(file.rows + file.dropped_rows.len());
        self.outline.incomplete.push(line);
    }

    fn drops(&self, is_incomplete: bool) -> bool {
        self.choices.drop_unreadable || (is_incomplete && self.choices.drop_incomplete)
    }

    fn ending(&self) -> Option<Remedy> {
        self.block.lines.last().map(|&line| Remedy::LastLine(line))
    }

    /// Other lines are offered only if they lose no good row, and no names.
    fn with_remedies(
        &self,
        mut remark: Remark,
        is_incomplete: bool,
        next_line: Option<usize>,
    ) -> Remark {
        if !is_incomplete {
            let ignoring = remark
                .remedies
                .iter()
                .position(|one| matches!(one, Remedy::Role(_, Role::Ignored)));
            remark
                .remedies
                .insert(ignoring.unwrap_or(remark.remedies.len()), Remedy::DropUnreadable);
        }
        let is_first = self.block.lines.is_empty() && self.outline.header_line.is_none();
        remark
            .or(self.ending().filter(|_| next_line.is_none()))
            .or(next_line.filter(|_| is_first).map(Remedy::FirstLine))
    }

    /// Adds the row's numbers to the block's.
    fn parse(&mut self, row: &Record) -> Result<(), Fault> {
        self.check_width(row)?;
        let (decimal_comma, mut gap) = (self.outline.layout.decimal_comma == Some(true), None);
        for (place, &j) in self.block.sources.iter().enumerate() {
            let (cell, column) = (row.cell(j), &self.outline.columns[j]);
            let value = match column.role {
                Role::Indicators if column.holds != Holds::Numbers && !is_absent(cell) => {
                    let codes = self.codes.entry(place).or_default();
                    let count = codes.len();
                    let code = codes
                        .get(cell)
                        .copied()
                        .unwrap_or_else(|| *codes.entry(cell.into()).or_insert(count));
                    if code >= MAX_LEVELS {
                        return Err(Fault::new(too_many_levels(row.line, j + 1), false));
                    }
                    Ok(code as f64)
                }
                _ if column.holds == Holds::Flags && flag(cell).is_some() => {
                    Ok(flag(cell).map_or(0.0, f64::from))
                }
                _ => number::read(cell, decimal_comma, &mut self.scratch),
            };
            match value {
                Ok(value) => self.block.file.data.push(value),
                Err(why) if is_missing(cell) => _ = gap.get_or_insert((j, why)),
                Err(why) => {
                    return Err(Fault::new(self.bad_cell(row, j, why), false));
                }
            }
        }
        gap.map_or(Ok(()), |(j, why)| Err(Fault::new(self.bad_cell(row, j, why), true)))
    }

    fn bad_cell(&self, row: &Record, j: usize, why: String) -> Remark {
        let role = |role| Remedy::Role(j + 1, role);
        let is_comma = self.outline.layout.decimal_comma == Some(true);
        let remedies = match Kind::of(row.cell(j)) {
            Kind::Empty | Kind::Gap => vec![Remedy::DropIncomplete],
            Kind::Number if why.contains("decimal") => vec![Remedy::DecimalComma(!is_comma)],
            _ if self.outline.columns[j].holds == Holds::Text => {
                vec![role(Role::Indicators), role(Role::Labels)]
            }
            _ => Vec::new(),
        };
        let ignoring = (self.block.sources.len() > 1).then(|| role(Role::Ignored));
        Remark::from(error_at(row.line, j + 1, why)).or(remedies).or(ignoring)
    }

    fn check_width(&self, row: &Record) -> Result<(), Fault> {
        let width = self.outline.columns.len();
        let is_short = row.cells.len() < self.needed;
        if is_short || (row.cells.len() > width && row.width() > width) {
            let found = if is_short { row.cells.len() } else { row.width() };
            let cells = if found == 1 { "cell" } else { "cells" };
            let message = format!("this row has {found} {cells}, but the others have {width}");
            let has_text = |&j: &usize| {
                self.outline.columns[j].role.takes_numbers() && Kind::of(row.cell(j)) == Kind::Text
            };
            let is_incomplete = is_short && !self.block.sources.iter().any(has_text);
            let remark = Remark::from(error_at(row.line, found.min(width) + 1, message));
            return Err(Fault::new(
                remark.or(is_incomplete.then_some(Remedy::DropIncomplete)),
                is_incomplete,
            ));
        }
        let Some(&j) = self.blanks.iter().find(|&&j| Kind::of(row.cell(j)) == Kind::Number) else {
            return Ok(());
        };
        let remark = Remark::from(error_at(
            row.line,
            j + 1,
            "this cell holds a number, but those above it do not",
        ));
        Err(Fault::new(
            remark.or([Role::Ignored, Role::A].map(|role| Remedy::Role(j + 1, role))),
            false,
        ))
    }

    pub fn finish(mut self) -> Result<Block, Remark> {
        let outline = self.outline;
        let last = self.block.lines.last().ok_or_else(|| no_rows(outline))?;
        outline.last_line = *last.max(outline.incomplete.last().unwrap_or(last));
        outline.note_incomplete();
        if let Some(Footer { lines, holds_numbers, .. }) = self.footer {
            let message = match lines[..] {
                [first, .., last] => format!("Lines {first} to {last} were skipped as a footer."),
                _ => format!("Line {} was skipped as a footer.", lines[0]),
            };
            if holds_numbers {
                outline
                    .warnings
                    .push(Remark::warning(lines[0], 1, message).or([Remedy::LastLine(lines[0])]));
            } else {
                outline.notes.push(message);
            }
        }
        for (place, codes) in self.codes {
            let mut texts = vec![String::new(); codes.len()];
            codes.into_iter().for_each(|(text, code)| texts[code] = text);
            self.block.texts.push((place, texts));
        }
        Ok(self.block)
    }
}

/// Among words, `None` and `-` may well be values.
fn is_absent(cell: &str) -> bool {
    is_missing(cell) && !cell.eq_ignore_ascii_case("none") && !matches!(cell, "-" | "+")
}

/// Of the table as far as this line.
pub fn check_size(rows: usize, cols: usize, line: usize) -> Result<(), Error> {
    check_shape(rows, cols, None).map_err(|error| Error {
        code: error.code,
        ..error_at(line, 1, format!("the table {}", error.message))
    })
}
