//! Random rank-deficient problems on every set, against the interior-point solver Clarabel.

use crate::strategies::*;
use crate::support::*;
use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use tikhonov_lab::{Status, StepKind, solve};

/// A constraint b − ⟨a, (x, t)⟩, where t are n helper variables for the ℓ₁ ball.
type Row = (Vec<f64>, f64);

/// The set as rows that must be 0, rows that must be at least 0, and rows in a second-order cone.
fn conic_form(set: &Value, n: usize) -> [Vec<Row>; 3] {
    let row = |entries: &[(usize, f64)], b: f64| {
        let mut a = vec![0.0; 2 * n];
        entries.iter().for_each(|&(i, value)| a[i] = value);
        (a, b)
    };
    let each = |make: &dyn Fn(usize) -> Row| (0..n).map(make).collect::<Vec<_>>();
    let (list, number) = (|key: &str| numbers(&set[key]), |key: &str| set[key].as_f64().unwrap());
    let total = |from: usize, b| row(&(from..from + n).map(|i| (i, 1.0)).collect::<Vec<_>>(), b);
    let positive = each(&|i| row(&[(i, -1.0)], 0.0));
    let (mut zero, mut cone) = (Vec::new(), Vec::new());
    let kind = set["kind"].as_str().unwrap();
    let signed = match kind {
        "whole" => Vec::new(),
        "orthant" => positive,
        "box" => [
            each(&|i| row(&[(i, -1.0)], -list("lower")[i])),
            each(&|i| row(&[(i, 1.0)], list("upper")[i])),
        ]
        .concat(),
        "simplex" => {
            zero.push(total(0, number("sum")));
            positive
        }
        "l1Ball" => {
            let side =
                |sign: f64| each(&|i| row(&[(i, sign), (n + i, -1.0)], sign * list("center")[i]));
            [side(1.0), side(-1.0), vec![total(n, number("radius"))]].concat()
        }
        "ball" => {
            cone =
                [vec![row(&[], number("radius"))], each(&|i| row(&[(i, 1.0)], list("center")[i]))]
                    .concat();
            Vec::new()
        }
        "ellipse" => {
            let ((sin, cos), radii) = (number("angle").sin_cos(), list("radii"));
            let axes = [[cos / radii[0], sin / radii[0]], [-sin / radii[1], cos / radii[1]]];
            cone = [
                vec![row(&[], 1.0)],
                each(&|i| row(&[(0, axes[i][0]), (1, axes[i][1])], dot(&axes[i], &list("center")))),
            ]
            .concat();
            Vec::new()
        }
        _ => half_planes(set).into_iter().map(|(a, b)| row(&[(0, a[0]), (1, a[1])], b)).collect(),
    };
    if kind != "l1Ball" {
        zero.extend(each(&|i| row(&[(n + i, 1.0)], 0.0)));
    }
    [zero, signed, cone]
}

