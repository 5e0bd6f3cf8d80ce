import { contains, declarationsOf, intersectionOf, partsOf } from "./combine.js";
import type { Property, Schema } from "./types.js";

/** The type that `scope` declares for a property, to be written into `holder`, which it must not contain. */
function declaredType(scope: Schema, name: string, holder: Schema): Schema | undefined {
  const found = declarationsOf(scope, name).filter((declaration) => !contains(declaration, holder));
  return found.length > 1 ? intersectionOf(found.map((schema) => ({ ...schema }))) : found[0];
}

/** Gives the undeclared required keys of `schema`, and of its inline branches, the types that `scope` has. */
function declareInline(schema: Schema, scope: Schema): void {
  if (schema.kind === "union" || schema.kind === "intersection") {
    for (const member of schema.members) declareInline(member, scope);
  } else if (schema.kind === "object") {
    for (const property of schema.properties) {
      const declared = property.undeclared && declaredType(scope, property.name, schema);
      if (declared) Object.assign(property, { schema: declared, undeclared: false });
    }
  }
}

const undeclaredPropertiesOf = (schema: Schema): Property[] =>
  [...partsOf(schema)].flatMap((part) =>
    part.kind === "object" ? part.properties.filter(({ undeclared }) => undeclared) : [],
  );

/** The required keys that `schema` leaves undeclared behind references, with the types that `scope` has. */
function findRequiredDeclarations(schema: Schema, scope: Schema, holder: Schema): Property[] {
  return [...new Set(undeclaredPropertiesOf(schema).map(({ name }) => name))].flatMap((name) => {
    const declared = declaredType(scope, name, holder);
    return declared ? [{ name, schema: declared, required: true }] : [];
  });
}

/**
 * Joins `required` in one member of an intersection with the property in another. Left apart, TypeScript
 * would let the value be `undefined`.
 */
export function resolveRequiredProperties(intersection: Schema): void {
  if (intersection.kind !== "intersection") return;
  declareInline(intersection, intersection);
  const withDeclared = (schema: Schema, holder: Schema): Schema[] => {
    const properties = findRequiredDeclarations(schema, intersection, holder);
    return properties.length > 0 ? [schema, { kind: "object", properties }] : [schema];
  };
  intersection.members = intersection.members.flatMap((member) => {
    if (member.kind !== "union") return withDeclared(member, member);
    const required = undeclaredPropertiesOf(intersection);
    member.members = member.members.map((branch) => {
      const members = withDeclared(branch, member);
      const properties = findRequiredDeclarations({ kind: "object", properties: required }, branch, member);
      if (properties.length > 0) members.push({ kind: "object", properties });
      return members.length > 1 ? { kind: "intersection", members } : branch;
    });
    return [member];
  });
}
