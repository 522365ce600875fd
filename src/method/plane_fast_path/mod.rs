//! Ordinary iterations in the plane, with every vector held in registers.
//!
//! It runs the methods' own test and rule on other [`Substeps`], whose arithmetic is the workspace's,
//! operation for operation. Whatever is not ordinary, such as the end of a level, is left to a pass.

mod domain;
mod formula;
mod quadratic;

use super::armijo::{Armijo, Line, Searchable};
use super::descent::Descent;
use super::level::{Level, Stretch, Stride, Test};
use super::noise::{Noise, Scales};
use super::outcome::Ending;
use super::settings::{Params, Setup};
use super::substeps::Substeps;
use super::workspace::{HARMLESS_STEP, Workspace};
use crate::linalg::Point;
use crate::problem::plane::PlaneProblem;
use crate::problem::regularizer::{Regularizer, SquaredNorm};
use domain::Domain;
use formula::Compiled;
use quadratic::{AnyQuadratic, SquaresInBox};

/// Hands the iteration back. The pass that repeats it finds the true cause.
const NOT_ORDINARY: Ending = Ending::StepBelowRounding;

pub fn served_problem(setup: &Setup) -> Option<&PlaneProblem> {
    let plane = setup.problem.plane.as_deref()?;
    let is_served = plane.objective.is_quadratic() || plane.objective.program().is_some();
    (is_served && plane.regularizer.is_squared_norm()).then_some(plane)
}

/// Returns how many iterations it made.
pub fn iterate<D: Descent>(
    workspace: &mut Workspace,
    level: Level,
    setup: &Setup,
    stretch: Stretch,
) -> u64 {
    let Some(plane) = served_problem(setup) else { return 0 };
    if stretch.most == 0 || workspace.noise_range <= 0.0 {
        return 0;
    }
    let (f, domain, params) = (&plane.objective, Domain::of(&*plane.set), &setup.params);
    match (f.program().filter(|_| !f.is_quadratic()), f.rows(), domain) {
        (Some(program), ..) => {
            let oracles =
                &mut Compiled::new(program, domain, Point::of(&workspace.x), params.theta);
            iterate_on::<D>(oracles, workspace, level, params, stretch)
        }
        (_, Some(rows), Domain::Box(corners)) => {
            iterate_on::<D>(&mut SquaresInBox { rows, corners }, workspace, level, params, stretch)
        }
        (_, rows, _) => iterate_on::<D>(
            &mut AnyQuadratic { plane, rows, domain },
            workspace,
            level,
            params,
            stretch,
        ),
    }
}

#[inline(never)]
fn iterate_on<D: Descent>(
    oracles: &mut impl Oracles,
    workspace: &mut Workspace,
    level: Level,
    &Params { beta, theta, .. }: &Params,
    Stretch { most, log }: Stretch,
) -> u64 {
    let (x, Workspace { noise, noise_range, .. }) = (Point::of(&workspace.x), &*workspace);
    let at = Vectors { x, g: x, y: x, eps: 0.0, noise: *noise };
    let mut run = Registers { oracles, at, noise_range: *noise_range, gradients: 0 };
    let (mut made, mut all_gradients) = (0, 0);
    while made < most && run.noise_range > 0.0 {
        let Ok(Test { residual, .. }) = D::test(&mut run, level) else { break };
        let Ok(step) = D::rule(&run, residual, beta).take_step(&mut run, theta) else { break };
        let (x, gradients) = (run.at.x, run.gradients);
        if made < log.len() as u64 {
            let (value, backtracks) = (run.oracles.value(x), step.backtracks);
            log[made as usize] = Stride { x, value, residual, backtracks, gradients };
        }
        (made, all_gradients) = (made + 1, all_gradients + gradients);
    }
    if made > 0 {
        workspace.move_to(&run.at.x.to_array());
    }
    workspace.noise_range = run.noise_range;
    workspace.gradients += all_gradients;
    made
}

