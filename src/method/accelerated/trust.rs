//! How far w_l is from x*ₙ, by estimate, and whether that estimate can be trusted.
//!
//! The moves from level to level give the estimate. But an ill-conditioned path pauses, for many
//! levels, before it takes up a direction of small curvature. So the point that the moves lead to
//! must also be a minimiser of f, to rounding error, with no sign of such a direction.

use crate::linalg::spectrum::has_singular_value_below;
use crate::linalg::{combine, distance, norm};
use crate::method::settings::Setup;
use crate::method::workspace::Workspace;

/// A gradient within this many times the least that a level reaches counts as zero.
const ZERO_GRADIENT: f64 = 30.0;
/// A direction whose gradient counts as zero leaves a relative residual of at most about this.
const HIDDEN_RESIDUAL: f64 = 5e-8;

/// Relative to the largest, a singular value below this can hide in the rounding of a gradient.
const FAINT: f64 = 1e-6;

/// A radius is a worst case, and this much of it is taken as the likely error.
const FLAT_SHARE: f64 = 0.25;

const SMOOTHING_STEPS: u32 = 8;

/// The latest outer iterates.
#[derive(Clone)]
pub struct Trail {
    /// w_l, and the one before.
    points: [Vec<f64>; 2],
    /// The lengths of the latest moves, newest first.
    moves: [f64; 2],
    levels: u64,
    /// The bound on ‖w_l − z(ε_l)‖, with the rounding error that has been seen.
    radius: f64,
    /// The same for the directions along which f is flat. Steps on one face of D have no part
    /// along them, so there an earlier level's radius still holds.
    flat_radius: f64,
    /// Whether the face has changed in this level.
    pub has_turned: bool,
    /// Whether A has a direction too faint for gradients to show, if it is small enough to tell.
    is_faint: Option<bool>,
    pub estimate: Option<f64>,
}

impl Trail {
    pub fn new(setup: &Setup) -> Self {
        let points = [setup.start.clone(), setup.start.clone()];
        let matrix = setup.stop.tolerance.and(setup.problem.objective.equations());
        let is_faint = matrix.and_then(|(a, _)| has_singular_value_below(a, FAINT));
        Self {
            points,
            moves: [0.0; 2],
            levels: 0,
            radius: 0.0,
            flat_radius: 0.0,
            has_turned: false,
            is_faint,
            estimate: None,
        }
    }

    /// The path begins at π_D(0).
    pub fn begin(&mut self, workspace: &Workspace, scratch: &mut [f64]) {
        scratch.fill(0.0);
        workspace.problem.set.project(scratch);
        self.flat_radius = distance(&workspace.x, scratch);
        self.has_turned = norm(scratch) > 0.0;
    }

    pub fn add(&mut self, w: &[f64], radius: f64, nu: f64, scratch: &mut [f64]) {
        // A change of face can add as much along a flat direction as the extrapolation missed by.
        let weight = f64::from(self.extrapolate(nu, scratch));
        scratch
            .iter_mut()
            .zip(&self.points[0])
            .for_each(|(entry, last)| *entry = last + weight * *entry);
        let drift = if std::mem::take(&mut self.has_turned) { distance(w, scratch) } else { 0.0 };

        self.points.swap(0, 1);
        self.points[0].copy_from_slice(w);
        self.moves = [distance(w, &self.points[1]), self.moves[0]];
        (self.radius, self.flat_radius) = (radius, radius.min(self.flat_radius + drift));
        self.levels += 1;
    }

    /// Along the path: the move from the start does not count.
    pub fn last_move(&self) -> f64 {
        if self.levels >= 2 { self.moves[0] } else { 0.0 }
    }

    /// The move to the next level's z(ε), if z is linear in ε. Returns whether there is one.
    pub fn extrapolate(&self, nu: f64, out: &mut [f64]) -> bool {
        combine(out, &self.points[0], -1.0, &self.points[1]);
        out.iter_mut().for_each(|entry| *entry *= nu);
        self.last_move() > 0.0
    }

