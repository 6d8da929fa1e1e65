//! Taking replies into a ward, and keeping those that have to wait.

use std::{cmp::Reverse, collections::BTreeMap};

use selfroster_core::{
    Result,
    model::{Via, Ward, limits},
};
use selfroster_rounds::{Receipt, ReplyVerdict, receive};

use crate::{Arrival, keys::Key, read_replies};

/// What became of a reply. One that is held comes with its link, to collect again with `insist`.
pub type Collected = (Receipt, Option<String>);

/// Takes in every reply in a text, in the text's order. A person's newest reply takes the place of their first, so
/// that a change of mind does not cost them their turn. Those that are held stay with the ward.
pub fn collect(ward: &mut Ward, text: &str, insist: bool) -> Result<Vec<Collected>> {
    let mut arrivals = read_replies(text)?;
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
    Ok(arrivals.into_iter().map(take).collect())
}

pub(crate) fn keep_if_held(ward: &mut Ward, receipt: Receipt, link: Option<String>) -> Collected {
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
        _ => receive(ward, reply, Via::PersonalLink, insist),
    }
}
