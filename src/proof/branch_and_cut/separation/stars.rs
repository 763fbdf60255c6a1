//! Stars and better combs, made from a comb that is nearly tight (Naddef and Thienel 2002).
//!
//! Each tooth's nodes are put in a row, its *spine*, from inside the handle to outside, and the row
//! is lengthened at both ends. The handle can then be moved to cut the spine anywhere, and the
//! tooth to any stretch of it. A comb uses one cut and pays for all of its tooth's slack. A star
//! whose handles share out k cuts pays only a k-th of it.

use super::super::cut::Cut;
use super::super::label::{Label, Ray};
use super::support::Support;

/// The most cuts of one spine.
const MOST_STEPS: usize = 6;
const HEIGHTS: [usize; 7] = [1, 2, 3, 4, 5, 6, 12];
/// A larger tooth is left as it is.
const LARGEST_TOOTH: usize = 40;
/// The nodes added at each end of a spine.
const REACH: usize = 2;
const LONGEST_SPINE: usize = 64;
/// What each further handle is charged, as a share, since it makes the row denser.
const HANDLE_PRICE: f64 = 0.04;

/// A way to use a spine: the tooth is `first..=last`, and a handle holds the nodes up to a step.
#[derive(Clone, Copy)]
struct Fit {
    /// What the tooth and its cuts add to the inequality, for each handle.
    cost: f64,
    first: usize,
    last: usize,
    steps: [usize; MOST_STEPS],
}

struct Spine {
    nodes: Vec<usize>,
    /// For one step, two steps and so on.
    fits: [Fit; MOST_STEPS],
}

pub(super) struct Stars<'a> {
    support: &'a Support,
    is_in_handle: Vec<bool>,
    /// Each node's tooth, counted from 1, and its place on the spine in hand, likewise.
    tooth_of: Vec<u8>,
    places: Vec<u32>,
    /// The nodes for which any of those may be set.
    touched: Vec<usize>,
    work: usize,
}

impl<'a> Stars<'a> {
    /// For a graph that is not shrunk, since its paths are what spines are made of.
    pub fn new(support: &'a Support) -> Self {
        let size = support.size();
        Stars {
            support,
            is_in_handle: vec![false; size],
            tooth_of: vec![0; size],
            places: vec![0; size],
            touched: Vec::new(),
            work: 0,
        }
    }

    /// A violated star or comb that is like the seed, if one is found.
    pub fn improve(&mut self, seed: &Cut, work: &mut usize) -> Option<Cut> {
        let cut = self.reshape(seed);
        *work += std::mem::take(&mut self.work);
        cut
    }

    fn reshape(&mut self, seed: &Cut) -> Option<Cut> {
        for node in self.touched.drain(..) {
            (self.is_in_handle[node], self.tooth_of[node]) = (false, 0);
        }
        let mut teeth: Vec<Vec<usize>> =
            (0..seed.teeth()).map(|_| Vec::with_capacity(16)).collect();
        for (nodes, label) in seed.as_parity() {
            let within = label.halves()[0] | label.halves()[1];
            if within.count_ones() > 1 {
                return None;
            }
            self.touched.extend(nodes.clone());
            self.is_in_handle[nodes.clone()].fill(label.is_in_handle());
            if let Some(tooth) = within.checked_ilog2() {
                self.tooth_of[nodes.clone()].fill(tooth as u8 + 1);
                teeth[tooth as usize].extend(nodes);
            }
        }
        let own = self.touched.len();
        self.work += 20 * own + 100;
        let mut spines = Vec::with_capacity(teeth.len());
        for (nodes, tooth) in teeth.into_iter().zip(1..) {
            spines.push(self.spine(nodes, tooth)?);
        }

        let inside = self.touched[..own].iter().filter(|&&node| self.is_in_handle[node]);
        let border: f64 = inside.map(|&node| self.pull(node, |to| !self.is_in_handle[to])).sum();
        let steps_for =
            |spine: &Spine, height: usize| {
                let dividing = (1..=MOST_STEPS).filter(|steps| height.is_multiple_of(*steps));
                dividing
                    .reduce(|a, b| {
                        if spine.fits[b - 1].cost < spine.fits[a - 1].cost - 1e-6 { b } else { a }
                    })
                    .unwrap_or(1)
            };
        let merit = |height: usize| {
            let costs: f64 =
                spines.iter().map(|spine| spine.fits[steps_for(spine, height) - 1].cost).sum();
            (spines.len() as f64 + 1.0 - border - costs) / (1.0 + HANDLE_PRICE * height as f64)
        };
        let height = HEIGHTS.into_iter().reduce(|a, b| if merit(b) > merit(a) { b } else { a })?;
        (merit(height) > 1e-3)
            .then(|| self.build(&spines, height, |spine| steps_for(spine, height)))?
    }

