// @ts-check
// White balance: set live against a card, and then stored.
import { store } from './config.js';
import { followStatus, put } from './device.js';
import { attempt, byId } from './dom.js';

const sliders = [...byId('balance').querySelectorAll('input')];
const shares = byId('balance').querySelectorAll('span');
let gains = [1, 1, 1];
let running = { configWhiteBalance: gains, pattern: 'none' };
let sending = false;

function draw() {
  sliders.forEach((slider, colour) => {
    slider.valueAsNumber = 100 * gains[colour];
    shares[colour].textContent = `${slider.value} %`;
  });
  byId('card').ariaPressed = `${running.pattern === 'card'}`;
  byId('undo-balance').disabled = byId('keep-balance').disabled = `${gains}` === `${running.configWhiteBalance}`;
}

/** Sends one change at a time, and of those that pile up only the newest. @param {number[]} wanted */
async function set(wanted) {
  gains = wanted;
  draw();
  if (sending) return;
  sending = true;
  for (let sent; sent !== gains; ) {
    sent = gains;
    await attempt(() => put('whiteBalance', { whiteBalance: gains }))();
  }
  sending = false;
}

followStatus(status => {
  running = status;
  if (!sending) gains = status.whiteBalance;
  draw();
});

// Only the slider that moved is read, since the config's gains may be finer than its steps.
sliders.forEach((slider, moved) => {
  slider.oninput = () => set(gains.map((gain, colour) => (colour === moved ? slider.valueAsNumber / 100 : gain)));
});
byId('card').onclick = attempt(() => put('pattern', { pattern: running.pattern === 'card' ? 'none' : 'card' }));
byId('undo-balance').onclick = () => set(running.configWhiteBalance);
byId('keep-balance').onclick = attempt(() => store('display.whiteBalance', gains));
