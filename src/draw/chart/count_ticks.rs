//! The ticks of an axis that counts logarithmically.

use super::Scale;
use crate::draw::ticks;

/// The room for a plain number and for a power of ten, and the shortest decade that is divided,
/// in CSS pixels.
const NUMBER_ROOM: f64 = 19.0;
const POWER_ROOM: f64 = 36.0;
const DIVIDED_DECADE: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CountTick {
    Number(f64),
    /// Ten to this power.
    Power(f64),
    /// Unlabelled. These crowd toward the end of each decade, as on logarithmic paper.
    Minor(f64),
}

impl CountTick {
    pub fn place(self) -> f64 {
        Scale::Count.place(match self {
            Self::Number(count) | Self::Minor(count) => count,
            Self::Power(exponent) => 10.0_f64.powf(exponent),
        })
    }
}

/// For an axis from 0 to the place `end`, on which a decade is so many CSS pixels long.
pub fn count_ticks(end: f64, decade: f64) -> Vec<CountTick> {
    let has_room = |low: f64, high: f64, room: f64| {
        (Scale::Count.place(high) - Scale::Count.place(low)) * decade >= room
    };
    let step = ticks::round_step((POWER_ROOM / decade).max(1.0));
    let mut found = vec![CountTick::Number(0.0)];
    for exponent in ticks::multiples(step, 0.0, end) {
        let power = 10.0_f64.powf(exponent);
        if exponent > 0.0 {
            found.push(CountTick::Power(exponent));
        } else if has_room(0.0, 1.0, 0.7 * NUMBER_ROOM) {
            found.push(CountTick::Number(1.0));
        }
        let is_roomy = exponent < 2.0 && has_room(power, 2.0 * power, NUMBER_ROOM + 8.0 * exponent);
        for multiple in (2..10).filter(|_| step == 1.0 && decade >= DIVIDED_DECADE) {
            let is_labelled = is_roomy && matches!(multiple, 2 | 5);
            let count = f64::from(multiple) * power;
            found.push(if is_labelled {
                CountTick::Number(count)
            } else {
                CountTick::Minor(count)
            });
        }
    }
    found.retain(|tick| tick.place() <= end);
    found
}

#[cfg(test)]
mod tests {
    use super::CountTick::{Minor, Number, Power};
    use super::*;

    fn labelled(end: f64, width: f64) -> Vec<CountTick> {
        let mut ticks = count_ticks(end, width / end);
        ticks.retain(|tick| !matches!(tick, Minor(_)));
        ticks
    }

    #[test]
    fn a_short_axis_shows_that_it_is_logarithmic() {
        let wanted = [Number(0.0), Number(1.0), Number(2.0), Number(5.0), Power(1.0)];
        assert_eq!(labelled(1.09, 277.0), wanted);
        assert!(count_ticks(3.5, 70.0).contains(&Minor(300.0)));
    }

    #[test]
    fn labels_are_never_too_few_or_too_close() {
        for width in [170.0, 277.0, 600.0] {
            for end in (11..90).map(|tenths| f64::from(tenths) / 10.0) {
                let ticks = labelled(end, width);
                assert!(ticks.len() >= 3, "{end} decades in {width} pixels");
                for pair in ticks.windows(2) {
                    assert!((pair[1].place() - pair[0].place()) * width / end > 13.0, "{pair:?}");
                }
            }
        }
    }
}
