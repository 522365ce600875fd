//! Names at the ends of curves, kept clear of each other.

use crate::draw::Color;
use crate::draw::ticks::WIDEST_TYPEFACE;
use crate::linalg::Point;
use std::ops::Range;

/// In CSS pixels. `LEAD` is from a curve's end to its name.
pub const NAME_SIZE: f64 = 11.0;
pub const LEAD: f64 = 10.0;
const LINE_HEIGHT: f64 = 12.0;

pub struct Name {
    pub text: String,
    pub color: Color,
    /// The end of the curve.
    pub at: Point,
}

impl Name {
    /// `None` if the curve has no point to show.
    pub fn of_curve(text: &str, curve: &[Point], color: Color) -> Option<Self> {
        let at = *curve.iter().rfind(|point| point.is_finite())?;
        Some(Self { text: text.into(), color, at })
    }

    /// The most CSS pixels that it reaches past the end of its curve.
    pub fn reach(&self) -> f64 {
        let ems = self.text.chars().map(|c| if c.is_ascii_uppercase() { 0.64 } else { 0.45 });
        LEAD + WIDEST_TYPEFACE * NAME_SIZE * ems.sum::<f64>()
    }
}

/// The height of each name, given the pixel where its curve ends and its reach. They keep their
/// order, and stay `within` these heights if they can.
pub fn spread(ends: &[(Point, f64)], within: Range<f64>) -> Vec<f64> {
    let mut order: Vec<usize> = (0..ends.len()).collect();
    order.sort_by(|&a, &b| ends[a].0.y.total_cmp(&ends[b].0.y));
    let can_meet = |a: usize, b: usize| {
        [(a, b), (b, a)].iter().all(|&(a, b)| ends[a].0.x + LEAD < ends[b].0.x + ends[b].1)
    };
    let mut heights: Vec<f64> = ends.iter().map(|end| end.0.y).collect();
    // Down from the top, then back up from the bottom.
    for (sign, edge) in [(1.0, within.start), (-1.0, within.end)] {
        for (rank, &name) in order.iter().enumerate() {
            let passed = order[..rank].iter().filter(|&&other| can_meet(name, other));
            let limits = passed.map(|&other| sign * heights[other] + LINE_HEIGHT);
            heights[name] = sign * limits.fold(sign * edge, f64::max).max(sign * heights[name]);
        }
        order.reverse();
    }
    heights
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_move_only_to_make_room() {
        let ends = [(200.0, 99.0), (200.0, 98.0), (205.0, 100.0), (20.0, 99.0), (200.0, 30.0)];
        let heights = spread(&ends.map(|(x, y)| (Point::new(x, y), 50.0)), 0.0..100.0);
        assert_eq!(heights, [88.0, 76.0, 100.0, 99.0, 30.0]);
    }
}
