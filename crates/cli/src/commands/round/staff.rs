//! What the staff page does, for scripts.

use std::path::Path;

use selfroster_core::{
    Error, Result,
    model::{DatedShift, Move, Requested, Stance, Step, Strength, Wish, WishDays, WishTarget},
};
use selfroster_links as links;
use selfroster_links::Key;
use selfroster_rounds::{
    Audience, WallRow,
    staff::{Desk, StaffAction},
};

use super::{now, person_named};
use crate::{Status, files, report};

type Parsed<T> = std::result::Result<T, String>;

#[derive(clap::Args)]
struct LinkArgs {
    /// The link, or a file that holds it
    link: String,
    /// Your key, or a file that holds it. It opens your part of a team link
    #[arg(long, value_name = "LINK")]
    key: Option<String>,
    /// Your name, for proposing from a team link without a key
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
#[command(group = clap::ArgGroup::new("start").conflicts_with("moves"))]
pub struct ReplyArgs {
    #[command(flatten)]
    link: LinkArgs,
    /// A code for each day, with commas between and nothing for a day off: D,D,,N,N,,
    #[arg(long, value_name = "CODES", group = "start")]
    shifts: Option<String>,
    /// The same for one to four weeks, which are repeated
    #[arg(long, value_name = "CODES", group = "start")]
    pattern: Option<String>,
    /// The shifts of the last period
    #[arg(long, group = "start")]
    same_as_last: bool,
    /// Add shifts within your contract and the rules
    #[arg(long)]
    fill: bool,
    /// A wish for a date or a weekday, perhaps about one shift: off:2027-02-03, strong-off:mon:N, veto-off:fri, work:sat
    #[arg(long = "wish", value_name = "WISH", value_parser = parse_wish)]
    wishes: Vec<Wish>,
    /// A move, such as 2027-02-01:D,2027-02-03:N, with any second choices after it; repeat it for more
    #[arg(long = "move", value_name = "FROM,TO", value_parser = parse_move)]
    moves: Vec<Move>,
    /// Ask for an open shift of the published roster, such as 2027-02-03:N
    #[arg(long = "claim", value_name = "SHIFT", value_parser = parse_shift)]
    claims: Vec<DatedShift>,
    /// Ask to give this shift to a colleague
    #[arg(long, value_name = "SHIFT", value_parser = parse_shift, requires = "to")]
    give: Option<DatedShift>,
    /// That colleague
    #[arg(long, value_name = "NAME", requires = "give")]
    to: Option<String>,
    /// The shift that they hand back
    #[arg(long, value_name = "SHIFT", value_parser = parse_shift, requires = "give")]
    in_return: Option<DatedShift>,
}

pub fn show(args: &ShowArgs) -> Result<Status> {
    let (desk, _) = args.link.open()?;
    let view = desk.view(&desk.draft(None))?;
    if args.json {
        report::json_in_english(&view);
        return Ok(Status::Done);
    }
    report::line(format!("{}, {}: {}", view.name, view.team, view.hours.text));
    view.due.iter().for_each(|due| report::line(format!("Answer by {due}.")));
    view.days.iter().for_each(|day| report::line(format!("{} {}", day.date, day.code).trim_end()));
    view.notes.iter().for_each(|note| report::line(format!("{}: {}", note.first, note.text)));
    view.changes.iter().for_each(|change| report::line(&change.reason));
    for Move { from, to, .. } in view.suggestions.iter().map(|option| &option.asked) {
        report::line(format!("Suggested: --move {}:{},{}:{}", from.date, from.shift, to.date, to.shift));
    }
    view.claimable.iter().for_each(|open| report::line(format!("Open: --claim {}:{}", open.date, open.shift)));
    for WallRow { name, codes, away, .. } in &view.wall {
        let days: Vec<_> =
            (0..).zip(codes).map(|(day, code)| if away.contains(&day) { "away" } else { code }).collect();
        report::line(format!("Wall: {name}\t{}", days.join(",")));
    }
    Ok(Status::Done)
}

pub fn reply(args: &ReplyArgs) -> Result<Status> {
    let (desk, key) = args.link.open()?;
    let mut draft = desk.draft(None);
    let mut actions = Vec::new();
    if let Some(shifts) = &args.shifts {
        if desk.ward().round.step != Step::Proposals {
            return Err(Error::new("--shifts", "this link is not for proposals", "Use --move in the adjust round."));
        }
        draft.row = codes(shifts);
    }
    if let Some(pattern) = args.pattern.as_deref().map(codes) {
        if ![7, 14, 21, 28].contains(&pattern.len()) {
            return Err(Error::new("--pattern", format!("it has {} days", pattern.len()), "Give 7, 14, 21 or 28."));
        }
        draft.row = pattern.into_iter().cycle().take(draft.row.len()).collect();
        // Fitting leaves the planner's days alone.
        draft = desk.draft(Some(draft));
    }
    actions.extend(args.same_as_last.then_some(StaffAction::SameAsLast));
    actions.extend(args.wishes.iter().cloned().map(StaffAction::AddWish));
    actions.extend(args.fill.then_some(StaffAction::Fill));
    for (place, asked) in args.moves.iter().enumerate() {
        actions.push(StaffAction::AddMove(Move::new(asked.from.clone(), asked.to.clone())));
        actions.extend(asked.or.iter().map(|to| StaffAction::AddSecondChoice(place, to.clone())));
    }
    actions.extend(args.claims.iter().cloned().map(Requested::Claim).map(StaffAction::AddRequest));
    if let Some((gives, name)) = args.give.clone().zip(args.to.as_ref()) {
        let unknown = || {
            Error::new(
                name,
                "the link shows nobody of this name",
                "`round show` lists your colleagues, if the team allows it.",
            )
        };
        let with = desk.view(&draft)?.wall.iter().find(|row| row.name == *name).ok_or_else(unknown)?.person;
        actions.push(StaffAction::AddRequest(Requested::Trade { gives, with, takes: args.in_return.clone() }));
    }
    let draft = actions.into_iter().try_fold(draft, |draft, action| desk.act(&draft, action))?;
    desk.view(&draft)?.remarks.iter().for_each(|remark| report::note(format!("note: {remark}")));
    report::line(links::reply_link(&desk.reply(&draft, now())?, key)?);
    Ok(Status::Done)
}

impl LinkArgs {
    fn open(&self) -> Result<(Desk, Option<Key>)> {
        let no_key = || Error::new("--key", "there is no key in it", "Give the link that `round keys` made for you.");
        let card = self.key.as_deref().map(|key| links::read_key(&text_of(key)?)?.ok_or_else(no_key)).transpose()?;
        let links::Opened { invitation, key } = links::read_invitation(&text_of(&self.link)?, card.as_ref())?;
        let person = match (&self.person, invitation.audience) {
            (_, Audience::Person) => invitation.ward.people[0].id,
            _ if invitation.ward.people.is_empty() => {
                return Err(Error::new("the link", "it opens only with a key", "Add --key with your key."));
            }
            (Some(name), _) => person_named(&invitation.ward, name)?,
            (None, _) => return Err(Error::new("the link", "it is for a whole team", "Add --key, or --person NAME.")),
        };
        Ok((Desk::new(&invitation, person)?, key))
    }
}

fn text_of(link: &str) -> Result<String> {
    let path = Path::new(link);
    Ok(if path.is_file() { String::from_utf8_lossy(&files::read(path)?).into_owned() } else { link.to_owned() })
}

fn codes(text: &str) -> Vec<String> {
    text.split(',').map(|code| code.trim().to_owned()).collect()
}

fn parse_shift(text: &str) -> Parsed<DatedShift> {
    let (date, shift) = text.split_once(':').ok_or("write a shift as 2027-02-01:D")?;
    Ok(DatedShift { date: date.parse()?, shift: shift.to_owned() })
}

fn parse_move(text: &str) -> Parsed<Move> {
    match &text.split(',').map(parse_shift).collect::<Parsed<Vec<_>>>()?[..] {
        [from, to, or @ ..] => Ok(Move { from: from.clone(), to: to.clone(), or: or.to_vec() }),
        _ => Err("write it as 2027-02-01:D,2027-02-03:N".into()),
    }
}

fn parse_wish(text: &str) -> Parsed<Wish> {
    let usage = "write it as off:2027-02-03, strong-off:mon:N, veto-off:fri or work:sat";
    let mut parts = text.splitn(3, ':');
    let (kind, when) = parts.next().zip(parts.next()).ok_or(usage)?;
    let (strength, kind) = match kind.split_once('-') {
        Some(("strong", kind)) => (Strength::Strong, kind),
        Some(("veto", kind)) => (Strength::Veto, kind),
        _ => (Strength::Ordinary, kind),
    };
    let stance = match kind {
        "off" => Stance::Against,
        "work" => Stance::For,
        _ => return Err(usage.into()),
    };
    let days = when.parse().map(WishDays::On).or_else(|_| when.parse().map(WishDays::Every)).map_err(|_| usage)?;
    let target = parts.next().map_or(WishTarget::Day, |code| WishTarget::Shift(code.to_owned()));
    Ok(Wish { days, target, stance, strength, weight: None, rationed: true })
}
