//! Convolution of a picture, with any of four borders.

mod correlation;
mod fourier;
mod psf;

pub use psf::Psf;

use super::Scratch;
use crate::linalg::fourier::{RealTransform, mirrored};
use crate::linalg::{Image, LinearOperator, Shape, largest, spectrum};
use correlation::Correlation;

/// With more pixels than this, L is bounded from above, and not computed.
const MOST_FOR_LANCZOS: usize = 70_000;

/// What lies outside the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Border {
    /// c b a | a b c.
    Mirror,
    /// Black.
    Zero,
    /// The other side of the picture.
    Wrap,
    /// More of x: it is larger than Ax by the sides of the matrix less 1.
    Open,
}

impl Border {
    /// That of x, where Ax has this one.
    pub(crate) fn shape_behind(self, frame: Shape, psf: &Psf) -> Shape {
        let [across, down] =
            [psf.width, psf.height()].map(|side| if self == Self::Open { side - 1 } else { 0 });
        Shape { width: frame.width + across, height: frame.height + down, ..frame }
    }

    /// How far the padding reaches before the picture, and the pixel that each place of it shows.
    fn padding(self, length: usize, side: usize) -> (usize, Vec<Option<usize>>) {
        // As in SciPy, the middle of an even side is the later of the two.
        let before = if self == Self::Open { 0 } else { (side - 1) / 2 };
        let source = |place: isize| match self {
            Self::Mirror => Some(mirrored(place, length)),
            Self::Wrap => Some(place.rem_euclid(length as isize) as usize),
            Self::Zero => usize::try_from(place).ok().filter(|&place| place < length),
            Self::Open => Some(place as usize),
        };
        (
            before,
            (0..length + side - 1).map(|place| source(place as isize - before as isize)).collect(),
        )
    }
}

pub struct Blur {
    /// Those of x and of Ax.
    shape: Shape,
    frame: Shape,
    psf: Psf,
    /// The pixel that each column and each row of the padded picture shows, and the columns before x's own.
    sources: [Vec<Option<usize>>; 2],
    before: usize,
    forward: Correlation,
    /// None if the operator is its own adjoint.
    backward: Option<Correlation>,
    /// The sum of the weights' sizes.
    mass: f64,
    border: Border,
    scratch: Scratch<[Vec<f64>; 2]>,
}

impl Blur {
    /// `frame` is the shape of Ax.
    pub fn new(frame: Shape, psf: &Psf, border: Border) -> Self {
        let (before, columns) = border.padding(frame.width, psf.width);
        let (_, rows) = border.padding(frame.height, psf.height());
        let is_own_adjoint =
            border != Border::Open && psf.width * psf.height() % 2 == 1 && psf.is_symmetric();
        Self {
            shape: border.shape_behind(frame, psf),
            frame,
            forward: Correlation::new(&psf.reversed(), [frame.width, frame.height]),
            backward: (!is_own_adjoint).then(|| Correlation::new(psf, [columns.len(), rows.len()])),
            sources: [columns, rows],
            before,
            mass: psf.weights.iter().map(|weight| weight.abs()).sum(),
            psf: psf.clone(),
            border,
            scratch: Scratch::default(),
        }
    }
}

impl LinearOperator for Blur {
    fn rows(&self) -> usize {
        self.frame.entries()
    }

    fn cols(&self) -> usize {
        self.shape.entries()
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        let ([columns, rows], width, before) = (&self.sources, self.shape.width, self.before);
        let [padded, _] = &mut *self.scratch.take();
        for (x, out) in x.chunks(self.shape.pixels()).zip(out.chunks_mut(self.frame.pixels())) {
            if self.border == Border::Open {
                self.forward.apply(x, out);
                continue;
            }
            padded.resize(columns.len() * rows.len(), 0.0);
            for (line, row) in padded.chunks_mut(columns.len()).zip(rows) {
                let Some(row) = row.map(|row| &x[row * width..][..width]) else {
                    line.fill(0.0);
                    continue;
                };
                line[before..][..width].copy_from_slice(row);
                for j in (0..before).chain(before + width..columns.len()) {
                    line[j] = columns[j].map_or(0.0, |column| row[column]);
                }
            }
            self.forward.apply(padded, out);
        }
    }

