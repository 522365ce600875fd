//! Typed access to a [`Value`], with errors that name the path to it.

use super::value::Value;
use crate::error::show;
use crate::linalg::Point;
use crate::{Error, ErrorCode};

/// The largest size of any number, so that its square is still finite.
pub const LARGEST: f64 = 1e150;

/// A set of allowed numbers, and its description.
pub type Range = (fn(f64) -> bool, &'static str);

pub const ANY: Range = (|_| true, "a number");
pub const POSITIVE: Range = (|x| x > 0.0, "a number greater than 0");
pub const NON_NEGATIVE: Range = (|x| x >= 0.0, "a number, 0 or greater");
pub const SHARE: Range = (|x| (0.0..=1.0).contains(&x), "a number in [0, 1]");
pub const COUNT: Range = (|x| x >= 0.0 && x.fract() == 0.0, "a whole number, 0 or greater");

#[derive(Clone)]
pub struct Field<'a> {
    /// Empty for the scenario itself.
    path: String,
    pub value: &'a Value,
}

impl<'a> Field<'a> {
    pub fn new(path: impl Into<String>, value: &'a Value) -> Self {
        Self { path: path.into(), value }
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(if self.path.is_empty() { "scenario" } else { &self.path }, message)
    }

    fn expected(&self, wanted: &str) -> Error {
        let found = match self.value {
            Value::Null => "null".into(),
            Value::Flag(flag) => flag.to_string(),
            Value::Number(number) => show(*number),
            Value::Text(text) => format!("“{}”", text.chars().take(40).collect::<String>()),
            Value::List(_) | Value::Numbers(_) => "a list".into(),
            Value::Object(_) => "an object".into(),
            Value::Other(description) => (*description).into(),
        };
        self.error(format!("must be {wanted}, not {found}"))
    }

    fn path_to(&self, key: &str) -> String {
        if self.path.is_empty() { key.into() } else { format!("{}.{key}", self.path) }
    }

    pub fn item<'b>(&self, index: usize, value: &'b Value) -> Field<'b> {
        Field::new(format!("{}[{index}]", self.path), value)
    }

    /// Checks that this is an object with no key but these.
    pub fn allow_only(&self, keys: &[&str]) -> Result<(), Error> {
        let Value::Object(entries) = self.value else { return Err(self.expected("an object")) };
        match entries.iter().find(|entry| !keys.contains(&entry.0.as_str())) {
            None => Ok(()),
            Some((key, _)) => {
                let message = format!("is not a known field; those here are {}", keys.join(", "));
                Err(Error::new(self.path_to(key), message).coded(ErrorCode::UnknownField))
            }
        }
    }

    pub fn optional(&self, key: &str) -> Option<Self> {
        self.value.get(key).map(|value| Self::new(self.path_to(key), value))
    }

    /// An object that may be left out.
    pub fn section(&self, key: &str) -> Self {
        const NO_ENTRIES: &Value = &Value::Object(Vec::new());
        self.optional(key).unwrap_or_else(|| Self::new(self.path_to(key), NO_ENTRIES))
    }

    pub fn required(&self, key: &str) -> Result<Self, Error> {
        let Value::Object(_) = self.value else { return Err(self.expected("an object")) };
        self.optional(key)
            .ok_or_else(|| Error::new(self.path_to(key), "is required").coded(ErrorCode::Missing))
    }

    pub fn text(&self) -> Result<&'a str, Error> {
        if let Value::Text(text) = self.value { Ok(text) } else { Err(self.expected("text")) }
    }

    pub fn boolean(&self) -> Result<bool, Error> {
        if let Value::Flag(flag) = *self.value {
            Ok(flag)
        } else {
            Err(self.expected("true or false"))
        }
    }

    /// A list with an entry for each variable, or one entry for them all.
    pub fn each_or_all(
        &self,
        dim: usize,
        read: impl Fn(Field) -> Result<f64, Error>,
    ) -> Result<Vec<f64>, Error> {
        match self.value {
            Value::Number(_) | Value::Null => Ok(vec![read(self.clone())?; dim]),
            _ => self.one_each(self.items(read)?, dim, "variable"),
        }
    }

    /// The option that this text names.
    pub fn choice<T: Copy>(&self, options: &[(&str, T)]) -> Result<T, Error> {
        let chosen = options.iter().find(|option| self.text() == Ok(option.0));
        chosen.map(|option| option.1).ok_or_else(|| {
            let names: Vec<&str> = options.iter().map(|option| option.0).collect();
            self.expected(&format!("one of {}", names.join(", ")))
        })
    }

    pub fn number(&self, (allows, description): Range) -> Result<f64, Error> {
        match *self.value {
            Value::Number(x) if x.abs() <= LARGEST && allows(x) => Ok(x),
            Value::Number(x) if allows(x) && !x.is_nan() => {
                Err(self.expected("finite and at most 1e150 in size"))
            }
            _ => Err(self.expected(description)),
        }
    }

    pub fn optional_number(&self, key: &str, range: Range) -> Result<Option<f64>, Error> {
        self.optional(key).map(|field| field.number(range)).transpose()
    }

    /// Reads each item of a list.
    pub fn items<T>(&self, read: impl Fn(Field) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        match self.value {
            Value::List(items) => {
                items.iter().enumerate().map(|(i, item)| read(self.item(i, item))).collect()
            }
            Value::Numbers(numbers) => {
                let read = |(i, &number)| read(self.item(i, &Value::Number(number)));
                numbers.iter().enumerate().map(read).collect()
            }
            _ => Err(self.expected("a list")),
        }
    }

    pub fn numbers(&self) -> Result<Vec<f64>, Error> {
        match self.value {
            Value::Numbers(all) if all.iter().all(|x| x.abs() <= LARGEST) => Ok(all.clone()),
            _ => self.items(|item| item.number(ANY)),
        }
    }

    /// Checks that `entries` has one entry for each of `count` things.
    pub fn one_each<T>(&self, entries: Vec<T>, count: usize, thing: &str) -> Result<Vec<T>, Error> {
        if entries.len() == count {
            return Ok(entries);
        }
        let found = entries.len();
        Err(self.error(format!("must have one entry for each {thing}: {count}, not {found}")))
    }

    pub fn vector(&self, dim: usize) -> Result<Vec<f64>, Error> {
        self.one_each(self.numbers()?, dim, "variable")
    }

    pub fn point(&self) -> Result<Point, Error> {
        Ok(Point::of(&self.vector(2)?))
    }
}
