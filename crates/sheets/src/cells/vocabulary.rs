//! The words that sheets use, mostly in English, Dutch, German, French, Spanish, Swedish and Finnish. Months and
//! weekdays are in [`calendar`].
//! Each list is separated by `|`, in lower case.

use super::{DASHES, calendar, key};
use crate::cells::tokens;

/// What a column's header can announce.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Name,
    FirstName,
    LastName,
    Id,
    Date,
    Weekday,
    Code,
    Shift,
    Description,
    Start,
    End,
    Times,
    Break,
    Hours,
    /// Of full time.
    Share,
    Credit,
    Band,
    Under,
    Over,
    Balance,
    Joins,
    Leaves,
    Skills,
    Mix,
    Allowed,
    Seniority,
    Group,
    Unit,
    Occupation,
    Weekends,
    Number,
    Min,
    Max,
    Holiday,
    Wish,
    Strength,
    Contact,
    /// Of a second duty in the same row. Only their place after a start and an end tells them.
    LaterStart,
    LaterEnd,
    Week,
    Parts,
    Standby,
    With,
    NotWith,
    NotAtOnce,
    Mentor,
}

#[rustfmt::skip]
const FIELDS: [(Field, &str); 44] = [
    (Field::Name, "name|names|full name|employee|employees|employee name|staff|staff name|staff member|person|who|nurse|\
        worker|team member|naam|medewerker|mitarbeiter|nom|nombre|nome|namn|navn|nimi|työntekijä"),
    (Field::FirstName, "first name|firstname|given name|forename|voornaam|vorname|prénom|förnamn|etunimi"),
    (Field::LastName, "last name|lastname|surname|family name|achternaam|nachname|apellido|efternamn|sukunimi"),
    (Field::Id, "id|no|nr|#|employee id|employee no|employee number|staff id|staff no|staff number|person id|\
        payroll number|badge|personeelsnummer|personalnummer"),
    (Field::Date, "date|dates|shift date|work date|datum|fecha|data|dato|päivämäärä|pvm"),
    (Field::Weekday, "day|weekday|dag|tag|jour|día|päivä"),
    (Field::Code, "code|shift code|abbreviation|symbol|dienstcode|kürzel|código|kod|koodi"),
    (Field::Shift, "shift|shift type|duty|assignment|dienst|schicht|poste|turno|pass|vakt|vuoro"),
    (Field::Description, "description|shift name|label|meaning|omschrijving|bezeichnung"),
    (Field::Start, "start|starts|start time|starttime|begin|begins|from|van|begintijd|starttijd|beginn|von|début|inicio|alkaa"),
    (Field::End, "end|ends|end time|endtime|finish|finish time|stop|to|until|tot|eind|einde|eindtijd|ende|bis|fin|slut|päättyy"),
    (Field::Times, "time|times|tijd|tijden|zeit|horaire"),
    (Field::Break, "break|unpaid|unpaid break|break minutes|pause|pauze|rast|tauko"),
    (Field::Hours, "hours|hrs|contracted|contract hrs|contract|contract hours|contracted hours|weekly hours|hours a week|hours per week|hours week|\
        uren|contracturen|stunden|wochenstunden|heures|horas|timmar|tunnit|hpw|wochenarbeitszeit|veckoarbetstid|viikkotunnit|\
        viikkotyöaika|weekuren"),
    (Field::Share, "fte|wte|full time equivalent|whole time equivalent|part time factor|deeltijdfactor|parttime factor|\
        dienstverband|pensum|beschäftigungsgrad|stellenanteil|vzä|vk|etp|quotité|taux d activité|tjänstgöringsgrad|\
        sysselsättningsgrad|stillingsprosent|työaikaprosentti|etat|wymiar etatu"),
    (Field::Credit, "counts for|counts as|credit|absence hours|paid hours"),
    (Field::Band, "band|hours band|tolerance|margin|bandbreedte"),
    (Field::Under, "under|band under|hours under"),
    (Field::Over, "over|band over|hours over"),
    (Field::Balance, "balance|hours balance|saldo"),
    (Field::Joins, "joins|joined|start date|first day|employed from|hired|hire date|in dienst"),
    (Field::Leaves, "leaves|left|end date|last day|employed until|employed to|uit dienst"),
    (Field::Skills, "skills|skill|competence|competences|qualification|qualifications|vaardigheden|qualifikation"),
    (Field::Mix, "mix|skill mix"),
    (Field::Allowed, "shifts|allowed|allowed shifts|can work|diensten|schichten"),
    (Field::Seniority, "seniority|years of service|service years|dienstjaren|anciënniteit"),
    (Field::Group, "group|team|groep|gruppe|groupe|grupo|ryhmä"),
    (Field::Unit, "unit|ward|department|location|afdeling|abteilung|station|osasto"),
    (Field::Occupation, "occupation|role|job|job title|position|profession|grade|functie|beruf|ammatti"),
    (Field::Weekends, "weekends|max weekends|weekenden|wochenenden"),
    (Field::Number, "number|count|people|need|needed|required|demand|headcount|quantity|aantal|anzahl|bedarf"),
    (Field::Min, "min|minimum|least"),
    (Field::Max, "max|maximum|most"),
    (Field::Holiday, "holiday|holidays|public holiday|bank holiday|feestdag|feiertag"),
    (Field::Wish, "wish|request|preference|stance|wens|wunsch"),
    (Field::Contact, "contact|email|e mail|mail|email address|phone|mobile|phone number|telephone|telefoon|telefon|puhelin"),
    (Field::Week, "week|wk|week no|week number|weeknummer|kw|woche|semaine|semana|vecka|viikko|uge|uke|settimana|tydzień"),
    (Field::Parts, "parts|duties|combines"),
    (Field::Standby, "standby|stand by|on call|bereikbaar|rufbereitschaft|beredskap|varallaolo"),
    (Field::With, "with|works with|together with"),
    (Field::NotWith, "not with|never with|apart from"),
    (Field::NotAtOnce, "not at the same time as|never at the same time as|not at the same time"),
    (Field::Mentor, "mentor|mentors|preceptor|begeleider"),
    (Field::Strength, "strength|priority|importance"),
];

