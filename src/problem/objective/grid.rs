//! An interval in cells of equal width: in t, or in ln t.

#[derive(Clone, Copy)]
pub struct Grid {
    /// These two are on the grid's own scale.
    from: f64,
    pub width: f64,
    pub is_log: bool,
}

impl Grid {
    /// For a plain vector: entry i is at i + 1.
    pub const COUNTING: Self = Self { from: 0.5, width: 1.0, is_log: false };

    pub fn new(ends: [f64; 2], cells: usize, is_log: bool) -> Self {
        let [from, to] = ends.map(|end| if is_log { end.ln() } else { end });
        Self { from, width: (to - from) / cells as f64, is_log }
    }

    /// The t that lies so many cells from the start.
    pub fn at(self, cells: f64) -> f64 {
        let place = self.from + cells * self.width;
        if self.is_log { place.exp() } else { place }
    }

    pub fn middle(self, cell: usize) -> f64 {
        self.at(cell as f64 + 0.5)
    }
}
