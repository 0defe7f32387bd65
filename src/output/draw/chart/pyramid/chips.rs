//! The chart from close by: cells with their chips, and arrows between the chips.

use rustc_hash::FxHashMap;

use super::cells::{CHIP_GAP, HEADER, PADDING, Pyramid};
use crate::base::deduce::{EntryId, Span};
use crate::base::text::{grouped, plural};
use crate::output::draw::chart::callouts::{self, RoutedArrow};
use crate::output::draw::chip::{self, Emphasis, ROOMY};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::layout::route::{Port, route};
use crate::output::draw::svg::Svg;
use crate::output::draw::{Camera, Size};
use crate::view::{Arrow, ArrowKind, CellView, ChartView, Role, Tiling};

const SMALL_FONT: f64 = 12.0;

/// A cell's chips, stacked in a column.
struct Column<'a> {
    cell: &'a CellView,
    rects: Vec<Rect>,
    /// The line "+ 57 more".
    more: Option<(String, Rect)>,
    bounds: Rect,
}

impl<'a> Column<'a> {
    fn new(cell: &'a CellView, within: Rect, tiling: Tiling) -> Option<Self> {
        let more = (cell.more > 0).then(|| format!("+ {} more", grouped(cell.more)));
        let of_more = more.iter().map(|text| (chip::text_width(text, SMALL_FONT), 2.0 * SMALL_FONT));
        let natural = cell.chips.iter().map(|chip| (ROOMY.width(chip), ROOMY.height_of(chip))).chain(of_more);
        let room = within.width() - 2.0 * PADDING;
        let sizes: Vec<_> =
            natural.map(|(width, height)| (width.min(room), height * (room / width).min(1.0))).collect();
        let total: f64 = sizes.iter().map(|(_, height)| height + CHIP_GAP).sum();
        let mut top = match tiling {
            Tiling::Pyramid => within.centre().y + (HEADER - total) / 2.0,
            Tiling::Columns => within.top + HEADER + CHIP_GAP / 2.0,
        };
        let row = |(width, height): (f64, f64)| {
            top += height + CHIP_GAP;
            Rect::new(within.centre().x - width / 2.0, top - height - CHIP_GAP, width, height)
        };
        let mut rects: Vec<Rect> = sizes.into_iter().map(row).collect();
        let more = more.and_then(|text| Some((text, rects.pop()?)));
        let bounds = rects.iter().copied().chain(more.as_ref().map(|more| more.1)).reduce(Rect::union)?;
        Some(Column { cell, rects, more, bounds })
    }

    fn place_of(&self, entry: EntryId) -> Option<usize> {
        self.cell.chips.iter().position(|chip| chip.entry == Some(entry))
    }

    /// The ways from a chip to `margin` outside the column. An entry without room is reached at "+ 57 more".
    fn ports(&self, entry: EntryId, margin: f64, shift: f64) -> Vec<Port> {
        let hidden = self.more.as_ref().map_or(self.bounds, |more| more.1);
        let rect = self.place_of(entry).map_or(hidden, |place| self.rects[place]);
        let outer = self.bounds.grown(margin);
        let x = rect.centre().x + shift;
        let y = rect.centre().y + shift / 2.0;
        let mut ports =
            vec![vec![point(rect.left, y), point(outer.left, y)], vec![point(rect.right, y), point(outer.right, y)]];
        if rect.top == self.bounds.top {
            ports.push(vec![point(x, rect.top), point(x, outer.top)]);
        }
        if rect.bottom == self.bounds.bottom {
            ports.push(vec![point(x, rect.bottom), point(x, outer.bottom)]);
        }
        ports
    }

    /// The ways from a chip's dot: straight down from the last chip, else along the gap under it.
    fn ports_from_dot(&self, entry: EntryId, margin: f64) -> Option<Vec<Port>> {
        let place = self.place_of(entry)?;
        let rect = self.rects[place];
        let outer = self.bounds.grown(margin);
        let dot = ROOMY.dot(&self.cell.chips[place], rect)?;
        let gap = rect.bottom + CHIP_GAP / 2.0;
        Some(if rect.bottom == self.bounds.bottom {
            vec![vec![dot, point(dot.x, outer.bottom)]]
        } else {
            [outer.left, outer.right].map(|side| vec![dot, point(dot.x, gap), point(side, gap)]).into()
        })
    }
}

struct Painter<'a> {
    pyramid: &'a Pyramid,
    camera: Camera,
    columns: Vec<Column<'a>>,
    by_span: FxHashMap<Span, usize>,
    /// Where the cells show their spans.
    labels: Vec<Rect>,
    /// The pixels that lie under the entries that are drawn on top.
    covered: &'a [Rect],
}

