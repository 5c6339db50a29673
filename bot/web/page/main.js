// Signing in, and the page around the grid.

import { ask, hasSession, keepSession } from "./api.js";
import { Board } from "./board.js";
import { $, button, digits, element, say, speak, text } from "./dom.js";
import { Grid } from "./grid.js";
import * as panels from "./panels.js";

const LOOK_AGAIN_MILLISECONDS = 10000;
const MENDING_MILLISECONDS = 700;
const NEWS_MILLISECONDS = 7000;
const CLEARING_KEYS = ["Delete", "Backspace", "0", "۰", "-"];

let reader, board, grid;
let picked = null; // { place, offers } while the picker is open
let exchanging = null; // the first of two cells
let mending = null;
let lost = 0; // how many of her own edits the mending could not keep
let news = null;

// Signing in

async function enter(credentials) {
  const query = new URLSearchParams(location.search);
  const wanted = `${query.get("unit")}/${query.get("month")}`.slice(0, 100);
  let opened;
  try {
    ({ opened, ...reader } = await ask(credentials ? "sign-in" : "home", { ...credentials, wanted }));
  } catch (failure) {
    return showDoor(failure.message);
  }
  if (reader.token) keepSession(reader.token);
  speak(reader);
  $("#month").replaceChildren(...reader.months.map(({ value, name }) => element("option", "", { value, textContent: name })));
  if (!opened) return showDoor(say("no_months"));
  $("#month").value = opened.value;
  open(opened.view);
}

function showDoor(message = "") {
  board = picked = mending = null;
  $("#sheet").close();
  for (const id of ["#app", "#picker", "#remark"]) $(id).hidden = true;
  for (const id of ["#grid", "#picker", "#remark", "#sheet", "#month", "#cost"]) $(id).replaceChildren();
  $("#door").hidden = false;
  $("#door .error").textContent = message;
}

function open(view) {
  const [unit, month] = $("#month").value.split("/");
  history.replaceState(null, "", `?unit=${unit}&month=${month}`);
  picked = exchanging = mending = news = null;
  const opened = new Board(reader.account, unit, month, () => opened === board && draw());
  board = opened;
  grid = new Grid($("#grid"), board, { open: pick, moved: closePicker, type, exchange: (...places) => board.exchange(...places) });
  board.start(view);
}

// Drawing

function draw() {
  const { view, failure, work } = board;
  if (failure?.shutsOut) return showDoor(failure.message);
  $("#door").hidden = true;
  $("#app").hidden = false;
  drawNotice();
  const isBusy = !view || Boolean(mending) || board.proposed.size > 0;
  $("#undo").disabled = isBusy || !work.steps.undo.length;
  $("#redo").disabled = isBusy || !work.steps.redo.length;
  $("#mend").disabled = isBusy;
  $("#review").disabled = isBusy || (!view.is_draft && !work.edits.size);
  $("#review").replaceChildren(say(view?.is_draft && !work.edits.size ? "publish" : "review"), work.edits.size ? text("span", "count", digits(work.edits.size)) : "");
  if (!view) return;
  document.title = view.title;
  Object.assign($("#status"), { textContent: view.status, className: view.is_draft ? "draft" : "published" });
  drawFindings();
  grid.draw();
  panels.drawLegend(board);
  drawPanels();
}

function drawFindings() {
  const { problems, cost } = board.view;
  const counts = { broken_rules: problems.filter((each) => each.kind !== "waived").length, short_shifts: panels.shortages(board).length };
  const found = Object.entries(counts).filter(([, count]) => count).map(([key, count]) => `${say(key)}: ${digits(count)}`);
  $("#findings").className = `chip ${found.length ? "bad" : "good"}`;
  $("#findings").replaceChildren(text("i", `sign ${found.length ? "broken" : "fine"}`, found.length ? "!" : "✓"), found.join(" | ") || say("all_well"));
  $("#cost").hidden = !cost;
  if (cost) $("#cost").replaceChildren(cost.total, cost.change ? text("b", cost.rises ? "rises" : "falls", `${cost.rises ? "▲" : "▼"} ${cost.change}`) : "");
}

// The one thing that most needs saying.
function drawNotice() {
  const [kind, words, ...buttons] = notice() ?? [];
  const drawn = JSON.stringify([kind, words]);
  if ($("#notice").drawn === drawn) return;
  Object.assign($("#notice"), { hidden: !kind, className: kind ?? "", drawn });
  $("#notice").replaceChildren(text("span", "", words), ...buttons);
}

