//! Leads an arrow round the chips in its way: the shortest path over the obstacles' corners, with its bends smoothed.

use std::fmt::Write;

use pathfinding::prelude::astar;

use super::geometry::{Point, Rect};
use crate::base::order::Order;

/// Of more obstacles of one kind than this, those furthest from the straight line are ignored.
const MAX_OBSTACLES: usize = 24;
/// A bend costs as much as this length, so that an arrow does not wriggle to save a little.
const BEND: f64 = 12.0;

/// A way out of a chip: it begins on the chip, and ends clear of all obstacles.
pub type Port = Vec<Point>;

/// The corners of the best way from one of the ports `from` to one of the ports `to`. Neither list is empty.
pub fn route(from: &[Port], to: &[Port], obstacles: [&[Rect]; 2]) -> Vec<Point> {
    let outer = |port: &Port| port[port.len() - 1];
    let length = |port: &Port| port.windows(2).map(|leg| leg[0].distance(leg[1]) + BEND).sum::<f64>();
    let (start, end) = (from[0][0], to[0][0]);
    let detour = |obstacle: &Rect| start.distance(obstacle.centre()) + obstacle.centre().distance(end);
    let nearest = |kind: &[Rect]| {
        let mut near = kind.to_vec();
        near.order_by(|first, second| detour(first).total_cmp(&detour(second)));
        near.into_iter().take(MAX_OBSTACLES)
    };
    let near: Vec<Rect> = obstacles.into_iter().flat_map(nearest).collect();
    let corners = near.iter().flat_map(|obstacle| obstacle.grown(0.1).corners());
    let points: Vec<Point> = from.iter().chain(to).map(outer).chain(corners).collect();
    let near: Vec<Rect> = near.iter().map(|obstacle| obstacle.grown(-0.1)).collect();

    // Two more nodes stand for the chips themselves.
    let source = points.len();
    let target = points.len() + 1;
    // Seeing whether a line is clear is the costly part, and a point that has been left is not worth coming back to.
    let mut is_left = vec![false; points.len()];
    let successors = |&node: &usize| {
        let mut next: Vec<(usize, f64)> = Vec::new();
        if node == source {
            next.extend(from.iter().map(length).enumerate());
        } else {
            next.extend(node.checked_sub(from.len()).and_then(|port| to.get(port)).map(|port| (target, length(port))));
            let is_clear = |&other: &usize| !near.iter().any(|obstacle| obstacle.blocks(points[node], points[other]));
            is_left[node] = true;
            let seen = (from.len()..points.len()).filter(|&other| !is_left[other]).filter(is_clear);
            next.extend(seen.map(|other| (other, points[node].distance(points[other]) + BEND)));
        }
        next.into_iter().map(|(node, cost)| (node, cost.ceil() as u64))
    };
    let estimate = |&node: &usize| {
        let left = |at: &Point| to.iter().map(|port| at.distance(outer(port))).fold(f64::MAX, f64::min);
        points.get(node).map_or(0, |at| left(at) as u64)
    };
    let path = astar(&source, successors, estimate, |&node| node == target);
    let path = path.map_or(vec![source, 0, from.len(), target], |(path, _)| path);
    let first = &from[path[1]];
    let last = &to[path[path.len() - 2] - from.len()];
    let between = path[2..path.len() - 2].iter().map(|&node| points[node]);
    let mut way: Vec<Point> = first.iter().copied().chain(between).chain(last.iter().rev().copied()).collect();
    way.dedup_by(|second, first| first.distance(*second) < 0.5);
    way
}

/// SVG path data through `corners`, which cuts no bend by more than `clearance`.
pub fn smooth(corners: &[Point], clearance: f64) -> String {
    let mut data = format!("M{}", corners[0]);
    for (index, bend) in corners.windows(3).enumerate() {
        let [before, at, after] = [bend[0], bend[1], bend[2]];
        // A curve from r before a bend to r after it passes at r · sharpness / 4 from it.
        let sharpness = at.towards(before, 1.0).distance(at.towards(after, -1.0)).max(1e-6);
        let radius = 4.0 * clearance / sharpness;
        let share = |is_end: bool| if is_end { 0.9 } else { 0.5 };
        let enter = at.towards(before, radius.min(share(index == 0) * at.distance(before)));
        let leave = at.towards(after, radius.min(share(index + 3 == corners.len()) * at.distance(after)));
        let _ = write!(data, "L{enter}Q{at} {leave}");
    }
    data + &format!("L{}", corners[corners.len() - 1])
}
