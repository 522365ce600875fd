//! `exact` with x ≥ 0 on kernels whose rank is in doubt.

use crate::support::*;
use serde_json::json;
use tikhonov_lab::{State, Status};

struct Decay {
    a: Vec<Vec<f64>>,
    b: Vec<f64>,
}

impl Decay {
    /// For readings taken `spacing` apart, and so many times between two powers of ten.
    fn new(b: Vec<f64>, spacing: f64, count: usize, [from, to]: [f64; 2]) -> Self {
        let time = |j: usize| 10.0_f64.powf(from + (to - from) * j as f64 / (count - 1) as f64);
        let row = |i: usize| (0..count).map(|j| (-spacing * i as f64 / time(j)).exp()).collect();
        Self { a: (1..=b.len()).map(row).collect(), b }
    }

    /// Two times, and even noise within ±0.005.
    fn made_up(count: usize, powers: [f64; 2]) -> Self {
        let reading =
            |i: f64| (-i / 5.0).exp() + (-i / 70.0).exp() + 0.01 * ((i * i * 0.618).fract() - 0.5);
        Self::new((1..=400).map(f64::from).map(reading).collect(), 0.01, count, powers)
    }

    fn solve(&self) -> State {
        let objective = json!({ "kind": "leastSquares", "a": self.a, "b": self.b });
        settle(&json!({ "objective": objective, "set": { "kind": "orthant" } }))
    }

    /// Checks that no column could fit any more of b, and returns the misfit.
    #[track_caller]
    fn least_misfit(&self, x: &[f64]) -> f64 {
        let residual: Vec<f64> =
            self.a.iter().zip(&self.b).map(|(row, b)| dot(row, x) - b).collect();
        for (j, &entry) in x.iter().enumerate() {
            let column: Vec<f64> = self.a.iter().map(|row| row[j]).collect();
            let slope = dot(&column, &residual);
            let allowed = 1e-12 * (dot(&column, &column) * dot(&self.b, &self.b)).sqrt() + 1e-150;
            assert!(
                entry >= 0.0 && slope >= -allowed && (entry == 0.0 || slope <= allowed),
                "{j}: {entry:e} {slope:e}"
            );
        }
        dot(&residual, &residual).sqrt()
    }
}

#[test]
fn a_few_spikes_are_determined_although_the_rank_is_in_doubt() {
    for count in [30, 100, 300, 1500, 4000] {
        let decay = Decay::made_up(count, [-2.0, 2.0]);
        let state = decay.solve();
        let found = (state.status, state.unique, state.rank_in_doubt);
        assert_eq!(found, (Status::Settled, Some(true), Some(true)), "{count}");
        assert!(decay.least_misfit(&state.x) < 0.07, "{count}");
    }
}

#[test]
fn columns_that_all_but_underflow_do_not_spoil_the_fit() {
    for (count, shortest) in [(30, -4.0), (300, -4.0), (120, -4.5), (301, -5.0), (700, -4.0)] {
        let decay = Decay::made_up(count, [shortest, 2.0]);
        assert!(decay.least_misfit(&decay.solve().x) < 0.1, "{count}");
    }
}

#[test]
fn with_two_equal_columns_in_use_the_least_norm_shares_a_spike() {
    let mut decay = Decay::made_up(60, [-2.0, 2.0]);
    let alone = decay.solve().x;
    let spike = (0..60).max_by(|&i, &j| alone[i].total_cmp(&alone[j])).unwrap();
    decay.a.iter_mut().for_each(|row| row.push(row[spike]));
    let state = decay.solve();
    assert_eq!((state.status, state.unique), (Status::Settled, Some(false)));
    assert_near(&[state.x[spike], state.x[60]], &[alone[spike] / 2.0; 2], 1e-10, "halves");
}

#[test]
fn data_without_noise_are_fitted_but_do_not_determine_x() {
    let mut decay = Decay::made_up(120, [-4.0, 2.0]);
    decay.b = decay.a.iter().map(|row| row[50..90].iter().sum()).collect();
    let state = decay.solve();
    assert_eq!((state.status, state.unique), (Status::PrecisionLimit, None));
    assert!(decay.least_misfit(&state.x) < 1e-9);
}

#[test]
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn the_echoes_of_a_rock_are_fitted_as_closely_as_by_nnls() {
    let path = outside_data("measured/rock-echoes.txt");
    let text = std::fs::read_to_string(path).unwrap();
    let echoes = text.lines().take(500).map(|line| line.trim().parse().unwrap()).collect();
    let decay = Decay::new(echoes, 0.108, 300, [-2.0, 4.0]);
    let state = decay.solve();
    assert_eq!(state.status, Status::Settled);
    assert_near(&[decay.least_misfit(&state.x)], &[2498.274034], 1e-5, "SciPy's misfit");
}
