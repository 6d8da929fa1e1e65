import { render } from "preact";
import { lastOpenTeam } from "../storage/tabs.ts";
import { showError, workOffline } from "../ui/index.ts";
import "./planner.css";
import { App } from "./App.tsx";
import { startAutosave } from "./autosave.ts";
import { openStoredTeam, settled } from "./store.ts";

async function start() {
  const team = lastOpenTeam();
  if (team) await openStoredTeam(team).catch(showError);
  startAutosave();
  render(<App />, document.getElementById("app") as HTMLElement);
  await workOffline(settled);
}

void start();
