//! A photograph's power spectrum, and how well a blurred scene with noise explains it.
//!
//! The model is c·|H|²/|f|^α + v, fitted by Whittle's likelihood. A scene has more edges in some
//! directions than in others, so c is free in each sector of them.

use crate::linalg::fourier::RealTransform;
use std::f64::consts::PI;

/// The side of a tile, and the most tiles along a side of the picture.
pub const TILE: usize = 128;
const MOST_TILES: usize = 24;
/// In cycles a pixel. Above this band JPEG has thrown noise away, and below it the window leaks.
pub const BAND: [f64; 2] = [2.5 / TILE as f64, 0.25];
const HIGH_BAND: f64 = 0.35;
/// Rounding to 8 bits can leave a variance up to this.
const LEAST_FLOOR: f64 = 3e-6;
/// The share of the highest frequencies that gives the floor.
const QUIET_ONE_IN: usize = 50;
const SECTORS: usize = 12;
const ALPHAS: [f64; 3] = [2.5, 2.0, 3.0];

pub struct Bin {
    /// To the right and upward, and its length.
    pub frequency: [f64; 2],
    pub radius: f64,
    power: f64,
    /// The power in each half of the picture.
    halves: [f64; 2],
    sector: usize,
    /// 1/|f|^α, for each α.
    scenes: [f64; 3],
}

pub struct Power {
    pub bins: Vec<Bin>,
    /// The mean at the highest frequencies, and a first guess at v.
    pub high: f64,
    low_tenth: f64,
    /// What the quietest of the highest frequencies suggest for v.
    floor: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Fit {
    /// The mean of r − ln r − 1, where r is the power over the model's.
    pub deviance: f64,
    pub variance: f64,
}

/// The power where least of the scene comes through. One half of the picture chooses those bins and
/// the other measures them, since a bin that is quiet by chance is so in only one.
fn floor_of(bins: &mut [Bin]) -> f64 {
    let count = bins.len() / QUIET_ONE_IN;
    let [first, second] = [0, 1].map(|half| {
        bins.sort_by(|a, b| a.halves[1 - half].total_cmp(&b.halves[1 - half]));
        bins[..count].iter().map(|bin| bin.halves[half]).sum::<f64>() / count as f64
    });
    first.midpoint(second)
}

impl Power {
    /// The mean over overlapping tiles, under a Hann window. A picture that is narrower has a narrower window.
    pub fn of(pixels: &[f64], width: usize) -> Self {
        let height = pixels.len() / width;
        let [columns, rows] = [width, height].map(|length| {
            let side = length.min(TILE);
            let hann = |i: usize| {
                if i < side { (PI * (i as f64 + 0.5) / side as f64).sin().powi(2) } else { 0.0 }
            };
            let gaps = (3 * (length - side)).div_ceil(TILE).min(MOST_TILES - 1);
            let starts: Vec<usize> =
                (0..=gaps).map(|k| k * (length - side) / gaps.max(1)).collect();
            (starts, (0..side).map(hann).collect::<Vec<f64>>())
        });
        let ((lefts, across), (tops, down)) = (&columns, &rows);
        let total = |of: fn(&f64) -> f64| {
            across.iter().map(of).sum::<f64>() * down.iter().map(of).sum::<f64>()
        };
        let mut transform = RealTransform::new([TILE; 2]);
        let mut powers = vec![[0.0; 2]; transform.spectrum.len()];
        let share = 2.0 / (total(|w| w * w) * (lefts.len() * tops.len()) as f64);
        let mut corners: Vec<usize> =
            tops.iter().flat_map(|top| lefts.iter().map(move |left| top * width + left)).collect();
        if width > height {
            corners.sort_by_key(|corner| corner % width);
        }
        for (k, corner) in corners.iter().enumerate() {
            let line = |i: usize| &pixels[corner + i * width..][..across.len()];
            let sum: f64 =
                down.iter().enumerate().map(|(i, w)| w * crate::linalg::dot(line(i), across)).sum();
            let mean = sum / total(|w| *w);
            let windowed =
                |i: usize, j: usize| Some(down.get(i)? * across.get(j)? * (line(i)[j] - mean));
            transform.forward(|i| move |j| windowed(i, j).unwrap_or(0.0) as f32);
            for (power, entry) in powers.iter_mut().zip(&transform.spectrum) {
                power[2 * k / corners.len()] += share * f64::from(entry.norm_sqr());
            }
        }
        let all = transform.frequencies().zip(powers).map(|([u, v], halves)| {
            let (radius, turn) = (u.hypot(v), (-v).atan2(u) / PI + 1.0);
            let sector = (turn * SECTORS as f64).round() as usize % SECTORS;
            Bin {
                frequency: [u, -v],
                radius,
                power: halves[0].midpoint(halves[1]),
                halves,
                sector,
                scenes: ALPHAS.map(|alpha| radius.powf(-alpha)),
            }
        });
        let (bins, others): (Vec<Bin>, Vec<Bin>) =
            all.partition(|bin| (BAND[0]..=BAND[1]).contains(&bin.radius));
        let mut high: Vec<Bin> = others.into_iter().filter(|bin| bin.radius > HIGH_BAND).collect();
        let mut sorted: Vec<f64> = bins.iter().map(|bin| bin.power).collect();
        sorted.sort_by(f64::total_cmp);
        Self {
            high: high.iter().map(|bin| bin.power).sum::<f64>() / high.len() as f64,
            low_tenth: sorted[sorted.len() / 10],
            // The halves of a smaller picture are mostly the same pixels.
            floor: (width.max(height) >= 2 * TILE).then(|| floor_of(&mut high)),
            bins,
        }
    }

