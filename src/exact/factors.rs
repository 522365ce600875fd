//! The QR factorisation of a matrix with unit columns, which shows its rank.
//!
//! It is Householder's, with column pivoting, and stops at the rank. nalgebra's cannot stop, and
//! its reflections go wrong where what is left of a column underflows, as a decay's does.
//!
//! The longest columns form a panel, which is worked on alone for as long as its pivots are nearly
//! the longest of all. The other columns then get all of its reflections at once.

use crate::linalg::block::{BAND, add_combinations, for_each_product};
use crate::linalg::spectrum::growth;
use crate::linalg::{add_scaled, dot, norm};
use std::array::from_fn;
use std::ops::Range;

const PANEL: usize = 24;
/// A pivot's squared length is at least this share of any other column's.
const NEARLY_LONGEST: f64 = 0.25;
/// A column's squared length is measured afresh once subtraction has left this share of it.
const WORN: f64 = 1e-6;

pub struct Factors {
    /// Column by column, in `order`: R, and below its diagonal the axis of each reflection.
    entries: Vec<f64>,
    rows: usize,
    /// Each reflection is I − weight·vvᵀ, where v is 1 and then the axis.
    weights: Vec<f64>,
    /// The first `rank` of these columns are the *basis*.
    pub order: Vec<usize>,
    pub rank: usize,
    /// That of the basis, by estimate.
    pub condition: f64,
    /// A column that stands no further than this from the basis is left out of it.
    pub cutoff: f64,
}

fn reflect(axis: &[f64], weight: f64, v: &mut [f64]) {
    let along = weight * (v[0] + dot(axis, &v[1..]));
    v[0] -= along;
    add_scaled(&mut v[1..], -along, axis);
}

/// Applies up to a panel of reflections in turn. Their axes span the last rows of the columns.
fn reflect_together(axes: &[&[f64]], weights: &[f64], columns: &mut [f64], rows: usize) {
    let (count, top) = (axes.len(), rows - axes[0].len());
    let (mut overlaps, mut spare) = ([[0.0; PANEL]; PANEL], vec![0.0; rows - top]);
    for_each_product(axes, axes, true, |i, j, product| overlaps[i][j] = product);
    for band in columns.chunks_mut(BAND * rows) {
        let mut shares = [[0.0; PANEL]; BAND];
        let tails: Vec<&[f64]> = band.chunks_exact(rows).map(|column| &column[top..]).collect();
        for_each_product(&tails, axes, false, |j, k, product| shares[j][k] = product);
        for shares in &mut shares {
            for k in 0..count {
                shares[k] = -weights[k] * (shares[k] + dot(&overlaps[k][..k], &shares[..k]));
            }
        }
        for (pair, shares) in band.chunks_mut(2 * rows).zip(shares.as_chunks::<2>().0) {
            let (first, second) = pair.split_at_mut(rows);
            let second =
                second.get_mut(top..).filter(|tail| !tail.is_empty()).unwrap_or(&mut spare);
            for k in (0..count).step_by(4) {
                let weights = from_fn(|j| from_fn(|at| shares[j][k + at]));
                let sources = from_fn(|at| axes[(k + at).min(count - 1)]);
                add_combinations(&mut first[top..], second, weights, sources);
            }
        }
    }
}

/// The squared length of what is left of a column, and that when it was last measured.
#[derive(Clone, Copy)]
struct Remainder {
    left: f64,
    measured: f64,
}

impl Remainder {
    fn of(entries: &[f64]) -> Self {
        let left = dot(entries, entries);
        Self { left, measured: left }
    }

    /// Once these rows of the column have become part of R.
    fn lose(&mut self, column: &[f64], rows: Range<usize>) {
        self.left -= dot(&column[rows.clone()], &column[rows.clone()]);
        if self.left < WORN * self.measured {
            *self = Self::of(&column[rows.end..]);
        }
    }
}

impl Factors {
    /// `entries` holds whole columns.
    pub fn new(rows: usize, entries: Vec<f64>) -> Self {
        let cols = entries.len() / rows;
        let cutoff = f64::EPSILON * rows.max(cols).clamp(32, 4096) as f64;
        let mut left: Vec<Remainder> = entries.chunks_exact(rows).map(Remainder::of).collect();
        let (weights, order) = (Vec::new(), (0..cols).collect());
        let mut factors = Self { entries, rows, weights, order, rank: 0, condition: 0.0, cutoff };
        while factors.rank < rows.min(cols) {
            let (first, end) = (factors.rank, cols.min(factors.rank + PANEL));
            for k in (first..end).filter(|_| end < cols) {
                factors.bring_longest(k..cols, &mut left);
            }
            let rival = left[end..].iter().fold(0.0, |most, column| column.left.max(most));
            for k in first..end.min(rows) {
                factors.bring_longest(k..end, &mut left);
                if left[k].left < NEARLY_LONGEST * rival || !factors.add_reflection() {
                    break;
                }
                factors.reflect_columns(k..k + 1, k + 1..end, &mut left);
            }
            if factors.rank == first {
                break;
            }
            factors.reflect_columns(first..factors.rank, end..cols, &mut left);
        }
        Self { condition: factors.estimate_condition(), ..factors }
    }

