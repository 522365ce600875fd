//! The Armijo rule of (3.3) and (5.3).
//!
//! Late in a run the decrease asked for is far below the rounding error of φ_ε, so the rule works
//! with the change in φ_ε, never with two values of it.

use super::outcome::Ending;
use super::substeps::Substeps;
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

/// Take t = θᵐ·`first` for the least m ≥ 0 with t ≤ 1 and φ_ε(x + t·d) ≤ φ_ε(x) − t·`rate`.
#[derive(Clone, Copy)]
pub struct Armijo {
    pub first: f64,
    pub rate: f64,
    /// ⟨g, d⟩.
    pub slope: f64,
}

impl Armijo {
    #[inline(always)]
    pub fn take_step(self, at: &mut impl Searchable, theta: f64) -> Result<Step, Ending> {
        let step = self.backtrack(at.line(self)?, theta)?;
        at.advance_or_stall(step.t).and(Ok(step))
    }

    #[inline(always)]
    fn backtrack(self, mut line: impl Line, theta: f64) -> Result<Step, Ending> {
        let (mut t, mut backtracks) = (self.first, 0);
        while !(t <= 1.0 && line.falls_by(t, self.rate)) {
            if backtracks == TRIED_IN_TURN {
                return self.backtrack_far(line, theta);
            }
            (t, backtracks) = (t * theta, backtracks + 1);
        }
        Ok(Step { t, backtracks })
    }

    #[cold]
    #[inline(never)]
    fn backtrack_far(self, mut line: impl Line, theta: f64) -> Result<Step, Ending> {
        let mut accepts = |t: f64| t <= 1.0 && line.falls_by(t, self.rate);
        let step = |m: u64| self.first * theta.powf(m as f64);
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

pub trait Searchable: Substeps {
    /// φ_ε along d, for this rule to search.
    fn line(&mut self, rule: Armijo) -> Result<impl Line, Ending>;
}

impl Searchable for Workspace {
    #[inline(always)]
    fn line(&mut self, rule: Armijo) -> Result<impl Line, Ending> {
        match Ray::new(self, rule.slope) {
            _ if !rule.rate.is_finite() => Err(Ending::Overflow),
            Ray::Parabola(Parabola { curvature, .. }) if !curvature.is_finite() => {
                Err(Ending::Overflow)
            }
            ray => Ok(ray),
        }
    }
}

/// φ_ε on the ray from x along d.
pub trait Line {
    /// Whether φ_ε(x + t·d) − φ_ε(x) ≤ −t·rate.
    fn falls_by(&mut self, t: f64, rate: f64) -> bool;
}

/// The line of a quadratic φ_ε.
#[derive(Clone, Copy)]
pub struct Parabola {
    pub slope: f64,
    pub curvature: f64,
}

impl Parabola {
    /// How far φ_ε is above its tangent at t, over t.
    #[inline(always)]
    fn mean_slope_gain(self, t: f64) -> f64 {
        0.5 * t * self.curvature
    }
}

impl Line for Parabola {
    #[inline(always)]
    fn falls_by(&mut self, t: f64, rate: f64) -> bool {
        self.mean_slope_gain(t) <= -self.slope - rate
    }
}

/// The line of any φ_ε.
pub enum Ray<'a> {
    Parabola(Parabola),
    Curve(Curve<'a>),
}

/// Of f and εφ, a part that is quadratic is taken in closed form, and any other by its values.
pub struct Curve<'a> {
    workspace: &'a mut Workspace,
    /// ⟨g, d⟩.
    slope: f64,
    /// That of the quadratic part.
    curvature: f64,
    /// f(x) and φ(x), for those that are not quadratic, and the slope of their share of φ_ε.
    value: Option<f64>,
    penalty: Option<f64>,
    sampled_slope: f64,
}

impl<'a> Ray<'a> {
    #[inline(always)]
    pub fn new(workspace: &'a mut Workspace, slope: f64) -> Self {
        match workspace.curvatures() {
            [Some(of_f), Some(of_phi)] => {
                Self::Parabola(Parabola { slope, curvature: of_f + of_phi })
            }
            curvatures => Self::Curve(Curve::new(workspace, slope, curvatures)),
        }
    }

