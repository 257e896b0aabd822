// What the live page and the recorded page share: the net, the term, the history and the keys.

/* global Camera, Motion, byId, element, marked, row */
/* exported Viewer */

/**
 * @typedef {object} TermView
 * @property {[string, number][]} pieces Text, and the position of the subterm that it is part of.
 * @property {number[]} ends By position, the first position after the subterm.
 * @property {number[][]} links By position, the numbers of the subterm's own links.
 * @property {Record<number, string | undefined>} folded By position, the link that opens a name.
 *
 * @typedef {object} View
 * @property {string | null} svg
 * @property {string | null} undrawn Why there is no picture.
 * @property {number} size
 * @property {TermView} term
 * @property {string} sentence What the last step did.
 * @property {Record<string, string | undefined>} tips By the number of a link.
 * @property {number[]} changed The links that the last step made or rewired.
 * @property {Origins} origins
 *
 * @typedef {object} Line
 * @property {string} rule
 * @property {string} mirror The steps of the net, if `rule` is a step of the term.
 * @property {string[]} text Before the redex, the redex, and after it.
 * @property {number} m
 * @property {number} e
 */

class Viewer {
  camera = new Camera(byId("net"));
  /** @type {TermView} */
  term = { pieces: [], ends: [], links: [], folded: {} };
  /** @type {View["tips"]} */
  tips = {};
  /** @type {Motion | null} */
  motion = null;
  /** @type {string | null} */
  svg = null;
  /** Whether the picture is the net of the term, so that one can light the other. */
  tied = true;

