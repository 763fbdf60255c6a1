//! Combs and other domino-parity cuts, from dominoes, by elimination modulo 2.
//!
//! Take an odd number of dominoes and some single edges. If those edges and the edges that join
//! the dominoes' halves add up, modulo 2, to the border of a set, that set is the handle of a cut.
//! The cut is violated by 1, less the dominoes' excesses and the single edges' values.
//!
//! So a violated cut is a light, odd circuit of a binary matroid. In a planar graph that is a
//! shortest cycle in the dual (Letchford 2000). Here the graph need not be planar: a lightest basis
//! is built greedily, and every other element closes one circuit with it, as in the search for
//! mod-2 cuts of Caprara, Fischetti and Letchford (2000).

use super::super::cut::Cut;
use super::super::label::{Label, MOST_TEETH};
use super::cycle_space::CycleSpace;
use super::dominoes::{self, Domino};
use super::hashing::{HashesSeen, SetHash, fraction, key};
use super::support::Support;
use super::tight_sets::TightSets;
use super::violated::LEAST_VIOLATION;

/// The bases that are tried. The second is built in an order that is partly random.
const BASES: u64 = 2;
const NOISE: f64 = 1.0;
/// Lets the noise reorder elements that weigh nothing.
const NOISE_FLOOR: f64 = 0.1;
/// Circuits are ranked by their violation for their size, to which this is added.
const LEAST_SIZE: f64 = 0.02;
/// Cuts that share most of their teeth do the same job, so on average a tooth is used only so often.
const REUSE: f64 = 0.7;

/// Up to `wanted` cuts. `salt` varies them.
pub(super) fn separate(support: &Support, wanted: usize, salt: u64, work: &mut usize) -> Vec<Cut> {
    let (family, space) = (TightSets::find(support), CycleSpace::new(support));
    *work += family.work;
    if space.basis.is_empty() {
        return Vec::new();
    }
    let dominoes = dominoes::find(support, &family, &space, work);
    let matroid = Matroid { support, family: &family, space: &space, dominoes: &dominoes };
    let (mut circuits, mut known) = (Vec::new(), HashesSeen::default());
    for basis in 0..BASES {
        let found =
            matroid.circuits(if basis == 0 { 0.01 } else { NOISE }, salt * BASES + basis, work);
        circuits.extend(found.into_iter().filter(|circuit| known.insert(circuit.key)));
    }
    circuits.sort_by(|a, b| b.merit.total_cmp(&a.merit));
    let mut uses = vec![0; support.edges.len() + dominoes.len()];
    let is_fresh = |circuit: &&MatroidCircuit| {
        let teeth = circuit.elements.iter().filter(|&&element| matroid.domino(element).is_some());
        let used: usize = teeth.clone().map(|&element| uses[element]).sum();
        let is_fresh = used as f64 <= REUSE * teeth.clone().count() as f64;
        teeth.for_each(|&element| uses[element] += usize::from(is_fresh));
        is_fresh
    };
    let cuts: Vec<Cut> =
        circuits.iter().filter(is_fresh).take(wanted).filter_map(|c| matroid.cut(c)).collect();
    *work += 10 * support.size() * cuts.len();
    cuts
}

/// A domino or a single edge. Edges are numbered first.
type Element = usize;

struct MatroidCircuit {
    elements: Vec<Element>,
    merit: f64,
    key: SetHash,
}

struct Matroid<'a> {
    support: &'a Support,
    family: &'a TightSets<'a>,
    space: &'a CycleSpace,
    dominoes: &'a [Domino],
}

/// Each edge as a sum of the elements of a basis.
struct Tableau {
    words: usize,
    vectors: Vec<u64>,
    basis: Vec<Element>,
    /// The sum in hand.
    sum: Vec<u64>,
}

impl Tableau {
    #[inline]
    fn add_up(&mut self, edges: &[usize]) {
        self.sum.fill(0);
        for &edge in edges {
            let vector = &self.vectors[edge * self.words..][..self.words];
            self.sum.iter_mut().zip(vector).for_each(|(sum, word)| *sum ^= word);
        }
    }

    /// The places in the basis of the terms of the sum.
    #[inline]
    fn for_each_term(&self, mut visit: impl FnMut(usize)) {
        for (word, mut bits) in self.sum.iter().copied().enumerate() {
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
    }

    /// Puts the element whose sum is in hand at a place among its terms.
    fn exchange(&mut self, place: usize, element: Element) {
        let (word, bit) = (place / 64, 1 << (place % 64));
        self.sum[word] ^= bit;
        for vector in
            self.vectors.chunks_exact_mut(self.words).filter(|vector| vector[word] & bit != 0)
        {
            vector.iter_mut().zip(&self.sum).for_each(|(word, sum)| *word ^= sum);
        }
        self.basis[place] = element;
    }
}

impl Matroid<'_> {
    fn domino(&self, element: Element) -> Option<&Domino> {
        self.dominoes.get(element.checked_sub(self.support.edges.len())?)
    }

