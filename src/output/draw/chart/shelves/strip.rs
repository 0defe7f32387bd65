//! What stands under the shelves: the words and the positions, and in the Lambek calculus the atoms with their links.

use super::Shelves;
use super::word_row::{GAP, Group, WordRow};
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::output::draw::chip::{self, text_width};
use crate::output::draw::derivation::net::{atom_width, draw_atom, draw_link, draw_narrow_atom, levels};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::{Svg, data};
use crate::output::draw::{SMALL_FONT, Size};
use crate::view::{CellView, ChartView, ProofFrame, Role};

/// Between the lowest shelf and the words.
const TOP: f64 = 7.0;
/// A line of small type.
const SMALL_LINE: f64 = SMALL_FONT + 5.0;
const ATOM_ROW: f64 = 30.0;
/// Words have larger type than the entries, if there is room.
const WORD_GROWTH: f64 = 1.2;
/// In a lower view, links get less room and categories none.
const TALL: f64 = 470.0;

fn word_line(font: f64) -> f64 {
    WORD_GROWTH * font + 7.0
}

fn link_room(size: Size) -> f64 {
    if size.height >= TALL { 48.0 } else { 32.0 }
}

fn has_categories(frame: &ProofFrame, size: Size) -> bool {
    size.height >= TALL && frame.categories.iter().any(|own| !own.caption.is_empty())
}

/// From the top of the strip to the words.
fn above_words(row: &WordRow, size: Size) -> f64 {
    let for_atoms = |frame: &ProofFrame| {
        link_room(size) + ATOM_ROW + if has_categories(frame, size) { SMALL_LINE + 4.0 } else { 6.0 }
    };
    TOP + row.frame.as_deref().map_or(0.0, for_atoms)
}

fn below_words(row: &WordRow, font: f64, size: Size) -> f64 {
    above_words(row, size) + word_line(font) * if row.is_staggered { 1.85 } else { 1.0 }
}

pub fn height(row: &WordRow, font: f64, size: Size) -> f64 {
    below_words(row, font, size) + SMALL_LINE + 2.0
}

fn ends(shelves: &Shelves, group: &Group) -> (f64, f64) {
    shelves.ruler.ends(Span::new(group.columns.start, group.columns.end))
}

fn word_font(shelves: &Shelves) -> f64 {
    let fitting = shelves.row.groups.iter().filter(|group| !group.is_fold).map(|group| {
        let (left, right) = ends(shelves, group);
        (right - left - GAP) / text_width(&group.text, 1.0)
    });
    fitting.fold(WORD_GROWTH * shelves.font, f64::min).max(shelves.font)
}

/// The largest at which each atom fits into its column on one line.
fn atom_font(shelves: &Shelves, frame: &ProofFrame) -> f64 {
    let shown = shelves.row.groups.iter().filter(|group| !group.is_fold).flat_map(|group| group.columns.clone());
    let fitting = shown.map(|atom| {
        (shelves.ruler.x(atom + 1) - shelves.ruler.x(atom) - 3.0) / atom_width(&frame.atoms[atom as usize], 1.0)
    });
    fitting.fold(18.0, f64::min)
}

fn group_rect(shelves: &Shelves, index: usize, font: f64) -> Rect {
    let group = &shelves.row.groups[index];
    let (left, right) = ends(shelves, group);
    let line = word_line(shelves.font);
    let drop = if shelves.row.is_staggered && index % 2 == 1 { 0.85 * line } else { 0.0 };
    let middle =
        point((left + right) / 2.0, shelves.base + above_words(&shelves.row, shelves.size) + drop + line / 2.0);
    Rect::around(middle, (WordRow::text_width(group, font) + GAP - 1.0).max(line), line)
}

/// The frame round the word that is this span.
pub fn word_rect(shelves: &Shelves, span: Span) -> Option<Rect> {
    let index =
        shelves.row.groups.iter().position(|group| !group.is_fold && group.columns == (span.start..span.end))?;
    Some(group_rect(shelves, index, word_font(shelves)))
}

pub fn draw(svg: &mut Svg, shelves: &Shelves, view: &ChartView, cells: &[CellView]) {
    let font = word_font(shelves);
    let atom_font = shelves.row.frame.as_ref().map_or(0.0, |frame| atom_font(shelves, frame));
    if let Some(frame) = &shelves.row.frame {
        draw_links(svg, shelves, frame, view);
    }
    for (index, group) in shelves.row.groups.iter().enumerate() {
        let rect = group_rect(shelves, index, font);
        match &shelves.row.frame {
            _ if group.is_fold => svg.text("fold", rect.centre(), SMALL_FONT, &group.text),
            Some(frame) => draw_atoms(svg, shelves, frame, group, rect, font, atom_font),
            None => draw_word(svg, shelves, view, cells, group, rect, font),
        }
    }
    draw_positions(svg, shelves, view);
}

