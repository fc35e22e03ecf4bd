// @ts-check
// The config: its editor, and the keys that other parts of the page store.
import { ask, followStatus, Refusal, request } from './device.js';
import { attempt, byId, element } from './dom.js';
import { edited, textOf } from './edit.js';

/** @typedef {Record<string, any>} Settings With every key in lower case. */

export const STALE = 'The config was changed elsewhere, so nothing was changed here. The page has now caught up: look it over, and try again.';

const editor = byId('config');
let loaded = '';
let tag = '';
let isTrial = false;

// What the editor's text began as. A text also changes with the token, and a tag with a restart.
let draftOf = { text: '', tag };

/** @type {((settings: Settings, text: string) => void)[]} */
const followers = [];

/** @type {string[]} */
let faults = [];

/** @param {typeof followers[0]} follower */
export const followConfig = follower => followers.push(follower);

/** Takes what the device takes: comments, trailing commas, and keys and words in any case. @param {string} text @returns {Settings} */
export function parse(text) {
  const plain = text
    .replace(/("(?:\\.|[^"\\])*")|(?:\/\/|#).*|\/\*[^]*?\*\/|([^"/#]+)/g, (_, quoted, other) => quoted?.replaceAll('\t', '\\t') ?? other?.toLowerCase().replace(/[\s\u200b-\u200f]/g, ' ') ?? ' ')
    .replace(/("(?:\\.|[^"\\])*")(\s*:)?|,(?=\s*[\]}])/g, (_, quoted, colon) => (colon ? `${quoted.toLowerCase()}:` : (quoted ?? '')));
  return JSON.parse(plain);
}

/** @param {Settings} settings @param {string} path */
export const valueAt = (settings, path) => path.toLowerCase().split('.').reduce((section, key) => section?.[key], /** @type {any} */ (settings));

/** @param {string} fault */
const lineOf = fault => Number(/^\w+: line (\d+):/.exec(fault)?.[1] ?? 0);

function numberLines() {
  const faulty = faults.map(lineOf);
  const numbers = editor.value.split('\n').map((_, index) => element('li', { className: faulty.includes(index + 1) ? 'faulty' : '' }, `${index + 1}`));
  byId('lines').replaceChildren(...numbers);
  byId('lines').scrollTop = editor.scrollTop;
}

/** @param {number} line */
function goTo(line) {
  const lines = editor.value.split('\n');
  const start = lines.slice(0, Math.max(line - 1, 0)).reduce((sum, text) => sum + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = (editor.scrollHeight * (line - 3)) / lines.length;
}

/** @param {string[]} found */
function showFaults(found) {
  faults = found;
  byId('faults').replaceChildren(...found.map(fault => element('li', {}, element('button', { onclick: () => goTo(lineOf(fault)) }, fault))));
  numberLines();
}

/** A file's comments may be in an old code page. @param {ArrayBuffer} bytes */
function decode(bytes) {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function revert() {
  editor.value = loaded;
  draftOf = { text: loaded, tag };
}

/** Text that has been edited and not stored stays in the editor. */
export async function loadConfig() {
  const response = await request('config');
  loaded = decode(await response.arrayBuffer());
  tag = response.headers.get('ETag') ?? '';
  if (editor.value === draftOf.text.replace(/\r\n?/g, '\n')) revert();
  numberLines();
  const settings = parse(loaded);
  followers.forEach(follower => follower(settings, loaded));
}

/** Sends a change, unless the config is no longer the one that the page shows. @param {string} route @param {string} body */
export async function sendConfig(route, body) {
  const seen = loaded;
  try {
    if (tag) return await ask(route, 'PUT', body, tag);
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 412)) throw error;
  }

  // A restart changes the tag too, and so does a secret.
  await loadConfig();
  if (loaded !== seen) throw new Error(STALE);
  return ask(route, 'PUT', body, tag);
}

/** @param {string} key @param {string} json */
async function storeText(key, json) {
  if (isTrial) throw new Error('A trial is running. Keep it or go back first.');
  await sendConfig(`setting?key=${key}`, json);
  await loadConfig();
}

/** Stores each section in one piece, so that no broker is ever sent another's password. @param {import('./edit.js').Edits} edits */
export async function storeEdits(edits) {
  for (const key of new Set(Object.keys(edits).map(path => path.split('.')[0]))) await storeText(key, textOf(edited(loaded, edits), key));
}

/** Stores one key, or with null removes it. @param {string} key @param {unknown} value */
export function store(key, value) {
  const isListOfSections = Array.isArray(value) && typeof value[0] === 'object';
  return storeText(key, isListOfSections ? `[${value.map(item => `\n    ${JSON.stringify(item)}`)}\n  ]` : JSON.stringify(value));
}

followStatus(status => (isTrial = status.config === 'trial'));
editor.oninput = numberLines;
editor.onscroll = () => (byId('lines').scrollTop = editor.scrollTop);
byId('load-config').onclick = attempt(() => {
  revert();
  showFaults([]);
  return loadConfig();
});
byId('save-config').onclick = attempt(async () => {
  const sent = editor.value;
  if (draftOf.text !== loaded && draftOf.tag !== tag) throw new Error('The config has changed since you began to edit it. Copy your edits, press Revert, and put them in again.');
  try {
    showFaults((await sendConfig('config', sent)).warnings ?? []);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    showFaults(error.problems);
    throw new Error(error.error, { cause: error });
  }
  draftOf.text = sent;
  await loadConfig();
});
