import { ChevronRight, CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { t } from "../language/speech.ts";
import { Button } from "./Button.tsx";
import type { Tone } from "./messages.ts";

type Parent = { children: ComponentChildren };

const ICONS = { neutral: Info, info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Notice({ tone = "info", children }: Parent & { tone?: Tone }) {
  const Icon = ICONS[tone];
  return (
    <div class={`notice tone-${tone}`} role={tone === "danger" ? "alert" : undefined}>
      <Icon size={16} aria-hidden="true" />
      <div class="grow">{children}</div>
    </div>
  );
}

export function Badge({ tone = "neutral", children }: Parent & { tone?: Tone }) {
  return <span class={`badge tone-${tone}`}>{children}</span>;
}

/** A titled part of a panel. `action` sits beside the title. */
export function Section(props: Parent & { title: string; hint?: string; action?: ComponentChildren }) {
  return (
    <section class="stack">
      <div>
        <div class="row spread">
          <h3>{props.title}</h3>
          {props.action}
        </div>
        {props.hint && <p class="hint">{props.hint}</p>}
      </div>
      {props.children}
    </section>
  );
}

/** A section that starts folded. Its content is rendered only while it is open. */
export function Disclosure({ title, open: initially = false, children }: Parent & { title: string; open?: boolean }) {
  const [open, setOpen] = useState(initially);
  return (
    <details class="disclosure" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <ChevronRight size={14} aria-hidden="true" />
        {title}
      </summary>
      {open && <div class="stack">{children}</div>}
    </details>
  );
}

export function Stats({ children }: Parent) {
  return <dl class="stats">{children}</dl>;
}

/** A headline figure inside {@link Stats}, with what it was before if that differs. */
export function Stat({ label, value, before }: { label: string; value: string | number; before?: string | number }) {
  return (
    <div class="stat">
      <dt>{label}</dt>
      <dd>
        {before !== undefined && before !== value && <span class="before">{before} → </span>}
        {value}
      </dd>
    </div>
  );
}

/** A list that shows its first items and more on request, so that thousands stay quick. */
export function LongList<Item>(props: {
  items: readonly Item[];
  first?: number;
  children(item: Item): ComponentChildren;
}) {
  const [shown, setShown] = useState(props.first ?? 8);
  const hidden = props.items.length - shown;
  return (
    <div>
      <ul class="list">
        {props.items.slice(0, shown).map((item, index) => (
          <li key={index}>{props.children(item)}</li>
        ))}
      </ul>
      {hidden > 0 && (
        <Button size="small" onClick={() => setShown(shown + 100)}>
          {t("Show {count} more", { count: Math.min(hidden, 100) })}
        </Button>
      )}
    </div>
  );
}
