//! With untouched settings, the planners give rosters that a ward would want to work.

use std::sync::Arc;

use selfroster_core::{
    Problem, Scope,
    cover::{Cover, capacity_warnings},
    edit::accept,
    ledger,
    model::{
        Care, Comfort, Contract, Demand, Need, SkillMix, Stance, Strength, Ward, Weekday, Wish, WishDays, WishTarget,
    },
    outcome::Outcome,
    rules::{Preset, Rule, ShiftSet, kinds::Run},
    testing::*,
};
use selfroster_fill::weekends::WeekendPlanner;
use selfroster_finish::{FinishRequest, Method, finish};
use selfroster_plan::{PlanOutcome, PlanRequest, Planner, Task};
use selfroster_rotate::{RotationOptions, RotationVerdict, Staffing, design};
use selfroster_rounds::{example, next_period};
use selfroster_search::Search;

/// People with these hours a week and nothing proposed, and a week of demand for D, E and N.
fn team(hours: &[i32], days: usize, needs: [&str; 3]) -> Ward {
    let mut ward = ward(&vec![&*".".repeat(days); hours.len()]);
    ward.comfort = Some(Comfort::default());
    for (person, hours) in ward.people.iter_mut().zip(hours) {
        person.contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
    }
    for (code, week) in ["D", "E", "N"].into_iter().zip(needs) {
        demand(&mut ward, code, &format!("{week:0<7}").repeat(4));
    }
    ward
}

fn planned(ward: &Ward, work: u32) -> PlanOutcome {
    let task = Arc::new(Task::new(Arc::new(problem(ward)), &PlanRequest::default()).unwrap());
    let mut planner = Planner::new(task.clone(), 0);
    planner.run_until(work);
    task.outcome(planner.roster(), planner.progress().bound).unwrap()
}

fn with_plan(ward: &Ward, work: u32) -> Problem {
    let (mut ward, outcome) = (ward.clone(), planned(ward, work).outcome);
    accept(&mut ward, &outcome.rows, &outcome.changes);
    problem(&ward)
}

fn against(days: WishDays, target: WishTarget, strength: Strength) -> Wish {
    Wish { days, rationed: false, ..wish(0, target, Stance::Against, strength) }
}

#[test]
fn finishing_the_example_team_brings_few_discomforts_and_lists_those_that_remain() {
    let problem = problem(&example::ward("example", date(MONDAY)).unwrap());
    let [gentle, score, best] = [Method::Gentle, Method::Score, Method::Best]
        .map(|method| finish(&problem, &FinishRequest { method, ..FinishRequest::default() }).unwrap().outcome);
    assert_eq!(gentle.after.shortages, best.after.shortages);
    assert!(4 * gentle.after.discomforts <= best.after.discomforts, "{:?} {:?}", gentle.after, best.after);
    assert!(2 * score.after.discomforts <= best.after.discomforts, "{:?} {:?}", score.after, best.after);
    for Outcome { discomforts, after, .. } in [gentle, score, best] {
        assert_eq!(discomforts.len(), after.discomforts as usize);
    }
}

#[test]
fn a_care_home_with_hours_to_spare_is_warned_and_gets_them_on_weekdays_by_day_in_blocks() {
    let mut ward = team(&[36, 36, 32, 32, 32, 32, 28, 28, 28, 24, 24, 24], 28, ["2222222", "2222211", "1111111"]);
    ward.rules = Preset::Eu.rules();
    ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    ward.people[..5].iter_mut().for_each(|person| person.skills = vec!["senior".into()]);
    assert!(
        capacity_warnings(&problem(&ward)).iter().any(|warning| warning.text.contains("more people than they need"))
    );
    let problem = with_plan(&ward, 400);
    let (roster, calendar) = (problem.current(), &problem.calendar);
    let cover = Cover::new(&problem, &roster);
    assert!(cover.shortages() == 0 && cover.excesses() > 0);
    for slot in problem.slots().filter(|&slot| cover.excess(slot) > 0) {
        assert!(!calendar.facts(slot.cell).is_night && calendar.weekday(slot.day as i32) < Weekday::Sat, "{slot:?}");
    }
    let shifts = roster.iter().flatten().filter(|&&cell| calendar.is_work(cell)).count();
    let discomforts: usize =
        roster.iter().enumerate().map(|(person, row)| problem.discomforts(person, row).len()).sum();
    assert!(100 * discomforts <= 5 * shifts, "{discomforts} in {shifts}");
}

#[test]
fn a_strong_wish_outweighs_a_fair_share() {
    let mut ward = team(&[32; 5], 28, ["2222222", "", "1111111"]);
    ward.rules.retain(|rule| rule.id != "contract");
    // A team so tight has to choose between these and a strong wish, and they weigh more.
    ward.comfort = Some(Comfort { long_run: Care::Ignore, quick_return: Care::Ignore, ..Comfort::default() });
    let weekly = (0..7).map(|day| WishDays::Every(Weekday::Mon.plus(day)));
    ward.people[0].wishes = weekly.map(|days| against(days, WishTarget::Shift("N".into()), Strength::Strong)).collect();
    ward.people[1].wishes =
        (0..21).map(|day| against(WishDays::On(ward.start.plus(day)), WishTarget::Day, Strength::Strong)).collect();
    let after = planned(&ward, 300).outcome.after;
    assert_eq!((after.shortages, after.unmet_wishes), (0, 0));
}

