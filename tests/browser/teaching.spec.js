import jsQR from "jsqr";
import { readFileSync } from "node:fs";
import { expect, test } from "./app.js";
import { seriousFaults } from "./axe.js";

const LESSONS = [...readFileSync("static/lessons/index.md", "utf8").matchAll(/\[(.+)\]\((.+)\)/g)];
const lessonOf = (app) => app.page.getByRole("region", { name: "Lesson" });

async function checkScene(app) {
  const lesson = lessonOf(app);
  await expect(lesson.locator(".fact.pending")).toHaveCount(0);
  await expect(app.page.locator(".verdict")).toHaveText(/^(Accepted|Rejected)/);
  await expect(app.alert).toHaveCount(0);
  await expect(lesson).toHaveAttribute("aria-busy", "false");
  for (const selector of (await lesson.getAttribute("data-points-at")).split("|").filter(Boolean)) {
    await expect(app.page.locator(selector).first(), selector).toBeInViewport();
  }
}

/** Has the answer shown, opens the page afresh, and gives that answer. */
async function answer(app) {
  const lesson = lessonOf(app);
  await lesson.getByRole("button", { name: "Show the answer" }).click();
  const shown = lesson.locator(".answer, .options [aria-pressed=true]");
  const [text, kind] = [await shown.textContent(), await shown.evaluate((own) => own.tagName)];
  await app.page.evaluate(() => dispatchEvent(new PopStateEvent("popstate")));
  await expect(lesson.getByRole("button", { name: "Show the answer" })).toBeVisible();
  if (kind === "BUTTON") await lesson.getByRole("button", { name: text.trim(), exact: true }).click();
  else if (await lesson.locator(".guess").count()) await lesson.getByRole("textbox").fill(text).then(() => app.page.keyboard.press("Enter"));
  else await lesson.locator(`.choices [title^=${JSON.stringify(`${text} `)}]`).click();
  await expect(lesson.locator(".feedback")).toContainText("✓ Right");
}

