// Each message's field numbers by name, for the few places that read or write a message without its codec.
import protobuf from 'protobufjs';

/** They are enums because the bundler writes an enum's number into the code that uses it, so a name costs nothing. */
export function fieldNumbersCode(schema: protobuf.Namespace): string {
  return schema.nestedArray
    .filter((item) => item instanceof protobuf.Type)
    .filter(({ fieldsArray }) => fieldsArray.length > 0)
    .map(({ name, fieldsArray }) => {
      const members = fieldsArray.map((field) => `${field.name} = ${field.id}`);
      return `export enum ${name}Field { ${members.join(', ')} }`;
    })
    .join('\n');
}