/// The minimiser of ½w‖Ax − b‖² + ½ε‖x‖² on the set, with Ax held next to A·`like` if that is given.
fn clarabel(
    json: &Value,
    weight: f64,
    eps: f64,
    like: Option<&[f64]>,
) -> Result<Vec<f64>, TestCaseError> {
    let (a, b) = (rows(&json["objective"]["a"]), numbers(&json["objective"]["b"]));
    let n = a[0].len();
    let column = |j: usize| {
        a.iter()
            .map(|row| row.get(j).map_or(0.0, |entry| entry * weight.sqrt()))
            .collect::<Vec<_>>()
    };
    let entry = |i, j| dot(&column(i), &column(j)) + if i == j && i < n { eps } else { 0.0 };
    let p: Vec<Vec<f64>> = (0..2 * n).map(|i| (0..2 * n).map(|j| entry(i, j)).collect()).collect();
    let q: Vec<f64> = (0..2 * n).map(|j| -weight.sqrt() * dot(&column(j), &b)).collect();

    let mut form = conic_form(&json["set"], n);
    for (row, sign) in a.iter().flat_map(|row| [(row, 1.0), (row, -1.0)]) {
        let row: Vec<f64> = (0..2 * n).map(|j| sign * row.get(j).unwrap_or(&0.0)).collect();
        form[1].extend(like.map(|like| (row.clone(), dot(&row, like) + 1e-8)));
    }
    let kinds = [
        SupportedConeT::ZeroConeT,
        SupportedConeT::NonnegativeConeT,
        SupportedConeT::SecondOrderConeT,
    ];
    let cones: Vec<_> = kinds
        .iter()
        .zip(&form)
        .filter(|(_, rows)| !rows.is_empty())
        .map(|(kind, rows)| kind(rows.len()))
        .collect();
    let (g, h): (Vec<_>, Vec<_>) = form.concat().into_iter().unzip();
    let settings = DefaultSettings {
        verbose: false,
        tol_gap_abs: 1e-10,
        tol_gap_rel: 1e-10,
        tol_feas: 1e-10,
        ..DefaultSettings::default()
    };
    let mut solver = DefaultSolver::new(
        &CscMatrix::from(&p).to_triu(),
        &q,
        &CscMatrix::from(&g),
        &h,
        &cones,
        settings,
    )
    .unwrap();
    solver.solve();
    let is_solved =
        matches!(solver.solution.status, SolverStatus::Solved | SolverStatus::AlmostSolved);
    prop_assume!(is_solved);
    Ok(solver.solution.x[..n].to_vec())
}

/// More unknowns than independent rows, and the last row a combination of the others.
fn rank_deficient(sets: fn(usize) -> BoxedStrategy<Value>) -> impl Strategy<Value = Value> {
    prop_oneof![Just(2), 3..=12_usize].prop_flat_map(move |n| {
        (vec(vector(n), 1..=n / 2), vector(n + 1), sets(n), vector(n)).prop_map(move |(mut a, b, set, start)| {
            a.push(minus(&a[0], &a[a.len() / 2].iter().map(|entry| 0.5 * entry).collect::<Vec<_>>()));
            json!({ "objective": { "kind": "leastSquares", "b": b[..a.len()], "a": a }, "set": set, "start": start })
        })
    })
}

proptest! {
    // Clarabel itself gives up on a few.
#![proptest_config(ProptestConfig { max_global_rejects: 40, ..seeded(400) })]

    #[test]
    fn accelerated_settles_on_the_least_norm_minimiser(json in rank_deficient(any_set)) {
        let state = solve(&scenario(&with(&json, json!({ "method": "accelerated", "stop": { "tolerance": 1e-6 } }))));
        prop_assert_eq!(state.status, Status::Settled);
        let any_minimiser = clarabel(&json, 1.0, 0.0, None)?;
        prop_assert!(state.value <= phi(&json, 0.0, &any_minimiser).0 + 1e-5 * (1.0 + state.value));
        // The minimisers are the points of D with the same Ax.
        let near = clarabel(&json, 0.0, 1.0, Some(&state.x))?;
        prop_assert!(distance(&state.x, &near) <= 1e-3 * (1.0 + dot(&near, &near).sqrt()), "{:?} {near:?}", state.x);
    }

    #[test]
    fn every_radius_holds_clarabels_point(
        (json, method) in prop_oneof![(rank_deficient(any_set), Just("accelerated")), (rank_deficient(bounded_set), Just("pairwise"))],
    ) {
        let mut stepper = stepper(&with(&json, json!({ "method": method, "params": { "nu": 0.2 }, "stop": { "finalEps": 1e-2 } })));
        while let Some(record) = stepper.step() {
            if record.kind == StepKind::Level {
                let z = clarabel(&json, 1.0, record.eps, None)?;
                prop_assert!(distance(record.x, &z) <= record.radius.unwrap() + 1e-4);
            }
        }
        prop_assert_eq!(stepper.state().status, Status::Done);
    }
}
