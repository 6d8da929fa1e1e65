import { classes, shiftLooks } from "../ui/index.ts";

const LOOKS = shiftLooks(["D", "E", "N"].map((code) => ({ code, name: "", times: { start: "", end: "" } })));

function Entry({ code, isTaken }: { code: string; isTaken?: boolean }) {
  const look = LOOKS.get(code);
  return (
    <span class={classes(look?.class, isTaken && "taken")} style={look?.style}>
      {code || null}
    </span>
  );
}

const entries = (...codes: string[]) => codes.map((code, day) => <Entry key={day} code={code} />);

export function HowItWorks() {
  return (
    <ol class="how">
      <li>
        <div class="sample" aria-hidden="true">
          {entries("D", "D", "E", "E", "", "")}
        </div>
        <strong>Staff propose</strong>
        <p class="muted">Everyone picks their own shifts on a phone, within the rules and their contract.</p>
      </li>
      <li>
        <div class="sample" aria-hidden="true">
          {["neutral", "info", "neutral", "neutral", "danger", "neutral"].map((tone, day) => (
            <span key={day} class={`tone-${tone}`}>
              {{ info: 5, danger: 3 }[tone] ?? 4}/4
            </span>
          ))}
        </div>
        <strong>Points show the gaps</strong>
        <p class="muted">Shifts that lack people earn the most points, so staff close the gaps themselves.</p>
      </li>
      <li>
        <div class="sample" aria-hidden="true">
          {entries("D")}
          <span class="given-up">D</span>
          {entries("E", "E")}
          <Entry code="N" isTaken />
          {entries("")}
        </div>
        <strong>You finish it</strong>
        <p class="muted">One button fills the rest with swaps that are legal, fair and explained.</p>
      </li>
    </ol>
  );
}
