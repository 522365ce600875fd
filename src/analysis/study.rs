//! A problem in the plane, its reference, and the runs on it: all that the page shows.

use super::reference::Reference;
use super::run::{Goal, Run, Yardstick};
use crate::linalg::Point;
use crate::method::Setup;
use crate::problem::Problem;
use std::rc::Rc;
use std::sync::Arc;

/// The most marks on the path, and the smallest ε that gets one when the run sets no end.
const MAX_MARKS: u64 = 300;
const SMALLEST_MARKED_EPS: f64 = 1e-12;

/// What depends on f and D alone.
pub struct Landscape {
    pub problem: Arc<Problem>,
    pub reference: Reference,
    /// The path z(ε), from π_D(0) on.
    pub path: Vec<Point>,
}

impl Landscape {
    pub fn new(problem: Arc<Problem>) -> Self {
        let reference = Reference::new(&problem);
        Self { path: reference.path.polyline(), problem, reference }
    }

    pub fn min_norm(&self) -> Option<Point> {
        self.reference.solution.as_ref().map(|solution| solution.min_norm)
    }
}

pub struct Study {
    pub landscape: Rc<Landscape>,
    pub run: Run,
    /// z(ε_l) for l = 1, 2, …, if the method has levels.
    pub marks: Vec<Point>,
}

impl Study {
    /// `landscape` is that of the setup's problem.
    pub fn new(landscape: Rc<Landscape>, setup: Arc<Setup>) -> Self {
        let last_eps = setup.stop.final_eps.unwrap_or(SMALLEST_MARKED_EPS);
        let marks = (1..=MAX_MARKS)
            .take_while(|_| setup.method.is_two_level())
            .take_while(|&level| level == 1 || setup.params.eps_at_level(level - 1) > last_eps)
            .map(|level| landscape.reference.path.at(setup.params.eps_at_level(level)))
            .collect();
        let yardstick = Yardstick::new(&landscape.problem, landscape.reference.solution.as_ref());
        Self { run: Run::new(setup, yardstick), landscape, marks }
    }

    pub fn seek(&mut self, goal: Goal, budget: u64) -> bool {
        self.run.seek(goal, budget)
    }

    /// z(ε) for the ε of the latest pass, if the method has one.
    pub fn target(&self) -> Option<Point> {
        let eps = self.run.cursor.stepper.state().eps;
        (eps > 0.0).then(|| self.landscape.reference.path.at(eps))
    }

    /// The corners of a rectangle that holds what matters: the origin, the start, x*ₙ and D.
    pub fn bounds(&self) -> [Point; 2] {
        let landscape = &self.landscape;
        let mut points = vec![Point::ORIGIN, Point::of(&self.run.setup.start)];
        points.extend(landscape.min_norm().or(self.marks.get(4).copied()));
        points.extend(landscape.problem.bounding_box().into_iter().flatten());
        // Where nothing else frames the run, its first steps do, unless they fly off.
        let reach = points.iter().map(|point| 2.0 * point.norm()).fold(0.0, f64::max);
        points.extend(self.run.opening().filter(|point| point.norm() <= reach));
        let corner = |pick: fn(f64, f64) -> f64| {
            points.iter().fold(Point::ORIGIN, |a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y)))
        };
        [corner(f64::min), corner(f64::max)]
    }
}
