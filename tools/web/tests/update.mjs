import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { PHONE, assertFitsPhone, withPage } from '../browser.mjs';

const [address, token, sound, foreign] = process.argv.slice(2);

await withPage(address, async page => {
  const section = page.getByRole('region', { name: 'Firmware' });
  const choose = path => section.getByLabel('Install an update').setInputFiles(path);
  await section.getByText('ESP32_REV3-update.bin').waitFor();

  await choose(sound);
  await page.getByRole('alert').getByText('Enter the right token').waitFor();
  await page.getByLabel('Token', { exact: true }).fill(token);
  await choose(foreign);
  await page.getByRole('alert').getByText('for the preset ESP32_REV0').waitFor();

  // Loopback is too fast for a bar to be seen, so another sender drips the second half of a file.
  const image = readFileSync(sound);
  const slow = connect(Number(new URL(address).port), '127.0.0.1');
  slow.write(`PUT /api/update HTTP/1.1\r\nAuthorization: Bearer ${token}\r\nContent-Length: ${image.length}\r\n\r\n`);
  let sent = image.length / 2;
  slow.write(image.subarray(0, sent));
  const drip = setInterval(() => slow.write(image.subarray(sent, ++sent)), 200);
  await page.waitForFunction(() => document.querySelector('#update-bar').value >= 0.5);
  assert.ok(await section.getByRole('progressbar').evaluate(bar => bar.value < 0.6));
  assert.ok(await section.getByText('Install an update').isHidden());
  await assertFitsPhone(page);
  clearInterval(drip);
  slow.destroy();

  await section.getByText('Install an update').waitFor();
  await choose(sound);
  await section.getByText('The update to 2.0.0 has worked').waitFor();
  assert.ok(await section.getByRole('progressbar').isHidden());
  await assertFitsPhone(page);
}, { viewport: PHONE });
