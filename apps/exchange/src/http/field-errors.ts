// Why a request does not fit its route's schema, in plain words. A schema's own message comes before these.

import { quoted } from '@legwork/protocol';
import type { z } from 'zod';

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
};
const UNITS: Readonly<Record<string, string>> = { string: 'characters', array: 'items' };

function bound(side: 'least' | 'most', origin: string, limit: number | bigint): string {
  const unit = UNITS[origin];
  if (unit === undefined) return `must be at ${side} ${limit}`;
  return side === 'least' && limit === 1 ? 'must not be empty' : `must have at ${side} ${limit} ${unit}`;
}

export function fieldError(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? 'a JSON object'}`;
    case 'too_small':
      return bound('least', issue.origin, issue.minimum);
    case 'too_big':
      return bound('most', issue.origin, issue.maximum);
    case 'unrecognized_keys':
      return `has no field named ${quoted(issue.keys[0] ?? '')}`;
    case 'invalid_key':
      return `the name ${issue.issues[0]?.message}`;
    case 'invalid_union':
      return issue.errors[0]?.[0]?.message ?? 'is not valid';
    default:
      return 'is not valid';
  }
}
