//! Constraints that were pasted from LaTeX or from a program, in the spelling of typed ones.

use super::{Fault, Names, Place};
use crate::problem::objective::formula::SyntaxError;
use crate::problem::objective::formula::spelling::{Text, without_indices};

const OPENINGS: [&str; 3] = ["subject to", "s.t.", "such that"];

/// None if it needs no change, or if a change would spoil a column's name that it holds.
pub fn respelled(typed: &str, names: &Names) -> Result<Option<Text>, Fault> {
    let is_changed =
        |text: &str| !plain(text).is_ok_and(|plain| plain.chars.into_iter().eq(text.chars()));
    if !is_changed(typed) {
        return Ok(None);
    }
    let lower = typed.to_lowercase();
    if names.all.iter().any(|name| is_changed(name) && lower.contains(&name.to_lowercase())) {
        return Ok(None);
    }
    plain(typed).map(Some).map_err(|SyntaxError { position, message }| {
        let to = typed.chars().count().min(position + 1);
        Place { from: position, to }.fault(format!("Here, {message}."))
    })
}

fn plain(typed: &str) -> Result<Text, SyntaxError> {
    let text = without_indices(&Text::plain(typed)?, "x")?;
    let (first, length) = (text.past(0, char::is_whitespace), text.chars.len());
    if let Some(opening) = OPENINGS.iter().find(|opening| text.has(first, opening)) {
        return Ok(text.slice(text.past(first + opening.len(), |c| c == ':'), length));
    }
    // A list in a program has brackets around it.
    let ends_text = |&close: &usize| text.past(close + 1, char::is_whitespace) == length;
    Ok(text
        .closing(first)
        .filter(ends_text)
        .map_or_else(|| text.clone(), |close| text.slice(first + 1, close)))
}
