// The test venue's options, which are checked as the client library's are.
import { FLAG, listOf, OBJECT, oneOf, TEXT } from '@legwork/client/checks';
import type { Fields } from '@legwork/client/shape';

export const VENUE_FIELDS: Fields = {
  time: { check: TEXT, needed: true, synonyms: 'date start startTime now asOf clock' },
  venue: { check: OBJECT, synonyms: 'config venueFile products limits' },
  data: { check: TEXT, spellings: 'dataDir dataFolder dataPath' },
  redisUrl: { check: TEXT, synonyms: 'redis' },
};

export const LOGIN_FIELDS: Fields = {
  session: { check: TEXT, synonyms: 'sessionName sessionId' },
  role: { check: oneOf(['TRADING', 'DROP_COPY', 'CLEARING']), synonyms: 'dropCopy' },
  efids: { check: listOf(TEXT) },
  cancelOnDisconnect: { check: oneOf(['DAY', 'ALL', 'NONE']), spellings: 'cod' },
};

export const FIX_LOGIN_FIELDS: Fields = {
  ...LOGIN_FIELDS,
  session: { check: TEXT, synonyms: 'sessionName sessionId senderCompId' },
  role: { check: oneOf(['TRADING', 'DROP_COPY']), synonyms: 'dropCopy' },
  version: { check: oneOf(['4.2', '4.4']), spellings: 'fixVersion', synonyms: 'fix beginString' },
  resetOnLogon: { check: FLAG },
  resetTime: { check: TEXT },
  withoutSecret: { check: FLAG, spellings: 'noSecret' },
};
