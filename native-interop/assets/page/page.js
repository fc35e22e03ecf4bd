// @ts-check
import './colour.js';
import { loadConfig, store } from './config.js';
import { listClips } from './content.js';
import { ask, followStatus, put, recallToken, rememberToken, token } from './device.js';
import { attempt, byId, element, kibibytes, warn } from './dom.js';
import { fontOptions, fontOf } from './fonts.js';
import './network.js';
import './night.js';
import './playlist.js';
import './preview.js';
import './update.js';
import './wall.js';

const POLL_MS = 2000;

const slider = byId('brightness');
let sliding = false;
let sending = false;

/** @type {Map<string, string | number>} */
const unsent = new Map();

/** @param {string} id @param {string[][]} rows */
function list(id, rows) {
  byId(id).replaceChildren(...rows.flatMap(([term = '', text = '']) => [element('dt', {}, term), element('dd', {}, text)]));
}

followStatus(status => {
  document.title = byId('name').textContent = status.name;
  byId('summary').textContent = `${status.width}x${status.height} LEDs, firmware ${status.version}`;
  byId('power').ariaChecked = `${status.on}`;
  byId('dimmed').hidden = !status.night;
  list('status', [
    ['Showing', status.showing],
    ['Source', status.sender ? `${status.source} from ${status.sender}` : status.source],
    ['Frames', `${status.fps} a second, ${status.frames} in all`],
    ['Refresh', `${Math.round(status.refreshHz)} Hz at ${status.depth} bits`],
    ['Free memory', kibibytes(status.freeMemory)],
    ['Config', status.config],
    ...(status.mqtt ? [['MQTT', status.mqtt.connected ? 'connected' : 'not connected']] : []),
    ...status.notes.map(note => ['Note', note]),
  ]);
  const drops = Object.entries(status.drops).filter(([, count]) => count);
  byId('dropped').hidden = !drops.length;
  list('drops', drops.map(([cause, count]) => [`${count}`, status.dropReasons[cause] ?? cause]));
  if (!sliding && !sending) slider.value = byId('level').value = `${status.brightness}`;
  const patterns = byId('patterns');
  for (const pattern of status.patterns.slice(patterns.children.length)) {
    patterns.append(element('button', { onclick: () => change('pattern', pattern) }, pattern));
  }
  for (const button of patterns.children) button.ariaPressed = `${button.textContent === status.pattern}`;
  warn('device', status.problems);
});

/** Sends one change at a time, and of those that pile up only the newest. @param {string} key @param {string | number} value */
async function change(key, value) {
  unsent.set(key, value);
  if (sending) return;
  sending = true;
  for (const [route, newest] of unsent) {
    unsent.delete(route);
    await attempt(() => put(route, { [route]: newest }))();
  }
  sending = false;
}

async function poll() {
  if (!document.hidden) await ask('status').catch(error => warn('device', [error.message]));
  setTimeout(poll, POLL_MS);
}

// Once the token is known, its field is needed least.
function takeToken() {
  recallToken();
  if (token()) byId('setup').append(byId('access'));
  return attempt(loadConfig)();
}

// The refusal goes at once. If it went as the field is left, the page would move under the click that leaves it.
byId('token').oninput = () => {
  warn('change', []);
  rememberToken();
};
byId('token').onchange = attempt(loadConfig);
onhashchange = takeToken;
byId('to-setup').onclick = () => byId('setup-title').scrollIntoView();
byId('power').onclick = attempt(() => put('power', { on: byId('power').ariaChecked !== 'true' }));
slider.oninput = () => {
  sliding = true;
  byId('level').value = slider.value;
};
slider.onchange = () => {
  sliding = false;
  change('brightness', slider.valueAsNumber);
};
byId('keep').onclick = attempt(() => store('display.brightness', slider.valueAsNumber));

byId('font').append(...fontOptions({}));
byId('message').onsubmit = attempt(() =>
  put('message', { text: byId('text').value, color: byId('color').value, seconds: byId('seconds').valueAsNumber || undefined, ...fontOf(byId('font').value) }),
);
byId('end').onclick = attempt(() => ask('message', 'DELETE'));

poll();
await takeToken();
await listClips().catch(error => warn('change', [error.message]));
