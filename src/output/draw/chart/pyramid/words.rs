//! The words under the chart, with a bar for each span of the step. It stays in view when the lowest row does not.

use super::cells::Pyramid;
use crate::base::deduce::Span;
use crate::base::text::clip;
use crate::output::draw::chip::{self, text_width};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::output::draw::{Camera, Size, bar};
use crate::view::{ChartView, Role};

pub const HEIGHT: f64 = 84.0;
/// How much of its column a word may fill.
pub const SHARE_OF_PITCH: f64 = 0.88;
const FIRST_BAR: f64 = 47.0;
const BAR_PITCH: f64 = 15.0;

/// Returns the y at which a strip of this height begins. Where that is over the chart, it covers it.
pub fn backdrop(svg: &mut Svg, camera: Camera, size: Size, height: f64) -> f64 {
    let base = camera.pixel(point(0.0, 0.0)).y;
    let top = base.min(size.height - height);
    if top < base - 1.0 {
        svg.rect("strip", Rect::new(-size.width, top, 3.0 * size.width, 2.0 * height), 0.0);
    }
    top
}

pub fn draw(svg: &mut Svg, pyramid: &Pyramid, view: &ChartView, camera: Camera, size: Size, least_font: f64) {
    let top = backdrop(svg, camera, size, HEIGHT);
    let pitch = pyramid.pitch * camera.scale;
    let words = &pyramid.sentence.words;
    let x_of = |position: u32| camera.pixel(point(position as f64 * pyramid.pitch, 0.0)).x;
    let position_at = |x: f64| ((x - x_of(0)) / pitch).clamp(0.0, words.len() as f64) as u32;
    let first = position_at(-60.0);
    let last = position_at(size.width + 60.0 + pitch);

    // Numbers stand between the words if there is room, and else above them, and then not at every position.
    let number_width = text_width(&words.len().to_string(), 12.0);
    let widest = words.iter().map(|word| text_width(&clip(word), 1.0)).fold(0.6, f64::max);
    let is_roomy = pitch >= number_width + 12.0 + widest * 15.0;
    let font = ((pitch - if is_roomy { number_width + 12.0 } else { 0.12 * pitch }) / widest).min(if is_roomy {
        26.0
    } else {
        18.0
    });
    // Words that are too close for their type take turns on two lines.
    let is_staggered = font < least_font && 1.8 * pitch / widest >= 9.0;
    let strides = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
    let stride = strides.into_iter().find(|&stride| stride as f64 * pitch >= number_width + 14.0).unwrap_or(2500);
    for position in (first..=last).filter(|position| position % stride == 0) {
        let y = top
            + if is_roomy {
                23.0
            } else if is_staggered {
                5.0
            } else {
                13.0
            };
        svg.text("position", point(x_of(position), y), if is_roomy { 12.0 } else { 11.0 }, &position.to_string());
    }
    for index in (first..last).filter(|_| pitch >= 7.0) {
        let word = clip(&words[index as usize]);
        let own_font = |room: f64| room / text_width(&word, 1.0).max(0.6);
        let (font, y) = if is_staggered {
            (own_font(1.8 * pitch).min(least_font), if index % 2 == 0 { 19.0 } else { 34.0 })
        } else {
            (font.max(own_font(SHARE_OF_PITCH * pitch)).min(font.max(11.0)), if is_roomy { 22.0 } else { 29.0 })
        };
        let is_wrong = pyramid.sentence.known[index as usize].is_none() || view.impossible_word == Some(index);
        let unknown = if is_wrong { " unknown" } else { "" };
        let at = point(x_of(index) + pitch / 2.0, top + y);
        svg.open(format_args!(r#"class="word{unknown}" data-word="{index}""#));
        svg.rect("ring", Rect::around(at, (text_width(&word, font) + 14.0).min(pitch), font + 8.0), 6.0);
        if font >= 6.0 {
            svg.text("text", at, font, &word);
        }
        svg.close();
    }

    let ends = |span: Span| (x_of(span.start).max(-20.0), x_of(span.end).min(size.width + 20.0));
    let draw_bar = |svg: &mut Svg, span: Span, gap: Option<Span>, lane: f64, role: Option<Role>| {
        let (left, right) = ends(span);
        let gap = gap.map(ends).filter(|(from, to)| from <= to);
        let y = top + FIRST_BAR + lane * BAR_PITCH;
        if left > right {
            return;
        }
        svg.open(format_args!(r#"class="bar {}""#, role.map_or("selected", Role::name)));
        bar::draw(svg, (left, right), gap, y);
        // The badge goes on the longer side of a gap.
        let (left, right) =
            gap.map_or((left, right), |(from, to)| if from - left >= right - to { (left, from) } else { (to, right) });
        if let Some(role) = role.filter(|_| right - left >= 30.0) {
            chip::badge(svg, role, point((left + right) / 2.0, y));
        }
        svg.close();
    };
    // A result that covers just what its antecedents do needs no bar of its own.
    let covered = view.marks.iter().skip(1).map(|mark| mark.span).reduce(Span::union);
    let has_terminator = view.marks.iter().any(|mark| mark.role == Role::Terminator);
    for mark in view.marks.iter().filter(|mark| mark.role != Role::New || covered != Some(mark.span) && !has_terminator)
    {
        let is_below = mark.role == Role::Terminator || mark.role == Role::New && covered.is_some();
        draw_bar(svg, mark.span, mark.gap, f64::from(u8::from(is_below)), Some(mark.role));
    }
    if let Some((span, gap)) = view.selected_words {
        draw_bar(svg, span, gap, 1.9, None);
    }
}
