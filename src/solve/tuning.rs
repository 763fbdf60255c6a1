//! Every threshold and budget of the default method, each with its reason.
//!
//! None can make a tour invalid or a claim false; they decide how short a tour is found, and how
//! soon. Sizes count a graph's nodes, so one-way stops count twice.

use crate::network::Network;
use crate::proof::AffordableSettings;
use crate::search::candidates::CandidateSettings;
use crate::search::construction::GreedySettings;
use crate::search::eax::EaxSettings;
use crate::search::lin_kernighan::KickSettings;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    pub start: Start,
    pub draft: Draft,
    pub local: Local,
    pub trials: TrialTuning,
    pub population: PopulationTuning,
    pub evolution: Evolution,
    pub time: Time,
    pub proof: ProofTuning,
}

/// The candidates and the first tour.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub candidates: CandidateSettings,
    pub thorough: CandidateSettings,
    /// The largest one-way graph that starts from an assignment.
    pub assignment_nodes: usize,
    pub greedy: GreedySettings,
}

/// The tour that is made first when time is very short.
#[derive(Clone, Copy, Debug)]
pub(super) struct Draft {
    /// It is made if the threads together have less time for each point than this.
    pub seconds_per_node: f64,
    /// A matrix has one if there is less time for each of its cells than this.
    pub seconds_per_cell: f64,
    /// The nodes in one stretch of the curve, and how far the borders move for each revision.
    pub stretch_nodes: usize,
    pub shift_nodes: usize,
    /// A matrix's.
    pub candidates: CandidateSettings,
    /// It goes on to the end if the time left is less than this many times what it took.
    pub drafts_per_search: f64,
    pub drafts_per_matrix_search: f64,
}

/// Work on a single tour.
#[derive(Clone, Copy, Debug)]
pub(super) struct Local {
    /// The most moves in a Lin-Kernighan chain.
    pub depth: usize,
    /// The largest tour that is kept in an array, and not in a two-level list.
    pub array_nodes: usize,
    /// The size of a region for descents and kicks. A tour of up to two is not divided.
    pub region_nodes: usize,
    /// The kicks for each node in one round, and the rounds of a normal run that only kicks.
    pub kicks: f64,
    pub kick_rounds: usize,
    pub kick: KickSettings,
    /// A link is long if it is so many times the median.
    pub long_link: i64,
}

/// The first individuals of a population.
#[derive(Clone, Copy, Debug)]
pub(super) struct TrialTuning {
    /// The most moves in a chain.
    pub depth: usize,
    /// One-way trials start from two-way tours if a good tour is at most this much longer backwards.
    pub most_asymmetry: f64,
    /// The share of the fall in price for which those are bred.
    pub founders_end: f64,
}

/// How many tours are recombined, and where.
#[derive(Clone, Copy, Debug)]
pub(super) struct PopulationTuning {
    /// The largest graph that is recombined whole, and the size of a region in a larger one.
    pub whole_nodes: usize,
    pub region_nodes: usize,
    /// The individuals in a normal run, on points and on a matrix.
    pub normal: usize,
    pub normal_matrix: usize,
    /// Past this many points it has this many.
    pub large_nodes: usize,
    pub normal_large: usize,
    /// A thorough run starts with one individual for so many nodes, and has from the least to the most.
    pub thorough_nodes_per_individual: usize,
    pub thorough_least: usize,
    pub thorough_most: usize,
    /// How often a thorough run goes over all regions.
    pub thorough_passes: usize,
    /// The most individuals under a time limit.
    pub timed_most: usize,
    /// The most nodes in all the individuals' tours.
    pub most_nodes: usize,
    /// The least work, in nodes, that is handed to another thread.
    pub nodes_per_task: usize,
}

impl PopulationTuning {
    /// How many tours of a graph of this size are handed to a thread at a time.
    pub fn grain(&self, size: usize) -> usize {
        self.nodes_per_task.div_ceil(size)
    }
}

