//! What real wards put round their rosters.

use super::{workbooks::xlsx, *};

const FORTNIGHT: &str = "Oak Ward off duty\nMARCH 2027\n
Name|Band|Contract hours|1|2|3|4|5|6|7|8|9|10|11|12|13|14|Total
|||M|T|W|T|F|S|S|M|T|W|T|F|S|S
REGISTERED NURSES
Adair, Kim|6|37.5|E|E*|L|L|DO|DO|N|N|DO|DO|E|E|SD|DO|70
Bose, Raj|5|30|L|DO|DO|N|N|DO|DO|E|E|L|L|DO|DO|E|68
SUPPORT
Cruz, Lea|2|22.5|DO|N|N|DO|DO|E|E|L|L|DO|DO|A/L|A/L|DO|52
\nTotal Early|||1|1|0|0|0|1|1|1|1|0|1|1|0|1\n\nKey";

const LEGEND: [[&str; 2]; 7] = [
    ["E", "Early 07:15-15:00"],
    ["L", "Late 13:30-21:30"],
    ["N", "Night 21:00-07:30"],
    ["A/L", "Annual leave"],
    ["SD", "Study day"],
    ["DO", "Day off"],
    ["*", "In charge"],
];

fn grid(text: &str) -> String {
    csv(detect(&[text.as_bytes()]))
}

#[test]
fn a_legend_gives_the_times_and_the_sheet_gives_contracts_groups_and_a_name() {
    for between in ["|", " = "] {
        let legend = LEGEND.map(|item| item.join(between)).join("\n");
        let ward = ward(detect(&[&xlsx(&[("Mar", &format!("{FORTNIGHT}\n{legend}"))])]));
        let people: Vec<_> = ward
            .people
            .iter()
            .map(|person| (&*person.name, person.contract.as_ref().unwrap().weekly, person.group.as_deref().unwrap()))
            .collect();
        assert_eq!(
            people,
            [
                ("Adair, Kim", 2250, "REGISTERED NURSES"),
                ("Bose, Raj", 1800, "REGISTERED NURSES"),
                ("Cruz, Lea", 1350, "SUPPORT")
            ]
        );
        let starts: Vec<_> = ward
            .shifts
            .iter()
            .map(|shift| shift.times.map(|times| times.start.to_string()).unwrap_or(shift.name.clone()))
            .collect();
        assert_eq!(starts, ["07:15", "13:30", "21:00", "Study day", "Annual leave"]);
        let kim = &ward.people[0];
        assert_eq!((&*ward.name, &*kim.proposal[1], &*kim.skills[0]), ("Oak Ward off duty", "E", "Band 6"));
        assert_eq!((&*ward.notes[0].text, &kim.in_charge[..]), ("In charge", &[ward.start.plus(1)][..]));
    }
}

#[test]
fn every_filled_cell_is_read_or_left_out_with_a_reason() {
    let reading =
        detect(&[&xlsx(&[("Mar", &format!("{FORTNIGHT}\n{}", LEGEND.map(|item| item.join("|")).join("\n")))])]);
    let picture = &reading.pictures[0];
    let cells = || picture.rows.iter().flatten().filter(|cell| !cell.text.is_empty());
    let part = |text: &str| cells().find(|cell| cell.text == text).unwrap().part.unwrap();
    assert_eq!(picture.read + picture.left_out, cells().count());
    assert!(cells().all(|cell| cell.part != Some(Part::Apart)));
    assert_eq!(
        ["Adair, Kim", "37.5", "SUPPORT", "14", "E*", "70", "Total Early", "Study day", "Key"].map(part),
        [
            Part::Names,
            Part::Hours,
            Part::Group,
            Part::Dates,
            Part::Entry,
            Part::Totals,
            Part::Totals,
            Part::Legend,
            Part::Remark
        ]
    );
}

#[test]
fn a_person_with_few_long_entries_is_no_legend() {
    let roster =
        "name,2027-03-01,2027-03-02,2027-03-03\nAnn Lee,Front desk,Late lab,Front desk\nBo Ek,,Front desk,Late lab\n";
    let answers = answer_codes(&["Front desk=08:00-16:00", "Late lab=14:00-22:00"]);
    assert_eq!(csv(read_with(&[(Role::Roster, roster)], &answers)), roster);
}

#[test]
fn stars_alone_are_days_off_and_that_is_said() {
    assert_mentions(&assert_reads(ROSTER.replace("D,D,,E", "D,D,*,E")), &["\"*\" was read as a day off"]);
}

#[test]
fn unknown_codes_come_all_at_once_and_the_commonest_first() {
    let rows: String =
        (0..60).map(|row| format!("Person {row},Q{row},{},ZZ\n", if row < 9 { "YY" } else { "D" })).collect();
    let reading = detect(&[format!("name,2027-03-01,2027-03-02,2027-03-03\n{rows}").as_bytes()]);
    let asked: Vec<_> = reading
        .questions
        .iter()
        .map(|question| match &question.asked {
            Asked::Code { code, cells, .. } => (&**code, *cells),
            other => panic!("{other:?}"),
        })
        .collect();
    assert_eq!((asked.len(), &asked[..3]), (62, &[("ZZ", 60), ("YY", 9), ("Q0", 1)][..]));
}

