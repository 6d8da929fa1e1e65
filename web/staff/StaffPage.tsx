import { CalendarRange } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { save } from "../storage/local.ts";
import { Button, formatMoment, formatPeriod, IconButton, Notice, t } from "../ui/index.ts";
import { useAnswer } from "../ui/useAnswer.ts";
import { staff } from "../worker/staff.ts";
import { linkInAddress, showLink } from "./address.ts";
import { Desk } from "./Desk.tsx";
import { Home } from "./Home.tsx";
import { NamePicker } from "./NamePicker.tsx";
import { type Opened, open, usualPlace } from "./opening.ts";
import { byAge, draftKey, isSamePeriod, keepKey, keptKeys, keptLinks, nameKey } from "./storage.ts";

async function arrive(link: string) {
  const key = link ? await staff.readKey(link) : undefined;
  const isKept = key && keepKey(key);
  // A key comes alone, or within a personal link.
  const opened = link ? await open(link).catch((error) => (key ? undefined : Promise.reject(error))) : undefined;
  return { key, isKept, opened };
}

export function StaffPage() {
  const [link, setLink] = useState(linkInAddress);
  useEffect(() => {
    const follow = () => setLink(linkInAddress());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const { value: { key, isKept, opened } = {}, error, isFresh } = useAnswer(() => arrive(link), [link]);
  if (!isFresh) return <Opening />;
  if (error)
    return (
      <Home title={t("This link does not open")} isStuck>
        <Notice tone="danger">{error}</Notice>
      </Home>
    );
  if (opened?.places.length) return <Invited key={link} opened={opened} />;
  if (opened) {
    const hadKey = keptKeys().some(({ teamId }) => teamId === opened.contents.teamId);
    return (
      <Home title={t("This link needs your key")} isStuck>
        <Notice>
          {hadKey
            ? t("The key on this phone does not open it. Ask your planner for your key, and open that here.")
            : t(
                "Open the key that your planner sent you, in this browser, or paste it below. If you have none, ask for it.",
              )}
        </Notice>
      </Home>
    );
  }
  return (
    <Home title={key?.name}>
      {key && isKept && (
        <Notice tone="good">
          {t("Your key for {team} is on this phone. It opens the links that your planner posts for the team.", {
            team: key.team,
          })}
        </Notice>
      )}
      {key && !isKept && (
        <Notice tone="danger">
          {t("This browser cannot keep your key. Open it in another browser, or ask your planner for a personal link.")}
        </Notice>
      )}
    </Home>
  );
}

function Opening() {
  return (
    <main class="staff narrow">
      <h1 class="visually-hidden">{t("My shifts")}</h1>
      <p class="muted">{t("Opening…")}</p>
    </main>
  );
}

function Invited({ opened }: { opened: Opened }) {
  const { contents, places, kept } = opened;
  const [place, setPlace] = useState(() => usualPlace(opened));
  function choose(id: number | undefined) {
    save(nameKey(contents), id);
    setPlace(places.find(({ seat }) => seat.person === id));
  }
  if (!place) {
    const people = places.map(({ seat, name }) => ({ id: seat.person, name }));
    return <NamePicker subtitle={`${contents.team} · ${formatPeriod(contents)}`} people={people} onPick={choose} />;
  }
  const { person } = place.seat;
  const isOwn = ({ owner }: typeof kept) =>
    owner === person ||
    (owner === undefined && keptKeys().some((key) => key.teamId === kept.teamId && key.person === person));
  const newer = keptLinks().find(
    (other) => isSamePeriod(other, kept) && byAge(other, kept) > 0 && (isOwn(other) || other.owner === kept.owner),
  );
  return (
    <Desk
      seat={place.seat}
      storageKey={draftKey(place.contents, person)}
      leave={
        places.filter(({ seat }) => seat.key || !place.seat.key).length > 1
          ? { label: t("Not you?"), run: () => choose(undefined) }
          : undefined
      }
      action={<IconButton icon={CalendarRange} label={t("All my periods")} onClick={() => showLink("")} />}
    >
      {newer && (
        <Notice tone="warning">
          {newer.made
            ? t("This is an older link. You have one from {moment}.", { moment: formatMoment(1000 * newer.made) })
            : t("This is an older link. You have one from a later step.")}{" "}
          <Button size="small" onClick={() => showLink(newer.link)}>
            {t("Open the newer one")}
          </Button>
        </Notice>
      )}
      {place.contents.audience === "team" && (
        <Notice tone="neutral">{t("Without your key this does not show your leave, or what you sent before.")}</Notice>
      )}
    </Desk>
  );
}
