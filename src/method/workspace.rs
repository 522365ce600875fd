//! The vectors of a run, and the sub-steps that the methods are made of.

use super::level::Test;
use super::noise::{Noise, Scales};
use super::outcome::Ending;
use super::substeps::Substeps;
use crate::linalg::{add_scaled, combine, differs, distance, dot, norm};
use crate::problem::Problem;
use crate::problem::objective::{Objective, Rounding};
use crate::problem::regularizer::Penalty;
use crate::problem::set::SetOracle;
use std::sync::Arc;

/// Rounding errors are measured again once x has moved by this fraction of its length.
const STALE_AFTER: f64 = 1e-3;

/// Rounding errors pile up over many steps: within this many of them, a plain method may be at rest.
pub const SLACK: f64 = 1e3;

/// Far below any step at which a quadratic could overflow, so its value need not be checked.
pub const HARMLESS_STEP: f64 = 1e3;

/// A gradient this many times the size of x and D leaves few of x's digits in x − g.
const STEEP: f64 = 1e12;

/// Each public vector keeps one meaning throughout. A method that needs scratch space brings its own.
#[derive(Clone)]
pub struct Workspace {
    pub objective: Arc<dyn Objective>,
    pub set: SetOracle,
    pub penalty: Penalty,
    pub x: Vec<f64>,
    /// The gradient of φ_ε at x.
    pub g: Vec<f64>,
    /// The projected point or the vertex.
    pub y: Vec<f64>,
    /// The direction of the step: y − x, unless the method has one of its own.
    pub d: Vec<f64>,
    pub d_norm: f64,
    pub g_norm: f64,
    /// The ε in g.
    pub eps: f64,
    pub gradients: u64,
    pub noise: Noise,
    /// How far x may still move before `noise` is out of date.
    pub noise_range: f64,
    /// The residual at x, once a plain method has found x to be a minimiser.
    pub resting_residual: Option<f64>,
    aims_at_y: bool,
    has_domain: bool,
    /// The point before the latest move.
    previous: Vec<f64>,
    /// A point tried along d, and the change in g from x to there.
    trial: Vec<f64>,
    gradient_change: Vec<f64>,
    /// The latest t tried with f(x + t·d), and f(x) if that came from such a trial.
    trial_value: Option<(f64, f64)>,
    value: Option<f64>,
}

impl Substeps for Workspace {
    /// Where g is not finite, the last move is taken back.
    fn take_gradient(&mut self, eps: f64) -> Result<(), Ending> {
        self.objective.gradient(&self.x, &mut self.g);
        self.gradients += 1;
        self.penalty.add_gradient(eps, &self.x, &mut self.g);
        self.eps = eps;
        self.g_norm = norm(&self.g);
        if !self.g_norm.is_finite() {
            self.x.copy_from_slice(&self.previous);
            self.value = None;
            return Err(Ending::Undefined);
        }
        if self.noise_range <= 0.0 {
            self.measure_noise();
        }
        Ok(())
    }

    fn project_step(&mut self, step: f64) -> f64 {
        combine(&mut self.y, &self.x, -step, &self.g);
        self.set.project(&mut self.y);
        self.aim_at_y();
        self.d_norm
    }

    fn find_vertex(&mut self) -> f64 {
        self.set.minimise_linear(&self.g, &mut self.y);
        self.aim_at_y();
        0.0_f64.max(-self.slope())
    }

    #[inline(always)]
    fn slope(&self) -> f64 {
        dot(&self.g, &self.d)
    }

    #[inline(always)]
    fn scales(&self) -> Scales {
        Scales { g_norm: self.g_norm, d_norm: self.d_norm, noise: self.noise }
    }

    #[inline(always)]
    fn unless_noise(&mut self, test: Test, noise: impl Fn(Scales) -> f64) -> Result<Test, Ending> {
        let Test { residual, delta } = test;
        let underflowed = residual <= delta && delta < f64::MIN_POSITIVE;
        if underflowed || self.is_noise(if residual > delta { residual } else { delta }, noise) {
            return Err(self.ending_in_noise());
        }
        Ok(test)
    }

