"""The style and the script of the web page. Without the script, as in a mail preview, every schedule is shown."""

STYLE = """
:root { color-scheme: light dark; --page: #fff; --ink: #1c1e21; --muted: #5b616b; --line: #d9dce1; --band: #f2f4f7; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #1b1d21; --ink: #eceef1; --muted: #a6acb6; --line: #3a3e45; --band: #26292e; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.3 system-ui, sans-serif;
  overflow-wrap: anywhere; }
header { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; padding: .7rem 1rem;
  background: var(--band); border-bottom: 1px solid var(--line); }
h1 { flex: 1 1 14rem; margin: 0; font-size: 1.1rem; }
select { flex: 1 1 14rem; min-width: 0; max-width: 28rem; min-height: 2.75rem; padding: 0 .5rem; font-size: 16px; }
main, nav { max-width: 100rem; margin: auto; padding: 0 1rem 2rem; }
nav[hidden] + main > section { scroll-margin-top: 100vh; }
nav a { display: inline-block; margin: .3rem .8rem .3rem 0; }
h2 { margin: 1rem 0 0; font-size: 1.6rem; }
h2 + p { margin: .1rem 0 .8rem; color: var(--muted); }
h3 { margin: 1rem 0 .4rem; font-size: 1rem; }
.lesson { margin-bottom: .4rem; padding: .45rem .6rem; border: 1px solid #0003; border-radius: 6px;
  background: var(--colour); color: var(--on); print-color-adjust: exact; }
.lesson > * { display: block; }
.lesson span { display: inline-block; max-width: 100%; vertical-align: top; }
.lesson span:not(:last-child)::after { content: "\\a0·"; }
.lesson small { font-size: .9em; }
.hour, .day > i { display: none; }
.free { margin: 0; color: var(--muted); }
@media print, (min-width: 900px) {
  .scroll { overflow-x: auto; }
  .week { display: grid; grid-template-columns: var(--columns); grid-template-rows: auto var(--rows); }
  .day { display: contents; }
  .day > * { grid-column: var(--day); }
  .day > h3 { grid-row: 1; margin: 0; padding: .4rem; background: var(--band); text-align: center; }
  .day > i { display: block; grid-row: 1 / -1; border-left: 1px solid var(--line); }
  .hour { display: block; grid-row: var(--row); grid-column: 1 / -1; padding: 2px calc(100% - 5.3rem) 2px 0;
    border-top: 1px solid var(--line); color: var(--muted); font-size: .8rem; white-space: pre-line; }
  .lesson { z-index: 1; grid-row: var(--row); width: calc(100% * var(--width, 1) / var(--of, 1) - 4px);
    margin: 2px 0 1px calc(100% * var(--lane, 0) / var(--of, 1) + 2px); padding: .2rem .35rem; font-size: .82rem; }
  .lesson[style*="--lane"] { padding-inline: .2rem; font-size: .75rem; }
  .periods .when, .free { display: none; }
}
@media print {
  @page { size: landscape; }
  header, nav { display: none; }
  .week { grid-template-columns: 5.5rem; grid-auto-columns: minmax(0, 1fr); }
  main > section + section { break-before: page; }
}
"""

SCRIPT = """
const picker = document.querySelector("select");
const pages = [...document.querySelectorAll("main > section")];
function show() {
  const chosen = pages.find(page => "#" + page.id === location.hash) || pages[0];
  for (const page of pages) page.hidden = page !== chosen;
  picker.value = chosen.id;
}
if (pages.length) {
  picker.hidden = false;
  document.querySelector("nav").hidden = true;
  picker.onchange = () => { location.hash = picker.value; };
  addEventListener("hashchange", show);
  show();
}
"""
