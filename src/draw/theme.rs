//! The colours and the typeface, as the page's style sheet sets them.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct Color {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

impl Color {
    pub fn faded(self, alpha: f64) -> Self {
        Self { alpha: self.alpha * alpha, ..self }
    }

    /// The solid colour that this one makes on top of `ground`.
    pub fn over(self, ground: Self) -> Self {
        let mut rgb = ground.rgb;
        for (below, own) in rgb.iter_mut().zip(self.rgb) {
            let [from, to] = [f64::from(*below), f64::from(own)];
            *below = (from + self.alpha * (to - from) + 0.5) as u8;
        }
        Self { rgb, alpha: 1.0 }
    }

    pub fn rgba(self) -> plotters::style::RGBAColor {
        let [red, green, blue] = self.rgb;
        plotters::style::RGBAColor(red, green, blue, self.alpha)
    }

    /// `#rrggbb`, without the alpha.
    pub fn hex(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

impl TryFrom<String> for Color {
    type Error = &'static str;

    /// Reads `#rrggbb` or `#rgb`.
    fn try_from(text: String) -> Result<Self, Self::Error> {
        let digits: Option<Vec<u8>> =
            text.chars().skip(1).map(|c| c.to_digit(16).map(|digit| digit as u8)).collect();
        let rgb = match digits.as_deref() {
            Some(&[r, g, b]) => [r, g, b].map(|digit| 17 * digit),
            Some(long @ &[_, _, _, _, _, _]) => [0, 2, 4].map(|i| 16 * long[i] + long[i + 1]),
            _ => return Err("a colour must be written #rrggbb"),
        };
        Ok(Self { rgb, alpha: 1.0 })
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Theme {
    /// A CSS font family list.
    pub font: String,
    pub paper: Color,
    pub ink: Color,
    pub muted: Color,
    pub set: Color,
    pub solution: Color,
    pub warning: Color,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RunColors {
    pub main: Color,
    compared: Vec<Color>,
    /// For the plain and the two-level runs from many starts.
    many_starts: [Color; 2],
    /// Written beside the main run and the compared ones, so that colour is not the only cue.
    #[serde(default)]
    pub names: Vec<String>,
    /// Likewise, for the plain and the two-level runs from many starts.
    #[serde(default)]
    pub many_starts_names: Vec<Option<String>>,
}

impl RunColors {
    /// Gives the main run and the compared ones their colours, in the order of drawing: the main
    /// one last, to be on top.
    pub fn paint<T>(&self, runs: impl IntoIterator<Item = T>) -> Vec<(T, Color)> {
        let mut painted: Vec<_> = runs.into_iter().zip(self.of_runs()).collect();
        painted.reverse();
        painted
    }

    /// Of the main run, then the compared ones.
    pub fn of_runs(&self) -> impl Iterator<Item = Color> {
        std::iter::once(self.main).chain(self.compared.iter().copied())
    }

    pub fn of_many_starts(&self, has_levels: bool) -> Color {
        self.many_starts[usize::from(has_levels)]
    }
}
