//! `exact` by Newton's method, against `exact` by one bound at a time, on problems too large for the oracle.

use crate::random_problems::Dice;
use crate::support::*;
use serde_json::{Value, json};
use tikhonov_lab::{State, Status, solve};

fn scatter(dice: &mut Dice, count: usize) -> Vec<f64> {
    (0..count).map(|_| dice.below(2001) as f64 / 1024.0 - 1.0).collect()
}

/// b = Ax for an x ≥ 0 that has so many entries above 0. With none, b is unrelated to A.
fn system(
    dice: &mut Dice,
    [rows, cols]: [usize; 2],
    planted: usize,
) -> (Vec<Vec<f64>>, Vec<f64>, Vec<f64>) {
    let a: Vec<Vec<f64>> = (0..rows).map(|_| scatter(dice, cols)).collect();
    let x: Vec<f64> =
        (0..cols).map(|j| f64::from(j < planted) * (1 + dice.below(9)) as f64 / 7.0).collect();
    let b =
        if planted > 0 { a.iter().map(|row| dot(row, &x)).collect() } else { scatter(dice, rows) };
    (a, b, x)
}

fn nonnegative(a: &[Vec<f64>], b: &[f64]) -> Value {
    exactly(
        &json!({ "objective": { "kind": "leastSquares", "a": a, "b": b }, "set": { "kind": "orthant" } }),
    )
}

fn both_ways(problem: &Value) -> [State; 2] {
    [true, false].map(|uses_newton| solve(&scenario(problem).forcing_newton(uses_newton)))
}

/// Wide or tall, with or without an exact fit, scaled, dependent or sparse, on each kind of box.
fn varied(seed: u64) -> Value {
    let dice = &mut Dice(seed << 20);
    let size @ [rows, cols] = [5 + dice.below(50), 32 + dice.below(40)];
    let planted = [0, 1 + dice.below(4), cols / 2, cols][dice.below(4)];
    let (mut a, mut b, x) = system(dice, size, planted);
    let (kind, span) = (dice.below(6), [1e2, 1e6][dice.below(2)]);
    let fall = |at: usize, count: usize| f64::powf(span, -(at as f64) / count as f64);
    for (i, row) in a.iter_mut().enumerate() {
        match kind {
            0 => row.iter_mut().for_each(|entry| *entry *= fall(i, rows)),
            1 => row.iter_mut().enumerate().for_each(|(j, entry)| *entry *= fall(j, cols)),
            2 => row.copy_within(..cols / 3, cols / 2),
            3 => row.iter_mut().for_each(|entry| *entry *= f64::from(dice.below(5) == 0)),
            _ => {}
        }
        b[i] = if planted > 0 { dot(row, &x) } else { b[i] };
    }
    if kind == 4 {
        a[0] = a[1].clone();
    }
    let sets = [
        json!({ "kind": "orthant" }),
        json!({ "kind": "whole" }),
        json!({ "kind": "box", "lower": vec![0; cols], "upper": vec![1; cols] }),
    ];
    let weights: Vec<f64> = scatter(dice, cols).iter().map(|power| 30.0_f64.powf(*power)).collect();
    let center = scatter(dice, cols);
    let regularizers = [
        json!({ "kind": "quadratic" }),
        json!({ "kind": "quadratic", "weights": weights, "center": center }),
    ];
    let start = if dice.below(2) == 0 { vec![0.0; cols] } else { scatter(dice, cols) };
    let changes = json!({ "set": sets[dice.below(3)], "regularizer": regularizers[dice.below(2)], "start": start });
    with(&nonnegative(&a, &b), changes)
}

fn agree_on(seeds: std::ops::Range<u64>) {
    let mut settled = [0, 0];
    for seed in seeds.clone() {
        let problem = varied(seed);
        let [fast, plain] = both_ways(&problem);
        let are_settled = [&fast, &plain].map(|state| state.status == Status::Settled);
        (0..2).for_each(|way| settled[way] += usize::from(are_settled[way]));
        if are_settled == [true, true] {
            let allowed = fast.estimate.unwrap() + plain.estimate.unwrap() + 1e-12;
            let apart = relative_error(&fast.x, &plain.x);
            assert!(apart <= allowed, "seed {seed}: {apart:e} apart, for {allowed:e}");
            assert_eq!(fast.rank, plain.rank, "seed {seed}");
            // An exact fit that rounding has blurred leaves a set of minimisers too small to count.
            assert!(
                fast.unique == plain.unique || allowed > 1e-11,
                "seed {seed}: {:?}",
                fast.unique
            );
        }
        let eps = 0.1_f64.powi(seed as i32 % 9);
        let level =
            json!({ "params": { "eps0": 100.0 * eps }, "stop": { "finalEps": 1.001 * eps } });
        let [fast, plain] = both_ways(&with(&problem, level));
        assert_eq!([fast.status, plain.status], [Status::Done; 2], "seed {seed}");
        let apart = relative_error(&fast.x, &plain.x);
        assert!(apart <= 1e-10 + 1e-14 / eps, "seed {seed}: z({eps:e}) is {apart:e} apart");
    }
    println!("{settled:?} settled of {}", seeds.clone().count());
    assert!(settled[0] >= settled[1] && settled[0] * 100 >= 95 * seeds.count(), "{settled:?}");
}

