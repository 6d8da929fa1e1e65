//! The workbook. Text is always written as a string, never as a formula.

use rust_xlsxwriter::{DocProperties, Workbook, Worksheet, XlsxError};
use selfroster_core::{
    Error, Problem, Result,
    model::{Date, Ward},
};

use super::{
    names::row_names,
    roster_sheet,
    style::{Written, centred, colour, excel_date, header},
    summaries,
};

/// The roster, cover, changes and hours, and the shifts and demand that let it be imported again alone.
pub fn workbook(problem: &Problem) -> Result<Vec<u8>> {
    let names = row_names(&problem.ward);
    save(problem.ward.start, |book| {
        roster_sheet::write(sheet(book, "Roster")?, problem, &names)?;
        summaries::cover(sheet(book, "Cover")?, problem)?;
        summaries::changes(sheet(book, "Changes")?, problem, &names)?;
        summaries::hours(sheet(book, "Hours")?, problem, &names)?;
        summaries::accounts(sheet(book, "Hours by line")?, problem, &names)?;
        summaries::shifts(sheet(book, "Shifts")?, &problem.ward)?;
        summaries::demand(sheet(book, "Demand")?, problem)
    })
}

/// One sheet with a header row, in which the codes of the ward's shifts have their colours.
pub fn table_workbook(ward: &Ward, name: &str, rows: &[Vec<String>]) -> Result<Vec<u8>> {
    save(ward.start, |book| {
        let sheet = sheet(book, name)?;
        for (cells, row) in rows.iter().zip(0..) {
            for (text, column) in cells.iter().zip(0..) {
                let format = match ward.shifts.iter().position(|shift| shift.code == *text) {
                    _ if row == 0 => header(),
                    Some(index) if column > 0 => centred().set_background_color(colour(ward, index)),
                    _ => centred(),
                };
                sheet.write_string_with_format(row, column, text, &format)?;
            }
        }
        sheet.set_freeze_panes(1, 1).map(drop)
    })
}

fn save(date: Date, fill: impl FnOnce(&mut Workbook) -> Written) -> Result<Vec<u8>> {
    let build = || {
        let mut book = Workbook::new();
        // With the clock's time here, the same ward would give different bytes.
        book.set_properties(&DocProperties::new().set_creation_datetime(&excel_date(date)?));
        fill(&mut book)?;
        book.save_to_buffer()
    };
    build()
        .map_err(|error| Error::new("the workbook", format!("it cannot be made ({error})"), "Save the roster as CSV."))
}

fn sheet<'a>(book: &'a mut Workbook, name: &str) -> std::result::Result<&'a mut Worksheet, XlsxError> {
    const A4: u8 = 9;
    let sheet = book.add_worksheet().set_name(name)?;
    sheet.set_screen_gridlines(false).set_landscape().set_paper_size(A4).set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3);
    Ok(sheet.set_print_fit_to_pages(1, 0).set_footer("&L&A&R&P / &N"))
}