function notice() {
  const cancel = (act) => button("", say("cancel"), () => (act(), draw()));
  if (board.failure) return ["bad", board.failure.isPassing ? say("offline") : board.failure.message];
  if (!board.view) return null;
  if (mending) return ["busy", say("mending"), cancel(() => (mending = null))];
  if (board.proposed.size) {
    return [
      "proposal",
      [say("proposal", { count: board.proposed.size }), lost && say("lost", { count: lost })].filter(Boolean).join(" "),
      button("", say("list_them"), () => panels.showProposal(board)),
      button("", say("leave_it"), () => board.propose([])),
      button("primary", say("take_it"), () => attempt(() => board.takeProposed())),
    ];
  }
  if (exchanging) return ["proposal", say("exchange_with"), cancel(() => (exchanging = null))];
  if (board.conflicts.length) return ["bad", say("conflicts", { count: board.conflicts.length }), button("", say("show"), () => goTo(board.conflicts[0]))];
  if (news) return news;
  if (board.theirs.size) return ["proposal", say("changed_meanwhile", { count: board.theirs.size }), button("", say("seen"), () => (board.theirs.clear(), draw()))];
  return board.view.notice ? ["proposal", board.view.notice] : null;
}

function tell(kind, words) {
  const told = (news = [kind, words]);
  setTimeout(() => news === told && ((news = null), board && draw()), NEWS_MILLISECONDS);
  if (board) draw();
}

function drawPanels() {
  const [picker, remark, cell] = [$("#picker"), $("#remark"), grid.selected];
  const act = { close: () => (closePicker(), grid.selected.focus()), startExchange: (place) => ((exchanging = place), act.close(), draw()) };
  if (picked?.place.person && !board.person(picked.place.person)) picked = null;
  const lines = !picked && cell && cell === document.activeElement ? panels.remarks(board, cell.place) : [];
  remark.replaceChildren(...lines);
  remark.hidden = !lines.length;
  picker.hidden = !picked;
  document.body.classList.toggle("picking", Boolean(picked));
  if (picked) {
    const { place, offers } = picked;
    const parts = (place.person ? panels.personPicker(board, place, act) : panels.coverPicker(board, place, offers, act)).filter(Boolean);
    const drawn = JSON.stringify([place, place.person && place.day && board.cell(place).duties, parts.map((part) => part.textContent)]);
    if (picker.drawn !== drawn) picker.replaceChildren(...parts); // or a check would take the focus from under her
    Object.assign(picker, { drawn, ariaLabel: parts[0].textContent });
  }
  for (const panel of [picker, remark]) if (!panel.hidden) panels.placeBy(panel, cell);
}

// Editing

async function pick(place, byKeyboard = false) {
  if (exchanging && place.person && place.day) {
    const first = exchanging;
    exchanging = null;
    return board.exchange(first, place);
  }
  if (!place.person && (!place.day || board.proposed.size)) return;
  const opened = (picked = { place, offers: null });
  $("#picker").drawn = null;
  drawPanels();
  grid.selected.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (!place.person) {
    const answer = await attempt(() => board.send("offers", { day: place.day, shift: place.shift }));
    if (picked !== opened) return;
    picked = answer && { place, offers: answer.offers };
    drawPanels();
  }
  if (byKeyboard) $("#picker").querySelector(".choice button, .offer, .actions button")?.focus();
}

function closePicker() {
  picked = null;
  if (board?.view) drawPanels();
}

function goTo({ person, shift, day }) {
  grid.select({ person, shift, day });
  pick(grid.selected.place);
}

// A letter works on either keyboard layout. With Shift it adds to the day; and shifts that share one take turns.
function type(place, event) {
  const pressed = [event.key.toLowerCase(), event.code.replace(/^(Key|Digit)/, "").toLowerCase()];
  const matching = pressed.map((key) => board.view.shifts.filter((shift) => shift.keys.includes(key))).find((found) => found.length);
  const { duties, isConflict } = board.cell(place);
  if (!matching && !CLEARING_KEYS.includes(event.key)) return false;
  if (isConflict) return pick(place, true);
  picked = null;
  const shift = matching?.[(matching.findIndex(({ id }) => id === duties[0]?.shift) + 1) % matching.length].id;
  const kept = event.shiftKey ? duties.filter((duty) => duty.shift !== shift) : [];
  board.put([place, shift ? [...kept, board.duty(place, shift)] : []]);
  return true;
}

async function step(direction) {
  if ($(`#${direction}`).disabled) return;
  $(`#${direction}`).disabled = true;
  const cell = await attempt(() => board.turn(direction));
  if (cell) grid.select(cell);
}

