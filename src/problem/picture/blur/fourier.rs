//! Correlation by Fourier transforms of overlapping tiles.
//!
//! Tiles keep the work in the cache and in proportion to the picture. The weights are real, so two
//! tiles go through at once, as the real and the imaginary part.

use super::Psf;
use crate::problem::picture::Scratch;
use rustfft::algorithm::Radix4;
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftDirection};

/// The cost of a pair of tiles, for each entry and halving, in taps of a direct sum. It is measured in wasm.
const COST: f64 = 12.0;

pub struct Fourier {
    /// Each is a width and a height: of a tile, of the part of it that comes out right, and of the result.
    tile: [usize; 2],
    kept: [usize; 2],
    size: [usize; 2],
    transforms: [Radix4<f64>; 2],
    /// The matrix's transform, column by column, and divided by a tile's area.
    spectrum: Vec<Complex64>,
    scratch: Scratch<[Vec<Complex64>; 2]>,
}

fn kept_of(matrix: &Psf, [width, height]: [usize; 2]) -> [usize; 2] {
    [width + 1 - matrix.width, height + 1 - matrix.height()]
}

impl Fourier {
    /// The cheapest tile, and the number of taps at which a direct sum costs as much.
    pub fn best_tile(matrix: &Psf, size: [usize; 2]) -> ([usize; 2], f64) {
        let sides = |least: usize| (0..4).map(move |power| least.next_power_of_two() << power);
        let tiles = sides(matrix.width)
            .flat_map(|width| sides(matrix.height()).map(move |height| [width, height]));
        let cost = |tile: [usize; 2]| {
            let (kept, area) = (kept_of(matrix, tile), (tile[0] * tile[1]) as f64);
            let pairs = (size[0].div_ceil(kept[0]) * size[1].div_ceil(kept[1])).div_ceil(2);
            COST * pairs as f64 * area * (area.log2() + 4.0) / (size[0] * size[1]) as f64
        };
        let costs = tiles.map(|tile| (tile, cost(tile)));
        costs.fold(([0; 2], f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
    }

    pub fn new(matrix: &Psf, size: [usize; 2], tile: [usize; 2]) -> Self {
        let (area, kept) = (tile[0] * tile[1], kept_of(matrix, tile));
        let transforms = tile.map(|length| Radix4::new(length, FftDirection::Forward));
        let (spectrum, scratch) = (Vec::new(), Scratch::default());
        let mut fourier = Self { tile, kept, size, transforms, spectrum, scratch };
        let mut spectrum = vec![Complex64::ZERO; area];
        for (i, weight) in matrix.weights.iter().enumerate() {
            spectrum[i / matrix.width * tile[0] + i % matrix.width].re = weight / area as f64;
        }
        let mut spare = spectrum.clone();
        fourier.transform(0, &mut spectrum, &mut spare);
        fourier.spectrum = spare;
        fourier
    }

    /// Transforms lines along the `first` axis into lines along the other. `from` is overwritten.
    fn transform(&self, first: usize, from: &mut [Complex64], to: &mut [Complex64]) {
        self.transforms[first].process_outofplace_with_scratch(from, to, &mut []);
        transpose::transpose(to, from, self.tile[first], self.tile[1 - first]);
        self.transforms[1 - first].process_outofplace_with_scratch(from, to, &mut []);
    }

    pub fn apply(&self, source: &[f64], out: &mut [f64]) {
        let Self { tile, kept, size: [width, height], .. } = *self;
        let (stride, across) = (width + tile[0] - kept[0], width.div_ceil(kept[0]));
        let count = across * height.div_ceil(kept[1]);
        let corner = |index: usize| (index % across * kept[0], index / across * kept[1]);
        let [tiles, spectra] = &mut *self.scratch.take();
        tiles.resize(self.spectrum.len(), Complex64::ZERO);
        spectra.resize(self.spectrum.len(), Complex64::ZERO);

        for first in (0..count).step_by(2) {
            let pair = || (first..count.min(first + 2)).map(corner).enumerate();
            tiles.fill(Complex64::ZERO);
            for (part, (left, top)) in pair() {
                for (line, row) in tiles.chunks_mut(tile[0]).zip(source.chunks(stride).skip(top)) {
                    for (entry, &value) in line.iter_mut().zip(&row[left..]) {
                        *if part == 0 { &mut entry.re } else { &mut entry.im } = value;
                    }
                }
            }
            self.transform(0, tiles, spectra);
            // Between two conjugations, the forward transform is the inverse.
            for (entry, weight) in spectra.iter_mut().zip(&self.spectrum) {
                *entry = entry.conj() * weight;
            }
            self.transform(1, spectra, tiles);
            for (part, (left, top)) in pair() {
                let rows = out.chunks_mut(width).skip(top).take(kept[1]);
                for (line, row) in tiles.chunks(tile[0]).zip(rows) {
                    for (entry, value) in line[..kept[0]].iter().zip(&mut row[left..]) {
                        *value = if part == 0 { entry.re } else { -entry.im };
                    }
                }
            }
        }
    }
}
