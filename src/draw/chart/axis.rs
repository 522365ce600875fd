//! A chart's axes. Points hold log₁₀ for a logarithmic one: plotters' own logarithmic axes hang or
//! mislead on the values that a converging run produces.

use serde::Deserialize;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Scale {
    /// Logarithmic, with a place for 0.
    Count,
    Decades,
    Linear,
    /// Linear, with whole numbers only.
    Whole,
    /// Linear, with no numbers: the page writes names there.
    Bare,
}

impl Scale {
    pub fn place(self, value: f64) -> f64 {
        match self {
            Self::Count => (value + 1.0).log10(),
            Self::Decades => value.log10(),
            Self::Linear | Self::Whole | Self::Bare => value,
        }
    }
}

#[derive(Clone, Copy, Deserialize)]
pub struct Axis {
    pub scale: Scale,
    /// Where the axis begins and ends; without them it is fitted to the points.
    pub ends: Option<[f64; 2]>,
}

impl Axis {
    pub const fn fitted(scale: Scale) -> Self {
        Self { scale, ends: None }
    }

    pub fn linear(from: f64, to: f64) -> Self {
        Self { scale: Scale::Linear, ends: Some([from, to]) }
    }

    /// The guard in front of plotters, which panics or hangs on a range that is not finite and
    /// proper. `least` and `greatest` are those of the points, or NaN if there are none.
    pub fn range(self, least: f64, greatest: f64) -> Range<f64> {
        let padded = |from: f64, to: f64| [from - 0.06 * (to - from), to + 0.06 * (to - from)];
        let top = if greatest.is_nan() { 0.0 } else { greatest };
        let [from, to] = self.ends.unwrap_or(match self.scale {
            Scale::Count => [0.0, 1.05 * top.max(Scale::Count.place(10.0))],
            Scale::Decades => padded(least.min(top - 1.0), top),
            _ if top - least > 1e-9 * top.abs() => padded(least, top),
            _ => [-1.0, 1.0].map(|side| top + side * top.abs().max(1.0)),
        });
        if (1e-290..1e290).contains(&(to - from)) { from..to } else { -1.0..1.0 }
    }
}
