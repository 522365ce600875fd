//! What the page needs to lift the plane into a surface. Points are x and y in turn, and NaN breaks a line.

use super::PageLab;
use crate::analysis::level_curve::LevelCurve;
use crate::draw::figure::Piece;
use crate::draw::scene::View;
use crate::linalg::Point;
use crate::web::convert::from_js;
use js_sys::{Array, Float64Array};
use wasm_bindgen::prelude::*;

fn packed(points: &mut dyn Iterator<Item = Point>) -> Float64Array {
    let mut numbers = Vec::new();
    for point in points {
        numbers.extend_from_slice(&point.to_array());
    }
    numbers.as_slice().into()
}

/// The parts of a line that are in `window`, less steps of under one of its pixels.
fn clipped(window: &View, points: &mut dyn Iterator<Item = Point>) -> Float64Array {
    let mut kept = Vec::new();
    for piece in window.polyline(points).0 {
        if let Piece::MoveTo(_) = piece {
            kept.push(Point::new(f64::NAN, f64::NAN));
        }
        if let Piece::MoveTo(pixel) | Piece::LineTo(pixel) = piece {
            kept.push(window.point(pixel));
        }
    }
    packed(&mut kept.iter().copied())
}

#[wasm_bindgen]
impl PageLab {
    /// f and φ at each point, each followed by its gradient if `with_slopes`.
    #[wasm_bindgen(js_name = reliefHeights)]
    pub fn relief_heights(&self, points: &[f64], with_slopes: bool) -> Vec<f64> {
        let problem = &self.plane.solved.problem;
        let mut heights = Vec::new();
        for point in points.as_chunks().0.iter().map(|&[x, y]| Point::new(x, y)) {
            let (f, phi) = (problem.value_at(point), problem.penalty_at(point));
            if with_slopes {
                let (slope, pull) = (problem.gradient_at(point), problem.pull_at(1.0, point));
                heights.extend_from_slice(&[f, slope.x, slope.y, phi, pull.x, pull.y]);
            } else {
                heights.extend_from_slice(&[f, phi]);
            }
        }
        heights
    }

    /// The corners of the part of D that is in `window`.
    #[wasm_bindgen(js_name = reliefOutline)]
    pub fn relief_outline(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Page.View")] window: JsValue,
    ) -> Result<Float64Array, JsValue> {
        let (window, problem): (View, _) = (from_js(window)?, &self.plane.solved.problem);
        let pixels = window.shape(&problem.set.shape());
        Ok(packed(&mut pixels.iter().map(|&pixel| problem.nearest_feasible(window.point(pixel)))))
    }

    /// The corners of the minimisers in `window`, φ's level curve, the path and each z(ε_l).
    #[wasm_bindgen(js_name = reliefLandmarks, unchecked_return_type = "[Float64Array, Float64Array, Float64Array, Float64Array]")]
    pub fn relief_landmarks(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Page.View")] window: JsValue,
    ) -> Result<Array, JsValue> {
        let (window, solved): (View, _) = (from_js(window)?, &self.plane.solved);
        let corners = solved.solution().map_or(&[][..], |solution| &solution.vertices);
        let curve = match &solved.level_curve {
            Some(LevelCurve::Ellipse(ellipse)) => &window.ellipse(ellipse)[..],
            Some(LevelCurve::Points(points)) => points,
            None => &[],
        };
        Ok(Array::of4(
            &packed(&mut window.polygon(corners).iter().map(|&pixel| window.point(pixel))),
            &clipped(&window, &mut curve.iter().copied()),
            &clipped(&window, &mut solved.path.iter().copied()),
            &packed(&mut self.plane.marks_beyond(0.0)),
        ))
    }

    /// z(ε), or nothing if there is none.
    #[wasm_bindgen(js_name = reliefTarget)]
    pub fn relief_target(&self, eps: f64) -> Float64Array {
        packed(&mut self.plane.solved.regularized(eps).into_iter())
    }

    /// For the main run, the compared ones and those from many starts: the trail before the latest
    /// pass; each w_l; the radius of its disc; and the start with the two ends of that pass.
    #[wasm_bindgen(js_name = reliefRuns, unchecked_return_type = "[Float64Array, Float64Array, Float64Array, Float64Array][]")]
    pub fn relief_runs(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Page.View")] window: JsValue,
    ) -> Result<Array, JsValue> {
        let (window, runs): (View, _) = (from_js(window)?, Array::new());
        for run in self.plane.main_and_compared().chain(&self.plane.many_starts) {
            let (cursor, levels) = (&run.cursor, run.levels());
            let earlier = run.trail().take_while(|point| point.0 < cursor.position.passes);
            let radii: Vec<f64> = levels.iter().map(|end| end.pass.radius).collect();
            let ends = [Point::of(&run.setup.start), cursor.previous(), cursor.x()];
            runs.push(&Array::of4(
                &clipped(&window, &mut earlier.map(|point| point.1)),
                &packed(&mut levels.iter().map(|end| end.w)),
                &Float64Array::from(&radii[..]),
                &packed(&mut ends.iter().copied()),
            ));
        }
        Ok(runs)
    }
}
