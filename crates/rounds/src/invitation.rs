//! What staff get to see: the ward cut down to one person, or to what the whole team may know.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    ledger::{self, Burdens},
    model::{Contract, Date, DecidedMove, LoggedChange, Person, PersonId, Step, Ward},
    problem::Slot,
    rules::{Rule, Who},
};

use crate::{changes::logged_for, changes_of};

/// The rules look at whole weeks and at the shift before them, so history is kept a little past their reach.
const HISTORY_MARGIN: usize = 14;

#[apply(exchanged!)]
#[derive(Copy, Eq)]
pub enum Audience {
    /// Anyone in the team, who picks their name.
    Team,
    /// The ward's only person.
    Person,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Invitation {
    pub audience: Audience,
    /// Its round's step is `Proposals`, `Adjust` or `Publish`. Pins mark every day that staff cannot change.
    pub ward: Ward,
    /// By shift and day: how many other people are on it. Empty when that is not known or not shown.
    pub others: Vec<Vec<u16>>,
    /// Days on which this person's shift cannot do without their skills.
    pub needed: Vec<Date>,
    /// How many of the person's moves had been decided when this was made.
    pub settled: u16,
    /// The person's own part of the ledger. None while there is nothing in it.
    pub burdens: Option<Burdens>,
}

/// Makes invitations for the step that is open.
pub struct Inviter<'a> {
    problem: &'a Problem,
    cover: Cover<'a>,
    /// Until the roster is published, of the months before it.
    ledger: Vec<Burdens>,
}

impl<'a> Inviter<'a> {
    pub fn new(problem: &'a Problem) -> Result<Self> {
        if matches!(problem.ward.round.step, Step::SetUp | Step::Finish) {
            let next = "Open Proposals, Adjust or Publish first.";
            return Err(Error::new("the round", "staff have nothing to do in this step", next));
        }
        let roster = problem.current();
        let ledger = if problem.ward.round.step == Step::Publish {
            ledger::with(problem, &roster)
        } else {
            ledger::before(problem)
        };
        Ok(Self { problem, cover: Cover::new(problem, &roster), ledger })
    }

    pub fn ward(&self) -> &Ward {
        &self.problem.ward
    }

    /// Holds nobody's absences, wishes, likes, schedule, history, hours balance or personal rules.
    pub fn team(&self) -> Result<Invitation> {
        let whole = &self.problem.ward;
        if whole.round.step != Step::Proposals {
            let problem = "it holds no schedules, so it serves for proposals only";
            return Err(Error::new("the team link", problem, "Send personal links, or use a shared device."));
        }
        let mut ward = frame(whole, |rule| !matches!(rule.who, Who::Person(_)));
        let public_contract = |mut contract: Contract| {
            contract.forget_before(whole.start);
            contract.changes.retain(|change| change.from <= whole.last_date());
            Contract { balance: 0, ..contract }
        };
        let public =
            |person: &Person| Person { contract: person.contract.clone().map(public_contract), ..terms(whole, person) };
        ward.people = whole.people.iter().map(public).collect();
        Ok(Invitation {
            audience: Audience::Team,
            ward,
            others: Vec::new(),
            needed: Vec::new(),
            settled: 0,
            burdens: None,
        })
    }

