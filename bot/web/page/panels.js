// What opens over the grid: a cell's choices, who can fill a short shift, the findings, and the last look before saving.

import { $, button, digits, element, say, text } from "./dom.js";
import { SIGNS, drawDuty, dutiesInWords } from "./grid.js";
import { keyOf } from "./work.js";

const GAP = 6;
const MOST_FROM_OTHER_DAYS = 2;

// Under the cell, or over it where there is no room. On a phone the style sheet puts the picker at the bottom instead.
export function placeBy(panel, cell) {
  const [box, own] = [cell.getBoundingClientRect(), panel.getBoundingClientRect()];
  const fitsBelow = box.bottom + GAP + own.height < innerHeight;
  const left = Math.min(box.left + box.width / 2 - own.width / 2, innerWidth - own.width - GAP);
  panel.style.setProperty("--x", `${Math.max(GAP, left)}px`);
  panel.style.setProperty("--y", `${Math.max(GAP, fitsBelow ? box.bottom + GAP : box.top - GAP - own.height)}px`);
}

function line(kind, words) {
  return element("p", `line ${kind}`, {}, [text("i", `sign ${kind}`, SIGNS[kind] ?? "•"), text("span", "", words)]);
}

const problemLine = ({ kind, text: words }) => line(kind === "waived" ? "note" : "broken", words);

// All that there is to say of a cell, or of a person's month.
export function remarks(board, place) {
  if (!place.person) {
    const short = place.day ? (board.view.cover.find((row) => row.shift === place.shift).days[place.day - 1].short ?? []) : [];
    const crowded = board.view.problems.filter(({ shift, day }) => shift === place.shift && day === place.day);
    return [...short, ...crowded].map((each) => line("broken", each.text));
  }
  const problems = board.problemsAt(place).map(problemLine);
  if (!place.day) return problems;
  const cell = board.cell(place);
  // An edit often breaks a rule on another day, or in the month's sums.
  const isElsewhere = (each) => each.people.includes(place.person) && each.day !== place.day && each.kind !== "waived";
  const distance = ({ day }) => (day ? Math.abs(day - place.day) : 2);
  const elsewhere = cell.isEdited ? board.view.problems.filter(isElsewhere).sort((one, other) => distance(one) - distance(other)) : [];
  const [stored, mine] = [cell.stored, cell.edit?.now ?? []].map((duties) => dutiesInWords(board, duties));
  return [
    cell.isConflict && line("conflict", say("conflict", { theirs: stored, mine })),
    ...problems,
    ...elsewhere.slice(0, MOST_FROM_OTHER_DAYS).map(problemLine),
    !cell.isConflict && board.theirs.has(keyOf(cell)) && line("theirs", say("theirs")),
    ...cell.notes.map((note) => line("note", note)),
  ].filter(Boolean);
}

function head(title, detail, close) {
  const shut = Object.assign(button("icon quiet", "✕", close), { ariaLabel: say("close") });
  return element("div", "head", {}, [element("div", "", {}, [text("h2", "", title), detail && text("small", "", detail)]), shut]);
}

function settling(board, cell) {
  const then = (act) => () => (act(), board.edited());
  return element("div", "actions", {}, [
    button("", say("keep_theirs"), then(() => board.work.drop([cell.edit]))),
    button("", say("keep_mine"), then(() => board.work.insist(cell.edit, cell.stored))),
  ]);
}