// The problem set has a test of its own.
for (const [, title, file] of LESSONS.filter((lesson) => lesson[2] !== "problems.md")) {
  test(`each page of “${title}” points at what exists, and takes its answer`, async ({ app }) => {
    const pages = readFileSync(`static/lessons/${file}`, "utf8").split(/^## /m).slice(1);
    await app.open();
    await app.button("Lessons").click();
    await app.page.getByRole("button", { name: title }).click();
    for (const [index, page] of pages.entries()) {
      if (index > 0) await app.button("Next page").click();
      await expect(lessonOf(app).getByRole("heading", { level: 3 })).toHaveText(page.split("\n")[0]);
      await checkScene(app);
      if (/^(```ask|- \[x\])/m.test(page)) await answer(app).then(() => checkScene(app));
    }
  });
}

test("a cell is answered by a click, a wrong one is told why, and Back returns to the draft", async ({ app }) => {
  await app.open();
  await app.grammar.fill("S -> mine");
  await app.page.evaluate(() => (location.hash = "#lesson=cky.md&page=3"));
  await expect(app.page.getByRole("textbox", { name: "Your cell" })).toBeVisible();
  await app.page.locator("[data-cell='3 4']").click();
  await expect(app.page.locator(".feedback")).toContainText(/Not 3–4.*must end where the secondary ends/);
  await app.page.locator("[data-cell='3 5']").click();
  await expect(app.slider).toHaveValue("7");
  await app.page.goBack();
  await expect(app.grammar).toHaveText("S -> mine");
  await expect(lessonOf(app)).toHaveCount(0);
});

test("a teacher's own lesson opens from a file, with its HTML as text, and a faulty one names its line", async ({ app }) => {
  const open = (text) => app.page.locator("input[type=file]").setInputFiles({ name: "own.md", mimeType: "text/markdown", buffer: Buffer.from(text) });
  await app.open();
  await open("# Mine\n## One\n```show\nexmaple: wcw.lig\n```");
  await expect(app.alert).toContainText(/Line 4: exmaple is no setting.*example/);
  await open("# Mine\n## One\n```grammar\nS -> S S | a\n```\n```show\nsentence: a^4\n```\n<img src=x onerror=alert(1)> has {{derivations}}.");
  await expect(lessonOf(app)).toContainText("<img src=x onerror=alert(1)> has 5.");
  await app.open("#lesson=none.md");
  await expect(app.alert).toContainText("could not be loaded");
});

test("practice hides the result, and works by keyboard alone", async ({ app }) => {
  await app.open("#example=wcw.lig&step=8");
  await app.button("Practice").click();
  await app.page.getByRole("combobox", { name: "Kind of question" }).selectOption("ask for pointers");
  await expect(app.inspector).toContainText("Step 9");
  await expect(app.page.locator(".chip.new")).toHaveCount(0);
  await app.page.getByRole("textbox", { name: "Your cell" }).fill("2-3");
  await app.page.keyboard.press("Enter");
  await expect(app.page.locator(".feedback")).toContainText("makes a new pointer");
  await app.page.getByRole("textbox", { name: "Your cell" }).fill("2-4");
  await app.page.keyboard.press("Enter");
  await expect(app.slider).toHaveValue("9");
  await expect(app.button("Next question")).toBeFocused();
  await app.page.keyboard.press("Enter");
  await expect(app.page.getByRole("textbox", { name: "Your cell" })).toBeFocused();
  await expect(app.inspector).toContainText(/0 of 1 at the first try.*Step 10/);
});

test("Present takes a clicker, and its QR code is the link, unless that is too long", async ({ app }) => {
  await app.page.setViewportSize({ width: 1024, height: 768 });
  await app.open("#example=wcw.lig&step=11");
  await app.button("Present").click();
  await expect(app.grammar).toBeHidden();
  await app.page.keyboard.press("PageDown");
  await expect(app.inspector).toContainText("Step 12");
  await app.button("QR code").click();
  const picture = await app.page.getByRole("img", { name: "QR code of the link" }).screenshot();
  const { data, width, height } = await app.page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return { data: context.getImageData(0, 0, image.width, image.height).data, width: image.width, height: image.height };
  }, picture.toString("base64"));
  const scanned = jsQR(data, width, height).data;
  await app.button("Leave").click();
  await app.button("Share").click();
  await expect(app.page).toHaveURL(scanned);

  await app.grammar.fill(`S -> a # ${Array.from({ length: 3_000 }, (_, at) => ((at * at * 7919) % 1297).toString(36) + at).join("")}`);
  await app.button("Present").click();
  await app.button("QR code").click();
  await expect(app.page.getByText("too long for a QR code")).toBeVisible();
});

test("a sample sentence is one click from its parse, and the list follows the grammar", async ({ app }) => {
  await app.open("#example=abcd.tag");
  await app.button("What does my grammar accept?").click();
  await expect(app.page.locator(".samples li")).toHaveCount(20);
  await app.page.locator(".samples li").nth(1).click();
  await expect(app.sentence).toHaveValue("a b c d");
  await app.grammar.fill("S -> a S");
  await expect(app.page.locator(".samples")).toContainText("The language is empty");
});

test("a term leads to the glossary, a step is spoken, and the keyboard reaches a figure's entries", async ({ app }) => {
  await app.open("#example=wcw.lig&step=11");
  await app.button("Next step").click();
  await expect(app.page.locator(".stage > [aria-live]")).toContainText("Step 12: Pop through the pointer. The result is S[pointer  bottom A], from 1 to 5.");
  await app.inspector.getByRole("button", { name: "terminator", exact: true }).first().click();
  await expect(app.page.getByRole("dialog", { name: "Help" }).locator(".asked")).toContainText("a pointer leads to");
  await app.page.keyboard.press("Escape");
  await app.page.getByRole("application").focus();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await app.page.keyboard.press(key);
  await expect(app.inspector).toContainText("Selected entry“b”, 1–2");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the chart and the transport come first, and fingers zoom and pan the pyramid", async ({ app }) => {
    await app.open("#example=wcw.lig&step=12&layout=pyramid");
    await expect(app.button("Next step")).toBeInViewport({ ratio: 1 });
    const device = await app.page.context().newCDPSession(app.page);
    const touch = async (...moves) => {
      for (const [index, places] of [...moves, []].entries()) {
        const type = index === 0 ? "touchStart" : places.length ? "touchMove" : "touchEnd";
        await device.send("Input.dispatchTouchEvent", { type, touchPoints: places.map((x, id) => ({ x, y: 420, id })) });
      }
    };
    // In one go, since the figure may be replaced at any moment.
    const cell = () => app.page.evaluate(() => document.querySelector("[data-cell='1 4']")?.getBoundingClientRect().toJSON() ?? {});
    await expect(app.page.locator(".chip.new").first()).toBeVisible();
    const first = await cell();
    await touch([170, 220], [150, 240], [120, 270]);
    await expect.poll(async () => (await cell()).width / first.width).toBeGreaterThan(2);
    const zoomed = await cell();
    await touch([150], [180], [230]);
    await expect.poll(async () => (await cell()).x - zoomed.x).toBeGreaterThan(60);
  });
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in a lesson, practice, help and Present, ${colorScheme}`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme });
    await app.open("#lesson=cky.md&page=4");
    for (const name of [/^It forgets/, "Practice", "Help", "Glossary", "Present"]) {
      await app.page.getByRole("button", { name }).click();
      expect(await seriousFaults(app.page), String(name)).toEqual([]);
    }
  });
}
