//! Random rank-deficient problems on every set, against the interior-point solver Clarabel.
//!
//! Clarabel's points can be 1e-4 out, so they only show which constraints are active. The answer
//! on that face, or on a ball or an ellipse, is then computed directly, to within rounding.

use crate::flat::*;
use crate::strategies::*;
use crate::support::*;
use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use tikhonov_lab::{Status, StepKind, solve};

/// A constraint with less room than this at Clarabel's point is active.
const ACTIVE: f64 = 1e-6;
/// Allows for rounding in the direct computation.
const ROUNDING: f64 = 1e-10;

/// The set as rows that must be 0, rows that must be at least 0, and rows in a second-order cone.
/// They act on (x, t), where t are n helper variables for the ℓ₁ ball.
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
        "polyhedron" => {
            let padded = |(a, b): Row| ([a, vec![0.0; n]].concat(), b);
            let [equalities, inequalities] = linear_constraints(set, n);
            zero.extend(equalities.into_iter().map(padded));
            inequalities.into_iter().map(padded).collect()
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

/// Clarabel's minimiser of the sum of the squared residuals, on a set in conic form.
fn clarabel(squares: &[Row], form: &[Vec<Row>; 3]) -> Result<Vec<f64>, TestCaseError> {
    let (a, b): (Vec<_>, Vec<_>) = squares.iter().cloned().unzip();
    let columns: Vec<Vec<f64>> =
        (0..a[0].len()).map(|j| a.iter().map(|row| row[j]).collect()).collect();
    let with_columns =
        |v: &Vec<f64>| columns.iter().map(|column| dot(column, v)).collect::<Vec<_>>();
    let p: Vec<_> = columns.iter().map(with_columns).collect();
    let q: Vec<_> = with_columns(&b).iter().map(|entry| -entry).collect();
    clarabel_quadratic(&p, &q, form)
}

/// The same for ½xᵀPx + ⟨q, x⟩.
pub fn clarabel_quadratic(
    p: &[Vec<f64>],
    q: &[f64],
    form: &[Vec<Row>; 3],
) -> Result<Vec<f64>, TestCaseError> {
    let kinds = [
        SupportedConeT::ZeroConeT,
        SupportedConeT::NonnegativeConeT,
        SupportedConeT::SecondOrderConeT,
    ];
    let cones: Vec<_> = kinds
        .iter()
        .zip(form)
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
        &CscMatrix::from(p).to_triu(),
        q,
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
    Ok(solver.solution.x)
}

/// Rows whose sum of squares is 2φ, for a quadratic φ.
fn penalty_rows(regularizer: &Value, n: usize) -> Vec<Row> {
    if regularizer.is_null() {
        return coordinates(n, 2 * n);
    }
    let mut roots: Vec<Vec<f64>> = coordinates(n, 2 * n).into_iter().map(|row| row.0).collect();
    if let Some(length) = regularizer["length"].as_f64() {
        let jumps: Vec<Vec<f64>> = roots
            .windows(2)
            .map(|pair| minus(&pair[1], &pair[0]).iter().map(|entry| length * entry).collect())
            .collect();
        roots.extend(jumps);
    } else if regularizer["weights"].is_array() {
        numbers(&regularizer["weights"])
            .iter()
            .enumerate()
            .for_each(|(i, weight)| roots[i][i] = weight.sqrt());
    } else if regularizer["q"].is_array() {
        let q = rows(&regularizer["q"]);
        for (i, j) in (0..n).flat_map(|i| (i..n).map(move |j| (i, j))) {
            let rest = q[i][j] - (0..i).map(|k| roots[k][i] * roots[k][j]).sum::<f64>();
            roots[i][j] = if i == j { rest.sqrt() } else { rest / roots[i][i] };
        }
    }
    let center = numbers(&regularizer["center"]);
    roots.into_iter().map(|root| (root.clone(), dot(&root, &center))).collect()
}

pub struct Oracle {
    n: usize,
    form: [Vec<Row>; 3],
    misfit: Vec<Row>,
    norm: Vec<Row>,
}

impl Oracle {
    pub fn new(json: &Value) -> Self {
        let (a, b) = (rows(&json["objective"]["a"]), numbers(&json["objective"]["b"]));
        let n = a[0].len();
        let misfit = a.into_iter().map(|row| [row, vec![0.0; n]].concat()).zip(b).collect();
        Self {
            n,
            form: conic_form(&json["set"], n),
            misfit,
            norm: penalty_rows(&json["regularizer"], n),
        }
    }

    /// z(ε).
    fn regularized(&self, eps: f64) -> Result<Vec<f64>, TestCaseError> {
        self.minimise(&[&[self.misfit.clone(), scaled(&self.norm, eps.sqrt())].concat()])
    }

    /// x*ₙ.
    pub fn least_norm(&self) -> Result<Vec<f64>, TestCaseError> {
        self.minimise(&[&self.misfit, &self.norm])
    }

    /// Minimises each sum of squares among the minimisers of those before it.
    fn minimise(&self, goals: &[&[Row]]) -> Result<Vec<f64>, TestCaseError> {
        let is_round = !self.form[2].is_empty();
        let point = if is_round { self.on_ellipsoid(goals) } else { self.on_polyhedron(goals)? };
        Ok(point[..self.n].to_vec())
    }

    fn on_polyhedron(&self, goals: &[&[Row]]) -> Result<Vec<f64>, TestCaseError> {
        let (mut form, mut exact) = (self.form.clone(), Vec::new());
        for goal in goals {
            let rough = clarabel(goal, &form)?;
            let mut active: Vec<_> =
                form[1].extract_if(.., |(a, b)| *b - dot(a, &rough) < ACTIVE).collect();
            // Clarabel keeps well clear of a constraint whose multiplier is small, which is then broken.
            loop {
                form[0].extend(active);
                exact = Flat::around(&rough).minimising(&form[0]).minimising(goal).point;
                active = form[1].extract_if(.., |(a, b)| *b - dot(a, &exact) < -ROUNDING).collect();
                if active.is_empty() {
                    break;
                }
            }
            // All the minimisers share their residuals.
            form[0].extend(goal.iter().map(|(a, _)| (a.clone(), dot(a, &exact))));
        }
        Ok(exact)
    }

    /// Bisects for the multiplier of the constraint, in the first goal that it hinders.
    fn on_ellipsoid(&self, goals: &[&[Row]]) -> Vec<f64> {
        let ((_, radius), offsets) = self.form[2].split_first().unwrap();
        let is_inside =
            |x: &[f64]| residuals(offsets, x).iter().map(|r| r * r).sum::<f64>() <= radius * radius;
        let mut flat = Flat::around(&vec![0.0; 2 * self.n]);
        for goal in goals {
            let minimisers = flat.minimising(goal);
            if !is_inside(&minimisers.minimising(offsets).point) {
                let pulled = |power: f64| {
                    flat.minimising(&[goal.to_vec(), scaled(offsets, power.exp2())].concat()).point
                };
                let (mut low, mut high) = (-20.0, 20.0);
                for _ in 0..50 {
                    let middle = 0.5 * (low + high);
                    *(if is_inside(&pulled(middle)) { &mut high } else { &mut low }) = middle;
                }
                return pulled(high);
            }
            flat = minimisers;
        }
        flat.point
    }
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

fn regularized(sets: fn(usize) -> BoxedStrategy<Value>) -> impl Strategy<Value = Value> {
    rank_deficient(sets)
        .prop_flat_map(|json| {
            (Just(json.clone()), quadratic_regularizer(numbers(&json["start"]).len()))
        })
        .prop_map(with_regularizer)
}

/// Any that `exact` serves.
fn served_set(dim: usize) -> BoxedStrategy<Value> {
    any_set(dim).prop_filter("an ellipse", |set| set["kind"] != "ellipse").boxed()
}

proptest! {
    // Clarabel itself gives up on a few.
    #![proptest_config(ProptestConfig { max_global_rejects: 40, ..seeded(400) })]

    #[test]
    fn accelerated_settles_on_the_least_norm_minimiser(json in rank_deficient(any_set)) {
        let state = solve(&scenario(&with(&json, json!({ "method": "accelerated", "stop": { "tolerance": 1e-6 } }))));
        prop_assert_eq!(state.status, Status::Settled);
        let goal = Oracle::new(&json).least_norm()?;
        prop_assert!(violation(&json["set"], &goal) <= ROUNDING, "the oracle left D: {goal:?}");
        let error = distance(&state.x, &goal);
        prop_assert!(error <= 1e-6 * dot(&goal, &goal).sqrt() + ROUNDING, "{error:e} from {goal:?}");
    }

    #[test]
    fn accelerated_settles_on_the_minimiser_of_least_penalty(json in regularized(any_set)) {
        let goal = Oracle::new(&json).least_norm()?;
        for tolerance in [1e-4, 1e-6] {
            let state = solve(&scenario(&with(&json, json!({ "method": "accelerated", "stop": { "tolerance": tolerance } }))));
            let allowed = tolerance * dot(&goal, &goal).sqrt() + ROUNDING;
            prop_assert!(distance(&state.x, &goal) <= allowed, "{state:?} is not at {goal:?} in {json}");
            // Where φ steers, rounding can keep the estimate above the finer tolerance.
            prop_assert!(state.status == Status::Settled || tolerance < 1e-4, "{state:?} in {json}");
        }
        if goal.len() == 2 {
            assert_near(&path(&json, &[]).min_norm.unwrap(), &goal, 1e-6, "the reference");
        }
    }

    #[test]
    fn exact_settles_on_the_minimiser_of_least_penalty(
        json in prop_oneof![rank_deficient(served_set), regularized(served_set)],
    ) {
        let state = solve(&scenario(&with(&json, json!({ "method": "exact", "stop": { "tolerance": 1e-9 } }))));
        prop_assert_eq!(state.status, Status::Settled);
        let goal = Oracle::new(&json).least_norm()?;
        prop_assert!(distance(&state.x, &goal) <= 1e-9 * dot(&goal, &goal).sqrt() + ROUNDING, "{state:?} is not at {goal:?}");
    }

    #[test]
    fn exact_stays_in_d_and_ends_each_level_on_the_path(
        json in prop_oneof![rank_deficient(served_set), regularized(served_set)],
    ) {
        let mut stepper = stepper(&with(&json, json!({ "method": "exact", "stop": { "finalEps": 1e-2 } })));
        let (oracle, mut before) = (Oracle::new(&json), stepper.state().x);
        while let Some(record) = stepper.step() {
            prop_assert!(violation(&json["set"], record.x) < 1e-10);
            if let Some(step) = record.step {
                let expected = minus(&before, &times(&minus(&before, record.y), step));
                prop_assert!(step > 0.0 && step <= 1.0 && distance(record.x, &expected) < 1e-9);
            } else {
                let (error, radius) = (distance(record.x, &oracle.regularized(record.eps)?), record.radius.unwrap());
                prop_assert!(error <= radius + ROUNDING && radius < 1e-6, "{error:e} against {radius:e}");
            }
            before = record.x.to_vec();
        }
        prop_assert_eq!(stepper.state().status, Status::Done);
    }

    #[test]
    fn every_radius_holds_clarabels_point(
        (json, method) in prop_oneof![(rank_deficient(any_set), Just("accelerated")), (rank_deficient(bounded_set), Just("pairwise")),
            (regularized(any_set), Just("accelerated")), (regularized(bounded_set), Just("pairwise"))],
    ) {
        let mut stepper = stepper(&with(&json, json!({ "method": method, "params": { "nu": 0.2 }, "stop": { "finalEps": 1e-2 } })));
        let oracle = Oracle::new(&json);
        while let Some(record) = stepper.step() {
            if record.kind == StepKind::Level {
                let z = oracle.regularized(record.eps)?;
                let (error, radius) = (distance(record.x, &z), record.radius.unwrap());
                prop_assert!(error <= radius + ROUNDING, "{error:e} > {radius:e}");
            }
        }
        prop_assert_eq!(stepper.state().status, Status::Done);
    }
}
