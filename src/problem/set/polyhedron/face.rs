//! A face of a polyhedron: independent constraints that hold as equalities, with a factorisation
//! that follows each change in O(rows · variables).
//!
//! A bound on the face fixes its variable. In the other variables the face's rows are TQ, where T
//! is lower triangular and Q has orthonormal rows. The updates are those of Daniel, Gragg, Kaufman
//! and Stewart.

use super::system::System;
use crate::linalg::{add_scaled, dot, norm};

/// A normal this near the span of the others, relative to the terms that make it up, is in it.
const DEPENDENT: f64 = 64.0 * f64::EPSILON;
/// However its entries are scaled, one this near is in it.
const FAINT: f64 = 1e-20;

#[derive(Clone)]
pub struct Face {
    dim: usize,
    /// For each constraint: 1 at its upper end, −1 at its lower, and 0 if it is not on the face.
    pub sides: Vec<f64>,
    /// How many variables are fixed, and how many rows are held.
    fixed: usize,
    held: usize,
    /// Each row's constraint, and the greatest length that it has had in the free variables.
    members: Vec<(usize, f64)>,
    /// Q and T, row by row. Each has a spare row, and T a spare column.
    basis: Vec<f64>,
    triangle: Vec<f64>,
    /// A number for each row that is held.
    pub coefficients: Vec<f64>,
    /// The rounding error that updates have left, counted in ordinary updates.
    wear: f64,
}

impl Face {
    /// The face of the equalities.
    pub fn new(system: System) -> Self {
        let (dim, rows) = (system.dim, system.count() - system.dim);
        let room = rows.min(dim) + 1;
        let mut face = Self {
            dim,
            sides: (0..system.count()).map(|i| f64::from(system.is_equality(i))).collect(),
            fixed: 0,
            held: 0,
            members: vec![(0, 0.0); room],
            basis: vec![0.0; room * dim],
            triangle: vec![0.0; room * room],
            coefficients: vec![0.0; room],
            wear: 0.0,
        };
        face.factorise(system);
        face
    }

    pub fn fixed(&self) -> usize {
        self.fixed
    }

