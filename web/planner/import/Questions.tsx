import { CircleCheck, CircleHelp } from "lucide-preact";
import {
  Checkbox,
  classes,
  count,
  formatDate,
  OptionalNumberField,
  Section,
  Segmented,
  Select,
  TextField,
} from "../../ui/index.ts";
import type { Answers, Asked, Question } from "../../wasm/sheets.js";
import { Code, CodeMeaning } from "./CodeMeaning.tsx";
import { answer, answerRow, mayBeWorked, questionKey, type Result, update } from "./session.ts";

const ENCODINGS = [
  [undefined, "Choose…"],
  ["windows-1252", "Western European (Windows)"],
  ["macintosh", "Western European (Mac)"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1254", "Turkish"],
  ["windows-1253", "Greek"],
  ["windows-1251", "Cyrillic"],
  ["gbk", "Chinese"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["big5", "Traditional Chinese"],
] as const;

const TITLES: Record<Exclude<Asked["kind"], "code">, string> = {
  row: "Is this a person?",
  repeats: "Which entry counts on that day?",
  doubt: "Is this really right?",
  dateOrder: "Which date is meant?",
  start: "When does the sheet start?",
  period: "Which period is this for?",
  namesakes: "Are there people with the same name?",
  shortRows: "Some rows are shorter than the header",
  encoding: "Which alphabet is the file in?",
  sheet: "Which sheet is the roster?",
};

/** What the files leave open. A question stays in view once it is answered. */
export function Questions({ result, answers }: { result: Result; answers: Answers }) {
  const hasBegun = mayBeWorked(result);
  if (result.asked.length === 0 && !hasBegun) return null;
  const open = new Set(result.reading.questions.map(questionKey));
  function item(question: Question) {
    const { asked, error } = question;
    const isOpen = open.has(questionKey(question));
    const Icon = isOpen ? CircleHelp : CircleCheck;
    return (
      <li key={questionKey(question)} class={classes("import-question", isOpen && "open")}>
        <Icon size={18} role="img" aria-label={isOpen ? "To answer" : "Answered"} />
        <div>
          <strong>
            {asked.kind === "code" ? (
              <>
                What does <Code code={asked.code} /> mean?
              </>
            ) : (
              TITLES[asked.kind]
            )}
          </strong>
          <p class="hint">
            {asked.kind === "code"
              ? `${reason(error.problem)}${asked.cells > 0 ? `In ${count(asked.cells, "cell")}, first` : "First"} in ${error.place}.`
              : `${error.place}: ${error.problem}.`}
            {asked.kind === "doubt" && " If it was misread, point at the right rows and columns below."}
          </p>
        </div>
        <Answer asked={asked} answers={answers} />
      </li>
    );
  }
  return (
    <Section title="Questions">
      <ul class="import-questions">
        {result.asked.map(item)}
        {hasBegun && <Worked value={result.from.isWorked} />}
      </ul>
    </Section>
  );
}

/** That a code is unknown goes without saying. */
const reason = (problem: string) => (/unknown shift code|no meaning yet/.test(problem) ? "" : `${problem}. `);

function Worked({ value }: { value: boolean | undefined }) {
  const isOpen = value === undefined;
  const Icon = isOpen ? CircleHelp : CircleCheck;
  return (
    <li class={classes("import-question", isOpen && "open")}>
      <Icon size={18} role="img" aria-label={isOpen ? "To answer" : "Answered"} />
      <div>
        <strong>Is this roster already in use?</strong>
        <p class="hint">
          Its period has begun. A roster in use is kept as published, and the next period follows on from it.
        </p>
      </div>
      <Segmented<boolean | undefined>
        label="The roster"
        hideLabel
        value={value}
        options={[
          [true, "In use"],
          [false, "Still to finish"],
        ]}
        onChange={(isWorked) => update({ isWorked })}
      />
    </li>
  );
}

function Answer({ asked, answers }: { asked: Asked; answers: Answers }) {
  const firstDay = (
    <TextField
      type="date"
      label="First day"
      value={answers.start ?? ""}
      onChange={(start) => answer({ start: start || undefined })}
    />
  );
  switch (asked.kind) {
    case "code":
      return <CodeMeaning code={asked.code} known={asked.known} answers={answers} />;
    case "row":
      return (
        <Segmented<boolean | undefined>
          label={asked.name}
          hideLabel
          value={answers.people?.includes(asked.name) || (answers.skip?.includes(asked.name) ? false : undefined)}
          options={[
            [false, "Skip it"],
            [true, "A person"],
          ]}
          onChange={(isPerson) => answerRow(asked.name, !!isPerson)}
        />
      );
    case "repeats":
      return (
        <Segmented<Answers["repeats"]>
          label="The entry that counts"
          hideLabel
          value={answers.repeats}
          options={[
            ["both", "Both"],
            ["first", "Only the first"],
            ["last", "Only the last"],
          ]}
          onChange={(repeats) => answer({ repeats })}
        />
      );
    case "doubt":
      return <Checkbox label="Yes, take it as it is" value={!!answers.trust} onChange={(trust) => answer({ trust })} />;
    case "dateOrder":
      return (
        <Segmented<Answers["dateOrder"]>
          label="The date"
          hideLabel
          value={answers.dateOrder}
          options={[
            ["dmy", formatDate(asked.dayFirst, "full")],
            ["mdy", formatDate(asked.monthFirst, "full")],
          ]}
          onChange={(dateOrder) => answer({ dateOrder })}
        />
      );
    case "start":
      return firstDay;
    case "period":
      return (
        <div class="import-meaning">
          {firstDay}
          <OptionalNumberField
            label="Days"
            min={1}
            max={400}
            value={answers.days}
            onChange={(days) => answer({ days })}
          />
        </div>
      );
    case "namesakes":
      return (
        <Checkbox
          label="Yes, keep them apart"
          value={!!answers.namesakes}
          onChange={(namesakes) => answer({ namesakes })}
        />
      );
    case "shortRows":
      return (
        <Checkbox
          label="The missing cells at the end are empty"
          value={!!answers.shortRows}
          onChange={(shortRows) => answer({ shortRows })}
        />
      );
    case "encoding":
      return (
        <Select<Answers["encoding"]>
          label="Alphabet"
          hideLabel
          value={answers.encoding}
          options={ENCODINGS}
          onChange={(encoding) => answer({ encoding })}
        />
      );
    case "sheet":
      return (
        <Select<Answers["sheet"]>
          label="Sheet"
          hideLabel
          value={answers.sheet}
          options={[[undefined, "Choose…"], ...asked.names.map((name) => [name, name] as const)]}
          onChange={(sheet) => answer({ sheet })}
        />
      );
  }
}
