//! Schedules that are typed as formulas, and what appears to be wrong with one.

use super::level::Level;
use super::outcome::Ending;
use super::settings::Params;
use crate::problem::objective::formula::PlainFormula;
use serde::Serialize;

/// What a formula may name after its counter, with `eps` last for δ alone.
macro_rules! names {
    ($counter:literal $(, $last:expr)?) => {
        &[
            &[$counter], &["L"], &["eps0", "eps_0", "epsilon_0", "ε0", "ε_0", "ε₀"], &["nu", "ν"],
            &["sigma", "σ"], &["beta", "β"], &["theta", "θ"], &["tau", "τ"], &["step", "λ"],
            &["deltaRatio", "r"], $($last)?
        ]
    };
}
pub const NAMES_FOR_EPS: &[&[&str]] = names!("l");
pub const NAMES_FOR_DELTA: &[&[&str]] = names!("l", &["eps", "eps_l", "epsilon", "ε_l", "ε"]);
pub const NAMES_FOR_STEPS: &[&[&str]] = names!("k");

/// A formula that is left out has its default. `eps` is in l, unless it is for the method `typed`.
#[derive(Default)]
pub struct Formulas {
    pub eps: Option<PlainFormula>,
    pub delta: Option<PlainFormula>,
    pub step: Option<PlainFormula>,
    pub momentum: Option<PlainFormula>,
}

/// The formulas, with the numbers that they may name.
#[derive(Clone, Copy)]
pub struct Timetable<'a> {
    pub formulas: Option<&'a Formulas>,
    pub params: &'a Params,
    pub lipschitz: f64,
}

/// What a schedule has given that no method can use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    pub name: &'static str,
    pub value: f64,
    /// "level" or "iteration", and which.
    pub place: (&'static str, u64),
}

impl Fault {
    /// Of the first of these values that is negative or not finite.
    #[inline(always)]
    pub fn check<const N: usize>(
        values: [(&'static str, f64); N],
        place: (&'static str, u64),
    ) -> Result<(), Self> {
        let wrong = values.into_iter().find(|(_, value)| !(0.0..f64::INFINITY).contains(value));
        wrong.map_or(Ok(()), |(name, value)| Err(Self { name, value, place }))
    }
}

/// A hypothesis of the paper's that the levels appear to break.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Breach {
    EpsIsZero,
    EpsStays,
    RatioStays,
}

impl Timetable<'_> {
    fn value(
        self,
        pick: fn(&Formulas) -> &Option<PlainFormula>,
        counter: u64,
        eps: f64,
    ) -> Option<f64> {
        let Params { eps0, nu, sigma, beta, theta, tau, step, delta_ratio, .. } = *self.params;
        let ratio = delta_ratio.unwrap_or(1.0);
        let values =
            [counter as f64, self.lipschitz, eps0, nu, sigma, beta, theta, tau, step, ratio, eps];
        Some(pick(self.formulas?).as_ref()?.at(&values))
    }

    /// One that is no weight at all is not raised to the last ε.
    fn eps(self, counter: u64) -> Option<f64> {
        let eps = self.value(|it| &it.eps, counter, f64::NAN)?;
        Some(if eps > 0.0 { self.params.floored(eps) } else { eps })
    }

    pub fn level(self, number: u64) -> Level {
        let eps = self.eps(number).unwrap_or_else(|| self.params.eps_at_level(number));
        let delta = self.value(|it| &it.delta, number, eps);
        Level { number, eps, delta: delta.unwrap_or_else(|| self.params.delta_for(eps)) }
    }

    /// The ε, the step and the momentum of `typed`. At first there is no move to continue.
    pub fn iteration(self, k: u64) -> [f64; 3] {
        let usual = Some(1.0 / self.lipschitz).filter(|step| step.is_finite()).unwrap_or(1.0);
        [
            self.eps(k).unwrap_or(0.0),
            self.value(|it| &it.step, k, f64::NAN).unwrap_or(usual),
            self.value(|it| &it.momentum, k, f64::NAN).filter(|_| k > 0).unwrap_or(0.0),
        ]
    }

    /// Whether the first so many levels are the paper's (4.6), on which the counts of iterations rest.
    pub fn is_geometric(self, levels: u64) -> bool {
        let papers = Params { delta_ratio: None, ..*self.params };
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-12 * b;
        (1..=levels).map(|number| self.level(number)).all(|Level { number, eps, delta }| {
            is_near(eps, papers.eps_at_level(number)) && is_near(delta, papers.delta_for(eps))
        })
    }

    /// Convergence needs ε_l → 0 and δ_l/ε_l → 0. Each is judged by whether it still falls far out.
    pub fn breach(self) -> Option<Breach> {
        if self.formulas.is_none() {
            return self.params.delta_ratio.map(|_| Breach::RatioStays);
        }
        let endless = Timetable { params: &Params { last_eps: 0.0, ..*self.params }, ..self };
        let is_readable = |level: &Level| level.eps > 1e-100 && level.delta >= 0.0;
        let levels: Vec<Level> =
            (0..50).map(|i| endless.level(1 << i)).take_while(is_readable).collect();
        let (near, far) = match levels.len() {
            0 => return (endless.level(1).eps == 0.0).then_some(Breach::EpsIsZero),
            1 => return None,
            count => (levels[(count - 1) / 2], levels[count - 1]),
        };
        let stays = |of: fn(Level) -> f64| of(far) > 0.9 * of(near);
        // What has not lasted so far has underflowed, or has turned negative and ends the run.
        if levels.len() == 50 && stays(|level| level.eps) {
            return Some(Breach::EpsStays);
        }
        stays(|level| level.delta / level.eps).then_some(Breach::RatioStays)
    }
}

impl From<Fault> for Ending {
    fn from(_: Fault) -> Self {
        Self::Schedule
    }
}
