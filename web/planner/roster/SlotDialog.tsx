import { useEffect, useState } from "preact/hooks";
import { slotWords } from "../../grid/words.ts";
import {
  Badge,
  Button,
  CheckList,
  Dialog,
  Disclosure,
  daysBetween,
  formatScore,
  LongList,
  Notice,
  needText,
  Section,
  showError,
  TextField,
  toast,
  today,
} from "../../ui/index.ts";
import type { Candidate, DatedShift } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { preview } from "../preview.ts";
import { setNeedOn } from "../setup/DemandPage.tsx";
import { change, view, ward } from "../store.ts";
import { personName, slotName } from "../tools/outcome.tsx";
import { OnShift } from "./OnShift.tsx";

/** One shift on one day: who is on, who could take it, and what stops each of the others. */
export function SlotDialog({ slot, onClose }: { slot: DatedShift; onClose(): void }) {
  const shown = preview.value ?? { ward: ward.value, view: view.value };
  const isPreview = preview.value !== undefined;
  const day = daysBetween(shown.ward.start, slot.date);
  const row = shown.view.cover.find(({ code }) => code === slot.shift);
  const cover = row?.slots[day];
  const [candidates, setCandidates] = useState<Candidate[]>();
  useEffect(() => void core.candidates(shown.ward, slot, today()).then(setCandidates, showError), [shown.ward, slot]);
  if (!cover) return null;

  async function give({ person: id, givesUp }: Candidate) {
    const freed = givesUp ? [{ person: id, date: givesUp.date, code: "" }] : [];
    const setCells = [...freed, { person: id, date: slot.date, code: slot.shift }];
    await change(`Give ${slotName(slot)} to ${personName(id)}`, { setCells });
    onClose();
    toast(`${personName(id)} now works ${slotName(slot)}.`, { tone: "good" });
  }

  const { true: able = [], false: unable = [] } = Object.groupBy(
    candidates ?? [],
    ({ obstacle }) => `${!obstacle}` as const,
  );
  return (
    <Dialog title={slotName(slot)} onClose={onClose}>
      <Notice tone={cover.shortage > 0 || cover.lacking.length > 0 ? "warning" : "neutral"}>
        {slotWords(cover)}.{isPreview && " This is the preview: accept it before you give the shift to anyone."}
      </Notice>
      <Section title="Who is on">
        <OnShift ward={shown.ward} slot={slot} isPlain={isPreview} />
      </Section>
      {candidates && (
        <Section
          title="Who could take it"
          hint={able.length > 0 ? "Best first. None of these breaks a hard rule." : "Nobody, within the rules."}
        >
          <LongList items={able} first={4}>
            {(candidate) => (
              <div class="row">
                <div class="grow">
                  <strong>{personName(candidate.person)}</strong>{" "}
                  {candidate.brings.map((skill) => (
                    <Badge key={skill} tone="good">
                      {skill}
                    </Badge>
                  ))}
                  <p class="hint">
                    {candidate.givesUp ? `In place of ${slotName(candidate.givesUp)}` : "As an extra shift"}
                    {candidate.score !== undefined && ` · score ${formatScore(candidate.score)}`}
                    {candidate.cost > 0 && " · against a wish or a soft rule"}
                  </p>
                </div>
                {!isPreview && (
                  <Button
                    size="small"
                    aria-label={`Give it to ${personName(candidate.person)}`}
                    onClick={() => give(candidate)}
                  >
                    Give it
                  </Button>
                )}
              </div>
            )}
          </LongList>
        </Section>
      )}
      {unable.length > 0 && (
        <Disclosure title={`What stops the others (${unable.length})`} open={able.length === 0}>
          <LongList items={unable}>
            {({ person, obstacle }) => (
              <>
                <strong>{personName(person)}</strong>
                <p class="hint">{obstacle}</p>
              </>
            )}
          </LongList>
        </Disclosure>
      )}
      {!isPreview && (
        <Disclosure title="Agency cover">
          <Agency slot={slot} />
        </Disclosure>
      )}
      {!isPreview && row.kind === "shift" && (
        <TextField
          label="People needed on this day"
          hint="Empty it to follow the weekly pattern."
          value={needText(cover.need)}
          onChange={(text) => setNeedOn("Change the demand", { shift: slot.shift }, slot.date, text)}
        />
      )}
    </Dialog>
  );
}

function Agency({ slot }: { slot: DatedShift }) {
  const [[name, setName], [skills, setSkills]] = [useState(""), useState<string[]>([])];
  const mix = ward.value.shifts.find(({ code }) => code === slot.shift)?.mix ?? [];
  const add = () => change("Book agency cover", { bookAgency: { ...slot, name, skills } });
  return (
    <>
      {mix.length > 0 && (
        <CheckList
          label="Their skills"
          options={mix.map(({ skill }) => [skill, skill] as const)}
          value={skills}
          onChange={setSkills}
        />
      )}
      <div class="round-fields">
        <TextField label="Name or agency" live value={name} onChange={setName} />
        <Button onClick={add}>Book them</Button>
      </div>
    </>
  );
}
