// Plots keep their white ground in the dark, so that their colours mean the same and they save as they are seen.
export const STYLE: string = `
:root { color-scheme: light dark; --ground: #fff; --ink: #222; --faint: #595959; --line: #ddd; --card: #eef4fb; --alert: #fff4e0; --unsure: #8a5300; --met: #1a6b34; --broken: #b3261e }
@media screen and (prefers-color-scheme: dark) {
  :root { --ground: #16181c; --ink: #e6e6e6; --faint: #b0b4ba; --line: #3a3e45; --card: #222b38; --alert: #3a2c12; --unsure: #f0b95c; --met: #7fd69a; --broken: #ff9a91 }
}
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--ground); max-width: 1120px; margin: 0 auto; padding: 24px 16px 48px; overflow-wrap: anywhere }
h1 { font-size: 1.8em; line-height: 1.2; margin: 0 0 16px }
h2, section > h3:first-child { font-size: 1.2em; margin: 0 }
h3 { font-size: 1em; margin: 16px 0 0 }
section { border-top: 1px solid var(--line); margin-top: 28px; padding-top: 16px }
.analyst { border-top: 4px solid var(--line); margin-top: 48px }
.analyst > h2 { font-size: 1.5em }
p { margin: 4px 0 }
.title { font-size: 1.15em; color: var(--faint) }
.hint { color: var(--faint); margin-bottom: 10px }
.lead { font-size: 1.15em; font-weight: 600 }
.warning, #rule { background: var(--alert); border-left: 4px solid #d98200; padding: 8px 12px; margin: 10px 0; white-space: pre-wrap }
#rule:empty { display: none }
[data-verdict] { font-weight: 400; color: var(--unsure) }
[data-verdict="met"] { color: var(--met) }
[data-verdict="broken"] { color: var(--broken) }
.settings { display: flex; flex-wrap: wrap; gap: 10px; margin: 0 0 16px }
.lead + .settings { margin-top: 12px }
.settings div { background: var(--card); border-radius: 6px; padding: 8px 16px }
dt { color: var(--faint) }
dd { margin: 0; font-size: 1.4em; font-weight: 600 }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 320px), 1fr)); gap: 12px; margin-bottom: 8px }
figure { margin: 0; max-width: 560px }
figure:only-child { grid-column: 1 / -1 }
figure > svg { width: 100%; height: auto; border-radius: 4px; color-scheme: only light }
.save { display: flex; gap: 6px; margin: 4px 0 8px }
figure .save { justify-content: end }
button, input, select { font: inherit; max-width: 100%; box-sizing: border-box }
button { color: var(--faint); background: none; border: 1px solid var(--line); border-radius: 4px; padding: 3px 10px; cursor: pointer }
.save button { font-size: 12px; min-height: 24px }
.comparison { margin: 16px 0 8px }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { text-align: left; vertical-align: top; padding: 4px min(20px, 2.5vw) 4px 0; border-bottom: 1px solid var(--line) }
tbody th { font-weight: 400 }
small { display: block; color: var(--faint) }
.interval { white-space: nowrap; color: var(--faint) }
pre { margin: 0; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; min-width: 16em }
summary { cursor: pointer; margin: 8px 0 }
#controls { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); gap: 10px 32px; margin-bottom: 12px }
.control > span, .control > select { display: block }
.number { display: grid; grid-template-columns: minmax(0, 1fr) 6em; gap: 10px; align-items: center }
.track { position: relative }
.track input { display: block; width: 100%; height: 28px; margin: 0 }
.mark { position: absolute; top: 26px; left: calc(3px + var(--at) * (100% - 16px)); border: 5px solid transparent; border-top: 0; border-bottom: 7px solid #d1440c }
[data-front] { cursor: pointer }
.chosen { fill: #d1440c; r: 7px }
#chosen { margin-top: 12px }
@media screen and (max-width: 520px) {
  h1 { font-size: 1.5em }
  table { font-size: 14px }
  .interval { font-size: 12px }
  table:has(td:nth-child(4)) { font-size: 12px }
  table:has(td:nth-child(4)) :is(th, td) { padding-right: 6px }
  table:has(td:nth-child(4)) .interval { font-size: 11px }
}
@media print {
  body { font-size: 10.5pt; padding: 0; print-color-adjust: exact }
  .save, #reset, .track { display: none }
  .figures, .number { display: block }
  figure { display: inline-block; width: 48%; vertical-align: top }
  figure, tr, .warning, .settings div, .control { break-inside: avoid }
  h1, h2, h3, .hint { break-after: avoid }
  .scroll { overflow: visible }
  table { overflow-wrap: break-word }
  #controls { grid-template-columns: repeat(4, 1fr) }
  .analyst { break-before: page; border-top: 0 }
}
`;
