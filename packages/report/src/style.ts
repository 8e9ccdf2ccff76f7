export const STYLE: string = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1120px; margin: 0 auto; padding: 24px 16px 48px; overflow-wrap: anywhere }
h1 { font-size: 1.8em; line-height: 1.2; margin: 0 0 16px }
h2 { font-size: 1.2em; margin: 0 }
h3 { font-size: 1em; margin: 16px 0 0 }
section { border-top: 1px solid #ddd; margin-top: 28px; padding-top: 16px }
p { margin: 4px 0 }
.hint { color: #595959; margin-bottom: 10px }
.lead { font-size: 1.15em; font-weight: 600 }
.warning { background: #fff4e0; border-left: 4px solid #d98200; padding: 8px 12px; margin: 10px 0; white-space: pre-wrap; max-height: 12em; overflow: auto }
[data-verdict] { font-weight: 400; color: #8a5300 }
[data-verdict="met"] { color: #1a6b34 }
[data-verdict="broken"] { color: #b3261e }
.settings { display: flex; flex-wrap: wrap; gap: 10px; margin: 0 0 16px }
.lead + .settings { margin-top: 12px }
.settings div { background: #eef4fb; border-radius: 6px; padding: 8px 16px }
dt { color: #595959 }
dd { margin: 0; font-size: 1.4em; font-weight: 600 }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 320px), 1fr)); gap: 12px }
.figures > svg { width: 100%; max-width: 560px; height: auto }
.figures > svg:only-child { grid-column: 1 / -1 }
.comparison { margin: 16px 0 8px }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { text-align: left; vertical-align: top; padding: 4px min(20px, 2.5vw) 4px 0; border-bottom: 1px solid #eee }
pre { margin: 0; font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; min-width: 16em; max-height: 9em; overflow: auto }
#controls { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr)); gap: 6px 32px; margin-bottom: 12px }
#controls label { display: grid; grid-template-columns: 7em minmax(0, 1fr) 5.5em; gap: 10px; align-items: center }
select { font: inherit; max-width: 100% }
[data-front] { cursor: pointer }
.chosen { fill: #d1440c; r: 7px }
#chosen { margin-top: 12px }
`;
