import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { CHROMIUM } from '../../../../test/support/needs.ts';
import { testVenue } from '../../../../test/support/venue.ts';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** One browser for the file. Each page that it opens must end its test with no error and no outside request. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    if (CHROMIUM.isMet) browser = await chromium.launch({ executablePath: CHROMIUM.path, args: QUIET });
  });
  afterAll(() => browser?.close());

  return async function open(url, link = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const [hosts, errors] = [new Set(), []];
    page.on('request', (request) => hosts.add(new URL(request.url()).host));
    page.on('websocket', (socket) => hosts.add(new URL(socket.url()).host));
    page.on('pageerror', (error) => errors.push(error));
    page.on('console', (message) => message.text().includes('Content Security Policy') && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
      expect([...hosts]).toEqual([new URL(url).host]);
    });
    await page.goto(`${url}/#${new URLSearchParams(link)}`);
    await page.getByText('Live', { exact: true }).waitFor();
    return page;
  };
}

/** A venue with three SPX calls, quoted 30.00-31.00, 20.00-21.00 and 12.00-13.00, and a login for the console. */
export async function quotedVenue(options = {}) {
  const venue = await testVenue(options);
  const calls = await venue.list('SPXW260320C06600000', 'SPXW260320C06625000', 'SPXW260320C06650000');
  await venue.desk.post('/desk/open', { name: 'SPX' });
  const maker = await venue.login('MAKER', { cancelOnDisconnect: 'NONE' });
  await maker.quote(
    [30, 20, 12].map((bid, index) => ({
      instrumentId: calls[index],
      bid: `${bid}`,
      bidQuantity: 50,
      offer: `${bid + 1}`,
      offerQuantity: 50,
    })),
  );
  const { session, secret } = await venue.credentials('FIRM', { cancelOnDisconnect: 'NONE' });
  return { venue, calls, maker, link: { session, secret, token: venue.deskToken } };
}

export function panel(page, name) {
  return page.getByRole('region', { name, exact: true });
}

export function button(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}

/** An assertion on an element's text, which waits for it to hold. */
export function expectText(locator) {
  return expect.poll(async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim());
}

/** The same, on the rows of a panel's table that are not blank. */
export function expectRows(page, name) {
  return expect.poll(async () => {
    const rows = await panel(page, name).locator('tbody tr').allInnerTexts();
    return rows.map((row) => row.replace(/\s+/g, ' ').trim()).filter(Boolean);
  });
}
