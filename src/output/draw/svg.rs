//! Writes SVG. All text passes through [`Escaped`], so users' words stay words.

use std::fmt::{self, Display, Write};

use super::Size;
use super::layout::geometry::{Point, Rect};

pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            // XML has no way to write these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(letter),
        })
    }
}

impl Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}

/// A `data-` attribute with a space before it, or nothing. The page finds a figure's parts by these numbers.
pub fn data(name: &str, number: Option<u32>) -> String {
    number.map_or(String::new(), |number| format!(r#" data-{name}="{number}""#))
}

pub struct Svg(String);

impl Svg {
    pub fn new(size: Size, label: &str) -> Svg {
        let mut svg = Svg(String::new());
        let Size { width, height } = size;
        svg.write(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="figure" width="{width:.0}" height="{height:.0}" role="img" aria-label="{}">"#,
            Escaped(label)
        ));
        svg
    }

    /// A drawing that shows just `bounds`, and shrinks where there is less room.
    pub fn around(bounds: Rect, label: &str) -> Svg {
        let mut svg = Svg::new(Size { width: bounds.width(), height: bounds.height() }, label);
        svg.0.pop();
        svg.write(format_args!(
            r#" viewBox="{:.1} {:.1} {:.1} {:.1}">"#,
            bounds.left,
            bounds.top,
            bounds.width(),
            bounds.height()
        ));
        svg
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>"
    }

    fn write(&mut self, markup: fmt::Arguments) {
        self.0.write_fmt(markup).expect("a string takes any text");
    }

    /// `attributes` must hold no text of the user's.
    pub fn open(&mut self, attributes: fmt::Arguments) {
        self.write(format_args!("<g {attributes}>"));
    }

    pub fn close(&mut self) {
        self.0.push_str("</g>");
    }

    /// The tooltip of the open group.
    pub fn title(&mut self, text: &str) {
        self.write(format_args!("<title>{}</title>", Escaped(text)));
    }

    pub fn rect(&mut self, class: &str, rect: Rect, radius: f64) {
        let Rect { left, top, .. } = rect;
        // A view can be too small for its margins.
        let width = rect.width().max(0.0);
        let height = rect.height().max(0.0);
        self.write(format_args!(
            r#"<rect class="{class}" x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="{radius:.1}"/>"#
        ));
    }

    pub fn circle(&mut self, class: &str, Point { x, y }: Point, radius: f64) {
        self.write(format_args!(r#"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="{radius}"/>"#));
    }

    pub fn path(&mut self, class: &str, data: impl Display) {
        self.write(format_args!(r#"<path class="{class}" d="{data}"/>"#));
    }

    /// Text whose middle is at `at`, unless its class anchors it otherwise.
    pub fn text(&mut self, class: &str, at: Point, size: f64, text: &str) {
        let x = at.x;
        let baseline = at.y + 0.35 * size;
        self.write(format_args!(
            r#"<text class="{class}" x="{x:.1}" y="{baseline:.1}" font-size="{size:.1}">{}</text>"#,
            Escaped(text)
        ));
    }

    /// The head of an arrow that arrives at `tip` from the direction of `from`.
    pub fn arrowhead(&mut self, from: Point, tip: Point) {
        let base = tip.towards(from, 10.0);
        let across_x = (base.y - tip.y) * 0.48;
        let across_y = (tip.x - base.x) * 0.48;
        let wing = |side: f64| Point { x: base.x + side * across_x, y: base.y + side * across_y };
        self.path("head", format_args!("M{tip}L{}L{}Z", wing(1.0), wing(-1.0)));
    }
}
