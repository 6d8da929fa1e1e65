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

    let days = |view: &RosterView| -> Vec<_> {
        view.cover[0].slots.iter().flatten().map(|slot| (slot.shortage, slot.excess)).collect()
    };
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

#[test]
fn a_view_that_follows_edits_is_the_one_that_is_made_afresh() {
    use super::LiveView;
    use selfroster_core::{rng::seeded, testing};
    for seed in 0..60 {
        let rng = &mut seeded(seed);
        let mut ward = testing::random_ward(rng, 5, 21);
        let (mut live, mut view) = LiveView::new(testing::problem(&ward));
        for place in [1, 3, 1] {
            ward.people[place].proposal = testing::random_row(rng, 21);
            let patch;
            (live, patch) = live.follow(vec![(place, ward.people[place].clone())]).unwrap();
            view = RosterView { people: view.people, ..patch.view };
            patch.people.into_iter().for_each(|(place, own)| view.people[place] = own);
            assert_eq!(view, RosterView::new(&testing::problem(&ward)), "seed {seed}");
        }
    }
}
