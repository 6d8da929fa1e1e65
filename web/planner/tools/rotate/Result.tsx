import { RefreshCw } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import {
  Badge,
  Button,
  count,
  Disclosure,
  formatHours,
  LongList,
  Notice,
  Segmented,
  Stat,
  Stats,
  showError,
  today,
} from "../../../ui/index.ts";
import { useAnswer } from "../../../ui/useAnswer.ts";
import type { Cycle, CycleChoice, RollOut, RollOutTarget, RotationDesign } from "../../../wasm/planner.js";
import { core } from "../../../worker/planner.ts";
import { clearPreview, showPreview } from "../../preview.ts";
import { ward } from "../../store.ts";
import { UnfilledList } from "../outcome.tsx";
import { AcceptRow } from "../ToolFrame.tsx";
import { setRotation } from "./Settings.tsx";
import { CycleTable, MeetingTable } from "./tables.tsx";

const TARGETS = [
  ["roster", "The roster"],
  ["proposals", "Starting proposals"],
] as const;

export function Result(props: { design: RotationDesign; onAgain(): void; onDone(): void }) {
  const { design, onAgain, onDone } = props;
  const [index, setIndex] = useState(0);
  const longer = design.conflict?.longer;
  const choice = design.choices[index] ?? design.nearest;
  const options = design.choices.map((_, index) => [index, `Cycle ${index + 1}`] as const);
  return (
    <div class="stack">
      <div role="status">
        <Verdict design={design} />
      </div>
      {longer && (
        <Button kind="primary" onClick={() => setRotation({ multiple: longer.multiple }).then(onAgain, showError)}>
          Design one of {count(longer.weeks, "week")}
        </Button>
      )}
      {options.length > 1 && <Segmented label="Cycle" hideLabel options={options} value={index} onChange={setIndex} />}
      {choice ? (
        <>
          <CycleTable cycle={choice.cycle} />
          <Figures choice={choice} />
          <RollOutForm cycle={choice.cycle} onDone={onDone}>
            {(rollOut) => <Details choice={choice} rollOut={rollOut} />}
          </RollOutForm>
        </>
      ) : (
        <Button onClick={() => onDone()}>Back</Button>
      )}
      {design.verdict !== "impossible" && (
        <Button icon={RefreshCw} onClick={onAgain}>
          {design.verdict === "found" ? "Look for other cycles" : "Search for longer"}
        </Button>
      )}
    </div>
  );
}

export function KeptCycle({ cycle, onDone }: { cycle: Cycle; onDone(): void }) {
  return (
    <div class="stack">
      <p class="muted">Everyone goes on from where their history leaves them.</p>
      <CycleTable cycle={cycle} />
      <RollOutForm cycle={cycle} onDone={onDone} />
    </div>
  );
}

function Verdict({ design: { choices, conflict, nearest, staffing } }: { design: RotationDesign }) {
  if (choices.length > 0) {
    const people = count(staffing.people, "person", "people");
    return (
      <p>
        <strong>{count(choices.length, "cycle")}</strong> of {count(staffing.weeks, "week")} for {people}
        {choices.length > 1 && ", best first"}.
      </p>
    );
  }
  return (
    <Notice tone="warning">
      <p>{conflict?.text ?? "No cycle has turned up yet, though one may exist."}</p>
      <ul class="rotation-clash">
        {conflict?.labels.map((label) => (
          <li key={label}>{label}</li>
        ))}
      </ul>
      {conflict?.longer && (
        <p>
          <strong>A cycle of {count(conflict.longer.weeks, "week")} can.</strong>
        </p>
      )}
      {staffing.suggested > staffing.people && <p>The hours call for {staffing.suggested} people.</p>}
      {nearest && <p>This is the nearest cycle{conflict?.longer && ` of ${count(staffing.weeks, "week")}`}.</p>}
    </Notice>
  );
}

function Figures({ choice: { figures, cycle, gaps } }: { choice: CycleChoice }) {
  return (
    <>
      {gaps.length > 0 && (
        <LongList items={gaps} first={4}>
          {({ text }) => <strong>{text}</strong>}
        </LongList>
      )}
      <div class="rotation-figures">
        <Stats>
          <Stat label="Hours a week" value={formatHours(figures.minutesAWeek)} />
          <Stat label="Free weekends" value={`${figures.freeWeekends} of ${cycle.weeks.length}`} />
          <Stat label="Single days off" value={figures.breaks.filter((days) => days === 1).length} />
          <Stat label="Longest break" value={count(Math.max(0, ...figures.breaks), "day")} />
        </Stats>
      </div>
    </>
  );
}

function Details({ choice: { bent, meetings, cycle }, rollOut }: { choice: CycleChoice; rollOut?: RollOut }) {
  return (
    <>
      {bent.length > 0 && (
        <Disclosure title={`Rules it does not keep (${bent.length})`} open={bent.some(({ hard }) => hard)}>
          <LongList items={bent}>
            {({ week, hard, text }) => (
              <>
                <div class="row spread">
                  <strong>From week {week}</strong>
                  <Badge tone={hard ? "danger" : "neutral"}>{hard ? "Hard rule" : "Soft rule"}</Badge>
                </div>
                <p class="hint">{text}</p>
              </>
            )}
          </LongList>
        </Disclosure>
      )}
      {meetings.length > 0 && (
        <Disclosure title="Who works with whom" open={ward.value.rotation.meetingWeight !== undefined}>
          <MeetingTable meetings={meetings} stride={cycle.stride} places={rollOut?.places ?? []} />
          <p class="hint">Shifts worked together in one cycle.</p>
        </Disclosure>
      )}
    </>
  );
}

/** Previews the cycle on the grid, and accepts it. */
function RollOutForm(props: { cycle: Cycle; onDone(): void; children?(rollOut?: RollOut): ComponentChildren }) {
  const { cycle, onDone, children } = props;
  const [target, setTarget] = useState<RollOutTarget>("roster");
  const from = ward.value;
  const { value, error, isFresh } = useAnswer(() => core.rollOut(from, cycle, target, today()), [from, cycle, target]);
  useEffect(() => {
    if (value) showPreview(from, value.offer.ward).catch(showError);
    else clearPreview();
  }, [value]);
  const rollOut = value?.report;
  const left = rollOut ? from.people.length - rollOut.places.length : 0;
  return (
    <>
      <Segmented label="Roll it out as" options={TARGETS} value={target} onChange={setTarget} />
      {error && <Notice tone="warning">{error}</Notice>}
      {rollOut && (
        <p class="hint">
          {rollOut.outcome.after.openPlaces === 0
            ? "Every shift in the period is covered."
            : `${count(rollOut.outcome.after.openPlaces, "place")} in the period will stay open.`}{" "}
          Leave and pins stay{target === "proposals" && "; other proposals are replaced"}.
          {left > 0 && ` The cycle has no place for the last ${count(left, "person", "people")} in the list.`}
        </p>
      )}
      <AcceptRow label="Roll out a rotation" offer={value?.offer} disabled={!isFresh} onDone={onDone} />
      {children?.(rollOut)}
      {rollOut && rollOut.notes.length > 0 && (
        <Disclosure title={`Where the cycle gives way (${rollOut.notes.length})`}>
          <LongList items={rollOut.notes}>{(note) => note}</LongList>
        </Disclosure>
      )}
      {rollOut && <UnfilledList outcome={rollOut.outcome} />}
    </>
  );
}
