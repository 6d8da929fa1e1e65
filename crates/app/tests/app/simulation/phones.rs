//! What staff do.

use rand::{RngExt, seq::IndexedRandom};
use selfroster_app::Command;
use selfroster_core::{
    model::{Date, DatedShift, Requested, Step, Via},
    rng::Rng,
};
use selfroster_links::{self as links, Key};
use selfroster_rounds::{
    Inviter,
    staff::{Desk, Draft, Kept, StaffAction},
};

use super::{
    Checked, World,
    checks::{Meant, ensure},
    facts::{self, Facts, Human, human},
    planners::any_wish,
};

#[derive(Default)]
pub struct Phone {
    pub key: Option<String>,
    kept: Vec<Kept>,
    /// What its owner has entered and not sent, with the step that it is for.
    unsent: Vec<(Step, facts::Fact)>,
    /// What its drafts held when they were last closed.
    drafted: Vec<(Step, facts::Fact)>,
    /// All that its owner has ever removed from a draft, on any device, or was told that a new link left out.
    pub taken_back: Facts,
}

pub struct Sent {
    pub who: Human,
    pub link: String,
    pub step: Step,
    pub start: Date,
    /// No two replies have the same.
    pub written: u32,
    pub facts: Facts,
}

impl Phone {
    pub fn with(key: Option<String>) -> Self {
        Self { key, ..Self::default() }
    }
}

/// Mostly the last.
pub fn recent<'a, T>(items: &'a [T], rng: &mut Rng) -> Option<&'a T> {
    items[items.len().saturating_sub(if rng.random_bool(0.6) { 1 } else { 4 })..].choose(rng)
}

impl World {
    pub fn use_phone(&mut self, rng: &mut Rng) -> Checked {
        let who = (*self.phones.keys().collect::<Vec<_>>().choose(rng).unwrap()).clone();
        let Some(link) = recent(&self.posts, rng) else { return Ok(()) };
        let (post, phone) = (self.posts.iter().position(|post| post == link).unwrap() + 1, &self.phones[&who]);
        let card = phone.key.as_ref().and_then(|key| links::read_key(key).unwrap());
        let Ok(opened) = links::read_invitation(link, card.as_ref()) else { return Ok(()) };
        let (people, key) = (&opened.invitation.ward.people, opened.key);
        ensure(key.is_none() || human(&people[0]) == who, || {
            format!("The key of {who} opens the part of {}.", people[0].name)
        })?;
        let Some(own) = people.iter().find(|person| human(person) == who) else { return Ok(()) };
        let desk = Desk::new(&opened.invitation, own.id).map_err(|error| error.to_string())?;
        let (ward, (mut kept, notices)) = (desk.ward(), desk.resume(&phone.kept));
        let (step, held) = (ward.round.step, facts::of_draft(ward, &kept.draft));
        self.story.push(format!("{who} opens link {post} {} a key", if key.is_some() { "with" } else { "without" }));

        let phone = self.phones.get_mut(&who).unwrap();
        let is_here = |(own, fact): &(Step, facts::Fact)| *own == step && ward.day_of(fact.date).is_some();
        let left_out = phone.drafted.extract_if(.., |entry| is_here(entry)).map(|(_, fact)| fact);
        phone.taken_back.extend(left_out.filter(|fact| !held.contains(fact) && !notices.is_empty()));
        // The link itself shows what has become of a move or a request that the planner has already.
        let mut shown: Vec<_> = facts::of_period(ward).into_iter().chain(held).collect();
        // Leave that has been given need not be asked for.
        let given = shown.iter().filter(|fact| fact.what == facts::What::Rostered("Leave".into()));
        shown
            .extend(given.map(|fact| facts::Fact { what: facts::What::AsksLeave, ..fact.clone() }).collect::<Vec<_>>());
        let lost: Vec<_> = phone.unsent.extract_if(.., |entry| is_here(entry) && !shown.contains(&entry.1)).collect();
        ensure(lost.is_empty() || !notices.is_empty(), || format!("The draft has lost {lost:?} without a word."))?;

        let added = self.tap(&desk, &mut kept.draft, rng);
        let is_sent = rng.random_bool(0.7) && self.send(&desk, &mut kept, key).is_some();
        let (phone, held) = (self.phones.get_mut(&who).unwrap(), facts::of_draft(ward, &kept.draft));
        phone.unsent.extend(added.into_iter().map(|fact| (step, fact)));
        phone.unsent.retain(|entry| !is_here(entry) || (!is_sent && held.contains(&entry.1)));
        phone.drafted.extend(held.into_iter().map(|fact| (step, fact)));
        phone.kept.retain(|old| (old.step, old.start) != (kept.step, kept.start));
        phone.kept.push(kept);
        Ok(())
    }