    pub fn person(&self, id: PersonId) -> Result<Invitation> {
        let (problem, person) = (self.problem, self.problem.ward.index_of(id)?);
        let mut ward = alone(&problem.ward, person);
        let decided = problem.ward.round.moves.iter().filter(|decided| decided.person == id);
        ward.round.moves = decided.cloned().collect();
        let settled = ward.round.moves.len() as u16;
        ward.round.moves.retain(|decided: &DecidedMove| decided.declined.is_some());
        let burdens = Some(in_tenths(self.ledger[person])).filter(|own| *own != Burdens::default());
        if ward.round.step == Step::Publish {
            published(&mut ward, &problem.ward, person);
            return Ok(Invitation {
                audience: Audience::Person,
                ward,
                others: Vec::new(),
                needed: Vec::new(),
                settled,
                burdens,
            });
        }
        let row = &problem.members[person].current;
        let others_on = |cell| {
            let others = |day| self.cover.have(Slot { day, cell }) - u16::from(row[day] == cell);
            if problem.calendar.is_work(cell) { (0..problem.days()).map(others).collect() } else { Vec::new() }
        };
        let mut others: Vec<Vec<u16>> = problem.calendar.all_cells().skip(1).map(others_on).collect();
        if ward.round.step == Step::Proposals && others.iter().flatten().all(|&count| count == 0) {
            others.clear();
        }
        let is_needed = |&day: &usize| self.cover.needed_skills(person, Slot { day, cell: row[day] }) != 0;
        let needed = (0..problem.days()).filter(is_needed).map(|day| problem.date(day)).collect();
        Ok(Invitation { audience: Audience::Person, ward, others, needed, settled, burdens })
    }
}

/// Shares as a link holds them.
fn in_tenths(mut own: Burdens) -> Burdens {
    for account in [&mut own.weekends, &mut own.nights, &mut own.holidays, &mut own.changes] {
        account.share = (10.0 * account.share).round() / 10.0;
    }
    own
}

/// The ward with only this person in it. Their roster as it stands is their proposal.
pub(crate) fn alone(whole: &Ward, person: usize) -> Ward {
    let someone = &whole.people[person];
    let mut ward = frame(whole, |rule| rule.applies_to(someone));
    let reach = ward.rules.iter().map(|rule| rule.kind.lookback()).max().unwrap_or(0) + HISTORY_MARGIN;
    let is_closed = whole.round.step > Step::Proposals;
    ward.approvals = whole.approvals.iter().filter(|approval| approval.person == someone.id).cloned().collect();
    ward.fixed_points = whole.fixed_points.clone().filter(|_| is_closed);
    ward.people = vec![Person {
        wishes: someone.wishes.clone(),
        likes: someone.likes.clone(),
        proposal: someone.current().to_vec(),
        original: someone.original.clone().filter(|_| is_closed),
        pins: locked_dates(whole, someone),

        carried: someone.carried.last().copied().into_iter().collect(),
        ..terms(whole, someone)
    }];
    add_hours(&mut ward, whole, someone, reach);
    ward
}

/// A published roster needs no rules, history or points: only the days, and why they changed.
fn published(ward: &mut Ward, whole: &Ward, person: usize) {
    let someone = &whole.people[person];
    let mut changes: Vec<LoggedChange> = Vec::new();
    for logged in &whole.round.changes {
        let counts = |date| logged_for(whole, person, date).is_some_and(|last| std::ptr::eq(last, logged));
        let mut dates = logged.change.from.iter().chain(&logged.change.to).map(|end| end.date);
        if logged.change.person == someone.id && dates.any(counts) {
            changes.push(logged.clone());
        }
    }
    // Someone who proposed no shift has had none changed.
    ward.round.changes = if changes_of(whole, person).is_empty() { Vec::new() } else { changes };
    ward.comfort = None;
    ward.rules.clear();
    ward.approvals.clear();
    ward.fixed_points = None;
    ward.shifts.iter_mut().for_each(|shift| shift.demand = Default::default());
    ward.people =
        vec![Person { proposal: someone.proposal.clone(), roster: someone.roster.clone(), ..terms(whole, someone) }];
    add_hours(ward, whole, someone, 0);
}

