export const byId = (id) => document.getElementById(id);

/** Listens on the whole page for events on elements that match, since parts of it are swapped. */
export function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handle(element, event);
  });
}

export const isPlainClick = (event) => !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

/** Runs now, and whenever a question's reply has taken the page's place. */
export function onEveryPage(handle) {
  document.addEventListener("pageswapped", handle);
  handle();
}

/** Runs now, and whenever another frame has been put on the screen. */
export function onEveryFrame(handle) {
  document.addEventListener("frameshown", handle);
  handle();
}
