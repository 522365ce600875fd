//! Products with a row-major matrix. Rows are taken four at a time, so that they share the loads
//! of x and the stores of the result, and are still in the cache for the transposed product.

use super::lanes::Lanes;
use super::{add_scaled, dot};

type Block<'a> = [&'a [f64]; 4];

fn split(block: &[f64], cols: usize) -> Block<'_> {
    std::array::from_fn(|i| &block[i * cols..][..cols])
}

/// Each row's leading entries in fours, as many as `count`.
fn quads<'a>(rows: Block<'a>, count: usize) -> [&'a [[f64; 4]]; 4] {
    std::array::from_fn(|i| &rows[i].as_chunks().0[..count])
}

fn halves(quad: &[f64; 4]) -> [Lanes; 2] {
    [Lanes::of([quad[0], quad[1]]), Lanes::of([quad[2], quad[3]])]
}

#[inline(never)]
fn block_products(rows: Block, x: &[f64]) -> [f64; 4] {
    let (head, tail) = x.as_chunks::<4>();
    let (quads, mut sums) = (quads(rows, head.len()), [Lanes::both(0.0); 4]);
    for (j, x) in head.iter().enumerate() {
        let x = halves(x);
        for (sum, row) in sums.iter_mut().zip(quads) {
            let row = halves(&row[j]);
            *sum = *sum + (row[0] * x[0] + row[1] * x[1]);
        }
    }
    let rest =
        |row: &[f64]| row[4 * head.len()..].iter().zip(tail).map(|(a, x)| a * x).sum::<f64>();
    std::array::from_fn(|i| sums[i].sum() + rest(rows[i]))
}

#[inline(never)]
fn add_block(out: &mut [f64], factors: [f64; 4], rows: Block) {
    let (head, tail) = out.as_chunks_mut::<4>();
    let (done, quads, wide) = (4 * head.len(), quads(rows, head.len()), factors.map(Lanes::both));
    for (j, out) in head.iter_mut().enumerate() {
        let (old, [a, b, c, d]) = (halves(out), [0, 1, 2, 3].map(|i| halves(&quads[i][j])));
        let new = |h: usize| {
            (old[h] + (wide[0] * a[h] + wide[1] * b[h]) + (wide[2] * c[h] + wide[3] * d[h]))
                .to_array()
        };
        [[out[0], out[1]], [out[2], out[3]]] = [new(0), new(1)];
    }
    for (j, out) in (done..).zip(tail) {
        *out += (0..4).map(|i| factors[i] * rows[i][j]).sum::<f64>();
    }
}

/// Calls `weigh` with each row's index and product with x. With `out`, adds each row to it, times
/// what `weigh` returned.
pub fn sweep(
    data: &[f64],
    x: &[f64],
    weigh: &mut dyn FnMut(usize, f64) -> f64,
    mut out: Option<&mut [f64]>,
) {
    let (blocks, mut index) = (data.chunks_exact(4 * x.len()), 0);
    let rest = blocks.remainder().chunks_exact(x.len());
    for block in blocks {
        let rows = split(block, x.len());
        let products = block_products(rows, x);
        let factors = std::array::from_fn(|i| weigh(index + i, products[i]));
        if let Some(out) = &mut out {
            add_block(out, factors, rows);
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
