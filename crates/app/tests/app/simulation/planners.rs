//! What planners do.

use rand::{
    RngExt,
    seq::{IndexedRandom, SliceRandom},
};
use selfroster_app::{App, CellEntry, Command, Detail, PersonColumn, PersonEntry, Renamed};
use selfroster_core::{
    Problem, Scope,
    model::{AgencyCover, Date, GroupWish, Leave, Person, Stance, Step, Strength, Ward, WishDays, WishTarget},
    rng::Rng,
};
use selfroster_fill::open_shifts::{OpenShiftMethod, OpenShiftOptions};
use selfroster_finish::{FinishRequest, Method};
use selfroster_links as links;
use selfroster_rounds::{self as rounds, Inviter, Trade};

use super::{
    Checked, World,
    checks::{Meant, ensure, key_of},
    facts::{self, Fact, What, human},
    phones::{Phone, recent},
};
use crate::sheets;

const STEPS: [Step; 5] = [Step::SetUp, Step::Proposals, Step::Adjust, Step::Finish, Step::Publish];
const MOST_PEOPLE: usize = 5;

fn any_date(ward: &Ward, rng: &mut Rng) -> Date {
    ward.start.plus(rng.random_range(0..ward.days.into()))
}

pub fn any_wish(ward: &Ward, rng: &mut Rng) -> GroupWish {
    let target = if rng.random() {
        WishTarget::Day
    } else {
        WishTarget::Shift(ward.shifts[..3].choose(rng).unwrap().code.clone())
    };
    GroupWish {
        group: None,
        days: Some(WishDays::On(any_date(ward, rng))),
        target,
        stance: Stance::Against,
        strength: Strength::Ordinary,
    }
}

impl World {
    pub fn someone(&self, rng: &mut Rng) -> Option<Person> {
        self.app().ward().people.choose(rng).cloned()
    }

    /// The open period as links are made from it.
    pub fn as_sent(app: &App) -> Problem {
        Problem::new(app.ward().clone()).unwrap()
    }

    pub fn let_days_pass(&mut self, rng: &mut Rng) -> Checked {
        let today = self.app().today.unwrap().plus(rng.random_range(1..=6));
        self.planners.iter_mut().for_each(|planner| planner.app.today = Some(today));
        self.story.push(format!("It is {today}"));
        Ok(())
    }

    pub fn type_cell(&mut self, rng: &mut Rng) -> Checked {
        let (Some(person), ward) = (self.someone(rng), self.app().ward()) else { return Ok(()) };
        let (date, code) = (
            any_date(ward, rng),
            ward.shifts.get(rng.random_range(0..7)).map_or(String::new(), |shift| shift.code.clone()),
        );
        let (who, shift) = (human(&person), facts::name(ward, &code));
        let is_change = person.current()[ward.day_of(date).unwrap()] != code;
        let command = Command::SetCells(vec![CellEntry { person: person.id, date, code: code.clone() }]);
        self.act(format!("types {shift} for {who} on {date}"), command, Meant::Days(who.clone(), date..=date))?;
        let typed = Fact { who, date, what: What::Rostered(shift) };
        ensure(code.is_empty() || facts::of_period(self.app().ward()).contains(&typed), || "It is not there.".into())?;
        self.planner().typed.extend(is_change.then_some(typed));
        Ok(())
    }

    pub fn enter_wish(&mut self, rng: &mut Rng) -> Checked {
        let (Some(person), wish) = (self.someone(rng), any_wish(self.app().ward(), rng)) else { return Ok(()) };
        let deed = format!("enters a wish of {} about {:?} {:?}", person.name, wish.target, wish.days.unwrap());
        self.act(deed, Command::SetDetail { person: person.id, detail: Detail::AddWish(wish) }, Meant::Nothing)
            .map(drop)
    }

    pub fn enter_leave(&mut self, rng: &mut Rng) -> Checked {
        let (Some(person), ward) = (self.someone(rng), self.app().ward()) else { return Ok(()) };
        let first = any_date(ward, rng);
        let (last, code) = (first.plus(rng.random_range(0..3)), ward.shifts[3].code.clone());
        let command =
            Command::AddLeave { person: person.id, leave: Leave { first, last, code, between: None }, name: None };
        self.act(
            format!("gives {} leave from {first} to {last}", person.name),
            command,
            Meant::Days(human(&person), first..=last),
        )
        .map(drop)
    }

