// The page that `compare --html` writes: it steps through views that are already there.

/* global Viewer, byId, pageData */

/** @typedef {{ title: string, views: View[], history: Line[], ending: string }} Run */

(() => {
  const runs = /** @type {Run[]} */ (pageData());
  let [chosen, current, timer] = [0, 0, 0];

  const viewer = new Viewer({
    step: () => stopAt(current + 1),
    undo: () => stopAt(current - 1),
    restart: () => stopAt(0),
    run() {
      if (timer) return stopAt(current);
      timer = setInterval(() => show(current + 1), 900);
      show(current + 1);
    },
  });

  /** @param {number} index */
  function stopAt(index) {
    clearInterval(timer);
    timer = 0;
    show(index);
  }

  /** @param {number} index */
  function show(index) {
    const run = runs[chosen];
    const last = run.views.length - 1;
    current = Math.max(0, Math.min(last, index));
    if (current === last && timer) return stopAt(last);
    const { rule, mirror } = run.history[current];
    const step = rule === "open" ? "The stuck redexes are opened" : `${rule} on the term`;
    const status = current ? `Step ${current} of ${last}. ${step}: ${mirror}` : `The net has ${run.views[0].size} links.`;
    const [ahead, behind] = [current < last, current > 0];
    document.title = `${run.title} · cbvnet`;
    viewer.show(run.views[current], true);
    viewer.showHistory(run.history, current, stopAt);
    viewer.showControls(ahead ? status : `${status} ${run.ending}`, { step: ahead, run: ahead, undo: behind, restart: behind }, timer > 0);
  }

  viewer.showTerms(runs.map((run) => run.title), 0);
  byId("terms").addEventListener("change", (event) => {
    chosen = Number(/** @type {HTMLSelectElement} */ (event.target).value);
    stopAt(0);
  });
  show(0);
})();
