//! Finds the unknown that a typed name means.

use std::collections::HashMap;

/// A longer name must be quoted, or given by its number.
const LONGEST_NAME: usize = 120;

type Groups = HashMap<String, Vec<usize>>;

pub struct Names {
    pub all: Vec<String>,
    /// What one of them is called in a message.
    pub noun: String,
    /// How many typed characters a name can take up, with some room for spare blanks.
    pub reach: usize,
    /// Unicode's compatibility form, for which the crate carries no tables.
    normalise: fn(&str) -> String,
    as_given: Groups,
    folded: Groups,
    /// Each folded name without its unit, and the same grouped.
    stems: Vec<String>,
    by_stem: Groups,
    /// Whether x3 can only mean the third.
    is_countable: bool,
}

pub fn is_raised(c: char) -> bool {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)
}

fn grouped(keys: &[String]) -> Groups {
    let mut groups = Groups::new();
    keys.iter().enumerate().for_each(|(j, key)| groups.entry(key.clone()).or_default().push(j));
    groups
}

/// The 3 of a folded `x3`.
fn number_in(key: &str) -> Option<usize> {
    let digits = key.strip_prefix('x')?.trim_start();
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

fn without_unit(key: &str) -> String {
    let stem = |(open, close)| Some(key.strip_suffix(close)?.rsplit_once(open)?.0.trim_end());
    [('(', ')'), ('[', ']')].into_iter().find_map(stem).unwrap_or(key).into()
}

/// Without the differences that a reader would not count: case, spacing, and raised digits.
fn fold(name: &str, normalise: fn(&str) -> String) -> String {
    let lower = if name.is_ascii() { name.to_lowercase() } else { normalise(name).to_lowercase() };
    let words =
        lower.split(|c: char| c.is_whitespace() || c == '_').filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// The edits that turn one text into the other. Swapping two neighbours is one edit.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let (mut older, mut last): (Vec<usize>, Vec<usize>) = (Vec::new(), (0..=b.len()).collect());
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let is_swap = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            let plain = (last[j + 1].min(row[j]) + 1).min(last[j] + usize::from(a[i] != b[j]));
            row.push(if is_swap { plain.min(older[j - 1] + 1) } else { plain });
        }
        older = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}

impl Names {
    pub fn new(all: Vec<String>, noun: String, normalise: fn(&str) -> String) -> Self {
        let keys: Vec<String> = all.iter().map(|name| fold(name, normalise)).collect();
        let stems: Vec<String> = keys.iter().map(|key| without_unit(key)).collect();
        let longest = all.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        Self {
            reach: LONGEST_NAME.min(longest + 10),
            as_given: grouped(&all),
            folded: grouped(&keys),
            by_stem: grouped(&stems),
            is_countable: keys
                .iter()
                .zip(1..)
                .all(|(key, j)| number_in(key).is_none_or(|n| n == j)),
            all,
            noun,
            normalise,
            stems,
        }
    }

    /// Those that match it most closely: none, one, or several that it cannot tell apart.
    pub fn find(&self, typed: &str) -> Vec<usize> {
        let key = fold(typed, self.normalise);
        let named = self.as_given.get(typed).or(self.folded.get(&key)).or(self.by_stem.get(&key));
        let counted =
            number_in(&key).filter(|n| self.is_countable && (1..=self.all.len()).contains(n));
        let mut found = named.cloned().unwrap_or_else(|| counted.iter().map(|n| n - 1).collect());
        // x² is a power, and not x2.
        found.retain(|&j| !typed.ends_with(is_raised) || self.all[j].contains(is_raised));
        found
    }

    /// The name that was most likely meant, if any is near.
    pub fn nearest(&self, typed: &str) -> Option<&str> {
        let key: String = fold(typed, self.normalise).chars().take(LONGEST_NAME).collect();
        let letters: Vec<char> = key.chars().collect();
        let (mut best, mut least) = (None, (letters.len() as f64 / 2.0 + 0.1).max(1.5));
        for (stem, name) in self.stems.iter().zip(&self.all).filter(|_| number_in(&key).is_none()) {
            let other: Vec<char> = stem.chars().collect();
            let distance = match letters.len().abs_diff(other.len()) as f64 {
                _ if letters.len() >= 3 && stem.contains(&key) => 1.2,
                apart if apart >= least => continue,
                _ => edit_distance(&letters, &other) as f64,
            };
            if distance < least.min(other.len() as f64) {
                (best, least) = (Some(&name[..]), distance);
            }
        }
        best
    }
}
