// @ts-check
// The stored pictures. The browser decodes and scales a file, and sends the device a clip.
import { ClipWriter, TOLERANCES } from './clip.js';
import { ask, put, request } from './device.js';
import { attempt, byId, element, kibibytes } from './dom.js';
import { gifFrames, isGif } from './gif.js';

/** @typedef {{ name: string } & Record<'bytes' | 'width' | 'height' | 'frames' | 'milliseconds', number>} Clip */

const LONGEST_NAME = 48;
const STILL_MS = 100;

/** @type {{ freeBytes: number, items: Clip[] }} */
let stored = { freeBytes: 0, items: [] };

export const clipNames = () => stored.items.map(clip => clip.name);

/** @param {string} name */
const routeOf = name => `content?name=${encodeURIComponent(name)}`;

/** @param {Clip} clip */
function row({ name, bytes, frames, milliseconds }) {
  const facts = `${frames > 1 ? `${frames} frames, ${(milliseconds / 1000).toFixed(1)} s` : 'Still'}, ${kibibytes(bytes)}`;
  const remove = async () => confirm(`Remove ${name} from the wall?`) && listClips(routeOf(name), 'DELETE');
  return element(
    'li',
    { className: 'row' },
    element('div', {}, name, element('small', {}, facts)),
    element('button', { className: 'fixed', ariaLabel: `Play ${name}`, onclick: attempt(() => put('play', { play: name })) }, 'Play'),
    element('button', { className: 'fixed', ariaLabel: `Remove ${name}`, onclick: attempt(remove) }, '✕'),
  );
}

/** Asks a route that answers with the list. @param {string} route @param {string} method @param {Blob} [body] */
export async function listClips(route = 'content', method = 'GET', body = undefined) {
  stored = await (await request(route, method, body)).json();
  byId('room').textContent = `${kibibytes(stored.freeBytes)} free`;
  byId('clips').replaceChildren(...stored.items.map(row));
  document.dispatchEvent(new Event('clips'));
}

/** @param {number} width @param {number} height */
const newContext = (width, height) =>
  /** @type {CanvasRenderingContext2D} */ (element('canvas', { width, height }).getContext('2d', { willReadFrequently: true }));

/** @param {File} file */
async function* framesOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isGif(bytes)) {
    const image = await createImageBitmap(file).catch(() => Promise.reject(new Error('this browser cannot read it as a picture')));
    yield { image, delay: STILL_MS };
    return;
  }
  let context;
  for (const { width, height, rgba, delay } of gifFrames(bytes)) {
    context ??= newContext(width, height);
    context.putImageData(new ImageData(rgba, width, height), 0, 0);
    yield { image: context.canvas, delay };
  }
  if (!context) throw new Error('it has no frames');
}

/** Gives up once the clip is larger than the room. @param {File} file @param {ClipWriter} writer */
async function convert(file, writer) {
  const wall = newContext(writer.width, writer.height);
  for await (const { image, delay } of framesOf(file)) {
    const scale = Math.min(writer.width / image.width, writer.height / image.height);
    const [width, height] = [image.width, image.height].map(side => Math.max(1, Math.round(side * scale)));
    Object.assign(wall, { imageSmoothingEnabled: scale < 1, imageSmoothingQuality: 'high' }).fillRect(0, 0, writer.width, writer.height);
    wall.drawImage(image, (writer.width - width) >> 1, (writer.height - height) >> 1, width, height);
    writer.add(wall.getImageData(0, 0, writer.width, writer.height).data, delay);
    if (writer.size > stored.freeBytes) return undefined;
    await new Promise(resolve => setTimeout(resolve));
  }
  return writer.finish();
}

/** A long name loses its middle, so that two of a series stay apart. @param {string} name */
function shorten(name) {
  const letters = [...name.replace(/[\p{Cc}\p{Cs}\uFFFD]/gu, '_').trim()];
  while (new TextEncoder().encode(letters.join('')).length > LONGEST_NAME) letters.splice(letters.length >> 1, 1);
  return letters.join('');
}

/** @param {File} file */
async function add(file) {
  const name = shorten(file.name);
  const { width, height } = await ask('status');
  await listClips();
  if (clipNames().includes(name) && !confirm(`Replace ${name}?`)) return '';
  for (const tolerance of TOLERANCES) {
    byId('progress').textContent = `Converting ${name}...`;
    const clip = await convert(file, new ClipWriter(width, height, tolerance)).catch(error => Promise.reject(new Error(`${name} was not added: ${error.message}.`)));
    if (clip) {
      byId('progress').textContent = `Sending ${name}...`;
      await listClips(routeOf(name), 'PUT', new Blob([clip]));
      return `Stored ${name}${tolerance ? ', with fewer shades so that it fits' : ''}.`;
    }
  }
  throw new Error(`${name} does not fit in the ${kibibytes(stored.freeBytes)} that are free. Remove something, or shorten it.`);
}

const upload = byId('upload');
upload.onchange = attempt(async () => {
  const reports = [];
  upload.disabled = true;
  try {
    for (const file of upload.files ?? []) reports.push(await add(file));
  } finally {
    Object.assign(upload, { disabled: false, value: '' });
    byId('progress').textContent = reports.join(' ');
  }
});
