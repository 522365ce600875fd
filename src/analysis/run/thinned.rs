//! A log of unbounded length in bounded memory.

/// How far apart the kept indices are, about this one.
#[inline(always)]
fn spacing(index: u64, per_octave: u64) -> u64 {
    1 << (index / per_octave).checked_ilog2().unwrap_or(0)
}

/// Whether an index is among the first ones, or the `per_octave` that are kept of each doubling.
#[inline(always)]
pub fn is_kept(index: u64, per_octave: u64) -> bool {
    index & (spacing(index, per_octave) - 1) == 0
}

/// Keeps every entry at first, then `PER_OCTAVE` of them for each doubling of the index. As an
/// index has 64 bits, that bounds the size; on a logarithmic axis the entries stay evenly spread.
#[derive(Clone)]
pub struct Thinned<T, const PER_OCTAVE: u64> {
    pub entries: Vec<T>,
}

impl<T, const PER_OCTAVE: u64> Thinned<T, PER_OCTAVE> {
    pub fn new() -> Self {
        Self { entries: Vec::new() }
    }

    #[inline(always)]
    pub fn keeps(&self, index: u64) -> bool {
        is_kept(index, PER_OCTAVE)
    }

    /// How many indices after this one the next to be kept comes.
    #[inline(always)]
    pub fn wait_after(&self, index: u64) -> u64 {
        let spacing = spacing(index, PER_OCTAVE);
        spacing - (index & (spacing - 1))
    }

    /// Drops every other entry, if there are more than `most`.
    pub fn halve_beyond(&mut self, most: usize) {
        if self.entries.len() > most {
            let mut is_kept = false;
            self.entries.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
        }
    }

    /// Keeps the entry if `index` is one of those kept.
    #[inline(always)]
    pub fn offer(&mut self, index: u64, entry: impl FnOnce() -> T) {
        if self.keeps(index) {
            self.entries.push(entry());
        }
    }

    /// The leading entries for which `is_included` holds.
    pub fn prefix(&self, is_included: impl Fn(&T) -> bool) -> &[T] {
        &self.entries[..self.entries.partition_point(is_included)]
    }
}
