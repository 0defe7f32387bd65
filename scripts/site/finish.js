// The last step of a build. Joins the scripts and the styles, closes the page with a Content-Security-Policy, and writes
// the service worker, the notices and mildly.html. Trunk runs it as a script.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { transform } from "lightningcss";
import { notices } from "../lib/notices.js";
import { split } from "./wasm/split.js";

/** In the order in which they override each other. */
const STYLES = ["base", "layout", "sidebar", "stage", "inspector", "compare", "figure", "trees", "nets", "teaching", "by-hand", "export"];

/** The oldest browsers that the site works in, as Lightning CSS numbers them. `web/host/support.js` names them. */
const OLDEST = { chrome: 111 << 16, firefox: 121 << 16, safari: (16 << 16) | (4 << 8) };

/** @type {(content: string | Buffer) => string} */
const hash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 16);

/** @type {(entry: string, define: Record<string, string>, globalName?: string) => {text: string, sources: string[]}} */
function bundle(entry, define, globalName) {
  const built = buildSync({ entryPoints: [entry], bundle: true, minify: true, target: "es2020", metafile: true, write: false, define, globalName });
  return { text: built.outputFiles[0].text, sources: Object.keys(built.metafile.inputs) };
}

/** @type {(scripts: string, own: string) => string} */
const policy = (scripts, own) =>
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${scripts} 'wasm-unsafe-eval'; ` +
  `worker-src ${own} blob:; style-src 'unsafe-inline'; img-src ${own} blob: data:; font-src ${own} data:; ` +
  `connect-src ${own || "'none'"}; base-uri 'none'; form-action 'none'">`;

/** @param {string} site a folder with wasm-bindgen's output, the copied folders, and the page */
export function finishSite(site) {
  /** @type {(path: string) => Buffer} */
  const read = (path) => readFileSync(join(site, path));
  /** @type {(path: string, content: string | Buffer) => void} */
  const write = (path, content) => writeFileSync(join(site, path), content);
  /** @type {(name: string, ending: string, content: string | Buffer) => string} */
  const writeWithHash = (name, ending, content) => {
    const path = `${name}-${hash(content)}.${ending}`;
    write(path, content);
    return path;
  };
  /** @type {(folder: string, ending: string) => string[]} */
  const filesIn = (folder, ending) =>
    readdirSync(join(site, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(ending))
      .map((name) => `${folder}/${name}`)
      .sort();

  // Trunk takes some of its links out, and leaves blank lines for them.
  const template = read("index.html").toString().replace(/<link\s+data-trunk[^>]*>/g, "").replace(/\n\s*\n/g, "\n");
  // A server has added its reloader. The policy would forbid that inline script, and a cache would hide each new build.
  const isServed = template.includes("<script");

  const whole = read("mildly-web_bg.wasm");
  // A server's module keeps its functions' names, for the developer.
  const parts = isServed ? { first: whole, rest: undefined } : split(whole);
  const first = writeWithHash("engine", "wasm", parts.first);
  const rest = parts.rest && writeWithHash("rest", "wasm", parts.rest);
  const wasm = rest ? [first, rest] : [first];
  rmSync(join(site, "mildly-web_bg.wasm"));
  const loader = `function mildlyLoader() {${read("mildly-web.js")}\nreturn wasm_bindgen}`;
  rmSync(join(site, "mildly-web.js"));
  const editor = bundle("web/host/editor.js", {}, "mildlyEditor");
  const editorFile = writeWithHash("editor", "js", editor.text);
  const host = bundle("web/host/main.js", { BUILD: JSON.stringify({ editor: editorFile, first, firstBytes: parts.first.length, rest, worksOffline: !isServed }) }, "mildlyHost");
  const script = transformSync(loader, { minify: true }).code + host.text;
  const licences = notices("mildly-web", [...host.sources, ...editor.sources]);
  write("notices.txt", `\ufeff${licences}`);
  const scriptFile = writeWithHash("page", "js", script);

  const sheets = Buffer.concat(STYLES.map((name) => readFileSync(`static/styles/${name}.css`)));
  const styles = transform({ filename: "styles.css", code: sheets, targets: OLDEST, minify: true }).code.toString();
  const icon = `<link rel="icon" href="data:image/svg+xml;base64,${readFileSync("static/icon.svg", "base64")}">`;
  const fonts = filesIn("fonts", ".woff2");

  /** @type {(head: string, body: string) => string} */
  const page = (head, body) => template.replace("</head>", () => `${icon}${head}</head>`).replace("</body>", () => `${body}</body>`);

  const version = hash(Buffer.concat([Buffer.from(template + script + styles), ...fonts.map(read)]));
  const preload = `<link rel="preload" href="${first}" as="fetch" crossorigin>`;
  const head = `<meta name="version" content="${version}">${preload}<style>${styles}</style>`;
  write("index.html", page((isServed ? "" : policy("'self'", "'self'")) + head, `<script src="${scriptFile}"></script>`));
  const files = [scriptFile, editorFile, ...wasm, ...fonts];
  write("service-worker.js", bundle("web/service-worker/main.js", { RELEASE: JSON.stringify({ version, files }) }).text);

  const pack = [...wasm, ...fonts, ...filesIn("lessons", ".md")].map((path) => [path, gzipSync(read(path), { level: 9 }).toString("base64")]);
  const inlineStyles = styles.replace(/url\("?(fonts\/.*?)"?\)/g, (_, path) => `url(data:font/woff2;base64,${read(path).toString("base64")})`);
  const inlineScript = (editor.text + script).replaceAll("</script", "<\\/script");
  write(
    "mildly.html",
    page(
      policy(`'sha256-${createHash("sha256").update(inlineScript).digest("base64")}'`, "") +
        `<style>${inlineStyles}</style>`,
      `<script id="files" type="application/json">${JSON.stringify(Object.fromEntries(pack))}</script><script>${inlineScript}</script>` +
        `<script type="text/plain">${licences.replace(/<(?=\/?script|!--)/gi, "< ")}</script>`,
    ),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) finishSite(String(process.env.TRUNK_STAGING_DIR));
