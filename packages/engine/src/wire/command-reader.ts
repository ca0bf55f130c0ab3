// Nearly every command is an order, a cancel or a replace, with its fields in the order of their numbers. Those are
// read from a constant buffer, as `stage.ts` explains, into objects that are used again. Anything else goes to
// the generated codec. A test holds the two ways to the same result.
import {
  type BodyOf,
  CancelOrderField,
  type ClientMessage,
  ClientMessageField,
  Command,
  CommandField,
  complete,
  faultIn,
  type Init,
  NewOrderField,
  OrderTypes,
  type Price,
  Reader,
  ReplaceOrderField,
  rejected,
  Sides,
  TimeInForces,
} from '@legwork/protocol';

const WINDOW_BYTES = 1 << 14;
/** More than a frame takes whose length fits in one byte. */
const ROOM = 256;
const BYTES = new Uint8Array(WINDOW_BYTES + ROOM);
const CURSOR = new Reader(BYTES);

type Request<Kind> = Command & { body: ClientMessage & { body: BodyOf<ClientMessage, Kind> } };

function blank<Kind extends 'order' | 'cancel' | 'replace'>(kind: Kind): Request<Kind> {
  return complete(Command, { kind: 'request', body: { kind, body: {} } } as Init<Command>) as Request<Kind>;
}

const ORDER = blank('order');
const CANCEL = blank('cancel');
const REPLACE = blank('replace');

/** Each `take` gives the field's default if it is not next. */
function takeNumber(field: number): number {
  let at = CURSOR.position;
  if (BYTES[at] !== field << 3) return 0;
  let next = BYTES[++at] as number;
  let value = next & 127;
  if (next > 127) {
    next = BYTES[++at] as number;
    value |= (next & 127) << 7;
    if (next > 127) {
      next = BYTES[++at] as number;
      value |= (next & 127) << 14;
      if (next > 127) {
        next = BYTES[++at] as number;
        if (next > 127) return takeLarge();
        value |= next << 21;
      }
    }
  }
  CURSOR.position = at + 1;
  return value;
}

function takeLarge(): number {
  CURSOR.position++;
  return CURSOR.uint();
}

function takePrice(field: number): Price | undefined {
  const at = CURSOR.position;
  if (BYTES[at] !== field << 3) return undefined;
  const zigzag = takeNumber(field);
  if (zigzag < 1 << 28) return (zigzag >> 1) ^ ((zigzag << 31) >> 31);
  CURSOR.position = at + 1;
  return CURSOR.sint();
}

/** A value that is not known is left where it is. */
function takeEnum<Name>(field: number, names: readonly Name[]): Name {
  const at = CURSOR.position;
  const value = BYTES[at + 1] as number;
  if (BYTES[at] !== field << 3 || value >= names.length) return names[0] as Name;
  CURSOR.position = at + 2;
  return names[value] as Name;
}

function takeText(field: number, end: number): string {
  if (BYTES[CURSOR.position] !== ((field << 3) | 2)) return '';
  CURSOR.position++;
  return CURSOR.string(end);
}

/** Steps into the field, if it is next and is a message that runs to the end of the frame. */
function enters(field: number, end: number): boolean {
  const at = CURSOR.position;
  if (BYTES[at] !== ((field << 3) | 2) || BYTES[at + 1] !== end - at - 2) return false;
  CURSOR.position = at + 2;
  return true;
}

function takeOrder(end: number): typeof ORDER {
  const order = ORDER.body.body;
  order.instrumentId = takeNumber(NewOrderField.instrumentId);
  order.side = takeEnum(NewOrderField.side, Sides);
  order.quantity = takeNumber(NewOrderField.quantity);
  order.price = takePrice(NewOrderField.price);
  order.type = takeEnum(NewOrderField.type, OrderTypes);
  order.timeInForce = takeEnum(NewOrderField.timeInForce, TimeInForces);
  order.efid = takeText(NewOrderField.efid, end);
  order.account = takeText(NewOrderField.account, end);
  return ORDER;
}

