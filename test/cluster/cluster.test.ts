// The `legwork` command on real NATS nodes. `drill failover` covers lost leaders under load.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { connectFeed, connectOrders } from '../../packages/client/src/index.ts';
import { newSecret } from '../../packages/config/src/index.ts';
import { IDS_PER_UNIT } from '../../packages/protocol/src/index.ts';
import { NATS, sharedNats, startNats } from '../support/nats.ts';
import { needs } from '../support/needs.ts';
import { FREE_PORTS, freePort, legwork, scratchFolder, startLegwork } from '../support/processes.ts';
import { REDIS, startRedis } from '../support/redis.ts';

const { secret, hash } = newSecret();
const [LOW, HIGH, HIGHER] = [6600, 6605, 6610].map((strike) => `SPXW260320C0${strike}000`);
const FUTURE = 'VX/J6';
const PATIENT = { waitMs: 30_000, silenceMs: 30_000 };

/** Writes a venue file, and gives the ways to run the command on it. */
function venueOf(keys = {}, env = {}) {
  const cwd = scratchFolder();
  const firm = (name) => [name, { sessions: { [name]: { secret_hash: hash, cancel_on_disconnect: 'none' } } }];
  const venue = {
    name: randomUUID(),
    desk_token_hash: hash,
    products: { SPX: { contracts: [LOW, HIGH, HIGHER], quota_per_tph: 1 }, VX: { contracts: [FUTURE] } },
    firms: Object.fromEntries(['ALPHA', 'BETA'].map(firm)),
    ...keys,
  };
  writeFileSync(join(cwd, 'venue.yaml'), JSON.stringify(venue));
  const start = (args) => {
    const program = startLegwork(args, { cwd, env });
    return Object.assign(program, {
      logged: async (text) => JSON.parse(await program.line(new RegExp(`"msg":"${text}`))),
    });
  };
  return {
    run: (...args) => legwork(args, { cwd, env }),
    serve: (...args) => start(['serve', '--as-of', '2026-03-16', '--lease-ms', '600000', ...FREE_PORTS, ...args]),
    relay: (...args) => start(['relay', '--feed-port', '0', '--http-port', '0', ...args]),
  };
}

async function trader(url, session, options = {}) {
  const client = await connectOrders({ url, session, secret, ...PATIENT, ...options });
  onTestFinished(() => client.close());
  return client;
}

async function subscriber(url, options = {}) {
  const feed = await connectFeed({ url, ...PATIENT, ...options });
  onTestFinished(() => feed.close());
  return feed;
}

async function readiness({ http }) {
  const response = await fetch(`${http}/readyz`);
  return { status: response.status, ...(await response.json()) };
}

const metrics = async ({ http }) => (await fetch(`${http}/metrics`)).text();
const booksOf = (feed) => feed.books().map(({ listing }) => [listing.sequence, listing.snapshot]);
const order = (book, side, price, quantity = 1) => ({ instrumentId: book.id, side, quantity, price });

