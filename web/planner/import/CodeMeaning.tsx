import { type Options, Select, TextField } from "../../ui/index.ts";
import type { Answers, Meaning } from "../../wasm/sheets.js";
import { answer } from "./session.ts";

type Choice = "" | "shift" | Exclude<Meaning, { shift: unknown }>;

const OFFICE_HOURS = { start: "09:00", end: "17:00" };

interface Props {
  code: string;
  /** Codes that this one may be another spelling of. */
  known: string[];
  answers: Answers;
  /** What it is taken for until the planner says otherwise. */
  assumed?: Meaning;
}

/** A text from the sheet, or the colour of its empty cells. */
export function Code({ code }: { code: string }) {
  if (!/^#[0-9A-F]{6}$/.test(code)) return <>“{code}”</>;
  return (
    <>
      the colour <span class="import-swatch" style={{ background: code }} role="img" aria-label={code} />
    </>
  );
}

/** What a code stands for, with its times if it is a shift. */
export function CodeMeaning({ code, known, answers, assumed }: Props) {
  const others = answers.codes?.filter((given) => given.code !== code) ?? [];
  const meaning = answers.codes?.find((given) => given.code === code)?.meaning ?? assumed;
  const times = typeof meaning === "object" && "shift" in meaning ? meaning.shift : undefined;
  const set = (meaning: Meaning) => answer({ codes: [...others, { code, meaning }] });
  const options: Options<Choice> = [
    ...(meaning ? [] : [["", "Choose…"] as const]),
    ["shift", "A shift"],
    ["absence", "Leave or another absence"],
    ["off", "A day off"],
    ...known.filter((other) => other !== code).map((same) => [{ same }, `The same as ${same}`] as const),
  ];
  return (
    <div class="import-meaning">
      <Select<Choice>
        label={`What ${code} means`}
        hideLabel
        value={times ? "shift" : ((meaning as Choice | undefined) ?? "")}
        options={options}
        onChange={(choice) => choice && set(choice === "shift" ? { shift: OFFICE_HOURS } : choice)}
      />
      {times &&
        (["start", "end"] as const).map((side) => (
          <TextField
            key={side}
            type="time"
            label={`${code} ${side}s at`}
            hideLabel
            value={times[side]}
            onChange={(time) => time && set({ shift: { ...times, [side]: time } })}
          />
        ))}
    </div>
  );
}
