import { Badge, count } from "../../ui/index.ts";
import type { Figures, Finished, Method } from "../../wasm/planner.js";
import { ward } from "../store.ts";
import type { Job } from "./useJob.ts";

const METHODS: [Method, string][] = [
  ["gentle", "Least harm"],
  ["score", "Lowest score first"],
  ["best", "Fewest changes"],
];

interface Props {
  jobs: Record<Method, Job<{ finished: Finished }>>;
  value: Method;
  onChange(method: Method): void;
}

function figures({ openPlaces, changedDays, discomforts }: Figures): string {
  const parts = [`${openPlaces} open`, count(changedDays, "changed day")];
  return [...parts, ...(ward.value.comfort ? [count(discomforts, "discomfort")] : [])].join(" · ");
}

/** The methods' results side by side. The chosen one is on the roster. */
export function Methods({ jobs, value, onChange }: Props) {
  return (
    <fieldset class="methods">
      <legend class="visually-hidden">Method</legend>
      {METHODS.map(([method, title]) => {
        const { result, error, isFresh } = jobs[method];
        const after = isFresh ? result?.finished.outcome.after : undefined;
        return (
          <label key={method}>
            <input
              type="radio"
              name="method"
              checked={method === value}
              disabled={!result}
              onChange={() => onChange(method)}
            />
            <span>
              <strong>{title}</strong> {method === "gentle" && <Badge tone="good">Recommended</Badge>}
            </span>
            <span class="method-figures">{after ? figures(after) : error ? "No result" : "Working…"}</span>
          </label>
        );
      })}
    </fieldset>
  );
}