    fn advance_or_stall(&mut self, t: f64) -> Result<(), Ending> {
        if self.advance(t)? { Ok(()) } else { Err(Ending::StepBelowRounding) }
    }
}

impl Workspace {
    pub const VECTORS: usize = 7;

    pub fn new(problem: &Problem, start: &[f64]) -> Self {
        let zeros = vec![0.0; start.len()];
        Self {
            objective: problem.objective.clone(),
            set: SetOracle::new(problem.set.clone()),
            penalty: Penalty::new(&problem.regularizer),
            x: start.to_vec(),
            g: zeros.clone(),
            y: start.to_vec(),
            d: zeros.clone(),
            d_norm: 0.0,
            g_norm: 0.0,
            eps: 0.0,
            gradients: 0,
            noise: Noise { set_magnitude: problem.set.magnitude(), ..Noise::default() },
            noise_range: 0.0,
            resting_residual: None,
            aims_at_y: true,
            has_domain: problem.objective.has_domain(),
            previous: start.to_vec(),
            trial: start.to_vec(),
            gradient_change: zeros,
            trial_value: None,
            value: None,
        }
    }

    /// The modulus of strong convexity of φ_ε.
    pub fn modulus(&self) -> f64 {
        self.penalty.modulus() * self.eps
    }

    #[inline(always)]
    pub fn aim_at_y(&mut self) {
        combine(&mut self.d, &self.y, -1.0, &self.x);
        self.aim_along_d();
        self.aims_at_y = true;
    }

    /// Takes note of a d that a method has written itself.
    #[inline(always)]
    pub fn aim_along_d(&mut self) {
        (self.d_norm, self.trial_value, self.aims_at_y) = (norm(&self.d), None, false);
    }

    /// An ending if one of D's oracles has failed in this run.
    #[inline(always)]
    pub fn require_answers(&self) -> Result<(), Ending> {
        if self.set.has_failed() { Err(Ending::OracleFailed) } else { Ok(()) }
    }

    /// [`Workspace::move_to`], unless f overflows there.
    pub fn move_within_range(&mut self, point: &[f64]) -> Result<(), Ending> {
        if !(distance(point, &self.x) < HARMLESS_STEP || self.objective.value(point).is_finite()) {
            return Err(Ending::OutOfRange);
        }
        self.move_to(point);
        Ok(())
    }

    /// x += t·d. Returns whether x changed. It never moves to where f is not finite.
    pub fn advance(&mut self, t: f64) -> Result<bool, Ending> {
        self.place_trial(t);
        self.require_answers()?;
        let length = t * self.d_norm;
        let mut value = self.trial_value.filter(|tried| tried.0 == t).map(|tried| tried.1);
        let is_near = length < HARMLESS_STEP;
        if self.has_domain || !is_near {
            let value = *value.get_or_insert_with(|| self.objective.value(&self.trial));
            if !(value.is_finite() && length.is_finite()) {
                return Err(if is_near { Ending::Undefined } else { Ending::Overflow });
            }
        }
        self.noise_range -= length;
        self.value = value;
        let changed = differs(&self.trial, &self.x);
        std::mem::swap(&mut self.previous, &mut self.x);
        std::mem::swap(&mut self.x, &mut self.trial);
        Ok(changed)
    }

    /// So that rounding cannot carry it out of D, a full step to y lands on y exactly, and a step
    /// along any other d is projected.
    #[inline(always)]
    fn place_trial(&mut self, t: f64) {
        let (from, t) = if t == 1.0 && self.aims_at_y { (&self.y, 0.0) } else { (&self.x, t) };
        combine(&mut self.trial, from, t, &self.d);
        if !self.aims_at_y {
            self.set.project(&mut self.trial);
        }
    }

    pub fn move_to(&mut self, point: &[f64]) {
        self.x.copy_from_slice(point);
        self.value = None;
    }