// Gives null after a failure, which it shows.
async function attempt(request) {
  try {
    return await request();
  } catch (failure) {
    await board?.check();
    tell("bad", failure.message);
    return null;
  }
}

// A draft first takes her edits, since the solver mends the stored draft.
async function mend() {
  const asked = (mending = {});
  picked = null;
  await board.edited();
  if (mending !== asked || !board) return;
  const started = await attempt(() => (board.view.is_draft ? board.save("mend") : board.send("mend")));
  const edits = JSON.stringify(board?.work.list);
  let answer = started;
  while (answer && !answer.cells && mending === asked) {
    await new Promise((resolve) => setTimeout(resolve, MENDING_MILLISECONDS));
    if (mending === asked && board) answer = await attempt(() => board.send("mended", { ticket: started.ticket }));
  }
  if (mending !== asked) return;
  [mending, lost] = [null, answer?.lost];
  if (!answer) draw();
  else if (edits !== JSON.stringify(board.work.list)) tell("bad", say("edited_meanwhile"));
  else if (answer.cells.length) board.propose(answer.cells);
  else tell("proposal", say("nothing_to_mend"));
}

// The sheet is of one version. If the roster moves on while it is open, she is shown the new one and not saved over it.
async function review() {
  closePicker();
  await board.check();
  if (!board || board.failure) return;
  if (board.conflicts.length) return goTo(board.conflicts[0]);
  const { stamp } = board.view;
  panels.showReview(board, async (action, reason) => {
    try {
      const { message } = await board.save(action, { stamp, reason });
      $("#sheet").close();
      tell("good", message);
    } catch (failure) {
      if (failure.status !== 409 && !failure.shutsOut) return failure.isPassing ? say("offline") : failure.message;
      $("#sheet").close();
      await board.check();
      tell("bad", failure.message);
    }
  });
}

function lookAgain() {
  if (board && !document.hidden) board.check();
}

$("#door").onsubmit = (event) => {
  event.preventDefault();
  enter({ code: event.target.code.value });
  event.target.reset();
};
$("#leave").onclick = async () => {
  await ask("sign-out").catch(() => null);
  keepSession(null);
  showDoor();
};
$("#month").onchange = () => open();
$("#undo").onclick = () => step("undo");
$("#redo").onclick = () => step("redo");
$("#mend").onclick = mend;
$("#review").onclick = review;
$("#findings").onclick = () => panels.showFindings(board, goTo);
$("#legend").open = matchMedia("(min-width: 900px)").matches;
$("main").onscroll = () => board?.view && drawPanels();
$("#grid").addEventListener("focusout", () => ($("#remark").hidden = true));
addEventListener("pointerdown", ({ target }) => picked && !target.closest("#picker, #grid") && closePicker());
addEventListener("keydown", (event) => {
  if (!board?.view || $("#sheet").open) return;
  if (event.key === "Escape") {
    picked = exchanging = null;
    grid.selected?.focus();
    draw();
  } else if ((event.ctrlKey || event.metaKey) && ["KeyZ", "KeyY"].includes(event.code)) {
    event.preventDefault();
    step(event.code === "KeyY" || event.shiftKey ? "redo" : "undo");
  }
});
addEventListener("storage", ({ key }) => key === board?.work.name && (board.work.load(), board.edited()));
addEventListener("online", lookAgain);
addEventListener("hashchange", start);
document.addEventListener("visibilitychange", lookAgain);
setInterval(lookAgain, LOOK_AGAIN_MILLISECONDS);

// The messenger's own script is not loaded: its host may be filtered, and it would hold the page up.
function tellMessenger(eventType, eventData = {}) {
  if (window.TelegramWebviewProxy) window.TelegramWebviewProxy.postEvent(eventType, JSON.stringify(eventData));
  else if (parent !== window) parent.postMessage(JSON.stringify({ eventType, eventData }), "*");
}

function start() {
  const given = new URLSearchParams(location.hash.slice(1));
  history.replaceState(null, "", location.pathname + location.search);
  speak();
  if (given.get("tgWebAppData")) {
    tellMessenger("web_app_ready");
    tellMessenger("web_app_expand");
    tellMessenger("web_app_setup_swipe_behavior", { allow_vertical_swipe: false });
    enter({ init_data: given.get("tgWebAppData") });
  } else if (given.get("code")) enter({ code: given.get("code") });
  else if (hasSession()) enter(null);
  else showDoor();
}

start();
