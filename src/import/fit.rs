//! The last stage of reading: the intercept, standardised columns, and the rows' weights.

use super::{MatrixFile, refusal};
use crate::Error;
use crate::linalg::largest;
use crate::scenario::field::LARGEST;

/// φ must give the intercept some weight, and this share is too little to move x*ₙ.
const INTERCEPT_SHARE: f64 = 1e-10;

pub fn prepare(file: &mut MatrixFile, intercept: bool, standardise: bool) -> Result<(), Error> {
    if intercept {
        let (last, rows) = (file.cols, 0..file.rows);
        file.rearrange(last + 1, &Some, &rows.map(|row| [row, last]).collect::<Vec<_>>())?;
        file.column_names.resize(last, String::new());
        file.column_names.push("intercept".into());
    }
    if file.cols == 0 {
        return Err(refusal("has no column left for A"));
    }
    if standardise {
        file.regularizer_weights = Some(standard_weights(file));
    }
    let Some(weights) = &file.weights else { return Ok(()) };
    let roots: Vec<f64> = weights.iter().map(|weight| weight.sqrt()).collect();
    for (at, entry) in file.data.iter_mut().enumerate() {
        *entry *=
            roots[file.indices.as_ref().map_or(at / file.cols, |[rows, _]| rows[at] as usize)];
    }
    file.b.iter_mut().flatten().zip(&roots).for_each(|(b, root)| *b *= root);
    if largest(file.data.iter().chain(file.b.iter().flatten()).copied()) > LARGEST {
        return Err(refusal("has weights that take a number past 1e150 in size"));
    }
    Ok(())
}

/// The least ½Σwⱼxⱼ² is the least norm in standardised columns, if wⱼ is column j's variance. A
/// constant column serves as the intercept. With none, nothing can take up the means, so the
/// columns are only scaled, by their root mean squares.
fn standard_weights(file: &MatrixFile) -> Vec<f64> {
    let total = file.weights.as_ref().map_or(file.rows as f64, |weights| weights.iter().sum());
    let share = |row: usize| file.weights.as_ref().map_or(1.0, |weights| weights[row]) / total;
    let [mut means, mut variances, mut listed] = [(); 3].map(|()| vec![0.0; file.cols]);
    file.for_each_entry(&mut |i, j, value| means[j] += share(i) * value);
    file.for_each_entry(&mut |i, j, value| {
        variances[j] += share(i) * (value - means[j]).powi(2);
        listed[j] += share(i);
    });
    let rounding = 4.0 * f64::EPSILON * file.rows as f64;
    for ((variance, mean), listed) in variances.iter_mut().zip(&means).zip(listed) {
        *variance += if listed < 1.0 - rounding { (1.0 - listed) * mean * mean } else { 0.0 };
        *variance *= f64::from(variance.sqrt() > rounding * mean.abs());
    }
    let columns = || means.iter().map(|mean| mean * mean).zip(variances.iter().copied());
    let has_intercept = columns().any(|(square, variance)| variance == 0.0 && square > 0.0);
    let offset: f64 =
        columns().filter(|column| column.1 > 0.0).map(|(s, variance)| s / variance).sum();
    let weight = |(square, variance): (f64, f64)| match variance {
        0.0 if square == 0.0 => 1.0,
        0.0 => INTERCEPT_SHARE * square / (1.0 + offset),
        _ if has_intercept => variance,
        _ => variance + square,
    };
    columns().map(|column| weight(column).clamp(1.0 / LARGEST, LARGEST)).collect()
}
