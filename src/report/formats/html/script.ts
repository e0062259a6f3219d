// The page's filter, keys and history. The filter is kept in the history's state, so Back restores both together.
export const script = String.raw`
const form = document.querySelector("form");
const { query } = form.elements;
const selects = [...form.querySelectorAll("select")];
const linesOf = (element) => element.dataset.lines.split(" ").map(Number);
/** A card's site, and the changed lines between it and the cards above. */
function codeOf(card) {
  const texts = [card.dataset.text];
  let row = card;
  while (row?.matches("article")) row = row.previousElementSibling;
  for (; row && !row.matches("article"); row = row.previousElementSibling) if (row.matches("ins, del")) texts.push(row.textContent);
  return texts.join("\n").toLowerCase();
}
const files = [...document.querySelectorAll(".file")].map((element) => ({
  element,
  name: element.dataset.file.toLowerCase(),
  excerpts: [...element.querySelectorAll(".excerpt")].map((excerpt) => ({
    element: excerpt,
    lines: linesOf(excerpt),
    code: excerpt.closest("details") ? "" : [...excerpt.querySelectorAll("ins, del")].map((row) => row.textContent).join("\n").toLowerCase(),
    cards: [...excerpt.querySelectorAll("article")].map((card) => ({ ...card.dataset, element: card, lines: linesOf(card), code: codeOf(card) })),
  })),
}));
const cards = [...document.querySelectorAll("article")];
for (const option of form.querySelectorAll("option")) option.dataset.label = option.text;
const noFilter = { query: "", status: "", rule: "", reason: "" };
const filterNow = () => Object.fromEntries(new FormData(form));
const show = (element, isShown) => { if (element.hidden === isShown) element.hidden = !isShown; };
let current;

function apply() {
  const filter = filterNow();
  const typed = filter.query.trim().toLowerCase();
  const [, path, number] = /^(.*?):(\d+)(:\d*)?$/.exec(typed) ?? [];
  const name = (path ?? typed.replace(/:$/, "")).replace(/^\.\//, "").replaceAll("\\", "/");
  const holds = ([first, last]) => first <= number && number <= last;
  const counts = new Map();
  let shown = 0;
  for (const file of files) {
    const isNamed = file.name.includes(name);
    let hasAny = false;
    for (const excerpt of file.excerpts) {
      const isPlaced = isNamed && (!number || holds(excerpt.lines));
      const isExact = number && excerpt.cards.some((card) => holds(card.lines));
      let hasCard = false;
      for (const card of excerpt.cards) {
        const isFound = isPlaced ? !isExact || holds(card.lines) : card.code.includes(typed);
        const misses = selects.filter((select) => filter[select.name] && filter[select.name] !== card[select.name]);
        // An option counts what choosing it would show.
        for (const select of isFound ? selects.filter((each) => misses.every((miss) => miss === each)) : [])
          for (const key of new Set([select.name + card[select.name], select.name])) counts.set(key, (counts.get(key) ?? 0) + 1);
        const isShown = isFound && misses.length === 0;
        show(card.element, isShown);
        hasCard ||= isShown;
        shown += isShown;
      }
      // Imports and new files have no card, and belong to the edits.
      const isEdit = excerpt.element.classList.contains("changed") && !filter.rule && !filter.reason && ["", "edit"].includes(filter.status);
      show(excerpt.element, hasCard || (isEdit && (isPlaced || excerpt.code.includes(typed))));
      hasAny ||= !excerpt.element.hidden;
    }
    show(file.element, hasAny);
  }
  for (const select of selects)
    for (const option of select.options) option.text = option.dataset.label + " (" + (counts.get(select.name + option.value) ?? 0) + ")";
  const isFiltered = Object.values(filter).some((value) => value.trim());
  document.body.classList.toggle("filtered", isFiltered);
  const open = files.filter((file) => !file.element.hidden).length;
  show(document.querySelector("#nothing"), isFiltered && open === 0);
  form.querySelector("output").value = shown === 0 && open > 0 ? open + (open === 1 ? " file" : " files") + " shown" : shown + " of " + cards.length + " shown";
}

function setFilter(filter) {
  for (const [name, value] of Object.entries(filter)) form.elements[name].value = value;
  apply();
}

/** Typing goes on in one entry of the history. Any other change makes its own. */
function changed(isTyping) {
  const goesOn = isTyping && history.state?.isTyping;
  history[goesOn ? "replaceState" : "pushState"]({ filter: filterNow(), isTyping }, "", location.href.replace(/#.*/, ""));
  apply();
  scrollTo(0, 0);
  // With no filter, the overview is back above the form.
  if (form.contains(document.activeElement)) form.scrollIntoView({ block: "nearest" });
}

function clear() {
  if (!Object.values(filterNow()).some(Boolean)) return;
  setFilter(noFilter);
  changed(false);
  if (current) goTo(current);
}

function goTo(element) {
  if (element.matches("article")) current = element;
  element.focus({ preventScroll: true });
  // What lies around it has its true height only once it is near the screen.
  const settle = (frames) => {
    element.scrollIntoView({ block: "start" });
    if (frames > 0) requestAnimationFrame(() => document.activeElement === element && settle(frames - 1));
  };
  settle(2);
}

const isShown = (element) => !element.closest("[hidden]");

/** From the card that was last visited if that is on the screen or filtered out, and else from the screen's top. */
function step(by) {
  const shown = cards.filter(isShown);
  const top = Math.max(form.getBoundingClientRect().bottom, 0);
  const box = current?.getBoundingClientRect();
  const isInPlace = current && (!isShown(current) || (box.bottom > 0 && box.top < innerHeight));
  let [low, high] = [0, shown.length];
  while (low < high) {
    const card = shown[(low + high) >> 1];
    const isBefore = isInPlace ? current.compareDocumentPosition(card) & Node.DOCUMENT_POSITION_PRECEDING : card.getBoundingClientRect().top < top;
    if (isBefore) low = ((low + high) >> 1) + 1;
    else high = (low + high) >> 1;
  }
  const next = shown[by < 0 ? low - 1 : low + (isInPlace && shown[low] === current ? 1 : 0)];
  if (next) goTo(next);
}

function restore() {
  setFilter(history.state?.filter ?? noFilter);
  const target = document.getElementById(location.hash.slice(1));
  if (target && !isShown(target)) setFilter(noFilter);
  if (target) goTo(target);
}

form.addEventListener("input", (event) => changed(event.target === query));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const first = cards.find(isShown) ?? files.find((file) => !file.element.hidden)?.element;
  if (first) goTo(first);
});
document.querySelector("#nothing button").addEventListener("click", clear);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link) return void (current = event.target.closest("article") ?? current);
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState({ filter: isShown(document.getElementById(link.hash.slice(1))) ? filterNow() : noFilter }, "", link.hash);
  restore();
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (event.key === "Escape") {
    event.preventDefault();
    if (event.target !== query) return clear();
    if (!query.value) return query.blur();
    query.value = "";
    return changed(false);
  }
  if (event.target === query || !["j", "k", "/"].includes(event.key)) return;
  event.preventDefault();
  if (event.key === "/") return query.focus(), query.select();
  step(event.key === "j" ? 1 : -1);
});
new ResizeObserver(() => {
  const isSticky = getComputedStyle(form).position === "sticky";
  document.documentElement.style.scrollPaddingTop = (isSticky ? form.offsetHeight + 8 : 0) + "px";
}).observe(form);
addEventListener("popstate", restore);
restore();
`;
