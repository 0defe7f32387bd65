//! Turns the page's figures into SVG that needs no style sheet.

use std::fmt::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::style::{Properties, Styles};
use super::{ExportError, ExportOptions};
use crate::base::text::grouped;
use crate::output::draw::{CameraMode, Figure, Size};

/// The longest side of a figure, in pixels. A larger one could not be read on any page or slide.
const MAX_SIDE: f64 = 8_000.0;
/// A PNG has twice the figure's pixels each way, unless it would then have more than this, which phones refuse.
const MAX_PNG_PIXELS: f64 = 16e6;
/// The view that a figure is laid out for where there is no screen.
pub const SCREEN: Size = Size { width: 1_600.0, height: 1_000.0 };
/// Round each figure.
const MARGIN: f64 = 8.0;

/// A font's family, its weights, and its file on the site.
pub const FONTS: [(&str, &str, &str); 3] = [
    ("Inter", "400 700", "fonts/inter.woff2"),
    ("JetBrains Mono", "400", "fonts/jetbrains-mono-regular.woff2"),
    ("JetBrains Mono", "700", "fonts/jetbrains-mono-bold.woff2"),
];

/// Those files, for all but the page, which has them already.
pub fn font_files() -> [&'static [u8]; 3] {
    [
        include_bytes!("../../../static/fonts/inter.woff2"),
        include_bytes!("../../../static/fonts/jetbrains-mono-regular.woff2"),
        include_bytes!("../../../static/fonts/jetbrains-mono-bold.woff2"),
    ]
}

/// Puts the fonts into the first `<style>` of an SVG or of pages.
pub fn with_fonts(text: &str, files: &[impl AsRef<[u8]>]) -> String {
    let mut style = String::from("<style>");
    for ((family, weight, _), file) in FONTS.iter().zip(files) {
        let data = STANDARD.encode(file);
        let _ = write!(
            style,
            "@font-face{{font-family:'{family}';font-weight:{weight};src:url(data:font/woff2;base64,{data})}}"
        );
    }
    text.replacen("<style>", &style, 1)
}

/// The width and height of the PNG of a [`standalone`] figure.
pub fn png_size(svg: &str) -> (u32, u32) {
    let side = |name| pieces(svg).next().and_then(|(root, _)| root.get(name).parse::<f64>().ok()).unwrap_or(1.0);
    let width = side("width");
    let height = side("height");
    let scale = (MAX_PNG_PIXELS / (width * height)).sqrt().min(2.0);
    ((width * scale) as u32, (height * scale) as u32)
}

/// Draws all of a figure at its natural size, or if that is too large, what `part` has in view.
pub fn all_of(
    mut draw: impl FnMut(CameraMode, Size) -> Result<Figure, String>,
    part: (CameraMode, Size),
    options: &ExportOptions,
) -> Result<String, ExportError> {
    let Size { width, height } = draw(CameraMode::Focus, SCREEN)?.extent;
    if width.max(height) <= MAX_SIDE {
        return Ok(draw(CameraMode::Fit, Size { width, height })?.svg);
    }
    let [width, height, limit] = [width, height, MAX_SIDE].map(|side| grouped(side as u64));
    let cause = format!("This figure would be {width} by {height} pixels. The limit is {limit} a side.");
    options.accept_part("one screenful of it", cause)?;
    Ok(draw(part.0, part.1)?.svg)
}

/// One SVG with the figures one under another.
pub fn standalone(figures: &[String], is_dark: bool) -> String {
    on_paper(figures, &mut Styles::new(is_dark))
}

pub(super) fn on_paper(figures: &[String], styles: &mut Styles) -> String {
    let roots: Vec<Tag> = figures.iter().filter_map(|figure| pieces(figure).next()).map(|(root, _)| root).collect();
    let side = |root: &Tag, name: &str| root.get(name).parse().unwrap_or(0.0) + 2.0 * MARGIN;
    let width = roots.iter().map(|root| side(root, "width")).fold(0.0, f64::max);
    let height: f64 = roots.iter().map(|root| side(root, "height")).sum();
    let title = roots.iter().map(|root| root.get("aria-label")).collect::<Vec<_>>().join(". ");
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         role=\"img\" xml:space=\"preserve\"><title>{title}</title><style></style>\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>",
        styles.colour("--paper")
    );
    let mut top = MARGIN;
    for (figure, root) in figures.iter().zip(&roots) {
        let _ = write!(out, "<g transform=\"translate({} {top})\">", (width - side(root, "width")) / 2.0 + MARGIN);
        paint(&mut out, figure, styles);
        out += "</g>";
        top += side(root, "height");
    }
    out + "</svg>\n"
}

/// What stands between `<` and `>`.
struct Tag<'a>(&'a str);

impl<'a> Tag<'a> {
    fn name(&self) -> &'a str {
        self.0.split(' ').next().unwrap_or_default()
    }

    fn attributes(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let mut parts = self.0[self.name().len()..].split('"');
        std::iter::from_fn(move || Some((parts.next()?.trim().trim_end_matches('='), parts.next()?)))
    }

    fn get(&self, name: &str) -> &'a str {
        self.attributes().find(|own| own.0 == name).map_or("", |own| own.1)
    }
}

/// Each tag with the text after it. [`crate::output::draw`] escapes `<`, `>` and `"` everywhere else.
fn pieces(figure: &str) -> impl Iterator<Item = (Tag<'_>, &str)> {
    figure.split('<').filter_map(|piece| piece.split_once('>')).map(|(tag, text)| (Tag(tag), text))
}

/// Copies a figure, with attributes for its looks in the place of those for the mouse.
fn paint(out: &mut String, figure: &str, styles: &mut Styles) {
    // The kind of each open element, and where it begins in `out`.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for (tag, text) in pieces(figure) {
        if tag.0.starts_with('/') {
            let _ = write!(out, "<{}>", tag.0);
            if let Some((kind, start)) = open.pop() {
                put_halo_under(out, start, styles.halo(kind));
            }
            continue;
        }
        let start = out.len();
        let kind = styles.kind(open.last().map_or(Styles::ROOT, |parent| parent.0), tag.name(), tag.get("class"));
        let looks = styles.attributes(kind);
        let _ = write!(out, "<{}", tag.name());
        let is_kept = |name: &str| !name.starts_with("data-") && !["xmlns", "role", "aria-label"].contains(&name);
        let own = tag.attributes().filter(|&(name, _)| is_kept(name) && !looks.contains_key(name));
        for (name, value) in own.chain(looks.iter().map(|(name, value)| (*name, value.as_str()))) {
            let _ = match name {
                "style" => write!(out, " transform=\"{}\"", as_attribute(value)),
                _ => write!(out, " {name}=\"{value}\""),
            };
        }
        let is_empty = tag.0.ends_with('/');
        let _ = write!(out, "{}>{text}", if is_empty { "/" } else { "" });
        if !is_empty {
            open.push((kind, start));
        }
    }
}

/// A halo keeps lines away from a text. Office programs would paint it over the text, so it gets a copy of its own.
fn put_halo_under(out: &mut String, start: usize, halo: &Properties) {
    if !halo.is_empty() {
        let stroke: String = halo.iter().map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
        let copy = format!("<g class=\"halo\" aria-hidden=\"true\"{stroke}>{}</g>", &out[start..]);
        out.insert_str(start, &copy);
    }
}

/// What can move has its transform as a style, with units.
fn as_attribute(style: &str) -> String {
    let transform = style.rsplit("transform:").next().unwrap_or_default();
    transform.replace("px", "").replace("deg", "").replace("none", "scale(1)")
}
