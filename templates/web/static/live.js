// What the pages with a live report share.
export const byId = (id) => document.getElementById(id);
const POLL_MS = 1500;

export function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
  byId(id).hidden = !text;
}

export function setProblem(text) {
  say("problem", text);
  byId("output").classList.toggle("stale", Boolean(text));
  for (const button of document.querySelectorAll(".download")) button.disabled = Boolean(text);
}

// The frame's document stays and its contents are swapped, so it keeps its place and does not flash.
export function swapReport(frame, html) {
  const inner = frame.contentWindow, page = frame.contentDocument;
  const next = new inner.DOMParser().parseFromString(html, "text/html");
  const { scrollX, scrollY } = inner;
  if (page.head.innerHTML !== next.head.innerHTML) page.head.replaceWith(next.head);
  page.body.replaceWith(next.body);
  inner.scrollTo(scrollX, scrollY);
}

export function offer(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// A file from the server, which names it and says what to warn of.
export async function save(response) {
  const file = JSON.parse(response.headers.get("Calcsheet-File"));
  offer(await response.blob(), file.name);
  say("warnings", file.warnings.join("\n"));
}

export const parse = (html) => new DOMParser().parseFromString(html, "text/html");

// Only a page from the server says why it refused; anything else means that it has gone.
export function reason(error) {
  const said = error instanceof Document ? error.querySelectorAll("main.single h1, main .banner:not([hidden])") : [];
  return [...said].map((each) => each.textContent).join("\n") || byId("problem").dataset.unreachable;
}

export async function get(address, signal) {
  const response = await fetch(address, { signal });
  if (!response.ok) throw parse(await response.text());
  return response;
}

// Says what is being done, and for how long it has been. Gives the function that takes the notice away.
export function showProgress(stage, done, total) {
  const box = byId("progress"), [bar, words, clock] = box.children, start = Date.now();
  const tick = () => (clock.textContent = box.dataset.seconds.replace("{count}", Math.round((Date.now() - start) / 1000)));
  const timer = setInterval(tick, 1000);
  tick();
  words.textContent = box.dataset[stage] + (total ? ` (${done}/${total})` : "");
  bar.ariaLabel = words.textContent;
  box.hidden = false;
  return () => {
    clearInterval(timer);
    box.hidden = true;
  };
}

// For work that ends with another page.
export function showProgressUntilLeft() {
  addEventListener("pagehide", showProgress("calculating"), { once: true });
}

async function withProgress(work, ...stage) {
  const hide = showProgress(...stage);
  try {
    return await work;
  } finally {
    hide();
  }
}

// `check` is an address that does the calculating first, where that is long enough to be a stage of its own.
export async function download(button, query, check) {
  if (button.hasAttribute("aria-busy")) return;
  button.setAttribute("aria-busy", "true");
  try {
    if (check) await withProgress(get(`${check}?${query}`), "calculating", 1, 2);
    await save(await withProgress(get(`${button.formAction}?${query}`), "writing", ...(check ? [2, 2] : [])));
  } catch (error) {
    say("warnings", reason(error));
  }
  button.removeAttribute("aria-busy");
}

// Looks again and again while the page is in view. A server that has gone may come back, so a failure is passed over.
export async function poll(look) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (!document.hidden) await look().catch(() => {});
  }
}
