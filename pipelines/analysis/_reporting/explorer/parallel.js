// Parallel coordinates. Axis i stands at x = i, and runs from y = 0 to 1.

// More lines than this hide one another and slow the drawing. Filters act on all designs anyway.
const MAX_LINES = 600;
const MAX_FILTERED_OUT_LINES = 120;
const DEFAULT_AXES = 12;
const PIXELS_PER_AXIS = 60;

class Parallel {
  constructor(selection) {
    this.selection = selection;
    this.place = byId("parallel").querySelector(".plot");
    this.titles = byId("parallel").querySelector(".axis-titles");
    const columns = ["objective", "variable", "constraint"].flatMap((r) => selection.withRole(r));
    const count = Math.max(DEFAULT_AXES, selection.withRole("objective").length);
    for (const column of columns.filter((c) => c.hasAxis).slice(0, count)) column.inParallel = true;
    selection.on("axes", () => this.build());
    selection.on("rows", () => this.drawRows());
    selection.on("chosen", () => this.drawMarks());
    selection.on("hovered", () => this.drawMarks());
  }

  build() {
    const { selection } = this;
    const columns = selection.columns.filter((column) => column.inParallel);
    this.axes = columns.map((column) => new ParallelAxis(column, selection.shown));
    byId("parallel").hidden = columns.length < 2;
    this.titles.replaceChildren(...columns.map(axisTitle));
    for (const part of [this.titles, this.place]) {
      part.style.minWidth = `${PIXELS_PER_AXIS * columns.length}px`;
    }

    const properties = {
      x_range: bokehModel("Range1d", { start: -0.5, end: columns.length - 0.5 }),
      y_range: bokehModel("Range1d", { start: -0.05, end: 1.05 }),
      x_axis_type: null,
      y_axis_type: null,
      min_border: 0,
      toolbar_location: null,
      outline_line_color: null,
    };
    const figure = draggableFigure(properties, ({ x0, x1, y0, y1 }) => {
      const axis = this.axes[Math.round((x0 + x1) / 2)];
      if (axis) selection.filterBetween(axis.column, axis.valueAt(y0), axis.valueAt(y1));
    });
    figure.on_event("tap", ({ x }) => selection.filter(columns[Math.round(x)], null));

    const lines = (style, level) => layer(figure, "multi_line", ["xs", "ys"], style, level);
    this.setFilteredOut = lines({ line_color: FILTERED_OUT, line_alpha: 0.6 });
    this.setKind = [];
    for (const kind of DRAWING_ORDER) {
      const style = { line_color: KINDS[kind].colour };
      this.setKind[kind] = layer(figure, "multi_line", ["xs", "ys", "line_alpha"], style);
    }
    this.setPointedAt = lines({ line_color: INK, line_width: 2.5 }, "overlay");
    this.setKnee = lines({ line_color: KNEE.colour, line_width: 2.5 }, "overlay");
    this.drawAxes(figure);
    this.setBrushes = layer(figure, "quad", ["left", "right", "bottom", "top"], BRUSH, "overlay");
    showFigure(figure, this.place);
  }

  drawAxes(figure) {
    const places = [...this.axes.keys()];
    const upright = { y0: 0, y1: 1, line_color: "#535d66" };
    layer(figure, "segment", ["x0", "x1"], upright)({ x0: places, x1: places });
    const ticks = this.axes.flatMap((axis, x) => axis.ticks().map((tick) => ({ x, ...tick })));
    const style = {
      text_font: FONT,
      text_font_size: "11px",
      text_color: INK,
      anchor: "center",
      padding: 1,
      background_fill_color: "white",
      background_fill_alpha: 0.85,
    };
    // Unlike a label or a title, this glyph never reads its text as a formula.
    const fields = ["x", "y", "text"];
    const data = Object.fromEntries(fields.map((key) => [key, ticks.map((tick) => tick[key])]));
    layer(figure, "text", fields, style, "overlay")(data);
  }

