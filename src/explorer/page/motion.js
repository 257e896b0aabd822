// From one picture to the next, in three stages. First what the step touches is marked. Then the
// wires change, while every link stays where it was. Only then do the links move, with their wires.
//
// Each link, box and wire has a `data-key`, which starts with the identity of its link.

import { Shape } from "./shape.js";

/**
 * @typedef {{ mark: number, rewire: number, move: number }} Progress Of each stage, from 0 to 1.
 * @typedef {(progress: Progress) => void} Tween Shows one thing.
 * @typedef {Record<string, string[] | undefined>} Origins For a link, where it may have been seen.
 * @typedef {Record<string, string[] | undefined>} Ends For a wire, the keys of its two ends.
 * @typedef {(move: number) => number[]} Detour How far a link is off its straight way.
 * @typedef {{ svg: SVGSVGElement, ends: Ends }} Drawn
 */

export class Motion {
  static MILLISECONDS = 1100;
  /** When marking and rewiring end, as parts of the whole. */
  static MARKED = 0.22;
  static REWIRED = 0.5;
  /** @type {Tween[]} */
  tweens = [];
  /** @type {Map<string, number[]>} Where each link and box of the new picture starts. */
  starts = new Map();
  /** @type {Map<string, Detour>} For each link that would otherwise pass through a box. */
  detours = new Map();
  /** They are found once the links start to move, which a quick next step never waits for. */
  hasDetours = false;
  frame = 0;

  /**
   * Sets the new picture to look like the old one.
   * @param {Drawn} old
   * @param {Drawn} drawn
   * @param {Origins} origins
   */
  constructor(old, { svg, ends }, origins) {
    this.svg = svg;
    this.ends = ends;
    this.origins = origins;
    this.before = Motion.parts(old.svg);
    this.after = Motion.parts(svg);
    this.finals = new Map([...this.after].filter(([, part]) => !part.matches(".wire")).map(([key, part]) => [key, Shape.of(part)]));
    this.placeLinks();
    /** The old parts that go on in the new picture. */
    const kept = new Set();
    for (const [key, part] of this.after) {
      // A cut can keep its link, and become another kind.
      const [was, is] = [this.before.get(key), part].map((it) => it && (it.querySelector("text")?.textContent ?? ""));
      const stays = was === is && String(old.ends[key]) === String(ends[key]);
      if (stays) kept.add(key);
      else this.fade(part, ({ rewire }) => rewire);
      if (part.matches(".wire")) this.moveWire(key, old.ends);
      else this.glide(part, (move) => Shape.attributes(part, this.placeOf(key, move)));
    }
    for (const label of svg.querySelectorAll(".label")) this.fade(label, ({ move }) => move ** 4);
    const gone = [...this.before].filter(([key]) => !kept.has(key)).map(([, part]) => part);
    this.isRewiring = gone.length > 0 || kept.size < this.after.size;
    this.sites = this.findSites(gone, kept);
    this.leave(gone);
    this.show(0);
  }

  /** @param {SVGSVGElement} svg */
  static parts(svg) {
    return new Map([...svg.querySelectorAll("[data-key]")].map((part) => [part.getAttribute("data-key") ?? "", part]));
  }

  /** @param {string} key That of the same part in the old picture, or else of its original. */
  sourceOf(key) {
    const [link] = key.split("-");
    return [key, this.origins[link]?.[0] + key.slice(link.length)].find((source) => this.before.has(source));
  }

  /** @param {string} key */
  final(key) {
    return this.finals.get(key) ?? [0, 0];
  }

