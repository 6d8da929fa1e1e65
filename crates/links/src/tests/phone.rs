//! A phone with what it stores, and what new links do to that.

use selfroster_core::{
    edit::WardEdit,
    model::{Discomfort, Request, Requested},
    testing::{self, row, text},
};
use selfroster_rounds::{
    decide,
    staff::{Kept, StaffAction, StaffView},
};

use super::*;

/// Three people and a week, with a leave code. Nobody has proposed.
pub fn small_team() -> Ward {
    let mut ward = testing::ward(&[".......", ".......", "......."]);
    give_secret(&mut ward, *b"not a real key!!");
    go_to(&mut ward, Step::Proposals).unwrap();
    ward
}

pub fn day_off(date: Date) -> Wish {
    let (target, stance, strength) = (WishTarget::Day, Stance::Against, Strength::Ordinary);
    Wish { days: WishDays::On(date), target, stance, strength, weight: None, rationed: true }
}

/// The first person's.
#[derive(Default)]
pub struct Phone {
    stored: Vec<Kept>,
    open: Option<(Desk, Option<Key>, Kept)>,
    pub clock: u32,
}

impl Phone {
    /// Opens a fresh team link with the key, and gives what it says.
    pub fn open(&mut self, ward: &Ward) -> Vec<String> {
        self.open_with(ward, read_key(&key_link(ward, 0).unwrap()).unwrap())
    }

    pub fn open_with(&mut self, ward: &Ward, card: Option<KeyCard>) -> Vec<String> {
        self.clock += 10;
        let link = team_link(&Inviter::new(&Problem::new(ward.clone()).unwrap(), self.clock).unwrap()).unwrap();
        let Opened { invitation, key } = read_invitation(&link, card.as_ref()).unwrap();
        let desk = Desk::new(&invitation, 0).unwrap();
        let (kept, notices) = desk.resume(&self.stored);
        self.open = Some((desk, key, kept));
        notices.iter().map(ToString::to_string).collect()
    }

    fn store<T>(&mut self, change: impl FnOnce(&Desk, Option<Key>, &mut Kept) -> T) -> T {
        let (desk, key, kept) = self.open.as_mut().unwrap();
        let result = change(desk, *key, kept);
        self.stored.retain(|other| (other.step, other.start) != (kept.step, kept.start));
        self.stored.push(from_json(&serde_json::to_value(kept).unwrap()).unwrap());
        result
    }

    pub fn act(&mut self, action: StaffAction) {
        self.store(|desk, _, kept| kept.draft = desk.act(&kept.draft, action).unwrap());
    }

    pub fn tap(&mut self, letters: &str) {
        let start = self.view().days[0].date;
        for (code, day) in row(letters).into_iter().zip(0..).filter(|(code, _)| !code.is_empty()) {
            self.act(StaffAction::Toggle { date: start.plus(day), code });
        }
    }

    pub fn reply(&mut self) -> Reply {
        let now = self.clock;
        self.store(|desk, _, kept| desk.send(kept, now).unwrap())
    }

    pub fn link(&mut self) -> String {
        reply_link(&self.reply(), self.open.as_ref().unwrap().1).unwrap()
    }

    pub fn send_to(&mut self, ward: &mut Ward) -> Receipt {
        let receipt = receipts(ward, &self.link()).remove(0);
        assert_eq!(receipt.verdict, ReplyVerdict::Taken, "{receipt:?}");
        receipt
    }

    pub fn view(&self) -> StaffView {
        let (desk, _, kept) = self.open.as_ref().unwrap();
        desk.view(&kept.draft).unwrap()
    }

    pub fn row(&self) -> String {
        text(&self.view().days.into_iter().map(|day| day.code).collect::<Vec<_>>())
    }

    fn leave(&self) -> Vec<String> {
        self.view().leave.iter().map(ToString::to_string).collect()
    }
}

pub fn opened(ward: &Ward) -> Phone {
    let mut phone = Phone::default();
    phone.open(ward);
    phone
}

fn shift(ward: &Ward, day: i32, code: &str) -> DatedShift {
    DatedShift { date: ward.start.plus(day), shift: code.into() }
}

#[test]
fn a_draft_keeps_its_shifts_and_wishes_when_their_codes_change_hands() {
    for is_reordered in [false, true] {
        let mut ward = small_team();
        let mut phone = opened(&ward);
        phone.tap("DD..E..");
        phone.act(StaffAction::AddWish(Wish { target: WishTarget::Shift("E".into()), ..day_off(ward.start) }));
        (ward.shifts[0].code, ward.shifts[1].code) = ("F".into(), "D".into());
        ward.shifts.swap(0, is_reordered.into());
        assert!(phone.open(&ward).is_empty());
        assert_eq!(phone.row(), "FF..D..");
        phone.send_to(&mut ward);
        assert_eq!(text(&ward.people[0].proposal), "FF..D..");
        assert_eq!(ward.people[0].wishes[0].target, WishTarget::Shift("D".into()));
    }
}

