//! Arguments that several solvers take.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use selfroster_core::{
    Error, Result, Scope,
    model::{Date, Ward},
};

#[derive(clap::Args)]
pub struct SolverArgs {
    /// Where the result goes: .csv, .xlsx or .json (the updated ward)
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// The same seed gives the same result
    #[arg(long, default_value_t = 0)]
    pub seed: u32,
    /// Print the outcome as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub today: TodayArg,
}

#[derive(clap::Args)]
pub struct TodayArg {
    /// Today's date. The days of a published period before it have been worked, and only you can change them
    #[arg(long, value_name = "DATE")]
    pub today: Option<Date>,
}

#[derive(clap::Args)]
pub struct ScopeArgs {
    /// Change only this person's row; repeat it for more people
    #[arg(long = "person", value_name = "NAME")]
    people: Vec<String>,
    /// Change nothing before this date
    #[arg(long, value_name = "DATE")]
    from: Option<Date>,
    /// Change nothing after this date
    #[arg(long, value_name = "DATE")]
    to: Option<Date>,
}

impl ScopeArgs {
    pub fn scope(&self, ward: &Ward) -> Result<Scope> {
        if let Some(name) = self.people.iter().find(|&name| ward.people.iter().all(|person| person.name != *name)) {
            return Err(Error::new(
                "--person",
                format!("nobody is called \"{name}\""),
                "Write the name as the roster has it.",
            ));
        }
        let chosen = ward.people.iter().filter(|person| self.people.contains(&person.name)).map(|person| person.id);
        Ok(Scope { people: (!self.people.is_empty()).then(|| chosen.collect()), first: self.from, last: self.to })
    }
}

/// Reads one of a few names as its value, and lists the names in the help.
pub fn by_name<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0))
        .try_map(|name| choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or("unknown name"))
}
