//! Finishing from start to end in one call, with its remedies, as both libraries offer it.

use selfroster_core::{Result, model::FinishSettings};
use selfroster_finish::{FinishRequest, Finished, RemedyKind};
use selfroster_rounds::Team;

use super::Offer;
use crate::{App, Command, Setting};

#[apply(exchanged!)]
pub struct Finishing {
    pub request: FinishRequest,
    /// The kept limit. None leaves it to the team.
    pub keep: Option<u8>,
    pub remedies: bool,
}

#[apply(reported!)]
pub struct FinishedTeam {
    /// With the result accepted.
    pub team: Team,
    pub open_places: u32,
    pub shortages: u32,
    pub changed_days: u32,
    pub swaps: Vec<String>,
    pub proved_best: bool,
    pub remedies: Vec<RemediedTeam>,
}

#[apply(reported!)]
pub struct RemediedTeam {
    pub kind: RemedyKind,
    pub text: String,
    pub finished: FinishedTeam,
}

impl App {
    pub fn finished(
        mut self,
        Finishing { request, keep, remedies: tries_remedies }: Finishing,
    ) -> Result<FinishedTeam> {
        let settings = self.ward().finish.clone();
        self.apply(Command::Set(Setting::Finish(FinishSettings { keep: keep.unwrap_or(settings.keep), ..settings })))?;
        let (result, mut remedies) = (self.finish(request.clone(), None)?.complete()?, Vec::new());
        for kind in RemedyKind::ALL.into_iter().filter(|_| tries_remedies) {
            let Some(remedy) = self.remedy(&request, &result.report.outcome.rows, kind)? else { continue };
            let text = format!("{}. {}", remedy.report.title, remedy.report.text);
            remedies.push(RemediedTeam {
                kind,
                text,
                finished: self.clone().accepted(remedy.offer, remedy.report.finished)?,
            });
        }
        Ok(FinishedTeam { remedies, ..self.accepted(result.offer, result.report)? })
    }

    fn accepted(mut self, offer: Offer, Finished { outcome, bound, .. }: Finished) -> Result<FinishedTeam> {
        self.apply(Command::Accept(Box::new(offer)))?;
        Ok(FinishedTeam {
            team: self.team,
            open_places: outcome.after.open_places,
            shortages: outcome.after.shortages,
            changed_days: outcome.after.changed_days,
            swaps: outcome.changes.into_iter().map(|change| change.reason).collect(),
            proved_best: bound.is_some_and(|bound| bound.proved),
            remedies: Vec::new(),
        })
    }
}
