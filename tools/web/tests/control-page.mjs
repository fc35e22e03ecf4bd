import assert from 'node:assert/strict';
import { assertFitsPhone, withPage } from '../browser.mjs';

const [streamAddress, token] = process.argv.slice(2);

await withPage(streamAddress, async page => {
  await page.getByRole('heading', { name: 'front-window' }).waitFor();
  assert.notEqual(page.url(), streamAddress);
  await page.getByText('32x16 LEDs').waitFor();
  await page.getByText('tcp from 127.0.0.1').waitFor();
  await page.getByText('too short, too long or another protocol').waitFor();

  await page.getByRole('button', { name: 'red' }).click();
  await page.getByRole('alert').getByText('Enter the right token').waitFor();
  await assertFitsPhone(page);

  await page.getByLabel('Token').fill(token);
  await page.getByRole('button', { name: 'green' }).click();
  await page.getByRole('button', { name: 'green', pressed: true }).waitFor();
  await page.getByRole('alert').waitFor({ state: 'hidden' });

  const changed = page.waitForResponse('**/api/brightness');
  await page.getByLabel('Brightness').fill('100');
  assert.equal((await changed).status(), 200);
  await page.reload();
  await page.getByRole('status').getByText('100').waitFor();
  assert.equal(await page.getByLabel('Token').inputValue(), token);

  await page.route('**/api/status', route => route.abort());
  await page.getByRole('alert').getByText('does not answer').waitFor();
});
