//! Lays a graph out in layers, with every arc that is no part of a cycle leading down.

use rustc_hash::FxHashMap;

use crate::base::deduce::postorder;
use crate::base::order::Order;

const GAP: f64 = 20.0;
/// The room that an arc takes in a layer that it only passes.
const PASSAGE: f64 = 2.0;
/// The middle pulls each vertex with this share of one arc's strength, which keeps the graph narrow.
const PULL_TO_MIDDLE: f64 = 0.4;
const SWEEPS: usize = 12;

pub struct Vertex {
    pub width: f64,
    /// Within a layer, vertices stand in this order.
    pub order: u32,
    pub targets: Vec<usize>,
}

pub struct Layers {
    /// The layer and the x of each vertex, and after those of each passage.
    pub places: Vec<(usize, f64)>,
    /// Where the arcs to a vertex pass a layer. They are bundled, so there is one place for all.
    pub passages: FxHashMap<(usize, usize), usize>,
}

pub fn arrange(vertices: &[Vertex]) -> Layers {
    let mut layers = depths(vertices);
    let mut sizes: Vec<(f64, u32)> = vertices.iter().map(|vertex| (vertex.width, vertex.order)).collect();
    let mut passages = FxHashMap::default();
    let mut arcs = Vec::new();
    for (source, vertex) in vertices.iter().enumerate() {
        for &target in &vertex.targets {
            let mut above = source;
            for layer in layers[source] + 1..layers[target] {
                let passage = *passages.entry((target, layer)).or_insert_with(|| {
                    sizes.push((PASSAGE, vertices[target].order));
                    layers.push(layer);
                    layers.len() - 1
                });
                arcs.push((above, passage));
                above = passage;
            }
            if layers[source] < layers[target] {
                arcs.push((above, target));
            }
        }
    }
    let mut neighbours = vec![Vec::new(); sizes.len()];
    for (above, below) in arcs {
        neighbours[above].push(below);
        neighbours[below].push(above);
    }
    let mut rows = vec![Vec::new(); layers.iter().max().map_or(0, |deepest| deepest + 1)];
    for vertex in 0..sizes.len() {
        rows[layers[vertex]].push(vertex);
    }
    for row in &mut rows {
        row.order_by_key(|&vertex| sizes[vertex].1);
    }

    // Each sweep moves every vertex as near to its neighbours as its row allows.
    let mut xs = vec![0.0; sizes.len()];
    for row in std::iter::repeat_n(rows.iter().chain(rows.iter().rev()), SWEEPS).flatten() {
        let preference = |&vertex: &usize| {
            let weight = neighbours[vertex].len() as f64 + PULL_TO_MIDDLE;
            Preference {
                x: neighbours[vertex].iter().map(|&near| xs[near]).sum::<f64>() / weight,
                weight,
                width: sizes[vertex].0,
            }
        };
        let preferences: Vec<Preference> = row.iter().map(preference).collect();
        for (&vertex, x) in row.iter().zip(spread(&preferences)) {
            xs[vertex] = x;
        }
    }
    Layers { places: layers.into_iter().zip(xs).collect(), passages }
}

/// The length of the longest way to each vertex, leaving out the arcs that close a cycle.
fn depths(vertices: &[Vertex]) -> Vec<usize> {
    let finished = postorder(0..vertices.len(), |vertex| vertices[vertex].targets.iter().copied());
    let mut depths = vec![0; vertices.len()];
    let mut is_placed = vec![false; vertices.len()];
    for &vertex in finished.iter().rev() {
        is_placed[vertex] = true;
        for &target in vertices[vertex].targets.iter().filter(|&&target| !is_placed[target]) {
            depths[target] = depths[target].max(depths[vertex] + 1);
        }
    }
    depths
}

/// Where a vertex would like to be. Unless those with more arcs weigh more, whole subgraphs drift sideways.
struct Preference {
    x: f64,
    weight: f64,
    width: f64,
}

/// The places nearest to the wished ones that keep the order and leave gaps. Neighbours that would collide move as one
/// block.
fn spread(preferences: &[Preference]) -> Vec<f64> {
    // With the room of all before it taken off each x, the xs need only rise.
    let packed = preferences.iter().scan(0.0, |edge, preference| {
        *edge += preference.width + GAP;
        Some(*edge - preference.width / 2.0)
    });
    let packed: Vec<f64> = packed.collect();
    let mut blocks: Vec<(f64, f64, usize)> = Vec::new();
    for (preference, offset) in preferences.iter().zip(&packed) {
        let mut sum = (preference.x - offset) * preference.weight;
        let mut weight = preference.weight;
        let mut count = 1;
        while let Some(before) = blocks.pop_if(|before| before.0 / before.1 > sum / weight) {
            sum += before.0;
            weight += before.1;
            count += before.2;
        }
        blocks.push((sum, weight, count));
    }
    let shifts = blocks.into_iter().flat_map(|(sum, weight, count)| std::iter::repeat_n(sum / weight, count));
    shifts.zip(packed).map(|(shift, offset)| shift + offset).collect()
}
