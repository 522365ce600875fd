//! The two-level loop with a fast inner solver. It is not from the paper.
//!
//! With L′ = L + εK and y = π_D(x − g/L′), the residual is L′‖y − x‖, and the level ends at y,
//! which is within residual/(κε) of z(ε). A level's first step extrapolates along the path; the
//! others are L-BFGS steps on the face of D that y lies on. Every tolerance is relative, so the
//! iterates do not depend on the scale of f.

mod error_estimate;
mod first_matrix;
mod guards;
mod memory;
mod search;

use super::armijo::Step;
use super::construction::Construction;
use super::definition::{Accuracy, Definition, Family, Guarantees, Schedule, Tested};
use super::level::{Level, Test};
use super::noise::Scales;
use super::outcome::{Ending, StepKind};
use super::settings::{Params, Setup};
use super::substeps::Substeps;
use super::two_level::{InnerSolver, TwoLevel};
use super::workspace::Workspace;
use crate::linalg::{add_scaled, combine, dot, norm};
use error_estimate::Trail;
use first_matrix::FirstMatrix;
use memory::{Memory, PICTURE_PAIRS};
use search::ChordSearch;

pub const DEFINITION: Definition = Definition {
    title: "accelerated",
    family: Family::Projection,
    // φ_ε + the indicator of D has a subgradient at y that is no longer than the residual.
    schedule: Schedule::Levels(Guarantees {
        radius: |Accuracy { delta, modulus, .. }| delta / modulus,
        excess: |Accuracy { delta, modulus, .. }| 0.5 * delta * delta / modulus,
        tested: Tested::W,
        tested_excess: |accuracy, distance| distance * accuracy.delta,
        least_step: None,
        has_papers_delta: false,
    }),
    default_params: |eps0| Params {
        eps0: if eps0.is_normal() { eps0 } else { 1.0 },
        nu: 0.1,
        sigma: 1.0,
        ..Params::OF_THE_PAPER
    },
    start: |setup| TwoLevel::start(Accelerated::new(setup), setup),
    vectors: |problem| 20 + 2 * Memory::pairs(problem.objective.dim()),
    has_estimate: true,
    construct: |workspace, pass, setup, after| {
        let construction =
            Construction::by_projection(workspace, 1.0 / setup.lipschitz_at(pass.eps));
        if pass.kind == StepKind::Inner {
            combine(&mut workspace.d, after, -1.0, &workspace.x);
            workspace.aim_along_d();
        }
        construction
    },
};

/// No level is solved more finely than this share of the move that it is expected to make.
const SHARE_OF_MOVE: f64 = 0.03;
/// A run that is to end at z(ε) solves that level to this share of ‖x‖.
const LAST_RADIUS: f64 = 1e-8;
/// Its square must not overflow.
const LONGEST_STEP: f64 = 1e150;
/// So many fresh residuals in a row that fail to fall show that rounding has taken over.
const MAX_STALLS: u32 = 3;

#[derive(Clone)]
struct Accelerated {
    memory: Memory,
    first_matrix: Option<FirstMatrix>,
    trail: Trail,
    search: ChordSearch,
    /// x − g/L′.
    unprojected: Vec<f64>,
    /// That of the step to come.
    direction: Vec<f64>,
    /// A vector with no pattern, whose projection tells faces apart, and that for the last face.
    probe: Vec<f64>,
    face: f64,
    /// The level that g belongs to, and whether g was computed at x, not updated along the way.
    level: u64,
    is_fresh: bool,
    /// The steps of this level, and the count at which g is next computed afresh in any case.
    steps: u64,
    next_refresh: u64,
    /// L′.
    lipschitz: f64,
    residual: f64,
    /// The least fresh residual of this level, and how many have failed to beat it since.
    best: (f64, u32),
    /// The least residual that rounding lets a level reach, as far as that has been seen.
    floor: f64,
    /// The least curvature of φ_ε along this level's steps.
    least_curvature: f64,
}

impl Accelerated {
    fn new(setup: &Setup) -> Self {
        let start = &setup.start;
        let zeros = vec![0.0; start.len()];
        let is_picture =
            setup.problem.objective.equations().is_some_and(|(a, _)| a.shape().is_some());
        let most_pairs = if is_picture && start.len() > 1000 { PICTURE_PAIRS } else { usize::MAX };
        Self {
            memory: Memory::new(start.len(), most_pairs),
            first_matrix: FirstMatrix::new(setup),
            trail: Trail::new(setup),
            search: ChordSearch::new(start.len()),
            unprojected: zeros.clone(),
            direction: zeros,
            probe: (1..=start.len()).map(|i| 1.0 + (i as f64 * 0.618_033_988_75).fract()).collect(),
            face: f64::NAN,
            level: 0,
            is_fresh: false,
            steps: 0,
            next_refresh: 0,
            lipschitz: 0.0,
            residual: 0.0,
            best: (f64::INFINITY, 0),
            floor: 0.0,
            least_curvature: f64::INFINITY,
        }
    }

