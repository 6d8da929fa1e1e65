import { useCallback } from "preact/hooks";
import { count, formatNumber, formatPercent, formatScore, Notice, showError, today } from "../../ui/index.ts";
import type { FinishRequest, PersonResult, Ward } from "../../wasm/planner.js";
import { ward } from "../store.ts";
import { type Run, useJob } from "../tools/useJob.ts";
import { setFinish } from "./Settings.tsx";

const [WIDTH, HEIGHT, LEFT] = [328, 184, 36];
const KEPT_BAND = { top: 22, bottom: 86 };
const SCORE_BAND = { top: 118, bottom: 176 };

const scale =
  (low: number, high: number, { top, bottom }: typeof KEPT_BAND) =>
  (value: number) =>
    bottom - ((value - low) / (high - low || 1)) * (bottom - top);

function Level({ y, label, isLimit }: { y: number; label: string; isLimit?: boolean }) {
  return (
    <>
      <line class={isLimit ? "limit" : "level"} x1={LEFT} x2={WIDTH} y1={y} y2={y} />
      <text x={LEFT - 5} y={y + 3.5} text-anchor="end">
        {label}
      </text>
    </>
  );
}

/** One column a person, lowest score first: it shows whether the changes fall where they should. */
export function PeopleChart({ people, limit }: { people: PersonResult[]; limit: number }) {
  const names = new Map(ward.value.people.map(({ id, name }) => [id, name]));
  const scored = people.flatMap(({ scoreBefore: before, scoreAfter, ...person }) =>
    before === undefined ? [] : { ...person, before, after: scoreAfter ?? before },
  );
  if (scored.length === 0) return <p class="muted">Nobody has proposed a shift.</p>;
  scored.sort((a, b) => a.before - b.before);
  const scores = scored.flatMap(({ before, after }) => [before, after]);
  const [low, high] = [Math.floor(Math.min(...scores) * 2) / 2, Math.ceil(Math.max(...scores) * 2) / 2];
  const lowestKept = Math.min(...scored.map(({ kept }) => kept));
  const [keptY, scoreY] = [scale(Math.min(limit, lowestKept, 95), 100, KEPT_BAND), scale(low, high, SCORE_BAND)];
  const column = (WIDTH - LEFT) / scored.length;
  const radius = Math.max(1, Math.min(3, column / 2 - 0.5));
  const changed = scored.filter(({ changedDays }) => changedDays > 0).length;
  const summary = `${changed} of ${count(scored.length, "person", "people")} are changed. The least that anyone keeps is ${formatPercent(lowestKept)}.`;
  return (
    <figure class="stack tight">
      <svg class="chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Kept and score by person">
        <text class="heading" y={11}>
          Kept, against the limit
        </text>
        <Level y={keptY(100)} label="100%" />
        {limit < 100 && <Level y={keptY(limit)} label={`${limit}%`} isLimit />}
        <text class="heading" y={107}>
          Score, before ○ and after ●
        </text>
        {[...new Set([low, high])].map((score) => (
          <Level key={score} y={scoreY(score)} label={formatNumber(score)} />
        ))}
        {scored.map(({ person, kept, before, after }, index) => (
          <g key={person} transform={`translate(${LEFT + (index + 0.5) * column})`}>
            <title>{`${names.get(person)}: ${formatPercent(kept)} kept, score ${formatScore(before)} to ${formatScore(after)}`}</title>
            <rect x={-column / 2} width={column} y={KEPT_BAND.top - 6} height={HEIGHT} />
            <line y1={keptY(100)} y2={keptY(kept)} stroke-width={radius / 2} />
            <circle cy={keptY(kept)} r={radius} />
            <line y1={scoreY(before)} y2={scoreY(after)} stroke-width={radius / 2} />
            <circle class="before" cy={scoreY(before)} r={radius} />
            <circle cy={scoreY(after)} r={radius} />
          </g>
        ))}
      </svg>
      <figcaption class="hint">Each column is a person, lowest score on the left. {summary}</figcaption>
    </figure>
  );
}

export function KeptCostChart({ team, request }: { team: Ward; request: FinishRequest }) {
  const { result: costs, error } = useJob(
    useCallback(({ core }: Run) => core.keptCosts(team, request, today()), [team, request]),
  );
  if (error) return <Notice tone="danger">{error}</Notice>;
  if (!costs) return <progress aria-label="Trying each limit" />;
  const most = Math.max(1, ...costs.map(({ openPlaces }) => openPlaces));
  return (
    <figure class="stack tight">
      <div class="costs">
        {costs.map(({ keep, openPlaces, changedDays }) => {
          const label = `Keep ${keep}%: ${count(openPlaces, "open place")}, ${count(changedDays, "changed day")}`;
          return (
            <button
              key={keep}
              type="button"
              aria-label={label}
              title={label}
              aria-pressed={keep === team.finish.keep}
              onClick={() => setFinish({ keep }).catch(showError)}
            >
              <strong>{openPlaces}</strong>
              <span class="bar" style={{ height: `${2 + (70 * openPlaces) / most}px` }} />
              {keep}%
            </button>
          );
        })}
      </div>
      <figcaption class="hint">Open places left at each limit. Choose one to use it.</figcaption>
    </figure>
  );
}
