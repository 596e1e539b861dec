/** Real places, map files in, and data files out. The heavy parts load when they are first used. */
import "./geo.css";
import type { Feature } from "../feature";
import { t } from "../i18n";
import { isLocked } from "../store";
import { Button, notifyError, openDialog } from "../ui";
import { isMap } from "./decode";
import { dataFiles } from "./exports";

const sniffedBytes = 65536;

const choosePlace = () => import("./Places").then(({ Places }) => openDialog(<Places />), notifyError);

export const feature: Feature = {
  Gallery: () => (
    <Button icon="globe" class="choose-place" onClick={choosePlace}>
      {t("Choose a real coast on the world map")}
    </Button>
  ),
  menu: () => [{ label: t("Choose a place"), icon: "globe", disabled: isLocked("gallery"), run: choosePlace }],
  exports: dataFiles,
  async openFile(file) {
    if (!isMap(new Uint8Array(await file.slice(0, sniffedBytes).arrayBuffer()))) return false;
    await (await import("./Import")).importFile(file);
    return true;
  },
};
