// A user of the page's forms, on a phone, who looks at the simulator's wall.
// Usage: node forms.mjs STORY DEVICE VIEWER TOKEN. HUB75_SCREENSHOTS names a folder for pictures of the page.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { assertFitsPhone, PHONE, withPage } from '../browser.mjs';

const [story, device, viewer, token] = process.argv.slice(2);

const api = (route, method = 'GET', body = undefined) => fetch(`${device}api/${route}`, { method, body, headers: { Authorization: `Bearer ${token}` } });
const status = async () => (await api('status')).json();
const configText = async () => (await api('config')).text();

/** A digit for each LED, whose bits are its lit colours. */
const lit = rgba => Array.from({ length: rgba.length / 4 }, (_, led) => [0, 1, 2].reduce((bits, colour) => bits + (rgba[4 * led + colour] ? 1 << colour : 0), 0)).join('');
const shapeOf = leds => leds.replace(/[1-7]/g, '#');

function userOf(page) {
  const idle = () => page.locator('#describe[aria-busy=false]').waitFor();
  const button = name => page.getByRole('button', { name, exact: true });
  const user = {
    button,
    alerted: words => page.getByRole('alert').getByText(words).waitFor(),
    async press(name) {
      await button(name).tap();
      await idle();
    },
    async type(label, text) {
      await page.getByLabel(label).fill(`${text}`);
      await page.getByLabel(label).blur();
      await idle();
    },
    async pick(label, choice) {
      await page.getByRole('combobox', { name: label }).selectOption(choice);
      await idle();
    },
    async save(name, form) {
      await button(name).tap();
      await page.locator(`${form}.saved`).waitFor();
    },
    async look() {
      const card = await page.locator('#expected').evaluate(canvas => [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data]);
      return { wall: lit(new Uint8Array(await (await fetch(`${viewer}wall.rgba`)).arrayBuffer())), card: lit(card) };
    },

    /** Steps until the fault has gone, and says how many cures that took. */
    async cure(symptom, isCured) {
      assert.ok(!isCured(await user.look()), `The wall does not have the fault "${symptom}".`);
      await user.pick('what do you see', symptom);
      let tries = 1;
      for (; !isCured(await user.look()); tries++) {
        assert.ok(tries < 40, `Nothing cured "${symptom}".`);
        await user.press('Try the next');
      }
      await user.photograph(symptom);
      await user.press('This cures it');
      return tries;
    },
    async photograph(name, fullPage = false) {
      await assertFitsPhone(page);
      if (process.env.HUB75_SCREENSHOTS) await page.screenshot({ path: join(process.env.HUB75_SCREENSHOTS, `${story}-${name}.png`), fullPage });
    },
  };
  return user;
}

const isExact = ({ wall, card }) => wall === card && new Set(card).size === 6;
const hasShape = ({ wall, card }) => shapeOf(wall) === shapeOf(card);

