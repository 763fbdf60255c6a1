//! The options that the flags of `solve` and `check` stand for.

use std::num::{NonZeroU64, NonZeroUsize};

use super::names::{EffortName, EstimateName, GoalName, MethodName, SkipName};
use crate::message::{Message, Setting};
use crate::proof::CheckMethod;
use crate::solve::{Enumerate, Goal, Limit, Method, Options, Rule, Search, Skip, SolveError};

const DEFAULT_P: usize = 3;
/// At this tolerance the frequency estimate misses less often than the thesis's does at 0.001.
const FREQUENCY_TOLERANCE: f64 = 1e-9;

/// The flags that choose a search and when it stops, as they were given.
#[derive(Clone, Copy, Debug, Default)]
pub struct SolveFlags {
    pub method: Option<MethodName>,
    pub effort: Option<EffortName>,
    pub seed: Option<u64>,
    pub target: Option<f64>,
    pub goal: Option<GoalName>,
    pub tolerance: Option<f64>,
    pub estimate: Option<EstimateName>,
    pub trials: Option<NonZeroU64>,
    pub max_trials: Option<NonZeroU64>,
    pub literal: bool,
    pub p: Option<usize>,
    pub congruence: bool,
    pub flag: Option<usize>,
    pub skip: Option<SkipName>,
    pub top: Option<NonZeroUsize>,
    pub bound: bool,
    pub certificate: bool,
}

impl SolveFlags {
    /// The options for every network. The deadline and the initial tour are left to the caller.
    pub fn options(&self) -> Result<Options, Message> {
        self.refuse_idle_flags()?;
        let mut options = Options::new(self.method(self.method.unwrap_or(MethodName::Auto)));
        options.seed = self.seed.unwrap_or(Options::DEFAULT_SEED);
        (options.bound, options.certificate) = (self.bound, self.certificate);
        (options.target, options.effort) = (self.target, self.effort.map(Into::into));
        options.rule = self.rule()?;
        let limit = self.trials.map(Limit::Exactly).or(self.max_trials.map(Limit::AtMost));
        options.limit = limit.unwrap_or_default();
        let unasked = if options.rule.goal() == Goal::All { usize::MAX } else { 0 };
        options.top = self.top.map_or(unasked, NonZeroUsize::get);
        options.check().map_err(in_words)?;
        Ok(options)
    }

    fn rule(&self) -> Result<Rule, Message> {
        let rule = rule(self.goal, self.tolerance).map_err(in_words)?;
        if self.estimate != Some(EstimateName::Frequency) {
            return Ok(rule);
        }
        if rule.goal() != Goal::Optimum {
            return Err(Message::new(Setting::choice("estimate", "frequency"))
                .then(" is for ")
                .then(Setting::choice("goal", "optimum"))
                .then(" only"));
        }
        Rule::frequency(self.tolerance.unwrap_or(FREQUENCY_TOLERANCE)).map_err(in_words)
    }

    fn method(&self, name: MethodName) -> Method {
        let literal = self.literal;
        Method::Thesis(match name {
            MethodName::Auto => return Method::Auto,
            MethodName::Exact => return Method::Exact,
            MethodName::ThreeOpt => Search::ThreeOpt { literal },
            MethodName::Accelerated => Search::Accelerated {
                flag: self.flag.unwrap_or(Search::DEFAULT_FLAG),
                skip: self.skip.map_or(Skip::Inserted, Into::into),
                literal,
            },
            MethodName::Popt => {
                let enumerate = match (self.congruence, literal) {
                    (true, _) => Enumerate::Congruence,
                    (false, true) => Enumerate::Literal,
                    (false, false) => Enumerate::Pruned,
                };
                Search::POpt { p: self.p.unwrap_or(DEFAULT_P), enumerate }
            }
        })
    }

    fn refuse_idle_flags(&self) -> Result<(), Message> {
        use MethodName::{Accelerated, Auto, Exact, Popt, ThreeOpt};
        let (named, switch) = (Setting::named, Setting::switch);
        let thesis = &[ThreeOpt, Accelerated, Popt];
        let flags: [(Setting, bool, &[MethodName]); _] = [
            (named("effort"), self.effort.is_some(), &[Auto]),
            (named("target"), self.target.is_some(), &[Auto]),
            (switch("certificate"), self.certificate, &[Auto, Exact]),
            (named("goal"), self.goal.is_some(), thesis),
            (named("tolerance"), self.tolerance.is_some(), thesis),
            (named("estimate"), self.estimate.is_some(), thesis),
            (named("trials"), self.trials.is_some(), thesis),
            (named("max-trials"), self.max_trials.is_some(), thesis),
            (switch("literal"), self.literal, thesis),
            (named("p"), self.p.is_some(), &[Popt]),
            (switch("congruence"), self.congruence, &[Popt]),
            (named("flag"), self.flag.is_some(), &[Accelerated]),
            (named("skip"), self.skip.is_some(), &[Accelerated]),
            (named("top"), self.top.is_some(), &[Auto, ThreeOpt, Accelerated, Popt]),
        ];
        let chosen = self.method.unwrap_or(Auto);
        let idle = flags.into_iter().find(|(_, given, users)| *given && !users.contains(&chosen));
        if let Some((flag, _, users)) = idle {
            let name = |&method: &MethodName| self.method(method).name();
            return Err(Message::new(flag)
                .then(" does not apply to ")
                .then(Setting::choice("method", name(&chosen)))
                .then("; it needs ")
                .then(Setting::any_of("method", users.iter().map(name).collect())));
        }
        if self.flag.is_some() && self.skip == Some(SkipName::Seen) {
            return Err(Message::new(named("flag"))
                .then(" does not apply to ")
                .then(Setting::choice("skip", "seen")));
        }
        if self.trials.is_some() && self.max_trials.is_some() {
            return Err(Message::new("give ")
                .then(named("trials"))
                .then(" or ")
                .then(named("max-trials"))
                .then(", not both"));
        }
        Ok(())
    }
}

fn in_words(error: SolveError) -> Message {
    error.to_string().into()
}

/// The stopping rule of `--goal` and `--tolerance`.
pub fn rule(goal: Option<GoalName>, tolerance: Option<f64>) -> Result<Rule, SolveError> {
    let usual = Rule::default();
    Rule::new(goal.map_or(usual.goal(), Into::into), tolerance.unwrap_or(usual.tolerance()))
}

/// The method of `check`, given `--literal` and `--congruence`.
pub fn check_method(literal: bool, congruence: bool) -> CheckMethod {
    match (congruence, literal) {
        (true, _) => CheckMethod::Congruence,
        (false, true) => CheckMethod::Literal,
        (false, false) => CheckMethod::Pruned,
    }
}