  /** A copy starts on its original, and what is new starts among its neighbours. */
  placeLinks() {
    const links = [...this.after].filter(([, part]) => !part.matches(".wire"));
    for (const [key, part] of links) {
      const source = this.before.get(this.sourceOf(key) ?? "");
      // What was hidden in a folded box comes out of that.
      const folded = this.origins[key.split("-")[0]]?.map((origin) => this.before.get(origin)).find((node) => node?.matches(".folded"));
      if (source) this.starts.set(key, Shape.of(source));
      else if (folded) {
        const [x, y] = Shape.of(folded);
        this.starts.set(key, part.matches(".box") ? [x - 13, y - 9, 26, 18] : [x, y]);
      }
    }
    const wires = Object.values(this.ends);
    for (const [key, part] of links.filter(([key]) => !this.starts.has(key)).sort(([, a], [, b]) => +a.matches(".box") - +b.matches(".box"))) {
      const neighbours = part.matches(".box") ? [key.split("-")[0]] : wires.flatMap((ends) => (ends?.includes(key) ? ends : []));
      const offsets = neighbours.filter((other) => this.starts.has(other)).map((other) => this.offsetOf(other, 0));
      const [right, down] = offsets.length ? Shape.centre(offsets) : [0, 0];
      const [x, y, ...size] = this.final(key);
      this.starts.set(key, [x + right, y + down, ...size]);
    }
  }

  /** A link that is in no box goes round those in its way, since inside one it would mean something else. */
  avoidBoxes() {
    this.hasDetours = true;
    const keys = (/** @type {string} */ selector) => [...this.after].filter(([, part]) => part.matches(selector)).map(([key]) => key);
    const boxes = keys(".box");
    const meets = (/** @type {string} */ key, /** @type {string} */ box, /** @type {number} */ move) => Shape.holds(this.placeOf(box, move), this.placeOf(key, move), 0);
    const moments = Array.from({ length: 19 }, (_, index) => (index + 1) / 20);
    const ways = boxes.map((box) => moments.map((move) => this.placeOf(box, move)));
    for (const key of keys(".node:not(.door, .bang)")) {
      if (boxes.some((box) => meets(key, box, 1))) continue;
      const foreign = ways.filter((_, index) => !meets(key, boxes[index], 0));
      const isClear = () => moments.every((move, moment) => {
        const [place, margin] = [this.placeOf(key, move), move < 0.15 || move > 0.85 ? 0 : 12];
        return foreign.every((box) => !Shape.holds(box[moment], place, margin));
      });
      if (isClear()) continue;
      const way = Shape.offset(this.placeOf(key, 0), this.final(key));
      if (!Motion.detoursOf(way).some((detour) => this.detours.set(key, detour) && isClear())) this.detours.delete(key);
    }
  }

  /**
   * The shortest first: round one corner of the way, and then ever further above or below it.
   * @param {number[]} way
   * @returns {Detour[]}
   */
  static detoursOf([across, down]) {
    const early = (/** @type {number} */ move) => Math.min(1, 2.5 * move) - move;
    const late = (/** @type {number} */ move) => -early(1 - move);
    const depths = Array.from({ length: 40 }, (_, index) => (1 + (index >> 1)) * (index % 2 ? -12 : 12));
    return [
      (move) => [across * late(move), down * early(move)],
      (move) => [across * early(move), down * late(move)],
      ...depths.map((depth) => (/** @type {number} */ move) => [0, depth * Math.min(1, 5 * move, 5 * (1 - move))]),
    ];
  }

  /**
   * @param {string} key Of a link or a box.
   * @param {number} move
   */
  placeOf(key, move) {
    const [x, y, ...size] = Shape.between(this.starts.get(key) ?? this.final(key), this.final(key), move);
    const [right, down] = this.detourOf(key, move);
    return [x + right, y + down, ...size];
  }

  /**
   * @param {string} key
   * @param {number} move
   */
  detourOf(key, move) {
    return this.detours.get(key)?.(move) ?? [0, 0];
  }

  /**
   * @param {string} key
   * @param {number} move
   */
  offsetOf(key, move) {
    return Shape.offset(this.final(key), this.placeOf(key, move));
  }

  /**
   * @param {string} key
   * @param {Ends} oldEnds
   */
  moveWire(key, oldEnds) {
    const [first, last] = this.ends[key] ?? [];
    const source = this.sourceOf(key) ?? "";
    const old = String(oldEnds[source]) === String([first, last].map((end) => this.sourceOf(end))) && this.before.get(source);
    const wire = /** @type {Element} */ (this.after.get(key));
    const [oldPath, path] = [old && old.getAttribute("d"), wire.getAttribute("d") ?? ""];
    /** @type {number[][] | undefined} Where it starts and ends. Most wires need them only once the links move. */
    let shapes;
    this.glide(wire, (move) => {
      if (move === 0 && oldPath) return [["d", oldPath]];
      if (!shapes) {
        const final = Shape.along(path);
        shapes = [oldPath ? Shape.along(oldPath) : Shape.pulled(final, this.offsetOf(first, 0), this.offsetOf(last, 0)), final];
      }
      return Shape.attributes(wire, Shape.pulled(Shape.between(shapes[0], shapes[1], move), this.detourOf(first, move), this.detourOf(last, move)));
    });
  }

