mod bad_links;
mod copies;
mod frozen;
mod keys;
mod phone;
mod real_life;
mod released;
mod unseen;

use selfroster_core::{
    Problem,
    model::{
        Carried, Contract, Date, DatedShift, Demand, Move, Need, Person, Shift, Stance, Step, Strength, Times, Ward,
        Weekday, Wish, WishDays, WishTarget,
    },
    rules::Preset,
};
use selfroster_rounds::{Content, Inviter, Receipt, Reply, ReplyVerdict, go_to, staff::Desk, team_tag};

use super::*;

/// Numbers below `limit` that compress badly, from a generator of our own so that the frozen samples never move.
fn noise(seed: u32) -> impl FnMut(u32) -> u32 {
    let mut state = seed;
    move |limit| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) % limit
    }
}

fn noisy_row(draw: &mut impl FnMut(u32) -> u32, days: usize) -> Vec<String> {
    (0..days).map(|_| ["", "", "D", "E", "N"][draw(5) as usize].to_owned()).collect()
}

fn times(start: &str, end: &str) -> Times {
    Times { start: start.parse().unwrap(), end: end.parse().unwrap() }
}

fn noisy_wishes(draw: &mut impl FnMut(u32) -> u32, start: Date, count: i32) -> Vec<Wish> {
    let wish = |day| Wish {
        days: if day == 0 { WishDays::Every(Weekday::Wed) } else { WishDays::On(start.plus(day)) },
        target: [WishTarget::Day, WishTarget::Shift("N".into()), WishTarget::Between(times("17:30", "21:00"))]
            [draw(3) as usize]
            .clone(),
        stance: [Stance::For, Stance::Against][draw(2) as usize],
        strength: [Strength::Ordinary, Strength::Strong, Strength::Veto][draw(3) as usize],
        weight: None,
        rationed: true,
    };
    (0..count).map(wish).collect()
}

/// 24 people, 28 days and three shifts, with a year of history and nothing regular about it.
fn ward(preset: Preset, step: Step) -> Ward {
    let draw = &mut noise(7);
    let start = "2027-03-15".parse().unwrap();
    let mut ward = Ward::new("3f9c1b7e-52aa-4d0c-9e61-b8d47a20c5f3", "Cardiology, ward 4 West", start, 28);
    (ward.time_zone, ward.rules) = (Some("Europe/Amsterdam".into()), preset.rules());
    ward.holidays = vec![start.plus(14)];
    for (code, name, from, to) in
        [("D", "Day", "07:00", "15:00"), ("E", "Evening", "15:00", "23:00"), ("N", "Night", "23:00", "07:00")]
    {
        let needs: Vec<_> = (0..28).map(|_| 3 + draw(4) as u16).map(|min| Need::between(min, min + min % 2)).collect();
        ward.shifts
            .push(Shift { demand: Demand::from_days(start, &needs), ..Shift::new(code, name, Some(times(from, to))) });
    }
    ward.shifts.push(Shift::new("L", "Leave", None));
    for id in 0..24 {
        ward.people.push(Person {
            contract: Some(Contract { weekly: 32 * 60, balance: -135, ..Contract::default() }),
            skills: vec!["senior".into()],
            wishes: noisy_wishes(draw, start, 10),
            proposal: noisy_row(draw, 28),
            history: noisy_row(draw, 371),
            pins: vec![start.plus(3)],
            carried: vec![Carried { days: 28, changed: 3 }],
            ..Person::new(id, &format!("Wilhelmina van der Heijden {id}"), 28)
        });
    }
    ward.round.allow_rule_breaks = true;
    give_secret(&mut ward, *b"not a real key!!");
    go_to(&mut ward, step).unwrap();
    ward
}

fn invite(ward: &Ward, person: u32) -> String {
    personal_link(&Inviter::new(&Problem::new(ward.clone()).unwrap(), 0).unwrap(), person).unwrap()
}

fn reply(ward: &Ward, person: u32, written: u32, content: Content) -> Reply {
    Reply {
        team: team_tag(&ward.id),
        start: ward.start,
        days: ward.days,
        person,
        written,
        content,
        taken_back: None,
        saw: Vec::new(),
    }
}

fn proposal(ward: &Ward, person: u32, written: u32) -> Reply {
    let draw = &mut noise(written);
    reply(
        ward,
        person,
        written,
        Content::Proposal { row: noisy_row(draw, 28), wishes: noisy_wishes(draw, ward.start, 28), likes: None },
    )
}

fn moves(ward: &Ward, count: i32) -> Reply {
    let end = |day: i32, code: &str| DatedShift { date: ward.start.plus(day % 28), shift: code.into() };
    let moves = (0..count).map(|day| Move::new(end(day, "D"), end(day * 11 + 5, "N"))).collect();
    reply(ward, 3, 1_803_000_000, Content::Moves { closing: 1, settled: 2, moves })
}

fn signed(ward: &Ward, reply: &Reply) -> String {
    reply_link(reply, read_invitation(&invite(ward, reply.person), None).unwrap().key).unwrap()
}

fn receipts(ward: &mut Ward, text: &str) -> Vec<Receipt> {
    collect(ward, text, false).unwrap().into_iter().map(|(receipt, _)| receipt).collect()
}

