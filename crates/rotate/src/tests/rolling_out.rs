use selfroster_core::{model::Cycle, rng::seeded, rules::Preset};

use super::*;

fn cycle(text: &str) -> Cycle {
    Cycle { weeks: row(text).as_chunks().0.to_vec(), stride: 1 }
}

fn rows(ward: &Ward, cycle: &Cycle) -> Vec<String> {
    RollOut::new(&problem(ward), cycle).unwrap().outcome.rows.iter().map(|row| text(row)).collect()
}

#[test]
fn seven_teams_over_seven_weeks_round_the_clock_all_work_the_same() {
    let mut ward = team(7, 49, ["2", "2", "1"]);
    ward.rules = Preset::Basic.rules();
    let roll_out = RollOut::new(&problem(&ward), &designed(&ward).choices[0].cycle).unwrap();
    assert_eq!((roll_out.outcome.after.shortages, roll_out.outcome.after.excess), (0, 0));
    let rows: Vec<_> = roll_out.outcome.rows.iter().map(|row| text(row)).collect();
    for (week, row) in rows.iter().enumerate() {
        assert_eq!(*row, rows[0].repeat(2)[7 * week..][..49]);
    }
}

#[test]
fn every_example_that_has_a_cycle_rolls_out_whole() {
    for id in ["4.1", "1b", "1c", "2", "crews"] {
        let ward = example(id, date("2027-01-27")).unwrap();
        let RollOut { outcome, notes, .. } = RollOut::new(&problem(&ward), &designed(&ward).choices[0].cycle).unwrap();
        assert_eq!((outcome.after.shortages, outcome.after.excess, notes), (0, 0, vec![]), "{id}");
        assert_eq!(outcome.rows[0] == outcome.rows[1], id == "crews");
    }
}

#[test]
fn people_go_on_where_their_history_left_them() {
    let mut ward = team(3, 7, ["0"; 3]);
    ward.start = ward.start.plus(2);
    for (person, history) in ward.people.iter_mut().zip(["...EE", "DD.NN", "N..DD"]) {
        person.history = row(history);
    }
    assert_eq!(rows(&ward, &cycle("DDDD... EEEEDD. NNNNN..")), ["EEDD.NN", "NNN..DD", "DD...EE"]);
}

#[test]
fn leave_and_pins_stay_and_the_cycle_gives_way_to_history() {
    let mut ward = Ward { rules: Preset::Eu.rules(), ..ward(&["...L.E."]) };
    ward.people[0].history = row("N");
    ward.people[0].pins = vec![ward.start.plus(5)];
    ward.rules.pop();
    let roll_out = RollOut::new(&problem(&ward), &cycle("DDDDD..")).unwrap();
    assert_eq!(text(&roll_out.outcome.rows[0]), ".DDLDE.");
    assert_eq!(roll_out.notes, ["P0 leaves the cycle on 1 day, to keep \"At least 11 h of rest between shifts\"."]);
}

#[test]
fn a_cycle_can_be_the_starting_proposal_until_the_round_closes() {
    let (mut ward, cycle) = (team(2, 7, ["1", "0", "0"]), cycle("DDD.... ...DDDD"));
    let roll_out = RollOut::new(&problem(&ward), &cycle).unwrap();
    roll_out.accept(&mut ward, &cycle, RollOutTarget::Proposals).unwrap();
    assert_eq!((text(&ward.people[1].proposal), &ward.people[1].roster), ("...DDDD".into(), &None));
    assert_eq!(ward.rotation.cycle.as_ref(), Some(&cycle));
    ward.people[0].original = Some(row("DDD...."));
    assert!(roll_out.accept(&mut ward, &cycle, RollOutTarget::Proposals).is_err());
}

#[test]
fn a_cycle_with_a_shift_that_is_gone_is_refused() {
    let error = RollOut::new(&problem(&team(2, 7, ["0"; 3])), &cycle("DDD.... ...X...")).unwrap_err();
    assert_eq!(error.place, "week 2 of the cycle");
}

#[test]
fn any_cycle_rolls_out_legally_over_any_ward() {
    let mut worked = 0;
    for seed in 0..100 {
        let mut rng = seeded(seed);
        let ward = random_ward(&mut rng, 4, 17);
        let cycle = cycle(&text(&random_row(&mut rng, 28)).replace('L', "."));
        let (problem, rows) = (problem(&ward), rows(&ward, &cycle));
        for (person, codes) in rows.iter().enumerate() {
            let cells: Vec<_> = row(codes).iter().map(|code| problem.calendar.cell(code).unwrap()).collect();
            assert_eq!(problem.new_violations(person, &problem.members[person].current, &cells), [], "seed {seed}");
            worked += cells.iter().filter(|&&cell| problem.calendar.is_work(cell)).count();
        }
    }
    assert!(worked > 2_500, "only {worked} shifts were left");
}
