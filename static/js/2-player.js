// Stepping. The address always holds the wanted step, so quick presses add up, and Back and reload agree with it.
"use strict";
if (document.getElementById("controls")) {
  const byId = (id) => document.getElementById(id);
  const { count, position } = byId("controls").dataset;
  const isProjector = document.body.classList.contains("projector");
  const PASSING = ["how", "optimum", "more", "row", "column", "map.x", "map.y", "hide", "qr"];
  const query = () => new URLSearchParams(location.search);
  const wanted = () => Number(query().get("step")) || 1;
  let loaded = location.search, waiting = 0, whyIsOpen = false, player = null;

  function queryFor(step) {
    const next = query();
    for (const name of PASSING) next.delete(name);
    next.set("step", Math.min(Math.max(step, 1), count));
    return next;
  }

  function targets() {
    const step = wanted(), hidden = query().has("hide");
    const next = queryFor(hidden ? step : step + 1);
    if (isProjector && query().has("ask") && !hidden && step < count) next.set("hide", 1);
    return { first: queryFor(1), previous: queryFor(step - 1), next, last: queryFor(count) };
  }

  function showPosition() {
    const here = queryFor(wanted());
    for (const [id, target] of Object.entries(targets())) {
      byId(id).search = target;
      byId(id).ariaDisabled = String(target.get("step") === here.get("step") && !query().has("hide"));
    }
    byId("position").textContent = position.replace("#", wanted());
    if (byId("slider")) byId("slider").value = wanted();
    if (query().has("optimum")) here.set("optimum", query().get("optimum"));
    for (const link of document.querySelectorAll("[data-follow]")) link.search = here;
  }

  async function load() {
    showPosition();
    loaded = location.search;
    waiting += 1;
    await htmx.ajax("GET", location.pathname + location.search, { source: byId("announcer"), target: "#step" });
    if (--waiting) return;
    if (byId("why")) byId("why").open = whyIsOpen;
    const said = byId("substep") ?? byId("narration") ?? byId("step");
    byId("announcer").textContent = `${byId("position").textContent}. ${said.innerText}`;
    loadMore();
    zeroline.stepShown();
  }

  function loadMore() {
    const more = document.querySelector("[data-more]");
    if (more) htmx.ajax("GET", `${location.pathname}/more${more.dataset.more}`, { source: more, target: more, swap: "outerHTML" });
  }
  loadMore();

  function go(next, replace = false) {
    if (`?${next}` === location.search && document.querySelector(`[data-step="${wanted()}"]`)) return;
    history[replace || waiting ? "replaceState" : "pushState"](null, "", `?${next}`);
    load();
  }

  function play(on) {
    clearInterval(player);
    player = on ? setInterval(advance, 2500) : null;
    if (byId("play")) byId("play").textContent = byId("play").dataset[on ? "pause" : "play"];
  }

  function advance() {
    if (!waiting) go(targets().next, true);
    if (wanted() >= count) play(false);
  }

  zeroline.on("click", "#controls a, a[data-go]", (link, event) => {
    if (!zeroline.isPlainClick(event)) return;
    event.preventDefault();
    play(false);
    go(new URLSearchParams(link.search));
  });
  zeroline.on("click", "#play", () => {
    if (player) return play(false);
    go(wanted() >= count ? targets().first : targets().next);
    play(wanted() < count);
  });
  let sliding;
  zeroline.on("input", "#slider", (slider) => {
    play(false);
    const step = Number(slider.value);
    byId("position").textContent = position.replace("#", step);
    clearTimeout(sliding); // Safari allows only so many changes of address a minute
    sliding = setTimeout(() => go(queryFor(step), true), 60);
  });
  zeroline.on("submit", ".overview", (form, event) => {
    event.preventDefault();
    go(new URLSearchParams(new FormData(form, event.submitter)), true);
  });
  document.addEventListener("toggle", ({ target }) => target.id === "why" && (whyIsOpen = target.open), true);
  addEventListener("popstate", () => location.search === loaded || load());

  const KEYS = { ArrowRight: "next", PageDown: "next", " ": "next", ArrowLeft: "previous", PageUp: "previous", Home: "first", End: "last" };
  const PROJECTOR_KEYS = { ArrowDown: "next", ArrowUp: "previous", f: "fullscreen", F5: "fullscreen", a: "ask", q: "qr" };
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target.matches("textarea, select, input:not([type=range], [type=image])")) return;
    if (key === " " && target.matches("button, summary, input[type=image]")) return;
    if (key.startsWith("Arrow") && target.matches(".sheet, .scroller") && target.scrollWidth > target.clientWidth + 1) return;
    const id = (key === " " && event.shiftKey ? "previous" : KEYS[key]) ?? (isProjector && (PROJECTOR_KEYS[key] ?? PROJECTOR_KEYS[key.toLowerCase()]));
    if (!id) return;
    event.preventDefault();
    byId(id).click();
  });
  zeroline.on("click", "#fullscreen", () => document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());

  zeroline.on("click", "#share > summary", (summary) => {
    if (summary.parentElement.open) return;
    const field = byId("share-link"), embedded = queryFor(wanted());
    embedded.set("lang", document.documentElement.lang);
    field.value = location.href;
    byId("share-embed").value = byId("share-embed").value.replace(/\/embed\?[^"]*/, `/embed?${embedded}`);
    byId("copied").textContent = "";
    setTimeout(async () => {
      field.select();
      // A classroom server on plain http has no clipboard API.
      const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
      if (copied || document.execCommand("copy")) byId("copied").textContent = byId("copied").dataset.text;
    });
  });
}
