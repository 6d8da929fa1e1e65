import { FileUp, UserPlus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Badge, Button, count, Disclosure, formatNumber, LongList, Notice, Select, today } from "../../../ui/index.ts";
import { useAnswer } from "../../../ui/useAnswer.ts";
import type { OpenShift, OpenShiftMethod, OpenShiftPlan } from "../../../wasm/planner.js";
import { core } from "../../../worker/planner.ts";
import { addFromSheet } from "../../import/index.tsx";
import { ward } from "../../store.ts";
import type { Tool } from "../index.ts";
import { slotName } from "../outcome.tsx";
import { filling, ToolFrame } from "../ToolFrame.tsx";
import { Preferences } from "./Preferences.tsx";

export const tool: Tool = {
  title: "Open shifts",
  summary: "Hands out the shifts that are short of people. No other shift moves.",
  icon: UserPlus,
  order: 3,
  Panel,
};

function Panel() {
  const { value: open, error } = useAnswer(() => core.openShifts(ward.value, today()), [ward.value]);
  const [method, setMethod] = useState<OpenShiftMethod>("best");
  const [effort, setEffort] = useState(1);
  return (
    <ToolFrame
      action="Hand out the open shifts"
      disabled={open?.length === 0}
      run={async (run, from, scope) =>
        filling(run, await new run.core.OpenShiftSearch(from, { method, effort }, scope, today()))
      }
      details={(plan) => <Figures plan={plan} />}
    >
      {error && <Notice tone="danger">{error}</Notice>}
      {open && <OpenList open={open} />}
      <Button icon={FileUp} onClick={() => addFromSheet("openShifts")}>
        Add open shifts from a sheet
      </Button>
      <Disclosure title="Who comes first">
        <Preferences />
      </Disclosure>
      <Disclosure title="Advanced">
        <Select
          label="Method"
          value={method}
          onChange={setMethod}
          options={[
            ["best", "Best: prices and annealing"],
            ["hast", "Baseline: Hast's annealing"],
            ["greedy", "Greedy start only"],
          ]}
        />
        <Select
          label="Search"
          value={effort}
          onChange={setEffort}
          options={[
            [1, "The usual time"],
            [10, "10 times as long"],
            [100, "100 times as long"],
          ]}
        />
      </Disclosure>
    </ToolFrame>
  );
}

function OpenList({ open }: { open: OpenShift[] }) {
  if (open.length === 0) return <Notice tone="good">Every shift has the people it needs.</Notice>;
  const places = open.reduce((sum, { missing }) => sum + missing, 0);
  return (
    <Disclosure title={`${count(open.length, "shift")} to fill, ${count(places, "open place")}`} open>
      <LongList items={open} first={4}>
        {({ slot, missing, skills }) => (
          <div class="row spread">
            <div class="grow">
              {slotName(slot)}
              <p class="hint">{describe(slot.shift, skills)}</p>
            </div>
            <Badge tone="danger">{missing > 0 ? `${missing} short` : "Lacks a skill"}</Badge>
          </div>
        )}
      </LongList>
    </Disclosure>
  );
}

function describe(code: string, lacking: string[]) {
  const shift = ward.value.shifts.find((each) => each.code === code);
  const skills = [...(shift?.skills ?? []), ...lacking];
  const times = shift?.times && `${shift.times.start}–${shift.times.end}`;
  const needs = skills.length > 0 && `needs ${skills.join(", ")}`;
  return [times, shift?.unit, shift?.occupation, needs].filter(Boolean).join(" · ");
}

function Figures({ plan }: { plan: OpenShiftPlan }) {
  if (plan.assigned === 0) return null;
  const figures = [
    ["To people with contract hours", plan.toContracted],
    ["To people on call", plan.assigned - plan.toContracted],
    ["In their own unit", plan.inPreferredUnit],
    ["In their own occupation", plan.inPreferredOccupation],
    ["Wished for", plan.wished],
    ["Against a wish", plan.blocked],
  ] as const;
  return (
    <div class="stack tight">
      <h3>{count(plan.assigned, "shift")} handed out</h3>
      <table class="table small">
        <tbody>
          {figures
            .filter(([, shifts]) => shifts > 0)
            .map(([label, shifts]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td class="number">{shifts}</td>
              </tr>
            ))}
        </tbody>
      </table>
      <p class="hint">With your preferences they count for {formatNumber(plan.utility / 60, 0)} hours.</p>
    </div>
  );
}
