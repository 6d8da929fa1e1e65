//! The five steps of a self-rostering round, after Uijland (2012): set up, propose, adjust, finish and publish.
//!
//! [`selfroster_core::model::Round`] is the part of a ward that says where the round stands. An [`Inviter`] cuts out what one person or the
//! whole team may see, [`staff`] turns that into a [`Reply`], and [`receive`] takes the reply back in. Every function
//! here either succeeds or leaves the ward as it was.

#[macro_use]
extern crate selfroster_core;

mod changes;
pub mod example;
mod excerpt;
mod illness;
mod invitation;
mod moves;
mod next_period;
mod overview;
mod periods;
mod reply;
mod requests;
pub mod staff;
mod steps;
mod suggestions;
#[cfg(test)]
mod tests;
mod trade;
pub mod view;

pub use changes::{apply_changes, changes_of};
pub use illness::{Hindered, Replacement, Replacements, mark_absent, replacements};
pub use invitation::{Audience, Invitation, Inviter, News, WallRow};
pub use next_period::next_period;
pub use overview::{PersonStatus, RoundOverview, overview, unplanned};
pub use periods::{Team, carry_forward};
pub use reply::{Asks, Content, Receipt, Reply, ReplyVerdict, Sighting, put_back, receive, team_tag};
pub use requests::{OpenRequest, decide, mark_asked_leave, open_requests};
use selfroster_core::{
    Error, Result,
    model::{Date, Ward},
};

pub use steps::{Progress, go_to, progress};
pub use trade::{Trade, TradeCheck, check_trade, make_trade};

fn day_of(ward: &Ward, date: Date) -> Result<usize> {
    let next = || format!("Choose a date from {} to {}.", ward.start, ward.last_date());
    ward.day_of(date).ok_or_else(|| Error::new(date.to_string(), "it is not in the period", next()))
}
