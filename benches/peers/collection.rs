//! Folders of instances with a `best.tsv`: file name, best known length, and `yes` if that is proved.

use std::{env, fs, path};

use anyhow::{Context, Result};

use crate::problem::Problem;

pub struct Collection {
    variable: &'static str,
    default: &'static str,
}

pub const ONE_WAY: Collection =
    Collection { variable: "ONE_WAY_DIR", default: "../shared/one-way" };
pub const LARGE: Collection = Collection { variable: "LARGE_DIR", default: "../shared/large" };

/// Whether `INSTANCES` is unset, or names this one.
pub fn is_chosen(name: &str) -> bool {
    env::var("INSTANCES").map_or(true, |names| names.split(',').any(|chosen| chosen == name))
}

impl Collection {
    /// The chosen instances, each with whether its best length is proved.
    pub fn read(&self) -> Result<Vec<(Problem, bool)>> {
        let folder = path::absolute(env::var_os(self.variable).unwrap_or(self.default.into()))?;
        let listed = fs::read_to_string(folder.join("best.tsv"))
            .with_context(|| format!("set {} to a folder with a best.tsv", self.variable))?;
        let mut problems = Vec::new();
        for line in listed.lines().skip(1) {
            if let [file, best, proved] = line.split('\t').collect::<Vec<_>>()[..]
                && is_chosen(Problem::name_of(file))
            {
                problems.push((
                    Problem::read(folder.join(file), Some(best.parse()?))?,
                    proved == "yes",
                ));
            }
        }
        Ok(problems)
    }
}
