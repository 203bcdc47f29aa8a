// One leg of the tunnel from the side: its air on a canvas, and all the rest in SVG over it.

const STRIP = { margin: 14, roof: 34, lane: 11, axis: 26 }; // px
const GLYPHS = {
  waiting: "M0-23a3 3 0 1 0 .01 0zM-3.6-16h7.2v8h-1.3v8h-1.8v-7h-1v7h-1.8v-8h-1.3z",
  walking:
    "M1.5-23a3 3 0 1 0 .01 0zM-2-16h4.5l1.5 3.5 3 1-.6 1.9-4-1.2-.8 2.8 3 3v5h-2.4v-4l-3-2.6-1.7 3.6-3 3-1.6-1.6 2.6-3 2-8-2 1.5-.7 2.5-2-.6 1-3.4z",
  incapacitated: "M-7-11l3-3 4 4 4-4 3 3-4 4 4 4-3 3-4-4-4 4-3-3 4-4z",
  flame: "M0 0C-13 0-15-12-9-22C-8-17-6-16-5-16C-7-26-2-34 3-40C2-30 12-25 12-12C12-4 7 0 0 0z",
  fan: "M-9-4h18a4 4 0 0 1 0 8h-18a4 4 0 0 1 0-8zM-1-4v-4h2v4z",
  extraction: "M0-9l6 7h-3.5v7h-5v-7h-3.5z",
};
// Outlines in a box of one by one, facing +x, with their length in spacings and height in px.
const CAR = "M0-.2v-.4l.14-.05.12-.35h.38l.16.35.2.1v.35h-.1v.2h-.18v-.2h-.44v.2h-.18v-.2z";
const LORRY = "M0-.15v-.85h.72v.7h.04v-.5h.17l.07.3v.35h-.06v.15h-.14v-.15h-.5v.15h-.22v-.15z";
const BUS = "M0-.15v-.85h.95l.05.4v.45h-.12v.15h-.13v-.15h-.5v.15h-.13v-.15z";
const VEHICLES = {
  car: [CAR, 0.72, 7],
  van: [BUS, 0.72, 8],
  motorcycle: [CAR, 0.4, 5],
  hgv: [LORRY, 0.92, 11],
};

// The leg, x and heading (0 for none) at a time, of a track that holds its first and last places.
function placeOn(track, time) {
  const [leg, times, places] = track.findLast(([, [first]]) => first <= time) ?? track[0];
  const [index] = bracket(times, time);
  return [leg, interpolate(times, places, time), Math.sign(places[index + 1] - places[index]) || 0];
}

function stateOf(group, vehicle, time) {
  if (time < vehicle.track[0][1][0]) return null;
  if (time >= group.ends && group.outcome !== "inside") return group.outcome;
  return group.moves !== null && time >= group.moves ? "walking" : "waiting";
}

class Strip {
  // `origin` is where the leg starts, and `scale` the pixels in a metre: negative to run leftwards.
  constructor(recording, index, { width, height, origin, scale, tallest, lanes }) {
    const leg = recording.legs[index];
    Object.assign(this, { recording, leg, index, origin, scale, lanes });
    this.heightOf = (metres) => (height * metres) / tallest;
    const highest = Math.max(...leg.sections.map((section) => section[2]));
    this.floor = STRIP.roof + this.heightOf(highest);
    this.kerb = this.floor + lanes * STRIP.lane + 5;
    [this.left, this.right] = [this.px(0), this.px(leg.length)].sort((a, b) => a - b);
    const [span, canvas] = [this.right - this.left, element("canvas")];
    canvas.style.cssText = `left:${this.left}px;top:${STRIP.roof}px;width:${span}px;height:${this.floor - STRIP.roof}px`;
    const placeAt = (share) => (this.left + share * span - origin) / scale;
    const columns = Math.max(2, Math.min(1200, Math.round(span / 3)));
    this.painter = new SmokePainter(canvas, recording, leg, highest, columns, placeAt);
    this.layers = { plant: shape("g"), vehicles: shape("g") };
    // The later a layer, the less it is hidden.
    for (const state of ["waiting", "walking", "incapacitated"]) this.layers[state] = shape("g");
    this.flame = shape("path", { class: "flame", d: GLYPHS.flame });
    const size = { width, height: this.kerb + STRIP.axis, "aria-hidden": true };
    const fixed = [...this.#tube(), ...this.#axis(), ...this.#fire()];
    this.svg = shape("svg", size, ...fixed, ...Object.values(this.layers));
    this.node = element("div", { class: "strip", style: `width:${width}px` }, canvas, this.svg);
  }

  px(x) {
    return this.origin + this.scale * x;
  }

  #ceiling(x) {
    const { sections } = this.leg;
    return this.floor - this.heightOf((sections.find(([, end]) => x < end) ?? sections.at(-1))[2]);
  }

