//! A set by its constraints, for a solver that works on faces rather than through the oracles.

use super::{Ball, Constraints, L1Ball};

pub enum Region<'a> {
    Polyhedron(Constraints),
    /// A polyhedron too, but of 2ⁿ sides.
    L1Ball(&'a L1Ball),
    Ball(&'a Ball),
}

impl Region<'_> {
    /// The interval of each variable, if there is no other constraint.
    pub fn into_box(self) -> Option<Vec<(f64, f64)>> {
        match self {
            Self::Polyhedron(Constraints { rows, intervals }) if rows.is_empty() => Some(intervals),
            _ => None,
        }
    }

    pub fn has_flat_sides(&self) -> bool {
        match self {
            Self::Polyhedron(Constraints { intervals, .. }) => {
                intervals.iter().any(|(lower, upper)| lower.is_finite() || upper.is_finite())
            }
            Self::L1Ball(_) => true,
            Self::Ball(_) => false,
        }
    }
}
