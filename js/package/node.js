// Node cannot fetch a file.

import { readFileSync } from "node:fs";
import { initSync } from "./engine/engine.js";

initSync({ module: readFileSync(new URL("./engine/engine_bg.wasm", import.meta.url)) });

export { parse } from "./parse.js";
