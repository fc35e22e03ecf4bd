// The simulator's page, on a running 32x16 device named "hall".
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { assertFitsPhone, withPage } from '../browser.mjs';

const [address, streamPort, controlPort, token] = process.argv.slice(2);

async function sendFrame(...firstBytes) {
  const socket = connect(Number(streamPort), '127.0.0.1');
  socket.write(Buffer.concat([Buffer.from(firstBytes)], 768));
  await once(socket, 'data');
  socket.destroy();
}

async function put(path, body) {
  const reply = await fetch(`http://127.0.0.1:${controlPort}/api/${path}`, {
    method: 'PUT',
    headers: { Authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });
  assert.equal(reply.status, 200);
}

/** Waits until the first LEDs of the top row read, say, "R-": a capital is bright, a small letter dim, a dash unlit. */
const ledsRead = (page, expected) => page.waitForFunction(expected => {
  const canvas = document.getElementById('leds');
  const pitch = canvas.width / 32;
  return expected === [...expected].map((_, x) => {
    const rgb = [...canvas.getContext('2d').getImageData((x + 0.5) * pitch, pitch / 2, 1, 1).data.slice(0, 3)];
    return rgb.map((level, color) => level > 200 ? 'RGB'[color] : level > 60 ? 'rgb'[color] : '').join('') || '-';
  }).join('');
}, expected);

const says = (page, id, text) => page.locator(`#${id}`, { hasText: text }).waitFor();

await withPage(address, async page => {
  await says(page, 'size', '32 × 16, 1 panel');
  await says(page, 'port', streamPort);
  await says(page, 'name', 'hall');

  await sendFrame(0xf0, 0x00, 0xf0, 0x00, 0xf0);
  await ledsRead(page, 'RGB-');
  await sendFrame(0x00, 0x0f, 0x00);
  await ledsRead(page, '-R--');
  await put('brightness', { brightness: 40 });
  await ledsRead(page, '-r--');

  await put('config', { layout: { rows: 2, cols: 2, type: 'TOP_LEFT_DOWN' } });
  await says(page, 'size', '64 × 32, 4 panels');
  await page.getByLabel('Cable order').check();
  assert.deepEqual(await page.locator('#panels li:visible').allTextContents(), ['1 ↓', '2 ↓', '3 ↑', '4 ↑']);

  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Picture').click()]);
  assert.equal(await download.failure(), null);
  assert.equal(download.suggestedFilename(), 'wall.png');

  await assertFitsPhone(page);

  await page.route('**/wall.*', route => route.abort());
  await says(page, 'state', 'not answering');
  await page.unrouteAll();
  await says(page, 'state', 'Waiting for frames');

  const otherSite = createServer((_, reply) => reply.end(`<!doctype html><img src="${address}wall.png">`)).listen(0, '127.0.0.1');
  await once(otherSite, 'listening');
  await page.goto(`http://127.0.0.1:${otherSite.address().port}/`).finally(() => otherSite.close());
  assert.equal(await page.locator('img').evaluate(image => image.naturalWidth), 0);
});
