import type { Route } from '../route.ts';
import { correctionRoutes } from './corrections.ts';
import { firmActions } from './firm-actions.ts';
import { haltActions } from './halt-actions.ts';
import { lookUpRoutes } from './look-ups.ts';
import { productActions } from './product-actions.ts';
import type { ViewParts } from './views.ts';
import { deskViews } from './views.ts';

/** Those of an exchange, which a relay does not have. */
export function exchangeRoutes(parts: ViewParts): Route[] {
  const { core, history } = parts;
  return [
    ...deskViews(parts),
    ...lookUpRoutes(parts, 'desk'),
    ...correctionRoutes(core, history),
    ...haltActions(core),
    ...productActions(core),
    ...firmActions(core),
    ...lookUpRoutes(parts, 'firm'),
  ];
}
