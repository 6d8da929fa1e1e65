use super::*;
use crate::{
    cover::capacity_warnings,
    model::{Contract, SkillMix},
    rules::kinds::ContractHours,
};

fn on_contract(hours: i32, rule: ContractHours, days: &str) -> Ward {
    let mut ward = alone(rule, days);
    ward.people[0].contract = Some(Contract { weekly: hours * HOUR, ..Contract::default() });
    ward
}

fn due(ward: &Ward) -> Option<i32> {
    problem(ward).members[0].hours.owed()
}

#[test]
fn shifts_that_pass_midnight_have_their_true_length() {
    let lengths =
        [("22:00", "06:00"), ("15:00", "00:00"), ("07:00", "07:00")].map(|(start, end)| times(start, end).length());
    assert_eq!(lengths, [8 * HOUR, 9 * HOUR, 24 * HOUR]);
}

#[test]
fn hours_stay_within_the_band() {
    let hours = |days| found(&on_contract(32, ContractHours::band(8 * HOUR), days));
    assert_eq!((hours("DDD...."), hours("DDDDD..")), (vec![], vec![]));
    assert_eq!(
        (hours("DDDDD|DD....."), hours("DDDDDD.")),
        (vec![(16 * HOUR, 24 * HOUR)], vec![(48 * HOUR, 40 * HOUR)])
    );
}

#[test]
fn a_persons_own_band_comes_before_the_rules() {
    let mut ward = on_contract(32, ContractHours::band(8 * HOUR), "DDDDD..");
    ward.people[0].contract.as_mut().unwrap().over = Some(4 * HOUR);
    assert_eq!(texts(&ward), ["Has 40 h in the period; the contract allows at most 36 h."]);
}

#[test]
fn the_running_balance_may_not_grow_past_its_limit() {
    let mut ward =
        on_contract(32, ContractHours { balance: Some(12 * HOUR), ..ContractHours::band(8 * HOUR) }, "DDDDD..");
    for (balance, expected) in [(4, vec![]), (5, vec![(40 * HOUR, 39 * HOUR)]), (30, vec![(40 * HOUR, 32 * HOUR)])] {
        ward.people[0].contract.as_mut().unwrap().balance = balance * HOUR;
        assert_eq!(found(&ward), expected);
    }
}

#[test]
fn a_weekly_contract_limit_sees_the_past_and_people_on_call() {
    let rule = ContractHours {
        weekly: true,
        under: None,
        over: Some(0),
        on_call: Some(15 * HOUR),
        balance: None,
        levelling: None,
    };
    assert_eq!(found(&on_contract(16, rule.clone(), ".....DD DD.....")), []);
    assert_eq!(found(&on_contract(0, rule.clone(), "D...... DD.....")), [(16 * HOUR, 15 * HOUR)]);
    let mut ward = on_contract(16, rule, "D|DD");
    ward.start = date(MONDAY).plus(1);
    assert_eq!(found(&ward), [(24 * HOUR, 16 * HOUR)]);
}

#[test]
fn someone_who_joins_or_leaves_owes_hours_pro_rata_and_works_only_while_employed() {
    let mut ward = on_contract(35, ContractHours::band(99 * HOUR), "D..D..D D..D..D");
    (ward.people[0].joins, ward.people[0].leaves) = (Some(date(MONDAY).plus(3)), Some(date(MONDAY).plus(10)));
    assert_eq!(due(&ward), Some(40 * HOUR));
    let days: Vec<_> = violations(&ward).iter().map(|violation| violation.first.days_since(ward.start)).collect();
    assert_eq!(days, [0, 13]);
}

#[test]
fn a_public_holiday_on_a_weekday_can_reduce_the_contract() {
    let mut ward = on_contract(40, ContractHours::band(0), "DDDD...");
    ward.holidays = vec![date(MONDAY).plus(4), date(MONDAY).plus(6)];
    assert_eq!(due(&ward), Some(40 * HOUR));
    ward.holidays_reduce_hours = true;
    assert_eq!(due(&ward), Some(32 * HOUR));
}

#[test]
fn without_a_contract_the_proposal_stands_for_it_and_with_neither_there_is_no_rule() {
    for (proposal, expected) in [("DD.....", vec![(32 * HOUR, 24 * HOUR)]), (".......", vec![])] {
        let mut ward = alone(ContractHours::band(8 * HOUR), proposal);
        ward.people[0].roster = Some(row("DDDD..."));
        assert_eq!(found(&ward), expected);
    }
}

#[test]
fn twice_the_demand_sets_the_hours_needed_beside_the_hours_available() {
    let mut ward = on_contract(24, ContractHours::band(0), "DDD....");
    demand(&mut ward, "D", "1110000");
    assert_eq!(capacity_warnings(&problem(&ward)), []);
    demand(&mut ward, "D", "1111110");
    let warnings = capacity_warnings(&problem(&ward));
    assert_eq!(warnings[0].text, "Demand takes 48 h in this period, but the people who can work it have at most 24 h.");
}

#[test]
fn a_skill_that_too_few_have_is_said_before_solving() {
    let mut ward = ward(&["..L", "...", "..."]);
    ward.people[0].skills = vec!["senior".into()];
    ward.shifts[0].mix = vec![SkillMix::at_least(1, "senior")];
    demand(&mut ward, "D", "222");
    let texts: Vec<_> = capacity_warnings(&problem(&ward)).into_iter().map(|warning| warning.text).collect();
    assert_eq!(texts, ["D needs 1 with the skill senior on Wed 3 Feb, but only 0 can work then."]);
}
