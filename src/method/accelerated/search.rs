//! A step along a direction, bent back into D.

use crate::linalg::{add_scaled, combine, distance, dot, norm};
use crate::method::armijo::{Curve, SampledLine, Step};
use crate::method::outcome::Ending;
use crate::method::substeps::Substeps;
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
    pub bend: f64,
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
        let bend = multiplier * workspace.set.boundary_curvature(&workspace.y);
        Self { multiplier, bend, shrinkage: 1.0 + bend / lipschitz }
    }
}

#[derive(Clone)]
pub struct ChordSearch {
    /// The change in the gradient of the Lagrangian over the latest chord.
    pub change: Vec<f64>,
    /// The part of g that D's boundary takes up.
    outward: Vec<f64>,
    scratch: Vec<f64>,
}

impl ChordSearch {
    pub fn new(dim: usize) -> Self {
        Self { change: vec![0.0; dim], outward: vec![0.0; dim], scratch: vec![0.0; dim] }
    }

    /// Moves x downhill and brings g up to date. Afterwards d is the chord that was searched.
    /// `unprojected` is x − g/L′.
    pub fn descend(
        &mut self,
        workspace: &mut Workspace,
        direction: &[f64],
        unprojected: &[f64],
        lipschitz: f64,
    ) -> Result<Taken, Ending> {
        let boundary = Boundary::at(workspace, unprojected, lipschitz);
        let (Workspace { set, x, g, y, .. }, Self { outward, scratch, .. }) =
            (&*workspace, &mut *self);
        combine(outward, y, -1.0, x);
        outward.iter_mut().zip(g).for_each(|(entry, g)| *entry = g + lipschitz * *entry);
        if !boundary.is_curved() {
            scratch.copy_from_slice(outward);
            set.along_face(unprojected, y, scratch);
            add_scaled(outward, -1.0, scratch);
        }

        let chord = self.aim(workspace, direction, boundary);
        let is_parabola = workspace.penalty.is_quadratic()
            && workspace.objective.hessian_product(&workspace.d, &mut self.change);
        let taken = if is_parabola {
            self.minimise_parabola(workspace, chord)?
        } else {
            self.backtrack(workspace, chord)?
        };
        add_scaled(&mut workspace.g, taken.step.t, &self.change);
        workspace.g_norm = norm(&workspace.g);
        add_scaled(&mut self.change, boundary.bend, &workspace.d);
        if workspace.g_norm.is_finite() { Ok(taken) } else { Err(Ending::Overflow) }
    }

    /// Sets d to a chord of D that leads downhill from x.
    fn aim(
        &mut self,
        workspace: &mut Workspace,
        direction: &[f64],
        Boundary { multiplier, bend, shrinkage }: Boundary,
    ) -> Chord {
        // A direction that projection turns uphill is cut down until the step to y would be as long.
        let (mut t, shortest) = (1.0, (workspace.d_norm / norm(direction)).max(1e-18));
        loop {
            let has_given_up = t < shortest.min(1.0);
            let Workspace { set, x, g, y, d, noise, .. } = workspace;
            if has_given_up {
                combine(d, y, -1.0, x);
            } else {
                // Subtracting x would round a short step so coarsely that it lost its conjugacy.
                combine(d, x, t, direction);
                self.scratch.copy_from_slice(d);
                set.project(&mut self.scratch);
                for (((d, projected), x), direction) in
                    d.iter_mut().zip(&self.scratch).zip(&*x).zip(direction)
                {
                    *d = if (projected - *d).abs() <= f64::EPSILON * x.abs() {
                        t * direction
                    } else {
                        projected - x
                    };
                }
            }
            // Where rounding drowns the part of the slope across the face, the part along it serves.
            let chord = match dot(&self.outward, d) {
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

    /// The exact line search for a quadratic, once `change` holds f's Hessian times d. On a fixed
    /// face it makes the steps those of conjugate gradients.
    fn minimise_parabola(
        &mut self,
        workspace: &mut Workspace,
        chord: Chord,
    ) -> Result<Taken, Ending> {
        workspace.gradients += 1;
        workspace.penalty.add_hessian_product(workspace.eps, &workspace.d, &mut self.change);
        let best = -chord.slope / (dot(&self.change, &workspace.d) + chord.bend);
        let t = if best > 0.0 && (best <= 1.0 || self.stays_in_d(workspace, best)) {
            best
        } else {
            1.0
        };
        Ok(Taken { step: Step { t, backtracks: 0 }, has_moved: workspace.advance(t)? })
    }

    fn stays_in_d(&mut self, Workspace { set, x, d, noise, .. }: &mut Workspace, t: f64) -> bool {
        combine(&mut self.scratch, x, t, d);
        set.project(&mut self.scratch);
        let steps = x.iter().zip(&*d).map(|(x, d)| x + t * d);
        self.scratch.iter_mut().zip(steps).for_each(|(entry, wanted)| *entry -= wanted);
        norm(&self.scratch) <= noise.position
    }

    /// For any other φ_ε: shortens the chord until φ_ε has fallen and its slope has not turned steep.
    fn backtrack(&mut self, workspace: &mut Workspace, chord: Chord) -> Result<Taken, Ending> {
        let mut t = 1.0;
        for backtracks in 0..MAX_BACKTRACKS {
            let gain = workspace.slope_gain(t) + t * chord.bend;
            let has_fallen = |workspace: &mut Workspace| {
                let (slope, curvatures, noise) =
                    (workspace.slope(), workspace.curvatures(), workspace.noise);
                t * slope + Curve::new(workspace, slope, curvatures).rise(t) <= 8.0 * noise.value
            };
            if gain <= -chord.slope || (gain <= -1.9 * chord.slope && has_fallen(workspace)) {
                let gains = workspace.gradient_change();
                self.change.iter_mut().zip(gains).for_each(|(entry, gain)| *entry = gain / t);
                let has_moved = workspace.advance(t)?;
                if !has_moved && -chord.slope > workspace.scales().gap_noise() {
                    break;
                }
                return Ok(Taken { step: Step { t, backtracks }, has_moved });
            }
            t *= if gain.is_finite() { (-chord.slope / gain).clamp(0.1, 0.7) } else { 0.1 };
        }
        Err(Ending::StepBelowRounding)
    }
}
