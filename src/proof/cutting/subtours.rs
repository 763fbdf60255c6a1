//! Finds the sets of nodes that a fractional tour leaves less than twice.

use super::cut::Cut;
use super::relaxation::{Relaxation, TOLERANCE};
use super::support::{Bundle, Support};

/// A cut must be broken by this much to be worth a row.
const BROKEN: f64 = 2.0 - 1e-3;

/// Finds none only if none is broken.
pub(super) fn broken(relaxation: &Relaxation) -> Vec<Cut> {
    let mut support = Support::of(relaxation);
    let parts = support.components(|_| true);
    if let Some(&last @ 1..) = parts.iter().max() {
        let cut = |part| Cut::subtour(support.nodes(|group| parts[group] == part));
        return (usize::from(last == 1)..=last).map(cut).collect();
    }
    // A path of whole bundles can be taken as one node (Padberg and Rinaldi 1990).
    while support.bundles.iter().any(Bundle::is_whole)
        && support.bundles.iter().all(|b| b.value < 1.0 + TOLERANCE)
    {
        support = support.merged(&support.components(Bundle::is_whole));
    }
    let count = support.groups;
    let mut weights = vec![0.0; count * count];
    for &Bundle { ends: [a, b], value } in &support.bundles {
        (weights[a * count + b], weights[b * count + a]) = (value, value);
    }
    let mut cuts = Vec::new();
    light_cuts(&mut weights, count, |is_inside| cuts.push(Cut::subtour(support.nodes(is_inside))));
    cuts
}

/// Reports each light cut that the minimum-cut method of Stoer and Wagner (1997) passes.
fn light_cuts(weights: &mut [f64], count: usize, mut found: impl FnMut(&dyn Fn(usize) -> bool)) {
    let mut merged_into: Vec<usize> = (0..count).collect();
    let mut alive = merged_into.clone();
    let mut pulls = vec![0.0; count];
    while alive.len() > 1 {
        // Order the nodes so that each is the one most tightly joined to those before it.
        pulls.fill(0.0);
        for next in 1..alive.len() {
            let row = &weights[alive[next - 1] * count..][..count];
            let (mut tightest, mut most) = (next, -1.0);
            for (at, &node) in alive.iter().enumerate().skip(next) {
                pulls[node] += row[node];
                if pulls[node] > most {
                    (tightest, most) = (at, pulls[node]);
                }
            }
            alive.swap(next, tightest);
        }
        let (before, last) = (alive[alive.len() - 2], alive[alive.len() - 1]);
        if pulls[last] < BROKEN {
            found(&|node| merged_into[node] == last);
        }
        alive.pop();
        merged_into.iter_mut().filter(|into| **into == last).for_each(|into| *into = before);
        for &other in &alive {
            weights[before * count + other] += weights[last * count + other];
            weights[other * count + before] = weights[before * count + other];
        }
    }
}
