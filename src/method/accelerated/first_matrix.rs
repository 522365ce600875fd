//! What L-BFGS sets out from: the inverse of a matrix that is near the Hessian of φ_ε and quick to invert.

use crate::linalg::fourier::{RealTransform, mirrored, quick_length};
use crate::linalg::{Shape, dot, largest};
use crate::method::settings::Setup;
use std::f64::consts::PI;

/// A smaller problem is solved in a few steps as it is.
const FEWEST_UNKNOWNS: usize = 32;
const LEAST_SIDE: usize = 16;
/// The least and the most that a picture is continued by on each side.
const MARGINS: [usize; 2] = [8, 32];
/// Pixels that are held at a bound make holes, whose sharp edges the inverse would magnify. So their
/// share of f's greatest curvature is added to all, and above this share there is no first matrix.
const MOST_HELD: f64 = 0.03;

#[derive(Clone)]
pub enum FirstMatrix {
    Waves(Box<Waves>),
    Bands(Bands),
}

/// For a picture whose operator is nearly a convolution: both curvatures are diagonal in the Fourier domain.
#[derive(Clone)]
pub struct Waves {
    shape: Shape,
    transform: RealTransform,
    /// The pixel that each column and each row of the transform shows, and its weight.
    sources: [Vec<(usize, f64)>; 2],
    /// The greatest curvature of f, and what is added to all.
    top: f64,
    damping: f64,
    /// Those of f and of φ, at each frequency.
    curvatures: std::sync::Arc<[[f32; 2]]>,
}

/// For a smooth φ along a vector: εφ″, plus the curvature that f has along the roughest vector.
#[derive(Clone)]
pub struct Bands {
    stencil: [f64; 3],
    order: usize,
    weight: f64,
    of_f: f64,
    /// Row i of the Cholesky factor: the entries on the diagonal, and one and two to its left.
    factor: Vec<[f64; 3]>,
    scratch: Vec<f64>,
}

/// A side of so many pixels, within this length: mirrored, and faded so that the squares of a pixel's
/// weights sum to 1. That leaves no jump at the border, and keeps the matrix symmetric.
fn continued(side: usize, length: usize, fades: bool) -> Vec<(usize, f64)> {
    let margin = if fades { 0 } else { ((length - side) / 2).min(side / 2).min(MARGINS[1]) };
    let source = |k: usize| {
        let place = k as isize - margin as isize;
        let depth = (place as f64 + 0.5).min(side as f64 - place as f64 - 0.5) / margin as f64;
        (
            mirrored(place, side),
            (0.25 * PI * (1.0 + (0.5 * PI * depth.clamp(-1.0, 1.0)).sin())).sin(),
        )
    };
    (0..length).map(source).collect()
}

impl FirstMatrix {
    /// A run with a tolerance has none. Its estimate rests on steps that are sums of gradients.
    pub fn new(setup: &Setup) -> Option<Self> {
        let (f, phi, dim) =
            (&setup.problem.objective, &setup.problem.regularizer, setup.start.len());
        (setup.stop.tolerance.is_none() && dim >= FEWEST_UNKNOWNS).then_some(())?;
        if let Some((a, shape)) = f.equations().and_then(|(a, _)| Some((a, a.shape()?))) {
            let sides = [shape.width, shape.height];
            (shape.width.min(shape.height) >= LEAST_SIDE).then_some(())?;
            let mut transform =
                RealTransform::new(sides.map(|side| quick_length(side + 2 * MARGINS[0])));
            let gains = a.gains(&mut transform)?;
            let top = Some(largest(gains.iter().map(|&gain| gain.into())))
                .filter(|top| (1e-20..1e20).contains(top))?;
            let weight = phi.roughness().map_or(0.0, |(_, weight)| weight);
            let of_phi = |at: [f64; 2]| {
                phi.modulus()
                    + 4.0 * weight * at.iter().map(|f| (PI * f).sin().powi(2)).sum::<f64>()
            };
            let curvatures = gains
                .into_iter()
                .zip(transform.frequencies())
                .map(|(gain, at)| [gain, of_phi(at) as f32])
                .collect();
            // Over an open border the gradient fades by itself.
            let fades = a.frame().is_some_and(|frame| frame != shape);
            let sources = [0, 1].map(|axis| continued(sides[axis], transform.size[axis], fades));
            return Some(Self::Waves(Box::new(Waves {
                shape,
                transform,
                sources,
                top,
                damping: 0.0,
                curvatures,
            })));
        }
        let (order, weight) = phi.roughness()?;
        let roughest: Vec<f64> = (0..dim)
            .map(|i| (PI * i as f64).cos() * (PI * (i as f64 + 0.5) / dim as f64).sin().powi(2))
            .collect();
        let of_f = f.curvature(&roughest)? / dot(&roughest, &roughest);
        let stencil = if order == 1 { [1.0, -1.0, 0.0] } else { [1.0, -2.0, 1.0] };
        Some(Self::Bands(Bands {
            stencil,
            order,
            weight,
            of_f,
            factor: vec![[0.0; 3]; dim],
            scratch: roughest,
        }))
    }

