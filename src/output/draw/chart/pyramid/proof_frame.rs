//! The proof frame under the chart: the step's links over the atoms, and under those their categories and words.

use super::cells::Pyramid;
use crate::output::draw::chip::text_width;
use crate::output::draw::derivation::net::{atom_width, draw_atom, draw_link, levels};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::output::draw::{Camera, Size};
use crate::view::{ChartView, ProofFrame};

pub const HEIGHT: f64 = 146.0;
/// From the top to the atoms.
const LINK_ROOM: f64 = 58.0;
const ATOM_HEIGHT: f64 = 28.0;
/// Of more links, only some are drawn.
const MAX_LINKS: usize = 600;

pub fn draw(svg: &mut Svg, pyramid: &Pyramid, frame: &ProofFrame, view: &ChartView, camera: Camera, size: Size) {
    let top = super::words::backdrop(svg, camera, size, HEIGHT) + LINK_ROOM;
    let pitch = pyramid.pitch * camera.scale;
    let x_of = |position: f64| camera.pixel(point(position * pyramid.pitch, 0.0)).x;
    let is_in_view = |left: f64, right: f64| left < size.width + 60.0 && right > -60.0;
    let widest = frame.atoms.iter().map(|atom| atom_width(atom, 1.0)).fold(1.0, f64::max);
    let font = ((pitch - 3.0) / widest).min(18.0);
    let is_roomy = pitch > 18.0 * widest + 22.0;

    let levels = levels(&view.links);
    let step = ((LINK_ROOM - 14.0) / levels.iter().copied().fold(1, u32::max) as f64).min(14.0);
    svg.open(format_args!(r#"class="{}""#, if font >= 7.0 { "near" } else { "afar" }));
    for (link, level) in view.links.iter().zip(levels).step_by(view.links.len() / MAX_LINKS + 1) {
        let left = x_of(link.ends.0 as f64 + 0.5);
        let right = x_of(link.ends.1 as f64 + 0.5);
        if is_in_view(left, right) {
            let points_right = (font >= 7.0).then(|| frame.atoms[link.ends.0 as usize].is_positive);
            draw_link(
                svg,
                link,
                (left.max(-80.0), right.min(size.width + 80.0)),
                top - 2.0,
                6.0 + level as f64 * step,
                points_right,
            );
        }
    }
    svg.close();
    for atom in frame.atoms.iter().filter(|_| font >= 7.0) {
        let at = point(x_of(atom.number as f64 + 0.5), top + ATOM_HEIGHT / 2.0);
        if is_in_view(at.x - pitch, at.x + pitch) {
            draw_atom(svg, atom, Rect::around(at, atom_width(atom, font), ATOM_HEIGHT.min(1.7 * font)), font);
        }
    }
    for position in (0..=frame.atoms.len()).filter(|&at| is_roomy && is_in_view(x_of(at as f64), x_of(at as f64))) {
        svg.text("position", point(x_of(position as f64), top + ATOM_HEIGHT / 2.0), 12.0, &position.to_string());
    }

    // A text stays within the part of its stretch that is in view.
    let mut label = |class: &str, text: &str, (start, end): (usize, usize), y: f64, most: f64| {
        let left = x_of(start as f64) + 4.0;
        let right = x_of(end as f64) - 4.0;
        if is_in_view(left, right) && right - left > 2.0 {
            let (from, to) = (left.max(0.0), right.min(size.width));
            let font = ((right - left) / text_width(text, 1.0).max(1.0)).min(most);
            let half = (text_width(text, font) / 2.0).min((right - left) / 2.0);
            svg.path(
                "branch",
                format_args!("M{}H{:.1}", point(left.max(-80.0), y - 12.0), right.min(size.width + 80.0)),
            );
            if font >= 7.0 {
                svg.text(class, point(((from + to) / 2.0).min(right - half).max(left + half), y), font, text);
            }
        }
    };
    for word in frame.categories.chunk_by(|one, other| one.word == other.word) {
        for (index, category) in word.iter().enumerate() {
            let text = format!("{}{}", if index > 0 { "or " } else { "" }, category.text);
            label("category", &text, (category.atoms.start, category.atoms.end), top + ATOM_HEIGHT + 18.0, 14.0);
        }
        let class = if word[0].is_goal { "faint" } else { "headword" };
        let whole = (word[0].atoms.start, word[word.len() - 1].atoms.end);
        label(class, &word[0].caption, whole, top + ATOM_HEIGHT + 42.0, 19.0);
    }
}
