//! Brings LaTeX, Python, JavaScript, MATLAB and Mathematica to one spelling, ahead of any parser.
//! Each character keeps the position of the one that was typed, so an error can point at that.

mod heading;
mod indices;
mod latex;

pub use heading::without_heading;
pub use indices::{index_at, without_indices};

use super::SyntaxError;

/// Modules whose functions and constants are known by their bare names.
const MODULES: [&str; 9] =
    ["np.", "numpy.", "jnp.", "math.", "torch.", "sp.", "sympy.", "cp.", "scipy."];

#[derive(Clone, Default)]
pub struct Text {
    pub chars: Vec<char>,
    positions: Vec<usize>,
    /// The length of what was typed.
    end: usize,
}

impl Text {
    /// Reads what the languages have in common. Headings and indices are left for later.
    pub fn plain(typed: &str) -> Result<Self, SyntaxError> {
        let chars: Vec<char> = typed.chars().map(unstyled).collect();
        let text = Self { positions: (0..chars.len()).collect(), end: chars.len(), chars };
        latex::without_commands(&text)?.rewritten(|text, at| {
            let follows = |test: fn(&char) -> bool| text.chars[..at].last().is_some_and(test);
            let module = MODULES.iter().find(|module| text.has(at, module));
            Ok(match module.filter(|_| !follows(|c| c.is_alphabetic())) {
                Some(module) => Some((module.len(), String::new())),
                None if text.has(at, "*^") && follows(char::is_ascii_digit) => {
                    Some((2, "e".into()))
                }
                None => {
                    let is_by_entry = [".^", ".*", "./"].iter().any(|sign| text.has(at, sign));
                    is_by_entry.then(|| (1, String::new()))
                }
            })
        })
    }

    /// Where the character at this place, or the end, was typed.
    pub fn position(&self, at: usize) -> usize {
        self.positions.get(at).copied().unwrap_or(self.end)
    }

    pub fn error(&self, at: usize, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.position(at), message)
    }

    /// Whether the word stands here, in either case.
    pub fn has(&self, at: usize, word: &str) -> bool {
        (at..)
            .zip(word.chars())
            .all(|(at, wanted)| self.is(at, |c| c.eq_ignore_ascii_case(&wanted)))
    }

    pub fn is(&self, at: usize, test: impl Fn(char) -> bool) -> bool {
        self.chars.get(at).is_some_and(|&c| test(c))
    }

    /// The first place from here on whose character fails the test.
    pub fn past(&self, from: usize, test: impl Fn(char) -> bool) -> usize {
        from + self.chars.iter().skip(from).take_while(|&&c| test(c)).count()
    }

    pub fn string(&self, from: usize, to: usize) -> String {
        self.chars[from..to].iter().collect()
    }

    pub fn slice(&self, from: usize, to: usize) -> Self {
        let (chars, positions) = (self.chars[from..to].into(), self.positions[from..to].into());
        Self { chars, positions, end: self.position(to) }
    }

    /// The place of the bracket that closes the one here.
    pub fn closing(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        let closes = |&c: &char| {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            depth == 0
        };
        self.is(open, |c| "([{".contains(c)).then_some(())?;
        Some(open + self.chars[open..].iter().position(closes)?)
    }

    fn push(&mut self, text: &str, position: usize) {
        self.chars.extend(text.chars());
        self.positions.resize(self.chars.len(), position);
    }

    /// At each place, `rule` may give a number of characters and what stands for them.
    fn rewritten(
        &self,
        mut rule: impl FnMut(&Self, usize) -> Result<Option<(usize, String)>, SyntaxError>,
    ) -> Result<Self, SyntaxError> {
        let (mut result, mut at) = (Self { end: self.end, ..Self::default() }, 0);
        while at < self.chars.len() {
            let (length, text) = rule(self, at)?.unwrap_or_else(|| (1, self.chars[at].into()));
            result.push(&text, self.position(at));
            at += length;
        }
        Ok(result)
    }
}

/// Equation editors and web pages copy italic, bold and full-width letters as characters of their own.
fn unstyled(c: char) -> char {
    let from = |first: char, offset: u32| char::from_u32(u32::from(first) + offset).unwrap_or(c);
    match u32::from(c) {
        code @ 0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            capital @ ..26 => from('A', capital),
            small => from('a', small - 26),
        },
        // Each of the five Greek alphabets has 58 places, and α is the 27th.
        code @ 0x1d6a8..=0x1d7c9 if (26..51).contains(&((code - 0x1d6a8) % 58)) => {
            from('α', (code - 0x1d6a8) % 58 - 26)
        }
        code @ 0x1d7ce..=0x1d7ff => from('0', (code - 0x1d7ce) % 10),
        code @ 0xff01..=0xff5e => from('!', code - 0xff01),
        0x210e => 'h',
        0x212f | 0x2147 => 'e',
        0x200b | 0xfeff | 0x2061..=0x2063 => ' ',
        _ => c,
    }
}
