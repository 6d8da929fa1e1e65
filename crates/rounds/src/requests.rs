//! Leave, claims and trades that staff ask for, and that the planner decides on.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    edit::add_leave,
    message::{Message, say},
    model::{Answer, Change, Date, DatedShift, Leave, LoggedChange, PersonId, Request, Requested, Via, Ward},
    problem::{Cell, Slot},
    words,
};

use crate::{Receipt, ReplyVerdict, Trade, check_trade, make_trade};

/// A request that waits, judged against the roster as it stands.
#[apply(reported!)]
pub struct OpenRequest {
    /// Among the round's requests.
    pub place: usize,
    pub name: String,
    pub text: String,
    /// Empty when it can be approved.
    pub obstacles: Vec<String>,
    /// What approving it would cost.
    pub remark: Option<String>,
}

pub fn open_requests(problem: &Problem) -> Vec<OpenRequest> {
    let (ward, cover) = (&problem.ward, Cover::new(problem, &problem.current()));
    let judged = |(place, request): (usize, &Request)| {
        let person = ward.person_index(request.person).filter(|_| request.is_open())?;
        let obstacles =
            obstacles(problem, &cover, person, &request.asked).unwrap_or_else(|error| vec![error.to_string()]);
        let remark = match &request.asked {
            Requested::Leave { first, last, .. } => others_away(problem, *first, *last),
            _ => None,
        };
        Some(OpenRequest {
            place,
            name: problem.name(person).to_owned(),
            text: in_words(ward, &request.asked),
            obstacles,
            remark,
        })
    };
    ward.round.requests.iter().enumerate().filter_map(judged).collect()
}

fn others_away(problem: &Problem, first: Date, last: Date) -> Option<String> {
    let days = (0..problem.days()).filter(|&day| (first..=last).contains(&problem.date(day)));
    let away =
        |day: usize| problem.members.iter().filter(|member| problem.calendar.is_absence(member.current[day])).count();
    days.map(away).max().filter(|&most| most > 0).map(|most| {
        format!("Up to {} away on those days.", words::count(most, "other") + if most == 1 { " is" } else { " are" })
    })
}

/// The ward after the planner's decision. What a rule stops cannot be approved.
pub fn decide(problem: &Problem, place: usize, approve: bool) -> Result<Ward> {
    let gone = || Error::new("the request", "it is not waiting", "Look at the list again.");
    let request = problem.ward.round.requests.get(place).filter(|request| request.is_open()).ok_or_else(gone)?;
    let (mut ward, person) = (problem.ward.clone(), problem.ward.index_of(request.person)?);
    if approve {
        let obstacles = obstacles(problem, &Cover::new(problem, &problem.current()), person, &request.asked)?;
        if !obstacles.is_empty() {
            return Err(Error::new("the request", "it cannot be approved", obstacles.join(" ")));
        }
        match request.asked.clone() {
            Requested::Leave { first, last, code } => {
                _ = add_leave(&mut ward, person, Leave { first, last, code, between: None })?
            }
            Requested::Claim(claimed) => {
                let (day, someone) = (crate::day_of(&ward, claimed.date)?, &mut ward.people[person]);
                someone.roster.get_or_insert_with(|| someone.proposal.clone())[day].clone_from(&claimed.shift);
                let why = say::claimed(problem.name(person), ward.shift_name(&claimed));
                ward.round.changes.push(LoggedChange {
                    change: Change::of(request.person, None, Some(claimed), why),
                    voluntary: true,
                });
            }
            Requested::Trade { gives, with, takes } => {
                ward = make_trade(problem, &trade(request.person, &gives, with, &takes))?
            }
        }
    }
    ward.round.requests[place].granted = Some(approve);
    Ok(ward)
}

fn trade(giver: PersonId, gives: &DatedShift, taker: PersonId, takes: &Option<DatedShift>) -> Trade {
    Trade { giver, date: gives.date, taker, in_return: takes.as_ref().map(|takes| takes.date) }
}

