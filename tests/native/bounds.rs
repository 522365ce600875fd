//! Every corrected bound, at every level of random runs. The constants are worked out here anew.

use crate::strategies::*;
use crate::support::*;
use proptest::prelude::*;
use serde_json::{Value, json};
use tikhonov_lab::{StepKind, solve};

/// Allows for the error of the reference.
const SLACK: f64 = 1e-8;

struct Level {
    eps: f64,
    delta: f64,
    residual: f64,
    w: Vec<f64>,
    y: Vec<f64>,
    iterations: f64,
    most_backtracks: u64,
}

fn levels(json: &Value) -> Vec<Level> {
    let (mut stepper, mut levels) = (stepper(json), Vec::new());
    let (mut iterations, mut most_backtracks) = (0.0, 0);
    for _ in 0..3000 {
        let Some(record) = stepper.step() else { break };
        if record.kind == StepKind::Inner {
            iterations += 1.0;
            most_backtracks = most_backtracks.max(record.backtracks.unwrap());
            continue;
        }
        let (eps, delta, residual) = (record.eps, record.delta, record.residual);
        let (w, y) = (record.x.to_vec(), record.y.to_vec());
        levels.push(Level { eps, delta, residual, w, y, iterations, most_backtracks });
        (iterations, most_backtracks) = (0.0, 0);
    }
    levels
}

/// The larger eigenvalue of AᵀA.
fn lipschitz(json: &Value) -> f64 {
    let rows: Vec<_> = json["objective"]["a"].as_array().unwrap().iter().map(numbers).collect();
    let entry = |i: usize, j: usize| rows.iter().map(|row| row[i] * row[j]).sum::<f64>();
    0.5 * (entry(0, 0) + entry(1, 1)) + (0.5 * (entry(0, 0) - entry(1, 1))).hypot(entry(0, 1))
}

fn diameter(set: &Value) -> f64 {
    match set["kind"].as_str().unwrap() {
        "box" => distance(&numbers(&set["lower"]), &numbers(&set["upper"])),
        "ball" | "l1Ball" => 2.0 * set["radius"].as_f64().unwrap(),
        "simplex" => 2.0_f64.sqrt() * set["sum"].as_f64().unwrap(),
        "ellipse" => 2.0 * numbers(&set["radii"]).into_iter().fold(0.0, f64::max),
        _ => {
            let all: Vec<_> = set["vertices"].as_array().unwrap().iter().map(numbers).collect();
            all.iter().flat_map(|a| all.iter().map(|b| distance(a, b))).fold(0.0, f64::max)
        }
    }
}

fn check_every_bound(json: &Value, method: &str) -> Result<(), TestCaseError> {
    let json = &with(json, json!({ "method": method, "stop": { "finalEps": 1e-4 } }));
    let [eps0, nu, sigma, beta, theta] =
        ["eps0", "nu", "sigma", "beta", "theta"].map(|key| json["params"][key].as_f64().unwrap());
    let (levels, start) = (levels(json), stepper(json).state().x);
    let reference = path(json, &levels.iter().map(|level| level.eps).collect::<Vec<_>>());
    let (goal, f_star) = (reference.min_norm.unwrap(), reference.f_star.unwrap());
    let (l, squared, projects) = (lipschitz(json) + eps0, |x: &[f64]| dot(x, x), method == "gprm");

    let (gamma, c1) = if projects {
        (
            (2.0 * theta * (1.0 - beta) / l).min(1.0),
            2.0 * (l + 1.0).powi(2) * eps0.powf(1.0 + 2.0 * sigma),
        )
    } else {
        let b = diameter(&json["set"]);
        let l2 = squared(&phi(json, 0.0, &start).1).sqrt() + eps0 * squared(&start).sqrt() + l * b;
        (
            theta * (2.0 * (1.0 - beta) / (l * b * b)).min(1.0 / (l2 * b)).min(1.0),
            eps0.powf(1.0 + sigma),
        )
    };
    let c1 = c1 + 0.5 * eps0 * squared(&goal);
    let (c2, order) = (c1 / (beta * gamma * eps0.powf(2.0 + 2.0 * sigma)), 1.0 + 2.0 * sigma);
    let (mut before, mut total, mut n1) = (&start, 0.0, 0.0);

    for (i, (level, z)) in levels.iter().zip(&reference.points).enumerate() {
        let &Level { eps, delta, residual, iterations, ref w, ref y, .. } = level;
        let excess = |x: &[f64]| phi(json, eps, x).0 - phi(json, eps, z).0;
        let (tested, by_residual, radius, by_delta) = if projects {
            let radius = (2.0 * (l + 1.0) / eps + 1.0) * delta;
            (
                y,
                (l + 1.0) * residual * distance(y, z),
                radius,
                2.0 * ((l + 1.0) * delta).powi(2) / eps,
            )
        } else {
            (w, residual, (2.0 * delta / eps).sqrt(), delta)
        };
        let gap = phi(json, 0.0, w).0 - f_star;
        let shed = (excess(before) + SLACK) / (beta * gamma * delta * delta);
        n1 = if i == 0 { shed } else { n1 };
        total += iterations;
        let growth = ((c1 / gap.max(1e-30)).powf(order) - 1.0).max(0.0);
        let mut claims = vec![
            ("step size", gamma, theta.powi(level.most_backtracks as i32)),
            ("(4.7)", iterations, shed),
            ("growth", 0.5 * eps * squared(&minus(tested, z)), excess(tested)),
            ("residual", excess(tested), by_residual),
            ("radius", distance(w, z), radius),
            ("(4.8)", excess(w), by_delta),
            ("gap", gap, by_delta + 0.5 * eps * squared(&goal)),
            ("gap by C₁", gap, c1 * nu.powi(i as i32 + 1)),
            ("N(α)", total, n1 + c2 * growth / (nu * (1.0 - nu.powf(order)))),
        ];
        if i > 0 {
            let (eta, earlier) = (levels[i - 1].eps, &reference.points[i - 1]);
            let fall = |from: f64, to: f64| phi(json, from, earlier).0 - phi(json, to, z).0;
            claims.extend([
                ("(4.2)", fall(0.0, 0.0), 0.5 * eta * (squared(z) - squared(earlier))),
                ("(4.3)", fall(eta, eps), 0.5 * (eta - eps) * squared(z)),
                ("(4.4)", squared(earlier), squared(z)),
                ("(4.9)", iterations, c2 / nu * nu.powf(-order * (i as f64 + 1.0))),
            ]);
        }
        for (name, left, right) in claims {
            prop_assert!(left <= right + SLACK, "{name} at level {}: {left} > {right}", i + 1);
        }
        before = w;
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_bound_holds_for_gprm(json in least_squares(2..=2, any_set)) {
        check_every_bound(&json, "gprm")?;
    }

    #[test]
    fn every_bound_holds_for_cgrm(json in least_squares(2..=2, bounded_set)) {
        check_every_bound(&json, "cgrm")?;
    }
}

#[test]
fn a_tolerance_proportional_to_eps_settles_on_another_minimiser() {
    for method in ["gprm", "cgrm"] {
        let changes = json!({ "method": method, "params": { "deltaRatio": 3 }, "stop": { "finalEps": 1e-9 } });
        let state = solve(&scenario(&valley(changes)));
        assert!(state.value < 1e-15 && distance(&state.x, &[0.8, 1.6]) > 0.1, "{state:?}");
    }
}
