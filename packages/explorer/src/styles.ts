/** Every rule is under `.sk-explorer`, so none reaches the app around it. */
export const styles = `
.sk-explorer {
  color-scheme: light dark;
  --page: light-dark(#f7f6fa, #14111c); --card: light-dark(#fff, #1e1a29);
  --line: light-dark(#ddd9e6, #383148); --edge: light-dark(#8c859e, #7b7391);
  --text: light-dark(#1d1830, #eeebf5); --muted: light-dark(#5f5875, #aca5c0);
  --accent: light-dark(#5b34c4, #c5b0ff); --on-accent: light-dark(#fff, #21173d);
  --bad: light-dark(#b3233c, #ff9dac); --good: light-dark(#14693c, #7fdca6);
  --warn: light-dark(#854700, #ffc46b);
  min-height: 100%; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; text-align: left; overflow-wrap: anywhere;
  * { box-sizing: border-box; min-width: 0; }
  :is(h1, h2, h3, h4, p, ul, dl, dd) { margin: 0; padding: 0; }
  ul { list-style: none; }
  h1 { font-size: 1.1em; }
  h2 { font-size: 1.5em; }
  h3 { margin: 1.4em 0 .5em; font-size: 1.05em; }
  h4 { margin-bottom: .3em; font: 600 1em ui-monospace, monospace; }
  :is(code, output, .sk-type, input) { font-family: ui-monospace, monospace; font-size: .9em; }
  output { white-space: pre-wrap; }
  a { color: var(--accent); text-underline-offset: .2em; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
  .sk-screen:focus-visible { outline: none; }

  :is(button, select, input) { color: inherit; }
  :is(button, select, input:not([type])) {
    min-height: 2.4rem; padding: 0 .75rem; border: 1px solid var(--edge); border-radius: .5rem;
    background: var(--card);
  }
  :is(button, select) { font: inherit; cursor: pointer; }
  button { color: var(--accent); font-weight: 600; }
  button[data-primary] { border-color: transparent; background: var(--accent); color: var(--on-accent); }
  button:is(:disabled, [aria-disabled=true]) { opacity: .5; cursor: default; }
  :is(.sk-small, .shieldkit-value button) { min-height: 1.75rem; padding: 0 .5rem; font-size: .85em; }
  input { accent-color: var(--accent); }
  input:not([type]) { width: 100%; }
  input[aria-invalid=true] { border-color: var(--bad); }
  input::placeholder { color: var(--muted); }
  summary { padding: .3rem 0; cursor: pointer; }

  :is(.sk-bar, .sk-views, .sk-screen) { padding: .6rem max(1rem, 50% - 36rem); }
  :is(.sk-bar, .sk-views, [role=radiogroup], nav, .sk-row, .shieldkit) {
    display: flex; flex-wrap: wrap; align-items: center; gap: .25rem .9rem;
  }
  .sk-bar { background: var(--card); border-bottom: 1px solid var(--line); }
  .sk-bar > span { margin-left: auto; font-size: .85em; }
  nav a { padding: .4rem .1rem; color: var(--muted); font-weight: 600; text-decoration: none; }
  nav a[aria-current] { color: var(--accent); box-shadow: 0 2px var(--accent); }
  .sk-views { gap: .5rem .9rem; border-bottom: 1px solid var(--line); background: var(--card); }
  [data-view=node] .sk-views { background: light-dark(#fff3dc, #33260f); }
  [data-view=node] .sk-views p { color: var(--warn); font-weight: 600; }
  .sk-views p { color: var(--muted); font-size: .9em; }
  [role=radiogroup] { gap: .3rem; }
  [role=radiogroup] > span { margin-right: .3rem; font-weight: 600; }
  [role=radiogroup] label {
    position: relative; padding: .4rem .7rem; border: 1px solid var(--edge); border-radius: 2rem;
    background: var(--card); cursor: pointer;
  }
  [role=radiogroup] input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
  [role=radiogroup] label:has(:checked) { border-color: transparent; background: var(--accent); color: var(--on-accent); }
  [role=radiogroup] label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: 2px; }
  .sk-screen { padding-block: 1.2rem 3rem; }
  .sk-screen p { margin-block: .4rem; }

  :is(.sk-card, .sk-list:not(:empty)) { margin: .6rem 0; border: 1px solid var(--line); border-radius: .7rem; background: var(--card); }
  :is(.sk-card, .sk-list > li) { padding: .7rem .9rem; }
  .sk-card > h3 { margin-top: 0; }
  .sk-list > li + li { border-top: 1px solid var(--line); }
  .sk-columns { display: grid; grid-template-columns: 2fr 3fr; gap: 0 1.5rem; }
  .sk-grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(18rem, 100%), 1fr)); gap: 0 .8rem; }
  dl { display: grid; grid-template-columns: max-content 1fr; gap: .4rem 1.2rem; }
  :is(dt, .sk-muted, .sk-type, .shieldkit-message) { color: var(--muted); }
  .sk-type { font-size: .8rem; font-weight: 400; }
  .sk-type[data-shielded] { color: var(--accent); }
  .sk-grow { flex: 1 1 8rem; }
  .sk-clip { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .sk-clip a:focus-visible { outline-offset: -2px; }
  :is(.sk-error, .shieldkit-error) { color: var(--bad); }
  .shieldkit-error { flex-basis: 100%; }
  .shieldkit output { flex: 1; }
  .shieldkit-message:empty { position: absolute; }
  .sk-alert { margin: .6rem 0; padding: .7rem .9rem; border: 1px solid var(--bad); border-radius: .7rem; background: var(--card); color: var(--bad); }
  .sk-tag {
    padding: .05rem .55rem; border: 1px solid; border-radius: 1rem; color: var(--muted);
    font-size: .78rem; font-weight: 600; white-space: nowrap; vertical-align: middle;
  }
  .sk-tag[data-tone=private] { color: var(--accent); }
  .sk-tag[data-tone=public] { border-color: transparent; background: light-dark(#ffdf9e, #5c3d08); color: light-dark(#5c3100, #ffdf9e); }
  .sk-tag[data-tone=good] { color: var(--good); }
  .sk-tag[data-tone=bad] { color: var(--bad); }

  :is(form, fieldset) { display: flex; flex-direction: column; align-items: flex-start; gap: .5rem; }
  :is(.sk-field, fieldset, .sk-item, form > .shieldkit, .sk-source) { width: 100%; }
  .sk-field small { display: block; }
  fieldset { margin: 0; padding: .3rem .7rem .7rem; border: 1px solid var(--line); border-radius: .5rem; }
  .sk-item > button { margin-top: .25rem; }
  .sk-variable { display: grid; grid-template-columns: 1fr fit-content(50%) max-content; align-items: baseline; gap: .1rem .8rem; }
  .sk-storage .sk-variable { padding: .3rem 0; }
  .sk-storage > ul > li + li { border-top: 1px solid var(--line); }
  :is(.sk-storage details > ul, .sk-parts, .sk-call > ul) { margin-left: .3rem; padding-left: .8rem; border-left: 2px solid var(--line); }
  .sk-parts > p, .sk-lookup > summary { font-size: .85em; color: var(--muted); }
  .sk-lookup > form { margin-bottom: .6rem; }
  .sk-call[data-failed] > ul { border-color: var(--bad); }
  .sk-call small { white-space: nowrap; }
  dd summary { padding: 0; }
  .sk-call li { padding-top: .25rem; }
  .sk-source { margin-top: .3rem; padding: .4rem .6rem; border-radius: .4rem; background: var(--page); color: var(--text); }
  .sk-source span { display: block; font-size: .8rem; }

  @media (max-width: 50rem) {
    .sk-columns { grid-template-columns: 1fr; }
    .sk-bar > span { margin-left: 0; }
    [role=radiogroup] > span { flex-basis: 100%; }
    [role=radiogroup] label { padding: .45rem .55rem; font-size: .87em; }
    dl { grid-template-columns: 1fr; gap: 0; }
    dd + dt { margin-top: .5rem; }
    .sk-variable { grid-template-columns: 1fr max-content; }
    .sk-variable > :first-child { grid-column: 1 / -1; }
    input:not([type]) { font-size: 16px; }
  }
}
`
