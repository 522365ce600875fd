//! A canvas backend for plotters with sub-pixel positions.
//!
//! plotters rounds every position to a whole pixel, which makes slow curves jagged. So it is told
//! that the canvas is several times its size, and the context scales the result back down.

use crate::draw::canvas;
use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// plotters' units to a pixel of the canvas.
pub const FINENESS: u32 = 4;

pub struct FineCanvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    /// The size and the colour of the last text, if nothing else has been filled since.
    lettering: Option<(f64, (u8, u8, u8))>,
}

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl FineCanvas {
    pub fn new(element: HtmlCanvasElement) -> Result<Self, JsValue> {
        // On curves this dense, round joins look the same and cost far more.
        let context = canvas::context(&element, 1.0 / f64::from(FINENESS))?;
        context.set_line_join("bevel");
        let backend = CanvasBackend::with_canvas_object(element).ok_or("no 2D canvas")?;
        Ok(Self { backend, context, lettering: None })
    }
}

impl DrawingBackend for FineCanvas {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        let (width, height) = self.backend.get_size();
        (FINENESS * width, FINENESS * height)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.backend.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.backend.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn {
        self.lettering = None;
        self.backend.draw_pixel(point, color)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.lettering = None;
        self.backend.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.backend.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        vertices: I,
        style: &S,
    ) -> Drawn {
        self.lettering = None;
        self.backend.fill_polygon(vertices, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        center: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.lettering = None;
        self.backend.draw_circle(center, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        // The backend sets the font and the colour anew for every text, which is most of its cost.
        let lettering = Some((style.size(), style.color().rgb));
        if std::mem::replace(&mut self.lettering, lettering) != lettering {
            return self.backend.draw_text(text, style, at);
        }
        self.context.set_text_align(match style.anchor().h_pos {
            HPos::Left => "start",
            HPos::Center => "center",
            HPos::Right => "end",
        });
        _ = self.context.fill_text(text, at.0.into(), at.1.into());
        Ok(())
    }
}
