//! What the planner hands out: keys once, and links in each step.

use std::path::PathBuf;

use selfroster_app::{App, Command, Setting};
use selfroster_core::{
    Error, Problem, Result,
    model::{Date, Step, check_site},
    words,
};
use selfroster_links as links;
use selfroster_links::Addressed;
use selfroster_rounds as rounds;
use selfroster_rounds::Inviter;

use super::{WardArgs, apply, now, one_or_all, steps};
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
    let (mut app, site) = args.to.open()?;
    let people = one_or_all(app.ward(), args.person.as_deref())?;
    for &person in people.iter().filter(|_| args.withdraw) {
        apply(&mut app, Command::WithdrawKey(person))?;
    }
    let is_passed_over = |id| args.unsent && app.ward().people.iter().any(|person| person.id == id && person.key.sent);
    let mut addressed = links::key_urls(app.ward(), &site)?;
    addressed.retain(|link| people.contains(&link.person) && !is_passed_over(link.person));
    apply(&mut app, Command::MarkKeysSent { people, sent: true })?;
    args.to.hand_out(&app, &addressed)?;
    Ok(Status::Done)
}

pub fn invite(args: &InviteArgs) -> Result<Status> {
    let (mut app, site) = args.send.to.open()?;
    let step = app.ward().round.step.max(Step::Proposals);
    let due = match (step, args.due) {
        (_, None) => None,
        (Step::Proposals, due) => Some(Setting::ProposalsDue(due)),
        (Step::Adjust, due) => Some(Setting::MovesDue(due)),
        _ => return Err(Error::new("--due", "this step asks for no answer", "Leave it out.")),
    };
    let settings = due.into_iter().chain(args.allow_rule_breaks.map(Setting::AllowRuleBreaks));
    apply(&mut app, Command::All(settings.map(Command::Set).collect()))?;
    if args.without_keys && step != Step::Proposals {
        return Err(Error::new("--without-keys", "only proposals can be made without a key", "Leave it out."));
    }
    send(&args.send, (app, site), step, if args.without_keys { links::open_team_link } else { links::team_link })
}

pub fn publish(args: &PublishArgs) -> Result<Status> {
    send(args, args.to.open()?, Step::Publish, links::team_link)
}

fn send(
    args: &PublishArgs,
    (mut app, site): (App, String),
    step: Step,
    team_link: fn(&Inviter) -> Result<String>,
) -> Result<Status> {
    if let Some(wall) = args.wall {
        apply(&mut app, Command::Set(Setting::ShowsWall(wall)))?;
    }
    steps::enter(&mut app, step)?;
    if step == Step::Publish {
        apply(&mut app, Command::HandOut)?;
    }
    let problem = Problem::new(app.ward().clone())?;
    let inviter = Inviter::new(&problem, now())?;
    if args.team {
        let link = team_link(&inviter)?;
        args.to.ward.write(&app)?;
        report::line(links::staff_url(&site, &link));
    } else {
        args.to.hand_out(&app, &links::personal_urls(&inviter, &site)?)?;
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
    /// The team, and its address for staff.
    fn open(&self) -> Result<(App, String)> {
        let mut app = self.ward.open()?;
        let lacking = || {
            Error::new(
                "--site",
                "the team has no address for staff yet",
                "Give one such as https://example.org/roster/.",
            )
        };
        let site = self.site.clone().or(app.ward().site.clone()).ok_or_else(lacking)?;
        check_site("--site", &site)?;
        apply(&mut app, Command::All(vec![Command::Set(Setting::Site(site.clone())), Command::GiveSecret]))?;
        Ok((app, site))
    }

    /// The ward is saved before any link is shown, so that no link exists whose secret was lost.
    fn hand_out(&self, app: &App, addressed: &[Addressed]) -> Result<()> {
        self.ward.write(app)?;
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
