// On a phone, a button stands in for a row of links. Without script the links stay in sight.
import { byId } from "./events.js";

document.documentElement.classList.add("script");

function closeAll(except) {
  for (const fold of document.querySelectorAll(".fold")) {
    if (fold !== except) fold.setAttribute("aria-expanded", "false");
  }
}

document.addEventListener("click", ({ target }) => {
  const open = document.querySelector('.fold[aria-expanded="true"]');
  if (open && byId(open.getAttribute("aria-controls")).contains(target)) return;
  const fold = target.closest(".fold");
  closeAll(fold);
  fold?.setAttribute("aria-expanded", String(fold !== open));
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  document.querySelector('.fold[aria-expanded="true"]')?.focus();
  closeAll();
});
