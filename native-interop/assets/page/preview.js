// @ts-check
// What the wall shows, drawn as LEDs.
import { followStatus, request } from './device.js';
import { byId, element } from './dom.js';

// Each picture costs a board some time, which a sender's frames need more.
const PAUSE_MS = 400;
const PAUSE_WHILE_STREAMING_MS = 2000;
const SMALLEST_ROUND_PITCH = 4;
const LARGEST_PITCH = 14;

/** @type {import('./device.js').Status | undefined} */
let wall;
let isInView = true;

/** @param {string} id */
const canvasOf = id => /** @type {HTMLCanvasElement} */ (document.getElementById(id));

/** @param {HTMLCanvasElement} canvas @param {number} width @param {number} height */
const cleared = (canvas, width, height) => /** @type {CanvasRenderingContext2D} */ (Object.assign(canvas, { width, height }).getContext('2d'));

/** @param {ImageData} light */
function draw(light) {
  const [plain, leds] = [canvasOf('spill'), canvasOf('leds')];
  cleared(plain, light.width, light.height).putImageData(light, 0, 0);

  // Round LEDs take a whole number of the screen's pixels, or they would show moire.
  const room = Math.min(byId('stage').clientWidth / light.width, (innerHeight * 0.45) / light.height, LARGEST_PITCH) * devicePixelRatio;
  const pitch = room < SMALLEST_ROUND_PITCH ? room : Math.floor(room);
  const context = cleared(leds, Math.ceil(light.width * pitch), Math.ceil(light.height * pitch));
  leds.style.width = `${leds.width / devicePixelRatio}px`;
  context.imageSmoothingEnabled = pitch < 1;
  context.drawImage(plain, 0, 0, leds.width, leds.height);

  /** @param {GlobalCompositeOperation} globalCompositeOperation @param {string | CanvasPattern | null} fillStyle */
  const paint = (globalCompositeOperation, fillStyle) => Object.assign(context, { globalCompositeOperation, fillStyle }).fillRect(0, 0, leds.width, leds.height);
  paint('lighten', '#17181d');
  if (pitch >= SMALLEST_ROUND_PITCH) {
    const dot = cleared(element('canvas'), pitch, pitch);
    dot.arc(pitch / 2, pitch / 2, pitch * 0.42, 0, 2 * Math.PI);
    dot.fill();
    paint('destination-in', context.createPattern(dot.canvas, 'repeat'));
    paint('destination-over', '#040405');
  }
}

/** @param {import('./device.js').Status} status */
export async function fetchLight({ width, height, on }) {
  const rgb = on ? new Uint8Array(await (await request('preview')).arrayBuffer()) : [];
  const light = new ImageData(width, height);
  light.data.forEach((_, at) => (light.data[at] = at % 4 === 3 ? 255 : (rgb[at - (at >> 2)] ?? 0)));
  return light;
}

async function follow() {
  // The status says when the device does not answer.
  if (wall && isInView && !document.hidden) await fetchLight(wall).then(draw, () => {});
  setTimeout(follow, wall?.sender ? PAUSE_WHILE_STREAMING_MS : PAUSE_MS);
}

followStatus(status => {
  if (!wall) draw(new ImageData(status.width, status.height));
  wall = status;
});
new IntersectionObserver(entries => (isInView = entries.at(-1)?.isIntersecting ?? true)).observe(byId('stage'));
follow();
