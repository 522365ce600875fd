//! The polyhedron: its oracles against Clarabel and closed forms, every method on it, and its refusals.

use crate::oracle::{Oracle, clarabel_quadratic};
use crate::strategies::*;
use crate::support::*;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use tikhonov_lab::{Error, ErrorCode, Function, LinearConstraints, Matrix, Scenario, Set, Status};
use tikhonov_lab::{Stepper, solve};

fn polyhedron_of(parts: Value) -> Value {
    with(&parts, json!({ "kind": "polyhedron" }))
}

fn identity(dim: usize) -> Vec<Vec<f64>> {
    (0..dim).map(|i| (0..dim).map(|j| f64::from(i == j)).collect()).collect()
}

/// f = 0, with a matrix that is small however many variables there are.
fn flat_on(set: &Value, dim: usize) -> Value {
    json!({ "objective": { "kind": "leastSquares", "a": [vec![0; dim]], "b": [0] }, "set": set })
}

fn project(set: &Value, point: &[f64]) -> Vec<f64> {
    stepper(&with(&flat_on(set, point.len()), json!({ "start": point }))).state().x
}

fn clarabels_projection(set: &Value, point: &[f64]) -> Result<Vec<f64>, TestCaseError> {
    let objective = json!({ "kind": "leastSquares", "a": identity(point.len()), "b": point });
    Oracle::new(&json!({ "objective": objective, "set": set })).least_norm()
}

fn clarabels_least_value(set: &Value, slopes: &[f64]) -> Result<f64, TestCaseError> {
    let [equalities, inequalities] = linear_constraints(set, slopes.len());
    let flat = vec![vec![0.0; slopes.len()]; slopes.len()];
    Ok(dot(slopes, &clarabel_quadratic(&flat, slopes, &[equalities, inequalities, Vec::new()])?))
}

fn refusal(parts: Value, dim: usize) -> Error {
    Scenario::from_json(&flat_on(&polyhedron_of(parts), dim).to_string()).unwrap_err()
}

fn is_bounded(set: &Value, dim: usize) -> bool {
    let json = with(&flat_on(set, dim), json!({ "method": "cgrm" }));
    Scenario::from_json(&json.to_string())
        .inspect_err(|error| assert_eq!(error.code, ErrorCode::NeedsBoundedSet))
        .is_ok()
}

/// Rows of 0 and ±1 through or next to a corner of a box, so that many meet in each vertex.
fn degenerate(dim: usize) -> impl Strategy<Value = Value> {
    let row = (vec(-1..=1, dim), prop_oneof![3 => Just(0), 1 => Just(1)]);
    (vec(0..=1, dim), vec(row, dim..=3 * dim), 0..=2_usize).prop_map(|(corner, rows, equalities)| {
        let part = |rows: &[(Vec<i32>, i32)], has_room: i32| {
            let value = |a: &[i32]| a.iter().zip(&corner).map(|(a, x)| a * x).sum::<i32>();
            let (a, b): (Vec<_>, Vec<_>) =
                rows.iter().map(|(a, room)| (a.clone(), value(a) + has_room * room)).unzip();
            json!({ "a": a, "b": b })
        };
        let (equalities, inequalities) = (part(&rows[..equalities], 0), part(&rows, 1));
        polyhedron_of(
            json!({ "equalities": equalities, "inequalities": inequalities, "lower": 0, "upper": 2 }),
        )
    })
}

/// A polyhedron in 3 to 9 variables, and a point.
fn set_and_point() -> impl Strategy<Value = (Value, Vec<f64>)> {
    (3..=9_usize, any::<bool>()).prop_flat_map(|(dim, is_bounded)| {
        (prop_oneof![polyhedron(dim, is_bounded), degenerate(dim)], vector(dim))
    })
}

