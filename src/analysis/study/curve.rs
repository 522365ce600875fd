//! What an answer on a grid shows: its peaks and its mean, and signs that the model is wrong.

use crate::linalg::largest;
use crate::problem::objective::Grid;
use serde::Serialize;
use std::ops::Range;

/// Two summits are one peak unless the curve between them dips below this share of the lower.
const DIP: f64 = 0.8;
/// A peak is listed if it has this share of the greatest height.
const LEAST_HEIGHT: f64 = 0.02;
/// An end cell that is this high, for the greatest, and no lower than its neighbour, is a pile.
const PILE: f64 = 0.25;
/// Noise has fewer changes of sign than expected, by so many deviations, once in 700 draws.
const FEW_CHANGES: f64 = 3.0;

#[derive(Serialize)]
pub struct Peak {
    /// The t of its summit.
    pub position: f64,
    /// At half its height, on the grid's own scale.
    pub width: f64,
    pub height: f64,
    pub area: f64,
    /// Its first cell, and the one after its last.
    pub cells: [usize; 2],
}

/// Each reaches from one valley to the next.
pub fn peaks(grid: Grid, x: &[f64]) -> Vec<Peak> {
    let is_summit = |&j: &usize| {
        x[j] > 0.0 && (j == 0 || x[j - 1] < x[j]) && x.get(j + 1).is_none_or(|&next| next <= x[j])
    };
    let least = |cells: Range<usize>| x[cells].iter().copied().fold(f64::INFINITY, f64::min);
    let (top, mut summits) = (x.iter().copied().fold(0.0, f64::max), Vec::<usize>::new());
    for mut next in (0..x.len()).filter(is_summit) {
        while let Some(&last) =
            summits.last().filter(|&&last| least(last..next) > DIP * x[last].min(x[next]))
        {
            summits.pop();
            next = if x[last] >= x[next] { last } else { next };
        }
        summits.push(next);
    }
    let valley = |pair: &[usize]| {
        let floor = least(pair[0]..pair[1]);
        let lowest: Vec<usize> = (pair[0]..pair[1]).filter(|&j| x[j] == floor).collect();
        lowest[lowest.len() / 2]
    };
    let edges: Vec<usize> =
        [0].into_iter().chain(summits.windows(2).map(valley)).chain([x.len()]).collect();
    let found = summits
        .iter()
        .zip(edges.windows(2))
        .filter(|(summit, _)| x[**summit] >= LEAST_HEIGHT * top);
    found.map(|(&summit, ends)| peak(grid, x, summit, ends[0]..ends[1])).collect()
}

fn peak(grid: Grid, x: &[f64], summit: usize, cells: Range<usize>) -> Peak {
    let first = (cells.start..summit).rfind(|&j| x[j] < 0.0).map_or(cells.start, |j| j + 1);
    let end = (summit..cells.end).find(|&j| x[j] < 0.0).unwrap_or(cells.end);
    // The parabola through the summit and its neighbours puts it between cells.
    let sides = summit.checked_sub(1).map(|before| x[before]).zip(x.get(summit + 1));
    let shift = sides.map_or(0.0, |(a, b)| 0.5 * (a - b) / (a - 2.0 * x[summit] + b));
    let half = 0.5 * x[summit];
    let crossing = |low: usize, high: usize| {
        low as f64 + (high as f64 - low as f64) * (half - x[low]) / (x[high] - x[low])
    };
    let left = (cells.start..summit)
        .rfind(|&j| x[j] < half)
        .map_or(first as f64 - 0.5, |j| crossing(j, j + 1));
    let right = (summit..x.len().min(cells.end + 1))
        .find(|&j| x[j] < half)
        .map_or(end as f64 - 0.5, |j| crossing(j, j - 1));
    Peak {
        position: grid.at(summit as f64 + 0.5 + shift),
        width: grid.width * (right - left),
        height: x[summit],
        area: grid.width * x[first..end].iter().sum::<f64>(),
        cells: [first, end],
    }
}

