//! Cuts typed constraints into numbers, names and signs.

use super::names::{Names, is_raised};
use super::{Fault, Place};
use crate::problem::objective::Formula;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number(f64),
    Name(usize),
    Sum,
    All,
    /// One of `<>=+-*/(),;`, however it was spelt.
    Sign(char),
    End,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
}

/// A spelling comes before any that it begins with. D is closed, so `<` is read as `≤`.
const SIGNS: [(&str, char); 11] = [
    ("<= =< < ≤ ⩽ ≦", '<'),
    (">= => > ≥ ⩾ ≧", '>'),
    ("== =", '='),
    ("+", '+'),
    ("- − –", '-'),
    ("* · × ⋅ ∙", '*'),
    ("/ ÷", '/'),
    ("(", '('),
    (")", ')'),
    (",", ','),
    ("; \r \n && &", ';'),
];
const KEYWORDS: [(&str, &str, Kind); 4] = [
    ("and", "", Kind::Sign(';')),
    ("sum total Σ ∑", "(x)|( x )| (x)|(all)|( all )| (all)| x|x| of all|", Kind::Sum),
    ("all each every", " x|", Kind::All),
    ("x", "", Kind::All),
];
const REFUSALS: [(&str, &str); 3] = [
    ("!= <> ≠", "A constraint can use ≤, ≥ or =, but not “differs from”."),
    ("** ^ ² ³", "A constraint must be linear in the unknowns, so it cannot hold a power."),
    ("| abs(", "A constraint must be linear in the unknowns. For |a| ≤ 1, write −1 ≤ a ≤ 1."),
];
/// Each opening mark, and those that close it.
const QUOTES: [(char, &str); 8] = [
    ('"', "\""),
    ('\'', "'"),
    ('`', "`"),
    ('“', "”“"),
    ('„', "”“"),
    ('‘', "’"),
    ('«', "»"),
    ('[', "]"),
];
/// A number that is given by a formula has at most so many characters.
const LONGEST_CONSTANT: usize = 200;

fn is_in_word(c: char) -> bool {
    (c.is_alphanumeric() && !is_raised(c)) || matches!(c, '_' | '\u{300}'..='\u{36f}')
}

fn shortened(name: &str) -> String {
    let short: String = name.chars().take(39).collect();
    if name.chars().nth(40).is_some() { short + "…" } else { name.into() }
}

/// The text from where a token begins. Every length is counted from there.
#[derive(Clone, Copy)]
struct Rest<'a>(&'a [char]);