#[derive(Clone, Copy)]
struct Vectors {
    x: Point,
    g: Point,
    y: Point,
    eps: f64,
    noise: Noise,
}

impl Vectors {
    #[inline(always)]
    fn d(&self) -> Point {
        self.y - self.x
    }

    #[inline(always)]
    fn d_norm(&self) -> f64 {
        self.d().dot(self.d()).sqrt()
    }

    #[inline(always)]
    fn along(&self, t: f64) -> Point {
        if t == 1.0 { self.y } else { self.x + self.d() * t }
    }
}

/// Their x is always the latest iterate.
trait Oracles {
    fn value(&self, x: Point) -> f64;

    fn gradient(&self, x: Point) -> Point;

    /// φ_ε along d.
    fn line(&mut self, at: &Vectors, slope: f64) -> impl Line;

    /// Takes note of a step on that line. Returns the gradients that the iteration counts as, or
    /// nothing if the step is not ordinary. By default those are g and a Hessian product.
    #[inline(always)]
    fn accept(&mut self, _t: f64) -> Option<u64> {
        Some(2)
    }

    fn project(&self, point: Point) -> Point;

    fn lowest_point(&self, g: Point) -> Point;
}

struct Registers<'a, O> {
    oracles: &'a mut O,
    at: Vectors,
    noise_range: f64,
    /// What `accept` returned last.
    gradients: u64,
}

impl<O: Oracles> Substeps for Registers<'_, O> {
    #[inline(always)]
    fn take_gradient(&mut self, eps: f64) -> Result<(), Ending> {
        let mut g = self.oracles.gradient(self.at.x).to_array();
        SquaredNorm.add_gradient(eps, &self.at.x.to_array(), &mut g);
        (self.at.g, self.at.eps) = (Point::of(&g), eps);
        Ok(())
    }

    #[inline(always)]
    fn project_step(&mut self, step: f64) -> f64 {
        self.at.y = self.oracles.project(self.at.x - self.at.g * step);
        self.at.d_norm()
    }

    #[inline(always)]
    fn find_vertex(&mut self) -> f64 {
        self.at.y = self.oracles.lowest_point(self.at.g);
        -self.slope()
    }

    #[inline(always)]
    fn slope(&self) -> f64 {
        self.at.g.dot(self.at.d())
    }

    #[inline(always)]
    fn scales(&self) -> Scales {
        let Vectors { g, noise, .. } = self.at;
        Scales { g_norm: g.dot(g).sqrt(), d_norm: self.at.d_norm(), noise }
    }

    /// Also refuses a test that passes, and lengths whose squares leave the normal range.
    #[inline(always)]
    fn unless_noise(&mut self, test: Test, noise: impl Fn(Scales) -> f64) -> Result<Test, Ending> {
        let is_in_range = |vector: Point| vector.dot(vector) > 1e-280 && vector.dot(vector) < 1e280;
        let is_ordinary = test.residual > test.delta
            && test.residual > noise(self.scales())
            && is_in_range(self.at.g)
            && is_in_range(self.at.d());
        if is_ordinary { Ok(test) } else { Err(NOT_ORDINARY) }
    }

    #[inline(always)]
    fn advance_or_stall(&mut self, t: f64) -> Result<(), Ending> {
        let (next, length) = (self.at.along(t), t * self.at.d_norm());
        if next == self.at.x || length >= HARMLESS_STEP {
            return Err(NOT_ORDINARY);
        }
        self.gradients = self.oracles.accept(t).ok_or(NOT_ORDINARY)?;
        (self.at.x, self.noise_range) = (next, self.noise_range - length);
        Ok(())
    }
}

impl<O: Oracles> Searchable for Registers<'_, O> {
    #[inline(always)]
    fn line(&mut self, Armijo { slope, .. }: Armijo) -> Result<impl Line, Ending> {
        Ok(self.oracles.line(&self.at, slope))
    }
}
