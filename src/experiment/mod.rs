//! The thesis's computational studies, on seeded random networks.
//!
//! A [`Plan`] says what to measure. Running it, whole or in [`Shard`]s, gives a [`Report`], and a
//! [`Merger`] joins the reports of shards. Times aside, a table depends on the plan alone.
//!
//! ```
//! use tsp3opt::experiment::{Experiment, Plan, Shard};
//!
//! let plan = Plan::new(Experiment::Distinct).with_sizes(&[13]).with_networks(50);
//! let report = plan.run(Shard::WHOLE, None, &())?;
//! assert_eq!(report.rows().len(), 5);
//! # Ok::<(), tsp3opt::experiment::ExperimentError>(())
//! ```

mod catalogue;
mod error;
mod estimate;
mod merge;
mod plan;
mod report;
mod run;
mod shard;
mod studies;
mod subject;
mod summaries;
mod table;

pub use error::ExperimentError;
pub use estimate::Estimate;
pub use merge::Merger;
pub use plan::{Calibrated, Experiment, Plan, Sample};
pub use report::Report;
pub use shard::{BadShard, Shard};
pub use table::{Figure, Row};
