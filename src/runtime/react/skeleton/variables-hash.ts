import { hashKey } from "@tanstack/react-query";
import { toKeySafe } from "../../query/key.js";
import type { OperationCall } from "../../query/read-call.js";

/** The same text for equal variables. */
export const variablesHash = ({ fetcher, variables }: Pick<OperationCall, "fetcher" | "variables">): string =>
  hashKey([toKeySafe(fetcher.operation, variables)]);
