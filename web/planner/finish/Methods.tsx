import { count } from "../../ui/index.ts";
import type { Finished, Method } from "../../wasm/planner.js";
import type { Job } from "./useJob.ts";

const METHODS: [Method, string][] = [
  ["score", "Lowest score first"],
  ["best", "Fewest changes"],
];

interface Props {
  jobs: Record<Method, Job<{ finished: Finished }>>;
  value: Method;
  onChange(method: Method): void;
}

/** Both methods' results side by side. The chosen one is on the roster. */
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
            <strong>{title}</strong>
            <span>{after ? count(after.shortages, "open place") : error ? "No result" : "Working…"}</span>
            <span>{after && count(after.changedDays, "changed day")}</span>
          </label>
        );
      })}
    </fieldset>
  );
}
