//! What a phone keeps of one person's work on one step of one period, and the replies that it makes of that.

use selfroster_core::{
    Result,
    model::{Date, Step},
};

use super::{Desk, Draft};
use crate::{Asks, Reply, Sighting};

/// Browsers store this between visits. Its dates and codes are those of the link that it was last opened with.
#[apply(exchanged!)]
pub struct Kept {
    pub step: Step,
    pub start: Date,
    pub draft: Draft,
    /// What the planner held, by the newest link that showed it.
    pub base: Draft,
    /// What the last reply was made from, until a link shows that the planner has it.
    #[serde(default)]
    pub sent: Option<Draft>,
    /// Whether that reply left the page.
    #[serde(default)]
    pub is_passed_on: bool,
    /// When the last reply was made, in seconds since 1970. Zero before the first.
    #[serde(default)]
    pub written: u32,
    /// What the planner may hold and the person has seen: the base, and every reply since.
    #[serde(default)]
    pub(super) had: Asks,
    /// The days of declined leave that the person has been shown.
    #[serde(default)]
    pub(super) declined: Vec<Date>,
    #[serde(default)]
    pub(super) saw: Vec<Sighting>,
    /// These three are as in the link's [`crate::News`].
    #[serde(default)]
    pub(super) made: u32,
    #[serde(default)]
    pub(super) period: Option<u32>,
    #[serde(default)]
    pub(super) received: Option<u32>,
}

impl Desk {
    /// The same draft gives the same reply, and a changed one a later reply, even if the clock was put back.
    pub fn send(&self, kept: &mut Kept, now: u32) -> Result<Reply> {
        let is_repeat = kept.sent.as_ref() == Some(&kept.draft);
        let last = kept.written.max(kept.received.unwrap_or(0));
        let written = if is_repeat { kept.written } else { now.max(last.saturating_add(1)) };
        let reply = self.reply_after(kept.had.clone(), &kept.draft, written)?;
        kept.had.add(self.asks(&kept.draft));
        (kept.sent, kept.written) = (Some(kept.draft.clone()), written);
        kept.is_passed_on &= is_repeat;
        Ok(reply)
    }
}