/// The same set with each row, and then each variable, in other units.
fn rescaled(set: &Value, row_powers: &[i32], units: &[f64]) -> Value {
    let mut set = set.clone();
    for key in ["equalities", "inequalities"] {
        let scale = |((a, b), &power): ((Vec<f64>, f64), &i32)| {
            let a: Vec<f64> = a.iter().zip(units).map(|(a, unit)| a / unit).collect();
            (times(&a, 10_f64.powi(power)), b * 10_f64.powi(power))
        };
        let (a, b): (Vec<_>, Vec<_>) =
            half_planes(&set[key]).into_iter().zip(row_powers.iter().cycle()).map(scale).unzip();
        set[key] = json!({ "a": a, "b": b });
    }
    for key in ["lower", "upper"] {
        let bound = |j: usize| Some(set[key].as_f64().or(set[key][j].as_f64())? * units[j]);
        set[key] = json!((0..units.len()).map(bound).collect::<Vec<_>>());
    }
    set
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 30, ..seeded(300) })]

    #[test]
    fn the_projection_is_clarabels_at_any_scale_of_the_rows(
        (set, point) in set_and_point(),
        powers in vec(-100..100, 7),
    ) {
        let goal = clarabels_projection(&set, &point)?;
        assert_near(&project(&set, &point), &goal, 1e-10, &set);
        let scaled = rescaled(&set, &powers, &vec![1.0; point.len()]);
        assert_near(&project(&scaled, &point), &goal, 1e-10, &scaled);
    }

    #[test]
    fn a_projection_from_the_last_face_is_the_same((set, point) in set_and_point(), a in vec(vector(9), 3)) {
        let a: Vec<_> = a.iter().map(|row| &row[..point.len()]).collect();
        let objective = json!({ "kind": "leastSquares", "a": a, "b": [1, 2, 3] });
        let json = json!({ "objective": objective, "set": set, "start": point });
        let mut stepper = stepper(&json);
        for _ in 0..8 {
            let x = stepper.state().x;
            let Some(record) = stepper.step() else { break };
            let afresh = project(&set, &minus(&x, &phi(&json, record.eps, &x).1));
            assert_near(record.y, &afresh, 1e-11, &json);
        }
    }

    #[test]
    fn each_vertex_is_as_low_as_clarabels(
        (set, point) in set_and_point().prop_filter("bounded", |(set, _)| !set["upper"].is_null()),
        a in vec(vec(-1..=1, 9), 3),
    ) {
        let a: Vec<_> = a.iter().map(|row| &row[..point.len()]).collect();
        let objective = json!({ "kind": "leastSquares", "a": a, "b": [1, 2, 3] });
        let json = json!({ "objective": objective, "set": set, "start": point, "method": "cgrm" });
        let mut stepper = stepper(&json);
        for _ in 0..5 {
            let x = stepper.state().x;
            let Some(record) = stepper.step() else { break };
            let g = phi(&json, record.eps, &x).1;
            prop_assert!(violation(&set, record.y) < 1e-12);
            prop_assert!((dot(&g, record.y) - clarabels_least_value(&set, &g)?).abs() < 1e-6);
        }
        prop_assert_ne!(stepper.state().status, Status::Failed);
    }

    #[test]
    fn variables_in_units_far_apart_each_keep_their_digits(
        (set, point) in set_and_point(),
        powers in vec(-6..=6, 9),
    ) {
        let units: Vec<f64> = powers[..point.len()].iter().map(|&power| 10_f64.powi(power)).collect();
        let far: Vec<f64> = point.iter().zip(&units).map(|(x, unit)| x * unit).collect();
        let found = project(&rescaled(&set, &[0], &units), &far);
        let back: Vec<f64> = found.iter().zip(&units).map(|(x, unit)| x / unit).collect();
        prop_assert!(violation(&set, &back) <= 1e-12 * (1.0 + dot(&back, &back).sqrt()));
    }

    #[test]
    fn a_row_that_contradicts_a_sum_of_others_empties_it((mut set, point) in set_and_point()) {
        let (mut a, mut b) = (rows(&set["inequalities"]["a"]), numbers(&set["inequalities"]["b"]));
        let last = a.len() - 1;
        a.push(minus(&times(&a[0], -2.0), &a[last]));
        b.push(-2.0 * b[0] - b[last] - 1e-6);
        set["inequalities"] = json!({ "a": a, "b": b });
        prop_assert_eq!(refusal(set, point.len()).code, ErrorCode::EmptySet);
    }

    #[test]
    fn it_is_bounded_unless_it_reaches_toward_a_far_point((mut set, point) in set_and_point()) {
        set["upper"] = Value::Null;
        let far = identity(point.len()).into_iter().flat_map(|axis| [1e12, -1e12].map(|by| times(&axis, by)));
        let reach = far.map(|far| project(&set, &far)).map(|x| dot(&x, &x).sqrt()).fold(0.0, f64::max);
        prop_assert_eq!(is_bounded(&set, point.len()), reach < 1e7, "{:e}", reach);
    }
}

