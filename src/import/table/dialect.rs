//! Which separator and which decimal mark a table uses.

use super::records::{Record, Records};
use crate::Error;
use crate::import::number::{is_number, parse};
use crate::import::{Separator, error_at, quoted};

/// The layout is judged from so many rows, or fewer if they have so many cells.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_CELLS: usize = 50_000;

/// Where two fit equally well, the earlier wins: `1,5;2,5` has a semicolon for a reason.
const CANDIDATES: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Bar, Separator::Comma, Separator::Blank];

pub fn sample(text: &str, separator: Separator) -> Vec<Record<'_>> {
    let (mut rows, mut cells) = (0, 0);
    let has_room = |record: &Record| {
        let had_room = rows < SAMPLE_ROWS && (rows < 5 || cells < SAMPLE_CELLS);
        rows += usize::from(!record.is_marked);
        cells += record.cells.len();
        had_room
    };
    Records::new(text, separator)
        .map_while(Result::ok)
        .take_while(has_room)
        .take(50 * SAMPLE_ROWS)
        .collect()
}

/// The commonest width among the rows that hold a number; among equals, the first.
pub fn usual_width(sample: &[Record]) -> usize {
    let has_number =
        |record: &&Record| !record.is_marked && record.cells.iter().any(|cell| is_number(cell));
    let widths: Vec<usize> = sample.iter().filter(has_number).map(Record::width).collect();
    let count = |width: &usize| widths.iter().filter(|other| *other == width).count();
    widths.iter().copied().rev().max_by_key(count).unwrap_or(0)
}

/// The one that best turns the lines into rows of numbers.
pub fn separator(text: &str) -> Separator {
    let fit = |separator| {
        let sample = sample(text, separator);
        let rows: Vec<_> = sample.iter().filter(|record| !record.is_marked).collect();
        // The later rows are free of titles, and the first column may hold labels.
        let later = &rows[rows.len() / 2..];
        let share = |record: &&Record| {
            let cells = record.cells.iter().skip(1).filter(|cell| !cell.is_empty());
            let (numbers, all) =
                (cells.clone().filter(|cell| is_number(cell)).count(), cells.count());
            let is_lone = all == 0
                && record.cells.len() > 1
                && separator != Separator::Blank
                && is_number(record.cell(0));
            if is_lone { 1.0 } else { numbers as f64 / all.max(1) as f64 }
        };
        let mean =
            |rows: &[&Record]| rows.iter().map(share).sum::<f64>() / rows.len().max(1) as f64;
        mean(later).max(0.1 * mean(&rows))
    };
    let fits = CANDIDATES.map(fit);
    let best = fits.into_iter().fold(0.0, f64::max);
    CANDIDATES
        .into_iter()
        .zip(fits)
        .find(|&(_, fit)| fit > 0.0 && fit >= 0.7 * best)
        .map_or(Separator::None, |found| found.0)
}

/// For a table whose lines could each be one number or two.
pub fn ambiguous_comma(line: usize) -> Error {
    error_at(line, 1, "the comma could mark decimals or separate two columns; choose the separator")
}

/// Whether the decimal mark is a comma. `cells` are the numbers' cells, with their places.
pub fn has_decimal_comma(
    separator: Separator,
    for_each_cell: impl FnOnce(&mut dyn FnMut(usize, usize, &str)),
) -> Result<bool, Error> {
    // The first cell that only a point explains, that only a comma does, and that either does.
    let (mut by_point, mut by_comma, mut has_groups) = (false, false, false);
    let (mut unclear_comma, mut unclear_point, mut scratch) = (None, None, String::new());
    for_each_cell(&mut |line, column, cell| {
        let has_comma = cell.contains(',');
        if !(has_comma || (cell.contains('.') && !by_point)) {
            return;
        }
        match [false, true].map(|comma| parse(cell, comma, &mut scratch).is_some()) {
            [true, true] => {
                let first = if has_comma { &mut unclear_comma } else { &mut unclear_point };
                first.get_or_insert_with(|| (line, column, quoted(cell)));
            }
            [true, false] => by_point |= !by_comma,
            [false, true] => {
                by_comma |= !by_point;
                has_groups |= cell.contains('.');
            }
            _ => {}
        }
    });
    let unclear = |(line, column, cell), mark| {
        let message = format!(
            "the {mark} in {cell} could mark decimals or thousands; choose the decimal mark"
        );
        Err(error_at(line, column, message))
    };
    match (unclear_comma, unclear_point) {
        _ if by_point => Ok(false),
        (_, Some(cell)) if by_comma && !has_groups => unclear(cell, "point"),
        _ if by_comma => Ok(true),
        (Some(_), None) if separator == Separator::Semicolon => Ok(true),
        (Some(cell), _) => unclear(cell, "comma"),
        (None, _) => Ok(false),
    }
}
