// @ts-check
// Browsers hand a script the frames of a GIF only over HTTPS, which a board does not speak.

const MOST_PIXELS = 4096 * 4096;
const MOST_CODES = 4096;

// As in browsers, for which animations are made: a delay of 10 ms or less means a tenth of a second.
const UNSET_DELAY_MS = 100;

const damaged = () => new Error('it is damaged or cut short');

/** @param {Uint8Array} file */
export const isGif = file => String.fromCharCode(...file.subarray(0, 4)) === 'GIF8';

/** @param {Uint8Array} data @param {number} rootBits @param {number} count */
function expand(data, rootBits, count) {
  if (rootBits < 1 || rootBits > 11) throw damaged();
  const clear = 1 << rootBits;
  const pixels = new Uint8Array(count);

  // Each code stands for a stretch of what has been written.
  const [starts, lengths] = [new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)];
  let [next, bits, written, last] = [clear + 2, rootBits + 1, 0, 0];
  for (let bit = 0; written < count && bit + bits <= 8 * data.length; ) {
    const at = bit >> 3;
    const code = ((data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear + 1) break;
    if (code === clear) {
      [next, bits, last] = [clear + 2, rootBits + 1, 0];
      continue;
    }
    if (last > 0 && next < MOST_CODES) {
      [starts[next], lengths[next]] = [written - last, last + 1];
      next++;
    }
    if (code >= next) throw damaged();
    last = code < clear ? 1 : lengths[code];
    for (let index = 0; index < last; index++) pixels[written++] = code < clear ? code : pixels[starts[code] + index];
    if (next >= 1 << bits && bits < 12) bits++;
  }
  if (written < count) throw damaged();
  return pixels;
}

/** The rows in the order in which the file has them. @param {number} height @param {boolean} interlaced */
function rowsOf(height, interlaced) {
  const rows = Array.from({ length: height }, (_, y) => y);
  const passOf = (/** @type {number} */ y) => (y % 8 === 0 ? 0 : y % 4 === 0 ? 1 : y % 2 === 0 ? 2 : 3);
  return interlaced ? rows.sort((one, other) => passOf(one) - passOf(other)) : rows;
}

/**
 * Each frame as a viewer shows it. Its pixels are valid until the next.
 * @param {Uint8Array} file
 * @returns {Generator<{ width: number, height: number, rgba: Uint8ClampedArray<ArrayBuffer>, delay: number }>}
 */
export function* gifFrames(file) {
  let at = 6;
  const take = (/** @type {number} */ count) => {
    if (at + count > file.length) throw damaged();
    return file.subarray(at, (at += count));
  };
  const byte = () => take(1)[0];
  const word = () => byte() | (byte() << 8);
  const paletteFor = (/** @type {number} */ flags) => (flags & 0x80 ? take(6 << (flags & 7)) : undefined);
  const blocks = () => {
    const parts = [];
    for (let length; (length = byte()); ) parts.push(take(length));
    const data = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    parts.reduce((to, part) => (data.set(part, to), to + part.length), 0);
    return data;
  };

  const [width, height, [screenFlags]] = [word(), word(), take(3)];
  if (!(width * height) || width * height > MOST_PIXELS) throw new Error(`it is ${width}x${height}, and the limit is 4096x4096`);
  const screenPalette = paletteFor(screenFlags);
  const rgba = new Uint8ClampedArray(4 * width * height);
  let control = new Uint8Array(4);
  for (let block; (block = byte()) !== 0x3b; ) {
    if (block === 0x21) {
      const [label, data] = [byte(), blocks()];
      control = label === 0xf9 ? data : control;
      continue;
    }
    const [left, top, columns, rows, flags] = [word(), word(), word(), word(), byte()];
    const palette = paletteFor(flags) ?? screenPalette;
    if (block !== 0x2c || !palette || columns * rows > MOST_PIXELS) throw damaged();
    const rootBits = byte();
    const pixels = expand(blocks(), rootBits, columns * rows);
    const [disposal, transparent, delay] = [(control[0] >> 2) & 7, control[0] & 1 ? control[3] : -1, 10 * (control[1] | (control[2] << 8))];
    const before = disposal === 3 ? rgba.slice() : undefined;
    const shown = Math.max(0, Math.min(columns, width - left));
    rowsOf(rows, (flags & 0x40) !== 0).forEach((y, row) => {
      for (let x = 0, to = 4 * ((top + y) * width + left); x < shown; x++, to += 4) {
        const index = pixels[row * columns + x];
        if (index === transparent) continue;
        for (let channel = 0; channel < 4; channel++) rgba[to + channel] = channel === 3 ? 255 : palette[3 * index + channel];
      }
    });
    yield { width, height, rgba, delay: delay > 10 ? delay : UNSET_DELAY_MS };

    if (before) rgba.set(before);
    for (let y = top; disposal === 2 && y < top + rows; y++) rgba.fill(0, 4 * (y * width + left), 4 * (y * width + left + shown));
    control = new Uint8Array(4);
  }
}
