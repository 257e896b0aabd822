// Puts the live page together.

/* global Asker, Editor, Glossary, Live, Sharing, Stage, Tour, Views, byId, pageData */

(() => {
  const start = /** @type {Start} */ (pageData());
  const live = new Live(start);
  // The views come first, since they decide how much room the net has.
  const views = new Views(live, start, new Sharing(live, start));
  new Editor(live, start);
  new Stage(live, (action) => views.intercept(action));
  new Tour(live);

  byId("words").append(...Glossary.list());
  for (const opener of document.querySelectorAll("[data-opens]")) {
    opener.addEventListener("click", () => /** @type {HTMLDialogElement} */ (byId(opener.getAttribute("data-opens") ?? "")).showModal());
  }
  byId("stop").addEventListener("click", Asker.stopAll);
  addEventListener("keydown", (event) => event.key === "Escape" && Asker.stopAll());

  const followUrl = () => {
    live.asker.outdate();
    live.act(() => live.open(live.address.read(location.hash.slice(1)), location.hash ? "keep" : "replace"));
  };
  addEventListener("popstate", followUrl);
  followUrl();
})();
