//! The linear relaxation on a *core* of links: a column for each, a row that gives each node degree
//! 2, and a row for each cut.

mod refinement;

use std::sync::Arc;

use super::adjacency::Adjacency;
use super::cut::Cut;
use super::duals::{FixedPoint, Sense};
use super::problem::{PricedLink, Usage};
use super::row::{Coefficients, Row};
use super::separation::{Edge, Support, TOLERANCE};
use crate::lp::{BasisStatus, Entry, Program, SimplexLimits, SolveStatus, Variable};
use crate::network::NodeMap;
use crate::work::{Meter, Stopped};

/// The pivots between looks at the meter are this divided by the rows, within limits: some
/// hundredths of a second, and enough to get past a run of ties.
const STRIDE_ROWS: usize = 600_000;
const STRIDE: (usize, usize) = (120, 600);
/// A cut goes when its age passes this. It ages by 1 in a round in which it has no dual value, and
/// by `SLACK_AGEING` if it is not even tight.
const OLDEST: u8 = 3;
const SLACK_AGEING: u8 = 2;
/// Cuts are few if there is less than one for so many nodes.
const NODES_PER_CUT: usize = 16;

/// All of a relaxation but its matrix and factors: little enough to keep for each open subproblem.
#[derive(Clone)]
pub(super) struct Formulation {
    pub links: Vec<PricedLink>,
    pub rows: Vec<Row>,
    node_bases: Arc<NodeMap<FixedPoint>>,
    /// The length that the simplex method sees as 1.
    unit: f64,
    /// Each cost is lowered by up to this much, so that few are tied.
    noise: f64,
    /// Of the links, the degrees and the cuts; only while there is no program.
    statuses: Vec<BasisStatus>,
}

impl Formulation {
    pub fn new(
        links: Vec<PricedLink>,
        node_bases: NodeMap<FixedPoint>,
        unit: f64,
        noise: f64,
    ) -> Self {
        let mut statuses = vec![BasisStatus::AtLower; links.len()];
        statuses.resize(links.len() + node_bases.len(), BasisStatus::Basic(1.0));
        Formulation {
            links,
            rows: Vec::new(),
            node_bases: node_bases.into(),
            unit,
            noise,
            statuses,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.links[..]) + size_of_val(&self.rows[..]) + size_of_val(&self.statuses[..])
    }
}

#[derive(Clone)]
pub(super) struct Relaxation {
    form: Formulation,
    /// The core, by node.
    graph: Adjacency,
    program: Program,
    /// The length that an objective of zero stands for.
    offset: FixedPoint,
    /// Among the last duals that were read, in units.
    largest_dual: f64,
}

fn by_node(size: usize, links: &[PricedLink]) -> Adjacency {
    Adjacency::new(size, links.iter().map(PricedLink::indices))
}

fn bounds(usage: Usage) -> [f64; 2] {
    [f64::from(usage == Usage::Always), f64::from(usage != Usage::Never)]
}

impl Relaxation {
    pub fn new(mut form: Formulation) -> Self {
        let size = form.node_bases.len();
        let graph = by_node(size, &form.links);
        let mut statuses = std::mem::take(&mut form.statuses).into_iter();
        let mut variable =
            |bounds| Variable::new(bounds, 0.0, statuses.next().unwrap_or(BasisStatus::BASIC));
        let columns: Vec<Variable> =
            form.links.iter().map(|link| variable(bounds(link.usage))).collect();
        let mut program = Program::default();
        program.add_columns(&columns, |_, _| {});
        for node in 0..size {
            program.add_row(variable([2.0; 2]), degree_row(&graph, node));
        }
        let mut coefficients = Coefficients::new(&graph);
        for row in &form.rows {
            coefficients.load(row);
            program.add_row(variable(row.bounds(size)), coefficients.drain());
        }
        let mut relaxation = Relaxation { form, graph, program, offset: 0, largest_dual: 0.0 };
        relaxation.set_costs();
        relaxation
    }

    pub fn into_formulation(self) -> Formulation {
        let variables = self.program.columns().iter().chain(self.program.rows());
        Formulation { statuses: variables.map(|variable| variable.status).collect(), ..self.form }
    }

    pub fn size(&self) -> usize {
        self.graph.size()
    }

    pub fn links(&self) -> &[PricedLink] {
        &self.form.links
    }

    pub fn graph(&self) -> &Adjacency {
        &self.graph
    }

    pub fn rows(&self) -> &[Row] {
        &self.form.rows
    }

