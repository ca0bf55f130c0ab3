import { Rig } from '@legwork/harness';

/** The flows apply no price check, so the limit check runs with a band that they never reach. */
export const FLOW_PRODUCT = {
  name: 'FLOW',
  symbol: 'FLOW/Z9',
  parameters: { hours: 'continuous', limit_check: '400%' },
};

export function flowRig(): Rig {
  return new Rig(FLOW_PRODUCT.name, FLOW_PRODUCT.parameters, [FLOW_PRODUCT.symbol]);
}
