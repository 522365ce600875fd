//! The rules that choose ε on a traced path.

use super::Study;
use crate::analysis::inverse_problem::DISCREPANCY_FACTOR;
use crate::analysis::spectral::corner_of_points;
use crate::linalg::Point;

/// How much worse than the best a fit may be, in m·ln V, under constraints and without them. With
/// none, plain cross-validation can be wrong by a factor of thousands.
const MARGINS: [f64; 2] = [1.0, 6.0];
/// So many halvings of a third of a decade fix ε to four digits.
const HALVINGS: usize = 14;

/// A rule that chooses the ε at which a run on least squares ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EpsRule {
    /// The largest ε whose fit is not clearly worse than that of cross-validation.
    Auto,
    /// Generalised cross-validation.
    Gcv,
    /// Where the L-curve bends most.
    Corner,
    /// Where the misfit is 1.01 times the norm of the noise, which is estimated unless it is known.
    Discrepancy,
}

impl EpsRule {
    pub(crate) const ALL: [(&str, Self); 4] = [
        ("auto", Self::Auto),
        ("gcv", Self::Gcv),
        ("corner", Self::Corner),
        ("discrepancy", Self::Discrepancy),
    ];
}

#[derive(Clone, Copy, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Choice {
    pub eps: f64,
    /// Whether a wider search might have chosen otherwise.
    pub is_at_end: bool,
}

impl Study {
    /// `None` if there is no corner.
    pub fn choose(&self, rule: EpsRule) -> Option<Choice> {
        let (points, spectrum, is_free) = (&self.points, self.spectrum(), self.solver.is_none());
        let at = |index: usize| Choice {
            eps: points[index].eps,
            is_at_end: index == 0 || index + 1 == points.len(),
        };
        let inside = |eps| Choice { eps, is_at_end: false };
        // ln V, where V is the squared misfit over the square of the rows that the fit leaves free.
        let scores: Vec<f64> = points
            .iter()
            .map(|point| 2.0 * (point.misfit / spectrum.rows_left(point.eps)).ln())
            .collect();
        let best = (0..points.len()).min_by(|&i, &j| scores[i].total_cmp(&scores[j]))?;
        match rule {
            EpsRule::Auto => {
                let most = scores[best] + MARGINS[usize::from(is_free)] / self.rows as f64;
                Some(at(scores.iter().position(|&score| score <= most).unwrap_or(best)))
            }
            EpsRule::Gcv if at(best).is_at_end => Some(at(best)),
            EpsRule::Gcv => {
                let [before, here, after] = [scores[best - 1], scores[best], scores[best + 1]];
                let shift = 0.5 * (before - after) / (before - 2.0 * here + after);
                let ratio = points[best + 1].eps / points[best].eps;
                let between =
                    points[best].eps * ratio.powf(if shift.is_finite() { shift } else { 0.0 });
                Some(inside(
                    is_free.then(|| spectrum.cross_validation()).flatten().unwrap_or(between),
                ))
            }
            EpsRule::Corner if is_free => spectrum.corner().map(inside),
            EpsRule::Corner => {
                let places: Vec<Point> =
                    points.iter().map(|point| Point::new(point.misfit, point.norm)).collect();
                corner_of_points(&places).map(at)
            }
            EpsRule::Discrepancy => {
                let known = self.problem.objective.noise();
                let wanted = DISCREPANCY_FACTOR
                    * known.unwrap_or_else(|| self.noise() * (self.rows as f64).sqrt());
                let first = match points.iter().position(|point| point.misfit <= wanted) {
                    Some(first @ 1..) => first,
                    end => return Some(at(end.unwrap_or(points.len() - 1))),
                };
                let (mut low, mut high) = (points[first].eps, points[first - 1].eps);
                for _ in 0..HALVINGS {
                    let middle = low.sqrt() * high.sqrt();
                    *if self.at(middle)?.misfit <= wanted { &mut low } else { &mut high } = middle;
                }
                Some(inside(low))
            }
        }
    }
}
