// @ts-check
// Placing a panel. A tap puts it against the panels already placed; numbers move it from there, for a gap or an offset.
import { button, element, row } from './dom.js';
import { LedCanvas } from './leds.js';

/** @import { Answer, PlaceQuestion } from './view.js' */

const FARTHEST = 4096;

/**
 * @param {PlaceQuestion} question
 * @param {Answer} answer
 */
export function placeForm({ placed, panel, areas, rotation }, answer) {
  const margin = Math.max(panel.width, panel.height) + 2;
  const leds = new LedCanvas(placed.width + 2 * margin, placed.height + 2 * margin, 'The wall');
  const [across, down] = [0, 1].map(() => element('input', { type: 'number', required: true, min: `${-FARTHEST}`, max: `${FARTHEST}`, oninput: draw }));
  const size = () => (rotation % 180 ? [panel.height, panel.width] : [panel.width, panel.height]);

  /**
   * Takes the free place nearest to that LED in which it lines up with another panel.
   * @param {number} x
   * @param {number} y
   */
  function snapTo(x, y) {
    const [width, height] = size();
    const distance = (/** @type {number[]} */ [left, top]) => Math.hypot(left + width / 2 - x, top + height / 2 - y);
    const [[left, top]] = areas
      .flatMap(([l, t, w, h]) => [l - width, l, l + w - width, l + w].flatMap(left => [t - height, t, t + h - height, t + h].map(top => [left, top])))
      .filter(([left, top]) => areas.every(([l, t, w, h]) => left >= l + w || l >= left + width || top >= t + h || t >= top + height))
      .sort((one, other) => distance(one) - distance(other));
    [across.valueAsNumber, down.valueAsNumber] = [left, top];
    draw();
  }

  function turn() {
    const before = size();
    rotation = (rotation + 90) % 360;
    tapped ??= [across.valueAsNumber + before[0] / 2, down.valueAsNumber + before[1] / 2];
    snapTo(tapped[0], tapped[1]);
  }

  function draw() {
    const [width, height] = size();
    leds.clear(-margin, -margin);
    leds.pen.fillStyle = '#1e2228';
    leds.pen.fillRect(-margin, -margin, leds.width, leds.height);
    leds.draw(placed);
    leds.draw(panel, (x, y) => {
      const [dx, dy] = [[x, y], [width - 1 - y, x], [width - 1 - x, height - 1 - y], [y, height - 1 - x]][rotation / 90];
      return [across.valueAsNumber + dx, down.valueAsNumber + dy];
    });
  }

  /** @type {number[] | undefined} Kept, so that two quarter turns leave the panel where it was. */
  let tapped;
  leds.onTap((x, y) => {
    tapped = [x, y];
    snapTo(x, y);
  });
  const exactly = element('p', { className: 'hint' }, "For a gap or an offset, give its top-left corner, counted in LEDs from the blue panels' top-left corner.");
  const fields = element('div', { className: 'row fields narrow' }, element('label', {}, 'LEDs right', across), element('label', {}, 'LEDs down', down));
  const form = element('form', {}, leds.canvas, row(button('Turn it ↻', turn), element('button', { className: 'main' }, 'Done')), exactly, fields);
  form.onsubmit = event => {
    event.preventDefault();
    answer([across.valueAsNumber, down.valueAsNumber, rotation]);
  };
  const [left, top, , height] = areas[areas.length - 1];
  snapTo(left - 1, top + height / 2);
  return form;
}
