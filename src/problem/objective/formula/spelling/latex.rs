//! LaTeX's commands, as plain text.

use super::{SyntaxError, Text};
use crate::problem::objective::formula::MAX_NESTING;

/// Any other command stands for its own name, as `\sin` and `\theta` do.
const COMMANDS: [(&str, &str); 14] = [
    ("left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr mleft mright", ""),
    ("displaystyle textstyle limits nonumber quad qquad , ; : ! > ( ) [ ]", " "),
    ("cdot times ast", "*"),
    ("div", "/"),
    ("le leq leqslant lt", "<="),
    ("ge geq geqslant gt", ">="),
    ("ne neq", "≠"),
    ("vert lvert rvert mid", "|"),
    ("| Vert lVert rVert", "‖"),
    ("{ lbrace lbrack", "("),
    ("} rbrace rbrack", ")"),
    ("\\ land wedge", "\n"),
    ("coloneqq equiv", "="),
    ("mapsto", "↦"),
];
/// These only choose a typeface for their argument.
const STYLES: &str = "operatorname mathrm mathit mathbf mathbb boldsymbol bm text textrm mbox";

struct Reader<'a> {
    typed: &'a Text,
    at: usize,
    plain: Text,
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

pub fn without_commands(typed: &Text) -> Result<Text, SyntaxError> {
    let first = typed.past(0, char::is_whitespace);
    let is_latex = typed.chars.contains(&'\\')
        || (typed.has(first, "$") && typed.chars[first + 1..].contains(&'$'))
        || typed.chars.windows(2).any(|pair| matches!(pair, ['_' | '^', '{']));
    if !is_latex {
        return Ok(typed.clone());
    }
    let mut reader = Reader { typed, at: 0, plain: Text { end: typed.end, ..Text::default() } };
    while reader.at < typed.chars.len() {
        reader.item(0)?;
    }
    Ok(reader.plain)
}

impl Reader<'_> {
    fn write(&mut self, text: &str, at: usize) {
        self.plain.push(text, self.typed.position(at));
    }

    /// A character, a group in braces, or a command with its arguments.
    fn item(&mut self, depth: usize) -> Result<(), SyntaxError> {
        let (typed, at) = (self.typed, self.at);
        if depth > MAX_NESTING {
            return Err(typed.error(at, format!("this is nested more than {MAX_NESTING} deep")));
        }
        if typed.has(at, "{") {
            return self.bracketed(depth);
        }
        self.at += 1;
        let digits = typed.past(at + 2, |c| c.is_ascii_digit() && typed.has(at, "_{"));
        match typed.chars[at] {
            '\\' => return self.command(at, depth),
            '_' if digits > at + 2 && typed.has(digits, "}") => {
                self.write(&format!("_{}", typed.string(at + 2, digits)), at);
                self.at = digits + 1;
            }
            '$' | '&' | '~' => self.write(" ", at),
            c => self.write(c.encode_utf8(&mut [0; 4]), at),
        }
        Ok(())
    }

    /// A group without its braces, or a single item.
    fn argument(&mut self, depth: usize) -> Result<(), SyntaxError> {
        self.at = self.typed.past(self.at, char::is_whitespace);
        match self.typed.chars.get(self.at) {
            None => Err(self.typed.error(self.at, "the command before this lacks an argument")),
            Some('{') => self.group("}", depth),
            Some(_) => self.item(depth + 1),
        }
    }

    fn group(&mut self, close: &str, depth: usize) -> Result<(), SyntaxError> {
        self.at += 1;
        while !self.typed.has(self.at, close) {
            if self.at == self.typed.chars.len() {
                return Err(self.typed.error(self.at, format!("expected “{close}”")));
            }
            self.item(depth + 1)?;
        }
        self.at += 1;
        Ok(())
    }

    fn bracketed(&mut self, depth: usize) -> Result<(), SyntaxError> {
        self.write("(", self.typed.past(self.at, char::is_whitespace));
        self.argument(depth)?;
        self.write(")", self.at - 1);
        Ok(())
    }

    /// What `read` writes, taken back out of the plain text.
    fn aside(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<(), SyntaxError>,
    ) -> Result<String, SyntaxError> {
        let length = self.plain.chars.len();
        read(self)?;
        self.plain.positions.truncate(length);
        Ok(self.plain.chars.drain(length..).collect())
    }

    fn command(&mut self, at: usize, depth: usize) -> Result<(), SyntaxError> {
        let typed = self.typed;
        self.at =
            typed.past(at + 1, |c| c.is_ascii_alphabetic()).max(at + 2).min(typed.chars.len());
        match &typed.string(at + 1, self.at)[..] {
            "frac" | "dfrac" | "tfrac" | "cfrac" => {
                self.write("(", at);
                self.bracketed(depth)?;
                self.write("/", at);
                self.bracketed(depth)?;
                self.write(")", at);
            }
            "sqrt" if typed.has(self.at, "[") => {
                let degree = self.aside(|reader| reader.group("]", depth))?;
                // Unlike a power, a cube root takes a negative number too.
                self.write(if degree == "3" { "(cbrt" } else { "(" }, at);
                self.bracketed(depth)?;
                self.write(
                    &if degree == "3" { ")".into() } else { format!("^(1/({degree})))") },
                    at,
                );
            }
            "sqrt" => {
                self.write(" sqrt", at);
                self.bracketed(depth)?;
            }
            "begin" | "end" => _ = self.aside(|reader| reader.argument(depth))?,
            name if is_among(name, STYLES) => self.argument(depth)?,
            name => match COMMANDS.iter().find(|command| is_among(name, command.0)) {
                Some((_, plain)) => self.write(plain, at),
                None => self.write(&format!(" {name}"), at),
            },
        }
        Ok(())
    }
}
