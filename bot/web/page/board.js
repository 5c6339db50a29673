// One month on the board: the server's last answer, with the work in hand on top of it.

import { ask } from "./api.js";
import { Work, keyOf, same } from "./work.js";

export class Board {
  view = null;
  failure = null; // of the last check
  theirs = new Set(); // the cells that someone else has changed while this page was open
  proposed = new Map(); // what "mend the rest" would change, until it is taken or left
  #path;
  #changed;
  #answered = new Map(); // the edits that `view` was made with
  #checking = null;
  #isStale = false;
  #ours = null; // the version that this page stored last

  constructor(account, unit, month, changed) {
    this.#path = `units/${unit}/${month}`;
    this.#changed = changed;
    this.work = new Work(`nobat work ${account}/${unit}/${month}`);
  }

  person(id) {
    return this.view.people.find((person) => person.id === id);
  }

  shift(id) {
    return this.view.shifts.find((shift) => shift.id === id);
  }

  // An edit shows at once, before the server has judged it.
  cell({ person, day }) {
    const key = keyOf({ person, day });
    const { duties = [], stored = duties, marks = [], notes = [], conflict } = this.person(person).cells[day - 1];
    const edit = this.#edits().get(key);
    const isJudged = edit === this.#answered.get(key);
    const now = isJudged ? duties : (edit?.now ?? stored);
    return { person, day, duties: now, stored, marks, notes, edit, isEdited: !same(now, stored), isConflict: Boolean(conflict) && isJudged };
  }

  problemsAt({ person, day = null }) {
    return this.view.problems.filter((each) => each.people.includes(person) && each.day === day);
  }

  get changes() {
    const isThere = ({ person }) => this.person(person);
    return [...this.#edits().values()].filter(isThere).map((edit) => this.cell(edit));
  }

  get conflicts() {
    return this.changes.filter((cell) => cell.isConflict);
  }

  put(...changes) {
    const cells = changes.map(([place, now]) => ({ ...this.cell(place), now }));
    if (this.proposed.size || cells.some((cell) => cell.isConflict)) return;
    this.work.change(cells.map(({ person, day, duties, now }) => ({ person, day, was: duties, now })));
    this.edited();
  }

  exchange(one, other) {
    this.put([one, this.cell(other).duties], [other, this.cell(one).duties]);
  }

  // A shift comes with a post: the one that the person has that day, or else one of theirs that is short.
  duty(place, shift) {
    const posts = this.person(place.person).posts;
    const short = this.view.cover.filter((row) => this.shift(shift).parts.includes(row.shift)).flatMap((row) => row.days[place.day - 1].short ?? []);
    const wanted = [...this.cell(place).duties, ...short].map((each) => each.post);
    return { shift, post: wanted.find((post) => posts.includes(post)) ?? posts[0] ?? null };
  }

  propose(cells) {
    const edit = ({ person, day, now }) => ({ person, day, now, was: this.cell({ person, day }).stored });
    this.proposed = new Map(cells.map((cell) => [keyOf(cell), edit(cell)]));
    return this.edited();
  }

  // A draft takes it at once. In a published month it joins the work in hand, and nobody is told until she saves.
  async takeProposed() {
    const [cells, earlier] = [[...this.proposed.values()], this.view.version];
    if (this.view.is_draft) {
      await this.#checking;
      const { version } = await this.#write("take");
      this.work.remember({ version, earlier });
    } else {
      this.work.change(cells.map((edit) => ({ ...edit, was: this.work.edits.get(keyOf(edit))?.now ?? edit.was })));
    }
    await this.propose([]);
  }

  // Undo or redo. Gives a cell that it changed, if it was an edit.
  async turn(direction) {
    const step = this.work.steps[direction].at(-1);
    if (step.edits) this.work.turn(direction);
    else {
      try {
        const { version } = await this.#write("restore", step);
        this.work.turn(direction, { version, earlier: step.version });
      } catch (failure) {
        if (!failure.isPassing) this.work.skip(direction);
        throw failure;
      }
    }
    this.edited();
    return step.edits?.[0];
  }

  // The view that comes with signing in knows nothing of the edits that this browser has kept.
  start(view) {
    if (!view || this.work.edits.size) return this.check();
    this.#take(view, new Map());
    this.#changed();
  }

  edited() {
    this.#changed();
    return this.check();
  }

  // One check at a time, and one more after it if she went on typing.
  check() {
    this.#isStale = true;
    this.#checking ??= this.#checkUntilFresh().finally(() => (this.#checking = null));
    return this.#checking;
  }

  send(action, more = {}) {
    return ask(`${this.#path}/${action}`, { stamp: this.view.stamp, edits: this.work.list, ...more });
  }

  // The server refuses it unless the month and its findings are still those that she was shown.
  async save(action, more) {
    const edits = this.work.list;
    const answer = await this.#write(action, more);
    this.work.settle(edits);
    await this.check();
    return answer;
  }

  async #write(action, more) {
    const answer = await this.send(action, more);
    await this.#checking;
    this.#ours = answer.version;
    this.theirs.clear();
    return answer;
  }

  #edits() {
    return this.proposed.size ? new Map([...this.work.edits, ...this.proposed]) : this.work.edits;
  }

  async #checkUntilFresh() {
    while (this.#isStale) {
      this.#isStale = false;
      const edits = new Map(this.#edits());
      try {
        const mended = this.proposed.size > 0 && this.view.is_draft;
        this.#take(await ask(`${this.#path}/check`, { edits: [...edits.values()], mended }), edits);
      } catch (failure) {
        this.failure = failure;
      }
      this.#changed();
    }
  }

  #take(view, edits) {
    const stored = (cell) => cell.stored ?? cell.duties ?? [];
    const isNewer = this.view && this.view.version !== view.version;
    for (const { id, cells } of isNewer && view.version !== this.#ours ? view.people : []) {
      const before = this.person(id)?.cells;
      cells.forEach((cell, index) => {
        if (before && !same(stored(before[index]), stored(cell))) this.theirs.add(keyOf({ person: id, day: index + 1 }));
      });
    }
    [this.view, this.#answered, this.failure] = [view, edits, null];
    if (isNewer && this.proposed.size) [this.proposed, this.#isStale] = [new Map(), true];
    const isOpen = ({ isEdited, isConflict }) => isEdited || isConflict;
    const isDone = (edit) => this.work.edits.get(keyOf(edit)) === edit && !(this.person(edit.person) && isOpen(this.cell(edit)));
    if (!this.proposed.size) this.work.settle([...edits.values()].filter(isDone));
  }
}
