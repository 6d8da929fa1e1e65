import "./weekends.css";
import { ArrowRight, CalendarRange, Pin } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Checkbox, Disclosure, Notice, Section, Segmented, Select, toast, today } from "../../../ui/index.ts";
import { useAnswer } from "../../../ui/useAnswer.ts";
import type { WeekendOptions } from "../../../wasm/planner.js";
import { core } from "../../../worker/planner.ts";
import { change, undo, ward } from "../../store.ts";
import { activeTool } from "../active.ts";
import type { Tool } from "../index.ts";
import { scopeOf } from "../ScopeField.tsx";
import { filling, ToolFrame } from "../ToolFrame.tsx";
import { WeekendReport } from "./WeekendReport.tsx";

export const tool: Tool = {
  title: "Weekends first",
  summary: "Fills the weekends, keeps them whole and shares them evenly.",
  icon: CalendarRange,
  order: 1,
  Panel,
};

function Panel() {
  const [options, setOptions] = useState<WeekendOptions>({ method: "best", replan: false, cyclic: false, seed: 0 });
  const [pins, setPins] = useState(false);
  const set = (changed: WeekendOptions) => setOptions((now) => ({ ...now, ...changed }));
  const isWholeWeeks = ward.value.days % 7 === 0;
  return (
    <div class="stack loose weekend-tool">
      <ToolFrame
        action="Plan the weekends"
        run={async (run, from, scope) => {
          // Each run draws anew, so that discarding a result and running again offers another.
          set({ seed: (options.seed ?? 0) + 1 });
          const asked = { ...options, cyclic: isWholeWeeks && options.cyclic };
          return filling(run, await new run.core.WeekendSearch(from, asked, scope, today(), pins));
        }}
        details={({ indicators, isOptimal }) => (
          <div class="stack weekend-result">
            {isOptimal && <Notice tone="good">Every weekend shift is filled, as evenly as can be.</Notice>}
            <WeekendReport indicators={indicators} />
          </div>
        )}
      >
        <Segmented
          label="Weekend shifts already on the roster"
          value={options.replan ?? false}
          onChange={(replan) => set({ replan })}
          options={[
            [false, "Keep them"],
            [true, "Plan them afresh"],
          ]}
        />
        <Checkbox
          label="Pin the result"
          hint="The other tools then leave these weekends alone."
          value={pins}
          onChange={setPins}
        />
        <Disclosure title="Advanced">
          <Checkbox
            label="The period repeats"
            hint={isWholeWeeks ? "The rules also hold from its end to its start." : "It must be whole weeks for this."}
            disabled={!isWholeWeeks}
            value={isWholeWeeks && (options.cyclic ?? false)}
            onChange={(cyclic) => set({ cyclic })}
          />
          <Select
            label="Method"
            value={options.method}
            onChange={(method) => set({ method })}
            options={[
              ["best", "Best: ejection chains"],
              ["versteegh", "Baseline: Versteegh's heuristic"],
              ["vanDerVeen", "Van der Veen's heuristic"],
            ]}
          />
        </Disclosure>
      </ToolFrame>
      <Standing />
    </div>
  );
}

async function pinAll() {
  await change("Pin the weekends", (now) => ({ pinWeekends: scopeOf("all", now) }));
  toast("The weekends are pinned.", { tone: "good", action: { label: "Take back", run: undo } });
}

async function pinAndGoOn() {
  await pinAll();
  activeTool.value = "Fill the rest";
}

function Standing() {
  const { value: indicators, error } = useAnswer(() => core.weekendIndicators(ward.value), [ward.value]);
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (!indicators || indicators.whole + indicators.half === 0) return null;
  return (
    <div class="weekend-standing">
      <Section title="The weekends now" hint="Edit them on the roster. When they are right, pin them.">
        <div class="row">
          <Button icon={Pin} onClick={pinAll}>
            Pin
          </Button>
          <Button icon={ArrowRight} class="grow" onClick={pinAndGoOn}>
            Pin and plan the rest
          </Button>
        </div>
        <WeekendReport indicators={indicators} />
      </Section>
    </div>
  );
}
