//! Each person's key. It authenticates their replies (HMAC-SHA-256, cut to 128 bits) and opens their part of a team
//! link (ChaCha20-Poly1305).

use chacha20poly1305::{
    ChaCha20Poly1305,
    aead::{Aead, Payload},
};
use hmac::{Hmac, KeyInit, Mac};
use selfroster_core::model::{Date, KeyState, Person, Ward};
use sha2::Sha256;

pub const TAG_BYTES: usize = 16;

pub type Nonce = [u8; 12];

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key(pub(crate) [u8; 16]);

/// Gives the ward the secret behind its keys, unless it has one. `random` must come from the system.
pub fn give_secret(ward: &mut Ward, random: [u8; 16]) {
    ward.round.secret.get_or_insert_with(|| random.iter().map(|byte| format!("{byte:02x}")).collect());
}

/// Differs whenever the parts do, and tells nothing about them to someone who lacks the secret.
pub fn nonce<'a>(secret: &str, parts: impl Iterator<Item = &'a [u8]>) -> Nonce {
    let with = |mac: Hmac<Sha256>, part: &[u8]| mac.chain_update((part.len() as u64).to_be_bytes()).chain_update(part);
    cut(parts.fold(mac(secret.as_bytes(), b"selfroster nonce"), with))
}

impl Key {
    /// It lasts from period to period, until the planner withdraws it.
    pub(crate) fn of(secret: &str, person: &Person) -> Self {
        let KeyState { withdrawn, salt, sent: _ } = person.key;
        let salt = if salt == 0 { String::new() } else { format!(" {salt}") };
        Self(cut(mac(secret.as_bytes(), format!("selfroster key 2 {} {withdrawn}{salt}", person.id).as_bytes())))
    }

    /// Every key that a genuine reply for the period from `start` can have. Links of version 1 and 2 had one for each
    /// period, which goes when the first lasting key is withdrawn.
    pub(crate) fn all_of<'a>(ward: &'a Ward, person: &'a Person, start: Date) -> impl Iterator<Item = Self> + 'a {
        ward.round.secret.iter().chain(&ward.round.other_secrets).flat_map(move |secret| {
            let for_period =
                || Self(cut(mac(secret.as_bytes(), format!("selfroster key 1 {start} {}", person.id).as_bytes())));
            [Some(Self::of(secret, person)), ((person.key.withdrawn, person.key.salt) == (0, 0)).then(for_period)]
                .into_iter()
                .flatten()
        })
    }

    pub(crate) fn sign(self, message: &[u8]) -> [u8; TAG_BYTES] {
        cut(mac(&self.0, message))
    }

    pub(crate) fn verifies(self, message: &[u8], tag: &[u8; TAG_BYTES]) -> bool {
        mac(&self.0, message).verify_truncated_left(tag).is_ok()
    }

    /// It opens only beside the same `public` bytes.
    pub(crate) fn lock(self, nonce: Nonce, public: &[u8], part: &[u8]) -> Vec<u8> {
        self.cipher()
            .encrypt(&nonce.into(), Payload { msg: part, aad: public })
            .expect("a part is far below the cipher's limit")
    }

    pub(crate) fn unlock(self, nonce: Nonce, public: &[u8], locked: &[u8]) -> Option<Vec<u8>> {
        self.cipher().decrypt(&nonce.into(), Payload { msg: locked, aad: public }).ok()
    }

    /// The roles are the other way round than in a tag, so that no tag gives away part of this key.
    fn cipher(self) -> ChaCha20Poly1305 {
        ChaCha20Poly1305::new(&cut::<32>(mac(b"selfroster part", &self.0)).into())
    }
}

fn mac(key: &[u8], message: &[u8]) -> Hmac<Sha256> {
    Hmac::new_from_slice(key).expect("HMAC takes a key of any length").chain_update(message)
}

fn cut<const N: usize>(mac: Hmac<Sha256>) -> [u8; N] {
    let full = mac.finalize().into_bytes();
    std::array::from_fn(|index| full[index])
}
