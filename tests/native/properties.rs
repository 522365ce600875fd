//! What holds on every problem.

use crate::strategies::*;
use crate::support::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};
use tikhonov_lab::{Status, StepKind, solve};

/// A problem with one of `methods` on a bounded set, or with the first of them on any set.
fn run_of(
    dims: std::ops::RangeInclusive<usize>,
    methods: &'static [&str],
) -> impl Strategy<Value = Value> {
    let set_method = |(json, method)| with(&json, json!({ "method": method }));
    prop_oneof![
        (least_squares(dims.clone(), bounded_set), select(methods)).prop_map(set_method),
        (least_squares(dims, any_set), Just(methods[0])).prop_map(set_method),
    ]
}

/// Points of D: the projections of `points`, checked to be in it.
fn feasible(json: &Value, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let dim = numbers(&json["start"]).len();
    let project =
        |point: &Vec<f64>| stepper(&with(json, json!({ "start": point[..dim] }))).state().x;
    points.iter().map(project).inspect(|x| assert!(violation(&json["set"], x) < 1e-10)).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn iterates_stay_in_d(json in run_of(2..=5, &METHODS)) {
        let mut stepper = stepper(&json);
        for _ in 0..100 {
            let Some(record) = stepper.step() else { break };
            prop_assert!(violation(&json["set"], record.x) < 1e-10);
            prop_assert!(violation(&json["set"], record.y) < 1e-10);
        }
    }

    #[test]
    fn y_satisfies_3_4_or_minimises_the_linearisation(
        json in run_of(2..=5, &["gprm", "cgrm"]),
        others in vec(vec(-6.0..6.0, 5), 12),
    ) {
        let others = feasible(&json, &others);
        let mut stepper = stepper(&json);
        for _ in 0..30 {
            let x = stepper.state().x;
            let Some(record) = stepper.step() else { break };
            let mut normal = phi(&json, record.eps, &x).1;
            if json["method"] == "gprm" {
                normal = minus(&normal, &minus(&x, record.y));
            }
            for other in others.iter().chain([&x]) {
                prop_assert!(dot(&normal, &minus(other, record.y)) >= -1e-10);
            }
        }
    }

    #[test]
    fn phi_falls_by_the_armijo_amount_and_no_longer_step_would(json in run_of(2..=5, &["gprm", "cgrm"])) {
        let [beta, theta] = ["beta", "theta"].map(|key| json["params"][key].as_f64().unwrap());
        let mut stepper = stepper(&json);
        for _ in 0..100 {
            let x = stepper.state().x;
            let Some(record) = stepper.step() else { break };
            let before = phi(&json, record.eps, &x).0;
            let rounding = 1e-12 * (1.0 + before);
            let fall = before - phi(&json, record.eps, record.x).0;
            prop_assert!(fall >= -rounding);
            let Some(t) = record.step else { continue };
            let rate = record.residual.powi(if json["method"] == "gprm" { 2 } else { 1 });
            prop_assert!(fall >= beta * t * rate - rounding);

            let longer = t / theta;
            if record.backtracks > Some(0) && longer <= 1.0 {
                let trial: Vec<f64> = x.iter().zip(record.y).map(|(x, y)| x + longer * (y - x)).collect();
                prop_assert!(before - phi(&json, record.eps, &trial).0 < beta * longer * rate + rounding);
            }
        }
    }

    #[test]
    fn the_radius_holds_the_reference_point(json in run_of(2..=2, &["gprm", "cgrm", "pairwise"])) {
        let mut stepper = stepper(&json);
        let mut levels = Vec::new();
        for _ in 0..500 {
            let Some(record) = stepper.step() else { break };
            if record.kind == StepKind::Level {
                levels.push((record.eps, record.x.to_vec(), record.radius.unwrap()));
            }
        }
        let eps: Vec<f64> = levels.iter().map(|level| level.0).collect();
        for ((_, w, radius), z) in levels.iter().zip(path(&json, &eps).points) {
            prop_assert!(distance(w, &z) <= radius + 1e-8);
        }
    }

    #[test]
    fn accelerated_goes_downhill_and_its_radius_holds(json in run_of(2..=2, &["accelerated"])) {
        let mut stepper = stepper(&with(&json, json!({ "stop": { "finalEps": 1e-9 } })));
        let mut x = stepper.state().x;
        for pass in 0.. {
            let Some(record) = stepper.step() else { break };
            prop_assert!(pass < 3000, "{record:?}");
            let before = phi(&json, record.eps, &x).0;
            prop_assert!(phi(&json, record.eps, record.x).0 <= before + 1e-12 * (1.0 + before));
            if let Some(radius) = record.radius.filter(|_| record.level % 5 == 0) {
                prop_assert!(distance(record.x, &path(&json, &[record.eps]).points[0]) <= radius + 1e-8);
            }
            x = record.x.to_vec();
        }
    }

    #[test]
    fn the_reference_is_optimal(json in least_squares(2..=2, any_set), others in vec(vector(2), 20)) {
        let eps = [10.0, 0.3, 1e-3, 1e-30];
        let found = path(&json, &eps);
        let min_norm = found.min_norm.unwrap();
        let others = feasible(&json, &others);
        let minimisers = found.solution_set.iter().chain([&min_norm]).map(|point| (point, 0.0));
        for (point, eps) in found.points.iter().zip(eps).chain(minimisers) {
            let scale = 1.0 + dot(point, point);
            prop_assert!(violation(&json["set"], point) < 1e-10 * scale);
            let gradient = phi(&json, eps, point).1;
            for other in &others {
                prop_assert!(dot(&gradient, &minus(other, point)) >= -1e-8 * scale);
            }
        }
        for vertex in &found.solution_set {
            prop_assert!(dot(&min_norm, &minus(vertex, &min_norm)) >= -1e-7);
        }
        prop_assert!(distance(&found.points[3], &min_norm) < 1e-7);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn two_level_runs_meet_while_plain_runs_part(
        slope in 0.5..2.0_f64,
        level in 1.0..2.0_f64,
        left in (-2.5..-1.5, 1.0..3.0),
        right in (1.5..3.0, -2.5..-1.0),
    ) {
        let end = |method: &str, start: (f64, f64)| solve(&scenario(&json!({
            "objective": { "kind": "leastSquares", "a": [[slope, 1]], "b": [level] },
            "set": rectangle([-4.0, -4.0], [4.0, 4.0]),
            "start": start,
            "method": method,
            "params": { "sigma": 1 },
            "stop": { "finalEps": 2e-3 },
        })));
        let min_norm = [slope, 1.0].map(|a| a * level / (slope * slope + 1.0));
        for method in ["gprm", "cgrm"] {
            for state in [end(method, left), end(method, right)] {
                prop_assert_eq!(state.status, Status::Done);
                prop_assert!(distance(&state.x, &min_norm) < 1e-2);
            }
        }
        let plain = [end("gpm", left), end("gpm", right)];
        prop_assert!(plain.iter().all(|state| state.status == Status::Done && state.value < 1e-20));
        prop_assert!(distance(&plain[0].x, &plain[1].x) > 2.0);
    }
}
