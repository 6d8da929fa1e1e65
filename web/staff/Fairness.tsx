import { accountsOf, Checkbox, DISCOMFORTS, Disclosure, formatNumber, t } from "../ui/index.ts";
import type { StaffView } from "../wasm/staff.js";
import type { Session } from "./session.ts";

export function Likes({ session }: { session: Session }) {
  const { likes } = session.look.value.view;
  if (likes.length === 0) return null;
  return (
    <Disclosure title={t("What I like, or do not mind")} open={likes.some(([, isLiked]) => isLiked)}>
      <p class="hint">
        {t("If your shifts have to change, you are spared these where possible. Tick any that suit you.")}
      </p>
      <div>
        {likes.map(([kind, isLiked]) => (
          <Checkbox
            key={kind}
            label={t(DISCOMFORTS[kind][0])}
            hint={t(DISCOMFORTS[kind][1])}
            value={isLiked}
            onChange={() => session.act({ toggleLike: kind })}
          />
        ))}
      </div>
    </Disclosure>
  );
}

export function MyShare({ view: { burdens, step } }: { view: StaffView }) {
  if (!burdens) return null;
  return (
    <section class="stack tight">
      <h2>{t("Your past twelve months")}</h2>
      <ul class="list">
        {accountsOf(burdens)
          .filter(([, { share }]) => share > 0)
          .map(([name, { borne, share }]) => (
            <li key={name} class="row spread">
              <span>{name}</span>
              <span>
                <strong>{borne}</strong>{" "}
                <span class="muted">· {t("a fair share is {share}", { share: formatNumber(share, 1) })}</span>
              </span>
            </li>
          ))}
      </ul>
      <p class="hint">
        {step === "publish" ? t("With this roster.") : t("Before this period.")}{" "}
        {t("Shares follow contracts and time in the team.")}
      </p>
    </section>
  );
}
