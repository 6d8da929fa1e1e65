//! What the planner hands out: keys once, and links in each step.

use std::path::PathBuf;

use selfroster_core::{
    Error, Problem, Result,
    model::{Date, Step, Ward, check_site},
    words,
};
use selfroster_links as links;
use selfroster_links::Addressed;
use selfroster_rounds as rounds;
use selfroster_rounds::Inviter;

use super::{WardArgs, give_secret, now, person_named, steps};
use crate::{Status, files, report};

#[derive(clap::Args)]
struct SiteArgs {
    #[command(flatten)]
    ward: WardArgs,
    /// The address where staff can reach the selfroster site. The ward file keeps it
    #[arg(long, value_name = "URL")]
    site: Option<String>,
    /// Write a mail-merge file in place of printing the links
    #[arg(long, value_name = "FILE.csv")]
    links: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct KeysArgs {
    #[command(flatten)]
    to: SiteArgs,
    /// Only this person's
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    /// Only those that have not been handed out yet
    #[arg(long)]
    unsent: bool,
    /// Withdraw their key, and make a new one
    #[arg(long, requires = "person")]
    withdraw: bool,
}

#[derive(clap::Args)]
pub struct InviteArgs {
    #[command(flatten)]
    send: PublishArgs,
    /// Leave everyone's sealed part out of the team link. It then serves for proposals only, but is short
    #[arg(long, requires = "team")]
    without_keys: bool,
    /// The last day to answer
    #[arg(long, value_name = "DATE")]
    due: Option<Date>,
    /// Whether staff may send proposals that break a hard rule
    #[arg(long, value_name = "true|false")]
    allow_rule_breaks: Option<bool>,
}

#[derive(clap::Args)]
pub struct PublishArgs {
    #[command(flatten)]
    to: SiteArgs,
    /// Print one link for the whole team, of which each person's key opens their part
    #[arg(long, conflicts_with = "links")]
    team: bool,
    /// Whether staff see everyone's published roster, and so can propose trades
    #[arg(long, value_name = "true|false")]
    wall: Option<bool>,
}

pub fn keys(args: &KeysArgs) -> Result<Status> {
    let (mut ward, site) = args.to.read()?;
    let only = args.person.as_ref().map(|name| person_named(&ward, name)).transpose()?;
    if let Some(id) = only.filter(|_| args.withdraw) {
        selfroster_core::edit::withdraw_key(
            &mut ward,
            id,
            u64::from_le_bytes(crate::commands::editing::random_bytes()?),
        )?;
    }
    let mut chosen = Vec::new();
    for person in ward.people.iter_mut().filter(|person| only.is_none_or(|id| id == person.id)) {
        chosen.extend((!(args.unsent && person.key.sent)).then_some(person.id));
        person.key.sent = true;
    }
    let mut addressed = links::key_urls(&ward, &site)?;
    addressed.retain(|link| chosen.contains(&link.person));
    args.to.hand_out(&ward, &addressed)?;
    Ok(Status::Done)
}

pub fn invite(args: &InviteArgs) -> Result<Status> {
    let (mut ward, site) = args.send.to.read()?;
    let (step, round) = (ward.round.step.max(Step::Proposals), &mut ward.round);
    round.allow_rule_breaks = args.allow_rule_breaks.unwrap_or(round.allow_rule_breaks);
    match (step, args.due) {
        (Step::Proposals, Some(due)) => round.proposals_due = Some(due),
        (Step::Adjust, Some(due)) => round.moves_due = Some(due),
        (_, Some(_)) => return Err(Error::new("--due", "this step asks for no answer", "Leave it out.")),
        _ => {}
    }
    if args.without_keys && step != Step::Proposals {
        return Err(Error::new("--without-keys", "only proposals can be made without a key", "Leave it out."));
    }
    send(&args.send, (ward, site), step, if args.without_keys { links::open_team_link } else { links::team_link })
}

pub fn publish(args: &PublishArgs) -> Result<Status> {
    send(args, args.to.read()?, Step::Publish, links::team_link)
}

fn send(
    args: &PublishArgs,
    (mut ward, site): (Ward, String),
    step: Step,
    team_link: fn(&Inviter) -> Result<String>,
) -> Result<Status> {
    ward.round.shows_wall = args.wall.unwrap_or(ward.round.shows_wall);
    steps::enter(&mut ward, step)?;
    if step == Step::Publish {
        ward.hand_out();
    }
    let problem = Problem::new(ward)?;
    let inviter = Inviter::new(&problem, now())?;
    if args.team {
        let link = team_link(&inviter)?;
        args.to.ward.write(&problem.ward)?;
        report::line(links::staff_url(&site, &link));
    } else {
        args.to.hand_out(&problem.ward, &links::personal_urls(&inviter, &site)?)?;
    }
    if let faults @ 1.. = rounds::overview(&problem, step).faults
        && step == Step::Publish
    {
        report::note(format!(
            "warning: the roster has {}; `check` lists them.",
            words::count(faults, "hard violation")
        ));
    }
    Ok(Status::Done)
}

impl SiteArgs {
    /// The ward, and its address for staff.
    fn read(&self) -> Result<(Ward, String)> {
        let mut ward = self.ward.read()?;
        let lacking = || {
            Error::new(
                "--site",
                "the team has no address for staff yet",
                "Give one such as https://example.org/roster/.",
            )
        };
        let site = self.site.clone().or(ward.site).ok_or_else(lacking)?;
        check_site("--site", &site)?;
        ward.site = Some(site.clone());
        give_secret(&mut ward)?;
        Ok((ward, site))
    }

    /// The ward is saved before any link is shown, so that no link exists whose secret was lost.
    fn hand_out(&self, ward: &Ward, addressed: &[Addressed]) -> Result<()> {
        self.ward.write(ward)?;
        match &self.links {
            Some(path) => files::write(path, &links::mail_merge(addressed))?,
            None => addressed.iter().for_each(|link| report::line(format!("{}\t{}", link.name, link.url))),
        }
        for link in addressed.iter().filter(|link| link.url.len() > links::SAFE_LENGTH) {
            report::note(format!("warning: {}'s link is long, and is safer sent as a text file.", link.name));
        }
        Ok(())
    }
}
