//! Each person's key, and the tag with which it authenticates a reply (HMAC-SHA-256, cut to 128 bits).

use hmac::{Hmac, KeyInit, Mac};
use selfroster_core::model::{PersonId, Ward};
use sha2::Sha256;

pub const TAG_BYTES: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key(pub(crate) [u8; 16]);

/// Gives the ward the secret behind its personal links, unless it has one. `random` must come from the system.
pub fn give_secret(ward: &mut Ward, random: [u8; 16]) {
    ward.round.secret.get_or_insert_with(|| random.iter().map(|byte| format!("{byte:02x}")).collect());
}

impl Key {
    /// A key is good for one person in one period, so a link that leaks is of no use for long.
    pub(crate) fn of(ward: &Ward, person: PersonId) -> Option<Self> {
        let purpose = format!("selfroster key 1 {} {person}", ward.start);
        Some(Self(tag(ward.round.secret.as_ref()?.as_bytes(), purpose.as_bytes())))
    }

    pub(crate) fn sign(self, message: &[u8]) -> [u8; TAG_BYTES] {
        tag(&self.0, message)
    }

    pub(crate) fn verifies(self, message: &[u8], tag: &[u8; TAG_BYTES]) -> bool {
        mac(&self.0, message).verify_truncated_left(tag).is_ok()
    }
}

fn mac(key: &[u8], message: &[u8]) -> Hmac<Sha256> {
    Hmac::new_from_slice(key).expect("HMAC takes a key of any length").chain_update(message)
}

fn tag(key: &[u8], message: &[u8]) -> [u8; TAG_BYTES] {
    let full = mac(key, message).finalize().into_bytes();
    std::array::from_fn(|index| full[index])
}
