//! The workbook's first sheet: the roster as it hangs on the wall.

use rust_xlsxwriter::{FormatBorder, Worksheet};
use selfroster_core::{Problem, model::Shift, problem::Cell};

use super::style::{
    FIRST_ROW, HEADER_ROW, INK, WEEKDAY_ROW, WEEKEND, Written, centred, colour, days_across, header, hours,
    is_day_of_rest, title,
};

/// How many shifts the line under the title explains. The Shifts sheet has them all.
const LEGEND: usize = 8;

pub fn write(sheet: &mut Worksheet, problem: &Problem, names: &[String]) -> Written {
    let (ward, calendar) = (&problem.ward, &problem.calendar);
    let has_changes = problem.members.iter().any(|member| member.baseline(calendar) != member.current);
    let mut legend: Vec<_> = ward.shifts.iter().take(LEGEND).map(explain).collect();
    legend.extend(has_changes.then(|| "Changed days have a dark frame".to_owned()));
    title(sheet, ward, &legend.join("   ·   "))?;
    let longest = ward.shifts.iter().map(|shift| shift.code.chars().count()).max().unwrap_or(0);
    days_across(sheet, ward, "Name", names, longest.clamp(5, 14) as f64 + 1.5)?;
    let fills = [0xFFFFFF].into_iter().chain((0..ward.shifts.len()).map(|index| colour(ward, index)));
    let plain: Vec<_> = fills.map(|fill| centred().set_background_color(fill)).collect();
    let changed: Vec<_> = plain
        .iter()
        .map(|format| format.clone().set_bold().set_border(FormatBorder::Medium).set_border_color(INK))
        .collect();
    let (weekend, total) = (centred().set_background_color(WEEKEND), centred().set_bold());
    let rest_days: Vec<_> = ward.dates().map(|date| is_day_of_rest(ward, date)).collect();
    let last = ward.days + 1;
    sheet.write_blank(WEEKDAY_ROW, last, &header())?.write_string_with_format(HEADER_ROW, last, "Hours", &header())?;
    for (member, row) in problem.members.iter().zip(FIRST_ROW..) {
        for (day, (&cell, &was)) in member.current.iter().zip(member.baseline(calendar)).enumerate() {
            let format = match (cell == Cell::OFF, cell == was) {
                (true, true) if rest_days[day] => &weekend,
                (_, false) => &changed[cell.index()],
                _ => &plain[cell.index()],
            };
            sheet.write_string_with_format(row, day as u16 + 1, problem.code(cell), format)?;
        }
        let minutes = calendar.worked_in(&member.current) + member.hours.credit;
        sheet.write_number_with_format(row, last, hours(minutes), &total)?;
    }
    Ok(())
}

fn explain(shift: &Shift) -> String {
    let times = shift.times.map(|times| format!("{}–{}", times.start, times.end)).unwrap_or_default();
    let name: String = shift.name.chars().take(30).collect();
    format!("{} {name} {times}", shift.code).split_whitespace().collect::<Vec<_>>().join(" ")
}
