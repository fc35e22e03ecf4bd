// @ts-check
// Writes the device's format for pictures and animations. docs/standalone.md has it, and ClipWriter.cs is this in C#.

const [KEEP, REPEAT, ABOVE, COLOR, SHOW, NEAR] = [0x80, 0x90, 0xa0, 0xb0, 0xb1, 0xc0];
const LONGEST_RUN = 271;
const MOST = 0xffff;

/** How far a channel may be from the picture's. The first that fits is used. */
export const TOLERANCES = [0, 6, 14];

/** @param {number} color */
const channelsOf = color => [color >> 16, (color >> 8) & 255, color & 255];

/** @param {number} color */
const placeOf = color => (3 * (color >> 16) + 5 * ((color >> 8) & 255) + 7 * (color & 255)) % 128;

/** @param {number} number */
const word = number => [number & 255, (number >> 8) & 255];

export class ClipWriter {
  /** @type {number[]} */
  #bytes = [];
  #recent = new Int32Array(128);
  #color = 0;
  #frames = 0;
  #milliseconds = 0;

  /** @param {number} width @param {number} height @param {number} tolerance */
  constructor(width, height, tolerance) {
    this.width = width;
    this.height = height;
    this.tolerance = tolerance;
    this.shown = new Int32Array(width * height);
  }

  get size() {
    return 16 + this.#bytes.length;
  }

  /** @param {ArrayLike<number>} rgba @param {number} delay in milliseconds */
  add(rgba, delay) {
    const wanted = this.shown.map((_, pixel) => (rgba[4 * pixel] << 16) | (rgba[4 * pixel + 1] << 8) | rgba[4 * pixel + 2]);
    for (let pixel = 0; pixel < wanted.length; ) pixel += this.#run(wanted, pixel) || this.#put(wanted[pixel], pixel);
    const kept = Math.min(Math.max(delay, 1), MOST);
    this.#bytes.push(SHOW, ...word(kept));
    this.#milliseconds += kept;
    if (++this.#frames > MOST || this.#milliseconds >= 2 ** 31) throw new Error('it is too long');
  }

  finish() {
    const numbers = [1, this.width, this.height, this.#frames, this.#milliseconds, this.#milliseconds >> 16];
    return Uint8Array.from([...new TextEncoder().encode('H75C'), ...numbers.flatMap(word), ...this.#bytes]);
  }

  /** @param {number} one @param {number} other */
  #isClose(one, other) {
    const closeAt = (/** @type {number} */ shift) => Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)) <= this.tolerance;
    return one === other || (closeAt(0) && closeAt(8) && closeAt(16));
  }

  /** Writes the longest run that starts here, and returns its length. @param {Int32Array} wanted @param {number} pixel */
  #run(wanted, pixel) {
    /** @param {number} kind @param {number} at @returns {number} */
    const given = (kind, at) => (kind === KEEP ? this.shown[at] : kind === REPEAT ? this.#color : this.shown[pixel - this.width + ((at - pixel) % this.width)]);
    let [best, longest] = [0, 0];
    for (const kind of [KEEP, REPEAT, ABOVE]) {
      const most = (kind === KEEP && !this.#frames) || (kind === ABOVE && pixel < this.width) ? 0 : Math.min(LONGEST_RUN, wanted.length - pixel);
      let count = 0;
      while (count < most && this.#isClose(given(kind, pixel + count), wanted[pixel + count])) count++;
      if (count > longest) [best, longest] = [kind, count];
    }
    for (let at = pixel; at < pixel + longest; at++) this.shown[at] = given(best, at);
    if (longest) this.#bytes.push(...(longest < 16 ? [best + longest - 1] : [best + 15, longest - 16]));
    return longest;
  }

  /** @param {number} color @param {number} pixel */
  #put(color, pixel) {
    const place = this.tolerance ? this.#recent.findIndex(recent => this.#isClose(recent, color)) : this.#recent.indexOf(color);
    const last = channelsOf(this.#color);
    const [red, green, blue] = channelsOf(color).map((value, channel) => value - last[channel]);
    const isNear = green >= -32 && green < 32 && [red, blue].every(step => step - green >= -8 && step - green < 8);
    this.#bytes.push(...(place >= 0 ? [place] : isNear ? [NEAR + green + 32, ((red - green + 8) << 4) | (blue - green + 8)] : [COLOR, ...channelsOf(color)]));
    this.#color = this.shown[pixel] = place >= 0 ? this.#recent[place] : color;
    this.#recent[placeOf(this.#color)] = this.#color;
    return 1;
  }
}
