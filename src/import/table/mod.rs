//! CSV, TSV and blank-separated tables.

mod dialect;
mod records;
mod shape;

use super::{Layout, MAX_DENSE, MatrixFile, Separator, error_at, number};
use crate::scenario::matrix::MAX_SIDE;
use crate::{Error, ErrorCode};
use records::{Record, Records};
use shape::{Shape, is_label};

/// Excel's `sep=;` on the first line. Returns it, and the text from the end of that line on.
fn declared_separator(text: &str) -> Option<(Separator, &str)> {
    let (first, _) = text.split_once('\n')?;
    let separator = match first.trim_matches('"').strip_prefix("sep=")? {
        ";" => Separator::Semicolon,
        "," => Separator::Comma,
        "\t" => Separator::Tab,
        "|" => Separator::Bar,
        _ => return None,
    };
    Some((separator, &text[first.len()..]))
}

pub fn read(text: &str, layout: Layout) -> Result<MatrixFile, Error> {
    let declared = declared_separator(text);
    let text = declared.map_or(text, |declared| declared.1);
    let separator = layout
        .separator
        .or(declared.map(|declared| declared.0))
        .unwrap_or_else(|| dialect::separator(text));
    let sample = dialect::sample(text, separator);
    // A quote that is never closed cuts the sample short, and is the real cause.
    let shape = Shape::find(&sample, separator, layout).map_err(|error| {
        Records::new(text, separator).take(sample.len() + 1).find_map(Result::err).unwrap_or(error)
    })?;
    if layout.separator.is_none() && separator == Separator::Comma {
        check_commas_separate(&sample, &shape)?;
    }

    let decimal_comma = match layout.decimal_comma {
        Some(chosen) => chosen,
        None if !text.contains(if separator == Separator::Comma { '"' } else { ',' }) => false,
        None => dialect::has_decimal_comma(separator, |visit| {
            let rows =
                Records::new(text, separator).map_while(Result::ok).filter(|row| shape.takes(row));
            for row in rows.take(MAX_DENSE / shape.numeric.len()) {
                shape.numeric.iter().for_each(|&j| visit(row.line, j + 1, row.cell(j)));
            }
        })?,
    };

    let name = |&j: &usize| shape.names.get(j).cloned();
    let mut file = MatrixFile {
        cols: shape.numeric.len(),
        column_names: shape.numeric.iter().filter_map(name).collect(),
        layout: Layout {
            separator: Some(separator),
            header: Some(!shape.names.is_empty()),
            label_column: Some(shape.label.map_or(0, |label| label + 1)),
            decimal_comma: Some(decimal_comma),
        },
        notes: shape.notes.clone(),
        ..MatrixFile::default()
    };
    let (mut comments, mut scratch) = (0, String::new());
    for row in Records::new(text, separator) {
        let row = row?;
        if !shape.takes(&row) {
            comments += usize::from(row.is_marked);
            continue;
        }
        check_fits(&row, &shape, &file)?;
        for &j in &shape.numeric {
            let value = number::read(row.cell(j), decimal_comma, &mut scratch).map_err(|why| {
                let is_text = file.rows == 0 && is_label(row.cell(j));
                let advice =
                    if is_text { "; a column of text can be chosen for the labels" } else { "" };
                error_at(row.line, j + 1, format!("{why}{advice}"))
            })?;
            file.data.push(value);
        }
        file.row_names.extend(shape.label.map(|label| row.cell(label).to_owned()));
        file.rows += 1;
    }
    file.notes.extend(ends_with_total(&file).then(|| {
        "The last row is the sum of the others. It was kept: delete it if it is a total.".into()
    }));
    file.notes.extend((comments > 0).then(|| format!("Lines marked as comments: {comments}.")));
    file.notes.extend(decimal_comma.then(|| "Commas mark the decimals.".into()));
    Ok(file)
}

fn ends_with_total(file: &MatrixFile) -> bool {
    let (others, last) = file.data.split_at(file.data.len().saturating_sub(file.cols));
    let is_sum = |(j, total): (usize, &f64)| {
        (others.iter().skip(j).step_by(file.cols).sum::<f64>() - total).abs() <= 1e-6 * total.abs()
    };
    file.rows > 2 && !file.row_names.is_empty() && last.iter().enumerate().all(is_sum)
}

fn check_fits(row: &Record, shape: &Shape, file: &MatrixFile) -> Result<(), Error> {
    let (width, found) = (
        shape.width,
        if row.cells.len() < shape.width { row.cells.len() } else { row.width().max(shape.width) },
    );
    if found != width {
        return Err(error_at(
            row.line,
            found.min(width) + 1,
            format!("this row has {found} cells, but the others have {width}"),
        ));
    }
    let margin = (0..shape.numeric[0].min(shape.label.unwrap_or(width)))
        .find(|&j| number::is_number(row.cell(j)));
    if let Some(j) = margin {
        return Err(error_at(
            row.line,
            j + 1,
            "this cell holds a number, but those above it do not",
        ));
    }
    if file.rows == MAX_SIDE || file.data.len() + file.cols > MAX_DENSE {
        return Err(error_at(
            row.line,
            1,
            format!("a table may have at most {MAX_SIDE} rows and {MAX_DENSE} numbers"),
        )
        .coded(ErrorCode::TooLarge));
    }
    Ok(())
}

/// `1,05` is one number: nobody writes a second column as 05.
fn check_commas_separate(sample: &[Record], shape: &Shape) -> Result<(), Error> {
    let is_whole =
        |cell: &str| cell.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let rows = || sample.iter().filter(|row| shape.takes(row));
    let looks_split = shape.width == 2
        && shape.names.is_empty()
        && rows().all(|row| row.cells.iter().all(|cell| is_whole(cell)));
    match rows()
        .find(|row| row.cell(1).len() > 1 && row.cell(1).starts_with('0') || row.cell(0) == "-0")
        .filter(|_| looks_split)
    {
        Some(row) => Err(dialect::ambiguous_comma(row.line)),
        None => Ok(()),
    }
}
