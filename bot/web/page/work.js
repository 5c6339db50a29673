// Work in hand: the edits that are not saved yet, with undo and redo. It is kept in the browser, and holds no names.

import { inThisBrowser } from "./dom.js";

const STEPS_KEPT = 100;

export const keyOf = ({ person, day }) => `${person}/${day}`;

const written = (duties) => duties.map(({ shift, post }) => JSON.stringify([shift, post ?? null])).sort().join();
export const same = (one, other) => written(one) === written(other);

// An edit is { person, day, was, now }. By `was` the server can tell that someone else has changed the cell since.
// A step is { edits }, or { version, earlier } for a mended draft, which the server takes back.
export class Work {
  edits = new Map();
  steps = { undo: [], redo: [] };

  constructor(name) {
    this.name = name;
    this.load();
  }

  load() {
    const { edits = [], steps = { undo: [], redo: [] } } = inThisBrowser.get(this.name) ?? {};
    this.edits = new Map(edits.map((edit) => [keyOf(edit), edit]));
    this.steps = steps;
  }

  get list() {
    return [...this.edits.values()];
  }

  change(edits) {
    const real = edits.filter(({ was, now }) => !same(was, now));
    if (real.length) this.remember({ edits: real });
  }

  drop(edits) {
    this.change(edits.map(reversed));
  }

  remember(step) {
    this.steps = { undo: [...this.steps.undo, step].slice(-STEPS_KEPT), redo: [] };
    this.#put(step.edits ?? []);
  }

  // Undoes or redoes. What was saved meanwhile is taken back as a new edit.
  turn(direction, inverse = null) {
    const step = this.steps[direction].pop();
    const back = inverse ?? { edits: step.edits.map(reversed) };
    this.steps[direction === "undo" ? "redo" : "undo"].push(back);
    this.#put(back.edits ?? []);
  }

  skip(direction) {
    this.steps[direction].pop();
    this.#put([]);
  }

  // She has seen the other change, and hers is to replace it.
  insist(edit, stored) {
    this.edits.delete(keyOf(edit));
    this.change([{ ...edit, was: stored }]);
  }

  // The roster now has these. An edit that she has made on top of one since then starts from it.
  settle(saved) {
    for (const edit of saved) {
      const newer = this.edits.get(keyOf(edit));
      if (newer === edit) this.edits.delete(keyOf(edit));
      else if (newer) this.edits.set(keyOf(edit), { ...newer, was: edit.now });
    }
    if (saved.length) this.#put([]);
  }

  #put(edits) {
    for (const edit of edits) {
      const was = this.edits.get(keyOf(edit))?.was ?? edit.was;
      if (same(was, edit.now)) this.edits.delete(keyOf(edit));
      else this.edits.set(keyOf(edit), { ...edit, was });
    }
    inThisBrowser.set(this.name, { edits: this.list, steps: this.steps });
  }
}

function reversed(edit) {
  return { ...edit, was: edit.now, now: edit.was };
}
