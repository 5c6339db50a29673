// Elements and words. Whatever anyone wrote goes in as text, never as markup.

export const $ = (selector) => document.querySelector(selector);

let words = JSON.parse(document.body.dataset.words);

export function element(tag, className = "", properties = {}, children = []) {
  const made = Object.assign(document.createElement(tag), { className, ...properties });
  made.append(...children.filter(Boolean));
  return made;
}

export const text = (tag, className, textContent) => element(tag, className, { textContent });
export const button = (className, textContent, onclick) => element("button", className, { type: "button", textContent, onclick });
export const digits = (value) => String(value).replace(/\d/g, (digit) => words.digits[digit]);

export function say(key, values = {}) {
  return words[key].replace(/\{(\w+)\}/g, (_, name) => (typeof values[name] === "number" ? digits(values[name]) : values[name]));
}

// The page comes in the installation's language, and changes to the reader's once they have signed in.
export function speak(reader = null) {
  if (reader) {
    words = reader.words;
    Object.assign(document.documentElement, { lang: reader.language, dir: reader.direction });
  }
  for (const each of document.querySelectorAll("[data-word]")) each.textContent = say(each.dataset.word);
  for (const each of document.querySelectorAll("[data-label]")) {
    each.ariaLabel = say(each.dataset.label);
    if (each.matches("button")) each.title = each.ariaLabel;
  }
}

// Storage may be full or forbidden, as in some messengers' frames. The page then works without it.
function store(kind) {
  return {
    get(key) {
      try {
        return JSON.parse(window[kind].getItem(key));
      } catch {
        return null;
      }
    },
    set(key, value) {
      try {
        if (value === null) window[kind].removeItem(key);
        else window[kind].setItem(key, JSON.stringify(value));
      } catch {}
    },
  };
}

export const inThisTab = store("sessionStorage");
export const inThisBrowser = store("localStorage");
