// @ts-check
import { clamp, element } from './dom.js';

/** @import { LedImage } from './view.js' */

/** In the order of an image's digits. The next digit is a place with no LED. */
export const LIGHTS = ['Off', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const PAINTS = ['#23262b', '#ff3b30', '#2fe05a', '#ffe433', '#3d7bff', '#e14bff', '#35e6f0', '#ffffff'];
const NO_LED = LIGHTS.length;
const CANVAS_SIDE = 1280;
const RULE_EVERY = 8;

/** Finer gaps than this shimmer when the canvas is scaled down. */
const MOST_LEDS_WITH_GAPS = 64;

/** @param {string} light */
export function swatch(light) {
  const dot = element('span', { className: 'swatch' });
  dot.style.background = PAINTS[LIGHTS.indexOf(light)];
  return dot;
}

/** A canvas that shows a part of a plane of LEDs, and tells which of them is under the pointer. */
export class LedCanvas {
  /**
   * @param {number} width In LEDs.
   * @param {number} height In LEDs.
   * @param {string} description
   */
  constructor(width, height, description) {
    this.pitch = clamp(Math.floor(CANVAS_SIDE / Math.max(width, height)), 1, 40);
    this.canvas = element('canvas', { width: width * this.pitch, height: height * this.pitch, role: 'img', ariaLabel: description });
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext('2d'));
    this.width = width;
    this.height = height;
    this.left = 0;
    this.top = 0;
  }

  /**
   * Clears it, and puts that LED in its top-left corner.
   * @param {number} left
   * @param {number} top
   */
  clear(left, top) {
    this.left = left;
    this.top = top;
    this.pen.reset();
    this.pen.setTransform(this.pitch, 0, 0, this.pitch, -left * this.pitch, -top * this.pitch);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} light An index into LIGHTS.
   */
  led(x, y, light) {
    const gap = Math.max(this.width, this.height) > MOST_LEDS_WITH_GAPS ? 0 : 0.1;
    this.pen.fillStyle = '#000';
    this.pen.fillRect(x, y, 1, 1);
    this.pen.fillStyle = PAINTS[light];
    this.pen.fillRect(x + gap, y + gap, 1 - 2 * gap, 1 - 2 * gap);
  }

  /**
   * @param {LedImage} image
   * @param {(x: number, y: number) => number[]} [moved] Where each of its LEDs goes.
   */
  draw(image, moved = (x, y) => [x, y]) {
    [...image.leds].map(Number).forEach((light, index) => {
      const [x, y] = moved(index % image.width, Math.floor(index / image.width));
      if (light !== NO_LED) {
        this.led(x, y, light);
      }
    });
  }

  /**
   * Draws a line after every eighth column, or row, of an area, to count by.
   * @param {{ width: number, height: number }} area
   * @param {boolean} betweenRows
   * @param {number} [thickness] In LEDs.
   */
  rule({ width, height }, betweenRows, thickness = Math.max(0.12, this.width / 250)) {
    this.pen.fillStyle = '#8792a2';
    for (let at = RULE_EVERY - thickness / 2; at < (betweenRows ? height : width) - 1; at += RULE_EVERY) {
      this.pen.fillRect(betweenRows ? 0 : at, betweenRows ? at : 0, betweenRows ? width : thickness, betweenRows ? thickness : height);
    }
  }

  /** @param {(x: number, y: number) => void} act Is given the LED that was clicked or tapped. */
  onTap(act) {
    this.canvas.classList.add('tap');
    this.canvas.onclick = event => {
      const box = this.canvas.getBoundingClientRect();
      act(
        this.left + Math.floor(((event.clientX - box.left) / box.width) * this.width),
        this.top + Math.floor(((event.clientY - box.top) / box.height) * this.height));
    };
  }
}

/**
 * @param {LedImage} image
 * @param {string} description
 * @param {boolean} isRuled
 */
export function picture(image, description, isRuled) {
  const leds = new LedCanvas(image.width, image.height, description);
  leds.clear(0, 0);
  leds.draw(image);
  if (isRuled) {
    leds.rule(image, false);
    leds.rule(image, true);
  }
  return leds.canvas;
}
