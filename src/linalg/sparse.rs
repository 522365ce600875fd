//! A matrix held as compressed rows.

/// A row, a column and the value there.
pub type Entry = (u32, u32, f64);

#[derive(Clone, Debug)]
pub struct Sparse {
    /// Where each row begins in the other two, and where the last ends.
    starts: Vec<u32>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

impl Sparse {
    /// The entries may come in any order, and those in one place add up.
    pub fn new(rows: usize, entries: impl Iterator<Item = Entry> + Clone) -> Self {
        let entries = entries.filter(|entry| entry.2 != 0.0);
        let mut starts = vec![0; rows + 1];
        entries.clone().for_each(|(row, ..)| starts[row as usize + 1] += 1);
        (0..rows).for_each(|row| starts[row + 1] += starts[row]);

        let (count, mut next) = (starts[rows] as usize, starts.clone());
        let (mut columns, mut values) = (vec![0; count], vec![0.0; count]);
        for (row, column, value) in entries {
            let place = &mut next[row as usize];
            (columns[*place as usize], values[*place as usize]) = (column, value);
            *place += 1;
        }
        Self { starts, columns, values }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let span = self.starts[row] as usize..self.starts[row + 1] as usize;
        self.columns[span.clone()]
            .iter()
            .zip(&self.values[span])
            .map(|(&j, &value)| (j as usize, value))
    }

    /// As [`super::dense::Dense::sweep`].
    pub fn sweep(
        &self,
        x: &[f64],
        weigh: &mut dyn FnMut(usize, f64) -> f64,
        mut out: Option<&mut [f64]>,
    ) {
        for index in 0..self.starts.len() - 1 {
            let row = self.row(index);
            let factor = weigh(index, row.clone().map(|(j, value)| value * x[j]).sum());
            if let Some(out) = &mut out {
                row.for_each(|(j, value)| out[j] += factor * value);
            }
        }
    }
}
