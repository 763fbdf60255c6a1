//! The inequalities that every tour meets. `label.rs` has their coefficients.
//!
//! | cut | teeth | a tour counts at least |
//! |---|---|---|
//! | subtour | none | 2 |
//! | domino-parity, of which blossoms and combs are cases | an odd number t | 3t + 1 |
//! | star of height h | an odd number t, of total weight w | (t + 1)h + 2w |
//!
//! Each constructor checks the conditions on which this rests, so no fault in a heuristic can
//! spoil a proof. Nodes are numbered along a good tour, so a cut is a few runs of nodes.

use std::cell::RefCell;
use std::ops::Range;

use super::adjacency::Adjacency;
use super::label::{Label, MOST_TEETH};

thread_local! {
    /// Each node's label while a cut is being looked at, and blank otherwise.
    static CANVAS: RefCell<Vec<Label>> = RefCell::default();
}

/// Consecutive nodes with one label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct LabelRun {
    start: u32,
    end: u32,
    pub label: Label,
}

impl LabelRun {
    #[inline(always)]
    pub fn nodes(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cut {
    /// In order, without the nodes that are in no set.
    runs: Box<[LabelRun]>,
    teeth: usize,
    /// Of a star; otherwise 0.
    height: u8,
    demand: i32,
}

/// Merges labelled ranges, which are in order and may leave gaps, into runs that cover all nodes.
fn runs(size: usize, labelled: impl Iterator<Item = (Range<usize>, Label)>) -> Vec<LabelRun> {
    let mut runs: Vec<LabelRun> = Vec::with_capacity(48);
    let mut push = |start: usize, end: usize, label: Label| match runs.last_mut() {
        _ if start == end => {}
        Some(last) if last.label == label => last.end = end as u32,
        _ => runs.push(LabelRun { start: start as u32, end: end as u32, label }),
    };
    let mut next = 0;
    for (nodes, label) in labelled {
        push(next, nodes.start, Label::OUTSIDE);
        push(nodes.start, nodes.end, label);
        next = nodes.end;
    }
    push(next, size, Label::OUTSIDE);
    runs
}

impl Cut {
    /// A subtour or domino-parity cut. `None` unless each tooth's three parts have nodes.
    pub fn parity(
        size: usize,
        teeth: usize,
        labelled: impl Iterator<Item = (Range<usize>, Label)>,
    ) -> Option<Cut> {
        let mut runs = runs(size, labelled);
        let (mut parts, mut overlap) = ([0; 3], 0);
        for [first, second] in runs.iter().map(|run| run.label.halves()) {
            parts = [parts[0] | first, parts[1] | second, parts[2] | !(first | second)];
            overlap |= first & second;
        }
        let count = |label| runs.iter().filter(|r| r.label == label).map(|r| r.nodes().len()).sum();
        let (inside, outside): (usize, usize) = (count(Label::HANDLE), count(Label::OUTSIDE));
        let all = !u32::MAX.unbounded_shl(teeth as u32);
        let is_sound = if teeth == 0 {
            inside > 0 && outside > 0
        } else {
            teeth % 2 == 1 && teeth <= MOST_TEETH
        };
        if !is_sound || overlap != 0 || parts != [all, all, u32::MAX] {
            return None;
        }
        // The other side of the handle gives the same inequality, so the smaller is kept.
        if inside > outside {
            runs.iter_mut().for_each(|run| run.label = run.label ^ Label::HANDLE);
        }
        runs.retain(|run| run.label != Label::OUTSIDE);
        Some(Cut { runs: runs[..].into(), teeth, height: 0, demand: (3 * teeth as i32 + 1).max(2) })
    }

    /// `None` unless each tooth climbs from level 0 to the top in steps of at most its weight.
    pub fn star(size: usize, labelled: impl Iterator<Item = (Range<usize>, Label)>) -> Option<Cut> {
        let mut runs = runs(size, labelled);
        let height = runs.iter().map(|run| run.label.level()).max().filter(|&height| height > 0)?;
        let rung =
            |run: &LabelRun| run.label.ray().map(|ray| (ray.number, ray.weight, run.label.level()));
        let mut rungs: Vec<(u8, u8, u8)> = runs.iter().filter_map(rung).collect();
        rungs.sort_unstable();
        let (mut teeth, mut weights) = (0, 0);
        for tooth in rungs.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let ((number, weight, lowest), (.., highest)) = (tooth[0], tooth[tooth.len() - 1]);
            let climbs = tooth.windows(2).all(|pair| pair[1].2 - pair[0].2 <= weight);
            if !climbs || (usize::from(number), lowest, highest) != (teeth, 0, height) {
                return None;
            }
            (teeth, weights) = (teeth + 1, weights + i32::from(weight));
        }
        runs.retain(|run| run.label != Label::OUTSIDE);
        let demand = (teeth as i32 + 1) * i32::from(height) + 2 * weights;
        (teeth % 2 == 1 && teeth > 1).then(|| Cut { runs: runs[..].into(), teeth, height, demand })
    }

    pub fn teeth(&self) -> usize {
        self.teeth
    }

    /// `None` unless it is a star.
    pub fn height(&self) -> Option<u8> {
        (self.height > 0).then_some(self.height)
    }

    pub fn runs(&self) -> &[LabelRun] {
        &self.runs
    }

    /// Its runs with domino-parity labels. A star is seen as the comb on its middle handle.
    pub fn as_parity(&self) -> impl Iterator<Item = (Range<usize>, Label)> {
        self.runs.iter().map(|run| {
            let Some(height) = self.height() else { return (run.nodes(), run.label) };
            let is_outside = run.label.level() <= height / 2;
            let half = run.label.ray().map(|ray| Label::half(ray.number.into(), is_outside.into()));
            let handle = if is_outside { Label::OUTSIDE } else { Label::HANDLE };
            (run.nodes(), half.unwrap_or_default() ^ handle)
        })
    }

    /// The least that a tour counts.
    pub fn demand(&self) -> i32 {
        self.demand
    }

    /// How many nodes are in its sets.
    pub fn extent(&self) -> usize {
        self.runs.iter().map(|run| run.nodes().len()).sum()
    }

    #[inline]
    pub fn label(&self, node: usize) -> Label {
        let after = self.runs.partition_point(|run| run.end as usize <= node);
        self.runs
            .get(after)
            .filter(|run| run.start as usize <= node)
            .map_or(Label::OUTSIDE, |run| run.label)
    }

    /// Calls `visit` with each edge that counts, and its coefficient.
    #[inline]
    pub fn for_each_edge(&self, graph: &Adjacency, mut visit: impl FnMut(usize, i32)) {
        CANVAS.with_borrow_mut(|labels| {
            labels.resize(labels.len().max(graph.size()), Label::OUTSIDE);
            self.runs.iter().for_each(|run| labels[run.nodes()].fill(run.label));
            for run in &self.runs {
                for incidence in graph.within(run.nodes()) {
                    let other = labels[incidence.to()];
                    if other < run.label {
                        let count = if self.teeth == 0 { 1 } else { run.label.coefficient(other) };
                        visit(incidence.edge(), count);
                    }
                }
            }
            self.runs.iter().for_each(|run| labels[run.nodes()].fill(Label::OUTSIDE));
        });
    }
}
