// graphlib is bundled, and scripts/build-npm puts its own types in the place of this file's.

export * from "@dagrejs/graphlib";
