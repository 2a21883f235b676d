// A course style sets the options under it, and is remembered. Changing one of them makes the mix the reader's own.
import { byId, on } from "../events.js";

function describe() {
  const [option] = byId("style").selectedOptions;
  byId("style-blurb").textContent = option.dataset.blurb ?? "";
  byId("style-named").textContent = option.value === "standard" ? "" : ` · ${option.textContent}`;
  showNumbers();
}

function showNumbers() {
  for (const field of document.querySelectorAll("#conventions input")) {
    field.hidden = field.parentElement.querySelector("select").value !== "number";
  }
}

on("change", "#style", ({ form, value, dataset, selectedOptions }) => {
  for (const [name, set] of Object.entries(JSON.parse(selectedOptions[0].dataset.sets ?? "{}"))) form.elements[name].value = set;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs https, which a classroom lacks
  if (value) document.cookie = `style=${value}; max-age=31536000; path=${dataset.root}; samesite=lax`;
  describe();
});
on("input", "#conventions [name]", ({ name }) => {
  if (name in JSON.parse(byId("style").options[0].dataset.sets)) byId("style").value = "";
  describe();
});
showNumbers();
