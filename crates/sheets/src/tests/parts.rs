use selfroster_core::{
    model::{Contract, FIRST_DRAWN_ID, Need, SkillMix, Stance, Strength, Weekday, WishDays, WishTarget},
    rules::{Rule, Who, kinds::Weekends},
};

use super::*;

const CASE: [File; 3] = [(Role::Shifts, SHIFTS), (Role::Demand, DEMAND), (Role::Roster, ROSTER)];

fn case_with(role: Role, text: &str) -> Reading {
    let others = CASE.into_iter().filter(|(own, _)| *own != role);
    read(&others.chain([(role, text)]).collect::<Vec<_>>())
}

fn add(ward: &Ward, role: Role, text: &str) -> Reading {
    let destination = Destination { ward: Some(ward.clone()), ..Destination::default() };
    import(&[Source { name: "more.csv", bytes: text.as_bytes(), role: Some(role) }], destination, &Answers::default())
}

fn needs(ward: &Ward, shift: usize) -> Vec<u16> {
    ward.shifts[shift].demand.by_day(ward.start, ward.days.into(), &[]).iter().map(|need| need.min).collect()
}

#[test]
fn every_column_of_the_staff_reaches_the_ward() {
    let staff = "Name;Hours (a week);Band;Balance;Start date;End date;Skills;Shifts;Seniority;Group;Unit;Occupation;Weekends;Phone;Shoe size
Kim 2;36,5;4;-2:30;15-02-2020;3 March 2027;senior icu;d Night;12;A;West;Nurse;2 in 4;123;40
Inés Peña;;;;;;;;;;;;;;\nBerg, Jo;0;;;;;;all;;;;;;;\nNew One;24;;;;;;;;;;;;;";
    let reading = case_with(Role::Staff, staff);
    assert_mentions(&notes(&reading), &["Shoe size", "no row for \"New One\""]);
    let ward = ward(reading);
    let kim = &ward.people[0];
    assert_eq!(kim.contact.as_deref(), Some("123"));
    assert_eq!(
        kim.contract,
        Some(Contract { weekly: 2190, under: Some(240), over: Some(240), changes: Vec::new(), balance: -150 })
    );
    assert_eq!((kim.joins, kim.leaves), ("2020-02-15".parse().ok(), "2027-03-03".parse().ok()));
    assert_eq!(
        (kim.skills.join("+"), kim.allowed.clone().unwrap().join("+")),
        ("senior+icu+Nurse".into(), "D+N".into())
    );
    assert_eq!([&kim.group, &kim.unit, &kim.occupation].map(|text| text.clone().unwrap()), ["A", "West", "Nurse"]);
    assert_eq!((kim.seniority, &kim.proposal[2]), (12, &"D".to_owned()));
    let limit = Rule::hard("weekends-1", Weekends::at_most(2, Some(4)));
    assert_eq!(ward.rules.last(), Some(&Rule { who: Who::Person(kim.id), ..limit }));
    assert_eq!((&ward.people[1].contract, &ward.people[2].allowed), (&None, &None));
    assert_eq!(ward.people[3].proposal, [""; 7]);
}

#[test]
fn faults_in_the_staff_name_their_cell() {
    let refused = |staff: &str, parts: &[&str]| assert_mentions(&message(case_with(Role::Staff, staff)), parts);
    refused("name,hours\nKim 2,lots\n", &["staff.csv, row 2, column 2", "\"lots\""]);
    refused("name,shifts\nKim 2,D Q\n", &["staff.csv, row 2, column 2", "\"Q\""]);
    refused("name,weekends\nKim 2,2 in 0\n", &["row 2, column 2", "2 in 4"]);
    refused("name,joins\nKim 2,01/02/2020\n", &["row 2, column 2", "--date-order"]);
    refused("name\nKim 2\nKim 2\n", &["staff.csv, row 3", "repeated"]);
    refused("name\nKim 2\n", &["roster.csv, row 2, column 1", "not among the staff"]);
}

#[test]
fn namesakes_are_matched_between_files_by_their_ids() {
    let staff = (Role::Staff, "id,name,hours\n7,Ann,10\n8,Ann,20\n");
    let ward = ward(read(&[staff, (Role::Roster, "id,name,2027-03-01,2027-03-02\n8,Ann,N,\n7,Ann,D,\n")]));
    assert_eq!(ward.people.iter().map(|person| &person.proposal[0]).collect::<Vec<_>>(), ["D", "N"]);
    assert_mentions(
        &message(read(&[staff, (Role::Roster, "name,2027-03-01,2027-03-02\nAnn,N,\n")])),
        &["2 people are called"],
    );
}

#[test]
fn shifts_carry_breaks_credit_skills_and_places() {
    let shifts = "Code,Name,From,To,Break,Hours,Skills,Mix,Unit,Occupation
D,Day,7am,3pm,30,7.5,First aid,senior: 1; 2 icu,West,Nurse\nE,,15:00,23:00,,,,,,\nN,,23:00,07:00,,,,,,\nAL,,,,,7:12,,,,";
    let staff = "name,skills\nInés Peña,first aid Senior\n\"Berg, Jo\",\nKim 2,\n";
    let ward = ward(read(&[(Role::Shifts, shifts), (Role::Roster, ROSTER), (Role::Staff, staff)]));
    let (day, leave) = (&ward.shifts[0], &ward.shifts[3]);
    assert_eq!((day.unpaid, day.credit, leave.credit, day.unit.as_deref()), (30, 0, 432, Some("West")));
    assert_eq!(day.mix, [SkillMix::at_least(1, "senior"), SkillMix::at_least(2, "icu")]);
    assert!([&day.skills[0], &day.mix[0].skill].iter().all(|skill| ward.people[0].skills.contains(skill)));
}

