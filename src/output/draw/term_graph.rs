//! Draws an arc's term graph and its abstract term graph. An atom has the same place in both, so what was forgotten
//! leaves a hole.

use super::derivation::net::{atom_width, draw_atom};
use super::layout::geometry::{Point, Rect, point};
use super::layout::tidy_tree;
use super::svg::Svg;
use crate::view::{Edge, EdgeKind, TermGraph, Vertex};

const FONT: f64 = 15.0;
const HEIGHT: f64 = 24.0;
const LEVEL: f64 = 48.0;
const GAP: f64 = 22.0;
/// How far an edge that is no branch swings out.
const BULGE: f64 = 26.0;

struct Layout {
    rects: Vec<Rect>,
    /// The vertex that each stands under.
    parents: Vec<Option<usize>>,
}

fn width(vertex: &Vertex) -> f64 {
    vertex.atom.as_ref().map_or(HEIGHT, |atom| atom_width(atom, FONT))
}

impl Layout {
    fn new(graph: &TermGraph) -> Layout {
        let mut parents = vec![None; graph.vertices.len()];
        for edge in graph
            .edges
            .as_ref()
            .or(graph.kept.as_ref())
            .into_iter()
            .flatten()
            .filter(|edge| edge.kind != EdgeKind::Duty)
        {
            // The edge that would close a cycle is no branch.
            if !std::iter::successors(Some(edge.from), |&above| parents[above]).any(|above| above == edge.to) {
                parents[edge.to] = Some(edge.from);
            }
        }
        // One more node stands above all roots. Every node must come before its children.
        let mut order = vec![None];
        let mut children = Vec::<Vec<usize>>::new();
        while let Some(&above) = order.get(children.len()) {
            let first = order.len();
            order.extend((0..parents.len()).filter(|&vertex| parents[vertex] == above).map(Some));
            children.push((first..order.len()).collect());
        }
        let half = |vertex: &Option<usize>| vertex.map_or(0.0, |vertex| width(&graph.vertices[vertex]) / 2.0);
        let extents: Vec<_> = order.iter().map(|own| (half(own), half(own))).collect();
        let children: Vec<&[usize]> = children.iter().map(Vec::as_slice).collect();
        let xs = tidy_tree::place(&children, &extents, GAP, |_| None, |_| 0);
        let depths = tidy_tree::depths(&children);
        let mut rects = vec![Rect::new(0.0, 0.0, 0.0, 0.0); parents.len()];
        for (place, vertex) in order.iter().enumerate().filter_map(|(place, vertex)| Some((place, (*vertex)?))) {
            rects[vertex] =
                Rect::around(point(xs[place], depths[place] as f64 * LEVEL), 2.0 * extents[place].0, HEIGHT);
        }
        Layout { rects, parents }
    }

    /// The ends and the control points of an edge's curve.
    fn curve(&self, edge: &Edge) -> [Point; 4] {
        let (from, to) = (self.rects[edge.from], self.rects[edge.to]);
        let is_branch =
            edge.kind == EdgeKind::Shortcut || edge.kind != EdgeKind::Duty && self.parents[edge.to] == Some(edge.from);
        if is_branch {
            let start = point(from.centre().x, from.bottom);
            let end = point(to.centre().x, to.top);
            return [start, start, start.towards(end, start.distance(end) / 2.0), end];
        }
        // Between two trees it goes across, and within one round its right side, or for a cycle its left.
        let (leaves_right, enters_right) = match (from.right < to.left, to.right < from.left) {
            (false, false) => (edge.kind == EdgeKind::Duty, edge.kind == EdgeKind::Duty),
            sides => sides,
        };
        let bulge = if leaves_right == enters_right { BULGE + 0.06 * (from.top - to.top).abs() } else { BULGE };
        let port = |rect: Rect, is_right: bool, out: f64| {
            point(if is_right { rect.right + out } else { rect.left - out }, rect.centre().y)
        };
        [
            port(from, leaves_right, 0.0),
            port(from, leaves_right, bulge),
            port(to, enters_right, bulge),
            port(to, enters_right, 0.0),
        ]
    }

    fn draw(&self, graph: &TermGraph, edges: &[Edge], is_abstract: bool) -> Option<String> {
        let all = graph.edges.iter().chain(&graph.kept).flatten().flat_map(|edge| self.curve(edge));
        let bounds = self.rects.iter().copied().chain(all.map(|at| Rect::around(at, 0.0, 0.0))).reduce(Rect::union)?;
        let mut svg =
            Svg::around(bounds.grown(4.0), if is_abstract { "The abstract term graph" } else { "The term graph" });
        for edge in edges {
            let [start, leave, enter, end] = self.curve(edge);
            let kind = match edge.kind {
                EdgeKind::Argument => "argument",
                EdgeKind::Link => "link",
                EdgeKind::Shortcut => "shortcut",
                EdgeKind::Duty => "duty",
            };
            svg.open(format_args!(r#"class="edge {kind}{}""#, if edge.is_faulty { " faulty" } else { "" }));
            svg.path("line", format_args!("M{start}C{leave} {enter} {}", end.towards(enter, 6.0)));
            svg.arrowhead(enter, end);
            svg.close();
        }
        for (vertex, &rect) in
            graph.vertices.iter().zip(&self.rects).filter(|(vertex, _)| !(is_abstract && vertex.is_inside))
        {
            let inside = if vertex.is_inside { " inside" } else { "" };
            let faulty = if vertex.is_faulty { " faulty" } else { "" };
            svg.open(format_args!(r#"class="vertex{inside}{faulty}""#));
            match &vertex.atom {
                Some(atom) => draw_atom(&mut svg, atom, rect, FONT),
                None => svg.text("name", rect.centre(), FONT + 4.0, "τ"),
            }
            svg.close();
        }
        Some(svg.finish())
    }
}

/// The term graph and the abstract one. Each is `None` if there is nothing to draw of it.
pub fn draw(graph: &TermGraph) -> [Option<String>; 2] {
    let layout = Layout::new(graph);
    let has_outside = graph.vertices.iter().any(|vertex| !vertex.is_inside);
    let whole = graph.edges.as_ref().and_then(|edges| layout.draw(graph, edges, false));
    [whole, graph.kept.as_ref().filter(|_| has_outside).and_then(|edges| layout.draw(graph, edges, true))]
}
