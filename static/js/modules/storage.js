// The browser's storage, which may be refused, full or spoilt. Then nothing is kept, and nothing fails.

export function read(area, key) {
  try {
    return JSON.parse(window[area].getItem(key));
  } catch {
    return null;
  }
}

/** null removes the entry. */
export function write(area, key, value) {
  try {
    if (value === null) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
  } catch {
    // The page works without it.
  }
}
