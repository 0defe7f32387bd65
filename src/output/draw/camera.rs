//! Which part of a drawing is in view.

use serde::{Deserialize, Serialize};

use super::layout::geometry::{Point, Rect, point};

/// Below this scale the letters on chips are too small to read.
pub const LEGIBLE_SCALE: f64 = 0.42;
/// The smallest type in a figure that is laid out for its view. Present enlarges it to over 14 pixels.
pub const SMALL_FONT: f64 = 11.5;
/// A small drawing is enlarged no further than this to fill the view.
const MAX_FIT_SCALE: f64 = 1.5;
const MARGIN: f64 = 14.0;

/// The size of the view, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Size {
    /// That of the largest drawing which fits at the scale 1.
    pub(super) fn inside_margins(self) -> Size {
        Size { width: self.width - 2.0 * MARGIN, height: self.height - 2.0 * MARGIN }
    }

    /// That of a view which just fits a drawing at the scale 1.
    pub(super) fn around(drawing: Rect) -> Size {
        Size { width: (drawing.width() + 2.0 * MARGIN).ceil(), height: (drawing.height() + 2.0 * MARGIN).ceil() }
    }
}

/// The point of the drawing at the view's top left corner, and the pixels to one of its units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Camera {
    pub x: f64,
    pub y: f64,
    pub scale: f64,
}

/// How the camera is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum CameraMode {
    /// Whatever suits a first look at the drawing.
    #[default]
    Auto,
    Fit,
    /// Close enough to read what matters just now.
    Focus,
    Hold(Camera),
    /// Like `Hold`, but it pans if what matters is out of view.
    Follow(Camera),
}

impl CameraMode {
    /// A first look at a drawing that is too cramped to read as a whole is a close one.
    pub(super) fn closer_if(self, is_cramped: bool) -> CameraMode {
        if self == CameraMode::Auto && is_cramped { CameraMode::Focus } else { self }
    }
}

/// A drawing of what is in view.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub svg: String,
    pub camera: Camera,
    /// The scale at which all of it would be in view.
    pub fit_scale: f64,
    /// The size of a view that would show all of it at the scale 1.
    pub extent: Size,
    /// What a reader must know who sees only an overview or a part.
    pub caption: Option<String>,
    /// Whether it can be zoomed and dragged. One that is laid out for its view cannot.
    pub is_zoomable: bool,
}

impl Camera {
    /// Zooms by `factor`, and keeps the point under the pixel `(x, y)` where it is.
    pub fn zoomed(self, factor: f64, x: f64, y: f64) -> Camera {
        let scale = self.scale * factor;
        Camera { x: self.x + x / self.scale - x / scale, y: self.y + y / self.scale - y / scale, scale }
    }

    /// Moves the drawing by some pixels.
    pub fn dragged(self, right: f64, down: f64) -> Camera {
        Camera { x: self.x - right / self.scale, y: self.y - down / self.scale, ..self }
    }

    pub(super) fn fit(drawing: Rect, size: Size) -> Camera {
        let Size { width, height } = size.inside_margins();
        let scale = (width.max(20.0) / drawing.width()).min(height.max(20.0) / drawing.height()).min(MAX_FIT_SCALE);
        Camera::centred(drawing.centre(), scale, size)
    }

    /// `focus` is what matters most, and `context` what should be in view with it if that stays legible.
    pub(super) fn in_mode(camera_mode: CameraMode, drawing: Rect, focus: Rect, context: Rect, size: Size) -> Camera {
        let close_up = |scale: f64| {
            let with_context = Camera::centred(context.centre(), scale, size);
            let camera = if with_context.view(size).contains(context) {
                with_context
            } else {
                Camera::centred(focus.centre(), scale, size)
            };
            camera.within(drawing, size)
        };
        match camera_mode {
            CameraMode::Auto | CameraMode::Fit => Camera::fit(drawing, size),
            CameraMode::Focus => match Camera::fit(context, size).scale {
                scale if scale >= 1.2 * LEGIBLE_SCALE => {
                    close_up(scale.min(1.1_f64.max(Camera::fit(drawing, size).scale)))
                }
                _ => close_up(Camera::fit(focus, size).scale.min(0.9)),
            },
            CameraMode::Follow(camera) if !camera.view(size).contains(focus) => close_up(camera.scale),
            CameraMode::Hold(camera) | CameraMode::Follow(camera) => camera,
        }
    }

    /// For a drawing that is read like a text, from `start` on. A close look has at least this `scale`.
    pub(super) fn from_start(camera_mode: CameraMode, drawing: Rect, start: Rect, scale: f64, size: Size) -> Camera {
        let whole = Camera::fit(drawing, size);
        match camera_mode {
            CameraMode::Auto | CameraMode::Fit => whole,
            CameraMode::Focus => Camera::centred(start.centre(), whole.scale.max(scale), size).within(drawing, size),
            CameraMode::Hold(camera) | CameraMode::Follow(camera) => camera,
        }
    }

    fn centred(on: Point, scale: f64, size: Size) -> Camera {
        Camera { x: on.x - size.width / 2.0 / scale, y: on.y - size.height / 2.0 / scale, scale }
    }

    /// Pans so that no room is wasted beside the drawing.
    fn within(self, drawing: Rect, size: Size) -> Camera {
        let view = self.view(size);
        let drawing = drawing.grown(MARGIN / self.scale);
        let place = |start: f64, length: f64, low: f64, high: f64| {
            if high - low > length { start.max(low).min(high - length) } else { (low + high - length) / 2.0 }
        };
        let x = place(self.x, view.width(), drawing.left, drawing.right);
        Camera { x, y: place(self.y, view.height(), drawing.top, drawing.bottom), ..self }
    }

    /// The part of the drawing that is in view.
    pub(super) fn view(self, size: Size) -> Rect {
        Rect::new(self.x, self.y, size.width / self.scale, size.height / self.scale)
    }

    pub(super) fn pixel(self, at: Point) -> Point {
        point((at.x - self.x) * self.scale, (at.y - self.y) * self.scale)
    }

    pub(super) fn pixels(self, rect: Rect) -> Rect {
        let corner = self.pixel(point(rect.left, rect.top));
        Rect::new(corner.x, corner.y, rect.width() * self.scale, rect.height() * self.scale)
    }

    pub(super) fn local_point(self, at: Point) -> Point {
        Camera { scale: 1.0, ..self }.pixel(at)
    }

    /// Moves a rectangle so that the view's corner is the origin. Browsers draw far-off coordinates inexactly.
    pub(super) fn local(self, rect: Rect) -> Rect {
        Camera { scale: 1.0, ..self }.pixels(rect)
    }
}
