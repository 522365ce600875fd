//! How the entries of a vector lie in a picture.

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Shape {
    pub width: usize,
    pub height: usize,
    pub channels: usize,
}

impl Shape {
    pub fn grey(width: usize, height: usize) -> Self {
        Self { width, height, channels: 1 }
    }

    pub fn pixels(self) -> usize {
        self.width * self.height
    }

    /// The columns and the rows that come before a smaller picture in the middle of this one.
    pub fn inset_of(self, frame: Self) -> [usize; 2] {
        [(self.width - frame.width) / 2, (self.height - frame.height) / 2]
    }

    pub fn entries(self) -> usize {
        self.pixels() * self.channels
    }
}
