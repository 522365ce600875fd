//! A dense matrix. Rows are taken four at a time, so that they share the loads of x and the stores
//! of the result, and are still in the cache for the transposed product.

use super::lanes::Lanes;
use super::{add_scaled, dot, norm};

/// Two columns of four rows, row by row.
type Tile = [f64; 8];

/// Each block of four rows is stored as tiles and then any odd column, so a product reads it in one
/// stream. Rows that fill no block are stored one after another.
#[derive(Clone, Debug)]
pub struct Dense {
    cols: usize,
    data: Vec<f64>,
    /// The root of the sum of the entries' squares.
    pub frobenius_norm: f64,
}

/// Where a block keeps this entry of its own.
#[inline(always)]
fn place_in_block(row: usize, col: usize, cols: usize) -> usize {
    let width = if col | 1 == cols { 1 } else { 2 };
    4 * (col & !1) + width * row + (col & 1)
}

/// The tiles of a block, and its odd column or nothing.
#[inline(always)]
fn split(block: &[f64]) -> (&[Tile], &[f64]) {
    block.as_chunks()
}

#[inline(always)]
fn with_products(sums: [Lanes; 4], tile: &Tile, x: [f64; 2]) -> [Lanes; 4] {
    let sum = |i: usize| sums[i] + Lanes::at(tile, 2 * i) * Lanes::of(x);
    [sum(0), sum(1), sum(2), sum(3)]
}

#[inline(never)]
fn products(tiles: &[Tile], x: &[f64]) -> [Lanes; 4] {
    let mut sums = [Lanes::both(0.0); 4];
    for (tile, &x) in tiles.iter().zip(x.as_chunks().0) {
        sums = with_products(sums, tile, x);
    }
    sums
}

/// Adds one block's rows to `out`, times their `factors`, and takes the products of the `next`. So
/// arithmetic on what is in the cache fills the wait for what is not.
#[inline(never)]
fn add_and_go_on(
    out: &mut [f64],
    factors: &[f64; 4],
    [tiles, next]: [&[Tile]; 2],
    x: &[f64],
) -> [Lanes; 4] {
    let (mut sums, wide) = ([Lanes::both(0.0); 4], factors.map(Lanes::both));
    let columns = out.as_chunks_mut().0.iter_mut().zip(x.as_chunks().0);
    for (((out, &x), tile), next) in columns.zip(tiles).zip(next) {
        let term = |i: usize| wide[i] * Lanes::at(tile, 2 * i);
        *out = (Lanes::of(*out) + (term(0) + term(1)) + (term(2) + term(3))).to_array();
        sums = with_products(sums, next, x);
    }
    sums
}

impl Dense {
    /// `data` holds whole rows.
    pub fn new(cols: usize, mut data: Vec<f64>) -> Self {
        let frobenius_norm = norm(&data);
        let mut by_rows = Vec::new();
        for block in data.chunks_exact_mut(4 * cols) {
            block.clone_into(&mut by_rows);
            for (row, entries) in by_rows.chunks_exact(cols).enumerate() {
                for (col, &entry) in entries.iter().enumerate() {
                    block[place_in_block(row, col, cols)] = entry;
                }
            }
        }
        Self { cols, data, frobenius_norm }
    }

    #[inline(always)]
    pub fn at(&self, row: usize, col: usize) -> f64 {
        let (cols, first) = (self.cols, (row & !3) * self.cols);
        let is_in_block = first + 4 * cols <= self.data.len();
        let place =
            if is_in_block { place_in_block(row & 3, col, cols) } else { (row & 3) * cols + col };
        self.data[first + place]
    }

    /// In the order of storage, which goes along each row and down each column.
    #[inline(always)]
    pub fn for_each_entry(&self, mut visit: impl FnMut(usize, usize, f64)) {
        let blocks = self.data.chunks_exact(4 * self.cols);
        let rest = blocks.remainder().chunks_exact(self.cols).zip(4 * blocks.len()..);
        for (block, (tiles, odd)) in blocks.map(split).enumerate() {
            for (pair, tile) in tiles.iter().enumerate() {
                for (at, &entry) in tile.iter().enumerate() {
                    visit(4 * block + at / 2, 2 * pair + at % 2, entry);
                }
            }
            odd.iter()
                .enumerate()
                .for_each(|(i, &entry)| visit(4 * block + i, self.cols - 1, entry));
        }
        for (row, i) in rest {
            row.iter().enumerate().for_each(|(j, &entry)| visit(i, j, entry));
        }
    }

    /// Calls `weigh` with each row's index and product with x. With `out`, adds each row to it, times
    /// what `weigh` returned.
    pub fn sweep(
        &self,
        x: &[f64],
        weigh: &mut dyn FnMut(usize, f64) -> f64,
        mut out: Option<&mut [f64]>,
    ) {
        let (mut blocks, last) = (self.data.chunks_exact(4 * self.cols), self.cols - 1);
        let rest = blocks.remainder().chunks_exact(self.cols);
        let (mut current, mut sums, mut index) = (blocks.next(), None, 0);
        while let Some(block) = current {
            current = blocks.next();
            let ((tiles, odd), mut factors) = (split(block), [0.0; 4]);
            for (i, sum) in sums.unwrap_or_else(|| products(tiles, x)).into_iter().enumerate() {
                factors[i] = weigh(index + i, sum.sum() + odd.get(i).map_or(0.0, |a| a * x[last]));
            }
            if let Some(out) = &mut out {
                let next = split(current.unwrap_or(block)).0;
                sums = Some(add_and_go_on(out, &factors, [tiles, next], x));
                if !odd.is_empty() {
                    out[last] += factors.iter().zip(odd).map(|(factor, a)| factor * a).sum::<f64>();
                }
            }
            index += 4;
        }
        for (index, row) in (index..).zip(rest) {
            let factor = weigh(index, dot(row, x));
            if let Some(out) = &mut out {
                add_scaled(out, factor, row);
            }
        }
    }
}
