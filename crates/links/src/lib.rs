//! Links: how invitations and replies travel without a server. `docs/links.md` gives the layout.
//!
//! A "link" here is the part of an address after `#`. A file holds the same text. The two formats that need
//! no spreadsheet library are here too: the [`ward_file`] and the [`calendar`].

mod addresses;
pub mod calendar;
mod collect;
mod differences;
mod envelope;
mod invitation;
mod keys;
mod lean;
mod merge;
mod migrate;
mod packing;
mod reply;
mod scan;
#[cfg(test)]
mod tests;
pub mod ward_file;
mod wire;

pub use addresses::{Addressed, key_urls, mail_merge, personal_urls, staff_url};
pub use collect::{Collected, collect, collect_for_team, enter, held_replies, take_held};
pub use differences::differences;
pub use invitation::{KeyCard, Opened, key_link, open_team_link, personal_link, read_invitation, read_key, team_link};
pub use keys::{Key, give_secret};
pub use lean::from_json;
pub use merge::{merge, newcomers};
pub use reply::{Arrival, read_replies, reply_link};

/// Links longer than this may be cut by mail and chat programs, so they are better sent as files.
pub const SAFE_LENGTH: usize = 2_000;
