// `next dev` asks the npm registry for its latest version, and has no setting against it.
const { fetch } = globalThis;
globalThis.fetch = (input, init) =>
  /^https?:\/\/(?!(127\.0\.0\.1|localhost|\[::1\])[:/])/.test(String(input.url ?? input))
    ? Promise.reject(new TypeError("Tests reach loopback only"))
    : fetch(input, init);
