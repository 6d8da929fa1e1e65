import { Badge, formatDate, formatMoment, t, today } from "../ui/index.ts";
import type { Session } from "./session.ts";

/** By when to answer, whether it was sent, and how old a roster is. Always one line, or the calendar would jump. */
export function Standing({ session, showsSent = true }: { session: Session; showsSent?: boolean }) {
  const [{ due, made, step }, status] = [session.look.value.view, showsSent ? session.status() : undefined];
  return (
    <p class="staff-standing">
      {due && (
        <Badge tone={due < today() && status?.[1] !== "good" ? "warning" : "info"}>
          {due < today()
            ? t("Was due {date}", { date: formatDate(due) })
            : t("Answer by {date}", { date: formatDate(due) })}
        </Badge>
      )}
      {step === "publish" && made && <Badge>{t("As of {moment}", { moment: formatMoment(1000 * made) })}</Badge>}
      {status && <Badge tone={status[1]}>{status[0]}</Badge>}
    </p>
  );
}
