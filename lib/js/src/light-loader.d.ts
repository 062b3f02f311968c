import type { Loader } from "./core.js";

declare const loader: Loader;
export default loader;