    /// Sets the estimate for the latest w_l. `floor` is the least residual that a level can reach.
    pub fn judge(
        &mut self,
        workspace: &mut Workspace,
        setup: &Setup,
        tolerance: f64,
        floor: f64,
        scratch: [&mut [f64]; 2],
    ) {
        let (size, nu, [latest, before]) = (norm(&self.points[0]), setup.params.nu, self.moves);
        if size == 0.0 {
            self.estimate = rests_at_origin(workspace, scratch[0]).then_some(0.0);
            return;
        }
        // The moves shrink by ν on a smooth path, and more slowly where f is flat to high order.
        let observed =
            if latest > 0.02 * tolerance * size * (1.0 - nu) { latest / before } else { 0.0 };
        let reach = |ratio: f64| ratio / (1.0 - ratio);
        let tail = latest.max(nu * before) * reach(observed.max(nu));
        let estimate = (2.0 * tail + FLAT_SHARE * self.flat_radius) / size;
        // A level that is not solved more finely than ε changed says nothing by standing still.
        let is_resolved = self.radius * reach(nu) <= 0.1 * size;
        let is_near = self.is_faint != Some(true)
            && self.levels >= 3
            && observed < 1.0
            && is_resolved
            && estimate <= tolerance;

        let [limit, gradient] = scratch;
        let ratio = if observed > nu.sqrt() { observed } else { nu };
        combine(limit, &self.points[0], -1.0, &self.points[1]);
        limit
            .iter_mut()
            .zip(&self.points[0])
            .for_each(|(entry, w)| *entry = w + reach(ratio) * *entry);
        let path_curvature = workspace.eps * size / (latest * reach(nu));
        let evidence = Evidence {
            floor,
            tolerance,
            path_curvature,
            is_spectrum_known: self.is_faint.is_some(),
            lipschitz: setup.lipschitz.value + workspace.eps,
        };
        self.estimate =
            (is_near && evidence.shows_minimiser(workspace, limit, gradient)).then_some(estimate);
    }
}

struct Evidence {
    floor: f64,
    tolerance: f64,
    /// The curvature of f along the path's last move.
    path_curvature: f64,
    is_spectrum_known: bool,
    lipschitz: f64,
}

impl Evidence {
    fn shows_minimiser(
        &self,
        workspace: &mut Workspace,
        point: &mut [f64],
        gradient: &mut [f64],
    ) -> bool {
        let Workspace { problem, trial: projected, trial_gradient: unprojected, gradients, .. } =
            workspace;
        let (objective, zero) = (&problem.objective, ZERO_GRADIENT * self.floor);
        projected.copy_from_slice(point);
        problem.set.project(projected);
        let mut residual = f64::INFINITY;
        // A few plain steps shed what that projection added, and leave a flat direction as it is.
        for _ in 0..SMOOTHING_STEPS {
            point.copy_from_slice(projected);
            objective.gradient(point, gradient);
            *gradients += 1;
            combine(unprojected, point, -1.0 / self.lipschitz, gradient);
            projected.copy_from_slice(unprojected);
            problem.set.project(projected);
            let before =
                std::mem::replace(&mut residual, self.lipschitz * distance(projected, point));
            if residual <= zero || residual > 0.8 * before {
                break;
            }
        }
        let (size, is_stationary) = (norm(point), residual <= zero);

        // A variable on a far smaller scale than the rest has a gradient that only looks like zero.
        problem.set.along_face(unprojected, projected, gradient);
        let mut coordinates = gradient.iter().zip(objective.hessian_diagonal());
        let is_badly_scaled = coordinates.any(|(slope, &curvature)| {
            curvature > 0.0 && slope.abs() > curvature * self.tolerance * size
        });

        // So has a residual that is too large for rounding, and so small that it may be all of one
        // such direction.
        let explained = 10.0 * zero / self.path_curvature.min(self.lipschitz).sqrt();
        let unexplained = explained..HIDDEN_RESIDUAL * self.lipschitz.sqrt() * size;
        let is_suspect = !self.is_spectrum_known
            && objective.equations().is_some()
            && unexplained.contains(&(2.0 * objective.value(point)).sqrt());
        is_stationary && !is_badly_scaled && !is_suspect
    }
}

/// Whether the origin is in D and, exactly, a minimiser of f.
pub fn rests_at_origin(workspace: &mut Workspace, scratch: &mut [f64]) -> bool {
    let Workspace { problem, trial_gradient: step, gradients, .. } = workspace;
    scratch.fill(0.0);
    problem.set.project(scratch);
    if norm(scratch) > 0.0 {
        return false;
    }
    problem.objective.gradient(scratch, step);
    *gradients += 1;
    step.iter_mut().for_each(|entry| *entry = -*entry);
    problem.set.project(step);
    norm(step) == 0.0
}