/// Gives the ward's one person what their hours are worked out from, with `reach` days of history or more.
fn add_hours(ward: &mut Ward, whole: &Ward, someone: &Person, reach: usize) {
    let (history, has_holidays) = (&someone.history, whole.holidays_count_for(someone));
    let halves = || someone.leave.iter().filter(|leave| leave.between.is_some());
    let counts = |back: usize| {
        let (date, code) = (whole.start.plus(-(back as i32)), &history[history.len() - back]);
        (!code.is_empty() && !whole.is_work(code))
            || (has_holidays && whole.holidays.contains(&date))
            || halves().any(|leave| leave.includes(date))
    };
    // What a day of absence is worth depends on the six days before it, and illness on the last shift.
    let mut known = reach.min(history.len());
    while let Some(back) = (known + 1..=history.len().min(known + 6)).rfind(|&back| counts(back)) {
        known = back;
    }
    if whole.shifts.iter().any(|shift| shift.is_illness() && someone.current().contains(&shift.code)) {
        known = known.max(history.iter().rev().position(|code| whole.is_work(code)).map_or(0, |back| back + 1));
    }
    let (first, last) = (whole.start.plus(-(known as i32)), whole.last_date());
    let is_counted = |date: &Date| (if has_holidays { first } else { whole.start }..=last).contains(date);
    ward.holidays = whole.holidays.iter().copied().filter(is_counted).collect();
    let person = &mut ward.people[0];
    person.history = history[history.len() - known..].to_vec();
    person.joins = someone.joins.filter(|&joins| joins > first);
    person.contract = someone.contract.clone();
    person.contract.iter_mut().for_each(|contract| contract.forget_before(first));
    person.leave = halves().filter(|leave| leave.last >= first && leave.first <= last).cloned().collect();
    person.missed = someone.missed.iter().filter(|missed| missed.date >= first).cloned().collect();
}

/// Pins, and the absences that the planner entered.
fn locked_dates(ward: &Ward, person: &Person) -> Vec<Date> {
    let own = ward.round.answer(person.id, Step::Proposals).map_or(&[][..], |answer| &answer.absences);
    let is_absence = |code: &str| ward.shifts.iter().any(|shift| shift.code == code && shift.times.is_none());
    let days = ward.dates().zip(person.current());
    let locked = days.filter(|(date, code)| person.pins.contains(date) || (is_absence(code) && !own.contains(date)));
    locked.map(|(date, _)| date).collect()
}

/// Who someone is and what they may work. Employment dates outside the period are left out.
fn terms(ward: &Ward, person: &Person) -> Person {
    let last = ward.last_date();
    Person {
        joins: person.joins.filter(|&joins| joins > ward.start),
        leaves: person.leaves.filter(|&leaves| leaves < last),
        skills: person.skills.clone(),
        allowed: person.allowed.clone(),
        group: person.group.clone(),
        ..Person::new(person.id, &person.name, ward.days.into())
    }
}

/// The period, shifts and settings without any people. Fields are copied one by one, so that a new one stays private.
fn frame(whole: &Ward, keeps: impl Fn(&Rule) -> bool) -> Ward {
    let mut ward = Ward::new(&whole.id, &whole.name, whole.start, whole.days);
    ward.time_zone = whole.time_zone.clone();
    ward.holidays = whole.holidays.iter().copied().filter(|&date| whole.day_of(date).is_some()).collect();
    ward.holidays_reduce_hours = whole.holidays_reduce_hours;
    ward.holiday_groups.clone_from(&whole.holiday_groups);
    (ward.week_start, ward.workdays) = (whole.week_start, whole.days_worked());
    ward.weekend = whole.weekend;
    ward.shifts = whole.shifts.clone();
    ward.shifts.iter_mut().for_each(|shift| shift.mix.clear());
    ward.rules = whole.rules.iter().filter(|rule| keeps(rule)).cloned().collect();
    ward.wish_limits = whole.wish_limits;
    ward.comfort = whole.comfort;
    ward.points = whole.points.clone();
    ward.round.step = whole.round.step;
    ward.round.closing = whole.round.closing;
    ward.round.allow_rule_breaks = whole.round.allow_rule_breaks;
    ward
}
