//! A part of a problem, with its geometry if it is in two variables and has one.

use super::objective::Objective;
use super::plane::{PlaneObjective, PlaneSet};
use super::set::FeasibleSet;
use std::any::Any;
use std::sync::{Arc, OnceLock};

/// Room for a method's factorisation of an objective, which every problem with that objective shares.
pub type Factorisation = Arc<OnceLock<Arc<dyn Any + Send + Sync>>>;

#[derive(Clone)]
pub struct ObjectivePart {
    pub core: Arc<dyn Objective>,
    pub plane: Option<Arc<dyn PlaneObjective>>,
    pub factorisation: Factorisation,
}

impl ObjectivePart {
    pub fn general(objective: impl Objective + 'static) -> Self {
        Self { core: Arc::new(objective), plane: None, factorisation: Factorisation::default() }
    }

    pub fn with_geometry(objective: impl PlaneObjective + 'static) -> Self {
        let objective: Arc<dyn PlaneObjective> = Arc::new(objective);
        let plane = (objective.dim() == 2).then(|| objective.clone());
        Self { core: objective, plane, factorisation: Factorisation::default() }
    }
}

pub struct SetPart {
    pub core: Arc<dyn FeasibleSet>,
    pub plane: Option<Arc<dyn PlaneSet>>,
    /// What was taken to agree, where constraints conflict by rounding error.
    pub notes: Vec<String>,
}

impl SetPart {
    pub fn general(set: impl FeasibleSet + 'static) -> Self {
        Self { core: Arc::new(set), plane: None, notes: Vec::new() }
    }

    /// The geometry is only used beside an objective in two variables.
    pub fn with_geometry(set: impl PlaneSet + 'static) -> Self {
        let set: Arc<dyn PlaneSet> = Arc::new(set);
        Self { core: set.clone(), plane: Some(set), notes: Vec::new() }
    }
}
