// <tunnel-replay>: the player of one scenario, with its controls, head count and stories.

const REPLAY_STATES = ["waiting", "walking", "escaped", "incapacitated"];
const REPLAY_SPEEDS = [5, 15, 30, 60];
const WHOLE_UP_TO = 1600; // m: a longer tunnel opens on its fire
const CLOSEST_SPAN = 150; // m
const POINTER_REACH = 16; // px
const replayViews = new Map(); // by id: what the reader had chosen, should the preview replace it

function clock(time) {
  const seconds = Math.floor(time);
  return `${Math.floor(seconds / 60)}′${String(seconds % 60).padStart(2, "0")}″`;
}

function decimal(value) {
  const digits = { minimumFractionDigits: 1, maximumFractionDigits: 1 };
  return value.toLocaleString(document.documentElement.lang, digits);
}

function legendKey(text, ...shapes) {
  return element("span", {}, shape("svg", { viewBox: "-14 -24 28 26" }, ...shapes), text);
}

class TunnelReplay extends HTMLElement {
  async connectedCallback() {
    if (this.view) return;
    this.view = replayViews.get(this.id) ?? { time: 0, speed: 15, zoom: null, centre: null };
    replayViews.set(this.id, this.view);
    this.style.minHeight = `${this.view.height ?? 0}px`;
    this.recording = await unpackRecording(this.dataset.recording);
    const { legs, duration } = this.recording;
    this.view.zoom ??= Math.max(1, legs[0].length / WHOLE_UP_TO);
    this.view.time = Math.min(this.view.time, duration);
    this.cursors = new Cursors(this.dataset.graphs, JSON.parse(this.dataset.axis));
    this.#cast();
    this.append(this.#header(), this.#stage(), this.#controls(), this.#footer());
    this.#layOut();
    this.style.minHeight = "";
    new ResizeObserver(() => {
      this.view.height = this.offsetHeight || this.view.height;
      if (this.isConnected && this.width !== this.stage.clientWidth) this.#layOut();
    }).observe(this);
    this.addEventListener("fullscreenchange", () => this.#layOut());
  }

  // Vehicles that stop side by side are given a lane each.
  #cast() {
    const { vehicles, groups } = this.recording;
    const stop = ({ track }) => String(placeOn(track, Infinity).slice(0, 2));
    for (const abreast of Map.groupBy(vehicles, stop).values()) {
      abreast.forEach((vehicle, rank) => (vehicle.lane = rank % 4));
    }
    for (const vehicle of vehicles) {
      const [outline] = VEHICLES[vehicle.type] ?? [BUS];
      vehicle.node = shape("path", { class: `vehicle ${vehicle.type}`, d: outline });
    }
    const byId = new Map(vehicles.map((vehicle) => [vehicle.id, vehicle]));
    for (const group of groups) {
      Object.assign(group, { vehicle: byId.get(group.vehicle), node: shape("path", { class: "group" }) });
    }
  }

  #header() {
    const { words, velocity } = this.recording;
    this.readings = Object.fromEntries(
      [...REPLAY_STATES, "power", "velocity"].map((name) => [name, element("b")]),
    );
    const reading = (name) =>
      element("p", { "data-state": name }, this.readings[name], element("span", {}, words[name]));
    const names = ["power", ...(velocity ? ["velocity"] : []), ...REPLAY_STATES];
    this.clock = element("output", { class: "clock", "aria-live": "off" });
    return element(
      "header",
      {},
      element("div", {}, element("p", { class: "name" }, words.title), this.clock),
      ...names.map(reading),
    );
  }

