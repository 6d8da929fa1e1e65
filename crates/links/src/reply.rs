//! Replies: writing one, and reading all that a text holds.

use std::collections::BTreeSet;

use selfroster_core::{
    Error, Result,
    model::{Date, Discomfort, Move, PersonId, Requested, Times, is_default, limits},
};
use selfroster_rounds::{Asks, Content, Reply, Sighting};
use serde::{Deserialize, Serialize};

use crate::{
    envelope::{Fault, Kind, VERSION, seal},
    keys::{Key, TAG_BYTES},
    packing::{json, pack, typed, unpack},
    scan::scan,
    wire::{Legend, WireEnd, WireWish},
};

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
    /// For each code: its place among the team's shifts, and its times.
    #[serde(default)]
    saw: Vec<(usize, Option<Times>)>,
    /// What is taken back.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    back: Option<WireAsks>,
    /// Made on the shared device. The planner signs such a reply when it has to wait.
    #[serde(default, skip_serializing_if = "is_default")]
    shared: bool,
}

/// Wishes, likes, days of leave, the shifts that moves give up, and requests.
type WireAsks = (Vec<WireWish>, Vec<Discomfort>, Vec<i32>, Vec<WireEnd>, Vec<Requested>);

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
    Moves {
        closing: u16,
        settled: u16,
        moves: Vec<(i32, u16, i32, u16)>,
        /// By move, or empty.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        or: Vec<Vec<WireEnd>>,
    },
    Requests(Vec<Requested>),
}

/// A reply that arrived whole. Whether it is genuine shows once the ward is known.
pub struct Arrival {
    pub reply: Reply,
    version: u32,
    pub(crate) is_from_shared_device: bool,
    pub(crate) packed: Vec<u8>,
    pub(crate) tag: Option<[u8; TAG_BYTES]>,
}

/// Without a key, as from the team link, the reply is not authenticated.
pub fn reply_link(reply: &Reply, key: Option<Key>) -> Result<String> {
    Arrival::new(reply, key, false).link()
}

impl Arrival {
    pub(crate) fn new(reply: &Reply, key: Option<Key>, is_from_shared_device: bool) -> Self {
        let packed = pack(&WireReply { shared: is_from_shared_device, ..write(reply) });
        Self {
            reply: reply.clone(),
            version: VERSION,
            is_from_shared_device,
            tag: key.map(|key| key.sign(&packed)),
            packed,
        }
    }

    pub(crate) fn link(&self) -> Result<String> {
        Ok(match &self.tag {
            Some(tag) => seal(Kind::SignedReply, self.version, &[&tag[..], &self.packed].concat()),
            None => seal(Kind::UnsignedReply, self.version, &self.packed),
        }?)
    }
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
    let arrivals: Vec<_> = distinct.map(|link| Ok(read(link.kind, link.version, link.body?)?)).collect();
    if arrivals.is_empty() { Err(Fault::Missing.into()) } else { Ok(arrivals) }
}

fn write(reply: &Reply) -> WireReply {
    let (mut content, mut back) = (reply.content.clone(), reply.taken_back.clone());
    let seen = reply.saw.iter().map(|seen| seen.code.clone());
    let is_unseen = |code: &String| !code.is_empty() && reply.saw.iter().all(|seen| seen.code != *code);
    let named = content.codes().into_iter().chain(back.iter_mut().flat_map(Asks::codes));
    let unseen: BTreeSet<String> = named.map(|code| code.clone()).filter(is_unseen).collect();
    let codes: Vec<String> = seen.chain(unseen).collect();
    let legend = Legend { start: reply.start, codes: &codes };
    let content = match &reply.content {
        Content::Proposal { row, wishes, likes } => WireContent::Proposal {
            row: legend.numbers(row),
            wishes: legend.write_wishes(wishes),
            likes: likes.clone(),
        },
        Content::Moves { closing, settled, moves } => {
            let write = |asked: &Move| {
                let [(from, gives), (to, takes)] = [&asked.from, &asked.to].map(|end| legend.write_end(end));
                (from, gives, to, takes)
            };
            let mut or: Vec<Vec<_>> =
                moves.iter().map(|asked| asked.or.iter().map(|end| legend.write_end(end)).collect()).collect();
            while or.pop_if(|choices| choices.is_empty()).is_some() {}
            WireContent::Moves { closing: *closing, settled: *settled, moves: moves.iter().map(write).collect(), or }
        }
        Content::Requests(asked) => WireContent::Requests(asked.clone()),
    };
    let back = back.map(|Asks { wishes, likes, leave, moves, requests }| {
        let moves = moves.iter().map(|from| legend.write_end(from)).collect();
        (legend.write_wishes(&wishes), likes, legend.days(&leave), moves, requests)
    });
    let Reply { team, start, days, person, written, .. } = *reply;
    WireReply {
        team,
        start,
        days,
        person,
        written,
        codes,
        content,
        saw: reply.saw.iter().map(|seen| (seen.place, seen.times)).collect(),
        back,
        shared: false,
    }
}

fn read(kind: Option<Kind>, version: u32, body: Vec<u8>) -> std::result::Result<Arrival, Fault> {
    let (tag, packed) = match kind {
        Some(Kind::SignedReply) => {
            let (tag, packed) = body.split_first_chunk().ok_or(Fault::Damaged)?;
            (Some(*tag), packed.to_vec())
        }
        _ => (None, body),
    };
    let WireReply { team, start, days, person, written, codes, content, saw, back, shared } =
        typed(&json(&unpack(version, &packed, MOST_JSON_BYTES)?)?)?;
    let legend = Legend { start, codes: &codes };
    let content = match content {
        WireContent::Proposal { row, wishes, likes } => {
            Content::Proposal { row: legend.row(&row)?, wishes: legend.read_wishes(&wishes)?, likes }
        }
        WireContent::Moves { moves, or, .. } if moves.len() + or.iter().flatten().count() > limits::DAYS => {
            return Err(Fault::TooLarge);
        }
        WireContent::Moves { closing, settled, moves, or } => {
            let read = |(place, (from, gives, to, takes))| {
                let choices = or.get(place).into_iter().flatten().map(|&end| legend.read_end(end));
                let or = choices.collect::<std::result::Result<_, _>>()?;
                Ok(Move { from: legend.read_end((from, gives))?, to: legend.read_end((to, takes))?, or })
            };
            Content::Moves {
                closing,
                settled,
                moves: moves.into_iter().enumerate().map(read).collect::<std::result::Result<_, Fault>>()?,
            }
        }
        WireContent::Requests(asked) if asked.len() > limits::DAYS => return Err(Fault::TooLarge),
        WireContent::Requests(asked) => Content::Requests(asked),
    };
    let read_asks = |(wishes, likes, leave, moves, requests): WireAsks| {
        let moves = moves.into_iter().map(|from| legend.read_end(from)).collect::<std::result::Result<_, _>>()?;
        Ok(Asks { wishes: legend.read_wishes(&wishes)?, likes, leave: legend.dates(&leave)?, moves, requests })
    };
    let taken_back = back.map(read_asks).transpose()?;
    let saw = codes.into_iter().zip(saw).map(|(code, (place, times))| Sighting { code, place, times }).collect();
    let reply = Reply { team, start, days, person, written, content, taken_back, saw };
    Ok(Arrival { reply, version, is_from_shared_device: shared, packed, tag })
}
