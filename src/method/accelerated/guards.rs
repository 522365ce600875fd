//! Whether an estimate of the distance to x*ₙ can be trusted.
//!
//! An ill-conditioned path pauses, for many levels, before it takes up a direction of small
//! curvature. So the point that the moves lead to must also be a minimiser of f, to rounding error,
//! with no sign of such a direction.

use crate::linalg::spectrum::{has_pivot_below, has_singular_value_below};
use crate::linalg::{add_scaled, combine, distance, norm};
use crate::method::workspace::Workspace;
use crate::problem::objective::{Objective, Structure};

/// A gradient within this many times the least that a level reaches counts as zero.
const ZERO_GRADIENT: f64 = 30.0;
/// A direction whose gradient counts as zero leaves a relative residual of at most about this.
const HIDDEN_RESIDUAL: f64 = 5e-8;
/// Relative to the largest, a curvature below this can hide in the rounding of a gradient.
const FAINT: f64 = 1e-12;

const SMOOTHING_STEPS: u32 = 8;
/// An f without a matrix is probed one variable at a time, and with more variables than this, in
/// so many groups.
const MOST_PROBES: usize = 256;

/// What the run has seen so far.
pub struct Evidence {
    /// The least residual that a level can reach.
    pub floor: f64,
    pub tolerance: f64,
    /// The curvature of f along the path's last move.
    pub path_curvature: f64,
    /// L′.
    pub lipschitz: f64,
}

#[derive(Clone)]
pub struct Guards {
    /// Whether f's matrix has a direction too faint for gradients to show, if it is small enough to tell.
    is_faint: Option<bool>,
    /// f′ at the point under test.
    base_gradient: Vec<f64>,
    /// Room for the Hessian of an f that has no matrix and few variables.
    hessian: Vec<f64>,
}

impl Guards {
    pub fn new(objective: &dyn Objective) -> Self {
        let (is_faint, probed) = match objective.structure() {
            Structure::LeastSquares { a, .. } => (has_singular_value_below(a, FAINT.sqrt()), 0),
            Structure::Quadratic { q } => (has_singular_value_below(q, FAINT), 0),
            Structure::Opaque => (None, objective.dim()),
        };
        let entries = if probed <= MOST_PROBES { probed * probed } else { 0 };
        Self { is_faint, base_gradient: vec![0.0; objective.dim()], hessian: vec![0.0; entries] }
    }

    /// Whether `point`, where the moves lead, can be taken for x*ₙ. It and `slopes` are overwritten.
    pub fn accept(
        &mut self,
        workspace: &mut Workspace,
        Evidence { floor, tolerance, path_curvature, lipschitz }: Evidence,
        point: &mut [f64],
        slopes: &mut [f64],
    ) -> bool {
        let zero = ZERO_GRADIENT * floor;
        if self.is_faint == Some(true) || !is_stationary(workspace, point, slopes, zero, lipschitz)
        {
            return false;
        }
        let Workspace { problem, trial: projected, trial_gradient: unprojected, .. } = workspace;
        let (objective, size) = (&problem.objective, norm(point));
        self.base_gradient.copy_from_slice(slopes);
        problem.set.along_face(unprojected, projected, slopes);
        if let Structure::Opaque = objective.structure() {
            return !self.finds_far_variable(workspace, point, slopes, tolerance * size)
                && !self.finds_faint_direction(workspace, point, size);
        }

        // A variable on a far smaller scale than the rest has a gradient that only looks like zero.
        let mut variables =
            slopes.iter().zip(&self.base_gradient).zip(objective.hessian_diagonal());
        let has_far_variable = variables.any(|((&slope, &own), curvature)| {
            falls_further(slope, own, curvature * tolerance * size)
        });

        // So has a residual that is too large for rounding, and so small that it may be all of one
        // such direction.
        let explained = 10.0 * zero / path_curvature.min(lipschitz).sqrt();
        let unexplained = explained..HIDDEN_RESIDUAL * lipschitz.sqrt() * size;
        let is_suspect = self.is_faint.is_none()
            && objective.misfit(point).is_some_and(|misfit| unexplained.contains(&misfit));
        !has_far_variable && !is_suspect
    }

    /// Whether f still falls once one variable has moved downhill by `length`.
    fn finds_far_variable(
        &self,
        workspace: &mut Workspace,
        point: &[f64],
        slopes: &[f64],
        length: f64,
    ) -> bool {
        (0..point.len().min(MOST_PROBES)).any(|first| {
            let mut group = (first..point.len()).step_by(MOST_PROBES);
            let moves = group.clone().map(|i| (i, -length.copysign(slopes[i])));
            let gains = self.probe(workspace, point, moves);
            group.any(|i| falls_further(slopes[i], self.base_gradient[i], gains[i].abs()))
        })
    }

