//! The sheets behind the roster.

use rust_xlsxwriter::{FormatAlign, Worksheet};
use selfroster_core::{
    Problem,
    account::{AccountLine, HoursAccount},
    cover::{Cover, Purpose},
    model::{DatedShift, Demand, Need, SkillMix, Ward},
    outcome::kept_percent,
    problem::{Cell, Slot},
    words,
};
use selfroster_rounds::changes_of;

use super::style::{
    self, FIRST_ROW, HEADER_ROW, Written, cell, centred, colour, days_across, excel_date, header, muted, title, width,
};

/// Excel's last row, less the header.
const ROWS: usize = 1_048_000;

pub fn cover(sheet: &mut Worksheet, problem: &Problem) -> Written {
    let cover = Cover::new(problem, &problem.current());
    let sums = format!("{} short and {} over in all.", cover.open_places(), cover.excesses());
    title(sheet, &problem.ward, &format!("People on each shift against its demand: {sums}"))?;
    let quotas = &problem.quotas;
    let single = problem.calendar.work_cells().filter(|&cell| problem.calendar.parts(cell).is_empty());
    let own = single.map(|cell| {
        (
            problem.ward.shifts[cell.index() - 1].label(),
            quotas.of_slot(Slot { day: 0, cell }),
            0,
            colour(&problem.ward, cell.index() - 1),
        )
    });
    let shared = quotas.further().filter(|(_, quota)| !matches!(quota.purpose, Purpose::Pairing(_)));
    let all: Vec<_> = own.chain(shared.map(|(first, quota)| (&*quota.label, first, quota.lag, 0xEEEEEE))).collect();
    let lines = all.iter().flat_map(|&(label, ..)| [label, "    needed", "    short or over"].map(str::to_owned));
    days_across(sheet, &problem.ward, "Shift", &lines.collect::<Vec<_>>(), 6.5)?;
    let signed = centred().set_num_format("+0;−0;");
    let short = signed.clone().set_bold().set_background_color(0xFACDCD).set_font_color(0x8A041A);
    let over = signed.clone().set_background_color(0xDCEEFB);
    for (&(_, first, lag, colour), row) in all.iter().zip((FIRST_ROW..).step_by(3)) {
        let format = centred().set_bold().set_background_color(colour);
        for (day, column) in
            (lag..).zip(1..=problem.ward.days).filter(|(day, _)| (0..problem.days() as i32).contains(day))
        {
            let quota = first + day as usize * quotas.per_day();
            let (have, own) = (cover.counts()[quota], quotas.needs()[quota]);
            let gap = i32::from(own.excess(have)) - i32::from(own.shortage(have));
            sheet.write_number_with_format(row, column, have, &format)?;
            need(sheet, row + 1, column, own, false)?;
            sheet.write_number_with_format(
                row + 2,
                column,
                gap,
                [&short, &signed, &over][(gap.signum() + 1) as usize],
            )?;
        }
    }
    Ok(())
}

pub fn demand(sheet: &mut Worksheet, problem: &Problem) -> Written {
    title(sheet, &problem.ward, "People needed on each shift.")?;
    let ward = &problem.ward;
    let by_day = |demand: &Demand, holidays: Vec<_>| demand.by_day(ward.start, problem.days(), &holidays);
    let mut rows = Vec::new();
    for shift in ward.shifts.iter().filter(|shift| shift.times.is_some() && shift.parts.is_empty()) {
        rows.push((shift.code.clone(), by_day(&shift.demand, ward.holidays_for(shift.times)), false));
        rows.extend(shift.mix.iter().filter_map(|mix| {
            Some((
                format!("{}: {}", shift.code, mix.skill),
                by_day(mix.demand.as_ref()?, ward.holidays_for(shift.times)),
                true,
            ))
        }));
    }
    rows.extend(
        ward.shared_demand
            .iter()
            .map(|shared| (shared.label(), by_day(&shared.demand, ward.holidays_of(shared)), shared.skill.is_some())),
    );
    days_across(sheet, ward, "Shift", &rows.iter().map(|(label, ..)| label.clone()).collect::<Vec<_>>(), 6.5)?;
    for ((_, needs, is_skill), row) in rows.into_iter().zip(FIRST_ROW..) {
        needs.into_iter().zip(1..).try_for_each(|(own, column)| need(sheet, row, column, own, is_skill))?;
    }
    Ok(())
}

