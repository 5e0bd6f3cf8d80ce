// Importing this turns skeletons off, so that a test cannot mistake one for the loaded page.
import { setSkeletons } from "./switch.js";

setSkeletons(false);

export { setSkeletons };
