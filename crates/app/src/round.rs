//! The steps of a round, its keys and its replies.

use selfroster_core::{
    Result,
    model::{Person, PersonId, Step, Via},
};
use selfroster_links as links;
use selfroster_rounds::{self as rounds, Receipt};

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
            let receipt = self.edit(|ward| Ok(rounds::receive(ward, &arrival?.reply, via, false)))?;
            applied.add_replies(vec![(receipt, None)]);
        }
        Ok(())
    }

    pub(crate) fn give_secret(&mut self) -> Result<()> {
        links::give_secret(&mut self.team.ward, (self.random)()?);
        Ok(())
    }

    pub(crate) fn edit_people(&mut self, people: &[PersonId], change: impl Fn(&mut Person)) -> Result<()> {
        self.edit(|ward| people.iter().try_for_each(|&id| ward.index_of(id).map(|person| change(&mut ward.people[person]))))
    }
}

pub(crate) fn withdraw_key(person: &mut Person) {
    (person.key.withdrawn, person.key.sent) = (person.key.withdrawn.saturating_add(1), false);
}