#[test]
fn a_years_weekend_duty_among_five_is_ten_or_eleven_each() {
    let mut ward = team(&[0; 5], 28, ["0000011", "", ""]);
    ward.people.iter_mut().for_each(|person| person.contract = None);
    for _ in 0..13 {
        ward = next_period(&with_plan(&ward, 40), None).unwrap();
    }
    let saturdays = |history: &[String]| {
        history[history.len() - 364..].iter().skip(5).step_by(7).filter(|code| !code.is_empty()).count()
    };
    let worked: Vec<_> = ward.people.iter().map(|person| saturdays(&person.history)).collect();
    assert!(worked.iter().all(|count| (10..=11).contains(count)), "{worked:?}");
}

#[test]
fn twelve_holiday_shifts_among_nine_are_one_or_two_each() {
    let mut ward = team(&[25; 9], 28, ["4444444", "", ""]);
    ward.holidays = [3, 17, 24].map(|day| ward.start.plus(day)).to_vec();
    ward.holidays_reduce_hours = false;
    let problem = with_plan(&ward, 300);
    let worked: Vec<_> = ledger::with(&problem, &problem.current()).iter().map(|own| own.holidays.borne).collect();
    assert!(worked.iter().all(|count| (1..=2).contains(count)), "{worked:?}");
}

#[test]
fn a_weekly_veto_that_the_planner_entered_is_not_rationed() {
    let mut ward = team(&[32; 2], 28, ["1111112", "", ""]);
    ward.people[0].wishes = vec![against(WishDays::Every(Weekday::Sun), WishTarget::Day, Strength::Veto)];
    let sundays = |ward: &Ward| {
        planned(ward, 100).outcome.rows[0].iter().skip(6).step_by(7).filter(|code| !code.is_empty()).count()
    };
    assert_eq!(sundays(&ward), 0);
    ward.people[0].wishes[0].rationed = true;
    assert_eq!(sundays(&ward), 2);
}

#[test]
fn a_rule_that_is_already_broken_may_not_be_broken_further_in_the_bound_either() {
    let mut ward = team(&[0], 3, ["", "1000000", ""]);
    ward.shifts[1].times = Some(times("12:15", "20:15"));
    ward.shifts[2].times = Some(times("06:30", "14:30"));
    demand(&mut ward, "N", "0100000");
    ward.rules = Preset::Eu.rules()[..1].to_vec();
    (ward.comfort, ward.people[0].contract, ward.people[0].proposal) = (None, None, row("ED."));
    ward.people[0].pins = vec![ward.start];
    let planned = planned(&ward, 200);
    assert!(planned.cost >= 100 && planned.bound == Some(planned.cost), "{} {:?}", planned.cost, planned.bound);
}

#[test]
fn the_work_for_weekends_follows_the_people_and_not_the_demand() {
    let work = |need| {
        let mut ward = team(&[32; 8], 14, ["", "", ""]);
        ward.shifts[0].demand = Demand::every_day(Need::exactly(need));
        let problem = problem(&ward);
        let mut planner = WeekendPlanner::new(&problem, Default::default(), &Scope::default()).unwrap();
        planner.run_until(u32::MAX);
        planner.ticks()
    };
    assert!(work(300) < 2 * work(12));
}

#[test]
fn a_period_that_ends_after_the_last_date_is_refused() {
    let mut ward = team(&[32], 28, ["", "", ""]);
    ward.start = date("2200-12-20");
    assert!(Problem::new(ward).is_err_and(|error| error.to_string().contains("it ends in 2201")));
}

#[test]
fn a_pattern_that_needs_a_longer_cycle_has_it_named() {
    let mut ward = team(&[19; 3], 28, ["1111111", "", ""]);
    let exactly = |id, of, length| Rule::hard(id, Run::new(of, Some(length), Some(length)));
    ward.rules = vec![exactly("on", ShiftSet::Work, 2), exactly("off", ShiftSet::Off, 4)];
    let longer = design(&ward, RotationOptions::default()).unwrap().conflict.unwrap().longer.unwrap();
    assert_eq!((longer.multiple, longer.weeks), (2, 6));
    ward.rotation.multiple = longer.multiple;
    assert_eq!(design(&ward, RotationOptions::default()).unwrap().verdict, RotationVerdict::Found);
}

#[test]
fn a_team_of_24_is_offered_short_cycles_in_crews() {
    let staffing = Staffing::of(&team(&[28; 24], 28, ["4444444"; 3]));
    let offered: Vec<_> = staffing.in_crews.iter().map(|cycle| (cycle.crew, cycle.weeks)).collect();
    assert_eq!((staffing.weeks, offered), (24, vec![(2, 12), (3, 8), (4, 6), (6, 4)]));
}
