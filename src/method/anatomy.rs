//! A pass in the plane, taken apart.

use super::armijo::Ray;
use super::construction::Construction;
use super::definition::Family;
use super::outcome::{Pass, StepKind};
use super::settings::Setup;
use super::substeps::Substeps;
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
    pub family: Family,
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
    /// Has the method repeat the sub-steps of `pass`, which led from `x` to `after`.
    pub fn of(setup: &Setup, pass: Pass, x: Point, after: Point) -> Option<Self> {
        let (params, is_inner) = (setup.params, pass.kind == StepKind::Inner);
        let mut workspace = Workspace::new(&setup.problem, &x.to_array());
        workspace.take_gradient(pass.eps).ok()?;
        let Construction { projection_step, is_unit_step, rule, t } =
            (setup.method.definition().construct)(&mut workspace, &pass, setup, &after.to_array());
        let [g, y, d] = [&workspace.g, &workspace.y, &workspace.d].map(|vector| Point::of(vector));
        let mut ray = Ray::new(&mut workspace, rule.map_or(g.dot(d), |rule| rule.slope));

        let rule = rule.filter(|_| is_inner);
        let trials = (pass.backtracks.saturating_sub(MAX_TRIALS)..=pass.backtracks)
            .map_while(|backtracks| {
                let t = rule?.first * params.theta.powf(backtracks as f64);
                Some(Trial { backtracks, t, change: ray.change(t) })
            })
            .collect();
        let t = if is_inner { t } else { f64::from(after != x) };
        let shown = if t > 0.0 { (t * (1.15 / params.theta).max(3.0)).min(1.0) } else { 1.0 };
        let mut on_ray = |t: f64| Point::new(t, ray.change(t));
        let fractions = (0..=PROFILE_POINTS).map(|i| f64::from(i) / f64::from(PROFILE_POINTS));
        Some(Self {
            profile: fractions.map(|fraction| on_ray(fraction * shown)).collect(),
            taken: on_ray(t),
            unprojected: projection_step.map(|step| x - g * step),
            required_rate: rule.map(|rule| rule.rate),
            pass,
            x,
            g,
            y,
            family: setup.method.definition().family,
            aim: x + d,
            is_unit_step,
            stop_radius: projection_step.filter(|_| pass.level > 0).map(|step| step * pass.delta),
            trials,
        })
    }

    /// For a conditional gradient step: the point nearest x on the supporting line through y.
    /// It is μ/‖g‖ away.
    pub fn gap_foot(&self) -> Option<Point> {
        let foot = self.x - self.g.unit() * (self.pass.residual / self.g.norm());
        (self.family == Family::ConditionalGradient && foot.is_finite()).then_some(foot)
    }

    /// Whether the pass found x to be z(ε_l), and so has no size.
    pub fn is_on_path(&self) -> bool {
        self.family == Family::ActiveSet && self.pass.kind == StepKind::Level && self.pass.eps > 0.0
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
