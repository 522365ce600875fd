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

/// D's boundary at y.
#[derive(Clone, Copy)]
pub struct Boundary {
    /// How hard g presses on it, and that times its curvature.
    multiplier: f64,
    bend: f64,
    /// A curved boundary has turned toward g by the time it reaches y, so g's part along it there
    /// is smaller by this factor than at x.
    pub shrinkage: f64,
}

impl Boundary {
    /// There L′(x − y) gives g's part along the face more exactly than g does; on a flat face, less.
    pub fn is_curved(self) -> bool {
        self.bend > 0.0
    }

    pub fn at(workspace: &Workspace, unprojected: &[f64], lipschitz: f64) -> Self {
        let multiplier = lipschitz * distance(unprojected, &workspace.y);
        let bend = multiplier * workspace.problem.set.boundary_curvature(&workspace.y);
        Self { multiplier, bend, shrinkage: 1.0 + bend / lipschitz }
    }
}

/// Moves x downhill and brings g up to date. Afterwards d is the chord that was searched, and
/// `direction` the change in the gradient of the Lagrangian over it. `unprojected` is x − g/L′.
pub fn descend(
    workspace: &mut Workspace,
    direction: &mut [f64],
    unprojected: &[f64],
    lipschitz: f64,
) -> Result<Taken, Ending> {
    let boundary = Boundary::at(workspace, unprojected, lipschitz);
    let Workspace { problem, x, g, y, trial, trial_gradient: outward, .. } = workspace;
    // The part of g that D's boundary takes up.
    combine(outward, y, -1.0, x);
    outward.iter_mut().zip(&*g).for_each(|(entry, g)| *entry = g + lipschitz * *entry);
    if !boundary.is_curved() {
        trial.copy_from_slice(outward);
        problem.set.along_face(unprojected, y, trial);
        add_scaled(outward, -1.0, trial);
    }

    let chord = aim(workspace, direction, boundary);
    let taken = if workspace.problem.objective.hessian_product(&workspace.d, direction) {
        minimise_parabola(workspace, direction, chord)?
    } else {
        backtrack(workspace, direction, chord)?
    };
    add_scaled(direction, boundary.bend, &workspace.d);
    Ok(taken)
}

/// Sets d to a chord of D that leads downhill from x.
fn aim(
    workspace: &mut Workspace,
    direction: &[f64],
    Boundary { multiplier, bend, shrinkage }: Boundary,
) -> Chord {
    // A direction that projection turns uphill is cut down until the step to y would be as long.
    let (mut t, shortest) = (1.0, (workspace.d_norm / norm(direction)).max(1e-18));
    loop {
        let has_given_up = t < shortest.min(1.0);
        let Workspace { problem, x, g, y, d, noise, trial, trial_gradient: outward, .. } =
            workspace;
        if has_given_up {
            combine(d, y, -1.0, x);
        } else {
            // Subtracting x would round a short step so coarsely that it lost its conjugacy.
            combine(d, x, t, direction);
            trial.copy_from_slice(d);
            problem.set.project(trial);
            for (((d, projected), x), direction) in
                d.iter_mut().zip(&*trial).zip(&*x).zip(direction)
            {
                *d = if (projected - *d).abs() <= f64::EPSILON * x.abs() {
                    t * direction
                } else {
                    projected - x
                };
            }
        }
        // Where rounding drowns the part of the slope across the face, the part along it serves.
        let chord = match dot(outward, d) {
            across if across.abs() > 2.0 * noise.position * multiplier => {
                Chord { slope: dot(g, d), bend: 0.0 }
            }
            across => Chord { slope: shrinkage * (dot(g, d) - across), bend: bend * dot(d, d) },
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
