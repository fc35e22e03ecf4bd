import assert from 'node:assert/strict';
import { assertFitsPhone, withPage } from '../browser.mjs';

const [streamAddress, token] = process.argv.slice(2);

await withPage(streamAddress, async page => {
  await page.getByRole('heading', { name: 'front-window' }).waitFor();
  assert.notEqual(page.url(), streamAddress);
  await page.getByText('32x16 LEDs').waitFor();
  await page.getByText('tcp from 127.0.0.1').waitFor();
  await page.getByText('too short, too long or of another protocol').waitFor();

  await page.getByRole('button', { name: 'red' }).click();
  await page.getByRole('alert').getByText('Enter the right token').waitFor();
  await assertFitsPhone(page);

  await page.getByLabel('Token').fill(token);
  await page.getByRole('button', { name: 'green' }).click();
  await page.getByRole('button', { name: 'green', pressed: true }).waitFor();
  await page.getByRole('alert').waitFor({ state: 'hidden' });

  // A held arrow key on a slow link: a status that is shown before the presses have arrived must not take them back.
  const slider = page.getByLabel('Brightness');
  let requests = 0;
  let release = () => {};
  const released = new Promise(resolve => (release = () => resolve(null)));
  await page.route('**/api/brightness', async route => {
    requests++;
    await released;
    await route.continue();
  });
  await slider.fill('103');
  await slider.press('ArrowLeft');
  await slider.press('ArrowLeft');
  const shown = await page.getByText('Free memory').elementHandle();
  await page.waitForFunction(row => !row?.isConnected, shown);
  assert.equal(await slider.inputValue(), '101');
  assert.equal(requests, 1, 'changes that are sent together may arrive in any order');
  await slider.press('ArrowLeft');
  const changed = page.waitForResponse(response => response.request().postData() === '{"brightness":100}');
  release();
  assert.equal((await changed).status(), 200);
  await page.reload();
  await page.getByRole('status').getByText('100').waitFor();
  assert.equal(await page.getByLabel('Token').inputValue(), token);

  await page.route('**/api/status', route => route.abort());
  await page.getByRole('alert').getByText('does not answer').waitFor();
});
