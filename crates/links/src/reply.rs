//! Replies: writing one, and taking in all that a text holds.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use selfroster_core::{
    Error, Result,
    model::{Date, DatedShift, Discomfort, Move, PersonId, Via, Ward, WishTarget, limits},
};
use selfroster_rounds::{Content, Receipt, Reply, ReplyVerdict, receive};
use serde::{Deserialize, Serialize};

use crate::{
    envelope::{Fault, Kind, seal},
    keys::{Key, TAG_BYTES},
    packing::{pack, parse, unpack},
    scan::scan,
    wire::{Legend, WireWish},
};

/// Version 2 adds likes and changes nothing else. A reply without them is written as version 1.
pub(crate) const LATEST_VERSION: u32 = 2;
const MOST_JSON_BYTES: usize = 64 * 1024;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WireReply {
    team: u32,
    start: Date,
    days: u16,
    person: PersonId,
    written: u32,
    /// Its own list, so that the planner may add or reorder shifts while replies are on their way.
    codes: Vec<String>,
    content: WireContent,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
enum WireContent {
    Proposal {
        row: Vec<u16>,
        wishes: Vec<WireWish>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        likes: Option<Vec<Discomfort>>,
    },
    /// Each move is the day and code given up, and the day and code taken.
    Moves { closing: u16, settled: u16, moves: Vec<(i32, u16, i32, u16)> },
}

/// A reply that arrived whole. Whether it is genuine shows once the ward is known.
pub struct Arrival {
    pub reply: Reply,
    packed: Vec<u8>,
    tag: Option<[u8; TAG_BYTES]>,
}

/// Without a key, as from the team link, the reply is not authenticated.
pub fn reply_link(reply: &Reply, key: Option<Key>) -> Result<String> {
    let packed = pack(&write(reply));
    Ok(match key {
        Some(key) => seal(Kind::SignedReply, version(reply), &[&key.sign(&packed)[..], &packed].concat()),
        None => seal(Kind::UnsignedReply, version(reply), &packed),
    }?)
}

/// Every reply in a text, once each, or what is wrong with it. Invitations in the text are passed over.
pub fn read_replies(text: &str) -> Result<Vec<Result<Arrival>>> {
    let found = scan(text)?;
    if !found.is_empty() && found.iter().all(|link| link.kind.is_some_and(|kind| !kind.is_reply())) {
        return Err(Error::new("the link", "it is an invitation, not a reply", "Ask for the link that Send makes."));
    }
    let mut seen = BTreeSet::new();
    let replies = found.into_iter().filter(|link| link.kind.is_none_or(Kind::is_reply));
    let distinct = replies.filter(|link| link.body.as_ref().map_or(true, |body| seen.insert(body.clone())));
    let arrivals: Vec<_> = distinct.map(|link| Ok(read(link.kind, link.body?)?)).collect();
    if arrivals.is_empty() { Err(Fault::Missing.into()) } else { Ok(arrivals) }
}

/// Takes in every reply in a text, in the text's order. A person's newest reply takes the place of their first, so
/// that a change of mind does not cost them their turn.
///
/// Each receipt of a reply that is held comes with its link, to collect again with `insist`.
pub fn collect(ward: &mut Ward, text: &str, insist: bool) -> Result<Vec<(Receipt, Option<String>)>> {
    let mut arrivals = read_replies(text)?;
    let sender = |arrival: &Result<Arrival>| arrival.as_ref().ok().map(|arrival| arrival.reply.person);
    let mut turns = BTreeMap::new();
    for (place, person) in arrivals.iter().map(sender).enumerate() {
        turns.entry(person).or_insert(place);
    }
    arrivals.sort_by_key(|arrival| {
        (turns[&sender(arrival)], arrival.as_ref().ok().map(|arrival| Reverse(arrival.reply.written)))
    });
    let take = |arrival: Result<Arrival>| match arrival {
        Ok(arrival) => {
            let receipt = arrival.deliver(ward, insist);
            let link = arrival.link().filter(|_| receipt.verdict == ReplyVerdict::Held);
            (receipt, link)
        }
        Err(error) => (Receipt::refused(format!("A reply could not be read: {}. {}", error.problem, error.next)), None),
    };
    Ok(arrivals.into_iter().map(take).collect())
}

impl Arrival {
    fn deliver(&self, ward: &mut Ward, insist: bool) -> Receipt {
        let Some(tag) = &self.tag else { return receive(ward, &self.reply, Via::TeamLink, insist) };
        let is_genuine = Key::of(ward, self.reply.person).is_some_and(|key| key.verifies(&self.packed, tag));
        match self.reply.sender(ward) {
            Ok(person) if !is_genuine => Receipt {
                name: Some(ward.people[person].name.clone()),
                ..Receipt::refused(
                    "This reply was altered, or was not made with this person's link. Send a fresh link.",
                )
            },
            _ => receive(ward, &self.reply, Via::PersonalLink, insist),
        }
    }

    fn link(&self) -> Option<String> {
        match &self.tag {
            Some(tag) => seal(Kind::SignedReply, version(&self.reply), &[&tag[..], &self.packed].concat()).ok(),
            None => seal(Kind::UnsignedReply, version(&self.reply), &self.packed).ok(),
        }
    }
}

fn version(reply: &Reply) -> u32 {
    if matches!(reply.content, Content::Proposal { likes: Some(_), .. }) { 2 } else { 1 }
}

fn write(reply: &Reply) -> WireReply {
    let used: BTreeSet<&String> = match &reply.content {
        Content::Proposal { row, wishes, .. } => {
            let wished = wishes.iter().filter_map(|wish| match &wish.target {
                WishTarget::Shift(code) => Some(code),
                _ => None,
            });
            row.iter().chain(wished).collect()
        }
        Content::Moves { moves, .. } => moves.iter().flat_map(|asked| [&asked.from.shift, &asked.to.shift]).collect(),
    };
    let codes: Vec<String> = used.into_iter().filter(|code| !code.is_empty()).cloned().collect();
    let legend = Legend { start: reply.start, codes: &codes };
    let content = match &reply.content {
        Content::Proposal { row, wishes, likes } => WireContent::Proposal {
            row: legend.numbers(row),
            wishes: legend.write_wishes(wishes),
            likes: likes.clone(),
        },
        Content::Moves { closing, settled, moves } => {
            let day = |end: &DatedShift| end.date.days_since(reply.start);
            let write =
                |Move { from, to }: &Move| (day(from), legend.number(&from.shift), day(to), legend.number(&to.shift));
            WireContent::Moves { closing: *closing, settled: *settled, moves: moves.iter().map(write).collect() }
        }
    };
    let Reply { team, start, days, person, written, .. } = *reply;
    WireReply { team, start, days, person, written, codes, content }
}

fn read(kind: Option<Kind>, body: Vec<u8>) -> std::result::Result<Arrival, Fault> {
    let (tag, packed) = match kind {
        Some(Kind::SignedReply) => {
            let (tag, packed) = body.split_first_chunk().ok_or(Fault::Damaged)?;
            (Some(*tag), packed.to_vec())
        }
        _ => (None, body),
    };
    let WireReply { team, start, days, person, written, codes, content } = parse(&unpack(&packed, MOST_JSON_BYTES)?)?;
    let legend = Legend { start, codes: &codes };
    let content = match content {
        WireContent::Proposal { row, wishes, likes } => {
            Content::Proposal { row: legend.row(&row)?, wishes: legend.read_wishes(&wishes)?, likes }
        }
        WireContent::Moves { moves, .. } if moves.len() > limits::DAYS => return Err(Fault::TooLarge),
        WireContent::Moves { closing, settled, moves } => {
            let end = |day, code| Ok(DatedShift { date: legend.date(day)?, shift: legend.code(code)? });
            let moves = moves
                .into_iter()
                .map(|(from, gives, to, takes)| Ok(Move { from: end(from, gives)?, to: end(to, takes)? }));
            Content::Moves { closing, settled, moves: moves.collect::<std::result::Result<_, Fault>>()? }
        }
    };
    Ok(Arrival { reply: Reply { team, start, days, person, written, content }, packed, tag })
}
