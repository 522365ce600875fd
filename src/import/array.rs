//! A matrix that arrives as numbers, taken as a grid whose lines are its rows. NaN is a gap.

use super::outline::{GridColumn, Holds, Outline};
use super::remark::{Remark, Remedy};
use super::split::Block;
use super::{Choices, MatrixFile, Role, error_at, no_rows};
use crate::error::show;
use crate::scenario::field::LARGEST;

pub fn read(
    matrix: &MatrixFile,
    choices: &Choices,
    outline: &mut Outline,
) -> Result<Block, Remark> {
    let name = |j: usize| matrix.column_names.get(j).cloned().unwrap_or_default();
    let column = |j| GridColumn { name: name(j), ..GridColumn::new(Holds::Numbers) };
    outline.columns = (0..matrix.cols).map(column).collect();
    outline.first_line = choices.first_line.unwrap_or(1);
    outline.last_line = choices.last_line.unwrap_or(matrix.rows).min(matrix.rows);
    outline.notes.clone_from(&matrix.notes);
    outline.assign(choices)?;

    let chosen = outline.first_line..=outline.last_line;
    let (mut is_complete, mut fault) = (vec![true; matrix.rows], None);
    matrix.for_each_entry(&mut |i, j, value| {
        let is_needed = || chosen.contains(&(i + 1)) && outline.columns[j].role.is_data();
        if (value.is_nan() || value.abs() > LARGEST) && is_needed() {
            is_complete[i] = false;
            if !choices.drop_unreadable && (value.is_finite() || !choices.drop_incomplete) {
                fault.get_or_insert((i + 1, j + 1, value));
            }
        }
    });
    if let Some((line, column, value)) = fault {
        let why =
            if value.is_finite() { "is more than 1e150 in size" } else { "is not a finite number" };
        let remedies = (!value.is_finite()).then_some(Remedy::DropIncomplete);
        return Err(Remark::from(error_at(line, column, format!("{} {why}", show(value))))
            .or(remedies)
            .or([Remedy::Role(column, Role::Ignored)]));
    }
    let lines: Vec<usize>;
    (lines, outline.incomplete) = chosen.partition(|line| is_complete[line - 1]);
    if lines.is_empty() {
        return Err(no_rows(outline).into());
    }
    outline.note_incomplete();
    let mut file = with_rows(matrix, &lines);
    file.dropped_rows = outline.incomplete.iter().map(|line| line - outline.first_line).collect();
    Ok(Block { file, sources: (0..matrix.cols).collect(), texts: Vec::new(), lines })
}

fn with_rows(matrix: &MatrixFile, lines: &[usize]) -> MatrixFile {
    let mut places = vec![None; matrix.rows];
    lines.iter().enumerate().for_each(|(place, line)| places[line - 1] = Some(place as u32));
    let (mut data, mut indices) =
        (Vec::new(), matrix.indices.as_ref().map(|_| [Vec::new(), Vec::new()]));
    data.reserve_exact(matrix.data.len());
    matrix.for_each_entry(&mut |i, j, value| {
        let Some(place) = places[i] else { return };
        data.push(value);
        if let Some([rows, cols]) = &mut indices {
            rows.push(place);
            cols.push(j as u32);
        }
    });
    let row_names =
        lines.iter().filter_map(|line| matrix.row_names.get(line - 1)).cloned().collect();
    MatrixFile {
        rows: lines.len(),
        cols: matrix.cols,
        data,
        indices,
        row_names,
        ..MatrixFile::default()
    }
}

/// The cells of these rows and columns, counted from 0.
pub fn cells(
    matrix: &MatrixFile,
    rows: &std::ops::Range<usize>,
    cols: &std::ops::Range<usize>,
) -> Vec<Vec<String>> {
    let mut values = vec![vec![0.0; cols.len()]; rows.len()];
    if matrix.indices.is_some() {
        matrix.for_each_entry(&mut |i, j, value| {
            if rows.contains(&i) && cols.contains(&j) {
                values[i - rows.start][j - cols.start] += value;
            }
        });
    } else {
        for (row, i) in values.iter_mut().zip(rows.clone()) {
            row.copy_from_slice(&matrix.data[i * matrix.cols..][cols.clone()]);
        }
    }
    values.into_iter().map(|row| row.into_iter().map(show).collect()).collect()
}
