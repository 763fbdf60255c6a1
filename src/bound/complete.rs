//! The lightest 1-tree of the complete graph, which alone gives a valid bound. Borůvka's method
//! asks the spatial index for each part's lightest link, so few links are ever measured.

use super::weights::{Penalties, Total, Weight, WeightedLink, Weights};
use crate::network::{Bounds, Cell, Costs, Length, Neighbour, Node, NodeMap, Probe, SpatialIndex};
use crate::union_find::UnionFind;
use crate::work::{Meter, Stopped};

/// Stands for the part of a cell whose nodes are in several.
const MIXED: u32 = u32::MAX;

/// A lightest 1-tree under some penalties.
#[derive(Clone)]
pub(super) struct CompleteTree {
    pub branches: Vec<WeightedLink>,
    pub spokes: [WeightedLink; 2],
    pub bound: Total,
}

impl CompleteTree {
    /// `hints` are links likely to be in the tree. They only save time.
    pub fn new<C: Costs>(
        weights: &Weights<C>,
        spatial_index: &SpatialIndex<C>,
        penalties: &Penalties,
        hints: &[WeightedLink],
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        let branches = span(weights, spatial_index, penalties, hints, meter)?;
        let others = Node::all(weights.size()).filter(|&node| node != weights.apex);
        let mut spokes: Vec<WeightedLink> =
            others.map(|node| weights.link(weights.apex, node)).collect();
        spokes.select_nth_unstable_by_key(1, |link| (link.penalised(penalties), *link));
        let spokes = [spokes[0], spokes[1]];
        let links = branches.iter().chain(&spokes);
        let weight: Total = links.map(|link| Total::from(link.penalised(penalties))).sum();
        let bound = weight - 2 * penalties.iter().copied().map(Total::from).sum::<Total>();
        Ok(CompleteTree { branches, spokes, bound })
    }

    pub fn links(&self) -> impl Iterator<Item = WeightedLink> {
        self.branches.iter().chain(&self.spokes).copied()
    }
}

/// The lightest link known to leave a part.
#[derive(Clone, Copy)]
struct LightestExit {
    weight: Weight,
    ends: (Node, Node),
}

fn span<C: Costs>(
    weights: &Weights<C>,
    spatial_index: &SpatialIndex<C>,
    penalties: &Penalties,
    hints: &[WeightedLink],
    meter: &mut Meter,
) -> Result<Vec<WeightedLink>, Stopped> {
    let (size, apex) = (weights.size(), weights.apex);
    let least_penalty = spatial_index.summarise(|node| penalties[node], Weight::min);
    // No link from a node to another part is lighter than this, and parts only grow.
    let mut floors = NodeMap::filled(size, Weight::MIN);
    let (mut sets, mut parts) = (UnionFind::default(), Vec::new());
    let mut branches = Vec::with_capacity(size);
    sets.reset(size);
    while branches.len() + 2 < size {
        let none = LightestExit { weight: Weight::MAX, ends: (apex, apex) };
        let mut exits = vec![none; sets.number(&mut parts)];
        for link in hints.iter().filter(|link| link.a != apex && link.b != apex) {
            let (a, b) = (parts[link.a.index()] as usize, parts[link.b.index()] as usize);
            let weight = link.penalised(penalties);
            for part in [a, b] {
                if a != b && weight < exits[part].weight {
                    exits[part] = LightestExit { weight, ends: (link.a, link.b) };
                }
            }
        }
        let cell_parts = spatial_index
            .summarise(|node| parts[node.index()], |a, b| if a == b { a } else { MIXED });
        let view =
            View { weights, penalties, least_penalty: &least_penalty, parts: &parts, cell_parts };
        for from in spatial_index.spatial_order().filter(|&node| node != apex) {
            let exit = &mut exits[parts[from.index()] as usize];
            if floors[from] < exit.weight {
                let mut probe = Outward { view: &view, from, exit, visits: 8 };
                spatial_index.explore(from, &mut probe);
                meter.spend(probe.visits)?;
                floors[from] = exit.weight;
            }
        }
        for LightestExit { ends: (a, b), .. } in exits {
            if sets.unite(a.index(), b.index()) {
                branches.push(weights.link(a, b));
            }
        }
    }
    Ok(branches)
}

/// What the probes of one round share.
struct View<'a, C> {
    weights: &'a Weights<'a, C>,
    penalties: &'a Penalties,
    least_penalty: &'a [Weight],
    parts: &'a [u32],
    cell_parts: Vec<u32>,
}

/// Looks for a lighter way out of a node's part.
struct Outward<'a, C> {
    view: &'a View<'a, C>,
    from: Node,
    exit: &'a mut LightestExit,
    visits: usize,
}

impl<C: Costs> Probe for Outward<'_, C> {
    #[inline]
    fn skips(&self, cell: Cell, _: &Bounds, floor: Length) -> bool {
        let view = self.view;
        let penalties = view.penalties[self.from] + view.least_penalty[cell.index()];
        view.cell_parts[cell.index()] == view.parts[self.from.index()]
            || view.weights.of(floor) + penalties >= self.exit.weight
    }

    #[inline]
    fn visit(&mut self, Neighbour { length, node }: Neighbour) {
        let view = self.view;
        self.visits += 1;
        let weight = view.weights.of(length) + view.penalties[self.from] + view.penalties[node];
        let outside = view.parts[node.index()] != view.parts[self.from.index()];
        if weight < self.exit.weight && outside && node != view.weights.apex {
            *self.exit = LightestExit { weight, ends: (self.from, node) };
        }
    }
}
