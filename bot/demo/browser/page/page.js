// Follows the demo's state by long polling, and works the clock, the units and the tour.

import { element } from "./messages.js";
import { Phone } from "./phone.js";

const RETRY_MILLISECONDS = 2000;
const ROLES = ["manager", "supervisor", "staff"];

const byId = (id) => document.getElementById(id);
const clockControls = ["next-hour", "next-day", "next-step"].map(byId);
const [picker, board, takeStep] = ["picker", "board", "take-step"].map(byId);
const open = { invitation: (code) => (bringForward("staff"), phones.staff.send(`/start ${code}`)), board: openBoard };
const phones = Object.fromEntries(ROLES.map((role) => [role, new Phone(byId(role), post, open)]));
let poll;
let state = null;
let picked = ""; // by the visitor, until the tour's next step
let awaitsLink = false;
let pointedAt = ""; // the step that the phones were last scrolled to

function report(problem) {
  Object.assign(byId("problem"), { textContent: problem, hidden: !problem });
}

// A file goes as the body, with its name in the address; anything else goes as a form.
async function post(path, fields = {}, file = undefined) {
  const form = new URLSearchParams(fields);
  try {
    const response = await fetch(file ? `${path}?${form}` : path, {
      method: "POST",
      body: file ?? form,
      headers: file ? { "Content-Type": "application/octet-stream" } : {},
    });
    report(response.ok ? "" : await response.text());
  } catch {
    report(document.body.dataset.stopped);
  }
}

function openBoard(link) {
  if (link === state.suggestion.link && sessionStorage.getItem("spent link") === link) return askForLink();
  awaitsLink = false;
  sessionStorage.setItem("spent link", link);
  board.src = link;
  showBoard(true);
}

// A link works once, so the tour opens the board a second time by asking the bot for another.
function askForLink() {
  awaitsLink = true;
  phones.supervisor.send("/board");
}

function showBoard(shown) {
  board.hidden = byId("close-board").hidden = !shown;
  pointedAt = "";
  if (!shown) {
    board.removeAttribute("src");
    showPhones();
  }
  showGuide();
}

// On a narrow screen, only this phone is shown.
function bringForward(role) {
  for (const each of ROLES) byId(each).classList.toggle("in-front", each === role);
  for (const button of byId("roles").children) button.ariaPressed = button.dataset.role === role;
}

function pick(staffId) {
  picked = staffId;
  poll.abort();
}

function showPicker() {
  const ids = state.staff.map(({ id }) => id).join();
  if (picker.dataset.ids !== ids) picker.replaceChildren(...state.staff.map(({ id, name }) => new Option(name, id)));
  picker.dataset.ids = ids;
  picker.value = state.phones.staff.id;
}

function showUnits() {
  const draw = ({ id, name, about }) =>
    element("button", "", { value: id, onclick: () => post("unit", { id }) }, [name, element("small", "", { textContent: about })]);
  const units = byId("units");
  if (!units.children.length) units.append(...state.units.map(draw));
  state.units.forEach(({ shown }, index) => (units.children[index].ariaPressed = shown));
}

function showGuide() {
  const { suggestion: step, busy, answering } = state;
  const draw = ({ title, finished, current }) =>
    element("li", finished ? "finished" : "", { ariaCurrent: current ? "step" : null }, [element("span", "", { textContent: title })]);
  byId("chapters").replaceChildren(...step.chapters.map(draw));
  if (byId("suggestion").textContent !== step.text) byId("suggestion").textContent = step.text;
  byId("compiling").hidden = state.solver_is_ready;

  const isOver = step.chapters.every(({ finished }) => finished);
  const does = step.move === "look" ? "look" : step.link && board.hidden ? "board" : "do";
  const waits = !step.move || (does === "do" && answering) || (busy && step.move === "clock");
  const clockLabel = step.control && (step.control === "next-step" ? state.next_step : byId(step.control).textContent);
  const label = waits ? takeStep.dataset.working : clockLabel ? `⏩ ${clockLabel}` : takeStep.dataset[does];
  Object.assign(takeStep, { textContent: label, disabled: waits, hidden: isOver });
  Object.assign(takeStep.dataset, { key: step.key, move: step.move });
  byId("skip").hidden = isOver || !board.hidden;
  for (const control of clockControls) control.classList.toggle("suggested", control.id === step.control);
}

function showPhones() {
  const step = state.suggestion;
  const isNew = pointedAt !== `${step.key}/${step.place}`;
  pointedAt = `${step.key}/${step.place}`;
  if (isNew && step.place) bringForward(step.place);
  for (const role of ROLES) {
    byId(role).classList.toggle("suggested", role === step.place);
    phones[role].show(state.phones[role], state.time);
    phones[role].point(role === step.place ? step : {}, isNew);
  }
}

function show(next) {
  const before = state;
  state = next;
  if (before && before.suggestion.key !== state.suggestion.key) {
    if (picked) pick("");
    // The tour's edit is saved, or the board is another unit's or an earlier hospital's.
    if (before.suggestion.link || before.phones.supervisor.key !== state.phones.supervisor.key) showBoard(false);
    if (awaitsLink && state.suggestion.link) openBoard(state.suggestion.link);
  }
  byId("now").textContent = byId("guide-now").textContent = state.now;
  byId("step").textContent = state.next_step;
  for (const control of [...clockControls, byId("restart")]) control.disabled = state.busy;
  showUnits();
  showPicker();
  showGuide();
  showPhones();
}

async function follow() {
  let seen = "";
  let lost = false;
  for (;;) {
    poll = new AbortController();
    try {
      const query = new URLSearchParams({ seen, staff: picked, briefly: state?.answering ? "yes" : "" });
      const response = await fetch(`state?${query}`, poll);
      show(await response.json());
      seen = poll.signal.aborted ? "" : state.version;
      if (lost) report("");
      lost = false;
    } catch (error) {
      seen = "";
      if (error.name === "AbortError") continue;
      lost = true;
      report(document.body.dataset.stopped);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

function waitForBot() {
  for (const control of [...clockControls, byId("restart"), takeStep]) control.disabled = true;
  takeStep.textContent = takeStep.dataset.working;
}

for (const control of clockControls) control.onclick = () => (waitForBot(), post(control.id));
for (const button of byId("roles").children) button.onclick = () => bringForward(button.dataset.role);
takeStep.onclick = () => {
  const { key, link } = state.suggestion;
  document.querySelector(".stage").scrollIntoView({ behavior: "smooth" });
  if (link && board.hidden) return openBoard(link);
  takeStep.disabled = true;
  post("take-step", { key });
};
byId("restart").onclick = () => {
  waitForBot();
  byId("suggestion").textContent = document.body.dataset.starting;
  post("restart");
};
byId("skip").onclick = () => post("skip", { key: state.suggestion.key });
byId("close-board").onclick = () => showBoard(false);
picker.onchange = () => pick(picker.value);
bringForward("staff");
follow();
