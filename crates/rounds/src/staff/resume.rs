//! Carries what a phone has kept over to a new link. Each entry is kept, or the person is told.
//!
//! There are three versions: what the person last knew the planner to hold, what they have made of that since, and
//! what the link holds. The person's own changes are made again on top of the link.

use selfroster_core::{
    message::{Message, say},
    model::{Date, DatedShift, Discomfort, Move, Requested, Step},
};

use super::{Desk, Draft, Kept, wish_in_words};
use crate::{
    Asks, Audience,
    moves::move_in_words,
    reply::{
        fitting::{move_codes, recode, request_codes, wished_codes},
        merged_wishes,
    },
};

impl Desk {
    /// What to go on with, and what to tell the person. `stored` is all that the phone keeps for them in this team.
    pub fn resume(&self, stored: &[Kept]) -> (Kept, Vec<Message>) {
        let (ward, news, fresh) = (self.ward(), &self.invitation.news, self.draft(None));
        let mut next = Kept {
            step: ward.round.step,
            start: ward.start,
            had: self.asks(&fresh),
            draft: fresh.clone(),
            base: fresh,
            sent: None,
            is_passed_on: false,
            written: 0,
            declined: ward.dates().filter(|&date| self.is_leave_declined(date)).collect(),
            saw: self.sightings().collect(),
            made: news.made,
            period: news.period,
            received: news.received,
        };
        let mut notices = Vec::new();
        let own = stored.iter().rev().filter(|kept| self.continues(kept));
        if let Some(old) = own.max_by_key(|kept| (kept.made, kept.start == ward.start)) {
            let old = self.in_todays_terms(old.clone(), &mut notices);
            self.carry_over(old, &mut next, &mut notices);
        }
        (next, notices)
    }

    /// Whether it is for this step of this period, whose dates the planner may have changed since.
    fn continues(&self, kept: &Kept) -> bool {
        let (ward, news) = (self.ward(), &self.invitation.news);
        let overlaps =
            kept.start <= ward.last_date() && ward.start.days_since(kept.start) < kept.draft.row.len() as i32;
        let is_moved = kept.made <= news.made && kept.period.zip(news.period).map_or(overlaps, |(was, is)| was == is);
        kept.step == ward.round.step && (kept.start == ward.start || is_moved)
    }

    fn in_todays_terms(&self, mut kept: Kept, notices: &mut Vec<Message>) -> Kept {
        let (ward, offset) = (self.ward(), self.ward().start.days_since(kept.start));
        let is_outside = |(code, day): (&String, i32)| !code.is_empty() && ward.day_of(kept.start.plus(day)).is_none();
        if kept.step == Step::Proposals && kept.draft.row.iter().zip(0..).any(is_outside) {
            notices.push(say::period_moved());
        }
        for Draft { row, wishes, moves, likes: _, requests } in
            [&mut kept.draft, &mut kept.base].into_iter().chain(&mut kept.sent)
        {
            let on = |day: i32| row.get(usize::try_from(day + offset).ok()?).cloned();
            *row = (0..ward.days.into()).map(|day| on(day).unwrap_or_default()).collect();
            let codes =
                row.iter_mut().chain(wished_codes(wishes)).chain(move_codes(moves)).chain(request_codes(requests));
            recode(ward, &kept.saw, codes);
        }
        recode(ward, &kept.saw, kept.had.codes());
        // The first version of what phones store had no such list.
        [&kept.base].into_iter().chain(&kept.sent).for_each(|seen| kept.had.add(self.listed_asks(seen)));
        kept
    }

    /// Without the likes that a draft leaves to its link, which may have been another one.
    fn listed_asks(&self, draft: &Draft) -> Asks {
        Asks { likes: draft.likes.clone().unwrap_or_default(), ..self.asks(draft) }
    }