    fn edges_of<'e>(&'e self, element: &'e Element) -> &'e [usize] {
        self.domino(*element).map_or(std::slice::from_ref(element), |domino| &domino.joining)
    }

    /// The light, odd circuits of one basis. `noise` and `salt` vary the basis.
    fn circuits(&self, noise: f64, salt: u64, work: &mut usize) -> Vec<MatroidCircuit> {
        let most = 1.0 - LEAST_VIOLATION;
        let edges = self.support.edges.iter().map(|edge| (edge.value, edge.value));
        let (weights, prices): (Vec<f64>, Vec<f64>) =
            edges.chain(self.dominoes.iter().map(|d| (d.excess, d.price))).unzip();
        let jitter = |element: usize| noise * fraction(salt << 32 | element as u64);
        let ranks: Vec<f32> = prices
            .iter()
            .enumerate()
            .map(|(element, price)| (price + jitter(element) * (price + NOISE_FLOOR)) as f32)
            .collect();
        let light = (0..weights.len()).filter(|&element| weights[element] < most);
        let mut order: Vec<u64> = light
            .map(|element| u64::from(ranks[element].to_bits()) << 32 | element as u64)
            .collect();
        order.sort_unstable();

        let words = self.space.basis.len().div_ceil(64);
        let vectors = self
            .space
            .express(self.support, words, |place, vector| vector[place / 64] = 1 << (place % 64));
        let mut tableau =
            Tableau { words, vectors, basis: self.space.basis.clone(), sum: vec![0; words] };
        // The places whose element is still one of the first basis, which only holds the space open.
        let mut is_provisional = vec![u64::MAX; words];
        let mut circuits = Vec::new();
        *work += order.len() * (50 + 4 * words);
        for element in order.into_iter().map(|ranked| ranked as u32 as usize) {
            tableau.add_up(self.edges_of(&element));
            let open = tableau.sum.iter().zip(&is_provisional).map(|(sum, open)| sum & open);
            if let Some((word, bits)) = open.enumerate().find(|&(_, bits)| bits != 0) {
                is_provisional[word] ^= bits & bits.wrapping_neg();
                tableau.exchange(64 * word + bits.trailing_zeros() as usize, element);
                *work += self.support.edges.len();
                continue;
            }
            let is_domino = |element: Element| usize::from(element >= self.support.edges.len());
            let (mut weight, mut teeth) = (weights[element], is_domino(element));
            tableau.for_each_term(|place| {
                weight += weights[tableau.basis[place]];
                teeth += is_domino(tableau.basis[place]);
            });
            *work += 2 * teeth;
            if weight < most && teeth % 2 == 1 && (3..=MOST_TEETH).contains(&teeth) {
                let mut elements = vec![element];
                tableau.for_each_term(|place| elements.push(tableau.basis[place]));
                let extra: f64 =
                    elements.iter().map(|&element| prices[element] - weights[element]).sum();
                let key = elements.iter().fold(0, |sum, &element| sum ^ key(element as u64));
                circuits.push(MatroidCircuit {
                    elements,
                    merit: (1.0 - weight) / (extra + LEAST_SIZE),
                    key,
                });
                *work += 100;
            }
        }
        circuits
    }

    fn cut(&self, circuit: &MatroidCircuit) -> Option<Cut> {
        let size = self.support.size();
        let mut is_on_border = vec![false; self.support.edges.len()];
        for &edge in circuit.elements.iter().flat_map(|element| self.edges_of(element)) {
            is_on_border[edge] ^= true;
        }
        let mut labels = vec![Label::OUTSIDE; size];
        for &(vertex, parent, edge) in &self.space.tree {
            labels[vertex] =
                labels[parent] ^ if is_on_border[edge] { Label::HANDLE } else { Label::OUTSIDE };
        }
        let mut teeth = 0;
        for domino in circuit.elements.iter().filter_map(|&element| self.domino(element)) {
            for side in 0..2 {
                for vertex in domino.half(side, self.family, size) {
                    labels[vertex] = labels[vertex] ^ Label::half(teeth, side);
                }
            }
            teeth += 1;
        }
        self.support.cut(teeth, |vertex| labels[vertex])
    }
}
