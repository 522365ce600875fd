//! Runs on one problem, kept in step: all that the page shows.
//!
//! The main run sets the pace, and the others stand at the same iteration. Once it has ended, each
//! further pass of the study is one more iteration for those that have not.

use super::landscape::Landscape;
use super::run::{Goal, Position, Run, Walker, Yardstick};
use crate::linalg::Point;
use crate::method::{Anatomy, Method, Params, Setup};
use std::f64::consts::TAU;
use std::rc::Rc;
use std::sync::Arc;

/// The most marks on the path, and the smallest ε that gets one when the run sets no end.
const MAX_MARKS: u64 = 300;
const SMALLEST_MARKED_EPS: f64 = 1e-12;

const CROWD_STARTS: u32 = 8;

pub struct Study {
    pub landscape: Rc<Landscape>,
    pub run: Run,
    pub compared: Vec<Run>,
    /// A plain and a two-level run from each of many starts.
    pub crowd: Vec<Run>,
    /// z(ε_l) for l = 1, 2, …, if the main method has levels.
    pub marks: Vec<Point>,
    /// The iterate of the main run that the user is pointing at.
    pub pointed: Option<Walker>,
}

impl Study {
    /// `landscape` is that of the setup's problem.
    pub fn new(landscape: Rc<Landscape>, setup: Arc<Setup>) -> Self {
        let last_eps = setup.stop.final_eps.unwrap_or(SMALLEST_MARKED_EPS);
        let marks = (1..=MAX_MARKS)
            .take_while(|_| setup.method.is_two_level())
            .take_while(|&level| level == 1 || setup.params.eps_at_level(level - 1) > last_eps)
            .map_while(|level| landscape.regularized(setup.params.eps_at_level(level)))
            .collect();
        let run = Run::new(setup, Yardstick::new(&landscape.problem, landscape.solution()));
        Self { landscape, run, compared: Vec::new(), crowd: Vec::new(), marks, pointed: None }
    }

    /// Another run on the same problem.
    pub fn companion(&self, setup: Arc<Setup>) -> Run {
        Run::new(setup, *self.run.yardstick())
    }

    /// Starts the main method's family from a ring of points near the edge of D.
    pub fn add_crowd(&mut self) {
        let setup = self.run.setup.clone();
        let (problem, is_conditional) = (&setup.problem, setup.method.needs_bounded_set());
        let [plain, two_level] =
            if is_conditional { [Method::Cgm, Method::Cgrm] } else { [Method::Gpm, Method::Gprm] };
        let methods = [plain, if setup.method.is_two_level() { setup.method } else { two_level }];
        let is_safe = setup.params.step * setup.lipschitz.value < 2.0;
        let step = if is_safe { setup.params.step } else { 1.0 / setup.lipschitz.value };
        let params = Params { step, ..setup.params };

        let [low, high] = problem.bounding_box().unwrap_or_else(|| self.bounds());
        let (center, half) = (problem.nearest_feasible(low.toward(high, 0.5)), (high - low) * 0.5);
        for i in 0..CROWD_STARTS {
            let direction = Point::at_angle(TAU * (f64::from(i) + 0.3) / f64::from(CROWD_STARTS));
            let outer = center + Point::new(direction.x * half.x, direction.y * half.y) * 1.2;
            let start = center.toward(problem.nearest_feasible(outer), 0.93);
            for method in methods.into_iter().filter(|_| problem.value_at(start).is_finite()) {
                let start = start.to_array().to_vec();
                let run = self.companion(Arc::new(Setup {
                    method,
                    start,
                    params,
                    ..Setup::clone(&setup)
                }));
                self.crowd.push(run);
            }
        }
    }

    fn others(&self) -> impl Iterator<Item = &Run> {
        self.compared.iter().chain(&self.crowd)
    }

