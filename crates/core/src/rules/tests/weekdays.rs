//! A verdict depends on the weekday only where the rule says so.

use rand::{RngExt, seq::IndexedRandom};

use super::{law::under, *};
use crate::{
    model::{Shift, Standby},
    rng::seeded,
    rules::Preset,
};

fn names_a_week_or_a_weekend(rule: &Rule) -> bool {
    ["calendar week", "Saturday", "Sunday"].iter().any(|words| rule.label().contains(words))
}

#[test]
fn moving_a_repeating_pattern_by_one_to_six_weekdays_changes_no_verdict() {
    for preset in Preset::ALL {
        let (mut kept, mut broken) = (0, 0);
        for seed in 0..60 {
            let rng = &mut seeded(seed);
            let length = *[7, 7, 8, 10, 14, 21].choose(rng).unwrap();
            let (codes, mut pattern) = (row(["D", "DEN", "XYZ", "DBC"].choose(rng).unwrap()), Vec::new());
            while pattern.len() < length {
                pattern.extend(vec![codes.choose(rng).unwrap().clone(); rng.random_range(1..=6)]);
                pattern.extend(vec![String::new(); rng.random_range(0..=3)]);
            }
            let verdicts = |moved: usize| {
                let days: Vec<_> = pattern[..length].iter().cycle().take(18 * 7).cloned().collect();
                let mut ward = under(preset, &format!("{}{}{}", ".".repeat(moved), text(&days), ".".repeat(7 - moved)));
                let standby = Some(Standby { percent: 25, is_work: false });
                ward.shifts.push(Shift { standby, ..shift("C", "17:00", "07:00") });
                combine(&mut ward, ["D", "C"]);
                ward.rules.retain(|rule| !names_a_week_or_a_weekend(rule));
                let found = violations(&ward);
                let is_broken = |rule: &Rule| found.iter().any(|violation| violation.rule == rule.id);
                ward.rules.iter().map(|rule| (rule.id.clone(), is_broken(rule))).collect::<Vec<_>>()
            };
            let unmoved = verdicts(0);
            for moved in 1..=6 {
                assert_eq!(verdicts(moved), unmoved, "{preset:?}: {} by {moved}", text(&pattern[..length]));
            }
            let main_rule = if preset == Preset::Basic { "work-run" } else { "weekly-rest" };
            let (_, is_broken) = unmoved.iter().find(|(id, _)| id == main_rule).unwrap();
            *(if *is_broken { &mut broken } else { &mut kept }) += 1;
        }
        assert!(kept >= 5 && broken >= 5, "{preset:?}: {kept} kept, {broken} broken");
    }
}