/// If anything is `covered`, the step's entries and their arrows are left to be drawn on top.
pub fn draw(
    svg: &mut Svg,
    pyramid: &Pyramid,
    view: &ChartView,
    cells: &[CellView],
    camera: Camera,
    size: Size,
    covered: &[Rect],
) {
    let columns: Vec<_> = cells
        .iter()
        .filter_map(|cell| Column::new(cell, camera.local(pyramid.cell(cell.span)), pyramid.tiling))
        .collect();
    let by_span = columns.iter().enumerate().map(|(index, column)| (column.cell.span, index)).collect();
    let mut painter = Painter { pyramid, camera, columns, by_span, labels: Vec::new(), covered };
    svg.open(format_args!(r#"transform="scale({:.4})""#, camera.scale));
    for (width, starts, _) in pyramid.window(camera, size).rows {
        for span in starts.map(|start| Span::new(start, start + width)) {
            painter.draw_cell(svg, span, view);
            painter.labels.push(painter.label_rect(span).grown(4.0));
        }
    }
    let place_of =
        |entry: EntryId| painter.columns.iter().find_map(|column| Some(column.rects[column.place_of(entry)?].centre()));
    for column in &painter.columns {
        for (chip, &rect) in column.cell.chips.iter().zip(&column.rects) {
            let is_on_top = !covered.is_empty() && view.whole.iter().any(|(_, own)| own.entry == chip.entry);
            if !is_on_top && !painter.is_covered(rect) {
                let emphasis = Emphasis {
                    role: view.role_of(chip.entry),
                    is_selected: chip.entry == view.selected_entry,
                    ..Emphasis::default()
                };
                callouts::entering(svg, view, chip, &place_of, |svg| ROOMY.draw(svg, chip, rect, emphasis));
            }
        }
    }
    for (index, arrow) in view.arrows.iter().enumerate() {
        if (covered.is_empty() || arrow.kind == ArrowKind::IdlePointer) && !view.arrows[..index].contains(arrow) {
            painter.draw_arrow(svg, arrow);
        }
    }
    svg.close();
}

impl Painter<'_> {
    fn column(&self, span: Span) -> Option<&Column<'_>> {
        self.by_span.get(&span).map(|&index| &self.columns[index])
    }

    fn is_covered(&self, rect: Rect) -> bool {
        let pixels = Camera { x: 0.0, y: 0.0, ..self.camera }.pixels(rect);
        self.covered.iter().any(|cover| cover.overlaps(pixels))
    }

    fn rect(&self, span: Span) -> Rect {
        self.camera.local(self.pyramid.cell(span))
    }

    fn label_rect(&self, span: Span) -> Rect {
        let cell = self.rect(span);
        Rect::new(cell.left + 8.0, cell.top + 7.0, chip::text_width(&span.to_string(), SMALL_FONT), SMALL_FONT)
    }

    fn draw_cell(&self, svg: &mut Svg, span: Span, view: &ChartView) {
        let state = match self.column(span) {
            _ if view.marks.first().is_some_and(|result| result.role == Role::New && result.cell == span) => "current",
            Some(_) => "filled",
            None if Some(span) <= view.reached => "empty",
            None => "future",
        };
        let selected = if view.selected_entry.is_none() && view.selected_cell == Some(span) { " selected" } else { "" };
        svg.open(format_args!(r#"class="cell {state}{selected}" data-cell="{} {}""#, span.start, span.end));
        svg.rect("box", self.rect(span), 12.0);
        let label = self.label_rect(span);
        let name = if self.pyramid.tiling == Tiling::Columns { span.end.to_string() } else { span.to_string() };
        if !self.is_covered(label) {
            svg.text("span", point(label.left, label.centre().y), SMALL_FONT, &name);
        }
        if let Some((text, rect)) =
            self.column(span).and_then(|column| column.more.as_ref()).filter(|more| !self.is_covered(more.1))
        {
            let size = SMALL_FONT * ((self.rect(span).width() - 8.0) / chip::text_width(text, SMALL_FONT)).min(1.0);
            svg.text("more", rect.centre(), size, text);
        }
        if let Ok(found) = view.refused.binary_search_by_key(&span, |own| own.0) {
            let count = view.refused[found].1;
            let cell = self.rect(span);
            let text = if count == 1 { "×".into() } else { format!("×{}", grouped(count)) };
            let width = chip::text_width(&text, SMALL_FONT + 1.0) + 14.0;
            let rect = Rect::new(cell.right - width - 5.0, cell.top + 4.0, width, 18.0);
            svg.open(format_args!(r#"class="refused" data-refused="{} {}""#, span.start, span.end));
            svg.title(&format!("{} refused here. Click to see why.", plural(count, "attempt", "attempts")));
            svg.rect("", rect, 6.0);
            svg.text("", rect.centre(), SMALL_FONT + 1.0, &text);
            svg.close();
        }
        svg.close();
    }

    fn draw_arrow(&self, svg: &mut Svg, arrow: &Arrow) {
        // Each kind keeps its own distance from the chips, so that two arrows round one corner stay apart.
        // The two that feed a result arrive each on its own side, so that they need not cross.
        let side = if arrow.from.1.end < arrow.to.1.end { -8.0 } else { 8.0 };
        let (margin, shift) = match arrow.kind {
            ArrowKind::Feeds(Role::Secondary) => (7.0, side),
            ArrowKind::Feeds(Role::Primary | Role::New) => (11.0, side),
            _ => (16.0, 0.0),
        };
        let is_pointer = !matches!(arrow.kind, ArrowKind::Feeds(_));
        let ports = |(entry, span): (EntryId, Span)| match self.column(span) {
            Some(column) => column.ports(entry, margin, shift),
            None => vec![vec![self.rect(span).centre()]],
        };
        let from_dot =
            self.column(arrow.from.1).filter(|_| is_pointer).and_then(|c| c.ports_from_dot(arrow.from.0, margin));
        let obstacles = self.columns.iter().map(|column| column.bounds.grown(margin)).collect::<Vec<_>>();
        let from = from_dot.unwrap_or_else(|| ports(arrow.from));
        let corners = route(&from, &ports(arrow.to), [&obstacles, &self.labels]);
        callouts::draw_arrow(svg, &RoutedArrow { arrow: *arrow, corners, clearance: 0.5 * margin });
    }
}
