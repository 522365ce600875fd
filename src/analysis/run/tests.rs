use super::*;
use crate::{Scenario, Stepper};

fn zigzag() -> (Scenario, Run) {
    let scenario = Scenario::from_json(
        r#"{ "objective": { "kind": "leastSquares", "a": [[1, 2]], "b": [4] },
             "set": { "kind": "box", "lower": [1.5, -1], "upper": [4, 3] },
             "start": [4, 2.5], "method": "cgrm" }"#,
    )
    .unwrap();
    let setup = scenario.setup.clone();
    let run = Run::new(setup.clone(), Target::new(scenario.require_plane().unwrap(), None));
    (scenario, run)
}

fn go(run: &mut Run, goal: Goal) -> Position {
    while !run.seek(goal, 1000) {}
    run.cursor.position
}

#[test]
fn seeking_in_any_order_lands_on_the_forward_run() {
    let (scenario, mut run) = zigzag();
    for passes in [5, 70_001, 0, 256, 255, 33_333, 33_334, 90_000, 1] {
        go(&mut run, Goal::Pass(passes));
        assert_eq!(run.cursor.stepper.state(), Stepper::new(&scenario).run(passes));
        assert_eq!(run.trail().last(), Some((passes, run.cursor.x())));
    }
}

#[test]
fn a_level_end_can_be_found_again_by_its_iteration() {
    let (_, mut run) = zigzag();
    let (fourth, fifth) = (go(&mut run, Goal::LevelEnd(4)), go(&mut run, Goal::LevelEnd(5)));
    let at_fourth = |idle_levels| Goal::Iteration { count: fourth.iterations, idle_levels };
    assert_eq!(go(&mut run, at_fourth(0)).levels, 3);
    assert_eq!(go(&mut run, at_fourth(9)), fourth);
    assert_eq!(run.level_span(), [fourth.passes, fifth.passes]);
}

#[test]
fn history_grows_by_a_fixed_amount_for_each_doubling() {
    let (_, mut run) = zigzag();
    let mut size_at = |passes| {
        go(&mut run, Goal::Pass(passes));
        [
            run.history.trail.entries.len(),
            run.history.readings.entries.len(),
            run.checkpoints.entries.len(),
        ]
    };
    let (before, after) = (size_at(1 << 17), size_at(1 << 20));
    assert_eq!([0, 1, 2].map(|i| after[i] - before[i]), [3 * 8192, 3 * 32, 3 * 32]);
}

#[test]
fn hurrying_leaves_the_same_history_as_single_passes() {
    let objectives = [
        r#""kind": "leastSquares", "a": [[1, 2]], "b": [4]"#,
        r#""kind": "formula", "text": "sqrt(1 + (x + 2y - 4)^2)""#,
    ];
    for (objective, method) in objectives.iter().flat_map(|f| [(f, "gprm"), (f, "cgrm")]) {
        let scenario = Scenario::from_json(&format!(
            r#"{{ "objective": {{ {objective} }}, "set": {{ "kind": "box", "lower": [1.5, -1], "upper": [4, 3] }},
                 "start": [4, 2.5], "method": "{method}", "params": {{ "sigma": 1, "beta": 0.9 }} }}"#
        ))
        .unwrap();
        let record = |budget| {
            let mut run = Run::new(scenario.setup.clone(), Target::toward(vec![1.5, 1.25]));
            while !run.compute_to(Goal::Pass(30_000), budget) {}
            go(&mut run, Goal::Pass(30_000));
            let readings = run.readings().map(|r| (r.position, r.least, r.greatest, r.last));
            let levels = run.levels().iter().map(|end| (end.position, end.most_backtracks));
            let checkpoints =
                run.checkpoints.entries.iter().map(|at| (at.position, at.level_start));
            [
                format!("{:?}", readings.collect::<Vec<_>>()),
                format!("{:?}", levels.collect::<Vec<_>>()),
                format!("{:?}", checkpoints.collect::<Vec<_>>()),
                format!("{:?}", run.trail().collect::<Vec<_>>()),
            ]
        };
        assert!(record(1) == record(1000), "{method} on {objective}");
    }
}
