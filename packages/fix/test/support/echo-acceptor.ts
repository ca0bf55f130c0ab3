// The session layer under the application that QuickFIX's scripts assume. It sends each order and security definition
// back, and passes over an order with PossResend whose ClOrdID it has seen. Its numbers start again at each Logon.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import {
  Composer,
  checkLogon,
  Dictionary,
  fieldSpecs,
  formatTime,
  GapFiller,
  Garbled,
  isSessionType,
  Session,
  Splitter,
} from '../../src/index.ts';

const ENVELOPE = { version: '4.4', sender: 'ISLD', target: 'TW44' };
const DICTIONARY = new Dictionary(
  '4.4',
  fieldSpecs(`
    11 ClOrdID STRING
    21 HandlInst CHAR 1 2 3
    22 SecurityIDSource STRING
    38 OrderQty QTY
    40 OrdType CHAR 1 2 3 4
    54 Side CHAR 1 2
    55 Symbol STRING
    60 TransactTime UTCTIMESTAMP
    126 ExpireTime UTCTIMESTAMP
    167 SecurityType STRING CS FUT OPT
    320 SecurityReqID STRING
    322 SecurityResponseID STRING
    323 SecurityResponseType INT
    336 TradingSessionID STRING
    386 NoTradingSessions NUMINGROUP
    454 NoSecurityAltID NUMINGROUP
    455 SecurityAltID STRING
  `),
  {
    D: ['NewOrderSingle', '11* 21 386[336] 55 167 54* 60* 38 40* 126'],
    d: ['SecurityDefinition', '320* 322* 323* 55 22 454[455] 167 336 58'],
  },
);

function serve(socket) {
  const [splitter, composer] = [new Splitter(4096), new Composer()];
  const [sent, orders] = [[], new Set()];
  const now = () => formatTime(Date.now());

  function write(number, firstTime) {
    const { type, fields } = sent[number - 1];
    composer.begin(ENVELOPE, type, { number, time: now(), firstTime }).fields(fields).end();
    socket.write(composer.take());
  }

  const host = {
    send: (message) => write(sent.push({ ...message, time: now() }), undefined),
    resend(first, asked) {
      const [last, filler] = [Math.min(asked, sent.length), new GapFiller(ENVELOPE, first)];
      for (let number = first; number <= last; number++) {
        if (isSessionType(sent[number - 1].type)) continue;
        filler.fillTo(number, composer, now());
        write(number, sent[number - 1].time);
      }
      filler.fillTo(last + 1, composer, now());
      socket.write(composer.take());
    },
    deliver(message) {
      if (message.isYes(97) && orders.has(message.get(11))) return;
      orders.add(message.get(11));
      const fields = message.tags.map((tag, index) => ({ tag, value: message.values[index] }));
      const echoed = fields.filter(({ tag }) => tag === 97 || !DICTIONARY.header.slots.has(tag));
      host.send({ type: message.type, fields: echoed });
    },
    end(_ending, _text, logout) {
      if (logout) host.send(logout);
      socket.end();
    },
  };

  const session = new Session(ENVELOPE, DICTIONARY, host);
  socket.on('error', () => {});
  socket.on('data', (bytes) => {
    splitter.push(bytes);
    for (let message = splitter.next(); message; message = splitter.next()) {
      if (message instanceof Garbled) continue;
      if (sent.length > 0) session.receive(message, Date.now());
      else if (checkLogon(message, ENVELOPE, DICTIONARY, Date.now())) socket.destroy();
      else session.logOn(message, { received: 0, sent: 0 });
    }
  });
}

/** Resolves with its address. */
export async function echoAcceptor() {
  const server = createServer({ noDelay: true }, serve).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `tcp://127.0.0.1:${server.address().port}`;
}
