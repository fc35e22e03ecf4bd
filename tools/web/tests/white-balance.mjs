import assert from 'node:assert/strict';
import { assertFitsPhone, withPage } from '../browser.mjs';

const [address, token] = process.argv.slice(2);

await withPage(address, async page => {
  const section = page.getByRole('region', { name: 'White balance' });
  const button = (name, state) => section.getByRole('button', { name, ...state });
  const answered = route => page.waitForResponse(response => response.url().endsWith(route) && response.ok());
  await section.getByText('96 %').waitFor();
  await button('Save', { disabled: true }).waitFor();

  // A change that the device refuses does not stay on the sliders.
  await section.getByRole('slider', { name: 'Blue' }).fill('10');
  await page.getByRole('alert').getByText('Enter the right token').waitFor();
  await button('Save', { disabled: true }).waitFor();

  await page.getByLabel('Token', { exact: true }).fill(token);
  assert.ok(await page.getByRole('alert').isHidden());
  await button('Card').click();
  await button('Card', { pressed: true }).waitFor();
  await Promise.all([answered('/whiteBalance'), section.getByRole('slider', { name: 'Green' }).fill('50')]);
  await Promise.all([answered('/whiteBalance'), button('Undo').click()]);
  assert.equal(await section.getByRole('slider', { name: 'Green' }).inputValue(), '100');

  await Promise.all([answered('/whiteBalance'), section.getByRole('slider', { name: 'Blue' }).fill('70')]);
  await Promise.all([answered('/config'), button('Save').click()]);
  await page.reload();
  await section.getByText('70 %').waitFor();
  await button('Save', { disabled: true }).waitFor();
  await assertFitsPhone(page);
});
