import assert from 'node:assert/strict';
import { assertFitsPhone, PHONE, withPage } from '../browser.mjs';

const [probe] = process.argv.slice(2);
const HOSTILE = '<img src=x onerror=alert(1)>';

await withPage(probe, async page => {
  const press = name => page.getByRole('button', { name }).click();
  await press('Claim this wall');
  const token = await page.getByText(/^(\w{4}-){5}\w{4}$/).innerText();
  await assertFitsPhone(page);
  await press('Copy');
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  await press('I have saved it');

  await press(HOSTILE);
  assert.equal(await page.getByLabel('Network name').inputValue(), HOSTILE);
  await page.getByLabel('Wi-Fi password').fill('not the one');
  await press('Join');
  await page.getByRole('alert').getByText(`did not join ${HOSTILE}: the password was refused`).waitFor();
  assert.equal(await page.locator('img').count(), 0);
  await assertFitsPhone(page);

  // The captive window closes, and opens again with nothing kept.
  await page.evaluate(() => localStorage.clear());
  await page.goto(probe);
  await page.getByLabel('Token').fill('a guess');
  await press('Continue');
  await page.getByRole('alert').getByText("not this wall's token").waitFor();
  await page.getByLabel('Token').press('ControlOrMeta+a');
  await page.getByLabel('Token').press('ControlOrMeta+v');
  await press('Continue');

  // The phone drops off while the wall joins.
  await page.getByLabel('Wi-Fi password').fill('12345678');
  await page.route('**/api/wifi', route => (route.request().method() === 'GET' ? route.abort() : route.continue()));
  await press('Join');
  await page.getByRole('status').getByText('dropped off').waitFor();
  await page.unroute('**/api/wifi');
  await page.getByRole('heading', { name: `The wall has joined ${HOSTILE}` }).waitFor();
  assert.equal(await page.locator('img').count(), 0);
  await assertFitsPhone(page);

  await page.getByRole('link').click();
  await page.getByText('32x16 LEDs, firmware').waitFor();
  assert.equal(await page.getByLabel('Token', { exact: true }).inputValue(), token);
  console.log(token);
}, { viewport: PHONE });
