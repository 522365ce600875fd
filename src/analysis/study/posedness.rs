//! Whether x*ₙ of a table would be mostly its noise, magnified.

use super::{EpsRule, Study};
use crate::analysis::spectral::Decomposition;
use crate::exact;
use crate::linalg::Matrix;
use crate::problem::Problem;
use crate::problem::regularizer::QuadraticRegularizer;
use std::sync::Arc;

/// A few columns, however alike, make a regression.
const LEAST_RANK: usize = 8;
/// A lower condition number is not looked into. A large matrix, which takes long, needs the second.
const LEAST_CONDITIONS: [f64; 2] = [30.0, 1e4];
const LARGE_RANK: usize = 400;
/// Most singular values must be this far below the second. The first may be only the columns' means.
const FALL: f64 = 10.0;
/// The end of the path must be this many times as large as the chosen point.
const BLOW_UP: f64 = 1.5;

impl Study {
    /// The singular values must fall steadily, whatever the units of the columns, and the path must
    /// go on growing after the fit has stopped improving.
    pub fn is_ill_posed(problem: &Arc<Problem>) -> bool {
        let examine = || {
            let Problem { objective: f, set, regularizer, .. } = &**problem;
            let size = Self::size_of(problem);
            (f.dim() >= LEAST_RANK && Self::check("", size, &**set, &**regularizer).is_ok())
                .then_some(())?;
            let (reduced, survey) = exact::reduced(problem)?;
            let least_condition = LEAST_CONDITIONS[usize::from(survey.rank > LARGE_RANK)];
            (survey.rank >= LEAST_RANK && survey.condition >= least_condition).then_some(())?;

            let weights =
                reduced.column_norms().iter().map(|n| (n * n).max(f64::MIN_POSITIVE)).collect();
            let by_size = QuadraticRegularizer::weighted(vec![0.0; f.dim()], weights);
            let unit_columns = Decomposition::new(&Matrix::new(f.dim(), reduced.rows), &by_size)?;
            let sigmas = unit_columns.expand(&reduced.targets, &by_size).spectrum.singular_values;
            (FALL * sigmas[survey.rank / 2] < sigmas[1]).then_some(())?;

            let study = Self::whole(problem, "").ok()?;
            let choice = study
                .choose(EpsRule::Auto)
                .filter(|choice| !choice.is_at_end || choice.eps == study.points[0].eps)?;
            Some(study.points.last()?.norm > BLOW_UP * study.at(choice.eps)?.norm)
        };
        examine() == Some(true)
    }
}
