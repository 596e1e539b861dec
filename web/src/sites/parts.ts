/** All that is loaded only once a site model is opened. */
import "./sites.css";

export { Explore } from "./Explore";
export { dismissExplorer } from "./explorer";
export { Finding } from "./Finding";
export { Labels, SceneTools, scene } from "./scenes";
