// A scenario's recording (document/replay/recording.py), and the painting of its air.

const CLEAR_AIR = [244, 247, 250];
const COLD_SMOKE = [43, 50, 60];
const HOT_SMOKE = [226, 92, 24];
const SMOKE_ROWS = 56; // of pixels, which the browser stretches

async function unpackRecording(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const whole = new Uint8Array(await new Response(stream).arrayBuffer());
  let at = whole.indexOf(0);
  const recording = JSON.parse(new TextDecoder().decode(whole.subarray(0, at++)));
  for (const leg of recording.legs) {
    const frame = leg.rows * leg.x.length;
    for (const quantity of ["smoke", "heat"]) {
      const values = (leg[quantity] = whole.subarray(at, (at += frame * recording.frames)));
      for (let index = frame; index < values.length; index++) values[index] += values[index - frame];
    }
  }
  const last = recording.frames - 1;
  recording.times = recording.power.map((_, frame) => (recording.duration * frame) / last);
  return recording;
}

function smokeColour(opacity) {
  return `rgb(${CLEAR_AIR.map((clear, i) => clear + opacity * (COLD_SMOKE[i] - clear))})`;
}

// Fills a canvas with the air of a leg. `placeAt` turns a share of the canvas's width into metres.
class SmokePainter {
  constructor(canvas, recording, leg, tallest, columns, placeAt) {
    Object.assign(this, { recording, leg });
    Object.assign(canvas, { width: columns, height: SMOKE_ROWS });
    this.context = canvas.getContext("2d");
    this.image = this.context.createImageData(columns, SMOKE_ROWS);
    this.columns = Array.from({ length: columns }, (_, column) => {
      const x = placeAt((column + 0.5) / columns);
      const [, , height] = leg.sections.find(([, end]) => x < end) ?? leg.sections.at(-1);
      return [...bracket(leg.x, x), tallest / height];
    });
  }

  paint(time) {
    const { leg, recording, image } = this;
    const [frame, later] = bracket(recording.times, time);
    const [width, top] = [leg.x.length, leg.rows - 1];
    const profile = (values, cell, further) =>
      Array.from({ length: leg.rows }, (_, row) => {
        const along = (at) => values[at] + further * (values[at + 1] - values[at]);
        const at = (frame * leg.rows + row) * width + cell;
        return (along(at) + later * (along(at + leg.rows * width) - along(at))) / recording.levels;
      });
    this.columns.forEach(([cell, further, stretch], column) => {
      const smoke = profile(leg.smoke, cell, further);
      const heat = profile(leg.heat, cell, further);
      for (let y = 0; y < SMOKE_ROWS; y++) {
        const level = Math.min(1, (1 - (y + 0.5) / SMOKE_ROWS) * stretch) * top;
        const [below, above, share] = [Math.floor(level), Math.ceil(level), level % 1];
        const opacity = smoke[below] + share * (smoke[above] - smoke[below]);
        const glow = 0.9 * (heat[below] + share * (heat[above] - heat[below]));
        const pixel = 4 * (y * image.width + column);
        for (let i = 0; i < 3; i++) {
          const grey = CLEAR_AIR[i] + opacity * (COLD_SMOKE[i] - CLEAR_AIR[i]);
          image.data[pixel + i] = grey + glow * (HOT_SMOKE[i] - grey);
        }
        image.data[pixel + 3] = 255;
      }
    });
    this.context.putImageData(image, 0, 0);
  }
}
