// What this browser remembers, as one versioned record (docs/architecture.md).
import { read, write } from "../storage.js";

const KEY = "zeroline.memory";
const VERSION = 1;

const isRecord = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
const isPlace = (entry) => isRecord(entry) && /^\/(?![/\\])\S*$/.test(entry.address);

/** A record of a later version is neither read nor written over. */
const isLater = (kept) => kept?.version > VERSION;

export function recall() {
  const kept = read("localStorage", KEY);
  const { recent, drafts, course, skills } = kept?.version === VERSION ? kept : {};
  const [ownDrafts, ownCourse, ownSkills] = [drafts, course, skills].map((part) => (isRecord(part) ? part : {}));
  const places = Array.isArray(recent) ? recent.filter(isPlace) : [];
  return { version: VERSION, recent: places, drafts: ownDrafts, course: ownCourse, skills: ownSkills };
}

export function remember(change) {
  if (isLater(read("localStorage", KEY))) return;
  const memory = recall();
  change(memory);
  write("localStorage", KEY, memory);
}

export function forget() {
  write("localStorage", KEY, null);
  write("sessionStorage", "zeroline.entries", null);
}
