//! Text that holds named arrays: Octave's files, and code pasted from MATLAB or Python.

mod code;
mod display;
mod octave;

use super::remark::{Remark, Remedy};
use super::{quoted, refusal};
use crate::Error;

/// No more than so many are named in a message.
const MOST_LISTED: usize = 8;

/// One variable of a text, or the whole of a text that has none.
#[derive(Default)]
pub struct Selection {
    pub names: Vec<String>,
    pub name: Option<String>,
    /// As a table or as Matrix Market, unless the file's own text is that already.
    pub text: Option<String>,
    pub is_code: bool,
    pub note: Option<String>,
    pub fault: Option<Remark>,
}

pub fn select(text: &str, wanted: Option<&str>) -> Selection {
    let (mut selection, bare) = (Selection::default(), display::without_scalar_types(text));
    let outcome = if let Some(variables) = octave::variables(text) {
        selection.names = variables.iter().map(|variable| variable.name.into()).collect();
        selection.choose(wanted).and_then(|index| Ok(variables[index].text(variables.len() == 1)?))
    } else if let Some(arrays) = code::arrays(bare.as_deref().unwrap_or(text)) {
        selection.names = arrays.iter().map(|array| array.name.into()).collect();
        selection.is_code = true;
        selection.choose(wanted).and_then(|index| Ok(Some(arrays[index].text()?)))
    } else if wanted.is_some() {
        Err(Error::new("layout.variable", "is for a file of named variables, and this has none")
            .into())
    } else {
        display::joined_columns(text)
            .map(|joined| joined.or_else(|| code::without_semicolons(text)))
            .map_err(Remark::from)
    };
    selection.names.retain(|name| !name.is_empty());
    match outcome {
        Ok(text) => selection.text = text,
        Err(fault) => (selection.fault, selection.is_code) = (Some(fault), false),
    }
    selection
}

impl Selection {
    fn choose(&mut self, wanted: Option<&str>) -> Result<usize, Remark> {
        let names = &self.names;
        let find = |wanted: &str| names.iter().rposition(|name| name == wanted);
        let index = match wanted {
            Some(wanted) => find(wanted),
            None if names.len() == 1 => Some(0),
            None => find("A"),
        };
        let shown = &names[..names.len().min(MOST_LISTED)];
        let mut list: Vec<String> =
            shown.iter().map(|name| name.chars().take(30).collect()).collect();
        list.extend((names.len() > MOST_LISTED).then(|| "more".into()));
        let last = list.pop().unwrap_or_default();
        let list = if list.is_empty() { last } else { format!("{} and {last}", list.join(", ")) };
        let Some(index) = index else {
            let message = match (wanted, names.len()) {
                (Some(wanted), _) => format!("has no variable {}, only {list}", quoted(wanted)),
                (None, 2) => format!("holds two variables, {list}; choose one"),
                (None, count) => format!("holds {count} variables, {list}; choose one"),
            };
            return Err(
                Remark::from(refusal(message)).or(shown.iter().cloned().map(Remedy::Variable))
            );
        };
        self.name = Some(names[index].clone()).filter(|name| !name.is_empty());
        self.note = (names.len() > 1)
            .then(|| format!("Of the variables {list}, this is {}.", names[index]));
        Ok(index)
    }
}
