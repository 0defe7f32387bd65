// Making a lesson and sending it, solving exercises, and marking a class.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { COMMAND, expect, inCleanProfile, test } from "./app.js";

const PROBLEMS = readFileSync("static/lessons/problems.md", "utf8").split("\n## ").slice(1);

const lesson = (app) => app.page.getByRole("region", { name: "Lesson", exact: true });
const judgement = (app) => app.page.locator(".judgement");
const within = (app, group, name) => app.page.getByRole("group", { name: group }).getByRole("button", { name, exact: true });

async function drop(app, files) {
  const dataTransfer = await app.page.evaluateHandle((files) => {
    const data = new DataTransfer();
    for (const [name, text] of Object.entries(files)) data.items.add(new File([text], name));
    return data;
  }, files);
  await app.page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Does what each hint says, through the page's own buttons. */
async function followHints(app) {
  for (;;) {
    await expect(judgement(app)).toHaveText(/^(Your turn|This can be completed|Derived)/);
    if (/^Derived/.test(await judgement(app).textContent())) return;
    await app.button("Hint").click();
    await expect(judgement(app)).toHaveText(/^Hint/);
    const hint = await judgement(app).textContent();
    const offers = app.page.locator(".offers > button").filter({
      has: app.page.getByText(await judgement(app).locator("code").first().textContent(), { exact: true }),
    });
    await (/after the last/.test(hint) ? offers.last() : offers.first()).click();
    await expect(judgement(app)).not.toHaveText(/^Hint/);
    const result = app.page.getByRole("textbox", { name: "Result" });
    if (await result.isVisible()) {
      await app.button("Hint").click();
      await expect(judgement(app)).toHaveText(/^Hint. The result is/);
      await result.fill(await judgement(app).locator("code").textContent());
      await result.press("Enter");
      await expect(result).toBeHidden();
    }
  }
}

async function fillCells(app, cells) {
  for (const [cell, entries] of Object.entries(cells)) {
    await app.page.getByRole("group", { name: "Cells" }).getByRole("button", { name: cell }).click();
    for (const entry of entries.split(" ")) await within(app, "Entries", entry).click();
  }
  await app.button("Check").click();
}

test("a teacher records a lesson and shares it, and a student solves it, first wrongly", async ({ app, browser }) => {
  await app.open("#example=wcw.lig&step=7");
  await app.button("Lessons").click();
  await app.page.getByRole("button", { name: "Make a lesson" }).click();
  await app.page.getByLabel("Title of the lesson").fill("Week <i>3</i>");
  await app.button("Add this view").click();
  const text = app.page.getByLabel("Text of the page");
  await text.fill(`Look at step <b>7</b> of {{steps}}.\n${await text.inputValue()}`);
  await expect(lesson(app)).toContainText(/Week <i>3<\/i>.*Look at step <b>7<\/b> of \d+\./);
  const body = await text.inputValue();
  await text.fill(body.replace("step: 7", "stpe: 7"));
  await expect(app.alert).toContainText(/Page 1, line \d+: stpe is no setting.*There are example, sentence/);
  await text.fill(body);

  await app.grammar.fill("S -> a S b | a b");
  await app.sentence.fill("a a b b");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.button("Write the grammar").click();
  await expect(app.grammar).toContainText("Write your grammar here");
  await app.chooseExample("Dutch verbs Nouns and their verbs");
  await app.tab("Derivations").click();
  await app.button("Add this view").click();
  await app.button("Move page 3 up").click();
  await app.page.getByRole("button", { name: "1. Page 1" }).click();
  await expect(app.slider).toHaveValue("7");
  const download = app.page.waitForEvent("download");
  await app.button("Save as a file").click();
  expect(readFileSync(await (await download).path(), "utf8").match(/^#+ .*/gm).filter((line) => /^(# Week|## )/.test(line))).toEqual(
    ["# Week <i>3</i>", "## Page 1", "## Page 3", "## Write a grammar"],
  );
  await app.page.reload();
  await expect(lesson(app)).toContainText("Look at step");
  const link = await app.share();

  const student = await inCleanProfile(browser, link);
  await expect(lesson(student)).toContainText(/Look at step <b>7<\/b> of \d+\./);
  await expect(student.slider).toHaveValue("7");
  await student.button("Next page").click();
  await expect(student.tab("Derivations")).toHaveAttribute("aria-selected", "true");
  await student.button("Next page").click();
  await student.grammar.fill("S -> a S b | ε | a a b b b");
  await student.button("Check my grammar").click();
  await expect(lesson(student)).toContainText("It accepts ε, but should not.");
  await student.grammar.fill("S -> a b | a a b b");
  await student.button("Check my grammar").click();
  await expect(lesson(student)).toContainText("It rejects a a a b b b, but should accept it.");
  await student.button("See why").click();
  await expect(student.status).toHaveText(/^Rejected/);
  await student.page.reload();
  await expect(student.grammar).toHaveText("S -> a b | a a b b");
  await student.grammar.fill("%tag\nx: (S[NA] a (S ε) b)\ny: (S[NA] a (S S*) b)");
  await student.button("Check my grammar").click();
  await expect(lesson(student)).toContainText("It agrees up to 10 words.");
  await student.page.goto(link);
  await student.page.reload();
  await expect(lesson(student)).toContainText("1 of 1 solved");
  await student.page.getByLabel("Go to a page").selectOption("3. Write a grammar ✓");
  await expect(student.grammar).toContainText("y: (S[NA]");

  const embedded = await inCleanProfile(browser, `${link}&embed=1`);
  await embedded.button("Next page").click();
  await embedded.page.reload();
  await expect(lesson(embedded)).toContainText("2 of 3");
  await expect(embedded.button("Share")).toBeHidden();

  await student.page.goto(`${app.url}#${link.match(/lesson=z:[\w-]{40}/)[0]}`);
  await student.page.reload();
  await expect(student.alert).toContainText(/damaged.*drafts are unchanged/);
  await student.page.locator("button.name").click();
  await expect(student.page.locator("#drafts")).toContainText("x: (S[NA]");
});

test("the teacher's answer comes back neither by a reload nor in a link", async ({ app, browser }) => {
  await app.open("#example=wcw.lig");
  await app.button("Lessons").click();
  await app.page.getByRole("button", { name: "Make a lesson" }).click();
  await app.grammar.fill("S -> a S b | secret");
  await app.sentence.fill("secret");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.button("Write the grammar").click();
  await expect(app.grammar).toContainText("Write your grammar here");
  await expect(app.alert).toBeHidden();
  await app.page.reload();
  await expect(lesson(app)).toContainText("Write a grammar");
  await expect(app.grammar).toContainText("Write your grammar here");
  const student = await inCleanProfile(browser, await app.share());
  await expect(student.grammar).toContainText("Write your grammar here");
});

test("every problem of the set is solved, and that survives a reload", async ({ app }) => {
  const charts = {
    "A CKY chart": { "0–1": "NP", "1–2": "V", "2–3": "NP", "3–4": "P", "4–5": "NP", "1–3": "VP", "3–5": "PP", "0–3": "S", "2–5": "NP", "1–5": "VP", "0–5": "S" },
    "A chart of categories": { "0–1": "NP", "1–2": "S\\NP/NP", "2–3": "NP/N", "3–4": "N", "1–3": "S\\NP/N", "2–4": "NP", "1–4": "S\\NP", "0–4": "S" },
  };
  await app.page.goto(`${app.url}#lesson=problems.md`);
  for (const [index, problem] of PROBLEMS.entries()) {
    const title = problem.split("\n")[0];
    await expect(lesson(app).getByRole("heading", { name: title, exact: true })).toBeVisible();
    await expect(app.page.locator(".stage")).toHaveAttribute("aria-busy", "false");
    const reference = problem.match(/```reference\n([^`]*)/)?.[1];
    if (reference) {
      await app.grammar.fill(reference);
      await app.button("Check my grammar").click();
    } else if (charts[title]) {
      await fillCells(app, charts[title]);
    } else if (problem.includes("%lambek")) {
      const atoms = app.page.locator(".trial .board button");
      const input = problem.match(/```grammar\n([^`]*)/)[1];
      const { nets } = JSON.parse(execFileSync(COMMAND, ["parse", "-", await app.sentence.inputValue(), "--json", "--trees", "1"], { input }));
      for (const atom of nets[0].links.flat()) await atoms.nth(atom).click();
    } else {
      await followHints(app);
    }
    await expect(lesson(app)).toContainText(`${index + 1} of 15 solved`);
    if (index < 14) await app.button("Next page").click();
  }
  await app.page.goto(`${app.url}#lesson=problems.md&page=8`);
  await app.page.reload();
  await expect(lesson(app)).toContainText("15 of 15 solved");
  await expect(judgement(app)).toHaveText(/^Derived/);
  await app.button("Reset this page").click();
  await expect(judgement(app)).toHaveText(/^Your turn/);
  await app.page.reload();
  await expect(lesson(app)).toContainText("14 of 15 solved");
});

