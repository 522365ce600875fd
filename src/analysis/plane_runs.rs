//! Runs in the plane with their solved problem: all that the plane’s view shows.

use super::run::{Run, Target};
use super::run_group::RunGroup;
use super::solved_problem::SolvedProblem;
use super::theory::{Goal, Reference};
use crate::linalg::Point;
use crate::method::{Anatomy, Family, Method, Params, Setup, StepKind};
use std::cell::OnceCell;
use std::f64::consts::TAU;
use std::rc::Rc;
use std::sync::Arc;

/// The most marks on the path, and the smallest ε that gets one when the run sets no end.
const MAX_MARKS: u64 = 300;
const SMALLEST_MARKED_EPS: f64 = 1e-12;

const RING_STARTS: u32 = 8;

pub struct PlaneRuns {
    pub solved: Rc<SolvedProblem>,
    pub runs: RunGroup,
    /// ε_l for l = 1, 2, …, if the main method has levels, with z(ε_l) once that has been asked for.
    marks: Vec<(f64, OnceCell<Point>)>,
}

impl std::ops::Deref for PlaneRuns {
    type Target = RunGroup;
    fn deref(&self) -> &RunGroup {
        &self.runs
    }
}

impl PlaneRuns {
    /// `solved` is that of the setup's problem.
    pub fn new(solved: Rc<SolvedProblem>, setup: Arc<Setup>) -> Self {
        let last_eps = setup.stop.final_eps.unwrap_or(SMALLEST_MARKED_EPS);
        let marks = (1..=MAX_MARKS)
            .take_while(|_| setup.method.is_two_level() && solved.has_reference())
            .take_while(|&level| level == 1 || setup.timetable().level(level - 1).eps > last_eps)
            .map(|level| (setup.timetable().level(level).eps, OnceCell::new()))
            .take_while(|mark| mark.0 > 0.0 && mark.0.is_finite())
            .collect();
        let run = Run::new(setup, Target::new(&solved.problem, solved.solution()));
        Self { solved, runs: RunGroup::new(run), marks }
    }

    pub fn marked_levels(&self) -> usize {
        self.marks.len()
    }

    /// z(ε_l), for a level from 1 to [`PlaneRuns::marked_levels`].
    pub fn mark(&self, level: usize) -> Point {
        let (eps, point) = &self.marks[level - 1];
        *point.get_or_init(|| self.solved.regularized(*eps).unwrap_or_default())
    }

    /// z(ε_l) for l = 1, 2, …, until the path stays within `radius` of x*ₙ.
    pub fn marks_beyond(&self, radius: f64) -> impl Iterator<Item = Point> {
        let least = self.solved.eps_within(radius);
        let count = self.marks.iter().take_while(|mark| mark.0 > least).count();
        (1..=count.max(self.marks.len().min(1))).map(|level| self.mark(level))
    }

    /// Starts the main method's family from a ring of points near the edge of D.
    pub fn add_many_starts(&mut self) {
        let setup = self.run.setup.clone();
        let (problem, is_conditional) =
            (self.solved.problem.clone(), setup.method.needs_bounded_set());
        let [plain, two_level] =
            if is_conditional { [Method::Cgm, Method::Cgrm] } else { [Method::Gpm, Method::Gprm] };
        let methods = [plain, if setup.method.is_two_level() { setup.method } else { two_level }];
        let is_safe = setup.params.step * setup.lipschitz.value < 2.0;
        let step = if is_safe { setup.params.step } else { 1.0 / setup.lipschitz.value };
        let params = Params { step, ..setup.params };

        let [low, high] = problem.bounding_box().unwrap_or_else(|| self.bounds());
        let (center, half) = (problem.nearest_feasible(low.toward(high, 0.5)), (high - low) * 0.5);
        for i in 0..RING_STARTS {
            let direction = Point::at_angle(TAU * (f64::from(i) + 0.3) / f64::from(RING_STARTS));
            let outer = center + Point::new(direction.x * half.x, direction.y * half.y) * 1.2;
            let start = center.toward(problem.nearest_feasible(outer), 0.93);
            for method in methods.into_iter().filter(|_| problem.value_at(start).is_finite()) {
                let start = start.to_array().to_vec();
                let run = self.companion(Arc::new(Setup {
                    start,
                    ..setup.by_method(method, params, setup.stop)
                }));
                self.runs.many_starts.push(run);
            }
        }
    }

    /// The main run's latest pass, taken apart.
    pub fn anatomy(&self) -> Option<Anatomy> {
        let cursor = &self.run.cursor;
        let pass = cursor.latest_pass()?;
        Anatomy::of(&self.run.setup, *pass, cursor.previous(), cursor.x())
    }

    /// The corners of a rectangle that shows that pass. One that ends a level on the path has no
    /// size, so it is shown with the level's start, or else with the whole problem.
    pub fn frame_of(&self, anatomy: &Anatomy) -> [Point; 2] {
        let mut points = anatomy.extent();
        if anatomy.family == Family::ActiveSet && anatomy.pass.kind == StepKind::Level {
            let before = self.run.levels().iter().rev().nth(1).map(|end| end.w);
            let from = before.unwrap_or(Point::of(&self.run.setup.start));
            if (from - anatomy.y).norm() <= 1e-12 * from.norm() {
                return self.bounds();
            }
            points.push(from);
        }
        Point::bounds(&points)
    }

    /// The corners of a rectangle that holds what matters: the origin, the start, φ's centre, x*ₙ and D.
    pub fn bounds(&self) -> [Point; 2] {
        let solved = &self.solved;
        let mut points = vec![Point::ORIGIN, Point::of(&self.run.setup.start)];
        points.extend(solved.min_norm().or_else(|| self.marks_beyond(0.0).nth(4)));
        points
            .extend(solved.path.first().filter(|_| !solved.problem.regularizer.is_squared_norm()));
        points.extend(solved.moved_center());
        points.extend(solved.flaw.map(|flaw| flaw.at));
        points.extend(solved.problem.bounding_box().into_iter().flatten());
        // Where nothing else frames the run, its first steps do, unless they fly off.
        let reach = points.iter().map(|point| 2.0 * point.norm()).fold(0.0, f64::max);
        points.extend(self.run.opening().filter(|point| point.norm() <= reach));
        Point::bounds(&points)
    }
}

impl Reference for PlaneRuns {
    fn levels(&self) -> usize {
        self.marked_levels()
    }

    fn point(&self, level: usize) -> (Vec<f64>, f64) {
        let uncertainty = self.solved.solution().map_or(0.0, |solution| solution.uncertainty);
        (self.mark(level).to_array().into(), uncertainty)
    }

    fn goal(&self) -> Option<Goal> {
        let solution = self.solved.solution()?;
        let gap_floor = self.run.target().floors[super::run::Measure::Gap as usize];
        Some(Goal { x: solution.min_norm.to_array().into(), value: solution.value, gap_floor })
    }

    fn least_penalty(&self) -> f64 {
        self.solved.least_penalty()
    }

    fn diameter(&self) -> f64 {
        self.solved.problem.set.shape().diameter()
    }

    fn is_flawed(&self) -> bool {
        self.solved.flaw.is_some()
    }
}
