// Serves the site from a cache. Each release has its own, which is complete before it takes the place of the last.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
/** One host may have several copies of the site. */
const FAMILY = `mildly ${scope} `;
const CACHE = FAMILY + RELEASE.version;
const PAGE = "index.html";
/** A lecture room's network may hang rather than fail. */
const PATIENCE_MILLISECONDS = 2_000;

/** @type {(path: string) => Request} */
const fresh = (path) => new Request(path, { cache: "no-cache" });

/**
 * A copy with all of its body, which may stall, and with no trace of a redirect, which a navigation would refuse.
 * @param {Response} response
 */
const whole = async (response) => new Response(await response.blob(), response);

/** A host may have the page under only one of its two addresses. */
async function fetchPage() {
  for (const path of ["./", PAGE]) {
    const response = await fetch(fresh(path)).then(whole).catch(() => undefined);
    // While a release is being uploaded, the host may still have the page of the last one.
    if (response?.ok && (await response.clone().text()).includes(RELEASE.version)) return response;
  }
  throw new Error("The page is missing, or of another release.");
}

async function install() {
  const cache = await caches.open(CACHE);
  try {
    await cache.put(PAGE, await fetchPage());
    await cache.addAll(RELEASE.files.map(fresh));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  // Teachers add and remove lessons without a build, so one that is missing is no fault.
  const index = await (await lesson(fresh("lessons/index.md"))).text();
  const listed = [...index.matchAll(/\]\(<?([^):<>]+)>?\)/g)];
  await Promise.allSettled(listed.map(([, file]) => lesson(fresh(`lessons/${file}`))));
  await worker.skipWaiting();
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * From the network if that answers soon, since lessons change between releases.
 * @param {Request} request
 */
async function lesson(request) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(request);
  try {
    const signal = kept && AbortSignal.timeout(PATIENCE_MILLISECONDS);
    const response = await whole(await fetch(request.url, { cache: "no-cache", signal }));
    if (response.ok) await cache.put(request, response.clone()).catch(() => undefined);
    return response.ok || response.status === 404 ? response : (kept ?? response);
  } catch {
    return kept ?? Response.error();
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [path] = request.url.slice(scope.length).split(/[?#]/);
  const file = path || PAGE;
  if (path.startsWith("lessons/")) {
    event.respondWith(lesson(request));
  } else if (file === PAGE || RELEASE.files.includes(file)) {
    event.respondWith(caches.match(file, { cacheName: CACHE, ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  }
});
