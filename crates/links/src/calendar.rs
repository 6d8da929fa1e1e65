//! One person's shifts as an iCalendar file (RFC 5545).
//!
//! Written here because the staff page carries it, and calendar libraries bring a second date library along.
//! Times are in UTC when the team has a time zone, so no calendar program has to know the clock changes.

use std::collections::BTreeSet;

use selfroster_core::model::{ClockTime, Date, MINUTES_A_DAY, Person, Shift, Times, Ward};

/// The most bytes on a line, by section 3.1.
const LINE: usize = 75;

/// The person's roster as it stands. `now` is in seconds since 1970 UTC, and `word` is "Cancelled" in the reader's
/// language. All other text is the team's own.
///
/// An event is identified by person and date, and its sequence number is the roster's revision. So importing again
/// updates events in place, leaves other periods alone, and never lets an older roster win. An entry that was handed
/// out and has gone since is written as cancelled.
pub fn write(ward: &Ward, person: &Person, now: i64, word: &str) -> String {
    let mut file = Lines::default();
    file.add("BEGIN:VCALENDAR");
    file.add("VERSION:2.0");
    file.add("PRODID:-//selfroster//roster//EN");
    file.add("METHOD:PUBLISH");
    file.text("X-WR-CALNAME", &format!("{}: {}", ward.name, person.name));
    let edition = ward.round.edition.as_ref();
    let cancelled = edition.and_then(|edition| edition.of(person.id)).map_or(&[][..], |own| &own.cancelled);
    let entries =
        ward.dates().zip(person.current()).filter(|(_, code)| !code.is_empty()).map(|(date, code)| (date, code, false));
    let entries: Vec<_> = entries.chain(cancelled.iter().map(|gone| (gone.date, &gone.shift, true))).collect();
    let mut written = BTreeSet::new();
    for &(date, code, is_cancelled) in &entries {
        let unknown = Shift::new(code, "", None);
        let duties = ward.duties(ward.shift(code).unwrap_or(&unknown)).zip(["", "-2"]);
        for (duty, part) in duties.filter(|&(_, part)| written.insert((date, part))) {
            file.add("BEGIN:VEVENT");
            file.text("UID", &format!("{}{part}-{}@selfroster", compact(date), ward.calendar_name(person)));
            file.add(&format!("DTSTAMP:{}", utc(now.div_euclid(60))));
            file.add(&format!("SEQUENCE:{}", edition.map_or(0, |edition| edition.revision.min(i32::MAX as u32))));
            event(&mut file, ward, date, duty, is_cancelled.then_some(word));
            file.add("END:VEVENT");
        }
    }
    if entries.is_empty() {
        // A calendar must hold at least one component, and this one adds nothing to anyone's days.
        let zone = "BEGIN:VTIMEZONE TZID:UTC BEGIN:STANDARD DTSTART:19700101T000000 TZOFFSETFROM:+0000 TZOFFSETTO:+0000 END:STANDARD END:VTIMEZONE";
        zone.split(' ').for_each(|line| file.add(line));
    }
    file.add("END:VCALENDAR");
    file.0
}

/// Everyone's file: its name and its text.
pub fn everyones(ward: &Ward, now: i64, word: &str) -> Vec<(String, String)> {
    ward.people.iter().map(|person| (file_name(ward, person), write(ward, person, now, word))).collect()
}

/// A name for the person's file that is safe on every system and differs between namesakes.
pub fn file_name(ward: &Ward, person: &Person) -> String {
    let words: Vec<_> = person.name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name: String = words.join("-").chars().take(50).collect();
    format!("{}-{}-{name}.ics", ward.start, person.id)
}

fn event(file: &mut Lines, ward: &Ward, date: Date, shift: &Shift, cancelled: Option<&str>) {
    match shift.times {
        Some(times) => {
            let (start, end) = bounds(ward, date, times);
            file.add(&format!("DTSTART:{start}"));
            // A shift inside the hour that the clocks skip has no length, and an end must come after the start.
            if end > start {
                file.add(&format!("DTEND:{end}"));
            }
        }
        None => {
            file.add(&format!("DTSTART;VALUE=DATE:{}", compact(date)));
            file.add(&format!("DTEND;VALUE=DATE:{}", compact(date.plus(1))));
        }
    }
    file.text("SUMMARY", &cancelled.into_iter().chain([shift.label()]).collect::<Vec<_>>().join(": "));
    file.text("LOCATION", shift.unit.as_deref().unwrap_or(&ward.name));
    file.add(if cancelled.is_some() { "STATUS:CANCELLED" } else { "STATUS:CONFIRMED" });
    if cancelled.is_some() || shift.times.is_none() {
        file.add("TRANSP:TRANSPARENT");
    }
}

/// Without a time zone the times float: they show as written wherever the phone is.
fn bounds(ward: &Ward, date: Date, times: Times) -> (String, String) {
    let (start, end) = times.bounds();
    match ward.instants(date, times) {
        Some((start, end)) => (utc(start), utc(end)),
        None => (floating(date, start.into()), floating(date, end.into())),
    }
}

fn utc(minutes: i64) -> String {
    floating(Date::EPOCH, minutes) + "Z"
}

