import { useId } from "preact/hooks";
import { Field, type FieldProps, useDraft } from "./fields.tsx";

export type Options<Value> = readonly (readonly [value: Value, label: string])[];
type ChoiceProps<Value> = FieldProps<Value> & { options: Options<NoInfer<Value>> };

/** Options may be small objects, such as the variants of a Rust enum. */
const same = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

export function Select<Value>({ options, disabled, ...field }: ChoiceProps<Value>) {
  const [shown, commit] = useDraft(field);
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          class="input"
          disabled={disabled}
          value={options.findIndex(([value]) => same(value, shown))}
          onChange={(event) => {
            const chosen = options[event.currentTarget.selectedIndex];
            if (chosen) void commit(chosen[0]);
          }}
        >
          {options.map(([, label], index) => (
            <option key={index} value={index}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Two to four short options side by side. */
export function Segmented<Value>({ options, label, hideLabel, hint, disabled, ...field }: ChoiceProps<Value>) {
  const [[shown, commit], name] = [useDraft(field), useId()];
  return (
    <fieldset class="field" disabled={disabled}>
      <legend class={hideLabel ? "visually-hidden" : "label"}>{label}</legend>
      <div class="segments">
        {options.map(([value, text]) => (
          <label key={text}>
            <input type="radio" name={name} checked={same(value, shown)} onChange={() => commit(value)} />
            {text}
          </label>
        ))}
      </div>
      {hint && <span class="hint">{hint}</span>}
    </fieldset>
  );
}

export function Checkbox({ label, hideLabel, hint, disabled, ...field }: FieldProps<boolean>) {
  const [[shown, commit], id] = [useDraft(field), useId()];
  return (
    <div class="check">
      <input
        id={id}
        type="checkbox"
        checked={shown}
        disabled={disabled}
        aria-describedby={hint && `${id}-hint`}
        onChange={(event) => commit(event.currentTarget.checked)}
      />
      <label for={id} class={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      {hint && (
        <span id={`${id}-hint`} class="hint">
          {hint}
        </span>
      )}
    </div>
  );
}

/** Any number of the options, given back in their order. */
export function CheckList<Value>(props: FieldProps<Value[]> & { options: Options<NoInfer<Value>> }) {
  const { options, label, hideLabel, hint, disabled } = props;
  const [shown, commit] = useDraft(props);
  const toggled = (value: Value, on: boolean) =>
    options.map(([option]) => option).filter((option) => (option === value ? on : shown.includes(option)));
  return (
    <fieldset class="field" disabled={disabled}>
      <legend class={hideLabel ? "visually-hidden" : "label"}>{label}</legend>
      <div class="check-list">
        {options.map(([value, text]) => (
          <Checkbox
            key={value}
            label={text}
            value={shown.includes(value)}
            onChange={(on) => commit(toggled(value, on))}
          />
        ))}
      </div>
      {hint && <span class="hint">{hint}</span>}
    </fieldset>
  );
}
