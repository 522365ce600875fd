//! The first condition on x*ₙ, from gradients alone: that it minimises f on D.
//!
//! A path pauses at a corner, or before it takes up a direction of small curvature. So the point
//! that its moves lead to must be a minimiser to rounding error, with no sign of such a direction.

use crate::linalg::spectrum::{has_pivot_below, has_singular_value_below};
use crate::linalg::{Point, Rounded, add_scaled, combine, distance, dot, largest, norm};
use crate::method::workspace::Workspace;
use crate::problem::Problem;
use crate::problem::objective::Structure;
use crate::problem::plane::PlaneProblem;
use std::sync::Arc;

/// A gradient within this many times the least that a level reaches counts as zero.
const ZERO_GRADIENT: f64 = 30.0;
/// So does an entry of it that is within this share of its own terms.
const OWN_ZERO: f64 = 1e-11;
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
    /// Whether f's matrix has a direction too faint for gradients to show, if that can be told.
    is_faint: Option<bool>,
    /// f′ at the point under test, and its part along the face of D there.
    gradient: Vec<f64>,
    slopes: Vec<f64>,
    scratch: [Vec<f64>; 2],
    /// Room for the Hessian of an f that has no matrix and few variables.
    hessian: Vec<f64>,
    plane: Option<Arc<PlaneProblem>>,
}

impl Guards {
    pub fn new(problem: &Problem) -> Self {
        let objective = &*problem.objective;
        let (dim, zeros) = (objective.dim(), || vec![0.0; objective.dim()]);
        let is_faint = match objective.structure() {
            Structure::LeastSquares { a, .. } => {
                a.matrix().and_then(|a| has_singular_value_below(a, FAINT.sqrt()))
            }
            Structure::Quadratic { q } => has_singular_value_below(q, FAINT),
            Structure::Opaque => None,
        };
        // Constraints can leave a faint column to decide x, whatever the singular values are.
        let diagonal = objective.hessian_diagonal();
        let least = FAINT * largest(diagonal.iter().copied());
        let has_faint_column =
            diagonal.iter().any(|&curvature| curvature > 0.0 && curvature < least);
        let is_faint = if has_faint_column { Some(true) } else { is_faint };
        let is_probed = matches!(objective.structure(), Structure::Opaque) && dim <= MOST_PROBES;
        let hessian = vec![0.0; if is_probed { dim * dim } else { 0 }];
        Self {
            is_faint,
            gradient: zeros(),
            slopes: zeros(),
            scratch: [zeros(), zeros()],
            hessian,
            plane: problem.plane.clone(),
        }
    }

    /// Whether `point`, where the moves lead, can be taken for x*ₙ. It is moved to the minimiser
    /// that was checked.
    pub fn accept(
        &mut self,
        workspace: &mut Workspace,
        Evidence { floor, tolerance, path_curvature, lipschitz }: Evidence,
        point: &mut [f64],
    ) -> bool {
        let zero = ZERO_GRADIENT * floor;
        if self.is_faint == Some(true) || !self.is_stationary(workspace, point, zero, lipschitz) {
            return false;
        }
        let size = norm(point);
        if self.falls_along_face(workspace, point, tolerance * size) {
            return false;
        }
        let objective = &workspace.objective;
        if let Structure::Opaque = objective.structure() {
            return !self.finds_far_variable(workspace, point, tolerance * size)
                && !self.finds_faint_direction(workspace, point, size)
                && self.plane.as_ref().is_none_or(|plane| {
                    !falls_along_valley(plane, Point::of(point), tolerance * size)
                });
        }

        // A variable on a far smaller scale than the rest has a gradient that only looks like zero.
        let (diagonal, misfit) = (objective.hessian_diagonal(), objective.misfit(point));
        let terms = diagonal.iter().zip(&*point).map(|(curvature, x)| curvature.sqrt() * x.abs());
        let terms = terms.sum::<f64>() + misfit.unwrap_or(0.0);
        let mut variables = self.slopes.iter().zip(&self.gradient).zip(diagonal);
        let has_far_variable = variables.any(|((&slope, &own), curvature)| {
            falls_further(slope, own, curvature * tolerance * size)
                || (slope == own && slope.abs() > OWN_ZERO * curvature.sqrt() * terms)
        });

        // So has a residual that is too large for rounding, and so small that it may be all of one
        // such direction.
        let explained = 10.0 * zero / path_curvature.min(lipschitz).sqrt();
        let unexplained = explained..HIDDEN_RESIDUAL * lipschitz.sqrt() * size;
        let is_suspect =
            self.is_faint.is_none() && misfit.is_some_and(|misfit| unexplained.contains(&misfit));
        !has_far_variable && !is_suspect
    }