  #stage() {
    this.stage = element("div", {
      class: "stage",
      tabindex: 0,
      role: "application",
      "aria-label": this.recording.words.people,
      pointermove: (event) => this.#point(event),
      pointerdown: (event) => this.#point(event),
      keydown: (event) => this.#press(event),
      focus: () => this.chosen || this.#step(1),
      scroll: () => {
        this.view.centre = (this.stage.scrollLeft + this.width / 2) / this.stage.scrollWidth;
      },
    });
    return this.stage;
  }

  #controls() {
    const { words, duration, step, events } = this.recording;
    const button = (text, click, more) => element("button", { type: "button", click, ...more }, text);
    const named = (label) => ({ "aria-label": label, title: label });
    this.playButton = button(words.play, () => this.#play(!this.playing), { class: "play" });
    this.slider = element("input", {
      ...{ type: "range", min: 0, max: Math.ceil(duration / step) * step, step },
      "aria-label": words.time,
      input: () => this.#seek(this.slider.valueAsNumber),
      keydown: (event) => event.key === " " && this.#press(event),
    });
    const speed = element(
      "select",
      { ...named(words.speed), change: () => (this.view.speed = Number(speed.value)) },
      ...REPLAY_SPEEDS.map((value) => element("option", { value }, `× ${value}`)),
    );
    speed.value = this.view.speed;
    this.events = events.map(([time, name]) => [time, button(`${clock(time)} ${name}`, () => this.#seek(time))]);
    const screen = () => (document.fullscreenElement ? document.exitFullscreen() : this.requestFullscreen());
    return element(
      "div",
      { class: "controls" },
      ...[this.playButton, this.slider, speed],
      button("−", () => this.#zoom(1 / 2), named(words.further)),
      button("+", () => this.#zoom(2), named(words.closer)),
      document.fullscreenEnabled && button(words.screen, screen),
      element("div", { class: "events" }, ...this.events.map(([, node]) => node)),
    );
  }

  #footer() {
    const { words, shades, legs } = this.recording;
    const plant = legs.flatMap((leg) => leg.plant);
    const fanStates = new Set(plant.flatMap(([, fans]) => fans.map(([, state]) => state)));
    const glyph = (name, state) =>
      shape("path", { class: name, "data-plant": state, d: GLYPHS[name], transform: "translate(0 -10)" });
    const swatch = (fill) => shape("rect", { x: -14, y: -20, width: 28, height: 18, fill });
    const person = (state) => shape("path", { class: "group", "data-state": state, d: GLYPHS[state] });
    const door = shape("rect", { class: "exit", x: -6, y: -23, width: 12, height: 23 });
    const legend = element(
      "div",
      { class: "legend" },
      ...["waiting", "walking", "incapacitated"].map((state) => legendKey(words[state], person(state))),
      legs.some((leg) => leg.exits.length) && legendKey(words.exit, door),
      ...[...fanStates].map((state) => legendKey(words[state], glyph("fan", state))),
      plant.some(([, , open]) => open.length) && legendKey(words.extraction, glyph("extraction", "")),
      legendKey(words.hot, swatch(`rgb(${HOT_SMOKE})`)),
      element("span", {}, words.visibility, ...shades.map(([text, opacity]) => legendKey(text, swatch(smokeColour(opacity))))),
      element("small", {}, words.note),
    );
    const hint = this.recording.groups.length && element("small", {}, words.hint);
    this.story = element("div", { class: "story", "aria-live": "polite" }, hint);
    return element("footer", {}, element("div", {}, this.story, legend), this.cursors.node);
  }

  // A branch starts under its junction, at the main tube's scale, on the side that has room.
  #layOut() {
    const { recording, stage, view } = this;
    const { legs, vehicles, fire } = recording;
    this.width = stage.clientWidth;
    const inner = Math.max(100, this.width * view.zoom - 2 * STRIP.margin);
    const scale = inner / legs[0].length;
    const common = {
      width: Math.floor(inner + 2 * STRIP.margin),
      height: Math.max(80, (document.fullscreenElement ? 0.27 * innerHeight : 140) / Math.sqrt(legs.length)),
      tallest: Math.max(...legs.flatMap((leg) => leg.sections.map((section) => section[2]))),
      lanes: 1 + vehicles.reduce((most, vehicle) => Math.max(most, vehicle.lane), 0),
    };
    this.strips = legs.map(({ joins, length }, index) => {
      const [before, after] = [(joins ?? 0) * scale, inner - (joins ?? 0) * scale];
      const own = after >= Math.min(before, length * scale) ? after : -before;
      const fitted = Math.sign(own) * Math.min(scale, Math.abs(own) / length);
      return new Strip(recording, index, { ...common, origin: STRIP.margin + before, scale: fitted });
    });
    stage.replaceChildren(...this.strips.map((strip) => strip.node));
    const centre = view.centre === null ? this.strips[fire.leg].px(fire.x) : view.centre * common.width;
    stage.scrollLeft = centre - this.width / 2;
    this.#seek(view.time);
  }

  #zoom(factor) {
    const { view, recording } = this;
    if (view.zoom === 1) view.centre = null;
    view.zoom = Math.max(1, Math.min(view.zoom * factor, recording.legs[0].length / CLOSEST_SPAN));
    this.#layOut();
  }

  #play(playing) {
    const { words, duration } = this.recording;
    this.playing = playing;
    write(this.playButton, playing ? words.pause : words.play);
    cancelAnimationFrame(this.frame);
    if (!playing) return;
    if (this.view.time >= duration) this.#seek(0);
    let before = performance.now();
    const advance = (now) => {
      const elapsed = Math.max(0, Math.min(now - before, 250)); // a hidden tab gets no frames
      before = now;
      this.#seek(this.view.time + (this.view.speed * elapsed) / 1000);
      if (this.view.time >= duration || !this.isConnected) this.#play(false);
      else this.frame = requestAnimationFrame(advance);
    };
    this.frame = requestAnimationFrame(advance);
  }

  #seek(wanted) {
    const { duration, times, power, velocity, counts } = this.recording;
    const time = (this.view.time = Math.min(wanted, duration));
    const [blaze, [, count]] = [interpolate(times, power, time), counts.findLast(([at]) => at <= time)];
    this.slider.value = time < duration ? time : this.slider.max;
    this.slider.setAttribute("aria-valuetext", clock(time));
    write(this.clock, `T₀ + ${clock(time)}`);
    for (const state of REPLAY_STATES) write(this.readings[state], String(count[state] ?? 0));
    write(this.readings.power, `${decimal(blaze)} MW`);
    if (velocity) {
      const air = interpolate(times, velocity, time) * Math.sign(this.strips[this.recording.fire.leg].scale);
      const arrow = Math.abs(air) < 0.05 ? "" : air > 0 ? "→ " : "← ";
      write(this.readings.velocity, `${arrow}${decimal(Math.abs(air))} m/s`);
    }
    for (const [at, node] of [...this.events, ...(this.lines ?? [])]) node.classList.toggle("past", at <= time);
    for (const strip of this.strips) strip.showAir(time, Math.sqrt(blaze / Math.max(...power, 1)));
    this.#showTraffic(time);
    this.cursors.show(time);
  }

  #showTraffic(time) {
    for (const vehicle of this.recording.vehicles) {
      const [leg, x, heading] = placeOn(vehicle.track, time);
      if (time < vehicle.track[0][1][0]) vehicle.node.remove();
      else this.strips[leg].showVehicle(vehicle.node, vehicle, x, heading);
    }
    for (const group of this.recording.groups) {
      const state = stateOf(group, group.vehicle, time);
      const riding = time < group.arrives;
      const [leg, x, heading] = placeOn(riding ? group.vehicle.track : group.track, time);
      group.strip = state && state !== "escaped" ? this.strips[leg] : null;
      group.px = group.strip?.showGroup(group.node, group, state, x, heading);
      group.node.classList.toggle("riding", riding && state === "waiting");
      if (!group.strip) group.node.remove();
    }
  }

  #point({ clientX, target }) {
    const strip = this.strips.find(({ node }) => node.contains(target));
    if (!strip) return;
    const x = clientX - strip.node.getBoundingClientRect().left;
    // Of groups at one place, the one that is drawn on top.
    const away = (group) => Math.abs(group.px - x) - 0.1 * (group.node.dataset.state === "incapacitated");
    const near = this.recording.groups.filter((group) => group.strip === strip && away(group) < POINTER_REACH);
    this.#choose(near.sort((one, other) => away(one) - away(other))[0]);
  }

  #press(event) {
    const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };
    if (event.key === " ") this.#play(!this.playing);
    else if (event.key in steps) this.#step(steps[event.key], true);
    else return;
    event.preventDefault();
  }

  // Through those who are in the tunnel, from left to right; once all are out, through everybody.
  #step(by, reveal = false) {
    const { groups } = this.recording;
    const present = groups.filter((group) => group.strip);
    present.sort((one, other) => one.strip.index - other.strip.index || one.px - other.px);
    const among = present.length ? present : groups;
    this.#choose(among[Math.max(0, Math.min(among.indexOf(this.chosen) + by, among.length - 1))]);
    const x = this.chosen?.px - this.stage.scrollLeft;
    if (reveal && (x < 0 || x > this.width)) this.stage.scrollLeft += x - this.width / 2;
  }

  #choose(group) {
    if (!group || group === this.chosen) return;
    for (const each of [this.chosen, group]) {
      for (const node of each ? [each.node, each.vehicle.node] : []) node.classList.toggle("chosen", each === group);
    }
    this.chosen = group;
    group.node.parentNode?.append(group.node);
    const line = (time, text) =>
      element("li", { class: time <= this.view.time ? "past" : "" }, element("time", {}, clock(time)), text);
    this.lines = group.story.map(([time, text]) => [time, line(time, text)]);
    const list = element("ol", {}, ...this.lines.map(([, node]) => node));
    this.story.replaceChildren(element("strong", {}, group.title), list);
  }
}

customElements.define("tunnel-replay", TunnelReplay);
