export type { Fake, FakeOptions } from "./fake.js";
