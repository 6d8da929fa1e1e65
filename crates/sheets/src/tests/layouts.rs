use super::*;

fn body() -> &'static str {
    ROSTER.split_once('\n').unwrap().1
}

#[test]
fn dates_may_be_spelled_in_any_common_way() {
    let days =
        [(26, 2, "Fri"), (27, 2, "Sat"), (28, 2, "Sun"), (1, 3, "Mon"), (2, 3, "Tue"), (3, 3, "Wed"), (4, 3, "Thu")];
    let patterns = "{d}/{m}/2027|{m}/{d}/2027|{d}.{m}.27|27-0{m}-{dd}|{m}/{d}|{w} {d}-{m}|{d}-{M}-27|\"{M} {d}, 2027\"|\
        {w} {d} {M}|{d}th of {M}|20270{m}{dd}|2027/{m}/{d} 00:00:00|2027-0{m}-{dd}T00:00:00Z|{serial}|{d}|{w} {d}|\"{w}\n{d}\"";
    for pattern in patterns.split('|') {
        let spell = |((day, month, weekday), serial): (&(i32, usize, &str), i32)| {
            let text = pattern.replace("{d}", &day.to_string()).replace("{dd}", &format!("{day:02}"));
            let text = text.replace("{m}", &month.to_string()).replace("{M}", ["Feb", "March"][month - 2]);
            text.replace("{w}", weekday).replace("{serial}", &serial.to_string())
        };
        let header: Vec<_> = days.iter().zip(46_444..).map(spell).collect();
        println!("{pattern}");
        assert_reads(format!("name,{}\n{}", header.join(","), body()));
    }
}

#[test]
fn encodings_separators_and_line_ends_make_no_difference() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let with = |separator: &str| ROSTER.replace(',', separator).replace(&format!("\"Berg{separator} Jo\""), "Berg, Jo");
    assert_reads(format!("\u{feff}{}", ROSTER.replace('\n', "\r\n")));
    assert_reads(ROSTER.replace('\n', "\r").replace('é', "e\u{301}"));
    assert_reads(ROSTER.replace('\n', ",\n\n"));
    assert_reads(format!("sep=|\n{}", with("|")));
    assert_reads(with(" ;\u{a0}"));
    assert_reads(utf16(&format!("\u{feff}{}", with("\t")), u16::to_be_bytes));
    assert_reads(utf16(ROSTER, u16::to_le_bytes));
    let notes = assert_reads(encoding_rs::WINDOWS_1252.encode(&with(";")).0);
    assert_mentions(&notes, &["windows-1252", "Inés"]);
}

#[test]
fn codes_may_be_names_times_or_marks_in_any_case() {
    assert_reads(
        "Employee;26-2-2027;27-2-2027;28-2-2027;1-3-2027;2-3-2027;3-3-2027;4-3-2027
Inés Peña;d;Day;-;15:00 - 23:00;3pm to 11pm;OFF;x
Berg, Jo;2300-0700;23-7;/;–;al;leave;D 07:00-15:00
Kim 2;0;vrij;7.00-15.00;07:00;NIGHT;n;",
    );
}

#[test]
fn titles_headings_totals_and_legends_are_skipped_and_told() {
    let notes = assert_reads(
        "Ward 9, February and March 2027,,,,,,,,,,
,,Needed,2,2,2,2,2,2,2,
,,,Fri,Sat,Sun,Mon,Tue,Wed,Thu,
No,Grade,Name,26,27,28,1,2,3,4,Hours
,,Qualified,,,,,,,,
1,RN,Inés Peña,D,D,,E,E,,,32
2,RN,\"Berg, Jo\",N,N,,,AL,AL,D,24
,,Subtotal,2,2,0,1,1,0,1,56
,,Helpers,,,,,,,,
3,HCA,Kim 2,,,D,D,N,N,,32
,,Notes,,audit day,,,,,,
,,,,,,,,,,
,,D,1,1,1,1,0,0,1,
,,N,23:00-07:00,,,,,,,
Hand in by Friday,,,,,,,,,,",
    );
    assert_mentions(&notes, &["Ward 9", "Needed", "Qualified", "Subtotal", "Helpers", "Notes", "Hours", "Hand in"]);
}

