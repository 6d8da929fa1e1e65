import { useCallback, useState } from "preact/hooks";
import { count, Notice, today } from "../../ui/index.ts";
import type { Remedied, RemedyKind } from "../../wasm/planner.js";
import { type Run, useJob } from "../tools/useJob.ts";
import { Choice, inFigures } from "./Methods.tsx";
import type { Solved } from "./Result.tsx";

/** From the mildest on. */
const KINDS: RemedyKind[] = ["freerHours", "keepLess", "extraHours", "outsideCover"];

interface Props {
  solved: Solved;
  chosen: Remedied | undefined;
  onChoose(remedy: Remedied | undefined): void;
}

/** Runs each remedy in turn, and offers those that do better than the result as soon as they are known. */
export function Remedies({ solved, chosen, onChoose }: Props) {
  const [known, setKnown] = useState<{ of: Solved; remedies: Remedied[] }>();
  const tryEach = useCallback(
    async ({ core }: Run) => {
      let remedies: Remedied[] = [];
      for (const kind of KINDS) {
        const found = await core.remedy(solved.madeFrom, solved.request, solved.report.outcome.rows, kind, today());
        if (!found) continue;
        remedies = [...remedies, found];
        setKnown({ of: solved, remedies });
      }
    },
    [solved],
  );
  const { error, isFresh } = useJob(tryEach);
  const { outcome } = solved.report;
  const [open, remedies] = [outcome.after.openPlaces, known?.of === solved ? known.remedies : []];
  const title = open > 0 ? `What would close the ${count(open, "open place")}` : "What would do better";
  return (
    <>
      {remedies.length > 0 && (
        <fieldset class="methods">
          <legend>{title}</legend>
          {remedies.map((own) => (
            <Choice
              key={own.report.kind}
              group="remedy"
              title={own.report.title}
              figures={inFigures(own.report.finished.outcome)}
              checked={own === chosen}
              onChoose={() => onChoose(own)}
            >
              {own === chosen && own.report.text}
            </Choice>
          ))}
          <Choice
            group="remedy"
            title="Keep to the limits"
            figures={inFigures(outcome)}
            checked={!chosen}
            onChoose={() => onChoose(undefined)}
          />
        </fieldset>
      )}
      {error && <Notice tone="danger">{error}</Notice>}
      {!isFresh && open > 0 && (
        <p class="hint">{remedies.length > 0 ? "Trying other ways…" : "Looking for ways to close the last places…"}</p>
      )}
    </>
  );
}
