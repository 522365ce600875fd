//! All that a method's file must say. No field has a default, so leaving one out does not compile.

use super::construction::Construction;
use super::outcome::Pass;
use super::settings::{Params, Setup};
use super::solver::Solver;
use super::workspace::Workspace;
use crate::problem::Problem;

pub struct Definition {
    /// Its name in a sentence.
    pub title: &'static str,
    pub family: Family,
    pub schedule: Schedule,
    /// From an ε₀ that would suit the scale of f.
    pub default_params: fn(f64) -> Params,
    pub start: fn(&Setup) -> Box<dyn Solver>,
    /// How many numbers its solver holds for each variable, at most.
    pub vectors: fn(&Problem) -> usize,
    /// Whether its solver estimates the distance to x*ₙ. Any other needs a yardstick.
    pub has_estimate: bool,
    /// How a pass is drawn. The workspace has the x and g that the pass began with, and is left with
    /// its y and d. The last argument is the x that the pass ended with.
    pub construct: fn(&mut Workspace, &Pass, &Setup, &[f64]) -> Construction,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// y is a projection onto D.
    Projection,
    /// y minimises a linear function on D, so D must be bounded.
    ConditionalGradient,
    /// y minimises φ_ε on a face of D, so f needs a matrix and D its constraints.
    ActiveSet,
}

/// How ε falls, and what that guarantees.
pub enum Schedule {
    /// It is 0, and the method takes `params.step`. Nothing says which minimiser it finds.
    Unregularized,
    /// At each iteration. Nothing bounds the distance to the path.
    EachIteration,
    /// Each time a stop test passes.
    Levels(Guarantees),
}

/// What a passed stop test says about w_l.
#[derive(Clone, Copy)]
pub struct Guarantees {
    /// The bound on ‖w_l − z(ε_l)‖.
    pub radius: fn(Accuracy) -> f64,
    /// The bound on φ_ε(w_l) − φ*_ε.
    pub excess: fn(Accuracy) -> f64,
    /// The point at which the stop test bounds φ_ε − φ*_ε,
    pub tested: Tested,
    /// and that bound, given the point's distance from z(ε_l).
    pub tested_excess: fn(Accuracy, f64) -> f64,
    /// γ, the least θᵐ, if one is proved. The counts of iterations rest on it.
    pub least_step: Option<fn(StepTerms) -> f64>,
    /// Whether δ_l is the paper's ε_l^(1+σ).
    pub has_papers_delta: bool,
}

#[derive(Clone, Copy)]
pub enum Tested {
    Y,
    W,
}

/// How finely a level was solved.
#[derive(Clone, Copy)]
pub struct Accuracy {
    /// The residual, or its bound δ_l.
    pub delta: f64,
    /// The modulus of strong convexity of φ_ε: κε_l, which for ½‖x‖² is ε_l.
    pub modulus: f64,
    /// L′.
    pub lipschitz: f64,
}

/// What γ depends on.
#[derive(Clone, Copy)]
pub struct StepTerms {
    pub beta: f64,
    pub theta: f64,
    /// L′.
    pub lipschitz: f64,
    /// B, the diameter of D, and a bound on the gradient of every φ_ε at some point of D.
    pub diameter: f64,
    pub slope: f64,
}
