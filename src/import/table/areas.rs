//! Finds the tables in a grid that holds more than one thing.
//!
//! Rows with numbers make a band, which ends at a row without any, or at a gap before a row of another
//! width. Empty columns cut a band into blocks. A block of names with one value each is a remark.

use super::cell::Kind;
use super::records::{Record, Records};
use crate::import::outline::Area;
use std::ops::Range;

/// Past so many tables, the rest of the file is not searched.
pub const MOST_AREAS: usize = 100;
/// A table's name is looked for in so many rows above it, and cut to so many characters.
const MOST_HEADINGS: usize = 3;
const LONGEST_NAME: usize = 40;

/// What one column of a band holds.
#[derive(Clone, Copy, Default)]
struct Tally {
    filled: usize,
    numbers: usize,
    last_line: usize,
}

#[derive(Default)]
struct Band<'a> {
    /// The line after the band before it.
    top: usize,
    headings: Vec<Record<'a>>,
    /// Whether an empty line or a comment lies between it and that band.
    is_apart: bool,
    first_line: usize,
    last_width: usize,
    columns: Vec<Tally>,
}

pub fn find(records: Records) -> Vec<Area> {
    let (mut areas, mut band, mut last_line) = (Vec::new(), Band::default(), 0);
    for row in records.map_while(Result::ok).filter(|row| !row.is_marked) {
        let (has_number, follows_gap) =
            (row.cells.iter().any(|cell| is_value(cell)), row.line > last_line + 1);
        let is_gap_in_data =
            !has_number && row.cells.iter().all(|cell| Kind::of(cell) != Kind::Text);
        let is_data = has_number || (is_gap_in_data && band.first_line > 0 && !follows_gap);
        if band.first_line > 0 && (!is_data || (follows_gap && row.width() != band.last_width)) {
            band.add_areas(&mut areas);
            band = Band { top: last_line + 1, ..Band::default() };
        }
        if areas.len() >= MOST_AREAS {
            return areas;
        }
        band.is_apart |= follows_gap && band.first_line == 0;
        last_line = row.line;
        if is_data {
            band.take(&row);
        } else {
            band.headings.drain(..band.headings.len().saturating_sub(MOST_HEADINGS - 1));
            band.headings.push(row);
        }
    }
    band.add_areas(&mut areas);
    areas
}

fn is_value(cell: &str) -> bool {
    Kind::of(cell).is_numeric()
}

impl Band<'_> {
    fn take(&mut self, row: &Record) {
        self.last_width = row.width();
        if self.first_line == 0 {
            self.first_line = row.line;
        }
        self.columns.resize(self.columns.len().max(self.last_width), Tally::default());
        for (tally, cell) in
            self.columns.iter_mut().zip(&row.cells).filter(|pair| !pair.1.is_empty())
        {
            let numbers = tally.numbers + usize::from(is_value(cell));
            *tally = Tally { filled: tally.filled + 1, numbers, last_line: row.line };
        }
    }

    fn name_over(&self, j: usize) -> &str {
        self.headings.last().map_or("", |row| row.cell(j))
    }

    /// How many rows these columns fill, and the last of them.
    fn extent(&self, columns: &Range<usize>) -> (usize, usize) {
        let larger = |(rows, last): (usize, usize), tally: &Tally| {
            (rows.max(tally.filled), last.max(tally.last_line))
        };
        self.columns[columns.clone()].iter().fold((0, 0), larger)
    }

    /// Neighbours that end on the same line are one table, with an empty column in it.
    fn blocks(&self) -> Vec<Range<usize>> {
        let is_used = |j: &usize| self.columns[*j].filled > 0 || !self.name_over(*j).is_empty();
        let (mut blocks, mut from) = (Vec::<(Range<usize>, (usize, usize))>::new(), 0);
        while let Some(start) = (from..self.columns.len()).find(is_used) {
            from = (start..self.columns.len()).find(|j| !is_used(j)).unwrap_or(self.columns.len());
            let (rows, last) = self.extent(&(start..from));
            match blocks.last_mut() {
                Some((before, (above, end)))
                    if *end == last && 2 * rows.min(*above) > rows.max(*above) =>
                {
                    before.end = from;
                }
                _ => blocks.push((start..from, (rows, last))),
            }
        }
        // A column at the end, with no name and words in a few rows, holds remarks.
        let trimmed = |(mut block, (rows, _)): (Range<usize>, (usize, usize))| {
            let is_remark = |j: usize| {
                let Tally { filled, numbers, .. } = self.columns[j];
                numbers == 0 && 2 * filled <= rows && self.name_over(j).is_empty()
            };
            block.end -= block.clone().rev().take_while(|&j| is_remark(j)).count();
            block
        };
        blocks.into_iter().map(trimmed).collect()
    }

    fn add_areas(&self, areas: &mut Vec<Area>) {
        let (blocks, tallest) = (self.blocks(), self.extent(&(0..self.columns.len())).0);
        for columns in blocks.iter().cloned() {
            let (rows, last_line) = self.extent(&columns);
            let tallies = &self.columns[columns.clone()];
            let cols = tallies.iter().filter(|tally| 2 * tally.numbers > tally.filled).count();
            let is_named = columns.clone().filter(|&j| !self.name_over(j).is_empty()).count() > 1
                && !self.name_over(columns.start).ends_with([':', '=']);
            let is_list = cols == 1 && tallies.len() > 1 && (!is_named || rows < tallest);
            if rows < 2 || cols == 0 || is_list || areas.len() >= MOST_AREAS {
                continue;
            }
            let mut name = self.name_of(&columns);
            if areas.iter().any(|area| area.name == name) {
                name = format!("{name} ({})", areas.len() + 1);
            }
            let has_neighbour = columns.len() < self.columns.len()
                && (blocks.len() > 1 || columns.end < self.columns.len());
            let (lines, is_apart) = (self.top.max(1)..=last_line, self.is_apart || self.top == 0);
            areas.push(Area { name, size: [rows, cols], lines, columns, is_apart, has_neighbour });
        }
    }

    /// Its title, or else its columns' names, or else its place.
    fn name_of(&self, columns: &Range<usize>) -> String {
        let words = |row: &Record| -> Vec<String> {
            let cells = row.cells.iter().take(columns.end).skip(columns.start);
            cells
                .filter(|cell| !cell.is_empty())
                .take(LONGEST_NAME)
                .map(|cell| cell.to_string())
                .collect()
        };
        let all: Vec<Vec<String>> = self.headings.iter().rev().map(words).collect();
        let name = match all.iter().find(|words| words.len() == 1).or(all.first()) {
            Some(words) if !words.is_empty() => words.join(", "),
            _ => format!("From line {}", self.first_line),
        };
        name.chars().take(LONGEST_NAME).collect()
    }
}
