// The page without a link: the periods that this phone knows, and a way to bring in another link.
import { FolderOpen } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import {
  ask,
  Button,
  Disclosure,
  Field,
  formatDate,
  formatPeriod,
  ShiftChip,
  showError,
  t,
  today,
} from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import { staff } from "../worker/staff.ts";
import { showLink } from "./address.ts";
import { LanguagePicker } from "./LanguagePicker.tsx";
import { open, usualPlace } from "./opening.ts";
import { Standing } from "./Standing.tsx";
import { startSession } from "./session.ts";
import { draftKey, forgetEverything, isSamePeriod, type KeptLink, keptKeys, keptLinks } from "./storage.ts";
import { namedShifts, shiftLabel, shiftTimes, taskText } from "./words.ts";

/** More than the longest link, and less than browsers allow in an address. */
const MOST_CHARACTERS = 1_500_000;
const NEXT_SHIFTS = 3;

export function Home({
  title,
  isStuck,
  children,
}: {
  title?: string;
  isStuck?: boolean;
  children?: ComponentChildren;
}) {
  const links = keptLinks();
  const periods = links
    .filter((kept) => links.find((other) => isSamePeriod(other, kept)) === kept)
    .sort((a, b) => a.start.localeCompare(b.start));
  async function forget() {
    const text = t("Your key, your rosters and anything that you have not sent are removed from this browser.");
    if (!(await ask(t("Forget me here?"), text, t("Forget me")))) return;
    forgetEverything();
    location.replace(location.pathname);
  }
  const entry = <LinkEntry />;
  return (
    <main class="staff narrow stack loose">
      <div class="staff-title">
        <h1 class="grow">{title ?? t("My shifts")}</h1>
        <LanguagePicker />
      </div>
      {children}
      {periods.map((kept) => (
        <Period key={kept.link} kept={kept} />
      ))}
      {periods.length > 0 && !isStuck ? <Disclosure title={t("Open another link")}>{entry}</Disclosure> : entry}
      {periods.length + keptKeys().length > 0 && (
        <div class="stack tight">
          <p class="hint">
            {t("To keep this page at hand, choose “Install” or “Add to Home Screen” in your browser's menu.")}
          </p>
          <div>
            <Button size="small" onClick={forget}>
              {t("Forget me on this device")}
            </Button>
          </div>
        </div>
      )}
    </main>
  );
}

function Period({ kept }: { kept: KeptLink }) {
  const { value } = useAnswer(async () => {
    const opened = await open(kept.link);
    const place = usualPlace(opened);
    return {
      ...opened,
      session: place && (await startSession(place.seat, draftKey(place.contents, place.seat.person))),
    };
  }, [kept.link]);
  if (!value?.places.length) return null;
  const [{ contents, session }, view] = [value, value.session?.look.value.view];
  const next = view?.days.filter((day) => kept.step === "publish" && day.date >= today() && shiftTimes(view, day.code));
  return (
    <section class="card stack tight">
      <div>
        <h2>{formatPeriod(kept)}</h2>
        <p class="hint">{[view?.name, contents.team].filter(Boolean).join(" · ")}</p>
      </div>
      {session && <Standing session={session} />}
      {view &&
        next?.slice(0, NEXT_SHIFTS).map(({ date, code }) => (
          <p key={date} class="staff-line">
            <ShiftChip shifts={namedShifts(view)} code={code} />
            <span class="grow">
              <strong>{date === today() ? t("Today") : formatDate(date)}</strong> {shiftLabel(view, code)}
            </span>
            <span class="hint numeric">{shiftTimes(view, code)}</span>
          </p>
        ))}
      <Button
        kind={kept.step === "publish" || session?.status()?.[1] === "good" ? undefined : "primary"}
        onClick={() => showLink(kept.link)}
      >
        {taskText(kept.step)}
      </Button>
    </section>
  );
}

function LinkEntry() {
  const [text, setText] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  async function enter(entered: string) {
    if (!(await staff.readKey(entered))) await staff.openLink(entered, undefined);
    showLink(entered);
  }
  return (
    <div class="stack">
      <Field label={t("Your link")} hint={t("Open the link or key that your planner sent you, or paste it here.")}>
        {(control) => (
          <textarea
            {...control}
            class="input"
            rows={3}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
        )}
      </Field>
      <div class="row">
        <Button onClick={() => enter(text)}>{t("Open")}</Button>
        <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
          {t("Open a file")}
        </Button>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget: input }) => {
          input.files?.[0]?.slice(0, MOST_CHARACTERS).text().then(enter).catch(showError);
          input.value = "";
        }}
      />
    </div>
  );
}