/// For a skill, a number alone would read as the least.
fn need(sheet: &mut Worksheet, row: u32, column: u16, need: Need, is_skill: bool) -> Written {
    match need.min == need.max {
        true if is_skill => sheet.write_string_with_format(row, column, format!("{need}–{need}"), &centred()),
        true => sheet.write_number_with_format(row, column, need.min, &centred()),
        false => sheet.write_string_with_format(row, column, need.to_string().replace('-', "–"), &centred()),
    }
    .map(drop)
}

pub fn changes(sheet: &mut Worksheet, problem: &Problem, names: &[String]) -> Written {
    let ward = &problem.ward;
    let of_each = (0..problem.people())
        .flat_map(|person| changes_of(ward, person).into_iter().map(move |change| (person, change)));
    let changes: Vec<_> = of_each.take(ROWS).collect();
    title(sheet, ward, &format!("{} to the proposals.", words::count(changes.len(), "change")))?;
    let columns =
        [("Name", width(names)), ("Gives up", 14.0), ("On", 12.0), ("Takes", 14.0), ("On", 12.0), ("Why", 100.0)];
    columns_across(sheet, &columns)?;
    let (text, date, reason) =
        (cell(), cell().set_num_format("ddd d mmm").set_align(FormatAlign::Left), cell().set_text_wrap());
    for ((person, change), row) in changes.iter().zip(FIRST_ROW..) {
        sheet.write_string_with_format(row, 0, &names[*person], &text)?;
        for (end, column) in [(&change.from, 1), (&change.to, 3)] {
            let Some(DatedShift { date: day, shift }) = end else {
                sheet.write_blank(row, column, &text)?.write_blank(row, column + 1, &text)?;
                continue;
            };
            let label = problem
                .calendar
                .cell(shift)
                .and_then(|cell| problem.shift(cell))
                .map_or(&**shift, |shift| shift.label());
            sheet.write_string_with_format(row, column, label, &text)?;
            sheet.write_datetime_with_format(row, column + 1, excel_date(*day)?, &date)?;
        }
        sheet.write_string_with_format(row, 5, &change.reason, &reason)?;
    }
    sheet.autofilter(HEADER_ROW, 0, HEADER_ROW + changes.len() as u32, 5).map(drop)
}

pub fn hours(sheet: &mut Worksheet, problem: &Problem, names: &[String]) -> Written {
    let calendar = &problem.calendar;
    title(
        sheet,
        &problem.ward,
        "Real hours, without unpaid breaks. Where no contract is stated, the proposal's hours stand for it.",
    )?;
    let figures =
        ["Worked", "Absence", "Contract", "Difference", "Shifts", "Nights", "Weekend shifts", "Kept", "Balance after"];
    columns_across(
        sheet,
        &[("Name", width(names))].into_iter().chain(figures.map(|name| (name, 15.0))).collect::<Vec<_>>(),
    )?;
    let formats = ["0.00", "0.00", "0.00", "+0.00;−0.00;0.00", "0", "0", "0", "0%", "+0.00;−0.00;0.00"]
        .map(|format| cell().set_num_format(format));
    for ((person, member), row) in problem.members.iter().enumerate().zip(FIRST_ROW..) {
        let sum = |of: &dyn Fn(i32, Cell) -> i32| {
            member.current.iter().zip(0..).map(|(&cell, day)| of(day, cell)).sum::<i32>()
        };
        let (worked, credit, due) = (calendar.worked_in(&member.current), member.hours.credit, member.hours.owed());

        let lengths = [Some(worked), Some(credit), due, due.map(|due| worked + credit - due)];
        let counts = [
            sum(&|_, cell| calendar.is_work(cell).into()),
            sum(&|_, cell| calendar.facts(cell).is_night.into()),
            sum(&|day, cell| calendar.is_weekend_work(day, cell).into()),
        ];
        let kept = kept_percent(problem, person, &member.current) / 100.0;
        let values = lengths
            .map(|minutes| minutes.map(style::hours))
            .into_iter()
            .chain(counts.map(|count| Some(count.into())))
            .chain([
                Some(kept),
                problem.account(person, &member.current).balance.map(|(_, after)| style::hours(after)),
            ]);
        sheet.write_string_with_format(row, 0, &names[person], &cell())?;
        for ((value, format), column) in values.zip(&formats).zip(1..) {
            match value {
                Some(value) => sheet.write_number_with_format(row, column, value, format)?,
                None => sheet.write_blank(row, column, format)?,
            };
        }
    }
    for (text, row) in clock_changes(problem).zip(FIRST_ROW + names.len() as u32 + 1..) {
        sheet.write_string_with_format(row, 0, text, &muted())?;
    }
    Ok(())
}