// `act` has close() and startExchange(place).
export function personPicker(board, place, act) {
  const person = board.person(place.person);
  if (!place.day) return [head(person.name, person.note, act.close), ...remarks(board, place), ...person.notes.map((note) => line("note", note))];
  const cell = board.cell(place);
  const top = [head(person.name, board.view.days[place.day - 1].date, act.close), ...remarks(board, place)];
  if (cell.isConflict) return [...top, settling(board, cell)];
  if (board.proposed.size) return [...top, cell.isEdited && line("note", say("was", { shifts: dutiesInWords(board, cell.stored) }))];
  const put = (duties) => () => (board.put([place, duties]), act.close());
  const has = (shift) => cell.duties.some((duty) => duty.shift === shift);
  const choice = ({ id, name, times }) =>
    element("div", "choice", {}, [
      element("button", "", { ariaPressed: has(id), onclick: put([board.duty(place, id)]) }, [
        drawDuty(board, { shift: id }),
        element("span", "", {}, [name, text("small", "", times)]),
      ]),
      board.view.has_contracts && cell.duties.length > 0 && !has(id) && // without contracts, a day has one shift
        Object.assign(button("icon", "+", put([...cell.duties, board.duty(place, id)])), { title: say("add", { shift: name }), ariaLabel: say("add", { shift: name }) }),
    ]);
  const atPost = (post) =>
    Object.assign(button("chip", post, put(cell.duties.map((duty) => ({ ...duty, post })))), { ariaPressed: cell.duties.every((duty) => duty.post === post) });
  const posts = board.view.posts.map(({ name }) => name);
  return [
    ...top,
    element("div", "choices", {}, board.view.shifts.map(choice)),
    cell.duties.length > 0 && posts.length > 1 && element("div", "posts", {}, posts.map(atPost)),
    element("div", "actions", {}, [
      Object.assign(button("", say("off"), put([])), { disabled: !cell.duties.length }),
      button("", say("exchange"), () => act.startExchange(place)),
      cell.isEdited && button("", say("put_back"), put(cell.stored)),
    ]),
  ];
}

// `offers` is null while the server is being asked.
export function coverPicker(board, place, offers, act) {
  const { have, need } = board.view.cover.find((row) => row.shift === place.shift).days[place.day - 1];
  const offer = ({ person, now, problems }) => {
    const { name, hours, balance } = board.person(person);
    const take = () => (board.put([{ person, day: place.day }, now]), act.close());
    return element("button", "offer", { onclick: take }, [
      text("i", `sign ${problems.length ? "broken" : "fine"}`, problems.length ? SIGNS.broken : "✓"),
      element("span", "", {}, [name, ...(problems.length ? problems : [say("keeps_rules")]).map((each) => text("small", "", each))]),
      element("small", "figure", {}, [say("hours_of", { hours }), element("span", "", { textContent: balance, dir: "ltr" })]),
    ]);
  };
  return [
    head(`${board.shift(place.shift).name} · ${board.view.days[place.day - 1].date}`, say("staffed", { have, need }), act.close),
    ...remarks(board, place),
    text("h3", "", say(offers?.length === 0 ? "nobody_free" : "who_can")),
    element("div", "offers", { ariaBusy: !offers }, (offers ?? []).map(offer)),
  ];
}

export function shortages(board) {
  return board.view.cover
    .flatMap(({ shift, days }) => days.flatMap(({ short = [] }, index) => short.map((each) => ({ ...each, place: { shift, day: index + 1 } }))))
    .sort((one, other) => one.place.day - other.place.day);
}

function openSheet(title, detail, ...children) {
  const sheet = $("#sheet");
  sheet.replaceChildren(head(title, detail, () => sheet.close()), ...children.filter(Boolean));
  sheet.onclick = (event) => event.target === sheet && sheet.close();
  if (!sheet.open) sheet.showModal();
  return sheet;
}

const section = (title, rows) => rows.length > 0 && element("section", "", {}, [text("h3", "", `${title} (${digits(rows.length)})`), ...rows]);

export function showFindings(board, goTo) {
  const link = (row, place) => element("button", "link", { onclick: () => ($("#sheet").close(), goTo(place)) }, [row]);
  const problems = (isWaived) =>
    board.view.problems.filter((each) => (each.kind === "waived") === isWaived).map((each) => link(problemLine(each), { person: each.people[0], shift: each.shift, day: each.day }));
  const parts = [
    section(say("broken_rules"), problems(false)),
    section(say("short_shifts"), shortages(board).map((each) => link(line("broken", each.text), each.place))),
    section(say("waived_rules"), problems(true)),
  ];
  openSheet(say("findings"), board.view.title, element("div", "body", {}, parts.some(Boolean) ? parts : [line("note", say("all_well"))]));
}