fn floating(date: Date, minutes: i64) -> String {
    let day = i64::from(MINUTES_A_DAY);
    let time = ClockTime::from_minutes(minutes.rem_euclid(day) as i32).minutes();
    format!("{}T{:02}{:02}00", compact(date.plus(minutes.div_euclid(day) as i32)), time / 60, time % 60)
}

fn compact(date: Date) -> String {
    date.to_string().replace('-', "")
}

#[derive(Default)]
struct Lines(String);

impl Lines {
    /// Folds a long line, never inside a character.
    fn add(&mut self, line: &str) {
        let mut length = 0;
        for character in line.chars() {
            if length + character.len_utf8() > LINE {
                self.0.push_str("\r\n ");
                length = 1;
            }
            self.0.push(character);
            length += character.len_utf8();
        }
        self.0.push_str("\r\n");
    }

    /// A property that holds users' text, escaped by section 3.3.11.
    fn text(&mut self, property: &str, text: &str) {
        let mut line = format!("{property}:");
        for character in text.chars() {
            match character {
                '\\' | ';' | ',' => line.extend(['\\', character]),
                '\n' => line.push_str("\\n"),
                _ if character.is_control() => {}
                _ => line.push(character),
            }
        }
        self.add(&line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOW: i64 = 1_800_000_000;

    fn night_on(date: &str) -> Ward {
        let mut ward = Ward::new("w1", "Ward 4", date.parse().unwrap(), 1);
        let times = Times { start: "23:00".parse().unwrap(), end: "07:00".parse().unwrap() };
        ward.time_zone = Some("Europe/Amsterdam".into());
        ward.shifts = vec![Shift::new("N", "Night", Some(times)), Shift::new("AL", "Leave", None)];
        ward.people = vec![Person { proposal: vec!["N".into()], ..Person::new(7, "Sam", 1) }];
        ward
    }

    fn value(ward: &Ward, now: i64, property: &str) -> String {
        let file = write(ward, &ward.people[0], now, "Cancelled").replace("\r\n ", "");
        file.lines().find_map(|line| line.strip_prefix(property)?.strip_prefix(':')).unwrap().to_owned()
    }

    #[test]
    fn a_night_ends_at_seven_across_both_clock_changes() {
        let times = |date| ["DTSTART", "DTEND"].map(|property| value(&night_on(date), NOW, property));
        assert_eq!(times("2027-03-27"), ["20270327T220000Z", "20270328T050000Z"]);
        assert_eq!(times("2027-10-30"), ["20271030T210000Z", "20271031T060000Z"]);
    }

    #[test]
    fn times_float_without_a_time_zone() {
        let ward = Ward { time_zone: None, ..night_on("2027-12-31") };
        assert_eq!(value(&ward, NOW, "DTEND"), "20280101T070000");
    }

    #[test]
    fn a_second_export_updates_its_events_and_no_other_periods() {
        let mut first = night_on("2027-03-01");
        first.hand_out();
        let mut again = first.clone();
        again.people[0].name = "Samuel".into();
        again.set_roster(&[vec!["AL".into()]]);
        again.hand_out();
        assert_eq!(value(&first, NOW, "UID"), value(&again, NOW + 60, "UID"));
        let sequence = |ward, now| value(ward, now, "SEQUENCE").parse::<i32>().unwrap();
        assert!(
            sequence(&again, NOW) > sequence(&first, NOW + 6000),
            "an older roster stays older, whenever it is exported"
        );
        assert_eq!(value(&again, NOW, "DTEND;VALUE=DATE"), "20270302");
        assert_ne!(value(&first, NOW, "UID"), value(&night_on("2027-03-02"), NOW, "UID"));
    }

    #[test]
    fn a_shift_that_was_gained_and_traded_away_is_cancelled_but_none_that_was_only_proposed() {
        let mut ward = night_on("2027-03-01");
        let mut hand_out = |code: &str| {
            ward.set_roster(&[vec![code.into()]]);
            ward.hand_out();
            write(&ward, &ward.people[0], NOW, "Cancelled")
        };
        let first = hand_out("");
        assert!(!first.contains("VEVENT") && first.contains("BEGIN:VTIMEZONE\r\nTZID:UTC"));
        assert!(hand_out("N").contains("SEQUENCE:2\r\nDTSTART:20270301T220000Z"));
        let files = [hand_out(""), hand_out("")];
        assert!(files.iter().all(|file| file.contains("SEQUENCE:3") && file.contains("STATUS:CANCELLED")));
    }

    #[test]
    fn a_copy_of_the_team_keeps_its_events() {
        let ward = night_on("2027-03-01");
        let copy = selfroster_core::edit::WardEdit::Copy("w2".into()).apply(ward.clone()).unwrap();
        assert_eq!([value(&ward, NOW, "UID"), value(&copy, NOW, "UID")], ["20270301-7-w1@selfroster"; 2]);
    }

    #[test]
    fn users_text_stays_text_on_short_lines() {
        let mut ward = night_on("2027-03-01");
        ward.shifts[0].name = format!("a,b;\r\nEND:VEVENT{}", "李".repeat(60));
        assert_eq!(value(&ward, NOW, "SUMMARY"), format!("a\\,b\\;\\nEND:VEVENT{}", "李".repeat(60)));
        assert!(write(&ward, &ward.people[0], NOW, "Cancelled").split("\r\n").all(|line| line.len() <= LINE));
    }
}