    /// φ_ε(x + t·d) − φ_ε(x), for drawing.
    pub fn change(&mut self, t: f64) -> f64 {
        let is_readable = |rise: f64, noise: f64| rise.abs() > 1e3 * noise;
        t * match self {
            Self::Parabola(parabola) => parabola.slope + parabola.mean_slope_gain(t),
            Self::Curve(curve) => curve.slope + curve.mean_slope_gain(t, &is_readable),
        }
    }
}

impl Line for Ray<'_> {
    #[inline(always)]
    fn falls_by(&mut self, t: f64, rate: f64) -> bool {
        match self {
            Self::Parabola(parabola) => parabola.falls_by(t, rate),
            Self::Curve(curve) => curve.is_low_enough(t, rate),
        }
    }
}

impl<'a> Curve<'a> {
    #[inline(always)]
    pub fn new(workspace: &'a mut Workspace, slope: f64, [of_f, of_phi]: [Option<f64>; 2]) -> Self {
        let Workspace { penalty, x, g, d, eps, .. } = &*workspace;
        let pull = penalty.slope(*eps, x, d);
        let unless =
            |curvature: Option<f64>, slope: f64| if curvature.is_some() { 0.0 } else { slope };
        Self {
            slope,
            curvature: of_f.unwrap_or(0.0) + of_phi.unwrap_or(0.0),
            value: of_f.is_none().then(|| workspace.value()),
            penalty: of_phi.is_none().then(|| penalty.value(x)),
            sampled_slope: unless(of_f, dot(g, d) - pull) + unless(of_phi, pull),
            workspace,
        }
    }
}

impl SampledLine for Curve<'_> {
    fn slope(&self) -> f64 {
        self.slope
    }

    fn noise(&self) -> f64 {
        self.workspace.noise.value
    }

    #[inline(always)]
    fn rise(&mut self, t: f64) -> f64 {
        let workspace = &mut *self.workspace;
        let mut change = self.value.map_or(0.0, |value| workspace.value_along(t) - value);
        if let Some(penalty) = self.penalty {
            change += workspace.eps * (workspace.penalty_along(t) - penalty);
        }
        change - t * self.sampled_slope + 0.5 * t * t * self.curvature
    }

    fn slope_gain(&mut self, t: f64) -> f64 {
        self.workspace.slope_gain(t)
    }
}

/// The line of a φ_ε that is known by its values and slopes.
pub trait SampledLine {
    /// ⟨g, d⟩.
    fn slope(&self) -> f64;

    /// The rounding error in a value.
    fn noise(&self) -> f64;

    /// How far φ_ε is above its tangent at t, by values.
    fn rise(&mut self, t: f64) -> f64;

    /// How much its slope grows from 0 to t.
    fn slope_gain(&mut self, t: f64) -> f64;

    /// As [`Line::falls_by`].
    #[inline(always)]
    fn is_low_enough(&mut self, t: f64, rate: f64) -> bool {
        let allowance = -self.slope() - rate;
        let is_decisive = |rise: f64, noise: f64| (t * allowance - rise).abs() > 8.0 * noise;
        self.mean_slope_gain(t, &is_decisive) <= allowance
    }

    /// How far φ_ε is above its tangent at t, over t. That rise comes from values if it
    /// `is_clear` of their noise, and otherwise from slopes, by Simpson's rule.
    #[inline(always)]
    fn mean_slope_gain(&mut self, t: f64, is_clear: &impl Fn(f64, f64) -> bool) -> f64 {
        let rise = self.rise(t);
        if rise.is_nan() || is_clear(rise, self.noise()) {
            rise / t
        } else {
            (4.0 * self.slope_gain(0.5 * t) + self.slope_gain(t)) / 6.0
        }
    }
}
