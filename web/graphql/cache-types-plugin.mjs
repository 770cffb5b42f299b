import { isAbstractType, isObjectType } from 'graphql';

/**
 * A codegen plugin for what Apollo's cache cannot learn from answers: the members of each union and interface,
 * and the types with no id. Two queries that select different fields of such an object must not evict each other.
 */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- codegen loads plain JavaScript
export const plugin = (schema) => {
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const possibleTypes = types
    .filter(isAbstractType)
    .map((type) => [type.name, schema.getPossibleTypes(type).map(({ name }) => name)]);
  const typePolicies = types
    .filter((type) => isObjectType(type) && !('id' in type.getFields()))
    .map(({ name }) => [name, { merge: true }]);
  return Object.entries({ possibleTypes, typePolicies })
    .map(([name, entries]) => `export const ${name} = ${JSON.stringify(Object.fromEntries(entries))};\n`)
    .join('');
};
