use std::path::PathBuf;

use selfroster_core::{
    Result,
    account::{AccountLine, HoursAccount},
    words,
};
use serde::Serialize;

use super::editing::person_named;
use crate::{Status, files, report};

/// Show each person's hours line by line: work, leave, illness, the contract and the balance
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  selfroster hours ward.json\n  selfroster hours ward.json --person Sam --json")]
pub struct Args {
    /// The ward file
    ward: PathBuf,
    /// Only this person
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    /// Print the accounts as JSON, in minutes
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Named<'a> {
    name: &'a str,
    #[serde(flatten)]
    account: HoursAccount,
}

pub fn run(args: &Args) -> Result<Status> {
    let problem = files::read_ward(&args.ward)?;
    let only = args.person.as_ref().map(|name| person_named(&problem.ward, name)).transpose()?;
    let people = (0..problem.people()).filter(|&person| only.is_none_or(|id| problem.ward.people[person].id == id));
    let accounts: Vec<_> = people
        .map(|person| Named {
            name: problem.name(person),
            account: problem.account(person, &problem.members[person].current),
        })
        .collect();
    if args.json {
        report::json_in_english(&accounts);
    } else {
        accounts.iter().for_each(print);
    }
    Ok(Status::Done)
}

fn print(Named { name, account }: &Named) {
    let row = |minutes: i32, text: &str| report::line(format!("  {:>10}  {text}", words::hours(minutes)));
    let line = |AccountLine { text, why, minutes }: &AccountLine| {
        row(*minutes, &why.as_ref().map_or_else(|| text.to_string(), |why| format!("{text}. {why}")));
    };
    report::line(name);
    account.counts.iter().for_each(line);
    row(account.counted, "= Counted");
    if let Some(due) = account.due {
        account.owes.iter().for_each(line);
        row(due, "= Owed");
        row(account.counted - due, "= Difference");
    }
    if let Some((before, after)) = account.balance {
        row(after, &format!("= Balance, from {} before", words::hours(before)));
    }
}
