// Making a move: lines drawn as they are chosen, the graph as a way to choose, and entries that survive a reload.
"use strict";
if (document.querySelector("form.question")) {
  const form = document.querySelector("form.question");
  const inputFor = (shape) => {
    const [name, value] = Object.entries(shape.dataset)[0];
    return form.querySelector(`input[name="${name}"][value="${value}"]`);
  };
  const shapes = [...form.querySelectorAll(".graph-side > .graph g")].filter(inputFor);

  function mirror() {
    for (const shape of shapes) shape.classList.toggle("chosen", inputFor(shape).checked);
    if (!form.querySelector('[type="checkbox"][name="row"]')) return;
    const chosen = new FormData(form), rows = chosen.getAll("row"), columns = chosen.getAll("column");
    for (const cell of form.querySelectorAll("td[data-cell]")) {
      const [row, column] = cell.dataset.cell.split("-");
      cell.classList.toggle("h", rows.includes(row));
      cell.classList.toggle("v", columns.includes(column));
    }
  }

  // Where there is one thing to pick, a click is the whole answer. The keyboard confirms with Enter.
  const send = () => form.querySelector(".primary").click();
  zeroline.on("click", '.question [type="radio"]', (_radio, event) => event.detail && setTimeout(send));
  for (const shape of shapes) {
    shape.classList.add("clickable");
    shape.addEventListener("click", () => {
      inputFor(shape).click();
      if (inputFor(shape).type === "radio") send();
    });
  }
  form.addEventListener("change", mirror);

  if (form.id === "practice") {
    // The form's address holds the tally. As the page's own, it makes a reload neither repeat nor forget a mistake.
    history.replaceState(null, "", form.getAttribute("action"));
    const key = [location.pathname, form.dataset.step, form.dataset.kind].join();
    const inputs = [...form.querySelectorAll("input")], entry = (input) => (input.type === "text" ? "value" : "checked");
    const save = () => sessionStorage.setItem("entries", JSON.stringify([key, inputs.map((input) => input[entry(input)])]));
    const [savedKey, saved] = JSON.parse(sessionStorage.getItem("entries")) ?? [];
    if (savedKey === key && !inputs.some((input) => input[entry(input)])) inputs.forEach((input, k) => (input[entry(input)] = saved[k]));
    save();
    form.addEventListener("input", save);
    form.addEventListener("submit", () => sessionStorage.removeItem("entries"));
  }
  mirror();
  const first = form.querySelector("[aria-invalid], .wrong input") ?? form.querySelector("input");
  if (matchMedia("(pointer: fine)").matches) first?.focus({ preventScroll: true });
  form.querySelector("#mistake, .hints")?.scrollIntoView({ block: "nearest" });
}
