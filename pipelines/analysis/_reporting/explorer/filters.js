// The controls: a box for each kind of design, and a filter for each column.

const FILTER_GROUPS = {
  objective: "Objectives",
  constraint: "Constraints",
  variable: "Variables",
  output: "Outputs",
  record: "Calls",
  place: "Numbering",
};
// A group with more filters than this starts folded.
const MAX_UNFOLDED = 12;

function checkbox(checked, onChange, ...label) {
  const box = element("input", { type: "checkbox", checked });
  box.onchange = () => onChange(box.checked);
  return [element("label", {}, box, ...label), box];
}

function showKinds(selection) {
  KINDS.forEach((kind, code) => {
    const count = selection.kinds.filter((other) => other === code).length;
    if (!count) return;
    const show = (shown) => selection.showKind(code, shown);
    const [label, box] = checkbox(true, show, signOf(kind), `${kind.name} (${countText(count)})`);
    selection.on("rows", () => (box.checked = selection.shownKinds.has(code)));
    byId("kinds").append(label);
  });
  if (selection.knee === null) return;
  const title = "The design at which the front bulges furthest towards the ideal point";
  const onclick = () => selection.choose(selection.knee);
  byId("kinds").append(element("button", { type: "button", title, onclick }, signOf(KNEE), "knee"));
}

function showFilters(selection) {
  for (const [role, title] of Object.entries(FILTER_GROUPS)) {
    // Every order holds every name, so there is nothing to filter by.
    const columns = selection.withRole(role).filter((column) => column.type !== "order");
    if (!columns.length) continue;
    const open = columns.length <= MAX_UNFOLDED && role !== "record" && role !== "place";
    const controls = columns.map((column) => filterControl(selection, column));
    const summary = element("summary", {}, title);
    byId("filters").append(element("details", { open }, summary, ...controls));
  }
}

function filterControl(selection, column) {
  const text = column.unit ? `${column.title} (${column.unit})` : column.title;
  const name = element("span", { className: "name", title: column.heading }, text);
  const head = element("div", { className: "head" }, name);
  const option = (key, label) => {
    const change = (checked) => {
      column[key] = checked;
      selection.announce("axes", "rows");
    };
    head.append(checkbox(Boolean(column[key]), change, label)[0]);
  };
  if (column.type === "number" && column.least > 0) option("log", "log");
  if (column.hasAxis) option("inParallel", "axis");
  const inputs = { number: rangeInputs, category: labelInputs }[column.type] ?? textInput;
  const [body, display] = inputs(column, (filter) => selection.filter(column, filter));
  const control = element("div", { className: "filter" }, head, body);
  selection.on("rows", () => {
    control.classList.toggle("active", selection.filters.has(column));
    display(selection.filters.get(column) ?? {});
  });
  return control;
}

// Each of these three returns its inputs, and a function that shows a filter in them.

function rangeInputs(column, apply) {
  const read = (input) => (Number.isNaN(input.valueAsNumber) ? undefined : input.valueAsNumber);
  const oninput = () => {
    const [low, high] = inputs.map(read);
    apply(low === undefined && high === undefined ? null : { low, high });
  };
  const inputs = [["from", column.least], ["to", column.most]].map(([word, end]) => {
    const placeholder = Number.isFinite(end) ? numberText(end, column.digits - 1) : "";
    const ariaLabel = `${column.title} ${word}`;
    return element("input", { type: "number", step: "any", placeholder, ariaLabel, oninput });
  });
  const display = ({ low, high }) => {
    [low, high].forEach((end, i) => {
      if (read(inputs[i]) !== end) inputs[i].value = end ?? "";
    });
  };
  return [element("div", { className: "range" }, inputs[0], "–", inputs[1]), display];
}

function labelInputs(column, apply) {
  const change = () => {
    const codes = new Set([...boxes.keys()].filter((code) => boxes[code][1].checked));
    apply(codes.size < boxes.length ? { codes } : null);
  };
  const boxes = column.labels.map((label) => checkbox(true, change, label));
  const display = ({ codes }) => {
    boxes.forEach(([, box], code) => (box.checked = codes?.has(code) ?? true));
  };
  return [element("div", { className: "labels" }, ...boxes.map(([label]) => label)), display];
}

function textInput(column, apply) {
  const input = element("input", {
    type: "search",
    placeholder: column.type === "items" ? "holds these: one | another" : "contains",
    ariaLabel: `${column.title} contains`,
    oninput: () => apply(input.value ? { text: input.value } : null),
  });
  const display = ({ text = "" }) => {
    if (input.value !== text) input.value = text;
  };
  return [input, display];
}
