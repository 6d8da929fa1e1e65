// The staff calendar on the planner's own device: for staff taking turns, or for the planner to enter one answer.
import { batch, signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { spoken, staffSpeech, switchTo } from "../../language/choice.ts";
import { ENGLISH } from "../../language/speech.ts";
import { Desk } from "../../staff/Desk.tsx";
import { NamePicker } from "../../staff/NamePicker.tsx";
import { draftKey } from "../../staff/storage.ts";
import { ask, Button, formatPeriod, Notice, t, toast, today } from "../../ui/index.ts";
import { toasts } from "../../ui/messages.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { Via } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { staff } from "../../worker/staff.ts";
import { isHandedOver } from "../screen.ts";
import { ward } from "../store.ts";
import { takeIn } from "./collect.ts";
import { personalUrl } from "./links.ts";

const SHARED_KEY = "selfroster.shared-device.1";

/** Whom the device is handed to: the whole team, or the planner on one person's behalf. */
export const handedTo = signal<"everyone" | number | undefined>(undefined);

export function handOver(to: typeof handedTo.value) {
  batch(() => {
    if (to === undefined) switchTo(ENGLISH);
    handedTo.value = to;
    isHandedOver.value = to !== undefined;
    // The planner's messages, with their buttons, are not for staff.
    if (to === "everyone") toasts.value = [];
  });
  try {
    sessionStorage.setItem(SHARED_KEY, to === "everyone" ? ward.peek().id : "");
  } catch {
    // Without it a reload goes back to the planner's screens.
  }
}

/** A reload must not show staff the planner's screens. */
export function resumeHandOver() {
  try {
    if (sessionStorage.getItem(SHARED_KEY) === ward.peek().id) handOver("everyone");
  } catch {
    // Nothing was stored.
  }
}

export function HandOver({ to }: { to: "everyone" | number }) {
  const [picked, setPicked] = useState<number>();
  useEffect(() => {
    if (to !== "everyone") return;
    let isHanded = true;
    void staffSpeech(ward.peek().language).then((speech) => isHanded && switchTo(speech));
    return () => {
      isHanded = false;
    };
  }, [to]);
  const { language } = spoken.value;
  if (to !== "everyone")
    return <LocalDesk key={language} person={to} via="planner" onDone={() => handOver(undefined)} />;
  if (picked === undefined) return <WhoIsNext key={language} onPick={setPicked} />;
  return <LocalDesk key={language} person={picked} via="sharedDevice" onDone={() => setPicked(undefined)} />;
}

function WhoIsNext({ onPick }: { onPick(id: number): void }) {
  const team = ward.value;
  const { value } = useAnswer(() => core.roundOverview(team, today()), [team]);
  async function leave() {
    const text = t("The planner's screens show everyone's schedule, absences and wishes.");
    if (await ask(t("Are you the planner?"), text, t("Yes, go back"))) handOver(undefined);
  }
  if (!value) return null;
  const action = <Button onClick={leave}>{t("Planner")}</Button>;
  return (
    <NamePicker
      subtitle={`${team.name} · ${formatPeriod(team)}`}
      people={value.people}
      onPick={onPick}
      action={action}
    />
  );
}

function LocalDesk({ person, via, onDone }: { person: number; via: Via; onDone(): void }) {
  const { value, error } = useAnswer(async () => {
    const link = await personalUrl(person);
    return { link, key: `${draftKey(await staff.openLink(link, undefined), person)}.${via}` };
  }, [person]);
  const { language } = spoken.value;
  async function handIn(link: string) {
    const [reply] = await takeIn({ enterReply: { link, via } });
    const { name, text, details, verdict } = reply?.receipt ?? {};
    if (verdict === "taken")
      toast(`${name}: ${language === "en" ? text : t("Your planner has your answer")}`, { tone: "good" });
    else if (reply?.link && via === "sharedDevice")
      toast(`${name}: ${t("You have already answered with your key. Your planner decides which answer counts.")}`);
    else throw new Error([text, ...(details ?? [])].join(" "));
    onDone();
  }
  if (value)
    return (
      <Desk
        seat={{ link: value.link, person }}
        storageKey={value.key}
        leave={{ label: t("Back"), run: onDone }}
        handIn={handIn}
      />
    );
  if (!error) return null;
  return (
    <main class="staff narrow stack">
      <h1>{t("The calendar does not open")}</h1>
      <Notice tone="danger">{error}</Notice>
      <Button onClick={onDone}>{t("Back")}</Button>
    </main>
  );
}
