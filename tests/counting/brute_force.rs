//! Definitions applied literally, sharing no code with the library.

use std::collections::BTreeSet;

pub type Links = BTreeSet<(usize, usize)>;

/// Every order of 1..=n that begins with 1: the directed tours.
pub fn directed_tours(n: usize) -> Vec<Vec<usize>> {
    (2..=n).fold(vec![vec![1]], |tours, node| {
        let insertions = |tour: &Vec<usize>| -> Vec<Vec<usize>> {
            (1..node).map(|at| [&tour[..at], &[node], &tour[at..]].concat()).collect()
        };
        tours.iter().flat_map(insertions).collect()
    })
}

pub fn links(tour: &[usize]) -> Links {
    let next = tour.iter().cycle().skip(1);
    tour.iter().zip(next).map(|(&a, &b)| (a.min(b), a.max(b))).collect()
}

/// The number of links that are not in (1 2 … n).
pub fn new_links(tour: &[usize]) -> usize {
    links(tour).iter().filter(|&&(a, b)| b - a != 1 && b - a != tour.len() - 1).count()
}

/// Whether the links form one cycle through the nodes 1..=n.
pub fn is_tour(links: &Links, n: usize) -> bool {
    let degree = |node| links.iter().filter(|&&(a, b)| a == node || b == node).count();
    let mut reached = BTreeSet::from([1]);
    for &(a, b) in links.iter().cycle().take(n * n) {
        if reached.contains(&a) || reached.contains(&b) {
            reached.extend([a, b]);
        }
    }
    (1..=n).all(|node| degree(node) == 2) && reached.len() == n
}

/// The tour (1 2 … n) after an exchange.
pub fn exchanged(n: usize, deleted: &[(usize, usize)], inserted: &[(usize, usize)]) -> Links {
    let initial = links(&(1..=n).collect::<Vec<_>>());
    initial.into_iter().filter(|link| !deleted.contains(link)).chain(inserted.to_vec()).collect()
}
