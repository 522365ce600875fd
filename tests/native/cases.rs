//! Runs and paths computed independently in high-precision arithmetic.

use crate::support::*;
use serde_json::{Value, json};

fn cases<const N: usize>(files: [&str; N]) -> Vec<Value> {
    files.into_iter().flat_map(|text| serde_json::from_str::<Vec<Value>>(text).unwrap()).collect()
}

#[test]
fn every_trace_is_reproduced_pass_by_pass() {
    let traces = cases([
        include_str!("../cases/traces.json"),
        include_str!("../cases/regularizer-traces.json"),
        include_str!("../cases/pictures.json"),
    ]);
    assert_eq!(traces.len(), 66 + 44 + 6);
    for trace in traces {
        let mut stepper = stepper(&trace["scenario"]);
        for (index, expected) in trace["steps"].as_array().unwrap().iter().enumerate() {
            let context = format!("{}, pass {index}", trace["name"]);
            let record = json!(stepper.step().expect(&context));
            for (key, wanted) in expected.as_object().unwrap() {
                let (found, context) = (&record[key], format!("{context}, {key}"));
                match key.as_str() {
                    "x" | "y" => assert_near(&numbers(found), &numbers(wanted), 1e-7, context),
                    "residual" => {
                        let [found, wanted] = [found, wanted].map(|r| r.as_f64().unwrap());
                        assert_near(&[found], &[wanted], 1e-7, context);
                    }
                    _ => assert_eq!(found, wanted, "{context}"),
                }
            }
        }
    }
}

#[test]
fn every_path_is_reproduced() {
    let cases = cases([
        include_str!("../cases/paths.json"),
        include_str!("../cases/regularizer-paths.json"),
    ]);
    assert_eq!(cases.len(), 8 + 8);
    for case in cases {
        let (found, name) = (path(&case["scenario"], &numbers(&case["eps"])), &case["name"]);
        for (i, expected) in case["points"].as_array().unwrap().iter().enumerate() {
            assert_near(&found.points[i], &numbers(expected), 1e-8, name);
        }
        assert_near(&found.min_norm.unwrap(), &numbers(&case["minNorm"]), 1e-10, name);
        assert_near(&[found.f_star.unwrap()], &[case["fStar"].as_f64().unwrap()], 1e-10, name);
    }
}
