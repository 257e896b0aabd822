// The page that `explore` serves. Its whole state is in the URL, and the server says what that
// state looks like: nothing is rewritten here.

/* global Viewer, byId, element, marked, pageData, row */

/**
 * @typedef {object} State
 * @property {string} source
 * @property {number} index Which of the source's terms.
 * @property {string[]} moves
 * @property {number} frame If not 0, the last move is shown only this far.
 * @property {boolean} strong
 * @property {boolean} small
 * @property {string} labels
 * @property {string} translation `cbn`, or empty for by value.
 * @property {number} format Of the link, which decides how its source is read.
 *
 * @typedef {object} Problem
 * @property {string} message
 * @property {string | null} [hint]
 * @property {{ line: number, column: number, text: string[] } | null} [place]
 *
 * @typedef {object} Choices
 * @property {{ link: number, rule: string, move: string }[]} cuts
 * @property {{ rule: string, position: number, text: string, move: string }[]} offers
 * @property {Line[]} history
 * @property {string[]} frames The parts of the last move.
 * @property {boolean} partway
 * @property {boolean} diverges
 * @property {string | null} unlabelled
 * @property {string[]} titles
 * @property {Problem[]} notes
 *
 * @typedef {View & Choices} LiveView
 */

(() => {
  const PAUSE = 600;
  const FORMAT = 2;
  const MAX_SOURCE_BYTES = 200_000;
  const start = /** @type {{ source: string, strong: boolean, translation: string, examples: string[][] }} */ (pageData());
  const editor = /** @type {HTMLTextAreaElement} */ (byId("source"));
  const box = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));

  let state = fromUrl();
  /** @type {LiveView | null} The view of `state`, or null while its source has an error. */
  let view = null;
  /** @type {{ moves: string[], frame: number }[]} */
  let undone = [];
  /** Actions wait their turn here, so that each sees the view left by the one before. */
  let queue = Promise.resolve();
  /** @type {"run" | "move" | null} What goes on by itself: a run, or the net steps of one move. */
  let playing = null;
  let [playTimer, editTimer, waiting] = [0, 0, 0];

  const viewer = new Viewer({
    step: () => act(step),
    undo: () => act(undo),
    redo: () => act(redo),
    restart: () => act(() => backTo(0)),
    run: () => (playing === "run" ? act(async () => {}) : act(() => play("run"))),
  });

  /** @returns {State} */
  function fromUrl() {
    const query = new URLSearchParams(location.hash.slice(1));
    const count = (/** @type {string} */ key) => Math.max(0, Math.min(1e6, parseInt(query.get(key) ?? "") || 0));
    return {
      source: query.get("term") ?? start.source,
      index: count("index"),
      moves: query.get("moves")?.split(" ").filter(Boolean) ?? [],
      frame: count("frame"),
      strong: query.has("term") ? query.has("strong") : start.strong,
      translation: query.has("term") ? (query.get("translation") ?? "") : start.translation.replace("cbv", ""),
      small: query.has("small"),
      labels: query.get("labels") ?? "",
      // Format 1 was not written down. Its moves are those of the term as it was read then.
      format: count("format") || (query.get("moves")?.trim() ? 1 : FORMAT),
    };
  }

  /** @param {State} state */
  function toUrl({ source, moves, format, ...rest }) {
    const query = new URLSearchParams({ term: source });
    for (const [key, value] of Object.entries({ moves: moves.join(" "), ...rest })) {
      if (value) query.set(key, String(value));
    }
    if (moves.length || format !== FORMAT) query.set("format", String(format));
    return `#${query}`;
  }

  /**
   * Does something that the user asked for, which stops whatever was playing.
   * @param {() => Promise<unknown>} action
   */
  function act(action) {
    enqueue(async () => {
      clearTimeout(playTimer);
      playing = null;
      await action();
    });
  }

  /** @param {() => Promise<unknown>} action */
  function enqueue(action) {
    document.body.ariaBusy = String(++waiting > 0);
    queue = queue
      .then(action)
      .then(showControls, () => showProblems([{ message: "The server does not answer. Is cbvnet explore still running?" }], true))
      .finally(() => (document.body.ariaBusy = String(--waiting > 0)));
  }

  /**
   * @param {string} path
   * @param {State} asked
   */
  async function post(path, asked) {
    const body = JSON.stringify(asked);
    if (new Blob([body]).size <= MAX_SOURCE_BYTES) return fetch(path, { method: "POST", body });
    return Response.json({ error: { message: "The source is too long for the explorer. The command line takes more." } });
  }

  /**
   * Moves to another state. A move that is refused changes nothing, but a source always stands.
   * @param {Partial<State>} change
   * @param {"push" | "replace" | "keep"} url
   */
  async function go(change, url = "push") {
    const next = { ...state, ...change };
    /** @type {LiveView | { error: Problem }} */
    const answer = await (await post("/view", next)).json();
    if ("error" in answer) {
      showProblems([answer.error], true);
      playing = null;
      if (!("source" in change)) return false;
      view = null;
    } else {
      showProblems(answer.notes, false);
      view = answer;
    }
    state = view?.partway ? next : { ...next, frame: 0 };
    if (url !== "keep" && toUrl(state) !== location.hash && state.source.length <= MAX_SOURCE_BYTES) {
      history[url === "push" ? "pushState" : "replaceState"](null, "", toUrl(state));
    }
    show();
    return view !== null;
  }

  /**
   * @param {string} move
   * @param {boolean} inParts
   */
  function make(move, inParts) {
    undone = [];
    return go({ moves: [...state.moves, move], frame: inParts ? 1 : 0 });
  }

  async function step() {
    if (view?.partway) return go({ frame: state.frame + 1 }, "replace");
    return view?.cuts[0] ? make(view.cuts[0].move, state.small) : false;
  }

  async function undo() {
    if (state.frame < 2) return backTo(state.moves.length - 1);
    undone.push({ moves: state.moves, frame: state.frame });
    return go({ frame: state.frame - 1 }, "replace");
  }

  async function redo() {
    const next = undone.pop();
    return next && go(next);
  }

  /** @param {number} length How many moves to keep. */
  async function backTo(length) {
    if (length < 0 || length >= state.moves.length) return false;
    for (let kept = state.moves.length; kept > length; kept--) {
      undone.push({ moves: state.moves.slice(0, kept), frame: kept === state.moves.length ? state.frame : 0 });
    }
    return go({ moves: state.moves.slice(0, length), frame: 0 });
  }

  /** @param {"run" | "move"} what */
  async function play(what) {
    playing = what;
    if (what === "run") await step();
    playOn();
  }

  function playOn() {
    if (!(view?.partway || (playing === "run" && view?.cuts.length))) playing = null;
    if (!playing) return;
    playTimer = setTimeout(() => enqueue(async () => playing && (await step()) && playOn()), PAUSE);
  }

  function show() {
    [box("strong").checked, box("small").checked] = [state.strong, state.small];
    box("by-name").checked = state.translation === "cbn";
    [box("types").checked, box("experiment").checked] = [state.labels === "types", state.labels === "experiment"];
    for (const id of ["net", "offers", "history"]) byId(id).classList.toggle("faded", !view);
    if (!view) return byId("term").classList.add("faded");
    viewer.show(view, !view.partway);
    viewer.showTerms(view.titles, state.index);
    viewer.showHistory(view.history, view.history.length - 1, (index) => act(() => backTo(index)));
    showCuts(view);
    showOffers(view);
  }

  /** @param {LiveView} shown */
  function showCuts(shown) {
    for (const node of byId("net").querySelectorAll(".cut")) {
      const cut = shown.cuts.find(({ link }) => String(link) === node.getAttribute("data-link"));
      // Inside a step, its own cuts take it further.
      const usable = shown.partway ? node.matches(".active, :not(.m, .e)") : cut !== undefined;
      node.role = usable ? "button" : null;
      node.ariaLabel = usable ? `Fire ${node.textContent}` : null;
      if (usable) node.setAttribute("tabindex", "0");
      else node.removeAttribute("tabindex");
    }
  }

  /** @param {Element} target */
  function fire(target) {
    const [link, shown] = [target.closest(".cut[role=button]")?.getAttribute("data-link"), view];
    const cut = shown?.cuts.find((it) => String(it.link) === link);
    // A second click may land on a picture that is about to be replaced.
    if (link) act(async () => view === shown && (view?.partway ? step() : cut && make(cut.move, state.small)));
  }

  /** @param {LiveView} shown */
  function showOffers(shown) {
    const hadFocus = byId("offers").contains(document.activeElement);
    const buttons = (shown.partway ? [] : shown.offers).map((offer) => {
      const button = row(offer.rule, [offer.text]);
      button.addEventListener("click", () => act(async () => view === shown && (await make(offer.move, true)) && play("move")));
      for (const name of ["pointerenter", "focus"]) button.addEventListener(name, () => viewer.light(offer.position));
      for (const name of ["pointerleave", "blur"]) button.addEventListener(name, () => viewer.light(-1));
      return button;
    });
    const none = shown.partway ? "A step is under way." : "None: the term is normal.";
    byId("offers").replaceChildren(...(buttons.length ? buttons : [element("p", "hint", none)]));
    if (hadFocus) (buttons[0] ?? byId("net")).focus();
  }

  /** @param {LiveView} shown */
  function describe({ history, frames, partway, cuts, diverges, size, unlabelled }) {
    const { rule, mirror } = history[history.length - 1];
    const distinct = [...new Set(frames)].join(", ");
    if (partway) return `${rule} step, part ${state.frame} of ${frames.length}: ${frames[state.frame - 1]}.`;
    const last = !rule ? "" : mirror ? `${rule} on the term, mirrored by ${mirror}.` : `${rule} step: ${distinct}.`;
    const left = cuts.length ? `${cuts.length} ${cuts.length === 1 ? "cut" : "cuts"} to fire` : "normal";
    return [last, `${size} links, ${left}.`, unlabelled ?? (diverges ? "It repeats, so it diverges." : "")].join(" ").trim();
  }

  function showControls() {
    const [ahead, behind] = [Boolean(view?.partway || view?.cuts.length), state.moves.length > 0];
    const usable = { step: ahead, run: ahead, undo: behind, restart: behind, redo: undone.length > 0 };
    viewer.showControls(view ? describe(view) : "There is no net to show for this source.", usable, playing === "run");
  }

  /**
   * @param {Problem[]} problems
   * @param {boolean} areErrors
   */
  function showProblems(problems, areErrors) {
    editor.ariaInvalid = String(areErrors && Boolean(problems[0].place));
    byId("problems").replaceChildren(...problems.map(({ message, hint, place }) => {
      const shown = element("div", areErrors ? "problem error" : "problem", place ? `Line ${place.line}, column ${place.column}: ${message}` : message);
      if (place) shown.append(element("pre", "", ...marked(place.text)));
      if (hint) shown.append(element("p", "hint", hint));
      return shown;
    }));
  }

  /** @param {string} format */
  async function download(format) {
    const response = await post(`/export/${format}`, state);
    if (response.headers.get("Content-Type")?.includes("json")) return showProblems([(await response.json()).error], true);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([await response.blob()]));
    link.download = `net.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  /**
   * @param {string} source
   * @param {number} index
   * @param {"push" | "replace"} url
   * @param {string} [translation]
   */
  function load(source, index, url, translation = state.translation) {
    undone = [];
    return go({ source, index, translation, moves: [], frame: 0, format: FORMAT }, url);
  }

  function followUrl() {
    const next = fromUrl();
    [editor.value, undone] = [next.source, []];
    return go(next, location.hash ? "keep" : "replace");
  }

  editor.addEventListener("input", () => {
    clearTimeout(editTimer);
    // Typing makes one entry of the browser's history, unless it leaves steps behind.
    editTimer = setTimeout(() => act(() => load(editor.value, state.index, state.moves.length ? "push" : "replace")), 200);
  });
  const examples = /** @type {HTMLSelectElement} */ (byId("examples"));
  examples.append(...start.examples.map(([name, source]) => new Option(name, source)));
  examples.addEventListener("change", () => examples.value && act(() => load((editor.value = examples.value), 0, "push")));
  byId("terms").addEventListener("change", () => act(() => load(state.source, Number(box("terms").value), "push")));
  box("by-name").addEventListener("change", () => {
    const translation = box("by-name").checked ? "cbn" : "";
    act(() => load(state.source, state.index, "push", translation));
  });
  for (const id of ["strong", "small", "types", "experiment"]) {
    box(id).addEventListener("change", () => {
      const on = box(id).checked;
      act(() => go(id === "strong" || id === "small" ? { [id]: on } : { labels: on ? id : "" }, "replace"));
    });
  }
  for (const button of document.querySelectorAll("[data-format]")) {
    button.addEventListener("click", () => act(() => download(button.getAttribute("data-format") ?? "")));
  }
  byId("net").addEventListener("click", (event) => fire(/** @type {Element} */ (event.target)));
  byId("net").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    fire(/** @type {Element} */ (event.target));
  });
  addEventListener("popstate", () => act(followUrl));
  act(followUrl);
})();
