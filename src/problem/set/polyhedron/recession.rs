//! Whether a polyhedron is bounded: whether its cone of endless directions is only the origin.

use super::projection::Projector;
use super::system::System;
use crate::linalg::{add_scaled, norm};

pub fn is_bounded(system: System) -> bool {
    let System { dim, intervals, .. } = system;
    let ends = |&(lower, upper): &(f64, f64)| [lower, upper].map(f64::is_finite);
    if intervals[..dim].iter().all(|interval| ends(interval) == [true; 2]) {
        return true;
    }
    if intervals.iter().flat_map(ends).filter(|&is_finite| is_finite).count() <= dim {
        return false;
    }
    let at_origin = |end: f64| if end.is_finite() { 0.0 } else { end };
    let cone: Vec<_> =
        intervals.iter().map(|ends| (at_origin(ends.0), at_origin(ends.1))).collect();
    let cone = System { intervals: &cone, ..system };

    // A direction of the cone that leaves any side makes an acute angle with the sum of the inward
    // normals, whose projection is then not 0.
    let mut inward = vec![0.0; dim];
    for (constraint, [has_lower, has_upper]) in intervals.iter().map(ends).enumerate() {
        let sign = f64::from(has_lower) - f64::from(has_upper);
        if constraint < dim {
            inward[constraint] = sign;
        } else {
            add_scaled(&mut inward, sign, system.row(constraint));
        }
    }
    let mut projector = Projector::new(cone);
    if projector.project(cone, &mut inward).is_err() || norm(&inward) > 0.0 {
        return false;
    }

    // Any other direction runs along all the sides.
    let mut face = projector.face;
    for (side, interval) in face.sides.iter_mut().zip(intervals) {
        *side = f64::from(ends(interval) != [false; 2]);
    }
    face.factorise(cone);
    face.is_vertex()
}