test("a CCG is derived by keyboard, a dead end is named and undone, and a link keeps the attempt", async ({ app, browser }) => {
  await app.open("#lesson=problems.md&page=8");
  const press = async (group, name) => within(app, group, name).first().press("Enter");
  for (const category of ["NP/N", "N", "S\\NP"]) await press("Moves", category);
  await expect(judgement(app)).toHaveText(/^The sentence can no longer be reached/);
  await app.button("Undo").press("Enter");
  await press("Moves", "(S\\NP)/NP");
  await expect(within(app, "Moves", "NP")).toBeFocused();
  await app.page.keyboard.press("Enter");
  await press("Pieces", "NP/N");
  await press("Pieces", "N");
  await press("Moves", /^</);
  await expect(judgement(app)).toContainText("N has no slash");
  await press("Moves", /^>/);
  await expect(app.page.getByRole("textbox", { name: "Result" })).toBeFocused();
  await app.page.keyboard.type("NP/N\n");
  await expect(judgement(app)).toContainText("too many arguments");
  for (const key of ["Erase", "Erase"]) await within(app, "Symbols", key).click();
  await app.button("Check").click();
  await expect(judgement(app)).toHaveText(/^This can be completed/);
  const other = await inCleanProfile(browser, await app.share());
  await expect(other.page.locator(".pieces button")).toHaveText(["NP", "(S\\NP)/NP", "NP"]);
});

