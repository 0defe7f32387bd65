//! Draws a TAG's derivation tree beside its derived tree, whole or as a replay has them after some tree instance.
//!
//! Each use of an elementary tree has a tone and a number in both.

mod painter;
mod placement;

use self::painter::Painter;
use self::placement::Placement;
use super::Screen;
use crate::base::text::{clip, plural};
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::matrix::Hanging;
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, LEGIBLE_SCALE, Size};
use crate::view::{Growth, Tree};

const ADDRESS_FONT: f64 = 13.0;
const TONES: usize = 6;

#[derive(Clone, Copy)]
struct Style {
    font: f64,
    word_font: f64,
    height: f64,
    /// From a node to its children, in the derived tree and in the derivation tree.
    level: f64,
    derivation_level: f64,
    /// Between two nodes, and between the two trees.
    gap: f64,
    gutter: f64,
    /// Beside a node's label.
    padding: f64,
    /// Room for a tree's title, and for the sentence under the derived tree.
    header: f64,
    footer: f64,
    /// Whether the derivation tree is set as an indented list, which is narrow.
    is_outline: bool,
    /// Whether a node's features take one line.
    is_brief: bool,
}

impl Style {
    const ROOMY: Style = Style {
        font: 16.0,
        word_font: 19.0,
        height: 28.0,
        level: 54.0,
        derivation_level: 70.0,
        gap: 14.0,
        gutter: 44.0,
        padding: 26.0,
        header: 40.0,
        footer: 40.0,
        is_outline: false,
        is_brief: false,
    };

    /// From the roomiest to the tightest.
    fn all(has_features: bool) -> impl Iterator<Item = Style> {
        let compact = |level: f64, is_outline: bool| Style {
            font: 14.0,
            word_font: 14.0,
            height: 20.0,
            level,
            derivation_level: if is_outline { level.min(32.0) } else { 56.0 },
            gap: 9.0,
            gutter: 14.0,
            padding: 18.0,
            header: 24.0,
            footer: 24.0,
            is_outline,
            is_brief: false,
        };
        let levels = [44.0, 36.0, 30.0, 27.0, 24.0];
        let tight = levels.into_iter().flat_map(move |level| [compact(level, false), compact(level, true)]);
        let brief = tight.clone().filter(move |_| has_features).map(|style| Style { is_brief: true, ..style });
        std::iter::once(Style::ROOMY).chain(tight).chain(brief)
    }

    /// The type of the sentence under the derived tree.
    fn yield_font(self) -> f64 {
        self.word_font + 1.0
    }
}

/// How far a replay has come.
#[derive(Clone, Copy)]
pub struct ReplayState {
    /// The last tree instance that is in.
    pub last: usize,
    /// Whether that one comes in with a motion.
    pub is_moving: bool,
}

/// Where the two trees and the sentence stand.
struct Arrangement {
    bounds: Rect,
    /// Of the derivation tree's root.
    offset: Point,
    sentence: Point,
}

pub struct TagTreesLayout {
    style: Style,
    derivation: Placement,
    derived: Placement,
    tones: Vec<usize>,
}

impl TagTreesLayout {
    pub fn new(tree: &Tree, screen: Screen) -> TagTreesLayout {
        let layouts = Style::all(tree.has_features()).map(|style| TagTreesLayout::in_style(tree, style));
        // The numbers on the nodes have the smallest type, and they are as large in every style.
        screen.choose(tree.nodes.len(), layouts, |layout| {
            (layout.arrange(tree, &layout.derived, screen.size).bounds, 14.0)
        })
    }

    fn in_style(tree: &Tree, style: Style) -> TagTreesLayout {
        let hosts =
            || tree.instances.iter().map(|instance| instance.host.as_ref().map(|host| host.instance)).enumerate();
        let mut tones: Vec<usize> = Vec::new();
        for (instance, host) in hosts() {
            tones.push(if host.is_some_and(|host| tones[host] == instance % TONES) {
                (instance + 1) % TONES
            } else {
                instance % TONES
            });
        }
        let width = |instance: usize| {
            let address = tree.instances[instance]
                .host
                .as_ref()
                .map_or(0.0, |host| 2.0 * text_width(&clip(&host.address), ADDRESS_FONT));
            (text_width(&tree.instance_name(instance), style.font - 1.0) + 16.0).max(if style.is_outline {
                0.0
            } else {
                address
            })
        };
        let derivation = if style.is_outline {
            let indent = |instance: usize| {
                tree.instances[instance]
                    .host
                    .as_ref()
                    .map_or(0.0, |host| text_width(&clip(&host.address), ADDRESS_FONT))
            };
            Placement::outline(hosts().collect(), style, width, indent)
        } else {
            Placement::new(hosts().collect(), Hanging::default(), style.derivation_level, style, width)
        };
        TagTreesLayout { style, derivation, derived: Placement::derived(tree, tree.instances.len() - 1, style), tones }
    }

