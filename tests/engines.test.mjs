// The main job and the staff page in the two other engines. One that is not installed is skipped, except in `.ci/run`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { preview } from "vite";
import { findProgram } from "../scripts/chromium.mjs";
import { ENGINES } from "./support/engines.mjs";

const SHEETS = Object.fromEntries(
  ["shifts", "demand", "proposals"].map((name) => [`${name}.csv`, readFileSync(`examples/team/${name}.csv`, "utf8")]),
);

/** What a user does, each waiting until it can be done. The functions that it passes on run in the page. */
function user(page) {
  async function until(work, ...args) {
    for (let tries = 0; tries < 400; tries++) {
      const result = await page.run(work, ...args);
      if (result) return result;
      await pause(100);
    }
    assert.fail(`Waited for ${args} in: ${await page.run(() => document.body.textContent)}`);
  }
  return {
    async open(url) {
      // A new fragment alone does not load the page again.
      await page.goto("about:blank");
      await page.goto(url);
    },
    press: (name) =>
      until((name) => {
        const buttons = [...(document.querySelector("dialog[open]") ?? document).querySelectorAll("button:enabled")];
        const label = (button) => (button.ariaLabel ?? button.textContent).replace(/^\d/, "").trim();
        const found = buttons.find((button) => button.ariaDisabled !== "true" && new RegExp(name).test(label(button)));
        found?.click();
        return Boolean(found);
      }, name),
    sees: (text) => until((text) => new RegExp(text).test(document.body.textContent), text),
    link: () => until(() => document.querySelector("dialog input[readonly]")?.value),
    drop: (files) =>
      until((files) => {
        const [input, transfer] = [document.querySelector("#open-files"), new DataTransfer()];
        for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
        return input && Object.assign(input, { files: transfer.files }).dispatchEvent(new Event("change"));
      }, files),
  };
}

async function finish({ press, sees }) {
  await press("^Finish$");
  await sees("[1-9]\\d open places");
  await press("^Finish the roster");
  await press("^Accept");
  await sees("(?<!\\d)\\d open places?Rules kept");
}

for (const [name, { programs, start }] of Object.entries(ENGINES)) {
  const program = findProgram(programs);
  test(name, { skip: !program && !process.env.SELFROSTER_ALL_ENGINES && "not installed" }, async (t) => {
    const server = await preview({ preview: { port: 0, host: "127.0.0.1" }, logLevel: "silent" });
    t.after(() => server.close());
    const page = await start(program);
    t.after(() => page.close());
    const me = user(page);

    await t.test("a nurse proposes, and the planner takes the reply, finishes and publishes", async () => {
      await me.open(server.resolvedUrls.local[0]);
      await me.press("^Try the example team");
      await me.press("^Personal links");
      await me.open(await me.link());
      await me.press("^Repeat");
      await me.press("^Clear all days");
      await me.sees("Hours0 h of");
      await me.press("^Fill for me");
      await me.sees("This breaks no rule");
      await me.press("^Send");
      await me.open(await me.link());
      await me.sees("1 of 1 reply taken");
      await me.press("^Close");
      await finish(me);
      await me.press("^Publish$");
      await me.press("^Personal links");
      await me.open(await me.link());
      await me.sees("What changed, and why");
    });

    await t.test("selfroster.html opens from disk, imports sheets and finishes", async () => {
      await me.open(pathToFileURL(resolve("dist/selfroster.html")).href);
      await me.drop(SHEETS);
      await me.press("^Import$");

      await finish(me);
    });
  });
}
