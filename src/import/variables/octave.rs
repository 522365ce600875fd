//! Octave's text format, in which comments give each variable's name, type and size.

use crate::Error;
use crate::import::{error_at, quoted};

const NAME_MARK: &str = "# name: ";

pub struct Variable<'a> {
    pub name: &'a str,
    line: usize,
    /// From the line of its name to that of the next.
    body: &'a str,
}

/// `None` unless the text opens as such a file does.
pub fn variables(text: &str) -> Option<Vec<Variable<'_>>> {
    let opening = text.lines().take(8).take_while(|line| line.is_empty() || line.starts_with('#'));
    let mut opening = opening.skip_while(|line| !line.starts_with(NAME_MARK)).skip(1);
    opening.next().filter(|line| line.starts_with("# type: "))?;
    let (mut starts, mut offset) = (Vec::new(), 0);
    for (line, content) in (1..).zip(text.split_inclusive('\n')) {
        starts.extend(content.strip_prefix(NAME_MARK).map(|name| (name.trim(), line, offset)));
        offset += content.len();
    }
    let ends = starts.iter().skip(1).map(|next| next.2).chain([text.len()]);
    let variable = |(&(name, line, start), end): (&(_, _, usize), usize)| Variable {
        name,
        line,
        body: &text[start..end],
    };
    Some(starts.iter().zip(ends).map(variable).collect())
}

impl Variable<'_> {
    fn property(&self, key: &str) -> &str {
        let comments = self.body.lines().map_while(|line| line.strip_prefix("# "));
        let mut values =
            comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(':'));
        values.next().unwrap_or("").trim()
    }

    /// As a table or as Matrix Market, with each line where it was. A table that is alone in its
    /// file needs no change.
    pub fn text(&self, is_alone: bool) -> Result<Option<String>, Error> {
        let kind = self.property("type").trim_start_matches("global ").trim_start_matches("float ");
        let [rows, cols] = ["rows", "columns"].map(|key| self.property(key));
        let numbers = || self.body.lines().skip_while(|line| line.starts_with('#'));
        let before =
            self.line - 1 + self.body.lines().take_while(|line| line.starts_with('#')).count();
        let market = |count: &str| {
            let padding = "\n".repeat(before.saturating_sub(2));
            format!(
                "%%MatrixMarket matrix coordinate real general\n{padding}{rows} {cols} {count}\n"
            )
        };
        let is_flat = self.property("ndims").is_empty();
        Ok(Some(match kind {
            "matrix" | "scalar" | "bool" if is_flat && is_alone => return Ok(None),
            "matrix" | "scalar" | "bool" if is_flat => "\n".repeat(self.line - 1) + self.body,
            "sparse matrix" | "sparse bool matrix" => {
                numbers().fold(market(self.property("nnz")), |text, line| text + line + "\n")
            }
            "diagonal matrix" => {
                let entries = || numbers().filter(|line| !line.trim().is_empty());
                let start = market(&entries().count().to_string());
                (1..)
                    .zip(entries())
                    .fold(start, |text, (i, entry)| text + &format!("{i} {i} {entry}\n"))
            }
            _ => {
                let kind = quoted(if kind == "matrix" { "matrix with ndims" } else { kind });
                let message = format!(
                    "Octave's type {kind} cannot be read; save the variable as a real matrix of doubles"
                );
                return Err(error_at(self.line + 1, 1, message));
            }
        }))
    }
}