impl Rest<'_> {
    fn is(self, at: usize, test: impl Fn(char) -> bool) -> bool {
        self.0.get(at).is_some_and(|&c| test(c))
    }

    fn past(self, from: usize, test: impl Fn(char) -> bool) -> usize {
        (from..).find(|&at| !self.is(at, &test)).unwrap_or(from)
    }

    fn text(self, length: usize) -> String {
        self.0[..length].iter().collect()
    }

    /// Where this spelling ends, if it stands at `from` in either case.
    fn after(self, from: usize, spelling: &str) -> Option<usize> {
        let is_here = |at, wanted: char| self.is(at, |c| c.eq_ignore_ascii_case(&wanted));
        spelling.chars().try_fold(from, |at, wanted| is_here(at, wanted).then_some(at + 1))
    }

    fn after_any(self, from: usize, spellings: &str) -> Option<usize> {
        spellings.split(' ').find_map(|spelling| self.after(from, spelling))
    }

    /// `from` itself if no number stands there.
    fn after_number(self, from: usize) -> usize {
        let digits = |from| self.past(from, |c| c.is_ascii_digit());
        let end = self.after(digits(from), ".").map_or(digits(from), digits);
        if !self.0[from..end].iter().any(char::is_ascii_digit) {
            return from;
        }
        let exponent = self.after_any(end, "e- e+ e− e").filter(|&at| digits(at) > at);
        exponent.map_or(end, digits)
    }

    fn number(self) -> Option<(f64, usize)> {
        let end = Some(self.after_number(0)).filter(|&end| end > 0)?;
        let size = self.text(end).replace('−', "-").parse().unwrap_or(f64::INFINITY);
        Some(match self.after(end, "%").or(self.after(end, " %")) {
            Some(end) => (format!("{:.14e}", size / 100.0).parse().unwrap_or(size), end),
            None => (size, end),
        })
    }

    /// A number, a word, a bracket, or a word with one.
    fn after_operand(self, from: usize) -> Option<usize> {
        let word = self.past(from, |c| c.is_alphabetic() || c == '√');
        let end = if self.is(word, |c| c == '(') {
            let mut depth = 0;
            let closes = |&at: &usize| {
                depth += i32::from(self.0[at] == '(') - i32::from(self.0[at] == ')');
                depth == 0
            };
            (word..self.0.len().min(LONGEST_CONSTANT)).find(closes)? + 1
        } else if word == from || self.0[word - 1] == '√' {
            self.after_number(word)
        } else {
            word
        };
        (end > from).then_some(end)
    }

    /// Such as `pi`, `sqrt(2)` or `10^-3`.
    fn constant(self) -> Option<(f64, usize)> {
        let first = self.after_operand(0)?;
        let power = self.after_any(first, "^- ^− ^ **- **").and_then(|at| self.after_operand(at));
        let end = power.unwrap_or(self.past(first, is_raised));
        (end > first || self.is(0, |c| c.is_alphabetic() || c == '√')).then_some(())?;
        let is_cut = self.is(end - 1, char::is_alphabetic) && self.is(end, is_in_word);
        Some((Formula::constant(&self.text(end)).filter(|_| !is_cut)?, end))
    }

    fn quotation(self) -> Option<usize> {
        let (_, closing) = QUOTES.iter().find(|quote| self.is(0, |c| c == quote.0))?;
        let end = self.past(1, |c| c != '\n' && !closing.contains(c));
        self.is(end, |c| c != '\n').then_some(end + 1)
    }

    /// The longest name that does not end inside a word. A bare number is never one.
    fn name(self, names: &Names) -> Option<usize> {
        let line =
            Rest(&self.0[..self.0.len().min(names.reach)]).past(0, |c| c != '\n' && c != '\r');
        let shortest = self.number().map_or(0, |number| number.1) + 1;
        (!self.is(0, |c| "-+*/<>=,;".contains(c))).then_some(())?;
        (shortest..=line).rev().find(|&length| {
            let is_cut = self.is(length - 1, is_in_word) && self.is(length, is_in_word);
            !(is_cut || self.is(length - 1, char::is_whitespace))
                && self.0[..length].iter().any(|c| c.is_alphabetic())
                && !names.find(&self.text(length)).is_empty()
        })
    }

    fn sign(self) -> Option<(Kind, usize)> {
        let plain = |&(spellings, sign)| Some((Kind::Sign(sign), self.after_any(0, spellings)?));
        let keyword = |&(heads, tails, kind): &(&str, &str, Kind)| {
            let head = self.after_any(0, heads)?;
            let mut ends = tails.split('|').filter_map(|tail| self.after(head, tail));
            Some((kind, ends.find(|&end| !self.is(end, is_in_word))?))
        };
        SIGNS.iter().find_map(plain).or_else(|| KEYWORDS.iter().find_map(keyword))
    }

    /// Up to six of them.
    fn words(self) -> Option<usize> {
        let word = |from| self.past(from, |c| is_in_word(c) || c == '.');
        let more = |end: usize, _| {
            let next = self.after(end, " ").filter(|&at| self.is(at, char::is_alphabetic));
            next.filter(|&at| self.after(at, "and ").is_none()).map_or(end, word)
        };
        self.is(0, |c| c.is_alphabetic() || c == '_').then(|| (0..5).fold(word(0), more))
    }

    /// The token and its length, or the fault and its length.
    fn token(self, names: &Names) -> Result<(Kind, usize), (String, usize)> {
        let named = |typed: String, length| match unknown_of(&typed, names) {
            Ok(unknown) => Ok((Kind::Name(unknown), length)),
            Err(message) => Err((message, length)),
        };
        let counted = self.past(1, |c| c.is_ascii_digit());
        if self.0[0] == '#' && counted > 1 {
            let number =
                self.text(counted)[1..].parse().ok().filter(|n| (1..=names.all.len()).contains(n));
            let refusal =
                || (format!("The {}s are #1 to #{}.", names.noun, names.all.len()), counted);
            return number.map(|n| (Kind::Name(n - 1), counted)).ok_or_else(refusal);
        }
        let quoted = self.quotation().map(|end| (Rest(&self.0[1..]).text(end - 2), end));
        let known = quoted.clone().filter(|(typed, _)| !names.find(typed).is_empty());
        let bare = || self.name(names).map(|end| (self.text(end), end));
        if let Some((typed, end)) = known.or_else(bare).or(quoted) {
            return named(typed, end);
        }
        if let Some((number, end)) = self.constant().or_else(|| self.number()) {
            return Ok((Kind::Number(number), end));
        }
        let refusal =
            |&(spellings, why): &(&str, &str)| Some((why.into(), self.after_any(0, spellings)?));
        match (REFUSALS.iter().find_map(refusal), self.sign(), self.words()) {
            (Some(refusal), ..) => Err(refusal),
            (_, Some(sign), _) => Ok(sign),
            (.., Some(end)) => named(self.text(end), end),
            _ if QUOTES.iter().any(|quote| quote.0 == self.0[0]) => {
                Err(("This quotation is not closed.".into(), 1))
            }
            _ => Err((format!("“{}” has no meaning in a constraint.", self.0[0]), 1)),
        }
    }
}

