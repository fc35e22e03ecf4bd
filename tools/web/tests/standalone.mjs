import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { assertFitsPhone, PHONE, withPage } from '../browser.mjs';

const [link, gif] = process.argv.slice(2);
const name = '<b>&two.gif';

await withPage(link, async page => {
  const requests = [];
  page.on('request', request => requests.push(request.url()));
  const button = label => page.getByRole('button', { name: label, exact: true });
  const alerts = text => page.getByRole('alert').getByText(text).waitFor();
  const press = async (target, route) => {
    const [response] = await Promise.all([page.waitForResponse(`**/api/${route}`), target.click()]);
    assert.equal(response.status(), 200);
    return response.json();
  };
  const previews = color => page.waitForFunction(wanted => {
    const { data } = document.getElementById('spill').getContext('2d').getImageData(0, 0, 32, 16);
    return data.some((_, at) => at % 4 === 0 && `${data.slice(at, at + 3)}` === `${wanted}`);
  }, color);

  // The link's token is remembered, and leaves the address bar.
  await page.getByText('176 KiB free').waitFor();
  assert.ok(!page.url().includes('token'));
  await page.reload();

  const upload = (file, buffer) => page.locator('#upload').setInputFiles({ name: file, mimeType: 'image/gif', buffer });
  await upload('cut.gif', readFileSync(gif).subarray(0, -9));
  await alerts('cut.gif was not added: it is damaged');
  await upload(name, readFileSync(gif));
  await page.getByText('2 frames, 0.6 s').waitFor();
  await button(`Play ${name}`).waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  await previews([255, 0, 0]);

  await page.locator('#text').fill('Hi');
  assert.equal((await press(button('Show'), 'message')).showing, 'message');
  await page.evaluate(() => scrollTo(0, 0));
  await previews([0xff, 0xb0, 0x20]);
  assert.equal((await press(page.getByRole('switch'), 'power')).on, false);
  await page.getByRole('switch', { checked: false }).click();

  await page.getByLabel('Brightness').fill('201');
  await press(button('Keep'), 'setting?key=display.brightness');

  await button('+ Text').click();
  await page.locator('#items textarea').fill('<i>"Hi"</i>');
  await button('+ Picture').click();
  await button('Move up').last().click();
  assert.equal((await press(button('Save and play'), 'play')).showing, 'playlist');

  await button('Use mine').click();
  await page.getByLabel('Night from').fill('22:00');
  await page.getByLabel('until').fill('06:30');
  await press(button('Save'), 'setting?key=night');

  await page.reload();
  await page.waitForFunction(() => document.querySelector('#items textarea')?.value === '<i>"Hi"</i>');
  assert.equal(await page.locator('main b, main i').count(), 0);
  const editor = page.getByLabel('Config');
  const config = await editor.inputValue();
  await editor.fill(config.replace('{', '{\n\n"name": "no good",'));
  await button('Store').click();
  await page.getByRole('button', { name: /line 3: name/ }).click();
  assert.equal(await page.locator('#lines .faulty').textContent(), '3');
  assert.equal(await editor.evaluate(area => area.value.slice(area.selectionStart, area.selectionEnd)), '"name": "no good",');
  await assertFitsPhone(page);
  await editor.fill(config.replace('{', '{ "name": "renamed",'));
  await button('Store').click();
  await page.getByRole('heading', { name: 'renamed' }).waitFor();
  assert.deepEqual(requests.filter(url => !url.startsWith(new URL(link).origin) || url.includes('token')), []);
}, { viewport: PHONE, timezoneId: 'Australia/Sydney' });
