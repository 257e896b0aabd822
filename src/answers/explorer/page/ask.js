// Who answers the live page: the server, or on a static site a worker with the same code.

/* exported Asker */

/** @typedef {{ isJson: boolean, body: string }} Answer */

class Asker {
  static MAX_SOURCE_BYTES = 200_000;
  /** @type {Worker | null} */
  worker = null;

  /** @param {string | null} script That of the worker, if there is no server. */
  constructor(script) {
    this.script = script;
  }

  /** @param {string} message */
  static refusal(message) {
    return { isJson: true, body: JSON.stringify({ error: { message } }) };
  }

  /** What to tell the user when a question fails. */
  silence() {
    return this.script
      ? "The program could not be loaded. This folder must be served by a web server, and not opened as a file."
      : "The server does not answer. Is cbvnet explore still running?";
  }

  /**
   * One question at a time.
   * @param {{ source: string }} state
   * @param {string} [format] To export the net in, rather than to view it.
   * @returns {Promise<Answer>}
   */
  async ask(state, format) {
    if (new Blob([JSON.stringify(state.source)]).size > Asker.MAX_SOURCE_BYTES) {
      return Asker.refusal("The source is too long for the explorer. The command line takes more.");
    }
    const body = JSON.stringify(state);
    if (this.script) return this.askWorker(this.script, body, format);
    const response = await fetch(format ? `/export/${format}` : "/view", { method: "POST", body });
    return { isJson: Boolean(response.headers.get("Content-Type")?.includes("json")), body: await response.text() };
  }

  /**
   * @param {string} script
   * @param {string} body
   * @param {string} [format]
   * @returns {Promise<Answer>}
   */
  askWorker(script, body, format) {
    const worker = (this.worker ??= new Worker(script));
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => {
        if (!data.failure) return resolve(data);
        // The program may have stopped in any state, so the next question gets a new one.
        worker.terminate();
        this.worker = null;
        if (data.failure === "load") reject(new Error("no module"));
        else resolve(Asker.refusal("This term is nested too deeply for a browser. The command line takes more."));
      };
      worker.onerror = () => worker.onmessage?.(new MessageEvent("message", { data: { failure: "load" } }));
      worker.postMessage({ body, format });
    });
  }
}