  *#tube() {
    const { leg, left, right, floor, recording } = this;
    const roof = leg.sections.flatMap(([start, end, height]) =>
      [start, end].map((x) => `${this.px(x)} ${floor - this.heightOf(height)}`),
    );
    const top = STRIP.roof - 8;
    const lining = `M${this.px(0)} ${top}L${roof.join("L")}L${this.px(leg.length)} ${top}z`;
    yield shape("path", { class: "lining", d: lining });
    yield shape("path", { class: "road", d: `M${left} ${floor}H${right}V${this.kerb}H${left}z` });
    const head = floor - this.heightOf(recording.head);
    yield shape("path", { class: "head", d: `M${left} ${head}H${right}` });
    for (let x = left + 5; x < right - 30; x += 900) {
      yield shape("text", { class: "over", x, y: head - 4 }, `${recording.head} m`);
    }
    const door = Math.min(44, 1.1 * this.heightOf(recording.head));
    for (const x of leg.exits) {
      yield shape("rect", { class: "exit", x: this.px(x) - 9, y: floor - door, width: 18, height: door });
    }
    const [first, last] = this.scale > 0 ? leg.ends : leg.ends.toReversed();
    const joined = leg.joins === null ? null : `${leg.ends[1]} · ${leg.ends[0]}`;
    const label = (x, anchor, text) =>
      shape("text", { class: "end", x, y: top - 7, "text-anchor": anchor }, text);
    if (joined) yield label(this.origin, this.scale > 0 ? "start" : "end", joined);
    else yield* [label(left, "start", first), label(right, "end", last)];
    for (const branch of this.index ? [] : recording.legs.slice(1)) {
      const x = this.px(branch.joins);
      yield shape("path", { class: "junction", d: `M${x} ${top}V${this.kerb}` });
      yield shape("text", { class: "over", x: x + 5, y: STRIP.roof + 34 }, branch.ends[1]);
    }
  }

  *#axis() {
    const { ticks, step, unit } = this.leg;
    const wide = (every) => every * step * Math.abs(this.scale) > 80;
    const every = [1, 2, 4, 10, 20, 50, 100].find(wide) ?? 200;
    const shown = ticks.filter(([, , rank]) => rank % every === 0);
    for (const [x, text] of shown) {
      const at = this.px(x);
      const anchor = at - this.left < 24 ? "start" : this.right - at < 24 ? "end" : "middle";
      const label = unit === "m" ? `${text} m` : `${unit} ${text}`;
      yield shape("path", { class: "tick", d: `M${at} ${this.kerb}v5` });
      yield shape("text", { x: at, y: this.kerb + 19, "text-anchor": anchor }, label);
    }
  }

  *#fire() {
    const { leg, x } = this.recording.fire;
    if (leg !== this.index) return;
    const wreck = shape("path", { class: "wreck", d: "M-8 0h16v7h-16z" });
    yield shape("g", { transform: `translate(${this.px(x)} ${this.floor})` }, wreck, this.flame);
  }

  showAir(time, blaze) {
    this.painter.paint(time);
    this.flame.setAttribute("transform", `scale(${0.3 + (blaze * this.floor) / 110})`);
    const plant = this.leg.plant.findLast(([start]) => start <= time);
    if (plant === this.plant) return;
    this.plant = plant;
    const [, fans, extraction] = plant;
    const glyph = (name, state, x, below) => {
      const transform = `translate(${this.px(x)} ${this.#ceiling(x) + below})`;
      return shape("path", { class: name, "data-plant": state, d: GLYPHS[name], transform });
    };
    const vents = extraction.flatMap(([start, end]) => {
      const count = Math.max(1, Math.round((Math.abs(this.scale) * (end - start)) / 30));
      return Array.from({ length: count }, (_, i) => start + ((i + 0.5) * (end - start)) / count);
    });
    this.layers.plant.replaceChildren(
      ...fans.map(([x, state]) => glyph("fan", state, x, 8)),
      ...vents.map((x) => glyph("extraction", "", x, 0)),
    );
  }

  showVehicle(node, { type, lane, facing }, x, heading) {
    const [, length, height] = VEHICLES[type] ?? [BUS, 0.95, 11];
    const long = Math.min(34, Math.max(3, length * this.recording.spacing * Math.abs(this.scale)));
    const y = this.floor + 2 + (lane + 1) * STRIP.lane;
    const way = (heading || facing) * Math.sign(this.scale);
    const tall = Math.min(height, long * 1.1);
    const transform = `translate(${this.px(x)} ${y}) scale(${way * long} ${tall}) translate(-.5)`;
    node.setAttribute("transform", transform);
    if (node.parentNode !== this.layers.vehicles) this.layers.vehicles.append(node);
  }

  // Gives the group's place in the strip, in pixels.
  showGroup(node, group, state, x, heading) {
    const size = Math.min(1.5, this.heightOf(1.75) / 23, Math.max(0.8, Math.abs(this.scale) * 0.75));
    const [at, facing] = [this.px(x), (heading || 1) * Math.sign(this.scale)];
    node.setAttribute("transform", `translate(${at} ${this.floor}) scale(${facing * size} ${size})`);
    if (node.parentNode !== this.layers[state]) {
      node.dataset.state = state;
      node.setAttribute("d", GLYPHS[state]);
      this.layers[state].prepend(node);
    }
    return at;
  }
}
