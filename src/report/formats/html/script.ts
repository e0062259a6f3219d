// The page's filter, keys and history. An entry of the history holds the filter and the place, so Back restores both.
export const script = String.raw`
const form = document.querySelector("form");
const { query } = form.elements;
const selects = [...form.querySelectorAll("select")];
const linesOf = (element) => element.dataset.lines.split(" ").map(Number);
const plain = (text) => text.replace(/\s+/g, " ").trim().toLowerCase();
/** A card's site, and the changed lines between it and the cards above. */
function codeOf(card) {
  const texts = [];
  let row = card;
  while (row?.matches("article")) row = row.previousElementSibling;
  for (; row && !row.matches("article"); row = row.previousElementSibling) if (row.matches("ins, del")) texts.unshift(row.textContent);
  return plain(card.dataset.text + " " + texts.join(" "));
}
const files = [...document.querySelectorAll(".file")].map((element) => ({
  element,
  name: element.dataset.file,
  excerpts: [...element.querySelectorAll(".excerpt")].map((excerpt) => ({
    element: excerpt,
    lines: linesOf(excerpt),
    isShared: excerpt.matches(".shared"),
    code: excerpt.closest("details") ? "" : plain([...excerpt.querySelectorAll("ins, del")].map((row) => row.textContent).join(" ")),
    cards: [...excerpt.querySelectorAll("article")].map((card) => ({
      ...card.dataset,
      element: card,
      lines: linesOf(card),
      code: codeOf(card),
      changes: card.dataset.changes ? [element.dataset.file, ...JSON.parse(card.dataset.changes)] : [],
    })),
  })),
}));
const cards = files.flatMap((file) => file.excerpts.flatMap((excerpt) => excerpt.cards));
const claimed = new Set(cards.flatMap((card) => card.changes));
for (const option of form.querySelectorAll("option")) option.dataset.label = option.text;
const noFilter = { query: "", status: "", rule: "", reason: "" };
const filterNow = () => Object.fromEntries(new FormData(form));
const show = (element, isShown) => { if (element.hidden === isShown) element.hidden = !isShown; };
const isShown = (element) => !element.closest("[hidden]");

function apply() {
  const filter = filterNow();
  const typed = plain(filter.query);
  const isChosen = selects.some((select) => filter[select.name]);
  const [, path, number] = /^(.*?):(\d+)(:\d*)?$/.exec(typed) ?? [];
  const name = (path ?? typed.replace(/:$/, "")).replace(/^\.\//, "").replaceAll("\\", "/");
  const holds = ([first, last]) => first <= number && number <= last;
  const counts = new Map();
  for (const file of files)
    for (const excerpt of file.excerpts) {
      const isPlaced = file.name.toLowerCase().includes(name) && (!number || holds(excerpt.lines));
      const isExact = number && excerpt.cards.some((card) => holds(card.lines));
      excerpt.isFound = !isChosen && (isPlaced || excerpt.code.includes(typed));
      for (const card of excerpt.cards) {
        const isFound = isPlaced ? !isExact || holds(card.lines) : card.code.includes(typed);
        const misses = selects.filter((select) => filter[select.name] && filter[select.name] !== card[select.name]);
        // An option counts what choosing it would show.
        for (const select of isFound ? selects.filter((each) => misses.every((miss) => miss === each)) : [])
          for (const key of new Set([select.name + card[select.name], select.name])) counts.set(key, (counts.get(key) ?? 0) + 1);
        show(card.element, isFound && misses.length === 0);
      }
    }
  const shown = cards.filter((card) => !card.element.hidden);
  // A chosen edit comes with all that it rests on. The runtime is no one edit's.
  const needed = new Set(isChosen ? shown.flatMap((card) => card.changes) : []);
  for (const { element, name, excerpts } of files) {
    const isNeeded = claimed.has(name) ? needed.has(name) : needed.size > 0;
    for (const each of excerpts)
      show(each.element, each.isFound || (isNeeded && each.isShared) || each.cards.some((card) => !card.element.hidden));
    show(element, excerpts.some((each) => !each.element.hidden));
  }
  for (const select of selects)
    for (const option of select.options) option.text = option.dataset.label + " (" + (counts.get(select.name + option.value) ?? 0) + ")";
  document.body.classList.toggle("filtered", isChosen || typed !== "");
  const open = files.filter((file) => !file.element.hidden).length;
  show(document.querySelector("#nothing"), files.length > 0 && open === 0);
  form.querySelector("output").value = shown.length === 0 && open > 0 ? open + (open === 1 ? " file" : " files") + " shown" : shown.length + " of " + cards.length + " shown";
}

function setFilter(filter) {
  for (const [name, value] of Object.entries(filter)) form.elements[name].value = value;
  apply();
}

/** The card that the reader is at. A new filter starts from its top, so that one waits until the filter is cleared. */
let current, isWaiting;
/** The scroll that is still being corrected. */
let settling;

/** With "top", the element goes to that height on the screen. */
function goTo(element, top) {
  current = element.matches("article") ? element : undefined;
  isWaiting = false;
  element.focus({ preventScroll: true });
  // What lies around it has its true height only once it is near the screen.
  const visit = (settling = {});
  const settle = (frames) => {
    if (top === undefined) element.scrollIntoView({ block: "start" });
    else scrollBy(0, element.getBoundingClientRect().top - top);
    if (frames > 0) requestAnimationFrame(() => settling === visit && settle(frames - 1));
  };
  settle(3);
}

/** The current card, unless the reader has scrolled away from it. */
function cardInView() {
  if (!current || isWaiting) return undefined;
  const { top, bottom } = current.getBoundingClientRect();
  return form.contains(document.activeElement) || (bottom > 0 && top < innerHeight) ? current : undefined;
}

/** The index of the first of some cards that starts below the bar. */
function firstBelowBar(shown) {
  const top = Math.max(form.getBoundingClientRect().bottom, 0);
  // A card far from the screen may lie outside its file, whose height is only an estimate.
  const isAbove = (card) =>
    [".file", ".excerpt"].some((box) => card.closest(box).getBoundingClientRect().bottom <= top) || card.getBoundingClientRect().top < top;
  let [low, high] = [0, shown.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isAbove(shown[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

const shownCards = () => cards.map((card) => card.element).filter(isShown);

function step(by) {
  const shown = shownCards();
  const from = cardInView();
  const next = shown[from ? shown.indexOf(from) + by : firstBelowBar(shown) + Math.min(by, 0)];
  if (next ?? from) goTo(next ?? from);
}

/** Notes the reader's place in this entry of the history. */
function remember() {
  const shown = shownCards();
  const mark = cardInView() ?? (scrollY > document.querySelector("main").offsetTop && shown[firstBelowBar(shown)]);
  const place = mark ? { id: mark.id, top: mark.getBoundingClientRect().top } : { y: scrollY };
  history.replaceState({ ...history.state, place }, "");
}

/** Typing goes on in one entry of the history. Any other change makes its own. */
function changed(isTyping) {
  const goesOn = isTyping && history.state?.isTyping && isWaiting;
  if (!goesOn) remember();
  history[goesOn ? "replaceState" : "pushState"]({ filter: filterNow(), isTyping }, "", location.href.replace(/#.*/, ""));
  apply();
  isWaiting = true;
  settling = undefined;
  scrollTo(0, 0);
  // With no filter, the overview is back above the form.
  if (form.contains(document.activeElement)) form.scrollIntoView({ block: "nearest" });
}

function clear(fields) {
  if (fields.some((field) => field.value)) {
    for (const field of fields) field.value = "";
    changed(false);
  }
  if (current && isShown(current) && (isWaiting || form.contains(document.activeElement))) goTo(current);
  else if (form.contains(document.activeElement)) document.activeElement.blur();
}

function restore() {
  const { filter = noFilter, place } = history.state ?? {};
  setFilter(filter);
  const target = document.getElementById(place ? place.id : location.hash.slice(1));
  if (target && !isShown(target)) setFilter(noFilter);
  if (target) return goTo(target, place?.top);
  current = settling = undefined;
  scrollTo(0, place?.y ?? 0);
}

form.addEventListener("input", (event) => changed(event.target === query));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const first = shownCards()[0] ?? files.find((file) => !file.element.hidden)?.element;
  if (first) goTo(first);
});
document.querySelector("#nothing button").addEventListener("click", () => clear([query, ...selects]));
document.addEventListener("click", (event) => {
  const [link, card] = [event.target.closest("a"), event.target.closest("article")];
  if (card) [current, isWaiting] = [card, false];
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  remember();
  history.pushState({ filter: isShown(document.getElementById(link.hash.slice(1))) ? filterNow() : noFilter }, "", link.hash);
  restore();
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isTyping = event.target === query;
  if (event.key !== "Escape" && (isTyping || !["j", "k", "/"].includes(event.key))) return;
  event.preventDefault();
  if (event.key === "Escape") clear(isTyping ? [query] : [query, ...selects]);
  else if (event.key === "/") query.focus(), query.select();
  else step(event.key === "j" ? 1 : -1);
});
new ResizeObserver(() => {
  const isSticky = getComputedStyle(form).position === "sticky";
  document.documentElement.style.setProperty("--bar", (isSticky ? form.offsetHeight + 8 : 0) + "px");
}).observe(form);
history.scrollRestoration = "manual";
addEventListener("beforeunload", () => remember());
addEventListener("popstate", restore);
restore();
`;
