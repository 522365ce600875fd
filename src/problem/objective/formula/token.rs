//! Splits a formula into tokens, accepting the spellings people type and paste.

use super::expr::Operator;
use super::real::Function;
use crate::{Error, ErrorCode};
use std::f64::consts::{E, PI};

const MAX_CHARACTERS: usize = 2000;

#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    /// The character at fault, counted from 0.
    pub position: usize,
    pub message: String,
}

impl SyntaxError {
    pub fn new(position: usize, message: impl Into<String>) -> Self {
        Self { position, message: message.into() }
    }

    pub fn in_field(self, field: &str) -> Error {
        let message = format!("at character {}, {}", self.position + 1, self.message);
        Error {
            position: Some(self.position),
            ..Error::new(field, message).coded(ErrorCode::Syntax)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// Written in digits.
    Number(f64),
    /// Written as a name or a fraction sign.
    Constant(f64),
    Variable(usize),
    Function(Function),
    /// `max` or `min`.
    Extremum(Operator),
    Operator(Operator),
    Caret,
    Superscript(f64),
    /// An opening bracket, holding the one that closes it.
    Open(char),
    Close(char),
    Bar,
    Comma,
    End,
}

/// In lower case; a spelling comes before any that it begins with.
const SPELLINGS: &[(&[&str], Token)] = &[
    (&["x2", "x_2", "x₂", "y"], Token::Variable(1)),
    (&["x1", "x_1", "x₁", "x"], Token::Variable(0)),
    (&["exp"], Token::Function(Function::Exp)),
    (&["ln", "log"], Token::Function(Function::Ln)),
    (&["sqrt", "√"], Token::Function(Function::Power(0.5))),
    (&["abs"], Token::Function(Function::Abs)),
    (&["sinh"], Token::Function(Function::Sinh)),
    (&["cosh"], Token::Function(Function::Cosh)),
    (&["tanh"], Token::Function(Function::Tanh)),
    (&["sin"], Token::Function(Function::Sin)),
    (&["cos"], Token::Function(Function::Cos)),
    (&["max"], Token::Extremum(Operator::Max)),
    (&["min"], Token::Extremum(Operator::Min)),
    (&["e"], Token::Constant(E)),
    (&["pi", "π"], Token::Constant(PI)),
    (&["½"], Token::Constant(0.5)),
    (&["¼"], Token::Constant(0.25)),
    (&["^", "**"], Token::Caret),
    (&["+"], Token::Operator(Operator::Add)),
    (&["-", "−", "–", "—", "‐", "‑"], Token::Operator(Operator::Subtract)),
    (&["*", "·", "⋅", "∙", "•", "×", "∗"], Token::Operator(Operator::Multiply)),
    (&["/", "÷", "⁄", "∕"], Token::Operator(Operator::Divide)),
    (&["("], Token::Open(')')),
    (&["["], Token::Open(']')),
    (&["{"], Token::Open('}')),
    (&[")"], Token::Close(')')),
    (&["]"], Token::Close(']')),
    (&["}"], Token::Close('}')),
    (&["|"], Token::Bar),
    (&[","], Token::Comma),
];

/// The tokens with their positions, ending with [`Token::End`].
pub fn tokenize(text: &str) -> Result<Vec<(usize, Token)>, SyntaxError> {
    let chars: Vec<char> =
        text.chars().take(MAX_CHARACTERS + 1).map(|c| c.to_ascii_lowercase()).collect();
    if chars.len() > MAX_CHARACTERS {
        let message = format!("a formula may have at most {MAX_CHARACTERS} characters");
        return Err(SyntaxError::new(MAX_CHARACTERS, message));
    }
    let mut tokens = Vec::new();
    let mut position = heading_length(&chars);
    while let Some(&first) = chars.get(position) {
        if is_blank(first) {
            position += 1;
            continue;
        }
        let rest = &chars[position..];
        let (token, length) = number(rest)
            .or_else(|| superscript(rest))
            .or_else(|| spelled(rest))
            .ok_or_else(|| unknown(&chars, position))?;
        if matches!(token, Token::Number(value) if value.is_infinite()) {
            return Err(SyntaxError::new(position, "this number is too large"));
        }
        tokens.push((position, token));
        position += length;
    }
    tokens.push((chars.len(), Token::End));
    Ok(tokens)
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{2061}')
}

/// The length of a leading `f(x, y) =`, or 0.
fn heading_length(chars: &[char]) -> usize {
    let Some(equals) = chars.iter().position(|&c| c == '=') else { return 0 };
    let heading: String = chars[..equals].iter().filter(|&&c| !is_blank(c)).collect();
    let headings = [
        "f",
        "z",
        "f(x)",
        "f(x,y)",
        "f(x1,x2)",
        "f(x_1,x_2)",
        "f(x₁,x₂)",
        "φ",
        "φ(x,y)",
        "phi",
        "phi(x,y)",
    ];
    if headings.contains(&heading.trim_end_matches(':')) { equals + 1 } else { 0 }
}

/// A decimal number. An `e` belongs to it only when digits follow: `2e-3`, but not `2e-x`.
fn number(chars: &[char]) -> Option<(Token, usize)> {
    let digits_from =
        |start: usize| start + chars.iter().skip(start).take_while(|c| c.is_ascii_digit()).count();
    let mut end = digits_from(0);
    if chars.get(end) == Some(&'.') {
        end = digits_from(end + 1);
    }
    if end > 0 && chars.get(end) == Some(&'e') {
        let exponent = end + 1 + usize::from(matches!(chars.get(end + 1), Some('+' | '-' | '−')));
        if digits_from(exponent) > exponent {
            end = digits_from(exponent);
        }
    }
    let text: String = chars[..end].iter().map(|&c| if c == '−' { '-' } else { c }).collect();
    Some((Token::Number(text.parse().ok()?), end))
}

fn superscript(chars: &[char]) -> Option<(Token, usize)> {
    let plain = |c: &char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|p| p.0 == *c);
    let text: String = chars.iter().map_while(plain).map(|pair| pair.1).collect();
    Some((Token::Superscript(text.parse::<i32>().ok()?.into()), text.len()))
}

fn spelled(chars: &[char]) -> Option<(Token, usize)> {
    SPELLINGS.iter().find_map(|(spellings, token)| {
        spellings.iter().find_map(|spelling| {
            let length = spelling.chars().count();
            chars.iter().take(length).copied().eq(spelling.chars()).then_some((*token, length))
        })
    })
}

/// Latin, Greek or Cyrillic.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || (matches!(c, 'À'..='ӿ') && !matches!(c, '×' | '÷'))
}

fn unknown(chars: &[char], position: usize) -> SyntaxError {
    if !is_letter(chars[position]) {
        return SyntaxError::new(position, format!("“{}” has no meaning here", chars[position]));
    }
    let start = position - chars[..position].iter().rev().take_while(|&&c| is_letter(c)).count();
    let word: String = chars[start..].iter().take_while(|&&c| is_letter(c)).take(20).collect();
    let known = "x1, x2, e, pi, exp, ln, log, sqrt, abs, max, min, sin, cos, sinh, cosh and tanh";
    SyntaxError::new(start, format!("“{word}” is not known; the names are {known}"))
}
