//! Leaving out the points of a line that make no visible difference.

use crate::linalg::Point;

/// In pixels.
const TOLERANCE: f64 = 0.12;

/// Keeps both ends, and moves no part of the line by more than the tolerance. `pixels` holds the
/// pixels to a unit along each axis.
pub fn simplified(points: &[Point], pixels: Point) -> Vec<Point> {
    let pixel = |point: Point| Point::new(point.x * pixels.x, point.y * pixels.y);
    // `drift` bounds how far the points left out since the last kept one are from the new segment.
    let (mut kept, mut drift) = (Vec::new(), 0.0);
    for (index, &point) in points.iter().enumerate() {
        if let (Some(&last), Some(&next)) = (kept.last(), points.get(index + 1)) {
            drift += pixel(point).distance_to_segment(pixel(last), pixel(next));
            if drift <= TOLERANCE {
                continue;
            }
        }
        kept.push(point);
        drift = 0.0;
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_straight_stretch_keeps_only_its_ends_and_a_turn_back_is_kept() {
        let line = [0.0, 1.0, 2.0, 9.0, 5.0, 4.0].map(|t| Point::new(t, 2.0 * t));
        assert_eq!(simplified(&line, Point::new(1.0, 1.0)), [line[0], line[3], line[5]]);
        assert_eq!(simplified(&[], Point::new(1.0, 1.0)), []);
    }

    #[test]
    fn a_slow_bend_does_not_drift_past_the_tolerance() {
        let arc: Vec<_> = (0..2000).map(|i| Point::at_angle(f64::from(i) * 1e-3)).collect();
        let pixels = Point::new(40.0, 300.0);
        let (kept, pixel) =
            (simplified(&arc, pixels), |at: Point| Point::new(at.x * pixels.x, at.y * pixels.y));
        assert!(kept.len() < 60, "{}", kept.len());
        for &point in &arc {
            let apart =
                |ends: &[Point]| pixel(point).distance_to_segment(pixel(ends[0]), pixel(ends[1]));
            assert!(kept.windows(2).any(|ends| apart(ends) <= TOLERANCE));
        }
    }
}