/// An entry that is only a word is the word itself.
fn draw_word(
    svg: &mut Svg,
    shelves: &Shelves,
    view: &ChartView,
    cells: &[CellView],
    group: &Group,
    rect: Rect,
    font: f64,
) {
    let index = group.columns.start;
    let is_wrong = shelves.row.sentence.known[index as usize].is_none() || view.impossible_word == Some(index);
    svg.open(format_args!(r#"class="word{}" data-word="{index}""#, if is_wrong { " unknown" } else { "" }));
    svg.rect("ring", rect, 6.0);
    let cell = cells.iter().find(|cell| cell.span == Span::new(index, index + 1));
    let entry = cell.and_then(|cell| cell.chips.iter().find(|chip| chip.is_just_a_word()));
    if let Some(chip) = entry {
        let role = view.role_of(chip.entry);
        let data = data("entry", chip.entry.map(|entry| entry.0)) + &data("line", chip.line);
        svg.open(format_args!(
            r#"class="chip word {}"{data} data-span="{index} {}""#,
            role.map_or("bare", Role::name),
            index + 1
        ));
        svg.title(&chip.in_full());
        svg.rect(if chip.entry == view.selected_entry { "ring selected" } else { "ring" }, rect, 6.0);
        svg.rect("body", rect, 6.0);
        if let Some(role) = role {
            chip::badge(svg, role, point(rect.right + 1.0, rect.top - 1.0));
        }
        svg.close();
    }
    svg.text("text", rect.centre(), font, &group.text);
    svg.close();
}

/// As many as there is room for, and those of the step first.
fn draw_positions(svg: &mut Svg, shelves: &Shelves, view: &ChartView) {
    let y = shelves.base + below_words(&shelves.row, shelves.font, shelves.size) + SMALL_LINE / 2.0;
    let all = &shelves.ruler.positions;
    let of_step = view.marks.iter().flat_map(|mark| [mark.span.start, mark.span.end]).filter(|own| all.contains(own));
    let mut written: Vec<(u32, Rect)> = Vec::new();
    for position in of_step.chain(all.iter().copied()) {
        let rect = Rect::around(
            point(shelves.ruler.x(position), y),
            text_width(&position.to_string(), SMALL_FONT) + 6.0,
            SMALL_FONT,
        );
        if written.iter().all(|other| !other.1.overlaps(rect)) {
            written.push((position, rect));
        }
    }
    written.order_by_key(|own| own.0);
    for (position, rect) in written {
        svg.text("position", rect.centre(), SMALL_FONT, &position.to_string());
    }
}

/// A link with an end in a fold is left out.
fn draw_links(svg: &mut Svg, shelves: &Shelves, frame: &ProofFrame, view: &ChartView) {
    let is_shown = |atom: u32| shelves.row.groups.iter().any(|group| !group.is_fold && group.columns.contains(&atom));
    let links: Vec<_> =
        view.links.iter().copied().filter(|link| is_shown(link.ends.0) && is_shown(link.ends.1)).collect();
    let levels = levels(&links);
    let room = link_room(shelves.size);
    let rise = ((room - 10.0) / levels.iter().copied().fold(1, u32::max) as f64).min(12.0);
    let middle = |atom: u32| (shelves.ruler.x(atom) + shelves.ruler.x(atom + 1)) / 2.0;
    for (link, level) in links.iter().zip(levels) {
        let points_right = frame.atoms[link.ends.0 as usize].is_positive;
        let ends = (middle(link.ends.0), middle(link.ends.1));
        draw_link(svg, link, ends, shelves.base + TOP + room - 2.0, 6.0 + level as f64 * rise, Some(points_right));
    }
}

/// One word's atoms, its categories if they fit under those, and the word.
fn draw_atoms(
    svg: &mut Svg,
    shelves: &Shelves,
    frame: &ProofFrame,
    group: &Group,
    word: Rect,
    font: f64,
    atom_font: f64,
) {
    let top = shelves.base + TOP + link_room(shelves.size);
    let (left, right) = ends(shelves, group);
    let pitch = (right - left) / group.columns.len() as f64;
    let atoms = &frame.atoms[group.columns.start as usize..group.columns.end as usize];

    for (index, atom) in atoms.iter().enumerate() {
        let middle = point(left + (index as f64 + 0.5) * pitch, top + ATOM_ROW / 2.0);
        // Its letter has seven tenths of the size.
        if 0.7 * atom_font >= SMALL_FONT {
            draw_atom(svg, atom, Rect::around(middle, atom_width(atom, atom_font), ATOM_ROW - 2.0), atom_font);
        } else {
            draw_narrow_atom(svg, atom, Rect::around(middle, (pitch - 2.0).min(44.0), ATOM_ROW), SMALL_FONT);
        }
    }
    let categories: Vec<_> =
        frame.categories.iter().filter(|own| group.columns.contains(&(own.atoms.start as u32))).collect();
    for category in &categories {
        let (left, right) = shelves.ruler.ends(Span::new(category.atoms.start as u32, category.atoms.end as u32));
        svg.path("branch", format_args!("M{}H{:.1}", point(left + 3.0, top + ATOM_ROW + 4.0), right - 3.0));
        let category_font = ((right - left - 4.0) / text_width(&category.text, 1.0)).min(SMALL_FONT + 2.0);
        if has_categories(frame, shelves.size) && category_font >= SMALL_FONT {
            svg.text(
                "category",
                point((left + right) / 2.0, top + ATOM_ROW + 5.0 + SMALL_LINE / 2.0),
                category_font,
                &category.text,
            );
        }
    }
    svg.open(format_args!(r#"class="lexeme""#));
    svg.title(&categories.iter().map(|own| own.text.as_str()).collect::<Vec<_>>().join(" or "));
    svg.text(
        if categories.iter().any(|own| own.is_goal) { "faint" } else { "headword" },
        word.centre(),
        font,
        &group.text,
    );
    svg.close();
}
