//! A run that goes only forward, and gives the page shots of itself to keep.
//!
//! A picture is too large to replay from checkpoints. So every early pass is kept, and then a fixed
//! number for each doubling of the count. Runs on one picture are shot at the same iterations.

use super::{Pixels, Print};
use crate::analysis::inverse_problem::DISCREPANCY_FACTOR;
use crate::analysis::run::{RunCursor, Target, is_kept};
use crate::linalg::{Shape, distance};
use crate::method::Setup;
use crate::problem::objective::misfit;
use crate::web::convert::to_js;
use crate::web::reports::Progress;
use serde::Serialize;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

/// The shots of one doubling hold about so many entries in all, within these numbers of shots.
const ENTRIES_A_DOUBLING: usize = 1 << 21;
const SHOTS_A_DOUBLING: [usize; 2] = [2, 256];
/// Level ends are wanted for the charts, so a large picture keeps more of those.
const LEAST_LEVELS_A_DOUBLING: u64 = 16;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Shot<'a> {
    progress: Progress<'a>,
    norm: f64,
    roughness: f64,
    is_at_discrepancy: bool,
    pixels: Pixels,
}

/// The norm of the differences between neighbouring pixels.
fn roughness_of(x: &[f64], shape: Shape) -> f64 {
    let apart =
        |line: &[f64], gap: usize| distance(&line[gap..], &line[..line.len() - gap]).powi(2);
    let across = x.chunks(shape.width).map(|row| apart(row, 1));
    across
        .chain(x.chunks(shape.pixels()).map(|plane| apart(plane, shape.width)))
        .sum::<f64>()
        .sqrt()
}

/// @internal It is not part of the API.
#[wasm_bindgen]
pub struct PageFilm {
    cursor: RunCursor,
    target: Target,
    print: Print,
    a_doubling: u64,
    has_levels: bool,
    /// The misfit of the discrepancy level, until the run has reached it.
    discrepancy: Option<f64>,
    is_at_discrepancy: bool,
}

impl PageFilm {
    pub(super) fn new(setup: Arc<Setup>, target: Target, print: Print) -> Self {
        let ([least, most], noise) = (SHOTS_A_DOUBLING, setup.problem.objective.noise());
        Self {
            target,
            print,
            a_doubling: (ENTRIES_A_DOUBLING / setup.start.len()).clamp(least, most) as u64,
            has_levels: setup.method.is_two_level(),
            discrepancy: noise.filter(|&noise| noise > 0.0).map(|noise| DISCREPANCY_FACTOR * noise),
            is_at_discrepancy: false,
            cursor: RunCursor::new(setup),
        }
    }
}

#[wasm_bindgen]
impl PageFilm {
    /// Makes a pass. Returns whether it is worth a shot.
    pub fn advance(&mut self) -> bool {
        let is_made = self.cursor.advance();
        let RunCursor { stepper, position, .. } = &self.cursor;
        let ends_level = position.idle_levels > 0;
        let may_stop = is_made && (ends_level || !self.has_levels);
        let fits = |most: &mut f64| may_stop && misfit(stepper.value()) <= *most;
        self.is_at_discrepancy = self.discrepancy.take_if(fits).is_some();
        let is_due = match ends_level {
            true => is_kept(position.levels, self.a_doubling.max(LEAST_LEVELS_A_DOUBLING)),
            false => is_kept(position.iterations, self.a_doubling),
        };
        is_due || self.is_at_discrepancy || stepper.has_ended()
    }

    /// The iterations so far.
    pub fn iterations(&self) -> f64 {
        self.cursor.position.iterations as f64
    }

    /// Runs to the end, and returns the picture as it is shown, with white at 1.
    pub fn finish(&mut self) -> Vec<f32> {
        self.cursor.stepper.run(u64::MAX);
        self.print.values(self.cursor.stepper.x()).map(|value| value as f32).collect()
    }

    /// Where the run stands.
    #[wasm_bindgen(unchecked_return_type = "Page.Shot")]
    pub fn shot(&self) -> Result<JsValue, JsValue> {
        let stepper = &self.cursor.stepper;
        to_js(&Shot {
            progress: Progress::at(&self.cursor, &self.target),
            norm: (2.0 * stepper.penalty()).sqrt(),
            roughness: roughness_of(stepper.x(), self.print.shape),
            is_at_discrepancy: self.is_at_discrepancy,
            pixels: Pixels::of(self.print.values(stepper.x())),
        })
    }
}
