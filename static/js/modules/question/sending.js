// Sends an answer without leaving the page, so that a lost connection keeps it. A right move is shown first.
import { byId, on, onEveryPage } from "../events.js";

const PATIENCE = 20_000;
const [GLANCE, LOOK] = [1000, 2400]; // how long a right move stays; a press ends it sooner
let isBusy = false;

async function post(form, action) {
  const stopper = new AbortController();
  const timer = setTimeout(() => stopper.abort(), PATIENCE);
  const body = new URLSearchParams([...new FormData(form), ["action", action]]);
  try {
    const reply = await fetch(form.getAttribute("action"), { method: "POST", body, signal: stopper.signal });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    // A proxy's or a hotspot's page is no reply.
    return [200, 422].includes(reply.status) && page.getElementById("main") ? { page, address: reply.url } : null;
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
  }
}

function showMove(form, made) {
  const figure = form.querySelector(".figure");
  figure.replaceChildren(made.querySelector(".figures").cloneNode(true));
  figure.classList.add("is-right");
  for (const cell of figure.querySelectorAll(".cell small, .cell.latest")) cell.closest(".cell").classList.add("arrives");
  form.querySelector(".answering").replaceChildren(made.querySelector(".praise").cloneNode(true));
  figure.scrollIntoView({ block: "nearest" });
  return new Promise((resolve) => {
    const done = () => {
      clearTimeout(timer);
      for (const type of ["click", "keyup"]) document.removeEventListener(type, done);
      resolve();
    };
    const timer = setTimeout(done, "long" in made.dataset ? LOOK : GLANCE);
    // Not at once, since the press that sent the answer may not have ended yet.
    setTimeout(() => {
      for (const type of ["click", "keyup"]) document.addEventListener(type, done);
    }, 400);
  });
}

function swap({ page, address }) {
  const isOnward = !page.querySelector("#mistake, .hints") || page.getElementById("made");
  history.replaceState(null, "", address);
  document.title = page.title;
  document.body.className = page.body.className;
  byId("main").replaceChildren(...page.getElementById("main").childNodes);
  if (isOnward) scrollTo(0, 0);
  byId("asked")?.focus({ preventScroll: true });
  for (const type of ["pageswapped", "frameshown"]) document.dispatchEvent(new Event(type));
}

async function send(form, action) {
  const toast = byId("toast");
  toast.textContent = "";
  const timer = setTimeout(() => {
    toast.textContent = toast.dataset.busy;
  }, 700);
  const reply = await post(form, action);
  clearTimeout(timer);
  toast.textContent = reply ? "" : toast.dataset.offline;
  if (!reply) return;
  const made = reply.page.getElementById("made");
  if (made) await showMove(form, made);
  swap(reply);
}

on("submit", "form[data-turn]", async (form, event) => {
  event.preventDefault();
  if (isBusy) return;
  isBusy = true;
  await send(form, event.submitter?.value ?? "check").finally(() => {
    isBusy = false;
  });
});

onEveryPage(() => {
  const form = document.querySelector("form.question");
  if (!form) return;
  // The form's address holds the tally. As the page's own, it makes a reload neither repeat nor forget a mistake.
  if ("turn" in form.dataset) history.replaceState(null, "", form.getAttribute("action"));
  const first = form.querySelector("[aria-invalid], .wrong input") ?? form.querySelector("input");
  if (matchMedia("(pointer: fine)").matches) first?.focus({ preventScroll: true });
  form.querySelector("#mistake, .hints")?.scrollIntoView({ block: "nearest" });
});
