import { googleForTest } from "./fixtures.ts";

/** Both sets of adapters, each opened empty for the running test. */
export const ADAPTERS = [
  {
    name: "Google",
    async open() {
      const google = await googleForTest();
      return { warehouse: google.warehouse(), objects: google.objects() };
    },
  },
];
