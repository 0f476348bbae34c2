// Keeps the report in step with a sheet's text, and the text with its file.
import { byId, offer, poll, save, say, setProblem, showProgress, swapReport } from "./live.js";

const area = byId("text"), numbers = byId("numbers"), frame = byId("report"), output = byId("output");
const { address, name, key, own } = byId("source").dataset;
const PAUSE_MS = 250;

// `saved` is the file's text, and `base` what it was when the typing began.
let saved = area.defaultValue, base = saved;
let turn = new AbortController(), stamp = null, badLine = 0, leaving = false;

const post = (route, signal) =>
  fetch(`${address}/${route}?lang=${document.documentElement.lang}`, { method: "POST", body: area.value, signal });

async function reason(response) {
  if (!response) return byId("problem").dataset.unreachable;
  if (response.headers.get("Content-Type") === "application/json") return (await response.json()).problem;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.querySelector("h1")?.textContent || response.statusText;
}

// The tab's own copy comes first, so two tabs do not trade texts; the browser's outlasts the tab.
function recall() {
  try {
    const kept = JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
    if (kept) [area.value, base] = [kept.text, kept.base];
  } catch {
    byId("unkept").hidden = false;
  }
}

function keep() {
  if (area.value === saved) base = saved;
  byId("discard").hidden = area.value === saved;
  byId("conflict").hidden = base === saved;
  try {
    if (area.value !== saved) {
      for (const store of [sessionStorage, localStorage]) store.setItem(key, JSON.stringify({ text: area.value, base }));
    } else {
      const kept = localStorage.getItem(key);
      if (kept === sessionStorage.getItem(key) || JSON.parse(kept)?.text === saved) localStorage.removeItem(key);
      sessionStorage.removeItem(key);
    }
    byId("unkept").hidden = true;
  } catch {
    byId("unkept").hidden = false;
  }
}

function drawNumbers() {
  const count = area.value.split("\n").length;
  for (let n = numbers.childElementCount; n < count; n++) numbers.appendChild(document.createElement("div")).append(n + 1);
  for (let n = numbers.childElementCount; n > count; n--) numbers.lastChild.remove();
  numbers.querySelector(".bad")?.classList.remove("bad");
  numbers.children[Math.min(badLine, count) - 1]?.classList.add("bad");
  numbers.scrollTop = area.scrollTop;
}

async function showReport(html, signal) {
  if (document.readyState !== "complete") await new Promise((resolve) => addEventListener("load", resolve));
  signal.throwIfAborted();
  const page = frame.contentDocument;
  byId("stamp").hidden = false;
  if (page.scripts.length) return swapReport(frame, html);
  // Only a page that is written, not swapped in, runs the report's own script.
  page.open();
  page.write(html);
  page.close();
}

async function update(pause = 0) {
  keep();
  drawNumbers();
  turn.abort();
  const { signal } = (turn = new AbortController());
  output.setAttribute("aria-busy", "true");
  await new Promise((resolve) => setTimeout(resolve, pause));
  try {
    const response = await post("preview", signal);
    const answer = response.ok ? await response.json() : { problem: await reason(response), warnings: [] };
    if (answer.report) await showReport(answer.report, signal);
    signal.throwIfAborted();
    [stamp, badLine] = [answer.stamp, answer.line];
    setProblem(answer.problem);
    say("warnings", answer.warnings.join("\n"));
    drawNumbers();
  } catch {
    if (signal.aborted) return;
    stamp = null;
    setProblem(byId("problem").dataset.unreachable);
  }
  output.removeAttribute("aria-busy");
}

function takeSaved() {
  const { selectionStart, scrollTop } = area;
  area.value = saved;
  area.setSelectionRange(selectionStart, selectionStart);
  area.scrollTop = scrollTop;
}

async function follow() {
  const asked = turn, answer = await (await post("saved")).json();
  say("unread", answer.problem);
  if (answer.text !== null && answer.text !== saved) {
    const untouched = area.value === saved;
    saved = answer.text;
    if (untouched) takeSaved();
    update();
  } else if (asked === turn && !output.hasAttribute("aria-busy") && answer.stamp !== stamp) update();
}

// `insertText` keeps the browser's own undo.
function indent(outwards) {
  const { value, selectionStart: start, selectionEnd: end } = area;
  if (start === end && !outwards) return document.execCommand("insertText", false, "  ");
  const from = value.slice(0, start).lastIndexOf("\n") + 1;
  const to = `${value}\n`.indexOf("\n", Math.max(start, end - 1));
  const before = value.slice(from, to), after = outwards ? before.replace(/^ {1,2}/gm, "") : before.replace(/^/gm, "  ");
  if (after === before) return;
  area.setSelectionRange(from, to);
  document.execCommand("insertText", false, after);
  if (start !== end) return area.setSelectionRange(from, from + after.length);
  const caret = Math.max(from, start + after.length - before.length);
  area.setSelectionRange(caret, caret);
}

async function download(button) {
  if (button.hasAttribute("aria-busy")) return;
  button.setAttribute("aria-busy", "true");
  const hide = showProgress("writing");
  const response = await post(`download.${button.value}`).catch(() => null);
  hide();
  button.removeAttribute("aria-busy");
  if (!response?.ok) return say("warnings", await reason(response));
  await save(response);
}

area.addEventListener("input", () => update(PAUSE_MS));
area.addEventListener("scroll", () => (numbers.scrollTop = area.scrollTop));
area.addEventListener("keydown", (event) => {
  if (event.key === "Tab" && !leaving) {
    event.preventDefault();
    indent(event.shiftKey);
  }
  if (event.key !== "Shift") leaving = event.key === "Escape";
});
byId("problem").addEventListener("click", () => {
  const line = numbers.querySelector(".bad");
  if (line) area.scrollTop = line.offsetTop - area.clientHeight / 2;
});
byId("save").addEventListener("click", () => offer(new Blob([area.value], { type: "application/yaml" }), name));
byId("discard").addEventListener("click", (event) => {
  if (!confirm(event.target.dataset.ask)) return;
  takeSaved();
  update();
});
for (const button of document.querySelectorAll(".download")) button.addEventListener("click", () => download(button));
recall();
update();
if (own) poll(follow);
