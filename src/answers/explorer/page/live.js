// The live page. Its whole state is in the URL, and the library says what that state looks like:
// nothing is rewritten here.

/* global Address, Asker, Viewer, byId, control, element, marked, pageData, row */

/**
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
 * @property {string | null} repeat What it means that the moves have come back to a net.
 * @property {string} principal
 * @property {string | null} read_as
 * @property {string[]} free The free variables that look like words.
 * @property {object} placement Where the picture has put things, for the next to stay close to.
 * @property {string | null} unlabelled
 * @property {string[]} titles
 * @property {Problem[]} notes
 *
 * @typedef {View & Choices} LiveView
 */

(() => {
  const PAUSE = 900;
  const start = /** @type {Start} */ (pageData());
  const editor = /** @type {HTMLTextAreaElement} */ (byId("source"));
  const [address, asker] = [new Address(start), new Asker(start.worker)];

  let state = address.read();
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
      .then(showControls, () => showProblems([{ message: asker.silence() }], true))
      .finally(() => (document.body.ariaBusy = String(--waiting > 0)));
  }

  /**
   * Moves to another state. A move that is refused changes nothing, but a source always stands.
   * @param {Partial<State>} change
   * @param {"push" | "replace" | "keep"} url
   */
  async function go(change, url = "push") {
    const next = { ...state, ...change };
    const follows = /** @type {const} */ (["source", "index", "translation", "names"]).every((key) => next[key] === state[key]) && view !== null;
    const asked = { ...next, placement: follows ? view?.placement : undefined };
    /** @type {LiveView | { error: Problem }} */
    const answer = JSON.parse((await asker.ask(asked)).body);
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
    if (url !== "keep" && state.source.length <= Asker.MAX_SOURCE_BYTES) address.write(state, url === "push");
    show(follows);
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
    if (!(view?.partway || (playing === "run" && view?.cuts.length && !view.repeat))) playing = null;
    if (!playing) return;
    playTimer = setTimeout(() => enqueue(async () => playing && (await step()) && playOn()), PAUSE);
  }

  /** @param {boolean} follows Whether the view is of the same run as the one before. */
  function show(follows) {
    for (const id of /** @type {const} */ (["strong", "small", "fold"])) control(id).checked = state[id];
    for (const id of ["types", "experiment"]) control(id).checked = state.labels === id;
    control("translation").value = state.translation === "cbn" ? "cbn" : "";
    control("names").value = state.names || start.names || "auto";
    for (const id of ["net", "offers", "history", "principal"]) byId(id).classList.toggle("faded", !view);
    byId("reading").replaceChildren(...(view ? reading(view) : []));
    if (!view) return byId("term").classList.add("faded");
    const focused = document.activeElement?.closest("#net [data-key]")?.getAttribute("data-key");
    viewer.show(view, !view.partway, follows);
    viewer.showTerms(view.titles, state.index);
    viewer.showHistory(view.history, view.history.length - 1, (index) => act(() => backTo(index)));
    byId("principal").textContent = view.principal;
    showButtons(view);
    showOffers(view);
    if (focused) refocus(focused);
  }

  /** @param {LiveView} shown */
  function reading({ read_as, free }) {
    const lines = [["read as", read_as], ["free", free.length && `${free.join(", ")}: not defined, so read as variables`]];
    return lines.filter(([, text]) => text).map(([label, text]) => element("p", "", element("span", "hint", `${label} `), String(text)));
  }

  /** @param {LiveView} shown The cuts that can fire, and the folded boxes, become buttons. */
  function showButtons(shown) {
    for (const node of byId("net").querySelectorAll(".cut[data-key], .folded[data-key]")) {
      const isListed = shown.cuts.some(({ link }) => String(link) === node.getAttribute("data-link"));
      // Inside a step, its own cuts take it further.
      const usable = node.matches(".folded") || (shown.partway ? node.matches(".active, :not(.m, .e)") : isListed);
      node.role = usable ? "button" : null;
      node.ariaLabel = usable ? `${node.matches(".folded") ? "Open" : "Fire"} ${node.querySelector("text")?.textContent}` : null;
      if (usable) node.setAttribute("tabindex", "0");
      else node.removeAttribute("tabindex");
    }
  }

  /** @param {string} key The focus stays on its link, or else goes to a cut that the step has made. */
  function refocus(key) {
    const choices = [`[data-key="${key}"]`, ".cut.changed", ".cut"];
    const found = choices.map((choice) => byId("net").querySelector(`${choice}[role=button]`)).find(Boolean);
    if (found instanceof SVGElement) found.focus({ preventScroll: true });
  }

  /** @param {Element} target A part of the picture, or a piece of the term. */
  function press(target) {
    const [button, shown] = [target.closest("[role=button]"), view];
    const name = shown?.term.folded[Number(target.getAttribute("data-position") ?? -1)];
    const opens = button?.matches(".folded") ? button.getAttribute("data-key") : name;
    const cut = shown?.cuts.find(({ link }) => String(link) === button?.getAttribute("data-link"));
    // A second click may land on a picture that is about to be replaced.
    if (opens) act(async () => view === shown && go({ opened: [...state.opened, opens] }, "replace"));
    else if (button) act(async () => view === shown && (view?.partway ? step() : cut && make(cut.move, state.small)));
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
  function describe({ history, frames, partway, cuts, repeat, size, unlabelled }) {
    const { rule, mirror } = history[history.length - 1];
    const distinct = [...new Set(frames)].join(", ");
    if (partway) return `${rule} step, part ${state.frame} of ${frames.length}: ${frames[state.frame - 1]}.`;
    const last = !rule ? "" : mirror ? `${rule} on the term, mirrored by ${mirror}.` : `${rule} step: ${distinct}.`;
    const left = cuts.length ? `${cuts.length} ${cuts.length === 1 ? "cut" : "cuts"} to fire` : "normal";
    return [repeat, last, `${size} links, ${left}.`, unlabelled].filter(Boolean).join(" ");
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
    const { isJson, body } = await asker.ask(state, format);
    if (isJson) return showProblems([JSON.parse(body).error], true);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([body]));
    link.download = `net.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  /**
   * Starts afresh.
   * @param {Partial<State>} change
   * @param {"push" | "replace"} url
   */
  function load(change, url = "push") {
    undone = [];
    return go({ source: state.source, ...change, moves: [], frame: 0, opened: [], format: Address.FORMAT }, url);
  }

  /**
   * The term comes last in a source, so that is the end to show.
   * @param {string} source
   */
  function edit(source) {
    editor.value = source;
    editor.scrollTop = editor.scrollHeight;
    return source;
  }

  function followUrl() {
    const next = address.read();
    edit(next.source);
    undone = [];
    return go(next, location.hash ? "keep" : "replace");
  }

  editor.addEventListener("input", () => {
    clearTimeout(editTimer);
    // Typing makes one entry of the browser's history, unless it leaves steps behind.
    editTimer = setTimeout(() => act(() => load({ source: editor.value }, state.moves.length ? "push" : "replace")), 200);
  });
  const examples = /** @type {HTMLSelectElement} */ (byId("examples"));
  examples.append(...start.examples.map(([name, source]) => new Option(name, source)));
  examples.addEventListener("change", () => examples.value && act(() => load({ source: edit(examples.value), index: 0 })));
  byId("terms").addEventListener("change", () => act(() => load({ index: Number(control("terms").value) })));
  for (const id of ["translation", "names"]) {
    byId(id).addEventListener("change", () => {
      const { value } = control(id);
      act(() => load({ [id]: value }));
    });
  }
  for (const id of ["strong", "small", "fold", "types", "experiment"]) {
    byId(id).addEventListener("change", () => {
      const on = control(id).checked;
      const change = ["types", "experiment"].includes(id) ? { labels: on ? id : "" } : { [id]: on };
      act(() => go(id === "fold" ? { ...change, opened: [] } : change, "replace"));
    });
  }
  for (const button of document.querySelectorAll("[data-format]")) {
    button.addEventListener("click", () => act(() => download(button.getAttribute("data-format") ?? "")));
  }
  for (const id of ["net", "term"]) byId(id).addEventListener("click", (event) => press(/** @type {Element} */ (event.target)));
  byId("net").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    press(/** @type {Element} */ (event.target));
  });
  addEventListener("popstate", () => act(followUrl));
  act(followUrl);
})();