#[test]
fn faults_in_shifts_and_demand_name_their_cell() {
    let refused = |role, text: String, parts: &[&str]| assert_mentions(&message(case_with(role, &text)), parts);
    refused(Role::Shifts, SHIFTS.replace("15:00,23:00", "15:00,"), &["shifts.csv, row 3, column 4", "missing"]);
    refused(Role::Shifts, SHIFTS.replace("E,Evening", "D,Evening"), &["row 3, column 1", "repeated"]);
    refused(Role::Shifts, SHIFTS.replace("07:00,15", "7.5,15"), &["row 2, column 3", "not a time"]);
    refused(Role::Demand, DEMAND.replace("E,1,0", "E,1,-1"), &["demand.csv, row 3, column 3", "\"-1\""]);
    refused(Role::Demand, DEMAND.replace("E,1,0", "E,1,1.5"), &["row 3, column 3"]);
    refused(Role::Demand, DEMAND.replace("E,", "Q,"), &["row 3, column 1", "\"Q\""]);
    refused(Role::Demand, DEMAND.replace("E,", "D,"), &["row 3, column 1", "repeated"]);
    refused(Role::Demand, DEMAND.replace("E,", "AL,"), &["row 3, column 2", "absence"]);
}

#[test]
fn demand_may_be_a_range_a_weekly_pattern_a_list_or_turned() {
    let ranged = ward(case_with(Role::Demand, &DEMAND.replace("D,1,1", "D,2-4,2.0")));
    assert_eq!(ranged.shifts[0].demand.by_day(ranged.start, 2, &[]), [Need::between(2, 4), Need::exactly(2)]);
    let weekly = ward(case_with(Role::Demand, ",zo,ma,di,wo,do,vr,za,Holiday\nNight,7,1,2,3,4,5,6,9\n"));
    assert_eq!(
        (needs(&weekly, 2), weekly.shifts[2].demand.holiday),
        (vec![5, 6, 7, 1, 2, 3, 4], Some(Need::exactly(9)))
    );
    for demand in [
        "date,shift,needed\n2027-03-01,E,3\n2027-03-02,E,4\n",
        "date,Day,E,Total\n2027-03-01,1,3,4\n2027-03-02,1,4,5\n",
    ] {
        assert_eq!(needs(&ward(detect(&[SHIFTS, demand].map(str::as_bytes))), 1), [3, 4]);
    }
}

#[test]
fn the_previous_roster_becomes_history_up_to_the_eve_of_the_period() {
    let past = "name,2027-02-24,2027-02-25,2027-02-26\nKim 2,D,N,E\nGone,D,D,D\n";
    let reading = case_with(Role::History, past);
    assert_mentions(&notes(&reading), &["Gone"]);
    assert_eq!(ward(reading).people[2].history, ["D", "N"]);
    assert_mentions(
        &message(case_with(Role::History, "name,2027-02-22,2027-02-23\nKim 2,D,N\n")),
        &["must reach 2027-02-25"],
    );
}

#[test]
fn wishes_are_for_a_date_or_every_week() {
    let wishes = "name,date,wish,shift,strength\nKim 2,1/3/2027,off,,veto\nKim 2,every Friday,for,night,\nKim 2,2027-03-02,against,17:00-21:00,strong\n";
    let ward = ward(case_with(Role::Wishes, wishes));
    let [day, weekly, evening] = &ward.people[2].wishes[..] else { panic!("three wishes") };
    assert_eq!(
        (day.days, day.stance, day.strength),
        (WishDays::On(ward.start.plus(3)), Stance::Against, Strength::Veto)
    );
    assert_eq!((weekly.days, &weekly.target), (WishDays::Every(Weekday::Fri), &WishTarget::Shift("N".into())));
    assert!(matches!(evening.target, WishTarget::Between(times) if times.length() == 240));
}

#[test]
fn open_shifts_become_shifts_and_demand_on_top_of_those_who_work() {
    let list = "date,start,end,number,skill,unit,occupation
2027-03-01,07:00,15:00,2,,,\n2027-03-02,10:00,18:30,1,icu,West,Nurse\n2027-03-02,10:00,18:30,,ICU,west,nurse\n";
    let merged = ward(add(&ward(read(&CASE)), Role::OpenShifts, list));
    assert_eq!((needs(&merged, 0), needs(&merged, 4)), (vec![1, 1, 1, 3, 1, 1, 1], vec![0, 0, 0, 0, 2, 0, 0]));
    assert_eq!((merged.shifts.len(), merged.shifts[4].unit.as_deref()), (5, Some("West")));
    assert_eq!(ward(add(&merged, Role::OpenShifts, list)), merged);
    assert_mentions(
        &message(add(&merged, Role::OpenShifts, &list.replace("03-01", "04-01"))),
        &["row 2, column 1", "outside"],
    );
    assert_eq!(ward(detect(&[list.as_bytes(), b"name,hours\nAnn,20\n"])).days, 2);
}

#[test]
fn adding_to_a_ward_keeps_ids_and_whatever_the_sheet_does_not_say() {
    let before = ward(case_with(Role::Staff, "name,hours\nKim 2,30\nInés Peña,20\n\"Berg, Jo\",10\n"));
    let after = ward(add(&before, Role::Staff, "name,group\nNew,B\nKim 2,A\n"));
    assert_eq!(after.people.iter().map(|person| person.id).collect::<Vec<_>>(), [1, 2, 3, FIRST_DRAWN_ID]);
    assert_ne!(after.people[3].key.salt, 0);
    assert_eq!((&after.id, &after.people[0].contract), (&before.id, &before.people[0].contract));
    assert_eq!((after.people[0].group.as_deref(), &after.people[0].proposal), (Some("A"), &before.people[0].proposal));
}
