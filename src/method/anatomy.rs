//! A pass in the plane, taken apart.

use super::armijo::Ray;
use super::outcome::{Pass, StepKind};
use super::settings::{Method, Setup};
use super::workspace::Workspace;
use crate::linalg::Point;

/// Of a longer backtracking, only the last trials are listed.
const MAX_TRIALS: u64 = 40;
const PROFILE_POINTS: u32 = 120;

pub struct Anatomy {
    pub pass: Pass,
    /// The point before the pass, and the gradient of φ_ε there.
    pub x: Point,
    pub g: Point,
    /// What a projection method projects: x − g, or x − λg.
    pub unprojected: Option<Point>,
    pub is_unit_step: bool,
    pub y: Point,
    /// A projection method with levels stops if y is this near x.
    pub stop_radius: Option<f64>,
    /// x + d: y, unless the method has a direction of its own.
    pub aim: Point,
    /// The Armijo trials in order. The last was accepted.
    pub trials: Vec<Trial>,
    /// The Armijo rule asks φ_ε to fall by this much for each unit of t.
    pub required_rate: Option<f64>,
    /// (t, φ_ε(x + t·d) − φ_ε(x)), over the t that matter.
    pub profile: Vec<Point>,
    /// The same for the step that was taken.
    pub taken: Point,
}

#[derive(Clone, Copy)]
pub struct Trial {
    pub backtracks: u64,
    pub t: f64,
    /// The change in φ_ε.
    pub change: f64,
}

impl Anatomy {
    /// Repeats the sub-steps of `pass`, which led from `x` to `after`.
    pub fn of(setup: &Setup, pass: Pass, x: Point, after: Point) -> Option<Self> {
        let (method, params) = (setup.method, setup.params);
        let mut workspace = Workspace::new(setup.problem.clone(), &x.to_array());
        workspace.take_gradient(pass.eps).ok()?;
        let g = Point::of(&workspace.g);
        let multiple = match method {
            Method::Gprm => Some(1.0),
            Method::Gpm | Method::Irgp => Some(pass.step),
            Method::Accelerated => Some(1.0 / (setup.lipschitz.value + pass.eps)),
            Method::Cgrm | Method::Cgm | Method::Ircg | Method::Pairwise => None,
        };
        let residual = match multiple {
            Some(step) => workspace.project_step(step),
            None => workspace.find_vertex(),
        };
        let is_inner = pass.kind == StepKind::Inner;
        if is_inner && method == Method::Pairwise {
            super::pairwise::aim(&mut workspace, residual);
        } else if is_inner && method == Method::Accelerated {
            workspace.d = (after - x).to_array().to_vec();
            workspace.aim_along_d();
        }
        let (y, d) = (Point::of(&workspace.y), Point::of(&workspace.d));
        let slope = g.dot(d);
        let (mut ray, first, rate) = match method {
            Method::Gprm => (super::gprm::ray(&mut workspace), 1.0, residual * residual),
            Method::Pairwise => (Ray::new(&mut workspace, slope), 1.0, -slope),
            _ => (Ray::new(&mut workspace, slope), residual, residual),
        };

        let backtracked = is_inner && method.is_two_level() && method != Method::Accelerated;
        let trials = (pass.backtracks.saturating_sub(MAX_TRIALS)..=pass.backtracks)
            .filter(|_| backtracked)
            .map(|backtracks| {
                let t = first * params.theta.powf(backtracks as f64);
                Trial { backtracks, t, change: ray.change(t) }
            })
            .collect();
        let t = match method {
            _ if pass.kind == StepKind::Level => f64::from(after != x),
            Method::Gpm | Method::Irgp | Method::Accelerated => 1.0,
            _ => pass.step,
        };
        let shown = if t > 0.0 { (t * (1.15 / params.theta).max(3.0)).min(1.0) } else { 1.0 };
        let mut on_ray = |t: f64| Point::new(t, ray.change(t));
        let fractions = (0..=PROFILE_POINTS).map(|i| f64::from(i) / f64::from(PROFILE_POINTS));
        Some(Self {
            profile: fractions.map(|fraction| on_ray(fraction * shown)).collect(),
            taken: on_ray(t),
            unprojected: multiple.map(|step| x - g * step),
            required_rate: backtracked.then_some(params.beta * rate),
            pass,
            x,
            g,
            y,
            aim: x + d,
            is_unit_step: method == Method::Gprm,
            stop_radius: multiple.filter(|_| pass.level > 0).map(|step| step * pass.delta),
            trials,
        })
    }

    /// For a conditional gradient step: the point nearest x on the supporting line through y.
    /// It is μ/‖g‖ away.
    pub fn gap_foot(&self) -> Option<Point> {
        let foot = self.x - self.g.unit() * (self.pass.residual / self.g.norm());
        (self.unprojected.is_none() && foot.is_finite()).then_some(foot)
    }

    /// Points that a picture of the pass should hold.
    pub fn extent(&self) -> Vec<Point> {
        let mut points = vec![self.x, self.y, self.aim];
        points.extend(self.gap_foot());
        if let Some(unprojected) = self.unprojected {
            let (length, delta) = ((self.y - self.x).norm(), self.stop_radius.unwrap_or(0.0));
            points.extend([-delta, delta].map(|side| self.x + Point::new(side, side)));
            // Against a face of D the gradient can dwarf the step, and would hide it.
            let reach = (6.0 * length.max(delta) / (unprojected - self.x).norm()).min(1.0);
            points.push(self.x.toward(unprojected, if reach > 0.0 { reach } else { 1.0 }));
        }
        points
    }
}
