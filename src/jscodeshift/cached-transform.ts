// What the built transforms load. It keeps jscodeshift's Babel away from the large bundle.
import { loadBundle } from "../engine/files/cached-bundle.js";
import type * as transform from "./transform.js";

export const { createTransform } = loadBundle<typeof transform>(new URL("transform.cjs", import.meta.url));