  /**
   * @param {Element} part
   * @param {(move: number) => string[][]} attributesAt
   */
  glide(part, attributesAt) {
    const first = attributesAt(0);
    const final = first.map(([name]) => [name, part.getAttribute(name) ?? ""]);
    let shown = -1;
    this.tweens.push(({ move }) => {
      if (move === shown) return;
      shown = move;
      for (const [name, value] of move === 0 ? first : move < 1 ? attributesAt(move) : final) part.setAttribute(name, value);
    });
  }

  /**
   * @param {Element} part
   * @param {(progress: Progress) => number} opacity
   */
  fade(part, opacity) {
    let shown = -1;
    this.tweens.push((progress) => {
      if (opacity(progress) === shown) return;
      shown = opacity(progress);
      if (shown < 1) part.setAttribute("opacity", shown.toFixed(2));
      else part.removeAttribute("opacity");
    });
  }

  /**
   * Where the step happens, in the old picture and in the new one.
   * @param {Element[]} gone
   * @param {Set<string>} kept
   */
  findSites(gone, kept) {
    const cuts = gone.filter((part) => part.matches(".cut")).map(Shape.of);
    const rewired = Object.keys(this.ends).filter((key) => !kept.has(key)).flatMap((key) => this.ends[key] ?? []).map((key) => this.final(key));
    const [old, now] = [cuts, rewired].map((points) => (points.length ? Shape.centre(points) : null));
    return { old, now: now ?? old };
  }

  /** @param {Element[]} parts What is gone. It fades where it stood, before anything moves. */
  leave(parts) {
    const ghosts = document.createElementNS("http://www.w3.org/2000/svg", "g");
    ghosts.setAttribute("class", "ghosts");
    ghosts.ariaHidden = "true";
    for (const part of parts) {
      for (const name of ["data-key", "data-link", "data-from", "role", "tabindex"]) part.removeAttribute(name);
      part.classList.remove("changed", "lit");
      ghosts.append(part);
    }
    // Above the boxes that stay, which would hide it, and below their links.
    this.svg.insertBefore(ghosts, this.svg.querySelector(".wire, .node"));
    this.fade(ghosts, ({ rewire }) => 1 - rewire);
    this.tweens.push(({ rewire }) => rewire < 1 || ghosts.remove());
  }

  /** @param {number} speed */
  play(speed) {
    const [began, skipped] = [performance.now(), this.isRewiring ? 0 : Motion.REWIRED];
    const next = () => {
      const time = Math.min(1, skipped + ((performance.now() - began) * speed) / Motion.MILLISECONDS);
      this.show(time);
      if (time < 1) this.frame = requestAnimationFrame(next);
    };
    this.frame = requestAnimationFrame(next);
  }

  finish() {
    cancelAnimationFrame(this.frame);
    this.show(1);
  }

  /** @param {number} time From 0 to 1. */
  show(time) {
    const stage = (/** @type {number} */ start, /** @type {number} */ end) => {
      const part = Math.max(0, Math.min(1, (time - start) / (end - start)));
      return part * part * (3 - 2 * part);
    };
    const progress = { mark: stage(0, Motion.MARKED), rewire: stage(Motion.MARKED, Motion.REWIRED), move: stage(Motion.REWIRED, 1) };
    this.svg.classList.toggle("moving", time < 1);
    this.svg.classList.toggle("marking", time < Motion.MARKED);
    if (progress.move > 0 && time < 1 && !this.hasDetours) this.avoidBoxes();
    for (const tween of this.tweens) tween(progress);
    if (time === 1) this.tweens = [];
  }
}
