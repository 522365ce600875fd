//! Searches along a line. Every loop is bounded, whatever the function returns.

/// Enough halvings to shrink any bracket met in practice to rounding error.
const MAX_STEPS: usize = 300;

/// Where and how finely to look for a minimiser.
#[derive(Clone, Copy)]
pub struct Search {
    pub lower: f64,
    pub upper: f64,
    pub guess: f64,
    /// The first step away from the guess.
    pub stride: f64,
    /// Absolute; a relative tolerance of a few ulps always applies too.
    pub tolerance: f64,
}

impl Search {
    /// The minimiser of a convex function, given its `slope`. Using slopes, not values, resolves
    /// it to rounding error instead of its square root. A NaN slope acts as a wall.
    pub fn minimise(self, slope: &mut dyn FnMut(f64) -> f64) -> f64 {
        let within = |t: f64| t.max(self.lower).min(self.upper);
        let mut here = within(self.guess);
        let mut slope_here = slope(here);
        if slope_here.is_nan() {
            here = 0.5 * (within(here - self.stride) + within(here + self.stride));
            slope_here = slope(here);
        }
        if slope_here == 0.0 || slope_here.is_nan() {
            return here;
        }
        let downhill = -slope_here.signum();
        let mut walled = |t: f64| match slope(t) {
            value if value.is_nan() => downhill * f64::INFINITY,
            value => value,
        };
        let mut stride = self.stride;
        for _ in 0..MAX_STEPS {
            let next = within(here + downhill * stride);
            if next == here && (next == self.lower || next == self.upper) {
                break;
            }
            let slope_next = walled(next);
            if slope_next == 0.0 {
                return next;
            }
            if slope_next.signum() == downhill {
                return root(&mut walled, (here, slope_here), (next, slope_next), self.tolerance);
            }
            (here, slope_here) = (next, slope_next);
            stride *= 4.0;
        }
        here
    }
}

/// Chandrupatla's root finder on two `(t, function(t))` of opposite signs: inverse quadratic
/// interpolation where the last three points support it, bisection elsewhere.
fn root(
    function: &mut impl FnMut(f64) -> f64,
    mut newest: (f64, f64),
    mut opposite: (f64, f64),
    tolerance: f64,
) -> f64 {
    let mut fraction = 0.5;
    for _ in 0..MAX_STEPS {
        let t = newest.0 + fraction * (opposite.0 - newest.0);
        let value = function(t);
        let dropped = if value.signum() == newest.1.signum() {
            newest
        } else {
            std::mem::replace(&mut opposite, newest)
        };
        newest = (t, value);

        let ((a, fa), (b, fb), (c, fc)) = (newest, opposite, dropped);
        let margin = (f64::EPSILON * a.abs() + tolerance) / (b - a).abs();
        if fa == 0.0 || margin >= 0.5 {
            break;
        }
        let (spread, rise) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        fraction = if rise * rise < spread && (1.0 - rise) * (1.0 - rise) < 1.0 - spread {
            fa / (fb - fa) * (fc / (fb - fc))
                + (c - a) / (b - a) * (fa / (fc - fa)) * (fb / (fc - fb))
        } else {
            0.5
        };
        fraction = fraction.max(margin).min(1.0 - margin);
    }
    if newest.1.abs() <= opposite.1.abs() { newest.0 } else { opposite.0 }
}

/// The minimiser of a convex function known only by its values, by golden section.
pub fn minimise_values(mut function: impl FnMut(f64) -> f64, mut a: f64, mut b: f64) -> f64 {
    const SECTION: f64 = 0.381_966_011_250_105;
    let mut best = a + SECTION * (b - a);
    let mut least = function(best);
    for _ in 0..72 {
        if (best - a).abs() > (b - best).abs() {
            std::mem::swap(&mut a, &mut b);
        }
        let probe = best + SECTION * (b - best);
        let value = function(probe);
        if value < least {
            (a, best, least) = (best, probe, value);
        } else {
            b = probe;
        }
    }
    best
}
