//! The engine of the view for many unknowns. `PageData` runs in a worker; the functions, which do
//! little work, run in the page.

mod path;
mod snapshot;

use super::convert::{Numbers, from_js, read_argument, read_scenario, to_js};
use super::reports::{BasicFacts, RegularizerFacts, breach_of};
use super::surface::Target;
use crate::analysis::far_reference::FarReference;
use crate::analysis::inverse_problem::{DISCREPANCY_FACTOR, InverseProblem};
use crate::analysis::run::{Goal, Run};
use crate::analysis::run_group::RunGroup;
use crate::analysis::theory::Theory;
use crate::draw::chart::Traces;
use crate::draw::{RunColors, Theme};
use crate::linalg::norm;
use crate::method::Setup;
use crate::method::schedule::Timetable;
use crate::problem::ObjectivePart;
use crate::problem::objective::{Equation, Kernel};
use crate::scenario::field::Field;
use crate::scenario::{Checked, Outline, Value, objective};
use crate::{Error, Scenario};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// @internal An objective, and runs on it. It is not part of the API.
#[wasm_bindgen]
pub struct PageData {
    objective: ObjectivePart,
    inverse: InverseProblem,
    runs: RunGroup,
    /// The scenario of each compared run.
    compared: Vec<Value>,
    /// `None` for the level that the discrepancy principle picks.
    goal: Option<Goal>,
    /// The latest D, φ and rule that an ε was chosen for, with the run that it was chosen for.
    chosen: (Question, Arc<Setup>),
    /// That of the main run's D and φ.
    reference: (Question, FarReference),
}

/// Some fields of a scenario.
type Question = Vec<Option<Value>>;

/// In numbers touched: what one point of the reference may cost.
const REFERENCE_WORK: f64 = 1e8;

/// A measurement's x*ₙ is noise, so nothing is measured against it.
fn reference_for(setup: &Arc<Setup>) -> FarReference {
    let (f, dim) = (&setup.problem.objective, setup.start.len());
    let rows = f.row_loss().map(|rows| rows.b.len()).or(f.equations().map(|(_, b)| b.len()));
    let cost = (dim + 20) * (rows.unwrap_or(dim) + 200);
    let mut reference = FarReference::new(setup, (REFERENCE_WORK / cost as f64) as u64);
    if reference.is_goal_cheap() && f.measurement().is_none() && f.noise().is_none() {
        reference.find_goal();
    }
    reference
}

/// Those that the matrix carries, if they are all above 0.
fn row_weights(scenario: &Value) -> Option<Vec<f64>> {
    let matrix = Field::new("", scenario).optional("objective")?.optional("a")?;
    let weights = matrix.optional("weights")?.numbers().ok()?;
    weights.iter().all(|&weight| weight > 0.0).then_some(weights)
}

/// All that the last ε depends on, besides the objective. A rule can take seconds to choose it.
fn question_of(scenario: &Value) -> Question {
    let eps = scenario.get("stop").and_then(|stop| stop.get("eps"));
    [scenario.get("set"), scenario.get("regularizer"), eps].map(Option::<&Value>::cloned).into()
}

