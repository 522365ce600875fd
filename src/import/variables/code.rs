//! Arrays as MATLAB and Python write them: `A = [1 2; 3 4];` and `np.array([[1, 2], [3, 4]])`.

use crate::Error;
use crate::import::number::{is_missing, is_number};
use crate::import::{MAX_DENSE, refusal, too_large};

/// NumPy wraps a long vector at about this many characters, or more.
const WRAPPED_LINE: usize = 60;
/// It lets no line that it prints be longer than this.
const PRINTED_LINE: usize = 74;

pub struct Array<'a> {
    /// Empty if it has none.
    pub name: &'a str,
    /// From its first bracket to its last.
    body: &'a str,
    is_call: bool,
    is_transposed: bool,
}

fn skip_filler(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ';' | ',' | '>'));
        if !(text.starts_with(['#', '%']) || text.starts_with("import ")) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
}

/// A name that `mark` follows, and what comes after that.
fn name_before(text: &str, mark: char) -> Option<(&str, &str)> {
    let end = text.find(|c: char| !(c.is_alphanumeric() || c == '_' || c == '.'))?;
    let rest = text[end..].trim_start().strip_prefix(mark)?;
    text.starts_with(char::is_alphabetic).then(|| (&text[..end], rest.trim_start()))
}

/// The length of the brackets that open the text.
fn bracketed(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'[') - i32::from(byte == b']');
        depth == 0
    };
    text.starts_with('[').then(|| text.bytes().position(closes))?.map(|last| last + 1)
}

/// `None` unless the whole text is arrays of numbers. Brackets in a row, with no names, are the
/// rows of one array.
pub fn arrays(text: &str) -> Option<Vec<Array<'_>>> {
    let (mut arrays, mut rest) = (Vec::new(), skip_filler(text));
    while !rest.is_empty() {
        let (name, value) = name_before(rest, '=').unwrap_or(("", rest));
        let call = name_before(value, '(');
        let start = call.map_or(value, |call| call.1);
        rest = &start[bracketed(start)?..];
        while name.is_empty() && call.is_none() && skip_filler(rest).starts_with('[') {
            rest = &skip_filler(rest)[bracketed(skip_filler(rest))?..];
        }
        let body = &start[..start.len() - rest.len()];
        let first = body
            .split(|c: char| c.is_whitespace() || "[](),;".contains(c))
            .find(|word| !word.is_empty())?;
        (is_number(first) || is_missing(first) || !name.is_empty() || call.is_some())
            .then_some(())?;
        if call.is_some() {
            rest = rest.split_once(')')?.1;
        }
        let turned = ["'", ".'", ".T"].into_iter().find_map(|mark| rest.strip_prefix(mark));
        arrays.push(Array { name, body, is_call: call.is_some(), is_transposed: turned.is_some() });
        rest = skip_filler(turned.unwrap_or(rest));
    }
    let is_clear = arrays.len() == 1 || arrays.iter().all(|array| !array.name.is_empty());
    Some(arrays).filter(|arrays| is_clear && !arrays.is_empty())
}

impl Array<'_> {
    /// With tabs between its numbers, and a line for each row.
    pub fn text(&self) -> Result<String, Error> {
        let (rows, mut text) = (self.rows()?, String::with_capacity(self.body.len()));
        let mut write = |cells: &mut dyn Iterator<Item = &str>| {
            cells.for_each(|cell| text.extend([cell, "\t"]));
            text.pop();
            text.push('\n');
        };
        match rows.first().map(Vec::len).filter(|_| self.is_transposed) {
            None => rows.iter().for_each(|row| write(&mut row.iter().copied())),
            Some(width) if rows.iter().all(|row| row.len() == width) => {
                (0..width).for_each(|j| write(&mut rows.iter().map(|row| row[j])));
            }
            Some(_) => return Err(refusal("holds an array whose rows differ in length")),
        }
        Ok(text)
    }

    fn rows(&self) -> Result<Vec<Vec<&str>>, Error> {
        let is_bracket = |c: &char| matches!(c, '[' | '(');
        let depth = self.body.chars().filter(|c| !c.is_whitespace()).take_while(is_bracket).count();
        if depth > 2 {
            return Err(refusal("holds an array of more than two dimensions"));
        }
        let lines_are_rows = depth == 1 && !self.is_wrapped_vector();
        let (mut rows, mut row, mut count) = (Vec::new(), Vec::new(), 0);
        for line in self.body.lines() {
            let code = line.split(['%', '#']).next().unwrap_or("").trim_end();
            let continued = code.strip_suffix("...").filter(|_| lines_are_rows);
            let mut parts = continued.unwrap_or(code).split([';', ']', ')']).peekable();
            while let Some(part) = parts.next() {
                let words = part.split(|c: char| c.is_whitespace() || matches!(c, ',' | '[' | '('));
                row.extend(words.filter(|word| !word.is_empty()).take(MAX_DENSE + 1));
                if count + row.len() > MAX_DENSE || rows.len() > crate::scenario::matrix::MAX_SIDE {
                    return Err(too_large());
                }
                let ends_row = parts.peek().is_some() || (lines_are_rows && continued.is_none());
                if ends_row && !row.is_empty() {
                    count += row.len();
                    rows.push(std::mem::take(&mut row));
                }
            }
        }
        Ok(rows)
    }

    /// In MATLAB a new line begins a row, and in Python it does not.
    fn is_wrapped_vector(&self) -> bool {
        let mut earlier = self.body.lines().rev().skip(1);
        let counts = || {
            self.body.lines().map(|line| line.trim_matches(['[', ']']).split_whitespace().count())
        };
        let is_ragged = counts().next() > counts().next_back() && counts().next_back() > Some(0);
        // Printed, it also has no name and no commas, and one more number would not have fitted.
        let first = self.body.lines().next().unwrap_or("");
        let is_printed = self.name.is_empty()
            && !self.body.contains(',')
            && (first.len()..first.len() + first.len() / counts().next().unwrap_or(0).max(1) + 2)
                .contains(&PRINTED_LINE)
            && self
                .body
                .lines()
                .skip(1)
                .all(|line| line.starts_with(' ') && line.len() <= first.len() + 1);
        let is_broken = |line: &str| {
            line.trim_end().ends_with(',')
                || ((is_ragged || is_printed) && line.len() >= WRAPPED_LINE)
        };
        !self.body.contains(';') && (self.is_call || earlier.all(is_broken))
    }
}

/// The rows of a MATLAB matrix, copied without its brackets, each end in a semicolon.
pub fn without_semicolons(text: &str) -> Option<String> {
    let lines = || text.lines().take(200).filter_map(|line| line.split_once(';'));
    let is_row = |row: &str| {
        let mut cells = row.split([',', ' ', '\t']).filter(|cell| !cell.is_empty());
        !is_number(row.trim()) && cells.clone().count() > 1 && cells.all(is_number)
    };
    let is_matlab =
        lines().all(|(_, after)| after.trim().is_empty()) && lines().any(|(row, _)| is_row(row));
    let bare = |line| [str::trim_end(line).trim_end_matches(';'), "\n"];
    is_matlab.then(|| text.lines().flat_map(bare).collect())
}
