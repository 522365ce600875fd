//! The nearest point of the present face, and its multipliers.

use super::{Face, GIVE, Projector, ROUNDING, System, is_many, rounding};
use crate::linalg::{add_scaled, combine, norm};

const MOST_REFINEMENTS: usize = 12;

impl Projector {
    /// Puts x at the face's nearest point, letting go of constraints until none pulls the wrong way.
    pub(super) fn restart(&mut self, system: System, x: &mut [f64]) {
        let (dim, least) = (system.dim, -0.5 * ROUNDING * norm(&self.point));
        loop {
            if self.face.is_worn() {
                self.face.factorise(system);
            }
            x.copy_from_slice(&self.point);
            self.multipliers.fill(0.0);
            self.refine(system, x);
            combine(&mut self.multipliers[..dim], &self.point, -1.0, x);
            leave_to_bounds(&self.face, system, &mut self.multipliers);

            let Self { face, multipliers, .. } = self;
            let is_wrong =
                |face: &Face, i| face.sides[i] * multipliers[i] < least && !system.is_equality(i);
            let wrong = (0..system.count()).filter(|&i| is_wrong(face, i)).count();
            if wrong == 0 {
                return;
            }
            let is_afresh = is_many(wrong, face.rows().len());
            for constraint in 0..system.count() {
                match is_wrong(face, constraint) {
                    true if is_afresh => face.sides[constraint] = 0.0,
                    true => face.remove(system, constraint),
                    false => {}
                }
            }
            if is_afresh {
                face.factorise(system);
            }
        }
    }

    /// Moves x straight onto the face, to within the rounding of x itself however sharply the rows
    /// meet. A point that is there already keeps every bit.
    pub(super) fn refine(&mut self, system: System, x: &mut [f64]) {
        let Self { face, multipliers, residuals, is_on_face, .. } = self;
        for (variable, (x, &side)) in x.iter_mut().zip(&face.sides).enumerate() {
            *x = if side == 0.0 { *x } else { system.end(variable, side) };
        }
        let mut lost = ROUNDING * norm(x);
        for round in 0.. {
            let (x_norm, mut holds) = (norm(x), true);
            *is_on_face = true;
            for (residual, row) in residuals.iter_mut().zip(face.rows()) {
                let end = system.end(row, face.sides[row]);
                let (excess, size) = system.fine_excess(row, end, x, x_norm);
                holds &= excess.abs() <= 0.5 * rounding(size, x_norm);
                *is_on_face &= excess.abs() <= GIVE * x_norm + f64::MIN_POSITIVE;
                *residual = excess;
            }
            face.coefficients.copy_from_slice(residuals);
            if (face.solve_for_values() <= f64::EPSILON * x_norm && holds)
                || round == MOST_REFINEMENTS
            {
                return;
            }
            face.subtract_from(x);
            face.express_in_rows();
            face.rows().zip(&face.coefficients).for_each(|(row, more)| multipliers[row] += more);
            // Refining would only ever approach an apex at the origin.
            if norm(x) < lost {
                x.iter_mut().zip(&face.sides).for_each(|(x, side)| *x *= side.abs());
                lost = 0.0;
            }
        }
    }
}

/// `factors` holds a vector and then its factors on the face's rows. The vector gives way to the
/// factors on the face's bounds.
pub fn leave_to_bounds(face: &Face, system: System, factors: &mut [f64]) {
    let (of_bounds, of_rows) = factors.split_at_mut(system.dim);
    if face.fixed() > 0 {
        for row in face.rows() {
            add_scaled(of_bounds, -of_rows[row - system.dim], system.row(row));
        }
    }
    of_bounds.iter_mut().zip(&face.sides).for_each(|(factor, side)| *factor *= side.abs());
}
