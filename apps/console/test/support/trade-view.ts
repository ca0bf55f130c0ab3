import { button, panel, quotedVenue } from './browser.ts';

/**
 * The Trade view of a quoted venue, logged in. `leg` clicks a call of the chain, and `send` fills in the ticket.
 * `send` returns before the venue has the order, so wait for its outcome before acting on the venue.
 */
export async function tradeView(open, options) {
  const stage = await quotedVenue(options);
  const page = await open(stage.venue.urls.http, stage.link);
  await button(page, 'Trade').click();
  const leg = (verb, strike) => page.getByTitle(`${verb} SPXW260320C0${strike}000`).click();
  const price = page.getByRole('textbox', { name: 'Price', exact: true });
  const send = async (quantity, limit) => {
    await page.getByLabel('Quantity').fill(quantity);
    if (limit) await price.fill(limit);
    await page.keyboard.press('Enter');
  };
  return { ...stage, page, leg, send, price, notice: panel(page, 'Order ticket').locator('output') };
}
