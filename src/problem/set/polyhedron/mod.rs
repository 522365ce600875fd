//! A polyhedron in any number of variables: bounds, equalities and inequalities.

mod face;
mod projection;
mod recession;
mod repeats;
mod system;
mod vertices;

pub use repeats::near_repeats;
pub use system::power_of_two_below;

use super::{Answer, Constraints, Failure, FeasibleSet, Region, WarmStart};
use crate::active_set::ActiveSet;
use crate::linalg::norm;
use projection::{Halt, Projector};
use std::sync::{Arc, OnceLock};
use system::System;
use vertices::LeastFace;

pub struct Polyhedron {
    constraints: Arc<Constraints>,
    /// The point nearest to the origin, and the projector that found it, from which each run starts.
    nearest: Vec<f64>,
    projector: Projector,
    near_conflict: Vec<(usize, f64)>,
    is_bounded: OnceLock<bool>,
}

/// Why constraints do not make a polyhedron.
pub enum Refusal {
    /// These contradict each other: each at its upper end if the number beside it is positive.
    Empty(Vec<(usize, f64)>),
    /// The search for a point gave up.
    Undecided,
}

/// What a run keeps of a polyhedron.
#[derive(Clone)]
pub struct Memory {
    projector: Projector,
    /// The searches for the lowest vertex and for `pairwise`'s other one, once they are needed.
    lowest: Option<ActiveSet>,
    least_face: Option<LeastFace>,
}

impl Polyhedron {
    /// Each row must be between ½ and 2 long, and no interval empty.
    pub fn new(dim: usize, constraints: Constraints) -> Result<Self, Refusal> {
        let system = System::new(dim, &constraints);
        let (mut projector, mut nearest) = (Projector::new(system), vec![0.0; dim]);
        projector.project(system, &mut nearest).map_err(|halt| match halt {
            Halt::Empty => Refusal::Empty(projector.conflict().collect()),
            Halt::Stuck => Refusal::Undecided,
        })?;
        let near_conflict = projector.loosened(system).collect();
        let constraints = Arc::new(constraints);
        Ok(Self { constraints, nearest, projector, near_conflict, is_bounded: OnceLock::new() })
    }

    pub fn constraints(&self) -> &Constraints {
        &self.constraints
    }

    /// Constraints that conflict by no more than rounding error, as in [`Refusal::Empty`].
    pub fn near_conflict(&self) -> &[(usize, f64)] {
        &self.near_conflict
    }

    fn system(&self) -> System<'_> {
        System::new(self.nearest.len(), &self.constraints)
    }

    fn memory<'a>(&self, warm: &'a mut WarmStart) -> &'a mut Memory {
        warm.polyhedron.get_or_insert_with(|| {
            Box::new(Memory { projector: self.projector.clone(), lowest: None, least_face: None })
        })
    }
}

impl FeasibleSet for Polyhedron {
    fn warm_start(&self) -> WarmStart {
        let mut warm = WarmStart::new();
        self.memory(&mut warm);
        warm
    }

    fn project(&self, x: &mut [f64], warm: &mut WarmStart) -> Answer {
        // An overflow is the method's to report, as on any other set.
        if !norm(x).is_finite() {
            return Ok(());
        }
        self.memory(warm).projector.project(self.system(), x).map_err(|_| Failure)
    }

    fn is_bounded(&self) -> bool {
        *self.is_bounded.get_or_init(|| recession::is_bounded(self.system()))
    }

    fn minimise_linear(&self, g: &[f64], warm: &mut WarmStart, out: &mut [f64]) -> Answer {
        let start = || ActiveSet::linear(self.constraints.clone(), &self.nearest);
        let search = self.memory(warm).lowest.get_or_insert_with(start);
        search.minimise_linear(g).map_err(|_| Failure)?;
        out.copy_from_slice(search.x());
        Ok(())
    }

    fn pairwise_move(
        &self,
        x: &[f64],
        g: &[f64],
        y: &[f64],
        warm: &mut WarmStart,
        out: &mut [f64],
    ) {
        vertices::pairwise_move(self.system(), [x, g, y], &mut self.memory(warm).least_face, out);
    }

    fn along_face(&self, _: &[f64], _: &[f64], warm: &WarmStart, vector: &mut [f64]) {
        if let Some(memory) = &warm.polyhedron {
            memory.projector.face.restrict(vector);
        }
    }

    fn magnitude(&self) -> f64 {
        norm(&self.nearest)
    }

    fn region(&self, _: usize) -> Option<Region<'_>> {
        Some(Region::Polyhedron(self.constraints().clone()))
    }
}
