//! Builds the tableau and the face afresh, which also sheds the error that updates have gathered.

use super::{ActiveSet, Constraints, FaceFactors, NOISE, Tableau, best};
use crate::linalg::{Wide, add_scaled, dot, dot_of_sizes, largest, norm};

/// A column that has shrunk by this factor is mostly the rounding error of its former self.
const SHRINKAGE: f64 = 1e3;
const LEAST_LIFETIME: usize = 50;
const HARMLESS_VIOLATION: f64 = 1e-13;

/// x and Cx. A constraint that holds with equality to rounding error does so exactly.
pub fn values_at(constraints: &Constraints, point: &[f64]) -> Vec<f64> {
    let rows = constraints.rows.chunks_exact(point.len());
    let sums = rows.map(|row| (dot(row, point), NOISE * dot_of_sizes(row, point)));
    let settle = |((value, noise), &(lower, upper)): ((f64, f64), &(f64, f64))| match value {
        _ if value <= lower + noise => lower,
        _ if value >= upper - noise => upper,
        _ => value,
    };
    point.iter().map(|&x| (x, 0.0)).chain(sums).zip(&constraints.intervals).map(settle).collect()
}

impl ActiveSet {
    /// Holds as many of these variables as are independent, and frees all that it can of the rest.
    pub(super) fn factorise(&mut self, held: Vec<bool>) {
        let dim = self.tableau.dim();
        self.weigh_variables();
        self.choose_slots(&held);
        let mut entries = Vec::with_capacity(self.squares.rows.len());
        self.squares.each_row().for_each(|row| entries.extend(self.tableau.reduce(row)));
        self.face = FaceFactors::new(dim, entries, self.squares.residual(self.x()));
        self.residual_noise = f64::EPSILON * self.squares.residual_size(self.x());
        self.scales.sizes = vec![0.0; dim];
        self.measure_slots();
        self.take_linear_term();
        self.restore_constraints();
        self.release_all(&held);
        let progress = &mut self.progress;
        (progress.exchanges, progress.is_worn, progress.is_refining) = (0, false, false);
    }

    pub(super) fn take_linear_term(&mut self) {
        self.slopes = self.tableau.reduce(&self.squares.linear);
        self.slope_noise.clone_from(&self.squares.linear_noise);
        self.progress.is_at_face_minimiser = false;
    }

    fn weigh_variables(&mut self) {
        let norms = self.squares.column_norms();
        let least = norms.iter().copied().filter(|&norm| norm > 0.0).reduce(f64::min);
        let mut weights: Vec<f64> = norms.iter().map(|n| n.max(least.unwrap_or(1.0))).collect();
        for row in self.tableau.constraints.rows.chunks_exact(norms.len()) {
            weights.push(1.0 / largest(row.iter().zip(&weights).map(|(c, weight)| c / weight)));
        }
        (self.scales.column_norms, self.scales.weights) = (norms, weights);
    }

    /// Solves each held constraint, equalities first, for the entry of x that costs least to move.
    fn choose_slots(&mut self, held: &[bool]) {
        let (dim, old) = (self.tableau.dim(), &self.tableau);
        self.tableau = Tableau::new(old.constraints.clone(), dim, old.precision);
        for wants_equalities in [true, false] {
            for variable in dim..held.len() {
                let ((lower, upper), row) = (self.interval(variable), variable - dim);
                if (lower == upper) != wants_equalities || !(held[variable] || wants_equalities) {
                    continue;
                }
                self.tableau.clean(row);
                let entries = self.tableau.row(row).iter().zip(&self.tableau.slots).enumerate();
                let movable = entries.filter(|(_, (_, other))| **other < dim && !held[**other]);
                let weights = &self.scales.weights;
                let scores = movable.map(|(slot, (c, &other))| (slot, c.abs() / weights[other]));
                if let Some(slot) = best(scores) {
                    self.tableau.exchange(row, slot);
                }
            }
        }
    }

    /// Takes note of a change in the tableau.
    pub(super) fn measure_slots(&mut self) {
        let (scales, progress) = (&mut self.scales, &mut self.progress);
        scales.lengths = self.tableau.reduce_sizes(&scales.weights);
        let sizes = self.tableau.reduce_sizes(&scales.column_norms);
        for (greatest, size) in scales.sizes.iter_mut().zip(sizes) {
            progress.is_worn |= *greatest > SHRINKAGE * size;
            *greatest = greatest.max(size);
        }
        progress.is_worn |= progress.exchanges >= LEAST_LIFETIME.max(scales.sizes.len());
    }

    /// Moves the basic entries of x so that Cx has the values that the slots say it has. Where sides
    /// meet very sharply, mending a rounding error can take x far out, and it then stays as it is.
    pub(super) fn restore_constraints(&mut self) {
        let mut shifts = Vec::new();
        for (slot, &variable) in self.tableau.slots.iter().enumerate() {
            if let Some(normal) = self.tableau.normal(variable) {
                shifts.push((slot, -Wide::dot(-self.values[variable], normal, self.x()).value()));
            }
        }
        let mut x = self.x().to_vec();
        for (row, &variable) in self.tableau.basic.iter().enumerate() {
            if variable < x.len() {
                x[variable] =
                    self.confined(variable, x[variable] + self.tableau.rate(row, &shifts));
            }
        }
        let violation = self.violation(&x);
        if violation <= HARMLESS_VIOLATION || violation <= self.violation(self.x()) {
            self.values[..x.len()].copy_from_slice(&x);
            for (slot, shift) in shifts {
                let column = self.face.column(self.face.column_of(slot));
                add_scaled(&mut self.face.residual, shift, &column);
            }
        }
        for &variable in &self.tableau.basic {
            if let Some(normal) = self.tableau.normal(variable) {
                let value = Wide::dot(0.0, normal, self.x()).value();
                self.values[variable] = self.confined(variable, value);
            }
        }
    }

    fn confined(&self, variable: usize, value: f64) -> f64 {
        let (lower, upper) = self.interval(variable);
        value.max(lower).min(upper)
    }

    /// Columns with few entries go first, which keeps a triangular M triangular. Where not all can
    /// be free, one that is tiny or barely clear of the others waits, since x would move far along it.
    fn release_all(&mut self, held: &[bool]) {
        let (dim, heights) = (self.tableau.dim(), self.face.heights());
        let is_loose = |slot: &usize| {
            let variable = self.tableau.slots[*slot];
            variable < dim && !held[variable] && heights[*slot] > 0
        };
        let mut waiting: Vec<usize> = (0..dim).filter(is_loose).collect();
        let (sizes, is_wide) = (&self.scales.sizes, self.face.residual.len() < dim);
        let greatest = largest(sizes.iter().copied());
        let smallness =
            |slot: usize| if is_wide { (greatest / sizes[slot]).log10() as u32 / 4 } else { 0 };
        waiting.sort_by_key(|&slot| (smallness(slot), heights[slot]));
        let has_choice = waiting.len() > self.face.residual.len();
        for clearance in [1e-2, 1e-5, 0.0].into_iter().filter(|&c| has_choice || c == 0.0) {
            waiting.retain(|&slot| {
                let (column, free) = (self.face.column_of(slot), self.face.free);
                if free == self.face.residual.len() {
                    return false;
                }
                let entries = self.face.column(column);
                let is_clear = norm(&entries[free..]) > clearance * self.scales.sizes[slot]
                    && self.dependence(slot, &entries, free).is_none();
                if is_clear {
                    self.face.release(column, false);
                }
                !is_clear
            });
        }
    }
}