export function changeRows(board, cells, before = (cell) => cell.stored) {
  const order = (cell) => board.view.people.indexOf(board.person(cell.person)) * 100 + cell.day;
  const side = (duties) => element("span", "side", { title: dutiesInWords(board, duties) }, duties.length ? duties.map((duty) => drawDuty(board, duty)) : [text("span", "duty off", "–")]);
  return [...cells].sort((one, other) => order(one) - order(other)).map((cell) =>
    element("div", "change", {}, [
      element("span", "who", {}, [board.person(cell.person).name, text("small", "", board.view.days[cell.day - 1].date)]),
      side(before(cell)),
      text("span", "arrow", "→"),
      side(cell.duties),
    ]),
  );
}

export function showProposal(board) {
  const cells = [...board.proposed.values()].map((edit) => board.cell(edit));
  const before = (cell) => board.work.edits.get(keyOf(cell))?.now ?? cell.stored;
  openSheet(say("mend"), board.view.title, element("div", "body", {}, [section(say("changes"), changeRows(board, cells, before))]));
}

// `save(action, reason)` may fail, and then the sheet stays open with what she typed.
export function showReview(board, save) {
  const { view, changes } = board;
  const problems = view.problems.filter((each) => each.is_new);
  const needsReason = problems.some((each) => each.kind === "broken");
  const isImpossible = problems.some((each) => each.kind === "impossible");
  const reason = element("input", "", { maxLength: 300, dir: "auto" });
  const error = element("p", "error", { role: "alert" });
  const actions = element("fieldset", "actions");
  const run = (action) => async () => {
    actions.disabled = true;
    error.textContent = (await save(action, reason.value)) ?? "";
    actions.disabled = false;
  };
  const discard = () => ($("#sheet").close(), board.work.drop(board.work.list), board.edited());
  const main = view.is_draft ? button("primary", say(view.needs_approval ? "ask_approval" : "publish"), run("publish")) : button("primary", say("apply"), run("save"));
  main.disabled = isImpossible;
  actions.append(
    ...[changes.length > 0 && button("quiet", say("discard"), discard), view.is_draft && changes.length > 0 && button("", say("save_draft"), run("save")), main].filter(Boolean),
  );
  openSheet(
    say("review"),
    view.title,
    element("div", "body", {}, [
      section(say("changes"), changeRows(board, changes)),
      section(say("broken_rules"), problems.map(problemLine)),
      section(say("short_shifts"), shortages(board).filter((each) => each.is_new).map((each) => line("broken", each.text))),
      text("p", "faint", say(isImpossible ? "impossible" : !view.is_draft ? "who_is_told" : view.needs_approval ? "manager_is_asked" : "all_are_told")),
    ]),
    needsReason && !isImpossible && element("label", "", {}, [say("reason"), reason]),
    error,
    actions,
  );
}

export function drawLegend(board) {
  const entry = (sample, words) => element("span", "entry", {}, [sample, words]);
  const sign = (kind) => text("i", `sign ${kind}`, SIGNS[kind]);
  $("#legend div").replaceChildren(
    ...board.view.shifts.map(({ id, name, times }) => element("span", "entry", {}, [drawDuty(board, { shift: id }), name, text("small", "", times)])),
    ...board.view.posts.map(({ name, mark }) => entry(text("b", "", mark), name)),
    ...["leave", "sick"].map((kind) => entry(text("span", "absence", say(`${kind}_letter`)), say(kind))),
    ...["in_charge", "pin", "wish", "unavailable", "broken"].map((kind) => entry(sign(kind), say(kind))),
    entry(element("i", "corner"), say("unsaved")),
    text("small", "keys", say("keys")),
  );
}
