import { useEffect, useRef } from "preact/hooks";
import { Disclosure, showError } from "../../../ui/index.ts";
import { useAnswer } from "../../../ui/useAnswer.ts";
import { core } from "../../../worker/planner.ts";
import { alone, changed } from "../../applying.ts";
import { mayLeaveTeam } from "../../files.ts";
import { openNewTeam, ward } from "../../store.ts";
import { activeTool } from "../active.ts";

export function Examples() {
  // Leaving a team closes its tool. When that is for an example, this opens the tool again just afterwards.
  const reopen = useRef<() => void>(() => {});
  useEffect(() => () => queueMicrotask(reopen.current), []);

  async function open(id: string) {
    if (!(await mayLeaveTeam())) return;
    const [tool, example] = [activeTool.peek(), await core.rotationExample(id, ward.peek().start)];
    const team = await changed(alone({ ...example, id: await core.newTeamId() }), { goTo: "proposals" });
    reopen.current = () => {
      activeTool.value = tool;
    };
    await openNewTeam(team);
  }

  const examples = useAnswer(() => core.rotationExamples(), []).value;
  return (
    <Disclosure title="Examples">
      <p class="hint">
        Each opens as a team of its own; yours stays in this browser. The numbered ones are from Caroline Granfeldt's
        thesis, Rotating Workforce Scheduling (2015).
      </p>
      <ul class="list">
        {examples?.map(({ id, title }) => (
          <li key={id}>
            <button type="button" class="list-button rotation-example" onClick={() => open(id).catch(showError)}>
              <strong>{title}</strong> <span class="hint numeric">{id}</span>
            </button>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
