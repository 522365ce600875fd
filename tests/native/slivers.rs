//! Polyhedra whose sides meet at angles near rounding error, as when cos(π/2) stands for 0.

use crate::strategies::{seeded, times};
use crate::support::*;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use std::f64::consts::FRAC_PI_2;
use tikhonov_lab::{Scenario, Status, Stepper, solve};

fn below(a: Value, b: Value) -> Value {
    json!({ "kind": "polyhedron", "inequalities": { "a": a, "b": b } })
}

#[test]
fn a_side_that_all_but_repeats_a_bound_never_throws_x_away() {
    for tilt in [1e-20, 1e-100, 1e-155, 1e-160, 1e-200, 1e-300] {
        let state = settle(&json!({
            "objective": { "kind": "quadratic", "q": [[1, 0], [0, 0]], "c": [1, -1] },
            "set": {
                "kind": "polyhedron", "lower": [-1, 0],
                "inequalities": { "a": [[1, 2], [-1, tilt], [2, 4]], "b": [4, 1, 0] },
            },
        }));
        assert_near(&state.x, &[-1.0, 0.5], 1e-12, format!("tilted by {tilt:e}"));
    }
}

#[test]
fn a_ray_between_sides_that_are_parallel_but_for_rounding_keeps_them() {
    // x = 0 and y ≤ 1, with a third side along x = 0 that passes through (0, 1).
    let tilt = FRAC_PI_2.cos();
    let set = below(json!([[-2, 0], [2, 0], [-1, -tilt], [-2, 1]]), json!([0, 0, -tilt, 1]));
    for method in ["exact", "accelerated"] {
        let problem = json!({ "set": set, "method": method, "stop": { "tolerance": 1e-8 } });
        let json = valley(problem);
        assert_near(&stepper(&json).state().x, &[0.0, 1.0], 1e-15, "the start");
        assert_near(&solve(&scenario(&json)).x, &[0.0, 1.0], 1e-8, method);
    }
}

#[test]
fn a_corner_lies_on_the_side_that_fixes_it_best() {
    // The line is y = 1 + 1e-6 (1 − x), and y ≥ 1 and y ≤ x leave (1, 1) of it.
    let set = with(
        &below(json!([[-1, 1]]), json!([0])),
        json!({ "equalities": { "a": [[-1e-6, -1]], "b": [-1.000_001] }, "lower": 1 }),
    );
    let start = stepper(&valley(json!({ "set": set, "start": [-2, 2] }))).state().x;
    assert_near(&start, &[1.0, 1.0], 1e-14, "the only point");
}

#[test]
fn mending_a_rounding_error_does_not_take_x_out_of_d() {
    // x = −1e-9 (y + z − 4) / 2 and y ≤ 2, so the first inequality leaves y = 2.
    let a = json!([[2, -1, 1e-9], [-2, -1e-9, 1], [1e-9, 2, 0]]);
    let state = settle(&json!({
        "objective": { "kind": "leastSquares", "a": [[1, 2, 1]], "b": [0] },
        "set": with(
            &below(a, json!([-1.999_999_998, 2.999_999_998, 4])),
            json!({ "equalities": { "a": [[2, 1e-9, 1e-9]], "b": [4e-9] }, "lower": [null, null, 2] }),
        ),
        "start": [-1, -1, 2],
    }));
    assert_near(&state.x, &[0.0, 2.0, 2.0], 1e-8, format!("{state:?}"));
}

#[test]
fn sides_that_miss_each_other_by_a_rounding_error_are_not_joined_far_away() {
    let tiny_pivot = json!({
        "objective": { "kind": "leastSquares", "a": [[1, 2, 2], [1, 2000, 2000]], "b": [1, 3] },
        "set": {
            "kind": "polyhedron", "lower": 0,
            "equalities": { "a": [[1, 1, 1e-300]], "b": [1] },
            "inequalities": { "a": [[1, 1, 0], [0, -1, 2]], "b": [0.9999999999999999, 1] },
        },
    });
    // With x = 1 − y and z = 0, 2f = y² + (1999y − 2)².
    let (state, y) = (settle(&tiny_pivot), 3998.0 / (1.0 + 1999.0 * 1999.0));
    assert_eq!(state.status, Status::Settled, "{state:?}");
    assert_near(&state.x, &[1.0 - y, y, 0.0], 1e-15, "x*ₙ");
}

/// The rows of Ax ≤ b. An equality is two of them.
type Sides = Vec<(Vec<f64>, f64)>;

/// Small whole numbers, with sides that mostly pass through one point. Some zeros become ±tilt.
fn sliver(dim: usize, tilt: f64) -> impl Strategy<Value = (Value, Sides)> {
    let whole = |most: i8| (-most..=most).prop_map(f64::from);
    let entry = prop_oneof![whole(2), whole(1).prop_map(move |sign| sign * tilt)];
    let row = vec(entry, dim).prop_filter("a side", |row| row.iter().any(|c| c.abs() >= 1.0));
    let room = || prop_oneof![2 => Just(0.0), 1 => Just(1.0)];
    let set = (vec(whole(2), dim), vec((row, room()), 2..=5), any::<bool>());
    let fit = (vec(vec(whole(2), dim), 1..=dim), vec(whole(4), dim), vec(whole(2), dim));
    (set, vec(proptest::option::of(room()), dim), fit).prop_map(
        |((point, rows, has_equality), margins, (a, b, start))| {
            let side = |(row, room): &(Vec<f64>, f64)| (row.clone(), dot(row, &point) + room);
            let mut sides: Sides = rows.iter().map(side).collect();
            let lower: Vec<_> = margins.iter().zip(&point).map(|(m, p)| m.map(|m| p - m)).collect();
            let (normals, ends): (Vec<_>, Vec<_>) = sides.iter().cloned().unzip();
            let mut set = with(&below(json!(normals), json!(ends)), json!({ "lower": lower }));
            if has_equality {
                let (row, end) = side(&(normals[0].clone(), 0.0));
                set["equalities"] = json!({ "a": [row], "b": [end] });
                sides.extend([(times(&row, -1.0), -end), (row, end)]);
            }
            let objective = json!({ "kind": "leastSquares", "a": a, "b": b[..a.len()] });
            (exactly(&json!({ "objective": objective, "set": set, "start": start })), sides)
        },
    )
}

fn any_sliver() -> impl Strategy<Value = (Value, Sides)> {
    let tilts = proptest::sample::select(vec![1e-9, 1e-13, FRAC_PI_2.cos(), 1e-33, 1e-300]);
    (2..=4_usize, tilts).prop_flat_map(|(dim, tilt)| sliver(dim, tilt))
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 150, ..seeded(3000) })]

    #[test]
    fn exact_stays_in_d_and_settles_only_there((json, sides) in any_sliver()) {
        let scenario = Scenario::from_json(&json.to_string());
        prop_assume!(scenario.is_ok());
        let breach = |x: &[f64]| {
            let excess = sides.iter().map(|(row, end)| dot(row, x) - end).fold(0.0, f64::max);
            excess / (1.0 + dot(x, x).sqrt())
        };
        let mut stepper = Stepper::new(&scenario.unwrap());
        while let Some(record) = stepper.step() {
            prop_assert!(breach(record.x) <= 1e-5, "{:?} in {json}", record.x);
        }
        let state = stepper.state();
        prop_assert!(state.status != Status::Settled || breach(&state.x) <= 1e-12, "{json}");
    }
}