fn obstacles(problem: &Problem, cover: &Cover, person: usize, asked: &Requested) -> Result<Vec<String>> {
    let ward = &problem.ward;
    Ok(match asked {
        Requested::Leave { .. } => Vec::new(),
        Requested::Claim(claimed) => match claimed.slot(problem) {
            Some(slot) => claim_obstacles(problem, cover, person, slot),
            None => vec![say::no_such_shift(&claimed.shift, claimed.date).to_string()],
        },
        Requested::Trade { gives, with, takes } => {
            let held = [(person, gives)].into_iter().chain(Some(ward.index_of(*with)?).zip(takes.as_ref()));
            let is_gone = |(person, end): &(usize, &DatedShift)| {
                end.slot(problem).is_none_or(|slot| problem.members[*person].current[slot.day] != slot.cell)
            };
            let gone: Vec<_> = held
                .filter(is_gone)
                .map(|(person, end)| format!("{} no longer works {}.", problem.name(person), ward.shift_name(end)))
                .collect();
            if gone.is_empty() {
                check_trade(problem, &trade(ward.people[person].id, gives, *with, takes))?.obstacles
            } else {
                gone
            }
        }
    })
}

pub(crate) fn claim_obstacles(problem: &Problem, cover: &Cover, person: usize, slot: Slot) -> Vec<String> {
    let (member, date) = (&problem.members[person], problem.date(slot.day));

    let obstacle = if cover.shortage(slot) == 0 && !cover.lacks_skill_of(person, slot) {
        say::no_longer_short(problem.slot_name(slot))
    } else if member.fixed[slot.day] {
        say::cannot_be_changed(date)
    } else if member.current[slot.day] != Cell::OFF {
        say::already_has_shift(date)
    } else {
        let broken = problem.violations_added_by(person, &member.current, &[slot]).into_iter();
        let roster = if problem.ward.pairings.is_empty() { Vec::new() } else { problem.current() };
        let broken = broken.chain(problem.pairing_fault_from(&roster, person, &[slot]));
        return broken.map(|violation| format!("{}: {}", violation.dates(), violation.text)).collect();
    };
    vec![obstacle.to_string()]
}

pub(crate) fn days_in_words(first: Date, last: Date) -> Message {
    if first == last { say::date(first) } else { say::dates(first, last) }
}

pub(crate) fn in_words(ward: &Ward, asked: &Requested) -> String {
    match asked {
        Requested::Leave { first, last, code } => {
            let days = days_in_words(*first, *last);
            format!("Asks for {}, {days}.", ward.shift(code).map_or(&**code, |shift| shift.label()))
        }
        Requested::Claim(claimed) => format!("Asks to work the open shift {}.", ward.shift_name(claimed)),
        Requested::Trade { gives, with, takes } => {
            let name = ward.person_index(*with).map_or("someone who has left", |other| &ward.people[other].name);
            let back = takes.as_ref().map(|takes| format!(", for {}", ward.shift_name(takes)));
            format!("Asks to give {} to {name}{}.", ward.shift_name(gives), back.unwrap_or_default())
        }
    }
}

/// Takes in claims and trades. Those that have been decided are not asked again.
pub(crate) fn take(ward: &mut Ward, person: usize, asked: &[Requested], taken_back: &[Requested]) -> Result<Receipt> {
    let id = ward.people[person].id;
    let is_trade_or_claim = |asked: &Requested| !matches!(asked, Requested::Leave { .. });
    let is_decided = |asked: &Requested| {
        ward.round.requests.iter().any(|old| old.person == id && old.asked == *asked && !old.is_open())
    };
    let fresh: Vec<_> = asked.iter().filter(|asked| is_trade_or_claim(asked) && !is_decided(asked)).cloned().collect();
    let details: Vec<_> = fresh.iter().map(|asked| in_words(ward, asked)).collect();
    replace_open(ward, id, fresh, |old| is_trade_or_claim(old) && (asked.contains(old) || taken_back.contains(old)));
    let text = match details.len() {
        0 => "Asks for nothing new.".into(),
        count => format!("{} for you to decide on.", words::count(count, "request")),
    };
    Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Taken, text) })
}

