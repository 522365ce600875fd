//! What a formula's variables are called.

use super::spelling::Text;
use super::token::Token;

pub const MOST_VARIABLES: usize = 100;
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

#[derive(Clone, Copy)]
pub enum Vocabulary {
    /// x1, x2 and so on up to so many, unless a heading names others.
    Coordinates(usize),
    /// These two, unless a heading names two others.
    Pair([&'static str; 2]),
    /// The spellings of each, where case matters. The first is for a message, and the last for display.
    Fixed(&'static [&'static [&'static str]]),
}

/// The variables of one formula.
pub struct Names {
    /// Those of the heading or of the vocabulary. A single name stands for a vector.
    given: Vec<String>,
    pub spellings: Vec<(String, Token)>,
    /// How many entries of the vector can be named by number.
    pub most: usize,
    pub minds_case: bool,
}

impl Vocabulary {
    /// `None` if the heading names more than there can be.
    pub fn names(self, heading: Vec<String>) -> Option<Names> {
        let (given, most) = match self {
            Self::Coordinates(most) => (heading, most),
            Self::Pair(_) if heading.len() >= 2 => (heading, 2),
            Self::Pair(usual) => (usual.map(String::from).into(), 2),
            Self::Fixed(all) => {
                let given = all.iter().map(|spellings| spellings[0].into()).collect();
                let spellings = tokens(all.iter().map(|each| each.iter().map(|&one| one.into())));
                return Some(Names { given, spellings, most: 0, minds_case: true });
            }
        };
        let is_repeated = |(i, name): (usize, &String)| given[..i].contains(name);
        (given.len() <= most && !given.iter().enumerate().any(is_repeated)).then_some(())?;
        Some(Names { spellings: spellings(&given), given, most, minds_case: false })
    }

    /// How the variable at this index is shown.
    pub fn shown(self, index: usize) -> String {
        let lowered = |digit: u8| LOWERED.chars().nth(usize::from(digit - b'0'));
        match self {
            Self::Fixed(all) => all[index].last().copied().unwrap_or_default().into(),
            _ => ['x']
                .into_iter()
                .chain((index + 1).to_string().bytes().filter_map(lowered))
                .collect(),
        }
    }

    /// A few of them, for a message.
    pub fn examples(self) -> String {
        match self {
            Self::Coordinates(_) => "x1, x2".into(),
            Self::Pair(names) => names.join(", "),
            Self::Fixed(all) => all[0][0].into(),
        }
    }
}

impl Names {
    pub fn vector(&self) -> &str {
        if let [name] = &self.given[..] { name } else { "x" }
    }

    /// The number and the length of `x7`, `x_7` or `x₇`, whether or not there are so many.
    pub fn entry_at(&self, text: &Text, at: usize) -> Option<(usize, usize)> {
        (self.most > 2 && self.given.len() < 2 && text.has(at, self.vector())).then_some(())?;
        let stem = at + self.vector().chars().count();
        let from = stem + usize::from(text.has(stem, "_"));
        let digit = |c: char| {
            c.to_digit(10).or_else(|| Some(LOWERED.chars().position(|it| it == c)? as u32))
        };
        let digits = text.chars[from.min(text.chars.len())..].iter().map_while(|&c| digit(c));
        let (number, length) = digits.fold((0_usize, 0), |(number, length), digit| {
            (number.saturating_mul(10).saturating_add(digit as usize), length + 1)
        });
        (length > 0).then_some((number, from + length - at))
    }

    /// In words.
    pub fn listed(&self) -> String {
        let range = |stem| match self.most {
            2 => format!("{stem}1 and {stem}2"),
            most => format!("{stem}1, {stem}2 and so on to {stem}{most}"),
        };
        match &self.given[..] {
            [] => format!("{}, unless a heading such as f(u, v) = names others", range("x")),
            [name] => range(name),
            [others @ .., last] => format!("{} and {last}", others.join(", ")),
        }
    }
}

fn tokens(all: impl Iterator<Item = impl IntoIterator<Item = String>>) -> Vec<(String, Token)> {
    all.enumerate()
        .flat_map(|(i, each)| each.into_iter().map(move |one| (one, Token::Variable(i))))
        .collect()
}

/// Each spelling of each variable that is named, or else of the first two.
fn spellings(names: &[String]) -> Vec<(String, Token)> {
    let numbered = |stem: &str, i: usize| {
        let lowered = LOWERED.chars().nth(i + 1).unwrap_or_default();
        [format!("{stem}{}", i + 1), format!("{stem}_{}", i + 1), format!("{stem}{lowered}")]
    };
    let like = |name: &String| {
        let stem = name.trim_end_matches(|c: char| c.is_numeric()).trim_end_matches('_');
        let same = (0..9).map(|i| numbered(stem, i)).find(|all| all.contains(name));
        same.map_or_else(|| vec![name.clone()], Vec::from)
    };
    let of_vector = |stem: &str| {
        vec![[&numbered(stem, 0)[..], &[stem.into()]].concat(), numbered(stem, 1).into()]
    };
    let mut usual = of_vector("x");
    usual[1].push("y".into());
    let is_usual =
        names.len() <= 2 && names.iter().zip(&usual).all(|(name, usual)| usual.contains(name));
    tokens(
        match names {
            _ if is_usual => usual,
            [vector] => of_vector(vector),
            _ => names.iter().map(like).collect(),
        }
        .into_iter(),
    )
}