#[test]
fn weeks_may_stand_below_one_another_with_people_in_another_order() {
    assert_reads(
        "Week 8\nName,26/2,27/2,28/2\nInés Peña,D,D,\n\"Berg, Jo\",N,N,\nKim 2,,,D\n
Week 9\nName,1/3,2/3,3/3,4/3\nKim 2,D,N,N,\ninés peña,E,E,,\n\"Berg, Jo\",,AL,AL,D",
    );
}

#[test]
fn groups_may_repeat_the_header_and_totals_may_stand_between_weeks() {
    let header = "Name,26 Feb,27 Feb,28 Feb,Wk 8,1 Mar,2 Mar,3 Mar,4 Mar";
    assert_reads(format!(
        "Nurses\n{header}\nInés Peña,D,D,,16,E,E,,\n\"Berg, Jo\",N,N,,16,,AL,AL,D\nAssistants\n{header}\nKim 2,,,D,8,D,N,N,"
    ));
}

#[test]
fn days_may_run_down_with_people_across() {
    assert_reads(
        "Rota\nDay;Date;Inés Peña;Berg, Jo;Kim 2;Total;Notes\nFri;26.02.2027;D;N;;2;\nSat;27.02.2027;D;N;;2;audit day
Sun;28.02.2027;;;D;1;\nMon;01.03.2027;E;;D;2;\nTue;02.03.2027;E;AL;N;2;\nWed;03.03.2027;;AL;N;1;\nThu;04.03.2027;;D;;1;
Hours;;32;24;32;;",
    );
}

#[test]
fn names_may_stand_in_the_cells_under_their_shift() {
    assert_reads(
        "Date;Day;Evening;Night;Leave\n2027-02-26;Inés Peña;;Berg, Jo;\n2027-02-27;Inés Peña;-;Berg, Jo;\n2027-02-28;Kim 2;;;
2027-03-01;Kim 2;Inés Peña;;\n2027-03-02;;Inés Peña;Kim 2;Berg, Jo\n2027-03-03;;;Kim 2;Berg, Jo\n2027-03-04;Berg, Jo;;;",
    );
    assert_reads(
        "\t26\t27\t28\t1\t2\t3\t4\nDay (07:00-15:00)\tInés Peña\t\tKim 2\tKim 2\t\t\t\n\t\tInés Peña\t\t\t\t\tBerg, Jo
E\t\t\t\tInés Peña\tInés Peña\t\t\nNight 1\tBerg, Jo\tBerg, Jo\t\t\t\t\t\nNight 2\t\t\t\t\tKim 2\tKim 2\t
AL\t\t\t\t\tBerg, Jo\tBerg, Jo\t",
    );
}

#[test]
fn commas_part_people_but_not_a_surname_from_its_first_name() {
    let rota = "Date;Day;Night\n2027-03-01;Ann, Berg, Jo;Bo\n2027-03-02;Bo, Ann;Berg, Jo\n";
    let found = csv(read(&[(Role::Shifts, SHIFTS), (Role::Roster, rota)]));
    assert_eq!(found, "name,2027-03-01,2027-03-02\nAnn,D,D\n\"Berg, Jo\",D,N\nBo,N,D\n");
}

const LIST: &str = "26/02/2027;Inés Peña;D\n26/02/2027;Berg, Jo;N\n27/02/2027;Inés Peña;D\n27/02/2027;Berg, Jo;N
28/02/2027;Kim 2;D\n01/03/2027;Inés Peña;E\n01/03/2027;Kim 2;D\n02/03/2027;Inés Peña;E\n02/03/2027;Berg, Jo;AL
02/03/2027;Kim 2;N\n03/03/2027;Berg, Jo;AL\n03/03/2027;Kim 2;N\n04/03/2027;Berg, Jo;D\n";

#[test]
fn a_list_may_have_known_headings_foreign_ones_or_none() {
    for header in ["Export\n\nDate;Employee;Shift\n", "Dzień;Pracownik;Zmiana\n", ""] {
        assert_reads(format!("{header}{LIST}"));
    }
}

