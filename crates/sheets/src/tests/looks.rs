//! What a workbook holds besides its cells' values.

use rust_xlsxwriter::{Format, Formula, Worksheet};

use super::{workbooks::book, *};

const WEEK: &str = "Name|2027-03-01|2027-03-02|2027-03-03|2027-03-04|2027-03-05";

fn edited(rows: &str, answers: &Answers, edit: impl Fn(&mut Worksheet)) -> Reading {
    let mut book = book(&[("March", &format!("{WEEK}\n{rows}"))]);
    edit(book.worksheet_from_index(0).unwrap());
    import(
        &[Source { name: "file", bytes: &book.save_to_buffer().unwrap(), role: None }],
        Destination::default(),
        answers,
    )
}

#[test]
fn formulas_without_values_are_not_days_off() {
    let reading = edited("Ann|D|D", &Answers::default(), |sheet| {
        sheet.write_formula(1, 3, Formula::new("=B2")).unwrap();
    });
    assert_mentions(&message(reading), &["row 2, column 4 (D)", "without their values", "save it again"]);
}

#[test]
fn hidden_rows_and_columns_are_read_and_that_is_said() {
    let reading = edited("Ann|D|D\nBo|N|N", &Answers::default(), |sheet| {
        sheet.set_row_hidden(2).unwrap().set_column_hidden(2).unwrap();
    });
    assert_mentions(&notes(&reading), &["row 3: It is hidden", "\"Bo\"", "column 3 (C): It is hidden"]);
    assert_eq!(ward(reading).people.len(), 2);
}

#[test]
fn a_name_merged_over_two_rows_is_one_person() {
    let merge = |sheet: &mut Worksheet| {
        for (row, name) in [(1, "Ann"), (3, "Bo")] {
            sheet.merge_range(row, 0, row + 1, 0, name, &Format::new()).unwrap();
        }
    };
    let rows = "|D|D||N\n|8|8||8\n|N||D\n|8||8";
    assert_mentions(&csv(edited(rows, &Answers::default(), merge)), &["\nAnn,D,D,,N,\nBo,N,,D,,\n"]);
    // Where the two rows disagree, the advice is never to double the team.
    let rows = "|D|D||N\n|D|N||N\n|N||D";
    let advice = message(edited(rows, &Answers::default(), merge));
    assert!(advice.contains("--repeats") && !advice.contains("--namesakes"), "{advice}");
    let last = Answers { repeats: Some(selfroster_core::model::Repeats::Last), ..Answers::default() };
    assert_mentions(&csv(edited(rows, &last, merge)), &["\nAnn,D,N,,N,\nBo,N,,D,,\n"]);
}

#[test]
fn a_colour_can_be_given_a_meaning() {
    let paint = |sheet: &mut Worksheet| {
        sheet.write_blank(1, 3, &Format::new().set_background_color(0xFF_F2CC)).unwrap();
    };
    let rows = "Ann|D|D\nBo|N|N|N";
    let reading = edited(rows, &Answers::default(), paint);
    assert_eq!(reading.colours, ["#FFF2CC"]);
    assert_mentions(&notes(&reading), &["#FFF2CC", "read as days off"]);
    assert_mentions(&csv(edited(rows, &answer_codes(&["#FFF2CC=N"]), paint)), &["Ann,D,D,N,,"]);
}

#[test]
fn where_colours_cannot_be_read_that_is_said() {
    assert_mentions(&assert_reads(include_bytes!("roster.xls")), &["colours were not read"]);
}

#[test]
fn a_stray_value_in_the_last_cell_is_named() {
    let reading = edited("Ann|D|D", &Answers::default(), |sheet| {
        sheet.write(1_048_575, 16_383, "x").unwrap();
    });
    assert_mentions(&message(reading), &["XFD1048576"]);
}
