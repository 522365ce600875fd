//! What the sets with flat sides share: bounds, and a limit on how many sides there are.

use super::field::{ANY, Field};
use super::value::Value;
use crate::error::show;
use crate::{Error, ErrorCode};

/// The most vertices of a polygon, half-planes, or rows of a polyhedron.
pub const MAX_SIDES: usize = 1000;

/// The `lower` and `upper` of a set of this kind. One that is left out is no bound.
pub fn read_intervals(
    field: &Field,
    dim: usize,
    kind: &str,
    notes: &mut Vec<String>,
) -> Result<Vec<(f64, f64)>, Error> {
    let side = |key: &str, unbounded: f64| {
        let Some(side) = field.optional(key) else { return Ok(vec![unbounded; dim]) };
        side.each_or_all(dim, |bound| match *bound.value {
            Value::Null => Ok(unbounded),
            Value::Number(number) if number == unbounded => Ok(unbounded),
            _ => bound.number((ANY.0, "a number, or null for no bound")),
        })
    };
    let (mut lower, upper) = (side("lower", f64::NEG_INFINITY)?, side("upper", f64::INFINITY)?);
    let crossed: Vec<usize> = (0..dim).filter(|&i| lower[i] > upper[i]).collect();
    let is_clear = |&&i: &&usize| lower[i] - upper[i] > 2.0 * f64::EPSILON * upper[i].abs();
    if let Some(&i) = crossed.iter().find(is_clear) {
        let (lower, upper) = (show(lower[i]), show(upper[i]));
        let message =
            format!("makes the {kind} empty: entry [{i}], {lower}, is above upper's {upper}");
        return Err(field.required("lower")?.error(message).coded(ErrorCode::EmptySet));
    }
    crossed.iter().for_each(|&i| lower[i] = upper[i]);
    notes.extend(crossed.first().map(|i| {
        format!("A lower bound that is above its upper one by only rounding error, as in entry [{i}], was taken to equal it.")
    }));
    Ok(lower.into_iter().zip(upper).collect())
}
