import "./setup.css";
import { ArrowRight, CalendarDays, ChartColumn, Clock, Scale, Settings2, Users } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button } from "../../ui/index.ts";
import { clearToasts } from "../../ui/messages.ts";
import { CapacityWarnings } from "../Checks.tsx";
import { goToStep, STEP_NAMES } from "../screen.ts";
import { view, ward } from "../store.ts";
import { AdvancedPage } from "./AdvancedPage.tsx";
import { DemandPage } from "./DemandPage.tsx";
import { PeoplePage } from "./PeoplePage.tsx";
import { RulesPage } from "./RulesPage.tsx";
import { ShiftsPage } from "./ShiftsPage.tsx";
import { TeamPage } from "./TeamPage.tsx";

const PAGES = [
  { title: "Team", icon: CalendarDays, Page: TeamPage },
  { title: "Shifts", icon: Clock, Page: ShiftsPage, list: "shifts" },
  { title: "Demand", icon: ChartColumn, Page: DemandPage },
  { title: "People", icon: Users, Page: PeoplePage, list: "people" },
  { title: "Rules", icon: Scale, Page: RulesPage, list: "rules" },
  { title: "Advanced", icon: Settings2, Page: AdvancedPage },
] as const;

export function SetUp() {
  const [index, setIndex] = useState(0);
  // Nobody has to pass through Advanced.
  const [{ title, Page } = PAGES[0], next] = [PAGES[index], PAGES.slice(0, -1)[index + 1]];
  const { step } = ward.value.round;
  const last = step === "setUp" ? "Ask for proposals" : `Back to ${STEP_NAMES[step]}`;
  function show(page: number) {
    clearToasts();
    setIndex(page);
  }
  function goOn() {
    if (!next) return goToStep(step === "setUp" ? "proposals" : step);
    show(index + 1);
    document.getElementById("setup-title")?.focus();
  }
  return (
    <div class="setup">
      <div class="setup-side">
        <nav aria-label="Set-up pages">
          {PAGES.map((page, at) => (
            <button
              key={page.title}
              type="button"
              aria-current={at === index ? "page" : undefined}
              onClick={() => show(at)}
            >
              <page.icon size={16} aria-hidden="true" />
              <span class="grow">{page.title}</span>
              {"list" in page && <span class="hint">{ward.value[page.list].length}</span>}
            </button>
          ))}
        </nav>
        <p class="hint">{view.value.progress.advice}</p>
      </div>
      <div class="setup-page">
        <div class="stack loose">
          <h2 id="setup-title" tabIndex={-1}>
            {title}
          </h2>
          <Page />
          {ward.value.people.length > 0 && <CapacityWarnings />}
          <div class="row">
            <Button kind="primary" onClick={goOn}>
              {next ? `Next: ${next.title}` : last} <ArrowRight size={16} aria-hidden="true" />
            </Button>
          </div>
        </div>
      </div>
    </div>
  );
}
