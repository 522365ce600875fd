//! Which row names a table's columns.

use super::cell::{Kind, value};
use super::dialect::ambiguous_comma;
use super::records::{Record, without_mark};
use crate::import::doubts::counts_up;
use crate::import::number::is_number;
use crate::import::outline::{GridColumn, Holds};
use crate::import::remark::{Remark, Remedy};
use crate::import::{Separator, error_at};
use std::collections::BTreeMap;

/// Over a column of labels, such a word shows that its row is a header even if the rest are numbers.
const CORNER_WORDS: &str = ",class,name,names,label,id,sample,row,index,type,variable,unnamed: 0";
/// Between blanks, a row of these is units under the names, not names under a title.
const UNITS: &str = "- % s ms min h Hz kHz V mV A mA W J eV K °C degC m cm mm um µm nm km g mg kg N \
    Pa kPa bar rad deg dB mol ppm counts a.u.";

/// The top of a table: the rows before its data, and the sampled rows from there on.
pub struct Top<'a> {
    pub above: &'a [Record<'a>],
    body: Vec<&'a Record<'a>>,
    width: usize,
    /// How many leading columns hold nothing, and how many hold no number.
    empty: usize,
    labels: usize,
    separator: Separator,
}

fn is_unit(cell: &str) -> bool {
    cell.starts_with(['(', '['])
        || cell.contains('/')
        || UNITS.split_whitespace().any(|unit| unit == cell)
}

fn is_year(value: f64) -> bool {
    value.fract() == 0.0 && (1700.0..=2200.0).contains(&value)
}

