//! The outer iterates: where they lead, how far that is by estimate, and which of them is best.
//!
//! Rounding error in g, divided by the curvature along a step, moves x. Where f is flat that
//! curvature is ε alone, and no later level can see the error, so it is kept count of here.

use super::guards::{Evidence, Guards};
use crate::linalg::{combine, distance, norm};
use crate::method::settings::Setup;
use crate::method::workspace::Workspace;

/// A bound on rounding error is a worst case, and this much of it is taken as the likely error.
const LIKELY_SHARE: f64 = 0.25;

/// The latest w_l that got where it is by more than rounding could have carried it.
#[derive(Clone)]
pub struct Supported {
    pub point: Vec<f64>,
    pub level: u64,
    /// How far rounding can have carried x since.
    drift_since: f64,
}

#[derive(Clone)]
pub struct Trail {
    /// w_l, and the one before.
    points: [Vec<f64>; 2],
    /// The lengths of the latest moves, newest first.
    moves: [f64; 2],
    levels: u64,
    /// The bound on ‖w_l − z(ε_l)‖, with the rounding error that has been seen.
    radius: f64,
    /// The same for the directions along which f is flat, and that of the level before. Gradients on
    /// one face of D have no part along them, so there an earlier radius holds, but for `drift`.
    flat_radius: f64,
    flat_radius_before: f64,
    /// The multiple of the last move that this level has made again, flat part and all.
    pub repeated: f64,
    /// How far rounding is likely to have carried x, in all.
    drift: f64,
    /// Whether the face has changed in this level.
    pub has_turned: bool,
    pub supported: Supported,
    /// Where the moves so far lead.
    forecast: Vec<f64>,
    /// Whether the origin is in D and, exactly, a minimiser of f.
    is_origin_a_minimiser: bool,
    /// Whether it minimises φ too, and so is every z(ε).
    pub rests_at_origin: bool,
    /// A φ that is not round steers along the flat directions: by up to this many times any other move.
    steering: f64,
    guards: Option<Guards>,
    pub estimate: Option<f64>,
}

impl Trail {
    pub fn new(setup: &Setup) -> Self {
        let ratio = setup.problem.regularizer.lipschitz() / setup.problem.regularizer.modulus();
        Self {
            points: [setup.start.clone(), setup.start.clone()],
            moves: [0.0; 2],
            levels: 0,
            radius: 0.0,
            flat_radius: 0.0,
            flat_radius_before: 0.0,
            repeated: 0.0,
            drift: 0.0,
            has_turned: false,
            supported: Supported { point: setup.start.clone(), level: 0, drift_since: 0.0 },
            forecast: setup.start.clone(),
            is_origin_a_minimiser: false,
            rests_at_origin: false,
            steering: if ratio > 1.0 { ratio.sqrt() } else { 0.0 },
            guards: setup.stop.tolerance.map(|_| Guards::new(&setup.problem)),
            estimate: None,
        }
    }

    /// Looks at where the path begins.
    pub fn begin(&mut self, workspace: &mut Workspace) {
        let (point, step) = (&mut self.forecast, &mut self.points[1]);
        let penalty = &workspace.penalty;
        point.fill(0.0);
        // Where φ is round, this is its centre, and the path begins at the projection of that.
        step.fill(0.0);
        penalty.add_gradient(-1.0 / penalty.modulus(), point, step);
        let is_centered = norm(step) == 0.0;
        point.copy_from_slice(step);
        workspace.set.project(point);
        self.flat_radius = distance(&workspace.x, point);
        self.has_turned = point != step;

        if !is_centered {
            point.fill(0.0);
            workspace.set.project(point);
        }
        if norm(point) == 0.0 && workspace.objective.value(point).is_finite() {
            workspace.objective.gradient(point, step);
            workspace.gradients += 1;
            step.iter_mut().for_each(|entry| *entry = -*entry);
            workspace.set.project(step);
            self.is_origin_a_minimiser = norm(step) == 0.0;
        }
        step.copy_from_slice(&workspace.x);
        self.rests_at_origin = self.is_origin_a_minimiser && is_centered;
    }

    /// Continues the latest move by this multiple of itself.
    fn forecast(&mut self, reach: f64) {
        let [latest, before] = &self.points;
        for ((entry, latest), before) in self.forecast.iter_mut().zip(latest).zip(before) {
            *entry = latest + reach * (latest - before);
        }
    }