    /// A fit's v also holds what its model misses, so the floor is the better guide, unless JPEG has taken it.
    pub fn noise(&self, variance: f64) -> f64 {
        let floor = self.floor.filter(|&floor| floor > LEAST_FLOOR);
        floor.map_or(variance, |floor| floor.min(variance)).sqrt()
    }

    /// For a blur with this |H|² in each bin. A rough fit serves to compare many.
    pub fn fit(&self, gains: &[f64], is_rough: bool) -> Fit {
        let (alphas, steps) = if is_rough { (1, 3) } else { (ALPHAS.len(), 8) };
        let fits = (0..alphas).map(|alpha| {
            let terms =
                || self.bins.iter().zip(gains).map(|(bin, gain)| (bin, gain * bin.scenes[alpha]));
            let total = |of: &dyn Fn((&Bin, f64)) -> f64| terms().map(of).sum::<f64>();
            let (mut c, mut v) =
                ([total(&|term| term.0.power) / total(&|term| term.1); SECTORS], self.low_tenth);
            // Fisher's scoring, for the c and then for v.
            for _ in 0..steps {
                let mut sums = [[0.0; 2]; SECTORS];
                for (bin, shape) in terms() {
                    let (signal, [wanted, had]) = (c[bin.sector] * shape, &mut sums[bin.sector]);
                    let weight = signal / (signal + v).powi(2);
                    (*wanted, *had) = (*wanted + weight * (bin.power - v), *had + weight * signal);
                }
                c.iter_mut()
                    .zip(sums)
                    .for_each(|(c, [wanted, had])| *c *= (wanted / had).clamp(0.1, 10.0));
                let [wanted, had] = terms().fold([0.0; 2], |[wanted, had], (bin, shape)| {
                    let signal = c[bin.sector] * shape;
                    let weight = (signal + v).powi(-2);
                    [wanted + weight * (bin.power - signal), had + weight]
                });
                v = (wanted / had).max(0.3 * v).max(0.5 * self.high);
            }
            let deviance = total(&|(bin, shape)| {
                let ratio = bin.power / (c[bin.sector] * shape + v);
                ratio - ratio.ln() - 1.0
            });
            Fit { deviance: deviance / gains.len() as f64, variance: v }
        });
        let none = Fit { deviance: f64::INFINITY, variance: self.high };
        fits.fold(none, |best, next| if next.deviance < best.deviance { next } else { best })
    }
}
