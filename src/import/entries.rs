//! The entries of a matrix as it was read, dense or sparse.

use super::{MatrixFile, check_shape};
use crate::Error;

impl MatrixFile {
    pub(super) fn for_each_entry(&self, visit: &mut dyn FnMut(usize, usize, f64)) {
        match &self.indices {
            Some([rows, cols]) => {
                let places = rows.iter().zip(cols);
                places
                    .zip(&self.data)
                    .for_each(|((&i, &j), &value)| visit(i as usize, j as usize, value));
            }
            None => {
                for (i, row) in self.data.chunks_exact(self.cols.max(1)).enumerate() {
                    row.iter().enumerate().for_each(|(j, &value)| visit(i, j, value));
                }
            }
        }
    }

    pub(super) fn column(&self, wanted: usize) -> Vec<f64> {
        if self.indices.is_none() {
            return self.data.iter().skip(wanted).step_by(self.cols).copied().collect();
        }
        let mut column = vec![0.0; self.rows];
        self.for_each_entry(&mut |i, j, value| column[i] += if j == wanted { value } else { 0.0 });
        column
    }

    /// Moves each column to its place among `cols`, if it has one, and puts 1 at some more places.
    pub(super) fn rearrange(
        &mut self,
        cols: usize,
        place: &dyn Fn(usize) -> Option<usize>,
        ones: &[[usize; 2]],
    ) -> Result<(), Error> {
        let is_sparse = self.indices.is_some();
        check_shape(self.rows, cols, is_sparse.then(|| self.data.len() + ones.len()))?;
        let mut data = vec![0.0; if is_sparse { 0 } else { self.rows * cols }];
        let mut indices = [Vec::new(), Vec::new()];
        let mut put = |i: usize, j: usize, value: f64| {
            if is_sparse {
                indices[0].push(i as u32);
                indices[1].push(j as u32);
                data.push(value);
            } else {
                data[i * cols + j] = value;
            }
        };
        self.for_each_entry(&mut |i, j, value| place(j).into_iter().for_each(|j| put(i, j, value)));
        ones.iter().for_each(|&[i, j]| put(i, j, 1.0));
        (self.cols, self.data, self.indices) = (cols, data, is_sparse.then_some(indices));
        Ok(())
    }
}
