// The hands of a user of hub75 identify, on a phone. It prints each question that the page shows, and reads what to do about it.
// Usage: node identify.mjs ADDRESS [FOLDER FOR SCREENSHOTS]
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PHONE, assertFitsPhone, withPage } from '../browser.mjs';

const [address, screenshots] = process.argv.slice(2);
const FINGER_MISSES_BY = 3;

const press = (page, name) => page.getByRole('button', { name, exact: true }).tap();

async function tapLed(canvas, width, height, x, y) {
  const box = await canvas.boundingBox();
  await canvas.tap({ position: { x: ((x + 0.5) * box.width) / width, y: ((y + 0.5) * box.height) / height } });
}

const hands = {
  async numbers(page, { values }) {
    for (const [index, value] of values.entries()) {
      await page.locator('input').nth(index).fill(`${value}`);
    }
    return () => press(page, 'Next');
  },

  async text(page, { values }) {
    await page.locator('input').fill(String.fromCharCode(...values));
    return () => press(page, 'Next');
  },

  choice: (page, { values }) => () => page.locator(`main button[value="${values[0]}"]`).tap(),

  // Misses each bar, as a finger would, and then goes by the column that the page names.
  async bars(page, { values, width, height }) {
    for (let at = 0; at < values.length; at += 2) {
      const [x, y] = values.slice(at);
      if (x < 0) {
        await page.getByRole('button', { name: 'I cannot see' }).tap();
        continue;
      }
      await tapLed(page.locator('canvas').first(), width, height, x + (x < width / 2 ? FINGER_MISSES_BY : -FINGER_MISSES_BY), y);
      const column = async () => Number((await page.locator('[aria-live]').textContent()).match(/column (\d+) from the left/)[1]) - 1;
      const closeUp = page.getByRole('img', { name: 'Close-up' });
      await tapLed(closeUp, 13, 3, 6 + Math.sign(x - await column()) * 2, 1);
      while (await column() !== x) {
        await press(page, await column() < x ? 'Right' : 'Left');
      }
    }
    return () => press(page, 'Done');
  },

  async rows(page, { values }) {
    for (const line of values) {
      await press(page, `${line + 1}`);
    }
    return () => press(page, 'Done');
  },

  async place(page, { values: [x, y, rotation], turns }) {
    await page.locator('canvas').tap({ position: { x: 5, y: 5 } });
    for (let turned = turns; turned !== rotation; turned = (turned + 90) % 360) {
      await page.getByRole('button', { name: 'Turn it' }).tap();
    }
    await page.getByLabel('LEDs right').fill(`${x}`);
    await page.getByLabel('LEDs down').fill(`${y}`);
    return () => press(page, 'Done');
  },

  button: (page, { name }) => () => press(page, name),
};

await withPage(address, async page => {
  const orders = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
  for (let step = 0; ; step++) {
    await page.locator(`main[data-step="${step}"]`).waitFor();
    assert.equal(await page.locator('#trouble').textContent(), '');
    console.log(JSON.stringify(await page.locator('body').innerText()));
    const { value: line, done } = await orders.next();
    const order = done ? null : JSON.parse(line);
    const submit = await hands[order?.kind]?.(page, order);
    await assertFitsPhone(page);
    if (screenshots) {
      await page.screenshot({ path: join(screenshots, `${step}.png`), fullPage: true });
    }
    if (done) {
      return;
    }
    await submit();
  }
}, { viewport: PHONE, hasTouch: true });
