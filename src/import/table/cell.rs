//! What a cell and a row look like, before anything is read.

use super::records::Record;
use crate::import::doubts::is_summary;
use crate::import::number::{NOT_CALCULATED, flag, is_missing, is_number, parse};
use crate::import::outline::{GridColumn, Holds};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Empty,
    /// A way of writing "no number".
    Gap,
    Number,
    /// Nearly a number, such as `~5` or `<0.1`. It is a mistake to drop one as a label or a title.
    Amount,
    Flag,
    Text,
}

impl Kind {
    pub fn of(cell: &str) -> Self {
        const MARKS: [char; 15] =
            ['$', '€', '£', '¥', '%', '(', ')', '-', ' ', '\u{a0}', '<', '>', '≤', '≥', '~'];
        match cell {
            "" => Self::Empty,
            _ if is_number(cell) => Self::Number,
            _ if is_missing(cell) => Self::Gap,
            // A long table is printed with dots in place of its middle.
            "..." | "…" => Self::Amount,
            _ if cell.starts_with(NOT_CALCULATED) => Self::Amount,
            _ if is_number(cell.trim_matches(MARKS)) => Self::Amount,
            _ if flag(cell).is_some() => Self::Flag,
            _ => Self::Text,
        }
    }

    /// True is a number among its like, and a word elsewhere.
    fn in_column(cell: &str, holds: Holds) -> Self {
        match Self::of(cell) {
            Self::Flag if holds == Holds::Flags => Self::Number,
            Self::Flag => Self::Text,
            kind => kind,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Amount)
    }
}

/// With either decimal mark, or else NaN.
pub fn value(cell: &str) -> f64 {
    let read = |comma| parse(cell, comma, &mut String::new());
    [false, true].into_iter().find_map(read).unwrap_or(f64::NAN)
}

/// A column holds text only if that far outnumbers its numbers. Otherwise the text is a fault.
pub fn holds<'a>(cells: impl Iterator<Item = &'a str>) -> Holds {
    let mut counts = [0_usize; 6];
    cells.for_each(|cell| counts[Kind::of(cell) as usize] += 1);
    let [_, gaps, numbers, amounts, flags, texts] = counts;
    match numbers + amounts {
        numeric if texts > 3 * (numeric + flags) => Holds::Text,
        0 if texts > flags => Holds::Text,
        numeric if flags > 0 && flags >= numeric => Holds::Flags,
        0 if gaps == 0 => Holds::Nothing,
        _ => Holds::Numbers,
    }
}

/// A row, beside the columns that should hold numbers.
pub struct Likeness {
    /// How many of those columns have a number, something near one, a gap, and text.
    numbers: usize,
    amounts: usize,
    gaps: usize,
    texts: usize,
    wanted: usize,
    /// Whether it has a cell for each of them, and none past the table's width.
    pub fits: bool,
    /// Whether it begins with a word where a number should be.
    opens_with_word: bool,
    is_summary: bool,
    has_any_text: bool,
    has_comparison: bool,
    is_rule: bool,
}

impl Likeness {
    pub fn of(row: &Record, columns: &[GridColumn], is_wanted: fn(&GridColumn) -> bool) -> Self {
        let wanted = || columns.iter().enumerate().filter(|column| is_wanted(column.1));
        let mut counts = [0; 6];
        wanted().for_each(|(j, column)| {
            counts[Kind::in_column(row.cell(j), column.holds) as usize] += 1
        });
        let [_, gaps, numbers, amounts, _, texts] = counts;
        let first = row.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
        let is_word = |column: &GridColumn| {
            is_wanted(column)
                && Kind::in_column(row.cell(first), column.holds) == Kind::Text
                && !row
                    .cell(first)
                    .trim_start_matches(['-', '+', '.'])
                    .starts_with(|c: char| c.is_ascii_digit())
        };
        let needed = wanted().next_back().map_or(0, |last| last.0 + 1);
        Self {
            numbers,
            amounts,
            gaps,
            texts,
            wanted: counts.iter().sum(),
            fits: row.cells.len() >= needed && row.width() <= columns.len(),
            opens_with_word: columns.get(first).is_some_and(is_word),
            is_summary: is_summary(row.cell(first)),
            has_any_text: row.cells.iter().any(|cell| Kind::of(cell) == Kind::Text),
            has_comparison: row.cells.iter().any(|cell| cell.contains(['<', '>', '≤', '≥', '~'])),
            is_rule: row
                .cells
                .iter()
                .all(|cell| cell.bytes().all(|byte| b"-=+_*:".contains(&byte))),
        }
    }

    pub fn is_whole(&self) -> bool {
        self.fits && self.numbers == self.wanted
    }

    pub fn has_numbers(&self) -> bool {
        self.numbers + self.amounts > 0
    }

    /// Whether it is a row of data, if perhaps a faulty one. A title may hold a number too, but
    /// does not have the table's width.
    fn is_data(&self, is_title: bool) -> bool {
        !self.is_rule && !is_title && (self.has_numbers() || (self.gaps > 0 && self.texts == 0))
    }

    /// Some names are numbers or nearly so: `nm,0.1,0.2`, or `<18,18-64,>65`.
    pub fn could_be_names(&self) -> bool {
        self.opens_with_word || (self.numbers == 0 && self.has_comparison)
    }

    pub fn is_data_above(&self, row: &Record, width: usize) -> bool {
        let is_short = row.width() != width && self.texts > 0;
        self.is_data(self.has_any_text && (is_short || !self.fits))
    }

    pub fn is_data_below(&self) -> bool {
        let is_garbled = self.fits && self.texts > 0 && self.wanted == 1 && !self.is_rule;
        // A word and one number are more likely a setting than a row.
        let is_row =
            self.fits && self.numbers >= 2 && self.numbers + 1 == self.wanted && !self.is_summary;
        (is_row || !self.opens_with_word)
            && (self.is_data(self.texts > 0 && !self.fits) || is_garbled)
    }
}