    /// The constraints of the rows that are held.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = usize> {
        self.members[..self.held].iter().map(|member| member.0)
    }

    pub fn is_vertex(&self) -> bool {
        self.fixed + self.held == self.dim
    }

    pub fn is_worn(&self) -> bool {
        self.wear > (64 + 8 * self.held) as f64
    }

    /// Starts afresh from `sides`. A row that depends on those before it leaves the face.
    pub fn factorise(&mut self, system: System) {
        self.fixed = self.sides[..self.dim].iter().filter(|&&side| side != 0.0).count();
        self.held = 0;
        for row in self.dim..system.count() {
            let side = if system.is_equality(row) { 1.0 } else { self.sides[row] };
            self.sides[row] = 0.0;
            if side != 0.0 && self.split(system, row) > 0.0 {
                self.add(row, side);
            }
        }
        self.wear = 0.0;
    }

    /// Splits a constraint's normal, in the free variables, into a combination of the face's rows,
    /// which goes to `coefficients`, and a [`Face::remainder`] along the face. Returns the length
    /// of that, or 0 if it is no more than rounding error.
    pub fn split(&mut self, system: System, constraint: usize) -> f64 {
        let (dim, held, room) = (self.dim, self.held, self.members.len());
        let (basis, spare) = self.basis.split_at_mut(held * dim);
        let (remainder, parts) = (&mut spare[..dim], &mut self.triangle[held * room..][..=held]);
        if constraint < dim {
            remainder.fill(0.0);
            remainder[constraint] = 1.0;
        } else {
            remainder.copy_from_slice(system.row(constraint));
            clear_fixed(&self.sides, remainder);
        }
        parts.fill(0.0);
        let whole = norm(remainder);
        let mut length = whole;
        // Where much cancels, one round of Gram–Schmidt does not leave it orthogonal.
        for _ in 0..3 {
            for (part, unit) in parts.iter_mut().zip(basis.chunks_exact(dim)) {
                let along = dot(unit, remainder);
                add_scaled(remainder, -along, unit);
                *part += along;
            }
            let before = std::mem::replace(&mut length, norm(remainder));
            if length >= 0.5 * before {
                break;
            }
        }
        parts[held] = length;
        self.coefficients[..held].copy_from_slice(&parts[..held]);
        self.members[held] = (constraint, whole);
        self.express_in_rows();
        let terms = self.coefficients.iter().zip(&self.members[..held]);
        let size = terms.fold(whole, |size, (factor, member)| size + factor.abs() * member.1);
        let is_real = length > DEPENDENT * size
            || (length > FAINT * size && self.is_borne_out(system, constraint, length));
        if is_real && !self.is_vertex() { length } else { 0.0 }
    }

    /// Whether the rows themselves confirm a tiny remainder. That happens where it lies in
    /// variables whose entries are all tiny, and so are their rounding errors.
    fn is_borne_out(&self, system: System, constraint: usize, length: f64) -> bool {
        let terms = self.rows().zip(self.coefficients.iter().map(|factor| -factor));
        let (mut value, mut size) = (0.0, 0.0);
        for (member, factor) in terms.chain([(constraint, 1.0)]) {
            value += factor * system.value(member, self.remainder());
            size += factor.abs() * system.size(member, self.remainder());
        }
        value > DEPENDENT * size && (value / length / length - 1.0).abs() < 0.1
    }

    pub fn remainder(&self) -> &[f64] {
        &self.basis[self.held * self.dim..][..self.dim]
    }

    /// Adds the constraint that was split last, which must have left a remainder.
    pub fn add(&mut self, constraint: usize, side: f64) {
        let (dim, spare) = (self.dim, self.held);
        let length = *self.entry(spare, spare);
        self.basis[spare * dim..][..dim].iter_mut().for_each(|entry| *entry /= length);
        self.sides[constraint] = side;
        self.wear += 1.0;
        if constraint >= dim {
            self.held += 1;
            return;
        }
        // Turns the spare row of Q into the variable's own axis, which the others then lack.
        (0..spare).for_each(|row| *self.entry(row, spare) = 0.0);
        for row in (0..spare).rev() {
            let [kept, lost] = [spare, row].map(|row| self.basis[row * dim + constraint]);
            self.rotate([spare, row], [kept, lost], row);
            self.basis[row * dim + constraint] = 0.0;
        }
        self.fixed += 1;
        self.wear += 0.01 / length;
    }

    pub fn remove(&mut self, system: System, constraint: usize) {
        let (dim, spare, room) = (self.dim, self.held, self.members.len());
        self.sides[constraint] = 0.0;
        self.wear += 1.0;
        let place = self.rows().position(|row| row == constraint);
        if let Some(place) = place {
            self.members.copy_within(place + 1..spare, place);
            self.triangle.copy_within((place + 1) * room..spare * room, place * room);
            self.held -= 1;
            return (place..self.held).for_each(|row| self.clear_entry(row, row + 1));
        }
        self.fixed -= 1;
        self.basis[spare * dim..][..dim].fill(0.0);
        self.basis[spare * dim + constraint] = 1.0;
        for row in 0..spare {
            let (member, length) = self.members[row];
            let entry = system.row(member)[constraint];
            self.members[row].1 = norm(&[length, entry]);
            *self.entry(row, spare) = entry;
        }
        (0..spare).for_each(|row| self.clear_entry(row, spare));
    }

    /// Turns `coefficients` from the values of the rows at a vector across the face into that
    /// vector's coordinates in Q. Returns its length.
    pub fn solve_for_values(&mut self) -> f64 {
        for (i, row) in self.triangle.chunks_exact(self.members.len()).take(self.held).enumerate() {
            let known = dot(&row[..i], &self.coefficients[..i]);
            self.coefficients[i] = (self.coefficients[i] - known) / row[i];
        }
        norm(&self.coefficients[..self.held])
    }

    /// Subtracts the vector whose coordinates in Q are `coefficients`.
    pub fn subtract_from(&self, x: &mut [f64]) {
        let units = self.basis.chunks_exact(self.dim).zip(&self.coefficients[..self.held]);
        units.for_each(|(unit, factor)| add_scaled(x, -factor, unit));
    }

    /// Turns `coefficients` from coordinates in Q into factors on the face's rows.
    pub fn express_in_rows(&mut self) {
        let rows = self.triangle.chunks_exact(self.members.len()).take(self.held);
        for (i, row) in rows.enumerate().rev() {
            let factor = self.coefficients[i] / row[i];
            self.coefficients[i] = factor;
            add_scaled(&mut self.coefficients[..i], -factor, &row[..i]);
        }
    }

    /// Projects `vector` onto the directions along the face.
    pub fn restrict(&self, vector: &mut [f64]) {
        if self.is_vertex() {
            return vector.fill(0.0);
        }
        clear_fixed(&self.sides, vector);
        for unit in self.basis.chunks_exact(self.dim).take(self.held) {
            add_scaled(vector, -dot(unit, vector), unit);
        }
    }

    fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        &mut self.triangle[row * self.members.len() + column]
    }

    /// Rotates an entry of T that is right of the diagonal into the diagonal.
    fn clear_entry(&mut self, row: usize, column: usize) {
        let entries = [*self.entry(row, row), *self.entry(row, column)];
        self.rotate([row, column], entries, row);
        *self.entry(row, column) = 0.0;
    }

    /// Applies the rotation that takes `onto` to the first axis to a pair of rows of Q, and to the
    /// same columns of T from the row `first` down.
    fn rotate(&mut self, [i, j]: [usize; 2], onto: [f64; 2], first: usize) {
        if onto[1] == 0.0 {
            return;
        }
        let [cos, sin] = onto.map(|entry| entry / norm(&onto));
        let turned = |a: f64, b: f64| (cos * a + sin * b, cos * b - sin * a);
        let (dim, room) = (self.dim, self.members.len());
        for row in self.triangle[first * room..self.held * room].chunks_exact_mut(room) {
            (row[i], row[j]) = turned(row[i], row[j]);
        }
        let (before, after) = self.basis.split_at_mut(i.max(j) * dim);
        let (earlier, later) = (&mut before[i.min(j) * dim..][..dim], &mut after[..dim]);
        let (a, b) = if i < j { (earlier, later) } else { (later, earlier) };
        a.iter_mut().zip(b).for_each(|(a, b)| (*a, *b) = turned(*a, *b));
    }
}

fn clear_fixed(sides: &[f64], vector: &mut [f64]) {
    for (entry, &side) in vector.iter_mut().zip(sides) {
        *entry = if side == 0.0 { *entry } else { 0.0 };
    }
}