/// x ≥ 0, Σx = 1 and x₀ + x₁ ≤ 0.5, on which f = ½(x₀ − x₃ − 0.1)² has a polygon of minimisers.
fn mixture(method: &str, stop: Value) -> Value {
    let set = polyhedron_of(json!({
        "equalities": { "a": [[1, 1, 1, 1]], "b": [1] },
        "inequalities": { "a": [[1, 1, 0, 0]], "b": [0.5] },
        "lower": 0,
    }));
    let objective = json!({ "kind": "leastSquares", "a": [[1, 0, 0, -1]], "b": [0.1] });
    json!({ "objective": objective, "set": set, "start": [0, 0.5, 0.5, 0], "method": method, "stop": stop })
}

#[test]
fn every_method_heads_for_a_minimiser_and_the_regularized_ones_for_the_least() {
    for method in METHODS {
        let state = solve(&scenario(&mixture(method, json!({ "maxIterations": 20_000 }))));
        assert!(state.status != Status::Failed && state.value < 1e-3, "{method}: {state:?}");
        let error = distance(&state.x, &[0.3, 0.2, 0.3, 0.2]);
        assert_eq!(error < 0.05, !["gpm", "cgm"].contains(&method), "{method}: {state:?}");
    }
}

#[test]
fn pairwise_ends_the_zigzag_toward_a_face() {
    let on_face = |method: &str| {
        let json = mixture(method, json!({ "tolerance": 1e-4, "maxIterations": 5000 }));
        solve(&scenario(&json)).status
    };
    assert_eq!([on_face("pairwise"), on_face("cgrm")], [Status::Settled, Status::IterationLimit]);
}

#[test]
fn pairwise_steps_as_it_does_on_the_same_set_built_in() {
    let sum = json!({ "a": [[1, 1, 1, 1]], "b": [3] });
    for (built_in, parts) in [
        (json!({ "kind": "simplex", "sum": 3 }), json!({ "equalities": sum, "lower": 0 })),
        (
            json!({ "kind": "box", "lower": -1, "upper": 0.7 }),
            json!({ "inequalities": sum, "lower": -1, "upper": 0.7 }),
        ),
    ] {
        let a = [[1.0, 0.3, -0.7, 2.1], [0.2, -1.3, 0.9, 0.4]];
        let objective = json!({ "kind": "leastSquares", "a": a, "b": [0.5, 2.5] });
        let json =
            json!({ "objective": objective, "start": [0.6, 0.5, 0.1, -0.3], "method": "pairwise" });
        let [mut known, mut general] = [built_in, polyhedron_of(parts)]
            .map(|set| stepper(&with(&json, json!({ "set": set }))));
        for pass in 0..25 {
            assert_near(&general.run(1).x, &known.run(1).x, 1e-10, pass);
        }
    }
}

#[test]
fn an_f_that_is_unbounded_below_on_it_says_so_in_any_dimension() {
    for dim in [1, 2, 3] {
        let objective =
            json!({ "kind": "quadratic", "q": vec![vec![0; dim]; dim], "c": vec![-1; dim] });
        let rows = |sign: i32| json!({ "inequalities": { "a": [vec![sign; dim]], "b": [1] } });
        for (parts, falls) in [(json!({ "lower": 0 }), true), (rows(-1), true), (rows(1), false)] {
            let json = json!({ "objective": objective, "set": polyhedron_of(parts) });
            let state = stepper(&json).run(5);
            let says_so = state.notes.iter().any(|note| note.contains("unbounded below"));
            assert_eq!((says_so, state.status == Status::Diverged), (falls, falls), "{json}");
        }
    }
}

/// The first vertex that `cgm` finds for a linear f from the origin, with x ≥ 0 and Ax ≤ b.
fn lowest_vertex(c: &[f64], a: Value, b: &[f64]) -> Vec<f64> {
    let objective = json!({ "kind": "quadratic", "q": vec![vec![0; c.len()]; c.len()], "c": c });
    let set = polyhedron_of(json!({ "inequalities": { "a": a, "b": b }, "lower": 0 }));
    let mut stepper = stepper(&json!({ "objective": objective, "set": set, "method": "cgm" }));
    stepper.step().unwrap().y.to_vec()
}

