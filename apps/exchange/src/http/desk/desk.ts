// How a route has the engine act. Each action is a journaled command, and is answered once it is durable.

import type { BodyOf, DeskAction, DeskResult, Init } from '@legwork/protocol';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { DeskKind } from '../../matching/sequencer.ts';
import type { Route } from '../route.ts';
import { Refusal, route } from '../route.ts';

export const COUNT = z.object({
  count: z.number().describe('How many instruments, orders or fills the action affected'),
});
export const EFID = z
  .string()
  .max(64)
  .default('')
  .describe('An EFID of the TPH. If it is left out, the action applies to the whole TPH');

type Body<Kind extends DeskKind> = Init<BodyOf<DeskAction, Kind>>;

/** A halt or a kill switch keeps its order with its opposite, and waits for no other action of the desk. */
function senderOf({ publisher: { market }, directory }: Core, kind: DeskKind, body: unknown): string | undefined {
  const { name = '', tph = '' } = body as { name?: string; tph?: string };
  if (kind === 'circuitBreaker' || kind === 'disconnect') return `desk ${kind}`;
  if (kind === 'killSwitch' || kind === 'cancel') return directory.firms.has(tph) ? `desk firm ${tph}` : undefined;
  if (kind !== 'halt' && kind !== 'resume' && kind !== 'open') return undefined;
  const product = market.symbols.get(name)?.definition.product ?? name;
  return market.products.has(product) ? `desk product ${product}` : undefined;
}

/** Throws a Refusal. */
export async function act<Kind extends DeskKind>(
  core: Core,
  actor: string,
  kind: Kind,
  body: Body<Kind>,
): Promise<DeskResult> {
  const result = await core.sequencer.desk(actor, kind, body, senderOf(core, kind, body));
  if (result.rejected) throw new Refusal(result.rejected);
  return result;
}

/** A route whose input is the action itself. */
export function action<Kind extends DeskKind>(
  core: Core,
  name: string,
  kind: Kind,
  summary: string,
  input: z.ZodType<Body<Kind>>,
): Route {
  return route({
    method: 'POST',
    path: `/desk/${name}`,
    summary,
    input,
    output: COUNT,
    handle: async (body, actor) => ({ count: (await act(core, actor, kind, body)).count }),
  });
}
