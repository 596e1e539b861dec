import { serve, sitePort } from "./server";

export default async function setup() {
  return (await serve(sitePort)).close;
}
