//! The variables in which D is a polyhedron with few sides.

use crate::active_set::Squares;
use crate::linalg::Wide;
use crate::problem::set::{Constraints, L1Ball};

pub enum Coordinates {
    /// x itself.
    Plain,
    /// x = centre + p − q. An ℓ₁ ball is then p, q ≥ 0 with a limit on their sum.
    Split { center: Vec<f64> },
}

impl Coordinates {
    pub fn for_l1_ball(ball: &L1Ball) -> (Self, Constraints) {
        let count = 2 * ball.center.len();
        let mut constraints = Constraints::none(count);
        constraints.intervals.fill((0.0, f64::INFINITY));
        constraints.add_row(vec![1.0; count], (f64::NEG_INFINITY, ball.radius));
        (Self::Split { center: ball.center.clone() }, constraints)
    }

    pub fn of_point(&self, x: &[f64]) -> Vec<f64> {
        let Self::Split { center } = self else { return x.to_vec() };
        let part = |sign: f64| x.iter().zip(center).map(move |(x, c)| (sign * (x - c)).max(0.0));
        part(1.0).chain(part(-1.0)).collect()
    }

    pub fn point(&self, variables: &[f64]) -> Vec<f64> {
        let mut x = self.change(variables);
        if let Self::Split { center } = self {
            x.iter_mut().zip(center).for_each(|(x, center)| *x += center);
        }
        x
    }

    /// The variables that make up an entry of x.
    pub fn variables_of(&self, entry: usize) -> impl Iterator<Item = usize> {
        let opposite =
            if let Self::Split { center } = self { Some(center.len() + entry) } else { None };
        [entry].into_iter().chain(opposite)
    }

    /// The change in x that a change in the variables makes.
    pub fn change(&self, change: &[f64]) -> Vec<f64> {
        let Self::Split { center } = self else { return change.to_vec() };
        let (p, q) = change.split_at(center.len());
        p.iter().zip(q).map(|(p, q)| p - q).collect()
    }

    /// The same, with 0 where p and q change alike to rounding error.
    pub fn clear_change(&self, change: &[f64]) -> Vec<f64> {
        let pairs = self.change(change).into_iter().zip(change);
        pairs.map(|(net, p)| if net.abs() > 1e-12 * p.abs() { net } else { 0.0 }).collect()
    }

    /// The same point, with the most zeros.
    pub fn tidied(&self, variables: &[f64]) -> Vec<f64> {
        let Self::Split { .. } = self else { return variables.to_vec() };
        self.form(&self.change(variables)).iter().map(|part| part.max(0.0)).collect()
    }

    /// A linear function of x as one of the variables.
    pub fn form(&self, form: &[f64]) -> Vec<f64> {
        self.with_opposites(form.to_vec(), |entry| -entry)
    }

    pub fn gradient(&self, gradient: Vec<Wide>) -> Vec<Wide> {
        self.with_opposites(gradient, Wide::negated)
    }

    pub fn squares(&self, squares: Squares) -> Squares {
        let Self::Split { center } = self else { return squares };
        Squares {
            rows: squares.each_row().flat_map(|row| self.form(row)).collect(),
            targets: squares.about(center).targets,
            unreached: squares.unreached,
            linear: self.form(&squares.linear),
            linear_noise: squares.linear_noise.repeat(2),
        }
    }

    fn with_opposites<T: Copy>(&self, mut entries: Vec<T>, opposite: fn(T) -> T) -> Vec<T> {
        if let Self::Split { center } = self {
            (0..center.len()).for_each(|i| entries.push(opposite(entries[i])));
        }
        entries
    }
}
