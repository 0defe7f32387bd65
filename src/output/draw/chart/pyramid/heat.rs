//! The chart from afar: a heat map of how many entries each cell holds.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::cells::Pyramid;
use crate::base::deduce::Span;
use crate::base::text::{grouped, plural};
use crate::output::draw::Camera;
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::view::{ChartView, Tiling};

const LEAST_COUNT_FONT: f64 = 11.0;
const SHADES: usize = 5;
/// Cells smaller than this many pixels are merged into patches.
const MIN_PATCH: f64 = 5.0;

/// Many columns, drawn to scale, would be a thin line.
const MIN_COLUMN_HEIGHT: f64 = 110.0;

fn on_screen(pyramid: &Pyramid, camera: Camera, plot: Rect) -> Rect {
    let pixels = camera.pixels(plot);
    Rect {
        top: pixels.top.min(if pyramid.tiling == Tiling::Columns {
            pixels.bottom - MIN_COLUMN_HEIGHT
        } else {
            f64::MAX
        }),
        ..pixels
    }
}

/// Returns the caption. No count is written where the step's entries have it `covered`.
pub fn draw(
    svg: &mut Svg,
    pyramid: &Pyramid,
    view: &ChartView,
    counts: &[(Span, u32)],
    camera: Camera,
    covered: &[Rect],
) -> String {
    draw_outline(svg, pyramid, view, camera);
    let cell_pixels = pyramid.pitch * camera.scale;
    let merged = (MIN_PATCH / cell_pixels).ceil() as u32;
    let most = counts.iter().map(|&(_, count)| count).max().unwrap_or(0);
    let shade = |count: u32| match most {
        0 | 1 => SHADES / 2,
        _ => ((count as f64).ln() / (most as f64).ln() * (SHADES - 1) as f64).round() as usize,
    };

    let mut paths = vec![String::new(); SHADES];
    for (patch, count) in patches(pyramid, counts, merged) {
        let patch = on_screen(pyramid, camera, patch).grown(if cell_pixels > 12.0 { -1.0 } else { 0.0 });
        // Whole pixels, so that neighbours meet without a seam.
        let [left, top, right, bottom] = [patch.left, patch.top, patch.right, patch.bottom].map(|at| at.round() as i32);
        let _ = write!(paths[shade(count)], "M{left} {top}H{right}V{bottom}H{left}z");
    }
    for (shade, path) in paths.iter().enumerate().filter(|(_, path)| !path.is_empty()) {
        svg.path(&format!("heat shade-{shade}"), path);
    }
    for &(span, count) in counts.iter().filter(|_| cell_pixels >= 22.0) {
        let rect = on_screen(pyramid, camera, pyramid.plot(span));
        let text = grouped(count);
        svg.open(format_args!(r#"class="cell patch shade-{}" data-cell="{} {}""#, shade(count), span.start, span.end));
        svg.rect("box", rect, 0.0);
        let size = (12.0 * (cell_pixels - 6.0) / text_width(&text, 12.0)).min(13.0).min(rect.height() - 2.0);
        let written = Rect::around(rect.centre(), text_width(&text, size), size);
        if size >= LEAST_COUNT_FONT && !covered.iter().any(|cover| cover.overlaps(written)) {
            svg.text("count", rect.centre(), size, &text);
        }
        svg.close();
    }
    draw_step(svg, pyramid, view, camera);
    match most {
        0 => "No cell in view holds an entry.".into(),
        _ => format!("Fullest cell: {}. Zoom in to see them.", plural(most, "entry", "entries")),
    }
}

/// Rectangles of `merged` by `merged` cells, each with the count of its fullest cell.
fn patches(pyramid: &Pyramid, counts: &[(Span, u32)], merged: u32) -> Vec<(Rect, u32)> {
    if merged == 1 {
        return counts.iter().map(|&(span, count)| (pyramid.plot(span), count)).collect();
    }
    let mut fullest: BTreeMap<(u32, u32), u32> = BTreeMap::new();
    let patch_of = |span: Span| ((span.width() - pyramid.lowest) / merged, (span.start + span.end) / (2 * merged));
    for neighbours in counts.chunk_by(|first, second| patch_of(first.0) == patch_of(second.0)) {
        let count = fullest.entry(patch_of(neighbours[0].0)).or_default();
        *count = neighbours.iter().fold(*count, |most, &(_, count)| most.max(count));
    }
    let row = |width: u32| pyramid.plot(Span::new(0, (pyramid.lowest + width).min(pyramid.highest())));
    let rect = |(band, column): (u32, u32)| Rect {
        left: (column * merged) as f64 * pyramid.pitch,
        right: ((column + 1) * merged) as f64 * pyramid.pitch,
        top: row((band + 1) * merged - 1).top,
        bottom: row(band * merged).bottom,
    };
    fullest.into_iter().map(|(patch, count)| (rect(patch), count)).collect()
}

/// The whole pyramid, and on it the rows that have had their turn.
fn draw_outline(svg: &mut Svg, pyramid: &Pyramid, view: &ChartView, camera: Camera) {
    let words = pyramid.sentence.width();
    for (class, highest) in [("outline future", Some(words)), ("outline reached", view.reached.map(Span::width))] {
        let Some(highest) = highest.map(|own| own.min(pyramid.highest())) else { continue };
        let widths = (pyramid.lowest..=highest).step_by(words as usize / 200 + 1).chain([highest]);
        let rows: Vec<Rect> = widths
            .map(|width| pyramid.plot(Span::new(0, width)).union(pyramid.plot(Span::new(words - width, words))))
            .map(|row| on_screen(pyramid, camera, row))
            .collect();
        let left = rows.iter().flat_map(|row| [point(row.left, row.bottom), point(row.left, row.top)]);
        let right = rows.iter().rev().flat_map(|row| [point(row.right, row.top), point(row.right, row.bottom)]);
        let corners: Vec<String> = left.chain(right).map(|corner| corner.to_string()).collect();
        svg.path(class, format_args!("M{}Z", corners.join("L")));
    }
}

/// The step's cells in their colours.
fn draw_step(svg: &mut Svg, pyramid: &Pyramid, view: &ChartView, camera: Camera) {
    let rect = |span: Span| {
        let cell = on_screen(pyramid, camera, pyramid.plot(span));
        Rect::around(cell.centre(), cell.width().max(10.0), cell.height().max(10.0))
    };

    for mark in view.marks.iter().rev() {
        let rect = rect(mark.cell);
        svg.open(format_args!(r#"class="mark {}""#, mark.role.name()));
        svg.rect("box", rect, 3.0);

        svg.close();
    }
    if let Some(span) = view.selected_cell.filter(|span| span.width() >= pyramid.lowest) {
        svg.rect("ring selected", rect(span).grown(2.0), 4.0);
    }
}