needs(NATS).describe('a venue on NATS', () => {
  const nats = sharedNats();

  test('a standby is not ready until the leader stops, and then has its orders; a relay carries on', async () => {
    const venue = venueOf({}, { LEGWORK_JOURNAL: nats.url });
    const relay = venue.relay();
    expect(await readiness(await relay.logged('listening'))).toMatchObject({ status: 503, role: 'starting' });
    const leader = venue.serve();
    const first = await leader.logged('ready');
    const standby = venue.serve();
    const [second] = await Promise.all([standby.logged('listening'), standby.logged('standing by')]);
    expect(await readiness(second)).toMatchObject({ status: 503, role: 'standby' });
    expect(await metrics(second)).toMatch(/legwork_role\{role="standby"\} 1\n.*legwork_replication_lag_messages \d/s);
    const status = await legwork(['desk', 'status', '--url', second.http], { env: { LEGWORK_DESK_TOKEN: secret } });
    expect(status.stdout).toMatch(/^Quota store +kind memory, used once it leads$/m);

    const relayed = await subscriber((await relay.logged('ready')).feed);
    const drops = [];
    relayed.on('down', (error) => drops.push(error));
    const [alpha, beta] = await Promise.all(
      ['ALPHA', 'BETA'].map((name) => trader([second.orders, first.orders], name)),
    );
    const { orderId } = await alpha.order(order(relayed.book(LOW), 'BUY', '60.00', 5));
    expect(await leader.stop()).toBe(0);
    await beta.order(order(relayed.book(LOW), 'SELL', '60.00', 2));
    await alpha.sync();
    expect(alpha.orders.get(orderId).filled).toBe(2);
    expect(await readiness(second)).toMatchObject({ status: 200, role: 'leader' });

    const books = booksOf(await subscriber(second.feed));
    await expect.poll(() => booksOf(relayed)).toEqual(books);
    expect([relayed.book(LOW).bid, drops]).toEqual([{ price: '60.00', quantity: 3 }, []]);
    // This one starts from the snapshot that the first leader left.
    const late = await venue.relay().logged('ready');
    expect(booksOf(await subscriber(late.http.replace('http', 'ws')))).toEqual(books);
    const historyAt = async ({ http }) => {
      const pages = ['trades', 'bars', 'book'].map((kind) => fetch(`${http}/market/${kind}?symbol=${LOW}`));
      return Promise.all(pages.map(async (page) => (await page).json()));
    };
    const history = await historyAt(second);
    expect(history[0].trades).toMatchObject([{ price: '60.00', quantity: 2, aggressor: 'SELL' }]);
    expect([await historyAt(await relay.logged('ready')), await historyAt(late)]).toEqual([history, history]);
    expect(await metrics(late)).toContain('legwork_role{role="relay"} 1');
    expect(await relay.stop()).toBe(0);
  });

  test('a data folder moves onto a stream with its orders, reports and audit trail', async () => {
    const venue = venueOf();
    const local = venue.serve();
    const before = await local.logged('ready');
    const book = (await subscriber(before.feed)).book(FUTURE);
    const alpha = await trader(before.orders, 'ALPHA');
    const { orderId } = await alpha.order(order(book, 'BUY', '20.00', 5));
    await (await trader(before.orders, 'BETA')).order(order(book, 'SELL', '20.00', 2));
    await local.stop();

    const early = await venue.run('serve', ...FREE_PORTS, '--journal', nats.url);
    expect(early).toMatchObject({ code: 1, stderr: expect.stringContaining('legwork journal move') });
    const moved = await venue.run('journal', 'move', 'data', '--journal', nats.url, '--json');
    expect(JSON.parse(moved.stdout)).toMatchObject({ firstBatch: 1, snapshots: 1 });
    for (const command of [
      ['verify', '--json'],
      ['export', '--audit'],
    ]) {
      const [folder, stream] = await Promise.all(['data', nats.url].map((at) => venue.run('journal', ...command, at)));
      expect([stream.code, stream.stdout]).toEqual([0, folder.stdout]);
    }
    expect(await venue.run('serve', ...FREE_PORTS)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('was moved'),
    });

    const after = await venue.serve('--journal', nats.url).logged('ready');
    const again = await trader(after.orders, 'ALPHA', { lastReport: 0 });
    expect(again.orders.get(orderId)).toMatchObject({ quantity: 5, filled: 2 });
  });

  needs(REDIS).test('two units share a Redis, give out different ids, and are found from either', async () => {
    const redis = await startRedis();
    const unit = async (number, product) => {
      const [orders, feed] = [await freePort(), await freePort()];
      const addresses = { order_addresses: `tcp://127.0.0.1:${orders}`, feed_addresses: `tcp://127.0.0.1:${feed}` };
      return {
        keys: { number, products: product, ...addresses },
        ports: ['--order-port', orders, '--feed-port', feed].map(String),
      };
    };
    const [options, futures] = [await unit(1, 'SPX'), await unit(2, 'VX')];
    const env = { REDIS_URL: redis.url, LEGWORK_JOURNAL: nats.url };
    const venue = venueOf({ units: { options: options.keys, futures: futures.keys } }, env);
    const servers = [
      venue.serve('--unit', 'options', ...options.ports),
      venue.serve('--unit', 'futures', ...futures.ports),
    ];
    const [one, two] = await Promise.all(servers.map((server) => server.logged('ready')));
    expect((await venue.run('serve')).stderr).toMatch(/choose one of options, futures with --unit/);

    const [alpha, beta, feed] = await Promise.all([
      trader(one.orders, 'ALPHA'),
      trader(two.orders, 'BETA'),
      subscriber(two.feed),
    ]);
    const [fills, sales] = [[], []];
    alpha.on('fill', (fill) => fills.push(fill));
    feed.on('lastSale', ({ tradeId }) => sales.push(tradeId));
    for (const [symbol, price] of [
      [LOW, '60.00'],
      [FUTURE, '20.00'],
    ]) {
      await alpha.order(order(feed.book(symbol), 'BUY', price, 2));
      await beta.order(order(feed.book(symbol), 'SELL', price));
      await Promise.all([alpha.sync(), feed.sync()]);
    }
    const unitsOf = (fill) =>
      [fill.instrumentId, fill.orderId, fill.tradeId].map((id) => Math.floor(id / IDS_PER_UNIT));
    expect(fills.map(unitsOf)).toEqual([
      [1, 1, 1],
      [2, 2, 2],
    ]);
    expect(sales).toEqual(fills.map(({ tradeId }) => tradeId));
    expect(new Set(feed.books().map(({ id }) => id)).size).toBe(feed.books().length);
    expect((await subscriber(one.feed, { products: ['VX'] })).books().map(({ symbol }) => symbol)).toEqual([FUTURE]);
    expect((await subscriber(two.feed, { symbols: [LOW] })).book(LOW).bid).toEqual({ price: '60.00', quantity: 1 });

    const vertical = (sold) => [
      { instrumentId: feed.book(LOW).id, ratio: 1 },
      { instrumentId: feed.book(sold).id, ratio: -1 },
    ];
    expect(await beta.createSpread(vertical(HIGH))).toMatchObject({ created: true, tphCount: 1 });
    await expect(beta.createSpread(vertical(HIGHER))).rejects.toThrow(/quota/i);

    const relay = await venue.relay('--unit', 'futures').logged('ready');
    const relayed = await subscriber(relay.feed);
    expect(booksOf(relayed)).toEqual(booksOf(await subscriber(two.feed)));
    const quotes = [LOW, 'VXZ36', FUTURE.toLowerCase()].map((symbol) => ({ symbol, bid: '1.00', bidQuantity: 1 }));
    expect(await alpha.quote(quotes)).toMatchObject({ accepted: 2, rejected: [{ reason: 'UNKNOWN_INSTRUMENT' }] });
    expect(await alpha.massCancel()).toBe(4);

    await servers[0].stop('SIGKILL');
    // The unit that is down cannot say whether it lists the symbol, and the other does not wait for it.
    expect(await beta.massCancel({ symbol: FUTURE })).toBe(0);
    expect(await beta.order(order(feed.book(FUTURE), 'SELL', '21.00'))).toMatchObject({ price: '21.00' });
  });

  test('a bad address is named, and its password is not', async () => {
    const venue = venueOf();
    const absent = `127.0.0.1:${await freePort()}`;
    const [mistyped, unanswered] = await Promise.all([
      venue.run('relay', '--journal', `u:hunter2@${absent}`),
      venue.run('serve', '--journal', `nats://u:hunter2@${absent}`),
    ]);
    expect(mistyped.stderr).toMatch(/^legwork: address 1 of the journal is not that of a NATS server.*\n$/);
    expect(unanswered.stderr).toMatch(`legwork: cannot connect to NATS at nats://${absent}`);
    expect([mistyped.code, unanswered.code, JSON.stringify([mistyped, unanswered]).includes('hunter2')]).toEqual([
      1,
      1,
      false,
    ]);
  });

  test('with two nodes of three gone nothing is acknowledged, and it carries on when they return', {
    timeout: 120_000,
  }, async () => {
    const { url, nodes } = await startNats();
    const venue = venueOf({}, { LEGWORK_JOURNAL: url });
    const [server, relay] = [venue.serve(), venue.relay()];
    const [urls, relayUrls] = await Promise.all([server.logged('ready'), relay.logged('ready')]);
    const [alpha, relayed] = await Promise.all([trader(urls.orders, 'ALPHA'), subscriber(relayUrls.feed)]);
    const book = relayed.book(FUTURE);
    await alpha.order(order(book, 'BUY', '20.00'));

    const dropped = Promise.all([alpha.next('down'), relayed.next('down')]);
    await Promise.all(nodes.slice(1).map((node) => node.kill()));
    const waiting = alpha.order(order(book, 'BUY', '20.00', 2));
    expect((await server.logged('nothing can be acknowledged')).msg).toMatch(/fewer than 2 of its 3 NATS nodes/);
    expect(await readiness(urls)).toMatchObject({ status: 503, text: expect.stringContaining('no quorum') });
    expect(await metrics(urls)).toContain('legwork_journal_up 0');
    for (const { message } of await dropped) expect(message).toMatch(/this server has lost its journal/);
    expect([alpha.orders.size, (await readiness(relayUrls)).status]).toEqual([1, 503]);

    await Promise.all(nodes.slice(1).map((node) => node.start()));
    expect(await waiting).toMatchObject({ quantity: 2 });
    await server.logged('the journal is back');
    await expect.poll(() => relayed.find(FUTURE)?.bid).toEqual({ price: '20.00', quantity: 3 });
    expect((await venue.run('journal', 'verify', url)).stdout).toMatch(/is whole.* 2 open orders/);
  });
});
