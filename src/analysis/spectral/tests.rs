use super::*;
use crate::linalg::{Point, norm};
use crate::problem::objective::{Equation, Kernel, Objective, misfit};
use crate::problem::regularizer::{QuadraticRegularizer, Smooth, SquaredNorm};

const N: usize = 48;

type Reference = (Kernel, [f64; 2], [f64; 4], [f64; 3]);

/// With n = 64, 1% noise and seed 1: the kernel; φ's length and its constant centre; σ₁, σ₈, |β₁| and
/// |β₈| from NumPy's `svd`; and the ε of the discrepancy principle, the corner and cross-validation.
/// Those three were refined with no singular values, by a QR factorisation at each ε, finite
/// differences for the curvature, and the trace of the influence matrix.
#[rustfmt::skip]
const FROM_NUMPY: [Reference; 8] = {
    use Kernel::*;
    [
        (Shaw, [0.0, 0.0], [2.9933096619, 4.3235210999e-3, 3.9540336274, 4.5035236209e-3], [6.96856e-3, 3.22974e-4, 1.96612e-10]),
        (Phillips, [0.0, 0.0], [5.8031010572, 0.37224277401, 13.142561838, 1.7996880563e-2], [9.11583e-2, 4.42162e-3, 4.93581e-4]),
        (Deriv2, [0.0, 0.0], [0.10134153115, 1.6036463848e-3, 4.5486341934e-2, 3.6694503602e-5], [5.02284e-6, 5.87404e-7, 3.68717e-7]),
        (Baart, [0.0, 0.0], [3.2285892236, 8.4909239990e-9, 2.8611882390, 3.4381199268e-3], [2.12824e-3, 1.37966e-4, 1.94830e-4]),
        (Gravity, [0.0, 0.0], [6.4594956098, 0.11217671789, 4.4639320730, 8.3804865450e-3], [8.85942e-2, 4.14892e-3, 1.64671e-4]),
        (Foxgood, [0.0, 0.0], [0.81082033318, 6.8017994640e-6, 0.44803230349, 8.3106932476e-4], [7.04873e-4, 5.47254e-5, 4.04354e-5]),
        (Shaw, [5.0, 0.1], [2.8815925078, 2.1724085011e-3, 2.0688538710, 4.3669054468e-3], [3.89185e-3, 1.57842e-3, 2.22414e-11]),
        (Baart, [5.0, 0.1], [3.1983470324, 4.2911553884e-9, 0.66883287707, 3.4560135069e-3], [1.45062e-3, 1.56119e-4, 1.30375e-4]),
    ]
};

#[test]
fn the_singular_values_and_the_three_rules_agree_with_numpy() {
    for (kernel, [length, center], terms, choices) in FROM_NUMPY {
        let equation = Equation { kernel, n: 64, noise: 0.01, seed: 1 };
        let f: &dyn Objective = &equation.discretise();
        let (a, b) = f.equations().unwrap();
        let regularizer = Smooth { center: vec![center; 64], length, edge: None };
        let decomposition = Decomposition::new(a.matrix().unwrap(), &regularizer).unwrap();
        let spectrum = decomposition.expand(b, &regularizer).spectrum;
        let (sigma, beta) = (&spectrum.singular_values, &spectrum.coefficients);
        for (found, wanted) in [sigma[0], sigma[7], beta[0], beta[7]].into_iter().zip(terms) {
            assert!((found.abs() / wanted - 1.0).abs() < 1e-6, "{kernel:?}: {found}, {wanted}");
        }
        let discrepancy = spectrum.eps_for_misfit(1.01 * equation.noise * equation.data_norm());
        let chosen = [discrepancy, spectrum.corner(), spectrum.cross_validation()];
        for (found, wanted) in chosen.map(Option::unwrap).into_iter().zip(choices) {
            assert!((found / wanted - 1.0).abs() < 1e-4, "{kernel:?}: {found}, {wanted}");
        }
    }
}

/// The rows of UᵀA must be orthogonal, and as long as the singular values.
fn assert_decomposes(a: &Matrix) {
    let found = Decomposition::new(a, &SquaredNorm).unwrap();
    let Decomposition { standard, u, singular_values: sigma, .. } = &*found;
    let (n, rows) = (a.cols(), u.tr_mul(standard));
    for (i, j) in (0..n).flat_map(|i| (i..n).map(move |j| (i, j))) {
        let wanted = if i == j { sigma[i] * sigma[i] } else { 0.0 };
        let floor = 10.0 * RESOLUTION * sigma[0];
        let slack = (sigma[i] + floor) * (3e-4 * sigma[i] + floor);
        let miss = (rows.row(i).dot(&rows.row(j)) - wanted).abs();
        assert!(miss < slack, "n = {n}: rows {i} and {j} miss by {miss:e}");
    }
}

