/** What features use of the map. */
export { pixelsPerUnit, toScreen } from "./camera";
export { formatArea } from "./earth";
export { MapLabel } from "./MapLabel";
export { PlanThumbnail } from "./PlanThumbnail";
export { waterArea } from "./ShareProtected";
export type { Scene, SceneItem, ScenePointer } from "./scene";
