//! Taking in moves, each judged against the cover as it is by then.

use selfroster_core::{
    Problem, Result,
    cover::Cover,
    message::say,
    model::{DatedShift, DecidedMove, Move, Ward},
    words,
};

use super::{Receipt, ReplyVerdict};
use crate::{
    excerpt::alone,
    invitation::{needed_days, seen_by},
    moves::{Standing, edits_for, move_in_words},
};

pub(super) fn take(
    ward: &mut Ward,
    person: usize,
    settled: usize,
    moves: &[Move],
    taken_back: &[DatedShift],
) -> Result<Receipt> {
    let mut next = ward.clone();
    withdraw(&mut next, person, settled, |from| {
        taken_back.contains(from) || moves.iter().any(|asked| asked.from == *from)
    });
    let (mut own, whole) = (alone(&next, person), Problem::new(next)?);
    let roster = whole.current();
    let cover = Cover::new(&whole, &roster);
    let (others, needed) = (seen_by(&mut own, &whole, &cover, person), needed_days(&whole, &cover, person));
    let problem = Problem::new(own)?;
    let (mut standing, mut next) = (Standing::new(&problem, &others, &needed), whole.ward.clone());
    // A link holds nobody else's row, so pairings can only be judged here.
    let mut grant = |asked: &Move| {
        let ends = asked.from.slot(&whole).zip(asked.to.slot(&whole));
        match ends.and_then(|(from, to)| whole.pairing_fault_from(&roster, person, &edits_for(from, to))) {
            Some(fault) => Err(say::breaks_a_rule(say::verbatim(&format!("{}.", fault.label)))),
            None => standing.grant(asked),
        }
    };
    let (mut granted, mut details) = (0, Vec::new());
    for asked in moves {
        let (mut decided, mut declined) = (Move::new(asked.from.clone(), asked.to.clone()), grant(asked).err());
        if let Some(reason) = &declined {
            details.push(format!("{}: declined. {reason}", move_in_words(&problem, asked)));
            let mut seconds = asked.or.iter().map(|to| Move::new(asked.from.clone(), to.clone()));
            if let Some(second) = seconds.find(|second| grant(second).is_ok()) {
                (decided, declined) = (second, None);
            }
        }
        if declined.is_none() {
            let choice = if decided.to == asked.to { "" } else { " as a second choice" };
            details.push(format!("{}: granted{choice}.", move_in_words(&problem, &decided)));
            granted += 1;
            move_shift(&mut next, person, &decided);
        }
        next.round.moves.push(DecidedMove::new(next.people[person].id, decided, declined));
    }
    *ward = next;
    let text = match moves.len() {
        0 => "Asks for no moves.".into(),
        all => format!("{granted} of {} granted.", words::count(all, "move")),
    };
    Ok(Receipt { details, ..Receipt::new(ReplyVerdict::Taken, text) })
}

/// Takes back those of the person's moves after the first `settled` that a newer reply replaces.
fn withdraw(ward: &mut Ward, person: usize, settled: usize, is_replaced: impl Fn(&DatedShift) -> bool) {
    let id = ward.people[person].id;
    let own = ward.round.moves.iter().enumerate().filter(|(_, decided)| decided.person == id);
    let places: Vec<usize> =
        own.skip(settled).filter(|(_, decided)| is_replaced(&decided.asked.from)).map(|(place, _)| place).collect();
    for place in places.into_iter().rev() {
        let DecidedMove { asked: Move { from, to, .. }, declined, .. } = ward.round.moves.remove(place);
        let holds = |date, code: &str| {
            let someone = &ward.people[person];
            ward.day_of(date).is_some_and(|day| someone.current()[day] == code) && !someone.pins.contains(&date)
        };
        if declined.is_none() && holds(to.date, &to.shift) && (from.date == to.date || holds(from.date, "")) {
            move_shift(ward, person, &Move::new(to, from));
        }
    }
}

/// A move is the person's own choice, so it goes into their proposal and counts as no change.
fn move_shift(ward: &mut Ward, person: usize, Move { from, to, .. }: &Move) {
    let Some((from_day, to_day)) = ward.day_of(from.date).zip(ward.day_of(to.date)) else { return };
    let someone = &mut ward.people[person];
    for row in [&mut someone.proposal].into_iter().chain(&mut someone.roster) {
        row[from_day].clear();
        row[to_day].clone_from(&to.shift);
    }
}
