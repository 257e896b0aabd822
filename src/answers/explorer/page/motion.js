// From one picture to the next. Each link, box and wire has a `data-key`, which starts with the
// identity of its link. What is in both pictures glides, a copy grows out of its original, and the
// rest fades.

/* exported Motion */

/**
 * @typedef {(progress: number) => void} Tween Shows one thing, at a progress from 0 to 1.
 * @typedef {Record<string, string[] | undefined>} Origins For a link, where it may have been seen.
 */

class Motion {
  static MILLISECONDS = 650;
  static BOX = ["x", "y", "width", "height"];
  /** @type {Tween[]} */
  tweens = [];
  frame = 0;

  /**
   * Sets `svg` to look like `old`.
   * @param {SVGSVGElement} old
   * @param {SVGSVGElement} svg
   * @param {Origins} origins
   */
  constructor(old, svg, origins) {
    this.svg = svg;
    const [before, after] = [Motion.parts(old), Motion.parts(svg)];
    for (const [key, part] of after) {
      const [link] = key.split("-");
      const candidates = origins[link] ?? [];
      const same = before.get(key);
      const original = same ?? before.get(candidates[0] + key.slice(link.length));
      // What was hidden in a folded box comes out of that.
      const folded = candidates.map((origin) => before.get(origin)).find((node) => node?.matches(".folded"));
      if (original) this.glide(part, Motion.shape(original));
      else if (folded) this.glide(part, Motion.point(part, Motion.shape(folded)));
      if (!same) this.fade(part, original ? 0.4 : 0, 1);
    }
    for (const label of svg.querySelectorAll(".label")) this.fade(label, 0, 1);
    this.leave([...before].filter(([key]) => !after.has(key)).map(([, part]) => part));
    this.show(0);
  }

  /** @param {SVGSVGElement} svg */
  static parts(svg) {
    return new Map([...svg.querySelectorAll("[data-key]")].map((part) => [part.getAttribute("data-key") ?? "", part]));
  }

  /**
   * @param {Element} part
   * @returns {number[]} The centre of a link, the corner and size of a box, or points along a wire.
   */
  static shape(part) {
    const numbers = (/** @type {string} */ name) => (part.getAttribute(name)?.match(/-?[\d.]+/g) ?? []).map(Number);
    if (part.matches(".box")) return Motion.BOX.flatMap(numbers);
    return part.matches(".wire") ? Motion.evenly(Motion.flatten(numbers("d"))) : numbers("transform");
  }

  /**
   * @param {Element} part
   * @param {number[]} centre
   * @returns {number[]} The shape of `part`, shrunk to a point.
   */
  static point(part, [x, y]) {
    return part.matches(".box") ? [x - 13, y - 9, 26, 18] : Motion.shape(part).map((_, index) => (index % 2 ? y : x));
  }

  /** @param {number[]} path A start, and six numbers for each Bézier segment. */
  static flatten(path) {
    const points = [path.slice(0, 2)];
    for (let at = 0; at + 8 <= path.length; at += 6) {
      for (let step = 1; step <= 6; step++) {
        const [t, s] = [step / 6, 1 - step / 6];
        const weights = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
        points.push([0, 1].map((axis) => weights.reduce((sum, weight, k) => sum + weight * path[at + 2 * k + axis], 0)));
      }
    }
    return points;
  }

  /** @param {number[][]} points */
  static evenly(points) {
    const PIECES = 28;
    const lengths = [0];
    for (const [index, [x, y]] of points.slice(1).entries()) {
      lengths.push(lengths[index] + Math.hypot(x - points[index][0], y - points[index][1]));
    }
    const even = [];
    for (let piece = 0, index = 1; piece <= PIECES; piece++) {
      const length = (lengths[lengths.length - 1] * piece) / PIECES;
      while (index < points.length - 1 && lengths[index] < length) index++;
      const share = (length - lengths[index - 1]) / (lengths[index] - lengths[index - 1] || 1);
      even.push(...Motion.between(points[index - 1], points[index], share));
    }
    return even;
  }

  /**
   * @param {number[]} from
   * @param {number[]} to
   * @param {number} progress
   */
  static between(from, to, progress) {
    return to.map((end, index) => from[index] + (end - from[index]) * progress);
  }

  /**
   * @param {Element} part
   * @param {number[]} from
   * @param {number[]} to
   */
  glide(part, from, to = Motion.shape(part)) {
    const [isBox, isWire] = [part.matches(".box"), part.matches(".wire")];
    const names = isBox ? Motion.BOX : [isWire ? "d" : "transform"];
    const final = names.map((name) => part.getAttribute(name) ?? "");
    const at = (/** @type {number} */ progress) => {
      const now = Motion.between(from, to, progress).map((length) => String(Math.round(length * 10) / 10));
      return isBox ? now : [isWire ? `M${now.join(" ")}` : `translate(${now.join(" ")})`];
    };
    this.tweens.push((progress) => {
      for (const [index, value] of (progress < 1 ? at(progress) : final).entries()) part.setAttribute(names[index], value);
    });
  }

  /**
   * @param {Element} part
   * @param {number} from
   * @param {number} to
   */
  fade(part, from, to) {
    this.tweens.push((progress) => {
      if (progress < 1) part.setAttribute("opacity", (from + (to - from) * progress).toFixed(2));
      else part.removeAttribute("opacity");
    });
  }

  /** @param {Element[]} parts What is gone. It fades where it stood, and a box swells as it does. */
  leave(parts) {
    const ghosts = document.createElementNS("http://www.w3.org/2000/svg", "g");
    ghosts.setAttribute("class", "ghosts");
    ghosts.ariaHidden = "true";
    for (const part of parts) {
      for (const name of ["data-key", "data-link", "data-from", "role", "tabindex"]) part.removeAttribute(name);
      part.classList.remove("changed", "lit");
      ghosts.append(part);
      if (part.matches(".box")) {
        const [x, y, width, height] = Motion.shape(part);
        this.glide(part, [x, y, width, height], [x - 8, y - 8, width + 16, height + 16]);
      }
    }
    this.svg.prepend(ghosts);
    this.fade(ghosts, 1, 0);
    this.tweens.push((progress) => progress < 1 || ghosts.remove());
  }

  play() {
    const began = performance.now();
    const next = () => {
      const time = Math.min(1, (performance.now() - began) / Motion.MILLISECONDS);
      this.show(time * time * (3 - 2 * time));
      if (time < 1) this.frame = requestAnimationFrame(next);
    };
    this.frame = requestAnimationFrame(next);
  }

  finish() {
    cancelAnimationFrame(this.frame);
    this.show(1);
  }

  /** @param {number} progress */
  show(progress) {
    this.svg.classList.toggle("moving", progress < 1);
    for (const tween of this.tweens) tween(progress);
    if (progress === 1) this.tweens = [];
  }
}