#[test]
fn the_simplex_methods_hard_cases_are_solved() {
    // Beale's example makes the textbook rule cycle. The last row only bounds it.
    let a = [[0.25, -8.0, -1.0, 9.0], [0.5, -12.0, -0.5, 3.0], [0.0, 0.0, 1.0, 0.0], [1.0; 4]];
    let found = lowest_vertex(&[-0.75, 20.0, -0.5, 6.0], json!(a), &[0.0, 0.0, 1.0, 100.0]);
    assert_near(&found, &[1.0, 0.0, 1.0, 0.0], 1e-13, "Beale");

    // Klee and Minty's cube makes it visit all 2ⁿ vertices.
    let n = 20;
    let entry = |i: i32, j: i32| if j < i { 2_f64.powi(i - j + 1) } else { f64::from(i == j) };
    let a: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    let (b, c): (Vec<_>, Vec<_>) =
        (0..n).map(|i| (5_f64.powi(i + 1), -2_f64.powi(n - 1 - i))).unzip();
    let top = times(&identity(b.len())[b.len() - 1], 5_f64.powi(n));
    assert!(relative_error(&lowest_vertex(&c, json!(a), &b), &top) < 1e-13);
}

#[test]
fn the_builder_makes_the_same_polyhedron() {
    let constraints = LinearConstraints::new()
        .equalities(Matrix::dense(1, 4, &[1.0; 4]), &[1.0])
        .inequalities(Matrix::sparse(1, 4, &[(0, 0, 1.0), (0, 1, 1.0)]), &[0.5])
        .lower(&[0.0; 4])
        .upper(&[f64::INFINITY, 0.1, 1.0, 1.0]);
    let f = Function::least_squares(Matrix::dense(1, 4, &[1.0, 0.0, 0.0, -1.0]), &[0.1]);
    let builder = Scenario::builder(f, Set::polyhedron(constraints)).start(&[0.0, 0.5, 0.5, 0.0]);
    let mut json = mixture("gprm", json!({}));
    json["set"]["upper"] = json!([null, 0.1, 1, 1]);
    assert_eq!(Stepper::new(&builder.build().unwrap()).run(60), stepper(&json).run(60));
}

#[test]
fn a_pass_that_projects_allocates_nothing() {
    for method in ["gprm", "gpm", "irgp", "accelerated"] {
        let mut stepper = stepper(&mixture(method, json!({ "tolerance": 1e-6 })));
        let allocations = allocation_counter::measure(|| (0..300).for_each(|_| _ = stepper.step()));
        assert_eq!(allocations.count_total, 0, "{method}");
    }
}

#[test]
fn in_the_plane_it_has_a_path_even_as_a_line_a_segment_or_a_point() {
    let line = json!({ "a": [[1, -1]], "b": [1] });
    for (parts, min_norm) in [
        (json!({}), [0.8, 1.6]),
        (json!({ "upper": [null, 1] }), [2.0, 1.0]),
        (json!({ "inequalities": { "a": [[-1, 1]], "b": [-1] } }), [2.0, 1.0]),
        (json!({ "equalities": line }), [2.0, 1.0]),
        (json!({ "equalities": line, "lower": 0, "upper": 1.5 }), [1.5, 0.5]),
        (json!({ "equalities": { "a": [[1, -1], [1, 1]], "b": [1, 0] } }), [0.5, -0.5]),
    ] {
        let json = valley(json!({ "set": polyhedron_of(parts) }));
        assert_near(&path(&json, &[]).min_norm.unwrap(), &min_norm, 1e-9, &json);
        let settling = json!({ "method": "accelerated", "stop": { "tolerance": 1e-8 } });
        assert_near(&solve(&scenario(&with(&json, settling))).x, &min_norm, 1e-7, &json);
    }
}

#[test]
fn with_thousands_of_variables_it_projects_as_the_simplex_does() {
    let dim = 20_000;
    let set =
        polyhedron_of(json!({ "equalities": { "a": [vec![1; dim]], "b": [900] }, "lower": 0 }));
    let point: Vec<f64> = (0..dim).map(|i| (i as f64).sin()).collect();
    let goal = project(&json!({ "kind": "simplex", "sum": 900 }), &point);
    assert!(distance(&project(&set, &point), &goal) < 1e-11);
}

#[test]
fn rows_that_agree_but_for_rounding_do_not_empty_it() {
    let third = 0.333_333_333_333_333;
    let a = [[0.1, 0.2, 0.3], [0.2, 0.1, 0.4], [0.3, 0.3, 0.7], [third, third, third], [1.0; 3]];
    let set = polyhedron_of(json!({ "equalities": { "a": a, "b": [0.6, 0.7, 1.3, 1, 3] } }));
    assert_near(&project(&set, &[5.0, -2.0, 7.0]), &[1.0; 3], 1e-13, "the only point");

    // The first two meet so sharply that their rounding moves the point by 1e-6.
    let sharp =
        json!({ "a": [[0.1, 0.7, 0], [0.1, 0.700_000_000_1, 0]], "b": [0.8, 0.800_000_000_1] });
    let set = polyhedron_of(json!({ "equalities": sharp, "lower": 1, "upper": [1, 1, 2] }));
    assert_eq!(project(&set, &[5.0, -2.0, 7.0]), [1.0, 1.0, 2.0]);
    let set = polyhedron_of(json!({ "equalities": sharp, "lower": 1 }));
    assert_near(&project(&set, &[5.0, -2.0, 7.0]), &[1.0, 1.0, 7.0], 1e-13, "at the bounds");
}