  /** @param {Record<string, () => void>} actions What each button does, by its id. */
  constructor(actions) {
    const camera = this.camera;
    /** @type {Record<string, () => void>} */
    const all = {
      ...actions,
      "zoom-in": () => camera.zoom(1.3),
      "zoom-out": () => camera.zoom(1 / 1.3),
      fit: () => camera.fit(),
      theme: Viewer.switchTheme,
    };
    for (const [id, action] of Object.entries(all)) byId(id).addEventListener("click", () => action());
    document.addEventListener("keydown", (event) => this.press(event));
    for (const panel of [byId("term"), byId("net")]) {
      panel.addEventListener("pointerover", (event) => this.point(/** @type {Element} */ (event.target)));
      // A click on a link that is no button gives the focus to the whole panel.
      panel.addEventListener("focusin", (event) => event.target === panel || this.point(/** @type {Element} */ (event.target)));
      // A finger leaves as soon as it has tapped.
      panel.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.point(panel));
    }
  }

  static switchTheme() {
    const style = document.documentElement.style;
    const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const typing = /** @type {Element} */ (event.target).matches("textarea, select");
    if (typing && event.key === "Escape") byId("net").focus();
    if (typing || event.altKey || event.ctrlKey || event.metaKey) return;
    /** @type {Record<string, [number, number] | undefined>} */
    const pans = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
    /** @type {Record<string, string | undefined>} */
    const buttons = {
      arrowright: "step", arrowleft: "undo", z: "undo", y: "redo", r: "run", home: "restart",
      "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", 0: "fit",
    };
    const [pan, button] = [event.shiftKey && pans[event.key], buttons[event.key.toLowerCase()]];
    if (pan) this.camera.pan(...pan);
    else if (!button) return;
    // A key that is held down does not pile up steps.
    else if (!(event.repeat && document.body.ariaBusy === "true")) byId(button).click();
    event.preventDefault();
  }

  /**
   * @param {View} view
   * @param {boolean} tied
   * @param {boolean} follows Whether it is of the same run as the view before.
   */
  show(view, tied, follows) {
    [this.term, this.tips, this.tied] = [view.term, view.tips, tied];
    if (view.svg === null || view.svg !== this.svg) this.replacePicture(view, follows);
    const changed = new Set(view.changed.map(String));
    for (const node of byId("net").querySelectorAll(".node[data-link]:not(.door)")) {
      const link = node.getAttribute("data-link") ?? "";
      const title = node.querySelector("title") ?? node.appendChild(document.createElementNS(node.namespaceURI, "title"));
      title.textContent = view.tips[link] ?? "";
      node.classList.toggle("changed", changed.has(link));
    }
    byId("sentence").textContent = view.sentence;
    byId("term").classList.toggle("faded", !tied);
    byId("term").replaceChildren(...view.term.pieces.map(([text, position]) => {
      const piece = element("span", position in view.term.folded ? "name" : "", text);
      piece.dataset.position = String(position);
      return piece;
    }));
    this.point(byId("net"));
  }

  /**
   * @param {View} view
   * @param {boolean} follows
   */
  replacePicture(view, follows) {
    const [net, camera] = [byId("net"), this.camera];
    this.motion?.finish();
    if (net.contains(document.activeElement)) net.focus({ preventScroll: true });
    const old = camera.svg;
    const parsed = view.svg && new DOMParser().parseFromString(view.svg, "image/svg+xml").documentElement;
    net.replaceChildren(parsed || element("p", "", view.undrawn ?? ""));
    camera.watch(net.querySelector("svg"));
    this.svg = view.svg;
    if (!follows) return camera.fit();
    if (!old || !camera.svg || matchMedia("(prefers-reduced-motion: reduce)").matches) return camera.resize();
    this.motion = new Motion(old, camera.svg, view.origins);
    const numbers = (/** @type {Area} */ { x, y, width, height }) => [x, y, width, height];
    const from = numbers(camera.area);
    this.motion.tweens.push((progress) => {
      const [x, y, width, height] = Motion.between(from, numbers(camera.fitting()), progress);
      if (!camera.held) camera.look({ x, y, width, height });
    });
    this.motion.play();
  }

  /** @param {Element} target A piece of the term, or a part of the picture. */
  point(target) {
    const link = target.closest("[data-link]")?.getAttribute("data-link");
    byId("tip").textContent = link ? (this.tips[link] ?? "") : "";
    // A link can serve a subterm and its head; the outer one comes first.
    const owner = () => this.term.links.findIndex((own) => own.includes(Number(link)));
    this.light(link ? owner() : Number(target.getAttribute("data-position") ?? -1));
  }

  /** @param {number} position The subterm to light, with its own links; -1 for none. */
  light(position) {
    const end = position >= 0 && this.tied ? this.term.ends[position] : position;
    const links = new Set(position < end ? this.term.links[position].map(String) : []);
    for (const piece of byId("term").children) {
      const at = Number(piece.getAttribute("data-position"));
      piece.classList.toggle("lit", position <= at && at < end);
    }
    for (const part of byId("net").querySelectorAll("[data-link], [data-from]")) {
      part.classList.toggle("lit", links.has(part.getAttribute("data-link") ?? part.getAttribute("data-from") ?? ""));
    }
  }

  /**
   * @param {Line[]} lines
   * @param {number} current
   * @param {(index: number) => void} choose
   */
  showHistory(lines, current, choose) {
    const list = byId("history");
    const hadFocus = list.contains(document.activeElement);
    const buttons = lines.map((line, index) => {
      const button = row(line.rule, marked(line.text));
      button.classList.add("past");
      button.append(element("span", "hint", line.mirror));
      button.title = `${line.m} m and ${line.e} e so far`;
      button.addEventListener("click", () => choose(index));
      return button;
    });
    list.replaceChildren(...buttons.map((button) => element("li", "", button)));
    buttons[current].setAttribute("aria-current", "step");
    list.scrollTop = buttons[current].offsetTop - buttons[0].offsetTop - list.clientHeight / 2;
    if (hadFocus) buttons[current].focus();
    byId("counts").textContent = `${lines[current].m} m · ${lines[current].e} e`;
  }

  /**
   * @param {string[]} titles
   * @param {number} chosen
   */
  showTerms(titles, chosen) {
    const menu = byId("terms");
    menu.hidden = titles.length < 2;
    menu.replaceChildren(...titles.map((title, index) => new Option(title, String(index), false, index === chosen)));
  }

  /**
   * Buttons are dimmed rather than disabled, so that they keep the keyboard's focus.
   * @param {string} status
   * @param {Record<string, boolean>} usable
   * @param {boolean} running
   */
  showControls(status, usable, running) {
    byId("status").textContent = status;
    byId("run").textContent = running ? "Stop" : "Run";
    for (const [id, can] of Object.entries(usable)) byId(id).setAttribute("aria-disabled", String(!can));
  }
}
