// @ts-check
// The form that describes the wall, and the search for the choice that makes it look right.
import { cablingsFor, drawGrid, gridOf, layoutEdits } from './cabling.js';
import { followConfig, valueAt } from './config.js';
import { catalogue, cures, scansFor, wiringsFor } from './cures.js';
import { followStatus, Refusal } from './device.js';
import { byId, element, warn } from './dom.js';
import { fieldsIn, offer, plain, settle, show, valueIn } from './fields.js';
import { choices, choose, enqueue, followChoices, isNewWall, tryChoices, wanted } from './trial.js';

/** @typedef {import('./edit.js').Edits} Edits */

const section = byId('describe');

/** @type {import('./fields.js').Field[]} */
const fields = [];

/** @type {import('./cures.js').Catalogue | undefined} */
let known;

/** @type {Promise<void> | undefined} */
let learning;

/** @type {{ cures: import('./cures.js').Cure[], at: number, before: Edits } | undefined} */
let search;

/** @param {object} change */
function regridded(change) {
  const grid = { ...gridOf(wanted()), ...change };
  const ways = cablingsFor(grid.rows).map(([cabling]) => cabling);
  return layoutEdits({ ...grid, cabling: ways.includes(grid.cabling) ? grid.cabling : ways[0] });
}

/** A wiring is for one size. A list of places is in LEDs. @param {'width' | 'height'} side @returns {(leds: number) => Edits} */
const resized = side => leds => ({
  ...(wanted().layout?.panels && gridOf(wanted()).cabling ? regridded({ [side]: leds }) : {}),
  [`panel.${side}`]: leds,
  'panel.addresses': null,
  'panel.lanes': null,
  'panel.wiring': null,
});

/** What a field's value means, where that is more than its own key. @type {Record<string, (value: any) => Edits | Promise<Edits>>} */
const meanings = {
  'panel.width': resized('width'),
  'panel.height': resized('height'),
  'panel.driver': driver => ({ 'panel.driver': driver, 'panel.driverRegisters': null, 'panel.spwm': null }),
  'layout.rows': rows => regridded({ rows }),
  'layout.cols': cols => regridded({ cols }),
  cabling: cabling => regridded({ cabling }),
  async 'panel.addresses'(addresses) {
    const scan = scansFor(wanted()).find(other => other.addresses === addresses);
    return scan ? (await wiringsFor(wanted(), scan))[0].edits : { 'panel.addresses': addresses, 'panel.lanes': null, 'panel.wiring': null };
  },
};

/** @param {import('./fields.js').Field} field */
function watch(field) {
  fields.push(field);
  field.onchange = () => {
    if (!field.reportValidity()) return;
    const value = valueIn(field);
    enqueue(async isLast => {
      const edits = (await meanings[field.name]?.(value)) ?? { [field.name]: value };
      search = undefined;
      if (valueIn(field) === value) settle(field);
      choose({ ...choices(), ...edits });
      if (isLast()) await tryChoices();
    });
  };
}

function draw() {
  const settings = wanted();
  const grid = gridOf(settings);
  const boards = known?.boards.filter(board => board.chip === known?.chip) ?? [];
  const board = settings.board ?? boards[0]?.name;
  offer(byId('board'), [...boards.map(({ name }) => [name]), ...(known?.boards ?? []).filter(other => !boards.includes(other)).map(({ name }) => [name, `${name} (another chip)`])]);
  offer(byId('scan'), [['', 'I do not know'], ...scansFor(settings).map(({ addresses }) => [`${addresses}`, `1/${addresses} scan, or ${addresses}S`])]);
  offer(byId('cabling'), grid.cabling ? cablingsFor(grid.rows) : [['', 'As listed in the JSON'], ...cablingsFor(grid.rows)]);

  /** @type {Edits} */
  const derived = { board, 'panel.width': grid.width, 'panel.height': grid.height, 'layout.rows': grid.rows, 'layout.cols': grid.cols, cabling: grid.cabling };
  for (const field of fields) show(field, derived[field.name] ?? valueAt(settings, field.name));
  const pins = known?.boards.find(({ name }) => name === byId('board').value)?.pins;
  byId('pins').querySelectorAll('input').forEach((pin, signal) => (pin.placeholder = `${pins?.[signal] ?? ''}`));

  const drawing = JSON.stringify(grid);
  if (byId('drawing').dataset.grid !== drawing) drawGrid(byId('drawing'), grid);
  byId('drawing').dataset.grid = drawing;

  if (byId('verdict').hidden) search = undefined;
  byId('symptoms').hidden = search !== undefined;
  byId('search').hidden = search === undefined;
  byId('cure').textContent = search && search.at >= 0 ? `${search.at + 1} of ${search.cures.length}: ${search.cures[search.at].words}` : '';
}