    fn carry_over(&self, mut old: Kept, next: &mut Kept, notices: &mut Vec<Message>) {
        // Such a link does not show what the planner holds now.
        let is_blind = self.invitation.audience == Audience::Team || next.made < old.made;
        if next.made < old.made {
            // What only the older link holds has been taken back or declined since.
            next.draft = self.draft(Some(old.draft.clone()));
        }
        if is_blind {
            (next.base, next.had) = (old.base.clone(), Asks::default());
            (next.made, next.received) = (old.made.max(next.made), old.received);
            next.declined.clone_from(&old.declined);
        }
        let is_from_elsewhere = next.received > old.received.max(Some(old.written));
        notices.extend(is_from_elsewhere.then(say::answered_elsewhere));
        let is_awaited = old.sent.is_some() && next.received < Some(old.written);
        // What the person's changes are measured from. Without it the whole draft counts as their change.
        let known = (!is_blind && !is_awaited && next.received >= old.received)
            .then(|| old.sent.clone().unwrap_or(old.base.clone()));

        let (own, likes) = (self.listed_asks(&old.draft), old.had.likes.clone());
        let before = known.as_ref().map(|known| self.listed_asks(known));
        let removed = Asks { likes, ..before.clone().unwrap_or(old.had.clone()) }.without(&own);
        let change = Change { added: own.without(&before.unwrap_or_default()), removed, known };
        let mut left_out = Vec::new();
        match next.step {
            Step::Proposals => {
                let changed = self.carry_row(&old, &change, is_from_elsewhere, next, &mut left_out);
                notices.extend((!changed.is_empty() && !is_from_elsewhere).then(|| say::entries_changed(changed)));
                self.carry_wishes(&old.draft, &change, &mut next.draft, &mut left_out);
            }
            Step::Adjust => self.carry_moves(&mut old, &change, &mut next.draft, &mut left_out),
            _ => self.carry_requests(&old.draft, &change, &mut next.draft, &mut left_out),
        }
        next.draft = self.draft(Some(next.draft.clone()));
        notices.extend((!left_out.is_empty()).then(|| say::entries_left_out(left_out)));

        next.written = old.written;
        if change.known.is_none() {
            next.had.add(old.had);
            // A reply for other dates does not answer for these.
            (next.sent, next.is_passed_on) = (old.sent.filter(|_| old.start == next.start), old.is_passed_on);
        }
    }

    /// Gives the days on which an entry of the person's has made way for the planner's.
    fn carry_row(
        &self,
        old: &Kept,
        change: &Change,
        is_from_elsewhere: bool,
        next: &mut Kept,
        left_out: &mut Vec<Message>,
    ) -> Vec<Message> {
        // Two proposals that were made apart do not mix into a third.
        let known = change.known.as_ref().filter(|known| !is_from_elsewhere || known.row == old.draft.row);
        let mut changed = Vec::new();
        for (day, (entry, own)) in next.draft.row.iter_mut().zip(&old.draft.row).enumerate() {
            let date = self.sent.date(day);
            let is_leave = |code: &str| !code.is_empty() && !self.ward().is_work(code);
            let is_own_change = known.is_none_or(|known| known.row[day] != *own);
            let is_news = next.declined.contains(&date) && !old.declined.contains(&date);
            if !own.is_empty() && self.ward().shift(own).is_none() {
                left_out.push(say::slot(date, own.trim_end()));
            } else if is_leave(own) && is_news && old.had.leave.contains(&date) {
                // The view says that it was declined.
            } else if own.is_empty() && is_leave(entry) && !old.had.leave.contains(&date) {
                // Leave that the person had not seen here.
            } else if is_own_change && !self.is_locked(day) {
                entry.clone_from(own);
            } else if entry != own && (!own.is_empty() || old.written > 0) {
                changed.push(say::date(date));
            }
        }
        changed
    }

