//! Ordinary GPRM and CGRM iterations on a quadratic in the plane, with x held in registers.
//!
//! The arithmetic is that of a pass, operation for operation, so the iterates are the same to the
//! last bit. Whatever is not ordinary, such as the end of a level, is left to a pass.

use super::armijo::TRIED_IN_TURN;
use super::gprm;
use super::settings::{Method, Setup};
use super::two_level::Level;
use super::workspace::{HARMLESS_STEP, Workspace};
use crate::linalg::Point;
use crate::problem::set::lowest_point;

/// Makes up to `most` iterations. Returns how many it made.
pub fn sprint(workspace: &mut Workspace, level: Level, setup: &Setup, most: u64) -> u64 {
    let problem = &*setup.problem;
    let is_paper = matches!(setup.method, Method::Gprm | Method::Cgrm);
    if !is_paper || workspace.x.len() != 2 || !problem.objective.is_quadratic() {
        return 0;
    }
    match (setup.method, problem.objective.plane_squares(), problem.set.plane_box()) {
        (Method::Gprm, Some(rows), Some([low, high])) => {
            let clamp = |value: f64, low, high| {
                if value < low {
                    low
                } else if value > high {
                    high
                } else {
                    value
                }
            };
            let project =
                |u: Point, _| Point::new(clamp(u.x, low.x, high.x), clamp(u.y, low.y, high.y));
            iterate(
                workspace,
                level,
                setup,
                most,
                true,
                |x| (rows.gradient(x), move |d| rows.curvature(d)),
                project,
            )
        }
        (method, rows, _) => {
            let projects = method == Method::Gprm;
            let curvature = move |d: Point| match rows {
                Some(rows) => rows.curvature(d),
                None => problem.objective.curvature(&d.to_array()).unwrap_or(f64::NAN),
            };
            let derivatives = |x| {
                (rows.map_or_else(|| problem.gradient_at(x), |rows| rows.gradient(x)), curvature)
            };
            let find_y = |u, g| {
                if projects { problem.nearest_feasible(u) } else { lowest_point(&*problem.set, g) }
            };
            iterate(workspace, level, setup, most, projects, derivatives, find_y)
        }
    }
}

/// `derivatives` gives f′(x) and the curvature of f along a direction; `find_y` takes x − g and g.
#[inline(never)]
fn iterate<Curvature: Fn(Point) -> f64>(
    workspace: &mut Workspace,
    Level { eps, delta, .. }: Level,
    setup: &Setup,
    most: u64,
    projects: bool,
    derivatives: impl Fn(Point) -> (Point, Curvature),
    find_y: impl Fn(Point, Point) -> Point,
) -> u64 {
    let (beta, theta, noise) = (setup.params.beta, setup.params.theta, workspace.noise);
    let (mut x, mut noise_range) = (Point::of(&workspace.x), workspace.noise_range);
    let is_ordinary = |square: f64| square > 1e-280 && square < 1e280;
    let mut made = 0;
    'iterations: while made < most && noise_range > 0.0 {
        let (gradient, curvature) = derivatives(x);
        let g = gradient + x * eps;
        let y = find_y(x - g, g);
        let d = y - x;
        let (g_norm, d_norm) = (g.dot(g).sqrt(), d.dot(d).sqrt());
        let (residual, residual_noise) = if projects {
            (d_norm, noise.in_projection(1.0))
        } else {
            (-g.dot(d), noise.in_gap(g_norm, d_norm))
        };
        if !(residual > delta
            && residual > residual_noise
            && is_ordinary(g.dot(g))
            && is_ordinary(d.dot(d)))
        {
            break;
        }

        let (mut t, slope, rate) = if projects {
            (1.0, gprm::slope(g.dot(d), g_norm, d_norm, noise.position), d_norm * d_norm)
        } else {
            (residual, -residual, residual)
        };
        let (curvature, allowance) = (curvature(d) + eps * d_norm * d_norm, -slope - beta * rate);
        let mut backtracks = 0;
        while !(t <= 1.0 && 0.5 * t * curvature <= allowance) {
            if backtracks == TRIED_IN_TURN {
                break 'iterations;
            }
            (t, backtracks) = (t * theta, backtracks + 1);
        }
        let next = if t == 1.0 { y } else { x + d * t };
        if next == x || t * d_norm >= HARMLESS_STEP {
            break;
        }
        (x, noise_range, made) = (next, noise_range - t * d_norm, made + 1);
    }
    workspace.move_to(&x.to_array());
    workspace.noise_range = noise_range;
    // A gradient and a Hessian-vector product each.
    workspace.gradients += 2 * made;
    made
}
