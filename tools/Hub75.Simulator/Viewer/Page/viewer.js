// @ts-check
import { drawLeds, drawPlain, pitchFor } from './leds.js';

/**
 * What /wall.json says.
 * @typedef {object} Facts
 * @property {string} name
 * @property {number} width
 * @property {number} height
 * @property {import('./leds.js').Panel[]} panels In cable order.
 * @property {number} refreshHz 0 while the scan is stopped.
 * @property {number} duty
 * @property {number} streamPort
 * @property {number} fps
 */

const FACTS_EVERY_MS = 1000;
const UP_ARROWS = '↑→↓←';

/** @param {string} id */
const element = id => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const canvas = id => /** @type {HTMLCanvasElement} */ (element(id));
/** @param {number} milliseconds */
const pause = milliseconds => new Promise(resume => setTimeout(resume, milliseconds));

/** @type {Facts | undefined} */
let facts;
/** @type {ImageData | undefined} */
let light;

function draw() {
  if (!facts || !light) {
    return;
  }

  const pitch = pitchFor(element('stage').getBoundingClientRect(), light);
  const cssPitch = pitch / devicePixelRatio;
  Object.assign(element('wall').style, { width: `${light.width * cssPitch}px`, height: `${light.height * cssPitch}px` });
  element('wall').style.setProperty('--pitch', `${cssPitch}px`);
  drawPlain(canvas('spill'), light);
  drawPlain(canvas('bloom'), light);
  drawLeds(canvas('leds'), canvas('bloom'), facts.panels, pitch);
}

/**
 * @param {string} text
 * @param {'' | 'live' | 'trouble'} kind
 */
function showState(text, kind) {
  const state = element('state');
  state.className = kind;
  if (state.textContent !== text) {
    state.textContent = text;
  }
}

/** @param {Facts} wall */
function showFacts(wall) {
  element('name').textContent = wall.name;
  element('size').textContent = `${wall.width} × ${wall.height}, ${wall.panels.length} panel${wall.panels.length === 1 ? '' : 's'}`;
  element('refresh').textContent = `${Math.round(wall.refreshHz)} Hz`;
  element('duty').textContent = `${Math.round(wall.duty * 100)} %`;
  element('port').textContent = String(wall.streamPort);
  if (wall.refreshHz === 0) {
    showState('The scan is stopped', 'trouble');
  } else if (wall.fps > 0) {
    showState(`${Math.round(wall.fps)} frames a second`, 'live');
  } else {
    showState('Waiting for frames', '');
  }

  element('panels').replaceChildren(...wall.panels.map((panel, place) => {
    const outline = document.createElement('li');
    outline.appendChild(document.createElement('span')).textContent = `${place + 1} ${UP_ARROWS[panel.rotation / 90]}`;
    Object.assign(outline.style, {
      left: `${100 * panel.x / wall.width}%`,
      top: `${100 * panel.y / wall.height}%`,
      width: `${100 * panel.width / wall.width}%`,
      height: `${100 * panel.height / wall.height}%`,
    });
    return outline;
  }));
}

/** @param {string} address */
async function get(address) {
  const reply = await fetch(address);
  if (!reply.ok) {
    throw new Error(`${address}: ${reply.status}`);
  }

  return reply;
}

/** Asks for each picture once the last is on the screen, so a slow or hidden page costs the simulator nothing. */
async function follow() {
  let version = '';
  let factsDue = 0;
  for (;;) {
    const reply = await get(`wall.rgba?after=${version}`);
    const pixels = new Uint8ClampedArray(await reply.arrayBuffer());
    version = reply.headers.get('Wall-Version') ?? '';
    if (pixels.length > 0) {
      light = new ImageData(pixels, Number(reply.headers.get('Wall-Width')));
    }

    if (performance.now() >= factsDue || facts?.width !== light?.width || facts?.height !== light?.height) {
      facts = /** @type {Facts} */ (await (await get('wall.json')).json());
      factsDue = performance.now() + FACTS_EVERY_MS;
      showFacts(facts);
    }

    draw();
    await new Promise(requestAnimationFrame);
  }
}

const showPanels = /** @type {HTMLInputElement} */ (element('show-panels'));
showPanels.addEventListener('change', () => element('panels').toggleAttribute('hidden', !showPanels.checked));
new ResizeObserver(draw).observe(element('stage'));

for (;;) {
  await follow().catch(() => showState('The simulator is not answering', 'trouble'));
  await pause(FACTS_EVERY_MS);
}
