//! How the rays of one angle cross a line of pixels.

use crate::linalg::Lanes;
use std::ops::Range;

/// The empty pixels at each end of a line, so that the outermost rays need no care.
pub const MARGIN: usize = 3;
/// A ray that slopes by less than this is taken to run along the rows or the columns.
const LEAST_SLOPE: f64 = 1e-12;

/// The rays of one angle that are traced.
pub struct Beam {
    /// Whether its lines are the columns.
    pub is_shallow: bool,
    /// The near end of the first ray's stretch in the first line, and its move for each ray and line.
    first: f64,
    pub spacing: f64,
    slope: f64,
    /// The length of a stretch, along the line.
    width: f64,
}

/// For each ray in a line: the first of its two pixels, and the share of it that is in that one.
pub struct Steps {
    pixels: Vec<u16>,
    shares: Vec<f64>,
}

/// The rays of a beam that meet a line, and where their steps begin.
#[derive(Clone, Default)]
pub struct Crossing {
    rays: Range<usize>,
    first_step: usize,
}

impl Beam {
    pub fn new(angle: f64, size: usize, axis: f64) -> Self {
        let ((sin, cos), half) = (angle.sin_cos(), 0.5 * size as f64);
        let is_shallow = sin.abs() > cos.abs();
        let (slope, spacing) =
            if is_shallow { (cos / sin, -1.0 / sin) } else { (sin / cos, 1.0 / cos) };
        let slope = if slope.abs() < LEAST_SLOPE { 0.0 } else { slope };
        let first = half - half * slope - axis * spacing + slope.min(0.0);
        // A ray along an edge gives half to each side.
        let is_on_edge = slope == 0.0 && first.fract() == 0.0;
        let (first, width) = if is_on_edge { (first - 0.5, 1.0) } else { (first, slope.abs()) };
        Self { is_shallow, first, spacing, slope, width }
    }

    /// Adds the steps of its first `rays` rays through one line.
    pub fn cross(&self, line: usize, size: usize, rays: usize, steps: &mut Steps) -> Crossing {
        let first = self.first + line as f64 * self.slope;
        let reaching = |place: f64| (((place - first) / self.spacing).ceil() as usize).min(rays);
        let (a, b) = (reaching(-1.5), reaching(size as f64 + 0.5));
        let crossing = Crossing { rays: a.min(b)..a.max(b), first_step: steps.pixels.len() };
        let end = crossing.first_step + crossing.rays.len();
        steps.pixels.resize(end, 0);
        steps.shares.resize(end, 0.0);
        let new = steps.pixels.iter_mut().zip(&mut steps.shares).skip(crossing.first_step);
        let (mut ray, unit) = (crossing.rays.start as f64, 1.0 / self.width);
        for (pixel, share) in new {
            let place = first + ray * self.spacing + MARGIN as f64;
            let room = (place.floor() + 1.0 - place) * unit;
            (*pixel, *share) =
                (place as u16, Lanes::both(room).at_most(Lanes::both(1.0)).to_array()[0]);
            ray += 1.0;
        }
        crossing
    }
}

impl Steps {
    pub fn with_room(steps: usize) -> Self {
        Self { pixels: Vec::with_capacity(steps), shares: Vec::with_capacity(steps) }
    }

    pub fn clear(&mut self) {
        self.pixels.clear();
        self.shares.clear();
    }

    /// Adds to each ray what it meets in the line.
    #[inline(never)]
    pub fn gather(&self, crossing: Crossing, rays: &mut [Lanes], line: &mut [Lanes]) {
        let Crossing { rays: met, first_step } = crossing;
        let (rays, pixels, shares) =
            (&mut rays[met], &self.pixels[first_step..], &self.shares[first_step..]);
        for i in 0..rays.len().min(pixels.len()).min(shares.len()) {
            let pair = &line[usize::from(pixels[i])..usize::from(pixels[i]) + 2];
            rays[i] = rays[i] + (pair[1] + Lanes::both(shares[i]) * (pair[0] - pair[1]));
        }
    }

    /// Spreads each ray's value over what it meets.
    #[inline(never)]
    pub fn scatter(&self, crossing: Crossing, rays: &mut [Lanes], line: &mut [Lanes]) {
        let Crossing { rays: met, first_step } = crossing;
        let (rays, pixels, shares) =
            (&rays[met], &self.pixels[first_step..], &self.shares[first_step..]);
        for i in 0..rays.len().min(pixels.len()).min(shares.len()) {
            let pair = &mut line[usize::from(pixels[i])..usize::from(pixels[i]) + 2];
            let part = Lanes::both(shares[i]) * rays[i];
            (pair[0], pair[1]) = (pair[0] + part, pair[1] + (rays[i] - part));
        }
    }
}
