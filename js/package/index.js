// The WebAssembly comes inside a module, so that Node, a browser and any bundler all find it, with nothing to wait for.

import base64 from "./engine/bytes.js";
import { initSync } from "./engine/engine.js";

const text = atob(base64);
const module = new Uint8Array(text.length);
for (let index = 0; index < text.length; index++) module[index] = text.charCodeAt(index);
initSync({ module });

export { parse } from "./parse.js";
