// FIX 4.2 and 4.4: framing, checks against a dictionary, and the acceptor's session layer. It knows nothing of orders,
// sockets or storage.
export * from './dictionary/dictionary.ts';
export * from './dictionary/formats.ts';
export * from './dictionary/quickfix-xml.ts';
export * from './dictionary/session-messages.ts';
export * from './dictionary/validate.ts';
export * from './framing/composer.ts';
export * from './framing/message.ts';
export * from './framing/splitter.ts';
export * from './framing/time.ts';
export * from './session/gap-filler.ts';
export * from './session/logon.ts';
export * from './session/replies.ts';
export * from './session/session.ts';
