import { Button, Dialog, formatScore, Notice, say, t } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { Move, MoveOption, StaffView, Worded } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import type { Session } from "./session.ts";
import { slotLabel } from "./words.ts";

export function Declined({ view }: { view: StaffView }) {
  if (view.declined.length === 0) return null;
  return (
    <section class="stack tight">
      <h2>{t("Moves that were declined")}</h2>
      {view.declined.map(({ asked, declined, message }) => (
        <Notice key={moveText(view, asked)} tone="neutral">
          <strong>{moveText(view, asked)}.</strong> {declined && message && say({ english: declined, message })}
        </Notice>
      ))}
    </section>
  );
}

export const moveText = (view: StaffView, { from, to }: Move) =>
  t("{from} to {to}", { from: slotLabel(view, from), to: slotLabel(view, to) });

export function MoveEnds({ view, move, discomforts = [] }: { view: StaffView; move: Move; discomforts?: Worded[] }) {
  return (
    <span class="staff-move grow">
      <span class="hint">{t("Give up")}</span>
      <span>{slotLabel(view, move.from)}</span>
      <span class="hint">{t("Take")}</span>
      <strong>{slotLabel(view, move.to)}</strong>
      {move.or?.map((to) => [
        <span key="or" class="hint">
          {t("or")}
        </span>,
        <span key="to">{slotLabel(view, to)}</span>,
      ])}
      {discomforts.length > 0 && <span class="hint staff-drawback">{discomforts.map(say).join(" ")}</span>}
    </span>
  );
}

export function OptionList({
  view,
  options,
  onPick,
}: {
  view: StaffView;
  options: MoveOption[];
  onPick(move: Move): unknown;
}) {
  return (
    <ul class="list">
      {options.map(({ asked, score, discomforts }, place) => (
        // Keyed by place, so that the focus stays when one suggestion makes way for the next.
        <li key={place} class="staff-line">
          <MoveEnds view={view} move={asked} discomforts={discomforts} />
          <span class="staff-gain">
            <span class="hint">{t("Score")}</span>
            <strong>{formatScore(score)}</strong>
          </span>
          <Button aria-label={t("Move from {move}", { move: moveText(view, asked) })} onClick={() => onPick(asked)}>
            {t("Move")}
          </Button>
        </li>
      ))}
    </ul>
  );
}

export function SecondChoices({ session, place, onClose }: { session: Session; place: number; onClose(): void }) {
  const { view, draft } = session.look.value;
  const { value: options, error } = useAnswer(() => staff.secondChoices(session.sitting(), place), [draft, place]);
  return (
    <Dialog title={t("A second choice")} onClose={onClose}>
      <p class="muted">
        {options?.length === 0
          ? t("No other move is open for this shift.")
          : t("It counts only if your first choice is gone.")}
      </p>
      {error && <Notice tone="danger">{error}</Notice>}
      <OptionList
        view={view}
        options={options ?? []}
        onPick={({ to }) => session.act({ addSecondChoice: [place, to] }).then(onClose)}
      />
    </Dialog>
  );
}
