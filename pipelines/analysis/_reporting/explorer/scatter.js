// Scatter plots of any two columns.

const MARKERS = ["circle", "circle", "triangle", "x"];
const PIXELS_TO_POINT_AT = 12;
// In a crowd, one point stands for all in a square of this many pixels until the reader zooms in.
const [CROWD, PIXELS_PER_POINT] = [1500, 3];

function showScatters(selection) {
  const [f1, f2, f3] = selection.withRole("objective");
  const others = ["variable", "constraint", "output", "place"].flatMap((role) =>
    selection.withRole(role).filter((column) => column.hasAxis),
  );
  let pairs = [[others.at(-1), f1]];
  if (f2) pairs = [[f1, f2]];
  // A tour has no variable to plot, and its number in the population means nothing.
  if (others[0] !== pairs[0][0] && others[0].title !== "solution") pairs.push([others[0], f1]);
  if (f3) pairs = [[f1, f2], [f1, f3], [f2, f3]];
  for (const [x, y] of pairs) new Scatter(selection, x, y);
}

class Scatter {
  constructor(selection, x, y) {
    Object.assign(this, { selection, x, y });
    this.place = element("div", { className: "plot" });
    const parts = [this.menu("y"), this.place, this.menu("x")];
    byId("scatters").append(element("div", { className: "scatter" }, ...parts));
    // While capturing, since Bokeh keeps the event from bubbling.
    this.place.addEventListener("pointermove", (event) => (this.pointer = event), true);
    this.place.onpointerleave = () => this.pointAt(null);
    selection.on("axes", () => this.build());
    selection.on("rows", () => this.drawRows());
    selection.on("chosen", () => this.drawMarks());
    selection.on("hovered", () => this.drawMarks());
  }

  // The axis titles are these menus, since Bokeh would read $$ in a title as a formula.
  menu(axis) {
    const columns = this.selection.columns.filter((column) => column.hasAxis);
    const options = columns.map((column) =>
      element("option", { selected: column === this[axis] }, column.heading),
    );
    const onchange = () => {
      this[axis] = columns[menu.selectedIndex];
      this.build();
      this.drawRows();
    };
    const ariaLabel = `${axis} axis`;
    const menu = element("select", { className: axis, ariaLabel, onchange }, ...options);
    return menu;
  }

  range(column) {
    const [low, high] = column.span(this.selection.shown).map((end) => column.scaled(end));
    const room = column.type === "category" ? 0 : (high - low) * 0.05;
    const [start, end] = [low - room, high + room].map((value) => column.unscaled(value));
    return bokehModel("Range1d", { start, end });
  }

  build() {
    const { selection, x, y } = this;
    const properties = {
      x_range: this.range(x),
      y_range: this.range(y),
      x_axis_type: x.log ? "log" : "linear",
      y_axis_type: y.log ? "log" : "linear",
      toolbar_location: "right",
      outline_line_color: "#d8dde2",
    };
    const figure = (this.figure = draggableFigure(properties, ({ x0, x1, y0, y1 }) => {
      selection.filterBetween(x, x0, x1);
      selection.filterBetween(y, y0, y1);
    }));
    figure.add_tools(bokehModel("BoxZoomTool"), bokehModel("PanTool"), bokehModel("ResetTool"));
    styleAxis(figure.below[0], x);
    styleAxis(figure.left[0], y);
    for (const grid of figure.center) grid.grid_line_color = "#f0f2f4";

    const crowded = selection.shown.length > CROWD;
    const points = (style, level) => layer(figure, "scatter", ["x", "y"], style, level);
    const faint = { marker: "square", fill_color: FILTERED_OUT, line_color: null };
    this.setFilteredOut = points({ ...faint, size: crowded ? 3 : 5 });
    this.setKind = [];
    for (const kind of DRAWING_ORDER) {
      const { colour } = KINDS[kind];
      this.setKind[kind] = points({
        // Squares are the quickest to paint.
        marker: crowded && kind === DOMINATED ? "square" : MARKERS[kind],
        size: kind === DOMINATED ? (crowded ? 3 : 6.5) : crowded ? 5.5 : 8,
        fill_color: colour,
        fill_alpha: kind === FRONT ? 0.9 : 0.6,
        line_color: kind === FAILED ? colour : null,
      });
    }
    // Overlays are painted without painting all points again.
    const diamond = { marker: "diamond", size: 18, fill_color: KNEE.colour, line_color: "white" };
    const ring = { size: 19, fill_color: null, line_color: INK, line_width: 1.5 };
    this.setKnee = points(diamond, "overlay");
    this.setPointedAt = points(ring, "overlay");

    figure.on_event("rangesupdate", () => crowded && this.drawRows());
    figure.on_event("mousemove", (event) => this.pointAt(this.nearest(event)));
    figure.on_event("tap", (event) => {
      const row = this.nearest(event);
      if (row !== null) selection.choose(row);
    });
    showFigure(figure, this.place);
  }

