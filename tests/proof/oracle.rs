//! Answers found without any of the searches under test.

use tsp3opt::network::{Distance, Network, Node};

/// Less than any true difference between two tours of the test networks, and more than rounding.
pub const TOLERANCE: f64 = 1e-8;

pub fn length(network: &Network, order: &[Node]) -> Option<f64> {
    network.length_of(order).ok().map(Distance::as_f64)
}

/// The links that p counts. An open route has one more stop, which joins its ends.
pub fn links(network: &Network, order: &[Node]) -> Vec<(usize, usize)> {
    let join = network.route().is_open().then_some(order.len());
    let stops: Vec<usize> = order.iter().map(|node| node.index()).chain(join).collect();
    let pairs = stops.iter().copied().zip(stops.iter().copied().cycle().skip(1));
    pairs.map(|(a, b)| if network.is_symmetric() { (a.min(b), a.max(b)) } else { (a, b) }).collect()
}

/// The fewest links in which any shorter tour differs from this one, by a scan of all tours.
pub fn fewest_links_to_improve(network: &Network, tour: &[Node]) -> Option<usize> {
    let (own, to_beat) = (links(network, tour), length(network, tour).unwrap() - TOLERANCE);
    let size = tour.len();
    let between = |a, b| network.distance(a, b).map_or(f64::INFINITY, Distance::as_f64);
    let table: Vec<f64> =
        Node::all(size).flat_map(|a| Node::all(size).map(move |b| between(a, b))).collect();
    let mut fewest = None;
    let settled = usize::from(!network.route().is_open());
    permute(&mut tour.to_vec(), settled, &mut |order| {
        let sum: f64 = network.legs(order).map(|(a, b)| table[a.index() * size + b.index()]).sum();
        if sum < to_beat && length(network, order).is_some() {
            let changed = links(network, order).iter().filter(|link| !own.contains(link)).count();
            fewest = Some(changed.min(fewest.unwrap_or(changed)));
        }
    });
    fewest
}

/// The most that any double bridge gains on a closed tour of a complete, symmetric network.
pub fn best_double_bridge(network: &Network, tour: &[Node]) -> f64 {
    let size = tour.len();
    let d = |a: usize, b: usize| network.distance(tour[a % size], tour[b % size]).unwrap().as_f64();
    let bridge = |a, c| d(a, a + 1) + d(c, c + 1) - d(a, c + 1) - d(a + 1, c);
    let gains: Vec<Vec<f64>> =
        (0..size).map(|a| (0..size).map(|c| bridge(a, c)).collect()).collect();
    let mut best = f64::MIN;
    for (a, c) in (0..size).flat_map(|a| (a + 2..size).map(move |c| (a, c))) {
        // One of the two bridges of an improving pair must gain by itself.
        for row in gains[a + 1..c].iter().filter(|_| gains[a][c] > 0.0) {
            let crossing = row[c + 1..].iter().chain(&row[..a]);
            best = crossing.fold(best, |best, gain| best.max(gains[a][c] + gain));
        }
    }
    best
}

fn permute(order: &mut [Node], settled: usize, visit: &mut impl FnMut(&[Node])) {
    if settled >= order.len() {
        return visit(order);
    }
    for other in settled..order.len() {
        order.swap(settled, other);
        permute(order, settled + 1, visit);
        order.swap(settled, other);
    }
}

/// The shortest length, by dynamic programming over subsets; `None` if there is no tour.
pub fn optimum(network: &Network) -> Option<f64> {
    let (size, route) = (network.size(), network.route());
    let is_fixed = |a, b| {
        network
            .fixed_links()
            .iter()
            .any(|&link| link == (a, b) || (network.is_symmetric() && link == (b, a)))
    };
    // Tours compare first by how many fixed links they lack.
    let leg =
        |a: Node, b: Node| Some((-i32::from(is_fixed(a, b)), network.distance(a, b)?.as_f64()));
    let legs: Vec<Vec<_>> =
        Node::all(size).map(|a| Node::all(size).map(|b| leg(a, b)).collect()).collect();
    let add = |a: Option<(i32, f64)>, b: Option<(i32, f64)>| Some((a?.0 + b?.0, a?.1 + b?.1));
    let least = |a: (i32, f64), b| if b < a { b } else { a };
    let allows = |end: Option<Node>, node: usize| end.is_none_or(|end| end.index() == node);

    let mut best = vec![None; size << size];
    for first in (0..size)
        .filter(|&node| if route.is_open() { allows(route.start(), node) } else { node == 0 })
    {
        best[(1 << first) * size + first] = Some((0, 0.0));
    }
    for (seen, last) in
        (0..1_usize << size).flat_map(|seen| (0..size).map(move |last| (seen, last)))
    {
        let Some(so_far) = best[seen * size + last] else { continue };
        for next in (0..size).filter(|next| seen >> next & 1 == 0) {
            let entry = &mut best[(seen | 1 << next) * size + next];
            *entry = entry.iter().copied().chain(add(Some(so_far), legs[last][next])).reduce(least);
        }
    }
    let paths = best[((1 << size) - 1) * size..].iter().enumerate();
    let tours = paths.filter_map(|(last, &path)| match route.is_open() {
        true => path.filter(|_| allows(route.end(), last)),
        false => add(path, legs[last][0]),
    });
    let (fixed, length) = tours.reduce(least)?;
    (-fixed >= network.fixed_links().len() as i32).then_some(length)
}