    /// f(x).
    #[inline(always)]
    pub fn value(&self) -> f64 {
        if let Some(value) = self.value { value } else { self.objective.value(&self.x) }
    }

    /// f(x + t·d).
    pub fn value_along(&mut self, t: f64) -> f64 {
        self.place_trial(t);
        self.trial_value.insert((t, self.objective.value(&self.trial))).1
    }

    /// φ(x + t·d).
    pub fn penalty_along(&mut self, t: f64) -> f64 {
        self.place_trial(t);
        self.penalty.value(&self.trial)
    }

    /// How much the slope of φ_ε along d grows between x and x + t·d.
    pub fn slope_gain(&mut self, t: f64) -> f64 {
        self.place_trial(t);
        self.objective.gradient(&self.trial, &mut self.gradient_change);
        self.gradients += 1;
        self.penalty.add_gradient(self.eps, &self.trial, &mut self.gradient_change);
        add_scaled(&mut self.gradient_change, -1.0, &self.g);
        dot(&self.gradient_change, &self.d)
    }

    /// The change in g that the latest [`Workspace::slope_gain`] found.
    pub fn gradient_change(&self) -> &[f64] {
        &self.gradient_change
    }

    /// The second derivatives of f and of εφ along d, where they are constant.
    #[inline(always)]
    pub fn curvatures(&mut self) -> [Option<f64>; 2] {
        let of_f = self.objective.curvature(&self.d);
        self.gradients += u64::from(of_f.is_some());
        [of_f, self.penalty.constant_curvature(self.eps, &self.d, self.d_norm)]
    }

    pub fn measure_noise(&mut self) {
        let (of_f, x_norm) = (self.objective.rounding(&self.x), norm(&self.x));
        let of_phi =
            if self.eps > 0.0 { self.penalty.rounding(&self.x) } else { Rounding::default() };
        self.noise = Noise {
            value: of_f.value + self.eps * of_phi.value,
            gradient: of_f.gradient + (f64::EPSILON * self.g_norm + self.eps * of_phi.gradient),
            position: 2.0 * f64::EPSILON * (x_norm + self.noise.set_magnitude),
            ..self.noise
        };
        self.noise_range = STALE_AFTER * x_norm;
    }

    /// Whether `residual` is within its rounding error, which is measured afresh before a yes.
    #[inline(always)]
    pub fn is_noise(&mut self, residual: f64, noise: impl Fn(Scales) -> f64) -> bool {
        residual <= noise(self.scales()) && {
            self.measure_noise();
            residual <= noise(self.scales())
        }
    }

    /// Why a stop test has drowned in rounding: δ is that small, or g dwarfs x and D.
    #[cold]
    fn ending_in_noise(&self) -> Ending {
        let size = norm(&self.x) + self.noise.set_magnitude;
        let is_steep = size > 0.0 && self.g_norm > STEEP * size;
        if is_steep { Ending::TooSteep } else { Ending::ToleranceBelowRounding }
    }

    /// How a plain method that can go no further has ended, with this residual. It is at a minimiser
    /// if a projected gradient step as long as x itself would not move it either; a step that was
    /// merely too short proves nothing.
    pub fn ending_at_rest(&mut self, residual: f64) -> Ending {
        self.measure_noise();
        let g_norm = self.g_norm;
        let step = (norm(&self.x) + self.noise.set_magnitude).max(1e-100) / g_norm;
        let is_stationary = g_norm <= SLACK * self.noise.gradient || {
            combine(&mut self.trial, &self.x, -step, &self.g);
            self.set.project(&mut self.trial);
            distance(&self.trial, &self.x) <= SLACK * self.scales().projection_noise(step)
        };
        if is_stationary { self.ending_at_minimiser(residual) } else { Ending::StepBelowRounding }
    }

    pub fn ending_at_minimiser(&mut self, residual: f64) -> Ending {
        self.resting_residual = Some(residual);
        Ending::Minimiser
    }
}
