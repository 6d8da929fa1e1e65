//! The kept limit, the four options, and the pitfalls that a finisher must not fall into.

use selfroster_core::model::{Carried, Contract, HoursFreedom, Need, Stance, Strength, WishTarget};

use super::*;

#[test]
fn at_80_percent_of_28_days_someone_who_always_could_has_five_changed_days() {
    let mut ward = case(&[&"DD..".repeat(7)], ["", &"1100".repeat(7), ""]);
    ward.finish.keep = 80;
    for method in METHODS {
        assert_eq!(run(&ward, method).people[0].changed_days, 5);
    }
    assert_eq!(
        kept_costs(&problem(&ward), &FinishRequest::default())
            .unwrap()
            .iter()
            .map(|cost| cost.open_places)
            .collect::<Vec<_>>(),
        [6, 7, 9, 10, 12, 13]
    );
}

#[test]
fn the_kept_limit_can_be_an_average_over_the_year() {
    let mut ward = case(&[&"DD..".repeat(7)], ["", &"1100".repeat(7), ""]);
    (ward.finish.keep, ward.finish.keep_over_year) = (80, true);
    for (earlier, allowed) in [(0, 11), (9, 2), (20, 0)] {
        ward.people[0].carried = vec![Carried { days: 28, changed: earlier }];
        assert_eq!(METHODS.map(|method| run(&ward, method).people[0].changed_days), [allowed; 3]);
    }
}

#[test]
fn whole_weekends_move_together() {
    let mut ward = case(&[".....DD ......."], ["0000000 0000011".replace(' ', "").as_str(), "", ""]);
    ward.finish.whole_weekends = true;
    all_give(&ward, &["............DD"]);
    demand(&mut ward, "D", "1000001 0000000");
    all_give(&ward, &[".....DD......."]);
    ward.finish.whole_weekends = false;
    all_give(&ward, &["D.....D......."]);
}

#[test]
fn a_not_work_wish_can_bar_a_swap() {
    let mut ward = case(&["D."], ["01", "", ""]);
    ward.people[0].wishes =
        vec![wish(1, WishTarget::Between(times("12:00", "13:00")), Stance::Against, Strength::Ordinary)];
    all_give(&ward, &[".D"]);
    ward.finish.not_work_wishes = true;
    all_give(&ward, &["D."]);
}

#[test]
fn a_persons_rotation_can_be_kept_whichever_way_it_goes() {
    for (proposal, needs, changed) in [("DEE", ["101", "010", ""], "DED"), ("EDD", ["010", "101", ""], "EDE")] {
        let mut ward = case(&[proposal], needs);
        all_give(&ward, &[changed]);
        ward.finish.keep_rotation = true;
        all_give(&ward, &[proposal]);
    }
}

#[test]
fn shifts_of_unequal_length_are_swapped_only_when_allowed_and_within_the_band() {
    let mut ward = case(&["D......"], ["", "1", ""]);
    ward.shifts[1].times = Some(times("11:00", "23:00"));
    all_give(&ward, &["D......"]);
    ward.finish.hours = HoursFreedom::WithinBand;
    all_give(&ward, &["E......"]);
    ward.people[0].contract = Some(Contract { weekly: 8 * HOUR, over: Some(3 * HOUR), ..Contract::default() });
    all_give(&ward, &["D......"]);
}

#[test]
fn shifts_are_added_and_dropped_only_as_far_as_the_band_goes() {
    let mut ward = case(&["D.."], ["111", "", ""]);
    ward.finish.hours = HoursFreedom::AddOrDrop;
    assert_eq!(METHODS.map(|method| run(&ward, method).outcome.after.shortages), [1, 1, 1]);
    ward.people[0].proposal = row("DDD");
    demand(&mut ward, "D", "100");
    assert_eq!(run(&ward, Method::Score).outcome.after.excess, 1);
}

#[test]
fn anyone_above_the_minimum_of_a_range_can_be_spared() {
    let mut ward = case(&["D", "D"], ["", "2", ""]);
    ward.shifts[0].demand.weekly[0] = Need::between(1, 2);
    assert_eq!(METHODS.map(|method| run(&ward, method).swaps.len()), [1, 1, 1]);
}

#[test]
fn no_swap_takes_the_last_senior_away() {
    let mut ward = case(&["D.", "DE", "DE", "DE", "DE"], ["4", "14", ""]);
    ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    ward.people[0].skills = vec!["senior".into()];
    for method in METHODS {
        let finished = run(&ward, method);
        assert_eq!((&*rows(&finished)[0], finished.outcome.after.shortages), ("D.", 0));
    }
}

#[test]
fn a_gap_that_needs_a_senior_goes_to_one() {
    let mut ward = case(&["D.", "DE"], ["1", "11", ""]);
    ward.shifts[1].mix = vec![SkillMix::at_least(1, "senior")];
    ward.people[1].skills = vec!["senior".into()];
    all_give(&ward, &["D.", "EE"]);
}

#[test]
fn no_night_is_put_before_a_pinned_day_shift_or_a_day_of_leave() {
    let mut ward = case(&["D..D", "D..L"], ["0001", "", "0010"]);
    ward.people[0].pins = vec![ward.start.plus(3)];
    all_give(&ward, &["D..D", "D..L"]);
}

#[test]
fn the_first_days_respect_the_last_period() {
    for history in ["DDDDDD", "N"] {
        let mut ward = case(&["..D"], ["1", "", ""]);
        ward.people[0].history = row(history);
        all_give(&ward, &["..D"]);
    }
}

#[test]
fn no_shift_is_made_to_start_as_the_last_one_ends() {
    let mut ward = case(&["N..D"], ["01", "", "1"]);
    (ward.shifts[0].times, ward.shifts[2].times) = (Some(times("08:30", "16:30")), Some(times("16:30", "08:30")));
    ward.rules.retain(|rule| rule.id == "daily-rest");
    all_give(&ward, &["N..D"]);
}

#[test]
fn a_violation_that_cannot_be_mended_stays_and_does_not_block_other_swaps() {
    let mut ward = case(&["NE..D."], ["000001", "01", "1"]);
    ward.people[0].pins = vec![ward.start, ward.start.plus(1)];
    all_give(&ward, &["NE...D"]);
}
