// The preview asks for figures one at a time, the nearest to the screen first, and for none that
// is far from it. `data-src` is the figure wanted; until `src` has caught up, it is dimmed.

const FIGURE_REACH = 1.5; // screens
let drawingFigures = false;

// An outdated figure holds the place of the new one, so that the page does not jump.
function keepDrawnFigures(page) {
  for (const image of page.querySelectorAll("img[data-src]")) {
    const old = image.id && document.getElementById(image.id);
    if (!old?.naturalWidth) continue;
    const same = old.dataset.drawn === image.dataset.src;
    image.style.aspectRatio = `auto ${old.naturalWidth} / ${old.naturalHeight}`;
    image.setAttribute("src", old.getAttribute("src"));
    if (same) image.dataset.drawn = image.dataset.src;
  }
}

function nearestFigure() {
  const waiting = [...document.querySelectorAll("img[data-src]:not([data-drawn], [data-failed])")];
  const away = ([, box]) => Math.max(0, -box.bottom, box.top - innerHeight) / innerHeight;
  const near = waiting
    .map((image) => [image, image.getBoundingClientRect()])
    .filter((each) => each[1].width && away(each) < FIGURE_REACH);
  return near.sort((one, other) => away(one) - away(other))[0]?.[0];
}

async function drawFigures() {
  if (drawingFigures) return;
  drawingFigures = true;
  for (let image; (image = nearestFigure()); ) {
    image.src = image.dataset.src;
    await image.decode().catch(() => {});
    image.dataset[image.naturalWidth ? "drawn" : "failed"] = image.dataset.src;
  }
  drawingFigures = false;
}

// The server refuses a figure that a later save has outdated, and may have been stopped.
function retryFigures() {
  for (const image of document.querySelectorAll("img[data-failed]")) delete image.dataset.failed;
  drawFigures();
}

for (const event of ["scroll", "resize", "figures-added"]) addEventListener(event, drawFigures);
drawFigures();
