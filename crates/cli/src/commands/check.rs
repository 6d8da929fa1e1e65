use std::path::PathBuf;

use selfroster_core::{
    Result,
    cover::{CapacityWarning, Cover, Gap, capacity_warnings},
    outcome::Figures,
    rules::Violation,
    words,
};
use serde::Serialize;

use crate::{Status, files, report};

/// List every broken rule. The exit status is 1 when a hard rule is broken and not approved
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  selfroster check ward.json\n  selfroster check ward.json --json")]
pub struct Args {
    /// The ward file
    ward: PathBuf,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Findings {
    violations: Vec<Violation>,
    partly_checked: Vec<String>,
    capacity: Vec<CapacityWarning>,
    gaps: Vec<Gap>,
    figures: Figures,
}

pub fn run(args: &Args) -> Result<Status> {
    let problem = files::read_ward(&args.ward)?;
    let roster = problem.current();
    let findings = Findings {
        violations: problem.all_violations(&roster),
        partly_checked: problem.partly_checked(),
        capacity: capacity_warnings(&problem),
        gaps: Cover::new(&problem, &roster).gaps(),
        figures: Figures::of(&problem, &roster),
    };
    let faults = findings.violations.iter().filter(|violation| violation.is_fault()).count();
    if args.json {
        report::json(&findings);
    } else {
        for violation in &findings.violations {
            let name = problem.ward.person_index(violation.person).map_or("", |person| problem.name(person));
            let tag = if violation.approved {
                " (approved)"
            } else if violation.hard {
                ""
            } else {
                " (soft)"
            };
            let dates = if violation.first == violation.last {
                violation.first.to_string()
            } else {
                format!("{} to {}", violation.first, violation.last)
            };
            report::line(format!("{name}, {dates}{tag}: {} [{}]", violation.text, violation.rule));
        }
        for (person, member) in problem.members.iter().enumerate().filter(|(_, member)| member.wishes_past_ration > 0) {
            report::line(format!(
                "{}: wishes past the ration, which count for less: {}.",
                problem.name(person),
                member.wishes_past_ration
            ));
        }
        findings.gaps.iter().for_each(|gap| report::line(&gap.text));
        findings.capacity.iter().for_each(|warning| report::line(&warning.text));
        findings
            .partly_checked
            .iter()
            .for_each(|label| report::line(format!("Partly checked, for lack of history: {label}.")));
        for update in problem.ward.preset_updates() {
            let name = update.preset.name();
            report::note(format!(
                "note: the {name} rules have been corrected. `selfroster team` lists the differences."
            ));
        }
        let Figures { open_places, excess, wanting, .. } = findings.figures;
        if wanting > 0 {
            report::line(format!("{} below the preferred level.", words::count(wanting, "place")));
        }
        report::line(format!("{}, {open_places} short, {excess} too many.", words::count(faults, "hard violation")));
    }
    Ok(if faults > 0 { Status::Violations } else { Status::Done })
}
