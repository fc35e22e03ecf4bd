// @ts-check
import { followConfig, store } from './config.js';
import { clipNames } from './content.js';
import { put } from './device.js';
import { attempt, byId, element } from './dom.js';
import { fontOf, fontOptions } from './fonts.js';

/** @typedef {{ file?: string, text?: string, clock?: string, color?: string, seconds?: number } & import('./fonts.js').Lettering} Item */

/** @type {Item[]} */
let items = [];
let stored = '[]';

/** @param {string} name @param {Node} control @param {string} className */
const labelled = (name, control, className = '') => element('label', { className }, name, control);

/**
 * @template {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control
 * @param {Item} item
 * @param {Control} control
 * @param {(value: string) => Item} changesFor
 */
function bound(item, control, changesFor) {
  control.oninput = () => Object.assign(item, changesFor(control.value));
  return control;
}

/** @param {string[]} values @param {string} chosen */
const menu = (values, chosen) => element('select', {}, ...[...new Set([...values, chosen])].map(value => new Option(value, value, false, value === chosen)));

/** @param {Item} item */
function subject(item) {
  if (item.file !== undefined) return labelled('Picture', bound(item, menu(clipNames(), item.file), file => ({ file })));
  if (item.clock !== undefined) return labelled('Clock', bound(item, menu(['24h', '12h'], item.clock), clock => ({ clock })));
  return labelled('Text', bound(item, element('textarea', { rows: 1, value: item.text }), text => ({ text })));
}

/** @param {Item} item */
const lettering = item => [
  labelled('Colour', bound(item, element('input', { type: 'color', value: item.color ?? '#ffffff' }), color => ({ color })), 'fixed'),
  labelled('Font', bound(item, element('select', {}, ...fontOptions(item)), fontOf)),
];

/** @param {Item} item @param {number} index */
function row(item, index) {
  /** @param {string} sign @param {string} ariaLabel @param {boolean} disabled @param {() => unknown} change */
  const button = (sign, ariaLabel, disabled, change) => element('button', { className: 'fixed', ariaLabel, disabled, onclick: () => edit(change) }, sign);
  const seconds = element('input', { type: 'number', min: '1', placeholder: '5', value: `${item.seconds ?? ''}` });
  return element(
    'li',
    {},
    element(
      'div',
      { className: 'row' },
      subject(item),
      button('↑', 'Move up', index === 0, () => items.splice(index - 1, 0, ...items.splice(index, 1))),
      button('✕', 'Take out', false, () => items.splice(index, 1)),
    ),
    element(
      'div',
      { className: 'row' },
      ...(item.file === undefined ? lettering(item) : []),
      labelled('Seconds', bound(item, seconds, value => ({ seconds: value ? Number(value) : undefined }))),
    ),
  );
}

/** @param {() => unknown} change */
function edit(change = () => {}) {
  change();
  byId('items').replaceChildren(...items.map(row));
  byId('no-items').hidden = items.length > 0;
  byId('add-file').disabled = clipNames().length === 0;
}

// Items that have been edited and not saved stay.
followConfig(settings => {
  // A stored config runs even if its playlist is none.
  const playlist = Array.isArray(settings.playlist) ? settings.playlist.filter(item => item instanceof Object) : [];
  if (JSON.stringify(items) === stored) edit(() => (items = playlist));
  stored = JSON.stringify(playlist);
});
document.addEventListener('clips', () => edit());
byId('add-file').onclick = () => edit(() => items.push({ file: clipNames().find(name => !items.some(item => item.file === name)) ?? clipNames()[0] }));
byId('add-text').onclick = () => edit(() => items.push({ text: '' }));
byId('add-clock').onclick = () => edit(() => items.push({ clock: '24h' }));
byId('play-clock').onclick = attempt(() => put('play', { play: 'Clock' }));
byId('save-playlist').onclick = attempt(async () => {
  if (JSON.stringify(items) !== stored) await store('playlist', items.length ? items : null);
  await put('play', { play: 'Playlist' });
});