/// How a population is brought to converge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Evolution {
    pub eax: EaxSettings,
    /// The price of entropy at the start, in typical links, and how often it is halved by the end.
    pub first_price: f64,
    pub halvings: f64,
    /// The first price for points that fill a space.
    pub solid_price: f64,
    /// The generations that this takes, or at most under a time limit, and one more for so many
    /// individuals.
    pub generations: usize,
    pub timed_generations: usize,
    pub individuals_per_generation: usize,
    /// Up to this size, the fall goes on by up to this share for as long as such a share of the
    /// individuals changes in each generation.
    pub overtime_nodes: usize,
    pub overtime: f64,
    pub busy_share: f64,
    /// The share of the fall after which blocks are tried.
    pub blocks_from: f64,
    /// How long a survey of the cheap merges serves.
    pub generations_per_survey: usize,
    /// The most harvests, and the individuals that one copy of the best tour goes through in each.
    pub harvests: usize,
    pub donors: usize,
}

/// How a time limit is shared out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Time {
    /// With less time left than this many first descents take, the tour is only kicked.
    pub few_descents: f64,
    /// With more than this, a pass over the regions gets half of it.
    pub many_descents: f64,
    /// The share of a population's time that goes to two-way founders, and else to its trials.
    pub founding_share: f64,
    pub sampling_share: f64,
    /// The share of the rest that goes to its generations.
    pub before_harvest: f64,
    /// The shares that a search keeps before a proof, before a bound, and before a search in
    /// another unit.
    pub before_proof: f64,
    pub before_bound: f64,
    pub before_refit: f64,
    /// The proof gets no share that would give it less than so many seconds for each node.
    pub proof_per_node: f64,
}

/// What branch and cut may spend, in its steps of work.
#[derive(Clone, Copy, Debug)]
pub(super) struct ProofTuning {
    /// The largest graph on which it starts from a few trials, how many, and its work in a normal run.
    pub early_nodes: usize,
    pub first_population: usize,
    pub early_work: u64,
    pub early_one_way_work: u64,
    /// It also starts from a first tour that is within this share of the assignment bound, with
    /// this much work for each node, unless a time limit leaves less than so
    /// many seconds for each.
    pub close_assignment: f64,
    pub close_per_node: u64,
    pub close_seconds_per_node: f64,
    /// After a normal search, at each effort. A thorough run gets at least twice the early work.
    pub normal: WorkBudget,
    pub normal_matrix: WorkBudget,
    pub thorough: WorkBudget,
    /// Under a time limit it is tried up to this size if there are so many seconds for each pair of
    /// nodes, and at any size if there are so many for each node.
    pub timed_nodes: usize,
    pub timed_seconds_per_pair: f64,
    pub timed_seconds_per_node: f64,
    /// Its share of the time that is left, and its share if there is so many times more than enough.
    pub timed_share: f64,
    pub ample_share: f64,
    pub ample: f64,
    /// A long proof pauses for a population with one individual for so much work on each node, and at
    /// least so many individuals.
    pub work_per_individual: u64,
    pub helping_population: usize,
    /// The proof of p-optimality that follows if the optimum is not proved.
    pub affordable: AffordableSettings,
}

/// The largest graph that gets any work, the work for each node, and the most in all.
#[derive(Clone, Copy, Debug)]
pub(super) struct WorkBudget {
    pub nodes: usize,
    pub per_node: u64,
    pub most: u64,
}

impl WorkBudget {
    pub fn for_size(self, size: usize) -> Option<u64> {
        (size <= self.nodes).then_some(self.most.min(self.per_node * size as u64))
    }
}

impl Tuning {
    pub fn for_network(mut self, network: &Network) -> Self {
        if network.is_solid() {
            self.evolution.first_price = self.evolution.solid_price;
        }
        self
    }

