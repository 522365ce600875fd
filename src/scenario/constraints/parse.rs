//! Reads the tokens as chains of comparisons between linear expressions.

use super::respell::respelled;
use super::tokens::{Kind, Token, tokens_of};
use super::{Constraint, Fault, Names, Place};
use crate::scenario::field::LARGEST;
use std::collections::BTreeMap;

const MAX_CHARACTERS: usize = 500_000;
/// With each `sum` and `all` written out.
const MAX_TERMS: usize = 1_000_000;
const MAX_DEPTH: usize = 64;
/// The keys of a linear expression, besides the unknowns.
const CONSTANT: usize = usize::MAX;
const SUM: usize = usize::MAX - 1;
const ALL: usize = usize::MAX - 2;

type Linear = BTreeMap<usize, f64>;
type Side = (Linear, Place);

fn constant_of(value: &Linear) -> Option<f64> {
    value.get(&CONSTANT).copied().filter(|_| value.len() == 1)
}

fn plus(mut value: Linear, sign: f64, other: impl IntoIterator<Item = (usize, f64)>) -> Linear {
    other.into_iter().for_each(|(key, factor)| *value.entry(key).or_default() += sign * factor);
    value
}

struct Parser<'a> {
    text: &'a [char],
    names: &'a Names,
    tokens: Vec<Token>,
    next: usize,
    terms: usize,
    found: Vec<Constraint>,
}

pub fn parse(typed: &str, names: &Names) -> Result<Vec<Constraint>, Fault> {
    let text: Vec<char> = typed.chars().take(MAX_CHARACTERS + 1).collect();
    if text.len() > MAX_CHARACTERS {
        let place = Place { from: MAX_CHARACTERS, to: text.len() };
        return Err(place.fault("Typed constraints may have at most 500,000 characters."));
    }
    let Some(plain) = respelled(typed, names)? else { return parse_plain(&text, names) };
    let as_typed = |Place { from, to }| {
        let end = if to > from { plain.position(to - 1) + 1 } else { 0 };
        Place { from: plain.position(from), to: end.max(plain.position(from)) }
    };
    let mut found = parse_plain(&plain.chars, names)
        .map_err(|fault| Fault { place: as_typed(fault.place), ..fault })?;
    found.iter_mut().for_each(|constraint| constraint.place = as_typed(constraint.place));
    Ok(found)
}

