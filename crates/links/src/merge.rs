//! Two planners have each worked on a copy of a team. One copy stays, and gets the replies and the newly added people
//! that only the other has. [`crate::differences`] lists the rest.

use fnv::FnvHashSet;
use selfroster_core::{
    Error, Problem, Result,
    model::{Answer, FIRST_DRAWN_ID, Person, PersonId, Requested, Step, Via, Ward},
    rules::Who,
};
use selfroster_rounds::{
    Asks, Content, Receipt, Reply, ReplyVerdict, Sighting, Team, carry_forward, mark_asked_leave, team_tag,
};

use crate::{Collected, enter};

/// Also takes over the periods that only `other` has. Gives what became of the replies that `team` lacked.
pub fn merge(team: &mut Team, other: &Team) -> Result<Vec<Collected>> {
    if team.ward.id != other.ward.id {
        return Err(Error::new("the files", "they are of different teams", "Choose two copies of one team."));
    }
    let added: Vec<_> = newcomers(team, other).iter().map(|person| person.id).collect();
    team.share_keys(other);
    let (open, mut collected, mut previous) = (team.ward.start, Vec::new(), None);
    for theirs in other.periods() {
        let overlaps = |own: &&Ward| own.start <= theirs.last_date() && theirs.start <= own.last_date();
        let own = team.periods().find(overlaps).map(|own| own.start);
        match own {
            Some(start) if start == theirs.start => {
                team.open(start)?;
                let mut ward = team.ward.clone();
                added.iter().for_each(|&id| take_over_person(&mut ward, theirs, id));
                collected.extend(take_replies(&mut ward, theirs)?);
                team.set(ward)?;
            }
            Some(_) => {}
            None => add_period(team, theirs, previous)?,
        }
        previous = Some(theirs);
    }
    // Again, for the people and the periods that have come in.
    team.share_keys(other);
    team.open(open)?;
    Ok(collected)
}

/// The people who were added to `other`, and whom `team` has never had. A counted id does not tell that.
pub fn newcomers<'a>(team: &Team, other: &'a Team) -> Vec<&'a Person> {
    let mut known: FnvHashSet<_> = team.periods().flat_map(Ward::keys).map(|(id, _)| id).collect();
    let people = other.periods().flat_map(|period| &period.people);
    people.filter(|person| person.id >= FIRST_DRAWN_ID && known.insert(person.id)).collect()
}

/// With their own rules and all that they have sent. Someone who does not fit this copy's shifts stays a difference.
fn take_over_person(ward: &mut Ward, other: &Ward, id: PersonId) {
    let Some(person) = other.person_index(id).map(|person| other.people[person].clone()) else { return };
    // What they were told would make a period that is not published here count as published.
    let person = Person { told: person.told.clone().filter(|_| ward.is_published()), ..person };
    let (mut grown, theirs) = (ward.clone(), other.round.clone());
    let round = &mut grown.round;
    round.absent_keys.retain(|(absent, _)| *absent != id);
    round.answers.extend(theirs.answers.into_iter().filter(|answer| answer.person == id));
    round.moves.extend(theirs.moves.into_iter().filter(|decided| decided.person == id));
    round.changes.extend(theirs.changes.into_iter().filter(|logged| logged.change.person == id));
    round.requests.extend(theirs.requests.into_iter().filter(|request| request.person == id));
    // An earlier period may have handed them on already, with an empty row.
    match grown.person_index(id) {
        Some(place) => grown.people[place] = person,
        None => grown.people.push(person),
    }
    grown.rules.retain(|rule| rule.who != Who::Person(id));
    grown.rules.extend(other.rules.iter().filter(|rule| rule.who == Who::Person(id)).cloned());
    // A row says nothing where its codes stand for other shifts here.
    let means_same = |code: &String| ward.shift(code).map(|own| own.times) == other.shift(code).map(|own| own.times);
    let rows = other
        .people
        .iter()
        .filter(|person| person.id == id)
        .flat_map(|person| [&person.proposal[..], person.current()]);
    if let (true, Ok(problem)) = (rows.flatten().all(means_same), Problem::new(grown)) {
        *ward = problem.ward;
    }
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
        let obstacle = match ward.person_index(person.id).map(|own| &ward.people[own]) {
            None => Some("They are not in this copy of the team, so their reply was not copied."),
            // Each planner may have counted out the same id to someone, which looks like a change of name.
            Some(own) if own.name != person.name && own.id < FIRST_DRAWN_ID => Some(
                "They have another name here, so their reply was not copied. Paste it if they are the same person.",
            ),
            Some(own) if answer.via == Via::PersonalLink && own.key.withdrawn > person.key.withdrawn => {
                Some("Their reply was made with a key that you withdrew, so it was not copied.")
            }
            Some(_) => None,
        };
        if let Some(text) = obstacle {
            collected.push((Receipt { name: Some(person.name.clone()), ..Receipt::refused(text) }, None));
            continue;
        }
        let (reply, step) = (as_sent(other, person, answer, taken_back(ward, other, answer)), ward.round.step);
        // It came in time where it was taken, so it is not late here until the roster is being finished.
        ward.round.step = if step < Step::Finish && answer.step == Step::Proposals { Step::Proposals } else { step };
        collected.push(enter(ward, &reply, answer.via));
        ward.round.step = step;
    }
    let waiting: Vec<_> = other.round.held.iter().filter(|link| !ward.round.held.contains(link)).cloned().collect();
    ward.round.held.extend(waiting);
    collected.retain(|(receipt, _)| receipt.verdict != ReplyVerdict::Known);
    *ward = Problem::new(ward.clone())?.ward;
    Ok(collected)
}

/// What the person has asked for here and not there was taken back, if the other copy has had every reply of this one.
fn taken_back(ward: &Ward, other: &Ward, answer: &Answer) -> Asks {
    let own = || ward.round.answers.iter().filter(|own| (own.person, own.step) == (answer.person, answer.step));
    let is_there = |own: &Answer| {
        other
            .round
            .answers
            .iter()
            .any(|theirs| (theirs.person, theirs.step, theirs.written) == (own.person, own.step, own.written))
    };
    if own().all(is_there) {
        let decided =
            other.round.requests.iter().filter(|request| request.person == answer.person && !request.is_open());
        let mut there = Asks::on_file(other, answer.person);
        // What the other planner has decided on was not taken back.
        for request in decided {
            match request.asked {
                Requested::Leave { first, last, .. } => {
                    there.leave.extend(ward.dates().filter(|date| (first..=last).contains(date)))
                }
                _ => there.requests.push(request.asked.clone()),
            }
        }
        Asks::on_file(ward, answer.person).without(&there)
    } else {
        Asks::default()
    }
}

/// The reply that would give what the ward holds for this answer.
fn as_sent(ward: &Ward, person: &Person, answer: &Answer, taken_back: Asks) -> Reply {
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
            let wishes = person.wishes.iter().filter(|wish| wish.rationed).cloned().collect();
            Content::Proposal { row, wishes, likes: Some(person.likes.clone()) }
        }
    };
    let saw = ward.shifts.iter().enumerate().map(|(place, shift)| {
        let times = answer.saw.iter().find(|seen| seen.code == shift.code).map_or(shift.times, |seen| seen.times);
        Sighting { code: shift.code.clone(), place, times }
    });
    let (team, start, days) = (team_tag(&ward.id), ward.start, ward.days);
    Reply {
        team,
        start,
        days,
        person: person.id,
        written: answer.written,
        content,
        taken_back: Some(taken_back),
        saw: saw.collect(),
    }
}
