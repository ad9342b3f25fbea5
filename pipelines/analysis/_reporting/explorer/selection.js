// What the reader has filtered and chosen. Every view changes it, and listens to it.

class Selection {
  constructor(data) {
    this.columns = data.columns.map((stored) => new Column(stored));
    this.kinds = data.kinds;
    this.knee = data.knee;
    this.betweenItems = data.betweenItems;
    this.shownKinds = new Set(KINDS.keys());
    // For each filtered column: {low, high}, {codes} or {text}.
    this.filters = new Map();
    this.chosen = data.knee;
    this.hovered = null;
    this.listeners = { axes: [], rows: [], chosen: [], hovered: [] };
    this.pending = new Set();
    this.select();
  }

  withRole(role) {
    return this.columns.filter((column) => column.role === role);
  }

  kindOf(row) {
    return row === this.knee ? KNEE : KINDS[this.kinds[row]];
  }

  on(change, listener) {
    this.listeners[change].push(listener);
  }

  // All changes within one frame cost one update.
  announce(...changes) {
    if (!this.pending.size) requestAnimationFrame(() => this.update());
    for (const change of changes) this.pending.add(change);
  }

  update() {
    const changes = this.pending;
    this.pending = new Set();
    if (changes.has("rows")) this.select();
    for (const [change, listeners] of Object.entries(this.listeners)) {
      if (changes.has(change)) for (const listener of listeners) listener();
    }
  }

  // `shown` are the rows of the ticked kinds, and `rows` those of them that pass every filter.
  select() {
    const tests = [...this.filters].map(([column, filter]) => this.test(column, filter));
    [this.shown, this.rows, this.filteredOut] = [[], [], []];
    this.kinds.forEach((kind, row) => {
      if (!this.shownKinds.has(kind)) return;
      this.shown.push(row);
      (tests.every((passes) => passes(row)) ? this.rows : this.filteredOut).push(row);
    });
    this.byKind = KINDS.map((_, kind) => this.rows.filter((row) => this.kinds[row] === kind));
  }

  test({ values, type }, { low = -Infinity, high = Infinity, codes, text }) {
    if (codes) return (row) => codes.has(values[row]);
    if (text === undefined) return (row) => values[row] >= low && values[row] <= high;
    if (type !== "items") return (row) => values[row].toLowerCase().includes(text.toLowerCase());
    const whole = (names) => this.betweenItems + names + this.betweenItems;
    const wanted = text.split(this.betweenItems.trim()).map((name) => name.trim()).filter(Boolean);
    return (row) => wanted.every((name) => whole(values[row]).includes(whole(name)));
  }

  filter(column, filter) {
    if (filter) this.filters.set(column, filter);
    else this.filters.delete(column);
    this.announce("rows");
  }

  // From a drag, whose ends are rounded to what a pixel can tell apart.
  filterBetween(column, one, other) {
    const [low, high] = [Math.min(one, other), Math.max(one, other)];
    if (column.type === "category") {
      const codes = [...column.labels.keys()].filter((c) => c >= low - 0.15 && c <= high + 0.15);
      return this.filter(column, { codes: new Set(codes) });
    }
    if (column.whole) return this.filter(column, { low: Math.ceil(low), high: Math.floor(high) });
    const rounded = (value) => {
      const extra = column.log ? 0 : Math.floor(Math.log10(Math.abs(value) / (high - low) || 1));
      return Number(value.toPrecision(Math.min(15, Math.max(3, 4 + extra))));
    };
    return this.filter(column, { low: rounded(low), high: rounded(high) });
  }

  showKind(kind, shown) {
    if (shown) this.shownKinds.add(kind);
    else this.shownKinds.delete(kind);
    this.announce("axes", "rows");
  }

  reset() {
    this.filters.clear();
    for (const kind of KINDS.keys()) this.showKind(kind, true);
  }

  choose(row) {
    this.chosen = row;
    this.announce("chosen");
  }

  hover(row) {
    if (row === this.hovered) return;
    this.hovered = row;
    this.announce("hovered");
  }
}