    pub const DEFAULT: Tuning = Tuning {
        start: Start {
            // Two in each quadrant, and two more of the nearest. In a small matrix the duals could
            // outweigh a missing link. Further passes change few candidates.
            candidates: CandidateSettings {
                width: 10,
                directions: 3,
                reduced_nodes: 50,
                dual_passes: 2,
            },
            // The optimum has a few links that shorter lists lack.
            thorough: CandidateSettings {
                width: 14,
                directions: 4,
                reduced_nodes: 50,
                dual_passes: 2,
            },
            // The assignment problem can take n³ steps.
            assignment_nodes: 3000,
            greedy: GreedySettings {
                // Most nodes are matched within these, and the ends left are searched afresh.
                offered: 4,
                // The nearest end is often the far end of the same path, or taken first.
                ends_sought: 5,
                // A link that is in every start could never be bred out.
                skip_chance: 0.22,
                // A sound pass joins a third or more.
                stall: 8,
            },
        },
        draft: Draft {
            // Candidates, a greedy tour and a descent take about two thirds of this.
            seconds_per_node: 1e-5,
            // A first tour takes from a quarter of this to all of it.
            seconds_per_cell: 6e-8,
            // It stays in the cache, and its borders cost about a percent.
            stretch_nodes: 4096,
            // Near the middle, and not soon back where they were.
            shift_nodes: 1755,
            // One pass over the matrix, where the usual ones take a dozen.
            candidates: CandidateSettings {
                width: 7,
                directions: 0,
                reduced_nodes: 50,
                dual_passes: 0,
            },
            // By then a proper search has its candidates, and has caught up.
            drafts_per_search: 1.3,
            drafts_per_matrix_search: 3.5,
        },
        local: Local {
            // Nearly all chains end well before, for lack of gain.
            depth: 12,
            // An array's flips take longer as it grows, but its look-ups are quicker.
            array_nodes: 5000,
            // Such a region stays in the cache, and its flips are short.
            region_nodes: 2000,
            // Short rounds let the borders between regions move often.
            kicks: 0.25,
            kick_rounds: 4,
            // Walks of this length keep a kick local, yet too wide for one chain to undo.
            kick: KickSettings { walk_steps: 20, attempts: 12 },
            // Links within a cluster are seldom eight times the median.
            long_link: 8,
        },
        trials: TrialTuning {
            // More individuals do more for their time than better ones.
            depth: 1,
            // Past this, which way a street is taken matters more than which streets are.
            most_asymmetry: 0.1,
            // By then they share most links, and still differ in every place where it is close.
            founders_end: 0.55,
        },
        population: PopulationTuning {
            // A larger population takes over a minute, and its regions fit the cache better.
            whole_nodes: 200_000,
            region_nodes: 30_000,
            // Enough to come within a few hundredths of a percent.
            normal: 56,
            // Without geometry, fewer merges are cheap.
            normal_matrix: 80,
            // Such tours outgrow the cache, so an individual costs more for each node. The pairs of both
            // sizes share out evenly among two or four threads.
            large_nodes: 50_000,
            normal_large: 48,
            // The chance that a population finds the optimum falls with n.
            thorough_nodes_per_individual: 36,
            thorough_least: 100,
            thorough_most: 400,
            // Each pass cuts elsewhere.
            thorough_passes: 3,
            // Past this, time is better spent on another population.
            timed_most: 500,
            // At 16 bytes each, about 200 MB.
            most_nodes: 12_000_000,
            // With less, waking a thread costs more than it saves.
            nodes_per_task: 600,
        },
        evolution: Evolution {
            eax: EaxSettings {
                // More would find a few more children, at as much more time.
                hope: 0.1,
                // On a lattice most cycles are ties, and the same ones come up in every generation.
                tie_share: 0.15,
                // A merge inserts two links, which are often new.
                novel_links: 1.5,
                // Even the shortest links have alternatives worth keeping.
                base_weight: 0.6,
                // Few merges cost less.
                merge_cost: 0.15,
                // Most merges are near a cut.
                segment_ends: 5,
                // The set of cycles seldom improves after so many turns.
                tabu_patience: 5,
                // About what a merge costs, for the two joints that call for it.
                joints_per_gain: 2.5,
                // Shorter cycles are found in other pairs anyway, and most pieces overlap.
                long_cycle: 40,
                longest_piece: 50,
                chords: 5,
                links_per_piece: 40,
            },
            // At first few children meet the price, and at the end nearly all that gain do.
            first_price: 0.18,
            halvings: 5.7,
            // In space a node's neighbours are more nearly equal, so children gain less.
            solid_price: 0.06,
            // With more, the time is better spent on more individuals, unless there is no more to spend it on.
            generations: 54,
            timed_generations: 150,
            // A link needs longer to spread through a large population.
            individuals_per_generation: 6,
            // Where the prices were too high for the network, this makes up for it. A large
            // population is busy somewhere to the last.
            overtime_nodes: 5000,
            overtime: 0.6,
            busy_share: 0.1,
            // Blocks are dear, and pay once single cycles have little left to give.
            blocks_from: 0.87,
            // The tours change slowly.
            generations_per_survey: 6,
            // A third gains next to nothing.
            harvests: 2,
            donors: 14,
        },
        time: Time {
            // So small a population gains less than kicks do.
            few_descents: 10.0,
            // A second pass, across the borders of the first, then pays.
            many_descents: 200.0,
            // Two-way generations take about half as long as one-way ones.
            founding_share: 0.35,
            // That leaves time for about fifty generations.
            sampling_share: 0.28,
            before_harvest: 0.94,
            // The affordable proof is brief, and an ascent is not.
            before_proof: 0.98,
            before_bound: 0.7,
            // The second search has only the huge links left to weigh.
            before_refit: 0.8,
            // Its neighbour lists alone take longer.
            proof_per_node: 5e-7,
        },
        proof: ProofTuning {
            // Up to here, proving the optimum is quicker than searching until a miss is unlikely.
            early_nodes: 250,
            // A better tour would hardly shorten the proof.
            first_population: 3,
            // Under half a second, which is enough for nearly all of them.
            early_work: 200_000_000,
            // One-way streets leave wider gaps, and the search alone misses more of their optima.
            early_one_way_work: 2_000_000_000,
            // Street maps are further off, and their proofs take minutes. The others take a second.
            close_assignment: 0.05,
            close_per_node: 500_000,
            close_seconds_per_node: 0.0005,
            // About as long as the search took. That proves some, and bounds the rest closely.
            normal: WorkBudget { nodes: 1000, per_node: 80_000, most: 32_000_000 },
            // Without geometry the search misses more, and the proof is often short.
            normal_matrix: WorkBudget { nodes: 1000, per_node: 250_000, most: 250_000_000 },
            // Less than the thorough search that a proof saves. Few larger graphs are proved so soon.
            thorough: WorkBudget { nodes: 2500, per_node: 600_000, most: 600_000_000 },
            // The root alone takes up to a millisecond a node.
            timed_nodes: 400,
            timed_seconds_per_pair: 1.5e-6,
            timed_seconds_per_node: 0.002,
            // If it fails, the search must still have most of the time, unless it could not use it.
            timed_share: 0.25,
            ample_share: 0.6,
            ample: 5.0,
            // Such populations take about a quarter of the time. Smaller ones seldom find the optimum.
            work_per_individual: 15_000,
            helping_population: 20,
            affordable: AffordableSettings {
                // A small part of the search's time, and enough for p = 3.
                per_node: 900,
                least: 160_000,
                reserve_per_node: 200,
                // Each further link makes a pass at least about this many times dearer.
                growth: 3,
                // Past these, the work would never last.
                deepest: 12,
                deep_nodes: 10_000,
            },
        },
    };
}