test("on a phone, a TAG's tree is grown by touch", async ({ app, browser }) => {
  const phone = await inCleanProfile(browser, `${app.url}#lesson=problems.md&page=12`, {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  const node = (label) => phone.page.locator("[data-node]").filter({ has: phone.page.getByText(label, { exact: true }) });
  for (const [label, tree] of [["", "hunt"], ["", "owls"], ["", "mice"], ["VP", "often"], ["N", "small"]]) {
    if (label) await node(label).last().tap();
    await within(phone, "Moves", tree).tap();
    await expect(phone.page.locator(".grafts")).toContainText(`${tree} #`);
  }
  await expect(lesson(phone)).toContainText("Solved");
  expect(await phone.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a cell's faults are marked, and the worksheet is exported with its solution", async ({ app }) => {
  await app.open("#grammar=S -> A B%0AA -> a%0AB -> b%0AC -> b&sentence=a b");
  await app.page.getByLabel("Layout").selectOption("Fill it in");
  await expect(app.inspector).toBeHidden();
  await fillCells(app, { "1–2": "B A" });
  await expect(judgement(app)).toHaveText("Cell 1–2 is not right. A cannot be made of these words. 1 entry is missing.");
  await fillCells(app, { "0–2": "S", "0–1": "A", "1–2": "A C" });
  await expect(judgement(app)).toHaveText(/^The chart is complete/);
  await app.button("Export").click();
  await app.button("Solution").click();
  const download = app.page.waitForEvent("download");
  await app.button("Download").click();
  expect(readFileSync(await (await download).path(), "utf8")).toMatch(/B<br>C[^]*S -&gt; A B/);
});

test("dropped files are marked, and a row opens its counterexample", async ({ app }) => {
  await app.open("#grammar=S -> a S b | a b&sentence=a b");
  await drop(app, { "c.lig": "S -> ]", "a.lig": "S -> a S | S b | a b", "b.ccg": ":- S, B\na => S/B\na => (S/B)/S\nb => B", "d.png": "PNG picture\0\rIHDR and so on" });
  const marks = app.page.getByRole("region", { name: "Marks" });
  await expect(marks).toContainText("1 of 4 passed");
  await expect(marks.locator("tbody tr")).toHaveText([/a\.liga a b$/, /b\.ccgIt agrees up to 10 words/, /c\.ligLine 1/, /d\.png.*not a plain text/]);
  await marks.getByRole("button", { name: "a a b" }).click();
  await expect(app.sentence).toHaveValue("a a b");
  await expect(app.grammar).toContainText("S -> a S | S b");
  await expect(app.tab("Derivations")).toHaveAttribute("aria-selected", "true");
  await marks.getByRole("spinbutton").fill("2");
  await marks.getByRole("spinbutton").press("Enter");
  await expect(marks).toContainText("2 of 4 passed");
  const download = app.page.waitForEvent("download");
  await app.button("Save as CSV").click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain("a.lig,passed,2,,,It agrees up to 2 words.\n");
});

test("a lesson that is too long for a link says so, and is offered as a file", async ({ app }) => {
  await app.open();
  const noise = Array.from({ length: 3000 }, (_, index) => ((index * 2654435761) % 2 ** 32).toString(36)).join(" ");
  await drop(app, { "long.md": `# Long\n## P\n\`\`\`show\nexample: wcw.lig\n\`\`\`\n${noise}` });
  await expect(lesson(app)).toContainText("Long");
  await app.button("Share").click();
  await expect(app.page.locator("#share")).toContainText("very long");
  const download = app.page.waitForEvent("download");
  await app.button("Save the lesson as a file").click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain(noise);
});
