/** Something that the operator can put right. Its message is the whole story, so no stack is shown. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

export function errorAt(file: string, line: number, cause: string): SetupError {
  return new SetupError(`${file}:${line}: ${cause}`);
}
