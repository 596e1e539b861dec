import { feature as assess } from "./assess/feature";
import type { Feature } from "./feature";

export const features: Feature[] = [assess];
