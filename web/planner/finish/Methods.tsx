import type { ComponentChildren } from "preact";
import { Badge, count } from "../../ui/index.ts";
import type { Finished, Method, Outcome } from "../../wasm/planner.js";
import { ward } from "../store.ts";
import type { Job } from "../tools/useJob.ts";

const METHODS: [Method, string][] = [
  ["gentle", "Least harm"],
  ["score", "Lowest score first"],
  ["best", "Fewest changes"],
];

interface Props {
  jobs: Record<Method, Job<{ report: Finished }>>;
  value: Method;
  onChange(method: Method): void;
}

export function inFigures({ after: { openPlaces, changedDays, discomforts }, broken }: Outcome): string {
  return [
    `${openPlaces} open`,
    broken.length > 0 && count(broken.length, "broken rule"),
    count(changedDays, "changed day"),
    ward.value.comfort && count(discomforts, "discomfort"),
  ]
    .filter(Boolean)
    .join(" · ");
}

interface ChoiceProps {
  group: string;
  title: string;
  badge?: string;
  figures: string;
  checked: boolean;
  disabled?: boolean;
  onChoose(): void;
  children?: ComponentChildren;
}

/** One roster among several, with its figures. */
export function Choice({ group, title, badge, figures, checked, disabled, onChoose, children }: ChoiceProps) {
  return (
    <label>
      <input type="radio" name={group} checked={checked} disabled={disabled} onChange={onChoose} />
      <span>
        <strong>{title}</strong> {badge && <Badge tone="good">{badge}</Badge>}
      </span>
      <span class="method-figures">{figures}</span>
      {children && <span class="method-figures">{children}</span>}
    </label>
  );
}

/** The methods' results side by side. The chosen one is on the roster. */
export function Methods({ jobs, value, onChange }: Props) {
  return (
    <fieldset class="methods">
      <legend>Method</legend>
      {METHODS.map(([method, title]) => {
        const { result, error, isFresh } = jobs[method];
        const outcome = isFresh ? result?.report.outcome : undefined;
        return (
          <Choice
            key={method}
            group="method"
            title={title}
            badge={method === "gentle" ? "Recommended" : undefined}
            figures={outcome ? inFigures(outcome) : error ? "No result" : "Working…"}
            checked={method === value}
            disabled={!result}
            onChoose={() => onChange(method)}
          />
        );
      })}
    </fieldset>
  );
}
