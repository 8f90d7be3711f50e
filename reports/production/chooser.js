"use strict";
// Shows the stored rows that chooser.py packed, for the reader's choice. All text goes in as text, never as markup.
(() => {
  const root = document.getElementById("chooser");
  const data = JSON.parse(document.getElementById("chooser-data").textContent);
  const [YEAR, Q025, Q10, MEDIAN, Q90, Q975, RATIO, OVERFISHING, OVERFISHED] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

  function add(parent, tag, attributes = {}, text = "") {
    const inSvg = tag === "svg" || parent instanceof SVGElement;
    const element = inSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    return parent.appendChild(element);
  }

  const digits = (value, count) => value.toLocaleString("en-US", { maximumSignificantDigits: count });
  const weight = (value) => `${digits(value, 12)} ${data.unit}`.trim();
  const withUnit = (label) => (data.unit ? `${label} (${data.unit})` : label);
  function percent(share) {
    if (share === null) return "–";
    if (share > 0 && share < 0.0005) return "<0.1%";
    return share < 1 && share > 0.9995 ? ">99.9%" : `${(share * 100).toFixed(1)}%`;
  }

  const form = add(root, "form", { class: "choices", "aria-label": "Choices" });
  function choice(name, label, options, value) {
    const field = add(form, "div", { class: name });
    add(field, "label", { for: `chooser-${name}` }, label);
    const select = add(field, "select", { id: `chooser-${name}` });
    for (const [key, text] of options) add(select, "option", { value: key }, text);
    select.value = value;
    field.hidden = options.length < 2;
    return select;
  }
  const named = (list) => list.map((each) => [each.name, each.label]);
  const years = data.years.map((year) => [year, year]);
  const risk = choice("risk", "Risk of overfishing", data.percents.map((p) => [p, `${p}%`]), data.start.percent);
  const first = choice("first", "From", years, data.start.first);
  const last = choice("last", "To", years, data.start.last);
  const bridge = choice("bridge", "Catch before then", named(data.bridges), "base");
  const model = choice("model", "Model or sensitivity", named(data.models), "base");

  const answer = add(root, "div", { class: "answer", role: "status" });
  const limitLine = add(answer, "p", { class: "value", id: "chooser-limit" });
  const sentence = add(answer, "p");
  const fan = add(root, "svg", { role: "img", class: "fan" });
  const key = add(root, "p", { class: "caption" }, "Biomass at the start of each year: the median, with 80% and 95% intervals. The period is shaded.");
  const scroller = add(root, "div", { class: "scroll", tabindex: 0 });
  const table = add(scroller, "table", { "aria-label": "What follows from the chosen limit" });
  const headings = ["Year", withUnit("Median biomass"), "80% interval", "Median B/B_MSY", "Risk of overfishing", "Chance overfished"];
  const head = add(add(table, "thead"), "tr");
  headings.forEach((text, at) => add(head, "th", { scope: "col", class: at ? "n" : "" }, text));
  const body = add(table, "tbody");

  const inPeriod = (year) => year >= +first.value && year <= +last.value;

  // The limit of a period is the least of its years' limits. A null lies beyond the grid, so it is never the least.
  function limitOf(results) {
    const byYear = results.limits[data.percents.indexOf(+risk.value)];
    const found = data.years.map((year, at) => ({ year, limit: byYear[at] }));
    return found.filter((each) => inPeriod(each.year) && each.limit !== null).sort((a, b) => a.limit - b.limit)[0];
  }

  function show() {
    const chosen = data.models.find((each) => each.name === model.value);
    for (const option of bridge.options) option.disabled = !(option.value in chosen.bridges);
    if (!(bridge.value in chosen.bridges)) bridge.value = "base";
    const results = chosen.bridges[bridge.value];
    const binding = limitOf(results);
    fan.style.display = key.style.display = scroller.style.display = binding ? "" : "none";
    if (!binding) {
      limitLine.textContent = "No limit found";
      sentence.textContent = "It lies beyond the largest catch that was projected. Raise projection.catch_max.";
      return;
    }
    limitLine.textContent = `${weight(binding.limit)} a year`;
    sentence.textContent = explanation(chosen, binding);
    const rows = results.paths.find(([limit]) => limit === binding.limit)[1];
    fillTable(rows);
    // The axis is that of no catch, so that the fan moves and its frame does not.
    drawFan([...chosen.past.filter((row) => row[YEAR] < rows[0][YEAR]), ...rows], results.paths[0][1]);
  }

  function explanation(chosen, binding) {
    const single = first.value === last.value;
    const when = single ? `in ${first.value}` : `in every year from ${first.value} to ${last.value}`;
    const parts = [`This is the largest ${data.catchName} that keeps the risk of overfishing within ${risk.value}% ${when}.`];
    if (!single) parts.push(`The year that binds is ${binding.year}.`);
    if (+first.value > data.years[0]) parts.push(`It is taken from ${data.years[0]} on.`);
    const before = data.bridges.find((each) => each.name === bridge.value).label;
    if (before) parts.push(`It assumes ${before}.`);
    if (chosen.name !== "base") {
      const base = limitOf(data.models[0].bridges[bridge.value]);
      parts.push(`Model: ${chosen.label}.`);
      if (base) parts.push(`The base model, which gives the advice, has ${weight(base.limit)}.`);
    }
    return parts.join(" ");
  }

  function fillTable(rows) {
    body.replaceChildren();
    for (const row of rows) {
      const line = add(body, "tr", { class: inPeriod(row[YEAR]) ? "highlight" : "" });
      const interval = `${digits(row[Q10], 3)} to ${digits(row[Q90], 3)}`;
      const cells = [row[YEAR], digits(row[MEDIAN], 3), interval, row[RATIO].toFixed(2), percent(row[OVERFISHING]), percent(row[OVERFISHED])];
      cells.forEach((text, at) => add(line, "td", { class: at ? "n" : "" }, text));
    }
  }

  function roundStep(span, most) {
    const power = 10 ** Math.floor(Math.log10(span / most));
    return [1, 2, 5, 10].map((size) => size * power).find((step) => span / step <= most);
  }

  function drawFan(rows, unfished) {
    const width = Math.min(Math.max(root.clientWidth, 300), 950);
    const [height, left, right, top, bottom] = [290, 52, 16, 26, 26];
    const highest = Math.max(...[...rows, ...unfished].map((row) => row[Q975]));
    const [from, to] = [rows[0][YEAR], rows.at(-1)[YEAR]];
    const x = (year) => left + ((year - from) / (to - from)) * (width - left - right);
    const y = (value) => height - bottom - (value / highest) * (height - top - bottom);
    const [divisor, word] = highest >= 2e6 ? [1e6, "million"] : highest >= 1e4 ? [1e3, "thousand"] : [1, ""];
    fan.replaceChildren();
    fan.setAttribute("viewBox", `0 0 ${width} ${height}`);
    fan.setAttribute("aria-label", `Biomass from ${from} to ${to} under the chosen limit. The table below has its figures.`);
    const unit = `${word} ${data.unit}`.trim();
    add(fan, "text", { x: 0, y: 13, class: "title" }, unit ? `Biomass (${unit})` : "Biomass");
    add(fan, "rect", { class: "period", x: x(+first.value), y: top, width: x(+last.value + 1) - x(+first.value), height: height - top - bottom });
    for (let value = 0, step = roundStep(highest, 6); value <= highest; value += step) {
      add(fan, "line", { class: "grid", x1: left, x2: width - right, y1: y(value), y2: y(value) });
      add(fan, "text", { x: left - 7, y: y(value) + 4, "text-anchor": "end" }, digits(value / divisor, 4));
    }
    const step = Math.max(1, roundStep(to - from, width / 80));
    for (let year = Math.ceil(from / step) * step; year <= to; year += step) {
      add(fan, "text", { x: x(year), y: height - 7, "text-anchor": "middle" }, year);
    }
    const points = (column) => rows.map((row) => `${x(row[YEAR])},${y(row[column])}`);
    for (const [low, high] of [[Q025, Q975], [Q10, Q90]]) {
      add(fan, "polygon", { class: "band", points: [...points(low), ...points(high).reverse()].join(" ") });
    }
    add(fan, "polyline", { class: "median", points: points(MEDIAN).join(" ") });
  }

  form.addEventListener("change", (event) => {
    if (+first.value > +last.value) (event.target === first ? last : first).value = event.target.value;
    show();
  });
  addEventListener("resize", show);
  show();
})();
