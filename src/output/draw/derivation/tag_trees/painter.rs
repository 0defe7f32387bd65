//! Paints the two trees. In a replay, whatever has a new place starts at its old one, and the style sheet moves it.

use rustc_hash::FxHashMap;

use super::placement::Placement;
use super::{ADDRESS_FONT, Style};
use crate::base::text::clip;
use crate::output::draw::chip::{self, text_width};
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::svg::{Svg, data};
use crate::output::draw::viewport::Viewport;
use crate::view::{Growth, NodeKind, Tree};

const SMALL_FONT: f64 = 11.0;
/// An overview with more branches than this draws only some of them.
const MAX_BRANCHES: usize = 20_000;
/// Where a new tree comes from, seen from its place.
const ENTRANCE: Point = Point { x: -125.0, y: -14.0 };

/// What one drawing needs at hand.
pub struct Painter<'a> {
    pub tree: &'a Tree,
    pub style: Style,
    pub growth: &'a Growth,
    pub tones: &'a [usize],
    /// The last tree instance that is in, and whether this is a replay.
    pub last: usize,
    pub is_replay: bool,
    pub selected: Option<usize>,
    pub viewport: Viewport,
}

/// A line as a transform of one that hangs `length` down from the origin, which a style sheet can move like a node.
fn stretch((from, to): (Point, Point), length: f64) -> String {
    let angle = (from.x - to.x).atan2(to.y - from.y).to_degrees();
    let scale = from.distance(to) / length;
    format!("translate({:.1}px,{:.1}px) rotate({angle:.2}deg) scale(1,{scale:.3})", from.x, from.y)
}

fn shift(at: Point) -> String {
    format!("translate({:.1}px,{:.1}px)", at.x, at.y)
}

