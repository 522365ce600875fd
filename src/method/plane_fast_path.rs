//! Ordinary iterations on a quadratic in the plane, with every vector held in registers.
//!
//! It runs the methods' own test and rule on other [`Substeps`], whose arithmetic is the workspace's,
//! operation for operation. Whatever is not ordinary, such as the end of a level, is left to a pass.

use super::armijo::{Armijo, Line, Parabola};
use super::descent::{Descent, Substeps};
use super::noise::{Noise, Scales};
use super::outcome::Ending;
use super::settings::{Params, Setup};
use super::two_level::{Level, Test};
use super::workspace::{HARMLESS_STEP, Workspace};
use crate::linalg::Point;
use crate::problem::plane::{PlaneProblem, Rows, lowest_point, nearest_point};
use crate::problem::regularizer::{Regularizer, SquaredNorm};

/// Hands the iteration back. The pass that repeats it finds the true cause.
const NOT_ORDINARY: Ending = Ending::StepBelowRounding;

pub fn served_problem(setup: &Setup) -> Option<&PlaneProblem> {
    let plane = setup.problem.plane.as_deref()?;
    (plane.objective.is_quadratic() && plane.regularizer.is_squared_norm()).then_some(plane)
}

/// Makes up to `most` iterations. Returns how many it made.
pub fn iterate<D: Descent>(
    workspace: &mut Workspace,
    level: Level,
    setup: &Setup,
    most: u64,
) -> u64 {
    let Some(plane) = served_problem(setup) else { return 0 };
    match (plane.objective.rows(), plane.set.corners()) {
        (Some(rows), Some([low, high])) => {
            iterate_on::<D>(SquaresInBox { rows, low, high }, workspace, level, &setup.params, most)
        }
        (rows, _) => {
            iterate_on::<D>(AnyQuadratic { plane, rows }, workspace, level, &setup.params, most)
        }
    }
}

#[inline(never)]
fn iterate_on<D: Descent>(
    oracles: impl Oracles,
    workspace: &mut Workspace,
    level: Level,
    &Params { beta, theta, .. }: &Params,
    most: u64,
) -> u64 {
    let (x, Workspace { noise, noise_range, .. }) = (Point::of(&workspace.x), &*workspace);
    let mut at =
        Registers { oracles, x, g: x, y: x, eps: 0.0, noise: *noise, noise_range: *noise_range };
    let mut made = 0;
    while made < most && at.noise_range > 0.0 {
        let Ok(Test { residual, .. }) = D::test(&mut at, level) else { break };
        if D::rule(&at, residual, beta).take_step(&mut at, theta).is_err() {
            break;
        }
        made += 1;
    }
    workspace.move_to(&at.x.to_array());
    workspace.noise_range = at.noise_range;
    // A gradient and a Hessian-vector product each.
    workspace.gradients += 2 * made;
    made
}

struct Registers<O> {
    oracles: O,
    x: Point,
    g: Point,
    y: Point,
    eps: f64,
    noise: Noise,
    noise_range: f64,
}

impl<O> Registers<O> {
    #[inline(always)]
    fn d(&self) -> Point {
        self.y - self.x
    }
}

impl<O: Oracles> Substeps for Registers<O> {
    #[inline(always)]
    fn take_gradient(&mut self, eps: f64) -> Result<(), Ending> {
        let mut g = self.oracles.gradient(self.x).to_array();
        SquaredNorm.add_gradient(eps, &self.x.to_array(), &mut g);
        (self.g, self.eps) = (Point::of(&g), eps);
        Ok(())
    }

    #[inline(always)]
    fn project_step(&mut self, step: f64) -> f64 {
        self.y = self.oracles.project(self.x - self.g * step);
        self.scales().d_norm
    }

    #[inline(always)]
    fn find_vertex(&mut self) -> f64 {
        self.y = self.oracles.lowest_point(self.g);
        -self.slope()
    }