  paths(rows) {
    const xs = Float64Array.from(this.axes.keys());
    const heights = (row) => Float64Array.from(this.axes, (a) => a.height(a.column.place(row)));
    return { xs: rows.map(() => xs), ys: rows.map(heights) };
  }

  drawRows() {
    const { rows, byKind, filteredOut } = this.selection;
    this.setFilteredOut(this.paths(evenSample(filteredOut, MAX_FILTERED_OUT_LINES)));
    const others = rows.length - byKind[FRONT].length;
    const ofFront = Math.min(byKind[FRONT].length, Math.max(MAX_LINES / 2, MAX_LINES - others));
    let drawn = 0;
    byKind.forEach((listed, kind) => {
      const share = Math.ceil(((MAX_LINES - ofFront) * listed.length) / others);
      const sample = evenSample(listed, kind === FRONT ? ofFront : share || 0);
      // The more lines there are, the fainter each.
      const crowd = kind === FRONT ? ofFront : Math.min(others, MAX_LINES);
      const alpha = (kind === FRONT ? 6 : 4) / Math.sqrt(crowd + 40);
      this.setKind[kind]({ ...this.paths(sample), line_alpha: sample.map(() => alpha) });
      drawn += sample.length;
    });
    const note = `The lines show ${countText(drawn)} of the selected designs.`;
    byId("lines-note").textContent = drawn < rows.length ? note : "";
    this.drawBrushes();
    this.drawMarks();
  }

  drawBrushes() {
    const half = (12 * this.axes.length) / (this.place.clientWidth || 1);
    const boxes = { left: [], right: [], bottom: [], top: [] };
    this.axes.forEach((axis, x) => {
      const filter = this.selection.filters.get(axis.column);
      if (!filter) return;
      const around = (code) => [code - 0.25, code + 0.25];
      const ranges = filter.codes ? [...filter.codes].map(around) : [[filter.low, filter.high]];
      for (const [low = axis.low, high = axis.high] of ranges) {
        const height = (value) => axis.height(Math.min(axis.high, Math.max(axis.low, value)));
        boxes.left.push(x - half);
        boxes.right.push(x + half);
        boxes.bottom.push(height(low));
        boxes.top.push(height(high));
      }
    });
    this.setBrushes(boxes);
  }

  drawMarks() {
    const { knee, pointedAt } = markedRows(this.selection);
    this.setKnee(this.paths(knee));
    this.setPointedAt(this.paths(pointedAt));
  }
}

function axisTitle(column) {
  const remark = [column.remark, column.log && "log"].filter(Boolean).join(", ");
  const parts = [element("b", {}, column.title), element("small", {}, remark)];
  return element("div", { className: column.role, title: column.heading }, ...parts);
}

class ParallelAxis {
  constructor(column, rows) {
    this.column = column;
    [this.low, this.high] = column.span(rows);
    this.start = column.scaled(this.low);
    this.length = column.scaled(this.high) - this.start;
  }

  height(value) {
    return (this.column.scaled(value) - this.start) / this.length;
  }

  valueAt(height) {
    return this.column.unscaled(this.start + height * this.length);
  }

  ticks() {
    const { column, low, high } = this;
    const tick = (value, text) => ({ y: this.height(value), text });
    if (column.type === "category") {
      const codes = evenSample([...column.labels.keys()], MAX_CATEGORY_TICKS);
      return codes.map((code) => tick(code, shortened(column.labels[code], 14)));
    }
    const powers = () => roundValues(this.start, this.start + this.length, true);
    const inner =
      column.log && this.length >= 1.5
        ? powers().map((power) => Number(`1e${power}`))
        : roundValues(low, high, column.whole);
    const apart = inner.filter((value) => Math.abs(this.height(value) - 0.5) < 0.43);
    return [low, ...apart, high].map((value) => tick(value, numberText(value, column.digits - 2)));
  }
}

// About four multiples of 1, 2 or 5 times a power of ten.
function roundValues(low, high, whole) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const fitting = [1, 2, 5, 10].map((factor) => factor * power).find((s) => (high - low) / s <= 6);
  const step = whole ? Math.max(1, fitting) : fitting;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}
