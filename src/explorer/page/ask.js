// Who answers the live page: the server, or on a static site a worker with the same code.

import { byId } from "./dom.js";

/** @typedef {{ isJson: boolean, body: string, hasFailed?: boolean }} Answer */

export class Asker {
  static MAX_SOURCE_BYTES = 200_000;
  /** Work that has taken so many milliseconds is long. The page then offers to stop it. */
  static PATIENCE = 500;
  /** @type {Set<Asker>} Those whose work is long. */
  static working = new Set();
  /** @type {Worker | null} */
  worker = null;
  /** @type {(() => void) | null} Gives up the question that is under way. */
  abandon = null;
  /** Whether nobody wants its answer any more. */
  isOutdated = false;
  timer = 0;
  /** @type {{ question: string, answer: Promise<Answer> } | null} One that was asked before it was needed. */
  foreseen = null;
  /** The milliseconds that the last answer took. */
  took = 0;

  /** @param {string | null} script That of the worker, if there is no server. */
  constructor(script) {
    this.script = script;
  }

  /**
   * @param {string} message
   * @param {boolean} [canRetry]
   */
  static refusal(message, canRetry) {
    return { isJson: true, hasFailed: canRetry, body: JSON.stringify({ error: { message, can_retry: canRetry } }) };
  }

  /** @param {{ source: string, macros: string }} state */
  static isTooLong({ source, macros }) {
    return new TextEncoder().encode(JSON.stringify(source + macros)).length > Asker.MAX_SOURCE_BYTES;
  }

  static stopAll() {
    for (const asker of Asker.working) asker.abandon?.();
  }

  /** Short work is left to end, since a new worker takes a while to start. */
  outdate() {
    this.isOutdated = true;
    if (Asker.working.has(this)) this.abandon?.();
  }

  /** @param {{ source: string, macros: string }} state Likely the next question, which is asked now if answers are quick. */
  foresee(state) {
    if (this.took < Asker.PATIENCE / 3) this.foreseen = { question: JSON.stringify(state), answer: this.send(state) };
  }

  /**
   * One question at a time. A failure is an answer too.
   * @param {{ source: string, macros: string }} state
   * @param {string} [format] To export the view in.
   */
  async ask(state, format) {
    const { foreseen } = this;
    const isIt = !format && foreseen?.question === JSON.stringify(state);
    this.foreseen = null;
    if (foreseen && !isIt) this.outdate();
    const answer = await foreseen?.answer;
    return isIt && answer && !answer.hasFailed ? answer : this.send(state, format);
  }

  /**
   * @param {{ source: string, macros: string }} state
   * @param {string} [format]
   * @returns {Promise<Answer>}
   */
  async send(state, format) {
    const began = performance.now();
    if (Asker.isTooLong(state)) return Asker.refusal("The source is too long for the explorer. The command line takes more.");
    const [body, controller] = [JSON.stringify({ ...state, work: undefined }), new AbortController()];
    [this.abandon, this.isOutdated] = [() => controller.abort(), false];
    try {
      return await (this.script ? this.askWorker(this.script, body, format, controller.signal) : this.askServer(body, format, controller.signal));
    } catch {
      if (controller.signal.aborted) return Asker.refusal("This was stopped before it had an answer.", true);
      return Asker.refusal(this.script
        ? "The program could not be loaded. This folder must be served by a web server, and not opened as a file."
        : "The server does not answer. Is the explorer still running?", true);
    } finally {
      this.took = performance.now() - began;
      clearTimeout(this.timer);
      Asker.working.delete(this);
      byId("working").hidden = Asker.working.size === 0;
    }
  }

  startClock() {
    this.timer = setTimeout(() => {
      if (this.isOutdated) return this.abandon?.();
      Asker.working.add(this);
      byId("working").hidden = false;
    }, Asker.PATIENCE);
  }

  /**
   * The server drops the work of a request that is aborted.
   * @param {string} body
   * @param {string | undefined} format
   * @param {AbortSignal} signal
   */
  async askServer(body, format, signal) {
    this.startClock();
    const response = await fetch(format ? `/export/${format}` : "/view", { method: "POST", body, signal });
    if (response.status === 500) return Asker.refusal(await response.text());
    return { isJson: Boolean(response.headers.get("Content-Type")?.includes("json")), body: await response.text() };
  }

  /**
   * @param {string} script
   * @param {string} body
   * @param {string | undefined} format
   * @param {AbortSignal} signal
   * @returns {Promise<Answer>}
   */
  askWorker(script, body, format, signal) {
    const worker = (this.worker ??= new Worker(script));
    return new Promise((resolve, reject) => {
      // The program may have stopped in any state, so the next question gets a new one.
      const discard = () => {
        worker.terminate();
        this.worker = null;
      };
      signal.onabort = worker.onerror = () => {
        discard();
        reject(new Error("no answer"));
      };
      worker.onmessage = ({ data }) => {
        if (data.hasStarted) return this.startClock();
        if (!data.failure) return resolve(data);
        discard();
        if (data.failure === "load") reject(new Error("no module"));
        else resolve(Asker.refusal("This term is nested too deeply for a browser. The command line takes more."));
      };
      worker.postMessage({ body, format });
    });
  }
}
