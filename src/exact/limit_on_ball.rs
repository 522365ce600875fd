//! x*ₙ on a ball, from that on the whole space.

use super::Model;
use super::ball::Ball;
use super::limit::{Limit, SAFETY, Search, shake_of};
use super::minimisers::{Minimiser, Minimisers};
use crate::active_set::{ActiveSet, Halt};
use crate::linalg::{distance, norm};

impl Search<'_> {
    fn on_whole_space(&self, start: &[f64]) -> Result<(Limit, Minimiser), Halt> {
        let mut solved = self.start_at(start);
        solved.minimise()?;
        Ok(self.checked(solved.clone()).unwrap_or_else(|_| self.unchecked(solved)))
    }

    /// Either the ball holds x*ₙ of the whole space, or it holds other minimisers on the whole
    /// space, or it holds none.
    pub fn on_ball(&self, ball: &Ball, start: &[f64]) -> Result<Limit, Halt> {
        let (free, solved) = match self.on_whole_space(start) {
            Err(Halt::Unbounded) => return self.on_sphere(ball, start),
            found => found?,
        };
        if ball.excess(&free.x) <= 0.0 {
            let may_touch = free.is_unique == Some(false) && ball.excess(&free.x) >= -free.error;
            return Ok(Limit { is_unique: free.is_unique.filter(|_| !may_touch), ..free });
        }
        if self.model.reduction.has_full_rank() {
            return self.on_sphere(ball, start);
        }
        let minimisers = |is_shaken| Minimisers::new(self.model, &self.data, &solved, is_shaken);
        let nearest = minimisers(false).least(&[(1.0, &ball.pull)])?.variables;
        let depth = -ball.excess(&nearest);
        if depth < 0.0 {
            return self.on_sphere(ball, start);
        }
        let least = |is_shaken| {
            let minimisers = minimisers(is_shaken);
            let found = ball.solve(0.0, &mut |mu| {
                let choice = minimisers.least(&[(1.0, &self.model.penalty), (mu, &ball.pull)])?;
                let compliance = choice.set.compliance(&ball.offset(&choice.variables));
                Ok((choice.variables, compliance))
            });
            found.map(|found| found.0)
        };
        let (x, shaken) = (least(false)?, least(true)?);
        // Where the minimisers barely cut the ball, a small shift of theirs moves the rim far.
        let shift = free.error + ball.excess(&x).abs() + f64::EPSILON * ball.radius;
        let rim_shift = shift * (ball.radius / depth.max(shift)).sqrt().max(1.0);
        let error = SAFETY * distance(&x, &shaken) + rim_shift;
        Ok(Limit { x, error, is_unique: (depth > shift).then_some(false) })
    }

    /// The ball binds, so f has one minimiser on it.
    fn on_sphere(&self, ball: &Ball, start: &[f64]) -> Result<Limit, Halt> {
        let Model { constraints, reduction, squares, .. } = self.model;
        let (mut x, mut correction) = (start.to_vec(), 0.0);
        let mut solve = |first, is_shaken| {
            ball.solve(first, &mut |mu| {
                let squares = squares.clone().plus(mu, ball.pull.squares()?);
                let mut set = ActiveSet::new(constraints.clone(), &x, squares);
                set.minimise()?;
                correction = set.refine(0.0, &|x| {
                    let mut gradient = self.data.gradient(x, shake_of(reduction, is_shaken));
                    ball.pull.add_gradient(mu, &[x], 0.0, &mut gradient);
                    gradient
                })?;
                x = set.x().to_vec();
                Ok((x.clone(), set.compliance(&ball.offset(&x))))
            })
        };
        let slope: Vec<f64> =
            self.data.gradient(&ball.center, 0.0).iter().map(|g| g.value()).collect();
        let (found, mu) = solve(norm(&slope) / ball.radius, false)?;
        let shaken = solve(mu, true)?.0;
        let error = SAFETY * (distance(&found, &shaken) + ball.excess(&found).abs()) + correction;
        Ok(Limit { x: found, error, is_unique: Some(true) })
    }
}
