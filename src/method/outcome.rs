//! What a pass and a run report.

use serde::Serialize;

/// What a pass did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum StepKind {
    /// x moved.
    Inner,
    /// The stop test passed: x is w_l, and the next pass uses the next ε.
    Level,
}

/// One pass of the paper's Step 2.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StepRecord<'a> {
    /// Whether x moved or a level ended.
    pub kind: StepKind,
    /// The point after this pass.
    pub x: &'a [f64],
    /// The projected point or the vertex, or for `exact` the minimiser on the face.
    pub y: &'a [f64],
    /// l, counted from 1; 0 for a single-level method.
    pub level: u64,
    /// The ε of this pass; 0 for `gpm` and `cgm`, and for the pass in which `exact` goes to x*ₙ.
    pub eps: f64,
    /// δ_l; 0 for a single-level method and for `exact`.
    pub delta: f64,
    /// ‖y − x‖ for a projection method and `exact`, the gap μ for a conditional gradient method.
    pub residual: f64,
    /// On an inner pass: the factor on y − x, or for `gpm` and `irgp` the step size λ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<f64>,
    /// On an inner pass of a two-level method: the Armijo exponent m.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backtracks: Option<u64>,
    /// On a level pass: the bound on ‖w_l − z(ε_l)‖, rounding error included. If f or φ is a
    /// formula other than a convex quadratic, or ε is 0, it is an estimate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius: Option<f64>,
}

/// The numbers of a [`StepRecord`], with 0 for one that does not apply.
#[derive(Clone, Copy, Debug)]
pub struct Pass {
    pub kind: StepKind,
    pub level: u64,
    pub eps: f64,
    pub delta: f64,
    pub residual: f64,
    pub step: f64,
    pub backtracks: u64,
    pub radius: f64,
}

impl Pass {
    /// An inner pass of a single-level method, and the base of every other.
    pub(super) fn inner(eps: f64, residual: f64, step: f64) -> Self {
        Self {
            kind: StepKind::Inner,
            level: 0,
            eps,
            delta: 0.0,
            residual,
            step,
            backtracks: 0,
            radius: 0.0,
        }
    }

    pub fn record<'a>(self, x: &'a [f64], y: &'a [f64]) -> StepRecord<'a> {
        let Self { kind, level, eps, delta, residual, .. } = self;
        let is_inner = kind == StepKind::Inner;
        let step = is_inner.then_some(self.step);
        let backtracks = (is_inner && level > 0).then_some(self.backtracks);
        let radius = (!is_inner && (eps > 0.0 || self.radius.is_finite())).then_some(self.radius);
        StepRecord { kind, x, y, level, eps, delta, residual, step, backtracks, radius }
    }
}

/// Whether a run goes on, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Status {
    /// Another pass can be tried.
    Running,
    /// `finalEps` or `misfit` was reached, or a single-level method is at a minimiser.
    Done,
    /// The relative distance to x*ₙ is within `tolerance`, by an estimate that can be trusted.
    Settled,
    /// Rounding error hides any further progress. A two-level method is back at its
    /// best-supported w_l, which for `exact` may be its attempt at x*ₙ.
    PrecisionLimit,
    /// The iterations allowed are used up.
    IterationLimit,
    /// The numbers overflowed, or f is undefined where the method went, or unbounded below on D.
    Diverged,
    /// A projection onto D, a linear minimisation on it, a function of a custom objective or a typed
    /// schedule gave no answer. x is the last point before that.
    Failed,
}

