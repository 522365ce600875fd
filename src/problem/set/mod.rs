//! Feasible sets D.

mod ball;
mod bounds;
mod ellipse;
mod l1_ball;
mod polyhedron;
mod simplex;

pub use ball::Ball;
pub use bounds::Bounds;
pub use ellipse::Ellipse;
pub use l1_ball::L1Ball;
pub use polyhedron::{HalfPlane, Polyhedron};
pub use simplex::Simplex;

use crate::linalg::Point;

/// A non-empty closed convex set. Neither oracle allocates.
pub trait FeasibleSet: Send + Sync {
    /// Replaces `x` by the nearest point of the set.
    fn project(&self, x: &mut [f64]);

    fn is_bounded(&self) -> bool;

    /// Writes a minimiser of ⟨g, ·⟩ over the set, which must be bounded.
    fn minimise_linear(&self, g: &[f64], out: &mut [f64]);

    /// The size of the set's own numbers that enter the oracles' arithmetic, and so their error.
    fn magnitude(&self) -> f64;

    /// In two variables: the set's geometry.
    fn plane_shape(&self) -> Shape;
}

/// Every set in the plane is one of these.
#[derive(Clone, Debug)]
pub enum Shape {
    HalfPlanes(Vec<HalfPlane>),
    Ellipse(Ellipse),
}

impl Shape {
    /// Of a bounded set.
    pub fn diameter(&self) -> f64 {
        match self {
            Self::HalfPlanes(sides) => {
                Polyhedron::intersection(sides).map_or(0.0, |set| set.diameter())
            }
            Self::Ellipse(ellipse) => 2.0 * ellipse.radii[0].max(ellipse.radii[1]),
        }
    }
}

/// A minimiser of ⟨g, ·⟩ over a bounded set in the plane.
pub fn lowest_point(set: &dyn FeasibleSet, g: Point) -> Point {
    let mut vertex = [0.0; 2];
    set.minimise_linear(&g.to_array(), &mut vertex);
    Point::of(&vertex)
}

/// The index of the entry with the greatest `score`, the first among equals.
fn best_entry(entries: &[f64], score: impl Fn(f64) -> f64) -> usize {
    (1..entries.len())
        .fold(0, |best, i| if score(entries[i]) > score(entries[best]) { i } else { best })
}
