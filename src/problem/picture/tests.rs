//! The operators against their definitions, written out entry by entry, and their adjoints.

use super::*;
use crate::linalg::{Image, LinearOperator, Shape, distance, dot, norm, patternless};
use crate::problem::regularizer::{Regularizer, Smooth};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f64::consts::{FRAC_PI_4, PI};

fn vector(length: usize, seed: usize) -> Vec<f64> {
    (0..length).map(|i| patternless(i + 100_000 * seed)).collect()
}

/// Checks the products, the adjoint and the bounds on the norm.
fn check(a: &dyn LinearOperator, by_definition: impl Fn(&[f64]) -> Vec<f64>, tolerance: f64) {
    let (x, y) = (vector(a.cols(), 1), vector(a.rows(), 2));
    // Twice, with stale numbers in the outputs and in the operator's own room.
    for _ in 0..2 {
        let (mut image, mut back, mut normal) = (y.clone(), x.clone(), x.clone());
        a.apply(&x, &mut image);
        a.adjoint(&y, &mut back);
        let scale = a.magnitude() * norm(&x);
        assert!(distance(&image, &by_definition(&x)) <= tolerance * scale);
        assert!((dot(&image, &y) - dot(&x, &back)).abs() <= 1e-14 * scale * norm(&y));

        a.normal_product(&x, &y, &Image::default(), &mut normal);
        let residual: Vec<f64> = image.iter().zip(&y).map(|(image, y)| image - y).collect();
        a.adjoint(&residual, &mut back);
        assert!(distance(&normal, &back) <= 1e-14 * a.magnitude() * (scale + norm(&y)));
    }

    let (mut unit, mut next, mut largest) = (x.clone(), x, 0.0);
    for _ in 0..30 {
        a.normal_product(&unit, &[], &Image::default(), &mut next);
        largest = dot(&unit, &next) / dot(&unit, &unit);
        let length = norm(&next).max(1e-100);
        unit.iter_mut().zip(&next).for_each(|(entry, next)| *entry = next / length);
    }
    let claimed = a.squared_norm_or_estimate();
    assert!((1.0 - 1e-9) * largest <= claimed && claimed <= 1.5 * largest, "{claimed} {largest}");
    assert!(claimed <= a.magnitude().powi(2));
}

/// `shape` is that of the data.
fn convolved(x: &[f64], shape: Shape, psf: &Psf, border: Border) -> Vec<f64> {
    let (Shape { width, height, .. }, behind) = (shape, border.shape_behind(shape, psf));
    let source = |place: usize, tap: usize, taps: usize, length: usize| {
        let (mut at, length) = ((place + taps / 2) as isize - tap as isize, length as isize);
        while border == Border::Mirror && !(0..length).contains(&at) {
            at = if at < 0 { -1 - at } else { 2 * length - 1 - at };
        }
        match border {
            Border::Open => Some(place + taps - 1 - tap),
            Border::Wrap => Some(at.rem_euclid(length) as usize),
            _ => (0..length).contains(&at).then_some(at as usize),
        }
    };
    let entry = |at: usize| {
        let (row, column, plane) = (at / width % height, at % width, at / (width * height));
        let terms = psf.weights.iter().enumerate().filter_map(|(k, weight)| {
            let i = source(row, k / psf.width, psf.height(), height)?;
            let j = source(column, k % psf.width, psf.width, width)?;
            Some(weight * x[plane * behind.pixels() + behind.width * i + j])
        });
        terms.sum()
    };
    (0..shape.entries()).map(entry).collect()
}

/// The length of the line x cos θ + y sin θ = `offset` within the unit square about the origin.
fn chord(angle: f64, offset: f64) -> f64 {
    let (sin, cos) = angle.sin_cos();
    let (mut from, mut to, mut share) = (f64::NEG_INFINITY, f64::INFINITY, 1.0);
    for (place, pace) in [(offset * cos, -sin), (offset * sin, cos)] {
        if pace.abs() > 1e-12 {
            let [a, b] = [-0.5, 0.5].map(|side| (side - place) / pace);
            (from, to) = (from.max(a.min(b)), to.min(a.max(b)));
        } else if place.abs() > 0.5 - 1e-9 {
            share = if place.abs() > 0.5 + 1e-9 { 0.0 } else { 0.5 };
        }
    }
    share * (to - from).max(0.0)
}

