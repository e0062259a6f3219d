export const style = `
:root { color-scheme: light dark; --bar: 0px; --page: #fff; --card: #f6f7f9; --ink: #1b1f24; --faint: #565f6b; --rule: #d3d8de; --accent: #0b5cc4;
  --old: #ffecea; --old-mark: #ffc4bf; --new: #e2f8e6; --new-mark: #a9eab6; --note: #fff5d1; --bug: #c5221f; --edit: #17803d; --left: #9a6700; }
@media (prefers-color-scheme: dark) { :root { --page: #101419; --card: #191f27; --ink: #e4e9ef; --faint: #9ca7b4; --rule: #333c48; --accent: #6db3ff;
  --old: #381b1e; --old-mark: #6e282b; --new: #142e1d; --new-mark: #1f5a30; --note: #352c10; --bug: #ff8a80; --edit: #5bd17f; --left: #e3b341; } }
* { box-sizing: border-box; }
[hidden], .filtered #overview, .filtered nav { display: none !important; }
body { margin: 0 auto; max-width: 78rem; padding: 0 1rem 4rem; font: 15px/1.5 system-ui, sans-serif; background: var(--page); color: var(--ink); overflow-wrap: anywhere; }
h1 { margin: 1.25rem 0 .25rem; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 1rem 0 .25rem; font-size: 1rem; }
p, ul, ol, dl { margin: .3rem 0; }
ul, ol { padding-left: 1.4rem; }
dt { margin-top: .4rem; font-weight: 600; }
dd { margin-left: 1rem; }
a { color: var(--accent); }
small, output, i { color: var(--faint); font-weight: 400; }
code, pre, kbd, [data-old] { font: 13px/1.55 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { margin: .2rem 0; white-space: pre-wrap; }
kbd { padding: 0 .3em; border: 1px solid var(--rule); border-radius: 4px; }
:focus-visible, article:focus { outline: 2px solid var(--accent); outline-offset: -2px; }
summary { padding: .25rem 0; font-weight: 600; cursor: pointer; }
table { width: min(100%, 44rem); margin-bottom: .75rem; border-collapse: collapse; }
th, td { padding: .25rem 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
:is(th, td):not(:first-child) { padding-left: 1rem; text-align: right; white-space: nowrap; }
form { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem .9rem; align-items: center; margin-top: .5rem; padding: .5rem 0; border-bottom: 1px solid var(--rule); background: var(--page); }
label { max-width: 100%; white-space: nowrap; }
input, select, button { padding: .2rem .4rem; font: inherit; }
input { flex: 1 1 12rem; min-width: 0; }
select { max-width: 11rem; }
main { min-height: 100vh; }
.file, main a, main summary { scroll-margin-top: var(--bar); }
#nothing { padding: 2rem 0; text-align: center; }
.file { margin: 1rem 0; border: 1px solid var(--rule); border-radius: 6px; content-visibility: auto; contain-intrinsic-size: auto 600px; }
.file h3 { margin: 0; padding: .4rem .75rem; border-radius: 6px 6px 0 0; background: var(--card); font-size: 1rem; }
.file h3 code { font-weight: 600; }
.about, .file summary { margin: 0; padding: .3rem .75rem; }
.excerpt { border-top: 1px solid var(--rule); content-visibility: auto; contain-intrinsic-size: auto 240px; }
.excerpt + .excerpt { border-top: 3px double var(--rule); }
[data-old] { position: relative; display: block; min-height: 1.55em; padding: 0 .5rem 0 13ch; white-space: pre-wrap; text-decoration: none; tab-size: 2; }
[data-old]::before { position: absolute; left: 0; color: var(--faint); white-space: pre; content: attr(data-old) attr(data-new) " " var(--sign, ""); }
del { --sign: "-"; background: var(--old); } del mark { background: var(--old-mark); }
ins { --sign: "+"; background: var(--new); } ins mark { background: var(--new-mark); }
mark { color: inherit; }
article { --status: var(--faint); margin: .35rem .75rem .35rem 6.3rem; padding: .25rem .7rem; border-left: 4px solid var(--status); border-radius: 0 6px 6px 0; background: var(--card); font-size: 14px; scroll-margin-top: calc(var(--bar) + 9rem); }
article[data-status=bug] { --status: var(--bug); } article[data-changes] { --status: var(--edit); } article[data-status=left] { --status: var(--left); }
article p { margin: .15rem 0; }
h4 { margin: 0; font-size: 13px; font-weight: 400; }
h4 b { color: var(--status); text-transform: uppercase; }
h4 span { padding: 0 .5em; border: 1px solid var(--rule); border-radius: 1em; color: var(--faint); white-space: nowrap; }
.note { padding: .2rem .5rem; border-radius: 6px; background: var(--note); }
@media (max-width: 700px) {
  body { padding: 0 .5rem 4rem; }
  form { position: static; } form small { display: none; } input { flex-basis: 100%; }
  article { margin-inline: .4rem; }
  [data-old] { padding-left: 7.5ch; font-size: 12px; }
  [data-old]::before { content: attr(data-old) " " var(--sign, ""); }
}
`;
