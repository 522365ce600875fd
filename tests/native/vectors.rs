//! Vector arithmetic, written apart from the crate's.

use serde_json::Value;

pub fn numbers(json: &Value) -> Vec<f64> {
    json.as_array().unwrap().iter().map(|entry| entry.as_f64().unwrap()).collect()
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn minus(a: &[f64], b: &[f64]) -> Vec<f64> {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    let difference = minus(a, b);
    dot(&difference, &difference).sqrt()
}
