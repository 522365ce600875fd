//! `x[0]`, `x(1)` and `x[[1]]`, which are all `x1`.

use super::{SyntaxError, Text};

/// Each way of writing an index, and the number that it counts from.
const BRACKETS: [(&str, &str, usize); 3] = [("[[", "]]", 1), ("[", "]", 0), ("(", ")", 1)];

pub struct Index {
    number: usize,
    first: usize,
    end: usize,
}

/// A whole number in brackets.
pub fn index_at(text: &Text, at: usize) -> Option<Index> {
    BRACKETS.into_iter().find_map(|(open, close, first)| {
        text.has(at, open).then_some(())?;
        let from = text.past(at + open.len(), |c| c == ' ');
        let to = text.past(from, |c| c.is_ascii_digit());
        let (number, end) =
            (text.string(from, to).parse::<u32>().ok()?, text.past(to, |c| c == ' '));
        let number = (number as usize).min(1 << 30);
        text.has(end, close).then_some(Index { number, first, end: end + close.len() })
    })
}

/// `vector` is the name that takes indices. Fails where it is in doubt what they count from.
pub fn without_indices(text: &Text, vector: &str) -> Result<Text, SyntaxError> {
    let index = |at: usize| {
        let is_word = text.has(at, vector) && !text.is(at.wrapping_sub(1), char::is_alphabetic);
        is_word.then(|| index_at(text, at + vector.chars().count()))?
    };
    let has_zeroth = (0..text.chars.len()).filter_map(index).any(|index| index.number == 0);
    text.rewritten(|text, at| {
        let Some(Index { number, first, end }) = index(at) else { return Ok(None) };
        let (typed, next) = (text.string(at, end), number + 1);
        match (first, number) {
            (0, _) if !has_zeroth => Err(format!(
                "is {typed} counted from 0 or from 1? Write {vector}{next} or {vector}{number}"
            )),
            (1, 0) => Err(format!("{typed} counts from 1; write {vector}1 for the first variable")),
            _ => Ok(Some((end - at, format!("{vector}{} ", next - first)))),
        }
        .map_err(|message| text.error(at, message))
    })
}
