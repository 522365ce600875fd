//! A scenario as it arrives, before it is checked. Unlike JSON's values it can hold NaN and
//! infinities, so that those from JavaScript are refused by name instead of turning into `null`.

use crate::{Error, ErrorCode};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    Flag(bool),
    Number(f64),
    Text(String),
    List(Vec<Value>),
    /// A list of numbers alone.
    Numbers(Vec<f64>),
    Object(Vec<(String, Value)>),
    /// Something no field accepts, in words for the error.
    Other(&'static str),
}

impl Value {
    pub fn from_json(text: &str) -> Result<Self, Error> {
        serde_json::from_str(text.trim_start_matches('\u{feff}')).map(Self::from_parsed).map_err(
            |error| {
                Error::new("scenario", format!("is not valid JSON: {error}"))
                    .coded(ErrorCode::Syntax)
            },
        )
    }

    fn from_parsed(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Null,
            Json::Bool(flag) => Self::Flag(flag),
            Json::Number(number) => Self::Number(number.as_f64().unwrap_or(f64::NAN)),
            Json::String(text) => Self::Text(text),
            Json::Array(items) => Self::list(items.into_iter().map(Self::from_parsed).collect()),
            Json::Object(entries) => {
                Self::Object(entries.into_iter().map(|(k, v)| (k, Self::from_parsed(v))).collect())
            }
        }
    }

    /// A list, packed if it holds only numbers.
    pub fn list(items: Vec<Self>) -> Self {
        let numbers = items.iter().map(|item| match item {
            Self::Number(number) => Some(*number),
            _ => None,
        });
        numbers.collect::<Option<_>>().map_or(Self::List(items), Self::Numbers)
    }

    pub fn get_mut(&mut self, key: &str) -> Option<&mut Self> {
        let Self::Object(entries) = self else { return None };
        entries.iter_mut().find(|entry| entry.0 == key).map(|entry| &mut entry.1)
    }

    /// The entry of an object.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }
}
