//! What all drawings of derivations share: they are dragged and zoomed, and from afar they are only lines.

use super::layout::geometry::Rect;
use super::svg::Svg;
use super::{Camera, Figure, LEGIBLE_SCALE, Size};

/// A drawing as one camera sees it.
#[derive(Clone, Copy)]
pub struct Viewport {
    pub bounds: Rect,
    pub camera: Camera,
    pub size: Size,
}

impl Viewport {
    pub fn is_legible(self) -> bool {
        self.camera.scale >= LEGIBLE_SCALE
    }

    /// The part that is in view.
    pub fn view(self) -> Rect {
        self.camera.view(self.size)
    }

    /// The part that is worth drawing: the view, and what a drag will show before the next figure comes.
    pub fn near(self) -> Rect {
        self.view().grown(60.0 / self.camera.scale)
    }

    /// Whatever is drawn into this goes at [`Camera::local`] places.
    pub fn begin(self, class: &str, label: &str) -> Svg {
        let mut svg = Svg::new(self.size, label);
        let distance = if self.is_legible() { "" } else { " afar" };
        svg.open(format_args!(r#"class="{class}{distance}" transform="scale({:.6})""#, self.camera.scale));
        svg
    }

    /// The caption of a figure that is only partly in view.
    pub fn drag_hint(self) -> Option<String> {
        (!self.view().grown(1.0).contains(self.bounds)).then(|| "Drag to see the rest.".into())
    }

    /// The caption for one who cannot read it all. `about` is a sentence on its size.
    pub fn hint(self, about: &str) -> Option<String> {
        if self.is_legible() { self.drag_hint() } else { Some(format!("{about} Zoom in to read it.")) }
    }

    pub fn finish(self, mut svg: Svg, caption: Option<String>) -> Figure {
        let Viewport { bounds, camera, size } = self;
        svg.close();
        Figure {
            svg: svg.finish(),
            camera,
            fit_scale: Camera::fit(bounds, size).scale,
            extent: Size::around(bounds),
            caption,
            is_zoomable: true,
        }
    }
}
