//! Reads a matrix: a list of rows, or `{rows, cols, data}` with or without indices.

use super::field::{COUNT, Field, Range};
use super::value::Value;
use crate::Error;
use crate::linalg::{LinearOperator, Matrix};

/// The most rows, and the most columns.
pub const MAX_SIDE: usize = 1_000_000;

const SIZE: Range =
    (|x| x >= 1.0 && x.fract() == 0.0 && x <= MAX_SIDE as f64, "a whole number from 1 to 1000000");

impl Field<'_> {
    pub fn matrix(&self) -> Result<Matrix, Error> {
        if let Value::Object(_) = self.value {
            return self.matrix_from_data();
        }
        let rows = self.items(|row| row.numbers())?;
        let cols = rows.first().map_or(0, Vec::len);
        if cols == 0 {
            return Err(self.error("must have at least one row and one column"));
        }
        if let Some(ragged) = rows.iter().position(|row| row.len() != cols) {
            let found = rows[ragged].len();
            let message = format!("must be as long as the first row: {cols}, not {found}");
            return Err(self.item(ragged, self.value).error(message));
        }
        Ok(Matrix::new(cols, rows.concat()))
    }

    pub fn symmetric_matrix(&self) -> Result<Matrix, Error> {
        let matrix = self.matrix()?;
        let (rows, cols) = (matrix.rows(), matrix.cols());
        if rows != cols {
            return Err(self.error(format!("must be square, not {rows}×{cols}")));
        }
        match matrix.find_asymmetry() {
            Some((i, j)) => Err(self
                .error(format!("must be symmetric, but entries [{i}][{j}] and [{j}][{i}] differ"))),
            None => Ok(matrix),
        }
    }

    fn matrix_from_data(&self) -> Result<Matrix, Error> {
        // Those from `notes` on let what `readMatrix` returns be passed as it is.
        self.allow_only(&[
            "rows",
            "cols",
            "data",
            "rowIndices",
            "colIndices",
            "notes",
            "columnNames",
            "rowNames",
            "layout",
            "b",
            "bName",
            "weights",
            "droppedRows",
            "regularizer",
        ])?;
        let rows = self.required("rows")?.number(SIZE)? as usize;
        let cols = self.required("cols")?.number(SIZE)? as usize;
        let field = self.required("data")?;
        let data = field.numbers()?;
        if self.optional("rowIndices").or(self.optional("colIndices")).is_none() {
            return Ok(Matrix::new(
                cols,
                field.one_each(data, rows.saturating_mul(cols), "row and column")?,
            ));
        }
        let [i, j] = [("rowIndices", rows), ("colIndices", cols)]
            .map(|(key, size)| self.required(key)?.indices(size, data.len()));
        let (i, j) = (i?, j?);
        let entries =
            i.iter().zip(&j).zip(&data).map(|((&i, &j), &value)| (i as u32, j as u32, value));
        Ok(Matrix::from_entries(rows, cols, entries))
    }

    fn indices(&self, size: usize, count: usize) -> Result<Vec<f64>, Error> {
        let indices = self.one_each(self.numbers()?, count, "entry of data")?;
        match indices.iter().position(|&index| !(COUNT.0(index) && index < size as f64)) {
            None => Ok(indices),
            Some(at) => Err(self
                .item(at, self.value)
                .error(format!("must be a whole number from 0 to {}", size - 1))),
        }
    }
}
