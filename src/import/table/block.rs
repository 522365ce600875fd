//! Finds where the block of numbers begins in a sample of the grid, and what its columns hold.

use super::cell::{self, Kind, Likeness};
use super::dialect::usual_width;
use super::header::Top;
use super::records::Record;
use crate::import::outline::{GridColumn, Holds, Outline};
use crate::import::remark::{Remark, Remedy};
use crate::import::{Choices, Separator, error_at, quoted, refusal};

/// Fills in the outline's columns, header and first line. Returns the sampled rows of data.
pub fn find<'a>(
    sample: &'a [Record<'a>],
    separator: Separator,
    choices: &Choices,
    outline: &mut Outline,
) -> Result<Vec<&'a Record<'a>>, Remark> {
    let is_chosen = |row: &&Record| !row.is_marked && Some(row.line) >= choices.first_line;
    let rows: Vec<&Record> = sample.iter().filter(is_chosen).collect();
    refuse_common_factor(&rows)?;
    let width = usual_width(&rows);
    let core = longest_run(&rows, width).ok_or_else(|| no_numbers(&rows, choices))?;
    let width = widened(&rows, &core, width);
    let typical: Vec<&Record> =
        rows[core.clone()].iter().copied().filter(|row| fills(row, width)).collect();
    outline.columns =
        columns_of(if typical.is_empty() { &rows[core.clone()] } else { &typical }, width);

    let top_at = |start: usize| Top::new(sample, rows[start].line, &outline.columns, separator);
    let likeness = |row| Likeness::of(row, &outline.columns, |column| column.holds.is_numeric());
    let mut start = rows.iter().position(|row| likeness(row).is_whole()).unwrap_or(core.start);
    if choices.first_line.is_some() {
        // A line of names that is chosen as the first is the header.
        let names = likeness(rows[0]);
        let is_names = !names.has_numbers() && !names.is_data_above(rows[0], width);
        start = usize::from(is_names && choices.layout.header != Some(false) && rows.len() > 1);
    }
    while choices.first_line.is_none() && start > 0 {
        let (row, like) = (rows[start - 1], likeness(rows[start - 1]));
        let is_count =
            row.width() == 1 && width > 1 && row.cell(0).bytes().all(|b| b.is_ascii_digit());
        let heads = || !top_at(start - 1).is_headed();
        if !like.is_data_above(row, width) || ((is_count || like.could_be_names()) && heads()) {
            break;
        }
        start -= 1;
    }

    let (top, mut doubt) = (top_at(start), None);
    let is_headed = top.is_headed();
    outline.first_line = rows[start].line;
    let shifts = match choices.layout.header {
        Some(wanted) => wanted && !is_headed,
        None if choices.first_line.is_some() || is_headed => false,
        None => top.opens_with_header(&mut doubt)?,
    };
    let start = start + usize::from(shifts);
    outline.first_line =
        rows.get(start).ok_or_else(|| refusal("has a header but no numbers"))?.line;
    let top = top_at(start);
    let header = if choices.layout.header == Some(false) { None } else { top.header()? };
    outline.header_line = header.as_ref().map(|header| header.0);
    note_top(top.above, choices, outline);
    outline.warnings.extend(doubt);
    outline.layout.header = Some(header.is_some());
    for (column, name) in
        outline.columns.iter_mut().zip(header.into_iter().flat_map(|header| header.1))
    {
        column.name = name;
    }
    Ok(rows[start..core.end.max(start + 1)].to_vec())
}

fn no_numbers(rows: &[&Record], choices: &Choices) -> Remark {
    let is_narrowed = choices.first_line.or(choices.last_line).is_some();
    Remark::from(match rows.last() {
        Some(row) => {
            let message =
                format!("{} is not a number, and no row of numbers was found", quoted(row.cell(0)));
            error_at(row.line, 1, message)
        }
        None if is_narrowed => {
            refusal("holds no numbers between the first and the last line chosen")
        }
        None => refusal("holds no numbers"),
    })
}

fn fills(row: &Record, width: usize) -> bool {
    row.cells.len() >= width && row.width() <= width
}

/// Of the stretches of rows that each hold a number, the one with the most in rows of this width.
fn longest_run(rows: &[&Record], width: usize) -> Option<std::ops::Range<usize>> {
    let (mut best, mut start, mut score) = ((None, 0), 0, 0);
    for (index, row) in rows.iter().enumerate() {
        let count = row.count(|cell| Kind::of(cell).is_numeric());
        if count == 0 {
            (start, score) = (index + 1, 0);
        }
        score += if fills(row, width) { count } else { 0 };
        if score > 0 && score >= best.1 {
            best = (Some(start..index + 1), score);
        }
    }
    best.0
}

/// The header may name last columns that are mostly empty.
fn widened(rows: &[&Record], core: &std::ops::Range<usize>, width: usize) -> usize {
    let header = core.start.checked_sub(1).map_or(0, |above| rows[above].width());
    if header > width && rows[core.start].cells.len() >= header { header } else { width }
}

fn columns_of(rows: &[&Record], width: usize) -> Vec<GridColumn> {
    let mut has_numbers = false;
    let column = |j| {
        let holds = match cell::holds(rows.iter().map(|row| row.cell(j))) {
            // One row cannot show that a word after its first number is anything but a fault.
            Holds::Text | Holds::Nothing if has_numbers && rows.len() == 1 => Holds::Numbers,
            holds => holds,
        };
        has_numbers |= holds.is_numeric();
        GridColumn::new(holds)
    };
    (0..width).map(column).collect()
}

/// MATLAB may print `1.0e+03 *` over a matrix, and leave that factor out of its entries.
fn refuse_common_factor(rows: &[&Record]) -> Result<(), Remark> {
    let is_factor = |row: &&&Record| {
        let text = row.cells.join(" ");
        text.trim_end().strip_suffix('*').is_some_and(|factor| {
            factor.contains('e') && Kind::of(factor.trim_end()) == Kind::Number
        })
    };
    let Some(row) = rows.iter().take(3).filter(|row| row.width() <= 2).find(is_factor) else {
        return Ok(());
    };
    let message = "the numbers below were printed with this common factor, and have lost digits; \
        copy the result of mat2str instead";
    Err(Remark::from(error_at(row.line, 1, message)).or([Remedy::FirstLine(row.line + 1)]))
}

fn note_top(above: &[Record], choices: &Choices, outline: &mut Outline) {
    let is_title = |row: &&Record| !row.is_marked && Some(row.line) != outline.header_line;
    let titles: Vec<usize> = above.iter().filter(is_title).map(|row| row.line).collect();
    outline.has_spare_numbers |= above.iter().filter(is_title).any(Record::has_number);
    match titles[..] {
        _ if choices.first_line.is_some() => {}
        [first, _, _, _, _, .., last] => {
            outline.notes.push(format!("Lines {first} to {last} were skipped as titles."));
        }
        _ => outline
            .notes
            .extend(titles.iter().map(|line| format!("Line {line} was skipped as a title."))),
    }
    let numeric = above.iter().filter(is_title).filter(|row| row.is_numerals());
    if let (None, [row, _, ..]) = (choices.first_line, &numeric.collect::<Vec<_>>()[..]) {
        let message = format!("The lines skipped from line {} may be another table.", row.line);
        let remedy =
            Remedy::LastLine(above.iter().rfind(|row| row.is_numerals()).unwrap_or(row).line);
        outline.warnings.push(Remark::warning(row.line, 1, message).or([remedy]));
    }
    outline.notes.extend(outline.header_line.map(|line| format!("Line {line} names the columns.")));
}