    /// Makes it that for this ε, on the variables that are not 0 in `face`. Returns whether it serves there.
    pub fn prepare(&mut self, eps: f64, face: &[f64]) -> bool {
        match self {
            Self::Bands(bands) => bands.factorise(eps, face),
            Self::Waves(waves) => {
                let held =
                    face.iter().filter(|&&entry| entry == 0.0).count() as f64 / face.len() as f64;
                waves.damping = held * waves.top;
                return held <= MOST_HELD;
            }
        }
        true
    }

    /// Multiplies by it. `latest` is the newest change in the gradient, and its product with its step.
    pub fn apply(&mut self, eps: f64, vector: &mut [f64], latest: Option<(&[f64], f64)>) {
        match self {
            Self::Waves(waves) => waves.solve(eps, vector),
            Self::Bands(Bands { factor, scratch, .. }) => {
                // Only the shape of these bands is right, so they are scaled as L-BFGS scales the identity.
                let scale = latest.map_or(1.0, |(change, curvature)| {
                    scratch.copy_from_slice(change);
                    solve_bands(factor, scratch);
                    curvature / dot(change, scratch)
                });
                solve_bands(factor, vector);
                vector.iter_mut().for_each(|entry| *entry *= scale);
            }
        }
    }
}

impl Bands {
    fn factorise(&mut self, eps: f64, face: &[f64]) {
        let Self { stencil, order, weight, of_f, factor, .. } = self;
        let differences = face.len() - *order;
        for i in 0..face.len() {
            let entry = |gap: usize| match i
                .checked_sub(gap)
                .filter(|&j| face[i] != 0.0 && face[j] != 0.0)
            {
                None => 0.0,
                Some(j) => {
                    let rows = i.saturating_sub(*order)..differences.min(j + 1);
                    eps * *weight * rows.map(|row| stencil[i - row] * stencil[j - row]).sum::<f64>()
                }
            };
            let before = |gap: usize| i.checked_sub(gap).map_or([1.0, 0.0, 0.0], |j| factor[j]);
            let far = entry(2) / before(2)[0];
            let near = (entry(1) - far * before(1)[1]) / before(1)[0];
            let least = *of_f + eps;
            factor[i] = [(least + entry(0) - near * near - far * far).max(least).sqrt(), near, far];
        }
    }
}

fn solve_bands(factor: &[[f64; 3]], vector: &mut [f64]) {
    let mut before = [0.0; 2];
    for (entry, [own, near, far]) in vector.iter_mut().zip(factor) {
        *entry = (*entry - near * before[0] - far * before[1]) / own;
        before = [*entry, before[0]];
    }
    let mut owed = [0.0; 2];
    for (entry, [own, near, far]) in vector.iter_mut().zip(factor).rev() {
        *entry = (*entry - owed[0]) / own;
        owed = [owed[1] + near * *entry, far * *entry];
    }
}

impl Waves {
    fn solve(&mut self, eps: f64, vector: &mut [f64]) {
        let Self { shape, transform, sources: [columns, rows], damping, curvatures, .. } = self;
        let damping = *damping as f32;
        let (eps, area) = (eps.clamp(1e-25, 1e25) as f32, (columns.len() * rows.len()) as f64);
        for plane in vector.chunks_mut(shape.pixels()) {
            // It is scaled into the range of single precision.
            let size = dot(plane, plane).sqrt().max(1e-150);
            let (unit, columns) = (size.recip(), &*columns);
            transform.forward(|i| {
                let (row, weight) =
                    (&plane[rows[i].0 * shape.width..][..shape.width], unit * rows[i].1);
                move |j| (weight * columns[j].1 * row[columns[j].0]) as f32
            });
            for (entry, [of_f, of_phi]) in transform.spectrum.iter_mut().zip(curvatures.iter()) {
                *entry *= (of_f + damping + eps * of_phi).recip();
            }
            transform.invert();
            plane.fill(0.0);
            for (i, &(row, weight)) in rows.iter().enumerate().filter(|(_, row)| row.1 > 0.0) {
                let (row, weight) =
                    (&mut plane[row * shape.width..][..shape.width], weight * size / area);
                for (&(column, share), found) in columns.iter().zip(transform.row(i)) {
                    row[column] += weight * share * f64::from(found);
                }
            }
        }
    }
}
