//! Fourier transforms, with SIMD in wasm: their plans, and those of a real picture in single precision.

use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftDirection, FftNum};
use std::sync::Arc;

pub fn plan<T: FftNum>(length: usize, direction: FftDirection) -> Arc<dyn Fft<T>> {
    #[cfg(target_arch = "wasm32")]
    let mut planner = rustfft::FftPlannerWasmSimd::new().expect("the module is built with SIMD");
    #[cfg(not(target_arch = "wasm32"))]
    let mut planner = rustfft::FftPlannerScalar::new();
    planner.plan_fft(length, direction)
}

/// The next even length that has only the factors 2 and 3.
pub fn quick_length(least: usize) -> usize {
    [2, 6, 18, 54]
        .map(|base| base * least.div_ceil(base).next_power_of_two())
        .into_iter()
        .min()
        .unwrap_or(least)
}

/// The frequency at this place of a transform, in cycles for each entry, from −½ to ½.
pub fn frequency(place: usize, length: usize) -> f64 {
    let share = place as f64 / length as f64;
    if share > 0.5 { share - 1.0 } else { share }
}

/// A real picture with even sides, and half of its transform. Two rows go through at once.
#[derive(Clone)]
pub struct RealTransform {
    pub size: [usize; 2],
    /// Forward and back, along the rows and along the columns.
    plans: [[Arc<dyn Fft<f32>>; 2]; 2],
    /// Each even row is the real part of a line, and the row after it is the imaginary part.
    lines: Vec<Complex32>,
    /// Column by column, for the frequencies across from 0 to ½.
    pub spectrum: Vec<Complex32>,
    rows: Vec<Complex32>,
    scratch: Vec<Complex32>,
}

impl RealTransform {
    pub fn new(size @ [width, height]: [usize; 2]) -> Self {
        let plans = [FftDirection::Forward, FftDirection::Inverse]
            .map(|way| size.map(|side| plan(side, way)));
        let room = plans.iter().flatten().map(|plan| plan.get_inplace_scratch_len()).max();
        let half = (width / 2 + 1) * height;
        let [lines, spectrum, rows, scratch] = [width * height / 2, half, half, room.unwrap_or(0)]
            .map(|length| vec![Complex32::ZERO; length]);
        Self { size, plans, lines, spectrum, rows, scratch }
    }

    /// Those across and down, in the order of `spectrum`.
    pub fn frequencies(&self) -> impl Iterator<Item = [f64; 2]> + use<> {
        let [width, height] = self.size;
        (0..=width / 2).flat_map(move |u| {
            (0..height).map(move |v| [frequency(u, width), frequency(v, height)])
        })
    }

    /// Of the picture whose rows `row` gives, each as a function of the column.
    #[inline(always)]
    pub fn forward<Row: Fn(usize) -> f32>(&mut self, row: impl Fn(usize) -> Row) {
        let ([width, height], half) = (self.size, self.size[0] / 2 + 1);
        for (pair, line) in self.lines.chunks_exact_mut(width).enumerate() {
            let (even, odd) = (row(2 * pair), row(2 * pair + 1));
            line.iter_mut()
                .enumerate()
                .for_each(|(j, entry)| *entry = Complex32::new(even(j), odd(j)));
        }
        self.plans[0][0].process_with_scratch(&mut self.lines, &mut self.scratch);
        for (line, rows) in self.lines.chunks_exact(width).zip(self.rows.chunks_exact_mut(2 * half))
        {
            let (even, odd) = rows.split_at_mut(half);
            let opposites = line[..1].iter().chain(line.iter().rev());
            for (((even, odd), own), opposite) in even.iter_mut().zip(odd).zip(line).zip(opposites)
            {
                *even = Complex32::new(own.re + opposite.re, own.im - opposite.im) * 0.5;
                *odd = Complex32::new(own.im + opposite.im, opposite.re - own.re) * 0.5;
            }
        }
        transpose::transpose(&self.rows, &mut self.spectrum, half, height);
        self.plans[0][1].process_with_scratch(&mut self.spectrum, &mut self.scratch);
    }

    /// Turns `spectrum` back into a picture, which is too large by its area.
    pub fn invert(&mut self) {
        let ([width, height], half) = (self.size, self.size[0] / 2 + 1);
        self.plans[1][1].process_with_scratch(&mut self.spectrum, &mut self.scratch);
        transpose::transpose(&self.spectrum, &mut self.rows, height, half);
        for (line, rows) in self.lines.chunks_exact_mut(width).zip(self.rows.chunks_exact(2 * half))
        {
            let ((low, high), pairs) =
                (line.split_at_mut(half), || rows[..half].iter().zip(&rows[half..]));
            for (entry, (even, odd)) in low.iter_mut().zip(pairs()) {
                *entry = Complex32::new(even.re - odd.im, even.im + odd.re);
            }
            for (entry, (even, odd)) in high.iter_mut().rev().zip(pairs().skip(1)) {
                *entry = Complex32::new(even.re + odd.im, odd.re - even.im);
            }
        }
        self.plans[1][0].process_with_scratch(&mut self.lines, &mut self.scratch);
    }

    /// A row of that picture.
    pub fn row(&self, i: usize) -> impl Iterator<Item = f32> {
        let line = &self.lines[i / 2 * self.size[0]..][..self.size[0]];
        line.iter().map(move |entry| if i.is_multiple_of(2) { entry.re } else { entry.im })
    }
}

/// The entry that a place shows, where so many entries are mirrored at each end (c b a | a b c).
pub fn mirrored(place: isize, length: usize) -> usize {
    let place = place.rem_euclid(2 * length as isize) as usize;
    place.min(2 * length - 1 - place)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_sum_and_comes_back() {
        let (mut transform, pixel) =
            (RealTransform::new([6, 8]), |i: usize, j: usize| (i * i + 3 * j * i + j) as f32 % 7.0);
        transform.forward(|i| move |j| pixel(i, j));
        for (found, [u, v]) in transform.spectrum.iter().zip(transform.frequencies()) {
            let wave = |i: usize, j: usize| {
                Complex32::cis((-std::f64::consts::TAU * (u * j as f64 + v * i as f64)) as f32)
            };
            let sum: Complex32 = (0..48).map(|k| wave(k / 6, k % 6) * pixel(k / 6, k % 6)).sum();
            assert!((found - sum).norm() < 1e-3, "{found} {sum}");
        }
        transform.invert();
        assert!((0..8).all(|i| {
            transform.row(i).enumerate().all(|(j, back)| (back / 48.0 - pixel(i, j)).abs() < 1e-5)
        }));
    }
}
