//! What the staff page does, for scripts.

use std::{
    path::Path,
    time::{SystemTime, UNIX_EPOCH},
};

use selfroster_core::{
    Error, Result,
    model::{DatedShift, Move, Step},
};
use selfroster_links as links;
use selfroster_links::Key;
use selfroster_rounds::{
    Audience,
    staff::{Desk, StaffAction},
};

use super::person_named;
use crate::{Status, files, report};

#[derive(clap::Args)]
struct LinkArgs {
    /// The link, or a file that holds it
    link: String,
    /// Your name, for a team link
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
}

#[derive(clap::Args)]
pub struct ShowArgs {
    #[command(flatten)]
    link: LinkArgs,
    /// Print it as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct ReplyArgs {
    #[command(flatten)]
    link: LinkArgs,
    /// A code for each day, with commas between and nothing for a day off: D,D,,N,N,,
    #[arg(long, value_name = "CODES", conflicts_with = "moves")]
    shifts: Option<String>,
    /// A move, such as 2027-02-01:D,2027-02-03:N; repeat it for more
    #[arg(long = "move", value_name = "FROM,TO", value_parser = parse_move)]
    moves: Vec<Move>,
}

pub fn show(args: &ShowArgs) -> Result<Status> {
    let (desk, _) = args.link.open()?;
    let view = desk.view(&desk.draft(None))?;
    if args.json {
        report::json(&view);
        return Ok(Status::Done);
    }
    report::line(format!("{}, {}: {}", view.name, view.team, view.hours.text));
    view.days.iter().for_each(|day| report::line(format!("{} {}", day.date, day.code).trim_end()));
    view.notes.iter().for_each(|note| report::line(format!("{}: {}", note.first, note.text)));
    view.changes.iter().for_each(|change| report::line(&change.reason));
    for Move { from, to } in view.suggestions.iter().map(|option| &option.asked) {
        report::line(format!("Suggested: --move {}:{},{}:{}", from.date, from.shift, to.date, to.shift));
    }
    Ok(Status::Done)
}

pub fn reply(args: &ReplyArgs) -> Result<Status> {
    let (desk, key) = args.link.open()?;
    let mut draft = desk.draft(None);
    if let Some(shifts) = &args.shifts {
        if desk.ward().round.step != Step::Proposals {
            return Err(Error::new("--shifts", "this link is not for proposals", "Use --move in the adjust round."));
        }
        draft.row = shifts.split(',').map(|code| code.trim().to_owned()).collect();
    }
    for asked in &args.moves {
        draft = desk.act(&draft, StaffAction::AddMove(asked.clone()))?;
    }
    let now = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() as u32);
    report::line(links::reply_link(&desk.reply(&draft, now)?, key)?);
    Ok(Status::Done)
}

impl LinkArgs {
    fn open(&self) -> Result<(Desk, Option<Key>)> {
        let path = Path::new(&self.link);
        let text =
            if path.is_file() { String::from_utf8_lossy(&files::read(path)?).into_owned() } else { self.link.clone() };
        let links::Opened { invitation, key } = links::read_invitation(&text)?;
        let person = match (&self.person, invitation.audience) {
            (Some(name), Audience::Team) => person_named(&invitation.ward, name)?,
            (None, Audience::Team) => {
                return Err(Error::new("the link", "it is for a whole team", "Add --person NAME."));
            }
            (_, Audience::Person) => invitation.ward.people[0].id,
        };
        Ok((Desk::new(&invitation, person)?, key))
    }
}

fn parse_move(text: &str) -> std::result::Result<Move, String> {
    let usage = || "write it as 2027-02-01:D,2027-02-03:N".to_owned();
    let end = |text: &str| {
        let (date, shift) = text.split_once(':').ok_or_else(usage)?;
        Ok::<_, String>(DatedShift { date: date.parse()?, shift: shift.to_owned() })
    };
    let (from, to) = text.split_once(',').ok_or_else(usage)?;
    Ok(Move { from: end(from)?, to: end(to)? })
}
