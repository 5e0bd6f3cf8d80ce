import { type OperationOverride, overrideError } from "../overrides.js";
import { type Field, fieldAt, fieldsOf, namedOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Operation } from "../types.js";
import { inferAction, inferTarget } from "./actions.js";
import { unwrap } from "./envelope.js";
import { idFieldOf, keyFieldOf } from "./ids.js";
import { looksLikeRead } from "./likely-reads.js";
import { itemsOf, mainListOf } from "./main-list.js";
import { inferNames, namesOfValue } from "./names.js";
import { addToTree, collectionOf, createRoute, type Location, PATH_PARAMETER, type Route } from "./routes.js";
import type { Resource } from "./types.js";
import { stemOf } from "./vocabulary.js";

/** The field of a response that the config's `paging` names. */
export function configuredField({ data, key }: Operation, dotted: string): Field {
  const field = fieldAt(data, dotted);
  if ("path" in field) return field;
  const problem = `names the field "${dotted}", but there is only ${field.known.join(", ")}`;
  throw overrideError(`The config's paging for ${key} ${problem}.`);
}

/** Where a response has one resource. A list in a write's response is not searched, as it may be a field of that resource. */
function findItem({ kind, list, data }: Operation, noun: string): Field | undefined {
  if (kind !== "read" || !list) return fieldsOf(data).length > 0 ? unwrap(data, noun) : undefined;
  const [schema] = itemsOf(list);
  return schema && { path: list.path, schema };
}

function classify(operation: Operation, locations: Map<Operation, Location>): Resource {
  const { method, list, data, body } = operation;
  const location = locations.get(operation) as Location;
  const { route, version } = location;
  const getAt = (at: Route | undefined): Operation | undefined => {
    const reads = at?.reads.filter((read) => read.method === "GET") ?? [];
    return reads.find((read) => locations.get(read)?.version === version) ?? reads[0];
  };
  const read = getAt(route);
  const place = { ...location, read, ...inferTarget(operation, route, read) };
  const itemRead = route.isItem || route.item?.name !== "{}" ? undefined : getAt(route.item);
  const { name } = collectionOf(route);
  const item = findItem(operation, stemOf(name));
  const bodyItem = body && unwrap(body.schema, stemOf(name));

  const itemOperation = place.target === "item" ? (read ?? operation) : (itemRead ?? route.item?.writes[0]);
  const parameter =
    itemOperation && locations.get(itemOperation)?.steps.at(-1)?.match(PATH_PARAMETER)?.at(-1);
  const keyIn = (field: Field | undefined, isCreate = false): string[] | undefined => {
    if (!field || !parameter || itemOperation.list) return undefined;
    const fields = propertiesOf(field.schema).filter(({ schema }) => !(isCreate && flatten(schema).readOnly));
    const key = keyFieldOf(fields, parameter, [name, namedOf(itemOperation.data)?.name ?? ""]);
    return key === undefined ? undefined : [...field.path, key];
  };
  const ids = {
    id: item && idFieldOf(item.schema, stemOf(name)),
    key: keyIn(item),
    bodyKey: keyIn(bodyItem, method === "POST"),
  };
  const schemaNames = (list ? itemsOf(list) : [data, item?.schema ?? data]).flatMap((each) =>
    namesOfValue(each),
  );
  return { ...place, ...ids, item, bodyItem, itemRead, schemaNames, action: "other", names: [] };
}

/** Gives each operation its main `list` and its `resource`. Paging, cache rules, edits and mocks all build on those. */
export function classifyOperations(
  operations: Operation[],
  overrides: ReadonlyMap<Operation, OperationOverride>,
): void {
  const root = createRoute("");
  const locations = new Map(operations.map((operation) => [operation, addToTree(operation, root)]));
  for (const [operation, { route }] of locations) {
    const { items } = overrides.get(operation)?.paging || {};
    const list = items === undefined ? mainListOf(operation, route) : configuredField(operation, items);
    if (list) operation.list = list;
  }
  for (const operation of operations) operation.resource = classify(operation, locations);
  // A second pass, because these need the `resource` of the operations on nearby paths.
  for (const operation of operations) {
    operation.resource.action = inferAction(operation);
    operation.resource.names = [...new Set(inferNames(operation))];
    const { kind, invalidates } = overrides.get(operation) ?? {};
    if (!kind && !invalidates && looksLikeRead(operation)) operation.resource.isLikelyRead = true;
  }
}
