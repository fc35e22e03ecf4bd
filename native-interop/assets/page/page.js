// @ts-check
/**
 * @typedef {Record<'name' | 'version' | 'source' | 'sender' | 'showing' | 'pattern' | 'config', string>
 *   & Record<'width' | 'height' | 'refreshHz' | 'depth' | 'brightness' | 'fps' | 'frames' | 'freeMemory', number>
 *   & Record<'patterns' | 'problems' | 'notes', string[]> & { drops: Record<string, number>, dropReasons: Record<string, string> }} Status
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const token = byId('token');
const slider = byId('brightness');
let refusal = '';
let sliding = false;
let sending = false;

/** @type {Map<string, string | number>} */
const unsent = new Map();

/** @param {string} tag @param {string} textContent */
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

/** @param {string} id @param {string[][]} rows */
function list(id, rows) {
  byId(id).replaceChildren(...rows.flatMap(([term = '', text = '']) => [element('dt', term), element('dd', text)]));
}

/** @param {string[]} lines */
function warn(lines) {
  const text = lines.filter(Boolean).join('\n');
  byId('alert').hidden = !text;
  if (byId('alert').textContent !== text) byId('alert').textContent = text;
}

/** @param {Status} status */
function show(status) {
  document.title = byId('name').textContent = status.name;
  byId('summary').textContent = `${status.width}x${status.height} LEDs, firmware ${status.version}`;
  list('status', [
    ['Showing', status.showing],
    ['Source', status.sender ? `${status.source} from ${status.sender}` : status.source],
    ['Frames', `${status.fps} a second, ${status.frames} in all`],
    ['Refresh', `${Math.round(status.refreshHz)} Hz at ${status.depth} bits`],
    ['Free memory', `${Math.round(status.freeMemory / 1024).toLocaleString()} KiB`],
    ['Config', status.config],
    ...status.notes.map((note) => ['Note', note]),
  ]);
  const drops = Object.entries(status.drops).filter(([, count]) => count);
  byId('dropped').hidden = !drops.length;
  list('drops', drops.map(([cause, count]) => [`${count}`, status.dropReasons[cause] ?? cause]));
  if (!sliding && !sending) slider.value = byId('level').value = `${status.brightness}`;
  const patterns = byId('patterns');
  for (const pattern of status.patterns.slice(patterns.children.length)) {
    patterns.appendChild(element('button', pattern)).onclick = () => change('pattern', pattern);
  }
  for (const button of patterns.children) button.ariaPressed = `${button.textContent === status.pattern}`;
  warn([refusal, ...status.problems]);
}

/** @param {string} route @param {RequestInit} [request] */
async function ask(route, request) {
  try {
    const response = await fetch(`/api/${route}`, { ...request, signal: AbortSignal.timeout(5000) });
    const reply = await response.json();
    if (request) refusal = response.status === 401 ? 'Enter the right token to change the device.' : reply.error;
    if (response.ok) show(reply);
    else warn([refusal]);
  } catch {
    warn(['The device does not answer.']);
  }
}

/** Sends one change at a time, and of those that pile up only the newest. @param {string} key @param {string | number} value */
async function change(key, value) {
  unsent.set(key, value);
  if (sending) return;
  sending = true;
  for (const [route, newest] of unsent) {
    unsent.delete(route);
    const headers = { Authorization: `Bearer ${token.value.replace(/[^ -~]/g, '?')}` };
    await ask(route, { method: 'PUT', headers, body: JSON.stringify({ [route]: newest }) });
  }
  sending = false;
}

async function poll() {
  if (!document.hidden) await ask('status');
  setTimeout(poll, 2000);
}

token.value = sessionStorage.token ?? '';
token.oninput = () => (sessionStorage.token = token.value);
slider.oninput = () => {
  sliding = true;
  byId('level').value = slider.value;
};
slider.onchange = () => {
  sliding = false;
  change('brightness', slider.valueAsNumber);
};
poll();