    /// Swaps the longest of these columns with the first.
    fn bring_longest(&mut self, among: Range<usize>, left: &mut [Remainder]) {
        let (first, rows) = (among.start, self.rows);
        let longest =
            among.fold(first, |best, j| if left[j].left > left[best].left { j } else { best });
        if longest != first {
            let (before, after) = self.entries.split_at_mut(longest * rows);
            before[first * rows..][..rows].swap_with_slice(&mut after[..rows]);
            self.order.swap(first, longest);
            left.swap(first, longest);
        }
    }

    /// Takes the next column into the basis, unless too little of it is left.
    fn add_reflection(&mut self) -> bool {
        let (k, rows) = (self.rank, self.rows);
        let column = &mut self.entries[k * rows..][k..rows];
        let (first, length) = (column[0], norm(column).copysign(column[0]));
        if length.abs() <= self.cutoff {
            return false;
        }
        column[1..].iter_mut().for_each(|entry| *entry /= first + length);
        column[0] = -length;
        self.weights.push((first + length) / length);
        self.rank += 1;
        true
    }

    fn reflect_columns(&mut self, by: Range<usize>, columns: Range<usize>, left: &mut [Remainder]) {
        let rows = self.rows;
        let (done, rest) = self.entries.split_at_mut(columns.start * rows);
        let rest = &mut rest[..columns.len() * rows];
        let axis = |k: usize| &done[k * rows..][k + 1..rows];
        if by.len() < 4 {
            for column in rest.chunks_exact_mut(rows) {
                by.clone().for_each(|k| reflect(axis(k), self.weights[k], &mut column[k..]));
            }
        } else {
            let whole = |k: usize| [&vec![0.0; k - by.start], &[1.0][..], axis(k)].concat();
            let axes: Vec<Vec<f64>> = by.clone().map(whole).collect();
            let axes: Vec<&[f64]> = axes.iter().map(Vec::as_slice).collect();
            reflect_together(&axes, &self.weights[by.clone()], rest, rows);
        }
        for (column, left) in rest.chunks_exact(rows).zip(&mut left[columns]) {
            left.lose(column, by.clone());
        }
    }

    /// Whether the basis has fewer columns than the matrix's shape allows.
    pub fn is_deficient(&self) -> bool {
        self.rank < self.rows.min(self.order.len())
    }

    /// Column j of R, as far as the basis reaches.
    pub fn column(&self, j: usize) -> &[f64] {
        &self.entries[j * self.rows..][..self.rank.min(j + 1)]
    }

    /// Qᵀv. Past its first `rank` entries, it is what the basis cannot reach of v.
    pub fn rotate(&self, mut v: Vec<f64>) -> Vec<f64> {
        for (k, (column, &weight)) in
            self.entries.chunks_exact(self.rows).zip(&self.weights).enumerate()
        {
            reflect(&column[k + 1..], weight, &mut v[k..]);
        }
        v
    }

    /// The combination of the basis that comes nearest a vector, given that rotated.
    pub fn solve(&self, rotated: &[f64]) -> Vec<f64> {
        let mut v = rotated[..self.rank].to_vec();
        for j in (0..self.rank).rev() {
            v[j] /= self.column(j)[j];
            let solved = v[j];
            add_scaled(&mut v[..j], -solved, &self.column(j)[..j]);
        }
        v
    }

    /// (RᵀR)⁻¹v.
    pub fn solve_normal(&self, mut v: Vec<f64>) -> Vec<f64> {
        for j in 0..self.rank {
            v[j] = (v[j] - dot(&self.column(j)[..j], &v[..j])) / self.column(j)[j];
        }
        self.solve(&v)
    }

    /// By the power method on RᵀR and on its inverse, which come at the answer from below.
    fn estimate_condition(&self) -> f64 {
        let columns = || (0..self.rank).map(|j| (j, self.column(j)));
        let greatest = growth(self.rank, &|v| {
            let mut image = vec![0.0; v.len()];
            columns().for_each(|(j, column)| add_scaled(&mut image[..=j], v[j], column));
            columns().map(|(j, column)| dot(column, &image[..=j])).collect()
        });
        let inverse_of_least = growth(self.rank, &|v| self.solve_normal(v));
        let condition = (greatest * inverse_of_least).sqrt();
        if condition.is_nan() { f64::INFINITY } else { condition.max(1.0) }
    }
}
