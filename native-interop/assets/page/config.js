// @ts-check
// The config: its editor, and the keys that other parts of the page store.
import { ask, Refusal, request } from './device.js';
import { attempt, byId, element } from './dom.js';

/** @typedef {Record<string, any>} Settings With every key in lower case. */

const editor = byId('config');
let loaded = '';

/** @type {((settings: Settings) => void)[]} */
const followers = [];

/** @type {string[]} */
let faults = [];

/** @param {(settings: Settings) => void} follower */
export const followConfig = follower => followers.push(follower);

/** Takes what the device takes: comments, trailing commas, and keys and words in any case. @param {string} text @returns {Settings} */
function parse(text) {
  const plain = text
    .replace(/("(?:\\.|[^"\\])*")|(?:\/\/|#).*|\/\*[^]*?\*\/|([^"/#]+)/g, (_, quoted, other) => quoted?.replaceAll('\t', '\\t') ?? other?.toLowerCase().replace(/[\s\u200b-\u200f]/g, ' ') ?? ' ')
    .replace(/("(?:\\.|[^"\\])*")(\s*:)?|,(?=\s*[\]}])/g, (_, quoted, colon) => (colon ? `${quoted.toLowerCase()}:` : (quoted ?? '')));
  return JSON.parse(plain);
}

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

/** Text that has been edited and not stored stays in the editor. */
export async function loadConfig() {
  const text = (await (await request('config')).text()).replace(/\r\n?/g, '\n');
  if (editor.value === loaded) editor.value = text;
  loaded = text;
  numberLines();
  const settings = parse(text);
  followers.forEach(follower => follower(settings));
}

/** Stores one key, or with null removes it. @param {string} key @param {unknown} value */
export async function store(key, value) {
  const isListOfSections = Array.isArray(value) && typeof value[0] === 'object';
  await ask(`setting?key=${key}`, 'PUT', isListOfSections ? `[${value.map(item => `\n    ${JSON.stringify(item)}`)}\n  ]` : JSON.stringify(value));
  await loadConfig();
}

editor.oninput = numberLines;
editor.onscroll = () => (byId('lines').scrollTop = editor.scrollTop);
byId('load-config').onclick = attempt(() => {
  editor.value = loaded;
  showFaults([]);
  return loadConfig();
});
byId('save-config').onclick = attempt(async () => {
  const sent = editor.value;
  try {
    showFaults((await ask('config', 'PUT', sent)).warnings ?? []);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    showFaults(error.problems);
    throw new Error(error.error, { cause: error });
  }
  loaded = sent;
  await loadConfig();
});
