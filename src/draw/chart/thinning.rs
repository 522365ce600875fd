//! Making a crowded curve quick to draw and easy to see past.

use crate::linalg::Point;

#[derive(Default)]
pub struct Outline {
    /// From the curve's first point to its last.
    pub line: Vec<Point>,
    /// A polygon round the values that the line leaves out.
    pub band: Vec<Point>,
}

/// Splits a curve where its points stop being more than `gap` pixel columns apart. From there on
/// only each column's extremes are kept: the line follows the highest, and a band, which is far
/// cheaper to draw than a scribble, reaches down to the lowest.
pub fn thin(points: Vec<Point>, column: impl Fn(&Point) -> i32, gap: i32) -> Outline {
    if points.len() <= 2 || !points.is_sorted_by_key(&column) {
        return Outline { line: points, band: Vec::new() };
    }
    let columns: Vec<_> = points.chunk_by(|a, b| column(a) == column(b)).collect();
    let is_gap = |pair: &[&[Point]]| column(&pair[1][0]) - column(&pair[0][0]) > gap;
    let dense_from = columns.windows(2).rposition(is_gap).map_or(0, |gap| gap + 2);
    let (sparse, dense) = columns.split_at(dense_from);

    let (mut band, mut lows) = (Vec::new(), Vec::new());
    for run in dense {
        let [low, high] = Point::bounds(run);
        band.push(Point::new(low.x, high.y));
        lows.push(low);
    }
    let mut line = points[..sparse.iter().map(|run| run.len()).sum::<usize>().max(1)].to_vec();
    line.extend_from_slice(&band);
    line.push(points[points.len() - 1]);
    line.dedup();
    lows.reverse();
    band.extend_from_slice(&lows);
    Outline { line, band }
}

/// The curve without the points that lie over `depth` under one just before and one just after.
pub fn without_dips(curve: &[Point], depth: f64) -> Vec<Point> {
    const REACH: usize = 2;
    let is_kept = |&(index, point): &(usize, &Point)| {
        let is_far_above = |other: &Point| other.y - point.y > depth;
        !(curve[..index].iter().rev().take(REACH).any(is_far_above)
            && curve[index + 1..].iter().take(REACH).any(is_far_above))
    };
    curve.iter().enumerate().filter(is_kept).map(|(_, &point)| point).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn curve(spacing: f64, heights: impl IntoIterator<Item = f64>) -> Vec<Point> {
        (0..).zip(heights).map(|(i, y)| Point::new(f64::from(i) * spacing, y)).collect()
    }

    #[test]
    fn a_thinned_line_keeps_both_its_ends() {
        let points = curve(0.01, [-3.0].into_iter().chain([1.0, 0.0].repeat(500)).chain([-9.0]));
        let Outline { line, band } = thin(points.clone(), |point| point.x as i32, 2);
        assert_eq!((line.first(), line.last()), (points.first(), points.last()));
        assert!(line.len() < 15 && band.iter().any(|point| point.y == 0.0));
    }

    #[test]
    fn a_curve_that_runs_backward_is_left_whole() {
        let points = curve(-0.4, (0..20).map(f64::from));
        assert_eq!(thin(points.clone(), |point| point.x as i32, 2).line, points);
    }

    #[test]
    fn only_brief_deep_dips_are_left_out() {
        let kept = |heights: &[f64]| -> Vec<f64> {
            without_dips(&curve(1.0, heights.to_vec()), 3.0).iter().map(|point| point.y).collect()
        };
        assert_eq!(kept(&[0.0, -16.0, -1.0, -15.0, -16.0, -2.0, -16.0]), [0.0, -1.0, -2.0, -16.0]);
        let steady = [0.0, -1.0, -2.0, -3.0, -4.0, -5.0, 0.0];
        assert_eq!(kept(&steady), steady);
    }
}