    fn begin_level(
        &mut self,
        workspace: &mut Workspace,
        level: Level,
        setup: &Setup,
    ) -> Result<(), Ending> {
        if level.number == 1 {
            self.trail.begin(workspace);
        }
        // Another level's pairs would spoil the conjugacy of this one's steps.
        self.memory.clear();
        self.lipschitz = setup.lipschitz_at(level.eps);
        (self.level, self.steps, self.best) = (level.number, 0, (f64::INFINITY, 0));
        self.least_curvature = f64::INFINITY;
        self.refresh(workspace, level.eps)?;

        // Once the pull of εφ is lost in rounding, a level has nothing to solve.
        let (size, seen) = (norm(&workspace.x), self.floor);
        self.floor = 0.5 * f64::EPSILON * (self.lipschitz * size + workspace.g_norm);
        let pull = workspace.modulus() * size;
        let is_lost = level.number > 1 && size > 0.0 && pull < self.floor.max(seen);
        // At x = 0 that never happens, but beside a linear f the step g/L′ grows out of range.
        let step = workspace.g_norm * self.lipschitz.recip();
        let is_out_of_range = level.number > 1 && !(..LONGEST_STEP).contains(&step);
        if is_lost || is_out_of_range || level.eps < f64::MIN_POSITIVE {
            Err(Ending::ToleranceBelowRounding)
        } else {
            Ok(())
        }
    }

    fn refresh(&mut self, workspace: &mut Workspace, eps: f64) -> Result<(), Ending> {
        // Conjugate gradients can go for as many steps as there are unknowns with no fall in the residual.
        let patience = 20 + workspace.x.len() as u64 + self.steps / 2;
        (self.is_fresh, self.next_refresh) = (true, self.steps + patience);
        workspace.take_gradient(eps)
    }

    fn measure(&mut self, workspace: &mut Workspace) {
        combine(&mut self.unprojected, &workspace.x, -1.0 / self.lipschitz, &workspace.g);
        self.residual = self.lipschitz * workspace.project_step(1.0 / self.lipschitz);
    }

    /// The rounding error in the residual.
    fn noise(&self, scales: Scales) -> f64 {
        self.lipschitz * scales.projection_noise(1.0 / self.lipschitz)
    }

    /// How far the rounding error in g can have moved x over this level's steps.
    fn rounding_move(&self, workspace: &Workspace) -> f64 {
        let curvature = self.least_curvature.max(workspace.modulus());
        // In least squares most of that error is Aᵀ times something, and so is slight where A is.
        let share = workspace.objective.misfit(&workspace.x).map_or(1.0, |misfit| {
            let fitted = self.lipschitz.sqrt() * norm(&workspace.x);
            ((curvature / self.lipschitz).sqrt() + misfit / (fitted + misfit)).min(1.0)
        });
        share * workspace.noise.gradient / curvature
    }

    /// Sets `direction` to the quasi-Newton step on y's face, plus the way from x to that face.
    fn aim_on_face(&mut self, workspace: &mut Workspace) {
        let boundary = search::Boundary::at(workspace, &self.unprojected, self.lipschitz);
        let &mut Workspace { ref mut set, ref g, ref y, ref d, eps, .. } = workspace;
        let along_face = |vector: &mut [f64]| set.along_face(&self.unprojected, y, vector);
        self.direction.copy_from_slice(&self.probe);
        along_face(&mut self.direction);
        let face = dot(&self.direction, &self.probe);
        let first = self
            .first_matrix
            .as_mut()
            .and_then(|first| first.prepare(eps, &self.direction).then_some(first));
        let last_face = std::mem::replace(&mut self.face, face);
        if last_face != face {
            self.trail.has_turned |= !last_face.is_nan();
            self.memory.restrict(along_face);
        } else {
            self.memory.restrict_newest(along_face);
        }

        let (source, factor) =
            if boundary.is_curved() { (d, -boundary.shrinkage * self.lipschitz) } else { (g, 1.0) };
        self.direction.iter_mut().zip(source).for_each(|(entry, source)| *entry = factor * source);
        along_face(&mut self.direction);
        self.memory.apply_inverse(&mut self.direction, |vector, latest| match first {
            Some(first) => first.apply(eps, vector, latest),
            None => {
                let scale = latest.map_or(1.0 / self.lipschitz, |(change, curvature)| {
                    curvature / dot(change, change)
                });
                vector.iter_mut().for_each(|entry| *entry *= scale);
            }
        });
        // d = y − x, of which only the part across the face is wanted.
        add_scaled(&mut self.direction, 1.0, d);
        along_face(&mut self.direction);
        self.direction.iter_mut().zip(d).for_each(|(entry, d)| *entry = d - *entry);
    }
}

