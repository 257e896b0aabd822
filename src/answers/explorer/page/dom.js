// Small helpers for every page. Text from the user only ever enters the page as text nodes.
"use strict";

/* exported byId, control, element, marked, pageData, row */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @returns {unknown} What the command put into the page. */
function pageData() {
  return JSON.parse(byId("data").textContent ?? "");
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {string[]} text Three parts, of which the middle one is marked. */
function marked([before, middle, after]) {
  return [before, element("mark", "", middle), after];
}

/**
 * A button with a rule and a term.
 * @param {string} rule
 * @param {(string | Node)[]} text
 */
function row(rule, text) {
  const name = element("span", "rule", rule);
  name.dataset.rule = rule;
  return element("button", "row", name, element("span", "code", ...text));
}
