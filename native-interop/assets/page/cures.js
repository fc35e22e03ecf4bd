// @ts-check
// What to try, the likeliest first, for each way in which a wall can look wrong. The names come from the device.
import { cablingsFor, gridOf, layoutEdits } from './cabling.js';
import { request } from './device.js';
import { plain } from './fields.js';

/** @typedef {import('./config.js').Settings} Settings */
/** @typedef {{ words: string, edits: import('./edit.js').Edits }} Cure */
/**
 * @typedef {{ chip: string, boards: { name: string, chip: string, pins: number[] }[] }
 *   & Record<'signals' | 'drivers' | 'rowDecoders' | 'columnChips' | 'rowChips', string[]>} Catalogue
 */

// Panels with more rows to an address are rare enough to be chosen by their label.
const MOST_BANDS_SEARCHED = 4;

/** @type {Map<string, any>} */
const replies = new Map();

/** @param {string} route */
async function lookUp(route) {
  if (!replies.has(route)) replies.set(route, await (await request(route)).json());
  return replies.get(route);
}

/** @returns {Promise<Catalogue>} */
export const catalogue = () => lookUp('catalogue');

/** The scans that a panel of this height can have, the usual one first. @param {Settings} settings */
export function scansFor(settings) {
  const { height } = gridOf(settings);
  const usual = plain(settings.panel?.connector) === 'hub12' ? 1 : 2;
  return [...[1, 2, 4, 8].map(bands => ({ bands, addresses: height / usual / bands, lanes: null })), ...(usual === 2 && height <= 32 ? [{ bands: 1, addresses: height, lanes: 1 }] : [])]
    .filter(scan => Number.isInteger(scan.addresses));
}

/** Every wiring that such a scan can have. Those with a block width come last, by their letters. @param {Settings} settings @param {ReturnType<typeof scansFor>[0]} scan */
export async function wiringsFor(settings, { bands, addresses, lanes }) {
  /** @type {string[]} */
  const names = bands === 1 ? ['standard'] : (await lookUp(`wirings?width=${gridOf(settings).width}&bands=${bands}`)).wirings;

  /** @param {string} name */
  const rarity = name => names.findIndex(other => other.startsWith(/^(.-.-.)-\d+$/.exec(name)?.[1] ?? '?')) + 1;
  return [...names].sort((one, other) => rarity(one) - rarity(other)).map(name => ({
    words: `1/${addresses} scan, ${name}`,
    edits: { 'panel.addresses': addresses, 'panel.lanes': lanes, 'panel.wiring': bands === 1 ? null : name },
    isRare: rarity(name) > 0,
  }));
}

/** @param {string} path @param {(string | number)[]} values */
const each = (path, values) => values.map(value => ({ words: `${value}`, edits: { [path]: value } }));

/** @param {Cure[]} slow @param {Cure[]} fast */
const pairs = (slow, fast) => slow.flatMap(one => fast.map(other => ({ words: `${other.words}, ${one.words}`, edits: { ...one.edits, ...other.edits } })));

/** @type {Record<string, (settings: Settings) => Promise<Cure[]> | Cure[]>} */
export const cures = {
  // Chips that hold the picture are tried only by name: their signals would drive any other panel too hard.
  async dark() {
    const { drivers, rowDecoders } = await catalogue();
    const alone = each('panel.driver', drivers);
    return [...alone, ...pairs(each('panel.rowDecoder', rowDecoders.slice(1)), alone)];
  },

  rows: async () => each('panel.rowDecoder', (await catalogue()).rowDecoders),

  // A scan that was named comes first, in full. Of the others, the common wirings come before any rare one.
  async scrambled(settings) {
    const scans = scansFor(settings);
    const named = scans.find(scan => scan.bands > 1 && scan.addresses === Number(settings.panel?.addresses));
    const others = [];
    for (const scan of scans) {
      if (scan !== named && scan.bands <= MOST_BANDS_SEARCHED) others.push(...(await wiringsFor(settings, scan)));
    }
    return [...(named ? await wiringsFor(settings, named) : []), ...others.sort((one, other) => Number(one.isRare) - Number(other.isRare))];
  },

  places(settings) {
    const grid = gridOf(settings);
    return cablingsFor(grid.rows).map(([cabling, words]) => ({ words, edits: layoutEdits({ ...grid, cabling }) }));
  },

  colours: () => each('panel.colorOrder', ['rgb', 'rbg', 'grb', 'gbr', 'brg', 'bgr']),

  clock: () => pairs(each('display.clockMHz', [20, 10, 5]).map(cure => ({ ...cure, words: `${cure.words} MHz` })), each('display.clockPhase', ['rising', 'falling'])),

  ghosts: () => each('display.blanking', [1, 2, 4, 8, 16]),
};