/// That of t, on the grid's own scale, if x is a distribution.
pub fn mean(grid: Grid, x: &[f64]) -> Option<f64> {
    let moment: f64 = x.iter().enumerate().map(|(j, x)| (j as f64 + 0.5) * x).sum();
    let total: f64 = x.iter().sum();
    (total > 0.0 && x.iter().all(|&x| x >= 0.0)).then(|| grid.at(moment / total))
}

/// Whether area piles up in the first cell, and in the last.
pub fn piles(x: &[f64]) -> [bool; 2] {
    let (top, last) = (largest(x.iter().copied()), x.len() - 1);
    [(0, 1), (last, last - 1)].map(|(end, next)| x[end] > PILE * top && x[end] >= x[next])
}

/// Whether residuals, in order, keep their sign for longer than noise would (Wald and Wolfowitz).
pub fn has_long_runs(residuals: &[f64]) -> bool {
    let count = residuals.len() as f64;
    let changes =
        residuals.windows(2).filter(|pair| (pair[0] > 0.0) != (pair[1] > 0.0)).count() as f64;
    // A fit with no background can leave one sign throughout, so the signs are taken as even.
    residuals.iter().any(|&r| r != 0.0)
        && 0.5 * (count - 1.0) - changes > FEW_CHANGES * 0.5 * (count - 1.0).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::objective::fill_with_gaussian;

    #[test]
    fn two_bells_have_their_known_positions_widths_and_areas() {
        let grid = Grid::new([1e-3, 1e3], 300, true);
        let bell = |t: f64, at: f64, sd: f64| {
            (-0.5 * ((t / at).ln() / sd).powi(2)).exp() / (sd * 2.506_628)
        };
        let ripple = |j: usize| 1.0 + 1e-4 * (j % 2) as f64;
        let x: Vec<f64> = (0..300)
            .map(|j| {
                ripple(j)
                    * (2.0 * bell(grid.middle(j), 0.05, 0.5) + bell(grid.middle(j), 20.0, 0.3))
            })
            .collect();
        let found = peaks(grid, &x);
        assert_eq!(found.len(), 2);
        for (peak, wanted) in
            found.iter().zip([[0.05, 0.5 * 2.3548, 2.0], [20.0, 0.3 * 2.3548, 1.0]])
        {
            let ratios = [peak.position / wanted[0], peak.width / wanted[1], peak.area / wanted[2]];
            assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 3e-3), "{ratios:?}");
        }
        assert!((mean(grid, &x).unwrap() / (0.05_f64.powi(2) * 20.0).cbrt() - 1.0).abs() < 1e-4);
        assert_eq!((piles(&x), piles(&x[88..])), ([false; 2], [true, false]));
    }

    #[test]
    fn a_shoulder_is_no_peak_and_a_negative_part_belongs_to_none() {
        let found = peaks(Grid::COUNTING, &[0.0, 9.0, 8.5, 10.0, 1.0, -4.0, 3.0, 0.0]);
        let found: Vec<_> = found.iter().map(|peak| (peak.area, peak.cells)).collect();
        assert_eq!(found, [(28.5, [0, 5]), (3.0, [6, 8])]);
    }

    #[test]
    fn noise_seldom_has_long_runs_and_a_wave_under_it_does() {
        let flagged = |wave: f64| {
            let is_flagged = |&seed: &u64| {
                let mut noise = [0.0; 200];
                fill_with_gaussian(&mut noise, seed);
                noise.iter_mut().enumerate().for_each(|(i, r)| *r += wave * (i as f64 / 9.0).sin());
                has_long_runs(&noise)
            };
            (0..300).filter(is_flagged).count()
        };
        assert!(flagged(0.0) <= 2 && flagged(2.0) >= 295, "{} {}", flagged(0.0), flagged(2.0));
    }
}