/// Where a run stands.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct State {
    /// Whether the run goes on.
    pub status: Status,
    /// Once the run has ended: the cause, in words.
    #[serde(skip)]
    pub reason: Option<&'static str>,
    /// The same with its particulars, such as the level at which a schedule failed.
    #[serde(rename = "reason", skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
    /// The current point.
    pub x: Vec<f64>,
    /// f(x).
    pub value: f64,
    /// The level of the pass that gave x (1 at the start); 0 for a single-level method.
    pub level: u64,
    /// The ε of that pass.
    pub eps: f64,
    /// Inner passes so far.
    pub iterations: u64,
    /// Gradients and Hessian-vector products so far.
    pub gradients: u64,
    /// With a `tolerance`: ‖x − x*ₙ‖/‖x*ₙ‖ at the latest w_l, by estimate, once that can be trusted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<f64>,
    /// For `exact`: the rank of f's matrix.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rank: Option<usize>,
    /// For `exact`: whether some columns are too near dependence to tell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rank_in_doubt: Option<bool>,
    /// For `exact`: the condition number of the independent columns at unit length, by estimate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<f64>,
    /// For `exact`: whether f has only one minimiser on D, once that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unique: Option<bool>,
    /// If a rule has chosen the last ε: the standard deviation of an entry of b, after weighting, by estimate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub noise: Option<f64>,
    /// For a measurement: the middle of each cell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub t: Option<Vec<f64>>,
    /// For a measurement: the coefficient of each term of its background.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub background: Option<Vec<f64>>,
    /// How the input was taken, such as that the start was projected onto D.
    pub notes: Vec<String>,
}

/// What a method that factorises f's matrix has learnt.
#[derive(Clone, Copy)]
pub struct Findings {
    pub rank: usize,
    pub is_rank_in_doubt: bool,
    pub condition: f64,
    pub is_unique: Option<bool>,
    /// Once it has no more passes to make: how the run ends if it has not settled.
    pub shortfall: Option<Ending>,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    FinalEps,
    Misfit,
    Settled,
    Minimiser,
    ToleranceBelowRounding,
    TooSteep,
    TooFlat,
    StepBelowRounding,
    EpsBelowRounding,
    RankInDoubt,
    IllConditioned,
    OutOfRange,
    Unbounded,
    Iterations,
    Levels,
    Overflow,
    Undefined,
    OracleFailed,
    ObjectiveFailed,
    Schedule,
}

impl Ending {
    pub fn describe(self) -> (Status, &'static str) {
        use Status::*;
        match self {
            Self::FinalEps => (Done, "ε has reached its final value"),
            Self::Misfit => (Done, "the misfit ‖Ax − b‖ is within its limit"),
            Self::Settled => (Settled, "the estimated distance to x*ₙ is within the tolerance"),
            Self::Minimiser => (Done, "x is a minimiser of f, to rounding error"),
            Self::ToleranceBelowRounding => {
                (PrecisionLimit, "the tolerance δ has fallen below rounding error")
            }
            Self::TooSteep => (
                PrecisionLimit,
                "the gradient is so large that its rounding error hides x; scale f down, or start where it is less steep",
            ),
            Self::TooFlat => {
                (PrecisionLimit, "A and b are so small that the gradient underflows; scale them up")
            }
            Self::StepBelowRounding => (PrecisionLimit, "the step is too small to change x"),
            Self::EpsBelowRounding => {
                (PrecisionLimit, "a smaller ε would be lost in rounding error")
            }
            Self::RankInDoubt => (
                PrecisionLimit,
                "the rank is in doubt: the columns that x may use are so nearly dependent that rounding error hides x*ₙ",
            ),
            Self::IllConditioned => {
                (PrecisionLimit, "the problem is too ill-conditioned to solve that finely")
            }
            Self::OutOfRange => (PrecisionLimit, "f overflows at the next point"),
            Self::Unbounded => (Diverged, "f is unbounded below on D, so it has no minimiser"),
            Self::Iterations => (IterationLimit, "the iterations allowed are used up"),
            Self::Levels => (
                IterationLimit,
                "the levels allowed are used up: ν is too close to 1, or the schedule too slow",
            ),
            Self::Overflow => {
                (Diverged, "the numbers overflowed: the step is too long for the curvature of f")
            }
            Self::OracleFailed => {
                (Failed, "a projection onto D, or a linear minimisation on it, gave up")
            }
            Self::ObjectiveFailed => (Failed, "a function of the objective failed"),
            Self::Schedule => (Failed, "the schedule gave a value that is negative or not finite"),
            Self::Undefined => {
                (Diverged, "f or its gradient is undefined or infinite where the method went")
            }
        }
    }
}
