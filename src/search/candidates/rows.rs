//! The candidates of a node of a matrix, from a few passes over whole rows.
//!
//! There are no quadrants, so different directions are those of its *relative neighbours* (Toussaint
//! 1980), found greedily: the nearest node is chosen, every node that is nearer to it than to the
//! origin is struck off, and so on.

use super::part::Part;
use crate::network::{Costs, Length, Neighbour, Node, RowRanking};

/// Working memory.
#[derive(Default)]
pub(super) struct Rows {
    own: Vec<Length>,
    other: Vec<Length>,
    ranking: RowRanking,
}

impl Rows {
    /// Fills `nearest` by reduced cost, and `spread` with relative neighbours, up to their counts.
    /// Links as long as `missing` are left out.
    pub fn choose<C: Costs>(
        &mut self,
        costs: &Part<C>,
        origin: Node,
        missing: Length,
        (nearest, width): (&mut Vec<Neighbour>, usize),
        (spread, directions): (&mut Vec<Neighbour>, usize),
    ) {
        let Rows { own, other, ranking } = self;
        let row = costs.inner().row(origin, own);
        let barred = || costs.partners(origin).into_iter().flatten().chain([origin]);
        let link = |&Neighbour { node, .. }: &Neighbour| {
            (row[node.index()] < missing)
                .then(|| Neighbour { length: costs.between(origin, node), node })
        };
        ranking.load(row, costs.discounts(), barred());
        nearest.clear();
        nearest.extend(ranking.least(origin, width).iter().map_while(link));

        spread.clear();
        if directions == 0 {
            return;
        }
        ranking.load(row, &[], barred());
        // A node at no distance lies in no direction.
        ranking.keep_positive();
        while let Some(chosen) = ranking.least(origin, 1).first().and_then(link) {
            spread.push(chosen);
            if spread.len() == directions {
                break;
            }
            // A one-way stop is left by its partner.
            let exit = costs.inner().partners(chosen.node)[0].unwrap_or(chosen.node);
            ranking.keep_up_to(costs.inner().row(exit, other));
            ranking.bar(chosen.node);
        }
    }
}
