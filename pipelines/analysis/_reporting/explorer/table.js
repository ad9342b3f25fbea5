// The selected designs as a sortable table, the chosen one in full, and the CSV file.

const ROWS_PER_PAGE = 15;

class DesignTable {
  constructor(selection) {
    this.selection = selection;
    this.first = 0;
    // No column means by kind, and then from best to worst in the first objective.
    this.sortedBy = { column: null, direction: 1 };
    this.headers = new Map([null, ...selection.columns].map((c) => [c, this.header(c)]));
    byId("design-table").tHead.append(element("tr", {}, ...this.headers.values()));
    this.body = byId("design-table").tBodies[0];
    this.body.onpointerleave = () => selection.hover(null);
    byId("previous").onclick = () => this.turnTo(this.first - ROWS_PER_PAGE);
    byId("next").onclick = () => this.turnTo(this.first + ROWS_PER_PAGE);
    byId("margin-note").hidden = !selection.withRole("constraint").length;
    this.sort();
    selection.on("rows", () => this.listSelected());
    selection.on("chosen", () => this.turnToChosen());
  }

  header(column) {
    const onclick = () => {
      const again = this.sortedBy.column === column;
      this.sortedBy = { column, direction: again ? -this.sortedBy.direction : 1 };
      this.sort();
      this.listSelected();
    };
    const title = element("span", {}, column?.title ?? "kind");
    const remark = element("small", {}, column?.remark ?? "");
    const button = element("button", { onclick }, title, remark);
    return element("th", { className: column?.type ?? "", scope: "col" }, button);
  }

  // All designs are sorted once, so that a filter only has to pick from them.
  sort() {
    const { kinds, knee } = this.selection;
    const { column, direction } = this.sortedBy;
    const [{ values: lead, sense }] = this.selection.withRole("objective");
    const rank = (row) => (row === knee ? -1 : kinds[row]);
    const sign = sense === "max" ? -1 : 1;
    const byKind = (a, b) => rank(a) - rank(b) || sign * (lead[a] - lead[b]);
    const values = column?.values;
    const { compare } = new Intl.Collator("en", { numeric: true });
    const byValue = (a, b) =>
      column.hasAxis ? values[a] - values[b] : compare(values[a], values[b]);
    const isEmpty = (row) => Boolean(column) && (values[row] === "" || Number.isNaN(values[row]));
    const order = column ? byValue : byKind;
    this.sorted = [...kinds.keys()].sort(
      (a, b) => isEmpty(a) - isEmpty(b) || direction * order(a, b) || 0,
    );
    for (const [other, header] of this.headers) {
      header.ariaSort = other !== column ? null : direction > 0 ? "ascending" : "descending";
    }
  }

  listSelected() {
    const selected = new Set(this.selection.rows);
    this.rows = this.sorted.filter((row) => selected.has(row));
    this.turnTo(0);
  }

  turnToChosen() {
    const place = this.rows.indexOf(this.selection.chosen);
    this.turnTo(place < 0 ? this.first : place - (place % ROWS_PER_PAGE));
  }

  turnTo(first) {
    const shown = this.rows.slice(first, first + ROWS_PER_PAGE);
    const [end, total] = [first + shown.length, this.rows.length];
    this.first = first;
    this.body.replaceChildren(...shown.map((row) => this.line(row)));
    byId("previous").disabled = first === 0;
    byId("next").disabled = end === total;
    byId("page-rows").textContent = total
      ? `${countText(first + 1)}–${countText(end)} of ${countText(total)}`
      : "No design passes the filters.";
  }

  line(row) {
    const { selection } = this;
    const kind = selection.kindOf(row);
    const cells = selection.columns.map((column) => {
      const className = column.type + (column.isViolated(row) ? " violated" : "");
      return element("td", { className }, shortened(column.text(row), 120));
    });
    const properties = {
      className: row === selection.chosen ? "chosen" : "",
      onclick: () => selection.choose(row),
      onpointerenter: () => selection.hover(row),
    };
    return element("tr", properties, element("td", {}, signOf(kind), ` ${kind.name}`), ...cells);
  }
}

function showChosen(selection) {
  const row = selection.chosen;
  byId("chosen").hidden = row === null;
  if (row === null) return;
  const entries = selection.columns.filter((column) => column.text(row) !== "").map((column) => {
    const className = column.isViolated(row) ? "violated" : "";
    const value = element("dd", { className }, column.textWithUnit(row));
    return element("div", {}, element("dt", {}, column.title), value);
  });
  const kind = selection.kindOf(row);
  const heading = element("b", {}, "Chosen design: ", signOf(kind), ` ${kind.name}`);
  byId("chosen").replaceChildren(heading, element("dl", {}, ...entries));
}

// The lines come from the writer of `paretoloom export`, which guards them against formulas.
function download({ header, lines }, rows) {
  const text = `\ufeff${[header, ...rows.map((row) => lines[row])].join("\n")}\n`;
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  element("a", { href, download: "designs.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
