//! Draws a TAG's derivation tree beside its derived tree, whole or as a replay has them after some graft.
//!
//! Each use of an elementary tree has a tone and a number in both.

mod painter;
mod placement;

use self::painter::Scene;
use self::placement::Plan;
use crate::base::text::{clip, plural};
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::viewport::Sheet;
use crate::output::draw::{Aim, Camera, Figure, LEGIBLE_SCALE, Size};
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

pub struct GraftLayout {
    derivation: Plan,
    derived: Plan,
    tones: Vec<usize>,
}

impl GraftLayout {
    pub fn new(tree: &Tree) -> GraftLayout {
        let hosts = || tree.grafts.iter().map(|graft| graft.host.as_ref().map(|host| host.graft)).enumerate();
        let mut tones: Vec<usize> = Vec::new();
        for (graft, host) in hosts() {
            tones.push(if host.is_some_and(|host| tones[host] == graft % TONES) {
                (graft + 1) % TONES
            } else {
                graft % TONES
            });
        }
        let width = |graft: usize| {
            let address =
                tree.grafts[graft].host.as_ref().map_or(0.0, |host| 2.0 * text_width(&clip(&host.address), 13.0));
            (text_width(&tree.graft_name(graft), FONT - 1.0) + 16.0).max(address)
        };
        let derivation = Plan::new(hosts().collect(), DERIVATION_LEVEL, width);
        GraftLayout { derivation, derived: Plan::derived(tree, tree.grafts.len() - 1), tones }
    }

    /// With `replay`, only the grafts up to that one are in. `moves` animates the last of them.
    pub fn draw(
        &self,
        tree: &Tree,
        replay: Option<usize>,
        moves: bool,
        selected: Option<usize>,
        aim: Aim,
        size: Size,
    ) -> Figure {
        let last = replay.unwrap_or(usize::MAX).min(tree.grafts.len() - 1);
        let stage = replay.map(|_| Plan::derived(tree, last));
        let before = (moves && replay.is_some() && last > 0).then(|| Plan::derived(tree, last - 1));
        let plan = stage.as_ref().unwrap_or(&self.derived);

        // The finished tree decides on the room, so that a replay keeps its scale.
        let words = self.derived.words(tree);
        let row = Rect::around(
            point(self.derived.bounds.centre().x, self.derived.bounds.bottom + 40.0),
            words.iter().map(|word| word.1).sum::<f64>().max(120.0),
            30.0,
        );
        let titled = |bounds: Rect| bounds.union(Rect::around(point(0.0, -HEADER), 150.0, 20.0)).grown(8.0);
        let (left, right) = (titled(self.derivation.bounds), titled(self.derived.bounds.union(plan.bounds).union(row)));
        let beside = point(right.left - GUTTER - left.right, 0.0);
        let under = point(0.0, right.bottom + GUTTER / 2.0 - left.top);
        let whole = |offset: Point| left.moved(offset).union(right);
        let is_narrow = Camera::fit(whole(under), size).scale > 1.1 * Camera::fit(whole(beside), size).scale;
        let offset = if is_narrow { under } else { beside };

        let (bounds, fit_scale) = (whole(offset), Camera::fit(whole(offset), size).scale);
        let focus = selected
            .or(replay.map(|_| tree.grafts[last].root))
            .and_then(|node| plan.frame_of(node))
            .unwrap_or(plan.frames[0]);
        let focus = Rect { bottom: focus.bottom + LEVEL, ..focus }.grown(LEVEL);
        let camera = Camera::aimed(aim.closer_if(fit_scale < LEGIBLE_SCALE), bounds, focus, focus, size);
        let sheet = Sheet { bounds, camera, size };
        let scene = Scene { tree, tones: &self.tones, last, is_replay: replay.is_some(), selected, sheet };

        let (nodes, trees) =
            (plural(plan.nodes.len(), "node", "nodes"), plural(last + 1, "elementary tree", "elementary trees"));
        let mut svg =
            sheet.begin("grafts", &format!("A derived tree with {nodes}, made of {trees}, and its derivation tree"));
        if sheet.is_legible() {
            svg.text("heading", camera.local_point(point(0.0, -HEADER)), 15.0, "Derived tree");
            svg.text("heading", camera.local_point(point(offset.x, offset.y - HEADER)), 15.0, "Derivation tree");
            scene.draw_yield(&mut svg, plan, row.centre());
        }
        scene.draw_derivation(&mut svg, &self.derivation, offset);
        scene.draw_derived(&mut svg, plan, before.as_ref());
        sheet.finish(svg, sheet.hint(&format!("The derived tree has {nodes}.")))
    }
}
