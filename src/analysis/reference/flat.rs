//! Where a slope along a line cannot be told from zero.

use super::slices::Slices;
use crate::linalg::Point;
use crate::linalg::search::Search;

/// On an unbounded D, a flat stretch is followed to this many times the scale of where it was found.
const SIGHT: f64 = 1e6;

/// The minimisers of a convex function of one variable.
#[derive(Clone, Copy)]
pub struct Flat {
    pub from: f64,
    pub to: f64,
    /// How far from a single minimiser the slope stays lost in rounding.
    pub blur: f64,
}

/// What lies beyond an end of the stretch where a slope cannot be told from zero.
#[derive(Clone, Copy, PartialEq)]
enum Beyond {
    /// D ends, or the slope rises at once: the stretch really ends here.
    Rise,
    /// The slope creeps out of the noise: it was never zero, only too small to see.
    Fade,
    /// The stretch runs out of sight, or to where the function cannot be evaluated.
    Unknown,
}

impl Flat {
    /// `None` if the function falls for as far as it can be followed.
    pub fn find(
        slices: &Slices,
        whole: Search,
        offset: f64,
        significance: &dyn Fn(f64) -> f64,
    ) -> Option<Self> {
        let scale = slices.scale(Point::new(offset, 0.0));
        let sight = if slices.is_cut_off {
            SIGHT * (scale + whole.guess.abs() + slices.goal_distance)
        } else {
            f64::MAX
        };
        let (lower, upper) = (whole.lower.max(-sight), whole.upper.min(sight));
        let search = Search { lower, upper, ..whole };
        let [from, to] = [-1.0, 1.0].map(|edge| search.minimise(&mut |t| significance(t) - edge));
        let beyond = |end: f64, outward: f64| {
            let scale = scale + end.abs();
            let probe = end + outward * (1e-4 * (to - from).min(scale)).max(1e-14 * scale);
            if !(whole.lower..=whole.upper).contains(&probe) {
                return Beyond::Rise;
            }
            if probe.abs() > sight {
                return Beyond::Unknown;
            }
            match outward * significance(probe) {
                ratio if ratio.is_nan() => Beyond::Unknown,
                ratio if ratio > 10.0 => Beyond::Rise,
                _ => Beyond::Fade,
            }
        };
        let single = |t: f64| Some(Self { from: t, to: t, blur: 0.5 * (to - from).abs() });
        if to - from <= 1e-13 * (scale + from.abs()) {
            return single(0.5 * (from + to));
        }
        match (beyond(from, -1.0), beyond(to, 1.0)) {
            (Beyond::Fade, Beyond::Fade) => single(0.5 * (from + to)),
            (Beyond::Fade, Beyond::Rise) => single(to),
            (Beyond::Rise, Beyond::Fade) => single(from),
            (Beyond::Fade, _) | (_, Beyond::Fade) => None,
            _ => Some(Self { from, to, blur: 0.0 }),
        }
    }

    pub fn nearest(self, t: f64) -> f64 {
        t.max(self.from).min(self.to)
    }

    pub fn within(self, reach: f64) -> Self {
        Self { from: self.nearest(-reach), to: self.nearest(reach), ..self }
    }
}
