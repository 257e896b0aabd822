// The reduction graph, whose nodes move the net.

import { Camera } from "./camera.js";
import { byId, makeButton, parseSvg } from "./dom.js";
import { Shape } from "./shape.js";
/** @import { Live } from "./live.js" */

/**
 * @typedef {object} GraphView
 * @property {string} svg
 * @property {string[][]} moves For each node, a way there.
 * @property {number | null} current
 * @property {boolean} is_beyond Whether the net has gone on from there, to what is no node.
 * @property {number[]} path The nodes that a textbook order goes through.
 * @property {boolean} is_complete
 */

export class Graph {
  camera = new Camera(byId("graph"), 1.4);
  drawn = "";

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    byId("graph-in").addEventListener("click", () => this.camera.zoom(1.3));
    byId("graph-out").addEventListener("click", () => this.camera.zoom(1 / 1.3));
    byId("graph-fit").addEventListener("click", () => this.camera.fit());
  }

  /** @param {GraphView | null} graph */
  show(graph) {
    byId("graph-frame").hidden = !graph;
    const drawn = graph ? JSON.stringify([graph.svg, graph.moves]) : "";
    if (graph && drawn !== this.drawn) this.draw(graph);
    this.drawn = drawn;
    if (!graph) return;
    const nodes = byId("graph").querySelectorAll(".term");
    for (const [index, node] of nodes.entries()) {
      node.ariaCurrent = index === graph.current ? "step" : null;
      node.classList.toggle("left", index === graph.current && graph.is_beyond);
      node.classList.toggle("on-path", graph.path.includes(index));
    }
    this.camera.showLegibly(Shape.of(nodes[graph.current ?? 0]));
    byId("graph-key").textContent = [
      graph.path.length && "The order goes through the green nodes. The graph has every redex, also those in boxes.",
      graph.is_beyond && "The net has left the marked node, and is at none of the others.",
    ].filter(Boolean).join(" ");
  }

  /** @param {GraphView} graph */
  draw({ svg: text, moves }) {
    const [{ live, camera }, svg] = [this, parseSvg(text)];
    byId("graph").replaceChildren(svg);
    camera.watch(svg);
    camera.fit();
    for (const [index, node] of svg.querySelectorAll(".term").entries()) {
      makeButton(node, `Go to ${node.textContent}`, () => live.act(() => live.trail.advance({ moves: moves[index], frame: 0 })));
    }
  }

  /** @param {GraphView | null} graph */
  static notes(graph) {
    if (!graph || graph.is_complete) return [];
    return [{ message: `The graph is cut short at ${graph.moves.length} nodes. A dashed node has more steps than are shown.` }];
  }
}
