//! Convolution of a picture that is mirrored at its border (c b a | a b c).

mod correlation;
mod fourier;
mod psf;

pub use psf::Psf;

use super::Scratch;
use crate::linalg::{Image, LinearOperator, Shape, spectrum};
use correlation::Correlation;

pub struct Blur {
    shape: Shape,
    /// How far the blur reaches, across and down.
    reach: [usize; 2],
    /// The pixel that each column and each row of the mirrored picture shows.
    mirrored: [Vec<usize>; 2],
    forward: Correlation,
    /// None if the operator is its own adjoint.
    backward: Option<Correlation>,
    /// The sum of the weights' sizes, and whether none is negative.
    mass: f64,
    is_positive: bool,
    scratch: Scratch<[Vec<f64>; 2]>,
}

fn mirrored(length: usize, reach: usize) -> Vec<usize> {
    let fold = |place: isize| {
        let place = place.rem_euclid(2 * length as isize) as usize;
        place.min(2 * length - 1 - place)
    };
    (-(reach as isize)..(length + reach) as isize).map(fold).collect()
}

impl Blur {
    pub fn new(shape: Shape, psf: &Psf) -> Self {
        let (Shape { width, height, .. }, reach) = (shape, [psf.width / 2, psf.height() / 2]);
        let padded = [width + 2 * reach[0], height + 2 * reach[1]];
        Self {
            shape,
            reach,
            mirrored: [mirrored(width, reach[0]), mirrored(height, reach[1])],
            forward: Correlation::new(&psf.reversed(), [width, height]),
            backward: (!psf.is_symmetric()).then(|| Correlation::new(psf, padded)),
            mass: psf.weights.iter().map(|weight| weight.abs()).sum(),
            is_positive: psf.weights.iter().all(|&weight| weight >= 0.0),
            scratch: Scratch::default(),
        }
    }

    fn channels<'a>(
        &self,
        from: &'a [f64],
        to: &'a mut [f64],
    ) -> impl Iterator<Item = (&'a [f64], &'a mut [f64])> {
        from.chunks(self.shape.pixels()).zip(to.chunks_mut(self.shape.pixels()))
    }
}

impl LinearOperator for Blur {
    fn rows(&self) -> usize {
        self.shape.entries()
    }

    fn cols(&self) -> usize {
        self.shape.entries()
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        let ([columns, rows], width, reach) = (&self.mirrored, self.shape.width, self.reach[0]);
        let [padded, _] = &mut *self.scratch.take();
        padded.resize(columns.len() * rows.len(), 0.0);
        for (x, out) in self.channels(x, out) {
            for (line, row) in padded.chunks_mut(columns.len()).zip(rows) {
                let row = &x[row * width..][..width];
                line[reach..][..width].copy_from_slice(row);
                for j in (0..reach).chain(reach + width..columns.len()) {
                    line[j] = row[columns[j]];
                }
            }
            self.forward.apply(padded, out);
        }
    }

    /// Spreads y over the mirrored picture, and folds that back.
    fn adjoint(&self, y: &[f64], out: &mut [f64]) {
        let Some(backward) = &self.backward else { return self.apply(y, out) };
        let ([columns, rows], width, [across, down]) =
            (&self.mirrored, self.shape.width, self.reach);
        let [spread, framed] = &mut *self.scratch.take();
        let stride = width + 4 * across;
        // The frame of zeros is never written to.
        framed.resize(stride * (self.shape.height + 4 * down), 0.0);
        spread.resize(columns.len() * rows.len(), 0.0);
        for (y, out) in self.channels(y, out) {
            for (line, row) in framed.chunks_mut(stride).skip(2 * down).zip(y.chunks(width)) {
                line[2 * across..][..width].copy_from_slice(row);
            }
            backward.apply(framed, spread);
            out.fill(0.0);
            for (line, row) in spread.chunks(columns.len()).zip(rows) {
                let row = &mut out[row * width..][..width];
                line.iter().zip(columns).for_each(|(value, &j)| row[j] += value);
            }
        }
    }

    /// The mirror shows a pixel at most twice along each axis.
    fn magnitude(&self) -> f64 {
        2.0 * self.mass
    }

    fn product_error(&self) -> f64 {
        f64::EPSILON * (8 + self.reach[0] + self.reach[1]) as f64
    }

    fn shape(&self) -> Option<Shape> {
        Some(self.shape)
    }

    fn is_blur(&self) -> bool {
        true
    }

    fn squared_norm(&self) -> Option<f64> {
        // Every row and column then sums to the mass.
        if self.is_positive && self.backward.is_none() {
            return Some(self.mass * self.mass);
        }
        // One channel is enough, and the products take as many as they are given.
        let (pixels, blurred) = (self.shape.pixels(), Image::default());
        Some(spectrum::largest_eigenvalue(pixels, self.magnitude().powi(2), &|x, out| {
            let mut blurred = blurred.room(pixels);
            self.apply(x, &mut blurred);
            self.adjoint(&blurred, out);
        }))
    }
}
