package export

// serif lists fonts that go with a browser's font for mathematics.
const serif = `'Latin Modern Roman', 'Latin Modern Math', 'STIX Two Text', Cambria, 'Times New Roman', serif`

// Stylesheet styles what is inside an element of the class permrepl, and nothing else. Its colours are mixed from that of
// the text, or are translucent, so that they suit a light and a dark ground alike; the variables override them.
const Stylesheet = `
.permrepl { line-height: 1.5; }
.permrepl p { max-width: 46em; margin: .5em 0; }
.permrepl h3, .permrepl h4 { font-size: 1em; margin: .8em 0 .3em; }
.permrepl pre, .permrepl code, .permrepl samp { font-family: ui-monospace, Menlo, Consolas, monospace; }
.permrepl pre { font-size: .9em; margin: .5em 0; padding: .5em .8em; overflow-x: auto; background: var(--pr-head, #8882); color: inherit; }
.permrepl samp, .permrepl .more { color: var(--pr-dim, inherit); }
.permrepl .formula, .permrepl .math, .permrepl table { font-family: ` + serif + `; }
.permrepl .formula, .permrepl .math { font-size: 1.12em; }
.permrepl td .math, .permrepl th .math { font-size: 1em; }
.permrepl .formula { padding: .15em 0; overflow-wrap: anywhere; overflow: auto hidden; }
.permrepl math { font-size: 1em; padding: .1em 0; }
.permrepl .formula > math { math-style: normal; }
.permrepl mtd { padding: .1em .35em; text-align: right; text-align: -webkit-right; }
.permrepl sup, .permrepl sub { font-size: .7em; line-height: 0; }
.permrepl .caption, .permrepl .conclusion { font-weight: 600; }
.permrepl .card { width: fit-content; max-width: 100%; box-sizing: border-box; padding: 0 1em .6em; overflow-x: auto; border: 1px solid var(--pr-rule, #8886); border-radius: .5em; }
.permrepl .steps { display: table; margin: .4em 0 .4em 1.5em; }
.permrepl .steps > div { display: table-row; }
.permrepl .steps > div > div { display: table-cell; padding: .1em 2em .1em 0; }
.permrepl .steps > div > div:last-child { padding-right: 0; }
.permrepl .figure { max-width: 100%; margin: .5em 0; overflow-x: auto; }
.permrepl table { margin: 0; border-collapse: collapse; table-layout: auto; font-size: 1.05em; color: inherit; }
.permrepl table tbody tr, .permrepl table tbody tr:nth-child(n) { background: none; }
.permrepl table th, .permrepl table td { padding: .15em .7em; text-align: left; font-weight: normal; max-width: none; }
.permrepl table th { white-space: nowrap; }
.permrepl thead tr:last-child th { border-bottom: 1.5px solid var(--pr-dim, #888); }
.permrepl table th[scope=row], .permrepl .characters th:first-child, .permrepl .cayley th:first-child { border-right: 1.5px solid var(--pr-dim, #888); }
.permrepl tbody tr + tr > * { border-top: 1px solid var(--pr-rule, #8883); }
.permrepl table .number { text-align: right; white-space: nowrap; }
.permrepl table.facts tr > * { padding: .05em 1.2em .05em 0; border: 0; text-align: left; vertical-align: baseline; }
.permrepl table.facts th { color: var(--pr-dim, inherit); }
.permrepl table.cayley tr > * { padding: .2em .5em; text-align: center; white-space: nowrap; }
.permrepl .cayley [data-e] { background: hsl(var(--hue) 75% 55% / .28); print-color-adjust: exact; }
.permrepl .cayley th[data-e] { background: hsl(var(--hue) 75% 55% / .45); }
.permrepl .cayley tr > .rule-above { border-top: 2px solid var(--pr-dim, #888); }
.permrepl .cayley tr > .rule-before { border-left: 2px solid var(--pr-dim, #888); }
.permrepl svg { max-width: 100%; height: auto; }
`

// pageStyle is for a page that holds nothing else.
const pageStyle = `
:root { color-scheme: light dark; --pr-ink: #1f2328; --pr-paper: #fff; --pr-dim: #57606a; }
@media screen and (prefers-color-scheme: dark) {
:root { --pr-ink: #e6edf3; --pr-paper: #14181d; --pr-dim: #a2adb9; --pr-accent: #79b8ff; --pr-mark: #1b3a5e;
--pr-kind-0: #58aef0; --pr-kind-1: #ff8f4d; --pr-kind-2: #35d0a0; --pr-kind-4: #e0b63c; --pr-kind-6: #bbb; }
}
body { margin: 2em; font: 16px/1.5 system-ui, sans-serif; color: var(--pr-ink); background: var(--pr-paper); }
`

// guestStyle is for a fragment in a page that sets none of the variables. It knows those of JupyterLab and VS Code,
// and outweighs JupyterLab's rule that sets every cell to the right.
const guestStyle = `.permrepl { --pr-ink: currentColor; --pr-dim: color-mix(in srgb, currentColor 70%, transparent); --pr-accent: #3b82d6; --pr-mark: #3b82d633;
--pr-paper: var(--jp-layout-color0, var(--vscode-editor-background, transparent)); }
.permrepl.permrepl table:not(.cayley) tr > :not(.number) { text-align: left; }
`
