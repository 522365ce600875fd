//! The QR factorisation of the squares on a face, kept up to date as the face changes.
//!
//! It holds QᵀM and Qᵀ(Mx − c), with M's columns taken in the tableau's slots. The columns of the
//! free slots come first, and form an upper triangle R. Q itself is never needed.

use crate::linalg::{add_scaled, dot, norm};

#[derive(Clone, Default)]
pub struct FaceFactors {
    /// Row by row.
    entries: Vec<f64>,
    pub residual: Vec<f64>,
    /// The slot of each column.
    pub slots: Vec<usize>,
    /// How many columns are free.
    pub free: usize,
}

impl FaceFactors {
    /// With no slot free.
    pub fn new(width: usize, entries: Vec<f64>, residual: Vec<f64>) -> Self {
        Self { entries, residual, slots: (0..width).collect(), free: 0 }
    }

    fn width(&self) -> usize {
        self.slots.len()
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.width()..][..self.width()]
    }

    pub fn column_of(&self, slot: usize) -> usize {
        // Most slots are still where they began.
        let search = || self.slots.iter().position(|&other| other == slot).unwrap_or_default();
        if self.slots[slot] == slot { slot } else { search() }
    }

    pub fn column(&self, column: usize) -> Vec<f64> {
        self.entries.iter().skip(column).step_by(self.width()).copied().collect()
    }

    /// Each column's count of entries that are not 0.
    pub fn heights(&self) -> Vec<usize> {
        let mut heights = vec![0; self.width()];
        for row in self.entries.chunks_exact(self.width()) {
            heights.iter_mut().zip(row).for_each(|(count, &e)| *count += usize::from(e != 0.0));
        }
        heights
    }

    /// The gradient of the squares in the held columns, from column `free` on.
    pub fn held_gradient(&self) -> Vec<f64> {
        let mut gradient = vec![0.0; self.width() - self.free];
        for (row, &residual) in self.residual.iter().enumerate().filter(|row| *row.1 != 0.0) {
            add_scaled(&mut gradient, residual, &self.row(row)[self.free..]);
        }
        gradient
    }

    /// Replaces v by R⁻¹v. It may be shorter than R, and a corner of R is then used.
    pub fn solve(&self, v: &mut [f64]) {
        for i in (0..v.len()).rev() {
            let row = &self.row(i)[..v.len()];
            v[i] = (v[i] - dot(&row[i + 1..], &v[i + 1..])) / row[i];
        }
    }

    /// Replaces v by R⁻ᵀv.
    pub fn solve_transposed(&self, v: &mut [f64]) {
        for i in 0..v.len() {
            let row = &self.row(i)[..v.len()];
            let solved = v[i] / row[i];
            v[i] = solved;
            if solved != 0.0 {
                add_scaled(&mut v[i + 1..], -solved, &row[i + 1..]);
            }
        }
    }

    /// Frees a held column, by a Householder reflection of just the rows in which it has entries.
    /// One that depends on the free columns gets 0 on the diagonal.
    pub fn release(&mut self, column: usize, is_dependent: bool) {
        let (width, corner) = (self.width(), self.free);
        if self.residual.len() == corner {
            self.entries.resize((corner + 1) * width, 0.0);
            self.residual.push(0.0);
        }
        self.slots.swap(corner, column);
        let mut touched = Vec::new();
        for (i, row) in self.entries.chunks_exact_mut(width).enumerate() {
            row.swap(corner, column);
            if i >= corner && row[corner] != 0.0 {
                touched.push((i, std::mem::take(&mut row[corner])));
            }
        }
        self.free += 1;
        if is_dependent || touched.is_empty() {
            return;
        }
        // The largest entry leads, so that rows of very different sizes each keep their digits.
        let size = |at: usize| touched[at].1.abs();
        let lead =
            (1..touched.len()).fold(0, |best, at| if size(at) > size(best) { at } else { best });
        touched.swap(0, lead);
        let (lead_row, diagonal) = (touched[0].0, self.reflect(&mut touched));
        self.entries[lead_row * width + corner] = diagonal;
        if lead_row != corner {
            let (upper, lower) = self.two_rows(corner, lead_row);
            upper.swap_with_slice(lower);
            self.residual.swap(corner, lead_row);
        }
    }

    /// Applies to the held columns the reflection that gathers these entries of these rows into the
    /// first. Returns what they become.
    fn reflect(&mut self, axis: &mut [(usize, f64)]) -> f64 {
        let (width, from, first) = (self.width(), self.free, axis[0].1);
        if axis.len() == 1 {
            return first;
        }
        let length = norm(&axis.iter().map(|entry| entry.1).collect::<Vec<_>>()).copysign(first);
        axis.iter_mut().for_each(|entry| entry.1 /= first + length);
        axis[0].1 = 1.0;
        let (mut along, mut residual_along) = (vec![0.0; width - from], 0.0);
        for &(row, weight) in &*axis {
            add_scaled(&mut along, weight, &self.row(row)[from..]);
            residual_along += weight * self.residual[row];
        }
        for &(row, weight) in &*axis {
            let factor = -weight * (first + length) / length;
            add_scaled(&mut self.entries[row * width..][from..width], factor, &along);
            self.residual[row] += factor * residual_along;
        }
        -length
    }

    /// Holds a free column, and restores the triangle by Givens rotations.
    pub fn hold(&mut self, column: usize) {
        let (width, free) = (self.width(), self.free);
        self.slots[column..free].rotate_left(1);
        for row in self.entries.chunks_exact_mut(width).take(free) {
            row[column..free].rotate_left(1);
        }
        (column..free - 1).for_each(|row| self.rotate(row, row, row + 1));
        self.free -= 1;
    }

    /// Gives a free column's slot to another variable, and holds that. `solved` gives the old
    /// variable by the slots. Once the column is the first, this changes only the first row.
    pub fn substitute(&mut self, column: usize, solved: &[f64]) {
        let width = self.width();
        self.slots[..=column].rotate_right(1);
        for row in self.entries.chunks_exact_mut(width).take(column + 1) {
            row[..=column].rotate_right(1);
        }
        (0..column).rev().for_each(|row| self.rotate(row, 0, row + 1));
        let factor = std::mem::take(&mut self.entries[0]);
        for (entry, &slot) in self.entries.iter_mut().zip(&self.slots) {
            *entry += factor * solved[slot];
        }
        self.hold(0);
    }

    /// Rotates a row with the next, to clear the latter's entry in `column`. The two have no other
    /// entries before column `from`.
    fn rotate(&mut self, row: usize, column: usize, from: usize) {
        let (upper, lower) = self.two_rows(row, row + 1);
        if lower[column] == 0.0 {
            return;
        }
        let length = norm(&[upper[column], lower[column]]);
        let (cos, sin) = (upper[column] / length, lower[column] / length);
        (upper[column], lower[column]) = (length, 0.0);
        rotate_pairs(&mut upper[from..], &mut lower[from..], cos, sin);
        let (upper, lower) = self.residual[row..row + 2].split_at_mut(1);
        rotate_pairs(upper, lower, cos, sin);
    }

    fn two_rows(&mut self, first: usize, later: usize) -> (&mut [f64], &mut [f64]) {
        let width = self.width();
        let (before, after) = self.entries.split_at_mut(later * width);
        (&mut before[first * width..][..width], &mut after[..width])
    }
}

#[inline(never)]
fn rotate_pairs(upper: &mut [f64], lower: &mut [f64], cos: f64, sin: f64) {
    for (a, b) in upper.iter_mut().zip(lower) {
        (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
    }
}
