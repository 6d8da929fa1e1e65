//! Two planners have each worked on a copy of one period. One copy stays, and gets the replies that only the other has.

use selfroster_core::{
    Error, Problem, Result,
    model::{Answer, Person, Requested, Step, Via, Ward},
    words,
};
use selfroster_rounds::{
    Content, Receipt, Reply, ReplyVerdict, Sighting, Team, carry_forward, mark_asked_leave, receive, team_tag,
};

use crate::{Collected, collect::keep_if_held, keys::Key, reply_link};

/// Also takes over the periods that only `other` has. Gives what became of the replies that `team` lacked.
pub fn merge(team: &mut Team, other: &Team) -> Result<Vec<Collected>> {
    if team.ward.id != other.ward.id {
        return Err(Error::new("the files", "they are of different teams", "Choose two copies of one team."));
    }
    team.share_keys(other);
    let (open, mut collected, mut previous) = (team.ward.start, Vec::new(), None);
    for theirs in other.periods() {
        let overlaps = |own: &&Ward| own.start <= theirs.last_date() && theirs.start <= own.last_date();
        let own = team.periods().find(overlaps).map(|own| own.start);
        match own {
            Some(start) if start == theirs.start => {
                team.open(start)?;
                let mut ward = team.ward.clone();
                collected.extend(take_replies(&mut ward, theirs)?);
                team.set(ward)?;
            }
            Some(_) => {}
            None => add_period(team, theirs, previous)?,
        }
        previous = Some(theirs);
    }
    team.open(open)?;
    Ok(collected)
}

/// It follows from `previous`, of which the team may have another version.
fn add_period(team: &mut Team, period: &Ward, previous: Option<&Ward>) -> Result<()> {
    let mut added = [period.clone()];
    if let Some((theirs, own)) =
        previous.zip(team.periods().find(|own| Some(own.start) == previous.map(|ward| ward.start)))
    {
        carry_forward(theirs, own, &mut added)?;
    }
    let periods = if period.start < team.ward.start { &mut team.earlier } else { &mut team.later };
    periods.extend(added);
    periods.sort_by_key(|period| period.start);
    Ok(())
}

fn take_replies(ward: &mut Ward, other: &Ward) -> Result<Vec<Collected>> {
    let mut collected = Vec::new();
    for answer in &other.round.answers {
        let is_newest = other.round.answer(answer.person, answer.step).is_some_and(|last| std::ptr::eq(last, answer));
        let is_known = ward.round.answer(answer.person, answer.step).is_some_and(|own| own.written >= answer.written);
        let Some(person) = other.person_index(answer.person).filter(|_| is_newest && !is_known) else { continue };
        let person = &other.people[person];
        // Each planner may have added someone and given them the same id, which looks like a change of name.
        if ward.person_index(person.id).is_some_and(|own| ward.people[own].name != person.name) {
            let text =
                "They have another name here, so their reply was not copied. Paste it if they are the same person.";
            collected.push((Receipt { name: Some(person.name.clone()), ..Receipt::refused(text) }, None));
            continue;
        }
        let (reply, step) = (as_sent(other, person, answer), ward.round.step);
        // It came in time where it was taken, so it is not late here until the roster is being finished.
        ward.round.step = if step < Step::Finish && answer.step == Step::Proposals { Step::Proposals } else { step };
        let receipt = receive(ward, &reply, answer.via, false);
        ward.round.step = step;
        let secret = ward.round.secret.as_ref().filter(|_| answer.via != Via::TeamLink);
        let key = secret.zip(ward.person_index(person.id)).map(|(secret, own)| Key::of(secret, &ward.people[own]));
        collected.push(keep_if_held(ward, receipt, reply_link(&reply, key).ok()));
    }
    let waiting: Vec<_> = other.round.held.iter().filter(|link| !ward.round.held.contains(link)).cloned().collect();
    ward.round.held.extend(waiting);
    collected.retain(|(receipt, _)| receipt.verdict != ReplyVerdict::Known);
    *ward = Problem::new(ward.clone())?.ward;
    Ok(collected)
}