#[test]
fn a_row_of_head_counts_is_one_question() {
    let roster = ROSTER.replace("Kim 2", "Obsada,3,4,5,6,7,8,9\nKim 2");
    let reading = read_roster(&roster, &Answers::default());
    assert_eq!(
        reading.questions.iter().map(|question| &question.asked).collect::<Vec<_>>(),
        [&Asked::Row { name: "Obsada".into() }]
    );
    assert_eq!(csv(read_roster(&roster, &Answers { skip: vec!["Obsada".into()], ..Answers::default() })), ROSTER);
}

#[test]
fn a_misspelt_name_in_a_staff_list_is_said_with_the_nearest() {
    let team = ward(read_roster(ROSTER, &Answers::default()));
    let staff = Source { name: "staff", bytes: b"name,hours\nInes Pena,32\n", role: Some(Role::Staff) };
    let reading = import(&[staff], Destination { ward: Some(team), ..Destination::default() }, &Answers::default());
    assert_mentions(&notes(&reading), &["New in the team: \"Ines Pena\"", "much like \"Inés Peña\""]);
}

#[test]
fn a_legacy_encoding_is_read_or_named_in_the_hint() {
    for (encoding, name) in [(encoding_rs::WINDOWS_1251, "Иванова"), (encoding_rs::GBK, "李娜")] {
        let roster = format!("name,2027-03-01,2027-03-02\n{name},D,N\n");
        let (reading, label) = (detect(&[&encoding.encode(&roster).0]), encoding.name().to_lowercase());
        if reading.ward.is_some() {
            assert_eq!(csv(reading), roster);
        } else {
            assert_mentions(&message(reading), &[&format!("{label} gives \"{name}\"")]);
        }
    }
}

#[test]
fn full_width_digits_are_read_and_control_characters_dropped() {
    assert_reads(
        ROSTER
            .replace("2027-02-26", "２０２７－０２－２６")
            .replace("Kim 2", "Ki\u{7}m\u{200b} 2")
            .replace("N,N,\n", "Ｎ,N,\n"),
    );
}

#[test]
fn months_and_weekdays_may_be_in_many_languages() {
    for title in ["Grafik marzec 2027", "Март 2027", "2027年3月", "Maaliskuu 2027", "Μάρτιος 2027", "Mart 2027"]
    {
        assert_mentions(&grid(&format!("{title}\n,1,2,3,4,5\nAnn,D,D,N,N,\n")), &["name,2027-03-01,"]);
    }
}

#[test]
fn a_list_may_go_by_week_numbers_and_weekdays() {
    let list = "Vecka,Dag,Vem,Pass\n9,måndag,Ann Lee,D\n9,måndag,Bo Ek,N\n9,söndag,Ann Lee,N\n10,måndag,Bo Ek,D\n";
    let answers = Answers { start: "2027-03-01".parse().ok(), ..Answers::default() };
    assert_mentions(&csv(read_with(&[(Role::Roster, list)], &answers)), &["Ann Lee,D,,,,,,N,\nBo Ek,N,,,,,,,D\n"]);
}

#[test]
fn part_of_a_long_sheet_is_taken_by_its_dates() {
    let dates: Vec<_> =
        (0..500).map(|day| selfroster_core::model::Date::new(2027, 1, 1).unwrap().plus(day).to_string()).collect();
    let roster = format!("name,{}\nAnn{}\n", dates.join(","), ",D,N".repeat(250));
    assert_eq!(detect(&[roster.as_bytes()]).questions[0].asked, Asked::Period);
    let answers = Answers { start: "2027-03-01".parse().ok(), days: Some(2), ..Answers::default() };
    assert_eq!(csv(read_with(&[(Role::Roster, &roster)], &answers)), "name,2027-03-01,2027-03-02\nAnn,N,D\n");
}

#[test]
fn a_template_s_day_31_is_left_out_in_april() {
    let days: Vec<_> = (1..=31).map(|day| day.to_string()).collect();
    let roster = format!("April 2027\nname,{}\nAnn{},\n", days.join(","), ",D,D,,N,".repeat(6));
    assert_eq!(ward(detect(&[roster.as_bytes()])).days, 30);
}

#[test]
fn one_person_s_calendar_takes_their_name_from_its_title() {
    let calendar = "Ann Lee\nMon,Tue,Wed,Thu,Fri\n2027-03-01,2027-03-02,2027-03-03,2027-03-04,2027-03-05\nD,D,N,N,\n";
    assert_mentions(&grid(calendar), &["Ann Lee,D,D,N,N,\n"]);
}

#[test]
fn a_demand_by_weekday_is_no_roster_though_its_codes_are_unknown() {
    let (demand, shifts) = ("shift,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nC,1,0,0,0,0,0,0\n", "code,start,end\nC,19:00,06:30\n");
    let ward = ward(detect(&[demand, shifts, "name,2027-03-01,2027-03-02\nAnn,C,\n"].map(str::as_bytes)));
    assert_eq!((ward.people.len(), ward.shifts[0].demand.weekly[0].min), (1, 1));
}
