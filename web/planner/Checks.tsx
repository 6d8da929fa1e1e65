import { highlight } from "../grid/selection.ts";
import { isFault } from "../grid/words.ts";
import { Badge, Button, Dialog, daysBetween, formatDates, LongList, Notice, Section } from "../ui/index.ts";
import type { Violation } from "../wasm/planner.js";
import { CountryOffer, PresetUpdates } from "./setup/presets.tsx";
import { change, view, ward } from "./store.ts";
import { personName } from "./tools/outcome.tsx";

export function CapacityWarnings() {
  return view.value.warnings.slice(0, 20).map(({ text }) => (
    <Notice key={text} tone="warning">
      {text}
    </Notice>
  ));
}

export function PartlyChecked() {
  const labels = [...new Set(view.value.partlyChecked)];
  if (labels.length === 0) return null;
  return (
    <Notice tone="neutral">
      <strong>Partly checked.</strong> These rules look further back than some people's history goes, so they are
      checked on the days that are known: {labels.join("; ")}.
    </Notice>
  );
}

function pointAtViolation({ person, first, last }: Violation) {
  const { people, start } = ward.peek();
  const [row, from] = [people.findIndex(({ id }) => id === person), Math.max(0, daysBetween(start, first))];
  highlight.value = Array.from({ length: daysBetween(start, last) - from + 1 }, (_, index) => ({
    row,
    day: from + index,
  }));
}

/** With `onShow`, each names its person and can be shown on the roster. */
export function ViolationList({ violations, onShow }: { violations: Violation[]; onShow?(): void }) {
  function show(violation: Violation) {
    pointAtViolation(violation);
    onShow?.();
  }
  function approve({ person, rule, first, last, amount, approved }: Violation) {
    const approval = { person, rule, first, last, amount };
    return approved
      ? change("Withdraw an approval", { withdrawApproval: approval })
      : change("Approve a broken rule", { approve: approval });
  }
  return (
    <LongList items={violations}>
      {(violation) => (
        <div class="row">
          <div class="grow wrap">
            <strong>
              {onShow && `${personName(violation.person)}, `}
              {formatDates(violation.first, violation.last)}
            </strong>{" "}
            {violation.approved ? <Badge tone="good">Approved</Badge> : !violation.hard && <Badge>Soft</Badge>}
            <p>{violation.text}</p>
            <p class="hint">{violation.label}</p>
          </div>
          <div class="row">
            {onShow && (
              <Button size="small" onClick={() => show(violation)}>
                Show
              </Button>
            )}
            {violation.hard && (
              <Button size="small" onClick={() => approve(violation)}>
                {violation.approved ? "Withdraw" : "Approve"}
              </Button>
            )}
          </div>
        </div>
      )}
    </LongList>
  );
}

export function ChecksDialog({ onClose }: { onClose(): void }) {
  const all = view.value.people.flatMap((person) => person.violations);
  const [hard, soft] = [all.filter(({ hard }) => hard), all.filter(({ hard }) => !hard)];
  return (
    <Dialog title="Rules on this roster" wide onClose={onClose}>
      <CountryOffer />
      <PresetUpdates />
      <CapacityWarnings />
      {!hard.some(isFault) && (
        <Notice tone="good">No hard rule is broken{hard.length > 0 && " without your approval"}.</Notice>
      )}
      {hard.length > 0 && (
        <Section title={`Hard rules (${hard.length})`} hint="An approval lapses if the violation moves or grows.">
          <ViolationList violations={hard} onShow={onClose} />
        </Section>
      )}
      {soft.length > 0 && (
        <Section title={`Soft rules (${soft.length})`}>
          <ViolationList violations={soft} onShow={onClose} />
        </Section>
      )}
      <PartlyChecked />
    </Dialog>
  );
}