    pub fn book_agency(&mut self, rng: &mut Rng) -> Checked {
        let (date, shift) = (any_date(self.app().ward(), rng), self.app().ward().shifts[0].code.clone());
        let command = Command::BookAgency(AgencyCover { date, shift, name: "Bank".into(), skills: Vec::new() });
        self.act(format!("books agency cover on {date}"), command, Meant::Nothing).map(drop)
    }

    fn newcomer(&mut self) -> String {
        let name = format!("P{}", self.phones.len());
        self.phones.insert(name.clone(), Phone::default());
        name
    }

    pub fn add_person(&mut self, _: &mut Rng) -> Checked {
        if self.app().ward().people.len() >= MOST_PEOPLE {
            return Ok(());
        }
        let name = self.newcomer();
        let cells = vec![(PersonColumn::Name, name.clone()), (PersonColumn::Hours, "16".into())];
        let entries = vec![PersonEntry { person: None, cells, line: None }];
        self.act(format!("adds {name}"), Command::EnterPeople { entries, renamed: None }, Meant::Nothing).map(drop)
    }

    /// The planner answers the question truthfully, if it is asked.
    pub fn type_over_name(&mut self, rng: &mut Rng) -> Checked {
        let (Some(person), is_same) = (self.someone(rng), rng.random()) else { return Ok(()) };
        // In a team that is only being set up, a name without a key stands for nobody yet.
        if self.app().ward().round.step == Step::SetUp && !person.key.sent {
            return Ok(());
        }
        let name = if is_same { format!("{} {}", human(&person), rng.random_range(0..1000)) } else { self.newcomer() };
        let (deed, key) = (format!("types {name} over {}", person.name), key_of(self.app().ward(), person.id));
        let entries =
            vec![PersonEntry { person: Some(person.id), cells: vec![(PersonColumn::Name, name)], line: None }];
        let command = |renamed| Command::EnterPeople { entries: entries.clone(), renamed };
        self.act(deed, command(None), Meant::Nothing)?;
        if is_same {
            return self
                .act("says that it is the same person".into(), command(Some(Renamed::SamePerson)), Meant::Nothing)
                .map(drop);
        }
        let result = self.attempt(
            "says that it is a new person".into(),
            command(Some(Renamed::NewPerson)),
            Meant::Person(human(&person)),
        )?;
        self.planner().withdrawn.extend(result.ok().map(|_| key));
        self.check_keys()
    }

    pub fn remove_person(&mut self, rng: &mut Rng) -> Checked {
        let Some(person) = self.someone(rng).filter(|_| self.app().ward().people.len() > 2) else { return Ok(()) };
        self.act(format!("removes {}", person.name), Command::RemovePerson(person.id), Meant::Person(human(&person)))
            .map(drop)
    }

    pub fn rename_shifts(&mut self, rng: &mut Rng) -> Checked {
        let mut codes = ["D", "E", "N", "F"];
        codes.shuffle(rng);
        let pairs: Vec<_> = self.app().ward().shifts[..3]
            .iter()
            .zip(codes)
            .map(|(shift, code)| (shift.code.clone(), code.to_owned()))
            .collect();
        self.act(format!("renames {pairs:?}"), Command::RenameCodes(pairs), Meant::Nothing).map(drop)
    }

    pub fn hand_out_key(&mut self, rng: &mut Rng) -> Checked {
        let Some(person) = self.someone(rng) else { return Ok(()) };
        self.phones.get_mut(&human(&person)).unwrap().key = links::key_link(self.app().ward(), person.id).ok();
        let command = Command::MarkKeysSent { people: vec![person.id], sent: true };
        self.act(format!("hands {} their key", person.name), command, Meant::Nothing).map(drop)
    }

    pub fn withdraw_key(&mut self, rng: &mut Rng) -> Checked {
        let Some(person) = self.someone(rng) else { return Ok(()) };
        let key = key_of(self.app().ward(), person.id);
        self.planner().withdrawn.insert(key);
        self.act(format!("withdraws the key of {}", person.name), Command::WithdrawKey(person.id), Meant::Nothing)
            .map(drop)
    }

    fn go_to(&mut self, step: Step) -> Checked {
        self.attempt(format!("opens {step:?} from {}", self.app().ward().start), Command::GoTo(step), Meant::Replies)
            .map(drop)
    }

