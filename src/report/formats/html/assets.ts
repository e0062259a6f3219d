export const style = `
:root { color-scheme: light dark; --page: #fff; --card: #f6f7f9; --ink: #1b1f24; --faint: #565f6b; --rule: #d3d8de; --accent: #0b5cc4;
  --old: #ffecea; --old-mark: #ffc4bf; --new: #e2f8e6; --new-mark: #a9eab6; --note: #fff5d1; }
@media (prefers-color-scheme: dark) { :root { --page: #101419; --card: #191f27; --ink: #e4e9ef; --faint: #9ca7b4; --rule: #333c48; --accent: #6db3ff;
  --old: #381b1e; --old-mark: #6e282b; --new: #142e1d; --new-mark: #1f5a30; --note: #352c10; } }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 6rem; }
body { margin: 0 auto; max-width: 84rem; padding: 0 1rem 4rem; font: 15px/1.5 system-ui, sans-serif; background: var(--page); color: var(--ink); }
h1 { margin: 1.5rem 0 0; font-size: 1.6rem; }
h2 { margin: 2rem 0 .5rem; font-size: 1.2rem; }
h3 { margin: 0; font-size: 1rem; font-weight: 400; overflow-wrap: anywhere; }
p { margin: .4rem 0; }
a { color: var(--accent); }
code, pre, kbd { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
kbd { padding: 0 .3em; border: 1px solid var(--rule); border-radius: 4px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
nav { display: flex; flex-wrap: wrap; gap: .75rem; margin: 1rem 0; }
nav a { min-width: 8rem; padding: .5rem 1rem; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); color: inherit; text-decoration: none; }
nav b { display: block; font-size: 1.5rem; }
form { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; padding: .6rem 0; border-bottom: 1px solid var(--rule); background: var(--page); }
select, input { max-width: 100%; padding: .25rem .4rem; font: inherit; }
small, output, .faint { color: var(--faint); }
.batch { content-visibility: auto; contain-intrinsic-size: auto 6000px; }
article { margin: .75rem 0; padding: .5rem .75rem; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); }
.tag { margin-left: .5em; padding: 0 .5em; border: 1px solid var(--rule); border-radius: 1em; color: var(--faint); font-size: .85em; white-space: nowrap; }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 0 .5rem; }
pre { margin: .4rem 0; padding: .4rem .6rem; border-radius: 6px; background: var(--page); white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 2; }
pre.old { background: var(--old); } pre.new { background: var(--new); }
pre.old::before, pre.new::before { display: block; color: var(--faint); font: 11px system-ui, sans-serif; content: "Before"; }
pre.new::before { content: "After"; }
del, ins { border-radius: 3px; text-decoration: none; } del { background: var(--old-mark); } ins { background: var(--new-mark); }
.note { padding: .3rem .6rem; border-radius: 6px; background: var(--note); }
`;

export const script = `
const form = document.querySelector("form");
const cards = [...document.querySelectorAll("article[data-file]")];
function filter() {
  const { transform, reason, file } = Object.fromEntries(new FormData(form));
  for (const card of cards) {
    const { dataset } = card;
    card.hidden =
      (transform !== "" && dataset.transform !== transform) ||
      (reason !== "" && dataset.reason !== reason) ||
      !dataset.file.toLowerCase().includes(file.trim().toLowerCase());
  }
  for (const group of document.querySelectorAll(".batch, section.sites"))
    group.hidden = !group.querySelector("article:not([hidden])");
  form.querySelector("output").value = cards.filter((card) => !card.hidden).length + " of " + cards.length + " sites";
}
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") {
    form.reset();
    filter();
    return document.activeElement.blur();
  }
  if (event.target.matches("input, select")) return;
  const step = { j: 1, k: -1 }[event.key];
  const shown = cards.filter((card) => !card.hidden);
  const target = event.key === "/" ? form.elements.file : step && shown[Math.max(0, shown.indexOf(document.activeElement) + step)];
  if (!target) return;
  event.preventDefault();
  target.focus();
});
filter();
`;
