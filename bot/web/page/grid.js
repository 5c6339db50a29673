// The table of people by days: drawing it, moving about in it, typing in it and dragging.

import { digits, element, say, text } from "./dom.js";
import { keyOf } from "./work.js";

export const SIGNS = { in_charge: "★", pin: "◆", wish: "♥", unavailable: "⊘", broken: "!", conflict: "≠", theirs: "↻" };
const MOST_STICKY_ROWS = 5;
const DRAG_PIXELS = 6;

export function drawDuty(board, { shift, post }) {
  const { letter, tone } = board.shift(shift) ?? { letter: shift, tone: "other" };
  return element("span", `duty ${tone}`, {}, [letter, post && text("small", "", board.view.posts.find(({ name }) => name === post)?.mark)]);
}

export function dutiesInWords(board, duties) {
  const one = ({ shift, post }) => (board.shift(shift)?.name ?? shift) + (post ? ` (${post})` : "");
  return duties.map(one).join(" + ") || say("off");
}

export class Grid {
  #table;
  #board;
  #on;
  #shape = null;
  #rows = []; // of the cells that can be selected: each person's, and then each shift's cover
  #at = [0, 0];
  #drag = null;

  // `on` has open(place), moved(place), type(place, event) and exchange(one, other).
  constructor(table, board, on) {
    [this.#table, this.#board, this.#on] = [table, board, on];
    table.replaceChildren();
    table.onkeydown = (event) => this.#key(event);
    table.onclick = (event) => this.#click(event);
    table.onpointerdown = (event) => this.#startDrag(event);
    table.onpointermove = (event) => this.#moveDrag(event);
    table.onpointerup = table.onpointercancel = (event) => this.#endDrag(event);
  }

  get selected() {
    return this.#rows[this.#at[0]]?.[this.#at[1]];
  }

  select(wanted) {
    const cell = this.#rows.flat().find(({ place }) => ["person", "shift", "day"].every((name) => (place[name] ?? null) === (wanted[name] ?? null)));
    if (cell) this.#go(...cell.at);
  }

  draw() {
    const { view } = this.#board;
    const shape = JSON.stringify([view.days, view.people.map(({ id, name }) => [id, name]), view.cover.map((row) => row.shift)]);
    if (shape !== this.#shape) this.#build(view);
    this.#shape = shape;
    view.people.forEach((person, row) => this.#drawPerson(person, this.#rows[row]));
    view.cover.forEach((cover, row) => this.#drawCover(cover, this.#rows[view.people.length + row]));
  }

  #build(view) {
    const dayClass = (day) => ["day", day.holiday && "holiday", day.today && "today", day.starts_week && "week"].filter(Boolean).join(" ");
    const heading = (day, index) =>
      element("th", dayClass(day), { scope: "col", title: day.date }, [text("small", "", day.weekday), text("b", "", digits(index + 1))]);
    const totals = ["hours", "nights", "fridays"];
    const line = (head, place, rest) => {
      const cells = [head, ...view.days.map((day) => element("td", dayClass(day)))];
      const row = this.#rows.push(cells) - 1;
      cells.forEach((cell, day) => Object.assign(cell, { tabIndex: -1, at: [row, day], place: { ...place, day: day || null }, base: cell.className }));
      return element("tr", "", {}, [...cells, ...rest]);
    };
    const name = () => element("th", "name", { scope: "row" });
    const hadFocus = this.#table.contains(document.activeElement);
    const isFirst = !this.#rows.length;
    this.#rows = [];
    this.#table.replaceChildren(
      element("thead", "", {}, [
        element("tr", "", {}, [text("th", "name", say("staff")), ...view.days.map(heading), ...totals.map((key) => text("th", `total ${key}`, say(key)))]),
      ]),
      element("tbody", "", {}, view.people.map(({ id }) => line(name(), { person: id }, totals.map((key) => element("td", `total ${key}`))))),
      element("tfoot", view.cover.length > MOST_STICKY_ROWS ? "" : "sticky", {}, view.cover.map(({ shift }) => line(name(), { shift }, [element("td", "total rest", { colSpan: totals.length })]))),
    );
    this.#table.style.setProperty("--cover-rows", Math.min(view.cover.length, MOST_STICKY_ROWS));
    this.#at = isFirst ? [0, view.days.findIndex((day) => day.today) + 1 || 1] : [Math.min(this.#at[0], this.#rows.length - 1), this.#at[1]];
    if (this.selected) this.selected.tabIndex = 0;
    if (hadFocus) this.selected?.focus();
    if (isFirst) requestAnimationFrame(() => this.selected?.scrollIntoView({ block: "nearest", inline: "center" }));
  }

  // Only what changed is drawn again, so that typing stays quick in a large unit.
  #fill(cell, state, classes, label, children) {
    const drawn = JSON.stringify([state, classes, label]);
    if (cell.drawn === drawn) return;
    Object.assign(cell, { drawn, ariaLabel: label, className: [cell.base, ...classes].filter(Boolean).join(" ") });
    cell.replaceChildren(...children().filter(Boolean));
  }

  #drawPerson(person, [head, ...cells]) {
    const board = this.#board;
    const isBroken = (place) => board.problemsAt(place).some((each) => each.kind !== "waived");
    const sign = (kind) => text("i", `sign ${kind}`, SIGNS[kind]);
    const ofMonth = isBroken({ person: person.id });
    this.#fill(head, person.note, [ofMonth && "broken"], person.name, () => [
      element("span", "", { textContent: person.name, title: person.name }),
      ofMonth && sign("broken"),
    ]);
    cells.forEach((td, index) => {
      const cell = board.cell(td.place);
      const key = keyOf(cell);
      const absence = ["sick", "leave", "away"].find((kind) => cell.marks.includes(kind));
      const alert = cell.isConflict ? "conflict" : isBroken(cell) ? "broken" : board.theirs.has(key) && "theirs";
      const mark = ["in_charge", "pin", "unavailable", "wish"].find((kind) => cell.marks.includes(kind));
      const classes = [absence, alert, cell.isEdited && "edited", board.proposed.has(key) && "proposed", cell.duties.length > 1 && "several"];
      const label = [person.name, board.view.days[index].date, dutiesInWords(board, cell.duties), ...cell.notes].join(", ");
      this.#fill(td, mark, classes, label, () => [
        element("div", "", {}, cell.duties.length || !absence || absence === "away" ? cell.duties.map((duty) => drawDuty(board, duty)) : [text("span", "absence", say(`${absence}_letter`))]),
        mark && sign(mark),
        alert && sign(alert),
      ]);
    });
    const [hours, nights, fridays] = head.parentNode.querySelectorAll(".total");
    hours.replaceChildren(text("b", "", person.hours), element("small", person.is_under ? "under" : "", { textContent: person.balance, dir: "ltr" }));
    hours.title = person.note;
    nights.textContent = digits(person.nights);
    fridays.textContent = digits(person.fridays);
  }

  #drawCover({ shift, days }, [head, ...cells]) {
    const board = this.#board;
    const { name } = board.shift(shift);
    this.#fill(head, null, [], name, () => [drawDuty(board, { shift }), text("span", "", name)]);
    cells.forEach((td, index) => {
      const { have, need, short } = days[index];
      const label = [name, board.view.days[index].date, say("staffed", { have, need })].join(", ");
      this.#fill(td, null, [short ? "short" : have > need && "spare"], label, () => [
        element("span", "", { dir: "ltr" }, [text("b", "", digits(have)), `/${digits(need)}`]),
        short && text("i", "sign broken", SIGNS.broken),
      ]);
    });
  }

  #go(row, day) {
    const cell = this.#rows[row]?.[day];
    if (!cell) return;
    if (this.selected) this.selected.tabIndex = -1;
    this.#at = [row, day];
    cell.tabIndex = 0;
    cell.focus({ preventScroll: true });
    cell.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#on.moved(cell.place);
  }

  #key(event) {
    const focused = this.#cellAt(event.target);
    if (event.ctrlKey || event.metaKey || event.altKey || !focused) return;
    if (focused !== this.selected) this.#go(...focused.at);
    const [row, day] = this.#at;
    const rightwards = document.dir === "rtl" ? -1 : 1;
    const to = {
      ArrowUp: [row - 1, day],
      ArrowDown: [row + 1, day],
      ArrowLeft: [row, day - rightwards],
      ArrowRight: [row, day + rightwards],
      Home: [row, 1],
      End: [row, this.#board.view.days.length],
    }[event.key];
    if (to) this.#go(...to);
    else if (event.key === "Enter" || event.key === " ") this.#on.open(this.selected.place, true);
    else if (!this.#isDay(this.selected) || !this.#on.type(this.selected.place, event)) return;
    event.preventDefault();
  }

  #click(event) {
    const cell = this.#cellAt(event.target);
    if (!cell || this.#drag?.hasMoved) return;
    this.#go(...cell.at);
    this.#on.open(cell.place);
  }

  #cellAt(target) {
    const cell = target?.closest("td, th");
    return cell?.place ? cell : null;
  }

  #isDay(cell) {
    return Boolean(cell?.place.person && cell.place.day);
  }

  // A finger drags only the selected cell, since elsewhere it has to scroll.
  #startDrag(event) {
    const from = this.#cellAt(event.target);
    const canDrag = this.#isDay(from) && event.button === 0 && (event.pointerType === "mouse" || from === this.selected);
    this.#drag = canDrag ? { from, x: event.clientX, y: event.clientY } : null;
  }

  #moveDrag(event) {
    const drag = this.#drag;
    if (!drag || drag.hasEnded || (!drag.hasMoved && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < DRAG_PIXELS)) return;
    const under = this.#cellAt(document.elementFromPoint(event.clientX, event.clientY));
    if (!drag.hasMoved && under === drag.from) return;
    drag.hasMoved = true;
    this.#table.setPointerCapture(event.pointerId);
    drag.to?.removeAttribute("data-drag");
    drag.to = this.#isDay(under) && under !== drag.from ? under : null;
    for (const cell of [drag.from, drag.to]) cell?.setAttribute("data-drag", "");
  }

  #endDrag(event) {
    const drag = this.#drag;
    if (!drag || drag.hasEnded) return;
    drag.hasEnded = true;
    for (const cell of [drag.from, drag.to]) cell?.removeAttribute("data-drag");
    if (!drag.to || event.type !== "pointerup") return;
    this.#go(...drag.to.at);
    this.#on.exchange(drag.from.place, drag.to.place);
  }
}
