//! What MATLAB and NumPy print, as the table or the code that it stands for.

use crate::Error;
use crate::import::refusal;

/// `Columns 1 through 10`, `Columns 11 and 12` or `Column 13`, with a colon in Octave.
fn is_column_heading(line: &str) -> bool {
    let words: Vec<&str> = line.trim().trim_end_matches(':').split(' ').take(5).collect();
    let is_count = |word: &str| word.parse::<usize>().is_ok();
    match words[..] {
        ["Columns", first, "through" | "and", last] => is_count(first) && is_count(last),
        ["Column", only] => is_count(only),
        _ => false,
    }
}

/// A wide matrix is printed a few columns at a time. Its rows keep the lines of the first part.
pub fn joined_columns(text: &str) -> Result<Option<String>, Error> {
    let is_first =
        |line: &str| line.trim_start().starts_with("Columns 1 ") && is_column_heading(line);
    let Some(first) = text.lines().take(8).position(is_first) else { return Ok(None) };
    let lines: Vec<&str> = text.lines().skip(first + 1).collect();
    let is_row = |line: &&str| !matches!(line.trim(), "" | ">>");
    let mut parts =
        lines.split(|line| is_column_heading(line)).map(|part| part.iter().copied().filter(is_row));
    let mut rows: Vec<String> = parts.next().into_iter().flatten().map(Into::into).collect();
    for part in parts {
        if part.clone().count() != rows.len() {
            return Err(refusal(
                "holds a printed matrix whose parts differ in their number of rows",
            ));
        }
        rows.iter_mut().zip(part).for_each(|(row, more)| row.extend([" ", more]));
    }
    let gap = 1 + lines.iter().take_while(|line| !is_row(line)).count();
    let above = text.lines().take(first).chain(std::iter::repeat_n("", gap));
    Ok(Some(above.chain(rows.iter().map(String::as_str)).collect::<Vec<_>>().join("\n")))
}

/// NumPy 2 prints the entries of a list as `np.float64(1.5)`.
pub fn without_scalar_types(text: &str) -> Option<String> {
    text.lines().take(8).any(|line| line.contains("[np.")).then_some(())?;
    let mut parts = text.split("np.");
    let start = parts.next()?.to_owned();
    Some(parts.fold(start, |text, part| {
        let is_scalar = ["float", "int", "uint"].iter().any(|kind| part.starts_with(kind));
        match part.split_once('(').and_then(|call| call.1.split_once(')')).filter(|_| is_scalar) {
            Some((number, rest)) => text + number + rest,
            None => text + "np." + part,
        }
    }))
}
