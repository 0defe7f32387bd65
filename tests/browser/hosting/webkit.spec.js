// Playwright drives only its own build of WebKit, so the system's WebKitGTK is driven through WebDriver.

import { spawn } from "node:child_process";
import { expect, freePort, test } from "../app.js";

async function startWebKit() {
  const port = await freePort();
  // WebKit's own sandbox cannot be set up in a container.
  const env = { ...process.env, WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const flags = ["--auto-servernum", "--server-args=-screen 0 1400x900x24", "WebKitWebDriver", `--port=${port}`];
  const driver = spawn("xvfb-run", flags, { env, stdio: "ignore", detached: true });
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body), signal: AbortSignal.timeout(30_000) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  return { send, stop: () => process.kill(-driver.pid) };
}

test("WebKit edits, steps, draws each formalism, and drags in Present", { tag: "@all" }, async ({ site }) => {
  const { send, stop } = await startWebKit();
  try {
    await expect(() => send("status")).toPass();
    const { sessionId } = await send("session", { capabilities: {} });
    const ask = (path, body) => send(`session/${sessionId}/${path}`, body);
    const run = (code, ...args) => ask("execute/sync", { script: `return (${code})(...arguments)`, args });
    const shows = (selector, pattern) => expect.poll(() => run((own) => document.querySelector(own)?.textContent ?? "", selector)).toMatch(pattern);
    const find = async (value) => Object.values(await ask("element", { using: "css selector", value }))[0];
    const type = async (selector, text) => ask(`element/${await find(selector)}/value`, { text });
    const click = async (selector) => ask(`element/${await find(selector)}/click`, {});

    await ask("window/rect", { x: 0, y: 0, width: 1366, height: 850 });
    await ask("url", { url: `${site.url}#example=wcw.lig&step=11` });
    await shows(".step h2", /^Step 11/);
    await click("[aria-label='Next step']");
    await shows(".step h2", /^Step 12/);
    await type("[aria-label=Sentence]", " a b".repeat(25));
    await shows("[role=status]", /^Rejected/);
    expect(await run(() => [document.querySelector("[aria-label=Sentence]")].map((box) => [box.scrollHeight - box.clientHeight, box.clientHeight > 50])[0])).toEqual([0, true]);
    await type(".cm-content", "S -> [");
    await shows("[role=alert]", /never closed/);

    for (const [example, view, part] of [
      ["telescope.ccg", "derivations", ".ladder"],
      ["abcd.tag", "replay", ".grafts"],
      ["who.lambek", "derivations", ".net"],
      ["guess.lig", "compare", ".series.naive"],
    ]) {
      await ask("url", { url: `${site.url}#example=${example}&view=${view}` });
      await shows(part, /\w/);
    }

    await ask("url", { url: `${site.url}#example=wcw.lig&sentence=a^12%20c%20a^12&step=150&layout=pyramid` });
    await shows(".step h2", /^Step 150/);
    await run(() => {
      Object.defineProperty(document, "fullscreenEnabled", { value: false });
      [...document.querySelectorAll("button")].find((button) => /^Present/.test(button.ariaLabel ?? button.textContent)).click();
    });
    await shows(".presenting", /\w/);
    await run(() => document.querySelector("[aria-label='Zoom to step']").click());
    // In the window's pixels, once the figure has come to rest.
    const place = async () => {
      const now = () =>
        run(() => {
          const [canvas, entry] = [".canvas", ".canvas .chip.new .body"].map((own) => document.querySelector(own)?.getBoundingClientRect());
          const zoom = getComputedStyle(document.querySelector("main")).zoom * (document.querySelector(".canvas").offsetWidth / canvas.width);
          return entry ? Math.round((entry.x - canvas.x) * zoom) : null;
        });
      let last = null;
      await expect.poll(async () => last === (last = await now()) && last !== null, { intervals: [700] }).toBe(true);
      return last;
    };
    const before = await place();
    const actions = [{ type: "pointerMove", x: 500, y: 400 }, { type: "pointerDown", button: 0 }, { type: "pointerMove", x: 560, y: 400 }, { type: "pointerUp", button: 0 }];
    await ask("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    await expect.poll(async () => Math.abs((await place()) - before - 60)).toBeLessThan(4);
    await send(`session/${sessionId}`, undefined, "DELETE");
  } finally {
    stop();
  }
});
