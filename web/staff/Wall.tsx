import { useLayoutEffect, useRef } from "preact/hooks";
import { classes, Dialog, formatDate, shiftLooks, t, today } from "../ui/index.ts";
import type { StaffView } from "../wasm/staff.js";
import "./wall.css";
import { namedShifts } from "./words.ts";

/** The whole roster, with the reader's own row first, scrolled to today. */
export function WallDialog({ view, onClose }: { view: StaffView; onClose(): void }) {
  const [looks, frame] = [shiftLooks(namedShifts(view)), useRef<HTMLElement>(null)];
  const rows = view.wall.toSorted((a, b) => Number(b.person === view.person) - Number(a.person === view.person));
  useLayoutEffect(
    () =>
      void requestAnimationFrame(() =>
        frame.current?.querySelector(".today")?.scrollIntoView({ block: "nearest", inline: "center" }),
      ),
    [frame],
  );
  return (
    <Dialog title={t("The whole roster")} wide onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it must scroll by keyboard. */}
      <section ref={frame} class="staff-wall" aria-label={t("Everyone's shifts")} tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>{t("Name")}</th>
              {view.days.map(({ date, weekday }) => (
                <th
                  key={date}
                  class={classes(weekday > 4 && "weekend", date === today() && "today")}
                  title={formatDate(date, "long")}
                >
                  <small>{formatDate(date, "weekday")}</small>
                  {Number(date.slice(8))}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ person, name, codes, away }) => (
              <tr key={person}>
                <th scope="row">{name}</th>
                {codes.map((code, day) => (
                  <td key={day} class={looks.get(code)?.class} style={looks.get(code)?.style}>
                    {away.includes(day) ? <small>{t("away")}</small> : code}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </Dialog>
  );
}