#[test]
fn entries_of_a_shift_that_is_gone_are_named_and_never_become_its_neighbour() {
    let ward = small_team();
    let mut phone = opened(&ward);
    phone.tap("D.E...L");
    let ward = ["E", "L"].iter().fold(ward, |ward, &code| WardEdit::RemoveShift(code.into()).apply(ward).unwrap());
    let said = phone.open(&ward);
    assert_eq!(phone.row(), "D......");
    let [gone, leave] = [2, 6].map(|day| ward.start.plus(day).short());
    assert_eq!(said, [format!("This is no longer possible, so it was taken out: {gone} E and {leave} L.")]);
}

#[test]
fn a_draft_stays_on_its_dates_when_the_period_moves_and_the_next_period_starts_empty() {
    for (days, expected, is_said) in [(-1, ".D..E..", false), (2, ".E.....", true), (14, ".......", true)] {
        let ward = small_team();
        let mut phone = opened(&ward);
        phone.tap("D..E...");
        let mut moved = WardEdit::SetPeriod { start: ward.start.plus(days), days: 7 }.apply(ward).unwrap();
        go_to(&mut moved, Step::Proposals).unwrap();
        assert_eq!((phone.open(&moved).len(), phone.row().as_str()), (is_said.into(), expected));

        let mut next = selfroster_rounds::next_period(&Problem::new(moved).unwrap(), None).unwrap();
        go_to(&mut next, Step::Proposals).unwrap();
        assert_eq!((phone.open(&next).len(), phone.row().as_str()), (0, "......."));
    }
}

/// The first person can move Monday to Thursday, and Tuesday to Friday.
fn adjusting() -> (Ward, [Move; 2]) {
    let mut ward = small_team();
    ward.people.iter_mut().for_each(|person| person.proposal = row("DD....."));
    testing::demand(&mut ward, "D", "1101100");
    go_to(&mut ward, Step::Adjust).unwrap();
    let moves = [0, 1].map(|day| Move::new(shift(&ward, day, "D"), shift(&ward, day + 3, "D")));
    (ward, moves)
}

#[test]
fn a_move_that_was_not_sent_yet_survives_a_repost_and_one_that_no_longer_fits_is_named() {
    let (mut ward, [first, second]) = adjusting();
    let mut phone = opened(&ward);
    phone.act(StaffAction::AddMove(first));
    phone.send_to(&mut ward);
    phone.act(StaffAction::AddMove(second));

    let mut filled = ward.clone();
    filled.people[1].proposal = row("DD..D..");
    assert!(phone.open(&filled)[0].starts_with("This is no longer possible"));

    assert!(phone.open(&ward).is_empty());
    assert_eq!(phone.send_to(&mut ward).text, "1 of 1 move granted.");
    assert_eq!(text(&ward.people[0].proposal), "...DD..");
}

#[test]
fn a_reply_takes_back_a_move_from_its_own_phone_and_not_one_from_another() {
    let (mut ward, [first, second]) = adjusting();
    let (mut phone, mut other) = (opened(&ward), opened(&ward));
    phone.act(StaffAction::AddMove(first));
    phone.send_to(&mut ward);
    other.clock += 100;
    other.act(StaffAction::AddMove(second));
    other.send_to(&mut ward);
    assert_eq!(text(&ward.people[0].proposal), "...DD..");
    phone.clock += 200;
    phone.act(StaffAction::RemoveMove(0));
    phone.send_to(&mut ward);
    assert_eq!(text(&ward.people[0].proposal), "D...D..");
}

#[test]
fn a_repost_keeps_what_was_sent_until_the_planner_has_it_and_then_names_what_they_changed() {
    let mut ward = small_team();
    let mut phone = opened(&ward);
    phone.tap("DD.....");
    let on_its_way = phone.link();
    ward.people[0].proposal[6] = "L".into();
    assert_eq!((phone.open(&ward).len(), phone.row().as_str()), (0, "DD....L"));

    receipts(&mut ward, &on_its_way);
    phone.tap("...E...");
    ward.people[0].proposal[1] = "E".into();
    let said = phone.open(&ward);
    assert_eq!(phone.row(), "DE.E..L");
    assert_eq!(said, [format!("Your planner has changed what you entered for {}.", ward.start.plus(1).short())]);
}

#[test]
fn a_phone_keeps_its_answer_when_the_planner_has_gone_back_to_an_older_file() {
    let (older, mut ward) = (small_team(), small_team());
    let mut phone = opened(&ward);
    phone.tap("DD.....");
    phone.send_to(&mut ward);
    phone.open(&ward);
    phone.act(StaffAction::ToggleLike(Discomfort::LoneNight));
    phone.open(&older);
    assert_eq!((phone.row().as_str(), phone.view().received), ("DD.....", None));
}

