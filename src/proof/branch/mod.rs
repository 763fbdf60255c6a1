//! Branch and bound on 1-trees (Held and Karp 1971). Each subproblem requires some links and
//! forbids others; its bound rules out more of them (Volgenant and Jonker 1982).

mod frontier;
mod grain;
mod search;
mod subproblem;

pub(super) use search::Branching;
