// Marks what differs from the frame before, for the stylesheet to move. The frame is whole without it.

const SHAPES = ["boxed", "theta", "least", "largest", "crossed"];
const isStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
const cellsOf = (stage) => [...stage.querySelectorAll(".matrix td.cell")];
const edgesOf = (stage) => [...stage.querySelectorAll(".graph-side > .graph .edge")];
const textsOf = (stage) => [...stage.querySelectorAll(".marginal, .graph-side > .graph .label")];
const edgeKey = (edge) => edge.parentElement.dataset.cell + edge.getAttribute("class").replace(" draws", "");
const gaugeOf = (stage) => stage.querySelector(".gauge .reached");

/** A line draws in cell by cell, and takes the same time in a table of any size. */
function takeTurn(cell) {
  const row = cell.parentElement;
  cell.style.setProperty("--turn-across", (7 * cell.cellIndex) / row.cells.length);
  cell.style.setProperty("--turn-down", (7 * row.rowIndex) / row.parentElement.rows.length);
}

export function snapshot(stage) {
  return {
    cells: new Map(cellsOf(stage).map((cell) => [cell.dataset.cell, cell])),
    edges: new Set(edgesOf(stage).map(edgeKey)),
    texts: textsOf(stage).map((each) => each.textContent),
    gauge: gaugeOf(stage)?.getAttribute("width"),
  };
}

export function showChange(before, stage) {
  if (isStill()) return;
  for (const cell of cellsOf(stage)) {
    const old = before.cells.get(cell.dataset.cell);
    const gains = (mark) => cell.classList.contains(mark) && !old?.classList.contains(mark);
    cell.classList.toggle("draws-across", gains("h"));
    cell.classList.toggle("draws-down", gains("v"));
    if (gains("h") || gains("v")) takeTurn(cell);
    cell.classList.toggle("arrives", SHAPES.some(gains) || old?.firstChild.textContent !== cell.firstChild.textContent);
  }
  for (const edge of edgesOf(stage)) edge.classList.toggle("draws", !before.edges.has(edgeKey(edge)));
  for (const [k, each] of textsOf(stage).entries()) each.classList.toggle("arrives", each.textContent !== before.texts[k]);
  const gauge = gaugeOf(stage);
  if (gauge) gauge.animate({ width: [before.gauge ?? "0%", gauge.getAttribute("width")] }, { duration: 400, easing: "ease-out" });
}
