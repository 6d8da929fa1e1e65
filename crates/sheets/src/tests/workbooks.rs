use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use super::*;

/// A workbook whose cells are parted by `|`. Dates and numbers get their own types.
pub fn book(sheets: &[(&str, &str)]) -> Workbook {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (line, row) in text.lines().zip(0..) {
            for (cell, column) in line.split('|').zip(0..) {
                match (cell.parse::<f64>(), ExcelDateTime::parse_from_str(cell)) {
                    (Ok(number), _) => sheet.write_number(row, column, number),
                    (_, Ok(date)) => {
                        sheet.write_with_format(row, column, &date, &Format::new().set_num_format("d/m hh:mm"))
                    }
                    _ => sheet.write_string(row, column, cell.replace('¶', "\n")),
                }
                .unwrap();
            }
        }
    }
    book
}

pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    book(sheets).save_to_buffer().unwrap()
}

const WEEK_8: &str = "Name|2027-02-26|2027-02-27|2027-02-28\nInés Peña|D|D\nBerg, Jo|N|N\nKim 2|||D";
const WEEK_9: &str = "Name|2027-03-01|2027-03-02|2027-03-03|2027-03-04\nInés Peña|E|E\nBerg, Jo||AL|AL|D\nKim 2|D|N|N";

#[test]
fn a_sheet_for_each_week_is_one_roster_and_other_sheets_are_skipped() {
    let may = "Name|2027-05-01|2027-05-02\nSomeone|Q|Q";
    let notes = assert_reads(xlsx(&[("Read me", "Hand in by Friday"), ("9", WEEK_9), ("8", WEEK_8), ("May", may)]));
    assert_mentions(&notes, &["Read me", "outside the period"]);
}

#[test]
fn a_merged_cell_counts_for_each_of_its_days() {
    let roster =
        "Title\n|26|27|28|1|2|3|4\n|F|S|S|M|T|W|T\nQualified\nInés Peña|D|D||E|E\nBerg, Jo|N|N|||||D\nKim 2|||D|D|N|N";
    let mut book = book(&[("March 2027", roster)]);
    let sheet = book.worksheet_from_index(0).unwrap();
    sheet
        .merge_range(5, 5, 5, 6, "AL", &Format::new())
        .unwrap()
        .merge_range(3, 0, 3, 7, "Qualified", &Format::new())
        .unwrap();
    assert_reads(book.save_to_buffer().unwrap());
}

#[test]
fn one_workbook_may_hold_every_part_with_times_as_time_cells() {
    let shifts = "code|name|start|end\nD|Day|07:00:00|15:00:00\nN|Night|23:00:00|07:00:00";
    let rota = "||Day|Night\nMon|2027-03-01|Ann¶Berg, Jo|\nTue|2027-03-02|Ann|Berg, Jo";
    let demand = "|Mon|Tue|Wed|Thu|Fri|Sat|Sun\nD|2|2|2|2|2|1|1";
    let staff = "Name|Hours\nBerg, Jo|36.5\nAnn|20";
    let ward = ward(detect(&[&xlsx(&[("Rota", rota), ("Codes", shifts), ("Demand", demand), ("Staff", staff)])]));
    assert_eq!(roster_csv(&ward), b"name,2027-03-01,2027-03-02\n\"Berg, Jo\",D,N\nAnn,D,D\n");
    assert_eq!((ward.shifts[1].times.unwrap().length(), ward.shifts[0].demand.weekly[5].min), (480, 1));
}

#[test]
fn two_versions_of_the_same_days_ask_for_the_sheet() {
    let bytes = xlsx(&[("Draft", WEEK_8), ("Final", &WEEK_8.replace('N', "E").replace("Eame", "Name"))]);
    assert_mentions(&message(detect(&[&bytes])), &["sheet \"Final\", row 3", "--sheet"]);
    let answers = Answers { sheet: Some("final".into()), ..Answers::default() };
    let reading = import(&[Source { name: "file", bytes: &bytes, role: None }], Destination::default(), &answers);
    assert_eq!(ward(reading).people[1].proposal, ["E", "E", ""]);
}

#[test]
fn xls_and_ods_files_saved_by_libreoffice_are_read() {
    assert_reads(include_bytes!("roster.xls"));
    assert_reads(include_bytes!("roster.ods"));
}

#[test]
fn a_far_cell_or_a_vast_archive_is_refused() {
    let mut book = book(&[("8", WEEK_8)]);
    book.worksheet_from_index(0).unwrap().write_string(1_000_000, 16_000, "x").unwrap();
    assert_mentions(&message(detect(&[&book.save_to_buffer().unwrap()])), &["WQK1000001"]);

    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("xl/workbook.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(b"<a/>").unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    let directory = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[directory + 24..][..4].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert_mentions(&message(detect(&[&bytes])), &["unpacks to more than 200 MB"]);
}

fn ods(rows: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    let dates = (1..=3).map(|day| format!(r#"<table:table-cell office:date-value="2027-03-0{day}"/>"#));
    let header = format!("<table:table-row><table:table-cell/>{}</table:table-row>", dates.collect::<String>());
    write!(
        archive,
        r#"<office:spreadsheet><table:table table:name="March">{header}{rows}</table:table></office:spreadsheet>"#
    )
    .unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_ods_cell_may_be_merged_and_have_a_comment() {
    let row = r#"<table:table-row><table:table-cell><text:p>Zo&#235;<text:s/><text:span>O&apos;Dea</text:span></text:p></table:table-cell>
<table:table-cell table:number-columns-spanned="2"><office:annotation><text:p>Asked</text:p></office:annotation><text:p>AL</text:p>
</table:table-cell><table:covered-table-cell/><table:table-cell><text:p>D</text:p></table:table-cell></table:table-row>"#;
    assert_mentions(&csv(detect(&[&ods(row)])), &["\nZoë O'Dea,AL,AL,D\n"]);
}

#[test]
fn a_far_or_endlessly_repeated_cell_of_an_ods_file_is_named() {
    let stray = "<table:table-cell><text:p>x</text:p></table:table-cell>";
    let far =
        format!(r#"<table:table-row table:number-rows-repeated="2000000"/><table:table-row>{stray}</table:table-row>"#);
    assert_mentions(&message(detect(&[&ods(&far)])), &["cell A2000002", "million cells"]);
    let repeated = format!(r#"<table:table-row table:number-rows-repeated="{}">{stray}</table:table-row>"#, usize::MAX);
    assert_mentions(&message(detect(&[&ods(&repeated)])), &["million cells"]);
}

#[test]
fn a_far_cell_of_an_xls_file_is_refused() {
    let mut bytes = include_bytes!("roster.xls").to_vec();
    // The record of a text cell begins with its type and length, and then has its row and column.
    let cell = bytes.windows(4).rposition(|record| record == [0xfd, 0, 10, 0]).unwrap();
    bytes[cell + 4..][..4].copy_from_slice(&[0xff, 0xff, 0xff, 0]);
    assert_mentions(&message(detect(&[&bytes])), &["million cells"]);
}
