// Answers the page with the library, so that a long run leaves the page alive.
"use strict";

/**
 * What `cbvnet_web.js` defines.
 * @typedef {((options: { module_or_path: Promise<ArrayBuffer> }) => Promise<unknown>) & { answer(request: string, format?: string): string[] }} Library
 */

/* global wasm_bindgen */
importScripts("cbvnet_web.js");
// @ts-expect-error The script above is generated.
const library = /** @type {Library} */ (wasm_bindgen);

// As bytes, since not every host knows the content type of a module.
const loaded = library({ module_or_path: fetch("cbvnet_web_bg.wasm").then((file) => file.arrayBuffer()) }).then(() => true, () => false);

onmessage = async (/** @type {MessageEvent<{ body: string, format?: string }>} */ { data }) => {
  if (!(await loaded)) return postMessage({ failure: "load" });
  postMessage({ hasStarted: true });
  try {
    const [type, body] = library.answer(data.body, data.format);
    postMessage({ isJson: type.includes("json"), body });
  } catch {
    // A browser's stack cannot grow, which is the one limit that the library does not see coming.
    postMessage({ failure: "run" });
  }
};