/// A heading made of these alone, with one for hours, is a contract's: "Hrs/wk", "Contracted hours per week".
const HOURS: &str = "h|hr|hrs|hour|hours|u|uur|uren|std|stunden|heures|horas|ore|tim|timmar|timer|tunnit|tuntia|godz";
const WEEKLY: &str = "w|wk|week|weekly|pw|wo|woche|sem|semaine|hebdo|hebdomadaires|semana|semanales|v|vecka|uge|uke|vko|\
    viikko|viikossa|contract|contracted|contractual|contrat|contrato|vertrag";
const PER: &str = "a|p|per|pro|par|por|i|la|de";

/// What stands under a duty that nobody has.
const NOBODY: &str =
    "tba|tbc|tbd|vacant|vacancy|open|closed|nobody|unfilled|unassigned|niemand|offen|geschlossen|gesloten|vakant";

/// A heading with one of these names a part of the team, and not what its people are.
const PLACES: &str =
    "team|group|ward|unit|department|floor|wing|staff|others|afdeling|groep|gruppe|station|équipe|equipo|grupo";

const OFF: &str = "off|day off|off day|free|rest|rest day|x|o|0|/|.|_|·|*|do|rd|none|n/a|na|null|vrij|frei|repos|libre|\
    ledig|fri|vapaa|descanso|folga|riposo|libero|wolne|volno|ruhetag|выходной|вых|休|休み|休息|휴|휴무";

const TOTALS: &str = "total|totals|subtotal|sum|count|needed|need|required|demand|cover|coverage|short|shortage|\
    difference|hours|staffing|headcount|minimum|target|totaal|bezetting|summe|gesamt|summa|yhteensä";

const REMARKS: &str = "note|notes|comment|comments|remark|remarks|legend|key|printed|exported|generated|updated|\
    signed|approved|page|opmerking|opmerkingen|legenda|bemerkung|bemerkungen";

const HEADINGS: &str = "nurses|assistants|doctors|students|carers|managers|supervisors|midwives|technicians|trainees|\
    seniors|juniors|others|agency|bank|staff|team|group|ward|unit|department|week|wk|roster|rota|schedule|rns|hcas|\
    verpleegkundigen|verzorgenden|leerlingen|afdeling|rooster|woche|kw|vecka|viikko";

