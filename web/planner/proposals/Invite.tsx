import { signal } from "@preact/signals";
import { KeyRound, Link, type LucideIcon, MonitorSmartphone, Send, Users } from "lucide-preact";
import { Button, Section } from "../../ui/index.ts";
import type { Handout } from "../../wasm/planner.js";
import { ward } from "../store.ts";
import { handOver } from "./HandOver.tsx";
import { HandoutDialog } from "./HandoutDialog.tsx";
import { TeamLinkDialog } from "./TeamLinkDialog.tsx";

const open = signal<Handout | "team" | undefined>(undefined);

const show = (dialog: typeof open.value) => () => {
  open.value = dialog;
};

export function InviteButton() {
  const hasKeys = ward.value.people.some((person) => person.key?.sent);
  return (
    <Button kind="primary" icon={Send} onClick={show(hasKeys ? "team" : "key")}>
      Invite the team
    </Button>
  );
}

export function Invite({ title }: { title: string }) {
  const { people } = ward.value;
  const sent = people.filter((person) => person.key?.sent).length;
  return (
    <Section title={title}>
      <div class="round-ways">
        <Way
          icon={KeyRound}
          title="Keys"
          hint={`Once for each person: ${sent} of ${people.length} sent`}
          onClick={show("key")}
        />
        <Way icon={Users} title="Team link" hint="One link to post in the team's chat" onClick={show("team")} />
        <Way
          icon={Link}
          title="Personal links"
          hint="For someone who is not in the chat"
          onClick={show("personalLink")}
        />
        <Way
          icon={MonitorSmartphone}
          title="Shared device"
          hint="Staff take turns at this computer"
          onClick={() => handOver("everyone")}
        />
      </div>
      {open.value === "team" && <TeamLinkDialog onClose={show(undefined)} onKeys={show("key")} />}
      {open.value && open.value !== "team" && (
        <HandoutDialog handout={open.value} onClose={show(undefined)} onTeamLink={show("team")} />
      )}
    </Section>
  );
}

export function Way({
  icon: Icon,
  title,
  hint,
  onClick,
}: {
  icon: LucideIcon;
  title: string;
  hint: string;
  onClick(): void;
}) {
  return (
    <button type="button" class="round-way" onClick={onClick}>
      <Icon size={18} aria-hidden="true" />
      <span class="grow">
        <strong>{title}</strong> <span class="hint">{hint}</span>
      </span>
    </button>
  );
}
