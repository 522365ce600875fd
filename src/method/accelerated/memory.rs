//! The last few steps and the changes in the gradient over them: L-BFGS.

use crate::linalg::{add_scaled, dot};

/// With few unknowns pairs are cheap, and many of them make up for rounding in a hard problem.
const PAIRS: usize = 8;
const MOST_PAIRS: usize = 40;
const FEW_UNKNOWNS: usize = 100;
/// On a picture a pair costs a good part of a gradient, and more than these save few steps.
pub const PICTURE_PAIRS: usize = 3;

#[derive(Clone)]
struct Pair {
    step: Vec<f64>,
    change: Vec<f64>,
    /// ⟨step, change⟩, or 0 for a pair that is not to be used.
    curvature: f64,
}

impl Pair {
    fn appraise(&mut self) {
        let (step, change) = (&self.step, &self.change);
        let curvature = dot(step, change);
        let is_sound = curvature > 1e-10 * dot(step, step).sqrt() * dot(change, change).sqrt();
        self.curvature = if is_sound && curvature.is_normal() { curvature } else { 0.0 };
    }

    fn restrict(&mut self, along_face: &dyn Fn(&mut [f64])) {
        along_face(&mut self.step);
        along_face(&mut self.change);
        self.appraise();
    }
}

/// The newest pair is first.
#[derive(Clone)]
pub struct Memory(Vec<Pair>);

impl Memory {
    pub fn pairs(dim: usize) -> usize {
        if dim <= FEW_UNKNOWNS { (2 * dim).min(MOST_PAIRS) } else { PAIRS }
    }

    pub fn new(dim: usize, most_pairs: usize) -> Self {
        let pairs = Self::pairs(dim).min(most_pairs);
        Self(vec![Pair { step: vec![0.0; dim], change: vec![0.0; dim], curvature: 0.0 }; pairs])
    }

    fn sound(&mut self) -> impl Iterator<Item = &mut Pair> {
        self.0.iter_mut().filter(|pair| pair.curvature > 0.0)
    }

    pub fn clear(&mut self) {
        self.sound().for_each(|pair| pair.curvature = 0.0);
    }

    pub fn remember(&mut self, step: &[f64], change: &[f64]) {
        self.0.rotate_right(1);
        self.0[0].step.copy_from_slice(step);
        self.0[0].change.copy_from_slice(change);
        self.0[0].curvature = dot(step, change);
    }

    pub fn restrict(&mut self, along_face: impl Fn(&mut [f64])) {
        self.sound().for_each(|pair| pair.restrict(&along_face));
    }

    pub fn restrict_newest(&mut self, along_face: impl Fn(&mut [f64])) {
        self.sound().take(1).for_each(|pair| pair.restrict(&along_face));
    }

    /// Multiplies by the estimate of the inverse Hessian. `first` multiplies by the matrix that it sets
    /// out from, given the newest change and its curvature.
    pub fn apply_inverse(
        &self,
        vector: &mut [f64],
        first: impl FnOnce(&mut [f64], Option<(&[f64], f64)>),
    ) {
        let pairs = || self.0.iter().enumerate().filter(|(_, pair)| pair.curvature > 0.0);
        let mut weights = [0.0; MOST_PAIRS];
        for (i, pair) in pairs() {
            weights[i] = dot(&pair.step, vector) / pair.curvature;
            add_scaled(vector, -weights[i], &pair.change);
        }
        first(vector, pairs().next().map(|(_, pair)| (&pair.change[..], pair.curvature)));
        for (i, pair) in pairs().rev() {
            add_scaled(vector, weights[i] - dot(&pair.change, vector) / pair.curvature, &pair.step);
        }
    }
}
