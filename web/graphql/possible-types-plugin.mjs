import { isAbstractType } from 'graphql';

/** A codegen plugin that lists the members of each union and interface, which the client cannot ask for. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- codegen loads plain JavaScript
export const plugin = (schema) => {
  const members = Object.values(schema.getTypeMap())
    .filter(isAbstractType)
    .map((type) => [type.name, schema.getPossibleTypes(type).map(({ name }) => name)]);
  return `export const possibleTypes = ${JSON.stringify(Object.fromEntries(members), null, 2)};\n`;
};
