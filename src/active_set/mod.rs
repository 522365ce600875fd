//! A primal active-set method for a sum of squares and a linear term on a polyhedron.
//!
//! Some variables are *held*, mostly at an end of their intervals, and that defines a face. A step
//! goes toward the minimiser on the face, and holds whichever variable gets in the way. At that
//! minimiser, a held variable along which the function falls is released. If there is none, the
//! optimality conditions hold. With no squares this is the simplex method.
//!
//! Every comparison is between numbers in the same units, so rescaling a variable or a constraint
//! changes nothing but the choice among equally valid steps.

mod constraints;
mod face_factors;
mod factorise;
mod optimality;
mod pricing;
mod refine;
mod squares;
mod step;
mod tableau;

pub use constraints::Constraints;
pub use squares::Squares;

use face_factors::FaceFactors;
use std::sync::Arc;
use tableau::Tableau;

/// The relative rounding error to allow for in a sum, against the sizes of its terms.
pub const NOISE: f64 = 16.0 * f64::EPSILON;

/// Why no minimiser was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The function falls for ever along a ray in the polyhedron.
    Unbounded,
    /// Rounding error has sent the steps round in circles, or the numbers have overflowed.
    Stuck,
}

/// A step that moved x.
pub struct Move {
    /// The minimiser on the face, which may lie outside the polyhedron.
    pub target: Vec<f64>,
    /// The share of the way there that x went.
    pub share: f64,
}

#[derive(Clone)]
pub struct ActiveSet {
    squares: Arc<Squares>,
    tableau: Tableau,
    face: FaceFactors,
    /// x and then Cx, each within its interval.
    values: Vec<f64>,
    /// The linear term, by slot, and the error in each of its entries as a function of x.
    slopes: Vec<f64>,
    slope_noise: Vec<f64>,
    residual_noise: f64,
    scales: Scales,
    progress: Progress,
}

/// What makes variables in different units comparable.
#[derive(Clone, Default)]
struct Scales {
    /// The lengths of M's columns.
    column_norms: Vec<f64>,
    /// How much a unit change in each variable counts for.
    weights: Vec<f64>,
    /// By slot: the weighted length of the move in x that a unit change makes,
    lengths: Vec<f64>,
    /// and the greatest size that the terms of its column have had, which sets their error.
    sizes: Vec<f64>,
}

#[derive(Clone, Default)]
struct Progress {
    is_at_face_minimiser: bool,
    /// Whether the slopes are a gradient that was computed outside, which a factorisation would lose.
    is_refining: bool,
    /// Changes of the basic variables since the last factorisation, and whether another is due.
    exchanges: usize,
    is_worn: bool,
    /// Steps on this function, and those in a row that left x where it was.
    steps: usize,
    stalls: usize,
}

impl ActiveSet {
    /// Starts at a point of the polyhedron, on the least face that holds it.
    pub fn new(constraints: Arc<Constraints>, point: &[f64], squares: Squares) -> Self {
        Self::with_precision(constraints, point, squares, NOISE)
    }

    /// The same for constraints whose entries have this relative error.
    pub fn with_precision(
        constraints: Arc<Constraints>,
        point: &[f64],
        squares: Squares,
        precision: f64,
    ) -> Self {
        let mut set = Self {
            squares: Arc::new(squares),
            values: factorise::values_at(&constraints, point),
            tableau: Tableau::new(constraints, point.len(), precision),
            face: FaceFactors::default(),
            slopes: Vec::new(),
            slope_noise: Vec::new(),
            residual_noise: 0.0,
            scales: Scales::default(),
            progress: Progress::default(),
        };
        set.factorise((0..set.values.len()).map(|variable| set.is_at_end(variable)).collect());
        set
    }

    /// For minimising linear functions.
    pub fn linear(constraints: Arc<Constraints>, point: &[f64]) -> Self {
        Self::new(constraints, point, Squares::zero(point.len()))
    }

    pub fn x(&self) -> &[f64] {
        &self.values[..self.tableau.dim()]
    }

    /// x and then Cx.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Turns to another function, from the present point and face.
    pub fn pose(&mut self, squares: Squares) {
        (self.squares, self.progress) = (Arc::new(squares), Progress::default());
        self.factorise(self.held());
    }

    pub fn minimise(&mut self) -> Result<(), Halt> {
        while self.step()?.is_some() {}
        Ok(())
    }

    /// Minimises ⟨g, ·⟩, for a set made by [`ActiveSet::linear`].
    pub fn minimise_linear(&mut self, g: &[f64]) -> Result<(), Halt> {
        self.squares = Arc::new(Squares::linear(g));
        (self.progress.steps, self.progress.stalls) = (0, 0);
        self.take_linear_term();
        self.minimise()
    }

    fn interval(&self, variable: usize) -> (f64, f64) {
        self.tableau.constraints.intervals[variable]
    }

    fn is_at_end(&self, variable: usize) -> bool {
        let (lower, upper) = self.interval(variable);
        self.values[variable] == lower || self.values[variable] == upper
    }

    /// Whether a variable can move against this derivative.
    fn has_room(&self, variable: usize, derivative: f64) -> bool {
        let (lower, upper) = self.interval(variable);
        self.values[variable] != if derivative > 0.0 { lower } else { upper }
    }

    /// The variable of a column of the face.
    fn variable(&self, column: usize) -> usize {
        self.tableau.slots[self.face.slots[column]]
    }

    /// For each variable, whether it is held at an end of its interval.
    fn held(&self) -> Vec<bool> {
        let mut held = vec![false; self.values.len()];
        for variable in (self.face.free..self.tableau.dim()).map(|column| self.variable(column)) {
            held[variable] = self.is_at_end(variable);
        }
        held
    }

    /// Rates for the first columns of the face, by slot.
    fn by_slot(&self, rates: &[f64]) -> Vec<(usize, f64)> {
        self.face.slots.iter().copied().zip(rates.iter().copied()).collect()
    }

    /// The entries of the free columns, from those of the slots.
    fn of_free(&self, by_slot: &[f64]) -> Vec<f64> {
        self.face.slots[..self.face.free].iter().map(|&slot| by_slot[slot]).collect()
    }
}

/// The item with the greatest positive score, the first among equals.
fn best<T>(scored: impl Iterator<Item = (T, f64)>) -> Option<T> {
    let keep = |best: (Option<T>, f64), (item, score)| {
        if score > best.1 { (Some(item), score) } else { best }
    };
    scored.fold((None, 0.0), keep).0
}
