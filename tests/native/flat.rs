//! Least squares on an affine set, by a direct method that shares nothing with the crate.

use crate::vectors::*;

/// The a and b of a residual b − ⟨a, x⟩.
pub type Row = (Vec<f64>, f64);

pub fn residuals(rows: &[Row], x: &[f64]) -> Vec<f64> {
    rows.iter().map(|(a, b)| b - dot(a, x)).collect()
}

pub fn scaled(rows: &[Row], by: f64) -> Vec<Row> {
    rows.iter().map(|(a, b)| (a.iter().map(|entry| by * entry).collect(), by * b)).collect()
}

/// The rows whose residuals are the first `count` of `dim` coordinates, negated.
pub fn coordinates(count: usize, dim: usize) -> Vec<Row> {
    (0..count).map(|i| ((0..dim).map(|j| f64::from(i == j)).collect(), 0.0)).collect()
}

fn add(to: &mut [f64], factor: f64, vector: &[f64]) {
    to.iter_mut().zip(vector).for_each(|(to, entry)| *to += factor * entry);
}

#[derive(Clone)]
pub struct Flat {
    pub point: Vec<f64>,
    directions: Vec<Vec<f64>>,
}

impl Flat {
    /// The whole space.
    pub fn around(point: &[f64]) -> Self {
        let dim = point.len();
        let directions = coordinates(dim, dim).into_iter().map(|row| row.0).collect();
        Self { point: point.to_vec(), directions }
    }

    /// The part on which the residuals are least, by Gram–Schmidt with pivoting.
    pub fn minimising(&self, rows: &[Row]) -> Self {
        let image = |direction: &[f64]| rows.iter().map(|row| dot(&row.0, direction)).collect();
        let mut free: Vec<(Vec<f64>, Vec<f64>)> =
            self.directions.iter().map(|d| (d.clone(), image(d))).collect();
        let (mut point, mut left) = (self.point.clone(), residuals(rows, &self.point));
        loop {
            free.sort_by(|a, b| dot(&a.1, &a.1).total_cmp(&dot(&b.1, &b.1)));
            let Some((direction, image)) = free.pop_if(|(_, image)| dot(image, image) > 1e-22)
            else {
                return Self { point, directions: free.into_iter().map(|pair| pair.0).collect() };
            };
            let share = |of: &[f64]| dot(of, &image) / dot(&image, &image);
            let step = share(&left);
            add(&mut point, step, &direction);
            add(&mut left, -step, &image);
            for (other, its_image) in &mut free {
                let overlap = share(its_image);
                add(other, -overlap, &direction);
                add(its_image, -overlap, &image);
            }
        }
    }
}
