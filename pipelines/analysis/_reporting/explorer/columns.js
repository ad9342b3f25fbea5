// The page's data, and how its values are written. Users' text only ever becomes text nodes.

const KINDS = [
  { name: "front", colour: "#0067a3", sign: "●" },
  { name: "dominated", colour: "#98a3ae", sign: "●" },
  { name: "infeasible", colour: "#e69f00", sign: "▲" },
  { name: "failed", colour: "#b3261e", sign: "✕" },
];
const KNEE = { name: "knee", colour: "#d81b7a", sign: "◆" };
const [FRONT, DOMINATED, INFEASIBLE, FAILED] = KINDS.keys();
const INK = "#1d2329";

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function signOf(kind) {
  const sign = element("span", {}, kind.sign);
  sign.style.color = kind.colour;
  return sign;
}

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

function numberText(value, digits = 5) {
  if (Number.isInteger(value) && Math.abs(value) < 1e12) return String(value);
  const size = Math.abs(value);
  if (size < 1e-3 || size >= 1e9) return Number(value.toPrecision(digits)).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

const countText = (count) => count.toLocaleString("en");
const shortened = (text, length) =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

class Column {
  constructor(stored) {
    Object.assign(this, stored);
    // A category holds the positions of its labels, so it has an axis as a number does.
    this.hasAxis = this.type === "number" || this.type === "category";
    if (!this.hasAxis) return;
    this.values = Float64Array.from(stored.values, (value) => value ?? NaN);
    [this.least, this.most] = this.extent(this.values.keys());
    this.whole = this.values.every((value) => Number.isInteger(value) || Number.isNaN(value));
    // Values that lie close together, such as 1000.01 and 1000.02, need more digits.
    const closeness = Math.max(-this.least, this.most) / (this.most - this.least);
    const more = Number.isFinite(closeness) ? Math.floor(Math.log10(closeness)) : 0;
    this.digits = Math.min(15, 5 + Math.max(0, more));
  }

  extent(rows) {
    let [least, most] = [Infinity, -Infinity];
    for (const row of rows) {
      const value = this.values[row];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    return [least, most];
  }

  // The ends of an axis that shows these rows, before any logarithm.
  span(rows) {
    if (this.type === "category") return [-0.5, this.labels.length - 0.5];
    const [least, most] = this.extent(rows);
    if (least < most) return [least, most];
    if (least > most) return [1, 10];
    const room = Math.abs(least) / 10 || 1;
    return [least - room, least + room];
  }

  // Where a row is drawn. Each is moved a little from its label, so that crowds show.
  place(row) {
    const offset = this.type === "category" ? (((row * 0.6180339887) % 1) - 0.5) * 0.3 : 0;
    return this.values[row] + offset;
  }

  scaled(value) {
    return this.log ? Math.log10(value) : value;
  }

  unscaled(value) {
    return this.log ? 10 ** value : value;
  }

  text(row) {
    const value = this.values[row];
    if (!this.hasAxis) return value;
    if (Number.isNaN(value)) return "";
    return this.type === "category" ? this.labels[value] : numberText(value, this.digits);
  }

  textWithUnit(row) {
    const text = this.text(row);
    return text && this.unit ? `${text} ${this.unit}` : text;
  }

  isViolated(row) {
    return this.role === "constraint" && this.values[row] < 0;
  }

  // Such as "kg, minimised".
  get remark() {
    return [this.unit, this.sense && `${this.sense}imised`].filter(Boolean).join(", ");
  }

  get heading() {
    return this.remark ? `${this.title} (${this.remark})` : this.title;
  }
}
