//! A polyhedron as the active-set method takes it.

/// Linear constraints on x in n variables: an interval for each xⱼ, and for each of m rows of C.
#[derive(Clone, Default)]
pub struct Constraints {
    /// C, row by row.
    pub rows: Vec<f64>,
    /// Those of x, and then those of Cx. An end may be infinite, and an equality has equal ends.
    pub intervals: Vec<(f64, f64)>,
}

impl Constraints {
    /// Every x, in so many variables.
    pub fn none(dim: usize) -> Self {
        Self { rows: Vec::new(), intervals: vec![(f64::NEG_INFINITY, f64::INFINITY); dim] }
    }

    pub fn add_row(&mut self, row: impl IntoIterator<Item = f64>, interval: (f64, f64)) {
        self.rows.extend(row);
        self.intervals.push(interval);
    }
}
