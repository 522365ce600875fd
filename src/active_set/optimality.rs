//! Whether a point is a minimiser by the function's own gradient, and what can be read off one.

use super::refine::Gradient;
use super::{ActiveSet, Halt};
use crate::linalg::{add_sizes, dot, dot_of_sizes, largest, norm};

impl ActiveSet {
    /// Checks the sign of each multiplier that is more than this share of its own terms. Returns
    /// the variables that have one, and so are at the same end of their intervals at every minimiser.
    pub fn pressed(&mut self, share: f64, gradient: Gradient) -> Result<Vec<usize>, Halt> {
        if self.progress.exchanges > 0 {
            self.factorise(self.held());
        }
        // An entry that is only rounding error would pass for a term.
        (0..self.tableau.basic.len()).for_each(|row| self.tableau.clean(row));
        self.take_gradient(gradient(self.x()))?;
        // x is rounded, so the multipliers are taken at the face's true minimiser.
        let residual = self.residual_at_face_minimiser();
        self.face.residual[..residual.len()].copy_from_slice(&residual);

        let slots = self.face.slots[self.face.free..].iter().copied();
        let held: Vec<(usize, f64)> = slots.zip(self.multipliers()).collect();
        let mut terms = self.gradient_sizes();
        for &(slot, multiplier) in &held {
            if let Some(normal) = self.tableau.normal(self.tableau.slots[slot]) {
                add_sizes(&mut terms, multiplier, normal);
            }
        }
        let sizes = self.tableau.reduce_sizes(&terms);
        let clear =
            held.iter().filter(|(slot, multiplier)| multiplier.abs() > share * sizes[*slot]);
        let checked = clear.map(|&(slot, multiplier)| {
            let variable = self.tableau.slots[slot];
            if self.has_room(variable, multiplier) { Err(Halt::Stuck) } else { Ok(variable) }
        });
        checked.collect()
    }

    /// Moves in x, one for each held variable that has one, along which the squares seem constant.
    /// The `pressed` variables are left out.
    pub fn flat_directions(&self, pressed: &[usize]) -> impl Iterator<Item = Vec<f64>> {
        let (dim, free) = (self.tableau.dim(), self.face.free);
        (free..dim).filter_map(move |column| {
            let (slot, (lower, upper)) =
                (self.face.slots[column], self.interval(self.variable(column)));
            (lower < upper && !pressed.contains(&self.variable(column))).then_some(())?;
            let mut direction =
                self.by_slot(&self.dependence(slot, &self.face.column(column), free)?);
            direction.push((slot, 1.0));
            Some(self.tableau.rates(&direction)[..dim].to_vec())
        })
    }

    /// ⟨v, H⁻¹v⟩, where H is the Hessian on the face.
    pub fn compliance(&self, v: &[f64]) -> f64 {
        let mut solved = self.of_free(&self.tableau.reduce(v));
        self.face.solve_transposed(&mut solved);
        dot(&solved, &solved)
    }

    /// The most by which Cx leaves its intervals, for the size that its terms could have.
    pub fn violation(&self, x: &[f64]) -> f64 {
        let weights = &self.scales.weights;
        let weighted = largest(x.iter().zip(weights).map(|(x, weight)| x * weight));
        let rows = self.tableau.constraints.excesses(x).zip(&weights[x.len()..]);
        largest(rows.filter(|((_, excess), _)| *excess > 0.0).map(|((row, excess), weight)| {
            excess / (norm(row) * norm(x)).min(weighted / weight).max(dot_of_sizes(row, x))
        }))
    }
}
