//! How each solver is started, and where it leaves its tour.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use tsp3opt::network::Node;

use crate::problem::Problem;

/// The binary that cargo has just built, unless the environment points to another.
pub fn tsp3opt() -> PathBuf {
    std::env::var_os("TSP3OPT").unwrap_or(env!("CARGO_BIN_EXE_tsp3opt").into()).into()
}

/// Prints the seconds that the call took, without those for the matrix, and then the tour.
const CALL_FAST_TSP: &str = "
import sys, time, fast_tsp, numpy
size, seconds = int(sys.argv[1]), float(sys.argv[2])
matrix = numpy.fromfile('matrix', dtype='<u4').reshape(size, size).tolist()
start = time.perf_counter()
tour = fast_tsp.find_tour(matrix, seconds, max_threads=1)
print(time.perf_counter() - start)
print(*tour)
";

pub const LKH_DEFAULTS: &str = "TIME_LIMIT = 60";
/// Its author's settings for large instances. The limit leaves out the time to find candidates.
pub const LKH_FOR_LARGE: &str =
    "CANDIDATE_SET_TYPE = POPMUSIC\nINITIAL_PERIOD = 100\nMAX_TRIALS = 1000\nTIME_LIMIT = 20";

#[derive(Clone, Debug, PartialEq)]
pub enum Solver {
    /// With these flags to `solve`.
    Tsp3opt(String),
    /// With these flags.
    Linkern(&'static str),
    /// Release 0.1.0, with these flags to `solve`.
    Release(String),
    /// One run, with these settings.
    Lkh(&'static str),
    /// 100 tours and 30 children. It takes no seed.
    Eax,
    /// For so many seconds. It takes no seed.
    FastTsp(f64),
}

#[derive(Clone, Copy)]
pub struct Run {
    pub length: f64,
    /// From the start of the process to its end.
    pub seconds: f64,
}

impl Solver {
    pub fn ours(threads: usize, flags: &str) -> Self {
        Solver::Tsp3opt(format!("--threads {threads} {flags}"))
    }

    pub fn release(threads: usize, flags: &str) -> Self {
        Solver::Release(format!("--threads {threads} {flags}"))
    }

    pub fn ours_for(threads: usize, seconds: f64) -> Self {
        Solver::ours(threads, &format!("--time-limit {seconds}"))
    }

    /// `None` for a peer that the environment does not point to.
    pub fn program(&self) -> Option<PathBuf> {
        let variable = match self {
            Solver::Tsp3opt(_) => return Some(tsp3opt()),
            Solver::Linkern(_) => "LINKERN",
            Solver::Release(_) => "TSP3OPT_0_1_0",
            Solver::Lkh(_) => "LKH",
            Solver::Eax => "GA_EAX",
            Solver::FastTsp(_) => "FAST_TSP_PYTHON",
        };
        std::env::var_os(variable).map(PathBuf::from)
    }

    /// Runs the solver in an empty folder. `wrapper` is a command to run it under, if any.
    pub fn run(
        &self,
        problem: &Problem,
        seed: u64,
        folder: &Path,
        wrapper: &[&str],
    ) -> Result<Run> {
        let program = self.program().context("the solver is not installed")?;
        let mut words = wrapper.iter().map(PathBuf::from).chain([program]);
        let mut command = Command::new(words.next().context("no program")?);
        command.args(words).current_dir(folder).stdin(Stdio::null()).stderr(Stdio::null());
        command.stdout(File::create(folder.join("printed"))?);
        self.prepare(&mut command, problem, seed, folder)?;
        let start = Instant::now();
        let status = command.status()?;
        let mut seconds = start.elapsed().as_secs_f64();
        ensure!(status.success(), "{status}");

        let read = |name: &str| fs::read_to_string(folder.join(name)).context("it left no tour");
        let numbers: Vec<usize> = match self {
            Solver::Tsp3opt(_) | Solver::Release(_) | Solver::Lkh(_) => {
                let text = read("out.tour")?;
                let (_, section) = text.split_once("TOUR_SECTION").context("no TOUR_SECTION")?;
                leading_numbers(section).collect()
            }
            // A heading, then "from to length" for each link.
            Solver::Linkern(_) => leading_numbers(&read("out.tour")?).skip(2).step_by(3).collect(),
            Solver::Eax => leading_numbers(&read("out_BestSol")?).skip(2).collect(),
            Solver::FastTsp(_) => {
                let text = read("printed")?;
                let (time, tour) = text.split_once('\n').context("it printed no tour")?;
                seconds = time.parse()?;
                leading_numbers(tour).collect()
            }
        };
        Ok(Run { length: problem.measure(&numbers)?, seconds })
    }

    fn prepare(
        &self,
        command: &mut Command,
        problem: &Problem,
        seed: u64,
        folder: &Path,
    ) -> Result<()> {
        let (file, seed) = (&problem.path, seed.to_string());
        match self {
            Solver::Tsp3opt(flags) | Solver::Release(flags) => {
                command.arg("solve").arg(file).args(flags.split_whitespace());
                command.args(["--seed", &seed, "--output", "out.tour"]);
            }
            Solver::Linkern(flags) => {
                command.args(flags.split_whitespace());
                command.args(["-Q", "-s", &seed, "-o", "out.tour"]).arg(file);
            }
            Solver::Lkh(settings) => {
                let common = format!("PROBLEM_FILE = {}\nTOUR_FILE = out.tour", file.display());
                let text = format!("{common}\nSEED = {seed}\nRUNS = 1\n{settings}\n");
                fs::write(folder.join("settings"), text)?;
                command.arg("settings");
            }
            Solver::Eax => {
                command.args(["1", "out", "100", "30"]).arg(file);
            }
            Solver::FastTsp(seconds) => {
                write_matrix(problem, &folder.join("matrix"))?;
                let size = problem.network.size().to_string();
                command.args(["-c", CALL_FAST_TSP, &size, &seconds.to_string()]);
            }
        }
        Ok(())
    }
}

pub fn leading_numbers(text: &str) -> impl Iterator<Item = usize> {
    text.split_whitespace().map_while(|word| word.parse().ok())
}

fn write_matrix(problem: &Problem, path: &Path) -> Result<()> {
    let (network, mut file) = (&problem.network, BufWriter::new(File::create(path)?));
    for a in Node::all(network.size()) {
        for b in Node::all(network.size()) {
            let length = network.distance(a, b).filter(|_| a != b).map_or(0.0, |d| d.as_f64());
            file.write_all(&(length as u32).to_le_bytes())?;
        }
    }
    Ok(file.flush()?)
}
