//! The files and links of one whole round, as a build with ward file 3 and link version 3 saved them.

use selfroster_core::testing::text;
use selfroster_rounds::Team;
use serde_json::Value;

use super::*;

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/samples/released/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn team(name: &str) -> Team {
    ward_file::read_team(name, sample(name).as_bytes()).unwrap()
}

fn expected(pointer: &str) -> String {
    serde_json::from_str::<Value>(&sample("expected.json")).unwrap().pointer(pointer).unwrap().as_str().unwrap().into()
}

/// Whether `whole` has every value of `part` in its place.
fn holds(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (Value::Object(_), Value::Object(fields)) => fields.iter().all(|(name, value)| holds(&whole[name], value)),
        (Value::Array(all), Value::Array(items)) => {
            all.len() == items.len() && all.iter().zip(items).all(|(own, item)| holds(own, item))
        }
        _ => whole == part,
    }
}

#[test]
fn the_released_files_open_with_every_field_that_they_hold() {
    for name in ["team-before-replies.json", "team-at-adjust.json", "team-at-publish.json", "team.json"] {
        let [was, mut is] = [sample(name), ward_file::write_team(&team(name))]
            .map(|file| serde_json::from_str::<Value>(&file).unwrap());
        is["version"] = was["version"].clone();
        assert!(holds(&is, &was), "{name}");
    }
    for (place, period) in team("team.json").periods().enumerate() {
        for person in &period.people {
            assert_eq!(text(person.current()), expected(&format!("/periods/{place}/rows/{}", person.name)));
        }
    }
}

#[test]
fn the_released_keys_open_the_links_of_their_time_and_of_today() {
    let today = Problem::new(team("team.json").periods().last().unwrap().clone()).unwrap();
    let mut links =
        ["proposals", "adjust", "publish", "next-period"].map(|step| sample(&format!("team-link-{step}.txt"))).to_vec();
    links.push(team_link(&Inviter::new(&today, 0).unwrap()).unwrap());
    for (key, name) in [("key-ann.txt", "Ann Alder"), ("key-bo.txt", "Bo Birch"), ("personal-link-bo.txt", "Bo Birch")]
    {
        for (place, link) in links.iter().enumerate() {
            let invitation = read_invitation(link, read_key(&sample(key)).unwrap().as_ref()).unwrap().invitation;
            let desk = Desk::new(&invitation, invitation.ward.people[0].id).unwrap();
            let view = desk.view(&desk.draft(None)).unwrap();
            assert_eq!(view.name, name);
            if place == 2 {
                let row: Vec<_> = view.days.into_iter().map(|day| day.code).collect();
                assert_eq!(text(&row), expected(&format!("/periods/0/rows/{name}")));
            }
        }
    }
}

#[test]
fn the_released_replies_are_taken_with_the_receipts_of_their_time() {
    let rounds: [(_, _, &[_]); 3] = [
        ("proposals", "team-before-replies.json", &["reply-proposal.txt", "reply-proposal-without-key.txt"]),
        ("moves", "team-at-adjust.json", &["reply-moves.txt"]),
        ("requests", "team-at-publish.json", &["reply-requests.txt"]),
    ];
    for (round, file, replies) in rounds {
        for reply in replies {
            let receipt = receipts(&mut team(file).ward, &sample(reply)).remove(0);
            let sender =
                format!("{}{}", receipt.name.unwrap(), if receipt.authenticated { "" } else { " | Not authenticated" });
            let shown = [vec![sender, "Taken".into(), receipt.text], receipt.details].concat().join(" | ");
            assert!(expected(&format!("/receipts/{round}")).contains(&shown), "{shown}");
        }
    }
}
