//! What stands around a formula: `min`, `g(u, v) =`, `def f(x): return`, `@(x)`, a last `;`.

use super::{SyntaxError, Text};

const AIMS: [&str; 5] = ["minimize", "minimise", "argmin", "arg min", "min"];
/// The last of these ends the heading.
const ENDS: [&str; 6] = ["return", "=>", "->", "↦", "=", ":"];

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The formula itself, and the names that its heading gives to the variables. A heading cannot
/// begin with a word that `is_formula`, since that would make it one side of an equation.
pub fn without_heading(
    text: &Text,
    is_formula: impl Fn(&str) -> bool,
) -> Result<(Text, Vec<String>), SyntaxError> {
    let from = past_aim(text, text.past(0, char::is_whitespace));
    let (body, names) = heading(text, from, is_formula).unwrap_or((from, Vec::new()));
    let has_block = text.chars[..body].contains(&'{');
    let is_filler = |c: &char| c.is_whitespace() || ";,.".contains(*c) || (has_block && *c == '}');
    let filler = text.chars[body..].iter().rev().take_while(|c| is_filler(c));
    let end = text.chars.len() - filler.count();
    let is_blank = text.chars[end..].iter().all(|c| c.is_whitespace());
    Ok((text.slice(body, if is_blank { text.chars.len() } else { end }), names))
}

/// `min` before a list in brackets is the function.
fn past_aim(text: &Text, from: usize) -> usize {
    let Some(aim) = AIMS.iter().find(|aim| text.has(from, aim)) else { return from };
    let end = from + aim.len();
    if text.has(end, "_") {
        return text.closing(end + 1).unwrap_or(end + 1) + 1;
    }
    let open = text.past(end, char::is_whitespace);
    let close = text.closing(open).unwrap_or(open);
    let next = |&at: &usize| Some(text.closing(at).unwrap_or(at) + 1);
    let mut outermost = std::iter::successors(Some(open + 1), next).take_while(|&at| at < close);
    let is_function = open == end || outermost.any(|at| text.has(at, ","));
    if is_function { from } else { open }
}

fn heading(
    text: &Text,
    from: usize,
    is_formula: impl Fn(&str) -> bool,
) -> Option<(usize, Vec<String>)> {
    let end_at = |at: usize| match text.has(at, "@") {
        true => text.closing(text.past(at + 1, char::is_whitespace)).map(|close| close + 1),
        false => ENDS.iter().find(|end| text.has(at, end)).map(|end| at + end.chars().count()),
    };
    let body = (from..text.chars.len()).rev().find_map(end_at)?;
    let heading = text.string(from, body).to_ascii_lowercase().replace("->", "↦");
    heading
        .chars()
        .all(|c| is_in_name(c) || c.is_whitespace() || "()[]{,=:>@↦".contains(c))
        .then_some(())?;

    let is_arrow = heading.contains("=>") || heading.contains('↦');
    let list = match (heading.split_once("lambda "), heading.rsplit_once(['(', '['])) {
        (Some((_, rest)), _) if !rest.contains(['(', ')']) => rest.split(':').next()?,
        (_, Some((_, rest))) => rest.split_once([')', ']'])?.0,
        _ if is_arrow => heading.rsplit(['=', '↦', ':']).nth(1)?,
        _ => "",
    };
    let first = heading.trim_start().split(|c| !is_in_name(c)).next()?;
    let is_named = first.starts_with(char::is_alphabetic) && !is_formula(first);
    (is_named || is_arrow || heading.contains('@')).then_some(())?;
    // Mathematica writes `x_`, and a typed language `x: number`.
    let name = |item: &str| Some(item.split(':').next()?.trim().trim_end_matches('_').to_owned());
    let names: Vec<String> =
        list.split(',').filter_map(name).filter(|name| !name.is_empty()).collect();
    let is_name =
        |name: &String| name.starts_with(char::is_alphabetic) && name.chars().all(is_in_name);
    names.iter().all(is_name).then_some((body, names))
}
