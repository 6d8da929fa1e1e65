//! The steps of a round, its keys and its replies.

use selfroster_core::{
    Result,
    model::{Person, PersonId, Step, Via},
};
use selfroster_links as links;
use selfroster_rounds::{self as rounds, Receipt, Team};

use crate::{App, Applied};

#[apply(reported!)]
pub struct CollectedReply {
    pub receipt: Receipt,
    /// For a reply that is held: the link to collect again with `insist`.
    pub link: Option<String>,
}

impl From<links::Collected> for CollectedReply {
    fn from((receipt, link): links::Collected) -> Self {
        Self { receipt, link }
    }
}

impl Applied {
    pub(crate) fn add_replies(&mut self, replies: Vec<links::Collected>) {
        self.replies.extend(replies.into_iter().map(CollectedReply::from));
    }
}

impl App {
    pub(crate) fn go_to(&mut self, step: Step, applied: &mut Applied) -> Result<()> {
        self.edit(|ward| rounds::go_to(ward, step))?;
        self.take_held(false, applied)
    }

    pub(crate) fn take_held(&mut self, insist: bool, applied: &mut Applied) -> Result<()> {
        self.edit(|ward| Ok(links::take_held(ward, insist))).map(|replies| applied.add_replies(replies))
    }

    pub(crate) fn enter_reply(&mut self, link: &str, via: Via, applied: &mut Applied) -> Result<()> {
        for arrival in links::read_replies(link)?.into_iter().take(1) {
            applied.replies.push(self.edit(|ward| Ok(links::enter(ward, &arrival?.reply, via)))?.into());
        }
        Ok(())
    }

    pub(crate) fn merge(&mut self, other: Team, applied: &mut Applied) -> Result<()> {
        let (before, other) = (self.team.clone(), self.in_own_codes(other));
        applied.add_replies(links::merge(&mut self.team, &other)?);
        let added = links::newcomers(&before, &self.team);
        applied.notes.extend(added.iter().map(|person| format!("{}: Added to the team.", person.name)));
        Ok(())
    }

    pub(crate) fn random_number(&self) -> Result<u64> {
        Ok(u128::from_le_bytes((self.random)()?) as u64)
    }

    pub(crate) fn give_secret(&mut self) -> Result<()> {
        links::give_secret(&mut self.team.ward, (self.random)()?);
        Ok(())
    }

    pub(crate) fn edit_people(&mut self, people: &[PersonId], change: impl Fn(&mut Person)) -> Result<()> {
        self.edit(|ward| {
            people.iter().try_for_each(|&id| ward.index_of(id).map(|person| change(&mut ward.people[person])))
        })
    }
}
