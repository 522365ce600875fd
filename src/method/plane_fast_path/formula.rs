//! The fast path's oracles for a formula. Four steps along the ray are tried at once, and the gradient
//! at the one that is taken serves the next iteration.

use super::{Domain, Oracles, Vectors};
use crate::linalg::Point;
use crate::method::armijo::{Line, SampledLine};
use crate::problem::objective::formula::{Machine, Program, Sample};
use crate::problem::regularizer::{Regularizer, SquaredNorm};

pub struct Compiled<'a> {
    machine: Machine<'a>,
    domain: Domain<'a>,
    /// The second pair of steps is this share of the first.
    ratio: f64,
    here: Sample,
    /// Two steps along the ray, each followed by its half, and what is there.
    steps: [f64; 4],
    points: [Point; 4],
    samples: [Sample; 4],
    /// Which of them was tried last.
    tried: usize,
    /// The gradients that the workspace would have taken for this ray.
    gradients: u64,
}

impl<'a> Compiled<'a> {
    #[inline(always)]
    pub fn new(program: &'a Program, domain: Domain<'a>, x: Point, theta: f64) -> Self {
        let here = Sample { value: f64::NAN, gradient: x };
        let mut compiled = Self {
            machine: Machine::new(program),
            domain,
            // With θ = ½, each half is the next step anyway.
            ratio: if theta == 0.5 { 0.25 } else { theta },
            here,
            steps: [f64::NAN; 4],
            points: [x; 4],
            samples: [here; 4],
            tried: 0,
            gradients: 0,
        };
        compiled.machine.run(&compiled.points, &mut compiled.samples);
        compiled.here = compiled.samples[0];
        compiled
    }

    /// Makes sure of samples at t and at ½t. Returns the place of the first.
    #[inline(always)]
    fn sample(&mut self, t: f64, at: &Vectors) -> usize {
        if self.steps[2] == t {
            return 2;
        }
        if self.steps[1] == t && self.steps[2] == 0.5 * t {
            return 1;
        }
        let next = t * self.ratio;
        self.steps = [t, 0.5 * t, next, 0.5 * next];
        self.points = [at.along(t), at.along(0.5 * t), at.along(next), at.along(0.5 * next)];
        self.machine.run(&self.points, &mut self.samples);
        0
    }
}

impl Oracles for Compiled<'_> {
    #[inline(always)]
    fn value(&self, _: Point) -> f64 {
        self.here.value
    }

    #[inline(always)]
    fn gradient(&self, _: Point) -> Point {
        if self.here.value.is_nan() { Point::new(f64::NAN, f64::NAN) } else { self.here.gradient }
    }

    #[inline(always)]
    fn line(&mut self, at: &Vectors, slope: f64) -> impl Line {
        let (x, d, d_norm) = (at.x.to_array(), at.d(), at.d_norm());
        (self.steps, self.gradients) = ([f64::NAN; 4], 1);
        Ray {
            slope,
            curvature: SquaredNorm.curvature(at.eps, &d.to_array(), d_norm),
            slope_of_f: at.g.dot(d) - SquaredNorm.slope(at.eps, &x, &d.to_array()),
            oracles: self,
            at: *at,
        }
    }

    #[inline(always)]
    fn accept(&mut self, t: f64) -> Option<u64> {
        let (first, half) = (self.samples[self.tried & 3], self.samples[(self.tried + 1) & 3]);
        self.here = first;
        let is_sound = self.steps[self.tried & 3] == t && !(first.value + half.value).is_nan();
        is_sound.then_some(self.gradients)
    }

    #[inline(always)]
    fn project(&self, point: Point) -> Point {
        self.domain.project(point)
    }

    #[inline(always)]
    fn lowest_point(&self, g: Point) -> Point {
        self.domain.lowest_point(g)
    }
}

struct Ray<'r, 'a> {
    oracles: &'r mut Compiled<'a>,
    at: Vectors,
    /// ⟨g, d⟩ as the rule has it, the curvature of εφ, and the slope of f.
    slope: f64,
    curvature: f64,
    slope_of_f: f64,
}

impl SampledLine for Ray<'_, '_> {
    #[inline(always)]
    fn slope(&self) -> f64 {
        self.slope
    }

    #[inline(always)]
    fn noise(&self) -> f64 {
        self.at.noise.value
    }

    #[inline(always)]
    fn rise(&mut self, t: f64) -> f64 {
        let Compiled { samples, tried, here, .. } = &*self.oracles;
        samples[tried & 3].value - here.value - t * self.slope_of_f + 0.5 * t * t * self.curvature
    }

    #[inline(always)]
    fn slope_gain(&mut self, t: f64) -> f64 {
        let Compiled { steps, points, samples, tried, gradients, .. } = &mut *self.oracles;
        let place = (*tried + usize::from(steps[*tried & 3] != t)) & 3;
        *gradients += 1;
        (samples[place].gradient + points[place] * self.at.eps - self.at.g).dot(self.at.d())
    }
}

impl Line for Ray<'_, '_> {
    /// Where the formula is not finite, the search ends at once, on a step that is then not accepted.
    #[inline(always)]
    fn falls_by(&mut self, t: f64, rate: f64) -> bool {
        let tried = self.oracles.sample(t, &self.at);
        self.oracles.tried = tried;
        let [first, half] = [tried & 3, (tried + 1) & 3];
        (self.oracles.samples[first].value + self.oracles.samples[half].value).is_nan()
            || self.is_low_enough(t, rate)
    }
}
