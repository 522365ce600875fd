//! Which separator and which decimal mark a table uses.

use super::cell::Kind;
use super::records::{Record, Records};
use crate::ErrorCode;
use crate::import::number::{is_number, parse};
use crate::import::outline::Outline;
use crate::import::remark::{Remark, Remedy};
use crate::import::{MAX_DENSE, Separator, error_at, quoted};
use std::collections::BTreeMap;

/// The layout is judged from so many rows with a number, or fewer if they have so many cells.
const SAMPLE_ROWS: usize = 1_000;
const SAMPLE_CELLS: usize = 50_000;

/// Where two fit equally well, the earlier wins: `1,5;2,5` has a semicolon for a reason.
const CANDIDATES: [Separator; 5] =
    [Separator::Tab, Separator::Semicolon, Separator::Bar, Separator::Comma, Separator::Blank];

pub fn sample(records: Records<'_>) -> Vec<Record<'_>> {
    let (mut rows, mut cells) = (0, 0);
    let has_room = |record: &Record| {
        let had_room =
            rows < SAMPLE_ROWS && (rows < 4 || cells < SAMPLE_CELLS) && cells < 60 * SAMPLE_CELLS;
        let is_long = record.cells.iter().any(|cell| cell.len() > SAMPLE_CELLS);
        rows += usize::from(
            !record.is_marked && (is_long || record.cells.iter().any(|cell| is_number(cell))),
        );
        cells += record.cells.len().max(record.cell(0).len() / 20);
        had_room
    };
    records.map_while(Result::ok).take_while(has_room).take(10 * SAMPLE_ROWS).collect()
}

/// The width whose rows hold the most numbers; among equals, the first.
pub fn usual_width(rows: &[&Record]) -> usize {
    let mut numbers = BTreeMap::<usize, usize>::new();
    for row in rows {
        *numbers.entry(row.width()).or_default() += row.count(|cell| Kind::of(cell).is_numeric());
    }
    rows.iter().rev().map(|row| row.width()).max_by_key(|width| numbers[width]).unwrap_or(0)
}

/// The one that best turns the lines into rows of numbers.
pub fn separator(lines: &Records) -> Separator {
    let fit = |separator| {
        let sample = sample(lines.split_by(separator));
        let rows: Vec<_> = sample.iter().filter(|record| !record.is_marked).collect();
        // The later rows are free of titles, and the first column may hold labels.
        let later = &rows[rows.len() / 2..];
        let share = |record: &&Record| {
            let cells = record.cells.iter().skip(1).filter(|cell| !cell.is_empty());
            let (numbers, all) =
                (cells.clone().filter(|cell| is_number(cell)).count(), cells.count());
            let opens_with_number = record.cells.len() > 1
                && separator != Separator::Blank
                && is_number(record.cell(0));
            match (numbers, all) {
                (_, 0) if opens_with_number => 1.0,
                (0, _) if opens_with_number => 0.05,
                _ => numbers as f64 / all.max(1) as f64,
            }
        };
        let mean =
            |rows: &[&Record]| rows.iter().map(share).sum::<f64>() / rows.len().max(1) as f64;
        // A row that is too long to split ends the sample, and is for the reader to refuse.
        let next = lines.split_by(separator).nth(sample.len());
        let is_too_long = next.is_some_and(|row| row.is_err_and(|e| e.code == ErrorCode::TooLarge));
        mean(later).max(0.1 * mean(&rows)).max(if is_too_long { 0.5 } else { 0.0 })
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
pub fn ambiguous_comma(line: usize) -> Remark {
    let message = "the comma could mark decimals or separate two columns; choose the separator";
    Remark::from(error_at(line, 1, message))
        .or([Separator::None, Separator::Comma].map(Remedy::Separator))
}

/// `1,05` is one number: nobody writes a second column as 05.
pub fn check_commas_separate(body: &[&Record], outline: &Outline) -> Result<(), Remark> {
    let is_whole =
        |cell: &str| cell.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let looks_split = outline.columns.len() == 2
        && outline.header_line.is_none()
        && body.iter().all(|row| row.cells.iter().all(|cell| is_whole(cell)));
    let is_fraction = |row: &&&Record| {
        row.cell(1).len() > 1 && row.cell(1).starts_with('0') || row.cell(0) == "-0"
    };
    body.iter()
        .find(is_fraction)
        .filter(|_| looks_split)
        .map_or(Ok(()), |row| Err(ambiguous_comma(row.line)))
}

/// Whether the decimal mark is a comma, in these columns of the rows that are taken.
pub fn has_decimal_comma(
    mut records: Records,
    columns: &[usize],
    takes: &dyn Fn(&Record) -> bool,
) -> Result<bool, Remark> {
    let separator = records.separator;
    if !records.rest.contains(if separator == Separator::Comma { '"' } else { ',' }) {
        return Ok(false);
    }
    // Whether a cell that only a comma explains has been seen, and the first that either mark does.
    let (mut by_comma, mut has_groups, mut cells) = (false, false, 0);
    let (mut unclear_comma, mut unclear_point, mut scratch) = (None, None, String::new());
    let after_last_point = records.rest.rsplit('.').next().map_or(0, str::len);
    while let Some(Ok(row)) = records.next() {
        for (&j, cell) in columns.iter().map(|j| (j, row.cell(*j))).filter(|_| takes(&row)) {
            let (has_comma, has_point) = (cell.contains(','), cell.contains('.'));
            if !(has_point || (has_comma && !by_comma)) {
                continue;
            }
            match [false, true].map(|comma| parse(cell, comma, &mut scratch).is_some()) {
                // Dollars and pounds are written with a point.
                [true, true] if !cell.contains(['$', '£']) => {
                    let first = if has_comma { &mut unclear_comma } else { &mut unclear_point };
                    first.get_or_insert_with(|| (row.line, j + 1, quoted(cell)));
                }
                [true, _] if !by_comma => return Ok(false),
                [false, true] => (by_comma, has_groups) = (true, has_groups || has_point),
                _ => {}
            }
        }
        cells += columns.len();
        if cells > MAX_DENSE || (by_comma && (has_groups || records.rest.len() <= after_last_point))
        {
            break;
        }
        records.recycle(row);
    }
    let unclear = |(line, column, cell), mark| {
        let message = format!(
            "the {mark} in {cell} could mark decimals or thousands; choose the decimal mark"
        );
        Err(Remark::from(error_at(line, column, message))
            .or([false, true].map(Remedy::DecimalComma)))
    };
    match (unclear_comma, unclear_point) {
        (_, Some(cell)) if by_comma && !has_groups => unclear(cell, "point"),
        _ if by_comma => Ok(true),
        (Some(_), None) if separator == Separator::Semicolon => Ok(true),
        (Some(cell), _) => unclear(cell, "comma"),
        (None, _) => Ok(false),
    }
}
