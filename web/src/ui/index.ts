/** The parts that every view is made of. Their styles are in styles/parts.css. */
export * from "./Alert";
export * from "./appearance";
export * from "./Button";
export * from "./Chart";
export * from "./Dialog";
export * from "./Disclosure";
export * from "./download";
export * from "./fields";
export * from "./Icon";
export * from "./Menu";
export * from "./notices";
export * from "./Slider";
export * from "./Sparkline";
export * from "./size";
export * from "./TableHead";
export * from "./Tex";