/// Opens a group with the transform `to`. With a motion, the style sheet's class for that brings it from another.
fn open_moving(svg: &mut Svg, classes: &str, motion: Option<(&str, String)>, to: &str) {
    let (class, from) = motion.map_or(("", String::new()), |(class, from)| (class, format!("--from:{from};")));
    svg.open(format_args!(r#"class="{classes} {class}" style="{from}transform:{to}""#));
}

fn branch(above: Rect, below: Rect) -> (Point, Point) {
    (point(above.centre().x, above.bottom), point(below.centre().x, below.top))
}

impl Painter<'_> {
    fn instance_of(&self, node: usize) -> usize {
        self.tree.nodes[node].origin.as_ref().map_or(0, |origin| origin.instance)
    }

    /// The tone, and whether the tree instance stands out.
    fn classes(&self, instance: usize) -> String {
        let is_picked =
            self.selected.map_or(self.is_replay && instance == self.last, |node| self.instance_of(node) == instance);
        format!("tone-{}{}", self.tones[instance], if is_picked { " picked" } else { "" })
    }

    /// Each branch in view, as its lower end and its upper one.
    fn branches(&self, placement: &Placement, offset: Point) -> Vec<(usize, usize)> {
        let all = placement.nodes.iter().enumerate().filter_map(|(own, &(_, parent))| Some((own, parent?)));
        let in_view: Vec<_> = all
            .filter(|&(own, parent)| {
                placement.rects[own].union(placement.rects[parent]).moved(offset).overlaps(self.viewport.near())
            })
            .collect();
        in_view.iter().copied().step_by(in_view.len() / MAX_BRANCHES + 1).collect()
    }

    fn draw_overview(&self, svg: &mut Svg, placement: &Placement, offset: Point) {
        let line = |(own, parent): (usize, usize)| {
            let [from, to] =
                [parent, own].map(|end| self.viewport.camera.local(placement.rects[end].moved(offset)).centre());
            format!("M{from}L{to}")
        };
        svg.path("branch", self.branches(placement, offset).into_iter().map(line).collect::<String>());
    }

    pub fn draw_derivation(&self, svg: &mut Svg, placement: &Placement, offset: Point) {
        if !self.viewport.is_legible() {
            return self.draw_overview(svg, placement, offset);
        }
        let rect = |instance: usize| self.viewport.camera.local(placement.rects[instance].moved(offset));
        let state = |instance: usize| {
            if instance > self.last || self.growth.is_later(self.tree.instances[instance].root) { " later" } else { "" }
        };
        for (instance, host) in self.branches(placement, offset) {
            let (from, to) = branch(rect(host), rect(instance));
            let own = &self.tree.instances[instance];
            svg.open(format_args!(r#"class="joint {}{}""#, own.operation(), state(instance)));
            let address = clip(own.host.as_ref().map_or("", |host| &host.address));
            if self.style.is_outline {
                let corner = point(rect(host).left + 7.0, rect(instance).centre().y);
                svg.path("branch", format_args!("M{}L{corner}h14", point(corner.x, from.y)));
                svg.text(
                    "address",
                    point((corner.x + 14.0 + rect(instance).left) / 2.0, corner.y),
                    ADDRESS_FONT,
                    &address,
                );
            } else {
                svg.path("branch", format_args!("M{from}L{to}"));
                svg.text(
                    "address",
                    point(to.x + (from.x - to.x) * 0.3, to.y + (from.y - to.y) * 0.3),
                    ADDRESS_FONT,
                    &address,
                );
            }
            svg.close();
        }
        for (instance, own) in self
            .tree
            .instances
            .iter()
            .enumerate()
            .filter(|&(instance, _)| placement.rects[instance].moved(offset).overlaps(self.viewport.near()))
        {
            let classes = self.classes(instance);
            let later = state(instance);
            svg.open(format_args!(
                r#"class="graft {classes}{later}" data-graft="{instance}" data-pick="{}" data-line="{}""#,
                own.root, own.line
            ));
            let name = self.tree.instance_name(instance);
            let body = Rect::around(
                rect(instance).centre(),
                text_width(&name, self.style.font - 1.0) + 16.0,
                self.style.height,
            );
            svg.rect("ring", body.grown(3.0), 10.0);
            svg.rect("body", body, 7.0);
            svg.text("label", body.centre(), self.style.font - 1.0, &name);
            svg.close();
        }
    }

    pub fn draw_derived(&self, svg: &mut Svg, placement: &Placement, before: Option<&Placement>) {
        if !self.viewport.is_legible() {
            return self.draw_overview(svg, placement, point(0.0, 0.0));
        }
        let newest = &self.tree.instances[self.last];
        let is_new = |node: usize| self.instance_of(node) == self.last;
        // The outermost foot that is in says which tree a node has moved under.
        let instances_in = self.tree.instances.iter().enumerate().take(self.last + 1);
        let feet: FxHashMap<usize, usize> =
            instances_in.rev().filter_map(|(instance, own)| Some((own.foot?, instance))).collect();
        let place = |own: usize| self.viewport.camera.local(placement.rects[own]);
        let old_place =
            |own: usize| before?.rect_of(placement.nodes[own].0).map(|rect| self.viewport.camera.local(rect));
        let from_outside =
            |rect: Rect| rect.moved(if newest.foot.is_some() { ENTRANCE } else { point(0.0, self.style.level) });

        let moved = newest.foot.filter(|_| self.is_replay).and_then(|foot| placement.index_of(foot));
        if let Some(top) = moved {
            let offset = old_place(top).map(|old| point(old.left - place(top).left, old.top - place(top).top));
            open_moving(svg, "", offset.map(|offset| ("moving", shift(offset))), "none");
            svg.path("moved", self.outline(placement, top));
            svg.close();
        }
        for (own, parent) in self.branches(placement, point(0.0, 0.0)) {
            let upper = placement.nodes[parent].0;
            let now = branch(placement.matrices.around(parent, place(parent)), place(own));
            let motion = before.map(|_| match old_place(parent).zip(old_place(own)) {
                _ if is_new(upper) => ("arriving", branch(from_outside(place(parent)), from_outside(place(own)))),
                Some((above, below)) => ("moving", branch(above, below)),
                None => ("joining", now),
            });
            let classes = format!(
                "limb {}{}",
                self.classes(self.instance_of(upper)),
                if self.growth.class(upper) == "later" { " later" } else { "" }
            );
            let length = now.0.distance(now.1);
            open_moving(
                svg,
                &classes,
                motion.map(|(class, from)| (class, stretch(from, length))),
                &stretch(now, length),
            );
            svg.path("branch", format_args!("M0 0V{length:.1}"));
            svg.close();
        }
        // The new tree's own foot arrives with it, and ends up behind the node that takes its place.
        if let Some(top) = moved.filter(|_| before.is_some()) {
            let from = shift(from_outside(place(top)).centre());
            let classes = format!("graft tone-{}", self.tones[self.last]);
            open_moving(svg, &classes, Some(("arriving", from)), &shift(place(top).centre()));
            svg.rect("body", Rect::around(point(0.0, 0.0), place(top).width(), self.style.height), 7.0);
            svg.text(
                "label",
                point(0.0, 0.0),
                self.style.font,
                &format!("{}*", clip(&self.tree.nodes[placement.nodes[top].0].label)),
            );
            svg.close();
        }
        for (own, &(node, _)) in
            placement.nodes.iter().enumerate().filter(|&(own, _)| placement.rects[own].overlaps(self.viewport.near()))
        {
            let motion = before.map(|_| match old_place(own).filter(|_| !is_new(node)) {
                Some(old) => ("moving", shift(old.centre())),
                None => ("arriving", shift(from_outside(place(own)).centre())),
            });
            open_moving(svg, self.growth.class(node), motion, &shift(place(own).centre()));
            let body = Rect::around(point(0.0, 0.0), placement.rects[own].width(), self.style.height);
            if let Some(class) = self.tree.clash_class(node) {
                svg.rect(class, placement.matrices.around(own, body).grown(4.0), 8.0);
            }
            placement.matrices.draw(svg, own, body, self.tree.clashing_features_at(node));
            self.draw_node(svg, node, placement.rects[own].width(), feet.get(&node).copied());
            svg.close();
        }
    }

    /// Path data round a subtree, level by level.
    fn outline(&self, placement: &Placement, top: usize) -> String {
        let mut levels = vec![placement.matrices.around(top, placement.rects[top])];
        for rect in (top + 1..placement.nodes.len())
            .take_while(|&own| placement.nodes[own].1 >= Some(top))
            .map(|own| placement.matrices.around(own, placement.rects[own]))
        {
            match levels.iter_mut().find(|level| (level.top - rect.top).abs() < 1.0) {
                Some(level) => *level = level.union(rect),
                None => levels.push(rect),
            }
        }
        let corners: Vec<[Point; 4]> = levels
            .iter()
            .map(|&level| self.viewport.camera.local(Rect { right: level.right + 7.0, ..level }).grown(6.0).corners())
            .collect();
        let down = corners.iter().flat_map(|own| [own[1], own[2]]);
        let up = corners.iter().rev().flat_map(|own| [own[3], own[0]]);
        format!("M{}Z", down.chain(up).map(|corner| corner.to_string()).collect::<Vec<_>>().join("L"))
    }

    /// At the origin. `under` is the tree instance at whose foot the node stands.
    fn draw_node(&self, svg: &mut Svg, index: usize, width: f64, under: Option<usize>) {
        let node = &self.tree.nodes[index];
        let instance = self.instance_of(index);
        let body = Rect::around(point(0.0, 0.0), width, self.style.height);
        let label = clip(&node.label);
        if instance > self.last {
            svg.rect("site", body, 7.0);
            return svg.text("label", body.centre(), self.style.font, &format!("{label}↓"));
        }
        let entry = data("entry", node.entry.map(|entry| entry.0));
        svg.open(format_args!(
            r#"class="graft {}{}" data-graft="{instance}" data-node="{index}"{entry} data-line="{}" data-span="{} {}""#,
            self.classes(instance),
            if node.kind == NodeKind::Inner { "" } else { " leaf" },
            node.line.unwrap_or(0),
            node.span.start,
            node.span.end
        ));
        let address = node.origin.as_ref().map_or("", |origin| &origin.address);
        svg.title(&format!("{}, address {}", self.tree.instance_name(instance), clip(address)));
        svg.rect(if self.selected == Some(index) { "ring selected" } else { "ring" }, body.grown(3.0), 10.0);
        if node.kind == NodeKind::Inner {
            svg.rect("body", body, 7.0);
            svg.text(
                "after number",
                point(body.right + 2.0, body.bottom - 4.0),
                SMALL_FONT,
                &(instance + 1).to_string(),
            );
        }
        svg.text(
            "label",
            point(if under.is_some() { 1.5 - self.style.padding / 4.0 } else { 0.0 }, 0.0),
            if node.kind == NodeKind::Inner { self.style.font } else { self.style.word_font },
            &label,
        );
        if let Some(role) = self.growth.role_of(index) {
            chip::badge(svg, role, point(body.right + 2.0, body.top - 1.0));
        }
        if let Some(above) = under {
            svg.open(format_args!(r#"class="tone-{}""#, self.tones[above]));
            svg.text("star", point(body.right - self.style.padding / 2.0 + 2.0, -1.0), self.style.yield_font(), "*");
            svg.close();
        }
        svg.close();
    }

    /// The sentence so far, each word in the tone of its tree.
    pub fn draw_yield(&self, svg: &mut Svg, placement: &Placement, middle: Point) {
        let words = placement.words(self.tree, self.style);
        let font = self.style.yield_font();
        let mut left = middle.x - words.iter().map(|word| word.1).sum::<f64>() / 2.0;
        for (node, width) in words {
            let rect = self.viewport.camera.local(Rect::new(left, middle.y - 0.75 * font, width, 1.5 * font));
            let instance = self.instance_of(node);
            svg.open(format_args!(
                r#"class="graft leaf yield {}" data-graft="{instance}" data-pick="{node}""#,
                self.classes(instance)
            ));
            svg.rect("ring", rect, 6.0);
            svg.text("label", rect.centre(), font, &clip(&self.tree.nodes[node].label));
            svg.path("underline", format_args!("M{}h{:.1}", point(rect.left + 3.0, rect.bottom), width - 6.0));
            svg.close();
            left += width;
        }
    }
}
