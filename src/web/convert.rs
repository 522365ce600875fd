//! JavaScript values in and out.

use super::callbacks;
use super::memory::{self, Size};
use crate::linalg::Point;
use crate::scenario::Value;
use crate::scenario::field::Field;
use crate::{Error, ErrorCode, Scenario};
use js_sys::{Array, ArrayBuffer, Float64Array, JsString, Reflect, Uint32Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

/// Deeper than any field, so that a cyclic object comes to an end.
const MAX_DEPTH: usize = 6;
/// The most entries in all the lists of one argument.
const MAX_ENTRIES: u32 = 20_000_000;
const MAX_KEYS: u32 = 64;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        // Setting a property of a fresh object cannot fail.
        _ = to_js(&error.code).map(|code| Reflect::set(&thrown, &"code".into(), &code));
        _ = Reflect::set(&thrown, &"field".into(), &error.field.into());
        let [line, column] = error.place.map_or([None; 2], |place| place.map(Some));
        for (key, number) in [("position", error.position), ("line", line), ("column", column)] {
            _ = number.map(|number| Reflect::set(&thrown, &key.into(), &number.into()));
        }
        thrown.into()
    }
}

/// Numbers that cross as a typed array.
#[derive(Serialize)]
pub struct Numbers(#[serde(with = "serde_wasm_bindgen::preserve")] Float64Array);

impl Numbers {
    pub fn of(numbers: &[f64]) -> Self {
        Self(numbers.into())
    }

    pub fn of_curve(curve: Vec<Point>) -> Self {
        Self::of(&curve.into_iter().flat_map(Point::to_array).collect::<Vec<_>>())
    }
}

/// As plain objects and arrays, with `null` for `None`.
pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// For the page's own arguments, which need no more than a type check.
pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// Copies the argument called `name`. A property set to `undefined` counts as absent.
pub fn read_argument(name: &str, argument: &JsValue) -> Result<Value, Error> {
    Reader { name, entries_left: MAX_ENTRIES }.read(argument, 0)
}

pub fn read_scenario(scenario: &JsValue) -> Result<Scenario, Error> {
    Ok(read_sized_scenario(scenario)?.0)
}

pub fn read_sized_scenario(scenario: &JsValue) -> Result<(Scenario, Size), Error> {
    let value = read_argument("scenario", scenario)?;
    let size = Size::of(&value);
    memory::require(size.to_build())?;
    let objective = Field::new("", &value).section("objective");
    let own = (objective.section("kind").text() == Ok("custom")).then(|| {
        callbacks::read(
            &Reflect::get(scenario, &"objective".into()).unwrap_or_default(),
            &objective,
        )
    });
    Ok((Scenario::read_on(&value, own.transpose()?, None)?, size))
}

fn read_text(text: &JsString) -> Result<String, Error> {
    // A byte for each UTF-16 unit is tried first, and then three.
    memory::require(4.0 * f64::from(text.length()))?;
    Ok(text.into())
}

struct Reader<'a> {
    name: &'a str,
    entries_left: u32,
}

impl Reader<'_> {
    /// Makes sure of room for so many entries, at so many bytes each.
    fn spend(&mut self, entries: u32, bytes: usize) -> Result<(), Error> {
        let too_large = || {
            Error::new(self.name, format!("may hold at most {MAX_ENTRIES} entries"))
                .coded(ErrorCode::TooLarge)
        };
        self.entries_left = self.entries_left.checked_sub(entries).ok_or_else(too_large)?;
        memory::require(f64::from(entries) * bytes as f64)
    }

    fn unreadable(&self) -> Error {
        Error::new(self.name, "must be plain data, but reading it threw an error")
    }

    fn read(&mut self, value: &JsValue, depth: usize) -> Result<Value, Error> {
        Ok(if let Some(number) = value.as_f64() {
            Value::Number(number)
        } else if let Some(text) = value.dyn_ref::<JsString>() {
            Value::Text(read_text(text)?)
        } else if value.is_null() {
            Value::Null
        } else if value.is_undefined() {
            Value::Other("undefined")
        } else if let Some(flag) = value.as_bool() {
            Value::Flag(flag)
        } else if !value.is_object() {
            Value::Other("a value of this type")
        } else if depth >= MAX_DEPTH {
            Value::Other("something nested this deep")
        } else if let Some(numbers) = value.dyn_ref::<Float64Array>() {
            self.spend(numbers.length(), size_of::<f64>())?;
            // An array whose buffer was transferred has length 0, and throws if it is copied.
            Value::Numbers(if numbers.length() == 0 { Vec::new() } else { numbers.to_vec() })
        } else if let Some(indices) =
            value.dyn_ref::<Uint32Array>().filter(|array| array.length() > 0)
        {
            self.spend(indices.length(), size_of::<u32>() + size_of::<f64>())?;
            Value::Numbers(indices.to_vec().into_iter().map(f64::from).collect())
        } else if Array::is_array(value) || ArrayBuffer::is_view(value) {
            self.read_list(value, depth)?
        } else {
            self.read_object(value, depth)?
        })
    }

    fn read_list(&mut self, list: &JsValue, depth: usize) -> Result<Value, Error> {
        let length = Reflect::get(list, &"length".into()).map_err(|_| self.unreadable())?;
        let length = length.as_f64().unwrap_or(0.0) as u32;
        self.spend(length, size_of::<Value>())?;
        let mut items = Vec::with_capacity(length as usize);
        for index in 0..length {
            let item = Reflect::get_u32(list, index).map_err(|_| self.unreadable())?;
            items.push(self.read(&item, depth + 1)?);
        }
        // Packing them fills a second list, which grows by doubling.
        memory::require(f64::from(length) * 4.0 * memory::NUMBER)?;
        Ok(Value::list(items))
    }

    fn read_object(&mut self, object: &JsValue, depth: usize) -> Result<Value, Error> {
        let keys = Reflect::own_keys(object).map_err(|_| self.unreadable())?;
        if keys.length() > MAX_KEYS {
            return Ok(Value::Other("an object with this many fields"));
        }
        self.spend(keys.length(), size_of::<(String, Value)>())?;
        let mut entries = Vec::new();
        for key in keys.iter() {
            let Some(name) = key.dyn_ref().map(read_text).transpose()? else { continue };
            let entry = Reflect::get(object, &key).map_err(|_| self.unreadable())?;
            if !entry.is_undefined() {
                entries.push((name, self.read(&entry, depth + 1)?));
            }
        }
        Ok(Value::Object(entries))
    }
}
