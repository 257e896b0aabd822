// What the live page and the recorded page share: the net, the term, the history and the keys.
// Text from the user only ever enters the page as text nodes.
"use strict";

/* exported Viewer, pageData */

/**
 * @typedef {object} TermView
 * @property {[string, number][]} pieces Text, and the position of the subterm that it is part of.
 * @property {number[]} ends By position, the first position after the subterm.
 * @property {number[][]} links By position, the numbers of the subterm's own links.
 *
 * @typedef {object} View
 * @property {string | null} svg
 * @property {string | null} undrawn Why there is no picture.
 * @property {number} size
 * @property {TermView} term
 *
 * @typedef {object} Line
 * @property {string} rule
 * @property {string} mirror The steps of the net, if `rule` is a step of the term.
 * @property {string[]} text Before the redex, the redex, and after it.
 * @property {number} m
 * @property {number} e
 *
 * @typedef {{ x: number, y: number, width: number, height: number }} Area
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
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

/** Pan and zoom, by the picture's `viewBox`. */
class Camera {
  /** @type {SVGSVGElement | null} */
  svg = null;
  /** @type {Area} */
  whole = { x: 0, y: 0, width: 1, height: 1 };
  /** @type {Area} */
  area = this.whole;

  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.frame = frame;
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      const bounds = frame.getBoundingClientRect();
      const at = [(event.clientX - bounds.x) / bounds.width, (event.clientY - bounds.y) / bounds.height];
      this.zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 300), at);
    }, { passive: false });
    frame.addEventListener("pointerdown", (down) => {
      if (/** @type {Element} */ (down.target).closest("[role=button]")) return;
      frame.setPointerCapture(down.pointerId);
      let last = down;
      frame.onpointermove = (event) => {
        this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
        last = event;
      };
    });
    frame.addEventListener("lostpointercapture", () => (frame.onpointermove = null));
    new ResizeObserver(() => this.fit()).observe(frame);
  }

  /** @param {SVGSVGElement | null} svg */
  watch(svg) {
    this.svg = svg;
    if (!svg) return;
    const { x, y, width, height } = svg.viewBox.baseVal;
    this.whole = { x, y, width, height };
    this.fit();
  }

  fit() {
    const { clientWidth, clientHeight } = this.frame;
    // A small net is not blown up to fill the window.
    const scale = Math.min(1.9, (clientWidth - 24) / this.whole.width, (clientHeight - 24) / this.whole.height);
    if (!(scale > 0)) return;
    const [width, height] = [clientWidth / scale, clientHeight / scale];
    this.look({ x: (this.whole.width - width) / 2, y: (this.whole.height - height) / 2, width, height });
  }

  /**
   * @param {number} factor
   * @param {number[]} at The point that stays put, as fractions of the frame.
   */
  zoom(factor, [across, down] = [0.5, 0.5]) {
    const { x, y, width, height } = this.area;
    const scale = (this.frame.clientWidth / width) * factor;
    if (factor > 1 ? scale > 12 : scale < 0.05) return;
    const shrink = 1 - 1 / factor;
    this.look({ x: x + across * width * shrink, y: y + down * height * shrink, width: width / factor, height: height / factor });
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down
   */
  pan(right, down) {
    const unit = this.area.width / this.frame.clientWidth;
    this.look({ ...this.area, x: this.area.x - right * unit, y: this.area.y - down * unit });
  }

  /** @param {Area} area */
  look(area) {
    this.area = area;
    this.svg?.setAttribute("viewBox", `${area.x} ${area.y} ${area.width} ${area.height}`);
  }
}

class Viewer {
  camera = new Camera(byId("net"));
  /** @type {TermView} */
  term = { pieces: [], ends: [], links: [] };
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
      for (const name of ["pointerover", "focusin"]) {
        panel.addEventListener(name, (event) => this.light(this.positionOf(/** @type {Element} */ (event.target))));
      }
      panel.addEventListener("pointerleave", () => this.light(-1));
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
    else if (button) byId(button).click();
    else return;
    event.preventDefault();
  }

  /**
   * @param {View} view
   * @param {boolean} tied
   */
  show(view, tied) {
    const net = byId("net");
    [this.term, this.tied] = [view.term, tied];
    if (view.svg === null || view.svg !== this.svg) {
      if (net.contains(document.activeElement)) net.focus();
      const parsed = view.svg && new DOMParser().parseFromString(view.svg, "image/svg+xml").documentElement;
      net.replaceChildren(parsed || element("p", "", view.undrawn ?? ""));
      this.camera.watch(net.querySelector("svg"));
      this.svg = view.svg;
    }
    byId("term").classList.toggle("faded", !tied);
    byId("term").replaceChildren(...view.term.pieces.map(([text, position]) => {
      const piece = element("span", "", text);
      piece.dataset.position = String(position);
      return piece;
    }));
    this.light(-1);
  }

  /** @param {Element} target A piece of the term, or a part of the picture. */
  positionOf(target) {
    const link = target.closest("[data-link]")?.getAttribute("data-link");
    if (!link) return Number(target.getAttribute("data-position") ?? -1);
    // A link can serve a subterm and its head; the outer one comes first.
    return this.term.links.findIndex((own) => own.includes(Number(link)));
  }

  /** @param {number} position The subterm to light, with its links; -1 for none. */
  light(position) {
    const end = position >= 0 && this.tied ? this.term.ends[position] : position;
    const links = new Set(this.term.links.slice(position, end).flat().map(String));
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
