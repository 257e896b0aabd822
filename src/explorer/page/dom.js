// Small helpers for every page. Text from the user only ever enters the page as text nodes.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @returns {unknown} What the command put into the page. */
export function pageData() {
  return JSON.parse(byId("data").textContent ?? "");
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tooltip
 * @param {() => void} action
 * @param {...(string | Node)} children
 */
export function button(tooltip, action, ...children) {
  const made = element("button", "", ...children);
  made.title = tooltip;
  made.addEventListener("click", action);
  return made;
}

/** @param {string} svg From the library, which has escaped its text. */
export function parseSvg(svg) {
  return /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg"));
}
