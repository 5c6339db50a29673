// One phone: shows a chat and passes on what its owner does.

import { buttonRows, drawDay, drawMessage, element } from "./messages.js";

const TOAST_MILLISECONDS = 4000;
const MARGIN = 8;

export class Phone {
  #seat;
  #post;
  #open;
  #offered = "";
  #view = null;
  #drawn = new Map();
  #toastTimer;

  // `open` has invitation(code) and board(link).
  constructor(seat, post, open) {
    this.#seat = seat;
    this.#post = post;
    this.#open = open;
    this.#listen();
  }

  send(text) {
    return this.#act("send", { text });
  }

  show(view, time) {
    const before = this.#view?.key === view.key ? this.#view : null;
    const changed = (part) => JSON.stringify(before?.[part]) !== JSON.stringify(view[part]);
    this.#view = view;
    if (!before) {
      this.#drawn.clear();
      this.#part(".toast").hidden = true;
    }
    this.#part(".bar time").textContent = time;
    this.#part(".start").hidden = view.messages.length > 0;
    this.#part(".composer").hidden = view.messages.length === 0;
    if (changed("keyboard")) this.#showKeyboard(view.keyboard);
    if (changed("commands")) this.#showCommands(view.commands);
    if (changed("messages") || changed("keyboard")) this.#showMessages(view.messages);
    if (before && view.toasts.length > before.toasts.length) this.#showToast(view.toasts.at(-1));
  }

  // Lights up what the tour's step is about. With `isNew` it also scrolls there, and offers the words to send.
  point({ message, press, link, write = "" }, isNew) {
    const field = this.#part(".composer input");
    if (isNew && (write || field.value === this.#offered)) field.value = this.#offered = write;
    const shown = [...this.#part(".messages").children].find((node) => message && node.messageId === message);
    const button = [...(shown?.querySelectorAll(".row button") ?? [])].find(({ value }) => value === (press ?? link));
    for (const lit of this.#seat.querySelectorAll(".phone .suggested")) lit.classList.remove("suggested");
    (write ? this.#part(".send") : button)?.classList.add("suggested");
    if (isNew && (shown || write)) this.#scrollTo(shown, button);
  }

  // To the top of the message, unless its button would then be out of sight; with no message, to the end.
  #scrollTo(message, button) {
    const chat = this.#part(".chat");
    chat.scrollTop = 0;
    if (!message) return;
    const { top, bottom } = chat.getBoundingClientRect();
    const toButton = button ? button.getBoundingClientRect().bottom - bottom + MARGIN : -Infinity;
    chat.scrollTop = Math.max(message.getBoundingClientRect().top - top - MARGIN, toButton);
  }

  #part(selector) {
    return this.#seat.querySelector(selector);
  }

  #act(action, query = {}, body = undefined) {
    this.#openSheet(null);
    return this.#view && this.#post(`phones/${this.#view.id}/${action}`, query, body);
  }

  #listen() {
    const field = this.#part(".composer input");
    const chooser = this.#part("input[type=file]");
    this.#part(".composer").onsubmit = (event) => {
      event.preventDefault();
      if (field.value.trim()) this.send(field.value);
      field.value = "";
    };
    chooser.onchange = async () => {
      const [file] = chooser.files;
      if (file) await this.#act("upload", { name: file.name }, file);
      chooser.value = "";
    };
    this.#part(".start").onclick = () => this.send("/start");
    this.#part(".toast").onclick = (event) => (event.currentTarget.hidden = true);
    this.#part(".chat").onclick = () => this.#openSheet(null);
    this.#part(".open-commands").onclick = () => this.#openSheet(this.#part(".commands[hidden]"));
    this.#part(".open-attachments").onclick = () => this.#openSheet(this.#part(".attachments[hidden]"));
    this.#part(".choose-file").onclick = () => chooser.click();
    this.#part(".share-contact").onclick = () => this.#act("contact");
    for (const button of this.#seat.querySelectorAll("[data-sample]")) {
      button.onclick = () => this.#act("sample", { sample: button.dataset.sample });
    }
  }

  #openSheet(wanted) {
    for (const sheet of this.#seat.querySelectorAll(".sheet")) sheet.hidden = sheet !== wanted;
  }

  #follow(target) {
    const code = target.match(/\?start=([\w-]+)/)?.[1];
    if (code) this.#open.invitation(code);
    else if (target.startsWith("/")) this.send(target);
    else if (target.startsWith("http://127.0.0.1:")) this.#open.board(target);
  }

  #showKeyboard(rows) {
    const press = (button) => (button.asks_contact ? this.#act("contact") : this.send(button.label));
    this.#part(".keyboard").replaceChildren(...buttonRows(rows, press));
  }

  #showCommands(commands) {
    const draw = ([name, description]) =>
      element("button", "", { onclick: () => this.send(`/${name}`) }, [
        element("span", "", { textContent: description }),
        element("small", "", { textContent: `/${name}`, dir: "ltr" }),
      ]);
    this.#part(".commands").replaceChildren(...Object.entries(commands).map(draw));
  }

  // Only what changed is drawn again, so that pictures do not flicker and the reader keeps their place.
  #showMessages(messages) {
    const list = this.#part(".messages");
    const actions = {
      press: (button, message) =>
        button.url ? this.#follow(button.url) : this.#act("press", { data: button.data, message }),
      follow: (target) => this.#follow(target),
      copy: (text) => Object.assign(this.#part(".composer input"), { value: text }).focus(),
    };
    const wanted = new Map();
    let newest = null;
    for (const message of messages) {
      const key = `${message.id}/${message.revision}`;
      wanted.set(message.day, wanted.get(message.day) ?? this.#drawn.get(message.day) ?? drawDay(message.day));
      wanted.set(key, this.#drawn.get(key) ?? drawMessage(message, actions));
      if (!this.#drawn.has(key)) newest = wanted.get(key);
    }
    const nodes = [...wanted.values()];
    for (const node of [...list.children]) if (!nodes.includes(node)) node.remove();
    nodes.forEach((node, index) => node.parentNode || list.insertBefore(node, list.children[index] ?? null));
    this.#drawn = wanted;
    if (newest === nodes.at(-1)) this.#part(".chat").scrollTop = 0;
  }

  #showToast({ text, alert }) {
    const toast = this.#part(".toast");
    Object.assign(toast, { textContent: text, dir: "auto", hidden: false });
    toast.classList.toggle("alert", alert);
    clearTimeout(this.#toastTimer);
    if (!alert) this.#toastTimer = setTimeout(() => (toast.hidden = true), TOAST_MILLISECONDS);
  }
}