    /// Then the degrees nearly describe the tours, as with one-way costs that have no geometry.
    pub fn has_few_cuts(&self) -> bool {
        NODES_PER_CUT * self.rows().len() < self.size()
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The cuts that hold the last solution where it is.
    pub fn binding_cuts(&self) -> impl Iterator<Item = &Cut> {
        let rows = self.form.rows.iter().zip(&self.program.rows()[self.size()..]);
        rows.filter(|(_, variable)| !variable.status.is_basic()).map(|(row, _)| &*row.cut)
    }

    /// A reduced cost above minus this is too small for the simplex method to act on.
    pub fn resolution(&self) -> FixedPoint {
        (1e-7 * self.form.unit) as FixedPoint
    }

    /// The length of the last solution. Like everything in floating point, it only steers.
    pub fn objective(&self) -> FixedPoint {
        self.offset.saturating_add((self.program.objective() * self.form.unit) as FixedPoint)
    }

    /// Solves it, unless its objective passes `limit` or it takes more than `pivots`.
    pub fn solve(
        &mut self,
        limit: FixedPoint,
        pivots: usize,
        meter: &mut Meter,
    ) -> Result<SolveStatus, Stopped> {
        // The margin leaves room for rounding the duals.
        let objective = (limit - self.offset) as f64 / self.form.unit + 1e-6;
        let stride = (STRIDE_ROWS / self.program.rows().len()).clamp(STRIDE.0, STRIDE.1);
        let mut left = pivots;
        loop {
            let before = self.program.work();
            let ending = self.program.solve(SimplexLimits { objective, pivots: left.min(stride) });
            meter.spend((self.program.work() - before) as usize)?;
            left = left.saturating_sub(stride);
            if ending != SolveStatus::PivotLimit || left == 0 {
                return Ok(ending);
            }
        }
    }

    /// A solve that takes this many pivots is circling for rounding errors.
    pub fn solve_fully(
        &mut self,
        limit: FixedPoint,
        meter: &mut Meter,
    ) -> Result<SolveStatus, Stopped> {
        match self.solve(limit, 100 * (self.program.rows().len() + STRIDE.1), meter)? {
            SolveStatus::PivotLimit => Err(Stopped::OutOfPrecision),
            ending => Ok(ending),
        }
    }

    /// The links that the last solution uses, with their values.
    pub fn used(&self) -> impl Iterator<Item = (&PricedLink, f64)> {
        let values = self.program.columns().iter().map(|column| column.value);
        self.form.links.iter().zip(values).filter(|&(_, value)| value > TOLERANCE)
    }

    pub fn is_whole(&self) -> bool {
        self.used().all(|(_, value)| value >= 1.0 - TOLERANCE)
    }

    pub fn support(&self) -> Support {
        let mut edges = Vec::with_capacity(2 * self.size());
        edges.extend(self.used().map(|(link, value)| Edge { ends: link.indices(), value }));
        Support::new(self.size(), edges)
    }

    pub fn add_links(&mut self, links: &[PricedLink]) {
        let (size, graph) = (self.size(), by_node(self.size(), links));
        let column =
            |link: &PricedLink| Variable::new(bounds(link.usage), 0.0, BasisStatus::AtLower);
        let mut coefficients = Coefficients::new(&graph);
        self.program.add_columns(&links.iter().map(column).collect::<Vec<_>>(), |row, entries| {
            match row.checked_sub(size) {
                None => entries.extend(degree_row(&graph, row)),
                Some(cut) => {
                    coefficients.load(&self.form.rows[cut]);
                    entries.extend(coefficients.drain());
                }
            }
        });
        self.form.links.extend(links);
        self.graph = by_node(size, &self.form.links);
        self.set_costs();
    }

    pub fn add_cuts(&mut self, cuts: impl IntoIterator<Item = Arc<Cut>>, sense: Sense) {
        let mut coefficients = Coefficients::new(&self.graph);
        for cut in cuts {
            let row = coefficients.load_new(cut, sense, &self.form.links);
            let variable = Variable::new(row.bounds(self.graph.size()), 0.0, BasisStatus::BASIC);
            self.program.add_row(variable, coefficients.drain());
            self.form.rows.push(row);
        }
    }

    pub fn set_usage(&mut self, link: usize, usage: Usage) {
        self.form.links[link].usage = usage;
        self.program.set_column_bounds(link, bounds(usage));
    }

    pub fn set_sense(&mut self, row: usize, sense: Sense) {
        self.form.rows[row].sense = sense;
        self.program.set_row_bounds(self.size() + row, self.form.rows[row].bounds(self.size()));
    }

    /// Ages the cuts that are slack, and takes out the old ones; before branching, the young ones too.
    pub fn drop_slack_cuts(&mut self, is_final: bool) -> Vec<Arc<Cut>> {
        let patience = if is_final { 1 } else { OLDEST };
        let mut is_kept = vec![true; self.size()];
        for (row, variable) in
            self.form.rows.iter_mut().zip(&self.program.rows()[self.graph.size()..])
        {
            let is_idle = variable.status.is_basic() && row.sense == Sense::Valid && row.base == 0;
            let step = if variable.value > variable.lower + 0.01 { SLACK_AGEING } else { 1 };
            row.age = if is_idle { row.age.saturating_add(step) } else { 0 };
            is_kept.push(row.age <= patience);
        }
        if is_kept.contains(&false) {
            self.program.retain(&vec![true; self.form.links.len()], &is_kept);
        }
        self.form.rows.extract_if(.., |row| row.age > patience).map(|row| row.cut).collect()
    }

    /// Takes out the links that `may_go`, where the last solution does without them.
    pub fn drop_links(&mut self, may_go: impl Fn(usize, &PricedLink) -> bool) -> Vec<PricedLink> {
        let columns = self.form.links.iter().zip(self.program.columns()).enumerate();
        let is_needed = |column: &Variable| {
            column.status.is_basic() || column.value != 0.0 || column.lower != 0.0
        };
        let is_kept: Vec<bool> =
            columns.map(|(at, (link, column))| is_needed(column) || !may_go(at, link)).collect();
        let mut marks = is_kept.iter();
        let dropped: Vec<PricedLink> =
            self.form.links.extract_if(.., |_| marks.next() == Some(&false)).collect();
        if !dropped.is_empty() {
            self.program.retain(&is_kept, &vec![true; self.program.rows().len()]);
            self.graph = by_node(self.size(), &self.form.links);
            self.set_costs();
        }
        dropped
    }
}

fn degree_row(graph: &Adjacency, node: usize) -> impl Iterator<Item = Entry> {
    graph.at(node).iter().map(|link| Entry::new(link.edge(), 1.0))
}
