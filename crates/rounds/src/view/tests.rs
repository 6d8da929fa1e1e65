use selfroster_core::{
    model::{Stance, Strength, WishTarget},
    testing::{HOUR, demand, problem, row, ward, wish},
};

use super::RosterView;

#[test]
fn a_manual_edit_shows_in_cover_hours_kept_wishes_and_violations() {
    let mut ward = ward(&["DD..", ".D.."]);
    demand(&mut ward, "D", "1110");
    ward.rules = selfroster_core::rules::Preset::Basic.rules();
    ward.people[0].wishes.push(wish(0, WishTarget::Shift("N".into()), Stance::Against, Strength::Strong));
    let before = RosterView::new(&problem(&ward));
    ward.people[0].roster = Some(row("ND.."));
    let after = RosterView::new(&problem(&ward));

    let days =
        |view: &RosterView| -> Vec<_> { view.cover[0].slots.iter().map(|slot| (slot.shortage, slot.excess)).collect() };
    assert_eq!(days(&before), [(0, 0), (0, 1), (1, 0), (0, 0)]);
    assert_eq!(days(&after), [(1, 0), (0, 1), (1, 0), (0, 0)]);
    let (was, is) = (&before.people[0], &after.people[0]);
    assert_eq!((was.kept, is.kept), (Some(100.0), Some(75.0)));
    assert_eq!((is.minutes, is.due), (16 * HOUR, Some(16 * HOUR)));
    assert!(was.wishes[0].granted && !is.wishes[0].granted);
    assert!(was.violations.is_empty() && !is.violations.is_empty());
}

#[test]
fn someone_who_proposed_nothing_has_no_score_and_no_kept() {
    let view = RosterView::new(&problem(&ward(&["...."])));
    assert_eq!((view.people[0].score, view.people[0].kept, view.people[0].due), (None, None, None));
}
