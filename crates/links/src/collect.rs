//! Taking replies into a ward, and keeping those that have to wait.

use std::{cmp::Reverse, collections::BTreeMap};

use selfroster_core::{
    Result,
    model::{Step, Via, Ward, limits},
};
use selfroster_rounds::{Receipt, Reply, ReplyVerdict, Team, receive};

use crate::{Arrival, keys::Key, read_replies};

/// What became of a reply. One that is held comes with its link, to collect again with `insist`.
pub type Collected = (Receipt, Option<String>);

/// Takes in every reply in a text, in the text's order. A person's newest reply takes the place of their first, so
/// that a change of mind does not cost them their turn. Those that are held stay with the ward.
pub fn collect(ward: &mut Ward, text: &str, insist: bool) -> Result<Vec<Collected>> {
    Ok(take_all(ward, read_replies(text)?, insist))
}

/// Each reply goes to the period that it is for. One that is published takes only claims and trades.
pub fn collect_for_team(team: &mut Team, text: &str, insist: bool) -> Result<Vec<Collected>> {
    let (open, mut collected, mut by_period) = (team.ward.start, Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for arrival in read_replies(text)? {
        let takes = |period: &&Ward, reply: &Reply| {
            period.start == reply.start && (period.round.step < Step::Publish || reply.step() == Step::Publish)
        };
        let period =
            arrival.as_ref().ok().and_then(|arrival| team.periods().find(|period| takes(period, &arrival.reply)));
        by_period.entry(period.map_or(open, |period| period.start)).or_default().push(arrival);
    }
    for (start, arrivals) in by_period {
        team.open(start)?;
        let mut ward = team.ward.clone();
        for (mut receipt, link) in take_all(&mut ward, arrivals, insist) {
            if start != open {
                receipt.details.push(format!("It is for the period from {}.", start.short()));
                receipt.overwrote = None;
            }
            collected.push((receipt, link));
        }
        team.set(ward)?;
    }
    team.open(open)?;
    Ok(collected)
}

fn take_all(ward: &mut Ward, mut arrivals: Vec<Result<Arrival>>, insist: bool) -> Vec<Collected> {
    let sender = |arrival: &Result<Arrival>| arrival.as_ref().ok().map(|arrival| arrival.reply.person);
    let mut turns = BTreeMap::new();
    for (place, person) in arrivals.iter().map(sender).enumerate() {
        turns.entry(person).or_insert(place);
    }
    arrivals.sort_by_key(|arrival| {
        (turns[&sender(arrival)], arrival.as_ref().ok().map(|arrival| Reverse(arrival.reply.written)))
    });
    let mut last = None;
    let take = |arrival: Result<Arrival>| match arrival {
        Ok(arrival) => {
            // The planner's word is for a person's newest reply, not for each older one in the thread as well.
            let sender = Some((arrival.reply.person, arrival.reply.step()));
            let receipt = deliver(&arrival, ward, insist && std::mem::replace(&mut last, sender) != sender);
            keep_if_held(ward, receipt, arrival.link().ok())
        }
        Err(error) => (Receipt::refused(format!("A reply could not be read: {}. {}", error.problem, error.next)), None),
    };
    arrivals.into_iter().map(take).collect()
}

/// Takes in a reply that did not come as a link: one made on the planner's own device, or found in another copy.
pub fn enter(ward: &mut Ward, reply: &Reply, via: Via) -> Collected {
    let receipt = receive(ward, reply, via, false);
    let secret = ward.round.secret.as_ref().filter(|_| via != Via::TeamLink);
    let key = secret.zip(ward.person_index(reply.person)).map(|(secret, own)| Key::of(secret, &ward.people[own]));
    keep_if_held(ward, receipt, Arrival::new(reply, key, via == Via::SharedDevice).link().ok())
}

fn keep_if_held(ward: &mut Ward, receipt: Receipt, link: Option<String>) -> Collected {
    let (held, is_held) = (&mut ward.round.held, receipt.verdict == ReplyVerdict::Held);
    match (held.iter().position(|known| Some(known) == link.as_ref()), is_held) {
        (None, true) if held.len() < limits::PEOPLE => held.extend(link.clone()),
        (Some(place), false) => _ = held.remove(place),
        _ => {}
    }
    (receipt, link.filter(|_| is_held))
}

/// Tries the held replies again, as when a step has opened. It tells of those that now have an answer.
pub fn take_held(ward: &mut Ward, insist: bool) -> Vec<Collected> {
    let mut collected = collect(ward, &ward.round.held.join("\n"), insist).unwrap_or_default();
    collected.retain(|(receipt, _)| matches!(receipt.verdict, ReplyVerdict::Taken | ReplyVerdict::Refused));
    collected
}

/// The held replies, each with what it waits for. One that an edit has made fit is not taken without the planner.
pub fn held_replies(ward: &Ward) -> Vec<Collected> {
    let tried = |link: &String| {
        let receipt = deliver(&read_replies(link).ok()?.pop()?.ok()?, &mut ward.clone(), false);
        let receipt = match receipt.verdict {
            ReplyVerdict::Held => receipt,
            ReplyVerdict::Taken => Receipt {
                verdict: ReplyVerdict::Held,
                text: "This reply can be taken now.".into(),
                may_insist: true,
                overwrote: None,
                ..receipt
            },
            ReplyVerdict::Known | ReplyVerdict::Refused => return None,
        };
        Some((receipt, Some(link.clone())))
    };
    ward.round.held.iter().filter_map(tried).collect()
}

fn deliver(arrival: &Arrival, ward: &mut Ward, insist: bool) -> Receipt {
    let (reply, Some(tag)) = (&arrival.reply, &arrival.tag) else {
        return receive(ward, &arrival.reply, Via::TeamLink, insist);
    };
    match reply.sender(ward).map(|person| &ward.people[person]) {
        Ok(person) if !Key::all_of(ward, person, reply.start).any(|key| key.verifies(&arrival.packed, tag)) => {
            let cause = if person.key.withdrawn > 0 {
                "was made with a key that you withdrew"
            } else {
                "was not made with this person's link"
            };
            let text = format!("This reply was altered, or {cause}. Send a fresh link.");
            Receipt { name: Some(person.name.clone()), ..Receipt::refused(text) }
        }
        _ if arrival.is_from_shared_device => receive(ward, reply, Via::SharedDevice, insist),
        _ => receive(ward, reply, Via::PersonalLink, insist),
    }
}
