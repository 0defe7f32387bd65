//! Draws a feature structure as an attribute-value matrix. A number in a box stands for a value that is shared.

use super::Size;
use super::chip::text_width;
use super::layout::geometry::{Point, Rect, point};
use super::svg::Svg;
use crate::view::Matrix;

const FONT: f64 = 14.0;
const LINE: f64 = 16.0;
/// Inside a bracket: beside the text, and above and under it.
const PADDING: Point = Point { x: 5.0, y: 2.0 };
/// Between a feature and its value.
const GAP: f64 = 7.0;
/// Between a node and the matrix under it.
const DROP: f64 = 3.0;

fn tag_width(matrix: &Matrix) -> f64 {
    matrix.tag.map_or(0.0, |tag| text_width(&tag.to_string(), FONT) + 7.0)
}

fn has_brackets(matrix: &Matrix) -> bool {
    !matrix.rows.is_empty() || matrix.hidden > 0
}

fn features_width(matrix: &Matrix) -> f64 {
    matrix.rows.iter().map(|(feature, _)| text_width(feature, FONT) + GAP).fold(0.0, f64::max)
}

fn folded_text(matrix: &Matrix) -> Option<String> {
    (matrix.hidden > 0).then(|| format!("… {} more", matrix.hidden))
}

fn size(matrix: &Matrix) -> Size {
    let before = tag_width(matrix) + text_width(&matrix.label, FONT);
    if !has_brackets(matrix) {
        return Size { width: before, height: LINE };
    }
    let values: Vec<Size> = matrix.rows.iter().map(|(_, value)| size(value)).collect();
    let rows = features_width(matrix) + values.iter().map(|own| own.width).fold(0.0, f64::max);
    let folded = folded_text(matrix)
        .map_or(Size { width: 0.0, height: 0.0 }, |text| Size { width: text_width(&text, FONT), height: LINE });
    Size {
        width: before + rows.max(folded.width) + 2.0 * PADDING.x,
        height: values.iter().map(|own| own.height).sum::<f64>() + folded.height + 2.0 * PADDING.y,
    }
}

/// `corner` is its top left. The rows of the `marked` features stand out.
fn draw(svg: &mut Svg, matrix: &Matrix, corner: Point, marked: &[String]) {
    let whole = size(matrix);
    let middle = corner.y + whole.height / 2.0;
    if let Some(tag) = matrix.tag {
        let rect = Rect::new(corner.x, middle - 7.0, tag_width(matrix) - 2.0, 14.0);
        svg.rect("shared", rect, 2.0);
        svg.text("shared-number", rect.centre(), FONT - 2.0, &tag.to_string());
    }
    let mut left = corner.x + tag_width(matrix);
    if !matrix.label.is_empty() {
        svg.text("value", point(left, middle), FONT, &matrix.label);
        left += text_width(&matrix.label, FONT);
    }
    if !has_brackets(matrix) {
        return;
    }
    let (top, height) = (corner.y + 1.0, whole.height - 2.0);
    let (open, close) = (point(left + 4.0, top), point(corner.x + whole.width - 4.0, top));
    svg.path("bracket", format_args!("M{open}h-3v{height:.1}h3M{close}h3v{height:.1}h-3"));
    let mut at = point(left + PADDING.x, corner.y + PADDING.y);
    for (feature, value) in &matrix.rows {
        let height = size(value).height;
        if marked.contains(feature) {
            svg.rect("clashing", Rect::new(at.x - 2.0, at.y, corner.x + whole.width - at.x - 1.0, height), 3.0);
        }
        svg.text("feature", point(at.x, at.y + height / 2.0), FONT, feature);
        draw(svg, value, point(at.x + features_width(matrix), at.y), marked);
        at.y += height;
    }
    if let Some(text) = folded_text(matrix) {
        svg.text("feature", point(at.x, at.y + LINE / 2.0), FONT, &text);
    }
}

/// A matrix on its own.
pub fn figure(matrix: &Matrix) -> String {
    let Size { width, height } = size(matrix);
    let mut svg = Svg::around(Rect::new(0.0, 0.0, width.max(1.0), height), &matrix.to_string());
    svg.open(format_args!(r#"class="matrix""#));
    draw(&mut svg, matrix, point(0.0, 0.0), &[]);
    svg.close();
    svg.finish()
}

/// The matrices that hang under the nodes of a tree. A tree without features has none, and needs no room for them.
#[derive(Default)]
pub(super) struct Hanging(Vec<Option<(Matrix, Size)>>);

impl Hanging {
    pub fn new(matrices: impl Iterator<Item = Option<Matrix>>) -> Hanging {
        let mut all = Vec::new();
        for (node, matrix) in matrices.enumerate().filter_map(|(node, matrix)| Some((node, matrix?))) {
            let own = size(&matrix);
            all.resize(node, None);
            all.push(Some((matrix, Size { height: own.height + DROP, ..own })));
        }
        Hanging(all)
    }

    pub fn size(&self, node: usize) -> Size {
        self.0.get(node).and_then(Option::as_ref).map_or(Size { width: 0.0, height: 0.0 }, |own| own.1)
    }

    /// The node's `rect` together with its matrix.
    pub fn around(&self, node: usize, rect: Rect) -> Rect {
        let Size { width, height } = self.size(node);
        rect.union(Rect::new(rect.centre().x - width / 2.0, rect.bottom, width, height))
    }

    /// The y of each level of the tree, if they are `level` apart but for the matrices.
    pub fn levels(&self, depths: &[usize], level: f64) -> Vec<f64> {
        let mut heights = vec![0.0_f64; depths.iter().max().map_or(0, |deepest| deepest + 1)];
        for (node, &depth) in depths.iter().enumerate() {
            heights[depth] = heights[depth].max(self.size(node).height);
        }
        let mut levels = vec![0.0];
        for height in heights {
            levels.push(levels[levels.len() - 1] + level + height);
        }
        levels
    }

    /// Under the node's `rect`.
    pub fn draw(&self, svg: &mut Svg, node: usize, rect: Rect, marked: &[String]) {
        if let Some(Some((matrix, own))) = self.0.get(node) {
            svg.open(format_args!(r#"class="matrix""#));
            draw(svg, matrix, point(rect.centre().x - own.width / 2.0, rect.bottom + DROP), marked);
            svg.close();
        }
    }
}
