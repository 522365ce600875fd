//! Shares out a block of numbers among A, b and the weights.

use super::outline::Outline;
use super::remark::{Remark, Remedy};
use super::{MatrixFile, Role, error_at};
use crate::ErrorCode;
use crate::error::show;

pub const MAX_LEVELS: usize = 1_000;

/// A block, before its columns have gone their ways.
pub struct Block {
    pub file: MatrixFile,
    /// For each of its columns: its place in the grid, and if its numbers stand for texts, those.
    pub sources: Vec<usize>,
    pub texts: Vec<(usize, Vec<String>)>,
    /// The line of each row.
    pub lines: Vec<usize>,
}

pub fn too_many_levels(line: usize, column: usize) -> Remark {
    let message = format!("indicators can be made of at most {MAX_LEVELS} different values");
    Remark::from(error_at(line, column, message).coded(ErrorCode::TooLarge)).or([
        Role::Labels,
        Role::Ignored,
    ]
    .map(|role| Remedy::Role(column, role)))
}

impl Block {
    pub fn split(
        mut self,
        outline: &mut Outline,
        has_intercept: bool,
    ) -> Result<MatrixFile, Remark> {
        let (mut places, mut names, mut ones) = (Vec::new(), Vec::new(), Vec::new());
        for (j, &source) in self.sources.iter().enumerate() {
            let column = &outline.columns[source];
            places.push((column.role == Role::A).then_some(names.len()));
            match column.role {
                Role::A => names.push(column.name.clone()),
                Role::B => {
                    self.file.b = Some(self.file.column(j));
                    self.file.b_name = Some(column.name.clone()).filter(|name| !name.is_empty());
                }
                Role::Weights => self.file.weights = Some(self.weights(j)?),
                Role::Labels => {
                    self.file.row_names = self.file.column(j).into_iter().map(show).collect()
                }
                Role::Indicators => {
                    self.add_indicators(j, outline, has_intercept, &mut names, &mut ones)?
                }
                Role::Ignored => {}
            }
        }
        let cols = names.len();
        self.file.column_names =
            if names.iter().all(String::is_empty) { Vec::new() } else { names };
        if !ones.is_empty() || places.contains(&None) {
            self.file.rearrange(cols, &|j| places[j], &ones)?;
        }
        Ok(self.file)
    }

    fn weights(&self, j: usize) -> Result<Vec<f64>, Remark> {
        let (weights, column) = (self.file.column(j), self.sources[j] + 1);
        let fault = match weights.iter().position(|&weight| weight < 0.0) {
            Some(row) => error_at(self.lines[row], column, "a weight must not be negative"),
            None if weights.iter().any(|&weight| weight > 0.0) => return Ok(weights),
            None => error_at(self.lines[0], column, "every weight is 0"),
        };
        Err(Remark::from(fault).or([Role::A, Role::Ignored].map(|role| Remedy::Role(column, role))))
    }

    /// Texts keep the order in which they first appear, and numbers go up.
    fn add_indicators(
        &self,
        j: usize,
        outline: &mut Outline,
        has_baseline: bool,
        names: &mut Vec<String>,
        ones: &mut Vec<[usize; 2]>,
    ) -> Result<(), Remark> {
        let (values, source, mut levels) =
            (self.file.column(j), self.sources[j], Vec::<f64>::new());
        let place = |levels: &[f64], value: f64| levels.partition_point(|&level| level < value);
        for (&value, &line) in values.iter().zip(&self.lines) {
            if levels.get(place(&levels, value)) != Some(&value) {
                levels.insert(place(&levels, value), value);
            }
            if levels.len() > MAX_LEVELS {
                return Err(too_many_levels(line, source + 1));
            }
        }
        let texts = self.texts.iter().find(|texts| texts.0 == j);
        let word =
            |level: f64| texts.map_or_else(|| show(level), |texts| texts.1[level as usize].clone());
        let stem = match &outline.columns[source].name[..] {
            "" => format!("column {}", source + 1),
            name => name.into(),
        };
        let skipped = usize::from(has_baseline);
        let columns = values.iter().map(|&value| place(&levels, value).checked_sub(skipped));
        ones.extend(
            columns.enumerate().filter_map(|(row, level)| Some([row, names.len() + level?])),
        );
        names.extend(levels[skipped..].iter().map(|&level| format!("{stem}: {}", word(level))));
        if has_baseline {
            let (title, first) = (outline.title(source), super::quoted(&word(levels[0])));
            outline
                .notes
                .push(format!("{title} is measured from {first}, which the intercept stands for."));
        }
        Ok(())
    }
}
