//! The simple blur that best explains a photograph's power spectrum.

use super::power::{BAND, Fit, Power, TILE};
use serde::Serialize;
use std::f64::consts::PI;

/// A blur must lower the deviance by this much, or the picture counts as sharp.
const LEAST_GAIN: f64 = 0.2;
/// One that leaves a deviance above this, and above this share of that with no blur, explains nothing.
const MOST_LEFT: [f64; 2] = [0.12, 0.33];
/// A smaller side holds too few frequencies.
const LEAST_SIDE: usize = 32;
/// Samples of a profile for each bin, and how many on either side the window spreads over.
const FINE: usize = 4;
const SPREAD: usize = 7;
const NODES: u32 = 32;

/// A blur of a photograph. Lengths are in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
#[non_exhaustive]
pub enum BlurKind {
    /// A bell.
    Gaussian {
        /// Its standard deviation.
        deviation: f64,
    },
    /// A lens out of focus.
    Disc {
        /// That of the disc that it makes of a point.
        radius: f64,
    },
    /// A straight, steady move.
    Motion {
        /// How far.
        length: f64,
        /// In degrees anticlockwise from the horizontal, from −90 to 90.
        angle: f64,
    },
}

/// What a photograph's spectrum suggests.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BlurGuess {
    /// None if the picture is sharp, or no simple blur explains it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub through: Option<BlurKind>,
    /// The standard deviation of a pixel.
    pub noise: f64,
    /// Whether it shows no sign of a blur.
    pub is_sharp: bool,
}

#[derive(Clone, Copy)]
struct Family {
    /// The least size, the greatest, and the ratio of one to the next.
    sizes: [f64; 3],
    /// H, against the size times the frequency.
    transfer: fn(f64) -> f64,
    has_direction: bool,
    named: fn(f64, f64) -> BlurKind,
}

const FAMILIES: [Family; 3] = [
    Family {
        sizes: [0.5, 8.0, 1.12],
        transfer: |x| (-2.0 * (PI * x).powi(2)).exp(),
        has_direction: false,
        named: |deviation, _| BlurKind::Gaussian { deviation },
    },
    Family {
        sizes: [1.5, 16.0, 1.05],
        // The transform of the disc's projection, by Chebyshev's quadrature of the second kind.
        transfer: |x| {
            let nodes = (1..=NODES).map(|k| (PI * f64::from(k) / f64::from(NODES + 1)).sin_cos());
            nodes.map(|(sin, cos)| sin * sin * (2.0 * PI * x * cos).cos()).sum::<f64>() * 2.0
                / f64::from(NODES + 1)
        },
        has_direction: false,
        named: |radius, _| BlurKind::Disc { radius },
    },
    Family {
        sizes: [4.0, 60.0, 1.13],
        transfer: |x| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) },
        has_direction: true,
        named: |length, angle| BlurKind::Motion {
            length,
            angle: (angle.to_degrees() + 90.0).rem_euclid(180.0).round() - 90.0,
        },
    },
];

impl Family {
    /// |H|² against the frequency, smoothed as the window smooths the data.
    fn profile(self, size: f64) -> Vec<f64> {
        let count = (BAND[1] * (TILE * FINE) as f64) as usize + 2;
        let sharp: Vec<f64> = (0..count + SPREAD)
            .map(|k| (self.transfer)(size * k as f64 / (TILE * FINE) as f64).powi(2))
            .collect();
        let bell = |k: usize| (-1.5 * (k.abs_diff(SPREAD) as f64 / FINE as f64).powi(2)).exp();
        let total: f64 = (0..=2 * SPREAD).map(bell).sum();
        let smoothed = |at: usize| {
            (0..=2 * SPREAD).map(|k| bell(k) * sharp[(at + k).abs_diff(SPREAD)]).sum::<f64>()
        };
        // The floor stands for what leaks from far off.
        (0..count).map(|at| smoothed(at) / total + 1e-5).collect()
    }

    fn fit(self, power: &Power, profile: &[f64], angle: f64, is_rough: bool) -> Fit {
        let (sin, cos) = angle.sin_cos();
        let gains = power.bins.iter().map(|bin| {
            let along = if self.has_direction {
                (bin.frequency[0] * cos + bin.frequency[1] * sin).abs()
            } else {
                bin.radius
            };
            let place = along * (TILE * FINE) as f64;
            profile[place as usize]
                + place.fract() * (profile[place as usize + 1] - profile[place as usize])
        });
        power.fit(&gains.collect::<Vec<_>>(), is_rough)
    }

    /// Looks over a grid of sizes and angles, and then more finely around the best.
    fn best(self, power: &Power) -> (Fit, BlurKind) {
        let [least, most, ratio] = self.sizes;
        let mut best = (f64::INFINITY, least, 0.0);
        for size in std::iter::successors(Some(least), |size| Some(size * ratio))
            .take_while(|&size| size <= most)
        {
            let (profile, count) = (
                self.profile(size),
                if self.has_direction { (1.3 * size).max(16.0) as u32 } else { 1 },
            );
            for angle in (0..count).map(|k| PI * f64::from(k) / f64::from(count)) {
                let deviance = self.fit(power, &profile, angle, self.has_direction).deviance;
                best = if deviance < best.0 { (deviance, size, angle) } else { best };
            }
        }
        let tried =
            |size: f64, angle| (self.fit(power, &self.profile(size), angle, false), size, angle);
        let mut best = tried(best.1, best.2);
        for step in [0.06, 0.06, 0.03, 0.03, 0.015, 0.015] {
            let moves = [(step, 0.0), (-step, 0.0), (0.0, 0.7 * step), (0.0, -0.7 * step)];
            let (_, size, angle) = best;
            for (grow, turn) in moves.into_iter().take(if self.has_direction { 4 } else { 2 }) {
                let next = tried((size * (1.0 + grow)).clamp(least, most), angle + turn);
                best = if next.0.deviance < best.0.deviance { next } else { best };
            }
        }
        (best.0, (self.named)((10.0 * best.1).round() / 10.0, best.2))
    }
}

/// For one channel of light, row by row.
pub fn guess_blur(pixels: &[f64], width: usize) -> BlurGuess {
    let power = Power::of(pixels, width);
    let sharp = BlurGuess { through: None, noise: power.noise(power.high), is_sharp: true };
    if width.min(pixels.len() / width) < LEAST_SIDE || !power.high.is_normal() {
        return sharp;
    }
    let without = power.fit(&vec![1.0; power.bins.len()], false).deviance;
    let found = FAMILIES.into_iter().map(|family| family.best(&power));
    match found.min_by(|a, b| a.0.deviance.total_cmp(&b.0.deviance)) {
        Some((Fit { deviance, variance }, kind)) if without - deviance >= LEAST_GAIN => {
            let is_explained = deviance <= MOST_LEFT[0].max(MOST_LEFT[1] * without);
            BlurGuess {
                through: is_explained.then_some(kind),
                noise: power.noise(variance),
                is_sharp: false,
            }
        }
        _ => sharp,
    }
}
