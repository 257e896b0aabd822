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
  const holder = document.createElement("div");
  holder.innerHTML = svg;
  return /** @type {SVGSVGElement} */ (holder.querySelector("svg"));
}

/**
 * A picture that fills its place, up to twice its size.
 * @param {string} text
 * @param {string} label
 */
export function still(text, label) {
  const svg = parseSvg(text);
  const { width, height } = svg.viewBox.baseVal;
  Object.assign(svg.style, { maxWidth: `${2 * width}px`, maxHeight: `${2 * height}px` });
  return Object.assign(element("div", "still", svg), { role: "group", ariaLabel: label });
}

/** @param {Element} node Of a picture. It gets the focus, and an unseen margin that does not shrink with the picture. */
export function widen(node) {
  node.setAttribute("tabindex", "0");
  if (node.querySelector(".reach")) return;
  const reach = node.appendChild(document.createElementNS(node.namespaceURI, "path"));
  reach.setAttribute("class", "reach");
  reach.setAttribute("d", "M-6,0H6");
}

/**
 * @param {Element} node Of a picture.
 * @param {string} label
 * @param {() => void} action
 */
export function makeButton(node, label, action) {
  [node.role, node.ariaLabel] = ["button", label];
  if (!node.querySelector("title")) node.appendChild(document.createElementNS(node.namespaceURI, "title")).textContent = label;
  widen(node);
  node.addEventListener("click", action);
  node.addEventListener("keydown", (event) => {
    if (!["Enter", " "].includes(/** @type {KeyboardEvent} */ (event).key)) return;
    event.preventDefault();
    action();
  });
}