    #[inline(always)]
    fn slope(&self) -> f64 {
        self.g.dot(self.d())
    }

    #[inline(always)]
    fn scales(&self) -> Scales {
        let (g, d) = (self.g, self.d());
        Scales { g_norm: g.dot(g).sqrt(), d_norm: d.dot(d).sqrt(), noise: self.noise }
    }

    /// Also refuses a test that passes, and lengths whose squares leave the normal range.
    #[inline(always)]
    fn unless_noise(&mut self, test: Test, noise: impl Fn(Scales) -> f64) -> Result<Test, Ending> {
        let is_in_range = |vector: Point| vector.dot(vector) > 1e-280 && vector.dot(vector) < 1e280;
        let is_ordinary = test.residual > test.delta
            && test.residual > noise(self.scales())
            && is_in_range(self.g)
            && is_in_range(self.d());
        if is_ordinary { Ok(test) } else { Err(NOT_ORDINARY) }
    }

    #[inline(always)]
    fn line(&mut self, Armijo { slope, .. }: Armijo) -> Result<impl Line, Ending> {
        let (d, d_norm) = (self.d(), self.scales().d_norm);
        let curvature =
            self.oracles.curvature(d) + SquaredNorm.curvature(self.eps, &d.to_array(), d_norm);
        Ok(Parabola { slope, curvature })
    }

    #[inline(always)]
    fn advance_or_stall(&mut self, t: f64) -> Result<(), Ending> {
        let next = if t == 1.0 { self.y } else { self.x + self.d() * t };
        let length = t * self.scales().d_norm;
        if next == self.x || length >= HARMLESS_STEP {
            return Err(NOT_ORDINARY);
        }
        (self.x, self.noise_range) = (next, self.noise_range - length);
        Ok(())
    }
}

trait Oracles {
    fn gradient(&self, x: Point) -> Point;

    /// That of f along d.
    fn curvature(&self, d: Point) -> f64;

    fn project(&self, point: Point) -> Point;

    fn lowest_point(&self, g: Point) -> Point;
}

/// The commonest problem, which needs no call at all.
struct SquaresInBox<'a> {
    rows: Rows<'a>,
    low: Point,
    high: Point,
}

impl Oracles for SquaresInBox<'_> {
    #[inline(always)]
    fn gradient(&self, x: Point) -> Point {
        self.rows.gradient(x)
    }

    #[inline(always)]
    fn curvature(&self, d: Point) -> f64 {
        self.rows.curvature(d)
    }

    #[inline(always)]
    fn project(&self, Point { x, y }: Point) -> Point {
        let clamp = |value: f64, low, high| {
            if value < low {
                low
            } else if value > high {
                high
            } else {
                value
            }
        };
        Point::new(clamp(x, self.low.x, self.high.x), clamp(y, self.low.y, self.high.y))
    }

    #[inline(always)]
    fn lowest_point(&self, g: Point) -> Point {
        let Self { low, high, .. } = self;
        Point::new(if g.x < 0.0 { high.x } else { low.x }, if g.y < 0.0 { high.y } else { low.y })
    }
}

struct AnyQuadratic<'a> {
    plane: &'a PlaneProblem,
    rows: Option<Rows<'a>>,
}

impl Oracles for AnyQuadratic<'_> {
    #[inline(always)]
    fn gradient(&self, x: Point) -> Point {
        match self.rows {
            Some(rows) => rows.gradient(x),
            None => self.plane.gradient_at(x),
        }
    }

    #[inline(always)]
    fn curvature(&self, d: Point) -> f64 {
        match self.rows {
            Some(rows) => rows.curvature(d),
            None => self.plane.objective.curvature(&d.to_array()).unwrap_or(f64::NAN),
        }
    }

    #[inline(always)]
    fn project(&self, point: Point) -> Point {
        nearest_point(&*self.plane.set, point)
    }

    #[inline(always)]
    fn lowest_point(&self, g: Point) -> Point {
        lowest_point(&*self.plane.set, g)
    }
}