#[wasm_bindgen]
impl PageData {
    /// Shows a scenario at its start.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: &JsValue,
    ) -> Result<PageData, JsValue> {
        let value = read_argument("scenario", scenario)?;
        let setup = Scenario::read(&value)?.setup;
        let equation = objective::equation(&Field::new("", &value).required("objective")?).ok();
        let objective = setup.problem.objective_part();
        let mut inverse = InverseProblem::new(&*objective.core, equation);
        inverse.row_weights = row_weights(&value).unwrap_or_default();
        let (question, reference) = (question_of(&value), reference_for(&setup));
        let target = inverse.target(reference.goal.as_ref().map(|goal| &goal.x[..]));
        Ok(Self {
            objective,
            inverse,
            runs: RunGroup::new(Run::new(setup.clone(), target)),
            compared: Vec::new(),
            goal: Some(Goal::Pass(0)),
            reference: (question[..2].into(), reference),
            chosen: (question, setup),
        })
    }

    /// Replaces the runs by others on the same objective, which the scenarios leave out.
    pub fn load(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Page.RunSpec")] scenario: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Page.RunSpec[]")] compared: Vec<JsValue>,
    ) -> Result<(), JsValue> {
        let mut read = |scenario| -> Result<_, Error> {
            let value = read_argument("scenario", scenario)?;
            let (question, mut answered) = (question_of(&value), value.clone());
            let known = Some(&self.chosen.1).filter(|_| self.chosen.0 == question);
            if let Some((eps, known)) =
                answered.get_mut("stop").and_then(|stop| stop.get_mut("eps")).zip(known)
            {
                *eps = Value::Number(known.params.last_eps);
            }
            let mut setup = Scenario::read_on(&answered, Some(self.objective.clone()), None)?.setup;
            if let Some(known) = known {
                Arc::make_mut(&mut setup).noise = known.noise;
            }
            self.chosen = (question, setup.clone());
            Ok((setup, value))
        };
        let (setup, value) = read(scenario)?;
        let compared: Vec<_> = compared.iter().filter_map(|scenario| read(scenario).ok()).collect();
        let problem = &question_of(&value)[..2];
        if self.reference.0 != problem {
            self.reference = (problem.into(), reference_for(&setup));
        }
        let goal = self.reference.1.goal.as_ref().map(|goal| &goal.x[..]);
        let runs = RunGroup::new(Run::new(setup, self.inverse.target(goal)));
        let old = std::mem::replace(&mut self.runs, runs);
        self.runs.compare(compared, &mut self.compared, old.compared);
        Ok(())
    }

    /// Sets where `work` heads.
    pub fn aim(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Page.DataGoal")] goal: JsValue,
    ) -> Result<(), JsValue> {
        self.goal = match goal.as_string().as_deref() {
            Some("nextLevel") => Some(self.runs.next_level()),
            Some("discrepancy") => None,
            _ => Some(from_js(goal)?),
        };
        Ok(())
    }

    /// Does about `passes` passes of work. Returns whether the goal is reached.
    pub fn work(&mut self, passes: u32) -> bool {
        let picked =
            || self.inverse.discrepancy_level(&self.runs).map(|end| Goal::LevelEnd(end.pass.level));
        self.goal = self.goal.or_else(picked);
        // Until that level is found, the run goes on a level at a time.
        let onward = Goal::LevelEnd(self.runs.run.computed().levels + 1);
        self.runs.seek(self.goal.unwrap_or(onward), passes.into())
            && (self.goal.is_some()
                || self.runs.has_ended() && self.inverse.discrepancy_level(&self.runs).is_none())
    }

    /// Finds z(ε) for one more level of the main run. Returns whether there was one to find.
    #[wasm_bindgen(js_name = followReference)]
    pub fn follow_reference(&mut self) -> bool {
        self.reference.1.follow(&self.runs.run)
    }

    /// The bounds beside the main run, once `followReference` has been called for it.
    #[wasm_bindgen(unchecked_return_type = "Page.Theory | null")]
    pub fn theory(&self) -> Result<JsValue, JsValue> {
        to_js(&Theory::of(&self.runs.run, &self.reference.1).map(|theory| theory.report()))
    }

    /// Computes ahead for about `passes` passes, up to `limit`. Returns whether that is done.
    #[wasm_bindgen(js_name = computeAhead)]
    pub fn compute_ahead(&mut self, limit: u32, passes: u32) -> bool {
        self.runs.compute_ahead(limit.into(), passes.into())
    }
}

/// @internal Checks a scenario, and returns what the controls need to know. With an outline of the
/// objective, the objective itself is not read.
#[wasm_bindgen(js_name = pageFacts, unchecked_return_type = "Page.BasicFacts")]
pub fn page_facts(
    #[wasm_bindgen(unchecked_param_type = "Scenario | Page.RunSpec")] scenario: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Page.Outline")] outline: JsValue,
) -> Result<JsValue, JsValue> {
    let Some(outline) = from_js::<Option<Outline>>(outline)? else {
        return to_js(&BasicFacts::of(&read_scenario(scenario)?.setup));
    };
    let Checked { method, params, formulas, regularizer, is_bounded, can_be_exact } =
        outline.check(&read_argument("scenario", scenario)?)?;
    let timetable =
        Timetable { formulas: formulas.as_deref(), params: &params, lipschitz: outline.lipschitz };
    to_js(&BasicFacts {
        breach: breach_of(method, timetable),
        params,
        lipschitz: outline.lipschitz,
        is_lipschitz_estimate: false,
        is_bounded,
        can_be_exact,
        regularizer: RegularizerFacts::of(&*regularizer),
    })
}

