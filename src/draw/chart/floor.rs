//! The line for values that cannot be told from zero. Heights are log₁₀.

use super::Series;

/// An axis is not stretched over more empty decades than a number has digits.
const MOST_EMPTY_DECADES: f64 = 17.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Floor {
    pub height: f64,
    /// Whether the line stands at the true limit. If not, the scale does not apply to it.
    pub is_to_scale: bool,
}

impl Floor {
    /// The floor for the points at `limit`, if there are any. Where that is far under all the others,
    /// they are moved to just under them.
    pub fn place(series: &mut [Series], limit: f64) -> Option<Self> {
        let heights = || series.iter().flat_map(|series| &series.points).map(|point| point.y);
        heights().find(|&y| y == limit)?;
        let others = || heights().filter(|&y| y.is_finite() && y != limit);
        let least = others().reduce(f64::min).unwrap_or(0.0);
        if least - limit <= MOST_EMPTY_DECADES {
            return Some(Self { height: limit, is_to_scale: true });
        }
        let height = least - 0.2 * (others().fold(least, f64::max) - least).max(1.0);
        let points = series.iter_mut().flat_map(|series| &mut series.points);
        points.filter(|point| point.y == limit).for_each(|point| point.y = height);
        Some(Self { height, is_to_scale: false })
    }

    pub fn caption(self) -> &'static str {
        if self.is_to_scale { "limit of precision" } else { "zero, within precision" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::Color;
    use crate::draw::chart::Style;
    use crate::linalg::Point;

    fn placed(heights: &[f64], limit: f64) -> (Option<Floor>, Vec<f64>) {
        let points = heights.iter().map(|&y| Point::new(0.0, y)).collect();
        let color = Color { rgb: [0; 3], alpha: 1.0 };
        let mut series = [Series { points, color, style: Style::Dots }];
        let floor = Floor::place(&mut series, limit);
        (floor, series[0].points.iter().map(|point| point.y).collect())
    }

    #[test]
    fn a_zero_does_not_stretch_the_axis() {
        let lifted = |height| Some(Floor { height, is_to_scale: false });
        for limit in [-300.0, -60.0] {
            assert_eq!(
                placed(&[0.0, -10.0, limit], limit),
                (lifted(-12.0), vec![0.0, -10.0, -12.0])
            );
            assert_eq!(placed(&[limit], limit), (lifted(-0.2), vec![-0.2]));
        }
    }

    #[test]
    fn a_limit_near_the_values_stays_to_scale() {
        let floor = Some(Floor { height: -16.0, is_to_scale: true });
        assert_eq!(placed(&[0.0, -16.0], -16.0), (floor, vec![0.0, -16.0]));
        assert_eq!(placed(&[0.0, -5.0], -16.0).0, None);
    }
}
