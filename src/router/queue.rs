//! Sends a job's requests: a few at a time, smaller when they are too big, slower when they are too
//! many, and again when they fail.

use std::ops::Range;
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;

use super::connection::{Connection, Failure, Request};
use super::error::{Fault, RouterError};
use crate::watch::Watch;

/// One request can be on its way while the other's reply is read.
const CONNECTIONS: usize = 2;
/// How often a request is sent before its failure is final, and how often if it is throttled.
const ATTEMPTS: u32 = 4;
const THROTTLED_ATTEMPTS: u32 = 6;
/// The pause after a first failure, which doubles with each further one.
const BACKOFF: Duration = Duration::from_millis(250);
const LONGEST_WAIT: Duration = Duration::from_secs(60);
/// A throttled job leaves a gap between requests. Each refusal doubles it, and each answer takes a
/// tenth off, so it settles near the server's limit.
const FIRST_GAP: Duration = Duration::from_millis(100);
const LONGEST_GAP: Duration = Duration::from_secs(5);
/// How soon a cancellation is noticed.
const POLL: Duration = Duration::from_millis(20);

/// Work that can be asked for in parts.
pub trait Job {
    type Part: Send + 'static;
    type Reply: DeserializeOwned + Send + 'static;
    /// What an observer is told is being done.
    const STAGE: &'static str;

    /// The measure that a server limits. A part of size 1 cannot be split.
    fn size(part: &Self::Part) -> usize;
    /// Parts of at most this size, in order.
    fn split(part: Self::Part, size: usize) -> Vec<Self::Part>;
    /// The share of the job that a part is.
    fn share(&self, part: &Self::Part) -> f64;
    fn request(&self, part: &Self::Part) -> Request;
    fn accept(&mut self, part: &Self::Part, reply: Self::Reply) -> Result<(), Fault>;
    /// The stop that has this index among a request's coordinates.
    fn stop(part: &Self::Part, index: usize) -> Option<usize>;
}

struct Task<Part> {
    part: Part,
    failures: u32,
}

type Outcome<J> = (Task<<J as Job>::Part>, Result<<J as Job>::Reply, Failure>);

struct Queue<'a, J: Job> {
    job: &'a mut J,
    connection: &'a Connection,
    /// The next is last.
    waiting: Vec<Task<J::Part>>,
    under_way: usize,
    largest: usize,
    answers: usize,
    done: f64,
    /// Whether requests may go side by side: only after an answer, and never after throttling.
    is_healthy: bool,
    gap: Duration,
    not_before: Instant,
}

/// Asks for the whole of a job, in parts of at most the `largest` size.
pub fn run<J: Job>(
    job: &mut J,
    whole: J::Part,
    largest: usize,
    connection: &Connection,
    watch: Watch,
) -> Result<(), RouterError> {
    let started = Instant::now();
    let mut queue = Queue {
        job,
        connection,
        waiting: vec![Task { part: whole, failures: 0 }],
        under_way: 0,
        largest,
        answers: 0,
        done: 0.0,
        is_healthy: false,
        gap: Duration::ZERO,
        not_before: started,
    };
    let (sender, outcomes) = mpsc::channel();
    while queue.under_way > 0 || !queue.waiting.is_empty() {
        watch.report(J::STAGE, Some(queue.done), None);
        watch.proceed().map_err(|_| queue.error(Fault::Interrupted, 0))?;
        while let Some(task) = queue.next() {
            queue.send(task, sender.clone())?;
        }
        if let Ok(outcome) = outcomes.recv_timeout(POLL) {
            queue.receive(outcome)?;
        }
    }
    let (requests, seconds) = (queue.answers, started.elapsed().as_secs_f64());
    log::info!(
        "{}: {requests} replies from {} in {seconds:.3} s",
        J::STAGE,
        connection.address.origin
    );
    Ok(())
}

