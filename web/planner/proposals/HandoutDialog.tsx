// Something for each person in turn: their key, or a personal link, which holds the key too.
import { ArrowRight, FileSpreadsheet, Mail, MessageSquare, QrCode } from "lucide-preact";
import { useState } from "preact/hooks";
import { fitsInCode, LinkCard } from "../../staff/LinkCard.tsx";
import {
  ask,
  Button,
  Checkbox,
  Dialog,
  download,
  Notice,
  Select,
  showError,
  TextField,
  t,
  toast,
} from "../../ui/index.ts";
import { useAnswer } from "../../ui/useAnswer.ts";
import type { Handout, Person } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { forStaff } from "../language.tsx";
import { STEP_NAMES } from "../screen.ts";
import { change, changeForGood, ward } from "../store.ts";
import { site, wardToSend } from "./links.ts";
import { SiteQuestion } from "./SiteField.tsx";
import { LinkSettings, printCodes, task } from "./sending.tsx";

const keyTask = () => forStaff(() => t("Your key for the roster. Open it once on your phone, and keep it to yourself"));

interface Props {
  handout: Handout;
  person?: number;
  onClose(): void;
  onTeamLink?(): void;
}

/** Of one person, or of everyone. */
const markSent = (id: number | undefined, sent = true) =>
  changeForGood(({ people }) => ({
    markKeysSent: { people: id === undefined ? people.map((person) => person.id) : [id], sent },
  })).catch(showError);

export function HandoutDialog({ handout, person: first, onClose, onTeamLink }: Props) {
  const [team, isKey] = [ward.value, handout === "key"];
  const { value: links, error } = useAnswer(
    async () => core.everyonesUrls(await wardToSend(), site(), handout),
    [team, handout],
  );
  const [chosen, setChosen] = useState(first ?? (isKey ? team.people.find(({ key }) => !key?.sent)?.id : undefined));
  const place = Math.max(
    0,
    team.people.findIndex(({ id }) => id === chosen),
  );
  const [person, link] = [team.people[place], links?.[place]];
  const next = isKey
    ? [...team.people.slice(place + 1), ...team.people.slice(0, place)].find(({ key }) => !key?.sent)
    : team.people[place + 1];
  const [caption, label] = isKey ? [keyTask(), `Key for ${link?.name}`] : [task(team), `Link for ${link?.name}`];

  async function saveMailMerge() {
    const what = isKey ? "keys" : `${team.start} ${STEP_NAMES[team.round.step]} links`;
    download(`${team.name} ${what}.csv`, await core.mailMerge(await wardToSend(), site(), handout), "text/csv");
    await markSent(undefined);
  }
  const actions = links && (
    <>
      <Button icon={FileSpreadsheet} onClick={saveMailMerge}>
        Mail-merge file
      </Button>
      {links.every(({ url }) => fitsInCode(url)) && (
        <Button
          icon={QrCode}
          onClick={() => {
            printCodes(links, caption);
            return markSent(undefined);
          }}
        >
          Print QR codes
        </Button>
      )}
      {isKey && (
        <Button onClick={onTeamLink}>
          Team link
          <ArrowRight size={16} aria-hidden="true" />
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={isKey ? "Keys" : "Personal links"} onClose={onClose} actions={actions}>
      <p>
        {isKey
          ? "Send each person their key, once and to them only. Their phone keeps it, and from then on one team link serves everyone."
          : "Give each link to that person only. It holds their part of this step, and their key."}
      </p>
      {!isKey && <LinkSettings />}
      <SiteQuestion />
      {error && <Notice tone="danger">{error}</Notice>}
      {links && link && person && (
        <>
          <div class="round-fields">
            <Select
              label="Person"
              options={links.map(
                ({ person, name }, at) => [person, isKey && team.people[at]?.key?.sent ? `${name} ✓` : name] as const,
              )}
              value={person.id}
              onChange={setChosen}
            />
            <Button disabled={!next} onClick={() => setChosen(next?.id)}>
              Next person
            </Button>
          </div>
          <Contact key={person.id} person={person} text={`${team.name}. ${caption}:\n${link.url}`} />
          {isKey && (
            <div class="row spread">
              <Checkbox label="Sent" value={person.key?.sent ?? false} onChange={(sent) => markSent(person.id, sent)} />
              <Button kind="quiet" size="small" onClick={() => withdraw(person)}>
                Withdraw this key
              </Button>
            </div>
          )}
          <div class={isKey ? "round-key" : undefined}>
            <LinkCard url={link.url} label={label} fileName={label} onPassedOn={() => markSent(person.id)} />
          </div>
        </>
      )}
    </Dialog>
  );
}

function Contact({ person: { id, contact = "" }, text }: { person: Person; text: string }) {
  const [isMail, number, body] = [contact.includes("@"), contact.replace(/[^+\d]/g, ""), encodeURIComponent(text)];
  const mail = `mailto:${encodeURIComponent(contact).replace("%40", "@")}?subject=${encodeURIComponent(ward.value.name)}&body=${body}`;
  // iPhones read the text after "&", and other phones after "?".
  const [href, Icon] = isMail ? [mail, Mail] : [`sms:${number}?&body=${body}`, MessageSquare];
  return (
    <div class="round-fields">
      <TextField
        label="Mail address or phone number"
        value={contact}
        onChange={(text) => change("Change a contact", { setDetail: { person: id, detail: { contact: text } } })}
      />
      {(isMail || number) && (
        <a class="button" href={href} target="_blank" rel="noreferrer" onClick={() => markSent(id)}>
          <Icon size={16} aria-hidden="true" />
          {isMail ? "Write a mail" : "Write a text"}
        </a>
      )}
    </div>
  );
}

async function withdraw({ id, name }: Person) {
  const text =
    "It opens no link that you make from now on, and replies made with it are refused. They get a new key, which you send them.";
  if (!(await ask(`Withdraw the key of ${name}?`, text, "Withdraw"))) return;
  await changeForGood({ withdrawKey: id });
  toast(`${name} has a new key. It opens the team links that you make from now on.`, { tone: "good" });
}