    fn carry_wishes(&self, old: &Draft, change: &Change, next: &mut Draft, left_out: &mut Vec<Message>) {
        let linked = self.asks(next);
        let mut own = old.wishes.clone();
        own.retain(|wish| change.added.has_wish(wish) || linked.has_wish(wish));
        own.retain(|wish| wished_codes(&mut [wish.clone()]).all(|code| self.ward().shift(code).is_some()));
        let wishes = merged_wishes(&linked.wishes, &own, &change.removed);
        let merged = Asks { wishes, ..Asks::default() };
        let lost = old.wishes.iter().filter(|wish| wish.rationed && !merged.has_wish(wish));
        left_out.extend(lost.map(|wish| wish_in_words(self.ward(), wish)));
        // The same wishes in another order would pass for a change.
        let is_same =
            merged.wishes.len() == linked.wishes.len() && merged.wishes.iter().all(|wish| linked.has_wish(wish));
        if !is_same || change.known.is_none() {
            next.wishes = merged.wishes;
        }
        if let Some(own) =
            old.likes.as_ref().filter(|_| change.known.as_ref().is_none_or(|known| known.likes != old.likes))
        {
            let is_liked = |like: &Discomfort| {
                own.contains(like) || (linked.likes.contains(like) && !change.removed.likes.contains(like))
            };
            next.likes = Some(Discomfort::ALL.into_iter().filter(is_liked).collect());
        }
    }

    /// A move that the planner has decided on is in the link: as a shift, or among those that were declined.
    fn carry_moves(&self, old: &mut Kept, change: &Change, next: &mut Draft, left_out: &mut Vec<Message>) {
        let (ward, sent) = (self.ward(), old.had.moves.clone());
        let is_made = |from: &DatedShift| {
            from.slot(&self.sent).is_none_or(|slot| self.sent.members[0].current[slot.day] != slot.cell)
        };
        let is_decided = |asked: &&Move| match &change.known {
            Some(known) => known.moves.iter().any(|sent| (&sent.from, &sent.to) == (&asked.from, &asked.to)),
            None => self.invitation.settled > 0 && sent.contains(&asked.from) && is_made(&asked.from),
        };
        let open: Vec<_> = old.draft.moves.iter().filter(|asked| !is_decided(asked)).cloned().collect();
        next.moves = self.still_granted(open.clone());
        let was_declined = |asked: &Move| {
            ward.round.moves.iter().any(|old| (&old.asked.from, &old.asked.to) == (&asked.from, &asked.to))
        };
        let lost = open.iter().filter(|asked| !next.moves.contains(asked) && !was_declined(asked));
        left_out.extend(lost.map(|asked| move_in_words(&self.sent, asked)));
        old.sent.iter_mut().for_each(|sent| sent.moves.retain(|asked| !is_decided(&asked)));
        old.had.moves.retain(|from| !is_made(from));
    }

    fn carry_requests(&self, old: &Draft, change: &Change, next: &mut Draft, left_out: &mut Vec<Message>) {
        let ward = self.ward();
        next.requests.retain(|asked| !change.removed.requests.contains(asked));
        for asked in &old.requests {
            let is_on_file = ward.round.requests.iter().any(|request| request.asked == *asked);
            if self.may_ask(asked) {
                let is_new = change.added.requests.contains(asked) && !next.requests.contains(asked);
                next.requests.extend(is_new.then(|| asked.clone()));
            } else if let (false, Requested::Claim(shift) | Requested::Trade { gives: shift, .. }) = (is_on_file, asked)
            {
                left_out.push(ward.shift_name(shift));
            }
        }
    }

    /// Declined, and neither asked for again nor given after all.
    pub(super) fn is_leave_declined(&self, date: Date) -> bool {
        let (ward, person) = (self.ward(), &self.ward().people[0]);
        let is_away =
            ward.day_of(date).is_some_and(|day| self.sent.calendar.is_absence(self.sent.members[0].current[day]));
        let declined = ward.round.requests.iter().filter(|request| request.granted == Some(false));
        let mut ranges = declined.filter_map(|request| match request.asked {
            Requested::Leave { first, last, .. } => Some(first..=last),
            _ => None,
        });
        !is_away && !ward.round.leave_waits(person.id, date) && ranges.any(|range| range.contains(&date))
    }
}

/// What the person has done since they last knew what the planner holds.
struct Change {
    known: Option<Draft>,
    added: Asks,
    removed: Asks,
}