    /// `rounding_move` bounds how far rounding error in g has moved x in this level.
    pub fn add(&mut self, w: &[f64], radius: f64, rounding_move: f64, nu: f64) {
        // Only what the extrapolation missed by can lie along a flat direction.
        self.forecast(if self.last_move() > 0.0 { nu } else { 0.0 });
        let miss = distance(w, &self.forecast);
        let by_turning = if std::mem::take(&mut self.has_turned) { miss } else { 0.0 };
        let by_rounding = LIKELY_SHARE * rounding_move;

        self.points.swap(0, 1);
        self.points[0].copy_from_slice(w);
        self.moves = [distance(w, &self.points[1]), self.moves[0]];
        let is_unsteered = self.steering == 0.0;
        let by_steering = if self.levels > 0 || is_unsteered {
            self.steering * self.moves[0]
        } else {
            f64::INFINITY
        };
        let by_repeating =
            std::mem::take(&mut self.repeated) * (self.flat_radius + self.flat_radius_before);
        self.flat_radius_before = self.flat_radius;
        (self.radius, self.flat_radius) =
            (radius, radius.min(self.flat_radius + by_turning + by_steering + by_repeating));
        self.drift += by_rounding.min(miss / (1.0 - nu));
        self.levels += 1;

        let supported = &mut self.supported;
        supported.drift_since += by_rounding;
        if self.levels == 1 || distance(w, &supported.point) >= supported.drift_since {
            supported.point.copy_from_slice(w);
            (supported.level, supported.drift_since) = (self.levels, 0.0);
        }
    }

    /// Along the path: the move from the start does not count.
    pub fn last_move(&self) -> f64 {
        if self.levels >= 2 { self.moves[0] } else { 0.0 }
    }

    /// The move to the next level's z(ε), if z is linear in ε. Returns whether there is one.
    pub fn extrapolate(&self, nu: f64, out: &mut [f64]) -> bool {
        combine(out, &self.points[0], -1.0, &self.points[1]);
        out.iter_mut().for_each(|entry| *entry *= nu);
        self.last_move() > 0.0
    }

    /// Sets the estimate for the latest w_l. `floor` is the least residual that a level can reach.
    pub fn judge(&mut self, workspace: &mut Workspace, setup: &Setup, floor: f64) {
        let Some(tolerance) = setup.stop.tolerance else { return };
        let (size, nu, [latest, before]) = (norm(&self.points[0]), setup.params.nu, self.moves);
        if size == 0.0 {
            let estimate = if self.rests_at_origin { 0.0 } else { self.radius };
            self.estimate =
                (self.is_origin_a_minimiser && estimate <= tolerance).then_some(estimate);
            return;
        }
        // The moves shrink by ν on a smooth path, and more slowly where f is flat to high order.
        let observed =
            if latest > 0.02 * tolerance * size * (1.0 - nu) { latest / before } else { 0.0 };
        let reach = |ratio: f64| ratio / (1.0 - ratio);
        let tail = latest.max(nu * before) * reach(observed.max(nu));
        // Steering that a level was too coarse to follow is still to come.
        let flat = match self.steering {
            0.0 => self.flat_radius,
            steering => self.radius.min(self.flat_radius + steering * tail),
        };
        let estimate = (2.0 * tail + flat + self.drift) / size;
        // A level that is not solved more finely than ε changed says nothing by standing still.
        let is_resolved = self.radius * reach(nu) <= 0.1 * size;
        let is_near = self.levels >= 3 && observed < 1.0 && is_resolved && estimate <= tolerance;

        self.forecast(reach(if observed > nu.sqrt() { observed } else { nu }));
        let evidence = Evidence {
            floor,
            tolerance,
            path_curvature: workspace.modulus() * size / (latest * reach(nu)),
            lipschitz: setup.lipschitz_at(workspace.eps),
        };
        let guards = self.guards.as_mut().filter(|_| is_near);
        let is_trusted =
            guards.is_some_and(|guards| guards.accept(workspace, evidence, &mut self.forecast));
        // The forecast is now the minimiser of f that was checked, which may be another one.
        let estimate = estimate.max(distance(&self.forecast, &self.points[0]) / size);
        self.estimate = (is_trusted && estimate <= tolerance).then_some(estimate);
    }
}
