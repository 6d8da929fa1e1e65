//! Fills in a message's English template.
//!
//! `{name}` is the argument. `{name|one|other}` picks a word by a count. `{name:or}` joins a list with "or", and
//! likewise "and"; with `then` its items follow each other.

use std::fmt::{self, Display, Formatter};

use super::{Argument, Message, say::CATALOGUE};
use crate::words;

/// Stands for what a damaged file leaves unknown.
const UNKNOWN: &str = "…";

impl Display for Message {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(entry) = CATALOGUE.iter().find(|entry| entry.id == self.id) else { return f.write_str(UNKNOWN) };
        let mut rest = entry.english;
        while let Some((text, (field, after))) =
            rest.split_once('{').and_then(|(text, open)| Some((text, open.split_once('}')?)))
        {
            f.write_str(text)?;
            let (name, form) = field.split_once(['|', ':']).unwrap_or((field, ""));
            let mut arguments = entry.parameters.iter().zip(&self.args);
            // The kind is checked, or a file could nest messages where a template repeats a name.
            match arguments.find(|(parameter, argument)| parameter.name == name && parameter.kind == argument.kind()) {
                Some((_, argument)) => write(f, argument, form)?,
                None => f.write_str(UNKNOWN)?,
            }
            rest = after;
        }
        f.write_str(rest)
    }
}

fn write(f: &mut Formatter<'_>, argument: &Argument, form: &str) -> fmt::Result {
    let mut decimal = |number: i32, places: u32| {
        let (sign, size, unit) = (if number < 0 { "-" } else { "" }, number.unsigned_abs(), 10_u32.pow(places));
        write!(f, "{sign}{}.{:0width$}", size / unit, size % unit, width = places as usize)
    };
    match argument {
        Argument::Count(count) => match form.split_once('|') {
            Some((one, other)) => f.write_str(if *count == 1 { one } else { other }),
            None => count.fmt(f),
        },
        Argument::Minutes(minutes) => f.write_str(&words::hours(*minutes)),
        Argument::Tenths(number) => decimal(*number, 1),
        Argument::Hundredths(number) => decimal(*number, 2),
        Argument::Date(date) => f.write_str(&date.short()),
        Argument::Weekday(weekday) => f.write_str(weekday.name()),
        Argument::Time(time) => time.fmt(f),
        Argument::Name(name) => f.write_str(name),
        Argument::Message(message) => message.fmt(f),
        Argument::List(items) => {
            let items: Vec<_> = items.iter().map(Message::to_string).collect();
            f.write_str(&if form == "then" { items.join(", then ") } else { words::list(&items, form) })
        }
    }
}

impl Argument {
    fn kind(&self) -> &'static str {
        match self {
            Self::Count(_) => "Count",
            Self::Minutes(_) => "Minutes",
            Self::Tenths(_) => "Tenths",
            Self::Hundredths(_) => "Hundredths",
            Self::Date(_) => "Date",
            Self::Weekday(_) => "Weekday",
            Self::Time(_) => "Time",
            Self::Name(_) => "Name",
            Self::Message(_) => "Message",
            Self::List(_) => "List",
        }
    }
}