    pub fn use_shared_device(&mut self, rng: &mut Rng) -> Checked {
        let (Some(person), problem) = (self.someone(rng), Self::as_sent(self.app())) else { return Ok(()) };
        let link = Inviter::new(&problem, self.clock).and_then(|inviter| links::personal_link(&inviter, person.id));
        let Ok(opened) = link.and_then(|link| links::read_invitation(&link, None)) else { return Ok(()) };
        let desk = Desk::new(&opened.invitation, person.id).map_err(|error| error.to_string())?;
        let (mut kept, _) = desk.resume(&[]);
        self.story.push(format!("{} sits down at the shared device", person.name));
        self.tap(&desk, &mut kept.draft, rng);
        let Some(link) = self.send(&desk, &mut kept, opened.key) else { return Ok(()) };
        // It never leaves the device.
        self.sent.last_mut().unwrap().link.clear();
        self.act("takes that in".into(), Command::EnterReply { link, via: Via::SharedDevice }, Meant::Replies).map(drop)
    }

    /// Makes a few entries, and gives what they add.
    fn tap(&mut self, desk: &Desk, draft: &mut Draft, rng: &mut Rng) -> Facts {
        let (ward, mut added) = (desk.ward(), Facts::new());
        for _ in 0..rng.random_range(1..=3) {
            let Some(action) = any_tap(desk, draft, rng) else { continue };
            let Ok(next) = desk.act(draft, action) else { continue };
            let (was, is) = (facts::of_draft(ward, draft), facts::of_draft(ward, &next));
            let (gone, come): (Vec<_>, Vec<_>) =
                (was.difference(&is).cloned().collect(), is.difference(&was).cloned().collect());
            let changes = gone.iter().map(|fact| ("removes", fact)).chain(come.iter().map(|fact| ("enters", fact)));
            self.story.extend(changes.map(|(verb, fact)| format!("  {verb} {:?} on {}", fact.what, fact.date)));
            self.phones.get_mut(&human(&ward.people[0])).unwrap().taken_back.extend(gone);
            added.extend(come);
            *draft = next;
        }
        added
    }

    fn send(&mut self, desk: &Desk, kept: &mut Kept, key: Option<Key>) -> Option<String> {
        let (ward, reply) = (desk.ward(), desk.send(kept, self.clock).ok()?);
        let (who, link, facts) =
            (human(&ward.people[0]), links::reply_link(&reply, key).ok()?, facts::of_draft(ward, &kept.draft));
        self.sent.push(Sent {
            who,
            link: link.clone(),
            step: ward.round.step,
            start: ward.start,
            written: reply.written,
            facts,
        });
        self.story.push(format!("  sends reply {}", self.sent.len()));
        Some(link)
    }
}

fn any_tap(desk: &Desk, draft: &Draft, rng: &mut Rng) -> Option<StaffAction> {
    let ward = desk.ward();
    let day = rng.random_range(0..usize::from(ward.days));
    let (date, removes) = (ward.start.plus(day as i32), rng.random_bool(0.2));
    let place_in = |length: usize, rng: &mut Rng| (length > 0).then(|| rng.random_range(0..length));
    Some(match ward.round.step {
        Step::Proposals if removes => StaffAction::RemoveWish(place_in(draft.wishes.len(), rng)?),
        Step::Proposals if rng.random_bool(0.25) => StaffAction::AddWish(any_wish(ward, rng).wishes().next()?),
        Step::Proposals => StaffAction::Toggle { date, code: ward.shifts[..4].choose(rng)?.code.clone() },
        Step::Adjust if removes => StaffAction::RemoveMove(place_in(draft.moves.len(), rng)?),
        Step::Adjust => StaffAction::AddMove(desk.view(draft).ok()?.suggestions.choose(rng)?.asked.clone()),
        _ if removes => StaffAction::RemoveRequest(place_in(draft.requests.len(), rng)?),
        _ => {
            let (view, shift) = (desk.view(draft).ok()?, draft.row[day].clone());
            StaffAction::AddRequest(if ward.is_work(&shift) {
                Requested::Trade { gives: DatedShift { date, shift }, with: view.wall.choose(rng)?.person, takes: None }
            } else {
                Requested::Claim(view.claimable.choose(rng)?.clone())
            })
        }
    })
}
