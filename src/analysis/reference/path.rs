//! The regularization path z(ε).

use super::slices::Slices;
use super::solution::Solution;
use super::{FAR, path_beginning};
use crate::linalg::Point;
use crate::problem::plane::PlaneProblem;
use std::sync::Arc;

/// The path is followed in steps of this factor in ε, for at most this many.
const EPS_RATIO: f64 = 4.0;
const MAX_SAMPLES: usize = 200;
/// Limits on refining it for drawing.
const MAX_HALVINGS: u32 = 8;
const MAX_POINTS: usize = 1000;

#[derive(Clone, Copy)]
struct Sample {
    eps: f64,
    z: Point,
}

pub struct Path {
    slices: Slices,
    /// By falling ε, from where z(ε) has barely left its beginning.
    samples: Vec<Sample>,
    /// z(∞).
    beginning: Point,
    /// z(0) = x*ₙ, if there is one.
    end: Option<Point>,
}

impl Path {
    pub fn trace(problem: &Arc<PlaneProblem>, solution: Option<&Solution>) -> Self {
        let beginning = path_beginning(problem);
        let end = solution.map(|solution| solution.min_norm);
        let slices = Slices::new(problem, FAR);
        let scale = slices.scale(end.unwrap_or(beginning));
        let mut path = Self { slices, samples: Vec::new(), beginning, end };

        let pull = problem.gradient_at(beginning).norm() / scale / problem.regularizer.modulus();
        let mut eps = 1e3 * if pull.is_normal() { pull } else { 1e3 };
        while path.samples.len() < MAX_SAMPLES {
            let z = path.solve(eps);
            let last = path.samples.last().map_or(beginning, |sample| sample.z);
            if let Some(solution) = solution {
                // Rounding moves z(ε) by an amount that grows as 1/ε. Once that shows, as a φ
                // that breaks (4.4) or a retreat from x*ₙ, the rest is interpolated.
                let end = solution.min_norm;
                let (before, now) = ((last - end).norm(), (z - end).norm());
                let slack = 1e-7 * scale + solution.uncertainty;
                let allowed = slack
                    * (problem.pull_at(1.0, end).norm()
                        + 0.5 * slack * problem.regularizer.lipschitz())
                    + problem.regularizer.rounding(&end.to_array()).value;
                let is_noisy = problem.penalty_at(z) > problem.penalty_at(end) + allowed
                    || (before < now && before < 1e-5 * scale);
                if !path.samples.is_empty() && (is_noisy || before <= 1e-9 * scale) {
                    break;
                }
            } else if last.norm() > 1e5 * scale {
                break;
            }
            path.samples.push(Sample { eps, z });
            eps /= EPS_RATIO;
        }
        path
    }

    fn solve(&self, eps: f64) -> Point {
        let index = self.samples.partition_point(|sample| sample.eps >= eps);
        self.slices.start_near(index.checked_sub(1).map_or(self.beginning, |i| self.samples[i].z));
        self.slices.to_plane(self.slices.minimise(eps))
    }

    /// The whole path as a polyline, with more points where it bends.
    pub fn polyline(&self) -> Vec<Point> {
        let mut points = vec![self.beginning];
        points.extend(self.samples.first().map(|sample| sample.z));
        for pair in self.samples.windows(2) {
            self.refine(pair[0], pair[1], MAX_HALVINGS, &mut points);
        }
        points.extend(self.end);
        points
    }

    /// Adds the path after `from`, up to `to`.
    fn refine(&self, from: Sample, to: Sample, halvings: u32, points: &mut Vec<Point>) {
        let chord = (to.z - from.z).norm();
        if halvings > 0 && chord > 1e-7 * self.slices.scale(to.z) && points.len() < MAX_POINTS {
            let eps = from.eps.sqrt() * to.eps.sqrt();
            let middle = Sample { eps, z: self.solve(eps) };
            // A middle next to an end says nothing about the shape in between.
            let reach = (middle.z - from.z).norm().min((middle.z - to.z).norm());
            if reach < 0.1 * chord || middle.z.distance_to_segment(from.z, to.z) > 3e-3 * chord {
                self.refine(from, middle, halvings - 1, points);
                return self.refine(middle, to, halvings - 1, points);
            }
            points.push(middle.z);
        }
        points.push(to.z);
    }

    /// The ε from which on every sample is within `radius` of x*ₙ, or 0.
    pub fn eps_within(&self, radius: f64) -> f64 {
        let is_near =
            |sample: &&Sample| self.end.is_some_and(|end| (sample.z - end).norm() < radius);
        self.samples.iter().rev().take_while(is_near).last().map_or(0.0, |sample| sample.eps)
    }

    /// z(ε), for ε > 0.
    pub fn at(&self, eps: f64) -> Point {
        match (self.samples.last(), self.end) {
            (Some(last), Some(end)) if eps < last.eps => end.toward(last.z, eps / last.eps),
            _ => self.solve(eps),
        }
    }
}
