// Puts the live page together.

import { Advice } from "./advice.js";
import { Asker } from "./ask.js";
import { byId, pageData } from "./dom.js";
import { Editor } from "./editor.js";
import { Glossary } from "./glossary.js";
import { Live } from "./live.js";
import { Options } from "./options.js";
import { Sharing } from "./sharing.js";
import { Stage } from "./stage.js";
import { Tour } from "./tour.js";
import { Views } from "./views.js";
/** @import { Start } from "./address.js" */

const start = /** @type {Start} */ (pageData());
const live = new Live(start);
new Advice(live);
// While the source has no answer, whatever still shows the last one is faded, and out of reach.
live.watchers.push(() => {
  for (const part of document.querySelectorAll(".answer")) part.toggleAttribute("inert", !live.view);
});
// The views come first, since they decide how much room the net has.
const views = new Views(live, start, new Sharing(live, start));
new Editor(live, start);
new Options(live);
new Stage(live, (action) => views.intercept(action));
new Tour(live, start);

byId("words").append(...Glossary.list());
for (const opener of document.querySelectorAll("[data-opens]")) {
  opener.addEventListener("click", () => /** @type {HTMLDialogElement} */ (byId(opener.getAttribute("data-opens") ?? "")).showModal());
}
for (const dialog of document.querySelectorAll("dialog")) {
  dialog.addEventListener("pointerdown", ({ clientX: x, clientY: y }) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (x < left || x > right || y < top || y > bottom) dialog.close();
  });
}
byId("stop").addEventListener("click", Asker.stopAll);
addEventListener("keydown", (event) => event.key === "Escape" && Asker.stopAll());

const followUrl = () => {
  const [hash, kept] = [location.hash.slice(1), history.state];
  // What was being typed belongs to the state that has been left.
  live.typing = null;
  live.asker.outdate();
  live.act(() => live.open(live.address.read(hash, kept), hash ? "keep" : "replace"));
};
addEventListener("popstate", followUrl);
followUrl();
