//! A set by its constraints, for a solver that works on faces rather than through the oracles.

use super::{Ball, Constraints, L1Ball};

pub enum Region<'a> {
    Polyhedron(Constraints),
    /// A polyhedron too, but of 2ⁿ sides.
    L1Ball(&'a L1Ball),
    Ball(&'a Ball),
}