fn unknown_of(typed: &str, names: &Names) -> Result<usize, String> {
    let (Names { all, noun, .. }, quoted) = (names, shortened(typed));
    match names.find(typed)[..] {
        [unknown] => return Ok(unknown),
        [first, second, ..] => {
            let [i, j] = [first + 1, second + 1];
            return Err(format!("“{quoted}” could be {noun} {i} or {j}. Write #{i} or #{j}."));
        }
        [] => {}
    }
    let stem = typed.split(':').next().unwrap_or(typed);
    let prefix = format!("{}: ", stem.trim().to_lowercase());
    if all.iter().any(|name| name == "intercept")
        && all.iter().any(|name| name.to_lowercase().starts_with(&prefix))
    {
        return Err(format!(
            "No {noun} has this name. The first value of “{}” has no {noun}: it is the baseline, which the intercept stands for.",
            shortened(stem)
        ));
    }
    let help = names.nearest(typed).map(|name| format!("Did you mean “{}”?", shortened(name)));
    let help = help.unwrap_or_else(|| {
        let listed = if all.len() > 6 {
            &[&all[..4], &["…".into()], &all[all.len() - 1..]].concat()
        } else {
            all
        };
        let listed: Vec<String> = listed.iter().map(|name| shortened(name)).collect();
        format!("The {noun}s are {}.", listed.join(", "))
    });
    Err(format!("No {noun} is called “{quoted}”. {help}"))
}

/// Fails at the first thing that it cannot read.
pub fn tokens_of(text: &[char], names: &Names) -> Result<Vec<Token>, Fault> {
    let past_blanks = |from| Rest(text).past(from, |c| c.is_whitespace() && c != '\n' && c != '\r');
    let (mut tokens, mut from) = (Vec::new(), past_blanks(0));
    while from < text.len() {
        let place = |length| Place { from, to: from + length };
        let (kind, length) =
            Rest(&text[from..]).token(names).map_err(|(why, length)| place(length).fault(why))?;
        tokens.push(Token { kind, place: place(length) });
        from = past_blanks(from + length);
    }
    Ok(tokens)
}