#[test]
fn every_kernel_is_decomposed_at_odd_and_even_sizes() {
    for (_, kernel) in crate::scenario::objective::KERNELS {
        for n in (16..=40).chain([89, 94, 128]) {
            let f: &dyn Objective = &Equation { kernel, n, noise: 0.0, seed: 1 }.discretise();
            assert_decomposes(f.equations().unwrap().0.matrix().unwrap());
        }
    }
}

#[test]
fn a_block_that_is_nearly_diagonal_keeps_its_singular_vectors_apart() {
    for (first, power) in (1..40).flat_map(|first| (6..16).map(move |power| (first, power))) {
        let rows =
            [[f64::from(first), 0.1_f64.powi(power), 0.0], [0.0, 41.0, 0.0], [0.0, 0.0, 57.0]];
        assert_decomposes(&Matrix::new(3, rows.concat()));
    }
}

#[test]
fn the_signal_ends_where_the_coefficients_stay_in_the_noise() {
    let coefficients = vec![9.0, 0.0, -5.0, 1.0, -2.0, 0.5, 1.0, 4.0];
    let spectrum = Spectrum { singular_values: vec![1.0; 8], coefficients, ..Spectrum::default() };
    assert_eq!([0.1, 1.0, 10.0].map(|noise| spectrum.signal_length(noise)), [8, 3, 0]);
}

#[test]
fn the_solution_minimises_the_perturbed_function_for_every_quadratic_regularizer() {
    let center = || (0..N).map(|i| 0.1 * (i as f64).cos()).collect();
    let regularizers: [&dyn Regularizer; 3] = [
        &SquaredNorm,
        &Smooth { center: center(), length: 7.0, edge: None },
        &QuadraticRegularizer::weighted(center(), (1..=N).map(|i| i as f64).collect()),
    ];
    for (_, kernel) in crate::scenario::objective::KERNELS {
        let f: &dyn Objective = &Equation { kernel, n: N, noise: 0.01, seed: 2 }.discretise();
        let (a, b) = f.equations().unwrap();
        for regularizer in regularizers {
            let decomposition = Decomposition::new(a.matrix().unwrap(), regularizer).unwrap();
            let expansion = decomposition.expand(b, regularizer);
            for eps in [1.0, 1e-4, 1e-8] {
                let (z, mut gradient) = (expansion.solution(eps), vec![0.0; N]);
                f.gradient(&z, &mut gradient);
                regularizer.add_gradient(eps, &z, &mut gradient);
                let slack = (1e2 * RESOLUTION).max(1e-14 / eps) * norm(b);
                assert!(norm(&gradient) < slack, "{kernel:?} {eps}: {:e}", norm(&gradient));
                let ratios = [
                    expansion.spectrum.misfit(eps) / misfit(f.value(&z)),
                    expansion.spectrum.norm(eps) / (2.0 * regularizer.value(&z)).sqrt(),
                ];
                assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 1e-6), "{ratios:?}");
            }
        }
    }
}

#[test]
fn a_regularizer_that_is_not_quadratic_has_no_standard_form() {
    let f: &dyn Objective =
        &Equation { kernel: Kernel::Shaw, n: N, noise: 0.0, seed: 1 }.discretise();
    let edged = Smooth { center: vec![0.0; N], length: 1.0, edge: Some(0.1) };
    assert!(Decomposition::new(f.equations().unwrap().0.matrix().unwrap(), &edged).is_none());
}

#[test]
fn a_well_posed_problem_has_no_corner() {
    let spectrum = Spectrum {
        singular_values: vec![2.0, 1.5, 1.0],
        coefficients: vec![1.0; 3],
        ..Spectrum::default()
    };
    assert_eq!(spectrum.corner(), None);
    assert_eq!(spectrum.eps_for_misfit(2.0), None, "no ε gives a misfit above ‖b‖");
    let place = |&eps: &f64| Point::new(spectrum.misfit(eps), spectrum.norm(eps));
    assert_eq!(
        corner_of_points(&spectrum.samples(3.0).iter().map(place).collect::<Vec<_>>()),
        None
    );
}

#[test]
fn the_corner_of_levels_is_not_misled_by_a_small_kink_or_a_norm_of_zero() {
    let points = [
        [200.0, 0.0],
        [100.0, 1.0],
        [10.001, 1.0],
        [10.0, 1.0],
        [10.001, 1.001],
        [1.0, 1.1],
        [0.9, 10.0],
        [0.8, 100.0],
    ]
    .map(|point| Point::of(&point));
    assert_eq!(corner_of_points(&points), Some(5));
    assert_eq!(corner_of_points(&points[..6]), None);
    assert_eq!(corner_of_points(&[]), None);
}
