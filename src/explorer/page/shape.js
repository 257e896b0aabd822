// The parts of a picture as lists of numbers, so that one shape can become another.

export class Shape {
  static BOX = ["x", "y", "width", "height"];

  /**
   * @param {Element} part
   * @returns {number[]} The centre of a link, or the corner and size of a box.
   */
  static of(part) {
    return (part.matches(".box") ? Shape.BOX : ["transform"]).flatMap((name) => Shape.numbers(part.getAttribute(name) ?? ""));
  }

  /**
   * @param {string} path That of a wire.
   * @returns {number[]} Points along it.
   */
  static along(path) {
    return Shape.evenly(Shape.flatten(Shape.numbers(path)));
  }

  /** @param {string} text */
  static numbers(text) {
    return (text.match(/-?[\d.]+/g) ?? []).map(Number);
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
      even.push(...Shape.between(points[index - 1], points[index], share));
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
   * A wire whose two ends are moved. What lies between follows the nearer end more.
   * @param {number[]} wire
   * @param {number[]} first How far its start moves.
   * @param {number[]} last
   */
  static pulled(wire, first, last) {
    const pieces = wire.length / 2 - 1;
    return wire.map((length, index) => length + first[index % 2] + ((last[index % 2] - first[index % 2]) * (index >> 1)) / pieces);
  }

  /**
   * @param {number[]} from
   * @param {number[]} to
   */
  static offset(from, to) {
    return [to[0] - from[0], to[1] - from[1]];
  }

  /** @param {number[][]} points At least one. */
  static centre(points) {
    return [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  }

  /**
   * @param {number[]} box
   * @param {number[]} point
   * @param {number} margin
   */
  static holds([left, top, width, height], [x, y], margin) {
    return left - margin < x && x < left + width + margin && top - margin < y && y < top + height + margin;
  }

  /**
   * The attributes that give a part this shape.
   * @param {Element} part
   * @param {number[]} shape
   */
  static attributes(part, shape) {
    const numbers = shape.map((length) => String(Math.round(length * 10) / 10));
    if (part.matches(".box")) return Shape.BOX.map((name, index) => [name, numbers[index]]);
    return [part.matches(".wire") ? ["d", `M${numbers.join(" ")}`] : ["transform", `translate(${numbers.join(" ")})`]];
  }
}
