// Installs the service worker, and tells the page how that went.

import { isOneFile } from "./files.js";

/** @param {string} detail */
export const announce = (detail) => dispatchEvent(new CustomEvent("mildly-notice", { detail }));

/** @param {ServiceWorker | null} worker */
function watch(worker) {
  const isUpdate = navigator.serviceWorker.controller !== null;
  let wasInstalled = false;
  worker?.addEventListener("statechange", () => {
    wasInstalled ||= worker.state === "installed";
    if (worker.state === "activated" && isUpdate) {
      announce("A new version of Mildly is ready. It starts when you reload, and your draft stays.");
    } else if (worker.state === "redundant" && !wasInstalled && !isUpdate) {
      announce("Mildly could not store itself for use offline. The storage may be full, or the host may lack a file. Share has it as one file.");
    }
  });
}

export async function keepForOffline() {
  if (!BUILD.worksOffline || isOneFile()) return;
  try {
    const registration = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
    watch(registration.installing);
    registration.addEventListener("updatefound", () => watch(registration.installing));
  } catch {
    // Plain HTTP and some private windows have no service workers. The page works as well without.
  }
}
