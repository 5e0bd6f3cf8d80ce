// The shadow root keeps the app's selectors out, and `all: initial` its inherited values. Lengths are in pixels, as
// `rem` would follow the app. The 72 px from the side leave the corner to TanStack's button.
export const STYLES: string = `
:host { all: initial !important; position: fixed !important; z-index: 2147483000 !important }
@media print { :host { display: none !important } }
* { box-sizing: border-box; margin: 0; padding: 0; min-width: 0; scrollbar-width: thin }
.shell {
  --surface: light-dark(#fff, #16181f); --sunken: light-dark(#f5f6fa, #1d2029); --line: light-dark(#e1e4ec, #2e3340);
  --text: light-dark(#1b1f2b, #e8eaf2); --muted: light-dark(#586074, #a0a7ba); --accent: light-dark(#5138d9, #b0a4ff);
  --good: light-dark(#0b6b3d, #62d69c); --warn: light-dark(#874a00, #f6bd60); --bad: light-dark(#b01e2c, #ff969c);
  --tone: var(--muted); --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  color-scheme: light dark; direction: ltr; color: var(--text);
  font: 13px/1.4 ui-sans-serif, system-ui, sans-serif; font-variant-numeric: tabular-nums;
}
[data-theme=light] { color-scheme: light }
[data-theme=dark] { color-scheme: dark }
[data-tone=ready], [data-tone=done] { --tone: var(--good) }
[data-tone=loading], [data-tone=pending], [data-tone=held], [data-state=loading] { --tone: var(--accent) }
[data-tone=warning] { --tone: var(--warn) }
[data-tone=error], [data-tone=failed], [data-state=error] { --tone: var(--bad) }
button { border: 0; background: none; color: inherit; font: inherit; cursor: pointer; white-space: nowrap }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
b, h2, h3 { font-size: inherit; font-weight: 600 }
code { font: 12px/1.4 var(--mono) }
ul, ol { list-style: none }
.muted { color: var(--muted) }
.logo { display: block; flex: none; background: linear-gradient(135deg, #8b5cf6, #4338ca 60%, #0e7490) }
.tag {
  flex: none; padding: 1px 8px; border-radius: 10px; font-size: 11px; font-weight: 600; line-height: 18px;
  color: var(--tone); background: color-mix(in srgb, var(--tone) 12%, var(--surface)); white-space: nowrap;
}

.launcher { position: fixed; right: 72px; bottom: 14px; border-radius: 50%; outline-offset: 2px; box-shadow: 0 2px 10px #0005 }
.launcher .logo { width: 44px; height: 44px; padding: 8px; border-radius: 50% }
.count {
  position: absolute; top: -4px; right: -4px; min-width: 18px; padding: 0 4px; border-radius: 9px;
  font-size: 11px; font-weight: 700; line-height: 18px; color: var(--surface); background: var(--tone); box-shadow: 0 0 0 2px var(--surface);
}
.panel {
  position: fixed; right: 12px; bottom: 72px; display: flex; flex-direction: column; overflow: hidden;
  width: min(820px, 100% - 24px); height: min(480px, max(60%, 260px), 100% - 84px); container-type: inline-size;
  border: 1px solid var(--line); border-radius: 12px; background: var(--surface); box-shadow: 0 12px 40px #0004;
}
[data-position$=left] { .launcher { right: auto; left: 72px } .panel { right: auto; left: 12px } }
[data-position^=top] { .launcher { bottom: auto; top: 14px } .panel { bottom: auto; top: 72px } }

.bar { display: flex; gap: 8px 12px; align-items: center; padding: 8px 8px 8px 12px; border-bottom: 1px solid var(--line); background: var(--sunken) }
h2 { display: flex; flex: 1; gap: 4px; align-items: center; font-size: 14px; span { font-weight: 400; color: var(--muted) } }
h2 .logo { width: 22px; height: 22px; margin-right: 4px; padding: 2px; border-radius: 6px }
.tools { display: flex; gap: 8px; align-items: center }
.close { display: grid; place-items: center; width: 28px; height: 28px; border-radius: 6px; color: var(--muted); &:hover { background: var(--line) } }
.switch {
  display: flex; flex: none; gap: 8px; align-items: center; border: 0; font-size: 12px;
  legend { float: left; color: var(--muted) }
  div { display: flex; padding: 1px; border: 1px solid var(--line); border-radius: 7px; background: var(--surface) }
  button { height: 24px; padding: 0 9px; border-radius: 5px; color: var(--muted); &:hover { color: var(--text) } }
  button[aria-pressed=true] { color: var(--text); background: var(--line) }
  button[aria-pressed=true][data-state] { color: var(--surface); background: var(--tone); outline-offset: 1px }
}
.action {
  display: grid; flex: none; align-items: center; height: 28px; padding: 0 10px; border: 1px solid var(--line); border-radius: 7px;
  font-size: 12px; background: var(--surface);
  &:hover { border-color: var(--muted) }
  span { grid-area: 1/1; overflow: hidden; text-overflow: ellipsis }
  span:has(+ :not(:empty)) { opacity: 0 }
}
.source {
  flex: 0 1 auto; max-width: 100%; height: auto; padding: 0; border: 0; border-radius: 2px; background: none; outline-offset: 1px;
  font: 11px/17px var(--mono); color: var(--accent); text-align: left; &:hover { text-decoration: underline }
}

.body { display: grid; flex: 1; grid-template: minmax(0, 1fr) max(134px, 46%) / 1fr 1fr; min-height: 0 }
.empty { grid-column: 1/-1; place-self: center; padding: 24px; color: var(--muted); text-align: center }
.tree { overflow: auto; padding: 6px; border-right: 1px solid var(--line) }
[role=treeitem] {
  display: flex; gap: 6px; align-items: center; min-height: 48px; padding: 4px 8px; border-radius: 8px; cursor: default;
  &:hover { background: var(--sunken) }
  &[aria-selected=true] { background: color-mix(in srgb, var(--accent) 10%, var(--surface)) }
}
.branch { flex: none; align-self: start; width: 8px; height: 13px; border: solid var(--muted); border-width: 0 0 1px 1px; border-bottom-left-radius: 5px; opacity: .6 }
.titles { flex: 1 }
.titles, .name { overflow-wrap: anywhere }
.tags { display: grid; flex: none; gap: 1px; justify-items: end; width: 112px; .tag { padding-block: 0 } }
.subtitle { display: flex; flex-wrap: wrap; gap: 0 8px; font-size: 12px; color: var(--muted) }
.operations:empty { display: none }

.details { display: grid; gap: 10px; align-content: start; overflow: auto; padding: 12px 14px }
.heading { display: flex; flex-wrap: wrap; gap: 6px 12px; align-items: center; .titles { flex: 1 1 auto } select { width: 104px; color: inherit; font-family: inherit } }
.gauge { display: grid; grid-template-columns: 58px 1fr 80px; gap: 8px; align-items: center; font-size: 12px; line-height: 20px; color: var(--muted); > :last-child { text-align: right } }
.track { display: block; overflow: hidden; height: 8px; border-radius: 4px; background: var(--sunken) }
.track span { display: block; height: 100%; background: var(--tone); transform-origin: 0 }
.gauge .track span { border-radius: 4px; background: var(--accent) }
[data-of=Skeleton] .track span { opacity: .45 }
.verdict { font-weight: 600; color: var(--tone); overflow-wrap: anywhere }
.causes { display: grid; gap: 8px; overflow-wrap: anywhere }
.causes li { display: grid; gap: 6px; padding: 8px 10px; border: 1px solid var(--line); border-radius: 8px; background: var(--sunken); .muted { font-size: 12px } }
.fix { display: flex; gap: 8px; align-items: center; code { flex: 1; color: var(--accent); user-select: all } .action { width: 64px; height: 24px; padding: 0 } }

.timeline { display: flex; flex-direction: column; grid-column: 1/-1; border-top: 1px solid var(--line); font-size: 12px }
.timeline h3 { display: flex; gap: 8px; align-items: center; padding: 6px 14px 2px; .action { height: 24px; margin-left: auto; font-weight: 400 } }
.timeline ol { flex: 1; overflow: auto; padding: 0 14px 8px }
.timeline li { display: grid; grid-template-columns: minmax(0, 2fr) 1fr 60px; gap: 0 12px; align-items: center; padding: 2px 0; line-height: 17px }
.name .muted { display: inline-block; max-width: 100%; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; vertical-align: top }
.panel:has(.timeline [aria-expanded=true]) {
  width: min(1100px, 100% - 24px); height: min(900px, 100% - 84px);
  .body { display: flex; > :not(.timeline) { display: none } }
  .timeline { flex: 1; max-height: none; border-top: 0 }
}
li + [data-starts-burst=true] { margin-top: 4px; padding-top: 4px; border-top: 1px dashed var(--line) }
.timeline .track { border-radius: 1px }
.time { color: var(--muted); text-align: right }
.wait { grid-column: 1/-1; padding-bottom: 3px; line-height: 17px; color: var(--tone) }

.outline { position: fixed; top: 0; left: 0; outline: 2px solid #6d4aff; background: #6d4aff1f; pointer-events: none }
.outline[data-has-label=false] { z-index: -1 }
.outline[data-has-label=true]::before {
  content: attr(data-label); position: absolute; bottom: 100%; left: -2px; padding: 2px 8px; border-radius: 4px 4px 0 0;
  font-size: 12px; font-weight: 600; color: #fff; background: #6d4aff; white-space: pre;
}
.outline.label-inside[data-has-label]::before { top: 0; bottom: auto; border-radius: 0 0 4px }

@container (width < 680px) {
  .bar { flex-wrap: wrap }
  .tools { order: 1; flex-wrap: wrap; width: 100% }
}
@container (width < 600px) {
  .body { display: block; overflow: auto }
  .tree { max-height: 180px; border-right: 0; border-bottom: 1px solid var(--line) }
  .timeline { max-height: 200px }
  .timeline li { grid-template-columns: minmax(0, 3fr) 1fr 56px }
}
@media (forced-colors: active) {
  [aria-pressed=true], [aria-selected=true], .track span { outline: 2px solid Highlight; outline-offset: -2px }
}
`;
