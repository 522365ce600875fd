//! Feasible sets D.

mod ball;
mod bounds;
mod l1_ball;
mod oracle;
pub mod polyhedron;
mod region;
mod simplex;

pub use crate::active_set::Constraints;
pub use ball::Ball;
pub use bounds::Bounds;
pub use l1_ball::L1Ball;
pub use oracle::SetOracle;
pub use region::Region;
pub use simplex::Simplex;

use crate::linalg::distance;

/// What a set keeps from one call of its oracles to the next. Each run has its own. An empty one will do.
#[derive(Clone, Default)]
pub struct WarmStart {
    /// That of a set of the user's own.
    pub numbers: Vec<f64>,
    polyhedron: Option<Box<polyhedron::Memory>>,
}

impl WarmStart {
    pub const fn new() -> Self {
        Self { numbers: Vec::new(), polyhedron: None }
    }
}

/// An oracle that is itself an iteration has given up. What it wrote means nothing.
pub struct Failure;

pub type Answer = Result<(), Failure>;

/// A non-empty closed convex set. No oracle allocates, but for the search for a polyhedron's vertex.
pub trait FeasibleSet: Send + Sync {
    /// What a run starts with, so that its first pass need not allocate it.
    fn warm_start(&self) -> WarmStart {
        WarmStart::new()
    }

    /// Replaces `x` by the nearest point of the set.
    fn project(&self, x: &mut [f64], warm: &mut WarmStart) -> Answer;

    fn is_bounded(&self) -> bool;

    /// Writes a minimiser of ⟨g, ·⟩ over the set, which must be bounded.
    fn minimise_linear(&self, g: &[f64], warm: &mut WarmStart, out: &mut [f64]) -> Answer;

    /// Projects `vector` onto the directions along the face on which `outside` lands, at `nearest`.
    /// That must be the latest projection made with this warm start. The default suits a face of one constraint.
    fn along_face(&self, outside: &[f64], nearest: &[f64], _: &WarmStart, vector: &mut [f64]) {
        let length = distance(outside, nearest);
        if length > 0.0 {
            let normal = outside.iter().zip(nearest).map(|(from, to)| (from - to) / length);
            remove_part(vector, normal);
        }
    }

    /// The curvature of the boundary at a point of it.
    fn boundary_curvature(&self, _at: &[f64]) -> f64 {
        0.0
    }

    /// On a polytope, writes the longest move from x along y − a that stays in the set. The vertex
    /// y minimises ⟨g, ·⟩, and a maximises it on the least face that holds x. Any other set leaves
    /// `out` as it is.
    fn pairwise_move(
        &self,
        _x: &[f64],
        _g: &[f64],
        _y: &[f64],
        _: &mut WarmStart,
        _out: &mut [f64],
    ) {
    }

    /// The size of the set's own numbers that enter the oracles' arithmetic, and so their error.
    fn magnitude(&self) -> f64;

    /// The set in so many variables by its constraints, if it is a polyhedron or a ball.
    fn region(&self, _dim: usize) -> Option<Region<'_>> {
        None
    }
}

/// Relative to a set's size, a point this near a face is on it.
pub const ON_FACE: f64 = 16.0 * f64::EPSILON;

/// Removes from `vector` its part along `normal`.
pub fn remove_part(vector: &mut [f64], normal: impl Iterator<Item = f64> + Clone) {
    let sums = |(along, length), (entry, normal): (&f64, f64)| {
        (along + entry * normal, length + normal * normal)
    };
    let (along, length) = vector.iter().zip(normal.clone()).fold((0.0, 0.0), sums);
    if length > 0.0 {
        vector.iter_mut().zip(normal).for_each(|(entry, normal)| *entry -= along / length * normal);
    }
}

/// The face of a simplex or an ℓ₁ ball on which the coordinates have these signs, or are 0.
fn along_signs(vector: &mut [f64], signs: impl Iterator<Item = f64> + Clone) {
    vector.iter_mut().zip(signs.clone()).for_each(|(entry, sign)| *entry *= sign.abs());
    remove_part(vector, signs);
}

/// The index of the entry with the greatest `score`, the first among equals.
fn best_entry(count: usize, score: impl Fn(usize) -> f64) -> usize {
    (1..count).fold(0, |best, i| if score(i) > score(best) { i } else { best })
}