fn scanned(x: &[f64], size: usize, angles: &[f64], rays: usize, axis: f64) -> Vec<f64> {
    let centered = |index: usize, count: usize| index as f64 - 0.5 * (count - 1) as f64;
    let sum = |row: usize| {
        let (angle, offset) = (angles[row / rays], (row % rays) as f64 - axis);
        let terms = x.iter().enumerate().map(|(at, value)| {
            let (right, up) = (centered(at % size, size), -centered(at / size, size));
            value * chord(angle, offset - right * angle.cos() - up * angle.sin())
        });
        terms.sum()
    };
    (0..angles.len() * rays).map(sum).collect()
}

fn psfs() -> impl Strategy<Value = Psf> {
    let sides = || (1..28_usize, 1..28_usize, 0..100_usize);
    prop_oneof![
        sides()
            .prop_map(|(width, height, seed)| Psf { width, weights: vector(width * height, seed) }),
        sides().prop_map(|(width, height, seed)| {
            let (row, column) = (vector(width, seed), vector(height, seed + 1));
            Psf {
                width,
                weights: (0..width * height).map(|k| row[k % width] * column[k / width]).collect(),
            }
        }),
        (0.1..4.0).prop_map(Psf::gaussian),
        (0.1..14.0).prop_map(Psf::disc),
        (1.0..20.0, -180.0..180.0).prop_map(|(length, angle)| Psf::motion(length, angle)),
    ]
}

fn shapes(side: usize) -> impl Strategy<Value = Shape> {
    let shape = |(width, height, channels)| Shape { width, height, channels };
    (1..side, 1..side, prop_oneof![Just(1), Just(3)]).prop_map(shape)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_blur_is_a_convolution_with_its_border(
        shape in shapes(50),
        psf in psfs(),
        border in prop::sample::select(vec![Border::Mirror, Border::Zero, Border::Wrap, Border::Open]),
    ) {
        check(&Blur::new(shape, &psf, border), |x| convolved(x, shape, &psf, border), 1e-14);
    }

    #[test]
    fn a_scan_sums_the_rays_lengths(
        size in 1..20_usize,
        rays in 1..40_usize,
        shift in prop_oneof![Just(0.0), -0.2..0.2],
        angles in prop::collection::vec(prop_oneof![-2.0 * PI..2.0 * PI, (-8..8).prop_map(|k| f64::from(k) * FRAC_PI_4)], 1..6),
    ) {
        let axis = (0.5 + shift) * (rays - 1) as f64;
        check(&Tomography::new(size, &angles, rays, axis), |x| scanned(x, size, &angles, rays, axis), 1e-11);
    }

    #[test]
    fn the_regularizers_derivatives_agree_with_its_values(
        shape in shapes(7),
        edge in prop::option::of(0.05..2.0),
        length in 0.0..3.0,
    ) {
        let [x, d, center] = [1, 2, 3].map(|seed| vector(shape.entries(), seed));
        let phi = SmoothPicture { along: Smooth { center, length, edge }, shape };
        let at = |t: f64| phi.value(&x.iter().zip(&d).map(|(x, d)| x + t * d).collect::<Vec<_>>());
        let [mut gradient, mut product] = [(); 2].map(|()| vec![0.0; x.len()]);
        phi.add_gradient(1.0, &x, &mut gradient);
        let (slope, curvature) = ((at(1e-6) - at(-1e-6)) / 2e-6, at(1.0) - 2.0 * at(0.0) + at(-1.0));
        let scale = phi.lipschitz() * dot(&d, &d);
        prop_assert!((dot(&gradient, &d) - slope).abs() < 1e-7 * scale);
        prop_assert!((phi.slope(1.0, &x, &d) - slope).abs() < 1e-7 * scale);
        prop_assert!(curvature <= (1.0 + 1e-12) * scale);
        if phi.is_quadratic() {
            phi.add_hessian_product(1.0, &d, &mut product);
            prop_assert!((dot(&product, &d) - curvature).abs() < 1e-12 * scale);
            prop_assert!((phi.curvature(1.0, &d, norm(&d)) - curvature).abs() < 1e-12 * scale);
        }
    }
}

#[test]
fn a_large_blur_is_right_across_its_tiles() {
    let (shape, psf) = (Shape::grey(190, 75), Psf { width: 31, weights: vector(31 * 27, 5) });
    check(
        &Blur::new(shape, &psf, Border::Mirror),
        |x| convolved(x, shape, &psf, Border::Mirror),
        1e-14,
    );
}

#[test]
fn a_motion_blur_runs_the_way_that_it_is_told() {
    let psf = Psf::motion(8.0, 45.0);
    let at = |right: usize, down: usize| psf.weights[down * psf.width + right];
    assert!(psf.width == 7 && at(5, 1) > 0.1 && at(1, 1) == 0.0);
    assert_eq!(Psf::motion(8.0, 180.0).height(), 1);
}
