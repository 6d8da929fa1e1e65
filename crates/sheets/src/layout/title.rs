use selfroster_core::model::Date;

use crate::{
    DateOrder,
    cells::{calendar, dates::Spelled, tokens},
};

/// What the text round a header says about the months and years that its day numbers lack.
#[derive(Default)]
pub struct Title {
    /// Months that are named in words.
    pub months: Vec<i32>,
    pub years: Vec<i32>,
    /// Dates in figures, in every order that makes a date.
    pub dates: Vec<Date>,
    pub week: Option<i32>,
}

impl Title {
    pub fn read<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut title = Self::default();
        let texts: Vec<_> = texts.take(2_000).collect();
        // The last is the nearest to the dates.
        title.week = texts.iter().rev().find_map(|text| calendar::week_number(text));
        for text in &texts {
            let words: Vec<_> = text.split_whitespace().take(40).collect();
            let in_words = words.windows(3).filter(|three| three.iter().any(|word| calendar::month(word).is_some()));
            in_words
                .filter_map(|three| Spelled::read(&three.join(" "))?.parts(DateOrder::Dmy).date(None))
                .for_each(|date| remember(&mut title.dates, Some(date)));
        }
        for (text, word) in texts.iter().flat_map(|text| text.split_whitespace().take(40).map(move |word| (text, word)))
        {
            for token in tokens(word) {
                // In running text a short word such as "out" or "set" is no month.
                let is_meant = token.chars().count() > 4
                    || tokens(text).count() <= 2
                    || text.contains(|c: char| c.is_ascii_digit())
                    || token.starts_with(char::is_uppercase);
                remember(&mut title.months, calendar::month(token).filter(|_| is_meant));
                remember(&mut title.years, token.parse().ok().filter(|year| (2000..2100).contains(year)));
            }
            if let [.., month, "月" | "월"] = tokens(word).collect::<Vec<_>>()[..] {
                remember(&mut title.months, month.parse().ok().filter(|month| (1..=12).contains(month)));
            }
            // "2027-03" and "03/2027" name a month.
            let spelled = Spelled::read(word).or_else(|| match tokens(word).collect::<Vec<_>>()[..] {
                [year, "年" | "년", month, "月" | "월"] => Spelled::read(&format!("{year}-{month}-1")),
                [year, month] | [month, year] if year.len() == 4 => Spelled::read(&format!("{year}-{month}-1")),
                _ => None,
            });
            for order in [DateOrder::Dmy, DateOrder::Mdy] {
                remember(&mut title.dates, spelled.and_then(|spelled| spelled.parts(order).date(None)));
            }
        }
        title
    }
}

fn remember<T: PartialEq>(list: &mut Vec<T>, item: Option<T>) {
    let new = item.filter(|item| list.len() < 6 && !list.contains(item));
    list.extend(new);
}
