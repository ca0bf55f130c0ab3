import { readVenueFile } from '@legwork/config';
import { type Parameters, PRESETS, parameterList, withParameters } from '@legwork/rules';

export const VENUE_OPTION = [
  '--venue <file>',
  'take the products from a venue file, instead of the built-in presets',
] as const;

export function productsOf(venueFile: string | undefined): Map<string, Parameters> {
  if (venueFile)
    return new Map(
      readVenueFile(venueFile).plan.products.map(({ name, parameters }) => [name, withParameters(parameters)]),
    );
  return new Map(Object.entries(PRESETS).map(([name, preset]) => [name, withParameters(parameterList(preset))]));
}
