//! Counted work, which bounds a search the same way on every machine.

use crate::network::Node;
use crate::watch::{Halt, Watch};

/// Steps between looks at the watch: some tens of microseconds.
const STRIDE: u64 = 1 << 14;

/// Why a search ended before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stopped {
    Halted(Halt),
    /// The allowance of work is used up.
    Spent,
    OutOfMemory,
    /// Rounding errors keep it from going on.
    OutOfPrecision,
}

impl Stopped {
    /// For a search with no limit on work, which only its watch can stop.
    pub fn into_halt(self) -> Halt {
        match self {
            Stopped::Halted(halt) => halt,
            _ => Halt::Time,
        }
    }
}

/// Counts steps, each about the work of looking at one link, and heeds a watch.
pub(crate) struct Meter<'a> {
    watch: Watch<'a>,
    spent: u64,
    allowance: u64,
    next_look: u64,
    /// Whether the watch has been looked at since the last offer.
    has_looked: bool,
}

impl<'a> Meter<'a> {
    pub fn new(allowance: u64, watch: Watch<'a>) -> Self {
        Meter { watch, spent: 0, allowance, next_look: STRIDE.min(allowance), has_looked: false }
    }

    pub fn unlimited(watch: Watch<'a>) -> Self {
        Meter::new(u64::MAX, watch)
    }

    pub fn watch(&self) -> Watch<'a> {
        self.watch
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn left(&self) -> u64 {
        self.allowance.saturating_sub(self.spent)
    }

    /// Counts steps without asking whether to go on.
    #[inline]
    pub fn count(&mut self, steps: usize) {
        self.spent += steps as u64;
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stopped> {
        self.count(steps);
        if self.spent < self.next_look { Ok(()) } else { self.look() }
    }

    /// [`Watch::offer`], cheap enough for a hot loop.
    #[inline]
    pub fn offer<T: AsRef<[Node]>>(&mut self, order: impl FnOnce() -> T) {
        if self.has_looked {
            self.has_looked = false;
            self.watch.offer(order);
        }
    }

    #[cold]
    fn look(&mut self) -> Result<(), Stopped> {
        if self.spent >= self.allowance {
            return Err(Stopped::Spent);
        }
        self.watch.proceed().map_err(Stopped::Halted)?;
        self.has_looked = true;
        self.next_look = (self.spent + STRIDE).min(self.allowance);
        Ok(())
    }
}
