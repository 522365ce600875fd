//! CSV, TSV and blank-separated tables: a grid of cells with a block of numbers somewhere in it.

mod areas;
mod block;
mod cell;
mod dialect;
mod header;
mod records;
mod roles;
mod rows;
mod search;

pub use search::read;

use super::outline::{Area, Outline};
use super::remark::Remark;
use super::split::Block;
use super::{Choices, Role, Separator, doubts};
use cell::Kind;
use records::{COMMENT_MARKS, Record, Records, without_mark};
use std::ops::Range;

/// A header is looked for within so many lines above a first line that was chosen.
const HEADER_REACH: usize = 8;
/// A cell is shown up to this many characters.
const MOST_SHOWN: usize = 200;

/// Excel's `sep=;` on the first line.
fn declared_separator(text: &str) -> Option<Separator> {
    match text.split_once('\n')?.0.trim_matches('"').strip_prefix("sep=")? {
        ";" => Some(Separator::Semicolon),
        "," => Some(Separator::Comma),
        "\t" => Some(Separator::Tab),
        "|" => Some(Separator::Bar),
        _ => None,
    }
}

fn separator_of(text: &str, lines: &Records, choices: &Choices) -> Separator {
    (choices.layout.separator.or(declared_separator(text)))
        .unwrap_or_else(|| dialect::separator(lines))
}

/// Without an `area`, the whole text is one table.
fn read_area(
    text: &str,
    area: Option<&Area>,
    choices: &Choices,
    outline: &mut Outline,
) -> Result<Block, Remark> {
    let (top, bottom) = area.map_or((1, usize::MAX), |area| area.lines.clone().into_inner());
    let top = top.max(1 + usize::from(declared_separator(text).is_some()));
    let (last_line, has_marked_labels) =
        (choices.last_line.unwrap_or(bottom), outline.has_marked_labels);
    let from = |line: usize| {
        let mut lines = Records::between(text, line.max(top), last_line);
        lines.has_marked_labels = has_marked_labels;
        lines.columns = area.filter(|area| area.has_neighbour).map(|area| area.columns.clone());
        lines
    };
    let first_line = choices.first_line.unwrap_or(1);
    // An area's columns are those that the whole text was split into.
    let lines =
        if area.is_some() { Records::between(text, 1, usize::MAX) } else { from(first_line) };
    let separator = separator_of(text, &lines, choices);
    outline.layout.separator = Some(separator);

    let top = from(first_line.saturating_sub(HEADER_REACH)).split_by(separator);
    let sample = dialect::sample(top.clone());
    // A quote that is never closed cuts the sample short, and is the real cause.
    let body = block::find(&sample, separator, choices, outline).map_err(|fault| {
        top.take(sample.len() + 1).find_map(Result::err).map_or(fault, Remark::from)
    })?;
    roles::assign(&body, choices, outline)?;
    let width = outline.columns.iter().filter(|column| column.role.takes_numbers()).count();
    rows::check_size(1, width, outline.first_line)?;
    if choices.layout.separator.is_none() && separator == Separator::Comma {
        dialect::check_commas_separate(&body, outline)?;
    }

    let (records, screen) = (from(first_line).split_by(separator), Screen::of(outline));
    let decimal_comma = match choices.layout.decimal_comma {
        Some(chosen) => chosen,
        None => {
            let numeric =
                outline.columns.iter().enumerate().filter(|column| column.1.role.takes_numbers());
            let columns: Vec<usize> = numeric.map(|column| column.0).collect();
            dialect::has_decimal_comma(records.clone(), &columns, &|row| screen.takes(row))?
        }
    };
    outline.layout.decimal_comma = Some(decimal_comma);

    let (mut reader, mut comments, mut records) =
        (rows::Reader::new(outline, choices)?, 0, records);
    while let Some(row) = records.next() {
        let row = row?;
        if screen.takes(&row) {
            let next = || records.clone().map_while(Result::ok).find(|row| screen.takes(row));
            reader.take(&row, &|| next().map(|row| row.line))?;
        } else {
            comments += usize::from(row.is_marked);
        }
        records.recycle(row);
    }
    let block = reader.finish()?;
    outline.first_line = outline.first_line.min(block.lines[0]);
    doubts::raise(&block, choices.last_line.is_some(), outline);
    outline.notes.extend((comments > 0).then(|| format!("Lines marked as comments: {comments}.")));
    outline.notes.extend(decimal_comma.then(|| "Commas mark the decimals.".into()));
    Ok(block)
}

/// Tells the rows that are to be read from those above the data, and from comments.
struct Screen {
    first_line: usize,
    header_line: usize,
    width: usize,
    opens_with_label: bool,
}

impl Screen {
    fn of(outline: &Outline) -> Self {
        Self {
            first_line: outline.first_line,
            header_line: outline.header_line.unwrap_or(0),
            width: outline.columns.len(),
            opens_with_label: outline.find(Role::Labels) == Some(0),
        }
    }

    /// A label may begin as a comment does.
    fn takes(&self, row: &Record) -> bool {
        if !row.is_marked {
            return row.line >= self.first_line;
        }
        let first = row.cell(0);
        let is_spaced = first.trim_start_matches(COMMENT_MARKS).starts_with(' ')
            || without_mark(first).is_empty();
        (self.opens_with_label || first.ends_with(['!', '?']))
            && !is_spaced
            && row.line > self.header_line
            && row.width() == self.width
            && (1..self.width).all(|j| Kind::of(row.cell(j)) != Kind::Text)
    }
}

/// Up to `count` rows from a line on: each one's line, whether it is a comment, and its cells.
pub fn window(
    text: &str,
    outline: &Outline,
    line: usize,
    count: usize,
    columns: &Range<usize>,
) -> Vec<(usize, bool, Vec<String>)> {
    let (separator, screen) =
        (outline.layout.separator.unwrap_or(Separator::None), Screen::of(outline));
    let from = |line| {
        let mut records = Records::between(text, line, usize::MAX).split_by(separator);
        records.has_marked_labels = outline.has_marked_labels;
        records
    };
    let shown = |cell: &str| cell.chars().take(MOST_SHOWN).collect();
    let (mut rows, mut records) = (Vec::new(), from(line));
    while rows.len() < count {
        match records.next() {
            None => break,
            Some(Ok(row)) => {
                let cells = row.cells[..row.width()].iter().take(columns.end).skip(columns.start);
                rows.push((
                    row.line,
                    row.is_marked && !screen.takes(&row),
                    cells.map(|cell| shown(cell)).collect(),
                ));
            }
            // A line that cannot be split is shown whole.
            Some(Err(error)) => {
                let line = error.place.map_or(line, |place| place[0]);
                let whole = text.lines().nth(line - 1).filter(|_| columns.start == 0);
                rows.push((line, false, whole.map(shown).into_iter().collect()));
                records = from(line + 1);
            }
        }
    }
    rows
}