    fn pull(&self, node: usize, counts: impl Fn(usize) -> bool) -> f64 {
        self.support
            .at(node)
            .iter()
            .filter(|edge| counts(edge.to()))
            .map(|edge| self.support.value(edge))
            .sum()
    }

    /// Orders and lengthens a tooth, finds its fits, and claims the nodes that they use.
    fn spine(&mut self, mut nodes: Vec<usize>, tooth: u8) -> Option<Spine> {
        nodes.sort_by_key(|&node| !self.is_in_handle[node]);
        let (count, inner) = (nodes.len(), nodes.partition_point(|&node| self.is_in_handle[node]));
        if inner == 0 || inner == count {
            return None;
        }
        let slack =
            nodes.iter().map(|&node| self.pull(node, |to| self.tooth_of[to] != tooth)).sum::<f64>()
                - 2.0;
        self.work += 20 * count;
        let mut fits =
            [Fit { cost: f64::MAX, first: 0, last: count - 1, steps: [inner - 1; MOST_STEPS] };
                MOST_STEPS];
        fits[0].cost = slack;
        if count > LARGEST_TOOTH {
            return Some(Spine { nodes, fits });
        }
        if count > 2 {
            self.order(&mut nodes, inner, tooth);
        }
        let reach = self.lengthen(&mut nodes, tooth, true);
        self.lengthen(&mut nodes, tooth, false);
        fits[0] = Fit {
            cost: slack,
            first: reach,
            last: reach + count - 1,
            steps: [reach + inner - 1; MOST_STEPS],
        };
        self.touched.extend(&nodes);
        nodes.iter().zip(1..).for_each(|(&node, place)| self.places[node] = place);
        self.fit(&nodes, &mut fits);

        let useful = fits.iter().filter(|fit| fit.cost <= fits[0].cost);
        let now = (reach + inner, reach + inner - 1);
        let (first, last) =
            useful.fold(now, |(first, last), fit| (first.min(fit.first), last.max(fit.last)));
        for (place, &node) in nodes.iter().enumerate() {
            (self.places[node], self.tooth_of[node]) =
                (0, if (first..=last).contains(&place) { tooth } else { 0 });
        }
        nodes.truncate(last + 1);
        nodes.drain(..first);
        for fit in &mut fits {
            (fit.first, fit.last) =
                (fit.first.saturating_sub(first), fit.last.saturating_sub(first));
            fit.steps = fit.steps.map(|step| step.saturating_sub(first));
        }
        Some(Spine { nodes, fits })
    }

    /// Improves on the first fit, which is the tooth as it stands.
    fn fit(&mut self, nodes: &[usize], fits: &mut [Fit; MOST_STEPS]) {
        // For each node: what the handle's border gains if it ends there, and its pull from the tooth.
        let (mut changes, mut pulls) = ([0.0; LONGEST_SPINE], [0.0; LONGEST_SPINE]);
        let mut change = 0.0;
        for (place, &node) in nodes.iter().enumerate() {
            for edge in self.support.at(node) {
                let (other, value) = (self.places[edge.to()] as usize, self.support.value(edge));
                let is_before = (1..=place).contains(&other);
                pulls[place] += if is_before { value } else { 0.0 };
                change += if is_before || (other == 0 && self.is_in_handle[edge.to()]) {
                    -value
                } else {
                    value
                };
            }
            changes[place] = change;
        }
        let (now, upper_bound) = (changes[fits[0].steps[0]], fits[0].cost - 1e-4);
        changes[..nodes.len()].iter_mut().for_each(|change| *change -= now);
        self.work += 25 * nodes.len();
        // A step helps only if it costs less than the average so far.
        let Some(last_step) =
            changes[..nodes.len() - 1].iter().rposition(|&change| change < upper_bound)
        else {
            return;
        };
        for first in 0..=last_step.min(fits[0].first + 2) {
            let (mut slack, mut cheapest, mut count) = (0.0, [(f64::MAX, 0); MOST_STEPS], 0);
            for last in first + 1..nodes.len() {
                slack += 2.0 - 2.0 * pulls[last];
                let mut step = (changes[last - 1], last - 1);
                if step.0 < upper_bound {
                    count += 1;
                    cheapest.iter_mut().take(count).for_each(|kept| {
                        if step.0 < kept.0 {
                            std::mem::swap(kept, &mut step)
                        }
                    });
                }
                let mut sum = slack;
                for (steps, fit) in fits.iter_mut().enumerate().take(count) {
                    sum += cheapest[steps].0;
                    let cost = sum * (1.0 / (steps + 1) as f64) + 1e-7 * (last - first) as f64;
                    if cost < fit.cost && cost < upper_bound {
                        *fit = Fit { cost, first, last, steps: cheapest.map(|step| step.1) };
                    }
                }
                self.work += 6 + 5 * count.min(MOST_STEPS);
            }
            for edge in
                self.support.at(nodes[first]).iter().filter(|edge| self.places[edge.to()] > 0)
            {
                pulls[self.places[edge.to()] as usize - 1] -= self.support.value(edge);
            }
        }
    }