function takeCancel(): typeof CANCEL {
  const cancel = CANCEL.body.body;
  cancel.orderId = takeNumber(CancelOrderField.orderId);
  cancel.orderRequestId = takeNumber(CancelOrderField.orderRequestId);
  return CANCEL;
}

function takeReplace(): typeof REPLACE {
  const replace = REPLACE.body.body;
  replace.orderId = takeNumber(ReplaceOrderField.orderId);
  replace.orderRequestId = takeNumber(ReplaceOrderField.orderRequestId);
  replace.quantity = takeNumber(ReplaceOrderField.quantity);
  replace.price = takePrice(ReplaceOrderField.price);
  return REPLACE;
}

function takeCommand(end: number): Command | undefined {
  const session = takeNumber(CommandField.session);
  if (!enters(CommandField.request, end)) return undefined;
  const requestId = takeNumber(ClientMessageField.requestId);
  const tag = takeText(ClientMessageField.tag, end);
  let command: Request<'order' | 'cancel' | 'replace'>;
  if (enters(ClientMessageField.order, end)) command = takeOrder(end);
  else if (enters(ClientMessageField.cancel, end)) command = takeCancel();
  else if (enters(ClientMessageField.replace, end)) command = takeReplace();
  else return undefined;
  command.session = session;
  command.body.requestId = requestId;
  command.body.tag = tag;
  return CURSOR.position === end ? command : undefined;
}

/** Reads a batch's commands. Each lasts until the next is read, and a thread reads one batch at a time. */
export class CommandReader {
  private readonly reader: Reader;
  /** Where in the batch the buffer's copy starts, and how long it is. */
  private offset = 0;
  private size = 0;
  /** Where in the copy the next frame starts. */
  private start = 0;

  constructor(commands: Uint8Array) {
    this.reader = new Reader(commands);
  }

  /** Where in the batch the next command starts. */
  get position(): number {
    return this.offset + this.start;
  }

  next(): Command | undefined {
    if (this.start >= this.size - ROOM && !this.refill()) return undefined;
    const { start } = this;
    const length = BYTES[start] as number;
    const end = start + 1 + length;
    if (length > 127 || end > this.size) return this.byCodec();
    // For a moment a zero stands after the frame, so that no field is taken from the next.
    const after = BYTES[end] as number;
    BYTES[end] = 0;
    CURSOR.position = start + 1;
    const command = takeCommand(end);
    BYTES[end] = after;
    if (command === undefined) return this.byCodec();
    this.start = end;
    return command;
  }

  private byCodec(): Command {
    const { reader, offset } = this;
    reader.position = offset + this.start;
    reader.lossy = false;
    const end = reader.endOfBlock();
    const start = reader.position;
    const command = Command.read(reader, end);
    this.start = end - offset;
    if (!reader.lossy || command.kind !== 'request') return command;
    // The gateway refuses these first. Whatever else feeds the engine, a misread request must not trade.
    const fault = faultIn('Command', reader, start, end);
    if (fault === undefined) return command;
    const { requestId, tag } = command.body;
    const body = {
      requestId: Number.isSafeInteger(requestId) ? requestId : 0,
      tag,
      ...rejected('INVALID_REQUEST', fault),
    };
    return { session: command.session, fix: command.fix, kind: 'refused', body };
  }

  /** Returns whether any command is left. */
  private refill(): boolean {
    const { bytes } = this.reader;
    if (this.offset + this.size < bytes.length) {
      const offset = this.offset + this.start;
      const copy = bytes.length <= WINDOW_BYTES ? bytes : bytes.subarray(offset, offset + WINDOW_BYTES);
      BYTES.set(copy);
      this.offset = offset;
      this.size = copy.length;
      this.start = 0;
    }
    return this.start < this.size;
  }
}
