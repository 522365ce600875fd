//! How far rounding can move what a pass computes.

/// Rounding errors near the current point.
#[derive(Clone, Copy, Default)]
pub struct Noise {
    /// In f(x).
    pub value: f64,
    /// In g.
    pub gradient: f64,
    /// In x and in a point that D's oracles return.
    pub position: f64,
    /// The size of the set's own numbers.
    pub set_magnitude: f64,
}

/// The lengths of a pass's vectors, with their rounding errors.
#[derive(Clone, Copy)]
pub struct Scales {
    pub g_norm: f64,
    pub d_norm: f64,
    pub noise: Noise,
}

impl Scales {
    /// The rounding error in ‖π_D(x − step·g) − x‖.
    #[inline(always)]
    pub fn projection_noise(self, step: f64) -> f64 {
        step * self.noise.gradient + self.noise.position
    }

    /// The rounding error in μ.
    #[inline(always)]
    pub fn gap_noise(self) -> f64 {
        let Self { g_norm, d_norm, noise } = self;
        noise.gradient * (d_norm + noise.set_magnitude) + g_norm * noise.position
    }
}