    /// Next comes the node most joined to the handle and to those before it. The first `inner`
    /// nodes stay first.
    fn order(&mut self, nodes: &mut [usize], inner: usize, tooth: u8) {
        let from_handle =
            |node| self.pull(node, |to| self.is_in_handle[to] && self.tooth_of[to] != tooth);
        let mut pulls: Vec<(usize, f64)> =
            nodes.iter().map(|&node| (node, from_handle(node))).collect();
        for place in 0..nodes.len() {
            let rivals = place..if place < inner { inner } else { nodes.len() };
            let best = rivals.reduce(|a, b| if pulls[b].1 > pulls[a].1 { b } else { a });
            pulls.swap(place, best.unwrap_or(place));
            nodes[place] = pulls[place].0;
            for edge in self
                .support
                .at(nodes[place])
                .iter()
                .filter(|edge| self.tooth_of[edge.to()] == tooth)
            {
                pulls
                    .iter_mut()
                    .filter(|other| other.0 == edge.to())
                    .for_each(|other| other.1 += self.support.value(edge));
            }
        }
        self.work += 2 * nodes.len().pow(2);
    }

    /// Adds nodes of the handle at the front, or other nodes at the back. Returns how many.
    fn lengthen(&mut self, nodes: &mut Vec<usize>, tooth: u8, at_front: bool) -> usize {
        for added in 0..REACH {
            let ends = if at_front { &nodes[..2] } else { &nodes[nodes.len() - 2..] };
            let beside = ends.iter().flat_map(|&end| self.support.at(end)).map(|edge| edge.to());
            let free =
                beside.filter(|&to| self.tooth_of[to] == 0 && self.is_in_handle[to] == at_front);
            let pulls = free.map(|node| (node, self.pull(node, |to| self.tooth_of[to] == tooth)));
            let Some((node, _)) = pulls.reduce(|a, b| if b.1 > a.1 { b } else { a }) else {
                return added;
            };
            self.tooth_of[node] = tooth;
            nodes.insert(if at_front { 0 } else { nodes.len() }, node);
            self.work += 60;
        }
        REACH
    }

    fn build(
        &self,
        spines: &[Spine],
        height: usize,
        steps_for: impl Fn(&Spine) -> usize,
    ) -> Option<Cut> {
        let label = |level: usize, ray: Option<Ray>| match height {
            1 => {
                let half =
                    ray.map(|ray| Label::half(ray.number.into(), 1 - level)).unwrap_or_default();
                if level == 1 { half ^ Label::HANDLE } else { half }
            }
            _ => Label::of_star(level as u8, ray),
        };
        let plain = self
            .touched
            .iter()
            .filter(|&&node| self.tooth_of[node] == 0 && self.is_in_handle[node]);
        let mut labels: Vec<(usize, Label)> =
            plain.map(|&node| (node, label(height, None))).collect();
        for (spine, number) in spines.iter().zip(0..) {
            let count = steps_for(spine);
            let (fit, weight) = (&spine.fits[count - 1], height / count);
            for (place, &node) in spine.nodes.iter().enumerate() {
                let level =
                    weight * fit.steps[..count].iter().filter(|&&step| step >= place).count();
                let ray = (fit.first..=fit.last)
                    .contains(&place)
                    .then_some(Ray { number, weight: weight as u8 });
                labels.push((node, label(level, ray)));
            }
        }
        labels.sort_unstable();
        labels.dedup();
        let (size, labelled) =
            (self.support.size(), labels.into_iter().map(|(node, label)| (node..node + 1, label)));
        if height == 1 {
            Cut::parity(size, spines.len(), labelled)
        } else {
            Cut::star(size, labelled)
        }
    }
}
