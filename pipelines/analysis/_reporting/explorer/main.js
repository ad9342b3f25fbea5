// Builds the views and links them.

try {
  const data = await unpack(byId("design-data").content.textContent);
  const selection = new Selection(data);
  byId("designs").hidden = false;
  showScatters(selection);
  new Parallel(selection);
  showKinds(selection);
  showFilters(selection);
  const table = new DesignTable(selection);
  selection.on("chosen", () => showChosen(selection));
  selection.on("rows", () => {
    const [selected, all] = [selection.rows.length, selection.kinds.length];
    byId("count").textContent = `${countText(selected)} of ${countText(all)} selected`;
    byId("download").disabled = !selected;
  });
  byId("reset").onclick = () => selection.reset();
  byId("download").onclick = () => download(data.csv, table.rows);
  selection.announce("axes", "rows", "chosen");
} catch (error) {
  const text = `This browser cannot show the designs (${error.message}); try a newer one.`;
  byId("designs").replaceWith(element("p", { className: "warning" }, text));
  throw error;
}