  positions(rows) {
    const along = (column) => Float64Array.from(rows, (row) => column.place(row));
    return { x: along(this.x), y: along(this.y) };
  }

  // Functions from a value of x, and of y, to pixels.
  scales() {
    const scale = (column, { start, end }, pixels) => {
      const factor = pixels / (column.scaled(end) - column.scaled(start));
      const origin = column.scaled(start);
      return (value) => (column.scaled(value) - origin) * factor;
    };
    const { clientWidth, clientHeight } = this.place;
    const { x_range, y_range } = this.figure;
    return [scale(this.x, x_range, clientWidth), scale(this.y, y_range, clientHeight)];
  }

  thinned(rows) {
    if (rows.length <= CROWD) return rows;
    const [across, up] = this.scales();
    const square = (pixels) => Math.floor(pixels / PIXELS_PER_POINT);
    const squares = new Map();
    for (const row of rows) {
      squares.set(square(across(this.x.place(row))) * 2 ** 15 + square(up(this.y.place(row))), row);
    }
    return [...squares.values()];
  }

  drawRows() {
    const { filteredOut, byKind } = this.selection;
    this.setFilteredOut(this.positions(this.thinned(filteredOut)));
    byKind.forEach((rows, kind) => this.setKind[kind](this.positions(this.thinned(rows))));
    this.drawMarks();
  }

  drawMarks() {
    const { knee, pointedAt } = markedRows(this.selection);
    this.setKnee(this.positions(knee));
    this.setPointedAt(this.positions(pointedAt));
  }

  // The selected design under the pointer. The front is drawn on top, so it wins a close call.
  nearest(event) {
    const { selection, x, y } = this;
    const [across, up] = this.scales();
    const [left, bottom] = [across(event.x), up(event.y)];
    let [best, least] = [null, PIXELS_TO_POINT_AT];
    for (const row of selection.rows) {
      const pixels = Math.hypot(across(x.place(row)) - left, up(y.place(row)) - bottom);
      const distance = pixels + (selection.kinds[row] === FRONT ? 0 : 3);
      if (distance < least) [best, least] = [row, distance];
    }
    return best;
  }

  pointAt(row) {
    const tip = byId("tip");
    this.selection.hover(row);
    tip.hidden = row === null || !this.pointer;
    if (tip.hidden) return;
    const columns = new Set([this.x, this.y, ...this.selection.withRole("objective").slice(0, 6)]);
    const lines = [...columns].map((c) => element("div", {}, `${c.title}: ${c.textWithUnit(row)}`));
    tip.replaceChildren(element("b", {}, this.selection.kindOf(row).name), ...lines);
    const { clientX, clientY } = this.pointer;
    tip.style.left = `${Math.min(clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${clientY + 14}px`;
  }
}

function styleAxis(axis, column) {
  axis.setv({
    axis_line_color: "#b9c1c9",
    major_tick_line_color: "#b9c1c9",
    minor_tick_line_color: null,
    major_label_text_font: FONT,
  });
  if (column.type === "category") {
    const ticks = evenSample([...column.labels.keys()], MAX_CATEGORY_TICKS);
    const plain = (code) => bokehModel("PlainText", { text: shortened(column.labels[code], 16) });
    axis.ticker = bokehModel("FixedTicker", { ticks });
    axis.major_label_overrides = new Map(ticks.map((code) => [code, plain(code)]));
    axis.major_label_policy = bokehModel("NoOverlap");
  } else if (column.whole && !column.log) {
    axis.ticker.min_interval = 1;
  }
}
