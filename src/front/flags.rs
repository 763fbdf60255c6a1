//! The options that the flags of `solve` and `check` stand for.

use std::num::{NonZeroU64, NonZeroUsize};

use super::names::{EffortName, EstimateName, GoalName, MethodName, SkipName};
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
    pub fn options(&self) -> Result<Options, SolveError> {
        self.refuse_idle_flags().map_err(SolveError::BadOption)?;
        let mut options = Options::new(self.method(self.method.unwrap_or(MethodName::Auto)));
        options.seed = self.seed.unwrap_or(Options::DEFAULT_SEED);
        (options.bound, options.certificate) = (self.bound, self.certificate);
        (options.target, options.effort) = (self.target, self.effort.map(Into::into));
        options.rule = self.rule()?;
        let limit = self.trials.map(Limit::Exactly).or(self.max_trials.map(Limit::AtMost));
        options.limit = limit.unwrap_or_default();
        let unasked = if options.rule.goal() == Goal::All { usize::MAX } else { 0 };
        options.top = self.top.map_or(unasked, NonZeroUsize::get);
        options.check()?;
        Ok(options)
    }

    fn rule(&self) -> Result<Rule, SolveError> {
        let rule = rule(self.goal, self.tolerance)?;
        if self.estimate != Some(EstimateName::Frequency) {
            return Ok(rule);
        }
        if rule.goal() != Goal::Optimum {
            let fault = "--estimate frequency is for --goal optimum only";
            return Err(SolveError::BadOption(fault.into()));
        }
        Rule::frequency(self.tolerance.unwrap_or(FREQUENCY_TOLERANCE))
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

    fn refuse_idle_flags(&self) -> Result<(), String> {
        use MethodName::{Accelerated, Auto, Exact, Popt, ThreeOpt};
        let thesis = &[ThreeOpt, Accelerated, Popt];
        let flags: [(&str, bool, &[MethodName]); _] = [
            ("effort", self.effort.is_some(), &[Auto]),
            ("target", self.target.is_some(), &[Auto]),
            ("certificate", self.certificate, &[Auto, Exact]),
            ("goal", self.goal.is_some(), thesis),
            ("tolerance", self.tolerance.is_some(), thesis),
            ("estimate", self.estimate.is_some(), thesis),
            ("trials", self.trials.is_some(), thesis),
            ("max-trials", self.max_trials.is_some(), thesis),
            ("literal", self.literal, thesis),
            ("p", self.p.is_some(), &[Popt]),
            ("congruence", self.congruence, &[Popt]),
            ("flag", self.flag.is_some(), &[Accelerated]),
            ("skip", self.skip.is_some(), &[Accelerated]),
            ("top", self.top.is_some(), &[Auto, ThreeOpt, Accelerated, Popt]),
        ];
        let chosen = self.method.unwrap_or(Auto);
        let idle = flags.iter().find(|(_, given, users)| *given && !users.contains(&chosen));
        if let Some((flag, _, users)) = idle {
            let name = |&method: &MethodName| self.method(method).name();
            let (method, users) = (name(&chosen), Vec::from_iter(users.iter().map(name)));
            let users = users.join(" or ");
            return Err(format!(
                "--{flag} does not apply to --method {method}; it needs --method {users}"
            ));
        }
        if self.flag.is_some() && self.skip == Some(SkipName::Seen) {
            return Err("--flag does not apply to --skip seen".into());
        }
        if self.trials.is_some() && self.max_trials.is_some() {
            return Err("give --trials or --max-trials, not both".into());
        }
        Ok(())
    }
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
