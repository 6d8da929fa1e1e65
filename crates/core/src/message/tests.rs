use super::{say::CATALOGUE, *};
use crate::testing::date;

#[test]
fn arguments_are_worded_by_their_type() {
    let slot = say::slot_short(date("2027-02-09"), "Eve {x}", 2);
    assert_eq!(say::takes_extra("Ada", slot).to_string(), "Ada takes an extra shift on Tue 9 Feb Eve {x}, 2 short.");
    assert_eq!([1, 2].map(|count| say::days(count).to_string()), ["1 day", "2 days"]);
    assert_eq!(say::had_lowest_score("Bo", -5).to_string(), "Bo had the lowest score, -0.05, of those who could.");
    assert_eq!(say::coded_shifts(2, vec![say::verbatim("D"), say::off()]).to_string(), "D or off shifts");
}

#[test]
fn every_template_uses_just_its_own_parameters_and_a_nested_message_once() {
    for (place, entry) in CATALOGUE.iter().enumerate() {
        assert!(CATALOGUE[..place].iter().all(|other| other.id != entry.id));
        let used: Vec<_> =
            entry.english.split('{').skip(1).filter_map(|rest| rest.split(['|', ':', '}']).next()).collect();
        assert!(used.iter().all(|name| entry.parameters.iter().any(|own| own.name == *name)), "{}", entry.id);
        for parameter in entry.parameters {
            let times = used.iter().filter(|name| **name == parameter.name).count();
            assert!(times == 1 || (times > 1 && !["Message", "List"].contains(&parameter.kind)), "{}", entry.id);
        }
    }
}

#[test]
fn a_damaged_message_reads_as_far_as_it_can() {
    let wrong = Message { id: "traded_with".into(), args: vec![Argument::Message(say::off())] };
    assert_eq!(wrong.to_string(), "Traded with ….");
    assert_eq!(Message { id: "unheard_of".into(), args: Vec::new() }.to_string(), "…");
}
