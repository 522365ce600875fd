//! Parallel rays through a square picture. An entry of A is a ray's length within a pixel.
//!
//! A steep ray crosses at most two pixels of each row, and a shallow one of each
//! column, so the picture is taken a line at a time. A ray meets the picture just as its opposite meets
//! the picture upside down, so each pixel is held beside its opposite, and two rays are traced at once.

mod beam;

use super::Scratch;
use crate::linalg::{Image, Lanes, LinearOperator, Shape, norm};
use beam::{Beam, Crossing, MARGIN, Steps};

/// The steps of a scan are kept, at ten bytes each, if there are at most this many.
const MOST_KEPT_STEPS: usize = if cfg!(test) { 400 } else { 16_000_000 };
const POWER_STEPS: usize = 40;

struct Room {
    /// A value for each ray of each beam, and one line of pixels.
    values: Vec<Lanes>,
    line: Vec<Lanes>,
    /// All of them, or else those of the latest crossing.
    steps: Steps,
}

pub struct Tomography {
    size: usize,
    rays: usize,
    beams: Vec<Beam>,
    /// A factor on every entry, and ‖A‖² with it, if that is known.
    scale: f64,
    squared_norm: Option<f64>,
    /// For each beam and line in turn, if the steps are kept.
    crossings: Vec<Crossing>,
    scratch: Scratch<Room>,
}

impl Tomography {
    /// The angles are in radians.
    pub fn new(size: usize, angles: &[f64], rays: usize) -> Self {
        let beams: Vec<_> = angles.iter().map(|&angle| Beam::new(angle, size, rays)).collect();
        // On average, half of the rays that cross a line are in the first half.
        let (half, count) = (rays.div_ceil(2), angles.len() * size * (size / 2 + 3).min(rays));
        let is_kept = count <= MOST_KEPT_STEPS;
        let (mut steps, mut crossings) =
            (Steps::with_room(if is_kept { count } else { half }), Vec::new());
        if is_kept {
            crossings.resize(beams.len() * size, Crossing::default());
            // In the order in which a product reads them.
            for (is_column, line) in (0..2 * size).map(|i| (i >= size, i % size)) {
                for (i, beam) in
                    beams.iter().enumerate().filter(|(_, beam)| beam.is_shallow == is_column)
                {
                    crossings[i * size + line] = beam.cross(line, size, half, &mut steps);
                }
            }
        }
        let [values, line] =
            [beams.len() * half, size + 2 * MARGIN].map(|length| vec![Lanes::both(0.0); length]);
        let scratch = Scratch(Room { values, line, steps }.into());
        let mut scan =
            Self { size, rays, beams, scale: 1.0, squared_norm: None, crossings, scratch };
        scan.squared_norm = scan.largest_eigenvalue();
        scan
    }

    /// With A scaled so that L = 1.
    pub fn normalised(self) -> Self {
        let scale = 1.0 / self.squared_norm_or_estimate().sqrt();
        Self { scale, squared_norm: Some(1.0), ..self }
    }

    /// A has no negative entry, so powers of AᵀA on an even picture mostly find it in a few steps.
    fn largest_eigenvalue(&self) -> Option<f64> {
        let mut unit = vec![1.0 / self.size as f64; self.cols()];
        let (mut next, image, mut before) = (unit.clone(), Image::default(), 0.0);
        for _ in 0..POWER_STEPS {
            self.normal_product(&unit, &[], &image, &mut next);
            let length = norm(&next);
            if length - before <= 1e-14 * length {
                return Some(length);
            }
            unit.iter_mut().zip(&next).for_each(|(entry, next)| *entry = next / length);
            before = length;
        }
        None
    }

    /// The rows and then the columns: whether it is a column, its number, and its pixels' places.
    fn lines(&self) -> impl Iterator<Item = (bool, usize, impl Iterator<Item = usize>)> {
        let size = self.size;
        [(false, size, 1), (true, 1, size)].into_iter().flat_map(
            move |(is_column, apart, along)| {
                (0..size)
                    .map(move |i| (is_column, i, (0..size).map(move |j| i * apart + j * along)))
            },
        )
    }

    fn cross(
        &self,
        (is_column, number): (bool, usize),
        Room { values, line, steps }: &mut Room,
        act: fn(&Steps, Crossing, &mut [Lanes], &mut [Lanes]),
    ) {
        let beams = self.beams.iter().zip(values.chunks_mut(self.rays.div_ceil(2))).enumerate();
        for (i, (beam, rays)) in beams.filter(|(_, (beam, _))| beam.is_shallow == is_column) {
            let crossing =
                self.crossings.get(i * self.size + number).cloned().unwrap_or_else(|| {
                    steps.clear();
                    beam.cross(number, self.size, rays.len(), steps)
                });
            act(steps, crossing, rays, line);
        }
    }

    /// For each pair of opposite rays: their rows of A, and their length across a line.
    fn pairs(&self) -> impl Iterator<Item = ([usize; 2], Lanes)> {
        self.beams.iter().zip((0..).step_by(self.rays)).flat_map(move |(beam, first)| {
            let length = Lanes::both(self.scale * beam.spacing.abs());
            (0..self.rays.div_ceil(2))
                .map(move |k| ([first + k, first + self.rays - 1 - k], length))
        })
    }
}

impl LinearOperator for Tomography {
    fn rows(&self) -> usize {
        self.beams.len() * self.rays
    }

    fn cols(&self) -> usize {
        self.size * self.size
    }

    fn apply(&self, x: &[f64], out: &mut [f64]) {
        let (room, last) = (&mut *self.scratch.take(), self.cols() - 1);
        room.values.fill(Lanes::both(0.0));
        room.line.fill(Lanes::both(0.0));
        for (is_column, number, places) in self.lines() {
            for (pixel, place) in room.line[MARGIN..].iter_mut().zip(places) {
                *pixel = Lanes::of([x[place], x[last - place]]);
            }
            self.cross((is_column, number), room, Steps::gather);
        }
        for (sum, ([own, opposite], length)) in room.values.iter().zip(self.pairs()) {
            [out[own], out[opposite]] = (length * *sum).to_array();
        }
    }

    fn adjoint(&self, y: &[f64], out: &mut [f64]) {
        let (room, last) = (&mut *self.scratch.take(), self.cols() - 1);
        for (value, ([own, opposite], length)) in room.values.iter_mut().zip(self.pairs()) {
            *value = length * Lanes::of([y[own], if own == opposite { 0.0 } else { y[opposite] }]);
        }
        out.fill(0.0);
        for (is_column, number, places) in self.lines() {
            room.line.fill(Lanes::both(0.0));
            self.cross((is_column, number), room, Steps::scatter);
            for (pixel, place) in room.line[MARGIN..].iter().zip(places) {
                let [own, opposite] = pixel.to_array();
                out[place] += own;
                out[last - place] += opposite;
            }
        }
    }

    /// A row sums to at most √2 times the side, and a column to √2 for each angle.
    fn magnitude(&self) -> f64 {
        self.scale * (2.0 * (self.size * self.beams.len()) as f64).sqrt()
    }

    fn product_error(&self) -> f64 {
        f64::EPSILON * ((self.size + self.beams.len()) as f64).sqrt()
    }

    fn shape(&self) -> Option<Shape> {
        Some(Shape::grey(self.size, self.size))
    }

    fn squared_norm(&self) -> Option<f64> {
        self.squared_norm
    }
}
