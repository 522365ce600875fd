//! The object behind the page. Here: loading scenarios and moving through their runs.

mod drawing;
mod relief;
mod reports;
mod shaking;

use super::convert::{from_js, read_argument};
use crate::analysis::plane_runs::PlaneRuns;
use crate::analysis::run::{Goal, RunCursor};
use crate::analysis::solved_problem::SolvedProblem;
use crate::draw::scene::LayeredScene;
use crate::linalg::Point;
use crate::scenario::Value;
use crate::{Error, Scenario};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// @internal The page's engine. It is not part of the API, and may change in any release.
#[wasm_bindgen]
pub struct PageLab {
    plane: PlaneRuns,
    /// The scenarios of the main run and of each compared one.
    scenario: Value,
    compared: Vec<Value>,
    scene: LayeredScene,
    goal: Goal,
    /// The iterate of the main run that the user is pointing at.
    pointed: Option<RunCursor>,
}

fn read_plane_scenario(scenario: &JsValue) -> Result<(Value, Scenario), Error> {
    let value = read_argument("scenario", scenario)?;
    let scenario = Scenario::read(&value)?;
    scenario.require_plane()?;
    Ok((value, scenario))
}

fn solve_problem_of(scenario: &Scenario) -> Result<Rc<SolvedProblem>, Error> {
    let start = Point::of(&scenario.setup.start);
    Ok(Rc::new(SolvedProblem::new(scenario.require_plane()?.clone(), start)))
}

#[wasm_bindgen]
impl PageLab {
    /// Shows a scenario at its start.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<PageLab, JsValue> {
        let (scenario, checked) = read_plane_scenario(scenario)?;
        let plane = PlaneRuns::new(solve_problem_of(&checked)?, checked.setup);
        Ok(Self {
            plane,
            scenario,
            compared: Vec::new(),
            scene: LayeredScene::default(),
            goal: Goal::Pass(0),
            pointed: None,
        })
    }

    /// Replaces the runs, or throws and changes nothing. `compared` are scenarios on the same
    /// problem; for each, the result holds `null`, or the error for which it was left out.
    #[wasm_bindgen(unchecked_return_type = "(InputError | null)[]")]
    pub fn load(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Scenario[]")] compared: Vec<JsValue>,
        many_starts: bool,
    ) -> Result<Vec<JsValue>, JsValue> {
        let (scenario, checked) = read_plane_scenario(scenario)?;
        let is_kept = |key| scenario.get(key) == self.scenario.get(key);
        let has_same_functions = is_kept("objective") && is_kept("regularizer");
        let solved = if has_same_functions && is_kept("set") {
            self.plane.solved.clone()
        } else {
            self.scene.forget(has_same_functions);
            solve_problem_of(&checked)?
        };
        let old = std::mem::replace(&mut self.plane, PlaneRuns::new(solved, checked.setup));
        self.scenario = scenario;
        self.pointed = None;
        if many_starts {
            self.plane.add_many_starts();
        }
        let mut wanted = Vec::new();
        let read = |scenario| {
            read_plane_scenario(scenario)
                .map(|(value, checked)| wanted.push((checked.setup, value)))
        };
        let results = compared
            .iter()
            .map(read)
            .map(|result| result.map_or_else(JsValue::from, |()| JsValue::NULL))
            .collect();
        self.plane.runs.compare(wanted, &mut self.compared, old.runs.compared);
        Ok(results)
    }

    /// Sets where `work` heads.
    pub fn aim(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Page.Goal")] goal: JsValue,
    ) -> Result<(), JsValue> {
        self.goal = from_js(goal)?;
        Ok(())
    }

    /// Aims at the end of the level in progress.
    #[wasm_bindgen(js_name = aimAtNextLevel)]
    pub fn aim_at_next_level(&mut self) {
        self.goal = self.plane.next_level();
    }

    /// Does about `passes` passes of work. Returns whether the goal is reached.
    pub fn work(&mut self, passes: u32) -> bool {
        self.plane.runs.seek(self.goal, passes.into())
    }

    /// Computes ahead for up to `passes` passes. Returns whether the level's end is known.
    #[wasm_bindgen(js_name = findLevelEnd)]
    pub fn find_level_end(&mut self, passes: u32) -> bool {
        let goal = self.plane.next_level();
        self.plane.runs.run.compute_to(goal, passes.into())
    }

    /// The same, toward the end of every run or `limit` passes.
    #[wasm_bindgen(js_name = computeAhead)]
    pub fn compute_ahead(&mut self, limit: u32, passes: u32) -> bool {
        self.plane.runs.compute_ahead(limit.into(), passes.into())
    }
}
