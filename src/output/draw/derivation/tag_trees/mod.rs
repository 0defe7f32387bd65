//! Draws a TAG's derivation tree beside its derived tree, whole or as a replay has them after some tree instance.
//!
//! Each use of an elementary tree has a tone and a number in both.

mod painter;
mod placement;

use self::painter::Painter;
use self::placement::Placement;
use crate::base::text::{clip, plural};
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, LEGIBLE_SCALE, Size};
use crate::view::Tree;

const FONT: f64 = 16.0;
const HEIGHT: f64 = 28.0;
const LEVEL: f64 = 54.0;
const DERIVATION_LEVEL: f64 = 70.0;
/// Between the two trees.
const GUTTER: f64 = 44.0;
/// Room for a tree's title.
const HEADER: f64 = 40.0;
const TONES: usize = 6;

pub struct TagTreesLayout {
    derivation: Placement,
    derived: Placement,
    tones: Vec<usize>,
}

impl TagTreesLayout {
    pub fn new(tree: &Tree) -> TagTreesLayout {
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
            let address =
                tree.instances[instance].host.as_ref().map_or(0.0, |host| 2.0 * text_width(&clip(&host.address), 13.0));
            (text_width(&tree.instance_name(instance), FONT - 1.0) + 16.0).max(address)
        };
        let derivation = Placement::new(hosts().collect(), DERIVATION_LEVEL, width);
        TagTreesLayout { derivation, derived: Placement::derived(tree, tree.instances.len() - 1), tones }
    }

    /// With `replay`, only the tree instances up to that one are in. `moves` animates the last of them.
    pub fn draw(
        &self,
        tree: &Tree,
        replay: Option<usize>,
        moves: bool,
        selected: Option<usize>,
        camera_mode: CameraMode,
        size: Size,
    ) -> Figure {
        let last = replay.unwrap_or(usize::MAX).min(tree.instances.len() - 1);
        let so_far = replay.map(|_| Placement::derived(tree, last));
        let before = (moves && replay.is_some() && last > 0).then(|| Placement::derived(tree, last - 1));
        let placement = so_far.as_ref().unwrap_or(&self.derived);

        // The finished tree decides on the room, so that a replay keeps its scale.
        let words = self.derived.words(tree);
        let row = Rect::around(
            point(self.derived.bounds.centre().x, self.derived.bounds.bottom + 40.0),
            words.iter().map(|word| word.1).sum::<f64>().max(120.0),
            30.0,
        );
        let titled = |bounds: Rect| bounds.union(Rect::around(point(0.0, -HEADER), 150.0, 20.0)).grown(8.0);
        let left = titled(self.derivation.bounds);
        let right = titled(self.derived.bounds.union(placement.bounds).union(row));
        let beside = point(right.left - GUTTER - left.right, 0.0);
        let under = point(0.0, right.bottom + GUTTER / 2.0 - left.top);
        let whole = |offset: Point| left.moved(offset).union(right);
        let is_narrow = Camera::fit(whole(under), size).scale > 1.1 * Camera::fit(whole(beside), size).scale;
        let offset = if is_narrow { under } else { beside };

        let bounds = whole(offset);
        let fit_scale = Camera::fit(whole(offset), size).scale;
        let focus = selected
            .or(replay.map(|_| tree.instances[last].root))
            .and_then(|node| placement.rect_of(node))
            .unwrap_or(placement.rects[0]);
        let focus = Rect { bottom: focus.bottom + LEVEL, ..focus }.grown(LEVEL);
        let camera = Camera::in_mode(camera_mode.closer_if(fit_scale < LEGIBLE_SCALE), bounds, focus, focus, size);
        let viewport = Viewport { bounds, camera, size };
        let painter = Painter { tree, tones: &self.tones, last, is_replay: replay.is_some(), selected, viewport };

        let nodes = plural(placement.nodes.len(), "node", "nodes");
        let trees = plural(last + 1, "elementary tree", "elementary trees");
        let mut svg =
            viewport.begin("grafts", &format!("A derived tree with {nodes}, made of {trees}, and its derivation tree"));
        if viewport.is_legible() {
            svg.text("heading", camera.local_point(point(0.0, -HEADER)), 15.0, "Derived tree");
            svg.text("heading", camera.local_point(point(offset.x, offset.y - HEADER)), 15.0, "Derivation tree");
            painter.draw_yield(&mut svg, placement, row.centre());
        }
        painter.draw_derivation(&mut svg, &self.derivation, offset);
        painter.draw_derived(&mut svg, placement, before.as_ref());
        viewport.finish(svg, viewport.hint(&format!("The derived tree has {nodes}.")))
    }
}
