import type { Page } from "@playwright/test";
import { expect, goToStep } from "./index.ts";
import { button, enter, pasteCells } from "./planner.ts";

const NAMES =
  "Ada Okoye,Bill Marsh,Cora Lind,Dev Patel,Eve Novak,Finn Doyle,Gia Russo,Hal Berg,Ines Sousa,Jon Whitfield-Reyes,Kim Tran,Lea Haas,Mo Said,Nia Boateng,Olga Ivanova,Pat Quinn,Ray Silva,Sue Clark";

/** Sets up March 2027 for 18 people from pasted cells, up to the step Proposals. */
export async function setUpCareHome(page: Page) {
  await page.clock.setSystemTime("2027-03-10T09:00:00Z");
  await page.goto("./");
  await button(page, "Start a team").click();
  await enter(page, "Team name", "Rosewood House");
  await enter(page, "First day", "2027-03-01");
  await enter(page, "Days", "31");
  await button(page, "Next: Shifts").click();
  await button(page, /^Early, late and night/).click();
  await button(page, "Next: Demand").click();
  const needs = [
    ["", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
    ["Night", 2, 2, 2, 2, 2, 2, 2],
    ["Early", 4, 4, 4, 4, 4, 3, 3],
    ["Late", 3, 3, 3, 3, 3, 3, 3],
  ];
  await pasteCells(page, "Early, Mon", needs);
  await expect(page.getByLabel("Night, Sun")).toHaveValue("2");
  await button(page, "Next: People").click();
  const people = NAMES.split(",").map((name, place) => [
    name,
    ["37,5", "30", "22.5"][place % 3] ?? "",
    place % 3 ? "Carer" : "Senior",
  ]);
  await pasteCells(page, "New, Name", [["Name", "Hours", "Role"], ...people]);
  await expect(page.getByLabel("Ada Okoye, Hours a week")).toHaveValue("37.5");
  await button(page, "Next: Rules").click();
  await button(page, "Ask for proposals").click();
  await expect(page.getByRole("grid")).toBeVisible();
}

export async function planAndPublish(page: Page) {
  await goToStep(page, "Finish");
  await button(page, "Finish the roster").click();
  await button(page, "Accept").click();
  await expect(button(page, "Accept")).toBeHidden();
  await goToStep(page, "Publish");
  await expect(page.getByRole("navigation", { name: "Periods" })).toContainText(/Running|Published/);
}
