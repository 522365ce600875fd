pub use crate::vectors::*;
use serde_json::{Value, json};
use tikhonov_lab::{RegularizationPath, Scenario, State, Stepper, regularization_path, solve};

pub const METHODS: [&str; 8] =
    ["gprm", "cgrm", "gpm", "cgm", "irgp", "ircg", "accelerated", "pairwise"];

/// f = ½(x + 2y − 4)² on [−1, 4]×[−1, 3] from (4, 2.5), where x*ₙ = (0.8, 1.6), with `changes`.
pub fn valley(changes: Value) -> Value {
    let base = json!({
        "objective": { "kind": "leastSquares", "a": [[1, 2]], "b": [4] },
        "set": { "kind": "box", "lower": [-1, -1], "upper": [4, 3] },
        "start": [4, 2.5],
    });
    with(&base, changes)
}

pub fn with(base: &Value, changes: Value) -> Value {
    let mut merged = base.clone();
    merged.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    merged
}

pub fn formula(text: &str) -> Value {
    json!({ "kind": "formula", "text": text })
}

pub fn rectangle(lower: [f64; 2], upper: [f64; 2]) -> Value {
    json!({ "kind": "box", "lower": lower, "upper": upper })
}

pub fn scenario(json: &Value) -> Scenario {
    Scenario::from_json(&json.to_string()).unwrap_or_else(|error| panic!("{error} in {json}"))
}

pub fn stepper(json: &Value) -> Stepper {
    Stepper::new(&scenario(json))
}

pub fn exactly(problem: &Value) -> Value {
    with(problem, json!({ "method": "exact", "stop": { "tolerance": 1e-6 } }))
}

pub fn settle(problem: &Value) -> State {
    solve(&scenario(&exactly(problem)))
}

pub fn path(json: &Value, eps: &[f64]) -> RegularizationPath {
    regularization_path(&scenario(json), eps).unwrap()
}

/// Or the absolute error, if the goal is 0.
pub fn relative_error(x: &[f64], goal: &[f64]) -> f64 {
    distance(x, goal) / Some(dot(goal, goal).sqrt()).filter(|&size| size > 0.0).unwrap_or(1.0)
}

#[track_caller]
pub fn assert_near(actual: &[f64], expected: &[f64], tolerance: f64, context: impl ToString) {
    let (apart, context) = (distance(actual, expected), context.to_string());
    assert!(apart <= tolerance, "{context}: {actual:?} is {apart:e} from {expected:?}");
}

/// Other people's test data is not part of the project. `TIKHONOV_TEST_DATA` names its folder.
pub fn outside_data(name: &str) -> std::path::PathBuf {
    let folder = std::env::var_os("TIKHONOV_TEST_DATA").expect("TIKHONOV_TEST_DATA is set");
    std::path::Path::new(&folder).join(name)
}
