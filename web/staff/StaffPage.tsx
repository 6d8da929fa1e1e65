import { FolderOpen } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button, Field, formatPeriod, Notice, showError } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import type { LinkContents } from "../wasm/staff.js";
import { staff } from "../worker/staff.ts";
import { Desk } from "./Desk.tsx";
import { NamePicker } from "./NamePicker.tsx";
import { draftKey, load, nameKey, save } from "./storage.ts";

/** More than the longest link, and less than browsers allow in an address. */
const MOST_CHARACTERS = 1_500_000;

function linkInAddress() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

export function StaffPage() {
  const [link, setLink] = useState(linkInAddress);
  useEffect(() => {
    const follow = () => setLink(linkInAddress());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const { value, error, isFresh } = useAnswer(async () => (link ? staff.openLink(link) : undefined), [link]);
  if (!isFresh) return <Opening />;
  return value ? <Invited key={link} link={link} contents={value} /> : <NoLink error={error} />;
}

function Opening() {
  return (
    <main class="staff narrow">
      <h1 class="visually-hidden">My shifts</h1>
      <p class="muted">Opening…</p>
    </main>
  );
}

function Invited({ link, contents }: { link: string; contents: LinkContents }) {
  const isTeam = contents.audience === "team";
  const [chosen, setChosen] = useState(() => (isTeam ? load<number>(nameKey(contents)) : contents.people[0]?.id));
  function choose(id: number | undefined) {
    save(nameKey(contents), id);
    setChosen(id);
  }
  const person = contents.people.find(({ id }) => id === chosen);
  if (!person) {
    return (
      <NamePicker subtitle={`${contents.team} · ${formatPeriod(contents)}`} people={contents.people} onPick={choose} />
    );
  }
  const leave = isTeam ? { label: "Not you?", run: () => choose(undefined) } : undefined;
  return <Desk link={link} person={person.id} storageKey={draftKey(contents, person.id)} leave={leave} />;
}

function NoLink({ error }: { error: string | undefined }) {
  const [text, setText] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  /** The link goes into the address, so that a reload finds it again. */
  async function open(entered: string) {
    await staff.openLink(entered);
    location.hash = encodeURIComponent(entered);
  }
  return (
    <main class="staff narrow stack loose">
      <div class="stack tight">
        <h1>{error ? "This link does not open" : "My shifts"}</h1>
        <p class="muted">Open the link that your planner sent you, or paste it here.</p>
      </div>
      {error && <Notice tone="danger">{error}</Notice>}
      <Field label="Your link">
        {(control) => (
          <textarea
            {...control}
            class="input"
            rows={4}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
        )}
      </Field>
      <div class="row">
        <Button kind="primary" onClick={() => open(text)}>
          Open
        </Button>
        <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
          Open a file
        </Button>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget: input }) => {
          input.files?.[0]?.slice(0, MOST_CHARACTERS).text().then(open).catch(showError);
          input.value = "";
        }}
      />
    </main>
  );
}
