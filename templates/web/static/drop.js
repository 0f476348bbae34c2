// A file dropped anywhere on the page, the report's frame included, is sent to be audited.
const form = document.getElementById("drop");
const tooLarge = document.getElementById("too-large");

function fits(file) {
  tooLarge.hidden = !file || file.size <= Number(form.dataset.most);
  return tooLarge.hidden;
}

function watch(page) {
  const withFiles = (act) => (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    act(event.dataTransfer.files);
  };
  page.addEventListener("dragover", withFiles(() => (form.hidden = false)));
  page.addEventListener("drop", withFiles(([file]) => {
    form.hidden = true;
    if (!file || !fits(file)) return;
    const first = new DataTransfer();
    first.items.add(file);
    form.elements.workbook.files = first.files;
    document.body.classList.add("waiting");
    form.submit();
  }));
}

watch(document);
for (const frame of document.querySelectorAll("iframe")) {
  const watchFrame = () => frame.contentDocument && watch(frame.contentDocument);
  frame.addEventListener("load", watchFrame);
  if (frame.contentDocument?.readyState === "complete") watchFrame();
}
// The form covers the window, so leaving it is leaving the page.
form.addEventListener("dragleave", () => (form.hidden = true));
form.addEventListener("pointermove", () => (form.hidden = true));
addEventListener("pageshow", () => document.body.classList.remove("waiting"));
document.getElementById("upload")?.addEventListener("submit", (event) => {
  if (!fits(event.target.elements.workbook.files[0])) event.preventDefault();
});