    /// Looks at the changes in the gradient over moves of `length`. They are as long as x itself, so
    /// that they stand clear of rounding, and along a flat direction they are still zero.
    fn finds_faint_direction(
        &mut self,
        workspace: &mut Workspace,
        point: &[f64],
        length: f64,
    ) -> bool {
        let (dim, mut hessian) = (point.len(), std::mem::take(&mut self.hessian));
        for (i, row) in hessian.chunks_exact_mut(dim).enumerate() {
            // Where f is undefined on both sides, the move is shortened.
            for share in [1.0, -1.0, 0.01, -0.01, 0.0] {
                row.copy_from_slice(self.probe(
                    workspace,
                    point,
                    [(i, share * length)].into_iter(),
                ));
                if norm(row).is_finite() {
                    break;
                }
            }
        }
        // A variable's own scale is the other guard's business, so the diagonal is scaled to 1.
        for (i, scale) in self.base_gradient.iter_mut().enumerate().take(hessian.len()) {
            *scale =
                Some(hessian[i * dim + i].abs().sqrt()).filter(|&root| root > 0.0).unwrap_or(1.0);
        }
        for (place, entry) in hessian.iter_mut().enumerate() {
            *entry /= self.base_gradient[place / dim] * self.base_gradient[place % dim];
        }
        let rounding = 8.0 * f64::EPSILON * (2.0 * dim as f64).sqrt();
        let is_faint = has_pivot_below(&mut hessian, dim, rounding..FAINT);
        self.hessian = hessian;
        is_faint
    }

    /// The change in the gradient when these variables move by these amounts.
    fn probe<'a>(
        &self,
        workspace: &'a mut Workspace,
        point: &[f64],
        moves: impl Iterator<Item = (usize, f64)>,
    ) -> &'a [f64] {
        let Workspace { problem, trial, trial_gradient: change, gradients, .. } = workspace;
        trial.copy_from_slice(point);
        moves.for_each(|(i, amount)| trial[i] += amount);
        problem.objective.gradient(trial, change);
        *gradients += 1;
        add_scaled(change, -1.0, &self.base_gradient);
        change
    }
}

/// Whether a variable's `slope` along the face outlasts a move over which it changes by `gain`.
/// Where f is linear in the variable, only a slope that is its `own`, and not the face's, counts.
fn falls_further(slope: f64, own: f64, gain: f64) -> bool {
    slope.abs() > gain && (gain > 0.0 || slope == own)
}

/// Whether the projected gradient of f is within `zero` at `point`, or a few plain steps from it.
/// Those shed what projecting the point added, and leave a flat direction as it is. Afterwards the
/// workspace's trial vectors are the last step's end, after and before its projection.
fn is_stationary(
    workspace: &mut Workspace,
    point: &mut [f64],
    gradient: &mut [f64],
    zero: f64,
    lipschitz: f64,
) -> bool {
    let Workspace { problem, trial: projected, trial_gradient: unprojected, gradients, .. } =
        workspace;
    projected.copy_from_slice(point);
    problem.set.project(projected);
    let mut residual = f64::INFINITY;
    for _ in 0..SMOOTHING_STEPS {
        point.copy_from_slice(projected);
        problem.objective.gradient(point, gradient);
        *gradients += 1;
        combine(unprojected, point, -1.0 / lipschitz, gradient);
        projected.copy_from_slice(unprojected);
        problem.set.project(projected);
        let before = std::mem::replace(&mut residual, lipschitz * distance(projected, point));
        if residual <= zero || residual > 0.8 * before {
            break;
        }
    }
    residual <= zero
}

/// Whether the origin is in D and, exactly, a minimiser of f.
pub fn rests_at_origin(workspace: &mut Workspace, scratch: &mut [f64]) -> bool {
    let Workspace { problem, trial_gradient: step, gradients, .. } = workspace;
    scratch.fill(0.0);
    problem.set.project(scratch);
    if norm(scratch) > 0.0 || !problem.objective.value(scratch).is_finite() {
        return false;
    }
    problem.objective.gradient(scratch, step);
    *gradients += 1;
    step.iter_mut().for_each(|entry| *entry = -*entry);
    problem.set.project(step);
    norm(step) == 0.0
}
