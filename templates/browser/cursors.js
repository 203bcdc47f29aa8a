// The replay's time on a scenario's graphs: in the report, and on copies of them under the view.

class Cursors {
  // The graphs are stacked in one picture, whose time axis is `axis` (figures/picture.py).
  constructor(picture, axis) {
    Object.assign(this, { picture, axis });
    const [, pitch] = axis?.repeats ?? [];
    this.copies = (axis?.repeats ?? []).map(() => element("div", { style: `aspect-ratio:1/${pitch}` }));
    this.node = element("div", { class: "graphs" }, ...this.copies);
  }

  show(time) {
    // Looked up each time, because the preview replaces a figure that has changed.
    const image = this.axis && document.getElementById(this.picture);
    if (!image) return;
    this.#copy(image);
    this.#move(image.parentNode, this.axis.repeats, time);
    for (const copy of this.copies) this.#move(copy, [0], time);
  }

  // Each copy is a window on one graph. A margin in per cent is a share of the width, even on top.
  #copy(image) {
    const address = image.dataset.src ?? image.getAttribute("src");
    if (address === this.address) return;
    this.address = address;
    this.copies.forEach((holder, rank) => {
      const copy = image.cloneNode();
      copy.removeAttribute("id");
      copy.alt = "";
      copy.style.marginTop = `${-100 * this.axis.repeats[rank]}%`;
      holder.replaceChildren(copy);
    });
    queueMicrotask(() => dispatchEvent(new Event("figures-added")));
  }

  // The graphs may stop before the scenario does.
  #move(holder, repeats, time) {
    const { left, right, times, depths } = this.axis;
    const cursors = holder.querySelectorAll(".cursor");
    repeats.forEach((offset, rank) => {
      const cursor = cursors[rank] ?? holder.appendChild(element("i", { class: "cursor" }));
      cursor.hidden = time <= times[0] || time > times.at(-1);
      cursor.style.left = `${100 * left}%`;
      cursor.style.width = `${100 * (right - left)}%`;
      cursor.style.marginTop = `${100 * (offset + interpolate(times, depths, time))}%`;
    });
  }
}
