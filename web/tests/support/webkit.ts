/** Safari's engine, as WebKitGTK has it, driven through WebDriver on a display of its own. */
import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { expect } from "@playwright/test";
import { sitePort } from "./server";

export const miniBrowser = (existsSync("/usr/bin/WebKitWebDriver") ? readdirSync("/usr/lib") : [])
  .flatMap((folder) => ["4.0", "4.1"].map((version) => `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`))
  .find(existsSync);

export async function startWebKit(...flags: string[]) {
  const port = sitePort + 1000;
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1200x900x24", "WebKitWebDriver", `--port=${port}`], {
    env: { ...process.env, LANG: "en_US.UTF-8", LC_ALL: "" },
    stdio: "ignore",
    detached: true,
  });
  let path = "/session";
  async function send(command: string, body?: object, method = "POST") {
    const response = await fetch(`http://127.0.0.1:${port}${path}${command}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  async function close(): Promise<void> {
    await send("", undefined, "DELETE").catch(() => {});
    if (driver.pid) process.kill(-driver.pid);
  }
  const options = { binary: miniBrowser, args: ["--automation", ...flags] };
  const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": options, timeouts: { script: 60_000 } } };
  await expect(async () => {
    path += `/${(await send("", { capabilities })).sessionId}`;
  })
    .toPass({ timeout: 30_000 })
    .catch((error) => close().then(() => Promise.reject(error)));

  const evaluate = (expression: string) => send("/execute/sync", { script: `return ${expression}`, args: [] });
  return {
    evaluate,
    close,
    async open(url: string): Promise<void> {
      await send("/url", { url });
      await expect
        .poll(() => evaluate(`location.protocol + document.readyState`))
        .toBe(`${new URL(url).protocol}complete`);
      await evaluate("spillover.ready.then(spillover.pause)");
    },
    /** Presses on an element and moves right, by shares of its width from its centre. */
    async press(selector: string, from = 0, to = from): Promise<void> {
      const box = await evaluate(
        `document.querySelector(${JSON.stringify(selector)}).getBoundingClientRect().toJSON()`,
      );
      const move = (share: number) => ({
        type: "pointerMove",
        x: Math.round(box.x + (0.5 + share) * box.width),
        y: Math.round(box.y + box.height / 2),
      });
      const actions = [move(from), { type: "pointerDown", button: 0 }, move(to), { type: "pointerUp", button: 0 }];
      await send("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  };
}
