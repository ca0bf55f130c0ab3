import { z } from 'zod';
import { exchangeRoutes } from './desk/routes.ts';
import type { ViewParts } from './desk/views.ts';
import type { Route } from './route.ts';

export type { DeskAnswers } from './desk/answers.ts';

/** As JSON Schema has it. */
export interface FieldSchema {
  type?: string;
  description?: string;
  enum?: string[];
  default?: unknown;
}

export interface RouteDescription extends Pick<Route, 'method' | 'path' | 'summary'> {
  fields: Record<string, FieldSchema>;
  required: string[];
}

/** For a program that calls the routes. Their handlers are never run, so they are given no exchange. */
export function describeRoutes(audience: 'desk' | 'firm'): RouteDescription[] {
  const routes = exchangeRoutes({} as ViewParts).filter(({ path }) => path.startsWith(`/${audience}/`));
  return routes.map(({ method, path, summary, input }) => {
    const { properties = {}, required = [] } = z.toJSONSchema(input, { io: 'input' });
    return { method, path, summary, fields: properties as RouteDescription['fields'], required };
  });
}
