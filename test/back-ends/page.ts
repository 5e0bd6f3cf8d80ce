// A document for React to render into. Unlike a happy-dom environment, it leaves Node's own `fetch`, `File` and
// `FormData` in place, so that real requests go out. It must be imported before React DOM and TanStack Query.
import { Window } from "happy-dom";

const window = new Window();
Object.assign(globalThis, { window, document: window.document });
// Newer versions of Node have their own.
globalThis.navigator ??= window.navigator as any;
