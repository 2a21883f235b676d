// Keeps the address in step with the screen. Browsers allow only so many changes (Safari: 100 in 30 seconds), so
// past a share of that, the address follows twice a second.

const [WINDOW, MOST_AT_ONCE, PAUSE] = [30_000, 35, 500];
let changes = [];
let pending = null;
let timer = null;

function write(method, query) {
  try {
    history[method](null, "", query);
  } catch {
    // Some phones open a file at an address that cannot be changed.
  }
}

/** For whatever is about to read the address. */
export function flushAddress() {
  clearTimeout(timer);
  if (pending) write("replaceState", pending);
  pending = timer = null;
}

export function forgetAddress() {
  pending = null;
  flushAddress();
}

/** With `isStop`, Back returns to the address that this one takes the place of. */
export function setAddress(query, isStop) {
  const now = Date.now();
  changes = changes.filter((time) => now - time < WINDOW);
  if (changes.length < MOST_AT_ONCE) {
    forgetAddress();
    changes.push(now);
    write(isStop ? "pushState" : "replaceState", query);
  } else {
    pending = query;
    timer ??= setTimeout(flushAddress, PAUSE);
  }
}
