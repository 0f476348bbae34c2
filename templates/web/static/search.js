// The server decides what matches, as it does without this script; here its answer is shown as one types.
const form = document.getElementById("search");
let newest = 0;

form.addEventListener("input", async () => {
  const turn = ++newest;
  const address = `${form.action}?${new URLSearchParams(new FormData(form))}`;
  const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
  if (turn !== newest) return;
  for (const item of document.querySelectorAll("#sheets [id]")) item.hidden = page.getElementById(item.id)?.hidden ?? true;
  history.replaceState(null, "", address);
});