#[test]
fn a_personal_invitation_is_at_most_1500_characters_under_every_preset_with_a_year_of_history() {
    for preset in Preset::ALL {
        for step in [Step::Proposals, Step::Adjust, Step::Publish] {
            let ward = ward(preset, step);
            let longest = (0..24).map(|person| invite(&ward, person).len()).max().unwrap();
            println!("{preset:?} {step:?}: {longest}");
            assert!(longest <= 1500, "{preset:?} {step:?}: {longest}");
        }
    }
}

#[test]
fn a_link_carries_every_presets_rules() {
    for preset in Preset::ALL {
        let link = invite(&ward(preset, Step::Proposals), 0);
        assert_eq!(read_invitation(&link, None).unwrap().invitation.ward.rules, preset.rules());
    }
}

#[test]
fn a_reply_is_at_most_300_characters_even_with_a_wish_on_every_day_or_every_shift_moved() {
    let ward = ward(Preset::Nl, Step::Proposals);
    let proposals = (0..24).map(|person| proposal(&ward, person, 1_803_000_000 + person));
    let replies =
        proposals.chain([moves(&ward, 20)]).map(|reply| Reply { taken_back: Some(Default::default()), ..reply });
    let longest = replies.map(|reply| signed(&ward, &reply).len()).max().unwrap();
    println!("reply: {longest}");
    assert!(longest <= 300, "{longest}");
}

#[test]
fn a_link_shows_the_same_calendar_as_the_ward_it_came_from() {
    for step in [Step::Proposals, Step::Adjust, Step::Publish] {
        let ward = ward(Preset::Fi, step);
        let direct = Inviter::new(&Problem::new(ward.clone()).unwrap(), 0).unwrap().person(5).unwrap();
        let [direct, linked] =
            [direct, read_invitation(&invite(&ward, 5), None).unwrap().invitation].map(|invitation| {
                let desk = Desk::new(&invitation, 5).unwrap();
                desk.view(&desk.draft(None)).unwrap()
            });
        assert_eq!(direct, linked);
    }
}

#[test]
fn a_reply_arrives_as_it_was_written_after_the_planner_reorders_the_shifts() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    ward.people[2].pins.clear();
    let sent = proposal(&ward, 2, 9);
    let link = signed(&ward, &sent);
    ward.shifts.reverse();
    assert!(receipts(&mut ward, &link)[0].authenticated);
    let Person { proposal: row, wishes, .. } = ward.people[2].clone();
    assert_eq!(sent.content, Content::Proposal { row, wishes, likes: None });
}

#[test]
fn every_reply_in_a_wrapped_and_quoted_thread_is_found_once() {
    let ward = ward(Preset::Basic, Step::Proposals);
    let url = |person, written| format!("https://example.org/r/#{}", signed(&ward, &proposal(&ward, person, written)));
    let wrapped = |text: String, width, joint: &str| {
        text.as_bytes().chunks(width).map(|line| std::str::from_utf8(line).unwrap()).collect::<Vec<_>>().join(joint)
    };
    for width in [1, 24, 25, 72] {
        let thread = format!(
            "[09:12] Zoë: here {}. Thanks 🙂\n{}\nOn Monday Pat wrote:\n> > {}\n> > bye\n> your link: #{}\n<{}> {}",
            url(0, 1),
            wrapped(url(1, 1), width, "=\r\n"),
            wrapped(url(2, 1), width, "\r\n> > "),
            invite(&ward, 2),
            url(0, 2),
            url(1, 1),
        );
        let verdicts: Vec<_> = receipts(&mut ward.clone(), &thread).iter().map(|receipt| receipt.verdict).collect();
        assert_eq!(
            verdicts,
            [ReplyVerdict::Taken, ReplyVerdict::Known, ReplyVerdict::Taken, ReplyVerdict::Taken],
            "width {width}"
        );
    }
}

#[test]
fn a_held_reply_comes_with_a_link_to_insist_on() {
    let mut ward = ward(Preset::Nl, Step::Proposals);
    ward.round.allow_rule_breaks = false;
    let link = reply_link(&proposal(&ward, 0, 1), None).unwrap();
    let (receipt, again) = collect(&mut ward, &link, false).unwrap().remove(0);
    assert_eq!((receipt.verdict, receipt.authenticated), (ReplyVerdict::Held, false));
    assert_eq!(collect(&mut ward, &again.unwrap(), true).unwrap()[0].0.verdict, ReplyVerdict::Taken);
}

#[test]
fn the_mail_merge_file_keeps_names_as_text_and_namesakes_apart() {
    let mut ward = ward(Preset::Basic, Step::Proposals);
    for (person, name) in ward.people.iter_mut().zip(["=1+1", "O'Neill, Pat", "李 娜", "李 娜"]) {
        person.name = name.into();
    }
    let file = mail_merge(
        &personal_urls(&Inviter::new(&Problem::new(ward).unwrap(), 0).unwrap(), "https://example.org/r/").unwrap(),
    );
    let rows: Vec<_> = csv::Reader::from_reader(&file[..]).into_records().map(Result::unwrap).collect();
    assert_eq!(
        rows[..4].iter().map(|row| &row[0]).collect::<Vec<_>>(),
        ["'=1+1", "O'Neill, Pat", "李 娜 (1)", "李 娜 (2)"]
    );
    assert!(rows[3][2].starts_with("https://example.org/r/staff/#sr4p."));
    assert_eq!(read_invitation(&rows[3][2], None).unwrap().invitation.ward.people[0].id, 3);
}
