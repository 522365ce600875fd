//! The vertices of a bounded polyhedron that the conditional gradient methods ask for. Each is found
//! by the simplex method, from the one before.

use super::system::System;
use crate::active_set::ActiveSet;
use crate::linalg::{combine, norm};
use crate::problem::set::{Constraints, ON_FACE};
use std::sync::Arc;

/// The least face that holds a point, and the search for a vertex of it.
#[derive(Clone)]
pub struct LeastFace {
    constraints: Arc<Constraints>,
    search: ActiveSet,
}

/// See [`crate::problem::set::FeasibleSet::pairwise_move`]. `last` is kept for as long as x stays
/// on that face. If the search gives up, `out` is left as it is.
pub fn pairwise_move(
    system: System,
    [x, g, y]: [&[f64]; 3],
    last: &mut Option<LeastFace>,
    out: &mut [f64],
) {
    let tolerance = ON_FACE * (norm(x) + norm(y));
    let values: Vec<f64> = (0..system.count()).map(|i| system.value(i, x)).collect();
    let narrow = |(&value, &(lower, upper)): (&f64, &(f64, f64))| match value {
        _ if value - lower <= tolerance.min(upper - value) => (lower, lower),
        _ if upper - value <= tolerance => (upper, upper),
        _ => (lower, upper),
    };
    let intervals: Vec<_> = values.iter().zip(system.intervals).map(narrow).collect();
    last.take_if(|face| face.constraints.intervals != intervals);
    let LeastFace { constraints, search } = last.get_or_insert_with(|| {
        let constraints = Arc::new(Constraints { rows: system.rows.to_vec(), intervals });
        LeastFace { search: ActiveSet::linear(constraints.clone(), x), constraints }
    });
    let downhill: Vec<f64> = g.iter().map(|slope| -slope).collect();
    if search.minimise_linear(&downhill).is_err() {
        return *last = None;
    }

    // Both vertices respect the face's own constraints, so only the others can be in the way.
    combine(out, y, -1.0, search.x());
    let mut longest = 1.0_f64;
    for (i, (&(lower, upper), value)) in constraints.intervals.iter().zip(values).enumerate() {
        let rate = system.value(i, out);
        if lower < upper && rate != 0.0 {
            longest = longest.min((system.end(i, rate) - value) / rate);
        }
    }
    out.iter_mut().for_each(|entry| *entry *= longest);
}
