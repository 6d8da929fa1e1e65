import { Link, type LucideIcon, MonitorSmartphone, Users } from "lucide-preact";
import { useState } from "preact/hooks";
import { Section } from "../../ui/index.ts";
import { ward } from "../store.ts";
import { handOver } from "./HandOver.tsx";
import { PersonalLinksDialog, TeamLinkDialog } from "./LinkDialogs.tsx";

export function Invite({ title }: { title: string }) {
  const [open, setOpen] = useState<"personal" | "team">();
  const close = () => setOpen(undefined);
  const { step } = ward.value.round;
  const personal = { proposals: "Each holds that person's own data", adjust: "With the cover as it stands now" };
  return (
    <Section title={title}>
      <div class="round-ways">
        <Way
          icon={Link}
          title="Personal links"
          hint={step === "proposals" || step === "adjust" ? personal[step] : "Their roster, and why it changed"}
          onClick={() => setOpen("personal")}
        />
        {step === "proposals" && (
          <Way icon={Users} title="Team link" hint="One link for everyone" onClick={() => setOpen("team")} />
        )}
        <Way
          icon={MonitorSmartphone}
          title="Shared device"
          hint="Staff take turns at this computer"
          onClick={() => handOver("everyone")}
        />
      </div>
      {open === "personal" && <PersonalLinksDialog onClose={close} />}
      {open === "team" && <TeamLinkDialog onClose={close} />}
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
