//! Any text as a link. Random bytes never pass the checksum, so an input that starts with a link's kind (`t`, `p` or
//! `u`) and `{` or `[` is JSON that the target first packs and seals.
#![no_main]

use std::sync::LazyLock;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use selfroster_core::model::Ward;
use selfroster_links as links;
use selfroster_links::ward_file;
use selfroster_rounds::staff::Desk;

/// The team that the seeds' replies are for.
static WARD: LazyLock<Ward> =
    LazyLock::new(|| ward_file::read("ward", include_bytes!("../seeds/ward_file/round.json")).unwrap().ward);

fn seal(kind: u8, json: &[u8]) -> String {
    let key: &[u8] = if kind == b'p' { &[7; 16] } else { &[] };
    let body = [key, &miniz_oxide::deflate::compress_to_vec(json, 0)].concat();
    let checksum = crc32fast::hash(&[&[b'1', kind], &body[..]].concat()).to_be_bytes();
    let bytes = [&(body.len() as u32).to_be_bytes()[1..], &body, &checksum].concat();
    format!("sr1{}.{}x", char::from(kind), URL_SAFE_NO_PAD.encode(bytes))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = match bytes {
        [kind @ (b't' | b'p' | b'u'), b'{' | b'[', ..] => seal(*kind, &bytes[1..]),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    let key = links::read_key(&text).ok().flatten();
    if let Ok(opened) = links::read_invitation(&text, key.as_ref()) {
        for desk in (0..6).filter_map(|person| Desk::new(&opened.invitation, person).ok()).take(1) {
            let _ = desk.view(&desk.draft(None));
        }
    }
    let _ = links::read_replies(&text);
    let _ = links::collect(&mut WARD.clone(), &text, false);
});
