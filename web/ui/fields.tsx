import type { ComponentChildren, InputHTMLAttributes } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { showError } from "./messages.ts";
import { useLeaveWarning } from "./page.ts";

export interface FieldProps<Value> {
  label: string;
  /** For a field in a table, whose heading says what it is. Screen readers still get the label. */
  hideLabel?: boolean;
  hint?: string;
  disabled?: boolean;
  value: Value;
  /** May return a promise. Once that settles the field shows `value` again, so a refused entry is put back. */
  onChange(value: Value): unknown;
}

type Labelled = Pick<FieldProps<unknown>, "label" | "hideLabel" | "hint">;
type Control = { id: string; "aria-describedby"?: string };

export function Field({
  label,
  hideLabel,
  hint,
  children,
}: Labelled & { children(control: Control): ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={hideLabel ? "visually-hidden" : "label"}>
        {label}
      </label>
      {children({ id, "aria-describedby": hint && `${id}-hint` })}
      {hint && (
        <span id={`${id}-hint`} class="hint">
          {hint}
        </span>
      )}
    </div>
  );
}

/** What the user has entered, until the owner of the value has taken or refused it. */
export function useDraft<Value>({ value, onChange }: Pick<FieldProps<Value>, "value" | "onChange">) {
  const [draft, setDraft] = useState<{ value: Value }>();
  async function commit(entered: Value) {
    const sent = { value: entered };
    setDraft(sent);
    try {
      await onChange(entered);
    } catch (error) {
      showError(error);
    }
    setDraft((now) => (now === sent ? undefined : now));
  }
  return [draft ? draft.value : value, commit] as const;
}

interface TextProps extends FieldProps<string> {
  type?: "text" | "date" | "time" | "search";
  placeholder?: string;
  unit?: string;
  /** Reports each keystroke, not only Enter and leaving the field. */
  live?: boolean;
  inputMode?: "numeric" | "decimal";
  list?: string;
  autofocus?: boolean;
}

export function TextField({ label, hideLabel, hint, value, onChange, unit, live, ...input }: TextProps) {
  const [shown, commit] = useDraft({ value, onChange });
  const [typed, setTyped] = useState<string>();
  useLeaveWarning(typed !== undefined);
  function finish() {
    if (typed !== undefined && typed !== shown) void commit(typed);
    setTyped(undefined);
  }
  // A dialog can close round a field that is still being typed in.
  const latest = useRef(finish);
  latest.current = finish;
  useEffect(() => () => latest.current(), []);
  return (
    <Field label={label} hideLabel={hideLabel} hint={hint}>
      {(control) => (
        <div class="with-unit">
          <input
            class="input"
            autocomplete="off"
            max={input.type === "date" ? "2200-12-31" : undefined}
            {...(input as InputHTMLAttributes)}
            {...control}
            value={typed ?? shown}
            onInput={(event) => (live ? commit : setTyped)(event.currentTarget.value)}
            onBlur={finish}
            onKeyDown={(event) => event.key === "Enter" && finish()}
          />
          {unit && <span class="hint">{unit}</span>}
        </div>
      )}
    </Field>
  );
}

interface NumberOptions {
  min?: number;
  max?: number;
  unit?: string;
  placeholder?: string;
  /** How many of the value make one on screen: 60 shows minutes as hours. Without it only whole numbers are taken. */
  scale?: number;
}

export function parseNumber(text: string, label: string, { min = 0, max = 1_000_000, scale }: NumberOptions): number {
  const [, sign, hours, minutes] = (scale === 60 && /^(-?)(\d+):([0-5]\d)$/.exec(text)) || [];
  const number = hours ? Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) : Number(text.replace(",", "."));
  if (text === "" || !(number >= min && number <= max) || !(scale || Number.isInteger(number))) {
    const range = max < 1_000_000 ? `from ${min} to ${max}` : `of ${min} or more`;
    throw new Error(`${label}: "${text}" is not a ${scale ? "" : "whole "}number ${range}.`);
  }
  return Math.round(number * (scale ?? 1));
}

/** An empty field is undefined. */
export function OptionalNumberField(props: FieldProps<number | undefined> & NumberOptions & { required?: boolean }) {
  const { value, onChange, min, max, scale, required, ...text } = props;
  return (
    <TextField
      {...text}
      inputMode={min !== undefined && min < 0 ? undefined : scale ? "decimal" : "numeric"}
      value={value === undefined ? "" : String(Math.round((100 * value) / (scale ?? 1)) / 100)}
      onChange={(typed) =>
        onChange(typed.trim() || required ? parseNumber(typed.trim(), text.label, props) : undefined)
      }
    />
  );
}

export function NumberField({ onChange, ...props }: FieldProps<number> & NumberOptions) {
  return <OptionalNumberField {...props} required onChange={(value) => onChange(value ?? 0)} />;
}

/** Spread on a number field whose value is in minutes. */
export const IN_HOURS = { scale: 60, unit: "h" } as const;
