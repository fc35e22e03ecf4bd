import assert from 'node:assert/strict';
import { chromium } from 'playwright-core';

export const PHONE = { width: 360, height: 740 };
export const DESKTOP = { width: 1280, height: 800 };

/**
 * Opens a page in headless Chromium, runs a test on it and closes the browser. The test fails if the page's script
 * throws or breaks its content security policy. HUB75_CHROMIUM is the browser's path; the xunit side sets it.
 */
export async function withPage(address, test, options = {}) {
  // A device's name is never asked for on the network.
  const browser = await chromium.launch({ executablePath: process.env.HUB75_CHROMIUM, args: ['--host-resolver-rules=MAP *.local 127.0.0.1'] });
  try {
    const page = await browser.newPage({ viewport: DESKTOP, ...options });
    const errors = [];
    page.setDefaultTimeout(120_000);
    page.on('pageerror', error => errors.push(error.message));
    page.on('console', message => message.text().includes('Content Security Policy') && errors.push(message.text()));
    await page.goto(address);
    await test(page);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
}

/** Narrows the page to a phone's width, and fails if it then scrolls sideways. */
export async function assertFitsPhone(page) {
  await page.setViewportSize(PHONE);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  assert.ok(width <= PHONE.width, `The page is ${width} pixels wide on a screen of ${PHONE.width}.`);
}