#[derive(Serialize)]
struct Sizes {
    unit: f64,
    peak: f64,
    norm: f64,
    mass: f64,
    discrepancy: f64,
}

/// It costs as much as building A, and the noise slider asks at every move, so it is remembered.
fn data_norm(equation: Equation) -> f64 {
    thread_local!(static KNOWN: RefCell<Vec<(Kernel, usize, f64)>> = const { RefCell::new(Vec::new()) });
    KNOWN.with_borrow_mut(|known| {
        let found = known.iter().find(|entry| (entry.0, entry.1) == (equation.kernel, equation.n));
        found.map(|entry| entry.2).unwrap_or_else(|| {
            let norm = equation.data_norm();
            known.push((equation.kernel, equation.n, norm));
            norm
        })
    })
}

/// @internal The scale of an integral equation's variables, the size of its true solution, and
/// the misfit at its discrepancy level.
#[wasm_bindgen(js_name = pageEquation, unchecked_return_type = "Page.Sizes")]
pub fn page_equation(
    #[wasm_bindgen(unchecked_param_type = "Objective")] objective: &JsValue,
) -> Result<JsValue, JsValue> {
    let equation =
        objective::equation(&Field::new("objective", &read_argument("objective", objective)?))?;
    let (truth, unit) = (equation.true_solution(), equation.grids()[1].width.sqrt());
    let peak = truth.iter().copied().fold(0.0, f64::max) / unit;
    let noise = if equation.noise > 0.0 { equation.noise * data_norm(equation) } else { 0.0 };
    let (mass, discrepancy) = (unit * truth.iter().sum::<f64>(), DISCREPANCY_FACTOR * noise);
    to_js(&Sizes { unit, peak, norm: norm(&truth), mass, discrepancy })
}

#[derive(Serialize)]
struct System {
    a: Numbers,
    b: Numbers,
    truth: Numbers,
}

/// @internal A, row by row, and b of a least-squares objective with a matrix, and the true x of an equation.
#[wasm_bindgen(js_name = pageSystem, unchecked_return_type = "Record<'a' | 'b' | 'truth', Float64Array>")]
pub fn page_system(
    #[wasm_bindgen(unchecked_param_type = "Objective")] objective: &JsValue,
) -> Result<JsValue, JsValue> {
    let value = read_argument("objective", objective)?;
    let field = Field::new("objective", &value);
    let f = objective::read(&field)?.core;
    let (matrix, (_, b)) =
        f.matrix().zip(f.equations()).ok_or_else(|| field.error("has no matrix"))?;
    let mut a = vec![0.0; b.len() * f.dim()];
    matrix.for_each_entry(|i, j, value| a[i * f.dim() + j] += value);
    let truth = objective::equation(&field).map_or(Vec::new(), Equation::true_solution);
    to_js(&System { a: Numbers::of(&a), b: Numbers::of(b), truth: Numbers::of(&truth) })
}

#[derive(Deserialize)]
struct Look {
    theme: Theme,
    colors: RunColors,
}

/// @internal Draws a convergence chart from a snapshot's traces.
#[wasm_bindgen(js_name = pageCurves)]
pub fn page_curves(
    target: Target,
    scale: f64,
    #[wasm_bindgen(unchecked_param_type = "Page.Traces")] traces: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Page.Look")] look: JsValue,
) -> Result<(), JsValue> {
    let Look { theme, colors } = from_js(look)?;
    let chart = from_js::<Traces>(traces)?.into_chart(&colors, &theme);
    target.draw_chart(&chart, scale, &theme).map(drop)
}
