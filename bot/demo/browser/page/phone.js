// One phone: shows a chat and passes on what its owner does.

import { buttonRows, drawDay, drawMessage, element } from "./messages.js";

const TOAST_MILLISECONDS = 4000;

export class Phone {
  #seat;
  #post;
  #openInvitation;
  #view = null;
  #drawn = new Map();
  #toastTimer;

  constructor(seat, post, openInvitation) {
    this.#seat = seat;
    this.#post = post;
    this.#openInvitation = openInvitation;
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
    if (code) this.#openInvitation(code);
    else if (target.startsWith("/")) this.send(target);
    else if (target.startsWith("http://127.0.0.1:")) window.open(target, "_blank", "noopener"); // the board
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