#[test]
fn leave_that_waits_is_shown_in_every_step_and_no_tool_puts_a_shift_on_it() {
    let mut ward = small_team();
    ward.people[1].proposal = row("DD.....");
    testing::demand(&mut ward, "D", "1101000");
    let mut phone = opened(&ward);
    phone.tap("DD.L...");
    phone.send_to(&mut ward);
    for step in [Step::Publish, Step::Adjust] {
        go_to(&mut ward, step).unwrap();
        phone.open(&ward);
        assert_eq!(phone.leave(), [format!("Your leave is waiting for approval: {}.", ward.start.plus(3).short())]);
        let view = phone.view();
        assert!(view.days[3].leave_waits && view.suggestions.is_empty() && view.claimable.is_empty());
    }
    let (problem, moves) =
        (Problem::new(ward.clone()).unwrap(), vec![Move::new(shift(&ward, 0, "D"), shift(&ward, 3, "D"))]);
    assert!(problem.members[0].fixed[3] && !problem.members[1].fixed[3]);
    let from_older_link = reply(&ward, 0, 99, Content::Moves { closing: 1, settled: 0, moves });
    let link = signed(&ward, &from_older_link);
    assert_eq!(receipts(&mut ward.clone(), &link)[0].text, "0 of 1 move granted.");

    phone.open(&decide(&problem, 0, false).unwrap());
    assert_eq!(phone.view().suggestions[0].asked.to.date, ward.start.plus(3));
}

#[test]
fn leave_that_was_declined_leaves_the_calendar_and_the_person_is_told_until_they_ask_again() {
    for has_unsent_reply in [false, true] {
        let mut ward = small_team();
        let mut phone = opened(&ward);
        phone.tap("D..LL..");
        phone.send_to(&mut ward);
        phone.tap(".D.....");
        if has_unsent_reply {
            phone.link();
        }
        let mut ward = decide(&Problem::new(ward).unwrap(), 0, false).unwrap();
        let days = format!("{} to {}", ward.start.plus(3).short(), ward.start.plus(4).short());
        assert_eq!((phone.open(&ward).len(), phone.row().as_str()), (0, "DD....."));
        assert_eq!(phone.leave(), [format!("Your planner has declined your leave: {days}.")]);

        phone.tap("...LL..");
        phone.link();
        phone.open(&ward);
        phone.send_to(&mut ward);
        phone.open(&ward);
        assert_eq!((phone.leave().len(), phone.row().as_str()), (0, "DD.LL.."));
    }
}

#[test]
fn leave_goes_on_waiting_when_the_period_moves() {
    let mut ward = small_team();
    let mut phone = opened(&ward);
    phone.tap(".LL.D..");
    phone.send_to(&mut ward);
    let start = ward.start;
    let mut ward = WardEdit::SetPeriod { start: start.plus(2), days: 7 }.apply(ward).unwrap();
    go_to(&mut ward, Step::Proposals).unwrap();
    phone.open(&ward);
    phone.send_to(&mut ward);
    let on = |day| Request {
        person: 0,
        asked: Requested::Leave { first: start.plus(day), last: start.plus(day), code: "L".into() },
        granted: None,
    };
    assert_eq!(ward.round.requests, [on(2), on(1)]);
}

#[test]
fn a_claim_that_was_not_sent_yet_survives_a_repost_beside_one_from_another_phone() {
    let (mut ward, _) = adjusting();
    go_to(&mut ward, Step::Publish).unwrap();
    let claims = [3, 4].map(|day| StaffAction::AddRequest(Requested::Claim(shift(&ward, day, "D"))));
    let [mut phone, mut other] = claims.map(|claim| {
        let mut phone = opened(&ward);
        phone.act(claim);
        phone
    });
    other.send_to(&mut ward);
    phone.open(&ward);
    phone.send_to(&mut ward);
    assert_eq!(ward.round.requests.len(), 2);

    other.clock += 100;
    other.act(StaffAction::RemoveRequest(0));
    other.send_to(&mut ward);
    assert_eq!(
        ward.round.requests.iter().map(|request| &request.asked).collect::<Vec<_>>(),
        [&Requested::Claim(shift(&ward, 3, "D"))]
    );
}

#[test]
fn an_older_link_brings_back_neither_declined_leave_nor_a_wish_that_was_taken_back() {
    let mut older = small_team();
    let mut phone = opened(&older);
    phone.tap("D..L...");
    phone.act(StaffAction::AddWish(day_off(older.last_date())));
    phone.send_to(&mut older);
    let mut ward = decide(&Problem::new(older.clone()).unwrap(), 0, false).unwrap();
    phone.act(StaffAction::RemoveWish(0));
    phone.tap("...L...");
    phone.send_to(&mut ward);
    phone.clock = 100;
    phone.open(&ward);
    phone.tap(".D.....");
    phone.clock = 50;
    assert_eq!((phone.open(&older).len(), phone.row().as_str(), phone.view().wishes.len()), (0, "DD.....", 0));
}