    pub fn go_on(&mut self, rng: &mut Rng) -> Checked {
        let (team, step) = (self.app().team(), self.app().ward().round.step);
        match (STEPS.get(step as usize + 1), team.later.first()) {
            (Some(&next), _) => {
                self.go_to(if next >= Step::Adjust && rng.random_bool(0.4) { Step::Publish } else { next })?;
                if rng.random() { self.invite(rng) } else { Ok(()) }
            }
            (None, Some(next)) => {
                self.act("opens the next period".into(), Command::OpenPeriod(next.start), Meant::Nothing).map(drop)
            }
            (None, None) if team.periods().count() < 3 => {
                self.act("starts the next period".into(), Command::StartNextPeriod { days: None }, Meant::Nothing)?;
                self.go_to(Step::Proposals)
            }
            _ => Ok(()),
        }
    }

    pub fn look_at_step(&mut self, rng: &mut Rng) -> Checked {
        let step = self.app().ward().round.step;
        self.go_to(*STEPS.choose(rng).unwrap())?;
        if rng.random() { self.go_to(step) } else { Ok(()) }
    }

    pub fn open_period(&mut self, rng: &mut Rng) -> Checked {
        let start = self.app().team().periods().collect::<Vec<_>>().choose(rng).unwrap().start;
        self.act(format!("opens the period from {start}"), Command::OpenPeriod(start), Meant::Nothing).map(drop)
    }

    pub fn invite(&mut self, _: &mut Rng) -> Checked {
        let step = self.app().ward().round.step;
        if step == Step::Publish {
            self.act("hands the roster out".into(), Command::HandOut, Meant::Nothing)?;
        }
        let Ok(inviter) =
            Inviter::new(&Self::as_sent(self.app()), self.clock).map(|inviter| links::team_link(&inviter))
        else {
            return Ok(());
        };
        self.posts.push(inviter.map_err(|error| error.to_string())?);
        self.story.push(format!("Planner {} posts link {} for {step:?}", self.acting + 1, self.posts.len()));
        Ok(())
    }

    /// Late, twice or out of order.
    pub fn collect(&mut self, rng: &mut Rng) -> Checked {
        let posted: Vec<_> = (0..self.sent.len()).filter(|&place| !self.sent[place].link.is_empty()).collect();
        let chosen: Vec<_> = (0..rng.random_range(1..=3)).filter_map(|_| recent(&posted, rng).copied()).collect();
        let (text, insist) =
            (chosen.iter().map(|&place| &*self.sent[place].link).collect::<Vec<_>>().join("\n"), rng.random_bool(0.2));
        if chosen.is_empty() {
            return Ok(());
        }
        let numbers: Vec<_> = chosen.iter().map(|place| place + 1).collect();
        let deed = format!("collects replies {numbers:?}{}", if insist { ", and insists" } else { "" });
        let receipts = self.act(deed, Command::Collect { text, insist }, Meant::Replies)?.replies.len();
        ensure(receipts > 0, || "Nothing was said of them.".into())
    }

    pub fn decide(&mut self, rng: &mut Rng) -> Checked {
        let (ward, waiting) = (self.app().ward(), rounds::open_requests(&self.app().problem().unwrap()));
        let (Some(request), approve) = (waiting.choose(rng), rng.random_bool(0.7)) else { return Ok(()) };
        let who = human(&ward.people[ward.index_of(ward.round.requests[request.place].person).unwrap()]);
        let deed = format!("says {} to {who}: {}", if approve { "yes" } else { "no" }, request.text);
        self.attempt(deed, Command::Decide { place: request.place, approve }, Meant::Decision(who)).map(drop)
    }

    pub fn run_tool(&mut self, rng: &mut Rng) -> Checked {
        let (app, method) = (self.app(), *[Method::Score, Method::Best, Method::Gentle].choose(rng).unwrap());
        let (deed, offer) = if rng.random_bool(0.7) {
            let request = FinishRequest { method, fill_in: true, hours_as_needed: true, ..FinishRequest::default() };
            (
                format!("finishes by {method:?}"),
                app.finish(request, None).and_then(|mut job| {
                    job.advance(2);
                    Ok(job.result()?.offer.clone())
                }),
            )
        } else {
            let options = OpenShiftOptions { method: OpenShiftMethod::Greedy, ..OpenShiftOptions::default() };
            (
                "fills the open shifts".into(),
                app.fill_open_shifts(options, Scope::default()).and_then(|job| Ok(job.complete()?.offer)),
            )
        };
        let offer = offer.map_err(|error| format!("Planner {} {deed}, which fails: {error}", self.acting + 1))?;
        self.act(deed, Command::Accept(Box::new(offer)), Meant::Roster).map(drop)
    }

