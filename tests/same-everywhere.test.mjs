// The same seed and work give the same result from the command line and from WebAssembly, for all five planners.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import * as core from "../web/wasm/planner.js";
import * as staff from "../web/wasm/staff.js";

core.initSync({ module: readFileSync("web/wasm/planner_bg.wasm") });
const CLI = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug", "selfroster");
const [seed, scope, ALL] = [7, {}, 2 ** 32 - 1];
const cwd = mkdtempSync(join(tmpdir(), "selfroster-same-"));
after(() => rmSync(cwd, { recursive: true }));

// Across a clock change, so that time zones are read alike too.
const team = core.exampleTeam("2027-03-15");
const only = (keeps) => ({
  ...team,
  people: team.people.map((person) => ({
    ...person,
    proposal: person.proposal.map((code, day) => (keeps(day) ? code : "")),
  })),
});

function assertSame(ward, command, inWasm) {
  const file = { format: "selfroster-ward", version: core.wardFileVersion(), ward };
  writeFileSync(join(cwd, "ward.json"), JSON.stringify(file));
  const args = [...command.split(" "), "ward.json", "--seed", String(seed), "--json", "-o", "out.csv"];
  const native = execFileSync(CLI, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 });
  const plain = (text) => JSON.parse(text, (_, value) => value ?? undefined);
  assert.deepEqual(plain(JSON.stringify(inWasm)), plain(native));
  assert.ok((inWasm.outcome?.changes ?? inWasm.choices).length > 0);
}

function ended(search, work = ALL) {
  search.step(work);
  return search;
}

for (const method of ["score", "best", "gentle"]) {
  test(`finish by ${method}`, () => {
    const search = new core.FinishSearch(team, { method, seed, refused: [] });
    assertSame(team, `finish --method ${method}`, ended(search).result());
  });
}

test("finish by score, with the rows that gentle has planned for someone who sent nothing", () => {
  const silent = { ...team.people[0], proposal: Array(28).fill("") };
  const ward = { ...team, people: team.people.with(0, silent) };
  const request = { seed, refused: [], fillIn: true, hoursAsNeeded: true };
  const { rows } = ended(new core.FinishSearch(ward, { ...request, method: "gentle" })).result().outcome;
  const search = new core.FinishSearch(ward, { ...request, method: "score" }, undefined, rows);
  assertSame(ward, "finish --method score --fill-in --hours as-needed", ended(search).result());
});

test("plan", () => {
  const ward = only(() => false);
  const search = new core.PlanSearch(ward, { scope, keep: "nothing", seed }, 0);
  assertSame(ward, "plan --work 100 --threads 1", ended(search, 100).result());
});

test("weekends", () => {
  const ward = only((day) => day > 13);
  assertSame(
    ward,
    "weekends --to 2027-03-21",
    ended(new core.WeekendSearch(ward, { seed }, { last: "2027-03-21" })).result(),
  );
});

test("open shifts", () => {
  assertSame(team, "open-shifts", ended(new core.OpenShiftSearch(team, { seed }, scope)).result());
});

test("rotate", () => {
  const ward = core.rotationExample("1a", "2027-02-01");
  assertSame(ward, "rotate", ended(new core.RotationSearch(ward, { seed, choices: 1, effort: 1 })).finish());
});

test("the staff page, which asks the browser for time zones, has the command line's calendar", () => {
  staff.initSync({ module: readFileSync("web/wasm/staff_bg.wasm") });
  const times = (calendar) => calendar.match(/^DT(START|END).*/gm);
  for (const timeZone of [
    "Europe/Amsterdam",
    "Europe/London",
    "America/St_Johns",
    "Australia/Lord_Howe",
    "Asia/Kolkata",
  ]) {
    const nights = { ...team.people[0], proposal: Array(28).fill("N"), pins: [], leave: [] };
    const alone = { earlier: [], ward: { ...team, timeZone, start: "2027-03-10", people: [nights] }, later: [] };
    const { ward } = core.changed(alone, { all: ["giveSecret", { goTo: "publish" }] });
    writeFileSync(
      join(cwd, "ward.json"),
      JSON.stringify({ format: "selfroster-ward", version: core.wardFileVersion(), ward }),
    );
    execFileSync(CLI, ["export", "ward.json", "--person", nights.name, "-o", "own.ics"], { cwd, stdio: "pipe" });
    const sitting = { link: core.personalUrl(ward, "https://example.org/", nights.id), person: nights.id };
    const own = times(staff.calendarFile(sitting, 0, "Cancelled").text);
    assert.deepEqual([own.length, own], [56, times(readFileSync(join(cwd, "own.ics"), "utf8"))], timeZone);
  }
});
