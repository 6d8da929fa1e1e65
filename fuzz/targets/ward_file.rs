//! Any bytes as a ward file. What is accepted must also survive the rule check, and read back the same.
#![no_main]

use selfroster_links::ward_file;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(problem) = ward_file::read("ward.json", bytes) else { return };
    problem.all_violations(&problem.current());
    let again = ward_file::read("ward.json", ward_file::write(&problem.ward).as_bytes()).unwrap();
    assert_eq!(again.ward, problem.ward);
});