    pub fn fall_ill(&mut self, rng: &mut Rng) -> Checked {
        let (Some(person), ward) = (self.someone(rng), self.app().ward()) else { return Ok(()) };
        if ward.round.step != Step::Publish {
            return Ok(());
        }
        let (first, start) = (any_date(ward, rng), ward.start);
        let (last, code) = (first.plus(rng.random_range(0..4)), ward.shifts[4].code.clone());
        let (deed, command) = (
            format!("notes that {} is ill from {first} to {last}", person.name),
            Command::MarkAbsent { person: person.id, first, last, code },
        );
        for slot in self
            .attempt(deed, command, Meant::Days(human(&person), first..=last))?
            .map_or(Vec::new(), |applied| applied.vacated)
        {
            let found = rounds::replacements(&self.app().problem().unwrap(), &slot, start)
                .map_err(|error| error.to_string())?;
            if let Some(option) = found.options.choose(rng) {
                self.act(format!("chooses: {}", option.text), Command::StandIn(option.changes.clone()), Meant::Roster)?;
            }
        }
        Ok(())
    }

    pub fn trade(&mut self, rng: &mut Rng) -> Checked {
        let (Some((giver, taker)), ward) = (self.someone(rng).zip(self.someone(rng)), self.app().ward()) else {
            return Ok(());
        };
        let shifts: Vec<_> = ward.dates().zip(giver.current()).filter(|(_, code)| ward.is_work(code)).collect();
        let Some(&(date, _)) = shifts.choose(rng) else { return Ok(()) };
        let trade = Trade { giver: giver.id, date, taker: taker.id, in_return: None };
        self.attempt(format!("gives {date} of {} to {}", giver.name, taker.name), Command::Trade(trade), Meant::Roster)
            .map(drop)
    }

    pub fn export_and_import(&mut self, rng: &mut Rng) -> Checked {
        let before = self.app().team().clone();
        if before.ward.people.iter().flat_map(Person::current).all(String::is_empty) {
            return Ok(());
        }
        let (name, bytes) = match rng.random_bool(0.3) {
            true => ("roster.xlsx", sheets::workbook(self.app())),
            false => ("roster.csv", selfroster_sheets::roster_csv(&before.ward)),
        };
        let command = sheets::import(self.app(), name, &bytes)
            .map_err(|error| format!("The team's own {name} is refused: {error}"))?;
        self.act(format!("exports {name}, and imports it"), command, Meant::Nothing)?;
        let after = self.app().team();
        let is_same =
            |(was, is): (&Ward, &Ward)| (&was.people, &was.shifts, &was.round) == (&is.people, &is.shifts, &is.round);
        ensure(before.periods().zip(after.periods()).all(is_same), || {
            format!("That changed {:?}.", links::differences(&before, after))
        })
    }

    pub fn save_file(&mut self, _: &mut Rng) -> Checked {
        let planner = self.planner();
        planner.files.push(planner.app.team().clone());
        self.story.push(format!("Planner {} saves a file", self.acting + 1));
        Ok(())
    }

    pub fn restore_file(&mut self, rng: &mut Rng) -> Checked {
        let Some(file) = self.planner().files.choose(rng).cloned().map(Box::new) else { return Ok(()) };
        self.planner().typed.clear();
        let (deed, command) = if rng.random() {
            ("restores a version", Command::Restore(file))
        } else {
            ("opens an old file", Command::MergeInto(file))
        };
        self.act(deed.into(), command, Meant::Version).map(drop)
    }

    pub fn merge(&mut self, rng: &mut Rng) -> Checked {
        let other = self.planners[1 - self.acting].clone();
        let theirs = other.app.team();
        self.planner().withdrawn.extend(other.withdrawn);
        if rng.random_bool(0.3) {
            self.planner().typed.clear();
            self.act(
                "goes on with the other's copy".into(),
                Command::MergeInto(Box::new(theirs.clone())),
                Meant::Version,
            )?;
            return self.check_keys();
        }
        self.act("merges the other's copy".into(), Command::Merge(Box::new(theirs.clone())), Meant::Merge)?;
        let own = self.app().team();
        let unlisted =
            facts::of_team(theirs).difference(&facts::of_team(own)).find(|fact| fact.what != What::Untold).cloned();
        let is_listed = || !links::differences(own, theirs).is_empty();
        ensure(unlisted.is_none() || is_listed(), || {
            format!("The two are said to agree, but only the other has {unlisted:?}.")
        })?;
        self.check_keys()
    }
}
