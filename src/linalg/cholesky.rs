//! A positive definite matrix as LLᵀ, with L lower triangular.

use super::block::{BAND, TILE, tile};
use super::{add_scaled, dot};
use std::array::from_fn;

pub struct Cholesky {
    size: usize,
    /// L, row by row. What lies above the diagonal is as it was given.
    entries: Vec<f64>,
}

impl Cholesky {
    /// From the lower triangle of a square matrix, row by row. `None` unless every pivot is positive.
    pub fn new(entries: Vec<f64>) -> Option<Self> {
        let size = entries.len().isqrt();
        let mut factor = Self { size, entries };
        for band in (0..size).step_by(BAND) {
            let end = size.min(band + BAND);
            for j in (0..end).step_by(TILE) {
                for i in (band.max(j)..end).step_by(TILE) {
                    factor.finish_tile(i, j)?;
                }
            }
        }
        Some(factor)
    }

    /// All that lies to its left and above it is finished.
    #[inline(always)]
    fn finish_tile(&mut self, top: usize, left: usize) -> Option<()> {
        let size = self.size;
        let rows =
            |first: usize| from_fn(|at| &self.entries[(first + at).min(size - 1) * size..][..left]);
        let known = tile(rows(top), rows(left));
        if left < top {
            let corner: [[f64; TILE]; TILE] =
                from_fn(|j| from_fn(|k| self.entries[(left + j) * size + left + k]));
            for (row, known) in self.entries.chunks_exact_mut(size).skip(top).zip(known) {
                let row = &mut row[left..left + TILE];
                for j in 0..TILE {
                    let sum = (0..j).fold(known[j], |sum, k| sum + row[k] * corner[j][k]);
                    row[j] = (row[j] - sum) / corner[j][j];
                }
            }
            return Some(());
        }
        for (j, across) in (left..size).zip(0..TILE) {
            for (i, known) in (top..size).zip(&known).filter(|row| row.0 >= j) {
                let (entries, mut sum) = (&mut self.entries, known[across]);
                (left..j).for_each(|k| sum += entries[i * size + k] * entries[j * size + k]);
                let rest = entries[i * size + j] - sum;
                entries[i * size + j] = match i == j {
                    true => (rest > 0.0).then(|| rest.sqrt())?,
                    false => rest / entries[j * size + j],
                };
            }
        }
        Some(())
    }

    /// Row i of L, up to the diagonal.
    pub fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.size..][..=i]
    }

    /// Replaces v by L⁻¹v.
    pub fn solve_lower(&self, v: &mut [f64]) {
        for i in 0..self.size {
            let row = self.row(i);
            v[i] = (v[i] - dot(&row[..i], &v[..i])) / row[i];
        }
    }

    /// Replaces v by L⁻ᵀv.
    pub fn solve_upper(&self, v: &mut [f64]) {
        for i in (0..self.size).rev() {
            let (row, (before, here)) = (self.row(i), v.split_at_mut(i));
            here[0] /= row[i];
            add_scaled(before, -here[0], &row[..i]);
        }
    }

    /// The inverse of the whole matrix, times v.
    pub fn solve(&self, mut v: Vec<f64>) -> Vec<f64> {
        self.solve_lower(&mut v);
        self.solve_upper(&mut v);
        v
    }

    /// The whole matrix, times v.
    pub fn apply(&self, v: &[f64]) -> Vec<f64> {
        let mut image = vec![0.0; self.size];
        (0..self.size).for_each(|i| add_scaled(&mut image[..=i], v[i], self.row(i)));
        (0..self.size).map(|i| dot(self.row(i), &image[..=i])).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_known_factor_at_every_remainder_and_refuses_an_indefinite_matrix() {
        for size in [1, 2, 3, 7, 25, 53] {
            let lower = |i: usize, j: usize| match i.cmp(&j) {
                std::cmp::Ordering::Less => 0.0,
                std::cmp::Ordering::Equal => 4.0,
                std::cmp::Ordering::Greater => ((i * j + i) % 3) as f64 - 1.0,
            };
            let entry =
                |at: usize| (0..size).map(|k| lower(at / size, k) * lower(at % size, k)).sum();
            let mut matrix: Vec<f64> = (0..size * size).map(entry).collect();
            let factor = Cholesky::new(matrix.clone()).unwrap();
            assert!((0..size).all(|i| (0..=i).all(|j| factor.row(i)[j] == lower(i, j))));
            let v: Vec<f64> = (0..size).map(|i| i as f64).collect();
            assert_eq!(factor.solve(factor.apply(&v)), v);
            matrix[size * size - 1] -= 16.0;
            assert!(Cholesky::new(matrix).is_none());
        }
    }
}
