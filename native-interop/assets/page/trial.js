// @ts-check
// Choices about the wall, run as a trial under the test card until they are kept or dropped.
import { followConfig, loadConfig, parse, sendConfig, STALE } from './config.js';
import { ask, followStatus, put } from './device.js';
import { attempt, byId } from './dom.js';
import { edited } from './edit.js';
import { fetchLight } from './preview.js';

// A first supply may be too small.
const FIRST_BRIGHTNESS = 64;

// With less free heap, a board has no room for the stored config, a trial and the next at once.
const ROOMY_BYTES = 28 * 1024;

/** @type {import('./edit.js').Edits} */
let chosen = {};

// Every trial is made from the text before the first, so a choice that is taken back leaves no trace.
let basis = '{}';
let sent = '';
let origin = '';
let isFallback = false;
let isRoomy = true;
let jobs = 0;
let queue = Promise.resolve();
let redraw = () => {};

/** The device moves the token in and out of a text, and commas and spaces with it. @param {string} text */
const gist = text => text.replace(/[\s,]/g, '');

/** @param {import('./config.js').Settings} settings */
export const isNewWall = ({ panel, layout }) => !panel && !layout;

/** The config with the choices so far. */
export const wanted = () => parse(edited(basis, chosen));

export const choices = () => chosen;

/** @param {import('./edit.js').Edits} all */
export function choose(all) {
  chosen = all;
  refresh();
}

/** @param {() => void} follower */
export const followChoices = follower => (redraw = follower);

function refresh() {
  const hasChoices = Object.keys(chosen).length > 0;
  byId('verdict').hidden = origin !== 'trial' && !hasChoices;
  byId('keep-wall').disabled = origin !== 'trial';
  byId('comparison').hidden ||= origin !== 'trial' && !hasChoices;
  redraw();
}

/** Runs jobs one after another. Each is told whether it is the last for now. @param {(isLast: () => boolean) => Promise<unknown>} job */
export function enqueue(job) {
  jobs++;
  byId('describe').ariaBusy = 'true';
  queue = queue.then(async () => {
    await attempt(() => job(() => jobs === 1))();
    byId('describe').ariaBusy = `${--jobs > 0}`;
  });
}

/** @param {boolean} isTrial */
async function send(isTrial) {
  if (origin === 'trial' && !isRoomy) {
    const seen = basis;
    await ask('reload', 'POST');
    await loadConfig();
    if (basis !== seen) throw new Error(STALE);
  }
  const before = parse(basis);
  const { width = 32, height = 16 } = wanted().panel ?? {};
  const first = isNewWall(before) ? { 'panel.width': width, 'panel.height': height, 'display.brightness': before.display?.brightness ?? FIRST_BRIGHTNESS } : {};
  const text = edited(basis, { ...first, ...chosen });
  const status = await sendConfig(isTrial ? 'config?store=false' : 'config', text);
  sent = isTrial ? text : '';
  return status;
}

export async function tryChoices() {
  const { warnings = [], night, brightness } = await send(true);
  byId('cautions').textContent = warnings.map(warning => warning.replace(/^\w+: (line \d+: )?/, '')).join('\n');
  byId('describe').classList.remove('saved');
  await loadConfig();
  if (night) await put('brightness', { brightness });
  const light = await fetchLight(await put('pattern', { pattern: 'wiring' }));
  const card = /** @type {HTMLCanvasElement} */ (document.getElementById('expected'));
  Object.assign(card, { width: light.width, height: light.height }).getContext('2d')?.putImageData(light, 0, 0);
  byId('comparison').hidden = false;
}

followConfig((_, text) => {
  if (gist(text) !== gist(sent)) basis = text;
  refresh();
});

followStatus(status => {
  const hasChanged = origin !== '' && origin !== status.config;
  origin = status.config;
  isRoomy = status.freeMemory >= ROOMY_BYTES;
  if (origin !== 'trial') isFallback = origin !== 'stored' && status.problems.length > 0;
  byId('trying').textContent = origin === 'trial' ? `On trial: ${status.width} by ${status.height}, ${status.depth} bits a colour.` : 'These choices are not on the wall.';

  // A trial has lapsed, or is somebody else's.
  if (hasChanged && jobs === 0) loadConfig().catch(() => {});
  refresh();
});

byId('keep-wall').onclick = () => enqueue(async () => {
  if (isFallback && !confirm('The config that is stored did not start. Replace it with this one?')) return;
  await send(false);
  chosen = {};
  await loadConfig();
  byId('describe').classList.add('saved');
});

byId('drop-wall').onclick = () => enqueue(async () => {
  if (origin === 'trial') await ask('reload', 'POST');
  [chosen, sent] = [{}, ''];
  await loadConfig();
});
