//! A step along a direction, bent back into D.

use crate::linalg::{add_scaled, combine, distance, dot, norm};
use crate::method::armijo::Step;
use crate::method::outcome::Ending;
use crate::method::workspace::Workspace;

const MAX_BACKTRACKS: u64 = 60;

pub struct Taken {
    pub step: Step,
    pub has_moved: bool,
}

/// φ_ε along d: its slope at x, and what the bend of D's boundary adds to its second derivative.
#[derive(Clone, Copy)]
struct Chord {
    slope: f64,
    bend: f64,
}

/// Moves x downhill and brings g up to date. Afterwards d is the chord that was searched, and
/// `direction` the change in the gradient of the Lagrangian over it. `bend` is the multiplier times
/// the curvature of D's boundary.
pub fn descend(
    workspace: &mut Workspace,
    direction: &mut [f64],
    lipschitz: f64,
    bend: f64,
) -> Result<Taken, Ending> {
    let chord = aim(workspace, direction, lipschitz, bend);
    let taken = if workspace.problem.objective.hessian_product(&workspace.d, direction) {
        minimise_parabola(workspace, direction, chord)?
    } else {
        backtrack(workspace, direction, chord)?
    };
    add_scaled(direction, bend, &workspace.d);
    Ok(taken)
}

/// Sets d to a chord of D that leads downhill from x.
fn aim(workspace: &mut Workspace, direction: &[f64], lipschitz: f64, bend: f64) -> Chord {
    // A direction that projection turns uphill is cut down until the step to y would be as long.
    let (mut t, shortest) = (1.0, (workspace.d_norm / norm(direction)).max(1e-18));
    loop {
        let has_given_up = t < shortest.min(1.0);
        let Workspace { problem, x, g, y, d, noise, g_norm, .. } = workspace;
        if has_given_up {
            d.copy_from_slice(y);
        } else {
            combine(d, x, t, direction);
            problem.set.project(d);
        }
        add_scaled(d, -1.0, x);
        // Where rounding drowns the part of the slope across the face, the part along it serves.
        let along = (lipschitz + bend)
            * x.iter().zip(&*y).zip(&*d).map(|((x, y), d)| (x - y) * d).sum::<f64>();
        let chord = match dot(g, d) {
            slope if (slope - along).abs() > 2.0 * noise.position * *g_norm => {
                Chord { slope, bend: 0.0 }
            }
            _ => Chord { slope: along, bend: bend * dot(d, d) },
        };
        if has_given_up || (chord.slope < 0.0 && chord.slope.is_finite()) {
            workspace.aim_along_d();
            return chord;
        }
        t *= 0.25;
    }
}

/// The exact line search for a quadratic, given Hd. On a fixed face it makes the steps those of
/// conjugate gradients.
fn minimise_parabola(
    workspace: &mut Workspace,
    change: &mut [f64],
    chord: Chord,
) -> Result<Taken, Ending> {
    workspace.gradients += 1;
    add_scaled(change, workspace.eps, &workspace.d);
    let best = -chord.slope / (dot(change, &workspace.d) + chord.bend);
    let t = if best > 0.0 && (best <= 1.0 || stays_in_d(workspace, best)) { best } else { 1.0 };
    let has_moved = workspace.advance(t)?;
    add_scaled(&mut workspace.g, t, change);
    workspace.g_norm = norm(&workspace.g);
    if !workspace.g_norm.is_finite() {
        return Err(Ending::Overflow);
    }
    Ok(Taken { step: Step { t, backtracks: 0 }, has_moved })
}

fn stays_in_d(workspace: &mut Workspace, t: f64) -> bool {
    let Workspace { problem, x, d, trial, trial_gradient: wanted, noise, .. } = workspace;
    combine(wanted, x, t, d);
    trial.copy_from_slice(wanted);
    problem.set.project(trial);
    distance(trial, wanted) <= noise.position
}

/// For any other f: shortens the chord until φ_ε has fallen and its slope has not turned steep.
fn backtrack(workspace: &mut Workspace, change: &mut [f64], chord: Chord) -> Result<Taken, Ending> {
    let (mut t, value) = (1.0, workspace.value());
    for backtracks in 0..MAX_BACKTRACKS {
        let gain = workspace.slope_gain(t) + t * chord.bend;
        let Workspace { x, d, eps, noise, .. } = &*workspace;
        let allowed = noise.value * 8.0 - eps * t * (dot(x, d) + 0.5 * t * dot(d, d));
        let is_downhill = gain <= -chord.slope;
        if is_downhill
            || (gain <= -1.9 * chord.slope && workspace.value_along(t) - value <= allowed)
        {
            change
                .iter_mut()
                .zip(&workspace.trial_gradient)
                .for_each(|(entry, gain)| *entry = gain / t);
            let has_moved = workspace.advance(t)?;
            if !has_moved
                && -chord.slope > workspace.noise.in_gap(workspace.g_norm, workspace.d_norm)
            {
                break;
            }
            add_scaled(&mut workspace.g, t, change);
            workspace.g_norm = norm(&workspace.g);
            return Ok(Taken { step: Step { t, backtracks }, has_moved });
        }
        t *= if gain.is_finite() { (-chord.slope / gain).clamp(0.1, 0.7) } else { 0.1 };
    }
    Err(Ending::StepBelowRounding)
}
