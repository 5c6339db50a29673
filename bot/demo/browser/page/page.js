// Follows the demo's state by long polling, and works the clock.

import { Phone } from "./phone.js";

const RETRY_MILLISECONDS = 2000;
const ROLES = ["manager", "supervisor", "staff"];

const byId = (id) => document.getElementById(id);
const controls = ["next-step", "next-day", "restart"].map(byId);
const picker = byId("picker");
const openInvitation = (code) => phones.staff.send(`/start ${code}`);
const phones = Object.fromEntries(ROLES.map((role) => [role, new Phone(byId(role), post, openInvitation)]));
let poll;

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

function showPicker(staff, chosen) {
  staff.forEach(({ id, name }, index) => {
    const option = picker.options[index] ?? picker.appendChild(new Option());
    if (option.text !== name) Object.assign(option, { value: id, text: name });
  });
  picker.value = chosen;
}

function show(state) {
  byId("now").textContent = state.now;
  byId("step").textContent = state.next_step;
  byId("suggestion").textContent = state.suggestion.text;
  for (const id of [...ROLES, "next-step"]) byId(id).classList.toggle("suggested", id === state.suggestion.place);
  for (const control of controls) control.disabled = state.busy;
  showPicker(state.staff, state.phones.staff.id);
  for (const role of ROLES) phones[role].show(state.phones[role], state.time);
}

async function follow() {
  let seen = "";
  let lost = false;
  for (;;) {
    poll = new AbortController();
    try {
      const response = await fetch(`state?${new URLSearchParams({ seen, staff: picker.value })}`, poll);
      const state = await response.json();
      show(state);
      seen = state.version;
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

for (const control of controls) {
  control.onclick = () => {
    for (const each of controls) each.disabled = true;
    post(control.id);
  };
}
picker.onchange = () => poll.abort();
follow();
