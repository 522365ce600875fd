//! The buffers of a run, and the sub-steps that the methods are made of.

use super::outcome::Ending;
use crate::linalg::{add_scaled, combine, distance, dot, norm};
use crate::problem::Problem;
use std::sync::Arc;

/// Rounding errors are measured again once x has moved by this fraction of its length.
const STALE_AFTER: f64 = 1e-3;

/// Rounding errors pile up over many steps: within this many of them, a plain method may be at rest.
pub const SLACK: f64 = 1e3;

/// Far below any step at which a quadratic could overflow, so its value need not be checked.
pub const HARMLESS_STEP: f64 = 1e3;

/// A gradient this many times the size of x and D leaves few of x's digits in x − g.
const STEEP: f64 = 1e12;

/// Rounding errors near the current point.
#[derive(Clone, Copy, Default)]
pub struct Noise {
    /// In f(x).
    pub value: f64,
    /// In g.
    pub gradient: f64,
    /// In x and in a point that D's oracles return.
    pub position: f64,
    /// The size of the set's own numbers.
    set_magnitude: f64,
}

impl Noise {
    /// In ‖π_D(x − step·g) − x‖.
    #[inline(always)]
    pub fn in_projection(self, step: f64) -> f64 {
        step * self.gradient + self.position
    }

    /// In μ.
    #[inline(always)]
    pub fn in_gap(self, g_norm: f64, d_norm: f64) -> f64 {
        self.gradient * (d_norm + self.set_magnitude) + g_norm * self.position
    }
}

#[derive(Clone)]
pub struct Workspace {
    pub problem: Arc<Problem>,
    pub x: Vec<f64>,
    /// The gradient of φ_ε at x.
    pub g: Vec<f64>,
    /// The projected point or the vertex.
    pub y: Vec<f64>,
    /// y − x.
    pub d: Vec<f64>,
    pub d_norm: f64,
    pub g_norm: f64,
    /// The ε in g.
    pub eps: f64,
    pub gradients: u64,
    pub noise: Noise,
    /// How far x may still move before `noise` is out of date.
    pub noise_range: f64,
    /// Whether d is y − x, not a method's own direction.
    aims_at_y: bool,
    /// Whether f can be undefined or infinite at a point that is not far out.
    has_domain: bool,
    /// The point before the latest move.
    previous: Vec<f64>,
    /// A point tried along d.
    pub trial: Vec<f64>,
    /// The change in g from x to there.
    pub trial_gradient: Vec<f64>,
    /// The latest t tried with f(x + t·d), and f(x) if that came from such a trial.
    trial_value: Option<(f64, f64)>,
    value: Option<f64>,
}

impl Workspace {
    pub fn new(problem: Arc<Problem>, start: &[f64]) -> Self {
        let zeros = vec![0.0; start.len()];
        Self {
            noise: Noise { set_magnitude: problem.set.magnitude(), ..Noise::default() },
            aims_at_y: true,
            has_domain: !problem.objective.is_quadratic(),
            previous: start.to_vec(),
            problem,
            x: start.to_vec(),
            g: zeros.clone(),
            y: start.to_vec(),
            d: zeros.clone(),
            d_norm: 0.0,
            g_norm: 0.0,
            eps: 0.0,
            gradients: 0,
            noise_range: 0.0,
            trial: start.to_vec(),
            trial_gradient: zeros,
            trial_value: None,
            value: None,
        }
    }

