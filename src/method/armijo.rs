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
const TRIED_IN_TURN: u64 = 64;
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

    /// Whether φ_ε(x + t·d) − φ_ε(x) ≤ −t·rate.
    #[inline(always)]
    pub fn falls_by(&mut self, t: f64, rate: f64) -> bool {
        // How far φ_ε may rise above its tangent, for each unit of t.
        let allowance = -self.slope - rate;
        match self.profile {
            Profile::Parabola { curvature } => 0.5 * t * curvature <= allowance,
            Profile::General { value, slope } => {
                rises_at_most(self.workspace, t, allowance, (value, slope))
            }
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

/// Whether φ_ε(x + t·d) is at most t·allowance above its tangent, given f(x) and ⟨f′(x), d⟩.
fn rises_at_most(
    workspace: &mut Workspace,
    t: f64,
    allowance: f64,
    (value, slope): (f64, f64),
) -> bool {
    let rise = workspace.value_along(t) - value - t * slope
        + 0.5 * workspace.eps * (t * workspace.d_norm).powi(2);
    let margin = t * allowance - rise;
    if margin.abs() <= 8.0 * workspace.noise.value {
        // The values cannot tell: integrate the slope by Simpson's rule.
        4.0 * workspace.slope_gain(0.5 * t) + workspace.slope_gain(t) <= 6.0 * allowance
    } else {
        margin > 0.0
    }
}
