//! The look that the workbook's sheets share.

use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, FormatBorder, Worksheet, XlsxError};
use selfroster_core::model::{Date, Shift, Ward};

pub type Written = std::result::Result<(), XlsxError>;

/// The rows of a sheet with days across: its title and a line of explanation come first.
pub const WEEKDAY_ROW: u32 = 2;
pub const HEADER_ROW: u32 = 3;
pub const FIRST_ROW: u32 = 4;

pub const INK: u32 = 0x1F2933;
const MUTED: u32 = 0x52606D;
const LINE: u32 = 0xCBD2D9;
const HEADER: u32 = 0x243B53;
const HEADER_WEEKEND: u32 = 0x486581;
pub const WEEKEND: u32 = 0xF0F4F8;

pub fn excel_date(date: Date) -> std::result::Result<ExcelDateTime, XlsxError> {
    ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)
}

pub fn cell() -> Format {
    Format::new()
        .set_font_color(INK)
        .set_border(FormatBorder::Thin)
        .set_border_color(LINE)
        .set_align(FormatAlign::VerticalCenter)
}

pub fn centred() -> Format {
    cell().set_align(FormatAlign::Center)
}

pub fn header() -> Format {
    centred().set_bold().set_font_color(0xFFFFFF).set_background_color(HEADER).set_text_wrap()
}

pub fn muted() -> Format {
    Format::new().set_font_color(MUTED)
}

/// Light fills by time of day, so that black text stays readable. Shifts that start near each other get different shades.
pub fn colour(ward: &Ward, index: usize) -> u32 {
    const SHADES: [[u32; 3]; 4] = [
        [0xFFF3C4, 0xFFE0B2, 0xF0F4C3],
        [0xC6F1DD, 0xBEEBF2, 0xD7EFC1],
        [0xCFD8FC, 0xE1D2F7, 0xBFDDF8],
        [0xE4E7EB, 0xF3DDE3, 0xE8DFD5],
    ];
    let family = |shift: &Shift| match shift.times {
        None => 3,
        Some(times) if times.is_night() => 2,
        Some(times) => usize::from(times.start.minutes() >= 12 * 60),
    };
    let own = family(&ward.shifts[index]);
    SHADES[own][ward.shifts[..index].iter().filter(|shift| family(shift) == own).count() % 3]
}

pub fn is_day_of_rest(ward: &Ward, date: Date) -> bool {
    ward.weekend.covers(date.weekday()) || ward.holidays.contains(&date)
}

pub fn title(sheet: &mut Worksheet, ward: &Ward, explanation: &str) -> Written {
    let last = ward.start.plus(i32::from(ward.days) - 1);
    let text = format!("{}, {} to {} {}", ward.name, ward.start.short(), last.short(), last.year());
    sheet.write_string_with_format(0, 0, text, &Format::new().set_bold().set_font_size(14).set_font_color(INK))?;
    sheet.set_row_height(0, 24)?.write_string_with_format(1, 0, explanation, &muted()).map(drop)
}

/// The weekdays and dates after a first column of `labels`, frozen and repeated on each printed page.
pub fn days_across(sheet: &mut Worksheet, ward: &Ward, corner: &str, labels: &[String], day_width: f64) -> Written {
    sheet.write_blank(WEEKDAY_ROW, 0, &header())?;
    sheet.write_string_with_format(HEADER_ROW, 0, corner, &header().set_align(FormatAlign::Left))?;
    for (label, row) in labels.iter().zip(FIRST_ROW..) {
        sheet.write_string_with_format(row, 0, label, &cell())?.set_row_height(row, 18)?;
    }
    for (date, column) in ward.dates().zip(1..) {
        let fill = header().set_background_color(if is_day_of_rest(ward, date) { HEADER_WEEKEND } else { HEADER });
        let format = if ward.holidays.contains(&date) { fill.set_italic() } else { fill }.set_font_size(9);
        sheet.write_string_with_format(WEEKDAY_ROW, column, &date.weekday().name()[..3], &format)?;
        sheet.write_datetime_with_format(HEADER_ROW, column, excel_date(date)?, &format.set_num_format("d mmm"))?;
        sheet.set_column_width(column, day_width)?;
    }
    sheet.set_column_width(0, width(labels))?.set_freeze_panes(FIRST_ROW, 1)?;
    sheet.set_repeat_rows(0, HEADER_ROW)?.set_repeat_columns(0, 0)?.set_print_fit_to_pages(ward.days.div_ceil(35), 0);
    Ok(())
}

/// A column width for these texts.
pub fn width(texts: &[String]) -> f64 {
    texts.iter().map(|text| text.chars().count()).max().unwrap_or(0).clamp(10, 36) as f64 + 2.0
}

pub fn hours(minutes: i32) -> f64 {
    (f64::from(minutes) / 0.6).round() / 100.0
}