/// The sums behind the Hours sheet.
pub fn accounts(sheet: &mut Worksheet, problem: &Problem, names: &[String]) -> Written {
    title(sheet, &problem.ward, "Each person's hours, line by line.")?;
    columns_across(sheet, &[("Name", width(names)), ("What", 50.0), ("Counts", 10.0), ("Owed", 10.0), ("How", 90.0)])?;
    let (text, number) = (cell(), cell().set_num_format("0.00"));
    let lines = problem.members.iter().enumerate().flat_map(|(person, member)| {
        let HoursAccount { counts, owes, .. } = problem.account(person, &member.current);
        let in_column = |lines: Vec<AccountLine>, column| lines.into_iter().map(move |line| (person, line, column));
        in_column(counts, 2).chain(in_column(owes, 3))
    });
    for ((person, line, column), row) in lines.take(ROWS).zip(FIRST_ROW..) {
        sheet.write_string_with_format(row, 0, &names[person], &text)?;
        sheet.write_string_with_format(row, 1, line.text.to_string(), &text)?;
        sheet.write_blank(row, 5 - column, &number)?;
        sheet.write_number_with_format(row, column, style::hours(line.minutes), &number)?;
        sheet.write_string_with_format(row, 4, line.why.map(|why| why.to_string()).unwrap_or_default(), &text)?;
    }
    Ok(())
}

/// Why some shifts count for an hour more or less than usual.
fn clock_changes(problem: &Problem) -> impl Iterator<Item = String> {
    problem.slots().filter_map(|slot| {
        let (worked, times) = (problem.calendar.worked(slot.day as i32, slot.cell), problem.shift(slot.cell)?.times?);
        (worked != problem.calendar.facts(slot.cell).paid).then(|| {
            format!(
                "The clocks change: {}, {} to {}, is {}.",
                problem.slot_name(slot),
                times.start,
                times.end,
                words::hours(worked)
            )
        })
    })
}

pub fn shifts(sheet: &mut Worksheet, ward: &Ward) -> Written {
    title(sheet, ward, "A code without times is an absence.")?;
    let headings = [
        "Code",
        "Name",
        "Start",
        "End",
        "Break (min)",
        "Counts for (h)",
        "Skills",
        "Mix",
        "Unit",
        "Occupation",
        "Stand-by",
        "Parts",
    ];
    columns_across(sheet, &headings.map(|heading| (heading, if heading == "Name" { 24.0 } else { 14.0 })))?;
    for ((index, shift), row) in ward.shifts.iter().enumerate().zip(FIRST_ROW..) {
        let positive = |amount: f64| if amount > 0.0 { amount.to_string() } else { String::new() };
        let most = |mix: &SkillMix| mix.most.map(|most| format!("-{most}")).unwrap_or_default();
        let mix: Vec<_> = shift.mix.iter().map(|mix| format!("{}: {}{}", mix.skill, mix.least, most(mix))).collect();
        let texts = [
            shift.name.clone(),
            shift.times.map(|times| times.start.to_string()).unwrap_or_default(),
            shift.times.map(|times| times.end.to_string()).unwrap_or_default(),
            // A bare number this small would read as hours.
            if (1..5).contains(&shift.unpaid) { words::hours(shift.unpaid) } else { positive(shift.unpaid.into()) },
            positive(style::hours(shift.credit)),
            shift.skills.join("; "),
            mix.join("; "),
            shift.unit.clone().unwrap_or_default(),
            shift.occupation.clone().unwrap_or_default(),
            shift
                .standby
                .map(|own| format!("{}%{}", own.percent, if own.is_work { " work" } else { "" }))
                .unwrap_or_default(),
            shift.parts.join("; "),
        ];
        sheet.write_string_with_format(row, 0, &shift.code, &centred().set_background_color(colour(ward, index)))?;
        for (text, column) in texts.iter().zip(1..) {
            sheet.write_string_with_format(row, column, text, &centred())?;
        }
    }
    Ok(())
}

fn columns_across(sheet: &mut Worksheet, columns: &[(&str, f64)]) -> Written {
    let format = header();
    for (&(heading, width), column) in columns.iter().zip(0..) {
        sheet.write_string_with_format(HEADER_ROW, column, heading, &format)?.set_column_width(column, width)?;
    }
    sheet.set_row_height(HEADER_ROW - 1, 6)?.set_row_height(HEADER_ROW, 20)?;
    sheet.set_freeze_panes(FIRST_ROW, 1)?.set_repeat_rows(HEADER_ROW, HEADER_ROW).map(drop)
}
