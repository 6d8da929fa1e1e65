use selfroster::{FinishOptions, Method};
use selfroster_core::{
    model::{Request, Requested},
    testing,
};
use selfroster_links::ward_file;

#[test]
fn finishing_puts_no_shift_on_leave_that_waits_and_does_once_it_is_declined() {
    let mut ward = testing::ward(&["D......", "D......"]);
    testing::demand(&mut ward, "D", "1001000");
    let asked = Requested::Leave { first: ward.start.plus(3), last: ward.start.plus(3), code: "L".into() };
    for method in [Method::Score, Method::Gentle, Method::Best] {
        for (granted, open_places) in [(None, 1), (Some(false), 0)] {
            ward.round.requests = [0, 1].map(|person| Request { person, asked: asked.clone(), granted }).into();
            let file = selfroster::Ward::from_json(&ward_file::write(&ward)).unwrap();
            let mut options = FinishOptions::default();
            (options.method, options.keep) = (method, Some(0));
            assert_eq!(file.finish(&options).unwrap().open_places, open_places, "{method:?}");
        }
    }
}
