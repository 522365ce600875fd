//! Splits a formula into tokens, by each of the names that they have.

use super::expr::Operator;
use super::names::{Names, Vocabulary};
use super::real::Function;
use super::spelling::{Text, index_at, without_heading, without_indices};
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
    Constant(f64, &'static str),
    Variable(usize),
    /// With the name that it is shown by.
    Function(Function, &'static str),
    /// A logarithm to this base.
    Log(f64),
    /// `max` or `min`.
    Extremum(Operator),
    /// `pow`.
    Power,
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

/// In lower case. Where several fit, the longest is meant.
const SPELLINGS: &[(&[&str], Token)] = &[
    (&["exp"], Token::Function(Function::Exp, "exp")),
    (&["ln", "log"], Token::Function(Function::Ln, "ln")),
    (&["log10", "log₁₀", "lg"], Token::Log(10.0)),
    (&["log2", "log₂"], Token::Log(2.0)),
    (&["sqrt", "√"], Token::Function(Function::Power(0.5), "√")),
    (&["cbrt", "cuberoot", "∛"], Token::Function(Function::Cbrt, "cbrt")),
    (&["square"], Token::Function(Function::Power(2.0), "square")),
    (&["abs", "fabs", "absolute"], Token::Function(Function::Abs, "abs")),
    (&["sinh"], Token::Function(Function::Sinh, "sinh")),
    (&["cosh"], Token::Function(Function::Cosh, "cosh")),
    (&["tanh"], Token::Function(Function::Tanh, "tanh")),
    (&["sin"], Token::Function(Function::Sin, "sin")),
    (&["cos"], Token::Function(Function::Cos, "cos")),
    (&["tan"], Token::Function(Function::Tan, "tan")),
    (&["atan", "arctan"], Token::Function(Function::Atan, "atan")),
    (&["max", "maximum"], Token::Extremum(Operator::Max)),
    (&["min", "minimum"], Token::Extremum(Operator::Min)),
    (&["pow", "power"], Token::Power),
    (&["e"], Token::Constant(E, "e")),
    (&["pi", "π"], Token::Constant(PI, "π")),
    (&["½"], Token::Constant(0.5, "½")),
    (&["¼"], Token::Constant(0.25, "¼")),
    (&["^", "ˆ", "**"], Token::Caret),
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

/// The tokens with their positions in what was typed, ending with [`Token::End`].
pub fn tokenize(typed: &str, vocabulary: Vocabulary) -> Result<Vec<(usize, Token)>, SyntaxError> {
    if typed.chars().nth(MAX_CHARACTERS).is_some() {
        let message = format!("a formula may have at most {MAX_CHARACTERS} characters");
        return Err(SyntaxError::new(MAX_CHARACTERS, message));
    }
    let is_formula = |word: &str| {
        let usual = Vocabulary::Coordinates(2).names(Vec::new());
        usual.is_some_and(|usual| Text::plain(word).and_then(|word| split(word, &usual)).is_ok())
    };
    let (text, heading) = without_heading(&Text::plain(typed)?, is_formula)?;
    let most = match vocabulary {
        Vocabulary::Coordinates(most @ 3..) => most.to_string(),
        _ => "two".into(),
    };
    let too_many = format!("a formula has {most} variables at most, with different names");
    split(text, &vocabulary.names(heading).ok_or(SyntaxError::new(0, too_many))?)
}

fn split(text: Text, names: &Names) -> Result<Vec<(usize, Token)>, SyntaxError> {
    let vector = names.vector();
    let mut text = without_indices(&text, vector)?;
    if !names.minds_case {
        text.chars.iter_mut().for_each(char::make_ascii_lowercase);
    }
    let (mut tokens, mut at) = (Vec::new(), text.past(0, char::is_whitespace));
    while at < text.chars.len() {
        let (rest, entry) = (&text.chars[at..], names.entry_at(&text, at));
        if entry.is_some_and(|(number, _)| !(1..=names.most).contains(&number)) {
            return Err(text.error(at, format!("the variables are {}", names.listed())));
        }
        let (token, length) = number(rest)
            .or_else(|| superscript(rest))
            .or_else(|| logarithm(&text, at))
            .or_else(|| entry.map(|(number, length)| (Token::Variable(number - 1), length)))
            .or_else(|| spelled(&text, at, names))
            .ok_or_else(|| unknown(&text, at, names))?;
        if matches!(token, Token::Number(value) if value.is_infinite()) {
            return Err(text.error(at, "this number is too large"));
        }
        if matches!(token, Token::Variable(_))
            && text.string(at, at + length) == vector
            && text.is(at + length, |c| c.is_ascii_digit())
        {
            let only =
                if names.most == 2 { "there are only two variables," } else { "the variables are" };
            let listed = names.listed();
            return Err(text.error(
                at,
                format!("{only} {}", listed.split(", unless").next().unwrap_or_default()),
            ));
        }
        let is_letter = matches!(token, Token::Variable(_)) && rest[length - 1].is_alphabetic();
        if is_letter && !names.minds_case && index_at(&text, at + length).is_some() {
            let message =
                format!("is this an index or a factor? Write {vector}1 and {vector}2, or *");
            return Err(text.error(at + length, message));
        }
        tokens.push((text.position(at), token));
        at = text.past(at + length, char::is_whitespace);
    }
    tokens.push((text.position(at), Token::End));
    Ok(tokens)
}

/// As in `log_3`.
fn logarithm(text: &Text, at: usize) -> Option<(Token, usize)> {
    text.has(at, "log_").then_some(())?;
    let end = text.past(at + 4, |c| c.is_ascii_digit());
    let base = text.string(at + 4, end).parse::<u32>().ok().filter(|&base| base > 1)?;
    Some((Token::Log(base.into()), end - at))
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

fn spelled(text: &Text, at: usize, names: &Names) -> Option<(Token, usize)> {
    let known = SPELLINGS.iter().flat_map(|(all, token)| all.iter().map(|one| (*one, *token)));
    let is_in_case = |name: &str| !names.minds_case || text.is(at, |c| name.starts_with(c));
    let variables = names.spellings.iter().filter(|(name, _)| is_in_case(name));
    let fitting = known.chain(variables.map(|(name, token)| (&name[..], *token)));
    let is_digit = |at| text.is(at, |c| c.is_ascii_digit());
    (fitting.filter(|(spelling, _)| text.has(at, spelling)))
        .map(|(spelling, token)| (token, spelling.chars().count()))
        // `log100` is not `log10` of 0.
        .filter(|&(_, length)| !(is_digit(at + length - 1) && is_digit(at + length)))
        .max_by_key(|found| found.1)
}

/// Latin, Greek or Cyrillic.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || (matches!(c, 'À'..='ӿ') && !matches!(c, '×' | '÷'))
}

fn unknown(text: &Text, at: usize, names: &Names) -> SyntaxError {
    let start = at - text.chars[..at].iter().rev().take_while(|&&c| is_letter(c)).count();
    let word = text.string(start, text.past(start, is_letter).min(start + 20));
    let variables = names.listed();
    let functions = "exp, ln, log10, log2, sqrt, cbrt, pow, abs, max, min, sin, cos, tan, atan, sinh, cosh and tanh";
    match text.chars[at] {
        '‖' => text.error(at, "write a norm in coordinates, as in sqrt(x1^2 + x2^2)"),
        c if !is_letter(c) => text.error(at, format!("“{c}” has no meaning here")),
        _ => text.error(
            start,
            format!("“{word}” is not known; the variables are {variables}, and the functions are {functions}"),
        ),
    }
}