    /// g = f′(x) + εx. Where that is not finite, the last move is taken back.
    pub fn take_gradient(&mut self, eps: f64) -> Result<(), Ending> {
        self.problem.objective.gradient(&self.x, &mut self.g);
        self.gradients += 1;
        add_scaled(&mut self.g, eps, &self.x);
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

    /// y = π_D(x − step·g). Returns ‖d‖.
    pub fn project_step(&mut self, step: f64) -> f64 {
        combine(&mut self.y, &self.x, -step, &self.g);
        self.problem.set.project(&mut self.y);
        self.aim_at_y();
        self.d_norm
    }

    /// y minimises ⟨g, ·⟩ on D. Returns the gap μ = −⟨g, d⟩.
    pub fn find_vertex(&mut self) -> f64 {
        self.problem.set.minimise_linear(&self.g, &mut self.y);
        self.aim_at_y();
        0.0_f64.max(-dot(&self.g, &self.d))
    }

    pub fn aim_at_y(&mut self) {
        combine(&mut self.d, &self.y, -1.0, &self.x);
        self.aim_along_d();
        self.aims_at_y = true;
    }

    /// Takes note of a d that a method has written itself.
    pub fn aim_along_d(&mut self) {
        (self.d_norm, self.trial_value, self.aims_at_y) = (norm(&self.d), None, false);
    }

    /// x += t·d. Returns whether x changed. It never moves to where f is not finite.
    pub fn advance(&mut self, t: f64) -> Result<bool, Ending> {
        self.place_trial(t);
        let length = t * self.d_norm;
        let mut value = self.trial_value.filter(|tried| tried.0 == t).map(|tried| tried.1);
        if self.has_domain || length >= HARMLESS_STEP || length.is_nan() {
            let value = *value.get_or_insert_with(|| self.problem.objective.value(&self.trial));
            if !(value.is_finite() && length.is_finite()) {
                let is_near = length < HARMLESS_STEP;
                return Err(if is_near { Ending::Undefined } else { Ending::Overflow });
            }
        }
        self.noise_range -= length;
        self.value = value;
        let changed = self.trial != self.x;
        std::mem::swap(&mut self.previous, &mut self.x);
        std::mem::swap(&mut self.x, &mut self.trial);
        Ok(changed)
    }

    /// As [`Workspace::advance`], for a method that would repeat the same pass if x stood still.
    pub fn advance_or_stall(&mut self, t: f64) -> Result<(), Ending> {
        if self.advance(t)? { Ok(()) } else { Err(Ending::StepBelowRounding) }
    }

    /// So that rounding cannot carry it out of D, a full step to y lands on y exactly, and a step
    /// along any other d is projected.
    fn place_trial(&mut self, t: f64) {
        let (from, t) = if t == 1.0 && self.aims_at_y { (&self.y, 0.0) } else { (&self.x, t) };
        combine(&mut self.trial, from, t, &self.d);
        if !self.aims_at_y {
            self.problem.set.project(&mut self.trial);
        }
    }

    pub fn move_to(&mut self, point: &[f64]) {
        self.x.copy_from_slice(point);
        self.value = None;
    }

    /// f(x).
    pub fn value(&self) -> f64 {
        self.value.unwrap_or_else(|| self.problem.objective.value(&self.x))
    }

    /// f(x + t·d).
    pub fn value_along(&mut self, t: f64) -> f64 {
        self.place_trial(t);
        self.trial_value.insert((t, self.problem.objective.value(&self.trial))).1
    }

    /// How much the slope of φ_ε along d grows between x and x + t·d.
    pub fn slope_gain(&mut self, t: f64) -> f64 {
        self.place_trial(t);
        self.problem.objective.gradient(&self.trial, &mut self.trial_gradient);
        self.gradients += 1;
        add_scaled(&mut self.trial_gradient, self.eps, &self.trial);
        add_scaled(&mut self.trial_gradient, -1.0, &self.g);
        dot(&self.trial_gradient, &self.d)
    }

    /// The second derivative of φ_ε along d, if f is quadratic.
    pub fn curvature(&mut self) -> Option<f64> {
        let of_f = self.problem.objective.curvature(&self.d)?;
        self.gradients += 1;
        Some(of_f + self.eps * self.d_norm * self.d_norm)
    }

    pub fn measure_noise(&mut self) {
        let rounding = self.problem.objective.rounding(&self.x);
        let x_norm = norm(&self.x);
        self.noise = Noise {
            value: rounding.value,
            gradient: rounding.gradient + f64::EPSILON * (self.g_norm + self.eps * x_norm),
            position: 2.0 * f64::EPSILON * (x_norm + self.noise.set_magnitude),
            ..self.noise
        };
        self.noise_range = STALE_AFTER * x_norm;
    }

    /// The rounding error in the μ of [`Workspace::find_vertex`].
    pub fn gap_noise(&self) -> f64 {
        self.noise.in_gap(self.g_norm, self.d_norm)
    }

    /// Whether `residual` is within its rounding error, which is measured afresh before a yes.
    pub fn is_noise(&mut self, residual: f64, noise: impl Fn(&Self) -> f64) -> bool {
        residual <= noise(self) && {
            self.measure_noise();
            residual <= noise(self)
        }
    }

    /// Why a stop test has drowned in rounding: δ is that small, or g dwarfs x and D.
    #[cold]
    pub fn ending_in_noise(&self) -> Ending {
        let size = norm(&self.x) + self.noise.set_magnitude;
        let is_steep = size > 0.0 && self.g_norm > STEEP * size;
        if is_steep { Ending::TooSteep } else { Ending::ToleranceBelowRounding }
    }

    /// How a plain method that can go no further has ended. It is at a minimiser if a projected
    /// gradient step as long as x itself would not move it either; a step that was merely too
    /// short proves nothing.
    pub fn ending_at_rest(&mut self) -> Ending {
        self.measure_noise();
        let g_norm = self.g_norm;
        let step = (norm(&self.x) + self.noise.set_magnitude).max(1e-100) / g_norm;
        let is_stationary = g_norm <= SLACK * self.noise.gradient || {
            combine(&mut self.trial, &self.x, -step, &self.g);
            self.problem.set.project(&mut self.trial);
            distance(&self.trial, &self.x) <= SLACK * self.noise.in_projection(step)
        };
        if is_stationary { Ending::Minimiser } else { Ending::StepBelowRounding }
    }
}
