// Each message's field numbers by name, for the few places that read or write a message without its codec.
// An envelope also gets the list of its kinds.
import protobuf from 'protobufjs';

/** They are enums because the bundler writes an enum's number into the code that uses it, so a name costs nothing. */
export function fieldNumbersCode(schema: protobuf.Namespace): string {
  return schema.nestedArray
    .filter((item) => item instanceof protobuf.Type)
    .filter(({ fieldsArray }) => fieldsArray.length > 0)
    .map(({ name, fieldsArray, oneofs }) => {
      const members = fieldsArray.map((field) => `${field.name} = ${field.id}`);
      const kinds = oneofs?.body && `\nexport const ${name}Kinds = ${JSON.stringify(oneofs.body.oneof)} as const;`;
      return `export enum ${name}Field { ${members.join(', ')} }${kinds ?? ''}`;
    })
    .join('\n');
}
