// Requests. The session is a header and never a cookie, so no other site can borrow it, and it ends with the tab.

import { inThisTab, say } from "./dom.js";

const PATIENCE_MILLISECONDS = 20000;

let token = inThisTab.get("nobat session");

export class Failure extends Error {
  // The status is 0 if no answer came.
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  get isPassing() {
    return this.status === 0 || this.status >= 500;
  }

  get shutsOut() {
    return this.status === 401 || this.status === 403;
  }
}

export const hasSession = () => Boolean(token);

export function keepSession(value) {
  token = value;
  inThisTab.set("nobat session", value);
}

export async function ask(path, body = {}) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE_MILLISECONDS);
  let response, answer;
  try {
    response = await fetch(`api/${path}`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
      signal: stop.signal,
    });
    answer = await response.json();
  } catch {
    throw new Failure(0, say("offline"));
  } finally {
    clearTimeout(timer);
  }
  if (!response.ok) throw new Failure(response.status, answer.error);
  return answer;
}
