// A term in a sentence opens its definition in place. Without script, the link's own target does.
import { byId, on } from "../events.js";

on("click", "a.term", (term, event) => {
  event.preventDefault();
  const definition = byId(term.hash.slice(1));
  for (const each of document.querySelectorAll(".definition")) {
    each.classList.toggle("is-open", each === definition && !each.classList.contains("is-open"));
  }
  for (const each of document.querySelectorAll("a.term")) {
    each.setAttribute("aria-expanded", String(byId(each.hash.slice(1)).classList.contains("is-open")));
  }
  if (!definition.classList.contains("is-open")) return;
  definition.scrollIntoView({ block: "nearest" });
  byId("announcer").textContent = definition.textContent;
});
