//! The corner of an L-curve that is known only at a run's levels.

use crate::linalg::Point;

/// The arms of a bend are at least this share of the curve's extent, since levels crowd together at
/// the corner, where their inexactness would pass for bends.
const ARM_SHARE: f64 = 0.03;
/// But they need not be longer than this, in powers of ten.
const LONG_ARM: f64 = 0.05;
/// A slighter bend, in radians, is no corner.
const LEAST_TURN: f64 = 0.35;

/// The index of the point at which the curve turns most as an L does, on logarithmic axes. Each
/// point is a misfit and a norm, and ε falls from one to the next.
pub fn corner_of_points(points: &[Point]) -> Option<usize> {
    let logs = points.iter().map(|point| Point::new(point.x.log10(), point.y.log10()));
    let (indices, places): (Vec<usize>, Vec<Point>) =
        logs.enumerate().filter(|(_, place)| place.is_finite()).unzip();
    let extent = *places.last()? - places[0];
    let arm = (ARM_SHARE * extent.x.hypot(extent.y)).min(LONG_ARM);
    let turn_at = |index: usize| {
        let chord =
            |other: &Point| Some(*other - places[index]).filter(|to| to.x.hypot(to.y) > arm);
        let back = places[..index].iter().rev().find_map(chord)?;
        let on = places[index + 1..].iter().find_map(chord)?;
        // The curve comes in from the right and goes out upward, so it turns clockwise.
        let turn = (back.x * on.y - back.y * on.x).atan2(-back.x * on.x - back.y * on.y);
        (turn > LEAST_TURN && back.x > 0.0 && on.y > 0.0).then_some((indices[index], turn))
    };
    (0..places.len()).filter_map(turn_at).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
