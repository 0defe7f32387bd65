// Files as people save them, by every way in.

import { execFileSync } from "node:child_process";
import { COMMAND, expect, test } from "./app.js";

const CLEAN = {
  lig: "S[..] -> 'café' S[.. x] | T[..]\nT[.. x] -> T[..] \"don't\"\nT[] -> b\n%accept café b don't\n",
  ccg: ":- S, NP\ncafé => NP\ndon't => S\\NP {\\x.no(x)}\n%accept café don't\n",
  tag: "a: (S 'café')\nb: (S[NA] S* \"don't\")\n%accept café don't\n",
  lambek: "%lambek\ncafé => NP\ndon't => NP\\S\n%accept café don't\n",
};
const WINDOWS_1252 = { "…": "\x85", "‘": "\x91", "’": "\x92", "“": "\x93", "”": "\x94" };

/** As a word processor leaves it. */
const typeset = (text) =>
  text.replace(/ '/g, " ‘").replace(/'/g, "’").replace(/ "/g, " “").replace(/"/g, "”").replaceAll("..", "…").replaceAll(" ", "\u00a0");

/** Each as its text and its bytes. */
function savings(clean) {
  const windows = typeset(clean).replaceAll("\n", "\r\n");
  const mac = `\ufeff${clean.normalize("NFD").replaceAll("\n", "\r").replaceAll(" ", "\t").replaceAll("->", "→").replaceAll("=>", "⇒")}`;
  return [
    [windows, Buffer.from(windows.replace(/[…‘’“”]/g, (sign) => WINDOWS_1252[sign]), "latin1")],
    [windows, Buffer.from(`\ufeff${windows}`, "utf16le")],
    [mac, Buffer.from(mac)],
    [mac, Buffer.from(mac, "utf16le").swap16()],
  ];
}

for (const [ending, clean] of Object.entries(CLEAN)) {
  test(`a ${ending} file gives one result, however it was saved and opened`, async ({ app }) => {
    const sentence = clean.match(/%accept (.*)/)[1];
    const command = (input) => String(execFileSync(COMMAND, ["parse", "-", sentence, "--trees", "1"], { input, stdio: "pipe" }));
    const printed = command(clean);
    const verdict = printed.replace(/ · \d+ steps[^]*/, "");
    expect(verdict).toMatch(/^Accepted/);
    const bring = (kind, bytes, text) =>
      app.grammar.evaluate(
        (editor, [kind, bytes, text]) => {
          const data = new DataTransfer();
          if (kind === "drop") data.items.add(new File([new Uint8Array(bytes)], "dropped.txt"));
          else data.setData("text/plain", text);
          const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
          editor.dispatchEvent(kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent(kind, options));
        },
        [kind, [...bytes], text],
      );
    await app.open();
    for (const [text, buffer] of savings(clean)) {
      expect(command(buffer)).toBe(printed);
      for (const open of [
        () => app.page.locator("[type=file]").setInputFiles({ name: "mine.txt", mimeType: "text/plain", buffer }),
        () => bring("drop", buffer),
        () => app.grammar.press("ControlOrMeta+a").then(() => bring("paste", [], text)),
      ]) {
        await app.grammar.fill("S -> other");
        await expect(app.status).toHaveText(/^Rejected/);
        await open();
        await expect(app.status).toHaveText(verdict);
      }
    }
  });
}
