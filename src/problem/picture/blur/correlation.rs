//! Slides a matrix of weights over a picture, wherever it fits whole, by the fastest of three ways.

use super::Psf;
use super::fourier::Fourier;
use crate::linalg::Lanes;
use crate::problem::picture::Scratch;

/// An offset in the source, and its weight.
type Tap = (usize, f64);

enum Way {
    /// Down the columns and then along the row.
    Separable {
        down: Vec<Tap>,
        across: Vec<Tap>,
        line: Scratch<Vec<f64>>,
    },
    /// The weights that are not 0.
    Direct(Vec<Tap>),
    Fourier(Box<Fourier>),
}

pub struct Correlation {
    way: Way,
    /// Those of the result and of the source.
    width: usize,
    stride: usize,
}

fn taps(weights: &[f64], offset: impl Fn(usize) -> usize) -> Vec<Tap> {
    let nonzero = weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
    nonzero.map(|(i, &weight)| (offset(i), weight)).collect()
}

/// `out[j] = Σ weight·source[offset + j]`. A block of sums stays in registers through all the taps.
#[inline(never)]
fn add_up(taps: &[Tap], source: &[f64], out: &mut [f64]) {
    const BLOCK: usize = 16;
    let (blocks, rest) = out.as_chunks_mut::<BLOCK>();
    for (index, block) in blocks.iter_mut().enumerate() {
        let mut sums = [Lanes::both(0.0); BLOCK / 2];
        for &(offset, weight) in taps {
            let (part, weight) = (&source[offset + index * BLOCK..][..BLOCK], Lanes::both(weight));
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = *sum + weight * Lanes::at(part, 2 * i);
            }
        }
        for (pair, sum) in block.as_chunks_mut::<2>().0.iter_mut().zip(sums) {
            *pair = sum.to_array();
        }
    }
    for (entry, j) in rest.iter_mut().zip(blocks.len() * BLOCK..) {
        *entry = taps.iter().fold(0.0, |sum, &(offset, weight)| sum + weight * source[offset + j]);
    }
}

impl Correlation {
    /// The source is larger than the result, whose `size` this is, by the matrix's sides less 1.
    pub fn new(matrix: &Psf, size: [usize; 2]) -> Self {
        let (width, stride) = (size[0], size[0] + matrix.width - 1);
        let direct = taps(&matrix.weights, |i| i / matrix.width * stride + i % matrix.width);
        let (tile, taps_of_fourier) = Fourier::best_tile(matrix, size);
        let way = match matrix.factors() {
            Some([column, row]) if column.len() + row.len() < direct.len() => Way::Separable {
                down: taps(&column, |i| i * stride),
                across: taps(&row, |j| j),
                line: Scratch::default(),
            },
            _ if direct.len() as f64 <= taps_of_fourier => Way::Direct(direct),
            _ => Way::Fourier(Box::new(Fourier::new(matrix, size, tile))),
        };
        Self { way, width, stride }
    }

    pub fn apply(&self, source: &[f64], out: &mut [f64]) {
        let from_row = |i: usize| &source[i * self.stride..];
        match &self.way {
            Way::Separable { down, across, line } => {
                let line = &mut *line.take();
                line.resize(self.stride, 0.0);
                for (i, row) in out.chunks_mut(self.width).enumerate() {
                    add_up(down, from_row(i), line);
                    add_up(across, line, row);
                }
            }
            Way::Direct(taps) => {
                for (i, row) in out.chunks_mut(self.width).enumerate() {
                    add_up(taps, from_row(i), row);
                }
            }
            Way::Fourier(fourier) => fourier.apply(source, out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_blur_takes_its_own_way() {
        let way = |psf: Psf| Correlation::new(&psf, [256; 2]).way;
        assert!(matches!(way(Psf::gaussian(2.5)), Way::Separable { .. }));
        assert!(matches!(way(Psf::motion(30.0, 20.0)), Way::Direct(_)));
        assert!(matches!(way(Psf::disc(20.0)), Way::Fourier(_)));
    }
}
