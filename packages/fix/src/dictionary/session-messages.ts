// What the standard says of the header and of the session layer's own messages.
import type { Version } from '../framing/message.ts';
import { fieldSpecs } from './formats.ts';

/** A message's name, and its tags in order. `*` marks a required tag, and `[ ]` holds the entries of a group. */
export type MessageSpec = readonly [name: string, layout: string];
export type MessageSpecs = Readonly<Record<string, MessageSpec>>;

export const SESSION_FIELDS = fieldSpecs(`
  7 BeginSeqNo SEQNUM
  8 BeginString STRING
  9 BodyLength LENGTH
  10 CheckSum STRING
  16 EndSeqNo SEQNUM
  34 MsgSeqNum SEQNUM
  35 MsgType STRING
  36 NewSeqNo SEQNUM
  43 PossDupFlag BOOLEAN
  45 RefSeqNum SEQNUM
  49 SenderCompID STRING
  50 SenderSubID STRING
  52 SendingTime UTCTIMESTAMP
  56 TargetCompID STRING
  57 TargetSubID STRING
  58 Text TEXT
  95 RawDataLength LENGTH
  96 RawData DATA
  97 PossResend BOOLEAN
  98 EncryptMethod INT 0
  108 HeartBtInt INT
  112 TestReqID STRING
  115 OnBehalfOfCompID STRING
  116 OnBehalfOfSubID STRING
  122 OrigSendingTime UTCTIMESTAMP
  123 GapFillFlag BOOLEAN
  128 DeliverToCompID STRING
  129 DeliverToSubID STRING
  141 ResetSeqNumFlag BOOLEAN
  142 SenderLocationID STRING
  143 TargetLocationID STRING
  144 OnBehalfOfLocationID STRING
  145 DeliverToLocationID STRING
  347 MessageEncoding STRING
  354 EncodedTextLen LENGTH
  355 EncodedText DATA
  369 LastMsgSeqNumProcessed SEQNUM
  370 OnBehalfOfSendingTime UTCTIMESTAMP
  371 RefTagID INT
  372 RefMsgType STRING
  373 SessionRejectReason INT
  379 BusinessRejectRefID STRING
  380 BusinessRejectReason INT
  383 MaxMessageSize LENGTH
  384 NoMsgTypes NUMINGROUP
  385 MsgDirection CHAR
  464 TestMessageIndicator BOOLEAN
  553 Username STRING
  554 Password TEXT
  627 NoHops NUMINGROUP
  628 HopCompID STRING
  629 HopSendingTime UTCTIMESTAMP
  630 HopRefID SEQNUM
  789 NextExpectedMsgSeqNum SEQNUM
`);

const HEADER = '8* 9* 35* 49* 56* 115 128 34* 50 142 57 143 116 144 129 145 43 97 52* 122 347 369';
export const HEADERS: Readonly<Record<Version, string>> = {
  '4.2': `${HEADER} 370`,
  '4.4': `${HEADER} 627[628 629 630]`,
};

/** 553, 554 and 789 are not in 4.2, where many engines send them all the same. */
export const SESSION_MESSAGES: MessageSpecs = {
  0: ['Heartbeat', '112'],
  1: ['TestRequest', '112*'],
  2: ['ResendRequest', '7* 16*'],
  3: ['Reject', '45* 371 372 373 58 354 355'],
  4: ['SequenceReset', '123 36*'],
  5: ['Logout', '58 354 355'],
  A: ['Logon', '98* 108* 95 96 141 789 383 384[372 385] 464 553 554'],
};

export const BUSINESS_REJECT: MessageSpecs = { j: ['BusinessMessageReject', '45 372* 379 380* 58 354 355'] };

/** A resend replaces these with gap fills. */
export function isSessionType(type: string): boolean {
  return type.length === 1 && (type === 'A' || (type >= '0' && type <= '5'));
}

/** The message types of each version, and those that start with U, which two parties may define for themselves. */
const STANDARD_TYPES: Readonly<Record<Version, RegExp>> = {
  '4.2': /^([0-9A-HJ-NP-TV-Za-m]|U.*)$/,
  '4.4': /^([0-9A-HJ-NP-TV-Za-z]|A[A-Z]|B[A-H]|U.*)$/,
};
const LAST_TAGS: Readonly<Record<Version, number>> = { '4.2': 446, '4.4': 956 };

export function isStandardType(version: Version, type: string): boolean {
  return STANDARD_TYPES[version].test(type);
}

export function isStandardTag(version: Version, tag: number): boolean {
  return tag > 0 && tag <= LAST_TAGS[version];
}