#[test]
fn an_empty_one_names_the_constraints_that_conflict() {
    let sums = json!({ "a": [[1, 0, 0], [1, 1, 1], [0, 0, 0]], "b": [9, 1, 0] });
    for (parts, dim, named) in [
        (
            json!({ "equalities": { "a": [[1, 1, 1], [2, 2, 2]], "b": [1, 2.000_000_001] } }),
            3,
            "equality [0] and equality [1] together",
        ),
        (
            json!({ "inequalities": sums, "lower": [1, 0, 0.5] }),
            3,
            "inequality [1], lower bound [0], lower bound [1] and lower bound [2] together",
        ),
        (
            json!({ "equalities": { "a": [[1, 0]], "b": [2] }, "upper": 1 }),
            2,
            "equality [0] and upper bound [0] together",
        ),
        (
            json!({ "inequalities": { "a": [vec![1; 20]], "b": [-1] }, "lower": 0 }),
            20,
            "lower bound [4] and 15 more together",
        ),
        (
            json!({ "inequalities": { "a": [[1], [0]], "b": [1, -1] } }),
            1,
            "inequality [1], whose coefficients are all 0",
        ),
    ] {
        let error = refusal(parts, dim);
        assert_eq!((error.code, error.field.as_str()), (ErrorCode::EmptySet, "set"));
        assert!(error.message.starts_with("is empty") && error.message.ends_with(named), "{error}");
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    use ErrorCode::{EmptySet, Invalid, Missing, TooLarge, UnknownField};
    let zeros = |rows: usize, cols: usize| {
        let a =
            json!({ "rows": rows, "cols": cols, "rowIndices": [], "colIndices": [], "data": [] });
        json!({ "a": a, "b": vec![0; rows] })
    };
    let rows = |a: Value, b: Value| json!({ "equalities": { "a": a, "b": b } });
    for (parts, code, field, fragment) in [
        (json!({ "a": [[1, 1, 1]] }), UnknownField, "a", "equalities, inequalities"),
        (json!({ "equalities": [[1, 1, 1]] }), Invalid, "equalities", "an object"),
        (json!({ "inequalities": { "a": [[1, 1, 1]] } }), Missing, "inequalities.b", "required"),
        (rows(json!([[1, 1]]), json!([1])), Invalid, "equalities.a", "3, not 2"),
        (rows(json!([[1, 1, null]]), json!([1])), Invalid, "equalities.a[0][2]", "a number"),
        (rows(json!([[1, 1, 1]]), json!([1, 2])), Invalid, "equalities.b", "1, not 2"),
        (rows(json!([]), json!([1])), Invalid, "equalities.b", "0, not 1"),
        (rows(json!([[1e-99, 0, 0]]), json!([1e99])), Invalid, "equalities.b[0]", "1e150"),
        (json!({ "lower": [0, 0] }), Invalid, "lower", "3, not 2"),
        (json!({ "lower": 2, "upper": [3, 1, null] }), EmptySet, "lower", "polyhedron empty"),
        (
            json!({ "equalities": zeros(1, 3), "inequalities": zeros(1000, 3) }),
            TooLarge,
            "inequalities.a",
            "1000 equalities and inequalities in all, not 1001",
        ),
    ] {
        let error = refusal(parts, 3);
        assert_eq!((error.code, &error.field), (code, &format!("set.{field}")), "{error}");
        assert!(error.message.contains(fragment), "{error}");
    }
    let error = refusal(json!({ "equalities": zeros(401, 10_000) }), 10_000);
    assert!(error.code == TooLarge && error.message.contains("may have 400 "), "{error}");
}

#[test]
#[ignore = "needs TIKHONOV_TEST_DATA"]
fn reported_problems_settle() {
    let file = outside_data("polyhedra.json");
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let settling = json!({ "method": "accelerated", "stop": { "tolerance": 1e-6 } });
        let state = solve(&scenario(&with(&case["scenario"], settling)));
        let error = relative_error(&state.x, &numbers(&case["minNorm"]));
        assert!(state.status == Status::Settled && error <= 1e-6, "{}: {state:?}", case["name"]);
    }
}
