//! Illness and trades.

use selfroster_app::{App, Command};
use selfroster_core::{Result, model::Date};
use selfroster_rounds as rounds;
use selfroster_rounds::{Replacements, Trade};

use super::{WardArgs, apply, person_named};
use crate::{Status, report};

const OPTIONS_SHOWN: usize = 5;

#[derive(clap::Args)]
pub struct CoverArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Who is ill
    #[arg(long, value_name = "NAME")]
    person: String,
    /// The first day away. No earlier day is changed
    #[arg(long, value_name = "DATE")]
    from: Date,
    /// The last day away; by default the first
    #[arg(long, value_name = "DATE")]
    to: Option<Date>,
    /// The absence's code, which is added if the team lacks it
    #[arg(long, default_value = "Sick")]
    code: String,
    /// Record the absence and take the best option for each shift. Without this nothing is written
    #[arg(long)]
    apply: bool,
    /// Print all options as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct TradeArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// Who hands over a shift
    #[arg(long, value_name = "NAME")]
    giver: String,
    /// The day of that shift
    #[arg(long, value_name = "DATE")]
    date: Date,
    /// Who takes it
    #[arg(long, value_name = "NAME")]
    taker: String,
    /// The day of the shift that the taker hands back
    #[arg(long, value_name = "DATE")]
    in_return: Option<Date>,
    /// Make the trade. Without this it is only checked
    #[arg(long)]
    apply: bool,
}

/// Illness and trades happen to a roster that staff have, whichever step the file is in.
fn handed_out(args: &WardArgs) -> Result<App> {
    let mut app = args.open()?;
    app.apply(Command::HandOut)?;
    Ok(app)
}

fn write(args: &WardArgs, mut app: App) -> Result<()> {
    app.apply(Command::HandOut)?;
    args.write(&app)
}

pub fn cover(args: &CoverArgs) -> Result<Status> {
    let mut app = handed_out(&args.ward)?;
    let (person, first, last) = (person_named(app.ward(), &args.person)?, args.from, args.to.unwrap_or(args.from));
    let mut all = Vec::new();
    for slot in apply(&mut app, Command::MarkAbsent { person, first, last, code: args.code.clone() })?.vacated {
        let found = rounds::replacements(&app.problem()?, &slot, first)?;
        if let Some(best) = found.options.first().filter(|_| args.apply && found.is_short) {
            apply(&mut app, Command::StandIn(best.changes.clone()))?;
        }
        all.push(found);
    }
    if args.apply {
        write(&args.ward, app)?;
    }
    if args.json {
        report::json(&all);
    } else {
        all.iter().for_each(|found| print_options(found, if args.apply { 1 } else { OPTIONS_SHOWN }));
    }
    Ok(Status::Done)
}

fn print_options(found: &Replacements, most: usize) {
    if !found.is_short {
        return report::line(format!("{} still has enough people.", found.name));
    }
    report::line(format!("{}:", found.name));
    for option in found.options.iter().take(most) {
        report::line(format!("  {} {}", option.text, option.warning.as_deref().unwrap_or("")).trim_end());
    }
    if found.options.is_empty() {
        report::line("  Nobody can take it within the rules.");
        found.stopped.iter().for_each(|person| report::line(format!("  {}: {}", person.name, person.why)));
    }
}

pub fn trade(args: &TradeArgs) -> Result<Status> {
    let mut app = handed_out(&args.ward)?;
    let problem = app.problem()?;
    let (giver, taker) = (person_named(&problem.ward, &args.giver)?, person_named(&problem.ward, &args.taker)?);
    let trade = Trade { giver, date: args.date, taker, in_return: args.in_return };
    let check = rounds::check_trade(&problem, &trade)?;
    report::line(&check.text);
    if !check.obstacles.is_empty() {
        check.obstacles.iter().for_each(|obstacle| report::line(format!("  {obstacle}")));
        return Ok(Status::Violations);
    }
    if args.apply {
        apply(&mut app, Command::Trade(trade))?;
        write(&args.ward, app)?;
    }
    report::line(if args.apply { "The trade is made." } else { "It breaks no rule; --apply makes it." });
    Ok(Status::Done)
}