impl<J: Job> Queue<'_, J> {
    /// The task to send now, if there is one.
    fn next(&mut self) -> Option<Task<J::Part>> {
        let room = if self.is_healthy { CONNECTIONS } else { 1 };
        if self.under_way >= room || Instant::now() < self.not_before {
            return None;
        }
        if let Some(task) = self.waiting.pop_if(|task| J::size(&task.part) > self.largest) {
            let parts = J::split(task.part, self.largest).into_iter().rev();
            self.waiting.extend(parts.map(|part| Task { part, failures: 0 }));
        }
        self.waiting.pop()
    }

    /// A request has a thread of its own, which nobody waits for once the job is cancelled.
    fn send(
        &mut self,
        task: Task<J::Part>,
        outcomes: Sender<Outcome<J>>,
    ) -> Result<(), RouterError> {
        let (connection, request) = (self.connection.clone(), self.job.request(&task.part));
        let ask = move || drop(outcomes.send((task, connection.get(&request))));
        let spawned = thread::Builder::new().spawn(ask);
        spawned.map_err(|error| self.error(Fault::Unreachable(error.to_string()), 0))?;
        self.under_way += 1;
        self.pause(self.gap);
        Ok(())
    }

    fn receive(&mut self, (mut task, result): Outcome<J>) -> Result<(), RouterError> {
        self.under_way -= 1;
        task.failures += 1;
        let (size, backoff) = (J::size(&task.part), BACKOFF * (1 << (task.failures - 1)));
        match result {
            Ok(reply) => {
                self.job.accept(&task.part, reply).map_err(|fault| self.error(fault, 1))?;
                self.done += self.job.share(&task.part);
                self.answers += 1;
                (self.is_healthy, self.gap) = (self.gap.is_zero(), self.gap.mul_f64(0.9));
                return Ok(());
            }
            Err(Failure::TooBig) if size > 1 => {
                self.largest = self.largest.min(size.div_ceil(2));
                log::info!("{}: too big at {size}, so parts shrink to {}", J::STAGE, self.largest);
            }
            Err(Failure::TooBig) => return Err(self.error(Fault::TooBig, 1)),
            Err(Failure::Throttled(_, Some(wait))) if wait > LONGEST_WAIT => {
                return Err(self.error(Fault::LongWait(wait), 1));
            }
            Err(Failure::Throttled(fault, wait)) if task.failures < THROTTLED_ATTEMPTS => {
                self.gap = (2 * self.gap).clamp(FIRST_GAP, LONGEST_GAP);
                self.retry(&fault, wait.unwrap_or(backoff));
            }
            // A server that was never there is not waited for.
            Err(Failure::Passing(fault @ Fault::Unreachable(_))) if self.answers == 0 => {
                return Err(self.error(fault, task.failures));
            }
            Err(Failure::Passing(fault)) if task.failures < ATTEMPTS => self.retry(&fault, backoff),
            Err(Failure::Final(Fault::NoRoad(index))) => {
                let unknown = Fault::Refused { code: "NoSegment".into(), message: String::new() };
                return Err(
                    self.error(J::stop(&task.part, index).map_or(unknown, Fault::NoRoad), 1)
                );
            }
            Err(Failure::Throttled(fault, _) | Failure::Passing(fault) | Failure::Final(fault)) => {
                return Err(self.error(fault, task.failures));
            }
        }
        self.waiting.push(task);
        Ok(())
    }

    fn retry(&mut self, fault: &Fault, wait: Duration) {
        log::info!("the router {fault}; asking again in {:.2} s", wait.as_secs_f64());
        self.is_healthy = false;
        self.pause(wait);
    }

    fn pause(&mut self, wait: Duration) {
        self.not_before = self.not_before.max(Instant::now() + wait);
    }

    fn error(&self, fault: Fault, attempts: u32) -> RouterError {
        RouterError { server: self.connection.address.origin.clone(), fault, attempts }
    }
}

/// Cuts a range into the fewest pieces of at most this length, all about as long. A short last
/// piece could lie wholly on roads that are cut off from the rest, and OSRM would then take other
/// roads for its stops than it does in the other requests.
pub fn pieces(range: Range<usize>, most: usize) -> Vec<Range<usize>> {
    let count = range.len().div_ceil(most);
    let cut = |piece: usize| range.start + range.len() * piece / count;
    (0..count).map(|piece| cut(piece)..cut(piece + 1)).collect()
}
