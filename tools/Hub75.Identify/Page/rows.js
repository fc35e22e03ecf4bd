// @ts-check
// Marking rows. Each has a numbered button, since a finger cannot hit one row in 64; the drawing shows what is marked.
import { button, element, row } from './dom.js';
import { LIGHTS, LedCanvas } from './leds.js';

/** @import { Answer, RowsQuestion } from './view.js' */

/**
 * @param {RowsQuestion} question
 * @param {Answer} answer
 */
export function rowsForm({ width, height, areColumns }, answer) {
  const lit = Array.from({ length: areColumns ? width : height }, () => false);
  const leds = new LedCanvas(width, height, 'The first panel');
  const buttons = lit.map((_, line) => button(`${line + 1}`, () => toggle(line)));

  /** @param {number} line */
  function toggle(line) {
    lit[line] = !lit[line];
    draw();
  }

  function draw() {
    leds.clear(0, 0);
    for (let led = 0; led < width * height; led++) {
      const [x, y] = [led % width, Math.floor(led / width)];
      leds.led(x, y, LIGHTS.indexOf(lit[areColumns ? x : y] ? 'White' : 'Off'));
    }
    leds.rule(leds, !areColumns);
    buttons.forEach((toggler, line) => (toggler.ariaPressed = `${lit[line]}`));
  }

  leds.onTap((x, y) => toggle(areColumns ? x : y));
  draw();
  const done = button('Done', () => answer(lit.flatMap((isLit, line) => (isLit ? [line] : []))), { className: 'main' });
  return element('div', {}, leds.canvas, element('div', { className: 'lines' }, ...buttons), row(done));
}
