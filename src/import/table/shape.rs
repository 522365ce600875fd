//! Where a table's numbers are: under which header, and beside which labels.

use super::dialect::{ambiguous_comma, usual_width};
use super::records::{COMMENT_MARKS, Record, without_mark};
use crate::Error;
use crate::import::number::{is_missing, is_number, parse};
use crate::import::{Layout, Separator, error_at, quoted, refusal};

/// Over a column of labels, such a word shows that its row is a header even if the rest are numbers.
const CORNER_WORDS: [&str; 12] = [
    "",
    "class",
    "name",
    "names",
    "label",
    "id",
    "sample",
    "row",
    "index",
    "type",
    "variable",
    "unnamed: 0",
];

pub struct Shape {
    pub width: usize,
    /// The first line of data.
    pub first_line: usize,
    /// The columns that hold numbers, and the one that names the rows, counted from 0.
    pub numeric: Vec<usize>,
    pub label: Option<usize>,
    /// A name for each column, or none.
    pub names: Vec<String>,
    pub notes: Vec<String>,
}

fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell)
}

/// A number, perhaps with the marks of accountancy. It is a mistake to drop one as a label or a title.
fn is_amount(cell: &str) -> bool {
    is_number(cell.trim_matches(['$', '€', '£', '¥', '%', '(', ')', '-', ' ', '\u{a0}']))
}

pub fn is_label(cell: &str) -> bool {
    is_text(cell) && !is_amount(cell)
}

/// A title may hold a number too, but not in place of a whole row.
fn is_data(row: &Record, width: usize) -> bool {
    let filled = || row.cells.iter().filter(|cell| !cell.is_empty());
    let is_title = filled().any(|cell| is_text(cell)) && row.width() != width;
    // Alone on a row, dashes are more likely units.
    let is_gap = |cell: &str| is_missing(cell) && cell != "-";
    !row.is_marked
        && !is_title
        && (filled().any(|cell| is_amount(cell)) || filled().all(|cell| is_gap(cell)))
}

fn values(cells: impl Iterator<Item = impl AsRef<str>>) -> Vec<f64> {
    let value = |cell: &str| {
        [false, true].into_iter().find_map(|comma| parse(cell, comma, &mut String::new()))
    };
    cells.map(|cell| value(cell.as_ref()).unwrap_or(f64::NAN)).collect()
}

fn counts_up(values: &[f64]) -> bool {
    values.first().is_some_and(|&first| first == 0.0 || first == 1.0)
        && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}

/// The top of a table: the rows before its data, and the sampled rows from there on.
struct Top<'a> {
    above: &'a [Record<'a>],
    body: Vec<&'a Record<'a>>,
    width: usize,
}

impl<'a> Top<'a> {
    fn at(sample: &'a [Record<'a>], start: usize, width: usize) -> Self {
        Self {
            above: &sample[..start],
            body: sample[start..].iter().filter(|row| !row.is_marked).collect(),
            width,
        }
    }

    fn column(&self, index: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(index))
    }

    fn holds_labels(&self, index: usize) -> bool {
        self.column(index).any(is_label) && !self.column(index).any(is_number)
    }

    /// The leading columns that hold nothing, and then those that hold no number.
    fn margins(&self) -> (usize, usize) {
        let empty = (0..self.width).take_while(|&j| self.column(j).all(str::is_empty)).count();
        (empty, empty + (empty..self.width - 1).take_while(|&j| self.holds_labels(j)).count())
    }

    /// Whether the first row, which looks like data, is a header of numbers.
    fn opens_with_header(&self) -> Result<bool, Error> {
        let [first, rest @ ..] = &self.body[..] else { return Ok(false) };
        let (empty, labels) = self.margins();
        let row =
            |record: &Record, from: usize| values(record.cells.iter().take(self.width).skip(from));
        let corner = first.cell(empty).to_ascii_lowercase();
        let is_corner = CORNER_WORDS.contains(&corner.as_str());
        let is_index =
            counts_up(&values(self.column(empty).skip(1))) && counts_up(&row(first, empty + 1));
        let rises = |record: &&Record| row(record, labels).windows(2).all(|pair| pair[0] < pair[1]);
        let is_axis = self.width > labels + 12 && rises(first) && !rest.iter().any(rises);
        if !rest.is_empty()
            && ((is_corner && (labels > empty || is_index)) || (is_axis && labels > empty))
        {
            return Ok(true);
        }
        let has_fractions =
            rest.iter().any(|record| row(record, 0).iter().any(|value| value.fract() != 0.0));
        if self.width >= 3 && first.cell(0) == "0" && counts_up(&row(first, 0)) && has_fractions {
            return Err(error_at(
                first.line,
                1,
                "0, 1, 2, … could be a header or data; say whether there is a header",
            ));
        }
        Ok(false)
    }

    /// The header's cells, from the rows above the data. The others are titles.
    fn header(&self, separator: Separator) -> Result<Option<(usize, Vec<String>)>, Error> {
        let (empty, labels) = self.margins();
        let names = |row: &Record| {
            let mut names: Vec<String> =
                row.cells[..row.width()].iter().map(|cell| cell.to_string()).collect();
            if row.is_marked && names[0] != "#" && !names[0].starts_with('%') {
                names[0] = without_mark(&names[0]).into();
            } else if row.is_marked
                && separator == Separator::Blank
                && without_mark(&names[0]).is_empty()
            {
                names.remove(0);
            }
            // R writes no name over the row labels.
            let has_row_names = labels > empty || counts_up(&values(self.column(0)));
            if names.len() + 1 == self.width
                && has_row_names
                && !row.is_marked
                && (names.len() > 1 || separator == Separator::Blank)
            {
                names.insert(0, String::new());
            }
            names
        };
        let is_full = |row: &&Record| {
            let is_comment = row.is_marked
                && (self.width == 1 || row.cells.iter().any(|cell| is_number(without_mark(cell))));
            names(row).len() == self.width && !is_comment
        };
        let unmarked = self.above.iter().rev().filter(|row| !row.is_marked);
        // Of a header with a row of units under it, the upper one has the names.
        let stacked = if self.width > 1 && separator != Separator::Blank { 2 } else { 1 };
        let header = unmarked
            .clone()
            .take(stacked)
            .take_while(is_full)
            .last()
            .or(self.above.last().filter(is_full));

        if let (None, Some(row)) = (header, unmarked.clone().next()) {
            let is_prose =
                row.cells.iter().any(|cell| cell.contains(' ')) || separator == Separator::Blank;
            let is_pair = row.width() == 1
                && self.width == 2
                && separator == Separator::Comma
                && self.column(1).all(|cell| cell.bytes().all(|b| b.is_ascii_digit()))
                && !self.column(0).any(|cell| cell.contains('.'));
            if is_pair && labels == 0 {
                return Err(ambiguous_comma(self.body[0].line));
            }
            if row.width() > empty + 1
                && !(is_prose && row.width() < self.width)
                && separator != Separator::Blank
            {
                let message = format!(
                    "the header has {} names, but the rows have {} cells",
                    row.width(),
                    self.width
                );
                return Err(error_at(row.line, row.width().min(self.width) + 1, message));
            }
        }
        Ok(header.map(|row| (row.line, names(row))))
    }
}

