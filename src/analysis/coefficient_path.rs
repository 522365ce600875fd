//! z(ε) in any number of variables, from a run of its own with closely spaced levels.

use crate::linalg::{combine, largest, norm};
use crate::method::{Method, Params, Setup, Status, StepKind, Stepper, Stop};
use std::sync::Arc;

/// The path begins where ε outweighs f by this factor, and is followed for so many decades at most.
const HEADROOM: f64 = 100.0;
const MAX_DECADES: f64 = 48.0;
/// The powers of ten at which it may begin. A scenario's ε₀ is at most 1e150.
const FIRST_DECADES: [f64; 2] = [-300.0, 149.0];
const LEAST_EPS: f64 = 1e-307;
/// It has arrived when each coefficient is this near its limit, as a share of its own size.
const NEAR: f64 = 0.002;
/// For the limit, which is only drawn.
const TOLERANCE: Option<f64> = Some(1e-6);
/// In entries of the matrix touched. An iterative run is cut short there.
const MAX_WORK: f64 = 2e9;

#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Hints {
    /// L/κ, or its like for standardised columns.
    natural_eps: f64,
    /// f where Ax is the mean of b, if an intercept is all but free.
    value_at_mean: Option<f64>,
    /// About how many numbers a pass touches.
    cost: f64,
}

pub struct CoefficientPath {
    setup: Arc<Setup>,
    hints: Hints,
    /// `exact` first runs to the limit, which tells where the path begins and ends.
    to_limit: Option<Stepper>,
    /// The run along the path, and its first ε.
    along: Option<(Stepper, f64)>,
    /// The greatest size that each coefficient has had.
    sizes: Vec<f64>,
    pub has_ended: bool,
    /// Whether the path should have begun at a larger ε than a scenario can ask for.
    pub begins_late: bool,
}

impl CoefficientPath {
    /// The method is `exact` or `accelerated`.
    pub fn new(setup: Arc<Setup>, hints: Hints) -> Self {
        let stop = Stop { tolerance: TOLERANCE, ..Stop::default() };
        let start = || Stepper::start(Arc::new(Setup { stop, ..Setup::clone(&setup) }));
        let (to_limit, sizes) =
            ((setup.method == Method::Exact).then(start), vec![0.0; setup.start.len()]);
        Self { setup, hints, to_limit, along: None, sizes, has_ended: false, begins_late: false }
    }

    /// Makes one pass. Returns ε and z(ε) if that ends a level of the path.
    pub fn advance(&mut self) -> Option<(f64, Vec<f64>)> {
        if self.to_limit.as_mut().is_some_and(Stepper::pass) {
            return None;
        }
        if self.along.is_none() {
            self.along = Some(self.set_out());
        }
        let (run, first) = self.along.as_mut()?;
        let record = run.step();
        self.has_ended = record.is_none();
        let (eps, x) = record
            .filter(|pass| pass.kind == StepKind::Level)
            .map(|pass| (pass.eps, pass.x.to_vec()))?;
        self.sizes.iter_mut().zip(&x).for_each(|(size, x)| *size = size.max(x.abs()));
        self.has_ended = eps < *first / HEADROOM.powi(2) && self.has_arrived(&x);
        Some((eps, x))
    }

    /// x*ₙ, if a run has settled.
    pub fn limit(&self) -> Option<Vec<f64>> {
        let state = self.to_limit.as_ref().or(self.along.as_ref().map(|along| &along.0))?.state();
        (state.status == Status::Settled).then_some(state.x)
    }

    /// Where the last pass of `exact` went, settled or not.
    fn end(&self) -> Option<&[f64]> {
        self.to_limit.as_ref().filter(|run| run.eps() == 0.0).map(Stepper::x)
    }

    /// Against a constraint f can pull far harder than its curvature says, so that a larger ε is needed.
    fn pull(&self, end: &Stepper) -> f64 {
        let (Setup { problem, start, .. }, mut way) = (&*self.setup, end.x().to_vec());
        combine(&mut way, start, -1.0, end.x());
        // A free intercept has reached the mean of b before the path begins.
        let at_mean = self.hints.value_at_mean.filter(|&value| end.value() <= value);
        let from = problem.objective.value(start).min(at_mean.unwrap_or(f64::INFINITY));
        let pull = (from - end.value()) / problem.regularizer.curvature(1.0, &way, norm(&way));
        if pull.is_finite() { pull } else { 0.0 }
    }

    fn set_out(&mut self) -> (Stepper, f64) {
        let Hints { natural_eps, cost, .. } = self.hints;
        let scale = natural_eps.max(self.to_limit.as_ref().map_or(0.0, |end| self.pull(end)));
        let decade = (HEADROOM * if scale > 0.0 { scale } else { 1.0 }).log10().ceil();
        self.begins_late = decade > FIRST_DECADES[1];
        let first = 10.0_f64.powf(decade.clamp(FIRST_DECADES[0], FIRST_DECADES[1]));
        let nu = 10.0_f64.powf(if cost < 3e4 {
            -0.1
        } else if cost < 3e5 {
            -0.25
        } else {
            -0.5
        });
        let is_iterative = self.to_limit.is_none();
        let decades = if is_iterative || self.end().is_some() { MAX_DECADES } else { 8.0 };
        let stop = Stop {
            final_eps: Some((first * 10.0_f64.powf(-decades)).max(LEAST_EPS)),
            tolerance: TOLERANCE.filter(|_| is_iterative),
            max_iterations: is_iterative.then(|| (MAX_WORK / cost).ceil().min(2e5) as u64),
            misfit: None,
        };
        let params = Params { eps0: first / nu, nu, last_eps: 0.0, ..self.setup.params };
        (Stepper::start(Arc::new(Setup { params, stop, ..Setup::clone(&self.setup) })), first)
    }

    fn has_arrived(&self, x: &[f64]) -> bool {
        self.end().is_some_and(|end| {
            let rounding = 1e-12 * largest(self.sizes.iter().chain(end).copied());
            let is_near = |((x, end), size): ((&f64, &f64), &f64)| {
                (x - end).abs() <= NEAR * end.abs().max(NEAR * size) + rounding
            };
            x.iter().zip(end).zip(&self.sizes).all(is_near)
        })
    }
}
