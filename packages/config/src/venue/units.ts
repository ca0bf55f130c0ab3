import { quoted } from '@legwork/protocol';
import { SetupError } from '../errors.ts';
import type { VenueConfig } from './venue-file.ts';

/** The part of the venue that this server trades. */
export function unitOf({ config, unit: name }: { config: VenueConfig; unit?: string }): {
  number: number;
  journalName: string;
  products?: string[];
} {
  const { units } = config;
  const unit = units.find((other) => other.name === name);
  if (unit) return { ...unit, journalName: `${config.name}.${unit.name}` };
  if (units.length === 0 && name === undefined) return { number: 0, journalName: config.name };
  const choices =
    units.length > 0
      ? `choose one of ${units.map((other) => other.name).join(', ')} with --unit`
      : 'it has none, so leave out --unit';
  throw new SetupError(
    name === undefined
      ? `the venue file has units: ${choices}`
      : `the venue file has no unit ${quoted(name)}: ${choices}`,
  );
}