impl Shape {
    pub fn find(sample: &[Record], separator: Separator, layout: Layout) -> Result<Self, Error> {
        let width = usual_width(sample);
        let start = sample.iter().position(|row| is_data(row, width)).filter(|_| width > 0);
        let start = start.ok_or_else(|| match sample.iter().rfind(|row| !row.is_marked) {
            Some(row) => error_at(
                row.line,
                1,
                format!("{} is not a number, and no row of numbers was found", quoted(row.cell(0))),
            ),
            None => refusal("holds no numbers"),
        })?;

        let mut top = Top::at(sample, start, width);
        let is_headed = top.header(separator).is_ok_and(|header| {
            header.is_some_and(|(line, _)| {
                top.above.iter().any(|row| row.line == line && !row.is_marked)
            })
        });
        let shifts = match layout.header {
            Some(wanted) => wanted && !is_headed,
            None => !is_headed && top.opens_with_header()?,
        };
        if shifts {
            top = Top::at(sample, start + 1, width);
        }
        let first_line =
            top.body.first().ok_or_else(|| refusal("has a header but no numbers"))?.line;
        let header = if layout.header == Some(false) { None } else { top.header(separator)? };
        let above = top.above.iter().filter(|row| {
            !row.is_marked && Some(row.line) != header.as_ref().map(|header| header.0)
        });
        let mut notes: Vec<String> =
            above.map(|row| format!("Line {} was skipped as a title.", row.line)).take(5).collect();
        notes.extend(header.iter().map(|header| format!("Line {} names the columns.", header.0)));
        let names = header.map_or(Vec::new(), |header| header.1);

        let (empty, labels) = top.margins();
        let is_unnamed = names
            .get(empty)
            .is_some_and(|name| name.is_empty() || name == "#" || name.starts_with("Unnamed:"));
        let labels = if is_unnamed && width > empty + 1 { labels.max(empty + 1) } else { labels };
        let (first, label) = match layout.label_column {
            None if labels > empty => (labels, Some(empty)),
            None => (
                empty,
                Some(width - 1)
                    .filter(|&last| last > empty && top.body.len() > 1 && top.holds_labels(last)),
            ),
            Some(0) => (empty, None),
            Some(column) if column <= width && width > 1 => (top.margins().1, Some(column - 1)),
            Some(_) => {
                return Err(Error::new(
                    "layout.labelColumn",
                    format!("must leave a column of numbers among the {width} that there are"),
                ));
            }
        };
        notes.extend(label.map(|label| format!("Column {} names the rows.", label + 1)));
        notes.extend(
            (empty..first)
                .filter(|&j| Some(j) != label)
                .take(5)
                .map(|j| format!("Column {} holds text, and was skipped.", j + 1)),
        );
        let numeric: Vec<usize> = (first..width).filter(|&j| Some(j) != label).collect();
        if numeric.is_empty() {
            return Err(refusal("has no column of numbers"));
        }
        Ok(Self { width, first_line, numeric, label, names, notes })
    }

    /// Whether a row from the first line of data on is to be read, not skipped as a comment.
    pub fn takes(&self, row: &Record) -> bool {
        let first = row.cell(0);
        let is_spaced = first.trim_start_matches(COMMENT_MARKS).starts_with(' ')
            || without_mark(first).is_empty();
        let is_cell = self.label == Some(0) || is_missing(first) || first.ends_with(['!', '?']);
        let is_row = is_cell
            && !is_spaced
            && row.width() == self.width
            && (1..self.width).all(|j| !is_text(row.cell(j)));
        if row.is_marked { is_row } else { row.line >= self.first_line }
    }
}