    /// Whether the projected gradient of f is within `zero` at `point`, or a few plain steps from it.
    /// Those shed what projecting the point added, and leave a flat direction as it is.
    fn is_stationary(
        &mut self,
        workspace: &mut Workspace,
        point: &mut [f64],
        zero: f64,
        lipschitz: f64,
    ) -> bool {
        let (Workspace { objective, set, gradients, .. }, [projected, unprojected]) =
            (workspace, &mut self.scratch);
        projected.copy_from_slice(point);
        set.project(projected);
        let mut residual = f64::INFINITY;
        for _ in 0..SMOOTHING_STEPS {
            point.copy_from_slice(projected);
            objective.gradient(point, &mut self.gradient);
            *gradients += 1;
            combine(unprojected, point, -1.0 / lipschitz, &self.gradient);
            projected.copy_from_slice(unprojected);
            set.project(projected);
            let before = std::mem::replace(&mut residual, lipschitz * distance(projected, point));
            if residual <= zero || residual > 0.8 * before {
                break;
            }
        }
        self.slopes.copy_from_slice(&self.gradient);
        set.along_face(unprojected, projected, &mut self.slopes);
        residual <= zero
    }

    /// Whether f still falls at `length` down the face. A constraint can tie variables so that it
    /// curves far less that way than in any one of them.
    fn falls_along_face(&mut self, workspace: &mut Workspace, point: &[f64], length: f64) -> bool {
        let Self { gradient, slopes, scratch, .. } = self;
        let (slope, pressure) = (norm(slopes), norm(gradient));
        if slope <= ZERO_GRADIENT * f64::EPSILON * pressure {
            return false;
        }
        combine(&mut scratch[0], point, -length / slope, slopes);
        let gain = -dot(gradient_change(workspace, gradient, scratch), slopes) / slope;
        let bend = distance(gradient, slopes) * workspace.set.boundary_curvature(point);
        slope > gain.abs() + bend * length
    }

    /// Whether f still falls once one variable has moved downhill by `length`.
    fn finds_far_variable(
        &mut self,
        workspace: &mut Workspace,
        point: &[f64],
        length: f64,
    ) -> bool {
        let Self { gradient, slopes, scratch, .. } = self;
        (0..point.len().min(MOST_PROBES)).any(|first| {
            let mut group = (first..point.len()).step_by(MOST_PROBES);
            scratch[0].copy_from_slice(point);
            group.clone().for_each(|i| scratch[0][i] -= length.copysign(slopes[i]));
            let gains = gradient_change(workspace, gradient, scratch);
            group.any(|i| falls_further(slopes[i], gradient[i], gains[i].abs()))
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
        let (Self { gradient, scratch, hessian, .. }, dim) = (self, point.len());
        for (i, row) in hessian.chunks_exact_mut(dim).enumerate() {
            // Where f is undefined on both sides, the move is shortened.
            for share in [1.0, -1.0, 0.01, -0.01, 0.0] {
                scratch[0].copy_from_slice(point);
                scratch[0][i] += share * length;
                row.copy_from_slice(gradient_change(workspace, gradient, scratch));
                if norm(row).is_finite() {
                    break;
                }
            }
        }
        // A variable's own scale is the other guard's business, so the diagonal is scaled to 1.
        let scales = &mut scratch[0];
        for (scale, diagonal) in scales.iter_mut().zip(hessian.iter().step_by(dim + 1)) {
            *scale = if *diagonal == 0.0 { 1.0 } else { diagonal.abs().sqrt() };
        }
        for (place, entry) in hessian.iter_mut().enumerate() {
            *entry /= scales[place / dim] * scales[place % dim];
        }
        has_pivot_below(hessian, dim, 8.0 * f64::EPSILON * (2.0 * dim as f64).sqrt()..FAINT)
    }
}

/// Whether a formula still falls at `length` from `point`, along the direction in which it curves
/// least. A slope in one direction has a rounding error of its own, often far below the gradient's.
fn falls_along_valley(plane: &PlaneProblem, point: Point, length: f64) -> bool {
    let valley = plane.objective.hessian(point).steepest_axis().perpendicular();
    [valley, -valley].into_iter().any(|direction| {
        let far = point + direction * length;
        let outside = (plane.nearest_feasible(far) - far).norm();
        let by_leaving = plane.objective.gradient_at(far).norm() * outside / length;
        let [at, along] = [far, direction].map(|vector| vector.to_array().map(Rounded::new));
        let slope = plane.objective.slope(at, along);
        slope.value < -16.0 * (slope.error + by_leaving)
    })
}

/// f′ at the first of the two vectors, less `base`. It is written to the second.
fn gradient_change<'a>(
    workspace: &mut Workspace,
    base: &[f64],
    [at, change]: &'a mut [Vec<f64>; 2],
) -> &'a [f64] {
    workspace.objective.gradient(at, change);
    workspace.gradients += 1;
    add_scaled(change, -1.0, base);
    change
}

/// Whether a variable's `slope` along the face outlasts a move over which it changes by `gain`.
/// Where f is linear in the variable, only a slope that is its `own`, and not the face's, counts.
fn falls_further(slope: f64, own: f64, gain: f64) -> bool {
    slope.abs() > gain && (gain > 0.0 || slope == own)
}
