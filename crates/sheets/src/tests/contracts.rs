//! What a sheet says of people's hours and roles.

use super::{
    shapes::{WEEK, alone, warnings},
    *,
};

fn contracts(reading: Reading) -> Vec<Option<i32>> {
    ward(reading).people.iter().map(|person| person.contract.as_ref().map(|contract| contract.weekly)).collect()
}

#[test]
fn usual_headings_for_contract_hours_are_read() {
    for heading in ["Hrs/wk", "Contracted hours per week", "h/week", "Std./Woche", "Uren p/w", "Heures hebdo"] {
        let roster = format!("Name,{heading},{WEEK}\nAnn,37.5,D,,,,,,\n");
        assert_eq!(contracts(alone(&roster)), [Some(2250)], "{heading}");
    }
}

#[test]
fn a_share_of_full_time_becomes_hours_and_the_full_week_is_told() {
    let roster = format!("Name,WTE,Hrs/wk,{WEEK}\nAnn,0.8,30,D,,,,,,\nBo,0.6,,,N,,,,,\n");
    assert_eq!(contracts(alone(&roster)), [Some(1800), Some(1350)]);
    for (heading, share) in [("FTE", "0.8"), ("Contract %", "80"), ("Pensum", "80%")] {
        let (roster, staff) =
            (format!("Name,{heading},{WEEK}\nAnn,{share},D,,,,,,\n"), format!("Name,{heading}\nAnn,{share}\n"));
        let reading = alone(&roster);
        assert_mentions(&warnings(&reading), &["40 hours", "--full-time"]);
        assert_eq!(contracts(reading), [Some(1920)]);
        let answers = Answers { full_time: Some(36 * 60), ..Answers::default() };
        let files = [(Role::Roster, &*format!("Name,{WEEK}\nAnn,D,,,,,,\n")), (Role::Staff, &staff)];
        assert_eq!(contracts(read_with(&files, &answers)), [Some(1728)]);
    }
}

#[test]
fn roles_become_skills_and_a_numbered_team_does_not() {
    let roster = format!(
        "Name,Band,Role,{WEEK}\nRegistered nurses,,,,,,,,,\nAnn,6,Sister,D,,,,,,\nTeam 2,,,,,,,,,\nBo,2,Carer,N,,,,,,\n"
    );
    let skills: Vec<_> = ward(alone(&roster)).people.iter().map(|person| person.skills.join("|")).collect();
    assert_eq!(skills, ["Sister|Band 6|Registered nurses", "Carer|Band 2"]);
}

#[test]
fn a_list_gives_roles_and_contracts_too() {
    let list = "Date,Name,Role,Hrs/wk,Shift\n2027-03-01,Ann,Nurse,30,D\n2027-03-02,Ann,Lead,30,N\n";
    assert_eq!(
        (&ward(alone(list)).people[0].skills.join("|")[..], contracts(alone(list))),
        ("Nurse|Lead", vec![Some(1800)])
    );
}

#[test]
fn a_skill_in_the_demand_may_start_with_a_digit() {
    for label in ["D: 1st aid", "D (1st aid)", "07:00-15:00 (1st aid)"] {
        let demand = format!("shift,{WEEK}\nD,1,1,1,1,1,1,1\n{label},1,1,1,1,1,1,1\n");
        let ward = ward(read(&[(Role::Shifts, SHIFTS), (Role::Demand, &demand), (Role::Staff, "name\nAda\n")]));
        assert_eq!(ward.shifts[0].mix[0].skill, "1st aid");
    }
}
