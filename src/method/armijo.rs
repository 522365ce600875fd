//! The Armijo rule of (3.3) and (5.3).
//!
//! Late in a run the decrease asked for is far below the rounding error of φ_ε, so the rule works
//! with the change in φ_ε, never with two values of it.

use super::outcome::Ending;
use super::settings::Params;
use super::workspace::Workspace;
use crate::linalg::dot;

/// Up to here each m is tried in turn. Beyond, the least m is found by doubling and bisection,
/// which gives the same m for a convex f and keeps a θ next to 1 from hanging the pass.
pub const TRIED_IN_TURN: u64 = 64;
const MAX_BACKTRACKS: u64 = 1 << 52;

/// An accepted step x += t·d.
pub struct Step {
    pub t: f64,
    pub backtracks: u64,
}

/// φ_ε on the ray from x along d.
pub struct Ray<'a> {
    workspace: &'a mut Workspace,
    /// ⟨g, d⟩.
    slope: f64,
    profile: Profile,
}

enum Profile {
    Parabola {
        curvature: f64,
    },
    /// f(x) and ⟨f′(x), d⟩.
    General {
        value: f64,
        slope: f64,
    },
}

impl<'a> Ray<'a> {
    pub fn new(workspace: &'a mut Workspace, slope: f64) -> Self {
        let profile = match workspace.curvature() {
            Some(curvature) => Profile::Parabola { curvature },
            None => {
                let Workspace { x, g, d, eps, .. } = &*workspace;
                let slope = dot(g, d) - eps * dot(x, d);
                Profile::General { value: workspace.value(), slope }
            }
        };
        Self { workspace, slope, profile }
    }

    /// φ_ε(x + t·d) − φ_ε(x), for drawing.
    pub fn change(&mut self, t: f64) -> f64 {
        let is_readable = |rise: f64, noise: f64| rise.abs() > 1e3 * noise;
        t * (self.slope + self.mean_slope_gain(t, is_readable))
    }

    /// Whether φ_ε(x + t·d) − φ_ε(x) ≤ −t·rate.
    #[inline(always)]
    pub fn falls_by(&mut self, t: f64, rate: f64) -> bool {
        let allowance = -self.slope - rate;
        let is_decisive = |rise: f64, noise: f64| (t * allowance - rise).abs() > 8.0 * noise;
        self.mean_slope_gain(t, is_decisive) <= allowance
    }

    /// How far φ_ε is above its tangent at t, over t. That rise comes from values of f if it
    /// `is_clear` of their noise, and otherwise from slopes, by Simpson's rule.
    #[inline(always)]
    fn mean_slope_gain(&mut self, t: f64, is_clear: impl Fn(f64, f64) -> bool) -> f64 {
        let (value, slope) = match self.profile {
            Profile::Parabola { curvature } => return 0.5 * t * curvature,
            Profile::General { value, slope } => (value, slope),
        };
        let workspace = &mut *self.workspace;
        let rise = workspace.value_along(t) - value - t * slope
            + 0.5 * workspace.eps * (t * workspace.d_norm).powi(2);
        if rise.is_nan() || is_clear(rise, workspace.noise.value) {
            rise / t
        } else {
            (4.0 * workspace.slope_gain(0.5 * t) + workspace.slope_gain(t)) / 6.0
        }
    }

    /// The least m ≥ 0 with t = θᵐ·first ≤ 1 and φ_ε(x + t·d) ≤ φ_ε(x) − β·t·rate.
    pub fn backtrack(mut self, first: f64, rate: f64, params: &Params) -> Result<Step, Ending> {
        let overflowed =
            matches!(self.profile, Profile::Parabola { curvature } if !curvature.is_finite());
        if overflowed || !rate.is_finite() {
            return Err(Ending::Overflow);
        }
        let rate = params.beta * rate;
        let mut t = first;
        for backtracks in 0..=TRIED_IN_TURN {
            if t <= 1.0 && self.falls_by(t, rate) {
                return Ok(Step { t, backtracks });
            }
            t *= params.theta;
        }
        self.backtrack_far(first, rate, params)
    }

    #[cold]
    fn backtrack_far(mut self, first: f64, rate: f64, params: &Params) -> Result<Step, Ending> {
        let mut accepts = |t: f64| t <= 1.0 && self.falls_by(t, rate);
        let step = |m: u64| first * params.theta.powf(m as f64);
        let (mut rejected, mut accepted) = (TRIED_IN_TURN, 2 * TRIED_IN_TURN);
        while !accepts(step(accepted)) {
            if accepted >= MAX_BACKTRACKS {
                return Err(Ending::StepBelowRounding);
            }
            (rejected, accepted) = (accepted, 2 * accepted);
        }
        while accepted - rejected > 1 {
            let middle = rejected.midpoint(accepted);
            if accepts(step(middle)) { accepted = middle } else { rejected = middle }
        }
        Ok(Step { t: step(accepted), backtracks: accepted })
    }
}