    /// The finished tree decides on the room, so that a replay keeps its scale.
    fn arrange(&self, tree: &Tree, so_far: &Placement, size: Size) -> Arrangement {
        let Style { header, footer, gutter, .. } = self.style;
        let words = self.derived.words(tree, self.style);
        let sentence = point(self.derived.bounds.centre().x, self.derived.bounds.bottom + footer);
        let row = Rect::around(sentence, words.iter().map(|word| word.1).sum::<f64>().max(120.0), 0.75 * footer);
        let titled =
            |bounds: Rect| bounds.union(Rect::around(point(0.0, -header), 150.0, header / 2.0)).grown(header / 5.0);
        let left = titled(self.derivation.bounds);
        let trees = self.derived.bounds.union(so_far.bounds);
        // An outline ends above the sentence, which may then reach under it.
        let is_clear_of_sentence = self.style.is_outline && left.bottom < row.top;
        let right = titled(trees.union(row));
        let beside =
            point(if is_clear_of_sentence { titled(trees).left } else { right.left } - gutter - left.right, 0.0);
        let under = point(0.0, right.bottom + gutter / 2.0 - left.top);
        let whole = |offset: Point| left.moved(offset).union(right);
        let is_narrow = Camera::fit(whole(under), size).scale > 1.1 * Camera::fit(whole(beside), size).scale;
        let offset = if is_narrow { under } else { beside };
        Arrangement { bounds: whole(offset), offset, sentence }
    }

    pub fn draw(
        &self,
        tree: &Tree,
        replay: Option<ReplayState>,
        selected: Option<usize>,
        growth: &Growth,
        camera_mode: CameraMode,
        size: Size,
    ) -> Figure {
        let moves = replay.is_some_and(|state| state.is_moving);
        let replay = replay.map(|state| state.last);
        let last = replay.unwrap_or(usize::MAX).min(tree.instances.len() - 1);
        let so_far = replay.map(|_| Placement::derived(tree, last, self.style));
        let before = (moves && last > 0).then(|| Placement::derived(tree, last - 1, self.style));
        let placement = so_far.as_ref().unwrap_or(&self.derived);

        let Arrangement { bounds, offset, sentence } = self.arrange(tree, placement, size);
        let fit_scale = Camera::fit(bounds, size).scale;
        let focus = selected
            .or(replay.map(|_| tree.instances[last].root))
            .or(tree.near_miss.as_ref().map(|own| own.place))
            .and_then(|node| placement.rect_of(node))
            .unwrap_or(placement.rects[0]);
        let focus = Rect { bottom: focus.bottom + self.style.level, ..focus }.grown(self.style.level);
        let camera = Camera::in_mode(camera_mode.closer_if(fit_scale < LEGIBLE_SCALE), bounds, focus, focus, size);
        let viewport = Viewport { bounds, camera, size };
        let painter = Painter {
            tree,
            style: self.style,
            growth,
            tones: &self.tones,
            last,
            is_replay: replay.is_some(),
            selected,
            viewport,
        };

        let nodes = plural(placement.nodes.len(), "node", "nodes");
        let trees = plural(last + 1, "elementary tree", "elementary trees");
        let mut svg =
            viewport.begin("grafts", &format!("A derived tree with {nodes}, made of {trees}, and its derivation tree"));
        if viewport.is_legible() {
            svg.text("heading", camera.local_point(point(0.0, -self.style.header)), 15.0, "Derived tree");
            svg.text(
                "heading",
                camera.local_point(point(offset.x, offset.y - self.style.header)),
                15.0,
                "Derivation tree",
            );
            painter.draw_yield(&mut svg, placement, sentence);
        }
        painter.draw_derivation(&mut svg, &self.derivation, offset);
        painter.draw_derived(&mut svg, placement, before.as_ref());
        viewport.finish(svg, viewport.hint(&format!("The derived tree has {nodes}.")))
    }
}