const stories = {
  // Knows the board and the size, and nothing else. The panel needs a start-up, and has another scan, wiring and colour order.
  async newcomer(page, user) {
    await page.getByText('Start here').waitFor();
    await user.photograph('arrival');
    assert.ok((await page.getByRole('combobox', { name: /^Board/ }).boundingBox()).y < PHONE.height, 'The form is on the first screen.');
    await user.pick(/^Board/, 'esp32-trinity');
    await user.type('LEDs across', 64);
    await user.type('LEDs down', 32);
    const tries = [await user.cure('dark', ({ wall }) => /[1-7]/.test(wall)), await user.cure('scrambled', hasShape), await user.cure('colours', isExact)];

    // A search that does not help leaves nothing behind.
    await user.pick('what do you see', 'clock');
    await user.press('Try the next');
    await user.press('Previous');
    assert.ok(!isExact(await user.look()));
    await user.press('None helps');
    assert.ok(isExact(await user.look()));

    assert.equal((await status()).config, 'trial');
    await user.press('Keep it');
    await page.reload();
    await page.locator('#setup #scan option:checked', { hasText: '1/8 scan' }).waitFor({ state: 'attached' });
    await user.photograph('kept', true);
    console.log(`${tries}`);
  },

  // Reads the panel's label and chips, but is wrong about the cable. The board has too little memory for 8 bits.
  async grid(page, user) {
    await user.type('LEDs across', 64);
    await user.type('LEDs down', 32);
    await user.pick(/^Scan/, '8');
    await user.type('24 legs', '74HC245');
    await user.alerted('is a buffer or gate');
    await user.type('24 legs', 'ICN2037BP');
    await user.type('smaller chips', 'SM5368PF');
    await user.type('Panels across', 2);
    await user.type('Panels down', 2);
    assert.ok(await page.getByRole('alert').isHidden());
    await user.cure('places', isExact);
    assert.match(await page.locator('#cabling option:checked').textContent(), /^Bottom left, then to and fro/);
    const { depth } = await status();
    assert.ok(depth < 8);
    await page.getByText(`gives this wall ${depth} bits a colour`).waitFor();
    await user.photograph('whole', true);

    // A wall that cannot start is refused in words, and the trial before it goes on.
    await user.type('Panels across', 32);
    await user.alerted('The old config is running again');
    await user.type('Panels across', 2);
    await user.press('Keep it');
  },

  // The simulator's wall follows the config here, so it says where the firmware takes each panel to hang.
  async drawings(page, user) {
    const before = await configText();
    await page.getByRole('button', { name: 'Set-up' }).tap();
    for (const [cols, rows, ways] of [[2, 1, 2], [2, 3, 8], [1, 3, 8]]) {
      await user.type('Panels across', cols);
      await user.type('Panels down', rows);
      const walls = new Set();
      for (let index = 0; index < ways; index++) {
        await user.pick('cable comes in', { index });
        const { panels } = await (await fetch(`${viewer}wall.json`)).json();
        const drawn = await page.locator('#drawing g').evaluateAll(groups => groups.map(group => group.getAttribute('transform')));
        assert.deepEqual(drawn, panels.map(({ x, y, rotation }) => `translate(${x + 16} ${y + 8}) rotate(${rotation})`));
        const words = await page.locator('#cabling option:checked').textContent();
        assert.deepEqual([panels[0].x, panels[0].y], [/left/.test(words) ? 0 : 32 * (cols - 1), /Bottom/.test(words) ? 16 * (rows - 1) : 0], words);
        assert.equal(new Set(panels.map(({ rotation }) => rotation)).size, /to and fro/.test(words) ? 2 : 1, words);
        walls.add(`${drawn}`);
      }
      assert.equal(walls.size, ways);
    }

    // A list of places follows the panel's size.
    await user.type('LEDs down', 32);
    assert.equal((await status()).height, 96);
    await page.getByLabel("The wall's name").fill('early');
    await user.button('Rename').tap();
    await user.alerted('A trial is running');
    await user.press('Go back');
    assert.deepEqual([(await status()).config, await configText(), await page.getByLabel('LEDs down').inputValue()], ['stored', before, '16']);
  },

  async settings(page, user) {
    const replies = [];
    page.on('response', response => replies.push(response.text().catch(() => '')));
    await page.locator('#broker', { hasText: 'Not connected' }).waitFor();
    await page.waitForFunction(() => document.querySelector('[name="mqtt.username"]').value === 'wall');
    await api('brightness', 'PUT', '{"brightness": 77}');

    await page.getByRole('checkbox', { name: 'Art-Net' }).check();
    await page.getByLabel('First universe of Art-Net').fill('99999');
    await user.button('Save the protocols').tap();
    await user.alerted('artnet.firstUniverse: 99999 is not allowed');
    await page.getByLabel('First universe of Art-Net').fill('7');
    await page.getByRole('checkbox', { name: 'DDP' }).uncheck();
    await user.save('Save the protocols', '#protocols');
    await page.getByLabel('User').fill('<b>porch</b>');
    await user.save('Save the broker', '#mqtt');
    assert.equal((await status()).brightness, 77, 'A setting leaves the rest as it was.');
    await user.photograph('forms');

    // Somebody else changes the config, under the wall's form, a setting and the editor in turn.
    await api('setting?key=display.depth', 'PUT', '6');
    await user.type('Panels across', 3);
    await user.alerted('changed elsewhere');
    assert.equal((await status()).width, 32);
    await user.press('Try it on the wall');
    await api('reload', 'POST');
    await page.getByText('These choices are not on the wall').waitFor();
    await page.waitForFunction(() => !document.getElementById('config').value.includes('cols'));
    await user.press('Try it on the wall');
    await user.press('Keep it');

    const editor = page.getByLabel('Config');
    await api('setting?key=name', 'PUT', '"other"');
    await page.waitForURL(/other\.local/);
    await page.waitForFunction(() => document.querySelector('[name=name]').value === 'other');

    await editor.fill((await editor.inputValue()).replace('"depth": 6', '"depth": 2'));
    await api('setting?key=timeZone', 'PUT', '"JST-9"');
    await user.button('Store').tap();
    await user.alerted('changed elsewhere');
    await user.button('Store').tap();
    await user.alerted('since you began to edit it');
    await user.button('Revert').tap();
    await api('setting?key=display.blanking', 'PUT', '3');
    await page.getByLabel("The wall's name").fill('porch');
    await user.button('Rename').tap();
    await user.alerted('changed elsewhere');
    assert.equal((await status()).name, 'other');
    await user.button('Rename').tap();
    await page.waitForURL(/porch\.local/);
    await page.waitForFunction(known => document.getElementById('token').value === known, token);
    assert.deepEqual((await Promise.all(replies)).filter(reply => reply.includes('hunter2') || reply.includes(token)), []);
  },

  async cramped(page, user) {
    const changes = [];
    page.on('request', request => request.method() !== 'GET' && changes.push(request.url().split('/api/')[1]));
    await user.type('LEDs across', 64);
    await user.type('Panels across', 2);
    await user.press('Keep it');
    assert.deepEqual(changes, ['config?store=false', 'pattern', 'reload', 'config?store=false', 'pattern', 'reload', 'config']);
  },

  async password(page, user) {
    await page.waitForFunction(() => document.querySelector('[name="mqtt.username"]').value === 'wall');
    await page.getByLabel('Password').fill(' 1234 ');
    await user.save('Save the broker', '#mqtt');
    assert.equal(await page.getByLabel('Password').inputValue(), '');
  },

  forget: (page, user) => user.save('No password', '#mqtt'),
};

const address = story === 'settings' ? device.replace('127.0.0.1', 'hub75.local') : device;
await withPage(`${address}#token=${token}`, async page => {
  await page.waitForFunction(() => document.getElementById('config').value !== '');
  await stories[story](page, userOf(page));
}, { viewport: PHONE, hasTouch: true });
