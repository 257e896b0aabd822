// Pan and zoom, by the picture's `viewBox`.

/** @typedef {{ x: number, y: number, width: number, height: number }} Area */

export class Camera {
  /** The pixels at the right that its buttons take. */
  static BUTTONS = 32;
  /** @type {SVGSVGElement | null} */
  svg = null;
  /** @type {Area} */
  whole = { x: 0, y: 0, width: 1, height: 1 };
  /** @type {Area} */
  area = this.whole;
  /** Whether the user has panned or zoomed. The view then keeps its scale, and follows each step. */
  held = false;
  /** @type {Map<number, PointerEvent>} The fingers that are down. */
  pointers = new Map();
  /** Of the frame. To ask for it after a change would lay out the whole page. */
  size = { clientWidth: 0, clientHeight: 0 };

  /**
   * @param {HTMLElement} frame
   * @param {number} largest The scale that a small picture is blown up to.
   */
  constructor(frame, largest) {
    this.frame = frame;
    this.largest = largest;
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 300), this.within(event));
    }, { passive: false });
    frame.addEventListener("pointerdown", (event) => {
      if (!(/** @type {Element} */ (event.target).closest("[role=button]"))) this.pointers.set(event.pointerId, event);
    });
    addEventListener("pointermove", (event) => this.drag(event));
    for (const name of /** @type {const} */ (["pointerup", "pointercancel"])) {
      addEventListener(name, (event) => this.pointers.delete(event.pointerId));
    }
    new ResizeObserver(() => this.resize()).observe(frame);
  }

  /**
   * @param {MouseEvent} event
   * @returns {number[]} Its place, as fractions of the frame.
   */
  within(event) {
    const bounds = this.frame.getBoundingClientRect();
    return [(event.clientX - bounds.x) / bounds.width, (event.clientY - bounds.y) / bounds.height];
  }

  /** @param {PointerEvent} event One finger pans, and two pinch. */
  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const other = [...this.pointers.values()].find((pointer) => pointer !== last);
    const distance = (/** @type {PointerEvent} */ a, /** @type {PointerEvent} */ b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    // A tap, or the start of a scroll, moves a little too.
    if (!this.held && distance(event, last) < 10) return;
    if (other) this.zoom(distance(event, other) / Math.max(1, distance(last, other)), this.within(other));
    else this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
    this.pointers.set(event.pointerId, event);
  }

  /** @param {SVGSVGElement | null} svg A new picture, which is first seen as the last one was. */
  watch(svg) {
    this.svg = svg;
    if (!svg) return;
    const { x, y, width, height } = svg.viewBox.baseVal;
    this.whole = { x, y, width, height };
    this.look(this.area);
  }

  /** @returns {Area} What shows the whole picture. */
  fitting() {
    const { clientWidth, clientHeight } = this.size.clientWidth ? this.size : this.frame;
    const scale = Math.min(this.largest, (clientWidth - 24 - Camera.BUTTONS) / this.whole.width, (clientHeight - 24) / this.whole.height);
    if (!(scale > 0)) return this.area;
    const [width, height] = [clientWidth / scale, clientHeight / scale];
    return { x: (this.whole.width - width + Camera.BUTTONS / scale) / 2, y: (this.whole.height - height) / 2, width, height };
  }

  fit() {
    this.hold(false);
    this.look(this.fitting());
  }

  /**
   * Fits the picture, unless it could then not be read. A large one is shown around a point.
   * @param {number[]} point
   */
  showLegibly(point) {
    const LEGIBLE = 0.8;
    if (!this.held) this.fit();
    const scale = this.frame.clientWidth / this.area.width;
    if (!this.held && scale < 0.6 * LEGIBLE) this.zoom(LEGIBLE / scale);
    if (this.held) this.look(Camera.including(this.area, point));
  }

  resize() {
    const { clientWidth, clientHeight } = this.frame;
    this.size = { clientWidth, clientHeight };
    // A picture that moves is on its way to fitting.
    if (!this.held && !this.svg?.matches(".moving")) this.fit();
    else if (this.held && clientWidth > 0) this.look({ ...this.area, height: (this.area.width * clientHeight) / clientWidth });
  }

  /** @param {boolean} held */
  hold(held) {
    this.held = held;
    this.frame.classList.toggle("held", held);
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
    this.hold(true);
    this.look({ x: x + across * width * shrink, y: y + down * height * shrink, width: width / factor, height: height / factor });
  }

  /**
   * @param {number} right In pixels.
   * @param {number} down
   */
  pan(right, down) {
    const unit = this.area.width / this.frame.clientWidth;
    this.hold(true);
    this.look({ ...this.area, x: this.area.x - right * unit, y: this.area.y - down * unit });
  }

  /**
   * The area, or one of its size around a point that is too near its edge.
   * @param {Area} area
   * @param {number[] | null} point
   */
  static including(area, point) {
    const [x, y] = [(point?.[0] ?? 0) - area.width / 2, (point?.[1] ?? 0) - area.height / 2];
    const isInView = Math.abs(x - area.x) < 0.3 * area.width && Math.abs(y - area.y) < 0.3 * area.height;
    return !point || isInView ? area : { ...area, x, y };
  }

  /**
   * @param {Area} from
   * @param {Area} to
   * @param {number} progress
   */
  static between(from, to, progress) {
    const at = (/** @type {keyof Area} */ key) => from[key] + (to[key] - from[key]) * progress;
    return { x: at("x"), y: at("y"), width: at("width"), height: at("height") };
  }

  /** @param {Area} area */
  look(area) {
    this.area = area;
    const viewBox = `${area.x} ${area.y} ${area.width} ${area.height}`;
    if (this.svg?.getAttribute("viewBox") !== viewBox) this.svg?.setAttribute("viewBox", viewBox);
  }
}