#[test]
fn both_ways_give_the_same_levels_and_limit() {
    agree_on(0..120);
}

#[test]
#[ignore = "takes minutes"]
fn never_falsely_in_a_long_run() {
    agree_on(1000..7000);
}

#[test]
fn hundreds_of_bounds_change_in_a_few_steps_and_fewer_from_a_nearby_face() {
    let (a, b, _) = system(&mut Dice(1), [100, 400], 200);
    let at =
        |eps: f64| json!({ "params": { "eps0": 10.0 * eps }, "stop": { "finalEps": 1.001 * eps } });
    let [fast, plain] = both_ways(&with(&nonnegative(&a, &b), at(1e-2)));
    assert!(fast.iterations <= 12 && plain.iterations >= 150, "{}", fast.iterations);

    let onward = with(&with(&nonnegative(&a, &b), at(8e-3)), json!({ "start": fast.x }));
    let [warm, plain] = both_ways(&onward);
    assert!(warm.iterations <= 2, "{}", warm.iterations);
    assert!(relative_error(&warm.x, &plain.x) < 1e-11);
}

#[test]
fn a_sparse_solution_is_found_to_be_the_only_one_with_thousands_of_unknowns() {
    let (mut a, mut b, x) = system(&mut Dice(2), [120, 2000], 8);
    // Without a total, so many columns would have a positive combination that is 0.
    a.push(vec![1.0; 2000]);
    b.push(x.iter().sum());
    let state = settle(&nonnegative(&a, &b));
    assert_eq!((state.status, state.unique), (Status::Settled, Some(true)));
    assert!(relative_error(&state.x, &x) <= state.estimate.unwrap().min(1e-14));
}

#[test]
fn a_corner_that_alone_fits_b_is_the_only_minimiser_however_hard_phi_pulls_away() {
    let mut parts = vec![(vec![3.0, 1.5, 1.5], vec![0.0, 48.0, 0.0], vec![4.0, 8.0, 64.0])];
    parts.extend((0..600).map(|seed| {
        let dice = &mut Dice(seed << 20);
        let dim = 2 + dice.below(4);
        let mut draw = |least, count| -> Vec<f64> {
            (0..dim).map(|_| 1.5 * (least + dice.below(count)) as f64).collect()
        };
        (draw(1, 8), draw(0, 64), draw(1, 64))
    }));
    for (row, center, weights) in parts {
        // The row is positive, so no other x ≥ 0 has Ax = 0.
        let regularizer = json!({ "kind": "quadratic", "center": center, "weights": weights });
        let problem = with(&nonnegative(&[row], &[0.0]), json!({ "regularizer": regularizer }));
        for state in both_ways(&problem) {
            assert_eq!((state.status, state.unique), (Status::Settled, Some(true)), "{problem}");
            assert!(state.x.iter().all(|&x| x == 0.0), "{:?} in {problem}", state.x);
        }
    }
}

#[test]
fn with_thousands_of_unknowns_rows_that_repeat_and_disagree_are_met_half_way() {
    let (mut a, mut b, _) = system(&mut Dice(3), [30, 3000], 1500);
    let alone = settle(&nonnegative(&a, &b));
    a.push(a[0].clone());
    b.push(b[0] + 1.0);
    b[0] -= 1.0;
    let state = settle(&nonnegative(&a, &b));
    assert_eq!((alone.status, alone.unique, alone.rank), (Status::Settled, Some(false), Some(30)));
    assert_eq!((state.status, state.unique, state.rank), (Status::Settled, Some(false), Some(30)));
    assert!(relative_error(&state.x, &alone.x) < 1e-12);
}