// Only a visitor who comes to the form costs the device its lists.
function learn() {
  learning ??= catalogue().then(lists => {
    known = lists;
    byId('column-chips').replaceChildren(...[...new Set([...lists.drivers, ...lists.columnChips])].map(name => new Option(name)));
    byId('row-chips').replaceChildren(...[...lists.rowDecoders, ...lists.rowChips].map(name => new Option(name)));
    byId('pins').replaceChildren(...lists.signals.map(signal => element('label', {}, signal.toUpperCase(), element('input', { name: `pins.${signal}`, type: 'number', min: '-1' }))));
    fieldsIn(byId('pins')).forEach(watch);
    warn('lists', []);
    draw();
  }, error => {
    learning = undefined;
    warn('lists', [error.message]);
  });
}

/** Goes on to the next cure that the device will run. @param {number} direction */
async function step(direction) {
  for (let left = search?.cures.length ?? 0; search && left > 0; left--) {
    search.at = (search.at + direction + search.cures.length) % search.cures.length;
    choose({ ...search.before, ...search.cures[search.at].edits });
    try {
      return await tryChoices();
    } catch (error) {
      if (!(error instanceof Refusal && [400, 409].includes(error.status)) || left === 1) throw error;
    }
  }
}

/** @param {string} symptom */
async function beginSearch(symptom) {
  const settings = wanted();
  const found = await cures[symptom](settings);

  /** A key that is absent counts as the first cure's. @param {import('./cures.js').Cure} cure */
  const isOn = ({ edits }) => Object.entries(edits).every(([path, value]) =>
    plain(JSON.stringify(value)) === plain(JSON.stringify(valueAt(settings, path) ?? (value === null ? null : found[0].edits[path]))));
  search = { cures: found, at: found.findIndex(isOn), before: choices() };
  await step(1);
}

fieldsIn(section).forEach(watch);
followChoices(draw);
byId('try-wall').onclick = () => enqueue(async () => {
  await tryChoices();
  byId('comparison').scrollIntoView({ block: 'center' });
});
byId('symptom').onchange = () => {
  const symptom = byId('symptom').value;
  byId('symptom').value = '';
  if (symptom) enqueue(() => beginSearch(symptom));
};
byId('next').onclick = () => enqueue(() => step(1));
byId('previous').onclick = () => enqueue(() => step(-1));
byId('accept').onclick = () => enqueue(async () => {
  search = undefined;
  draw();
});
byId('give-up').onclick = () => enqueue(() => {
  const before = search?.before ?? choices();
  search = undefined;
  choose(before);
  return tryChoices();
});

// The fields show the config again, whatever was typed into them.
byId('drop-wall').addEventListener('click', () => fields.forEach(settle));

followStatus(status => {
  byId('depth').textContent = [`The board gives this wall ${status.depth} bits a colour, and redraws it ${Math.round(status.refreshHz)} times a second.`, ...status.notes].join('\n');
});

// A wall that nobody has described needs this form before anything else.
let isFirstConfig = true;
followConfig(settings => {
  if (isFirstConfig && isNewWall(settings)) {
    byId('first').append(section);
    byId('welcome').hidden = false;
    learn();
  }
  isFirstConfig = false;
});
section.addEventListener('focusin', learn);
new IntersectionObserver(entries => entries.some(entry => entry.isIntersecting) && learn()).observe(section);
