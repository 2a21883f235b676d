// The table and the graph together: pointing at one lights up the other, and either can answer a question.
"use strict";
{
  const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

  /** The nearest match for `selector` in the direction of an arrow key, within the same HTML table. */
  zeroline.neighbour = (element, key, selector) => {
    const cell = element.closest("td, th"), { rows } = cell.closest("table"), [down, across] = STEPS[key];
    for (let i = cell.parentElement.rowIndex + down, j = cell.cellIndex + across; rows[i]?.cells[j]; i += down, j += across) {
      const found = rows[i].cells[j].matches(selector) ? rows[i].cells[j] : rows[i].cells[j].querySelector(selector);
      if (found) return found;
    }
    return null;
  };

  /** Arrow keys move between a grid's fields; in a text, only once the caret is at its end. */
  zeroline.on("keydown", "table input", (input, event) => {
    const { key } = event, { selectionStart: start, selectionEnd: end, value } = input;
    const whole = start === null || (start === 0 && end === value.length);
    if (!STEPS[key] || (!whole && ((key === "ArrowLeft" && start > 0) || (key === "ArrowRight" && end < value.length)))) return;
    event.preventDefault();
    const next = zeroline.neighbour(input, key, "input");
    next?.focus();
    if (next?.type === "radio") next.click();
    else if (next?.type === "text") next.select();
  });

  function light(element) {
    for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
    const figures = element?.closest(".view-both, .view-graph"), cell = element?.closest("[data-cell]")?.dataset.cell;
    if (!figures || !cell) return;
    const [row, column] = cell.split("-");
    for (const twin of figures.querySelectorAll(`[data-cell="${cell}"], [data-row="${row}"], [data-column="${column}"]`)) twin.classList.add("lit");
  }
  for (const type of ["pointerover", "focusin"]) document.addEventListener(type, ({ target }) => light(target));

  const showRest = (sheet) => sheet.classList.toggle("runs-on", sheet.scrollLeft + sheet.clientWidth < sheet.scrollWidth - 8);

  // Beside the graph, the table is one Tab stop, and the arrow keys walk its cells.
  zeroline.stepShown = () => {
    document.querySelector(".stage .view-both .matrix:not(.asking) .cell")?.setAttribute("tabindex", 0);
    // A table that is wider than a phone follows the action.
    for (const sheet of document.querySelectorAll(".sheet")) {
      const action = sheet.querySelector(".theta, .latest, .joining, .entering, .wrong");
      if (action) sheet.scrollLeft = action.offsetLeft + action.offsetWidth * 2 - sheet.clientWidth;
      showRest(sheet);
    }
  };
  document.addEventListener("scroll", ({ target }) => target.matches?.(".sheet") && showRest(target), true);
  zeroline.stepShown();
  document.addEventListener("keydown", (event) => {
    if (!STEPS[event.key] || !event.target.matches("td.cell:focus-visible")) return;
    event.preventDefault();
    const next = zeroline.neighbour(event.target, event.key, ".cell");
    if (!next) return;
    next.tabIndex = 0;
    next.focus();
    event.target.removeAttribute("tabindex");
  }, true);
}
