import { feature as assess } from "./assess/feature";
import type { Feature } from "./feature";
import { feature as geo } from "./geo/feature";
import { feature as sites } from "./sites/feature";

export const features: Feature[] = [assess, sites, geo];
