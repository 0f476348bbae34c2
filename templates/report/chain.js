// Choosing a symbol, by mouse or by Enter, marks all that it was found from. Escape clears the marks.
(() => {
  function mark(id) {
    for (const old of document.querySelectorAll(".chain, .chosen")) old.classList.remove("chain", "chosen");
    // Read each time, since the web page replaces the report as one types.
    const graphs = JSON.parse(document.getElementById("chains").textContent);
    const graph = graphs.find((each) => id.startsWith(each.prefix));
    const chosen = graph ? Number(id.slice(graph.prefix.length)) : NaN;
    if (!graph || !(chosen in graph.sources)) return;
    // A set visits what is added to it on the way.
    const chain = new Set([chosen]);
    for (const value of chain) for (const source of graph.lists[graph.sources[value]]) chain.add(source);
    for (const value of chain) {
      document.getElementById(graph.prefix + value)?.classList.add(value === chosen ? "chosen" : "chain");
    }
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    mark(link ? link.getAttribute("href").slice(1) : (event.target.closest("td[id]")?.id ?? ""));
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && mark(""));
  addEventListener("hashchange", () => mark(location.hash.slice(1)));
  mark(location.hash.slice(1));
})();