    /// Does about `budget` passes of work toward the goal. Returns whether every run is there.
    pub fn seek(&mut self, goal: Goal, budget: u64) -> bool {
        if !self.run.seek(goal, budget) {
            return false;
        }
        let Position { passes, iterations, idle_levels, .. } = self.run.cursor.position;
        let count = match goal {
            Goal::Pass(wanted) => iterations + wanted.saturating_sub(passes),
            Goal::Iteration { count, .. } => count,
            _ => iterations,
        };
        let share = budget / (1 + self.others().count() as u64) + 1;
        let others = self.compared.iter_mut().chain(&mut self.crowd);
        others
            .map(|run| run.seek(Goal::Iteration { count, idle_levels }, share))
            .filter(|there| !there)
            .count()
            == 0
    }

    /// The study's passes and iterations, given where each run stands.
    fn counts(&self, position: impl Fn(&Run) -> Position) -> (u64, u64) {
        let main = position(&self.run);
        let furthest = self.others().map(|run| position(run).iterations).max().unwrap_or(0);
        let overtime = furthest.saturating_sub(main.iterations);
        (main.passes + overtime, main.iterations + overtime)
    }

    pub fn passes_and_iterations(&self) -> (u64, u64) {
        let position = self.run.cursor.position;
        if self.run.has_ended() {
            self.counts(|run| run.cursor.position)
        } else {
            (position.passes, position.iterations)
        }
    }

    pub fn has_ended(&self) -> bool {
        self.others().chain([&self.run]).all(Run::has_ended)
    }

    /// Scouts the main and the compared runs up to `limit` passes. Returns whether that is done.
    pub fn survey(&mut self, limit: u64, budget: u64) -> bool {
        let mut runs = [&mut self.run].into_iter().chain(&mut self.compared).chain(&mut self.crowd);
        runs.all(|run| run.scout_to(Goal::Pass(limit), budget))
    }

    /// The passes that the study is known to have.
    pub fn known_length(&self) -> u64 {
        self.counts(Run::scouted).0
    }

    /// The end of the level in progress. Where there are no levels, a "level" doubles the passes.
    pub fn next_level(&self) -> Goal {
        if self.run.setup.method.is_two_level() && !self.run.has_ended() {
            Goal::LevelEnd(self.run.cursor.position.levels + 1)
        } else {
            Goal::Pass((self.passes_and_iterations().0 + 1).next_power_of_two())
        }
    }

    /// The passes at which that level begins and, as far as it is scouted, ends.
    pub fn level_span(&self) -> [u64; 2] {
        if let Goal::Pass(end) = self.next_level() { [end / 2, end] } else { self.run.level_span() }
    }

    /// The ε of the main run's latest pass.
    pub fn eps(&self) -> f64 {
        self.run.cursor.stepper.eps()
    }

    /// The main run's latest pass, taken apart.
    pub fn anatomy(&self) -> Option<Anatomy> {
        let cursor = &self.run.cursor;
        // An attempt that only ended the run has no anatomy.
        let was_made =
            cursor.position.passes == cursor.position.iterations + cursor.position.levels;
        let pass = cursor.stepper.last().filter(|_| was_made)?;
        Anatomy::of(&self.run.setup, *pass, cursor.previous(), cursor.x())
    }

    /// The corners of a rectangle that holds what matters: the origin, the start, x*ₙ and D.
    pub fn bounds(&self) -> [Point; 2] {
        let landscape = &self.landscape;
        let mut points = vec![Point::ORIGIN, Point::of(&self.run.setup.start)];
        points.extend(landscape.min_norm().or(self.marks.get(4).copied()));
        points.extend(landscape.flaw.map(|flaw| flaw.at));
        points.extend(landscape.problem.bounding_box().into_iter().flatten());
        // Where nothing else frames the run, its first steps do, unless they fly off.
        let reach = points.iter().map(|point| 2.0 * point.norm()).fold(0.0, f64::max);
        points.extend(self.run.opening().filter(|point| point.norm() <= reach));
        Point::bounds(&points)
    }
}
