// Puts the live page together.

import { Asker } from "./ask.js";
import { byId, pageData } from "./dom.js";
import { Editor } from "./editor.js";
import { Glossary } from "./glossary.js";
import { Live } from "./live.js";
import { Sharing } from "./sharing.js";
import { Stage } from "./stage.js";
import { Tour } from "./tour.js";
import { Views } from "./views.js";
/** @import { Start } from "./address.js" */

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
