import { WandSparkles } from "lucide-preact";
import { useState } from "preact/hooks";
import { Checkbox, Segmented } from "../../../ui/index.ts";
import type { Tool } from "../index.ts";
import { ToolFrame } from "../ToolFrame.tsx";
import { Details } from "./Details.tsx";
import { search } from "./search.ts";
import { Weights } from "./Weights.tsx";

function Panel() {
  const [keepsShifts, setKeepsShifts] = useState(true);
  const [seconds, setSeconds] = useState<number | undefined>(5);
  return (
    <ToolFrame
      action="Fill the roster"
      run={(run, from, scope) =>
        search(run, from, { scope, keep: keepsShifts ? "shifts" : "nothing", seed: 0 }, seconds)
      }
      details={(planned) => <Details planned={planned} />}
    >
      <Checkbox
        label="Keep the shifts that are there"
        hint={
          keepsShifts ? "Only free days are filled." : "Every day is planned anew, as near the proposals as can be."
        }
        value={keepsShifts}
        onChange={setKeepsShifts}
      />
      <Segmented
        label="Search for"
        hint="The roster improves for as long as it runs. Stop keeps the best."
        options={[
          [5, "5 seconds"],
          [60, "1 minute"],
          [undefined, "No limit"],
        ]}
        value={seconds}
        onChange={setSeconds}
      />
      <Weights />
    </ToolFrame>
  );
}

export const tool: Tool = {
  title: "Fill the rest",
  summary: "Plans what is still open within the rules, and shares hours, nights and weekends fairly.",
  icon: WandSparkles,
  order: 2,
  Panel,
};