    /// Spreads y over the padded picture, and folds that back.
    fn adjoint(&self, y: &[f64], out: &mut [f64]) {
        let Some(backward) = &self.backward else { return self.apply(y, out) };
        let ([columns, rows], width) = (&self.sources, self.frame.width);
        let (across, down) = (self.psf.width - 1, self.psf.height() - 1);
        let [spread, framed] = &mut *self.scratch.take();
        let stride = width + 2 * across;
        // The frame of zeros is never written to.
        framed.resize(stride * (self.frame.height + 2 * down), 0.0);
        for (y, out) in y.chunks(self.frame.pixels()).zip(out.chunks_mut(self.shape.pixels())) {
            for (line, row) in framed.chunks_mut(stride).skip(down).zip(y.chunks(width)) {
                line[across..][..width].copy_from_slice(row);
            }
            if self.border == Border::Open {
                backward.apply(framed, out);
                continue;
            }
            spread.resize(columns.len() * rows.len(), 0.0);
            backward.apply(framed, spread);
            out.fill(0.0);
            for (line, row) in spread.chunks(columns.len()).zip(rows) {
                let Some(row) = row.map(|row| &mut out[row * width..][..width]) else { continue };
                line.iter()
                    .zip(columns)
                    .for_each(|(value, column)| column.iter().for_each(|&j| row[j] += value));
            }
        }
    }

    /// The mirror shows a pixel at most twice along each axis.
    fn magnitude(&self) -> f64 {
        2.0 * self.mass
    }

    fn product_error(&self) -> f64 {
        f64::EPSILON * (8 + self.psf.width / 2 + self.psf.height() / 2) as f64
    }

    fn shape(&self) -> Option<Shape> {
        Some(self.shape)
    }

    fn frame(&self) -> Option<Shape> {
        Some(self.frame)
    }

    fn gains(&self, transform: &mut RealTransform) -> Option<Vec<f32>> {
        let ([width, height], psf) = (transform.size, &self.psf);
        (psf.width <= width && psf.height() <= height).then_some(())?;
        let weight =
            |i: usize, j: usize| psf.weights.get(i * psf.width + j).filter(|_| j < psf.width);
        transform.forward(|i| move |j| weight(i, j).map_or(0.0, |&weight| weight as f32));
        Some(transform.spectrum.iter().map(|gain| gain.norm_sqr()).collect())
    }

    fn squared_norm(&self) -> Option<f64> {
        let is_positive = self.psf.weights.iter().all(|&weight| weight >= 0.0);
        let (pixels, blurred) = (self.shape.pixels(), Image::default());
        // One channel is enough, and the products take as many as they are given.
        let normal_product = |x: &[f64], out: &mut [f64]| {
            let mut blurred = blurred.room(self.frame.pixels());
            self.apply(x, &mut blurred);
            self.adjoint(&blurred, out);
        };
        Some(match self.border {
            // Every row and column then sums to the mass.
            Border::Mirror if is_positive && self.backward.is_none() => self.mass * self.mass,
            Border::Wrap if is_positive => self.mass * self.mass,
            _ if pixels <= MOST_FOR_LANCZOS => {
                spectrum::largest_eigenvalue(pixels, self.magnitude().powi(2), &normal_product)
            }
            // No eigenvalue of AᵀA is above its largest row sum.
            Border::Mirror if is_positive => {
                let mut sums = vec![0.0; pixels];
                normal_product(&vec![1.0; pixels], &mut sums);
                largest(sums)
            }
            Border::Mirror => self.magnitude().powi(2),
            _ => self.mass * self.mass,
        })
    }
}
