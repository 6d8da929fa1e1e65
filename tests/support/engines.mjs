// Firefox and WebKit, each as a page that can go to an address and run a function.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import puppeteer from "puppeteer-core";

async function firefox(executablePath) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, headless: true });
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 768 });
  return { goto: (url) => page.goto(url), run: (...all) => page.evaluate(...all), close: () => browser.close() };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK speaks plain WebDriver, and needs a display. */
async function webkit(driver) {
  const port = await freePort();
  const group = spawn("xvfb-run", ["-a", driver, "--host=127.0.0.1", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const stop = () => process.kill(-group.pid);
  async function post(path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method: "POST",
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message);
    return value;
  }
  const isUp = () => fetch(`http://127.0.0.1:${port}/status`).catch(() => false);
  for (let tries = 0; tries < 300 && !(await isUp()); tries++) await pause(100);
  const { sessionId } = await post("", { capabilities: {} }).catch((error) => {
    stop();
    throw error;
  });
  return {
    goto: (url) => post(`/${sessionId}/url`, { url }),
    run: (work, ...args) => post(`/${sessionId}/execute/sync`, { script: `return (${work})(...arguments)`, args }),
    close: stop,
  };
}

export const ENGINES = {
  Firefox: { programs: ["firefox-esr", "firefox"], start: firefox },
  WebKit: { programs: ["WebKitWebDriver"], start: webkit },
};