impl<'a> Top<'a> {
    pub fn new(
        sample: &'a [Record<'a>],
        line: usize,
        columns: &[GridColumn],
        separator: Separator,
    ) -> Self {
        let (above, rest) = sample.split_at(sample.partition_point(|row| row.line < line));
        let count = |is_margin: fn(Holds) -> bool| {
            columns.iter().take_while(|c| is_margin(c.holds)).count()
        };
        Self {
            above,
            body: rest.iter().filter(|row| !row.is_marked).collect(),
            width: columns.len(),
            empty: count(|holds| holds == Holds::Nothing),
            labels: count(|holds| !holds.is_numeric()),
            separator,
        }
    }

    fn column(&self, index: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(index))
    }

    fn values(&self, row: &Record, from: usize) -> Vec<f64> {
        (from..self.width).map(|j| value(row.cell(j))).collect()
    }

    /// Whether a line that is not a comment names the columns.
    pub fn is_headed(&self) -> bool {
        let is_plain = |line| self.above.iter().any(|row| row.line == line && !row.is_marked);
        self.header().is_ok_and(|header| header.is_some_and(|(line, _)| is_plain(line)))
    }

    /// Whether the first row, which looks like data, is a header of numbers. If that is unlikely
    /// but possible, there is a `doubt`.
    pub fn opens_with_header(&self, doubt: &mut Option<Remark>) -> Result<bool, Remark> {
        let [first, rest @ ..] = &self.body[..] else { return Ok(false) };
        if rest.is_empty() {
            return Ok(false);
        }
        let (empty, labels, has_labels) = (self.empty, self.labels, self.labels > self.empty);
        let corner = first.cell(empty).to_ascii_lowercase();
        let is_corner = CORNER_WORDS.split(',').any(|word| word == corner);
        let names_count =
            self.width > empty + 1 && counts_up(self.values(first, empty + 1).into_iter());
        let is_index = counts_up(self.column(empty).skip(1).map(value))
            || (first.cell(empty + 1) == "0" && self.width > empty + 2);
        let rises =
            |row: &&Record| self.values(row, labels).windows(2).all(|pair| pair[0] < pair[1]);
        let is_axis = self.width > labels + 12 && rises(first) && !rest.iter().any(rises);
        let is_over_index = corner.is_empty()
            && rest.len() > 1
            && value(rest[0].cell(empty)) == 0.0
            && counts_up(self.column(empty).skip(1).map(value));
        if is_over_index
            || (is_corner && (has_labels || (names_count && is_index)))
            || (is_axis && has_labels)
        {
            return Ok(true);
        }
        if self.opens_with_years() {
            return Ok(true);
        }
        self.ask_about_counting(doubt).map(|()| false)
    }

    /// Two or more years in order, over numbers that are mostly not years.
    fn opens_with_years(&self) -> bool {
        let heads = self.values(self.body[0], self.labels);
        let places: Vec<usize> = (0..heads.len()).filter(|&j| !heads[j].is_nan()).collect();
        let years: Vec<f64> = places.iter().map(|&j| heads[j]).collect();
        let is_ordered = [1.0, -1.0].into_iter().any(|sign| {
            years.windows(2).all(|pair| (1.0..=25.0).contains(&(sign * (pair[1] - pair[0]))))
        });
        let below = || places.iter().flat_map(|&j| self.column(self.labels + j).skip(1)).map(value);
        years.len() > 1
            && years.iter().all(|&year| is_year(year))
            && is_ordered
            && 2 * below().filter(|&value| is_year(value)).count() < below().count()
    }

    /// With no names of its own, pandas heads the columns 0, 1, 2, ….
    fn ask_about_counting(&self, doubt: &mut Option<Remark>) -> Result<(), Remark> {
        let (first, rest) = (self.body[0], &self.body[1..]);
        if !(0..self.width).all(|j| first.cell(j) == j.to_string()) {
            return Ok(());
        }
        let cells = || rest.iter().flat_map(|row| &row.cells[..row.width()]);
        let has_fractions = cells().any(|cell| value(cell).fract() != 0.0);
        let down: Vec<f64> = self.column(0).map(value).collect();
        let is_axis =
            (0..).zip(&down).all(|(i, at)| (at - f64::from(i) * down[1]).abs() <= 1e-6 * at.abs());
        let stands_apart = rest.len() > 1
            && cells().all(|cell| value(cell) > 2.0 * self.width as f64)
            || cells().all(|cell| cell.contains(['.', ',']));
        let counting = ["0", "0, 1"].get(self.width - 1).unwrap_or(&"0, 1, 2, …");
        // A vector may well begin with 0, so one column is only ever asked about.
        let (is_alone, stands_apart) =
            (self.width == 1 && !stands_apart, stands_apart && self.width > 1);
        let remedies = [true, false].map(Remedy::Header);
        if (self.width >= 3 && has_fractions) || (stands_apart && !(is_axis && rest.len() > 1)) {
            let message =
                format!("{counting} could be a header or data; say whether there is a header");
            return Err(Remark::from(error_at(first.line, 1, message)).or(remedies));
        }
        let message =
            format!("Line {} was taken as data, but {counting} could be a header.", first.line);
        *doubt =
            (!is_axis && !is_alone).then(|| Remark::warning(first.line, 1, message).or(remedies));
        Ok(())
    }

    fn names(&self, row: &Record) -> Vec<String> {
        let is_blank = self.separator == Separator::Blank;
        let mut names: Vec<String> =
            row.cells[..row.width()].iter().map(|cell| cell.to_string()).collect();
        if row.is_marked && names[0] != "#" && !names[0].starts_with('%') {
            names[0] = without_mark(&names[0]).into();
        } else if is_blank && row.is_marked && without_mark(&names[0]).is_empty() {
            names.remove(0);
        }
        // As in `Data: y x`.
        if is_blank && !row.is_marked && names.len() == self.width + 1 && names[0].ends_with(':') {
            names.remove(0);
        }
        // R writes no name over the row labels, and quotes them.
        let has_row_names = self.labels > self.empty
            || counts_up(self.column(0).map(value))
            || self.body.iter().all(|row| row.is_quoted(0) && !row.is_quoted(row.width() - 1));
        if names.len() + 1 == self.width
            && has_row_names
            && !row.is_marked
            && (names.len() > 1 || is_blank)
        {
            names.insert(0, String::new());
        }
        names
    }

    /// The header's line and cells, from the rows above the data. The others are titles.
    pub fn header(&self) -> Result<Option<(usize, Vec<String>)>, Remark> {
        let is_full = |row: &&Record| {
            let is_comment = row.is_marked
                && (self.width == 1 || row.cells.iter().any(|cell| is_number(without_mark(cell))));
            self.names(row).len() == self.width && !is_comment
        };
        let is_rule = |row: &&Record| {
            row.cells.iter().all(|cell| cell.bytes().all(|b| b"-=+_:".contains(&b)))
        };
        let unmarked = || self.above.iter().rev().filter(|row| !row.is_marked).skip_while(is_rule);
        if let (Some(lower), Some(upper)) = (unmarked().next(), unmarked().nth(1))
            && let Some(names) = self.merged_names(upper, lower)
        {
            return Ok(Some((lower.line, names)));
        }
        // Of a header with a row of units under it, the upper one has the names.
        let has_units = unmarked().next().is_some_and(|row| match self.separator {
            _ if self.width == 1 => false,
            Separator::Blank => row.cells[..row.width()].iter().all(|cell| is_unit(cell)),
            _ => unmarked().nth(1).is_some_and(|upper| !is_setting(upper)),
        });
        let stacked = unmarked().take(1 + usize::from(has_units)).take_while(is_full);
        let header =
            stacked.last().or(self.above.last().filter(is_full).filter(|row| !is_rule(row)));
        if let (None, Some(row)) = (header, unmarked().next()) {
            self.refuse_misfit(row)?;
        }
        Ok(header.map(|row| (row.line, self.names(row))))
    }

    /// A cell that is merged across leaves gaps in the upper row, and one that is merged down in the lower.
    fn merged_names(&self, upper: &Record, lower: &Record) -> Option<Vec<String>> {
        let (columns, is_filled) = (|| self.empty..self.width, |cell: &str| !cell.is_empty());
        // pandas may put the name of its index in a row of its own.
        if lower.width() == 1
            && upper.cell(0).is_empty()
            && upper.count(is_filled) + 1 == self.width
        {
            return Some(self.names(upper)).filter(|names| names.len() == self.width);
        }
        let is_merged = self.separator != Separator::Blank
            && upper.line + 1 == lower.line
            && upper.width().max(lower.width()) == self.width
            && upper.count(is_filled) > 1
            && !upper.has_number()
            && 2 * lower.count(is_unit) <= lower.count(is_filled)
            && !lower.has_number()
            && columns()
                .skip_while(|&j| upper.cell(j).is_empty())
                .any(|j| upper.cell(j).is_empty() && is_filled(lower.cell(j)))
            && columns().skip(1).all(|j| is_filled(upper.cell(j)) || is_filled(lower.cell(j)));
        is_merged.then_some(())?;
        let mut counts = BTreeMap::<&str, usize>::new();
        columns().for_each(|j| *counts.entry(lower.cell(j)).or_default() += 1);
        let mut group = "";
        let name = |j: usize| {
            group = Some(upper.cell(j)).filter(|cell| is_filled(cell)).unwrap_or(group);
            match lower.cell(j) {
                "" => upper.cell(j).into(),
                name if counts.get(name) > Some(&1) => format!("{group} {name}").trim().into(),
                name => name.into(),
            }
        };
        Some((0..self.width).map(name).collect())
    }

    /// For the last line above the data, which does not have a name for each column.
    fn refuse_misfit(&self, row: &Record) -> Result<(), Remark> {
        let is_pair = row.width() == 1
            && self.width == 2
            && self.separator == Separator::Comma
            && self.column(1).all(|cell| cell.bytes().all(|b| b.is_ascii_digit()))
            && !self.column(0).any(|cell| cell.contains('.'));
        if is_pair && self.labels == 0 {
            return Err(ambiguous_comma(self.body[0].line).or([Remedy::Header(false)]));
        }
        let is_prose = row.cells.iter().any(|cell| cell.contains(' '));
        if row.width() <= self.empty + 1
            || (is_prose && row.width() < self.width)
            || self.separator == Separator::Blank
        {
            return Ok(());
        }
        let message =
            format!("the header has {} names, but the rows have {} cells", row.width(), self.width);
        Err(Remark::from(error_at(row.line, row.width().min(self.width) + 1, message))
            .or([Remedy::Header(false)]))
    }
}

/// A name and its value, such as `Gain,2`.
fn is_setting(row: &Record) -> bool {
    row.width() == 2 && Kind::of(row.cell(0)) == Kind::Text && Kind::of(row.cell(1)).is_numeric()
}
