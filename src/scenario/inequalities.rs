//! Reads linear inequalities as people type them, such as `x + 2y <= 4, 0 ≤ y ≤ 3`.

use crate::linalg::Point;
use crate::problem::objective::formula::SyntaxError;
use crate::problem::objective::{Formula, Objective};
use serde::Serialize;

const MAX_CHARACTERS: usize = 20_000;

/// Each spelling of a relation, with the signs s for which s·(left − right) ≤ 0. D is closed, so a
/// strict inequality is read as a weak one. A spelling comes before any that it begins with.
const RELATIONS: [(&[&str], &[f64]); 3] = [
    (&["<=", "=<", "<", "≤", "⩽", "≦"], &[1.0]),
    (&[">=", "=>", ">", "≥", "⩾", "≧"], &[-1.0]),
    (&["==", "="], &[1.0, -1.0]),
];

/// Ax ≤ b.
#[derive(Debug, Default, PartialEq, Serialize)]
pub struct Inequalities {
    pub a: Vec<Point>,
    pub b: Vec<f64>,
}

/// One to a line, or apart by commas or semicolons. In `x, y ≥ 0` the bound is on both.
pub fn parse(text: &str) -> Result<Inequalities, SyntaxError> {
    let chars: Vec<char> = text.chars().take(MAX_CHARACTERS + 1).collect();
    if chars.len() > MAX_CHARACTERS {
        let message = format!("there may be at most {MAX_CHARACTERS} characters");
        return Err(SyntaxError::new(MAX_CHARACTERS, message));
    }
    let mut found = Inequalities::default();
    let mut start = 0;
    let mut chains = chars.split(|c| matches!(c, '\n' | '\r' | ',' | ';')).peekable();
    while let Some(chain) = chains.next() {
        let end = start + chain.len();
        let next = chains.peek().filter(|_| chars[end] == ',' && is_variable(chain));
        let whole = [chain, next.and_then(|next| shared_bound(next)).unwrap_or_default()].concat();
        if chain.iter().any(|c| !c.is_whitespace()) {
            found.add_chain(&whole).map_err(|error| error.shifted(start))?;
        }
        start = end + 1;
    }
    Ok(found)
}

fn is_variable(chars: &[char]) -> bool {
    affine(chars, 0, chars.len()).is_ok_and(|(Point { x, y }, constant)| {
        constant == 0.0 && [[1.0, 0.0], [0.0, 1.0]].contains(&[x, y])
    })
}

/// The `≥ 0` of `y ≥ 0`, if that is one valid bound on a variable.
fn shared_bound(chain: &[char]) -> Option<&[char]> {
    let (at, after, _) = next_relation(chain, 0)?;
    (is_variable(&chain[..at]) && affine(chain, after, chain.len()).is_ok()).then(|| &chain[at..])
}

impl Inequalities {
    /// Adds `a ≤ b`, `a ≤ b ≤ c` and so on.
    fn add_chain(&mut self, chars: &[char]) -> Result<(), SyntaxError> {
        let missing = || SyntaxError::new(chars.len(), "expected <= or >= (write decimals as 0.5)");
        let mut relation = Some(next_relation(chars, 0).ok_or_else(missing)?);
        let mut left = affine(chars, 0, relation.map_or(0, |found| found.0))?;
        while let Some((_, after, signs)) = relation {
            relation = next_relation(chars, after);
            let right = affine(chars, after, relation.map_or(chars.len(), |found| found.0))?;
            for &sign in signs {
                // Adding 0 turns −0 into 0.
                self.a.push((left.0 - right.0) * sign + Point::ORIGIN);
                self.b.push((right.1 - left.1) * sign + 0.0);
            }
            left = right;
        }
        Ok(())
    }
}

/// Where the next relation begins and ends, and its signs.
fn next_relation(chars: &[char], from: usize) -> Option<(usize, usize, &'static [f64])> {
    (from..chars.len()).find_map(|at| {
        RELATIONS.iter().find_map(|&(spellings, signs)| {
            let is_here = |word: &&&str| {
                chars[at..].iter().copied().take(word.chars().count()).eq(word.chars())
            };
            spellings.iter().find(is_here).map(|word| (at, at + word.chars().count(), signs))
        })
    })
}

/// The coefficients and the constant of one side.
fn affine(chars: &[char], from: usize, to: usize) -> Result<(Point, f64), SyntaxError> {
    let text: String = chars[from..to].iter().collect();
    let formula = Formula::parse(&text).map_err(|error| error.shifted(from))?;
    let mut coefficients = [0.0; 2];
    formula.gradient(&[0.0; 2], &mut coefficients);
    let (coefficients, constant) = (Point::of(&coefficients), formula.value(&[0.0; 2]));
    if formula.lipschitz() == Some(0.0) && coefficients.is_finite() && constant.is_finite() {
        return Ok((coefficients, constant));
    }
    let indent = text.chars().take_while(|c| c.is_whitespace()).count();
    Err(SyntaxError::new(
        from + indent,
        "this side must be linear (Disc and Ellipse give a curved D)",
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_chains_equations_and_either_direction() {
        let found = parse("x + 2y <= 4; −1 ≤ y < 3\r\n\n2(x - 1) ≥ y, x = 1").unwrap();
        let a = [[1.0, 2.0], [0.0, -1.0], [0.0, 1.0], [-2.0, 1.0], [1.0, 0.0], [-1.0, 0.0]];
        assert_eq!(found.a, a.map(|row| Point::of(&row)));
        assert_eq!(found.b, [4.0, 1.0, 3.0, -2.0, 1.0, -1.0]);
    }

    #[test]
    fn a_bound_after_two_variables_is_on_both() {
        assert_eq!(parse("x,y>=0, x + y ≤ 2").unwrap(), parse("x>=0; y>=0; x + y ≤ 2").unwrap());
        for text in ["x\ny ≥ 0", "2x, y ≥ 0", "x, x + y ≥ 0", "x,"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn errors_point_at_the_character() {
        for (text, position, fragment) in [
            ("x ≥ 0\nx + y", 11, "expected <="),
            ("x ≥ 0, y ≤ x²", 11, "linear"),
            ("x ≥ 0, y ≤ 2z", 12, "“z”"),
            ("x ≤", 3, "expected a number"),
            ("x ≤ 0,5", 7, "decimals"),
        ] {
            let error = parse(text).unwrap_err();
            assert_eq!(error.position, position, "{text}");
            assert!(error.message.contains(fragment), "{text}: {}", error.message);
        }
    }
}
