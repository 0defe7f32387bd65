// Grammars as textbooks and other tools write them.

import { readFileSync } from "node:fs";
import { delayAnswers, expect, test } from "./app.js";

const FOLDER = "tests/fixtures/dialects";
const VERDICTS = { accepted: /^Accepted/, rejected: /^Rejected/, error: /^Not parsed/ };

test("each stored dialect has its outcome and its message, from a file", async ({ app }) => {
  await app.open();
  for (const row of readFileSync(`${FOLDER}/cases.tsv`, "utf8").split("\n").slice(1, -1)) {
    const [file, sentence, outcome, message] = row.split("\t");
    await app.page.locator("[type=file]").setInputFiles(`${FOLDER}/${file}`);
    await expect(app.page.locator("button.name")).toContainText(file.split(".")[0]);
    await app.sentence.fill(sentence);
    await expect(app.status, file).toHaveText(VERDICTS[outcome]);
    if (message) await expect(app.page.locator(".problems, .reason").filter({ hasText: message.replaceAll("`", "") }).first()).toBeVisible();
  }
});

test("the note says how a grammar was read, and its rewrite can be undone", async ({ app }) => {
  const note = app.page.getByRole("note", { name: "How the grammar was read" });
  await app.open();
  await app.grammar.fill("S -> 0S1 | λ");
  await app.sentence.fill("0011");
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(note).toContainText("0S1 is 0 S 1");
  await app.button("Rewrite in Mildly's notation").click();
  await expect(app.grammar).toHaveText("S -> 0 S 1 | ε");
  await expect(note).toHaveCount(0);
  await expect(app.status).toHaveText(/^Accepted/);
  await app.grammar.press("ControlOrMeta+z");
  await expect(app.grammar).toHaveText("S -> 0S1 | λ");
});

test("a warning's fix can add a directive", async ({ app }) => {
  await app.open();
  await app.grammar.fill("S -> a b .");
  await app.sentence.fill("a b");
  await expect(app.status).toHaveText(/^Rejected/);
  await app.button("Fix it").click();
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.grammar).toContainText("%notation full-stops");
});

test("a link whose brackets are no words opens with its text, and a fix", async ({ app }) => {
  await app.open("#example=wcw.lig&sentence=(a b) c (a b)");
  await expect(app.status).toHaveText(/^Rejected/);
  await expect(app.sentence).toHaveValue("(a b) c (a b)");
  await app.page.locator(".reason button.small").click();
  await expect(app.sentence).toHaveValue("a b c a b");
  await expect(app.status).toHaveText(/^Accepted/);
});

test("a grammar of 8 MB is parsed, and the last verdict does not stand while it is read", async ({ app }) => {
  const lines = Array.from({ length: 8_000 }, (_, number) => `S -> w${number} # ${"why ".repeat(250)}\n`);
  await app.page.addInitScript(delayAnswers, 0);
  await app.open();
  await app.page.evaluate(() => {
    const held = new Promise((resolve) => (window.release = resolve));
    window.beforeAnswer = () => held;
  });
  await app.page.locator("[type=file]").setInputFiles({ name: "large.cfg", mimeType: "text/plain", buffer: Buffer.from(`${lines.join("")}%accept w7`) });
  await expect(app.status).toHaveText("Reading");
  await app.page.evaluate(() => window.release());
  await expect(app.status).toHaveText(/^Accepted · 1 derivation · 1 entry/);
});
