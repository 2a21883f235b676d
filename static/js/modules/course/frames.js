// A lesson's frames all come with its page. A slider, or Back and Next, says which one shows.
import { byId, on, onEveryPage } from "../events.js";

const frames = () => [...document.querySelectorAll(".frames > div")];

function slide(slider) {
  for (const [k, frame] of frames().entries()) frame.hidden = k !== slider.valueAsNumber;
  slider.setAttribute("aria-valuetext", frames()[slider.valueAsNumber].dataset.says);
}

on("input", "[data-frames]", slide);
onEveryPage(() => document.querySelectorAll("[data-frames]").forEach(slide));

on("click", "[data-by]", (button) => {
  const all = frames();
  const wanted = all.findIndex((frame) => !frame.classList.contains("later")) + Number(button.dataset.by);
  if (!all[wanted]) return;
  for (const [k, frame] of all.entries()) frame.classList.toggle("later", k !== wanted);
  for (const each of document.querySelectorAll("[data-by]")) {
    each.setAttribute("aria-disabled", String(!all[wanted + Number(each.dataset.by)]));
  }
  byId("move-told").textContent = all[wanted].querySelector(".move").textContent;
  if (wanted < all.length - 1) return;
  byId("at-end").classList.remove("later");
  byId("at-end").scrollIntoView({ block: "nearest" });
});