pub fn is_in(list: &str, word: &str) -> bool {
    list.split('|').any(|entry| entry == word)
}

impl Field {
    /// Ignores case, punctuation and a unit in brackets, as in "Break (min)".
    pub fn of(header: &str) -> Option<Self> {
        if header.is_empty() || header.len() > 40 || header.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let head = header.split(['(', '[']).next().unwrap_or_default();
        let mut spaced = String::new();
        for (before, c) in " ".chars().chain(head.chars()).zip(head.chars()) {
            if before.is_lowercase() && c.is_uppercase() {
                spaced.push(' ');
            }
            spaced.push(if c.is_alphanumeric() || c == '#' { c } else { ' ' });
        }
        let word = key(&spaced);
        let is_made_of = |lists: &[&str]| word.split(' ').all(|word| lists.iter().any(|list| is_in(list, word)));
        let is_weekly = || is_made_of(&[HOURS, WEEKLY, PER]) && mentions(&word, HOURS) && mentions(&word, WEEKLY);
        match FIELDS.iter().find(|(_, list)| is_in(list, &word)).map(|&(field, _)| field) {
            Some(Self::Hours) if header.contains('%') => Some(Self::Share),
            None if header.contains('%')
                && (word.is_empty() || is_made_of(&[WEEKLY, "employment|fte|wte|part|time"])) =>
            {
                Some(Self::Share)
            }
            None if is_weekly() => Some(Self::Hours),
            known => known,
        }
    }
}

/// What stands between the numbers of a date, as in "21st of".
pub fn is_date_filler(word: &str) -> bool {
    is_in("st|nd|rd|th|of|de|er|e|年|月|日|号|號|년|월|일", &word.to_lowercase())
}

pub fn is_off(cell: &str) -> bool {
    cell.trim_matches(DASHES).is_empty() || is_in(OFF, &key(cell))
}

fn mentions(label: &str, list: &str) -> bool {
    tokens(label).take(8).any(|word| is_in(list, &word.to_lowercase()))
}

pub fn is_nobody(cell: &str) -> bool {
    is_off(cell) || is_in(NOBODY, &key(cell))
}

/// Whether a row with this name may hold the shifts that nobody has, as "Open shifts" does.
pub fn is_vacancy(name: &str) -> bool {
    tokens(name).next().is_some_and(|word| is_in(NOBODY, &word.to_lowercase()))
}

/// Whether a heading of hours says that they are a week's or a contract's, and so no total.
pub fn is_contract(heading: &str) -> bool {
    let heading = key(heading);
    mentions(&heading, WEEKLY)
        || ["contract", "week", "woche", "vecko", "viikko", "hpw"].iter().any(|word| heading.contains(word))
}

/// Whether a heading over some people may say what they are, as "Registered nurses" does and "Team 2" does not.
pub fn is_role(heading: &str) -> bool {
    !mentions(heading, PLACES) && (key(heading).starts_with("band ") || !heading.contains(|c: char| c.is_ascii_digit()))
        || mentions(heading, "nurses|nursing")
}

pub fn is_total(label: &str) -> bool {
    mentions(label, TOTALS)
}

/// A note to the reader: it opens with a word for that, or it is a sentence.
pub fn is_remark(label: &str) -> bool {
    tokens(label).next().is_some_and(|word| is_in(REMARKS, &word.to_lowercase()))
        || label.split_whitespace().nth(6).is_some()
        || label.starts_with(['#', '*'])
        || label.contains(": ")
        || label.contains(" = ")
}

pub fn is_heading(label: &str) -> bool {
    // Ward is a surname too.
    let is_surname =
        tokens(label).nth(1).is_some_and(|_| key(label).ends_with(" ward") || key(label).starts_with("ward,"));
    let is_month = tokens(label).any(|word| calendar::month(word).is_some())
        && tokens(label).any(|word| word.parse::<u16>().is_ok_and(|year| year > 1999));
    label.ends_with(':') || label.starts_with("--") || is_month || (mentions(label, HEADINGS) && !is_surname)
}