fn replace_open(ward: &mut Ward, person: PersonId, fresh: Vec<Requested>, is_of_kind: impl Fn(&Requested) -> bool) {
    ward.round.requests.retain(|old| !(old.person == person && old.is_open() && is_of_kind(&old.asked)));
    ward.round.requests.extend(fresh.into_iter().map(|asked| Request { person, asked, granted: None }));
}

/// Takes the absences out of a proposal's row, as requests, and tells of them. Leave that waits already goes on waiting,
/// unless it is taken back or the row has something else on that day.
pub(crate) fn take_leave(
    ward: &mut Ward,
    answer: &Answer,
    row: &mut [String],
    locked: &[Date],
    taken_back: &[Date],
) -> Vec<String> {
    let mut waiting = vec![String::new(); row.len()];
    mark_asked_leave(ward, answer.person, &mut waiting);
    let mut given_up = Vec::new();
    for ((date, entry), waiting) in
        ward.dates().zip(row).zip(&mut waiting).filter(|((date, _), _)| !locked.contains(date))
    {
        if entry.is_empty() && !taken_back.contains(&date) {
            continue;
        }
        let (had_asked, is_absence) = (!std::mem::take(waiting).is_empty(), !entry.is_empty() && !ward.is_work(entry));
        given_up.extend((had_asked && !is_absence).then(|| date.short()));
        // What the planner enters needs no approval.
        if is_absence && answer.via != Via::Planner {
            *waiting = std::mem::take(entry);
        }
    }
    let mut asked = Vec::new();
    for (date, entry) in ward.dates().zip(waiting).filter(|(_, entry)| !entry.is_empty()) {
        match asked.last_mut() {
            Some(Requested::Leave { last, code, .. }) if last.plus(1) == date && *code == entry => *last = date,
            _ => asked.push(Requested::Leave { first: date, last: date, code: entry }),
        }
    }
    let mut details: Vec<_> =
        asked.iter().map(|asked| in_words(ward, asked) + " That waits for your approval.").collect();
    details.extend(
        (!given_up.is_empty()).then(|| format!("No longer asks for leave on {}.", words::list(&given_up, "and"))),
    );
    asked.extend(leave_outside_period(ward, answer.person));
    replace_open(ward, answer.person, asked, |old| matches!(old, Requested::Leave { .. }));
    details
}

/// Leave that waits, and that a change of the period's dates has left outside it.
fn leave_outside_period(ward: &Ward, person: PersonId) -> Vec<Requested> {
    let mut outside = Vec::new();
    for request in ward.round.requests.iter().filter(|request| request.person == person && request.is_open()) {
        let Requested::Leave { first, last, ref code } = request.asked else { continue };
        let parts = [(first, last.min(ward.start.plus(-1))), (first.max(ward.last_date().plus(1)), last)];
        let parts = parts.into_iter().filter(|(first, last)| first <= last);
        outside.extend(parts.map(|(first, last)| Requested::Leave { first, last, code: code.clone() }));
    }
    outside
}

/// Writes the leave that someone still waits for into the free days of a row.
pub fn mark_asked_leave(ward: &Ward, person: PersonId, row: &mut [String]) {
    for request in ward.round.requests.iter().filter(|request| request.person == person && request.is_open()) {
        let Requested::Leave { first, last, code } = &request.asked else { continue };
        let days =
            ward.dates().zip(&mut *row).filter(|(date, entry)| (first..=last).contains(&date) && entry.is_empty());
        days.filter(|_| ward.shift(code).is_some()).for_each(|(_, entry)| entry.clone_from(code));
    }
}