impl InnerSolver for Accelerated {
    fn test(
        &mut self,
        workspace: &mut Workspace,
        level: Level,
        setup: &Setup,
    ) -> Result<Test, Ending> {
        if self.level != level.number {
            self.begin_level(workspace, level, setup)?;
        }
        let Params { nu, sigma, delta_ratio, .. } = setup.params;
        let size = norm(&workspace.x);
        let radius = (nu.powf(sigma * level.number as f64) * size)
            .max(SHARE_OF_MOVE * nu * self.trail.last_move());
        let is_last = level.eps == setup.params.last_eps;
        let radius = if is_last { radius.min(LAST_RADIUS * size) } else { radius };
        self.floor = 0.5 * f64::EPSILON * (self.lipschitz * size + workspace.g_norm);
        let delta = delta_ratio
            .map_or(workspace.modulus() * radius, |ratio| level.eps * ratio)
            .max(self.floor);

        self.measure(workspace);
        if !self.is_fresh && (self.residual <= delta || self.steps >= self.next_refresh) {
            self.refresh(workspace, level.eps)?;
            self.measure(workspace);
        }
        let residual = self.residual;
        if self.is_fresh
            && residual > delta
            && workspace.is_noise(residual, |scales| self.noise(scales))
        {
            let (best, stalls) = self.best;
            self.best = if residual < 0.7 * best { (residual, 0) } else { (best, stalls + 1) };
            if self.best.1 >= MAX_STALLS {
                self.floor = residual;
                return Ok(Test { residual, delta: residual });
            }
        }
        Ok(Test { residual, delta })
    }

    fn step(&mut self, workspace: &mut Workspace, _: f64, params: &Params) -> Result<Step, Ending> {
        if self.trail.rests_at_origin {
            self.direction.fill(0.0);
            workspace.move_to(&self.direction);
            return self.refresh(workspace, workspace.eps).and(Ok(Step { t: 1.0, backtracks: 0 }));
        }
        self.steps += 1;
        let extrapolates =
            self.steps == 1 && self.trail.extrapolate(params.nu, &mut self.direction);
        if !extrapolates {
            self.aim_on_face(workspace);
        }
        let taken =
            self.search.descend(workspace, &self.direction, &self.unprojected, self.lipschitz)?;
        if extrapolates {
            self.trail.repeated = params.nu * taken.step.t;
        } else {
            self.memory.remember(&workspace.d, &self.search.change);
        }
        let curvature =
            dot(&self.search.change, &workspace.d) / workspace.d_norm / workspace.d_norm;
        self.least_curvature = self.least_curvature.min(curvature);
        self.is_fresh = false;
        if !taken.has_moved {
            self.refresh(workspace, workspace.eps)?;
        }
        Ok(taken.step)
    }

    fn finish_level(&mut self, workspace: &mut Workspace, setup: &Setup) -> Result<f64, Ending> {
        // Where φ steers, the whole radius counts in the estimate, so the bend of D that shrinks it counts too.
        let steers = workspace.penalty.lipschitz() > workspace.penalty.modulus();
        let boundary =
            steers.then(|| search::Boundary::at(workspace, &self.unprojected, self.lipschitz));
        workspace.advance(1.0)?;
        let radius = (self.residual + self.floor)
            / (workspace.modulus() + boundary.map_or(0.0, |boundary| boundary.bend));
        self.trail.add(&workspace.x, radius, self.rounding_move(workspace), setup.params.nu);
        self.trail.judge(workspace, setup, self.floor);
        Ok(self.noise(workspace.scales()))
    }

    fn best_supported(&self) -> Option<(&[f64], u64)> {
        Some((&self.trail.supported.point, self.trail.supported.level))
    }

    fn estimate(&self) -> Option<f64> {
        self.trail.estimate
    }
}
