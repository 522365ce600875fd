//! Point spread functions: the picture that a blur makes of one bright pixel.

use crate::linalg::largest;

/// Samples for each pixel's length, where a shape is spread over the pixels that it covers.
const SAMPLES: usize = 16;

/// A matrix whose middle entry is the pixel itself.
#[derive(Clone, Debug)]
pub struct Psf {
    pub width: usize,
    pub weights: Vec<f64>,
}

impl Psf {
    /// `weight` takes the offsets right and down. The result sums to 1.
    fn normalised([across, down]: [usize; 2], weight: impl Fn(f64, f64) -> f64) -> Self {
        let width = 2 * across + 1;
        let at = |i| weight((i % width) as f64 - across as f64, (i / width) as f64 - down as f64);
        let mut weights: Vec<f64> = (0..width * (2 * down + 1)).map(at).collect();
        let sum: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|entry| *entry /= sum);
        Self { width, weights }
    }

    /// It is cut off at four standard deviations.
    pub fn gaussian(deviation: f64) -> Self {
        let reach = (4.0 * deviation).round() as usize;
        Self::normalised([reach; 2], |x, y| (-0.5 * (x * x + y * y) / deviation.powi(2)).exp())
    }

    /// A lens out of focus. A pixel on the rim counts by about the share of it that is inside.
    pub fn disc(radius: f64) -> Self {
        let reach = (radius - 0.5).ceil() as usize;
        Self::normalised([reach; 2], |x, y| (radius + 0.5 - (x * x + y * y).sqrt()).clamp(0.0, 1.0))
    }

    /// A straight, steady move, at so many degrees anticlockwise from the horizontal.
    pub fn motion(length: f64, degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let snapped = |part: f64| if part.abs() < 1e-12 { 0.0 } else { part };
        let end = [0.5 * length * snapped(cos), -0.5 * length * snapped(sin)];
        let count = SAMPLES * length.ceil() as usize;
        let tent = |offset: f64| (1.0 - offset.abs()).max(0.0);
        Self::normalised(end.map(|end| end.abs().ceil() as usize), |x, y| {
            let times = (0..count).map(|i| (2 * i + 1) as f64 / count as f64 - 1.0);
            times.map(|t| tent(x - t * end[0]) * tent(y - t * end[1])).sum()
        })
    }

    pub fn height(&self) -> usize {
        self.weights.len() / self.width
    }

    /// Turned through half a turn.
    pub fn reversed(&self) -> Self {
        Self { width: self.width, weights: self.weights.iter().rev().copied().collect() }
    }

    fn rounding(&self) -> f64 {
        8.0 * f64::EPSILON * largest(self.weights.iter().copied())
    }

    /// Whether it is its own mirror image in each axis, to rounding error.
    pub fn is_symmetric(&self) -> bool {
        let (rows, rounding) = (|| self.weights.chunks(self.width), self.rounding());
        let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= rounding;
        rows().all(|row| row.iter().zip(row.iter().rev()).all(is_near))
            && self.weights.iter().zip(rows().rev().flatten()).all(is_near)
    }

    /// A column and a row whose product it is, to rounding error.
    pub fn factors(&self) -> Option<[Vec<f64>; 2]> {
        let by_size = |a: &(usize, &f64), b: &(usize, &f64)| a.1.abs().total_cmp(&b.1.abs());
        let (place, &pivot) = self.weights.iter().enumerate().max_by(by_size)?;
        let rows = || self.weights.chunks(self.width);
        let row = rows().nth(place / self.width)?.to_vec();
        let column: Vec<f64> = rows().map(|row| row[place % self.width] / pivot).collect();
        let products = column.iter().flat_map(|down| row.iter().map(move |across| down * across));
        let rounding = self.rounding();
        let is_product = products.zip(&self.weights).all(|(a, b)| (a - b).abs() <= rounding);
        is_product.then_some([column, row])
    }
}
