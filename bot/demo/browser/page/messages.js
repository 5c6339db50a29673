// Draws messages. Whatever a person or the bot wrote goes in as text, never as markup.

const TALL_RATIO = 1.5; // a taller picture is cropped until it is opened
const TAPPABLE = /(https:\/\/t\.me\/\w+\?start=[\w-]+|(?<![\p{L}\p{N}_/<])\/[a-z]\w*)/u;

export function element(tag, className, properties = {}, children = []) {
  const made = Object.assign(document.createElement(tag), { className, ...properties });
  made.append(...children);
  return made;
}

export function buttonRows(rows, press) {
  const draw = (button) => {
    const named = { textContent: button.label, title: button.label, value: button.data ?? button.url ?? "" };
    return element("button", "", { ...named, dir: "auto", onclick: () => press(button) });
  };
  return rows.map((row) => element("div", "row", {}, row.map(draw)));
}

export function drawDay(text) {
  return element("div", "day", { textContent: text, dir: "auto" });
}

export function drawMessage(message, actions) {
  // Each line takes the direction of its first strong character.
  const lines = message.lines.map((runs) =>
    element("div", "line", { dir: "auto" }, runs.map((run) => drawRun(run, actions))),
  );
  const time = element("time", "", { textContent: message.time });
  const bubble = element("div", "bubble", {}, [...drawAttachment(message), ...lines, time]);
  const buttons = buttonRows(message.buttons, (button) => actions.press(button, message.id));
  return element("div", message.from_bot ? "message" : "message own", { messageId: message.id }, [bubble, ...buttons]);
}

function drawRun(run, actions) {
  // Telegram copies an example when it is tapped. Here it goes straight into the text box.
  if (run.styles.includes("code")) {
    return element("span", run.styles.join(" "), { textContent: run.text, onclick: () => actions.copy(run.text) });
  }
  const link = (text, target) => element("a", "link", { textContent: text, onclick: () => actions.follow(target) });
  const pieces = run.url
    ? [link(run.text, run.url)]
    : run.text.split(TAPPABLE).map((piece, index) => (index % 2 ? link(piece, piece) : piece));
  return element("span", run.styles.join(" "), {}, pieces);
}

function drawAttachment({ file, contact }) {
  if (contact) return [element("div", "attachment", { textContent: contact })];
  if (!file) return [];
  if (!file.dimensions) {
    const name = element("span", "", { textContent: file.name, dir: "auto" });
    return [element("a", "attachment", { href: file.url, download: file.name }, [name])];
  }
  const [width, height] = file.dimensions;
  const picture = element("img", height > width * TALL_RATIO ? "tall" : "", { src: file.url, alt: file.name, width, height });
  return [element("button", "photo", { onclick: () => enlarge(file) }, [picture])];
}

function enlarge(file) {
  const viewer = document.getElementById("viewer");
  Object.assign(viewer.querySelector("img"), { src: file.url, alt: file.name });
  viewer.onclick = () => viewer.close();
  viewer.showModal();
}