#[test]
fn a_list_may_give_times_and_split_names() {
    let list = "First name,Last name,Start,End\nAnn,Lee,2027-03-01 23:00,2027-03-02 07:00\nAnn,Lee,2027-03-03 07:00,2027-03-03 15:00";
    let found = csv(read(&[(Role::Shifts, SHIFTS), (Role::Roster, list)]));
    assert_eq!(found, "name,2027-03-01,2027-03-02,2027-03-03\nAnn Lee,N,,D\n");
}

#[test]
fn someone_without_shifts_stays_a_person_unless_the_planner_says_otherwise() {
    let roster = format!("{ROSTER}Sam Ward,,,,,,,\n");
    let reading = read_roster(&roster, &Answers::default());
    assert_mentions(&notes(&reading), &["row 5", "read as a person"]);
    assert_eq!(csv(reading), roster);
    assert_eq!(csv(read_roster(&roster, &Answers { skip: vec!["sam ward".into()], ..Answers::default() })), ROSTER);
}

#[test]
fn codes_may_be_numbers_while_totals_are_still_skipped() {
    let shifts = "code,name,start,end\n1,First,06:00,14:00\n2,Second,14:00,22:00\n";
    let roster = "name,2027-03-01,2027-03-02\nAnn,1,2\nBo,,2\n";
    assert_eq!(csv(read(&[(Role::Shifts, shifts), (Role::Roster, &format!("{roster}Total,1,2\n"))])), roster);
}

#[test]
fn a_clinic_may_leave_out_its_weekends() {
    let roster = "name,4 Mar 2027,5 Mar 2027,8 Mar 2027,9 Mar 2027\nAnn,D,D,E,E\n";
    assert_eq!(ward(detect(&[roster.as_bytes()])).people[0].proposal, ["D", "D", "", "", "E", "E"]);
}

#[test]
fn a_roster_alone_starts_a_team_with_shifts_and_a_suggested_demand() {
    let roster = format!("26 February to 4 March 2027\n,26,27,28,1,2,3,4\n{}Al,8-12,,,,,,\n", body());
    let reading = detect(&[roster.as_bytes()]);
    assert_mentions(&notes(&reading), &["\"N\" was taken to be Night, 23:00-07:00", "demand is a suggestion"]);
    let ward = ward(reading);
    assert_eq!(ward.start.to_string(), "2027-02-26");
    assert_eq!(ward.shifts.iter().map(|shift| &shift.code).collect::<Vec<_>>(), ["D", "0800-1200", "E", "N", "AL"]);
    assert_eq!(ward.shifts[3].demand.weekly.map(|need| need.min), [0, 1, 1, 0, 1, 1, 0]);
}

#[test]
fn the_files_of_a_case_are_told_apart_in_any_order() {
    let staff = "name,hours\nInés Peña,32\n\"Berg, Jo\",24\nKim 2,36\n";
    let told = read(&[(Role::Shifts, SHIFTS), (Role::Demand, DEMAND), (Role::Roster, ROSTER), (Role::Staff, staff)]);
    assert_eq!(ward(detect(&[ROSTER, staff, DEMAND, SHIFTS].map(str::as_bytes))), ward(told));
}

#[test]
fn the_order_of_day_and_month_is_the_one_that_gives_consecutive_days() {
    let start = |header: &str| ward(detect(&[format!("name,{header}\nAnn,D,D,D\n").as_bytes()])).start.to_string();
    assert_eq!(start("01/02/2027,02/02/2027,03/02/2027"), "2027-02-01");
    assert_eq!(start("01/02/2027,01/03/2027,01/04/2027"), "2027-01-02");
}

#[test]
fn the_id_is_repeatable_and_differs_between_teams() {
    let id = |roster: &str| ward(read_roster(roster, &Answers::default())).id;
    assert_eq!(id(ROSTER), id(&ROSTER.replace('\n', "\r\n")));
    assert_ne!(id(ROSTER), id(&ROSTER.replace("Kim", "Tim")));
}

#[test]
fn a_name_with_a_colon_is_no_legend() {
    let sheet = "name,2027-03-01,2027-03-02\nAnn,D,N\nRN: Cyril,D,\nBo=Bodil,,N\nÉ: n2,,N\n";
    assert_eq!(csv(detect(&[sheet.as_bytes()])), sheet);
}
