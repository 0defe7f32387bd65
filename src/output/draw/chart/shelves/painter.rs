//! Draws the shelves at one step.

use super::forms::{Arrangement, Form, count_text};
use super::{HEADROOM, MARGIN, Shelves, Slot, columns, strip};
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::base::text::{grouped, plural};
use crate::output::draw::chart::callouts::{self, Callout, RoutedArrow};
use crate::output::draw::chart::label;
use crate::output::draw::chip::{COMPACT, Emphasis, text_width};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::output::draw::{Camera, Figure, SMALL_FONT, Size, bar};
use crate::view::{Arrow, ArrowKind, CellView, Cells, ChartView, Chip, Role, Tiling};

/// How far a shelf's ends point down to its positions.
const TICK: f64 = 4.0;

struct Painter<'a> {
    shelves: &'a Shelves,
    view: &'a ChartView,
    /// One for each slot, even if it has nothing yet.
    arrangements: Vec<Arrangement<'a>>,
    callouts: Vec<Callout<'a>>,
}

impl Shelves {
    /// `view` must have been made for [`Shelves::window`].
    pub fn draw(&self, view: &ChartView) -> Figure {
        let cells = if let Cells::Chips(cells) = &view.cells { &cells[..] } else { &[] };
        let mut painter = Painter::new(self, view, cells);
        let arrows = painter.make_room();

        let mut svg = Svg::new(self.size, &label(self.row.sentence.width(), self.row.frame.is_some()));
        svg.open(format_args!(r#"class="shelves""#));
        painter.draw_guides(&mut svg);
        for arrangement in &painter.arrangements {
            painter.draw_cell(&mut svg, arrangement);
        }
        painter.draw_spans(&mut svg);
        painter.draw_tethers(&mut svg);
        for &(chip, form, rect) in
            painter.arrangements.iter().flat_map(|own| &own.chips).filter(|own| own.1 != Form::Callout)
        {
            COMPACT.draw(&mut svg, chip, rect, Emphasis { is_short: form == Form::Short, ..Emphasis::default() });
        }
        strip::draw(&mut svg, self, view, cells);
        callouts::draw(&mut svg, view, &painter.callouts, &arrows);
        painter.draw_hovered(&mut svg);
        svg.close();
        let camera = Camera { x: 0.0, y: 0.0, scale: 1.0 };
        Figure { svg: svg.finish(), camera, fit_scale: 1.0, extent: self.extent(), caption: None, is_zoomable: false }
    }

    /// The view without the room that is left over round the shelves.
    fn extent(&self) -> Size {
        let (left, right) = self.ruler.ends(Span::new(0, self.row.sentence.width()));
        let top = self.slots.iter().map(|slot| slot.area.top).fold(self.base - 60.0, f64::min);
        let height = self.base - top + 5.0 * HEADROOM + strip::height(&self.row, self.font, self.size);
        let width = if self.tiling == Tiling::Columns {
            self.size.width
        } else {
            (right - left).max(3.0 * self.widest) + 2.0 * MARGIN + 1.0
        };
        Size { width: width.min(self.size.width).ceil(), height: height.min(self.size.height).ceil() }
    }
}

impl<'a> Painter<'a> {
    fn new(shelves: &'a Shelves, view: &'a ChartView, cells: &'a [CellView]) -> Painter<'a> {
        let slots = match shelves.tiling {
            Tiling::Pyramid => shelves.slots.clone(),
            Tiling::Columns => {
                let of_step = view.whole.iter().map(|(cell, _)| *cell);
                columns::slots(
                    shelves,
                    &view.selected_cell.into_iter().chain(of_step).map(|cell| cell.end).collect::<Vec<_>>(),
                )
            }
        };
        let arrange = |slot: Slot| match cells.iter().find(|cell| cell.span == slot.span) {
            Some(cell) => Arrangement::new(shelves, slot, cell, view),
            None => Arrangement { slot, chips: Vec::new(), counted: 0, count_rect: None, names: None },
        };
        let mut painter =
            Painter { shelves, view, arrangements: slots.into_iter().map(arrange).collect(), callouts: Vec::new() };
        painter.callouts = view.whole.iter().map(|(cell, chip)| painter.callout(*cell, chip)).collect();
        painter
    }

    fn place_of(&self, chip: &Chip) -> Option<Rect> {
        self.arrangements.iter().flat_map(|own| &own.chips).find(|own| own.0.entry == chip.entry).map(|own| own.2)
    }

    fn callout(&self, cell: Span, chip: &'a Chip) -> Callout<'a> {
        if let Some(rect) = strip::word_rect(self.shelves, cell).filter(|_| chip.is_just_a_word()) {
            return Callout { chip, rect, home: rect, is_word: true };
        }
        let rect = self.place_of(chip).unwrap_or_else(|| {
            let (left, right) = self.shelves.ruler.ends(cell);
            let size = self.size_of(chip);
            Rect::new((left + right - size.width) / 2.0, self.level(cell) - size.height - 3.0, size.width, size.height)
        });
        let home = self.arrangements.iter().find(|own| own.slot.span == cell).map_or(rect, |own| own.slot.area);
        Callout { chip, rect, home, is_word: false }
    }

    fn size_of(&self, chip: &Chip) -> Size {
        let scale = COMPACT.scale_for(self.shelves.font);
        Size { width: scale * COMPACT.width(chip), height: scale * COMPACT.height }
    }

    /// The y of a cell's shelf. One that has none gets it just above those inside it.
    fn level(&self, span: Span) -> f64 {
        let inside = self.shelves.slots.iter().filter(|slot| span.union(slot.span) == span);
        let above_those = inside.map(|slot| slot.area.top - 5.0).fold(self.shelves.base, f64::min);
        self.shelves.slot(span).map_or(above_those.max(HEADROOM), |slot| slot.area.bottom)
    }

    /// Moves the step's entries apart and finds their arrows. The other entries give way to both.
    fn make_room(&mut self) -> Vec<RoutedArrow> {
        let Shelves { size, base, .. } = *self.shelves;
        callouts::spread(&mut self.callouts, Rect { left: 3.0, top: 8.0, right: size.width - 12.0, bottom: base });
        let with_badge = |callout: &Callout| {
            let Rect { right, top, .. } = callout.rect;
            [Rect { right: right + 9.0, ..callout.rect.grown(1.0) }, Rect::around(point(right + 2.0, top), 12.0, 10.0)]
        };
        let taken: Vec<Rect> = self.callouts.iter().filter(|callout| !callout.is_word).flat_map(with_badge).collect();
        for arrangement in &mut self.arrangements {
            arrangement.give_way(|rect| taken.iter().any(|own| own.overlaps(rect)));
        }
        let others: Vec<Rect> = self.arrangements.iter().flat_map(Arrangement::obstacles).collect();
        let arrows = callouts::route_arrows(&self.view.arrows, &self.callouts, &others);
        let legs = || arrows.iter().flat_map(|arrow| arrow.corners.windows(2));
        for arrangement in &mut self.arrangements {
            arrangement.give_way(|rect| legs().any(|leg| rect.blocks(leg[0], leg[1])));
        }
        arrows
    }

    /// A faint line up from each position, or from each column down to its position.
    fn draw_guides(&self, svg: &mut Svg) {
        let Shelves { ruler, base, slots, .. } = self.shelves;
        let lines: String = if self.shelves.tiling == Tiling::Columns {
            let lead = |Arrangement { slot, .. }: &Arrangement| {
                let from = point(slot.area.centre().x, columns::frame(slot).bottom);
                format!("M{from}L{}V{:.1}", point(ruler.x(slot.span.end), base - columns::BARS), base + 20.0)
            };
            self.arrangements.iter().map(lead).collect()
        } else {
            let top = slots.iter().map(|slot| slot.area.top).fold(*base, f64::min);
            ruler.positions.iter().map(|&position| format!("M{}V{top:.1}", point(ruler.x(position), *base))).collect()
        };
        svg.path(if self.shelves.tiling == Tiling::Columns { "lead" } else { "guide" }, lines);
    }

    fn draw_cell(&self, svg: &mut Svg, arrangement: &Arrangement) {
        let Slot { span, area, .. } = arrangement.slot;
        let refused =
            self.view.refused.binary_search_by_key(&span, |own| own.0).ok().map(|index| self.view.refused[index].1);
        let has_something = !arrangement.chips.is_empty() || arrangement.counted > 0 || refused.is_some();
        let state = if has_something { "filled" } else { "future" };
        let is_selected = self.view.selected_entry.is_none() && self.view.selected_cell == Some(span);
        let selected = if is_selected { " selected" } else { "" };
        let is_column = self.shelves.tiling == Tiling::Columns;
        let kind = if is_column { "cell" } else { "shelf" };
        svg.open(format_args!(r#"class="{kind} {state}{selected}" data-cell="{} {}""#, span.start, span.end));
        if is_column {
            svg.rect("box", columns::frame(&arrangement.slot), 7.0);
        } else {
            svg.rect("box", Rect { bottom: area.bottom + 3.0, ..area }, 5.0);
        }
        if span.width() > 0 {
            svg.path("bracket", self.bracket(span, area.bottom));
        }
        if let Some(rect) = arrangement.count_rect {
            match &arrangement.names {
                Some(names) => svg.text("names", rect.centre(), SMALL_FONT, names),
                None => svg.text("more", rect.centre(), SMALL_FONT, &count_text(arrangement.counted)),
            }
        }
        if let Some(count) = refused.filter(|_| area.height() >= SMALL_FONT + 2.0) {
            self.draw_refused(svg, arrangement, count);
        }
        svg.close();
    }

    /// At the shelf's right end, if nothing stands there.
    fn draw_refused(&self, svg: &mut Svg, arrangement: &Arrangement, count: usize) {
        let Slot { span, area, .. } = arrangement.slot;
        let text = if count == 1 { "×".into() } else { format!("×{}", grouped(count)) };
        let width = text_width(&text, SMALL_FONT) + 8.0;
        let height = area.height().min(18.0) - 2.0;
        let rect = Rect::new(area.right - width - 1.0, area.bottom - height - 3.0, width, height);
        let mut taken =
            arrangement.obstacles().into_iter().chain(self.callouts.iter().map(|callout| callout.rect.grown(6.0)));
        if width <= area.width() && !taken.any(|other| other.overlaps(rect)) {
            svg.open(format_args!(r#"class="refused" data-refused="{} {}""#, span.start, span.end));
            svg.title(&format!("{} refused here. Click to see why.", plural(count, "attempt", "attempts")));
            svg.rect("", rect, 5.0);
            svg.text("", rect.centre(), SMALL_FONT, &text);
            svg.close();
        }
    }

    /// A span without words is just a tick at its position.
    fn bracket(&self, span: Span, y: f64) -> String {
        let (left, right) = self.shelves.ruler.ends(span);
        if span.width() == 0 {
            return format!("M{}h8m-4 0v{TICK}", point(left - 4.0, y));
        }
        format!("M{}v-{TICK}H{:.1}v{TICK}", point(left + 3.0, y + TICK), right - 3.0)
    }

    /// The shelves of the step and of the selection, in their colours. A gap is hollow.
    fn draw_spans(&self, svg: &mut Svg) {
        let Shelves { ruler, base, tiling, .. } = self.shelves;
        let is_word = |entry| self.callouts.iter().any(|callout| callout.is_word && callout.chip.entry == Some(entry));
        let of_step = self
            .view
            .marks
            .iter()
            .filter(|mark| !is_word(mark.entry))
            .map(|mark| (Some(mark.role), mark.span, mark.gap));
        let of_selection = self.view.selected_words.filter(|_| !self.view.selected_entry.is_some_and(is_word));
        let mut spans: Vec<_> = of_selection.map(|(span, gap)| (None, span, gap)).into_iter().chain(of_step).collect();
        if *tiling == Tiling::Pyramid {
            // Of several on one shelf, one with a gap says the most.
            spans.order_by_key(|&(_, span, gap)| (span, gap.is_none()));
            spans.dedup_by_key(|own| own.1);
        }
        for (role, span, gap) in spans {
            let y = match (tiling, role) {
                (Tiling::Pyramid, _) => self.level(span),
                (_, Some(Role::New) | None) => base - columns::BARS + 5.0,
                (_, Some(Role::Primary | Role::Secondary)) => base - columns::BARS + 13.0,
                (_, Some(Role::Terminator)) => base - columns::BARS + 21.0,
            };
            svg.open(format_args!(r#"class="bar {}""#, role.map_or("selected", Role::name)));
            match gap {
                Some(gap) => bar::draw(svg, ruler.ends(span), Some(ruler.ends(gap)), y + 1.0),
                None => svg.path("bracket", self.bracket(span, y)),
            }
            svg.close();
        }
    }

    /// A dotted line to its shelf from each entry of the step that has had to leave it.
    fn draw_tethers(&self, svg: &mut Svg) {
        for &Callout { chip, rect, home, .. } in self.callouts.iter().filter(|_| self.shelves.tiling == Tiling::Pyramid)
        {
            let foot = point(rect.centre().x.min(home.right - 4.0).max(home.left + 4.0), home.bottom);
            let own = point(foot.x.clamp(rect.left, rect.right), foot.y.clamp(rect.top, rect.bottom));
            if let Some(role) = self.view.role_of(chip.entry).filter(|_| own.distance(foot) > 10.0) {
                svg.path(&format!("tether {}", role.name()), format_args!("M{own}L{foot}"));
            }
        }
    }

    /// The entry under the mouse is drawn whole over its neighbours, so that nothing moves away from under the mouse.
    fn draw_hovered(&self, svg: &mut Svg) {
        let Some((chip, target)) = &self.view.hovered else { return };
        let callout =
            |entry| self.callouts.iter().find(|callout| callout.chip.entry == entry).map(|callout| callout.rect);
        let Some((entry, place)) = chip.entry.zip(callout(chip.entry).or_else(|| self.place_of(chip))) else { return };
        let Size { width, height } = self.size_of(chip);
        let left = (place.centre().x - width / 2.0).min(self.shelves.size.width - width - 4.0).max(4.0);
        let rect = callout(chip.entry).unwrap_or(Rect::new(left, place.bottom - height, width, height));
        svg.open(format_args!(r#"class="hovered""#));
        if callout(chip.entry).is_none() {
            COMPACT.draw(svg, chip, rect, Emphasis::default());
        }
        let is_drawn = self.view.arrows.iter().any(|arrow| arrow.kind == ArrowKind::Pointer && arrow.from.0 == entry);
        if let Some((dot, to)) = COMPACT.dot(chip, rect).zip(*target).filter(|_| !is_drawn) {
            let on_shelf = self.arrangements.iter().find(|own| own.slot.span == to.1);
            let shown = on_shelf.and_then(|own| {
                own.chips.iter().find(|chip| chip.0.entry == Some(to.0)).map(|chip| chip.2).or(own.count_rect)
            });
            if let Some(end) = callout(Some(to.0))
                .or(shown)
                .or(strip::word_rect(self.shelves, to.1))
                .or(on_shelf.map(|own| own.slot.area))
            {
                let tip = point(end.centre().x, if end.top > dot.y { end.top } else { end.bottom });
                let arrow = Arrow { kind: ArrowKind::FurtherPointer, from: (entry, chip.span), to };
                callouts::draw_arrow(svg, &RoutedArrow { arrow, corners: vec![dot, tip], clearance: 0.0 });
            }
        }
        svg.close();
    }
}