fn parse_plain(text: &[char], names: &Names) -> Result<Vec<Constraint>, Fault> {
    let tokens = tokens_of(text, names)?;
    let mut parser = Parser { text, names, tokens, next: 0, terms: 0, found: Vec::new() };
    while parser.peek(0).kind != Kind::End {
        if parser.take(",;").is_none() {
            parser.statement()?;
        }
    }
    Ok(parser.found)
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Token {
        let place = Place { from: self.text.len(), to: self.text.len() };
        self.tokens.get(self.next + ahead).copied().unwrap_or(Token { kind: Kind::End, place })
    }

    fn is_at(&self, signs: &str) -> bool {
        matches!(self.peek(0).kind, Kind::Sign(sign) if signs.contains(sign))
    }

    fn take(&mut self, signs: &str) -> Option<Token> {
        let token = self.is_at(signs).then(|| self.peek(0))?;
        self.next += 1;
        Some(token)
    }

    /// From this place through the last token that was taken.
    fn since(&self, first: Place) -> Place {
        first.through(self.tokens[self.next - 1].place)
    }

    fn quote(&self, Place { from, to }: Place) -> String {
        self.text[from..to].iter().collect()
    }

    /// A chain of comparisons. It may begin with a list of names, as in `a, b >= 0`.
    fn statement(&mut self) -> Result<(), Fault> {
        let mut lefts = Vec::new();
        while let [Kind::Name(_), Kind::Sign(','), Kind::Name(_)] =
            [0, 1, 2].map(|i| self.peek(i).kind)
        {
            lefts.push(self.side()?);
            self.take(",");
        }
        let first = self.side()?;
        if !self.is_at("<>=") {
            return self.require_end().and(Err(self.lacks_relation(first.1)));
        }
        if let Some(listed) = lefts.first().filter(|_| first.0.len() > 1) {
            return Err(self.lacks_relation(listed.1));
        }
        lefts.push(first);
        while let Some(sign) = self.take("<>=") {
            let right = self.side()?;
            lefts.iter().try_for_each(|left| self.compare(left, sign, &right))?;
            lefts = vec![right];
        }
        self.require_end()
    }

    fn require_end(&self) -> Result<(), Fault> {
        let Token { kind, place } = self.peek(0);
        match kind {
            Kind::End | Kind::Sign(',' | ';') => Ok(()),
            Kind::Sign(')') => Err(place.fault("This bracket was never opened.")),
            _ => Err(place.fault("A sign or a comma is missing before this.")),
        }
    }

    fn lacks_relation(&self, place: Place) -> Fault {
        let is_in_number = |&at: &usize| {
            let around = self.text.get(at.wrapping_sub(1)..at.wrapping_add(2));
            matches!(around, Some([a, ',', b]) if a.is_ascii_digit() && b.is_ascii_digit())
        };
        match [place.from.wrapping_sub(1), place.to].into_iter().find(is_in_number) {
            Some(from) => Place { from, to: from + 1 }.fault(
                "A comma separates constraints. Write numbers without one, as in 0.6 or 1000.",
            ),
            None => place.fault("This needs ≤, ≥ or =, and something to compare it with."),
        }
    }

    fn side(&mut self) -> Result<Side, Fault> {
        let first = self.peek(0).place;
        Ok((self.expression(0)?, self.since(first)))
    }

    fn expression(&mut self, depth: usize) -> Result<Linear, Fault> {
        let mut value = self.product(depth)?;
        while let Some(Token { kind, .. }) = self.take("+-") {
            value =
                plus(value, if kind == Kind::Sign('-') { -1.0 } else { 1.0 }, self.product(depth)?);
        }
        Ok(value)
    }

    fn product(&mut self, depth: usize) -> Result<Linear, Fault> {
        let (first, mut value) = (self.peek(0).place, self.factor(depth)?);
        loop {
            // A number may stand right before anything but digits, and anything before a bracket.
            let is_implied = match self.peek(0) {
                Token { kind: Kind::Sign(sign), .. } => sign == '(',
                Token { kind: Kind::Number(_), place }
                    if !self.text[place.from].is_alphabetic() =>
                {
                    false
                }
                Token { kind, .. } => kind != Kind::End && constant_of(&value).is_some(),
            };
            let sign = self.take("*/").map(|token| token.kind);
            if sign.is_none() && !is_implied {
                return Ok(value);
            }
            let (other, place) = (self.factor(depth)?, self.since(first));
            value = match (sign == Some(Kind::Sign('/')), constant_of(&value), constant_of(&other)) {
                (true, _, None) => Err("A constraint cannot divide by an unknown. If b is positive, write a/b ≤ 2 as a ≤ 2b."),
                (true, _, Some(0.0)) => Err("This divides by zero."),
                (true, _, Some(by)) => Ok(value.into_iter().map(|(key, factor)| (key, factor / by)).collect()),
                (_, _, Some(factor)) => Ok(plus(Linear::new(), factor, value)),
                (_, Some(factor), _) => Ok(plus(Linear::new(), factor, other)),
                _ => Err("A constraint cannot multiply two unknowns."),
            }
            .map_err(|why| place.fault(why))?;
        }
    }

    fn factor(&mut self, depth: usize) -> Result<Linear, Fault> {
        let Token { kind, place } = self.peek(0);
        if depth > MAX_DEPTH {
            return Err(place.fault(format!("This is nested more than {MAX_DEPTH} deep.")));
        }
        self.next += 1;
        Ok(match kind {
            Kind::Number(number) => [(CONSTANT, number)].into(),
            Kind::Name(unknown) => [(unknown, 1.0)].into(),
            Kind::Sum => [(SUM, 1.0)].into(),
            Kind::All => [(ALL, 1.0)].into(),
            Kind::Sign('+') => self.factor(depth + 1)?,
            Kind::Sign('-') => plus(Linear::new(), -1.0, self.factor(depth + 1)?),
            Kind::Sign('(') => {
                let value = self.expression(depth + 1)?;
                if self.take(")").is_none() {
                    let stray = if self.is_at("<>=") { Ok(()) } else { self.require_end() };
                    return stray.and(Err(place.fault("This bracket is not closed.")));
                }
                value
            }
            _ => {
                return Err(place
                    .fault(format!("A number or a {}’s name is missing here.", self.names.noun)));
            }
        })
    }

    fn compare(&mut self, left: &Side, sign: Token, right: &Side) -> Result<(), Fault> {
        let (place, all) = (left.1.through(right.1), &self.names.all);
        let direction = if sign.kind == Kind::Sign('>') { -1.0 } else { 1.0 };
        let mut terms =
            plus(plus(Linear::new(), direction, left.0.clone()), -direction, right.0.clone());
        if !terms.values().all(|factor| factor.abs() <= LARGEST) {
            return Err(place.fault("A number here is larger than 1e150."));
        }
        let [constant, sum, each] =
            [CONSTANT, SUM, ALL].map(|key| terms.remove(&key).unwrap_or(0.0));
        let (width, copies) = (
            if sum == 0.0 { terms.len() + 1 } else { all.len() },
            if each == 0.0 { 1 } else { all.len() },
        );
        self.terms = self.terms.saturating_add(width.saturating_mul(copies));
        if self.terms > MAX_TERMS {
            return Err(place.fault("Written out, these have over 1,000,000 terms."));
        }
        if sum != 0.0 {
            terms = plus(terms, sum, (0..all.len()).map(|unknown| (unknown, 1.0)));
        }
        let (limit, is_equality) = (0.0 - constant, sign.kind == Kind::Sign('='));
        for (unknown, name) in all.iter().enumerate().take(copies) {
            let row = plus(terms.clone(), each, [(unknown, 1.0)]);
            let terms: Vec<_> = row.into_iter().filter(|term| term.1 != 0.0).collect();
            let [before, after] = [left, right].map(|(value, place)| {
                if *value == [(ALL, 1.0)].into() { name.clone() } else { self.quote(*place) }
            });
            if !terms.is_empty() {
                let text = format!("{before} {} {after}", self.quote(sign.place));
                self.found.push(Constraint { terms, limit, is_equality, text, place });
            } else if each == 0.0 || limit < 0.0 || (is_equality && limit > 0.0) {
                // Otherwise it is `all <= a`, which says nothing of a itself, and that is no fault.
                return Err(place.fault(self.lacks_unknown([left, right])));
            }
        }
        Ok(())
    }

    fn lacks_unknown(&self, sides: [&Side; 2]) -> String {
        if sides.iter().any(|side| constant_of(&side.0).is_none()) {
            return "The unknowns cancel out of this constraint.".into();
        }
        let name = sides
            .map(|side| self.quote(side.1))
            .into_iter()
            .find(|text| self.names.all.contains(text));
        let help =
            name.map(|name| format!(" For the column, write \"{name}\" with the quotation marks."));
        format!("This compares two numbers, and no unknown.{}", help.unwrap_or_default())
    }
}