/// The reply that would give what the ward holds for this answer.
fn as_sent(ward: &Ward, person: &Person, answer: &Answer) -> Reply {
    let content = match answer.step {
        Step::Adjust => {
            let own = ward.round.moves.iter().filter(|decided| decided.person == person.id);
            Content::Moves {
                closing: ward.round.closing,
                settled: 0,
                moves: own.map(|decided| decided.asked.clone()).collect(),
            }
        }
        Step::Publish => {
            let own = ward
                .round
                .requests
                .iter()
                .filter(|request| request.person == person.id && request.granted != Some(false));
            Content::Requests(
                own.map(|request| request.asked.clone())
                    .filter(|asked| !matches!(asked, Requested::Leave { .. }))
                    .collect(),
            )
        }
        _ => {
            let first = person.original.as_ref().unwrap_or(&person.proposal);
            let mut row = if answer.proposal.len() == first.len() { &answer.proposal } else { first }.clone();
            mark_asked_leave(ward, person.id, &mut row);
            Content::Proposal { row, wishes: person.wishes.clone(), likes: Some(person.likes.clone()) }
        }
    };
    let saw = ward.shifts.iter().enumerate().map(|(place, shift)| {
        let times = answer.saw.iter().find(|seen| seen.code == shift.code).map_or(shift.times, |seen| seen.times);
        Sighting { code: shift.code.clone(), place, times }
    });
    let (team, start, days) = (team_tag(&ward.id), ward.start, ward.days);
    Reply { team, start, days, person: person.id, written: answer.written, content, saw: saw.collect() }
}

/// What `other` has otherwise than `team`, in the periods that they share.
pub fn differences(team: &Team, other: &Team) -> Vec<String> {
    let of_period = |theirs: &Ward| {
        let own = team.periods().find(|own| own.start <= theirs.last_date() && theirs.start <= own.last_date());
        let when = if team.periods().count() > 1 { format!("From {}. ", theirs.start.short()) } else { String::new() };
        own.map_or(Vec::new(), |own| in_period(own, theirs)).into_iter().map(move |text| format!("{when}{text}"))
    };
    other.periods().flat_map(of_period).collect()
}

fn in_period(ward: &Ward, other: &Ward) -> Vec<String> {
    let mut found = Vec::new();
    let mut list = |what: &str, names: Vec<&String>| {
        found.extend((!names.is_empty()).then(|| format!("{what}: {}.", words::list(&names, "and"))))
    };
    let twin = |team: &'_ Ward, person: &Person| {
        team.person_index(person.id).filter(|&own| team.people[own].name == person.name)
    };
    let only_in = |one: &'_ Ward, two: &Ward| {
        one.people
            .iter()
            .filter(|person| twin(two, person).is_none())
            .map(|person| person.name.clone())
            .collect::<Vec<_>>()
    };
    list("Only in the other file", only_in(other, ward).iter().collect());
    list("Not in the other file", only_in(ward, other).iter().collect());
    let differing = |differ: fn(&Person, &Person) -> bool| {
        let people = ward
            .people
            .iter()
            .filter(|person| twin(other, person).is_some_and(|theirs| differ(person, &other.people[theirs])));
        people.map(|person| &person.name).collect()
    };
    list("Other shifts or wishes", differing(|a, b| (a.current(), &a.wishes) != (b.current(), &b.wishes)));
    list(
        "Other contracts, leave, skills or pins",
        differing(|a, b| {
            (&a.contract, a.joins, a.leaves, &a.leave, &a.skills, &a.allowed, &a.group, &a.pins)
                != (&b.contract, b.joins, b.leaves, &b.leave, &b.skills, &b.allowed, &b.group, &b.pins)
        }),
    );
    let settings = |own: &Ward| Ward {
        people: Vec::new(),
        shifts: Vec::new(),
        rules: Vec::new(),
        round: Default::default(),
        fixed_points: None,
        notes: Vec::new(),
        last_id: 0,
        start: ward.start,
        days: ward.days,
        ..own.clone()
    };
    let parts = [
        ((ward.start, ward.days) != (other.start, other.days), "the period"),
        (ward.round.step != other.round.step, "the open step"),
        (ward.shifts != other.shifts, "the shifts or their demand"),
        (ward.rules != other.rules, "the rules"),
        (ward.notes != other.notes, "notes"),
        (settings(ward) != settings(other), "settings"),
    ];
    let parts: Vec<_> = parts.iter().filter(|(differs, _)| *differs).map(|(_, what)| (*what).to_owned()).collect();
    list("Different", parts.iter().collect());
    found
}
