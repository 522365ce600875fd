//! Parallel rays through a square picture. An entry of A is a ray's length within a pixel.
//!
//! A steep ray crosses at most two pixels of each row, and a shallow one of each
//! column, so the picture is taken a line at a time. A ray meets the picture just as its opposite meets
//! the picture upside down, so each pixel is held beside its opposite, and two rays are traced at once.
//! That needs the axis in the middle of the rays: otherwise each is traced by itself.

mod beam;

use super::Scratch;
use crate::linalg::fourier::RealTransform;
use crate::linalg::{Image, Lanes, LinearOperator, Shape, largest, norm};
use beam::{Beam, Crossing, MARGIN, Steps};
use std::f64::consts::PI;

/// The steps of a scan are kept, at ten bytes each, if there are at most this many.
const MOST_KEPT_STEPS: usize = if cfg!(test) { 400 } else { 16_000_000 };
const POWER_STEPS: usize = 40;
/// In pixels times angles. A larger scan has its L bounded from above, within a few per cent.
const MOST_FOR_POWERS: usize = 8_000_000;
const SECTORS: usize = 12;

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
    /// How many of each angle's rays are traced.
    traced: usize,
    /// Whether the angles are enough, and all round, to fix the picture.
    is_complete: bool,
    beams: Vec<Beam>,
    /// A factor on every entry, and ‖A‖² with it, if that is known.
    scale: f64,
    squared_norm: Option<f64>,
    /// For each beam and line in turn, if the steps are kept.
    crossings: Vec<Crossing>,
    scratch: Scratch<Room>,
}

impl Tomography {
    /// The angles are in radians. `axis` is the ray that passes through the middle of the picture.
    pub fn new(size: usize, angles: &[f64], rays: usize, axis: f64) -> Self {
        let beams: Vec<_> = angles.iter().map(|&angle| Beam::new(angle, size, axis)).collect();
        let at_once = if axis == 0.5 * (rays - 1) as f64 { 2 } else { 1 };
        let traced = rays.div_ceil(at_once);
        let count = angles.len() * size * (size / at_once + 3).min(rays);
        let sector = |angle: &f64| (angle.rem_euclid(PI) / PI * SECTORS as f64) as usize;
        let is_complete = 3 * angles.len() >= size
            && (0..SECTORS).all(|k| angles.iter().any(|angle| sector(angle) == k));
        let is_kept = count <= MOST_KEPT_STEPS;
        let (mut steps, mut crossings) =
            (Steps::with_room(if is_kept { count } else { traced }), Vec::new());
        if is_kept {
            crossings.resize(beams.len() * size, Crossing::default());
            // In the order in which a product reads them.
            for (is_column, line) in (0..2 * size).map(|i| (i >= size, i % size)) {
                for (i, beam) in
                    beams.iter().enumerate().filter(|(_, beam)| beam.is_shallow == is_column)
                {
                    crossings[i * size + line] = beam.cross(line, size, traced, &mut steps);
                }
            }
        }
        let [values, line] =
            [beams.len() * traced, size + 2 * MARGIN].map(|length| vec![Lanes::both(0.0); length]);
        let scratch = Scratch(Room { values, line, steps }.into());
        let mut scan = Self {
            size,
            rays,
            traced,
            is_complete,
            beams,
            scale: 1.0,
            squared_norm: None,
            crossings,
            scratch,
        };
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
        let is_large = self.cols() * self.beams.len() > MOST_FOR_POWERS;
        for _ in 0..POWER_STEPS {
            self.normal_product(&unit, &[], &image, &mut next);
            // No eigenvalue is above the greatest growth of an entry (Collatz and Wielandt).
            if is_large {
                return Some(largest(
                    next.iter().zip(&unit).map(|(next, unit)| next / unit.max(f64::MIN_POSITIVE)),
                ));
            }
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
        let beams = self.beams.iter().zip(values.chunks_mut(self.traced)).enumerate();
        for (i, (beam, rays)) in beams.filter(|(_, (beam, _))| beam.is_shallow == is_column) {
            let crossing =
                self.crossings.get(i * self.size + number).cloned().unwrap_or_else(|| {
                    steps.clear();
                    beam.cross(number, self.size, rays.len(), steps)
                });
            act(steps, crossing, rays, line);
        }
    }

    /// For each pair of opposite rays: their rows of A, and their length across a line. A ray that is
    /// traced by itself counts as its own opposite.
    fn pairs(&self) -> impl Iterator<Item = ([usize; 2], Lanes)> {
        self.beams.iter().zip((0..).step_by(self.rays)).flat_map(move |(beam, first)| {
            let length = Lanes::both(self.scale * beam.spacing.abs());
            let opposite =
                move |k: usize| if self.traced < self.rays { self.rays - 1 - k } else { k };
            (0..self.traced).map(move |k| ([first + k, first + opposite(k)], length))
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
            let sums = (length * *sum).to_array();
            (out[opposite], out[own]) = (sums[1], sums[0]);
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

    /// Back-projection blurs by the reciprocal of the frequency.
    fn gains(&self, transform: &mut RealTransform) -> Option<Vec<f32>> {
        let (density, least) =
            (self.scale.powi(2) * self.beams.len() as f64 / PI, 0.35 / self.size as f64);
        let gain = |[u, v]: [f64; 2]| (density / u.hypot(v).clamp(least, 0.25)) as f32;
        self.is_complete.then(|| transform.frequencies().map(gain).collect())
    }

    fn squared_norm(&self) -> Option<f64> {
        self.squared_norm
    }
}
