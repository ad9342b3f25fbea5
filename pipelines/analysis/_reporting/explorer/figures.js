// What the scatter plots and the parallel coordinates share.

const FILTERED_OUT = "#e2e6ea";
const DRAWING_ORDER = [INFEASIBLE, DOMINATED, FAILED, FRONT];
const MAX_CATEGORY_TICKS = 15;
const FONT = "system-ui, sans-serif";
const BRUSH = { fill_color: "#0067a3", fill_alpha: 0.12, line_color: "#0067a3", line_alpha: 0.7 };

const bokehModel = (name, properties) => new (Bokeh.Models.get(name))(properties);

// A figure in which a drag calls `onDrag` with its box, in the units of the data.
function draggableFigure(properties, onDrag) {
  const drag = bokehModel("BoxSelectTool", { renderers: [], description: "Filter" });
  const figure = Bokeh.Plotting.figure({ sizing_mode: "stretch_both", tools: [], ...properties });
  figure.add_tools(drag);
  figure.toolbar.setv({ logo: null, active_drag: drag });
  figure.on_event("selectiongeometry", ({ geometry, final }) => final && onDrag(geometry));
  return figure;
}

// Adds a glyph whose `fields` come from data, and returns the function that replaces that data.
function layer(figure, glyph, fields, style, level = "glyph") {
  const data = Object.fromEntries(fields.map((field) => [field, []]));
  const source = bokehModel("ColumnDataSource", { data });
  const fromData = Object.fromEntries(fields.map((field) => [field, { field }]));
  figure[glyph]({ source, level, ...fromData, ...style });
  return (replacement) => (source.data = replacement);
}

// The figure takes the place of whichever the element showed before.
function showFigure(figure, place) {
  const previous = place.shownFigure;
  place.shownFigure = (async () => {
    (await previous)?.document.clear();
    await Bokeh.Plotting.show(figure, place);
    return figure;
  })();
}

function evenSample(rows, count) {
  if (rows.length <= count) return rows;
  return Array.from({ length: count }, (_, i) => rows[Math.floor((i * rows.length) / count)]);
}

// The knee is marked while it is selected; a chosen or hovered design always is.
function markedRows(selection) {
  const listed = (row) => (row === null ? [] : [row]);
  return {
    knee: selection.byKind[FRONT].includes(selection.knee) ? [selection.knee] : [],
    pointedAt: [...listed(selection.chosen), ...listed(selection.hovered)],
  };
}
